"""Which encoding a STEP file is in. The standard asks for ASCII, but exporters and editors write others."""

import codecs
import re

PADDING = "\ufffd\0\x1a \t\r\n"
"""What may surround a file's text and mean nothing: undecodable bytes, NUL, the DOS end-of-file mark and spaces."""
_WINDOWS = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_UNDECODED_BYTE = re.compile("[\udc80-\udcff]")
_UTF8_LETTER = re.compile("[^\0-\x7f\udc80-\udcff]")


def sniff(data: bytes) -> str:
    """The name of the codec that decodes `data`, and encodes the text back to the same bytes.

    A byte-order mark is part of that text, so drop a leading U+FEFF before parsing it. Only a UTF-16
    file that is damaged or cut short can fail to decode.
    """
    if data.startswith(codecs.BOM_UTF16_LE) or (data[1:2] == data[3:4] == b"\0" and data[0]):
        return "utf-16-le"
    if data.startswith(codecs.BOM_UTF16_BE) or (data[0:1] == data[2:3] == b"\0" and data[1]):
        return "utf-16-be"
    if data.isascii():
        return "utf-8"
    for codec in ("utf-8", "cp1252"):
        try:
            data.decode(codec)
        except UnicodeDecodeError:
            continue
        return codec
    return "latin-1"  # Windows-1252 leaves five bytes undefined.


def decode(data: bytes) -> str:
    """The text of a file, without its byte-order mark."""
    if (codec := sniff(data)) not in ("cp1252", "latin-1"):
        return data.decode(codec, "replace").removeprefix("\ufeff")
    # An editor may have put lines of the one encoding into a file of the other.
    text = data.removeprefix(codecs.BOM_UTF8).decode("utf-8", "surrogateescape")
    if data.startswith(codecs.BOM_UTF8) or len(_UNDECODED_BYTE.findall(text)) < len(_UTF8_LETTER.findall(text)):
        return _UNDECODED_BYTE.sub(lambda match: _WINDOWS[ord(match[0]) - 0xDC00], text)
    return codecs.charmap_decode(data, "strict", _WINDOWS)[0]
