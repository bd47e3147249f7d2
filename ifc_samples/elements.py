"""What a building holds, apart from how any file spells it."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypedDict

from .geometry import Frame, Point2, Shape

Value = str | float | bool
PropertySets = Mapping[str, Mapping[str, Value]]
Layers = Sequence[tuple[str, float]]
Axes = Mapping[str, tuple[Point2, Point2]]

_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"


def guid(key: str) -> str:
    """The GlobalId of the element with this key, the same in every file."""
    number = int.from_bytes(hashlib.blake2b(key.encode(), digest_size=16).digest())
    return "".join([_DIGITS[number >> shift & 63] for shift in range(126, -1, -6)])


@dataclass(eq=False)
class Element:
    """One product. Where it has a `family`, the encoding's naming habit decides where its `name` is written."""

    key: str
    ifc_class: str
    frame: Frame = field(default_factory=Frame)
    shape: Shape | None = None
    name: str | None = None
    family: str | None = None
    description: str | None = None
    type_name: str | None = None
    predefined_type: str | None = None
    material: str | None = None
    layers: Layers = ()  # Material and thickness. They replace `material`.
    psets: PropertySets = field(default_factory=dict)
    type_psets: PropertySets = field(default_factory=dict)
    storey: str | None = None
    openings: list["Element"] = field(default_factory=list)
    parts: list["Element"] = field(default_factory=list)
    covers: str | None = None  # The key of what a covering wraps.
    axes: tuple[Axes, ...] = ()  # A grid's two families of lines, by their tags.

    @property
    def guid(self) -> str:
        return guid(self.key)


class Details(TypedDict, total=False):
    """The fields of an `Element` that any of `Building`'s methods will override."""

    ifc_class: str
    name: str | None
    family: str | None
    description: str | None
    type_name: str | None
    predefined_type: str | None
    material: str | None
    layers: Layers
    psets: PropertySets
    type_psets: PropertySets
    storey: str | None
