"""The causes and the titles of issues with ducts and pipes."""

from collections import Counter
from collections.abc import Hashable, Sequence

from ..calc.walls.ldm.cases import PenetrationCase
from ..checks.proposals.words import listed, some
from ..checks.site import Site
from ..framing.record import Framing
from ..framing.services.crossings import Crossing
from ..framing.services.obstructions import Obstruction
from ..framing.services.routes import is_flexible, is_riser
from ..model.members import Member, Service
from ..model.shapes.service_form import straight
from ..units import MM, System

_LEAST_ROUNDED = 6.0
"""Inches. A larger size is called by its nearest inch."""


def is_on_a_run(site: Site) -> bool:
    """Whether it is where a duct or pipe meets a joist, a girder, a column, bridging or a stud."""
    return isinstance(site.place, Crossing | Obstruction)


def action_on_run(site: Site, framing: Framing) -> Hashable:
    """Equal for the sites that one move would clear."""
    member, piece = site.members
    assert isinstance(piece, Service)
    if needs_no_move(site):
        return site.place.run, "opening"
    if member.kind == "column":  # Pieces that are joined at a column go around it together.
        joined = {piece, *(other.piece for _, other in framing.routes.joints(piece))}
        met = (one.service for one in framing.obstructions[member.id] if one.service in joined)
        piece = min(met, key=lambda one: one.element.guid)
    return framing.routes.at_fault(piece, member)


def needs_no_move(site: Site) -> bool:
    """An opening that was made for a service is for the engineer to check, whatever else its run meets."""
    return getattr(site.case, "contact", None) == "opening"


def _nominal(inches: float, units: System) -> str:
    if units == "SI":
        return f"{inches * MM:.0f}"
    return f"{round(inches) if inches > _LEAST_ROUNDED else round(inches * 4) / 4:g}"


def sized(kind: str, shape: str, width: float, height: float, units: System) -> str:
    """`20 x 14 in duct`, `8 in round duct` or `6 in pipe`."""
    sides = (width,) if shape == "round" else (width, height)
    size = f"{' x '.join(_nominal(side, units) for side in sides)} {'mm' if units == 'SI' else 'in'}"
    return f"{size} {shape} {kind}" if kind == "duct" and shape in ("round", "oval") else f"{size} {kind}"


def _name(piece: Member, units: System) -> str:
    if (form := straight(piece.body.shape)) is None:
        return f"flexible {piece.kind}" if is_flexible(piece) else piece.kind
    return sized(piece.kind, *form.section, units) + " riser" * is_riser(piece)


def run_headline(sites: Sequence[Site], units: System) -> str:
    """`20 x 14 in duct run hits 24 joists and 3 girders`. A run is called by the piece that meets the most."""
    if all(map(_is_through_an_ldm, sites)):
        return _through_ldms(sites, units)
    if not all(map(is_on_a_run, sites)):
        return ""
    met = Counter(site.members[1] for site in sites)
    lead = max(met, key=lambda piece: (straight(piece.body.shape) is not None, met[piece], piece.element.guid))
    kinds = Counter(member.kind.replace("_", " ") for member in dict.fromkeys(site.members[0] for site in sites))
    members = listed([kind if kind == "bridging" else some(count, kind) for kind, count in kinds.most_common()])
    if all(map(needs_no_move, sites)):
        verb = "passes through an opening in"
    else:
        verb = "does not fit through" if all(map(_is_too_large, sites)) else "hits"
    text = f"{_name(lead, units)}{' run' * (len(met) > 1)} {verb} {members}"
    return text[0].upper() + text[1:]


def _is_through_an_ldm(site: Site) -> bool:
    return isinstance(site.case, PenetrationCase) and isinstance(site.members[1], Service)


def _through_ldms(sites: Sequence[Site], units: System) -> str:
    """`4.5 in pipe riser passes through the LDM of 3 stud walls`."""
    walls = len({site.wall.line.id for site in sites if site.wall})
    text = f"{_name(sites[0].members[1], units)} passes through the LDM of "
    return text[0].upper() + text[1:] + ("a stud wall" if walls == 1 else f"{walls} stud walls")


def _is_too_large(site: Site) -> bool:
    """It crosses a joist's web, and cuts neither chord."""
    place = site.place
    return getattr(place, "meets", "") == "web" and not place.aside and min(place.above or 0, place.below or 0) >= 0
