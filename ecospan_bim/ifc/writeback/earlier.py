"""Finds the results of an earlier check by what they are, as another tool may have renumbered and respelt them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ..step.lexer import REFERENCE, Statement, statement_at, statements_of
from .entities import APPLICATION, RESULTS, SUPERSEDED

_SET, _RELATION = b"IFCPROPERTYSET", b"IFCRELDEFINESBYPROPERTIES"
_PARTS = (
    b"PROPERTYSINGLEVALUE|OWNERHISTORY|APPLICATION|PERSON|ORGANIZATION|PERSONANDORGANIZATION|SIUNIT"
    b"|CONVERSIONBASEDUNIT|DERIVEDUNIT|DERIVEDUNITELEMENT|DIMENSIONALEXPONENTS|MEASUREWITHUNIT"
)
_KINDS_WRITTEN = b"%b|%b|IFC(?:%b)" % (_SET, _RELATION, _PARTS)
_BEFORE_NAME = re.compile(rb"\s*'+\s*,\s*(?:#\d+|\$)\s*,\s*")
_RELATING = re.compile(rb",\s*#(\d+)\s*\)\s*;")
_USE = re.compile(rb"#(\d++)(?!\s*=)")


@dataclass
class EarlierResults:
    removed: list[Statement] = field(default_factory=list)
    """In the order of the file."""
    sets: list[int] = field(default_factory=list)
    """Removed sets that the user's entities refer to. Their ids must be filled again."""
    relations: dict[int, list[int]] = field(default_factory=dict)
    """The same for relations, each with its elements and then its set."""
    application: int | None = None
    """Our IfcApplication, if it stays."""


def _mentions(data: bytes, mask: bytes, text: str, kind: bytes) -> Iterator[tuple[Statement, int]]:
    """The statements of one kind that hold the string, and where they do."""
    for match in re.finditer(b"'%b'" % text.encode(), data):
        if (found := statement_at(mask, match.start())) and found.kind == kind:
            yield found, match.start()


def without(data: bytes, statements: Iterable[Statement]) -> bytes:
    """The text less the statements, each with the line break that follows it."""
    pieces, position = [], 0
    for _, _, start, _, end in statements:
        pieces.append(data[position:start])
        position = end
        if data.startswith(b"\r", position):
            position += 1
        if data.startswith(b"\n", position):
            position += 1
    return b"".join([*pieces, data[position:]])


def find(data: bytes, mask: bytes) -> EarlierResults:
    """Our sets and their relations, and the properties, units and owner that nothing else needs."""
    applications = [found.id for found, _ in _mentions(data, mask, APPLICATION, b"IFCAPPLICATION")]
    sets = _result_sets(data, mask)
    if not sets:
        return EarlierResults(application=next(iter(applications), None))
    known = {found.id: found for found in statements_of(mask, _KINDS_WRITTEN)}
    relations = _relations_to(sets, mask, known.values())
    roots = sets | relations.keys()
    ours = _with_parts(roots, mask, known)
    rest_of_file = without(mask, _in_order(ours, known))
    used_elsewhere = ours.intersection(map(int, set(_USE.findall(rest_of_file))))
    removed = ours - _with_parts(used_elsewhere - roots, mask, known)
    used_relations = {each: targets for each, targets in relations.items() if each in used_elsewhere}
    return EarlierResults(
        removed=_in_order(removed, known),
        sets=sorted((sets & used_elsewhere) | {targets[-1] for targets in used_relations.values()}),
        relations=used_relations,
        application=next((each for each in applications if each not in removed), None),
    )


def _result_sets(data: bytes, mask: bytes) -> set[int]:
    return {
        found.id
        for name in (RESULTS, SUPERSEDED)
        for found, offset in _mentions(data, mask, name, _SET)
        if _BEFORE_NAME.fullmatch(mask, found.opening, offset)
    }


def _relations_to(sets: set[int], mask: bytes, statements: Iterable[Statement]) -> dict[int, list[int]]:
    """Each relation that assigns one of the sets, with its elements and then its set."""
    relations = {}
    for found in statements:
        relating = _RELATING.search(mask, found.opening, found.end) if found.kind == _RELATION else None
        if relating and int(relating[1]) in sets:
            elements_start = mask.find(b"(", found.opening)
            relations[found.id] = [int(number) for number in REFERENCE.findall(mask, elements_start, found.end)]
    return relations


def _with_parts(ids: set[int], mask: bytes, known: dict[int, Statement]) -> set[int]:
    """These entities, and all the known ones that they refer to, at any depth."""
    ids = fresh = ids & known.keys()
    while fresh:
        text = b"".join(mask[known[each].opening : known[each].end] for each in fresh)
        fresh = (set(map(int, set(REFERENCE.findall(text)))) & known.keys()) - ids
        ids = ids | fresh
    return ids


def _in_order(ids: set[int], known: dict[int, Statement]) -> list[Statement]:
    return [found for found in known.values() if found.id in ids]
