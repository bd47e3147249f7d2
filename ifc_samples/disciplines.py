"""One building as the separate models that a coordinator would hold."""

from .building import LIGHT_GAUGE, Building
from .elements import Element


def disciplines(building: Building) -> dict[str, Building]:
    """The `structural`, `framing` and `mep` models. Rooms go with the structure, and each model has the grid."""
    owners = {key: None if element.axes else _discipline(element) for key, element in building.elements.items()}
    models = {}
    for name in ("structural", "framing", "mep"):
        models[name] = building.only(key for key, owner in owners.items() if owner in (name, None))
        models[name].name = f"{building.name} {name}"
    return models


def _discipline(element: Element) -> str:
    if element.parts:
        return _discipline(element.parts[0])
    if element.covers or element.ifc_class in ("IfcDuctSegment", "IfcPipeSegment"):
        return "mep"
    studs = element.material == LIGHT_GAUGE["material"] or any("Stud" in name for name, _ in element.layers)
    return "framing" if studs else "structural"
