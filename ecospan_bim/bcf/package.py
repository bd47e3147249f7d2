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

MAX_BYTES = 500_000_000
MAX_UNPACKED = 1_000_000_000
MAX_ENTRIES = 100_000
MAX_XML = 10_000_000
MAX_TAGS = 5_000_000

_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, OverflowError, RuntimeError, ValueError)


def plain_path(name: str) -> str:
    """A relative path with forward slashes, which leads nowhere but down."""
    parts = (word(part).replace(":", "_")[-200:] for part in re.split(r"[/\\]", name))
    return "/".join([part for part in parts if part.strip(". ")][-16:])


class Package:
    """`files` holds each entry by its plain path, and `used` the paths that have been asked for."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name, self.used = name, set[str]()
        self._bytes = self._tags = 0
        if not data.startswith(b"PK"):
            raise InputError(f"{name} is not a BCF file: it is {'not a zip' if data else 'empty'}")
        # Counted before the zip's directory is read, since that takes memory for each entry.
        if data.count(b"PK\x01\x02") > MAX_ENTRIES:
            raise InputError(f"{name} holds over the limit of {MAX_ENTRIES:,} files")
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                self.files = self._unpack(archive)
        except _DAMAGE as error:
            raise InputError(f"{name} is a damaged, cut-short or encrypted zip: {word(str(error))[:120]}") from None
        self._folded = {path.lower(): path for path in self.files}

    def _unpack(self, archive: zipfile.ZipFile) -> dict[str, bytes]:
        entries = {plain_path(e.filename): e for e in archive.infolist() if not e.filename.endswith(("/", "\\"))}
        entries = {path: entry for path, entry in entries.items() if path and not path.startswith("__MACOSX/")}
        stamps = [path for path in entries if posixpath.basename(path).lower() == "bcf.version"]
        if not stamps and not any(path.lower().endswith("/markup.bcf") for path in entries):
            raise InputError(f"{self.name} is not a BCF file: it is a zip with no bcf.version and no topic")
        if sum(entry.file_size for entry in entries.values()) > MAX_UNPACKED:
            raise self._too_large()
        top = min(stamps, key=len, default="")[: -len("bcf.version")]  # A folder may have been zipped by hand.
        files = {}
        for path, entry in entries.items():
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError(f"{self.name} is packed by a method other than deflate; zip it again")
            with archive.open(entry) as packed:
                files[path.removeprefix(top)] = packed.read(entry.file_size + 1)
        return files

    def _too_large(self) -> InputError:
        return InputError(f"{self.name} unpacks to over the limit of {MAX_UNPACKED / 1e9:g} GB")

    def find(self, reference: str, folder: str = "") -> str | None:
        """The path of the entry that a reference from a folder leads to."""
        for spelling in (reference, unquote(reference)) if reference else ():
            for start in (folder, ""):
                path = plain_path(posixpath.normpath(posixpath.join(start, spelling.replace("\\", "/"))))
                if found := path if path in self.files else self._folded.get(path.lower()):
                    return found
        return None

    def take(self, path: str | None) -> bytes:
        """An entry counts towards the limit each time that it is used."""
        if path is None:
            return b""
        self.used.add(path)
        self._bytes += len(self.files[path])
        if self._bytes > MAX_UNPACKED:
            raise self._too_large()
        return self.files[path]

    def xml(self, path: str) -> Element:
        """Without namespaces. A document type is refused, since it could define entities."""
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
            raise InputError(f"{self.name}: {path} is not well-formed XML: {word(str(error))[:120]}") from None
        if root.getroottree().docinfo.internalDTD is not None:
            raise InputError(f"{self.name}: {path} declares a document type, which BCF does not use")
        for element in root.iter():
            if element.tag.startswith("{"):
                element.tag = element.tag.rpartition("}")[2]
        return root
