"""The design example in chapter 4 of the Concrete LDM guide, with no openings, rooms or services."""

from .building import Building
from .hotel_frame import Hotel, Storey

_SHIFTED = (2, 3, 4)
_STUDS = {
    "A": ("600S250-97", "600S250-97", "600S200-68", "600S162-68", "600S162-54", "600S162-54"),
    "B": ("600S300-97", "600S300-97", "600S250-68", "600S200-68", "600S200-54", "600S200-54"),
}
_SHIFTS = {"A": (0, 11), "B": (24, 32)}


def guide_hotel(scale: int = 1) -> Building:
    """Every joist is aligned with a stud under it, as in the guide's 4.2.1 and 4.2.3.

    Storeys 2 to 4 are set out 11 in (wing A) or 8 in (wing B) from the others. So the studs of levels 5 and 2 land
    11 and 13 in, or 8 and 16 in, from those below, whose flanges are as wide as their own: 1 5/8 and 2 1/2 in in wing
    A, 2 and 3 in in wing B. The concrete is 3 ksi, except that 4.2.3 takes 3.5 ksi for wing B at level 2.

    The rows of Tables 4-4 and 4-5, from "Roof" to "2nd", are the feet of the studs on L6 to L2, away from the walls'
    ends. Table 4-4 is for an inner wall of wing A. Table 4-5 is for the studs under joists in the outer walls B0 and
    B3, as the corridor's walls carry its slab too.
    """

    def storey(wing: str, level: int) -> Storey:
        shift, fc = _SHIFTS[wing][level in _SHIFTED], 3.5 if (wing, level) == ("B", 1) else None
        return Storey(_STUDS[wing][level - 1], stud_shift=shift, joist_shift=shift, fc=fc)

    wings = {wing: [storey(wing, level) for level in range(1, 7)] for wing in "AB"}
    return Hotel("LDM guide hotel", scale, openings=False).frame(wings)
