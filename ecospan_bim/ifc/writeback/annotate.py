"""Adds `Ecospan_Results` to a model's own bytes. Saving through a parser would respell lines and drop others."""

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

from ...errors import OutputError
from ...model.files import ModelFile
from ...model.properties import Property
from ..step.lexer import head_pattern, highest_id, masked
from ..step.text import sniff
from . import earlier
from .entities import RESULTS, SUPERSEDED, SUPERSEDED_NOTE, Entities

_ELEMENT = head_pattern(rb"(?!IFCPROPERTY|IFCREL)\w++")
_WITH_GLOBAL_ID = re.compile(rb";\s*+%b\s*+('++)" % _ELEMENT)
_ANY_ELEMENT = re.compile(rb"%b\s*+('*)" % _ELEMENT)
_NEWLINE = re.compile(rb"\r\n|\n|\r")
_NOTE = [Property("Note", SUPERSEDED_NOTE, "text")]


def _end_of_data(mask: bytes) -> int:
    """Where the last section's ENDSEC is, or -1."""
    end = mask.find(b"END-ISO-10303-21")
    offset = mask.rfind(b"ENDSEC", 0, end if end >= 0 else len(mask))
    if offset < 0 or mask.find(b"DATA", 0, offset) < 0:
        return -1
    return offset


def _global_ids(data: bytes, mask: bytes, ids: Mapping[int, object]) -> dict[int, bytes]:
    """The first attribute of each of these entities that the file has. The quicker search nearly always finds all."""
    for pattern in (_WITH_GLOBAL_ID, _ANY_ELEMENT):
        found = {n: data[m.start(3) : m.end(3)] for m in pattern.finditer(mask) if (n := int(m[1])) in ids}
        if len(found) == len(ids):
            break
    return found


def _annotate(file: ModelFile, data: bytes, sets: Mapping[int, Sequence[Property]], timestamp: int) -> bytes:
    mask = masked(data)
    old = earlier.find(data, mask)
    if old.removed:
        data, mask = earlier.without(data, old.removed), earlier.without(mask, old.removed)
    if (end := _end_of_data(mask)) < 0:
        raise OutputError(f"cannot add results to {file.name}: its DATA section has no end")
    while data[end - 1] in b" \t":
        end -= 1

    # New ids start above dangling references too, which would otherwise point at the new lines.
    highest = max([highest_id(mask), *old.sets, *old.relations])
    entities = Entities(file, highest + 1, timestamp, old.application)
    _refill(entities, old)
    _add_results(entities, file, sets, _global_ids(data, mask, sets))
    first_newline = _NEWLINE.search(data, max(mask.find(b"DATA"), 0))
    newline = first_newline[0].decode() if first_newline else "\n"
    return b"".join([data[:end], newline.join([*entities.lines, ""]).encode("ascii"), data[end:]])


def _refill(entities: Entities, old: earlier.EarlierResults) -> None:
    """Writes a note at the id of each removed set or relation that the user's entities refer to."""
    for step_id in old.sets:
        entities.property_set(b"%d %b" % (step_id, SUPERSEDED.encode()), SUPERSEDED, _NOTE, step_id)
    for step_id, (*elements, target) in old.relations.items():
        entities.relation(b"%d" % step_id, ",".join(f"#{each}" for each in elements), f"#{target}", step_id)


def _add_results(
    entities: Entities, file: ModelFile, sets: Mapping[int, Sequence[Property]], guids: Mapping[int, bytes]
) -> None:
    seen: dict[bytes, int] = {}
    for step_id, properties in sorted(sets.items()):
        if step_id not in guids:
            raise OutputError(f"cannot add results to {file.name}: it has no element #{step_id}")
        if properties:
            guid = guids[step_id]
            seen[guid] = seen.get(guid, 0) + 1  # Exporters repeat GlobalIds.
            seed = b"%b %d" % (guid, seen[guid])
            entities.relation(seed, f"#{step_id}", entities.property_set(seed, RESULTS, properties))


def annotated(file: ModelFile, sets: Mapping[int, Sequence[Property]], created: datetime | None = None) -> bytes:
    """The file with a result set on each given element, by STEP id, in place of any earlier results.

    Every other byte stays as it was. `created` dates the sets, and is now unless given.
    """
    data, timestamp = file.content(), int((created or datetime.now(UTC)).timestamp())
    codec = sniff(data[:4])
    if not codec.startswith("utf-16"):
        return _annotate(file, data, sets, timestamp)  # The other encodings agree on ASCII, which is all that we add.
    whole = len(data) - len(data) % 2
    narrow = data[:whole].decode(codec, "surrogatepass").encode("utf-8", "surrogatepass")
    text = _annotate(file, narrow, sets, timestamp).decode("utf-8", "surrogatepass")
    return text.encode(codec, "surrogatepass") + data[whole:]
