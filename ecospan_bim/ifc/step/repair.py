"""Making a file's text safe for the parser.

ifcopenshell drops raw letters, can crash on a header, and at a slip of syntax stops and gives what it has so far as the
model. So slips that lose nothing are mended here, and the rest are refused.
"""

import math
import re
from collections.abc import Iterator

from ...errors import InputError
from . import lexer
from .lexer import COMMENT, GAP, NON_FINITE, NUMBER, STATEMENT, STRING
from .spelling import escaped, whole_file
from .text import PADDING

NOT_A_NUMBER = "1.E300"
"""Stands for NaN and the like, which the parser cannot hold. No length or load is taken at this size."""
_SCHEMAS = {"IFC2X3": "IFC2X3", "IFC4": "IFC4", "IFC4X1": "IFC4", "IFC4X2": "IFC4", "IFC4X3": "IFC4X3_ADD2"}
"""Each family, and the schema that it is parsed as. IFC4X1 and IFC4X2 add only roads and bridges to IFC4."""
_EDITION = re.compile(r"(?:_?(?:ADD\d|TC\d|RC\d|FINAL))+$")
"""An addendum, a corrigendum or a release candidate."""
_QUOTED_LENGTH = 60
"""Characters of a faulty line that a refusal quotes."""
_HEADER = re.compile(
    rf"{GAP}ISO-10303-21(?:[^'/D]++|{STRING}|{COMMENT}|/|D(?!ATA\s*[;(]))*+(?:DATA[^;]*+;)?", re.DOTALL | re.IGNORECASE
)
"""Everything up to the first statement."""
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']{0,40})'", re.IGNORECASE)
_ENDING = re.compile(rf"ENDSEC{GAP};{GAP}END-ISO-10303-21{GAP};{GAP}\Z", re.DOTALL)
_BETWEEN_STATEMENTS = re.compile(rf"{GAP}(?:ENDSEC\s*;{GAP}DATA[^;]*+;)?{GAP}", re.DOTALL)
_BACKSLASH = re.compile(r"\\(?:(\\|S\\[ -~]|P[A-I]\\)|X\\([0-9a-fA-F]{2})|X([24])\\([0-9a-fA-F]*)\\X0\\|)")
_MAYBE_NON_FINITE = re.compile(r"(?i)nan|inf|\.#|e\+?\d{3}")
_TOKEN = re.compile(rf"{STRING}|{COMMENT}|\.[A-Z]\w*+\.|({NON_FINITE}(?!\w)|{NUMBER})|[\w#]++", re.DOTALL)
"""Its one group is a number."""


class StepText:
    """A model's statements in ASCII, on the lines that they had. Raises InputError unless it starts and ends as IFC."""

    def __init__(self, name: str, text: str, max_nesting: int) -> None:
        self._name = name
        header, data = _header_and_data(name, text.rstrip(PADDING))
        self._schema, self._header_lines = _schema(name, header), header.count("\n")
        self._data = data = _in_ascii(data)
        # Taking out the strings is slow, so each test is first made with them in.
        if "ISO-10303-21" in data and "ISO-10303-21" in lexer.without_strings_or_comments(data):
            raise InputError(f"{name} holds more than one model, or the start of one and then another; export it again")
        too_deep = lexer.bracket_depth(data) > max_nesting
        if too_deep and lexer.bracket_depth(lexer.without_strings_or_comments(data)) > max_nesting:
            raise InputError(f"{name} nests brackets more than {max_nesting} deep, or leaves them open")

    @property
    def text(self) -> str:
        return whole_file(self._schema, self._data)

    @property
    def last_id(self) -> int:
        """The id of the last statement, or 0 where that is not plain to see."""
        last_end = max(self._data.rfind(";"), 0)
        match = STATEMENT.match(self._data, self._data.rfind(";", 0, last_end) + 1)
        return int(match[1]) if match and _BETWEEN_STATEMENTS.fullmatch(self._data, match.end()) else 0

    def mend(self) -> set[int]:
        """Reads every statement, which is slow. Returns the ids of those that held NaN or infinity."""
        bodies: dict[int, str] = {}
        non_finite = set()
        for match in self._statements():
            step_id, body = int(match[1]), match[2]
            bare = lexer.without_strings_or_comments(body)
            closed = bare.count("(") == bare.count(")") and bare.rstrip().endswith(")")
            if not closed or not 0 < step_id <= lexer.MAX_ID:
                raise self._refusal(match.start(1) - 1, "is not valid IFC")
            if _MAYBE_NON_FINITE.search(bare, bare.index("(")):
                body = _TOKEN.sub(_finite, body)
                if body != match[2]:
                    non_finite.add(step_id)
            if bodies.setdefault(step_id, body) != body:
                raise self._refusal(match.start(1) - 1, f"defines #{step_id} a second time")
        self._data = "".join([f"#{step_id}={body};\n" for step_id, body in bodies.items()])
        return non_finite

    def _statements(self) -> Iterator[re.Match[str]]:
        """The statements of every DATA section."""
        data, position = self._data, 0
        while True:
            match = STATEMENT.match(data, position)
            if not match:
                gap = _BETWEEN_STATEMENTS.match(data, position)
                assert gap
                if gap.end() == len(data):
                    return
                match = STATEMENT.match(data, gap.end())
                if not match:
                    raise self._refusal(gap.end(), "is not valid IFC")
            yield match
            position = match.end()

    def _refusal(self, offset: int, fault: str) -> InputError:
        line = self._header_lines + self._data.count("\n", 0, offset) + 1
        start = self._data[offset : offset + _QUOTED_LENGTH].partition("\n")[0].strip()
        return InputError(f"{self._name} is damaged: line {line} {fault}: {start!a}; export or copy it again")


def _header_and_data(name: str, text: str) -> tuple[str, str]:
    cut_short = InputError(f"{name} is cut short: it does not end with END-ISO-10303-21; export or copy it again")
    header = _HEADER.match(text)
    if not header:
        start = text.lstrip()
        if "ISO-10303-21".startswith(start) or start.startswith("/*"):
            raise cut_short
        raise InputError(f"{name} is not an IFC file")
    last_line = max(text.rfind("END-ISO-10303-21"), 0)
    ending = _ENDING.match(text, max(text.rfind("ENDSEC", 0, last_line), 0))
    if not ending:
        raise cut_short
    if header.end() > ending.start() or not header[0].endswith(";"):
        raise InputError(f"{name} has no DATA section, or a quotation mark in its header is not closed")
    return header[0], text[header.end() : ending.start()]


def _schema(name: str, header: str) -> str:
    schema = _SCHEMA.search(lexer.without_comments(header))
    family = _EDITION.sub("", schema[1].strip().upper()) if schema else ""
    if family not in _SCHEMAS:
        found = f"has schema {schema[1]!r}" if schema else "names no schema"
        raise InputError(f"{name} {found}; IFC2X3, IFC4 and IFC4X3 are read")
    return _SCHEMAS[family]


def _in_ascii(data: str) -> str:
    if "\\" in data:
        data = _BACKSLASH.sub(_valid_escape, data)
    if not data.isascii():
        data = re.sub(r"[^\0-\x7f]+", lambda match: escaped(match[0]), data)
    return data


def _valid_escape(match: re.Match[str]) -> str:
    """A backslash that starts no escape, as in a Windows path, is meant as itself."""
    already_valid, byte, size, digits = match.groups()
    if byte:
        return "\\X\\" + byte.upper() if byte != "00" else " "
    if size:
        return escaped(bytes.fromhex(digits[: len(digits) // 2 * 2]).decode(f"utf-{int(size) * 8}-be", "replace"))
    return match[0] if already_valid else "\\\\"


def _finite(token: re.Match[str]) -> str:
    try:
        return token[0] if token[1] is None or math.isfinite(float(token[1])) else NOT_A_NUMBER
    except ValueError:
        return NOT_A_NUMBER
