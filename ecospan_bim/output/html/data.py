"""The members, checks and walls as the report's scripts read them.

Whatever repeats is listed once and referred to by its number. So a check is three numbers, and only distinct findings
and terms are ever worded.
"""

import base64
import json
import zlib
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from operator import attrgetter
from typing import Any

from ...calc.disagreements import DISAGREEMENTS
from ...calc.workings import Term
from ...checks.catalogue import RULES
from ...results import SEVERITY, Check, MemberResult, Results
from ...units import UNITS, System, number, render, show
from ..drawings.elevation.wall import Elevations
from ..drawings.plan.data import plan_data
from ..json.records import rounded
from ..palette import LEGEND, grade
from ..sheet import DIGITS, EMPIRICAL, comparison, pattern, reported
from ..tables import Groups, Numbers, Tables

_dump = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def _object(values: Mapping[str, Any], **dumped: str) -> str:
    """A JSON object, some of whose values are JSON already."""
    return "".join([_dump(values)[:-1], *(f',"{name}":{text}' for name, text in dumped.items()), "}"])


def packed(text: str) -> str:
    """Deflated, in base 64. Nothing that a user wrote can end the element that holds it."""
    return base64.b64encode(zlib.compress(text.encode(), 1)).decode()


def _column(items: Sequence[Any], *names: str) -> Iterable[Any]:
    return map(attrgetter(*names), items)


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
        "status": finding.status,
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
        origins = Groups(cases.examples, map(id, _column(cases.examples, "origins")))
        terms, system = Numbers[Term](), self._results.units
        return {
            "case": cases.numbers,
            "place": places.numbers,
            "places": list(map(self._numbered, _column(places.examples, "members"))),
            "cases": list(zip(findings.numbers, _column(cases.examples, "message"), origins.numbers, strict=True)),
            "origins": [dict(check.origins) for check in origins.examples],
            "findings": [_finding(check, terms, system) for check in findings.examples],
            "terms": [_term(term, system) for term in terms],
        }

    def model(self) -> str:
        results, members = self._results, self._results.members
        in_wall = [self._numbered(wall.members) for wall in results.walls]
        issues = [
            {
                "id": issue.id,
                "members": self._numbered(issue.members),
                "checks": [self._checks[check] for check in issue.checks if check in self._checks],
            }
            for issue in results.issues
        ]
        columns = {name: list(_column(members, name)) for name in ("guid", "name", "kind", "storey", "file_index")}
        data = {
            "units": results.units,
            "si": {name: (unit.si, unit.si_name) for name, unit in UNITS.items()},
            "legend": [swatch._asdict() for swatch in LEGEND],
            "severity": SEVERITY,
            "files": [file.name for file in results.files],
            "titles": {name: rule.title for name, rule in RULES.items()},
            "disagreements": {key: each._asdict() for key, each in DISAGREEMENTS.items()},
            "copies": [(i, file, guid) for i, m in enumerate(members) if m.copies for file, _, guid in m.copies],
            "checks": self._check_table(),
            "issues": issues,
            "walls": in_wall,
            "plan": plan_data(results),
        }
        return packed(_object(data, members=_object(columns, measures=f"[{','.join(self._tables.measures_json)}]")))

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
        return packed(_dump({"walls": walls, "parts": list(drawings)}))
