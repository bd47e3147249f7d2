"""Reading IFC files into one Building."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..model.building import Building
from ..model.index import boxes_around, overlapping
from ..model.members import Joist, Member, Unreadable, Wall
from ..model.shapes.solid import Floats, Shapes
from ..settings import Settings
from .draft import Draft
from .geometry.bodies import GeometryError
from .on_floors.overlays import find_overlays
from .open_file import open_model
from .partitions import believe_marks
from .places import add_spaces, grid_lines, storeys
from .recognition.candidates import Candidate, SourceFile
from .recognition.joists import lost_joist, recognise_joist
from .recognition.services import screen_services, service_kind
from .recognition.supports import lost_kind, recognise
from .recognition.wholes import join_loose_seats, join_service_parts
from .several_files.alignment import align
from .several_files.copies import merge_copies
from .units import INCH, map_conversion
from .unreadable_extent import add_unreadable_regions
from .unused.properties import add_unused_inputs
from .unused.settings import unmatched

Progress = Callable[[str, float], None]
"""Takes what is being done and the share of it that is finished. It may raise to cancel the run."""

_PROGRESS_STEP = 200
"""Elements that are read between reports of progress."""
_END_REACH, _END_DEPTH = 6.0, 9.0
"""Inches around and below the top of a joist's end, within which a cut or an opening may affect its seat."""


def read_building(inputs: Sequence[Any], settings: Settings, progress: Progress) -> Building:
    """Joists come first. Where there are none, nothing else is meshed."""
    sources = _open_all(inputs, settings, progress)
    building = Draft([source.model.file for source in sources])
    building.damage = {each.model.file.name: each.model.complaints for each in sources if each.model.complaints}
    for source in sources:
        building.set_aside += source.set_aside
    building.unmatched += unmatched(sources, settings)
    # Assemblies come before their parts, so that they can claim them.
    candidates = [candidate for source in sources for candidate in source.candidates.values()]
    candidates.sort(key=lambda candidate: -len(candidate.parts))

    def joists(candidate: Candidate) -> list[Member]:
        joist = recognise_joist(candidate, building)
        return [joist] if joist else []

    _add_members(building, _untaken(candidates, "Finding joists", progress), joists, lost_joist)
    if not building.members and not building.unreadable:
        classes = Counter(candidate.entity.is_a() for candidate in candidates)
        building.found_instead = dict(classes.most_common())
        return building.finished()
    join_service_parts(candidates)
    screen_services(building, candidates)
    join_loose_seats(building, candidates)
    _leave_out_bolt_holes(building, candidates)
    _add_members(building, _untaken(candidates, "Reading supports", progress), recognise, lost_kind)
    for index, source in enumerate(sources):
        building.storeys += storeys(source, index)
        building.grid += grid_lines(source)
        add_spaces(source, building)
    if len(sources) > 1:
        merge_copies(building)
    find_overlays(building, candidates)
    believe_marks(building, _joist_ends(building))
    _cut_pockets(building, sources)
    add_unreadable_regions(building, sources)
    add_unused_inputs(building, sources)
    return building.finished()


def _untaken(candidates: Sequence[Candidate], stage: str, progress: Progress) -> Iterator[Candidate]:
    for count, candidate in enumerate(candidates):
        if count % _PROGRESS_STEP == 0:
            progress(stage, count / len(candidates))
        if not candidate.taken:
            yield candidate


def _add_members(
    building: Draft,
    candidates: Iterable[Candidate],
    read: Callable[[Candidate], list[Member]],
    likely_kind: Callable[[Candidate], str | None],
) -> None:
    """An element whose geometry cannot be read is listed as unreadable, under its likely kind."""
    for candidate in candidates:
        try:
            found = read(candidate)
        except GeometryError as error:
            near = candidate.source.bodies.origin(candidate.entity)
            kind = likely_kind(candidate) or "other"
            building.unreadable.append(Unreadable(candidate.element, kind, str(error), near))
            candidate.taken = True
        else:
            building.members += found
            candidate.taken = bool(found)


def _open_all(inputs: Sequence[Any], settings: Settings, progress: Progress) -> list[SourceFile]:
    shapes = Shapes()
    sources = []
    for index, given in enumerate(inputs):
        progress("Opening", index / len(inputs))
        sources.append(_source(given, index, shapes, settings))
    align(sources)
    return sources


def _source(given: Any, index: int, shapes: Shapes, settings: Settings) -> SourceFile:
    source = SourceFile(open_model(given, index), index, shapes, settings)
    ifc, file = source.model.ifc, source.model.file
    project = ifc.by_type("IfcProject")[0]
    file.project_guid, file.project_name = str(project[0] or ""), str(project[2] or "")
    file.inches_per_unit = source.units["LENGTHUNIT"] / INCH
    if (conversion := map_conversion(ifc, source.units["LENGTHUNIT"])) is not None:
        file.to_map = conversion
    return source


def _joist_ends(building: Draft) -> Floats:
    ends = np.array([joist.point(x) for joist in building.of(Joist) for x in (0, joist.form.length)])
    return boxes_around(ends, _END_REACH, _END_DEPTH, 0)


def _leave_out_bolt_holes(building: Draft, candidates: list[Candidate]) -> None:
    """Cutting is slow, and bolt holes matter only at the end of a joist or where a service may pass through one."""
    waiting = [candidate for candidate in candidates if not candidate.taken]
    drilled = [(one, body) for one in waiting if (body := one.rough)]
    if not drilled:
        return
    services = (one.readable_body for one in waiting if (one.role or service_kind(one)) in ("duct", "pipe"))
    places = np.array([*_joist_ends(building), *(body.box for body in services if body)])
    _, met = overlapping(places, np.array([body.box for _, body in drilled]))
    for i in set(range(len(drilled))) - set(met.tolist()):
        candidate, body = drilled[i]
        candidate.body = body


def _cut_pockets(building: Draft, sources: Sequence[SourceFile]) -> None:
    """Cutting openings is slow, so it is done only for walls that have one at the end of a joist."""
    holes = [(wall, opening) for wall in building.of(Wall) for opening in wall.openings]
    _, met = overlapping(_joist_ends(building), np.array([opening.box for _, opening in holes]))
    for wall in dict.fromkeys(holes[i][0] for i in met.tolist()):
        source = sources[wall.element.file_index]
        try:
            body = source.candidates[wall.element.step_id].cut_whole() or wall.body
            building.members[building.members.index(wall)] = replace(wall, body=body)
        except GeometryError as error:
            building.members.remove(wall)
            building.unreadable.append(Unreadable(wall.element, "wall", str(error), wall.body.centre))
