"""Unchecked work that somebody must do, as issues that can be assigned and never fail a run.

A check that is unchecked only because something is not modelled, or because a joist is of another series, is no task.
Neither is one that waits on another member's load: that member's own check is.
"""

import uuid
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from ..checks.registry import Trade
from ..framing.record import Framing
from ..model.grid import grid_reference
from ..results import Check, Issue
from ..summary.build import Summary

_NAMESPACE = uuid.UUID("0b7c7d1e-6a0f-4a55-8f5e-3d1f6c2b9e47")


class Job(NamedTuple):
    """It takes the unchecked checks whose rule begins with one of `rules`, and whose reason holds one of `reasons`.

    `name` makes the task's id, and so must never change.
    """

    name: str
    title: str
    trade: Trade
    todo: str
    rules: tuple[str, ...]
    reasons: tuple[str, ...]


_ROLLED = ("girder.", "column.")
JOBS = (
    Job(
        "slab edges",
        "Slab edges to design",
        "Structural",
        "Design the slab edges that are beyond the tables of pour stops and Z-closures.",
        ("slab.pour-stop", "slab.z-closure"),
        ("Design this edge", "Design this support"),
    ),
    Job(
        "slab spans",
        "Slabs to design",
        "Structural",
        "Design the slab where it cantilevers, or spans further than the tables cover.",
        ("slab.cantilever", "deck."),
        ("Design it as a concrete cantilever", "the slab needs its own design"),
    ),
    Job(
        "slabs under loads",
        "Slabs to design for walls and columns",
        "Structural",
        "Design the slab for the walls and columns that stand on it with nothing under them.",
        ("wall.support", "column.support"),
        ("The slab must take",),
    ),
    Job(
        "rolled sections",
        "Steel sections to supply",
        "Structural",
        "Name the sections of the girders and columns, so that their strength can be checked.",
        _ROLLED,
        ("Its section is no I shape", "is not the shape that it is named as"),
    ),
    Job(
        "cold-formed sections",
        "Cold-formed sections to supply",
        "Cold-formed framing",
        "Name the studs, headers and tracks by their designators, so that their strength can be checked.",
        ("stud.", "header.", "track."),
        ("by its designator", "by their designator"),
    ),
    Job(
        "girders and columns",
        "Girders and columns to design",
        "Structural",
        "Design the girders and columns whose material, form or composite action the checks do not cover.",
        _ROLLED,
        (
            *("Have it designed", "Have the opening designed", "must be checked with its shear studs"),
            *("continuous girders are not checked", "torsion is not checked", "moment connections are not checked"),
            "the thrust that this puts on the floors",
        ),
    ),
    Job(
        "wall framing",
        "Studs and headers to design",
        "Cold-formed framing",
        "Design the studs and headers that the checks do not cover, or use standard ones.",
        ("stud.", "header."),
        ("Have the engineer check it", "one C section alone twists"),
    ),
    Job(
        "wall tops",
        "Wall tops to design",
        "Structural",
        "Design the tops of the walls whose loads lie outside the LDM Guide's methods.",
        ("ldm.",),
        ("takes the place of the track", "lands on a break in the LDM", "bears between this wall's studs"),
    ),
    Job(
        "timber supports",
        "Timber supports to design",
        "Structural",
        "Design the timber that carries joists or girders, and their fixings to it.",
        ("seat.support", "girder.support"),
        ("ends on timber", "rests on timber"),
    ),
    Job(
        "web openings",
        "Web openings to confirm",
        "Joist supplier",
        "Confirm or design web openings for the services that the tables do not cover.",
        ("mep.joist-opening",),
        ("Ask the joist's supplier",),
    ),
)


@lru_cache(maxsize=4096)
def _job_for(rule: str, reason: str) -> Job | None:
    fitting = (job for job in JOBS if rule.startswith(job.rules) and any(words in reason for words in job.reasons))
    return next(fitting, None)


def tasks(framing: Framing, summary: Summary) -> list[Issue]:
    """One for each job that the building has. A finding's text holds no names, so no member's name can make one."""
    found: dict[Job, list[Check]] = defaultdict(list)
    for check in summary.sites:
        if check.status == "unchecked" and (job := _job_for(check.rule, check.finding.text)):
            found[job].append(check)
    return [_task(job, found[job], framing) for job in JOBS if job in found]


def _task(job: Job, checks: list[Check], framing: Framing) -> Issue:
    checks.sort(key=lambda check: (check.rule, check.elements, check.location or ()))
    first = checks[0]
    floors = list(dict.fromkeys(check.members[0].floor for check in checks))
    grid = grid_reference(first.location, framing.building.grid) if first.location and len(checks) == 1 else ""
    return Issue(
        str(uuid.uuid5(_NAMESPACE, job.name)),
        first.rule,
        "unchecked",
        f"{job.title} ({len(floors)} floors)" if len(floors) > 1 else job.title,
        first.message + (f" This is one of {len(checks):,} checks." if len(checks) > 1 else ""),
        job.todo,
        priority="Normal",
        storey=floors[0],
        grid=grid,
        trade=job.trade,
        checks=tuple(checks),
        members=tuple(dict.fromkeys(member for check in checks for member in check.members)),
        location=first.location,
    )
