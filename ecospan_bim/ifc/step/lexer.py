"""The tokens and statements of STEP text. Reading a model and writing results into one both go by these."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

# `\S\` takes any next character, even a lone apostrophe.
_ESCAPE = r"''|\\\\|\\S\\.|\\X[24]\\\w*+\\X0\\|\\P[A-I]\\|\\"
STRING = rf"'[^'\\]*+(?:(?:{_ESCAPE})[^'\\]*+)*+'"
COMMENT = r"/\*.*?\*/"
GAP = rf"(?:\s++|{COMMENT})*+"
"""What may stand between any two tokens."""
NUMBER = r"[+-]?+\d++(?:\.\d*+)?+(?:[eE][+-]?+\d++)?+|[+-]?+\.\d++(?:[eE][+-]?+\d++)?+"
NON_FINITE = r"[+-]?+(?i:\d\.#[a-z]++\d*+|nan(?:\(\w*+\))?+|inf(?:inity)?+)\.?+"
"""The ways in which C libraries print NaN and infinity, such as `-1.#IND`."""
_VALUE = rf'\#\d{{1,10}}+|[$*]|{STRING}|\.\w++\.|"\w*+"|{NON_FINITE}|{NUMBER}|\({GAP}\)'
_OPENING = rf"(?:IFC\w++{GAP})?+\((?!{GAP}\)){GAP}"
_ARGUMENT = rf"(?:{_OPENING})*+(?:{_VALUE}){GAP}(?:\){GAP})*+(?:,{GAP}|(?=;))"
STATEMENT = re.compile(
    rf"{GAP}\#(\d{{1,10}}+){GAP}={GAP}(\w++{GAP}(?=\()(?:{_ARGUMENT})++);", re.DOTALL | re.IGNORECASE | re.ASCII
)
"""A whole statement, with its id and its body as groups. It does not count the brackets."""
REFERENCE = re.compile(rb"#(\d+)")
MAX_ID = 2**31 - 1
"""The greatest id that the parser can hold."""

_STRING_OR_COMMENT = re.compile(f"{STRING}|{COMMENT}", re.DOTALL)
_SPLIT_AT_STRINGS = re.compile(f"({STRING})".encode(), re.DOTALL)
_SPLIT_AT_BOTH = re.compile(f"({STRING}|{COMMENT})".encode(), re.DOTALL)
_APOSTROPHE = ord("'")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"()"))
_TAIL = 2000
"""Bytes at the end of a file, whose greatest id is the first guess at the greatest of all."""


def without_strings_or_comments(text: str) -> str:
    return _STRING_OR_COMMENT.sub("", text) if "'" in text or "/" in text else text


def without_comments(text: str) -> str:
    return _STRING_OR_COMMENT.sub(lambda match: match[0] if match[0][0] == "'" else "", text)


def bracket_depth(text: str) -> int:
    """How deep the brackets of an ASCII text nest, counting those in strings and comments."""
    brackets = np.frombuffer(text.encode("ascii").translate(None, _NOT_BRACKETS), dtype=np.int8)
    steps = np.where(brackets == ord("("), np.int8(1), np.int8(-1))
    return int(steps.cumsum(dtype=np.int32).max(initial=0))


def masked(data: bytes) -> bytes:
    """The text in upper case with every offset kept, its strings filled with apostrophes and its comments blank.

    Whatever a search finds in this mask is syntax, and never a user's text that looks like it.
    """
    pieces = (_SPLIT_AT_BOTH if b"*/" in data else _SPLIT_AT_STRINGS).split(data)
    pieces[1::2] = [(b"'" if piece[0] == _APOSTROPHE else b" ") * len(piece) for piece in pieces[1::2]]
    return b"".join(pieces).upper()


def head_pattern(kind: bytes = rb"\w*+") -> bytes:
    """The pattern of `#id=KIND(` in a mask, with the id and the kind as groups."""
    return rb"#(\d++)\s*+=\s*+(%b)\s*+\(" % kind


_HEAD = re.compile(rb"\s*" + head_pattern())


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


def statements_of(mask: bytes, kinds: bytes) -> Iterator[Statement]:
    """The statements whose kind matches a pattern, in the order of the file."""
    for match in re.finditer(head_pattern(kinds) + rb"([^;]*);", mask):
        yield Statement(int(match[1]), match[2], match.start(), match.start(3), match.end())


def highest_id(mask: bytes) -> int:
    """The greatest number after a `#`. One near the end is likely to be close, so only greater ones are read."""
    last = str(max(map(int, REFERENCE.findall(mask, max(len(mask) - _TAIL, 0))), default=0))
    longer = rf"\d{{{len(last) + 1},}}"
    greater = [rf"{last[:i]}[{int(d) + 1}-9]\d{{{len(last) - i - 1}}}" for i, d in enumerate(last) if d != "9"]
    pattern = "|".join([longer, *greater])
    return max(map(int, [last, *re.findall(f"#0*+({pattern})".encode(), mask)]))
