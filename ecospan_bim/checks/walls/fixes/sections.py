"""Fixes that give studs or a header a stronger section, closer bracing, whole webs or stiffeners."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from ....calc.findings import SEVERITY
from ....calc.sections.cold_formed import STANDARD_DEPTHS, ColdFormed
from ....calc.sections.lipped import standard_studs
from ....calc.walls.aisi.header_forces import HeaderCase
from ....calc.walls.aisi.stud import StudCase
from ....framing.walls.stud_wall import StudWall
from ....model.members import Member, Stud
from ....units import length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, set_property
from ...proposals.words import listed, the
from ...site import Site

_MOST_PROOFS = 3
"""So many sections are proven in turn, since a stiffer stud draws a little more load than it was chosen for."""
_FLANGE_STEP = 0.5
"""Inches. Thicker steel is tried before a flange that is wider by more, which takes room from openings and packs."""
_CLOSER_BRACING = (48.0, 36.0, 24.0)
"""Inches. The usual distances between rows of bridging."""
_SHORTEST_CRIPPLE = 4.0
"""Inches. A deeper header leaves at least this much over it."""
_STIFFENERS = "header.web-crippling"


def _works(request: FixRequest, sites: Iterable[Site], **change: Any) -> bool:
    """Whether every rule passes with a change to each case. A header may go on needing its stiffeners."""
    for old in dict.fromkeys(site.case for site in sites):
        was = {rule.name: found.status for rule, found, _ in request.judge.case(old)}
        for rule, found, _ in request.judge.case(replace(old, **change)):
            allowed = was.get(rule.name, "pass") if rule.name == _STIFFENERS else "pass"
            if SEVERITY[found.status] > SEVERITY[allowed]:
                return False
    return True


def stronger_sections(old: Sequence[ColdFormed], depth: float) -> Iterator[ColdFormed]:
    """The sections of one depth that are no thinner and no narrower than the lightest of some, lightest first."""
    least = min(old, key=lambda section: section.area)
    return (one for one in standard_studs(depth) if one.mils >= least.mils and one.flange >= least.flange)


def _sites_by_wall(request: FixRequest) -> Iterator[tuple[StudWall, list[Site]]]:
    walls: dict[object, list[Site]] = defaultdict(list)
    for site in request.sites:
        assert site.wall
        walls[site.wall.line.id].append(site)
    return ((sites[0].wall, sites) for sites in walls.values() if sites[0].wall)


def _resized(wall: StudWall, sites: Sequence[Site], new: ColdFormed) -> tuple[list[Member], str]:
    """What takes the new section, and its name. A wall has one size, unless only its jambs are too weak."""
    line = wall.line
    if line.spacing:
        return list(line.solids or (line.member,)), "studs"
    jambs = {line.posts[number] for header in line.built_headers if header.jambs for number in header.supports}
    weak = {site.place for site in sites}
    posts = [post for post in line.posts if post in weak] if weak <= jambs else line.posts
    studs = [stud for post in posts for stud in post.studs if isinstance(stud, Stud)]
    failing = {site.members[0] for site in sites}
    lighter: list[Member] = [one for one in studs if one in failing or (one.section and one.section.area < new.area)]
    return lighter, "jamb stud" if weak <= jambs else "bearing stud"


def heavier_studs(request: FixRequest) -> Proposals:
    """The lightest stud of the same depth that works. Walls whose studs are assumed are one issue, with one size."""
    old = [case.section for case in request.cases(StudCase) if case.section]
    if len({section.depth for section in old}) != 1:
        return
    widest = max(section.flange for section in old) + _FLANGE_STEP
    sections = sorted(stronger_sections(old, old[0].depth), key=lambda one: one.flange > widest)
    working = (one for one in sections if _works(request, request.sites, section=one))
    yield None
    for new in islice(working, _MOST_PROOFS):
        walls = [(wall, *_resized(wall, sites, new)) for wall, sites in _sites_by_wall(request)]
        members, (wall, _, noun) = [member for _, some, _ in walls for member in some], walls[0]
        what = f"the studs of {the(len(walls), 'wall')}" if wall.line.spacing else the(len(members), noun)
        steps = [set_property(member, "Stud", new.name) for member in members]
        yield Proposal(f"Use {new.name} for {what}, in place of {_names(old)}.", steps)


def _names(sections: Iterable[ColdFormed]) -> str:
    return listed(sorted({section.name for section in sections}))


def closer_bracing(request: FixRequest) -> Proposals:
    now = min(case.bracing for case in request.cases(StudCase))
    closer = next((one for one in _CLOSER_BRACING if one < now and _works(request, request.sites, bracing=one)), None)
    if closer is None:
        yield None
        return
    members = [one for wall, _ in _sites_by_wall(request) for one in wall.line.solids or (wall.line.member,)]
    steps = [set_property(member, "StudBracing", closer) for member in members]
    yield Proposal(f"Brace the studs against sway and twist every {length(closer)}.", steps)


def _headers(request: FixRequest) -> list[list[Site]]:
    """The sites of each header."""
    found: dict[object, list[Site]] = defaultdict(list)
    for site in request.sites:
        found[site.place].append(site)
    return list(found.values())


def _pieces(sites: Iterable[Site]) -> list[Member]:
    return list(dict.fromkeys(piece for site in sites for piece in site.members[: site.pieces]))


def _lightest_header(request: FixRequest, sites: Sequence[Site], deeper: bool) -> ColdFormed | None:
    """A deeper one keeps its underside, and so needs room under the top track."""
    site, old = (
        sites[0],
        [site.case.section for site in sites if isinstance(site.case, HeaderCase) and site.case.section],
    )
    assert site.wall
    depth, room = old[0].depth, site.wall.line.top - site.members[0].body.top - _SHORTEST_CRIPPLE
    depths = [one for one in STANDARD_DEPTHS if deeper and depth < one <= depth + room]
    sections = sorted(
        (one for size in (depth, *depths) for one in stronger_sections(old, size)), key=lambda one: one.area
    )
    return next((one for one in sections if _works(request, sites, section=one)), None)


def _other_headers(request: FixRequest, deeper: bool) -> Proposals:
    """A header that no section suits is left for the next change."""
    pairs = [(sites, new) for sites in _headers(request) if (new := _lightest_header(request, sites, deeper))]
    if not pairs:
        yield None
        return
    sections = [new for _, new in pairs]
    steps = [set_property(piece, "Header", new.name) for sites, new in pairs for piece in _pieces(sites)]
    each = ", each for its own load" if len(set(sections)) > 1 else ""
    shorter = " Shorten the cripples to suit." if deeper else ""
    yield Proposal(f"Use {_names(sections)} for the C sections of {the(len(pairs), 'header')}{each}.{shorter}", steps)


def heavier_header(request: FixRequest) -> Proposals:
    return _other_headers(request, deeper=False)


def deeper_header(request: FixRequest) -> Proposals:
    return _other_headers(request, deeper=True)


def unpunched_header(request: FixRequest) -> Proposals:
    steps = [set_property(piece, "HeaderPunched", "no") for piece in _pieces(request.sites)]
    text = f"Order the C sections of {the(len(_headers(request)), 'header')} unpunched."
    yield Proposal(text, steps) if _works(request, request.sites, punched=False) else None


def stiffeners(request: FixRequest) -> Proposals:
    steps = [set_property(piece, "WebStiffeners", "yes") for piece in _pieces(request.sites)]
    text = f"Add web stiffeners to {the(len(_headers(request)), 'header')}, at the bearings and under each load."
    yield Proposal(text, steps)
