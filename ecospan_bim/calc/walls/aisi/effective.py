"""Local buckling, by the effective widths of AISI S100-16, Appendix 1. Each function needs `add_section` first."""

from functools import lru_cache

from ...workings import Work
from .section import AISI, Channel, add_section

_APPENDIX = f"{AISI} App."
_STOCKY_FLANGE = 0.328
"""Of S. A flange with a lesser w/t needs no lip, and is fully effective (1.3)."""
_SMALL_HOLE = 0.38
"""Of the web's flat width. A shallower hole does not change how it buckles in bending (1.1.3)."""
_NARROW_FLANGE = 4
"""Depth over flange width, past which less of a web in bending is effective (1.1.2)."""
_LOW_TENSION = 0.236
"""The stress ratio psi at which the two equations for b2 change over (1.1.2)."""
_AXIS_SETTLED, _MOST_TRIALS = 1e-5, 60
"""The neutral axis is found when a trial moves it by fewer inches than this. A dozen trials are usually enough."""


def _effective_width(work: Work, name: str, part: str, flat: str, k: str, stress: str, clause: str) -> None:
    """Adds the symbol `name`. At a slenderness of 0.673 the whole width is effective, so no less is taken."""
    source, lam = f"{_APPENDIX} {clause}", f"lam_{name}"
    slenderness = f"max(1.052 / sqrt({k}) * {flat} / t * sqrt({stress} / E), 0.673)"
    work.step(lam, slenderness, "", f"Slenderness of {part}", source)
    work.step(name, f"{flat} * min((1 - 0.22 / {lam}) / {lam}, 1)", "in", f"Effective width of {part}", source)


def _flange_and_lip(work: Work, stress: str) -> None:
    """Adds `be` and `ds`. The lip is taken at the flange's stress throughout, which errs a little on the safe side."""
    source = f"{_APPENDIX} 1.3"
    limit = work.step("S", f"1.28 * sqrt(E / {stress})", "", "Slenderness limit of the flange", source)
    _effective_width(work, "de", "a lip", "d", "0.43", stress, "1.2.1")
    if work["w"] / work["t"] <= _STOCKY_FLANGE * limit:
        work.step("be", "w", "in", "Effective width of a flange, whose w/t is under 0.328 S", source)
        work.step("ds", "de", "in", "Width of the lip that counts", source)
        return
    needed = "t ** 4 * min(399 * (w / t / S - 0.328) ** 3, 115 * w / t / S + 5)"
    work.step("Ia", needed, "in4", "Moment of inertia that the lip needs", source)
    work.step("RI", "min(d ** 3 * t / 12 / Ia, 1)", "", "Share of it that the lip has", source)
    work.step("nf", "max(0.582 - w / t / (4 * S), 1 / 3)", "", "Exponent", source)
    work.step("kf", "min(4.82 - 5 * D / w, 3.57) * RI ** nf + 0.43", "", "Buckling coefficient of the flange", source)
    _effective_width(work, "be", "a flange", "w", "kf", stress, "1.3")
    work.step("ds", "de * RI", "in", "Width of the lip that counts", source)


def effective_area(work: Work, channel: Channel, stress: str) -> float:
    """In uniform compression, at the stress of that symbol. A punched web is two unstiffened strips."""
    _flange_and_lip(work, stress)
    if channel.hole:
        work.step("c", "(h - dh) / 2", "in", "Strip of web beside a punchout", f"{_APPENDIX} 1.1.1")
        _effective_width(work, "ce", "that strip", "c", "0.43", stress, "1.1.1")
    else:
        _effective_width(work, "he", "the web", "h", "4", stress, "1.1")
    web = "2 * ce" if channel.hole else "he"
    return work.step(
        "Ae", f"A - t * (h - {web} + 2 * (w - be) + 2 * (d - ds))", "in2", "Effective area", f"{AISI} E3.1"
    )


def _whole_web(work: Work, stress: str) -> None:
    """Adds the depth of web that is lost, `hx`, and where that starts under the compression face, `yx`."""
    source = f"{_APPENDIX} 1.1.2"
    compressed = "(yc - R - t)"
    work.step("f1", f"{stress} * {compressed} / yc", "ksi", "Greatest compression in the web", source)
    psi = work.step("psi", f"(h - {compressed}) / {compressed}", "", "Its tension over its compression", source)
    work.step("kw", "4 + 2 * (1 + psi) ** 3 + 2 * (1 + psi)", "", "Buckling coefficient of the web", source)
    _effective_width(work, "he", "the web", "h", "kw", "f1", "1.1.2")
    work.step("b1", "he / (3 + psi)", "in", "Effective width next to the flange", source)
    if work["ho"] / work["bo"] > _NARROW_FLANGE:
        inner = "he / (1 + psi) - b1"
    else:
        inner = "he / 2" if psi > _LOW_TENSION else "he - b1"
    work.step("b2", inner, "in", "Effective width next to the neutral axis", source)
    work.step("hx", f"max({compressed} - b1 - b2, 0)", "in", "Depth of web that is lost", source)
    work.step("yx", "R + t + b1", "in", "From the compression face to the part that is lost")


def _punched_web(work: Work, stress: str) -> None:
    """As `_whole_web`, where the compressed web is an unstiffened strip beside a deep hole."""
    source = f"{_APPENDIX} 1.1.3"
    work.step("f1", f"{stress} * (yc - R - t) / yc", "ksi", "Greatest compression in the web", source)
    work.step("c", "(h - dh) / 2", "in", "Strip of web beside a punchout", source)
    _effective_width(work, "ce", "that strip", "c", "0.43", "f1", "1.1.3")
    work.step("hx", "c - ce + dh", "in", "Depth of web that is lost, with the punchout", source)
    work.step("yx", "R + t + ce", "in", "From the compression face to the part that is lost")


def _trial(work: Work, channel: Channel, stress: str, axis: float) -> float:
    """The neutral axis that follows from the stresses about a trial one. Needs `_flange_and_lip` first."""
    work.given("yc", axis, "in", "From the compression face to the neutral axis", "by trial, until it equals ye")
    deep_hole = channel.hole >= _SMALL_HOLE * work["h"]
    (_punched_web if deep_hole else _whole_web)(work, stress)
    work.step("hh", "0" if deep_hole else "dh", "in", "Punchout that is deducted besides, as the industry's tables do")
    work.step("yw", "(ho - hx) / 2 - yx", "in", "From mid-depth to the middle of the lost web")
    work.step("yl", "(h - d - ds) / 2", "in", "From mid-depth to the middle of the lost lip")
    work.step("Ae", "A - t * (w - be + d - ds + hx + hh)", "in2", "Effective area")
    shift = "t * ((w - be) * (ho - t) / 2 + (d - ds) * yl + hx * yw) / Ae"
    return work.step("ye", f"ho / 2 + {shift}", "in", "From the compression face to the effective centroid")


@lru_cache(maxsize=1024)
def _neutral_axis(channel: Channel, stress: float) -> float:
    work = Work()
    add_section(work, channel)
    work.given("f", stress, "ksi", "")
    _flange_and_lip(work, "f")
    axis = channel.section.depth / 2
    for _ in range(_MOST_TRIALS):
        before, axis = axis, _trial(work, channel, "f", axis)
        if abs(axis - before) < _AXIS_SETTLED:
            break
    return axis


def effective_inertia(work: Work, channel: Channel, stress: str) -> float:
    """About the strong axis, with the compression face at the stress of that symbol. Adds `Ie` and `ye`."""
    _flange_and_lip(work, stress)
    _trial(work, channel, stress, _neutral_axis(channel, work[stress]))
    lost = "t * ((w - be) * (ho - t) ** 2 / 4 + (d - ds) * yl ** 2 + hx * yw ** 2 + (hx ** 3 + hh ** 3) / 12)"
    return work.step("Ie", f"Ix - {lost} - Ae * (ye - ho / 2) ** 2", "in4", "Effective moment of inertia")
