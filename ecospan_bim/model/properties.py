"""A value to be written to an element's property set."""

from typing import NamedTuple


class Property(NamedTuple):
    """`kind` is `label`, `text`, `boolean`, `integer`, `real` or `ratio`, or else the unit that the value is in.

    The units are `in`, `deg`, `kip`, `plf`, `psf`, `ksi`, `kN`, `kN/m`, `kPa` and `MPa`.
    """

    name: str
    value: str | float
    kind: str = "label"
