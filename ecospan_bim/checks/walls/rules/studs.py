"""The strength of a bearing stud (AISI S100-16)."""

from ....calc.findings import Finding
from ....calc.walls.aisi import stud as calc
from ....calc.walls.aisi.section import AISI, out_of_scope
from ....calc.walls.aisi.stud import StudCase
from ....units import amount, length
from ...registry import finding, rule, unchecked

_NO_SECTION = (
    "The stud's section is not known. Name it by its designator, such as 600S162-54, or give that as Stud in its "
    "Ecospan_Input or as walls.stud in settings."
)
_ADVICE = "Use thicker studs or wider flanges, brace them more closely, or add studs."


def _reason_unchecked(case: StudCase, bending: bool) -> str:
    if case.section is None:
        return _NO_SECTION
    reason = out_of_scope(case.section, bending)
    return reason and f"{reason} Have the engineer check it, or use a standard stud."


def _described(case: StudCase) -> str:
    """The stud, with all that its strength rests on."""
    section, fy, punched = case.channel
    braced = f"braced every {length(case.bracing)}" if case.bracing < case.height else "with no bracing between tracks"
    holes = "a punched" if punched else "an unpunched"
    return f"{holes} {section.name.partition(' ')[0]} at {amount(fy, 'ksi')}, {length(case.height)} high and {braced}"


@rule(
    "stud.axial",
    title="Stud too weak for its load",
    clause=f"{AISI} E2, E3.1, E4",
    trade="Cold-formed framing",
    advice=_ADVICE,
    loading=True,
)
def axial(case: StudCase) -> Finding:
    """Holds the worse of 1.4 D and 1.2 D + 1.6 L against 0.85 Pn, for each bearing stud, jack, king and cripple, and
    for each ply of a pack alone. Pn is the least that global, local and distortional buckling allow, with both ends
    pinned and no help from sheathing. Unless the model or the settings say otherwise, a stud is punched, is of 33 ksi
    steel up to 43 mil and 50 ksi beyond, and is braced against sway and twist every 48 in. That bracing is customary,
    not conservative, so it is a requirement on the wall. A stud whose section is not known, or is no standard lipped
    C, is unchecked."""
    if reason := _reason_unchecked(case, bending=False):
        return unchecked(reason)
    work = calc.axial(case)
    load, strength = work["Pu"], work["Pa"]
    text = f"The factored load is {amount(load, 'kip')}; {_described(case)}, may carry {amount(strength, 'kip')}."

    return finding("pass" if load <= strength else "fail", text, work, load, strength, "kip", bracing_in=case.unbraced)


@rule(
    "stud.combined",
    title="Stud too weak for its load with bending",
    clause=f"{AISI} H1.2",
    trade="Cold-formed framing",
    advice=_ADVICE,
    loading=True,
    joins="stud.axial",
)
def combined(case: StudCase) -> Finding:
    """Fails where P / Pa + M / (Ma (1 - P / Pex)) is over 1. The moment is that of 5 psf, as live load, on the stud's
    share of the wall, and a jamb takes half of its opening. To it is added the reaction of this floor's joists times
    its distance from the wall's centreline. It lies 0.8 of a standard seat's depth in from the face, or at the middle
    of a bearing that is shorter. Ma is the lesser that local and distortional buckling allow, and with such joists
    lateral buckling between braces too. A web with h/t over 200 is unchecked.
    Wind and seismic loads are not checked."""
    if reason := _reason_unchecked(case, bending=True):
        return unchecked(reason)
    work = calc.combined(case)
    causes = f"{amount(case.lateral, 'psf')} on the wall" + (" and joists off its centre" if case.is_eccentric else "")
    text = (
        f"A factored load of {amount(work['Pu'], 'kip')}, with {amount(work['Mu'], 'kip-in')} from {causes}, uses "
        f"{work['U']:.0%} of the strength of {_described(case)}."
    )
    return finding("pass" if work["U"] <= 1 else "fail", text, work, work["U"], 1.0)
