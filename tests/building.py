"""Helpers for tests that build a model, check it, and read the results by the elements' keys."""

import tempfile
from pathlib import Path

import pytest

import ecospan_bim
from ifc_samples import Building, Encoding, MapConversion, guid, sections, write
from ifc_samples.steel_floor import LONG_FLOOR

TOP = 120.0  # The top of the joists in `bay`.
FACE = 3.75  # Half the flange of its W18X50 girders.
FAR = (500_000.0, 6_000_000.0, 250.0)

# Every option of an encoding appears, and every kind of geometry both mirrored and not.
ENCODINGS = {
    "plain": Encoding(),
    "revit-2x3": Encoding("IFC2X3", "ft", rotation=31, geometry="brep", naming="revit", crlf=True),
    "revit-mirrored": Encoding("IFC4", "mm", rotation=-117.5, offset=FAR, mirrored=True, naming="revit"),
    "tekla-parts": Encoding("IFC2X3", "mm", rotation=90, mapped=False, assemblies=True, naming="tekla"),
    "clipped": Encoding("IFC4X3", "m", rotation=200, geometry="clipped", naming="tekla", storeys=False),
    "clipped-mirrored": Encoding("IFC2X3", "in", geometry="clipped", mirrored=True, proxies=True),
    "triangles-far": Encoding("IFC4", "m", rotation=45, offset=FAR, geometry="triangulated", mapped=False),
    "triangles-parts": Encoding("IFC4X3", "ft", rotation=12, geometry="triangulated", mirrored=True, assemblies=True),
    "polygons": Encoding("IFC4X3", "mm", geometry="polygonal", map_conversion=MapConversion(*FAR, rotation=20)),
    "polygons-proxies": Encoding("IFC4", "ft", geometry="polygonal", mirrored=True, proxies=True, shuffled=True),
    "nameless": Encoding("IFC4", "in", rotation=77, geometry="brep", mirrored=True, naming="none", storeys=False),
}


def near(inches, slack=0.03):
    return pytest.approx(inches, abs=slack)


def kips(value):
    return pytest.approx(value, rel=0.015)


def bay(drop=0.0, span=300.0, size="W18X50", width=192.0):
    """Girders A at x = 0 and B at x = span, `drop` below a slab that ends on their centrelines. It has no joists."""
    building = Building()
    building.storey("Level 2", TOP)
    for key, x in (("A", 0), ("B", span)):
        building.beam(key, size, (x, 0, TOP - drop), (x, width, TOP - drop))
    building.slab("slab", sections.box(0, 0, span, width), TOP, psets=LONG_FLOOR)
    return building


def lay(building, seat, end_seat=None, at=(24, 72, 120, 168), x=(0, 300), prefix="J", **details):
    """Lays joists J1, J2... along x. In a `bay`, each carries 48 in."""
    for i, y in enumerate(at, 1):
        building.joist(f"{prefix}{i}", (x[0], y, TOP), (x[1], y, TOP), seat, end_seat, **details)
    return building


def check(*buildings, encoding=None, settings=None):
    """Checks the buildings together, as one file each."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [write(building, Path(folder, f"model{i}.ifc"), encoding) for i, building in enumerate(buildings)]
        return Checked(ecospan_bim.check(paths, settings=settings).to_json(), buildings)


class Checked:
    """The content of results.json, with each GlobalId replaced by its element's key.

    Unchecked work is set apart from the issues as `tasks`, and `requirements` from the checks.
    """

    def __init__(self, data, buildings):
        self.tasks = [one for one in data["issues"] if one["status"] == "unchecked"]
        self.data = data | {"issues": [one for one in data["issues"] if one not in self.tasks]}
        elements = [element for building in buildings for element in building.elements.values()]
        for element in elements:
            elements += element.parts + element.openings
        keys = {guid(element.key): element.key for element in elements}

        def key(found):
            return keys.get(found, found)

        self.members = {
            key(m["guid"]): m | {"ends": [end | {"support": key(end["support"])} for end in m.get("ends", [])]}
            for m in data["members"]
        }
        listed = [c | {"elements": [key(e) for e in c["elements"]]} for c in data["checks"]]
        self.checks = [c for c in listed if "requirement" not in c]
        self.requirements = [c | {"status": "provide"} for c in listed if "requirement" in c]

    def __getitem__(self, key):
        return self.members[key]

    def kind(self, kind):
        return {key for key, member in self.members.items() if member["kind"] == kind}

    def supports(self, joist):
        return {end["support"] for end in self[joist]["ends"]}

    def end(self, joist, support):
        (found,) = (end for end in self[joist]["ends"] if end["support"] == support)
        return found

    def find(self, rule, key, *others):
        """A rule's checks and requirements about one element, that also involve these others."""
        about = (c for c in (*self.checks, *self.requirements) if c["rule"] == rule and c["elements"][:1] == [key])
        return [c for c in about if set(others) <= set(c["elements"])]

    def statuses(self, rule, key, *others):
        return {c["status"] for c in self.find(rule, key, *others)}

    def flagged(self, *prefixes):
        """The worst status of each (rule, element) that fails or warns, among rules with these prefixes."""
        return {
            (c["rule"], c["elements"][0] if c["elements"] else None): status
            for status in ("warning", "fail")
            for c in self.checks
            if c["status"] == status and c["rule"].startswith(prefixes or "")
        }
