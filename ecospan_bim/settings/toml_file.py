"""Reading a settings file as any text editor saves it."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from ..errors import InputError

MAX_BYTES = 10_000_000
"""A larger file is not read. It is more likely a model that was given by mistake."""
_MAX_QUOTED_LENGTH = 80
"""Characters of a faulty line that an error message quotes."""


def read_toml(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read settings {path}: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path.name} is over {MAX_BYTES // 10**6} MB, too large to be a settings file")
    text = _tidy(_decode(data))
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1 if place else -1].strip()[:_MAX_QUOTED_LENGTH]
        hint = "Put text and values with units in straight quotes, and write decimals with a point"
        raise InputError(f"{path.name} is not valid TOML: {error}: {line!r}. {hint}") from None


def _decode(data: bytes) -> str:
    """UTF-8 or UTF-16, with or without a byte order mark, or else Windows-1252."""
    try:
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return data.decode("utf-16")
        if b"\0" in data[:2]:
            return data.decode("utf-16-le" if data[0] else "utf-16-be")
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _tidy(text: str) -> str:
    """Mends what TOML refuses though its meaning is plain: old line endings, no-break spaces, `True` for `true`,
    and the fence around a block that was pasted from Markdown."""
    text = re.sub(r"\r\n?", "\n", text.rstrip("\0\x1a")).replace("\xa0", " ")
    text = re.sub(r"(?m)^```\w* *$", "", text)
    return re.sub(r"(?im)^([\w. \t-]+=[ \t]*)(true|false)\b", lambda match: match[1] + match[2].lower(), text)
