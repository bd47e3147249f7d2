"""A building, and the parts to make one from. Coordinates are absolute, in inches; angles are in degrees."""

import math
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Literal, Unpack

from . import sections
from .elements import Details, Element, Layers
from .geometry import Frame, Point, Point2, Section, Shape, bar, heading, upright
from .joists import Chords, Seat, open_web

WallKind = Literal["masonry", "concrete", "icf", "stud"]

_JOIST_CHORDS = Chords()
_GIRDER_CHORDS = Chords(top=(4.0, 0.5), bottom=(4.0, 0.375), gap=1.0)
LIGHT_GAUGE: Details = {"family": "Light Gauge", "material": "Cold-formed steel"}


class Building:
    """Each method adds an element under a unique key, from which its GlobalId comes, and returns it."""

    def __init__(self, name: str = "Sample") -> None:
        self.name = name
        self.elements: dict[str, Element] = {}
        self.storeys: dict[str, float] = {}
        self._storey: str | None = None

    def __getitem__(self, key: str) -> Element:
        return self.elements[key]

    def storey(self, name: str, elevation: float) -> None:
        """Puts the elements that follow on this storey."""
        self.storeys[name] = elevation
        self._storey = name

    def add(self, element: Element, **details: Unpack[Details]) -> Element:
        if element.key in self.elements:
            raise ValueError(f"the key {element.key} is taken")
        if unknown := details.keys() - Details.__annotations__.keys():
            raise TypeError(f"an element has no {min(unknown)}")
        if self._storey is None:
            self.storey("Level 1", 0.0)
        element.storey = element.storey or self._storey
        vars(element).update(details)
        self.elements[element.key] = element
        return element

    def remove(self, key: str) -> Element:
        return self.elements.pop(key)

    def only(self, keys: Iterable[str]) -> "Building":
        """Some of the elements, as one discipline's model of the same building."""
        part = Building(self.name)
        part.storeys, part._storey = dict(self.storeys), self._storey
        part.elements = {key: self.elements[key] for key in keys}
        return part

    def assembly(self, key: str, keys: Iterable[str], **details: Unpack[Details]) -> Element:
        """Gathers elements already added into a beam system or a wall panel."""
        parts = [self.remove(part) for part in keys]
        return self.add(Element(key, "IfcElementAssembly", parts=parts), **details)

    def merged(self, key: str, keys: Iterable[str], **details: Unpack[Details]) -> Element:
        """Makes one wall of many solids out of its studs and tracks, which are already added."""
        parts = [self.remove(part) for part in keys]
        frame = Frame(parts[0].frame.origin, parts[0].frame.x)
        inside = frame.inverse()
        prisms = (
            prism._replace(frame=inside.of(part.frame.of(prism.frame)))
            for part in parts
            for prism in (part.shape.prisms if part.shape else ())
        )
        wall = Element(
            key, "IfcWall", frame, Shape(tuple(prisms)), "Stud wall", "Wall Panel", material=parts[0].material
        )
        return self.add(wall, **details)

    def joist(
        self,
        key: str,
        start: Point,
        end: Point,
        seat: Seat,
        end_seat: Seat | None = None,
        *,
        depth: float = 16,
        chords: Chords = _JOIST_CHORDS,
        **details: Unpack[Details],
    ) -> Element:
        """An open-web joist between work points: on the supports' centrelines, at the top of the top chord."""
        slope = round((end[2] - start[2]) / math.dist(start[:2], end[:2]), 12)
        shape = open_web(_length(start, end), slope, depth, chords, seat, end_seat or seat)
        return self.add(_joist(key, Frame.along(start, end), shape, depth), **details)

    def box_joist(
        self, key: str, start: Point, end: Point, *, depth: float = 16, width: float = 4, **details: Unpack[Details]
    ) -> Element:
        """An early model's joist: one solid from centreline to centreline."""
        shape = _hanging(sections.rectangle(width, depth), _length(start, end))
        return self.add(_joist(key, Frame.along(start, end), shape, depth), **details)

    def line_joist(
        self, key: str, start: Point, end: Point, *, depth: float = 16, **details: Unpack[Details]
    ) -> Element:
        """An early model's joist: an axis and no body."""
        return self.add(_joist(key, Frame.along(start, end), Shape(axis=_length(start, end)), depth), **details)

    def joist_girder(
        self,
        key: str,
        start: Point,
        end: Point,
        seat: Seat,
        *,
        depth: float = 32,
        chords: Chords = _GIRDER_CHORDS,
        **details: Unpack[Details],
    ) -> Element:
        """A joist girder, whose top chord is 9 in wide unless other chords are given."""
        usual: Details = {"name": f"{depth:g}G6N12K", "family": "Joist Girder", "predefined_type": "BEAM"}
        return self.joist(key, start, end, seat, depth=depth, chords=chords, **(usual | details))

    def beam(self, key: str, section: str | Section, start: Point, end: Point, **details: Unpack[Details]) -> Element:
        """A straight member, level or sloping, between two points on the middle of its top."""
        section = _section(section)
        shape = _hanging(section, _length(start, end))
        return self.add(_steel(key, "IfcBeam", Frame.along(start, end), shape, section.name), **details)

    def curved_beam(
        self, key: str, size: str, centre: Point, radius: float, start: float, end: float, **details: Unpack[Details]
    ) -> Element:
        """A wide flange curved in plan between two angles. `centre` is level with its top."""
        depth, width, web, flange = sections.WIDE_FLANGES[size]
        segments = math.ceil(abs(end - start))

        def band(across: float) -> Section:
            outside, inside = (sections.arc((0, 0), radius + s * across / 2, start, end, segments) for s in (1, -1))
            return sections.polygon(outside + inside[::-1])

        levels = (width, -flange, 0.0), (web, flange - depth, -flange), (width, -depth, flange - depth)
        shape = Shape(tuple(upright(band(across), bottom, top) for across, bottom, top in levels))
        return self.add(_steel(key, "IfcBeam", Frame(centre), shape, size), **details)

    def column(
        self, key: str, section: str | Section, base: Point, height: float, turn: float = 0, **details: Unpack[Details]
    ) -> Element:
        """A column whose section has its depth along y, until it is turned."""
        section = _section(section)
        frame = Frame(base, heading(turn))
        return self.add(_steel(key, "IfcColumn", frame, _standing(section, height), section.name), **details)

    def stud(
        self, key: str, size: str, base: Point, height: float, turn: float = 0, **details: Unpack[Details]
    ) -> Element:
        """A C stud about the middle of its flange width. Its wall runs, and its C opens, toward the heading `turn`."""
        return self.column(key, size, base, height, turn, **(LIGHT_GAUGE | details))

    def track(
        self, key: str, size: str, start: Point, end: Point, *, bottom: bool = False, **details: Unpack[Details]
    ) -> Element:
        """A top or bottom track, between two points on the outside of its web."""
        element = self.beam(key, size, start, end, **(LIGHT_GAUGE | details))
        if bottom:
            x, y, z = element.frame.z
            element.frame = element.frame._replace(z=(-x, -y, -z))
        return element

    def wall(
        self,
        key: str,
        kind: WallKind,
        start: Point,
        end: Point,
        height: float,
        thickness: float = 8,
        **details: Unpack[Details],
    ) -> Element:
        """A solid wall on the centreline of its base. `thickness` is overall, with an ICF's 2 1/2 in of foam a side."""
        layers: dict[WallKind, Layers] = {
            "masonry": [("Concrete Masonry Units", thickness)],
            "concrete": [("Concrete, Cast-in-Place", thickness)],
            "icf": [("ICF EPS Foam", 2.5), ("Concrete, Cast-in-Place", thickness - 5), ("ICF EPS Foam", 2.5)],
            "stud": [("Metal Stud Layer", thickness)],
        }
        label = {"masonry": "CMU", "concrete": "Concrete", "icf": "ICF", "stud": "Metal Stud"}[kind]
        plan = Section(sections.box(0, -thickness / 2, _length(start, end), thickness / 2))
        element = Element(key, "IfcWall", Frame.along(start, end), _standing(plan, height), layers=layers[kind])
        element.name, element.family = f"{thickness:g}in {label}", "Basic Wall"
        return self.add(element, **details)

    def slab(
        self,
        key: str,
        outline: Iterable[Point2],
        underside: float,
        thickness: float = 3.5,
        holes: Iterable[Iterable[Point2]] = (),
        **details: Unpack[Details],
    ) -> Element:
        """Deck and topping as one flat solid. `sections.box` gives a rectangular outline or hole."""
        shape = _standing(sections.polygon(outline, holes), thickness)
        element = Element(key, "IfcSlab", Frame((0, 0, underside)), shape, predefined_type="FLOOR", material="Concrete")
        element.name, element.family = f"{thickness:g}in concrete on 1.0C24 deck", "Floor"
        return self.add(element, **details)

    def flight(
        self, key: str, foot: Point, head: Point, width: float, waist: float = 6, **details: Unpack[Details]
    ) -> Element:
        """A concrete flight of stairs, drawn as a sloping slab between two points on the middle of its top."""
        shape = _hanging(sections.rectangle(width, waist), _length(foot, head))
        element = Element(key, "IfcStairFlight", Frame.along(foot, head), shape, "Flight", "Stair", material="Concrete")
        return self.add(element, **details)

    def opening(self, key: str, host: Element, outline: Iterable[Point2], bottom: float, top: float) -> Element:
        """Cuts a wall or a slab, over an outline in plan and between two levels."""
        shape = _standing(sections.polygon(outline), top - bottom)
        host.openings.append(Element(key, "IfcOpeningElement", Frame((0, 0, bottom)), shape, "Opening"))
        return host.openings[-1]

    def duct(
        self,
        key: str,
        start: Point,
        end: Point,
        width: float,
        height: float | None = None,
        *,
        oval: bool = False,
        **details: Unpack[Details],
    ) -> Element:
        """A duct on its centreline: round, or with a height rectangular or flat oval."""
        if height is None:
            name, section = "Round Duct", sections.circle(width)
        elif oval:
            name, section = "Oval Duct", sections.flat_oval(width, height)
        else:
            name, section = "Rectangular Duct", sections.rectangle(width, height)
        return self.add(Element(key, "IfcDuctSegment", *_run(section, start, end), name), **details)

    def pipe(self, key: str, start: Point, end: Point, diameter: float, **details: Unpack[Details]) -> Element:
        """A pipe on its centreline, by its outside diameter."""
        return self.add(Element(key, "IfcPipeSegment", *_run(sections.circle(diameter), start, end), "Pipe"), **details)

    def insulation(self, key: str, host: Element, thickness: float, **details: Unpack[Details]) -> Element:
        """A hollow wrap over the whole length of a duct or pipe."""
        assert host.shape
        shape = Shape(tuple(p._replace(section=sections.wrap(p.section, thickness)) for p in host.shape.prisms))
        wrap = Element(
            key, "IfcCovering", host.frame, shape, "Insulation", predefined_type="INSULATION", covers=host.key
        )
        wrap.storey = host.storey
        return self.add(wrap, **details)

    def grid(
        self, key: str, x: Mapping[str, float], y: Mapping[str, float], level: float = 0, overrun: float = 48
    ) -> Element:
        """Tagged lines at these values of x and of y, which run past the outermost crossings."""
        (x0, x1), (y0, y1) = ((min(at.values()) - overrun, max(at.values()) + overrun) for at in (x, y))
        axes = {tag: ((u, y0), (u, y1)) for tag, u in x.items()}, {tag: ((x0, v), (x1, v)) for tag, v in y.items()}
        return self.add(Element(key, "IfcGrid", Frame((0, 0, level)), name=key, axes=axes))

    def space(
        self, key: str, outline: Iterable[Point2], floor: float, height: float = 96, **details: Unpack[Details]
    ) -> Element:
        """A room, named after its key unless a name is given."""
        shape = _standing(sections.polygon(outline), height)
        return self.add(Element(key, "IfcSpace", Frame((0, 0, floor)), shape, key), **details)


def _length(start: Point, end: Point) -> float:
    """Rounded, so that like members share one shape."""
    return round(math.dist(start, end), 9)


def _section(section: str | Section) -> Section:
    return sections.named(section) if isinstance(section, str) else section


@lru_cache(maxsize=4096)
def _hanging(section: Section, length: float) -> Shape:
    return Shape((bar(section, (0, 0, -section.top), (length, 0, -section.top)),), length)


@lru_cache(maxsize=4096)
def _lying(section: Section, length: float) -> Shape:
    return Shape((bar(section, (0, 0, 0), (length, 0, 0)),))


@lru_cache(maxsize=4096)
def _standing(section: Section, height: float) -> Shape:
    return Shape((upright(section, 0, height),))


def _run(section: Section, start: Point, end: Point) -> tuple[Frame, Shape]:
    if start[:2] == end[:2]:
        return Frame(min(start, end)), _standing(section, _length(start, end))
    return Frame.along(start, end), _lying(section, _length(start, end))


def _joist(key: str, frame: Frame, shape: Shape, depth: float) -> Element:
    name = f"{depth:g}E448/220/60"
    return Element(key, "IfcBeam", frame, shape, name, "Ecospan Joist", predefined_type="JOIST", material="Steel")


def _steel(key: str, ifc_class: str, frame: Frame, shape: Shape, name: str | None) -> Element:
    family = {"W": "W Shapes", "H": "HSS-Hollow Structural Section"}.get((name or "")[:1], ifc_class[3:])
    return Element(key, ifc_class, frame, shape, name, family, material="Steel")
