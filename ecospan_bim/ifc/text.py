"""Which encoding a STEP file is in. The standard asks for ASCII, but exporters and editors write others."""

import codecs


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
    codec = sniff(data)
    if not codec.startswith("utf-16"):
        data = data.removeprefix(codecs.BOM_UTF8)
    return data.decode(codec, "replace").removeprefix("\ufeff")
