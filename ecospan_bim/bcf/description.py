"""A topic's description: people's notes, then the issue in words, then its record."""

import html
import re
from dataclasses import replace
from typing import NamedTuple

from .record import OPENING, Record, digest, letters
from .record_reader import parse_record
from .values import as_number

LABELS = ("Fix", "Accepted", "Trade", "Storey", "Grid", "Rule")
_KEEP = "Leave this for the next check: "


class Description(NamedTuple):
    """`notes` is what people wrote before or after the check's text. If they wrote within it, it is `rewritten`."""

    message: str
    facts: dict[str, str]
    record: Record | None
    notes: str = ""
    rewritten: str = ""


def compose(message: str, facts: dict[str, str], record: Record, notes: str = "") -> str:
    """The whole description. Each line ends in a full stop and a space, for readers that drop line breaks."""
    lines = [message.strip(), *(f"{label}: {facts[label].strip()}" for label in LABELS if facts.get(label))]
    text = " \n".join(line if line.endswith((".", "!", "?")) else line + "." for line in lines if line)
    text = text.replace(OPENING, "[ecospan;")  # So that a name in the model cannot pass for a record.
    record = replace(record, text=f"{len(letters(text))}-{digest(letters(text))}")
    return " \n\n".join(filter(None, (notes, text, _KEEP + record.line)))


def rerecorded(description: str, record: Record) -> str:
    """The description with its record replaced, or added if it has none."""
    text, opening, rest = description.rpartition(OPENING)
    return text + record.line + rest.partition("]")[2] if opening else f"{description} \n\n{_KEEP}{record.line}"


def parse(description: str) -> Description:
    """Separates the check's own text from people's, by the length and the digest that the record holds."""
    text, opening, rest = description.rpartition(OPENING)
    record = parse_record(rest) if opening else None
    if not record:
        return Description(*_facts(description), None, rewritten=description)
    text = re.sub(r"\s*".join(_KEEP.split()) + r"\s*$", "", text).rstrip()
    length, _, written = record.text.partition("-")
    before, own = _last_letters(html.unescape(text), int(as_number(length)))
    after = rest.partition("]")[2].strip()
    if digest(letters(own)) != written:
        return Description(*_facts(text), record, after, text)
    return Description(*_facts(own), record, "\n".join(filter(None, (before.strip(), after))))


def _last_letters(text: str, count: int) -> tuple[str, str]:
    """Cuts a text at the start of the word that holds the `count`th letter from its end."""
    cut = len(text)
    while cut and (count > 0 or not (text[cut - 1].isalnum() or text[cut - 1].isspace())):
        cut -= 1
        count -= text[cut].isalnum()
    return text[:cut], text[cut:]


def _facts(text: str) -> tuple[str, dict[str, str]]:
    """The message, and the labelled lines that follow it."""
    facts = {}
    for label in reversed(LABELS):
        before, found, value = text.rpartition(f"{label}: ")
        if found:
            text, facts[label] = before, value.strip() if label == "Fix" else value.strip().removesuffix(".")
    return text.strip(), facts
