"""Reads the tables that ship in `data`."""

import csv
from importlib import resources


def read_table(name: str) -> list[dict[str, str]]:
    """The rows of a CSV file, by column heading."""
    text = resources.files(__package__).joinpath("data").joinpath(name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))
