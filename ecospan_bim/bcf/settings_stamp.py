"""A run's settings in a few words, short enough for the record in each topic."""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any, NamedTuple

_MAX_PACKED_LENGTH = 600
"""Characters. Longer settings would swamp a topic's description, so only results.json holds them."""
_MAX_UNPACKED_BYTES = 100_000
"""Far more than so few characters of real settings unpack to."""


class SettingsStamp(NamedTuple):
    """The name of the settings' `file`, a `digest` that is blank if there were none, and their tables `packed`."""

    file: str = ""
    digest: str = ""
    packed: str = ""


def pack(tables: Mapping[str, Any]) -> str:
    """One word that no tool will alter, or nothing if it would be too long."""
    data = zlib.compress(json.dumps(tables, separators=(",", ":")).encode())
    word = base64.urlsafe_b64encode(data).decode().rstrip("=")
    return word if tables and len(word) <= _MAX_PACKED_LENGTH else ""


def unpack(word: str) -> dict[str, Any] | None:
    """None if the word is blank or damaged."""
    try:
        tables = json.loads(zlib.decompressobj().decompress(base64.urlsafe_b64decode(word + "=="), _MAX_UNPACKED_BYTES))
    except (ValueError, zlib.error, RecursionError):
        return None
    return tables if isinstance(tables, dict) else None
