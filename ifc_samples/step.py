"""The text of an ISO 10303-21 file."""

import random
import re
from collections.abc import Iterable

from .encoding import PER_INCH, Encoding
from .geometry import Frame, X, Z

_STRING_OR_REFERENCE = re.compile(r"'[^']*'|#\d+")


def real(value: float) -> str:
    return f"{round(value, 11) + 0.0:.11f}".rstrip("0")


def string(value: str | None) -> str:
    if value is None:
        return "$"
    value = value.replace("\\", "\\\\").replace("'", "''")
    return "'" + re.sub(r"[^ -~]+", lambda m: f"\\X2\\{m[0].encode('utf-16-be').hex().upper()}\\X0\\", value) + "'"


def listed(items: Iterable[object]) -> str:
    return f"({','.join(map(str, items))})"


class Step:
    """Numbers entities as they are added. Attributes are STEP text already; lengths go in as inches."""

    def __init__(self, encoding: Encoding) -> None:
        self.encoding = encoding
        self.modern = encoding.schema != "IFC2X3"
        self._scale = PER_INCH[encoding.unit]
        self._lines: list[str] = []
        self._shared: dict[tuple[str, ...], str] = {}

    def add(self, entity: str, *attributes: str) -> str:
        reference = f"#{len(self._lines) + 1}"
        self._lines.append(f"{reference}={entity.upper()}({','.join(attributes)});")
        return reference

    def shared(self, *entity: str) -> str:
        """Like `add`, but an entity that is already there is used again."""
        if entity not in self._shared:
            self._shared[entity] = self.add(*entity)
        return self._shared[entity]

    def since_ifc4(self, *attributes: str) -> tuple[str, ...]:
        return attributes if self.modern else ()

    def length(self, inches: float) -> str:
        return real(inches * self._scale)

    def coordinates(self, point: Iterable[float]) -> str:
        return listed(map(self.length, point))

    def point(self, point: Iterable[float]) -> str:
        return self.shared("IfcCartesianPoint", self.coordinates(point))

    def direction(self, vector: Iterable[float]) -> str:
        return self.shared("IfcDirection", listed(map(real, vector)))

    def axes(self, frame: Frame) -> str:
        turn = ("$", "$") if (frame.x, frame.z) == (X, Z) else (self.direction(frame.z), self.direction(frame.x))
        return self.shared("IfcAxis2Placement3D", self.point(frame.origin), *turn)

    def text(self, name: str) -> str:
        schema = "IFC4X3_ADD2" if self.encoding.schema == "IFC4X3" else self.encoding.schema
        lines = [
            "ISO-10303-21;",
            "HEADER;",
            "FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');",
            f"FILE_NAME({string(name)},'2000-01-01T00:00:00',(''),(''),'ifc_samples','ifc_samples','');",
            f"FILE_SCHEMA(('{schema}'));",
            "ENDSEC;",
            "DATA;",
            *(self._shuffled() if self.encoding.shuffled else self._lines),
            "ENDSEC;",
            "END-ISO-10303-21;",
            "",
        ]
        return ("\r\n" if self.encoding.crlf else "\n").join(lines)

    def _shuffled(self) -> list[str]:
        """The entities under other numbers, and in no order of those."""
        chance, count = random.Random(0), len(self._lines)
        numbers = {f"#{old}": f"#{new + 1}" for old, new in enumerate(chance.sample(range(count), count), 1)}
        lines = chance.sample(self._lines, count)
        return [_STRING_OR_REFERENCE.sub(lambda m: numbers.get(m[0], m[0]), line) for line in lines]
