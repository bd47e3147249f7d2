"""Measuring where ducts and pipes meet joists."""

from collections import defaultdict
from dataclasses import replace

from ...model.members import Joist, Service
from ..patch import Patch, Reach
from ..record import Framing
from ..services.crossings import crossings, web_of
from ..services.runs import Runs

_SERVICE_KINDS = ("duct", "pipe", "insulation")
_IN_THE_WEB = Reach(18.0, 72.0, 18.0)
"""A service can meet a joist from this far, with insulation that is only stated and a joist that is only a line."""


def cross_services(framing: Framing, patch: Patch) -> Framing:
    if patch.touches(*_SERVICE_KINDS):
        framing = _join_runs(framing, patch)
    if framing.runs is None:
        return replace(framing, crossings=patch.renew_keys(framing.crossings, framing.crossings, {}))
    joists = [member for member in patch.core(_IN_THE_WEB) if isinstance(member, Joist)]
    services = [member for member in patch.around(joists, _IN_THE_WEB) if isinstance(member, Service)]
    webs = [web_of(joist, framing.spans.get(joist.id), framing.resolver) for joist in joists] if services else []
    found = defaultdict(list)
    for crossing in crossings(webs, services, framing.runs, framing.resolver):
        found[crossing.joist.id].append(crossing)
    table = patch.renew(framing.crossings, joists, {key: tuple(some) for key, some in found.items()})
    return replace(framing, crossings=table)


def _join_runs(framing: Framing, patch: Patch) -> Framing:
    """Moving one piece can join or part a run, which changes every crossing of it."""
    building = framing.building
    rows = [row for row, member in enumerate(building.members) if isinstance(member, Service)]
    runs = Runs(list(building.of(Service)), building.boxes[rows]) if rows else None
    for service in (member for member in patch.edited if isinstance(member, Service)):
        is_new = service.id in building.rows and building[service.id] is service
        if its_runs := (runs if is_new else framing.runs):
            patch.mark(piece.body.box for piece in its_runs.pieces(service))
    return replace(framing, runs=runs)
