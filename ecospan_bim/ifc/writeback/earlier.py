"""Finds the results of an earlier check by what they are, as another tool may have renumbered and respelt them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ..step.statements import REFERENCE, Statement, statement_at
from .entities import APPLICATION, RESULTS, SUPERSEDED

_SET, _RELATION = b"IFCPROPERTYSET", b"IFCRELDEFINESBYPROPERTIES"
_PARTS = (
    b"PROPERTYSINGLEVALUE|OWNERHISTORY|APPLICATION|PERSON|ORGANIZATION|PERSONANDORGANIZATION|SIUNIT"
    b"|CONVERSIONBASEDUNIT|DERIVEDUNIT|DERIVEDUNITELEMENT|DIMENSIONALEXPONENTS|MEASUREWITHUNIT"
)
_CANDIDATE = re.compile(rb"#(\d+)\s*=\s*(%b|%b|IFC(?:%b))\s*\(([^;]*);" % (_SET, _RELATION, _PARTS))
_BEFORE_NAME = re.compile(rb"\s*'+\s*,\s*(?:#\d+|\$)\s*,\s*")
_RELATING = re.compile(rb",\s*#(\d+)\s*\)\s*;")
_USE = re.compile(rb"#(\d++)(?!\s*=)")


@dataclass
class Earlier:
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
        position = end + (2 if data.startswith(b"\r\n", end) else data.startswith((b"\n", b"\r"), end))
    return b"".join([*pieces, data[position:]])


def find(data: bytes, mask: bytes) -> Earlier:
    """Our sets and their relations, and the properties, units and owner that nothing else needs."""
    applications = [found.id for found, _ in _mentions(data, mask, APPLICATION, b"IFCAPPLICATION")]
    sets = {
        found.id
        for name in (RESULTS, SUPERSEDED)
        for found, offset in _mentions(data, mask, name, _SET)
        if _BEFORE_NAME.fullmatch(mask, found.opening, offset)
    }
    if not sets:
        return Earlier(application=next(iter(applications), None))

    known = {int(m[1]): Statement(int(m[1]), m[2], m.start(), m.start(3), m.end()) for m in _CANDIDATE.finditer(mask)}
    relations = {
        found.id: [int(number) for number in REFERENCE.findall(mask, mask.find(b"(", found.opening), found.end)]
        for found in known.values()
        if found.kind == _RELATION
        and (relating := _RELATING.search(mask, found.opening, found.end))
        and int(relating[1]) in sets
    }

    def needs(ids: set[int]) -> set[int]:
        """These entities and all that they lead to."""
        ids = fresh = ids & known.keys()
        while fresh:
            text = b"".join(mask[known[each].opening : known[each].end] for each in fresh)
            fresh = (set(map(int, set(REFERENCE.findall(text)))) & known.keys()) - ids
            ids = ids | fresh
        return ids

    def in_order(ids: set[int]) -> list[Statement]:
        return [found for found in known.values() if found.id in ids]

    roots = sets | relations.keys()
    ours = needs(roots)
    used = ours.intersection(map(int, set(_USE.findall(without(mask, in_order(ours))))))
    removed = ours - needs(used - roots)
    pinned = {each: targets for each, targets in relations.items() if each in used}
    return Earlier(
        removed=in_order(removed),
        sets=sorted((sets & used) | {targets[-1] for targets in pinned.values()}),
        relations=pinned,
        application=next((each for each in applications if each not in removed), None),
    )
