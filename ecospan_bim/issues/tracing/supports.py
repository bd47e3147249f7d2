"""A support that is not there, a line of columns that is too weak, and a wall or column that stands on joists."""

from collections.abc import Hashable

from ...checks.registry import lead_rule
from ...framing.bearings import Bearing
from ...framing.record import Framing
from ...loads.solver import Loads
from ...model.members import Member
from ..causes import Cause, Symptom, Traced, sorted_into
from .linking import linked, places_in_plan

_ONE_COLUMN = 30.5
"""Inches. Beams that stop at the faces of one column end nearer to each other than this."""
ON_THE_FLOOR = ("joist", "deck")
"""The footings that put a wall's or a column's load on joists."""


def lost_supports(symptoms: list[Symptom], loads: Loads) -> Traced:
    """Girder ends and column feet that hang in the air at one place in plan, on any floor, lack one column."""
    loose = [(one, one.site.place) for one in symptoms if _is_loose(one)]
    if not loose:
        return {}
    places = places_in_plan([end.point for _, end in loose], _ONE_COLUMN)
    traced: Traced = {}
    for found in linked(loose, lambda pair: (places[pair[1].point], pair[1].source)):
        if len({end.source for _, end in found}) > 1:
            girders = sum(one.check.rule == "girder.support" for one, _ in found)
            headline = _lost_support(girders, len(found) - girders, len({places[end.point] for _, end in found}))
            key = "lost support", found[0][1].key
            traced |= {one.check: one.cause._replace(key=key, headline=headline) for one, _ in found}
    return traced


def _is_loose(one: Symptom) -> bool:
    end = one.site.place
    return one.check.rule in ("girder.support", "column.support") and isinstance(end, Bearing) and end.stranded


def _lost_support(girders: int, columns: int, places: int) -> str:
    counts = ((girders, "girder end"), (columns, "column"))
    held = " and ".join(f"a {name}" if count == 1 else f"{count} {name}s" for count, name in counts if count)
    return f"No column under {held}" if places == 1 else f"No support under {held}, at {places} places"


def column_lines(symptoms: list[Symptom], loads: Loads) -> Traced:
    """Overloaded columns that stand on each other are one cause, as a stack of walls is."""
    overloaded = [one for one in symptoms if lead_rule(one.check.rule) == "column.axial"]

    def itself_and_under(one: Symptom) -> list[Hashable]:
        column = one.site.members[0]
        under = (foot.support for foot in loads.framing.feet.get(column.id, ()))
        return [column, *(member for member in under if member and member.kind == "column")]

    lines = linked(overloaded, itself_and_under)
    return {one.check: one.cause._replace(key=found[0].cause.key) for found in lines for one in found}


def whole_of(framing: Framing, member: Member) -> Member:
    """What stands for the stud wall that a member is a piece of, or else the member."""
    lines = framing.lines_of(member)
    return lines[0].member if lines else member


def standing_on_joists(symptoms: list[Symptom]) -> list[Symptom]:
    """The checks of walls and columns that stand on a joist floor."""
    feet = (one for one in symptoms if one.check.rule in ("wall.support", "column.support"))
    return [one for one in feet if getattr(one.site.case, "on", None) in ON_THE_FLOOR]


def loads_on_joists(symptoms: list[Symptom], loads: Loads) -> Traced:
    """The joists under one wall or column have it as their cause, whichever of its studs each one carries."""
    added = (one for one in symptoms if one.check.rule == "joist.added-load" and len(one.site.members) > 1)
    feet = sorted_into(standing_on_joists(symptoms), lambda one: whole_of(loads.framing, one.site.members[0]))
    traced: Traced = {}
    for load, under in sorted_into(added, lambda one: whole_of(loads.framing, one.site.members[1])).items():
        joists = len({one.site.members[0] for one in under})
        name = "Column" if load.kind == "column" else "Bearing wall" if load in feet else "Wall"
        headline = f"{name} stands on {'a joist' if joists == 1 else f'{joists} joists'}"
        if load in feet:
            cause = feet[load][0].cause._replace(headline=headline)
        elif load.kind in ("track", "stud", "wall", "column"):
            cause = Cause(("joist.added-load", load), f"joist.added-load {load.element.guid}", load, headline=headline)
        else:
            continue
        traced |= {one.check: cause for one in (*under, *feet.get(load, ()))}
    return traced
