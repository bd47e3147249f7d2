"""What is tried for each rule, the simplest first. The words name each change where none of them works."""

from collections.abc import Callable

from ..columns import fixes as columns
from ..columns.strength import STRENGTH_RULES as COLUMN_RULES
from ..girders import fixes as girders
from ..girders import support_fixes as girder_ends
from ..girders.strength import STRENGTH_RULES as GIRDER_RULES
from ..joists import fixes as joists
from ..seats.fixes import ends as seats
from ..seats.fixes import flush, levels
from ..services import fixes as services
from ..services.moves import move_run
from ..slabs import fixes as slabs
from ..walls.fixes import concrete, missing, sections, stack, studs
from ..walls.fixes import seats as walls
from .request import FixRequest, Proposals

Proposer = tuple[str, Callable[[FixRequest], Proposals]]

_CHORDS: Proposer = "heavier chords", joists.chords
_DEPTH: Proposer = "another joist depth", joists.next_depth
_MORE_JOISTS: Proposer = "more joists", joists.more_joists
_STIFFER_JOIST = _CHORDS, _DEPTH, ("the heaviest chords", joists.heavy_chords)
_STRONGER_JOIST = *_STIFFER_JOIST, _MORE_JOISTS
_STAGGER: Proposer = "staggering the joists", seats.stagger
_LOWER_WALL: Proposer = "other seats on a wall of another height", levels.deeper_seats_on_a_lower_wall
_GAP: Proposer = "a narrower gap", flush.close_gap
_PLATE: Proposer = "another seat plate", flush.plate
_GIRDER: Proposer = "a heavier girder", flush.girder
_MOVE_JOISTS: Proposer = "moving the joist", walls.move_joists
_LINING_UP: tuple[Proposer, ...] = _MOVE_JOISTS, ("moving studs", studs.move_studs)
_STUDS: Proposer = "adding studs", studs.add_studs
_FEW_STUDS: Proposer = "adding studs", studs.a_few_studs
_MANY_STUDS: Proposer = "adding studs", studs.many_studs
_TRACK: Proposer = "a heavier track", walls.heavier_track
_CONCRETE: Proposer = "stronger concrete", concrete.stronger_concrete
_BARS: Proposer = "larger bars", concrete.larger_bars
_STRONGER_STUDS: tuple[Proposer, ...] = (
    ("heavier studs of the same depth", sections.heavier_studs),
    ("closer bracing", sections.closer_bracing),
    ("doubling the studs", studs.double_studs),
)
_STRONGER_HEADER: tuple[Proposer, ...] = (
    ("heavier C sections", sections.heavier_header),
    ("deeper ones", sections.deeper_header),
)
_DECK: Proposer = "a heavier deck", slabs.heavier_deck
_SLAB: Proposer = "a thicker slab", slabs.thicker_slab
_GAUGE: Proposer = "a heavier gauge", slabs.gauge
_CLEAR_THE_RUN: tuple[Proposer, ...] = (
    ("a smaller duct", services.smaller_duct),
    ("moving it up, down or aside, clear of other runs and with headroom under it", move_run),
    ("a much smaller duct", services.much_smaller_duct),
)

follow_up = joists.redesignate
"""What is added to a proposal that clears its issue, but makes something else worse."""

MENDABLE_HARM = (
    *("stud.axial", "stud.combined", "ldm.bearing", "ldm.strut", "ldm.shear", "ldm.flexure", "ldm.tie"),
    *("track.construction-load", "header.flexure", "header.shear", "header.web-crippling", "header.deflection"),
    *("joist.designation", "joist.vibration", *GIRDER_RULES, *COLUMN_RULES),
)
"""A change that only sends more load to these may be offered, with a stronger member to take that load."""

_STACK = "studs in line through the storeys, heavier and doubled"
FOR_THE_CAUSE: tuple[Proposer, ...] = (
    ("putting back a missing stud", missing.put_back_studs),
    ("moving the line of joists", walls.move_joist_line),
    ("adding a column", girder_ends.add_column),
    (_STACK, stack.whole_stack),
)
"""These see all the sites of an issue, whatever their rules, and are tried before each rule's own."""
LAST_RESORTS: tuple[Proposer, ...] = ((_STACK, stack.stack_for_a_few_studs), ("closer studs", studs.closer_spacing))
"""These see all its sites too, and are tried after."""

PROPOSERS: dict[str, tuple[Proposer, ...]] = {
    "seat.no-support": (("lengthening the joist to a support within two feet", seats.extend_to_support),),
    "seat.elevation": (
        ("raising or lowering the joist", levels.level_joists),
        ("raising or lowering the support", levels.level_support),
        ("another seat depth", levels.seat_depth),
    ),
    "seat.bearing-length": (("a longer seat, within the support's width", seats.longer_seat), _STAGGER),
    "seat.collision": (("shortening the ends", seats.clear_the_end), _STAGGER),
    "seat.eccentricity": (_LOWER_WALL,),
    "joist.designation": (("the required designation", joists.designate),),
    "joist.span": (_DEPTH,),
    "joist.spacing": (_MORE_JOISTS,),
    "joist.construction-flexure": _STRONGER_JOIST,
    "joist.composite-flexure": _STRONGER_JOIST,
    "joist.deflection": _STRONGER_JOIST,
    "joist.shearflex": _STRONGER_JOIST,
    "joist.vibration": (*_STIFFER_JOIST, ("stiffer girders", flush.stiffer_girders), _SLAB),
    "joist.bridging": (("more rows", joists.bridging),),
    "joist.duplicate": (("deleting the duplicate", joists.delete_duplicates),),
    "flush.gap": (_GAP,),
    "flush.reaction": (_MORE_JOISTS,),
    "flush.flange-width": (_GIRDER, _STAGGER),
    "flush.flange-bending": (_PLATE, _GIRDER),
    "flush.web-bending": (_PLATE, _GIRDER),
    "flush.deflection": (_GAP, _PLATE, _GIRDER),
    "flush.support": (_PLATE, ("standard seats", flush.standard_seats)),
    **dict.fromkeys(GIRDER_RULES, (("a larger section", girders.larger_section),)),
    "girder.support": (("lengthening the girder", girder_ends.lengthen),),
    **dict.fromkeys(COLUMN_RULES, (("a larger section", columns.larger_section),)),
    "track.construction-load": (*_LINING_UP, _TRACK, _STUDS),
    "track.minimum": (_TRACK,),
    "track.splice": (("moving the splice", walls.move_splices), *_LINING_UP),
    "ldm.joist-offset": (*_LINING_UP, _STUDS),
    "ldm.seat-pullout": (("a bar through the seat", walls.seat_bar), *_LINING_UP, _STUDS),
    "ldm.strut": (*_LINING_UP, _FEW_STUDS, _CONCRETE, _MANY_STUDS),
    "ldm.shear": (*_LINING_UP, _FEW_STUDS, _BARS, _CONCRETE, _MANY_STUDS),
    "ldm.flexure": (*_LINING_UP, _FEW_STUDS, _BARS, _TRACK, _MANY_STUDS),
    "ldm.tie": (*_LINING_UP, _FEW_STUDS, _BARS, _TRACK, _MANY_STUDS),
    "ldm.end-restraint": (*_LINING_UP, _TRACK, _STUDS),
    "ldm.cantilever": (_STUDS, _MOVE_JOISTS, _CONCRETE),
    "ldm.bearing": (_CONCRETE, ("doubling the studs", studs.double_studs)),
    "ldm.wall": (("adding studs", studs.closer_studs),),
    "ldm.section": (
        ("cutting the deck back", concrete.cut_deck_back),
        _LOWER_WALL,
        ("a thicker slab", concrete.taller_ldm),
    ),
    "ldm.penetration": (("moving it clear", services.clear_of_the_wall),),
    "wall.stud": (("replacing the stud", missing.replace_studs),),
    "stud.axial": _STRONGER_STUDS,
    "stud.combined": _STRONGER_STUDS,
    "header.flexure": _STRONGER_HEADER,
    "header.shear": (("unpunched webs", sections.unpunched_header), *_STRONGER_HEADER),
    "header.web-crippling": (("web stiffeners", sections.stiffeners),),
    "header.deflection": _STRONGER_HEADER,
    "deck.unshored-span": (_DECK, ("shoring", slabs.shoring)),
    "deck.load": (("mesh", slabs.mesh), _DECK),
    "deck.corridor": (_DECK, _SLAB),
    "deck.bearing": (("extending the deck", slabs.extend_deck),),
    "slab.section": (("a thicker or stronger slab", slabs.thicker_slab),),
    "slab.fire": (_SLAB,),
    "slab.sound": (("every tested flooring", slabs.flooring),),
    "slab.opening": (("moving the opening", slabs.move_openings), ("narrowing it", slabs.narrow_openings)),
    "slab.cantilever": (("a shorter balcony", slabs.shorten_balcony),),
    "slab.pour-stop": (_GAUGE,),
    "slab.z-closure": (_GAUGE,),
    **dict.fromkeys(("mep.joist-opening", "mep.girder", "mep.bridging", "mep.stud"), _CLEAR_THE_RUN),
    "girder.duplicate": (("deleting the duplicate", girders.delete_duplicates),),
}
