"""Rules for the end of any open-web joist, whatever its series."""

from ....calc.case import LENGTH_SLACK
from ....calc.findings import Finding
from ....calc.seats.standard import (
    CONCENTRIC,
    FLUSH_BEARING,
    MASONRY_BEARING,
    STEEL_BEARING,
    SeatCase,
    attachment,
    reaction_location,
)
from ....calc.workings import Work
from ....units import length
from ...registry import finding, rule, unchecked

_NO_SEAT = "The joist is modelled without seats. Model them to have this checked."
_TOUCHING = 1 / 16
"""Inches. Meshes of solids that only touch may overlap by this much."""


@rule(
    "seat.no-support",
    title="Joist end has no support",
    clause="Design Manual 3.2",
    trade="Structural",
    advice="Extend the joist to its support, or model the wall or girder that carries it.",
)
def no_support(case: SeatCase) -> Finding | None:
    """A wall, girder, header or column must lie under each end. Unchecked where the model that holds the
    supports is evidently not among the files. A pass reports the least attachment of the seat."""
    if case.support is None:
        if case.unknown:
            return unchecked(f"No support was found, but {case.unknown}.")
        return finding("fail", "Nothing carries this end of the joist.")
    if case.weakness == "partition":  # `seat.support` fails it.
        return None
    if fastening := attachment(case):
        return finding("pass", f"Carried by {{other}}. Attach with {fastening}.", attachment=fastening)
    return finding("pass", "Carried by {other}.")


@rule(
    "seat.elevation",
    title="Seat is not on top of its support",
    clause="Design Manual 3.2",
    trade="Structural",
    advice="Move the joist or its support up or down, or change the seat depth.",
)
def elevation(case: SeatCase) -> Finding | None:
    """The seat's underside must lie on its support's top, within the tolerance (1/4 in unless set).
    A seat that floats or is sunk means that the floor will not be built at the level shown.
    It fails too where the wall runs up past the seat, and has a pocket within 24 in that the seat misses."""
    if case.support is None:
        return None
    if case.seat == "unmodelled":
        return unchecked(_NO_SEAT)
    if case.misses_pocket:
        return finding("fail", "The seat misses the pocket beside it, and runs into {other}.")
    if case.passes or case.fit is None:
        return unchecked("{other} runs up past the seat, and no pocket or bracket is modelled to give it a level.")
    work = Work(case)
    work.take(z="fit", tol="tolerance")
    off = work.step("dz", "abs(z)", "in", "Distance out of level")
    if off <= case.tolerance + LENGTH_SLACK:
        return finding("pass", "Seat sits on {other}.", work, off, case.tolerance, "in")
    how = f"floats {length(off)} above" if case.fit > 0 else f"is sunk {length(off)} into"
    text = f"Seat {how} {{other}}; the tolerance is {length(case.tolerance)}."
    return finding("fail", text, work, off, case.tolerance, "in")


def _bearing_on_core(work: Work, case: SeatCase, bearing: float) -> tuple[float, float]:
    """The bearing less a tube's corner or a wall's finish: if the thinner finish faces the joist, and if not."""
    work.take(Lb="bearing")
    if case.on_corners:
        work.take(Lr="on_corners")
        flat = work.step("Lc", "max(Lb - Lr, 0)", "in", "Bearing on the flat", "Flush Seat Design Guide Appendix C")
        return flat, flat
    if not case.thick_finish:
        return bearing, bearing
    work.take(t1="thin_finish", t2="thick_finish")
    return (
        work.step("Lc", "max(Lb - t1, 0)", "in", "Bearing on the wall's core"),
        work.step("Lc2", "max(Lb - t2, 0)", "in", "The same, if the thicker finish faces the joist"),
    )


def _flush_on_steel(case: SeatCase) -> bool:
    return case.seat == "flush" and case.support == "steel"


def _least_bearing(work: Work, case: SeatCase) -> float:
    if _flush_on_steel(case):
        return work.given("Lmin", FLUSH_BEARING, "in", "Least bearing", "Flush Seat Design Guide 2.2")
    needed = STEEL_BEARING if case.support in ("steel", "cold_formed", "unknown") else MASONRY_BEARING
    return work.given("Lmin", needed, "in", "Least bearing", "Design Manual 3.3")


def _less_than_preferred(work: Work, case: SeatCase, bearing: float, bears: str) -> Finding | None:
    """The warning for a seat that has its least bearing, but less than is good for it. `bears` opens the message."""
    if _flush_on_steel(case) and bearing < STEEL_BEARING - LENGTH_SLACK:
        text = f"{bears}; {length(STEEL_BEARING)} is preferred."
        return finding("warning", text, work, STEEL_BEARING, bearing, "in")
    if case.seat == "standard" and case.seat_depth:
        reach = reaction_location(work)
        if bearing + case.on_corners < reach - LENGTH_SLACK:
            text = f"{bears}, but its reaction falls {length(reach)} from the face, beyond the seat's end."
            return finding("warning", text, work, reach, bearing, "in")
    return None


@rule(
    "seat.bearing-length",
    title="Seat bearing is too short",
    clause="Design Manual 3.2.1 and 3.3; Flush Seat Design Guide 2.2",
    trade="Joist supplier",
    advice="Lengthen the joist or its seat, or widen the support.",
)
def bearing_length(case: SeatCase) -> Finding | None:
    """A seat must bear 2 1/2 in on steel or cold-formed steel, and 4 in on masonry, concrete or ICF. It warns
    under 0.8 of the seat depth, where the reaction falls beyond the seat's end. A flush seat on steel needs
    2 in, and warns under 2 1/2 in. Finishes and insulation that a wall's layers name do not count as bearing,
    nor does the corner of a tube, 2.25 times its wall, however it is drawn."""
    if case.support is None:
        return None
    if case.bearing is None:
        return unchecked(_NO_SEAT)
    work = Work(case)
    most, least = _bearing_on_core(work, case, case.bearing)
    needed = _least_bearing(work, case)
    part = "the flat of " if case.on_corners else "the core of " if case.thick_finish else ""
    bears = f"Seat bears {length(most)} on {part}{{other}}"
    if most < needed - LENGTH_SLACK:
        return finding("fail", f"{bears}; it needs {length(needed)}.", work, needed, most, "in")
    if case.support == "unknown" and most < MASONRY_BEARING - LENGTH_SLACK:
        return unchecked(f"{bears}, which suits steel but not masonry, and its material is not named.", work)
    if least < needed - LENGTH_SLACK:
        text = f"{bears}, but only {length(least)} if the thicker finish faces the joist; it needs {length(needed)}."
        return finding("warning", text, work, needed, least, "in")
    if warning := _less_than_preferred(work, case, most, bears):
        return warning
    return finding("pass", f"{bears}; it needs {length(needed)}.", work, needed, most, "in")


@rule(
    "seat.collision",
    title="Joist end collides",
    clause="Design Manual 3.2",
    trade="Joist supplier",
    advice="Stagger or shorten opposing seats, or hold the joist's web and bottom chord clear of the support. "
    "Enlarge a pocket that is too small.",
)
def collision(case: SeatCase) -> Finding | None:
    """Opposing seats must not overlap, and the steel below a seat must stay clear of the support. In a wall's
    pocket, the seat and the top chord must fit between its sides, under its head and short of its back."""
    if case.support is None and not case.overlap:
        return None
    if case.seat == "unmodelled":
        return unchecked(_NO_SEAT)
    work = Work(case)
    work.take(c="clash", o="overlap")
    faults = [f"Seat overlaps the seat of {{last}} by {length(case.overlap)}."] if case.overlap > _TOUCHING else []
    if case.clash > _TOUCHING:
        struck = "the wall under {other}" if case.beneath else "{other} below its seat"
        faults.append(f"The joist runs {length(case.clash)} into {struck}.")
    pocket = {"a side": case.into_side, "the head": case.into_head, "the back": case.into_back}
    if struck_parts := [f"{length(by)} into {part}" for part, by in pocket.items() if by > _TOUCHING]:
        work.take(ps="into_side", ph="into_head", pb="into_back")
        faults.append(f"The end does not fit its pocket: it runs {' and '.join(struck_parts)}.")
    if faults:
        return finding("fail", " ".join(faults), work, max(case.clash, case.overlap, *pocket.values()), 0, "in")
    return finding("pass", "The end is clear of {other} and of other seats.", work)


@rule(
    "seat.eccentricity",
    title="Seat loads the studs off centre",
    clause="Design Manual 3.2.1; Concrete LDM Design Guide 1.3 and 3.1",
    trade="Joist supplier",
    advice="Use a seat depth that centres the reaction (4 1/2 in on a 6 in wall), or design the studs for it.",
)
def eccentricity(case: SeatCase) -> Finding | None:
    """On a cold-formed wall the reaction, 0.8 of the seat depth in from the face, should lie within 0.6 in of
    the wall's centre. Otherwise the studs bend as well, which the guides leave to the engineer."""
    if case.support != "cold_formed" or case.seat == "flush":
        return None
    if case.seat_depth is None or case.support_width is None:
        return unchecked(_NO_SEAT)
    work = Work(case)
    work.take(bw="support_width", alpha="skew")
    reaction_location(work)
    off = work.step("e", "abs(xR - bw / 2) * sin(alpha)", "in", "Distance from the wall's centre")
    work.given("emax", CONCENTRIC, "in", "Taken as concentric", "Concrete LDM Design Guide 3.1")
    text = f"The reaction of a {length(case.seat_depth)} seat lands {length(off)} off the centre of {{other}}."
    return finding("pass" if off <= CONCENTRIC + LENGTH_SLACK else "warning", text, work, off, CONCENTRIC, "in")
