"""An issue's title: the fault, the members, and the place."""

import re
from collections.abc import Sequence

from ..checks.catalogue import RULES
from ..results import Check, MemberResult
from ..units import System, show_length

_SERVICES = ("duct", "pipe")


def title(checks: Sequence[Check], culprit: MemberResult | None, walls: int, place: str, units: System) -> str:
    """`walls` counts the stud walls that the checks were made on."""
    about = list(dict.fromkeys(check.members[0] for check in checks))
    if walls and culprit and culprit.kind in _SERVICES:
        what = _named([culprit], units)
    elif walls:
        on_it = [member for member in about if member.kind not in ("track", "wall")]
        what = "a stud wall" if walls == 1 else f"{walls} stud walls"
        what = f"{_named(on_it, units)} at {what}" if on_it else what
    else:
        what = _named(about, units)
        if culprit and culprit not in about:
            what += f" {'at' if culprit.kind in (*_SERVICES, 'slab') else 'on'} {_named([culprit], units)}"
    text = f"{RULES[checks[0].rule].title}: {what}" + (f" ({place})" if place else "")
    return " ".join(re.sub(r"[<>&]", " ", text).split())  # Some BCF readers leave these undecoded.


def _named(members: Sequence[MemberResult], units: System) -> str:
    """Several are counted. One has its kind and its size or a short name: of Revit's `Family:Type:id`, the type."""
    kinds = {member.kind.replace("_", " ") for member in members}
    kind, member = kinds.pop() if len(kinds) == 1 else "member", members[0]
    if len(members) > 1:
        return f"{len(members)} {kind}s"
    if kind in _SERVICES and "width_in" in member.measures:
        sizes = dict.fromkeys(show_length(member.measures[key], units) for key in ("width_in", "height_in"))
        return f"{' by '.join(sizes)} {member.measures['shape']} {kind}"
    parts = member.name.split(":")
    name = parts[-2] if len(parts) > 2 and parts[-1].strip().isdigit() else member.name
    name = name if len(name) <= 40 else f"{name[:39]}…"
    return name if kind in name.lower() else f"{kind} {name}"
