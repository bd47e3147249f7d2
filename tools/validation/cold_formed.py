"""Studs and headers, against the tables of the SFIA and SSMA technical guides and two examples of AISI D100.

The tables are for allowable stress design, so each figure is rebuilt from our nominal strengths and the safety factors.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from ecospan_bim.calc.sections.cold_formed import find_cold_formed
from ecospan_bim.calc.sections.lipped import lipped_properties
from ecospan_bim.calc.walls.aisi import distortional, header, webs
from ecospan_bim.calc.walls.aisi.header_forces import HeaderCase
from ecospan_bim.calc.walls.aisi.section import Channel, add_section, add_web
from ecospan_bim.calc.walls.aisi.strength import bending
from ecospan_bim.calc.walls.aisi.stud import StudCase, axial, combined
from ecospan_bim.calc.workings import Work

from .row import Row, Section, published

Line = Mapping[str, str]
"""One row of a published table."""

_OMEGA_AXIAL, _OMEGA_BENDING, _OMEGA_SHEAR = 1.80, 1.67, 1.60
_OMEGA_CRIPPLING = {"single": {"IOF": 1.65}, "back_to_back": {"EOF": 2.0, "ETF": 2.0, "ITF": 2.0}}
"""The rest are 1.75."""


def channel(line: Line, punched: bool = True) -> Channel:
    section = find_cold_formed(line["section"])
    assert section is not None
    return Channel(section, float(line["fy"]), punched)


def allowable_axial_load(line: Line) -> float:
    """In kips, with 5 psf on the wall: the lesser root of P / Pa + M / (Ma (1 - Omega P / Pex)) = 1."""
    section, fy, _ = channel(line)
    case = StudCase(section=section, fy=fy, height=12 * float(line["height_ft"]), width=float(line["spacing_in"]))
    work, alone = combined(case), axial(case)["Pn"] / _OMEGA_AXIAL
    bent, euler = work["Mp"] * _OMEGA_BENDING / min(work["Mnl"], work["Mnd"]), work["Pex"] / _OMEGA_AXIAL
    return float((alone + euler - ((alone - euler) ** 2 + 4 * alone * euler * bent) ** 0.5) / 2)


def allowable_shear(line: Line, punched: bool) -> float:
    """In pounds."""
    add_web(work := Work(), channel(line, punched))
    return 1000 * webs.shear_strength(work, channel(line, punched)) / _OMEGA_SHEAR


SECTION_FIGURES: dict[str, tuple[str, Callable[[Line], float]]] = {
    "Ix": ("in4", lambda line: lipped_properties(channel(line).section).ix),
    "Cw": ("in6", lambda line: lipped_properties(channel(line).section).cw),
    "xo": ("in", lambda line: -lipped_properties(channel(line).section).xo),
    "Se": ("in3", lambda line: bending(channel(line))["Se"]),
    "Ma_distortional_kip_in": ("kip-in", lambda line: bending(channel(line))["Mnd"] / _OMEGA_BENDING),
    "Va_lb": ("lb", lambda line: allowable_shear(line, punched=False)),
    "Va_punched_lb": ("lb", lambda line: allowable_shear(line, punched=True)),
}


def allowable_header_load(line: Line) -> float:
    """In plf, as the tables take it: local bending of punched webs, shear of whole ones, and L/360 on all the load."""
    section, fy, _ = channel(line)
    span = 12 * float(line["span_ft"])
    case = HeaderCase(section=section, fy=fy, span=span, live=12_000)  # One kip on each inch.
    moment, shear = header.flexure(case)["Mnl"], header.shear(replace(case, punched=False))["Vn"]
    sag = header.deflection(case)
    limits = 16 * moment / _OMEGA_BENDING / span**2, 4 * shear / _OMEGA_SHEAR / span, sag["limL"] / sag["dL"]
    return 12_000 * min(limits)


def allowable_crippling(line: Line) -> float:
    """In pounds, for one web."""
    add_web(work := Work(), channel(line))
    work.given("N", float(line["bearing_in"]), "in", "Bearing length")
    arrangement: webs.Arrangement = "boxed" if line["webs"] == "single" else "back-to-back"
    loading = next(one for one in webs.CRIPPLING[arrangement].rows if one == line["case"])
    omega = _OMEGA_CRIPPLING[line["webs"]].get(loading, 1.75)
    return 1000 * webs.crippling_strength(work, arrangement, loading) / omega


def _row(group: str, item: str, printed: float, ours: float, unit: str, share: float) -> Row:
    return Row(group, item, printed, ours, unit, share * abs(printed))


def _examples() -> Iterable[Row]:
    group, stud = "AISI D100-17: worked examples", channel({"section": "362S162-54", "fy": "50"}, punched=False)
    add_section(work := Work(), stud)
    ours = distortional.column_stress(work, stud, restraint=0.0957)
    yield _row(group, "III-3: distortional stress of 362S162-54 in compression", 66.5, ours, "ksi", 0.002)
    beam = bending(channel({"section": "800S200-54", "fy": "50"}, punched=False))
    yield _row(group, "II-5: distortional stress of 800S200-54 in bending", 46.5, beam["Fcrd"], "ksi", 0.002)
    yield _row(group, "II-5: its local moment", 75.0, beam["Mnl"], "kip-in", 0.002)


def rows() -> list[Row]:
    found = list(_examples())
    for line in published("stud_axial.csv"):
        group = "SFIA (S100-07 edition) and SSMA (2015): allowable axial loads at 5 psf"
        item = f"{line['section']}, {line['height_ft']} ft high at {line['spacing_in']} in"
        found.append(_row(group, item, float(line["allowable_kip"]), allowable_axial_load(line), "kip", 0.02))
    for line in published("stud_sections.csv"):
        for name, (unit, ours) in SECTION_FIGURES.items():
            item = f"{line['section']}: {name.removesuffix('_lb').removesuffix('_kip_in').replace('_', ', ')}"
            found.append(_row("SFIA (2026): section properties", item, float(line[name]), ours(line), unit, 0.01))
    for line in published("header_uniform_load.csv"):
        item, printed = f"two {line['section']} over {line['span_ft']} ft", float(line["allowable_plf"])
        found.append(_row("SFIA (2026): headers", item, printed, allowable_header_load(line), "plf", 0.02))
    for line in published("web_crippling.csv"):
        item = f"{line['section']}, {line['webs'].replace('_', ' ')}, {line['case']}"
        printed = float(line["allowable_lb"])
        found.append(_row("SFIA (2026): web crippling", item, printed, allowable_crippling(line), "lb", 0.002))
    return found


COVERAGE: list[Section] = [
    ("E2, E3.1 and E4.1 Compression", "stud.axial", "E4.2: holes lower the buckling stress, but not the yield load."),
    ("F2.1, F3.1 and F4.1 Bending", "stud.combined header.flexure", "No cold work or inelastic reserve is taken."),
    ("G2.1 and G3 Shear", "header.shear", ""),
    ("G5 Web crippling", "header.web-crippling", "G6 and G7: holes near a bearing, and the design of stiffeners."),
    ("H1.2, H2 and H3 Combined forces", "stud.combined header.shear header.web-crippling", ""),
    ("I1 Built-up sections", "", "Each ply is checked alone, and the fasteners between plies are not checked."),
    ("L1 Serviceability", "header.deflection", ""),
]
