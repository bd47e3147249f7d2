"""A six-storey hotel on cold-formed walls: the Concrete LDM guide's, sized for factored loads and fitted out."""

from collections.abc import Collection

from . import sections
from .building import Building
from .disciplines import disciplines
from .encoding import Encoding
from .framing import spaced, stud_wall
from .geometry import Point
from .hotel_frame import B_LINES, BAY, DEPTHS, LEVELS, MODULE, ROOF, SLAB, WIDTH, Changes, Hotel, Storey
from .hotel_guide import guide_hotel

__all__ = ["ENCODING", "FAULTS", "disciplines", "guide_hotel", "hotel"]

ENCODING = Encoding(unit="in", naming="revit")

_MOVED_JOIST = "L3 joist A2.3"
_SHIFTED_PANEL = "L1 wall A1/S3"
_SPLICED_TRACK = "L5 wall B0/T0"
_SHORT_JOIST = "L4 joist B1.3"
_LIGHT_JOIST = "L5 joist A1.7"
_LIGHT_WALL = "L4 wall A2/S5"
_LIGHT_GIRDER = "L1 wall A2/H0"
_LARGE_DUCT = "L3 exhaust duct"
_DRAIN = "L3 drain"
_SHAFT = "L6 shaft"

FAULTS = {
    _MOVED_JOIST: "The joist was moved 12 in, and bears midway between studs at both ends.",
    _SHIFTED_PANEL: "This stud and the next two were set out 11 in off, under five storeys of load.",
    _SPLICED_TRACK: "The top track is spliced in a stud bay where a joist bears.",
    _SHORT_JOIST: "The joist is short, and bears under 2 in on the corridor wall.",
    _LIGHT_JOIST: "The joist kept a designation from when the joists were 3 ft apart.",
    _LIGHT_WALL: "This stud and the rest of its wall are 54 mil, where the storey needs 97.",
    _LIGHT_GIRDER: "The girder over the lobby's opening is a W8X10, under five storeys of load.",
    _LARGE_DUCT: "The duct is 14 in round, and passes through two joists that take 11 in.",
    _DRAIN: "The 4 in drain drops inside a bearing wall, through its LDM.",
    _SHAFT: "The slab opening is 3 in from a joist's top chord.",
}

# Studs line up on the lower storeys, where no strut would carry them. Higher up they stand 4 in to either side of the
# joists by turns, so those of levels 5 and 6 land 8 and 16 in from the ones below.
_STOREYS = (
    Storey("600S350-118", doubled_jambs=True, fc=5, header="800S250-97", bracing=30),
    Storey("600S300-118", doubled_jambs=True, fc=4, header="800S200-97"),
    Storey("600S250-118", doubled_jambs=True, fc=4, header="800S200-97"),
    Storey("600S200-97", "600T300-97", stud_shift=-4, doubled_jambs=True, header="800S200-68"),
    Storey("600S200-97", "600T300-97", stud_shift=4, header="800S162-68"),
    Storey("600S162-54", "600T300-97", stud_shift=-4),
)
_CEILING = 92.0


def hotel(faults: bool | Collection[str] = True, scale: int = 1, guide: bool = False) -> Building:
    """The hotel with all its `FAULTS`, none, or those whose keys are given. `scale` lengthens both wings.

    - L3 joist A2.3 bears midway between studs.
    - Three studs of L1 wall A1 are 11 in off those above.
    - The track of L5 wall B0 is spliced beside a seat.
    - L4 joist B1.3 bears under 2 in.
    - L5 joist A1.7 is designated for too little load.
    - The studs of L4 wall A2 are too light.
    - The girder over the opening in L1 wall A2 is too light.
    - L3 exhaust duct is too large for its joists.
    - L3 drain passes through an LDM.
    - L6 shaft is too near a top chord.

    With `guide` it is the guide's own example instead, which has none of these: see `guide_hotel`.
    """
    if guide:
        return guide_hotel(scale)
    wrong = set(FAULTS if faults else ()) if isinstance(faults, bool) else set(faults)
    if unknown := wrong - FAULTS.keys():
        raise ValueError(f"the hotel has no fault at {min(unknown)}")
    changes = Changes(
        moved={_MOVED_JOIST: 12} if _MOVED_JOIST in wrong else {},
        bearings={_SHORT_JOIST: 1.75} if _SHORT_JOIST in wrong else {},
        studs={"L1 wall A1": {48: [35], 72: [59, 83]}} if _SHIFTED_PANEL in wrong else {},
        splices={"L5 wall B0": 134} if _SPLICED_TRACK in wrong else {},
        sections={"L4 wall A2": "600S200-54"} if _LIGHT_WALL in wrong else {},
        girders={"L1 wall A2": "W8X10" if _LIGHT_GIRDER in wrong else "W8X21"},
    )
    plan = Hotel("Hotel", scale, changes=changes)
    building = plan.frame({"A": _STOREYS, "B": _STOREYS})
    if _LIGHT_JOIST in wrong:
        building[_LIGHT_JOIST].name = "14E336/165/45"
    for level in range(1, ROOF):
        _rooms(plan, level)
        if level > 1:
            _partitions(plan, level)
            _services(plan, level)
    _extras(plan, wrong)
    return building


def _rooms(plan: Hotel, level: int) -> None:
    floor, (south, near, far, north) = plan.level(level), B_LINES

    def room(name: str, *corners: float) -> None:
        plan.building.space(f"L{level} {name}", sections.box(*corners), floor, _CEILING, name=name)

    if level == 1:
        room("Lobby", 3, 0, plan.bays * BAY - 3, WIDTH)
    else:
        room("Stair", 3, 0, BAY - 3, near + 3)
    room("Corridor", plan.west if level == 1 else 3, near + 3, plan.east, far - 3)
    sides = (0, near + 3), (far - 3, WIDTH)
    units = (
        [(BAY * i + 3, a, BAY * (i + 1) - 3, b) for i in range(plan.bays) for a, b in sides][1:] if level > 1 else []
    )
    for x in (plan.west + MODULE / 2 * i for i in range(2 * plan.scale)):
        units += [(x, a + 3, x + MODULE / 2, b - 3) for a, b in ((south, near), (far, north))]
    for number, corners in enumerate(units, 1):
        room(f"Unit {level}{number:02}", *corners)


def _partitions(plan: Hotel, level: int) -> None:
    """One is framed, beside the corridor of wing A. Those between the rooms of wing B are solids."""
    floor, y, stud = plan.level(level), B_LINES[1], "362S125-33"
    stud_wall(
        plan.building,
        f"L{level} partition A",
        (BAY + 3, y, floor),
        (2 * BAY - 3, y, floor),
        _CEILING,
        at=spaced(BAY - 6, stud=stud),
        stud=stud,
        track="362T125-33",
        doors=[(28, 68)],
        header="600S125-33",
    )
    for i in range(1, 2 * plan.scale):
        x = plan.west + MODULE / 2 * i
        for bay, (a, b) in enumerate((B_LINES[:2], B_LINES[2:])):
            key, ends = f"L{level} partition B{bay}.{i}", ((x, a + 3, floor), (x, b - 3, floor))
            plan.building.wall(key, "stud", *ends, _CEILING, 3.625, name="Metal Stud Partition")


def _services(plan: Hotel, level: int) -> None:
    """What hangs in a level's floor, and so serves the storey below. Ducts cross joists at mid-span, between webs."""
    building, key, top = plan.building, f"L{level}", LEVELS[level] - SLAB
    plan.level(level - 1)
    for bay in range(1, plan.bays):
        x, z = BAY * (bay + 0.5), top - DEPTHS["A"] / 2
        duct = building.duct(f"{key} duct A{bay}", (x, 84, z), (x, WIDTH - 84, z), 5)
        building.insulation(f"{key} insulation A{bay}", duct, 1)

    def along(y: float, drop: float) -> tuple[Point, Point]:
        return (plan.west + 24, y, top - drop), (plan.east - 24, y, top - drop)

    south, north = (B_LINES[0] + B_LINES[1]) / 2, (B_LINES[2] + B_LINES[3]) / 2
    building.duct(f"{key} duct B0", *along(south, 12), 12, 5, oval=True)
    building.duct(f"{key} duct B1", *along(north, 12), 12, 4)
    building.duct(f"{key} duct corridor", *along(WIDTH / 2, 12), 24, 10)
    building.pipe(f"{key} sprinkler B0", *along(south + 86, 12), 2.375)
    building.pipe(f"{key} sprinkler B1", *along(north - 86, DEPTHS["B"] + 2), 2.375)
    x, y = plan.west + 120, B_LINES[1] - 18
    building.pipe(f"{key} stack", (x, y, LEVELS[level - 1]), (x, y, LEVELS[level]), 4.5)
    sleeve = sections.box(x - 4, y - 4, x + 4, y + 4)
    building.opening(f"{key} sleeve", building[f"{key} slab B0"], sleeve, top - 1, top + SLAB + 1)


def _extras(plan: Hotel, wrong: Collection[str]) -> None:
    """The services and the opening that occur once, and may be at fault."""
    building, floor = plan.building, plan.level(2)
    y, z = (B_LINES[2] + B_LINES[3]) / 2 + 86, LEVELS[3] - SLAB - 10.5
    building.duct(_LARGE_DUCT, (plan.west + 24, y, z), (plan.west + 120, y, z), 14 if _LARGE_DUCT in wrong else 8)
    x = 3 * BAY + (0 if _DRAIN in wrong else 12)
    building.pipe(_DRAIN, (x, 372, floor), (x, 372, LEVELS[3] + 18), 4.5)
    y = 336 + (4.75 if _SHAFT in wrong else 15)
    shaft = sections.box(2 * BAY + 30, y, 2 * BAY + 54, y + 18)
    building.opening(_SHAFT, building["L6 slab A"], shaft, LEVELS[6] - SLAB - 1, LEVELS[6] + 1)
