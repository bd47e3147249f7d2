"""A value to be written to an element's property set."""

from typing import NamedTuple


class Property(NamedTuple):
    """`kind` is `label`, `text`, `boolean`, `integer`, `real` or `ratio`, or else the unit that the value is in.

    The units are `in`, `in2`, `deg`, `kip`, `plf`, `psf`, `ksi`, `kN`, `kN/m`, `kPa` and `MPa`. A length or an area is
    converted to suit the file that it is written to.
    """

    name: str
    value: str | float
    kind: str = "label"
