"""The rules for a rolled column's own strength."""

from ...calc.columns.column import ColumnCase, axial, combined
from ...calc.columns.compression import ADVISED_SLENDERNESS, outside_chapter_e
from ...calc.findings import Finding
from ...calc.sections.rolled.flexure import outside_chapter_f
from ...units import amount, length
from ..registry import finding, rule, unchecked

STRENGTH_RULES = ("column.axial", "column.combined")


@rule(
    "column.axial",
    title="Column overloaded",
    clause="AISC 360-22 E3, E4, E7",
    trade="Structural",
    advice="Choose a larger section, or brace the column at closer levels.",
    loading=True,
)
def axial_load(case: ColumnCase) -> Finding:
    """Each length of a rolled column or post must take all the factored load above it, without buckling about either
    axis, twisting, or buckling locally. Its length runs between the levels at which beams or floors hold it, whatever
    its modelled length, with K = 1. It warns where KL/r is over 200."""
    if case.shape is None:
        return unchecked(case.unknown)
    if reason := outside_chapter_e(case.shape, case.fy):
        return unchecked(reason)
    work, height = axial(case), max(case.height, case.weak_height)
    load, strength = work["Pu"], work["phiPn"]
    text = (
        f"{case.shape.name} takes {amount(load, 'kip')}. Over {length(height)} it can take {amount(strength, 'kip')}."
    )
    if load > strength:
        return finding("fail", text, work, load, strength, "kip", height_in=height)
    if work["KLr"] > ADVISED_SLENDERNESS:
        text += f" Its KL/r is {work['KLr']:.0f}, and should not be over {ADVISED_SLENDERNESS}."
        return finding("warning", text, work, load, strength, "kip", height_in=height)
    return finding("pass", text, work, load, strength, "kip", height_in=height)


@rule(
    "column.combined",
    title="Column overloaded with bending",
    clause="AISC 360-22 H1.1, Appendix 8",
    trade="Structural",
    advice="Choose a larger section, or bring the beams' reactions onto the column's centre with a cap plate.",
    loading=True,
    joins="column.axial",
)
def load_and_bending(case: ColumnCase) -> Finding | None:
    """A beam that frames into a column's side brings its reaction to that face, and so bends the column. Its load and
    those moments together must satisfy equation H1-1, with live load on one side only where that bends it more. A
    column that continues shares the moment between the lengths above and below. One that fails under its load alone
    is not checked again."""
    if case.shape is None or not case.is_bent or outside_chapter_e(case.shape, case.fy):
        return None
    if (alone := axial(case))["Pu"] > alone["phiPn"]:
        return None
    if reason := outside_chapter_f(case.shape, case.fy):
        return unchecked(reason)
    work = combined(case)
    moments = (f"{amount(work[f'Mu{axis}'] / 12, 'kip-ft')} about {axis}" for axis in "xy" if f"Mu{axis}" in work)
    text = f"{case.shape.name} takes {amount(work['Pu'], 'kip')}, with {' and '.join(moments)}. "
    text += f"Together they use {work['H1']:.0%} of its strength."
    return finding("pass" if work["H1"] <= 1 else "fail", text, work, work["H1"], 1.0)
