"""Steel decks, and the slab that is cast on one (Design Manual 3.6)."""

import re
from dataclasses import dataclass, field
from functools import cache

from ...errors import InvalidValueError
from ...spelling import section_name
from ...units import show
from ..case import Case, quantity
from ..tables import read_table

JOIST_PSF = 4.0
"""Psf. The allowance for the joists' own weight (Design Manual 8, step 1)."""
BRIDGING_PSF = 0.1
"""Psf. The allowance for bridging (Design Manual 8, step 1)."""
STANDARD_DEAD_PSF = 42.0
"""Psf. The standard slab's non-composite dead load, as Design Manual 8, step 1 rounds it up."""
STANDARD_TOPPING = 2.5
"""Inches of concrete above the deck in the Design Manual's standard slab."""

# Depth, flute pitch, and the slab depth that the ribs displace (from the volumes of Design Manual Table 3-20).
_PROFILES = {
    "1.0C": (1.0, 4.5, 0.5),
    "1.3C": (1.3, 4.6, 0.65),
    "1.5VL": (1.5, 6.0, 0.968),
    "1.5VLR": (1.5, 6.0, 0.532),
    "2VLI": (2.0, 12.0, 1.0),
    "3VLI": (3.0, 12.0, 1.5),
}
_SPELLINGS = {"1C": "1.0C", "1.5VLI": "1.5VL", "2.0VLI": "2VLI", "3.0VLI": "3VLI"}
_NAME = re.compile(r"(?<![a-z0-9])(?<!\d\.)(\d(?:\.\d)?) ?(C|VL[RI]?)[ -]?(\d\d)(?:ga|(?![a-z0-9]))", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Deck:
    """Inches and ksi. `weight` is in psf; inertias, moduli and `shear` (allowable, in lb) are per foot of width.

    The manual does not print `pitch`, the distance between flutes, so it is assumed.
    `void` is the depth of slab that the ribs displace.
    """

    name: str
    profile: str
    gauge: int
    depth: float
    weight: float
    thickness: float
    inertia_positive: float
    inertia_negative: float
    modulus_positive: float
    modulus_negative: float
    shear: float
    fy: float
    pitch: float
    void: float
    composite: bool

    def __hash__(self) -> int:
        return hash(self.name)


@cache
def _by_name() -> dict[str, Deck]:
    columns = ("weight_psf", "t_in", "Ip_in4_per_ft", "In_in4_per_ft", "Sp_in3_per_ft", "Sn_in3_per_ft")
    found = {}
    for row in read_table("deck_sections.csv"):
        name, profile = row["deck"], row["deck"][:-2]
        depth, pitch, void = _PROFILES[profile]
        weight, t, ip, in_, sp, sn = (float(row[column]) for column in columns)
        shear, fy = float(row["Va_lb_per_ft"]), float(row["Fy_ksi"])
        found[name] = Deck(
            name, profile, int(name[-2:]), depth, weight, t, ip, in_, sp, sn, shear, fy, pitch, void, "VL" in profile
        )
    return found


def decks() -> tuple[Deck, ...]:
    """Every tabulated deck, by profile and then from the lightest gauge."""
    return tuple(_by_name().values())


def find_deck(text: str) -> Deck | None:
    """The tabulated deck whose name stands anywhere in the text."""
    for match in _NAME.finditer(section_name(text)):
        profile = match[1] + match[2].upper()
        if deck := _by_name().get(_SPELLINGS.get(profile, profile) + match[3]):
            return deck
    return None


def standard_deck() -> Deck:
    """The deck of the Design Manual's standard slab."""
    return _by_name()["1.0C24"]


@dataclass(frozen=True, kw_only=True)
class SlabBuild(Case):
    """A deck and its concrete. The defaults are the Design Manual's standard slab."""

    deck: Deck = field(default_factory=standard_deck)
    depth: float = quantity("Total slab depth", "in", 3.5, above=0, most=48)
    fc: float = quantity("Concrete strength", "ksi", 3.0, least=0.5, most=20)
    unit_weight: float = quantity("Unit weight of concrete", "pcf", 145.0, least=50, most=250)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.depth <= self.deck.depth:
            raise InvalidValueError(
                f"slab depth must be over the {show(self.deck.depth, 'in')} of its {self.deck.name} deck, "
                f"not {show(self.depth, 'in')}"
            )

    @property
    def topping(self) -> float:
        """The concrete above the deck."""
        return self.depth - self.deck.depth

    @property
    def weight(self) -> float:
        """Concrete and deck, in psf (Design Manual Table 3-20)."""
        return (self.depth - self.deck.void) / 12 * self.unit_weight + self.deck.weight


def noncomposite_dead(slab: SlabBuild) -> float:
    """Concrete, deck, joists and bridging, in psf. Design Manual 8, step 1 rounds the standard slab's up to 42."""
    if (slab.deck.name, slab.depth, slab.unit_weight) == (standard_deck().name, SlabBuild.depth, SlabBuild.unit_weight):
        return STANDARD_DEAD_PSF
    return slab.weight + JOIST_PSF + BRIDGING_PSF
