"""Opening a model, or refusing it with one clear line."""

import os
import re
import zipfile
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import IO, Any

import ifcopenshell

from ..errors import InputError
from ..model.files import ModelFile
from .several_files.inputs import NamedPath, default_name
from .shared_log import LOG_LOCK
from .step.lexer import MAX_ID
from .step.repair import StepText
from .step.text import PADDING, decode

MAX_BYTES = 2_000_000_000
"""The largest file that is read, and the largest model inside a zip."""
MAX_NESTING = 100
"""How deep brackets, placements, assemblies, mapped items and boolean operations may nest."""

Entity = Any
_PARSER_CAN_CRASH = ifcopenshell.version.startswith("0.8")
"""Version 0.8 can crash on bad syntax, so it is given only text that has been read through."""
_PEEK = 1 << 16
"""Bytes that are read to tell whether a file is IFC at all."""
_QUOTED_LENGTH = 120
"""Characters of the parser's complaint that a refusal quotes."""
_MAC_METADATA = re.compile(r"(^|[/\\])\._")
"""macOS packs a `._name` beside each file."""
_HARMLESS = re.compile(r"(?i)non-unique (GlobalId|guid)|Inconsistent aggregate valuation")
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "not an IFC file, but a program's own, such as a Revit project; export it as .ifc",
    b"\x1f\x8b": "packed with gzip; unpack it first",
    b"version https://git-lfs": "a Git LFS pointer, not the model; run git lfs pull",
    **dict.fromkeys((b"\xff\xfe\0\0", b"\0\0\xfe\xff"), "in UTF-32; save it as UTF-8"),
}


@dataclass(eq=False)
class OpenModel:
    """`damaged` holds the ids of entities that refer to something missing from the file, or hold no number."""

    ifc: Any
    file: ModelFile
    damaged: set[int] = field(default_factory=set)
    complaints: int = 0


def open_model(source: Any, position: int = 0) -> OpenModel:
    """Takes a path, an open ifcopenshell file, or a pair of a name and an open file."""
    if isinstance(source, str | os.PathLike):
        return _open_path(Path(source), source.name if isinstance(source, NamedPath) else Path(source).name)
    name, ifc = source if isinstance(source, tuple) else (default_name(position), source)
    if not isinstance(ifc, ifcopenshell.file):
        raise InputError(f"expected a path or an open IFC file, not {type(ifc).__name__}")
    text = ifc.to_string if hasattr(ifc, "to_string") else ifc.wrapped_data.to_string
    return OpenModel(ifc, ModelFile(name, ifc.schema, lambda: text().encode()))


def _open_path(path: Path, name: str) -> OpenModel:
    data = _read(path)
    ifc, log, damaged = _parse_to_the_end(name, StepText(name, decode(data), MAX_NESTING))
    errors = [line for line in log if line.lower().startswith("[error]")]
    complaints = len(errors) + len(damaged)
    damaged |= {int(number) for line in errors for number in re.findall(r"used by instance #(\d+)", line)}
    return OpenModel(ifc, ModelFile(name, ifc.schema, lambda: data, path, modified=_saved(path)), damaged, complaints)


def _saved(path: Path) -> datetime | None:
    try:
        return datetime.fromtimestamp(int(path.stat().st_mtime), UTC)
    except (OSError, OverflowError, ValueError):  # Some drives give no date, or an impossible one.
        return None


def _parse_to_the_end(name: str, step: StepText) -> tuple[Any, list[str], set[int]]:
    """The model, the parser's log, and the ids that held NaN. Mending is slow, so the text is first tried as it is."""
    if not _PARSER_CAN_CRASH:
        ifc, log = _parse(step)
        if ifc is not None and not log and _holds(ifc, step.last_id):
            return ifc, log, set()
        del ifc
    non_finite = step.mend()
    ifc, log = _parse(step)
    if ifc is None or (step.last_id and not _holds(ifc, step.last_id) and not _all_skipped(log)):
        complaint = log[-1].rpartition("] ")[2][:_QUOTED_LENGTH] if log else ""
        raise InputError(f"{name} cannot be parsed as IFC: {complaint}")
    return ifc, log, non_finite


def _parse(step: StepText) -> tuple[Any, list[str]]:
    """The model, or None, and what the parser had against it."""
    try:
        with LOG_LOCK:
            ifcopenshell.get_log()
            ifc = ifcopenshell.file.from_string(step.text)
            log = [line for line in ifcopenshell.get_log().splitlines() if not _HARMLESS.search(line)]
    except MemoryError:
        raise
    except Exception as error:  # The parser raises bare RuntimeErrors among others.
        return None, [" ".join(str(error).split())]
    return ifc, log


def _holds(ifc: Any, key: int) -> bool:
    try:
        return 0 < key <= MAX_ID and ifc.by_id(key) is not None
    except RuntimeError:
        return False


def _all_skipped(log: list[str]) -> bool:
    """Whether the parser went on to the end, and only passed over what it did not know."""
    return bool(log) and all("not found" in line or "not valid for type" in line for line in log)


def _read(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not an IFC file")
        with path.open("rb") as stream:
            if stream.peek(2)[:2] != b"PK":
                return _content(path.name, stream, os.fstat(stream.fileno()).st_size, "is")
            with zipfile.ZipFile(stream) as archive:
                entry = _only_model(path.name, archive)
                with archive.open(entry) as packed:
                    return _content(path.name, packed, entry.file_size, "unpacks to")
    except FileNotFoundError:
        raise InputError(f"{path} does not exist") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Each way of packing has errors of its own.
        raise InputError(f"{path.name} is a damaged, cut-short or encrypted zip: {error}") from None


def _only_model(name: str, archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    entries = [e for e in archive.infolist() if not e.is_dir() and not _MAC_METADATA.search(e.filename)]
    models = [entry for entry in entries if entry.filename.lower().endswith(".ifc")]
    if len(models) == 1:
        return models[0]
    names = [entry.filename for entry in models or entries]
    listed = ", ".join(names[:3]) + (", ..." if len(names) > 3 else "")
    if models:
        raise InputError(f"{name} holds {len(models)} models ({listed}); unpack it, and name those to check together")
    raise InputError(f"{name} is a zip with no .ifc file in it" + (f", only {listed}" if names else ""))


def _other_format(start: bytes, text: str) -> str:
    if text.startswith("<"):
        return "XML, which is not read; export it as .ifc"
    return next((kind for mark, kind in _OTHER_FILES.items() if start.startswith(mark)), "not an IFC file")


def _content(name: str, stream: IO[bytes], size: int, verb: str) -> bytes:
    """Its size and its first bytes are judged before the rest is read."""
    if size > MAX_BYTES:
        raise InputError(f"{name} {verb} over the limit of {MAX_BYTES / 1e9:g} GB; export it in parts")
    start = stream.read(_PEEK)
    text = decode(start).strip(PADDING)
    if not text and len(start) < _PEEK:
        raise InputError(f"{name} is empty")
    if not text or not any(text.startswith(mark) or mark.startswith(text) for mark in ("ISO-10303-21", "/*")):
        raise InputError(f"{name} is {_other_format(start, text)}")
    return start + stream.read(max(size - len(start), 0) if size else MAX_BYTES)
