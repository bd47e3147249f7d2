"""Where each exporter writes a member's designation."""

import zlib
from typing import NamedTuple

from .elements import Element

_TEKLA_NAMES = {"IfcColumn": "COLUMN", "IfcWall": "PANEL", "IfcSlab": "SLAB"}


class Names(NamedTuple):
    name: str | None = None
    description: str | None = None
    object_type: str | None = None
    type_name: str | None = None
    reference: str | None = None


def names(element: Element, habit: str) -> Names:
    name, family, description, type_name = element.name, element.family, element.description, element.type_name
    if habit == "none" and family:
        return Names()
    if habit == "revit" and family and name:
        full = f"{family}:{name}"
        number = 100_000 + zlib.crc32(element.key.encode()) % 900_000
        return Names(f"{full}:{number}", description, full, type_name or full, name)
    if habit == "tekla" and family and name:
        mark = f"p{zlib.crc32(name.encode()) % 1000}"
        return Names(_TEKLA_NAMES.get(element.ifc_class, "BEAM"), description or name, name, type_name or name, mark)
    return Names(name, description, None, type_name)
