"""The web of a C section in shear and under a bearing (AISI S100-16, chapter G). Each function needs `add_web`."""

from typing import Literal, NamedTuple

from ...workings import Work
from .section import AISI, Channel

Arrangement = Literal["boxed", "back-to-back"]
Loading = Literal["EOF", "IOF", "ETF", "ITF"]
"""At an end or in the interior, and on one flange or on two."""

PHI_SHEAR = 0.95
_YIELDING_WEB, _ELASTIC_WEB = 0.815, 1.227
"""The slenderness up to which a web yields in shear, and past which it buckles elastically (G2.1)."""
_DEEPEST_HOLE, _NARROWEST_STRIP = 0.7, 5
"""G3 covers holes up to this share of the web's flat width, beside strips of at least this many thicknesses."""
_LONGEST_BEARING = 210
"""Thicknesses. G5 covers no longer bearing, so no more is counted on."""
SHORTEST_BEARING = 0.75
"""Inches. G5 covers no shorter bearing."""


class Crippling(NamedTuple):
    """A row of coefficients for Eq. G5-1, with its resistance factor."""

    c: float
    radius: float
    bearing: float
    slenderness: float
    phi: float


class _Table(NamedTuple):
    """`longest` is the greatest bearing length that it covers, over the web's flat width."""

    name: str
    longest: int
    rows: dict[Loading, Crippling]


CRIPPLING: dict[Arrangement, _Table] = {
    "boxed": _Table(
        "Table G5-2, single webs fastened to the support",
        2,
        {
            "EOF": Crippling(4, 0.14, 0.35, 0.02, 0.85),
            "IOF": Crippling(13, 0.23, 0.14, 0.01, 0.90),
            "ETF": Crippling(7.5, 0.08, 0.12, 0.048, 0.85),
            "ITF": Crippling(20, 0.10, 0.08, 0.031, 0.85),
        },
    ),
    "back-to-back": _Table(
        "Table G5-1, built-up webs, unfastened",
        1,
        {
            "EOF": Crippling(10, 0.14, 0.28, 0.001, 0.75),
            "IOF": Crippling(20.5, 0.17, 0.11, 0.001, 0.85),
            "ETF": Crippling(15.5, 0.09, 0.08, 0.04, 0.75),
            "ITF": Crippling(36, 0.14, 0.08, 0.04, 0.75),
        },
    ),
}


def hole_too_deep(channel: Channel) -> bool:
    """Whether the punchouts leave less web than G3 covers."""
    web, hole = channel.section.flat_web, channel.hole
    return bool(hole) and (hole > _DEEPEST_HOLE * web or web - hole < 2 * _NARROWEST_STRIP * channel.section.thickness)


def shear_strength(work: Work, channel: Channel) -> float:
    """Adds `Vn` for one web with no transverse stiffeners, and `qs`, the share of it that punchouts leave."""
    source = f"{AISI} G2.1"
    work.step("Vy", "0.6 * h * t * Fy", "kip", "Shear at yield", source)
    buckling = "h * t * 5.34 * pi ** 2 * E / (12 * (1 - mu ** 2) * (h / t) ** 2)"
    work.step("Vcr", buckling, "kip", "Shear at elastic buckling, with kv = 5.34", f"{AISI} G2.3")
    slenderness = work.step("lambda_v", "sqrt(Vy / Vcr)", "", "Slenderness in shear", source)
    curve = "Vy" if slenderness <= _YIELDING_WEB else "Vcr" if slenderness > _ELASTIC_WEB else "0.815 * sqrt(Vcr * Vy)"
    work.step("Vn", curve, "kip", "Nominal shear strength of a whole web", source)
    share = "min((h - dh) / 2 / (54 * t), 1)" if channel.hole else "1"
    return work["Vn"] * work.step("qs", share, "", "Share of it that is left by punchouts", f"{AISI} G3")


def crippling_strength(work: Work, arrangement: Arrangement, loading: Loading) -> float:
    """Adds `Pn` for one web, under a bearing of length `N`, and its resistance factor `phi_w`."""
    table = CRIPPLING[arrangement]
    row, source = table.rows[loading], f"{AISI} {table.name}, {loading}"
    work.given("C", row.c, "", "Web crippling coefficient", source)
    work.given("CR", row.radius, "", "Coefficient on the bend's radius", source)
    work.given("CN", row.bearing, "", "Coefficient on the bearing length", source)
    work.given("Ch", row.slenderness, "", "Coefficient on the web's slenderness", source)
    work.given("phi_w", row.phi, "", "Resistance factor", source)
    work.step("Ne", f"min(N, {_LONGEST_BEARING} * t, {table.longest} * h)", "in", "Bearing length that counts", source)
    strength = "C * t ** 2 * Fy * (1 - CR * sqrt(R / t)) * (1 + CN * sqrt(Ne / t)) * (1 - Ch * sqrt(h / t))"
    return work.step("Pn", strength, "kip", "Nominal crippling strength of one web", f"{AISI} Eq. G5-1")
