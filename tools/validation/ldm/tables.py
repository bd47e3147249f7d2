"""The tables of the LDM Guide."""

import math
from collections.abc import Iterator

from ecospan_bim.calc.walls.ldm import LdmBuild, LdmLoadCase, cumulative_loads, joist_reaction, stud_self_weight
from ecospan_bim.calc.walls.ldm import struts as ldm_struts
from ecospan_bim.calc.walls.ldm.loads import Level
from ecospan_bim.calc.workings import Work

from ..row import Row, published

HALF_DIGIT = 0.0051
"""Half of the last digit of a figure printed to two places."""
_TABLE_3_1 = [(1.625, offset) for offset in range(7, 14)]
_TABLE_3_3 = [(1.625, 10), (1.625, 14), (2.5, 10), (2.5, 14)]
_HORIZONTAL = (2.33, 5.71, 8.91, 11.60, 13.68, 15.19, 16.24, 16.94, 17.39, 17.67, 17.82)
"""Appendix B: the horizontal strength in kips under a 2 1/2 in flange, at offsets from 2 to 12 in."""
_COLUMNS = ("load", "cumulative load", "distributed load", "self-weight", "cumulative self-weight", "design load")
_TABLE_4_4 = {
    "roof": (1.8, 1.8, 1.8, 0.28, 0.28, 2.08),
    "5th": (4.48, 6.28, 5.02, 0.28, 0.55, 5.57),
    "4th": (4.48, 10.76, 8.61, 0.28, 0.83, 9.43),
    "3rd": (4.48, 15.24, 12.19, 0.28, 1.10, 13.29),
    "2nd": (4.48, 19.72, 15.78, 0.34, 1.44, 17.21),
}
_TABLE_4_5 = {
    "roof": (2.7, 3.6, 2.7, 0.28, 0.28, 2.98),
    "5th": (6.72, 9.42, 5.65, 0.28, 0.55, 6.20),
    "4th": (6.72, 16.14, 9.68, 0.28, 0.83, 10.51),
    "3rd": (6.72, 22.86, 13.71, 0.28, 1.10, 14.82),
    "2nd": (6.72, 29.58, 17.74, 0.34, 1.44, 19.18),
}


def one_strut(flange: float, offset: float, *, cantilever: bool = False, fc: float = 3) -> Work:
    """A single strut in the standard LDM."""
    work = Work()
    work.given("lb", flange, "in", "Flange")
    work.given("a", offset, "in", "Offset")
    ldm_struts.add_build(work, LdmBuild(fc=fc))
    if cantilever:
        ldm_struts.cantilever_angle(work, "", "a")
        ldm_struts.cantilever_strength(work)
    else:
        ldm_struts.midspan_angle(work, "", "a")
        ldm_struts.midspan_strength(work, "", "a")
    return work


def two_struts(load: float, left: float, right: float, flange: float, fc: float = 3) -> Work:
    """The pair of struts under one load in the standard LDM."""
    case = LdmLoadCase(ldm=LdmBuild(fc=fc), load=load, left=left, right=right, flange=flange)
    work = Work(case)
    ldm_struts.midspan_struts(work, case)
    return work


def levels(span: float, factor: float) -> list[Level]:
    """The example's hotel from the roof down: joists 4 ft apart on studs 2 ft apart."""
    loads = [joist_reaction(psf, 48, span) for psf in (45, 112, 112, 112, 112)]
    weights = [stud_self_weight(12 * feet, 24) for feet in (10, 10, 10, 10, 13)]
    return cumulative_loads(zip(loads, weights, strict=True), factor)


def _struts(group: str, *, cantilever: bool = False, only: list[tuple[float, int]] | None = None) -> Iterator[Row]:
    for line in published(f"ldm_{'cantilever' if cantilever else 'midspan'}_struts.csv"):
        flange, offset = float(line["stud_flange_in"]), int(line["offset_in"])
        if only and (flange, offset) not in only:
            continue
        work, item = one_strut(flange, offset, cantilever=cantilever), f"{flange:g} in flange at {offset} in"
        angle, strength = math.radians(work["theta"]), work["phiFns"]
        for name, column, ours, unit in (
            ("width", "Ws_in", work["Ws"], "in"),
            ("angle", "angle_deg", work["theta"], "deg"),
            ("area", "Acs_in2", work["Acs"], "in2"),
            ("strength", "phiFns_kip", strength, "kip"),
            ("vertical strength", "phiFvertical_kip", strength * math.sin(angle), "kip"),
        ):
            yield Row(group, f"{item}: {name}", float(line[column]), ours, unit, HALF_DIGIT)
        if cantilever and flange == 2.5:
            yield Row(
                group, f"{item}: horizontal", _HORIZONTAL[offset - 2], strength * math.cos(angle), "kip", HALF_DIGIT
            )


def _equilibrium() -> Iterator[Row]:
    group = "Appendix C: nodal equilibrium"
    for line in published("ldm_nodal_equilibrium.csv"):
        flange, left, right = (float(line[column]) for column in ("stud_flange_in", "a1_in", "a2_in"))
        work = two_struts(1, left, right, flange)
        for n, side in enumerate("LR", 1):
            item, ratio = f"{flange:g} in flange at {left:g}/{right:g} in, strut {n}", work[f"F{side}"]
            yield Row(group, f"{item}: angle", float(line[f"angle{n}_deg"]), work[f"theta{side}"], "deg", HALF_DIGIT)
            yield Row(group, f"{item}: force per kip", float(line[f"ratio{n}"]), ratio, "", HALF_DIGIT / 10)
            greatest = work[f"phiFns{side}"] / ratio
            yield Row(
                group, f"{item}: greatest load", float(line[f"max_load_strut{n}_kip"]), greatest, "kip", HALF_DIGIT
            )


def _loads() -> Iterator[Row]:
    for joist, span, reactions in (("A", 240, (2.68, 4.48)), ("B", 360, (4.02, 6.72))):
        for stage, psf, printed in zip(("non-composite", "composite"), (42 + 25, 57 + 55), reactions, strict=True):
            ours = joist_reaction(psf, 48, span)
            yield Row("Table 4-3: joist reactions", f"joist {joist}, {stage}", printed, ours, "kip", HALF_DIGIT)
    for group, table, span, factor in (
        ("Table 4-4: loads under joist A", _TABLE_4_4, 240, 0.8),
        ("Table 4-5: loads under joist B", _TABLE_4_5, 360, 0.6),
    ):
        for (name, cells), level in zip(table.items(), levels(span, factor), strict=True):
            for column, printed, ours in zip(_COLUMNS, cells, level, strict=True):
                row = Row(group, f"{name}: {column}", printed, ours, "kip", 0.01)  # Some cells are cut short.
                if table is _TABLE_4_5 and (name, column) == ("roof", "cumulative load"):
                    row = row._replace(note="A misprint: the roof alone brings 45 psf x 4 ft x 15 ft.", expected=2.7)
                yield row


def table_rows() -> Iterator[Row]:
    yield from _struts("Table 3-1: mid-span struts", only=_TABLE_3_1)
    for psi, printed in ((3000, 1530), (3500, 1785), (4000, 2040), (4500, 2295)):
        ours = 1000 * one_strut(2, 8, fc=psi / 1000)["fce"]
        yield Row("Table 3-2: effective strength of a strut", f"{psi} psi concrete", printed, ours, "psi", 0.5)
    yield from _struts("Table 3-3: struts at 10 and 14 in", only=_TABLE_3_3)
    yield from _loads()
    yield from _struts("Appendix A: mid-span struts")
    yield from _struts("Appendix B: cantilever struts", cantilever=True)
    yield from _equilibrium()
