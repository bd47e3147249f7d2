"""Spelling values, and whole files, in STEP."""

import re

_UNPRINTABLE = re.compile(r"[^ -~\U00010000-\U0010ffff]+|[\U00010000-\U0010ffff]+")
_SURROGATE = re.compile("[\ud800-\udfff]")
_HEADER = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('{}'));"


def escaped(letters: str) -> str:
    """Any letters as one hexadecimal escape. NUL becomes a space, because the parser cannot hold it."""
    if not letters:
        return ""
    letters = _SURROGATE.sub("\ufffd", letters).replace("\0", " ")
    size, codec = (4, "utf-32-be") if max(letters) > "\uffff" else (2, "utf-16-be")
    return f"\\X{size}\\{letters.encode(codec).hex().upper()}\\X0\\"


def string(text: str) -> str:
    """A STEP string, in ASCII."""
    doubled = text.replace("\\", "\\\\").replace("'", "''")
    return "'" + _UNPRINTABLE.sub(lambda match: escaped(match[0]), doubled) + "'"


def real(value: float) -> str:
    """A STEP real, which must have a decimal point."""
    digits, _, exponent = f"{value + 0.0:.9G}".partition("E")
    if "." not in digits:
        digits += "."
    return f"{digits}E{exponent}" if exponent else digits


def whole_file(schema: str, statements: str) -> str:
    """The statements under a header that names the schema and nothing else."""
    return f"ISO-10303-21;HEADER;{_HEADER.format(schema)}ENDSEC;DATA;{statements}ENDSEC;END-ISO-10303-21;\n"
