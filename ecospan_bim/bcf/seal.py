"""Telling a BCF file that is just as the check wrote it from one that a program has saved since."""

import hashlib
import io
import struct
import zipfile

from .description import parse
from .topics import Project

_LABEL = b"ecospan-bim sha256 "
_SEAL_LENGTH = len(_LABEL) + 64
_LENGTH_FIELD = struct.Struct("<H")
"""A zip ends in the length of its comment, and then the comment."""


def _seal(body: bytes) -> bytes:
    return _LABEL + hashlib.sha256(body).hexdigest().encode()


def sealed(archive: bytes) -> bytes:
    """A zip that has no comment, with a digest of its own bytes as the comment."""
    body = archive[: -_LENGTH_FIELD.size] + _LENGTH_FIELD.pack(_SEAL_LENGTH)
    return body + _seal(body)


def is_as_written(data: bytes, project: Project) -> bool:
    """`project` is what `data` holds."""
    return data[-_SEAL_LENGTH:] == _seal(data[:-_SEAL_LENGTH]) or _is_from_first_release(data, project)


def _is_from_first_release(data: bytes, project: Project) -> bool:
    """That release had no seal and recorded no numbers. It gave every entry one date, and Unix permissions 644."""
    if any(record.number for topic in project.topics if (record := parse(topic.description).record)):
        return False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = archive.infolist()
    permissions = {entry.external_attr >> 16 for entry in entries if not entry.is_dir()}
    return len({entry.date_time for entry in entries}) == 1 and permissions == {0o100644}
