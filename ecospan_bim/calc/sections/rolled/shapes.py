"""The properties of rolled shapes: from the AISC tables, or figured from the dimensions of one that is not in them."""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from ....units import number
from ...tables import read_table
from ...workings import Work
from ..steel import STEEL_PLF_PER_IN2, E

Form = Literal["I", "channel", "tube", "round"]

DESIGN_WALL = 0.93
"""Of a tube's nominal wall (AISC 360 B4.2)."""
_USUAL_FY = {"I": 50.0, "channel": 36.0, "tube": 46.0, "round": 42.0}
"""Ksi. A992 for I shapes, A36 for channels, and A500 Grade B for tubes."""
_FY_OF_FAMILY = {"Pipe": 35.0, "M": 36.0, "S": 36.0}
"""Ksi. Pipe is A53 Grade B, and M and S shapes are commonly A36."""
_COLUMNS = {
    "weight": "weight_plf",
    "area": "area_in2",
    **{name.lower(): f"{name}_in4" for name in ("Ix", "Iy", "J")},
    **{name.lower(): f"{name}_in3" for name in ("Zx", "Sx", "Zy", "Sy")},
    **{name: f"{name}_in" for name in ("rx", "ry", "rts", "ho", "ro")},
    "cw": "Cw_in6",
    "flexural_constant": "H",
}
"""The column of the tables that holds each property."""
_SYMBOLS = {
    "d": ("depth", "in", "Depth"),
    "D": ("depth", "in", "Outside diameter"),
    "bf": ("width", "in", "Width"),
    "tf": ("flange", "in", "Flange thickness"),
    "tw": ("web", "in", "Web thickness"),
    "t": ("web", "in", "Design wall thickness"),
    "h": ("flat_web", "in", "Flat depth of the web"),
    "b": ("flat_flange", "in", "Flat width or outstand of the flange"),
    "Ag": ("area", "in2", "Gross area"),
    "Ix": ("ix", "in4", "Moment of inertia about x"),
    "Iy": ("iy", "in4", "Moment of inertia about y"),
    "Zx": ("zx", "in3", "Plastic modulus about x"),
    "Zy": ("zy", "in3", "Plastic modulus about y"),
    "Sx": ("sx", "in3", "Elastic modulus about x"),
    "Sy": ("sy", "in3", "Elastic modulus about y"),
    "rx": ("rx", "in", "Radius of gyration about x"),
    "ry": ("ry", "in", "Radius of gyration about y"),
    "J": ("j", "in4", "Torsional constant"),
    "Cw": ("cw", "in6", "Warping constant"),
    "rts": ("rts", "in", "Effective radius of gyration"),
    "ho": ("ho", "in", "Distance between the flanges' centroids"),
    "ro": ("ro", "in", "Polar radius of gyration about the shear centre"),
    "H": ("flexural_constant", "", "Flexural constant"),
}
"""For each symbol on a sheet: the property, its unit and its label."""


@dataclass(frozen=True, kw_only=True)
class RolledShape:
    """In inches, with `weight` in plf. The x axis lies across the web. A tube's `flange` and `web` are its design wall.

    `family` is empty for a shape that is figured from its dimensions.
    """

    name: str
    form: Form
    family: str = ""
    metric_name: str = ""
    depth: float
    width: float
    flange: float
    web: float
    flat_web: float
    nominal_wall: float = 0.0
    weight: float
    area: float
    ix: float
    zx: float
    sx: float
    rx: float
    iy: float
    zy: float
    sy: float
    ry: float
    j: float
    cw: float = 0.0
    rts: float = 0.0
    ho: float = 0.0
    ro: float = 0.0
    flexural_constant: float = 1.0

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def flat_flange(self) -> float:
        """The width b of AISC 360 B4.1."""
        return {"I": self.width / 2, "channel": self.width}.get(self.form, self.width - 3 * self.flange)

    @property
    def is_open(self) -> bool:
        return self.form in ("I", "channel")

    @property
    def is_welded(self) -> bool:
        """Whether it is an I shape that is in no table, and so is taken as three plates."""
        return self.form == "I" and not self.family

    @property
    def usual_fy(self) -> float:
        return _FY_OF_FAMILY.get(self.family, _USUAL_FY[self.form])

    def turned(self) -> "RolledShape":
        """A tube on its side."""
        about_x = {"ix": self.iy, "zx": self.zy, "sx": self.sy, "rx": self.ry}
        about_y = {"iy": self.ix, "zy": self.zx, "sy": self.sx, "ry": self.rx}
        sizes = {"depth": self.width, "width": self.depth, "flat_web": self.flat_flange}
        return replace(self, **about_x, **about_y, **sizes)  # type: ignore[arg-type]

    def give(self, work: Work, *symbols: str) -> None:
        """Puts properties on a sheet, each once. Young's modulus comes with them."""
        if "E" not in work:
            work.given("E", E, "ksi", "Young's modulus", "AISC 360")
        for symbol in (symbol for symbol in symbols if symbol not in work):
            field, unit, label = _SYMBOLS[symbol]
            work.given(symbol, getattr(self, field), unit, f"{label} of {self.name}", field="shape")


def _tabulated(row: dict[str, str], form: Form) -> RolledShape:
    values = {field: float(row[column]) for field, column in _COLUMNS.items() if column in row}
    depth = float(row["d_in"])
    if form in ("I", "channel"):
        values |= {"width": float(row["bf_in"]), "flange": float(row["tf_in"]), "web": float(row["tw_in"])}
        values["flat_web"] = depth - 2 * float(row["k_in"])
    else:
        wall = float(row["tdes_in"])
        values |= {"width": float(row.get("b_in", depth)), "flange": wall, "web": wall, "flat_web": depth - 3 * wall}
        values["nominal_wall"] = float(row["tnom_in"])
    if form == "round":
        values |= {f"{name}y": values[f"{name}x"] for name in "izsr"}
    name = row["name"]
    family = name[: next(i for i, letter in enumerate(name) if letter.isdigit())]
    return RolledShape(name=name, form=form, family=family, metric_name=row["metric_name"], depth=depth, **values)


@cache
def catalogue(form: Form) -> tuple[RolledShape, ...]:
    """The shapes of one form, lightest first."""
    table = {"I": "wide_flanges", "channel": "channels", "tube": "rectangular_tubes", "round": "round_tubes"}[form]
    shapes = (_tabulated(row, form) for row in read_table(f"{table}.csv"))
    return tuple(sorted(shapes, key=lambda shape: (shape.weight, shape.depth)))


def _figured(name: str, form: Form, depth: float, width: float, **values: float) -> RolledShape:
    area, ix, iy = values["area"], values["ix"], values["iy"]
    values |= {"sx": 2 * ix / depth, "sy": 2 * iy / width, "rx": math.sqrt(ix / area), "ry": math.sqrt(iy / area)}
    values["weight"] = area * STEEL_PLF_PER_IN2 / (1.0 if form == "I" else DESIGN_WALL)
    return RolledShape(name=name, form=form, family="", metric_name="", depth=depth, width=width, **values)


def three_plates(depth: float, width: float, flange: float, web: float) -> RolledShape:
    """An I shape with no fillets."""
    h, ho = depth - 2 * flange, depth - flange
    ix, iy = (width * depth**3 - (width - web) * h**3) / 12, (2 * flange * width**3 + h * web**3) / 12
    return _figured(
        f"I{number(depth)}x{number(width)}",
        "I",
        depth,
        width,
        flange=flange,
        web=web,
        flat_web=h,
        area=2 * width * flange + h * web,
        ix=ix,
        iy=iy,
        zx=width * flange * ho + web * h**2 / 4,
        zy=flange * width**2 / 2 + h * web**2 / 4,
        j=(2 * width * flange**3 + h * web**3) / 3,
        cw=iy * ho**2 / 4,
        rts=math.sqrt(iy * ho * depth / (4 * ix)),
        ho=ho,
    )


def _rounded_rectangle(depth: float, width: float, radius: float) -> tuple[float, float, float]:
    """The area, the moment of inertia and the plastic modulus of a solid with round corners."""
    corner = (1 - math.pi / 4) * radius**2
    arm = depth / 2 - radius * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    area, inertia = depth * width - 4 * corner, width * depth**3 / 12 - 4 * corner * arm**2
    return area, inertia, width * depth**2 / 4 - 4 * corner * arm


def hollow_rectangle(depth: float, width: float, nominal_wall: float) -> RolledShape:
    """As the tables figure it: with the design wall, and outside corners of twice that radius."""
    t = DESIGN_WALL * nominal_wall

    def hollow(d: float, b: float) -> list[float]:
        outside, inside = _rounded_rectangle(d, b, 2 * t), _rounded_rectangle(d - 2 * t, b - 2 * t, t)
        return [whole - hole for whole, hole in zip(outside, inside, strict=True)]

    (area, ix, zx), (_, iy, zy) = hollow(depth, width), hollow(width, depth)
    enclosed = _rounded_rectangle(depth - t, width - t, 1.5 * t)[0]
    name = f"HSS{number(depth)}x{number(width)}x{number(nominal_wall)}"
    walls = {"flange": t, "web": t, "flat_web": depth - 3 * t, "nominal_wall": nominal_wall}
    j = 4 * enclosed**2 * t**2 / area
    return _figured(name, "tube", depth, width, area=area, ix=ix, zx=zx, iy=iy, zy=zy, j=j, **walls)


def hollow_circle(diameter: float, nominal_wall: float) -> RolledShape:
    t = DESIGN_WALL * nominal_wall
    bore = diameter - 2 * t
    area, inertia = math.pi * (diameter**2 - bore**2) / 4, math.pi * (diameter**4 - bore**4) / 64
    z = (diameter**3 - bore**3) / 6
    name = f"HSS{number(diameter)}x{number(nominal_wall)}"
    walls = {"flange": t, "web": t, "flat_web": diameter - 3 * t, "nominal_wall": nominal_wall}
    values = {"area": area, "ix": inertia, "iy": inertia, "zx": z, "zy": z, "j": 2 * inertia}
    return _figured(name, "round", diameter, diameter, **values, **walls)
