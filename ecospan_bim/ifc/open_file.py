"""Opening a model, or refusing it with one clear line."""

import os
import re
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

import ifcopenshell

from ..errors import InputError
from ..model.files import ModelFile
from .step.syntax import Step
from .step.text import decode

MAX_BYTES = 2_000_000_000
"""Of a file, and of the model inside a zip."""
MAX_NESTING = 100
"""Of brackets, placements, assemblies, mapped items and boolean operations."""

Entity = Any
_FRAGILE = ifcopenshell.version.startswith("0.8")
"""That parser can crash on bad syntax, so it is given only text that has been read through."""
_PEEK = 1 << 16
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
        return _open_path(Path(source))
    name, ifc = source if isinstance(source, tuple) else (f"model{position + 1 if position else ''}.ifc", source)
    if not isinstance(ifc, ifcopenshell.file):
        raise InputError(f"expected a path or an open IFC file, not {type(ifc).__name__}")
    text = ifc.to_string if hasattr(ifc, "to_string") else ifc.wrapped_data.to_string
    return OpenModel(ifc, ModelFile(name, ifc.schema, lambda: text().encode()))


def _open_path(path: Path) -> OpenModel:
    data = _read(path)
    step, damaged = Step(path.name, decode(data), MAX_NESTING), set[int]()
    ifc, log = (None, []) if _FRAGILE else _parse(step)
    if ifc is None or log or not _holds(ifc, step.last_id):
        del ifc
        damaged = step.mend()
        ifc, log = _parse(step)
        if ifc is None or (step.last_id and not _holds(ifc, step.last_id) and not _all_skipped(log)):
            raise InputError(f"{path.name} cannot be parsed as IFC: {log[-1].rpartition('] ')[2][:120] if log else ''}")
    log = [line for line in log if line.lower().startswith("[error]")]
    complaints = len(log) + len(damaged)
    damaged |= {int(number) for line in log for number in re.findall(r"used by instance #(\d+)", line)}
    return OpenModel(ifc, ModelFile(path.name, ifc.schema, lambda: data, path), damaged, complaints)


def _parse(step: Step) -> tuple[Any, list[str]]:
    """The model, or None, and what the parser had against it."""
    ifcopenshell.get_log()
    try:
        ifc = ifcopenshell.file.from_string(step.text)
        log = [line for line in ifcopenshell.get_log().splitlines() if not _HARMLESS.search(line)]
    except MemoryError:
        raise
    except Exception as error:  # The parser raises bare RuntimeErrors among others.
        return None, [" ".join(str(error).split())]
    return ifc, log


def _holds(ifc: Any, key: int) -> bool:
    try:
        return 0 < key < 2**31 and ifc.by_id(key) is not None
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
    entries = [e for e in archive.infolist() if not e.is_dir() and not re.search(r"(^|[/\\])\._", e.filename)]
    models = [entry for entry in entries if entry.filename.lower().endswith(".ifc")]
    if len(models) == 1:
        return models[0]
    names = [entry.filename for entry in models or entries]
    listed = ", ".join(names[:3]) + (", ..." if len(names) > 3 else "")
    if models:
        raise InputError(f"{name} holds {len(models)} models ({listed}); unpack it, and name those to check together")
    raise InputError(f"{name} is a zip with no .ifc file in it" + (f", only {listed}" if names else ""))


def _content(name: str, stream: IO[bytes], size: int, verb: str) -> bytes:
    """Its size and its first bytes are judged before the rest is read."""
    if size > MAX_BYTES:
        raise InputError(f"{name} {verb} over the limit of {MAX_BYTES / 1e9:g} GB; export it in parts")
    start = stream.read(_PEEK)
    text = decode(start).strip("\ufffd\0\x1a \t\r\n")
    if not text and len(start) < _PEEK:
        raise InputError(f"{name} is empty")
    if not text or not any(text.startswith(mark) or mark.startswith(text) for mark in ("ISO-10303-21", "/*")):
        known = (kind for mark, kind in _OTHER_FILES.items() if start.startswith(mark))
        kind = "XML, which is not read; export it as .ifc" if text.startswith("<") else next(known, "not an IFC file")
        raise InputError(f"{name} is {kind}")
    return start + stream.read(max(size - len(start), 0) if size else MAX_BYTES)
