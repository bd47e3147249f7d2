"""Prints every comparison as CSV: `python -m tools.validation`."""

import csv
import sys

from .page import SOURCES, groups
from .row import Row

if __name__ == "__main__":
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(["manual", *Row._fields, "agrees"])
    for source in SOURCES:
        writer.writerows([source, *row, row.agrees] for rows in groups(source).values() for row in rows)
