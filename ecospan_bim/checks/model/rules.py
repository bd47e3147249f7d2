"""Rules about the model itself: what stands in the way of a true answer."""

from dataclasses import dataclass

from ...calc.case import Case
from ...calc.findings import Finding
from ...units import length
from ..registry import finding, rule, unchecked
from ..reported_load import CarriedCase, with_load

_STOPS = {
    "slab": "No joist, girder, wall or column was found to carry this part of the slab, so {load} stops here.",
    "ring": "It and {other} are among members that rest on each other in a ring, so {load} stops here.",
    "no carrier": "It rests on {other}, which is part of no wall, so {load} stops here.",
}


@dataclass(frozen=True, kw_only=True)
class DuplicateCase(Case):
    duplicate: bool


@dataclass(frozen=True, kw_only=True)
class UnreadableCase(Case):
    reason: str


@dataclass(frozen=True, kw_only=True)
class AlignmentCase(Case):
    """`ends` counts the joist ends that miss their supports, and is 0 for a file that lies apart from the rest."""

    files: tuple[str, str]
    shift: float
    rise: float | None
    ends: int


@dataclass(frozen=True, kw_only=True)
class CutCase(Case):
    part: str
    severed: bool


@dataclass(frozen=True, kw_only=True)
class InputCase(Case):
    faults: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class ImplausibleCase(Case):
    subject: str
    text: str


@dataclass(frozen=True, kw_only=True)
class UnmatchedCase(Case):
    subject: str
    text: str


@dataclass(frozen=True, kw_only=True)
class StrandedCase(CarriedCase):
    why: str


@rule(
    "joist.duplicate",
    title="Two joists in one place",
    clause="Design Manual 2.3",
    trade="Modelling",
    advice="Delete one of them.",
)
def duplicate(case: DuplicateCase) -> Finding:
    """Two joists in one place would be ordered twice. Each is checked for the full load, and their supports
    are loaded once."""
    if case.duplicate:
        return finding("fail", "This joist lies in the same place as {other}.")
    return finding("pass", "No other joist lies here.")


@rule(
    "model.geometry",
    title="Part of the model cannot be read",
    clause="ISO 16739 (IFC)",
    trade="Modelling",
    advice="Mend the element in the authoring tool, and export again.",
)
def geometry(case: UnreadableCase) -> Finding:
    """An element whose geometry is missing or broken is listed as unchecked, and the rest is checked."""
    return unchecked(case.reason)


@rule(
    "model.cut",
    title="Member is cut or notched",
    clause="Statics",
    trade="Structural",
    advice="Remove the cut from the model, or have the member designed and reinforced for it.",
)
def cut(case: CutCase) -> Finding:
    """Fails where a joist's chord or diagonal, or a girder, column, header or stud under load, is cut through. Warns
    where a chord or a flange is notched or most of a web is gone. Either way the member's strength checks cannot pass.
    Bolt holes, punchouts, web openings and short copes at the ends do not count."""
    if case.severed:
        return finding("fail", f"Its {case.part} is cut through, so it cannot carry its load.")
    return finding("warning", f"Its {case.part} is partly cut away. The strength of what is left is not calculated.")


@rule(
    "model.input",
    title="Ecospan_Input cannot be used",
    clause="ISO 16739 (IFC)",
    trade="Modelling",
    advice="Correct the property's name or value.",
)
def inputs(case: InputCase) -> Finding:
    """An unknown or unreadable Ecospan_Input property warns. No load check that it might have changed
    can pass until it is mended."""
    return finding(
        "warning", " ".join(f"{fault.rstrip('.?')}{'?' if fault.endswith('?') else '.'}" for fault in case.faults)
    )


@rule(
    "model.implausible",
    title="Implausible input",
    clause="Settings",
    trade="Structural",
    advice="Correct the value, or write its unit. If it is meant, accept this issue.",
)
def implausible(case: ImplausibleCase) -> Finding:
    """A setting, an Ecospan_Input property or a calculator's input outside its usual range warns, with what may have
    been meant. The value is used as given, so the other results are only as good as it is."""
    return finding("warning", case.text, input=case.subject)


@rule(
    "model.unmatched",
    title="Setting matches nothing",
    clause="Settings",
    trade="Modelling",
    advice="Spell the name as the model does, with * for any text. Give the value where it counts, or remove it.",
)
def unmatched(case: UnmatchedCase) -> Finding:
    """A storey, space, element or role in the settings that matches nothing in the model warns, and lists the names
    that the model has. What it sets, perhaps a heavier load, was not used. So does a setting or an Ecospan_Input
    property that is given where it has no effect, such as a live load on a storey with no floor."""
    return finding("warning", case.text, input=case.subject)


@rule(
    "model.alignment",
    title="Files do not line up",
    clause="ISO 16739 (IFC)",
    trade="Modelling",
    advice="Export every file with the same origin, or each with its true map conversion, and check again.",
)
def alignment(case: AlignmentCase) -> Finding:
    """Fails once where about half or more of a file's joist ends miss the supports in the other files, or where a file
    lies nowhere near any joist. Those ends are then unchecked, as no measure between the files would be true."""
    text = f"{case.files[0]} does not line up with {case.files[1]}: "
    text += f"{case.ends} joist ends miss their supports." if case.ends else "it lies nowhere near a joist."
    if case.rise is not None:
        return finding(
            "fail", f"{text} Seats lie about {length(abs(case.rise))} too {'high' if case.rise > 0 else 'low'}."
        )
    return finding("fail", f"{text} The middles of the two models are {length(case.shift)} apart.")


@rule(
    "load.stranded",
    title="Load does not reach the ground",
    clause="Statics",
    trade="Modelling",
    advice="Model what carries it, or add the file that has it.",
)
def stranded(case: StrandedCase) -> Finding:
    """Names each place where load stops, other than at a seat, a girder's end or a foot, which have their own rules:
    slab that nothing carries, and members that rest on each other in a ring. It is unchecked, since what carries the
    load may be missing from the model and not from the building."""
    return with_load(case, "unchecked", _STOPS[case.why])
