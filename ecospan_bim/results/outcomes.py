"""The one word for what has become of an issue since the previous run. Every output takes it from here."""

from typing import Literal

Outcome = Literal[
    "new",
    "reopened",
    "still open",
    "resolved",
    "merged",
    "accepted",
    "missing",
    "accepted earlier",
    "resolved earlier",
    "merged earlier",
    "missing earlier",
]

MEANINGS: dict[Outcome, str] = {
    "new": "They were not in the previous run.",
    "reopened": "They had been resolved, merged, accepted or missing, and are open again.",
    "still open": "They were open in the previous run too.",
    "resolved": "Their elements were checked in this run, and are clean.",
    "merged": "They are not mended, but share a cause with the issue that took them in.",
    "accepted": "They stand, but do not fail the run unless they get worse.",
    "missing": "Their elements have left the model, so it cannot be told whether they were mended.",
    "accepted earlier": "They were accepted before this run, and have got no worse.",
    "resolved earlier": "They were resolved before this run, and have not come back.",
    "merged earlier": "They were merged into another issue before this run.",
    "missing earlier": "Their elements left the model before this run.",
}
"""In the order in which they are listed."""

_CLOSED: dict[str, tuple[Outcome, Outcome]] = {
    "accepted": ("accepted", "accepted earlier"),
    "resolved": ("resolved", "resolved earlier"),
    "merged": ("merged", "merged earlier"),
    "missing": ("missing", "missing earlier"),
}
"""For each state that is not open: the word in the run that brings it about, and in later runs."""


def outcome_of(state: str, was: str | None) -> Outcome:
    """`was` is the state in the previous run, if the issue was in it."""
    if state in _CLOSED:
        return _CLOSED[state][state == was]
    if state == "new":
        return "new"
    return "reopened" if was in _CLOSED else "still open"
