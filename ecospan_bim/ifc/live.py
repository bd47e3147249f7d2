"""A model that another program holds open: copying it, telling whether it changed, and placing its elements."""

import hashlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import ifcopenshell.api.geometry
import numpy as np

from ..model.shapes.solid import Floats
from .geometry.placement import axis_matrix
from .open_file import Entity, open_model
from .units import map_conversions, project_units


def content(ifc: Any) -> bytes:
    return open_model(ifc).file.content()


def checksum(text: bytes) -> bytes:
    """A hash of the entities, in any order. Saving changes the header, and undoing may change the order."""
    return hashlib.sha256(b"".join(sorted(line for line in text.splitlines() if line.startswith(b"#")))).digest()


def last_edit(ifc: Any) -> object:
    """The latest transaction that changed anything. Undoing it brings the one before it back."""
    return next((transaction for transaction in reversed(ifc.history) if transaction.operations), None)


@contextmanager
def all_or_nothing(ifc: Any) -> Iterator[None]:
    """On an error, empties the transaction that the host has begun."""
    try:
        yield
    except BaseException:
        ifc.discard_transaction()
        ifc.begin_transaction()
        raise


def metres_per_unit(ifc: Any, name: str = "the project") -> float:
    return project_units(ifc, name)["LENGTHUNIT"]


def pieces(element: Entity) -> list[Entity]:
    """The element, its parts at any depth, and their insulation."""
    found = {element.id(): element}
    waiting = [element]
    while waiting:
        whole = waiting.pop()
        parts = [part for relation in whole.IsDecomposedBy for part in relation.RelatedObjects]
        parts += [part for relation in getattr(whole, "HasCoverings", ()) for part in relation.RelatedCoverings]
        waiting += [part for part in parts if part.id() not in found]
        found |= {part.id(): part for part in parts}
    return list(found.values())


def wholes(element: Entity) -> list[Entity]:
    """The element, then each assembly that it is part of."""
    found = [element]
    while (above := getattr(found[-1], "Decomposes", ())) and above[0].RelatingObject not in found:
        found.append(above[0].RelatingObject)
    return found


def place(ifc: Any, matrices: Mapping[int, Floats]) -> None:
    """Gives products, by STEP id, their world matrices in metres. It is the call that Bonsai makes when it saves."""
    for step_id, matrix in matrices.items():
        ifcopenshell.api.geometry.edit_object_placement(ifc, product=ifc.by_id(step_id), matrix=np.array(matrix))


def relocate(ifc: Any, matrix: Floats, metres: float) -> None:
    """Moves a whole model, whose unit is `metres` long, by a rigid matrix in metres. It loses its place on the map."""
    move = matrix.copy()
    move[:3, 3] /= metres
    for placement in ifc.by_type("IfcLocalPlacement"):
        if placement.PlacementRelTo is None:
            x, _, z, origin = (move @ axis_matrix(placement.RelativePlacement))[:3].T.tolist()
            axes = ifc.createIfcCartesianPoint(origin), ifc.createIfcDirection(z), ifc.createIfcDirection(x)
            placement.RelativePlacement = ifc.createIfcAxis2Placement3D(*axes)
    for entity in map_conversions(ifc):
        ifc.remove(entity)
