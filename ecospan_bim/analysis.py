"""The one pipeline: measure, connect, solve, find the sites and judge them. A fix is proven by running it again."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from .checks.judge import Judge, Judgement
from .checks.site import Cases, Site
from .checks.sites import TOPIC_NAMES, Owner, reached, sites
from .framing.measure import measure
from .framing.record import Framing
from .loads.graph import connect
from .loads.solver import Loads, solve
from .model.building import Building
from .model.edit import Edit, apply
from .settings import Settings

Progress = Callable[[str, float], None]
"""Told each stage, and the share of it that is done."""

_TELL_EVERY = 200
"""Progress is told once for this many members and walls."""


class JudgedSite(NamedTuple):
    site: Site
    judgements: tuple[Judgement, ...]


@dataclass(frozen=True, eq=False)
class Analysis:
    """What each stage found. `cases` and `judge` only remember answers, and are shared with any reanalysis."""

    loads: Loads
    judged: Mapping[Owner, tuple[JudgedSite, ...]]
    cases: Cases
    judge: Judge
    renewed: frozenset[Owner] = frozenset()
    """After an edit: the owners whose sites were made again, or are gone."""

    @property
    def framing(self) -> Framing:
        return self.loads.framing

    @property
    def building(self) -> Building:
        return self.framing.building

    def __iter__(self) -> Iterator[JudgedSite]:
        return (one for owned in self.judged.values() for one in owned)


def analyse(building: Building, settings: Settings, progress: Progress = lambda stage, share: None) -> Analysis:
    progress("Measuring", 0)
    framing = measure(building, settings)
    progress("Measuring", 0.7)
    loads, cases, judge = solve(connect(framing)), Cases(), Judge()
    found, judged = sites(loads, cases), {}
    for count, (owner, owned) in enumerate(found.items()):
        if count % _TELL_EVERY == 0:
            progress("Checking", count / len(found))
        judged[owner] = _judged(judge, owned)
    return Analysis(loads, judged, cases, judge)


def reanalyse(baseline: Analysis, edit: Edit) -> Analysis:
    """The same as `analyse` of the edited building. Each stage keeps the answers that the edit cannot reach."""
    framing = measure(apply(baseline.building, edit), baseline.framing.settings, baseline.framing)
    loads = solve(connect(framing, baseline.loads.graph), baseline.loads)
    among = reached(loads)
    found = sites(loads, baseline.cases, among)
    if among is None:
        stale = set(baseline.judged)
    else:
        stale = {(topic, key) for key in among for topic in TOPIC_NAMES if (topic, key) in baseline.judged}
    judged = dict(baseline.judged)
    for owner in stale:
        del judged[owner]
    judged |= {owner: _judged(baseline.judge, owned) for owner, owned in found.items()}
    return Analysis(loads, judged, baseline.cases, baseline.judge, frozenset([*stale, *found]))


def _judged(judge: Judge, owned: tuple[Site, ...]) -> tuple[JudgedSite, ...]:
    return tuple(JudgedSite(site, judge(site)) for site in owned)
