"""The cases that a change can alter, measured with the change made."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace

from ..analysis import Survey
from ..calc.services.openings import CrossingCase
from ..calc.slabs.section import OpeningCase
from ..calc.walls.ldm.cases import Mechanism
from ..checks.model.rules import AlignmentCase, InputCase
from ..checks.services.sites import service_subjects
from ..checks.site import Site
from ..checks.slabs.sites.slab import SlabSurvey
from ..checks.walls.sites.wall import wall_subjects
from ..framing.measure import Span
from ..framing.seats.seat import Seat
from ..framing.slabs.openings import openings
from ..loads.stud_walls import Arrival
from ..model.members import Joist, Member, Service, Slab
from ..results import Check, MemberResult
from ..summary.walls import WallDrawing
from .nearby import Nearby
from .reframe import Reframed
from .reload import Reloaded
from .steps import Edit

_INSULATION = 18.0
"""How far from a service a joist may be and still meet insulation that is only stated."""


class NoDrawing(WallDrawing):
    """For a wall that is surveyed but not shown."""

    def __init__(self) -> None:
        pass

    def checks_of(self, place: object) -> list[Check]:
        return []

    def carried_by(self, arrival: Arrival, mechanism: Mechanism, studs: list[float]) -> None:
        pass


def _unreported(member: Member) -> MemberResult:
    return MemberResult("", member.kind, "")


class Trial:
    def __init__(self, survey: Survey, nearby: Nearby, edit: Edit) -> None:
        self._survey, self._nearby, self._edit = survey, nearby, edit
        self._new = new = Reframed(survey.path, nearby, edit)
        self._path = path = Reloaded(survey.path, new, nearby, edit)
        frame = new.frame
        carrying = [joist for joist in path.loaded if isinstance(joist, Joist) and joist in frame.spans]
        steel = [member for member in path.loaded if member not in frame.walls_of]
        flush = [s.joist for m in steel for s in frame.seats_on.get(m, ()) if s.form.seat != "standard"]
        self._joists = dict.fromkeys([*new.joists, *carrying, *flush])
        self._pierced = {
            joist: None for joist in edit.members if isinstance(joist, Joist) and joist not in edit.deleted
        }
        self._services = {service: None for service in edit.members if isinstance(service, Service)}
        holed = [box for slab in edit.boxes if isinstance(slab, Slab) for box in edit.boxes[slab]]
        beside = [*(joist for joist in self._pierced if joist in edit.boxes), *nearby.joists.near(holed, 30, 8)]
        self._beside = {joist: None for joist in beside if joist in frame.spans and not frame.spans[joist].twin}
        self._decked: set[Member] = {floor.slab for floor in new.floors}
        if new.level:
            self._decked |= {joist for joist, span in new.level.spans.items() if not span.cover}
            self._decked |= {sheet for sheet in frame.sheets.members if self._is_level(sheet)}

    def _is_level(self, sheet: Member) -> bool:
        tops = [member.body.top for member in self._decked if member.kind != "deck"]
        return sheet in self._edit.boxes or any(abs(top - sheet.body.top) < 12 for top in tops)

    def subjects(self) -> Iterator[Site]:
        survey, path, frame = self._survey, self._path, self._new.frame
        for joist in self._joists:
            yield from survey.span_subjects(path, frame.spans[joist])
        for line in path.walls:
            if (wall := path.takedown.walls[line]).carries:
                yield from wall_subjects(path, wall, survey.cases, NoDrawing())
        yield from self._crossings()
        yield from self._openings()
        if level := self._new.level:
            part = copy(path)
            part.frame = level
            for subject in SlabSurvey(part, survey.cases, _unreported).subjects():
                if subject.members[0] in self._decked and not isinstance(subject.case, OpeningCase):
                    yield subject

    def _crossings(self) -> Iterator[Site]:
        """Of the joists that changed with every service, and of the services that changed with every joist."""
        near, frame = self._nearby, copy(self._new.frame)
        boxes = [box for service in self._services for box in self._edit.boxes.get(service, [service.body.box])]
        joists = [j for j in near.joists.near(boxes, _INSULATION, _INSULATION, 60) if j not in self._edit.deleted]
        services = near.services.near([joist.body.box for joist in self._pierced], _INSULATION, 60, _INSULATION)
        if not (services := [*self._services, *services, *near.services.near(boxes, 0.5, 0.5, 0.5)]):
            return
        members: list[Member] = [*self._pierced, *joists, *services]
        frame.building = replace(frame.building, members=tuple(dict.fromkeys(members)))
        for subject in service_subjects(frame, self._survey.cases, _unreported):
            if self._crosses(subject):
                yield subject

    def _crosses(self, subject: Site) -> bool:
        return subject.members[0] in self._pierced or subject.members[1] in self._services

    def _openings(self) -> Iterator[Site]:
        frame = self._new.frame
        for opening in openings(frame.floors, [frame.spans[joist] for joist in self._beside]) if self._beside else ():
            case = self._survey.cases.make(OpeningCase, clearance=opening.clearance + 0.0)
            yield Site(case, (opening.span.joist, opening.floor.slab), opening.point, {})

    def members(self) -> list[Member]:
        """Each of the building's checks that was run again involves one of these."""
        walls = (line.member for line in self._path.walls)
        return [*self._joists, *walls, *self._edit.members, *self._beside, *self._decked]

    def covers(self, subject: Site) -> bool:
        """Whether one of the building's cases was surveyed again."""
        about = subject.members[0]
        if about in self._edit.deleted:
            return not subject.wall or subject.wall.line in self._path.walls
        if subject.wall:
            return subject.wall.line in self._path.walls
        if isinstance(subject.case, CrossingCase):
            return self._crosses(subject)
        if isinstance(subject.case, OpeningCase):
            return about in self._beside
        if isinstance(subject.place, Seat | Span):
            return about in self._joists
        return about in self._decked and not isinstance(subject.case, InputCase | AlignmentCase)
