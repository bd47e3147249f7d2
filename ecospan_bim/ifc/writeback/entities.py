"""The STEP lines of our property sets, with their owner and units. They are valid in IFC2X3, IFC4 and IFC4X3."""

import binascii
import hashlib
import math
import string as letters
from collections.abc import Sequence

from ...model.files import ModelFile
from ...model.properties import Property
from ...units import KN, MM, MPA, UNITS
from ...version import VERSION
from ..step.spelling import real, string

RESULTS = "Ecospan_Results"
SUPERSEDED = "Ecospan_Superseded"
"""An earlier set that the user's entities refer to keeps its id, but loses its name and its results."""
SUPERSEDED_NOTE = f"These results were replaced. See {RESULTS} on each element."
APPLICATION = "ecospan-bim"

_MAX_TEXT = 2000
"""Characters. STEP limits a string to 32,767 bytes, and an escaped letter takes up to sixteen."""
_MAX_LABEL = 255
"""Characters that an IfcLabel may hold."""
_ALPHABET = letters.digits + letters.ascii_uppercase + letters.ascii_lowercase
_IFC_DIGITS = bytes.maketrans(
    (letters.ascii_uppercase + letters.ascii_lowercase + letters.digits + "+/").encode(), (_ALPHABET + "_$").encode()
)
_MEASURES = {
    "real": "IFCREAL",
    "ratio": "IFCRATIOMEASURE",
    "deg": "IFCPLANEANGLEMEASURE",
    **dict.fromkeys(("kip", "kN"), "IFCFORCEMEASURE"),
    **dict.fromkeys(("plf", "kN/m"), "IFCLINEARFORCEMEASURE"),
    **dict.fromkeys(("psf", "ksi", "kPa", "MPa"), "IFCPRESSUREMEASURE"),
}
_SI_UNITS = {
    "N": ".FORCEUNIT.,$,.NEWTON.",
    "kN": ".FORCEUNIT.,.KILO.,.NEWTON.",
    "Pa": ".PRESSUREUNIT.,$,.PASCAL.",
    "kPa": ".PRESSUREUNIT.,.KILO.,.PASCAL.",
    "MPa": ".PRESSUREUNIT.,.MEGA.,.PASCAL.",
    "m": ".LENGTHUNIT.,$,.METRE.",
    "m2": ".AREAUNIT.,$,.SQUARE_METRE.",
    "rad": ".PLANEANGLEUNIT.,$,.RADIAN.",
}
_DIMENSIONS = {  # An SI unit's quantity, and its exponents of length, mass and time.
    "N": ("FORCE", "1,1,-2"),
    "Pa": ("PRESSURE", "-1,1,-2"),
    "m": ("LENGTH", "1,0,0"),
    "m2": ("AREA", "2,0,0"),
    "rad": ("PLANEANGLE", "0,0,0"),
}
_CONVERTED_UNITS = {
    "kip": ("kip", KN * 1000, "N"),
    "lb": ("lbf", KN, "N"),
    "ksi": ("ksi", MPA * 1e6, "Pa"),
    "psf": ("psf", MPA * 1000 / 144, "Pa"),
    "ft": ("foot", 0.3048, "m"),
    "ft2": ("square foot", UNITS["ft2"].si, "m2"),
    "deg": ("degree", math.pi / 180, "rad"),
}
_LINEAR_UNITS = {"plf": ("lb", "ft"), "kN/m": ("kN", "m")}


def global_id(seed: bytes) -> str:
    """A GlobalId that depends on the seed alone."""
    digest = bytearray(hashlib.blake2s(seed, digest_size=16).digest())
    digest[6], digest[8] = digest[6] & 0x0F | 0x80, digest[8] & 0x3F | 0x80  # A UUID of version 8.
    return binascii.b2a_base64(b"\0\0" + digest)[2:24].translate(_IFC_DIGITS).decode()


def _area(square_inches: float, file: ModelFile) -> tuple[float, str]:
    """In square metres or square feet, as the file's lengths are metric or not.

    That is nearly always the project's own unit, which a viewer shows if it overlooks the unit of a property.
    """
    square_feet, power = square_inches / UNITS["ft2"].base, math.log10(file.inches_per_unit * MM)
    is_metric = math.isclose(power, round(power), abs_tol=1e-6)
    return (square_feet * UNITS["ft2"].si, "m2") if is_metric else (square_feet, "ft2")


class Entities:
    """Numbers new entities from `first_id`, and writes each distinct one once.

    `application` is the id of our IfcApplication if the file has one, as IFC allows no second.
    """

    def __init__(self, file: ModelFile, first_id: int, timestamp: int, application: int | None = None) -> None:
        self.lines: list[str] = []
        self._file, self._next_id, self._timestamp, self._application = file, first_id, timestamp, application
        self._shared: dict[str, str] = {}
        self._properties: dict[Property, str] = {}
        self._lists: dict[int, tuple[Sequence[Property], str]] = {}
        """By `id()`, because like elements share one list. The list is kept so that its `id()` is not reused."""
        self._owner = ""

    def _new(self, text: str, step_id: int | None = None) -> str:
        if step_id is None:
            step_id, self._next_id = self._next_id, self._next_id + 1
        self.lines.append(f"#{step_id}={text};")
        return f"#{step_id}"

    def _share(self, text: str) -> str:
        return self._shared.get(text) or self._shared.setdefault(text, self._new(text))

    def _history(self) -> str:
        if not self._owner:
            organisation = self._new(f"IFCORGANIZATION($,'{APPLICATION}',$,$,$)")
            person = self._new(f"IFCPERSON($,'{APPLICATION}',$,$,$,$,$,$)")
            user = self._new(f"IFCPERSONANDORGANIZATION({person},{organisation},$)")
            if self._application is None:
                application = self._new(f"IFCAPPLICATION({organisation},'{VERSION}','{APPLICATION}','{APPLICATION}')")
            else:
                application = f"#{self._application}"
            self._owner = self._new(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,{self._timestamp})")
        return self._owner

    def _unit(self, unit: str) -> str:
        if unit in _SI_UNITS:
            return self._share(f"IFCSIUNIT(*,{_SI_UNITS[unit]})")
        if unit in _LINEAR_UNITS:
            force, length = map(self._unit, _LINEAR_UNITS[unit])
            parts = self._share(f"IFCDERIVEDUNITELEMENT({force},1)"), self._share(f"IFCDERIVEDUNITELEMENT({length},-1)")
            name = f",'{unit}'" if self._file.schema.upper().startswith("IFC4X3") else ""
            return self._share(f"IFCDERIVEDUNIT(({','.join(parts)}),.LINEARFORCEUNIT.,${name})")
        name, size, base = _CONVERTED_UNITS[unit]
        quantity, exponents = _DIMENSIONS[base]
        dimensions = self._share(f"IFCDIMENSIONALEXPONENTS({exponents},0,0,0,0)")
        factor = self._share(f"IFCMEASUREWITHUNIT(IFC{quantity}MEASURE({real(size)}),{self._unit(base)})")
        return self._share(f"IFCCONVERSIONBASEDUNIT({dimensions},.{quantity}UNIT.,'{name}',{factor})")

    def _property(self, entry: Property) -> str:
        name, value, kind = entry
        unit = "$"
        if isinstance(value, str):
            text = string(value if len(value) <= _MAX_TEXT else value[: _MAX_TEXT - 3] + "...")
            nominal = f"IFCLABEL({text})" if kind == "label" and len(value) <= _MAX_LABEL else f"IFCTEXT({text})"
        elif kind == "boolean":
            nominal = f"IFCBOOLEAN(.{'T' if value else 'F'}.)"
        elif kind == "integer":
            nominal = f"IFCINTEGER({int(value)})"
        elif kind == "in":
            nominal = f"IFCLENGTHMEASURE({real(value / self._file.inches_per_unit)})"
        elif kind == "in2":
            area, area_unit = _area(value, self._file)
            nominal, unit = f"IFCAREAMEASURE({real(round(area, 4))})", self._unit(area_unit)
        else:
            nominal = f"{_MEASURES[kind]}({real(value)})"
            unit = "$" if kind in ("real", "ratio") else self._unit(kind)
        self._properties[entry] = self._new(f"IFCPROPERTYSINGLEVALUE({string(name)},$,{nominal},{unit})")
        return self._properties[entry]

    def property_set(self, seed: bytes, name: str, properties: Sequence[Property], step_id: int | None = None) -> str:
        """Adds a set, and returns the reference to it."""
        history, known = self._history(), self._properties.get
        if (key := id(properties)) not in self._lists:
            self._lists[key] = properties, ",".join([known(entry) or self._property(entry) for entry in properties])
        members = self._lists[key][1]
        return self._new(f"IFCPROPERTYSET('{global_id(b'set ' + seed)}',{history},'{name}',$,({members}))", step_id)

    def relation(self, seed: bytes, elements: str, property_set: str, step_id: int | None = None) -> None:
        guid = global_id(b"relation " + seed)
        self._new(f"IFCRELDEFINESBYPROPERTIES('{guid}',{self._history()},$,$,({elements}),{property_set})", step_id)
