"""Running the rules over a whole building."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from .calc.case import Case
from .checks.catalogue import RULES, Rule, evaluate
from .checks.joists.sites import joist_measures, joist_subjects
from .checks.model.rules import AlignmentCase, InputCase, UnreadableCase
from .checks.services.sites import service_subjects
from .checks.site import NO_ASSUMPTION, Assumption, Cases, Site
from .checks.slabs.sites.slab import SlabSurvey
from .checks.unreadable import blind_subjects, withheld
from .checks.walls.sites.wall import wall_subjects
from .framing.measure import Span, build_frame
from .loads.path import LoadPath
from .model.building import Building
from .model.element import Element
from .model.grid import grid_references
from .model.members import Girder, Member, Slab, Stud, Track
from .model.shapes.solid import Body
from .results import Check, Finding, MemberResult, Results
from .settings import Settings
from .summary.assumptions import LEFT_TO_ENGINEER, assumptions
from .summary.walls import WallDrawing
from .takeoff.order import add_order
from .units import render

_LISTED = ("joist", "joist_girder", "girder", "stud", "track", "wall", "slab", "duct", "pipe", "column")
_ASSUMED = "The model does not give what this rule holds. Model it, or state it in settings."
_BAD_SPACE = "The loads of a space cannot be used, as its Ecospan_Input is faulty."
_BAD_INPUT = "An Ecospan_Input property that bears on it cannot be used."


class Survey:
    """Measures a building and checks it. `subjects` leads from each check back to the case behind it."""

    def __init__(self, building: Building, settings: Settings, progress: Callable[[str, float], None]) -> None:
        self.building, self.settings = building, settings
        self.cases = Cases()
        self.subjects: dict[Check, Site] = {}
        self._findings: dict[tuple[Case, str, Assumption], list[tuple[Rule, Finding, str]]] = {}
        self._units = settings["units"]
        self._space_doubt = _BAD_SPACE if any(space.element.bad_inputs for space in building.spaces) else ""
        progress("Measuring", 0)
        self.frame = build_frame(building, settings)
        progress("Measuring", 0.7)
        self.path = LoadPath(self.frame)
        self.reported: dict[Member, MemberResult] = {}
        for member in sorted(building.named(*_LISTED), key=lambda member: _LISTED.index(member.kind)):
            self.report(member)
        self.results = Results(
            list(building.files),
            storeys=list(building.storeys),
            grid=list(building.grid),
            left_to_engineer=list(LEFT_TO_ENGINEER),
            set_aside=dict(building.set_aside),
            found_instead=dict(building.found_instead),
            units=self._units,
            author=settings["bcf.author"],
            map_coordinates=settings["bcf.map_coordinates"],
        )
        self.slabs = SlabSurvey(self.path, self.cases, self.report)
        subjects = list(self._subjects())
        for count, subject in enumerate(subjects):
            if count % 500 == 0:
                progress("Checking", count / len(subjects))
            self._check(subject)
        self.results.members = list(self.reported.values())
        self._unreadable()
        self._measure()
        add_order(self)
        self.results.assumptions = assumptions(self.path, self.results)

    def report(self, member: Member) -> MemberResult:
        if (reported := self.reported.get(member)) is None:
            reported = self.reported[member] = self._result(member.element, member.kind, member.body)
            reported.copies = tuple((copy.file_index, copy.step_id, copy.guid) for copy in member.copies)
            reported.openings = member.openings if isinstance(member, Slab) else ()
        return reported

    def _result(self, element: Element, kind: str, body: Body | None = None) -> MemberResult:
        file = self.building.files[element.file_index].name
        return MemberResult(
            element.guid, kind, element.name, element.storey, file, element.file_index, element.step_id, body
        )

    def span_subjects(self, path: LoadPath, span: Span) -> Iterator[Site]:
        for subject in joist_subjects(path, span, self.cases):
            if span.cover and span.cover.floor.slab.element.bad_inputs:
                subject.doubt = _BAD_INPUT
            yield subject

    def _subjects(self) -> Iterator[Site]:
        for span in self.frame.spans.values():
            yield from self.span_subjects(self.path, span)
        counts: Counter[str] = Counter()
        walls = self.path.takedown.bearing[::-1]
        ends = [wall.line.point(x) for wall in walls for x in (0, wall.line.length)]
        on_grid = grid_references(ends, self.building.grid)
        for wall, start, stop in zip(walls, on_grid[::2], on_grid[1::2], strict=True):
            drawing = WallDrawing(wall, self.path.takedown, self.report)
            counts[storey := drawing.result.storey] += 1
            place = ", ".join(filter(None, (storey, " to ".join(filter(None, dict.fromkeys((start, stop)))))))
            drawing.result.name = f"Wall {counts[storey]}" + (f" ({place})" if place else "")
            self.results.walls.append(drawing.result)
            yield from wall_subjects(self.path, wall, self.cases, drawing)
        yield from self.slabs.subjects()
        yield from service_subjects(self.frame, self.cases, self.report)
        if self.path.blind:
            yield from blind_subjects(self.frame, self.path.blind)
        for member, other, shift, rise, missed in self.frame.misfits:
            first, second = (self.building.files[one.element.file_index].name for one in (member, other))
            case = AlignmentCase(files=(first, second), shift=shift, rise=rise, ends=missed)
            yield Site(case, (member, other), member.body.centre, {})
        for member in (*self.building.members, *self.building.spaces):
            if member.element.bad_inputs:
                yield Site(InputCase(faults=member.element.bad_inputs), (member,), member.body.centre, {})

    def findings(
        self, case: Case, doubt: str = "", caveat: Assumption = NO_ASSUMPTION
    ) -> list[tuple[Rule, Finding, str]]:
        """Each rule's finding and message. In doubt, a load check that passed becomes unchecked."""
        if (found := self._findings.get((case, doubt, caveat))) is None:
            found = self._findings[case, doubt, caveat] = []
            for name, finding in evaluate(case).items():
                if doubt and finding.status == "pass" and RULES[name].loading:
                    finding = replace(finding, status="unchecked", text=doubt, demand=None, capacity=None)
                elif caveat.text and finding.status in ("fail", "warning"):
                    finding = replace(finding, status="warning", text=f"{finding.text} {caveat.text}")
                elif name in caveat.unsure and finding.status == "pass":
                    finding = replace(finding, status="unchecked", text=_ASSUMED, demand=None, capacity=None)
                found.append((RULES[name], finding, render(finding.text, self._units)))
        return found

    def judge(self, subject: Site) -> list[tuple[Rule, Finding, str]]:
        doubt = subject.doubt
        for member in subject.members:
            if member.element.bad_inputs:
                doubt = doubt or _BAD_INPUT
        found = self.findings(subject.case, doubt or self._space_doubt, subject.caveat)
        return withheld(self.frame, self.path.blind, subject, found) if self.path.blind else found

    def _check(self, subject: Site) -> None:
        members = tuple(map(self.report, subject.members))
        other = members[len(members) > 1].name
        for rule, finding, message in self.judge(subject):
            if "{last}" in message:
                pieces = [piece.replace("{last}", members[-1].name) for piece in message.split("{other}")]
                message = other.join(pieces)
            elif "{other}" in message:
                message = message.replace("{other}", other)
            check = Check(
                rule.name, finding, message, rule.clause, rule.loading, members, subject.location, subject.origins
            )
            members[0].checks.append(check)
            self.results.checks.append(check)
            if subject.shown_in is not None:
                subject.shown_in.append(check)
            if finding.status in ("fail", "warning"):
                self.subjects[check] = subject

    def _unreadable(self) -> None:
        lost = [
            (f"Its geometry cannot be used: {lost.reason}.", (self._result(lost.element, lost.kind),), lost.near)
            for lost in self.building.unreadable
        ]
        for name, count in self.building.damage.items() if self.results.checks else ():
            lost.append((f"{name} has {count} unknown entities or broken references, which were skipped.", (), None))  # type: ignore[arg-type]
        for reason, members, near in lost:
            ((rule, finding, message),) = self.findings(UnreadableCase(reason=reason))
            check = Check(rule.name, finding, message, rule.clause, False, members, near)
            self.results.checks.append(check)
            for member in members:
                member.checks.append(check)
                self.results.members.append(member)

    def _measure(self) -> None:
        bearing = {member for wall in self.path.takedown.bearing for member in wall.line.members}
        for member, reported in self.reported.items():
            if span := self.frame.spans.get(member):  # type: ignore[call-overload]
                reported.measures = joist_measures(self.path, span)
            elif isinstance(member, Girder) and member.section:
                reported.measures = {"section": member.section.name, "material": member.material}
            elif isinstance(member, Stud | Track):
                reported.measures |= {"section": member.section and member.section.name}
            elif member.kind in ("girder", "wall", "column"):
                reported.measures |= {"material": member.material}
            if member in self.frame.walls_of:
                reported.measures["bearing"] = member in bearing
