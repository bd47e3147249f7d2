"""Opening a model, or refusing it with one clear line."""

import os
import re
import zipfile
import zlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import ifcopenshell
import numpy as np

from ..errors import InputError
from ..model.files import ModelFile
from .text import sniff

MAX_BYTES = 2_000_000_000
"""Of a file, and of the model inside a zip."""
MAX_NESTING = 100
"""Of brackets, placements, assemblies, mapped items and boolean operations."""

Entity = Any
_SCHEMAS = ("IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3", "IFC4X3_ADD1", "IFC4X3_ADD2", "IFC4X3_TC1")
_STRING_OR_COMMENT = re.compile(r"'[^']*'|/\*.*?\*/", re.DOTALL)


@dataclass(eq=False)
class OpenModel:
    """`damaged` holds the ids of entities that refer to something missing from the file."""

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
    text = _step_text(path.name, data)
    ifcopenshell.get_log()
    try:
        ifc = ifcopenshell.file.from_string(text)
        schema = ifc.schema
    except Exception as error:  # The parser raises bare RuntimeErrors among others.
        raise InputError(f"{path.name} cannot be parsed as IFC: {' '.join(str(error).split())[:120]}") from None
    log = [line for line in ifcopenshell.get_log().splitlines() if re.match(r"\[error\]", line, re.IGNORECASE)]
    log = [line for line in log if "guid" not in line.lower()]
    damaged = {int(number) for line in log for number in re.findall(r"used by instance #(\d+)", line)}
    return OpenModel(ifc, ModelFile(path.name, schema, lambda: data, path), damaged, len(log))


def _read(path: Path) -> bytes:
    limit = f"{MAX_BYTES / 1e9:g} GB"
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not an IFC file")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path.name} is over the limit of {limit}")
        with path.open("rb") as stream:
            if stream.read(2) != b"PK":
                stream.seek(0)
                return stream.read(path.stat().st_size)
        with zipfile.ZipFile(path) as archive:
            models = [e for e in archive.infolist() if e.filename.lower().endswith(".ifc")]
            models = [e for e in models if not e.filename.rpartition("/")[2].startswith("._")]
            if len(models) != 1:
                raise InputError(f"{path.name} is a zip with {len(models)} .ifc files in it; it must hold exactly one")
            if models[0].file_size > MAX_BYTES:
                raise InputError(f"{path.name} unpacks to over the limit of {limit}")
            with archive.open(models[0]) as packed:
                return packed.read(models[0].file_size + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise InputError(f"{path.name} is a damaged, cut-short or encrypted zip: {error}") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None


def _step_text(name: str, data: bytes) -> str:
    """The text in plain ASCII. ifcopenshell would drop raw letters, and read a cut file as a smaller model."""
    text = data.decode(sniff(data), "replace").strip("\ufeff\0\x1a \t\r\n")
    if not text:
        raise InputError(f"{name} is empty")
    head = _without_comments(text[:100_000]).lstrip()
    if not head.startswith("ISO-10303-21") and not "ISO-10303-21".startswith(head):
        kind = "XML, which is not read; export it as .ifc" if head.startswith("<") else "not an IFC file"
        raise InputError(f"{name} is {kind}")
    if not re.search(r"ENDSEC\s*;\s*END-ISO-10303-21\s*;\s*$", _without_comments(text[-2000:])):
        raise InputError(f"{name} is cut short: it does not end with END-ISO-10303-21; export or copy it again")
    schema = re.search(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']{0,40})'", head, re.IGNORECASE)
    if not schema or schema[1].upper() not in _SCHEMAS:
        found = f"has schema {schema[1]!r}" if schema else "names no schema"
        raise InputError(f"{name} {found}; IFC2X3, IFC4 and IFC4X3 are read")
    if not text.isascii():
        text = re.sub(r"[^\0-\x7f]+", _escaped, text)
    if _nesting(text) > MAX_NESTING and _nesting(_STRING_OR_COMMENT.sub("", text)) > MAX_NESTING:
        raise InputError(f"{name} nests brackets more than {MAX_NESTING} deep, or leaves them open")
    return text[text.index("ISO-10303-21") :]


def _without_comments(text: str) -> str:
    return re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)


def _escaped(match: re.Match[str]) -> str:
    if max(match[0]) > "\uffff":
        return "\\X4\\" + match[0].encode("utf-32-be", "replace").hex().upper() + "\\X0\\"
    return "\\X2\\" + match[0].encode("utf-16-be", "replace").hex().upper() + "\\X0\\"


def _nesting(text: str) -> int:
    brackets = text.encode("ascii").translate(None, bytes(set(range(256)) - set(b"()")))
    steps = np.frombuffer(brackets, dtype=np.int8) * -2 + 81  # "(" gives 1, and ")" gives -1.
    return int(steps.cumsum(dtype=np.int32).max(initial=0))
