"""Breaking one element of a model, and telling whether the results are still true."""

import re
from collections import defaultdict

import ifcopenshell

from ifc_samples import guid

WAYS = ("flat", "nan", "huge", "dangling", "emptied", "undrawn", "retyped", "looped", "unplaced", "far")
_BOUNDED = ("flush.flange-bending", "pass")
_MARK = 123456.789


def broken(text, key, way):
    """The text with the element's own copy of its geometry, or of its placement, spoilt."""
    ifc = ifcopenshell.file.from_string(text)
    element = ifc.by_guid(guid(key))
    shape = element.Representation
    (body,) = (r for r in shape.Representations if r.RepresentationIdentifier == "Body")
    mapped = body.Items[0] if body.Items[0].is_a("IfcMappedItem") else None
    first, *rest = mapped.MappingSource.MappedRepresentation.Items if mapped else body.Items
    solid = ifc.createIfcExtrudedAreaSolid(*first)
    drawn = ifc.createIfcShapeRepresentation(body.ContextOfItems, "Body", "SweptSolid", [solid, *rest])
    if mapped:
        source = ifc.createIfcRepresentationMap(mapped.MappingSource.MappingOrigin, drawn)
        body.Items = [ifc.createIfcMappedItem(source, mapped.MappingTarget)]
    else:
        body.Items = drawn.Items
    if way in ("flat", "nan", "huge"):
        solid.Depth = {"flat": 0.0, "nan": _MARK, "huge": 1e30}[way]
    elif way == "undrawn":
        element.Representation = None
    elif way == "looped":
        source = ifc.createIfcRepresentationMap(first.Position, body)
        origin = ifc.createIfcCartesianTransformationOperator3D(None, None, first.Position.Location)
        body.Items = [ifc.createIfcMappedItem(source, origin)]
    elif way in ("unplaced", "far"):
        axes = ifc.createIfcAxis2Placement3D(
            ifc.createIfcCartesianPoint((_MARK if way == "unplaced" else 1e30, 0.0, 0.0))
        )
        element.ObjectPlacement = ifc.createIfcLocalPlacement(element.ObjectPlacement.PlacementRelTo, axes)
    text = (ifc if hasattr(ifc, "to_string") else ifc.wrapped_data).to_string()
    if way in ("dangling", "retyped"):
        profile = "#9999999" if way == "dangling" else f"#{first.Position.id()}"
        return re.sub(rf"(#{solid.id()}=\w+\()#\d+", rf"\1{profile}", text)
    if way == "emptied":
        return re.sub(rf"(#{shape.id()}=\w+\(\$,\$,)\([^)]*\)", r"\1()", text)
    return re.sub(r"123456\.78\d*", "NaN", text)


def answered(results):
    return [check for check in results.checks if check.status != "unchecked"]


def untrue(clean, found):
    """The answers that the whole model does not give. A flange may pass at the worst stress that a girder can have."""
    ratios = defaultdict(list)
    for check in answered(clean):
        ratios[check.rule, check.elements[0], check.status].append(check.ratio or 0)
    return [
        (*key, check.ratio, ratios[key])
        for check in answered(found)
        for key in [(check.rule, check.elements[0], check.status)]
        if not any(abs((check.ratio or 0) - true) < 0.01 or key[::2] == _BOUNDED for true in ratios[key])
    ]
