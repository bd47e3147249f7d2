"""STEP text as bytes: finding statements without parsing them, and spelling values."""

import re
from typing import NamedTuple

# `\S\` takes any next character, even a lone apostrophe. A doubled apostrophe reads as two strings in a row.
_QUOTED = rb"'[^'\\]*+(?:'|(?:[^'\\]++|\\\\|\\S\\.|\\X[24]\\[0-9A-Fa-f]*+\\X0\\|\\P[A-I]\\|\\)*+')"
_STRING = re.compile(rb"(%b)" % _QUOTED, re.DOTALL)
_STRING_OR_COMMENT = re.compile(rb"(%b|/\*.*?\*/)" % _QUOTED, re.DOTALL)
_HEAD = re.compile(rb"\s*#(\d+)\s*=\s*(\w*)\s*\(")
REFERENCE = re.compile(rb"#(\d+)")
_UNPRINTABLE = re.compile(r"[^ -~\U00010000-\U0010ffff]+|[\U00010000-\U0010ffff]+")
_SURROGATE = re.compile("[\ud800-\udfff]")


def masked(data: bytes) -> bytes:
    """The text in upper case with every offset kept, its strings filled with apostrophes and its comments blank."""
    pieces = (_STRING_OR_COMMENT if b"*/" in data else _STRING).split(data)
    pieces[1::2] = [(b"'" if piece[0] == 39 else b" ") * len(piece) for piece in pieces[1::2]]
    return b"".join(pieces).upper()


class Statement(NamedTuple):
    """`#id=KIND(arguments);`, which lies at `start:end`. Its arguments begin at `opening`."""

    id: int
    kind: bytes
    start: int
    opening: int
    end: int


def statement_at(mask: bytes, offset: int) -> Statement | None:
    """The statement around an offset."""
    match = _HEAD.match(mask, mask.rfind(b";", 0, offset) + 1)
    if not match:
        return None
    return Statement(int(match[1]), match[2], match.start(1) - 1, match.end(), mask.find(b";", offset) + 1)


def highest_id(mask: bytes) -> int:
    """The greatest number after a `#`. One near the end is likely to be close, so only greater ones are read."""
    last = str(max(map(int, REFERENCE.findall(mask, max(len(mask) - 2000, 0))), default=0))
    greater = [rf"{last[:i]}[{int(d) + 1}-9]\d{{{len(last) - i - 1}}}" for i, d in enumerate(last) if d != "9"]
    pattern = "|".join([rf"\d{{{len(last) + 1},}}", *greater])
    return max(map(int, [last, *re.findall(f"#0*+({pattern})".encode(), mask)]))


def _escape(match: re.Match[str]) -> str:
    run = _SURROGATE.sub("\ufffd", match[0]).replace("\0", " ")
    size, codec = (4, "utf-32-be") if run[0] > "\uffff" else (2, "utf-16-be")
    return f"\\X{size}\\{run.encode(codec).hex().upper()}\\X0\\"


def string(text: str) -> str:
    """A STEP string, in ASCII."""
    return "'" + _UNPRINTABLE.sub(_escape, text.replace("\\", "\\\\").replace("'", "''")) + "'"


def real(value: float) -> str:
    """A STEP real, which must have a decimal point."""
    digits, _, exponent = f"{value + 0.0:.9G}".partition("E")
    return (digits if "." in digits else digits + ".") + (exponent and f"E{exponent}")
