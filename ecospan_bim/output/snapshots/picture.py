"""Turns triangles into a shaded line drawing, saved as a PNG with a palette to keep it small."""

import struct
import zlib
from enum import IntEnum
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ...model.shapes.solid import Floats, Ints, area_vectors
from .camera import FOCAL, HEIGHT, WIDTH, Camera
from .raster import Lens, Raster

Bytes = NDArray[np.uint8]


class Role(IntEnum):
    """What a member is to an issue. Where faces coincide, the higher role shows."""

    CONTEXT = 0
    INVOLVED = 1
    SUBJECT = 2


INVOLVED_COLOUR = "4A90D9"
_CONTEXT_COLOUR = "E2E4E7"
_LIGHT = np.array([-0.35, -0.8, -0.49])
"""Towards the light, in the camera's frame: up, to the left and behind it."""
_RING_RADIUS = 64
"""Pixels, of the ring that marks the spot."""

# The palette holds tones, each with several strengths of ink over it, and then the ring's greys.
_SHADES, _INKS, _GREYS = 12, 6, 8
_BURIED, _PAPER = 3 * _SHADES, 3 * _SHADES + 1
_RING = (_PAPER + 1) * _INKS


@cache
def _palette(subject_colour: str) -> bytes:
    context, involved, subject = (
        np.array(list(bytes.fromhex(colour)), float) for colour in (_CONTEXT_COLOUR, INVOLVED_COLOUR, subject_colour)
    )
    white = np.full(3, 255.0)
    tones = [
        (colour * shade, colour * ink)
        for colour, darkest, ink in ((context, 0.76, 0.5), (involved, 0.62, 0.25), (subject, 0.66, 0.42))
        for shade in np.linspace(darkest, 1.06, _SHADES)
    ]
    tones += [(0.42 * subject + 0.25 * involved + 0.33 * white, subject * 0.4), (white, context * 0.4)]
    colours = [tone + (ink - tone) * strength for tone, ink in tones for strength in np.linspace(0, 1, _INKS)]
    colours += [white * grey for grey in np.linspace(1, 0.06, _GREYS)]
    return np.array(colours).clip(0, 255).round().astype(np.uint8).tobytes()


@cache
def _ring() -> tuple[Ints, Floats]:
    """Black on a white band, which shows on any colour, around the picture's middle: its pixels and their greys."""
    half = _RING_RADIUS + 6
    offsets = np.arange(-half, half) + 0.5
    off = np.abs(np.hypot(offsets, offsets[:, None]) - _RING_RADIUS)
    pixels = np.argwhere(off < 2.6) + (HEIGHT // 2 - half, WIDTH // 2 - half)
    return pixels.T, _RING + np.rint((1.6 - off[off < 2.6]).clip(0, 1) * (_GREYS - 1))


def _paint(triangles: Floats, owners: Ints, roles: Ints, camera: Camera) -> Bytes:
    lens = Lens(WIDTH, HEIGHT, FOCAL, camera.distance / 20)
    normals = area_vectors(triangles)
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
    normals[np.einsum("ij,ij->i", normals, triangles[:, 0]) > 0] *= -1
    shades = np.rint((0.3 + 0.7 * (normals @ _LIGHT)).clip(0, 1) * (_SHADES - 1))
    raster = Raster(triangles, lens, roles[owners])
    tones = np.append(roles[owners] * _SHADES + shades, _PAPER)[raster.source]
    tones = tones.astype(np.uint8).take(raster.numbers)

    # The subject shows through the other members involved, as a sunk seat or a web inside a duct must.
    if (roles == Role.INVOLVED).any() and roles[0] == Role.SUBJECT:
        tones[(tones // _SHADES == Role.INVOLVED) & raster.covered(owners == 0)] = _BURIED

    image = np.repeat(tones * np.uint8(_INKS), raster.lengths)
    places, strengths = raster.edges(owners, normals)
    np.maximum.at(image, places, image.take(places) + np.rint(strengths * (_INKS - 1)).astype(np.uint8))
    return image.reshape(HEIGHT, WIDTH)


def draw(solids: list[tuple[Floats, Role]], camera: Camera, ring: bool) -> bytes:
    """Packed pixels of solids, each given as its triangles in the building. The one that matters most comes first."""
    rows = np.zeros((HEIGHT, 1 + WIDTH), np.uint8)  # Each row starts with its filter, which is none.
    pixels = rows[:, 1:]
    if any(len(triangles) for triangles, _ in solids):
        owners = np.repeat(np.arange(len(solids)), [len(triangles) for triangles, _ in solids])
        triangles = camera.seen(np.concatenate([triangles for triangles, _ in solids]))
        pixels[:] = _paint(triangles, owners, np.array([role for _, role in solids]), camera)
    else:
        pixels[:] = _PAPER * _INKS
    if ring:
        (down, across), greys = _ring()
        pixels[down, across] = greys
    return zlib.compress(rows.data, 3)


def png(drawn: bytes, subject_colour: str) -> bytes:
    """What `draw` gave, as a file."""
    header = struct.pack(">2I5B", WIDTH, HEIGHT, 8, 3, 0, 0, 0)
    chunks = b"IHDR" + header, b"PLTE" + _palette(subject_colour), b"IDAT" + drawn, b"IEND"
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
