"""The load path through walls, where it leaves the methods of the LDM Guide."""

from dataclasses import dataclass

from ....calc.case import quantity
from ....calc.findings import Finding, Status
from ....calc.walls.ldm.cases import GUIDE
from ....units import length
from ...registry import rule
from ...reported_load import CarriedCase, FitCase, misfit_words, with_load, worse_words

_OUTSIDE = {
    "header": "This header or steel LDM takes the place of the track and the concrete. It carries {load}.",
    "short header": "This short header carries the joists until the concrete cures. They bring {load} in all.",
    "opening": "The studs over an opening in this wall have no header modelled under them. They carry {load}.",
    "slab": "Studs from above land between this wall's studs, on a slab with no LDM. The heaviest brings {load}.",
    "girder": "{other} bears between this wall's studs, or on its LDM, with {load}.",
    "island": "{other} lands on a break in the LDM, or on a piece that has no stud under it, with {load}.",
}
_STANDS: dict[str, tuple[Status, str]] = {
    "wall": ("pass", "The wall stands on a stud wall, which takes {load}."),
    "member": ("pass", "The wall stands on {other}, which must be designed for {load}."),
    "ground": ("pass", "The wall stands at the bottom of the model. What lies under it must take {load}."),
    "slab": ("unchecked", "The wall stands on {other}, with nothing modelled under that. The slab must take {load}."),
    "joist": ("warning", "A bearing wall stands on joists, such as {other}. They must be designed for its {load}."),
    "deck": (
        "fail",
        "A bearing wall stands on bare slab beside {other}, with {load}. Nothing under it takes that load.",
    ),
    "nothing": ("fail", "Nothing is under this bearing wall, which brings {load}."),
}
_IDLE = "Nothing was found under this wall. It carries nothing, and its own weight there is {load}."


@dataclass(frozen=True, kw_only=True)
class OutsideCase(CarriedCase):
    """A load that something other than a track or a concrete LDM must carry."""

    carrier: str


@dataclass(frozen=True, kw_only=True)
class FootCase(FitCase):
    """The studs, or the length of a solid wall, that stand `on` one kind of thing."""

    on: str
    carries: bool = True
    short: float = quantity("Distance from its centre to the face of its support", "in", 0.0, least=0)
    span: float = quantity("Length with nothing under it", "in", 0.0, least=0)
    concrete: bool = False


@rule(
    "ldm.scope",
    title="Load outside the LDM Guide's methods",
    clause=f"{GUIDE} 1.1, 2.2.5",
    trade="Structural",
    advice="Design the member for the load that is reported.",
)
def scope(case: OutsideCase) -> Finding:
    """The track and LDM rules do not apply to a header or steel LDM that the header and girder rules do not cover, such
    as an L-header or one that is not modelled, to a girder, column or solid wall that lands on a stud wall, to a stud
    over a break in the LDM, or to a plain slab over a wall that carries only deck. The service load is reported, and is
    unchecked."""
    return with_load(case, "unchecked", _OUTSIDE[case.carrier])


@rule(
    "wall.support",
    title="Bearing wall has no proper support",
    clause=f"{GUIDE} 1.3, 2.3.1",
    trade="Structural",
    advice="Stand the wall on a wall or girder, or have the floor under it designed for its load.",
)
def support(case: FootCase) -> Finding:
    """Follows each bearing stud, and each length of a solid wall, to what it stands on, and reports the service load
    that it brings there. A wall, a girder and the ground pass. Joists warn, and are checked with that load added.
    Bare slab between joists fails, as does nothing at all. A slab with no framing under it, such as a podium, is
    unchecked. A partition of drywall studs fails. So does more than 2 in of air under the wall. It warns over 1/4 in
    of air, or where the wall overhangs the one below by more than 1/4 in, as the guide asks for concentric load. On a
    girder, a wall may be wider than the flange if it is centred. A solid wall has this check only where it does not
    pass. A wall that misses a girder by up to 12 in loads that girder, and a solid wall with nothing under it between
    two supports loads those. Both fail, or warn if the wall carries only itself. A concrete wall may be designed to
    span, and is unchecked."""
    if case.span or case.short:
        return with_load(case, *_unsupported_words(case))
    if not case.carries:
        return with_load(case, "unchecked", _IDLE)
    return with_load(case, *worse_words(_STANDS[case.on], misfit_words(case, "wall")))


def _unsupported_words(case: FootCase) -> tuple[Status, str]:
    status: Status = "fail" if case.carries else "warning"
    if case.short:
        return status, f"The wall's centre is {length(case.short)} off {{other}}, which is taken to carry its {{load}}."
    text = f"The wall spans {length(case.span)} with nothing under it. Its supports, such as {{other}}, take {{load}}."
    return ("unchecked" if case.concrete else status), text
