"""The zip that a BCF file is, read into memory within limits. Nothing in it is ever written to disk by its name."""

import io
import posixpath
import re
import struct
import zipfile
import zlib
from urllib.parse import unquote

from lxml import etree

from ..errors import InputError
from .values import Element, word

# These five limits keep a damaged or hostile file from using up the memory.
MAX_BYTES = 500_000_000
"""Bytes in the file."""
MAX_UNPACKED = 1_000_000_000
"""Bytes in all its entries, unpacked."""
MAX_ENTRIES = 100_000
"""Files in the zip."""
MAX_XML = 10_000_000
"""Bytes in one XML part."""
MAX_TAGS = 5_000_000
"""XML tags in all its parts."""

_MAX_NAME_LENGTH = 200
"""Characters kept of each name in a path. File systems commonly allow 255."""
_MAX_DEPTH = 16
"""Names kept of a path, counted from its end."""
_MAX_ERROR_LENGTH = 120
"""Characters of a library's error that a message quotes."""
_DIRECTORY_ENTRY = b"PK\x01\x02"
"""Begins each entry in a zip's directory."""

_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, OverflowError, RuntimeError, ValueError)


def plain_path(name: str) -> str:
    """A relative path with forward slashes, with no drive and no step upwards."""
    parts = (word(part).replace(":", "_")[-_MAX_NAME_LENGTH:] for part in re.split(r"[/\\]", name))
    return "/".join([part for part in parts if part.strip(". ")][-_MAX_DEPTH:])


def _brief(error: Exception) -> str:
    return word(str(error))[:_MAX_ERROR_LENGTH]


def _file_entries(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    """By their plain paths, without folders and without what macOS adds to a zip."""
    entries = {plain_path(e.filename): e for e in archive.infolist() if not e.filename.endswith(("/", "\\"))}
    return {path: entry for path, entry in entries.items() if path and not path.startswith("__MACOSX/")}


class Package:
    """`files` holds each entry by its plain path, and `used` the paths that have been asked for."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name, self.used = name, set[str]()
        self._bytes = self._tags = 0
        if not data.startswith(b"PK"):
            raise InputError(f"{name} is not a BCF file: it is {'not a zip' if data else 'empty'}")
        # Counted before the zip's directory is read, since that takes memory for each entry.
        if data.count(_DIRECTORY_ENTRY) > MAX_ENTRIES:
            raise InputError(f"{name} holds over the limit of {MAX_ENTRIES:,} files")
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                self.files = self._unpack(archive)
        except _DAMAGE as error:
            raise InputError(f"{name} is a damaged, cut-short or encrypted zip: {_brief(error)}") from None
        self._by_lower_case = {path.lower(): path for path in self.files}

    def _unpack(self, archive: zipfile.ZipFile) -> dict[str, bytes]:
        entries = _file_entries(archive)
        root = self._root_folder(list(entries))
        if sum(entry.file_size for entry in entries.values()) > MAX_UNPACKED:
            raise self._too_large()
        files = {}
        for path, entry in entries.items():
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError(f"{self.name} is packed by a method other than deflate; zip it again")
            with archive.open(entry) as packed:
                files[path.removeprefix(root)] = packed.read(entry.file_size + 1)
        return files

    def _root_folder(self, paths: list[str]) -> str:
        """The folder that holds bcf.version. It is not the top of the zip where a person has zipped a folder."""
        versions = [path for path in paths if posixpath.basename(path).lower() == "bcf.version"]
        if not versions and not any(path.lower().endswith("/markup.bcf") for path in paths):
            raise InputError(f"{self.name} is not a BCF file: it is a zip with no bcf.version and no topic")
        return min(versions, key=len, default="")[: -len("bcf.version")]

    def _too_large(self) -> InputError:
        return InputError(f"{self.name} unpacks to over the limit of {MAX_UNPACKED / 1e9:g} GB")

    def find(self, reference: str, folder: str = "") -> str | None:
        """The path of the entry that a reference from a folder leads to."""
        if not reference:
            return None
        for spelling in (reference, unquote(reference)):
            for start in (folder, ""):
                path = plain_path(posixpath.normpath(posixpath.join(start, spelling.replace("\\", "/"))))
                if path in self.files:
                    return path
                if path.lower() in self._by_lower_case:
                    return self._by_lower_case[path.lower()]
        return None

    def take(self, path: str | None) -> bytes:
        """An entry's bytes. It counts towards the limit each time that it is used."""
        if path is None:
            return b""
        self.used.add(path)
        self._bytes += len(self.files[path])
        if self._bytes > MAX_UNPACKED:
            raise self._too_large()
        return self.files[path]

    def xml(self, path: str) -> Element:
        """An entry's XML, without namespaces. A document type is refused, since it could define entities."""
        data = self.take(path)
        if len(data) > MAX_XML:
            raise InputError(f"{self.name}: {path} is over the limit of {MAX_XML / 1e6:g} MB")
        self._tags += data.count(b"<")
        if self._tags > MAX_TAGS:
            raise InputError(f"{self.name} holds over the limit of {MAX_TAGS:,} XML tags")
        parser = etree.XMLParser(
            resolve_entities=False, load_dtd=False, no_network=True, remove_comments=True, remove_pis=True
        )
        try:
            root = etree.fromstring(data.lstrip(b" \t\r\n"), parser)
        except (etree.XMLSyntaxError, ValueError) as error:
            raise InputError(f"{self.name}: {path} is not well-formed XML: {_brief(error)}") from None
        if root.getroottree().docinfo.internalDTD is not None:
            raise InputError(f"{self.name}: {path} declares a document type, which BCF does not use")
        for element in root.iter():
            if element.tag.startswith("{"):
                element.tag = element.tag.rpartition("}")[2]
        return root
