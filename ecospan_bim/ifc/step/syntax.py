"""STEP text that the parser reads whole.

ifcopenshell drops raw letters, can crash on a header, and at a slip of syntax stops and gives what it has so far as the
model. So slips that lose nothing are mended here, and the rest are refused.
"""

import math
import re

import numpy as np

from ...errors import InputError

NOT_A_NUMBER = "1.E300"
"""Stands for NaN and the like, which the parser cannot hold. No length or load is taken at this size."""
_SCHEMAS = ("IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3", "IFC4X3_ADD1", "IFC4X3_ADD2", "IFC4X3_TC1")
_HEADER = (
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('{}'));ENDSEC;"
)
_STRING = r"'(?:[^'\\]++|''|\\\\|\\S\\.|\\X[24]\\\w*+\\X0\\|\\P[A-I]\\|\\)*+'"
_COMMENT = r"/\*.*?\*/"
_GAP = rf"(?:\s++|{_COMMENT})*+"
_WORDS = re.compile(f"{_STRING}|{_COMMENT}", re.DOTALL)
_START = re.compile(rf"{_GAP}ISO-10303-21", re.DOTALL)
_HEAD = re.compile(
    rf"{_START.pattern}(?:[^'/D]++|{_STRING}|{_COMMENT}|/|D(?!ATA\s*[;(]))*+(?:DATA[^;]*+;)?", re.DOTALL | re.IGNORECASE
)
_END = re.compile(rf"ENDSEC{_GAP};{_GAP}END-ISO-10303-21{_GAP};{_GAP}\Z", re.DOTALL)
_BACKSLASH = re.compile(r"\\(?:(\\|S\\[ -~]|P[A-I]\\)|X\\([0-9a-fA-F]{2})|X([24])\\([0-9a-fA-F]*)\\X0\\|)")
_NUMBER = r"[+-]?+\d++(?:\.\d*+)?+(?:[eE][+-]?+\d++)?+|[+-]?+\.\d++(?:[eE][+-]?+\d++)?+"
_NO_NUMBER = r"[+-]?+(?i:\d\.#[a-z]++\d*+|nan(?:\(\w*+\))?+|inf(?:inity)?+)\.?+"
_VALUE = rf'\#\d{{1,10}}+|[$*]|{_STRING}|\.\w++\.|"\w*+"|{_NO_NUMBER}|{_NUMBER}|\({_GAP}\)'
_STATEMENT = re.compile(
    rf"{_GAP}\#(\d{{1,10}}+){_GAP}={_GAP}(\w++{_GAP}(?=\()"
    rf"(?:(?:(?:IFC\w++{_GAP})?+\((?!{_GAP}\)){_GAP})*+(?:{_VALUE}){_GAP}(?:\){_GAP})*+(?:,{_GAP}|(?=;)))++);",
    re.DOTALL | re.IGNORECASE | re.ASCII,
)
_BETWEEN = re.compile(rf"{_GAP}(?:ENDSEC\s*;{_GAP}DATA[^;]*+;)?{_GAP}", re.DOTALL)
_SUSPECT = re.compile(r"(?i)nan|inf|\.#|e\+?\d{3}")
_TOKEN = re.compile(rf"{_STRING}|{_COMMENT}|\.[A-Z]\w*+\.|({_NO_NUMBER}(?!\w)|{_NUMBER})|[\w#]++", re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"()"))


class Step:
    """A model's statements in ASCII, on the lines that they had. Raises InputError unless it starts and ends as IFC."""

    def __init__(self, name: str, text: str, deepest: int) -> None:
        self._name, text = name, text.rstrip("\ufffd\0\x1a \t\r\n")
        if not (head := _HEAD.match(text)):
            cut = "ISO-10303-21".startswith(text.lstrip()) or text.lstrip().startswith("/*")
            raise self._cut() if cut else InputError(f"{name} is not an IFC file")
        end = _END.match(text, max(text.rfind("ENDSEC", 0, max(text.rfind("END-ISO-10303-21"), 0)), 0))
        if not end:
            raise self._cut()
        schema = re.search(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']{0,40})'", _without_comments(head[0]), re.IGNORECASE)
        if head.end() > end.start() or not head[0].endswith(";"):
            raise InputError(f"{name} has no DATA section, or a quotation mark in its header is not closed")
        if not schema or schema[1].upper() not in _SCHEMAS:
            found = f"has schema {schema[1]!r}" if schema else "names no schema"
            raise InputError(f"{name} {found}; IFC2X3, IFC4 and IFC4X3 are read")
        self._schema, self._lines = schema[1].upper(), head[0].count("\n")
        data = text[head.end() : end.start()]
        if "\\" in data:
            data = _BACKSLASH.sub(_backslash, data)
        if not data.isascii():
            data = re.sub(r"[^\0-\x7f]+", lambda match: _escaped(match[0]), data)
        if "ISO-10303-21" in data and "ISO-10303-21" in _WORDS.sub("", data):
            raise InputError(f"{name} holds more than one model, or the start of one and then another; export it again")
        if _nesting(data) > deepest and _nesting(_WORDS.sub("", data)) > deepest:
            raise InputError(f"{name} nests brackets more than {deepest} deep, or leaves them open")
        self._data = data

    def _cut(self) -> InputError:
        return InputError(f"{self._name} is cut short: it does not end with END-ISO-10303-21; export or copy it again")

    @property
    def text(self) -> str:
        return "".join([_HEADER.format(self._schema), "DATA;", self._data, "ENDSEC;END-ISO-10303-21;\n"])

    @property
    def last_id(self) -> int:
        """Of the last statement, or 0 where that is not plain to see."""
        match = _STATEMENT.match(self._data, self._data.rfind(";", 0, max(self._data.rfind(";"), 0)) + 1)
        return int(match[1]) if match and _BETWEEN.fullmatch(self._data, match.end()) else 0

    def mend(self) -> set[int]:
        """Reads every statement, which is slow. Returns the ids of those that held something other than a number."""
        statements: dict[int, str] = {}
        data, position, spoilt = self._data, 0, set()
        while True:
            if not (match := _STATEMENT.match(data, position)):
                gap = _BETWEEN.match(data, position)
                assert gap
                if gap.end() == len(data):
                    break
                if not (match := _STATEMENT.match(data, gap.end())):
                    raise self._refusal(gap.end(), "is not valid IFC")
            key, body, position = int(match[1]), match[2], match.end()
            bare = _WORDS.sub("", body) if "'" in body or "/" in body else body
            if bare.count("(") != bare.count(")") or not bare.rstrip().endswith(")") or not 0 < key < 2**31:
                raise self._refusal(match.start(1) - 1, "is not valid IFC")
            if _SUSPECT.search(bare, bare.index("(")) and (finite := _TOKEN.sub(_finite, body)) != body:
                body = finite
                spoilt.add(key)
            if statements.setdefault(key, body) != body:
                raise self._refusal(match.start(1) - 1, f"defines #{key} a second time")
        self._data = "".join([f"#{key}={body};\n" for key, body in statements.items()])
        return spoilt

    def _refusal(self, offset: int, fault: str) -> InputError:
        line = self._lines + self._data.count("\n", 0, offset) + 1
        start = self._data[offset : offset + 60].partition("\n")[0].strip()
        return InputError(f"{self._name} is damaged: line {line} {fault}: {start!a}; export or copy it again")


def _without_comments(text: str) -> str:
    return _WORDS.sub(lambda match: match[0] if match[0][0] == "'" else "", text)


def _escaped(letters: str) -> str:
    if max(letters, default="") > "\uffff":
        return "\\X4\\" + letters.encode("utf-32-be", "replace").hex().upper() + "\\X0\\"
    return letters and "\\X2\\" + letters.encode("utf-16-be", "replace").hex().upper() + "\\X0\\"


def _backslash(match: re.Match[str]) -> str:
    """One that starts no escape, as in a Windows path, is meant as itself."""
    kept, byte, size, digits = match.groups()
    if byte:
        return "\\X\\" + byte.upper() if byte != "00" else " "
    if size:
        letters = bytes.fromhex(digits[: len(digits) // 2 * 2]).decode(f"utf-{int(size) * 8}-be", "replace")
        return _escaped(letters.replace("\0", " "))
    return match[0] if kept else "\\\\"


def _finite(match: re.Match[str]) -> str:
    try:
        return match[0] if match[1] is None or math.isfinite(float(match[1])) else NOT_A_NUMBER
    except ValueError:
        return NOT_A_NUMBER


def _nesting(text: str) -> int:
    brackets = text.encode("ascii").translate(None, _NOT_BRACKETS)
    steps = np.frombuffer(brackets, dtype=np.int8) * -2 + 81  # "(" gives 1, and ")" gives -1.
    return int(steps.cumsum(dtype=np.int32).max(initial=0))
