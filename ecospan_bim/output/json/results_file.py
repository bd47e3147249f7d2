"""results.json: always in inches and kips, with one member, check or issue to a line."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from ...version import FORMAT, VERSION
from ..tables import Tables
from .records import balance_json, issue_json, member_json, rounded, together_json, wall_json
from .records import finding_json as finding_json

if TYPE_CHECKING:
    from ...model.files import ModelFile
    from ...results import Results

_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False).encode
_ROWS_PER_PIECE = 500
"""How many rows are held in memory at once."""


def _model(file: ModelFile) -> dict[str, Any]:
    return {
        "name": file.name,
        "path": str(file.path) if file.path else None,
        "modified": file.modified.strftime("%Y-%m-%dT%H:%M:%SZ") if file.modified else None,
        "sha256": file.sha256 or None,
    }


def _members(results: Results, tables: Tables) -> Iterator[dict[str, Any]]:
    file_names = [file.name for file in results.files]
    for member, rating in zip(results.members, tables.ratings, strict=True):
        yield member_json(member, rating, file_names)


def _guids_in_several_files(results: Results) -> set[str]:
    files_per_guid = Counter(guid for guid, _ in {(member.guid, member.file_index) for member in results.members})
    return {guid for guid, count in files_per_guid.items() if count > 1}


def _checks(results: Results, tables: Tables) -> Iterator[dict[str, Any]]:
    """Where a GlobalId occurs in several files, a check also names the file of each of its elements."""
    ambiguous = _guids_in_several_files(results)
    cases = [
        {
            "rule": check.rule,
            **finding_json(check.finding),
            "message": check.message,
            "clause": check.clause,
            "sources": check.sources,
        }
        for check in tables.cases.examples
    ]
    for check, case in zip(results.checks, tables.cases.spread(cases), strict=True):
        record = case | {"elements": check.elements}
        if not ambiguous.isdisjoint(record["elements"]):
            files = {member.guid: member.file for member in reversed(check.members)}
            record["files"] = [files[guid] for guid in record["elements"]]
        yield record


def _requirements(results: Results) -> Iterator[dict[str, Any]]:
    """They follow the checks, in the same form, as programs look there for a joist's bridging."""
    for each in results.requirements:
        words = {"message": each.message, "clause": each.clause, "sources": each.sources, "elements": each.elements}
        yield {"rule": each.rule, **finding_json(each.finding), **words}


def _list_in_pieces(name: str, records: Iterable[dict[str, Any]]) -> Iterator[str]:
    yield f",\n{_encode(name)}:[\n"
    rows, separator = map(_encode, records), ""
    while piece := ",\n".join(islice(rows, _ROWS_PER_PIECE)):
        yield from (separator, piece)
        separator = ",\n"
    yield "\n]"


def results_pieces(results: Results, tables: Tables) -> Iterator[str]:
    """The text in pieces, as that of a large building runs to hundreds of megabytes.

    The outermost object is joined by hand, as one call of `json.dumps` takes 3.6 times the memory on the sample hotel.
    """
    head = {
        "format": FORMAT,
        "version": VERSION,
        "created": results.created.strftime("%Y-%m-%dT%H:%M:%SZ"),
        "files": [file.name for file in results.files],
        "models": [_model(file) for file in results.files],
        "settings": {"file": results.settings.file or None, "tables": results.settings.tables},
        "notices": results.notices,
        "previous": results.previous,
        "verdict": results.verdict,
        "counts": results.counts,
        "unchecked": [{"rule": rule, "count": count, "reason": reason} for rule, count, reason in results.gaps],
        "assumptions": results.assumptions,
        "left_to_engineer": results.left_to_engineer,
        "set_aside": results.set_aside,
        "balance": balance_json(results.balance),
        "fixes_together": together_json(results.fixes_together) if results.fixes_together else None,
        "floors": [{"name": floor.name, "level_in": rounded(floor.level)} for floor in results.floors],
    }
    lists: dict[str, Iterable[dict[str, Any]]] = {
        "members": _members(results, tables),
        "walls": map(wall_json, results.walls),
        "schedule": (mark.to_json() for mark in results.schedule),
        "checklist": (form.to_json() for form in results.checklist),
        "quantities": (item.to_json() for item in results.quantities),
        "checks": chain(_checks(results, tables), _requirements(results)),
        "issues": map(issue_json, results.issues),
    }
    yield "{\n" + ",\n".join(f"{_encode(name)}:{_encode(value)}" for name, value in head.items())
    for name, records in lists.items():
        yield from _list_in_pieces(name, records)
    yield "\n}\n"


def results_text(results: Results) -> str:
    return "".join(results_pieces(results, Tables(results)))
