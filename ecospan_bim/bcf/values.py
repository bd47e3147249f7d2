"""Text, numbers, dates and GUIDs, to and from XML. What is read is made fit to be written again."""

import math
import re
import uuid
from datetime import UTC, datetime, timedelta

from lxml import etree

Element = etree._Element

IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NAMESPACE = uuid.UUID("6d1f0c52-7b0e-4a53-9a43-3c1e5f8b2d74")
_MAX_UTC_OFFSET = timedelta(hours=14)
"""XML Schema allows no time zone further from UTC."""


def clean(text: str) -> str:
    """The text without the characters that XML forbids."""
    return _FORBIDDEN.sub(" ", text).strip()


def word(text: str) -> str:
    """Clean text on one line. A status or a label must read the same in an attribute, an element and the extensions."""
    return " ".join(clean(text).split())


def derived(text: str) -> str:
    """A GUID that is always the same for the same text."""
    return str(uuid.uuid5(_NAMESPACE, ascii(text)))


def as_guid(text: str) -> str:
    """In lower case. Text that is no GUID always gives the same one, so that references to it hold."""
    try:
        return str(uuid.UUID(text.strip()))
    except ValueError:
        return derived(text.strip())


def as_date(text: str) -> datetime | None:
    """A time without a zone is taken as UTC. One in a zone that XML cannot write is converted to UTC."""
    try:
        date = datetime.fromisoformat(text.strip())
        utc = date.astimezone(UTC) if date.tzinfo else date.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None
    offset = date.utcoffset()
    return date if offset and abs(offset) <= _MAX_UTC_OFFSET and not offset % timedelta(minutes=1) else utc


def stamp(date: datetime) -> str:
    """The date as BCF writes it, in UTC."""
    return (date.astimezone(UTC) if date.tzinfo else date).replace(tzinfo=None).isoformat() + "Z"


def as_number(text: str, default: float = 0.0) -> float:
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return default
    return number if math.isfinite(number) else default


def as_index(text: str) -> int | None:
    return int(text) if re.fullmatch(r"[+-]?[0-9]{1,9}", text) else None


def text_of(parent: Element, path: str) -> str:
    return (parent.findtext(path) or "").strip()


def flag_of(element: Element, name: str, default: bool) -> bool:
    """The versions differ in the letter case of some attributes."""
    values = (str(value).strip().lower() for key, value in element.attrib.items() if str(key).lower() == name.lower())
    return {"true": True, "1": True, "false": False, "0": False}.get(next(values, ""), default)


def each(parent: Element, *paths: str) -> list[Element]:
    return [element for path in paths for element in parent.findall(path)]


def add(parent: Element, tag: str, **attributes: str | bool) -> Element:
    """Adds a child element. Blank attributes are left out."""
    spelt = {name: str(value).lower() if isinstance(value, bool) else word(value) for name, value in attributes.items()}
    return etree.SubElement(parent, tag, {name: value for name, value in spelt.items() if value})


def put(parent: Element, **values: str | float | datetime | None) -> None:
    """Adds a child for each value that is not blank."""
    for tag, value in values.items():
        if value is not None and (text := stamp(value) if isinstance(value, datetime) else clean(str(value))):
            add(parent, tag).text = text


def document(root: Element) -> bytes:
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="utf-8", pretty_print=True)
