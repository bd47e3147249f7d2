"""The load path through stud walls, where it leaves the methods of the LDM Guide."""

from dataclasses import dataclass

from ....calc.case import Case, quantity
from ....calc.walls.ldm.cases import GUIDE
from ....calc.workings import Work
from ....results import Finding, Status
from ....units import amount
from ...registry import finding, rule, unchecked

_OUTSIDE = {
    "header": "This header or steel LDM takes the place of the track and the concrete. It carries {}.",
    "opening": "The studs over an opening in this wall have no header modelled under them. They carry {}.",
    "slab": "Studs from above land between this wall's studs, on a slab with no LDM. The heaviest brings {}.",
    "girder": "{{other}} bears between this wall's studs, or on its LDM, with {}.",
    "island": "{{other}} lands on a break in the LDM, or on a piece that has no stud under it, with {}.",
}
_STANDS: dict[str, tuple[Status, str]] = {
    "wall": ("pass", "The wall stands on a stud wall, which takes {}."),
    "member": ("pass", "The wall stands on {{other}}, which must be designed for {}."),
    "base": ("pass", "The wall stands at the bottom of the model. What lies under it must take {}."),
    "slab": ("unchecked", "The wall stands on {{other}}, with nothing modelled under that. The slab must take {}."),
    "joist": ("warning", "A bearing wall stands on joists, such as {{other}}. They must be designed for its {}."),
    "deck": ("fail", "A bearing wall stands on bare slab beside {{other}}, with {}. Nothing under it takes that load."),
    "nothing": ("fail", "Nothing is under this bearing wall, which brings {}."),
}


@dataclass(frozen=True, kw_only=True)
class CarriedCase(Case):
    dead: float | None = quantity("Dead load", "kip", least=0)
    live: float | None = quantity("Live load", "kip", least=0)


@dataclass(frozen=True, kw_only=True)
class OutsideCase(CarriedCase):
    """A load that something other than a track or a concrete LDM must carry."""

    carrier: str


@dataclass(frozen=True, kw_only=True)
class FootCase(CarriedCase):
    """The studs of a bearing wall that stand `on` one kind of thing."""

    on: str


def _load(case: CarriedCase) -> tuple[str, Work, dict[str, float]]:
    work = Work(case)
    if case.dead is None or case.live is None:
        return "a load that is not known", work, {}
    work.take(D="dead", L="live")
    text = f"{amount(case.dead, 'kip')} dead and {amount(case.live, 'kip')} live load"
    return text, work, {"dead_kip": case.dead, "live_kip": case.live}


@rule(
    "ldm.scope",
    title="Load outside the LDM Guide's methods",
    clause=f"{GUIDE} 1.1, 2.2.5",
    trade="Structural",
    advice="Design the member for the load that is reported.",
)
def scope(case: OutsideCase) -> Finding:
    """The track and LDM rules do not apply to a header, modelled or not, to a steel LDM, to a girder or column that
    lands on a stud wall, to a stud over a break in the LDM, or to a plain slab over a wall that carries only deck. The
    service load is reported, and is unchecked."""
    load, work, reported = _load(case)
    return unchecked(_OUTSIDE[case.carrier].format(load), work, **reported)


@rule(
    "wall.support",
    title="Bearing wall has no proper support",
    clause=f"{GUIDE} 1.3, 2.3.1",
    trade="Structural",
    advice="Stand the wall on a wall or girder, or have the floor under it designed for its load.",
)
def support(case: FootCase) -> Finding:
    """Follows each bearing stud to what it stands on, and reports the service load that it brings there. A wall, a
    girder and the bottom of the model pass. Joists warn, and their own load checks become unchecked. Bare slab between
    joists fails, as does nothing at all. A slab with no framing under it, such as a podium, is unchecked."""
    load, work, reported = _load(case)
    status, text = _STANDS[case.on]
    return finding(status, text.format(load), work, None, None, "", **reported)
