"""The members, checks and walls as the report's scripts read them.

Whatever repeats is listed once and referred to by its number. So a check is three numbers, and only distinct findings
and terms are ever worded.
"""

import base64
import json
import math
import zlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count
from operator import attrgetter
from typing import Any

from ...calc.disagreements import DISAGREEMENTS
from ...calc.workings import Term
from ...results import SEVERITY, Check, Issue, MemberResult, Results
from ...units import UNITS, System, number, render, show
from ..drawings.elevation.wall import Elevations
from ..drawings.plan.data import plan_data
from ..floor_names import floor_of
from ..json.records import rounded
from ..palette import LEGEND, grade
from ..sheet import DIGITS, EMPIRICAL, comparison, pattern, reported, shown_status
from ..tables import Groups, Numbers, Tables

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_LOAD_DIGITS = 4
"""The page shows three digits of a load, in either system of units."""


def _packed(data: Mapping[str, Any]) -> str:
    """As JSON, deflated, in base 64. Nothing that a user wrote can end the element that holds it."""
    return base64.b64encode(zlib.compress(_encode(data).encode(), 1)).decode()


def _short(load: float | None) -> float | None:
    """Fewer digits make more loads alike, and the page smaller."""
    return float(f"{load:.{_LOAD_DIGITS}g}") if load is not None and math.isfinite(load) else None


def _term(term: Term, system: System) -> Sequence[Any]:
    """The bare number is for an empirical formula that takes this term."""
    source = "; ".join(filter(None, (term.source, EMPIRICAL if term.empirical else "")))
    values = show(term.value, term.unit, system, DIGITS), number(term.value, DIGITS)
    return term.symbol, render(term.label, system), *values, pattern(term.formula), source, term.field, term.empirical


def _finding(check: Check, terms: Numbers[Term], system: System) -> dict[str, Any]:
    finding, workings = check.finding, check.workings
    return {
        "rule": check.rule,
        "clause": check.clause,
        "status": shown_status(check),
        "swatch": LEGEND.index(grade([check])[0]),
        "ratio": rounded(finding.ratio),
        "utilisation": rounded(finding.ratio) if check.loading else None,
        "comparison": comparison(check, system),
        "terms": terms.of(workings.terms),
        "reported": [reported(name, value, system) for name, value in finding.reported.items()],
        "notes": [render(note, system) for note in workings.notes],
        "disagreements": workings.disagreements,
    }


class ReportData:
    def __init__(self, results: Results, tables: Tables) -> None:
        self._results, self._tables = results, tables
        self._members: dict[MemberResult | None, int] = dict(zip(results.members, count()))
        self._checks = dict(zip(results.checks, count()))

    def _numbered(self, members: Iterable[MemberResult]) -> list[int]:
        return [number for number in map(self._members.get, members) if number is not None]

    def _check_table(self) -> dict[str, Any]:
        """A case is a finding with its message and its inputs' origins. A place is the members that a check is on."""
        cases, places, findings = self._tables.cases, self._tables.places, self._tables.findings
        origins = Groups(cases.examples, (id(check.origins) for check in cases.examples))
        messages = [check.message for check in cases.examples]
        terms, system = Numbers[Term](), self._results.units
        return {
            "case": cases.numbers,
            "place": places.numbers,
            "places": [self._numbered(check.members) for check in places.examples],
            "also_of": [self._numbered(check.also_of) for check in places.examples],
            "cases": list(zip(findings.numbers, messages, origins.numbers, strict=True)),
            "origins": [dict(check.origins) for check in origins.examples],
            "findings": [_finding(check, terms, system) for check in findings.examples],
            "requirements": self._requirement_table(terms),
            "terms": [_term(term, system) for term in terms],
        }

    def _requirement_table(self, terms: Numbers[Term]) -> list[dict[str, Any]]:
        """Each distinct requirement, with the members that it is for."""
        rows: dict[Hashable, dict[str, Any]] = {}
        for each in self._results.requirements:
            if (key := (each.finding, each.message, id(each.origins))) not in rows:
                finding = _finding(each, terms, self._results.units)
                rows[key] = {"finding": finding, "message": each.message, "origins": dict(each.origins), "members": []}
            rows[key]["members"] += self._numbered((each.members[0], *each.also_of))
        return list(rows.values())

    def _load_table(self) -> dict[str, Any]:
        """Each member's sources and reactions, as numbers into lists of the distinct ones, as studs' loads repeat."""
        members = self._results.members
        alike = Groups(members, (member.sources for member in members))
        sources, lists, reactions = Numbers[Hashable](), Numbers[Hashable](), Numbers[Hashable]()
        list_numbers = [
            lists[tuple(sources[s.kind, s.floor, _short(s.dead), _short(s.live)] for s in member.sources)]
            for member in alike.examples
        ]
        supports = [
            [(self._members.get(r.support), reactions[r.goes_to, _short(r.dead), _short(r.live)]) for r in m.reactions]
            for m in members
        ]
        return {
            "source_list": alike.spread(list_numbers),
            "source_lists": list(lists),
            "sources": list(sources),
            "supports": supports,
            "reactions": list(reactions),
        }

    def _member_columns(self) -> dict[str, Any]:
        members = self._results.members
        names = ("guid", "name", "kind", "storey", "file_index")
        columns = {name: list(map(attrgetter(name), members)) for name in names}
        return columns | {"floor": list(map(floor_of, members)), "measures": self._tables.measures.numbers}

    def _issue(self, issue: Issue) -> dict[str, Any]:
        checks = [self._checks[check] for check in issue.checks if check in self._checks]
        merged: list[dict[str, Any]] = [{"id": one.id, "number": one.number} for one in issue.merged]
        merged += [{"id": former, "number": 0} for former in issue.former_ids]
        return {"id": issue.id, "merged": merged, "members": self._numbered(issue.members), "checks": checks}

    def _copies(self) -> list[tuple[int, int, str]]:
        """The member's number, the file's and the GlobalId, for each copy of a member in another file."""
        members = enumerate(self._results.members)
        return [(index, file, guid) for index, member in members for file, _, guid in member.copies]

    def model(self) -> str:
        results = self._results
        data = {
            "units": results.units,
            "si": {name: (unit.si, unit.si_name) for name, unit in UNITS.items()},
            "legend": [swatch._asdict() for swatch in LEGEND],
            "severity": SEVERITY,
            "files": [file.name for file in results.files],
            "floors": [floor.name for floor in results.floors],
            "disagreements": {key: each._asdict() for key, each in DISAGREEMENTS.items()},
            "members": self._member_columns(),
            "measures": [member.measures for member in self._tables.measures.examples],
            "copies": self._copies(),
            "loads": self._load_table(),
            "checks": self._check_table(),
            "issues": list(map(self._issue, results.issues)),
            "walls": [self._numbered(wall.members) for wall in results.walls],
            "plan": plan_data(results),
        }
        return _packed(data)

    def walls(self) -> str:
        """Each wall's elevation, with the name, member and checks of each item in it."""
        elevations, drawings, walls = Elevations(self._results.units), Numbers[str](), []
        number_of = self._checks.get
        for wall in self._results.walls:
            head, rows, tail, items, worst = elevations.of(wall)
            walls.append(
                {
                    "parts": drawings.of((head, rows, tail)),
                    "swatch": LEGEND.index(worst),
                    "names": items.names,
                    "members": list(map(self._members.get, items.members)),
                    "checks": [list(map(number_of, checks)) for checks in items.checks],
                }
            )
        return _packed({"walls": walls, "parts": list(drawings)})
