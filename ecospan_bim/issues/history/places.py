"""Finding an earlier issue in today's model: the issue that it has become, or what became of it."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from ...bcf.record import Record
from ...ifc.step.text import decode
from ...results import Check, Issue, MemberResult, Results
from .previous import Earlier

_NEAR = 48.0
"""How far a seat or a crossing may move and be the same one."""
_NEED_SUPPORT = ("seat.", "flush.", "track.", "ldm.")


class Outcome(NamedTuple):
    """Of an issue that no issue of today's continues. A merged one lives on `within` another."""

    state: Literal["resolved", "missing", "unchecked", "merged"]
    why: str = ""
    checks: tuple[Check, ...] = ()
    within: Issue | None = None


class Places:
    """`checks` holds, for each earlier issue, today's checks of its rule at its places.

    An element that is in a file but is no member lies far from every joist, unless the settings are `ignoring` some.
    """

    def __init__(self, results: Results, entries: Sequence[Earlier], ignoring: bool) -> None:
        self._results, self._entries, self._ignoring = results, entries, ignoring
        self._issue_of = {check: issue for issue in results.issues for check in issue.checks}
        self.members: dict[str, list[MemberResult]] = defaultdict(list)
        for member in results.members:
            self.members[member.guid].append(member)
        records = {entry: entry.record for entry in entries if entry.record}
        self._claimed = {
            check
            for record in records.values()
            for guid in record.extent.subjects
            for check in _sharing(self._about(guid, record.rule), record)
        }
        self.checks = {entry: self._continuing(record) for entry, record in records.items()}

    def _about(self, guid: str, rule: str) -> list[Check]:
        return [check for member in self.members.get(guid, ()) for check in member.checks if check.rule == rule]

    def _continuing(self, record: Record) -> list[Check]:
        """A joist has two ends and many crossings. The same one shares a support or a service, or else lies nearest."""
        found: list[Check] = []
        for guid in record.extent.subjects:
            checks, spot = self._about(guid, record.rule), record.location
            if same := _sharing(checks, record):
                found += same
            elif not spot or not (record.extent.others or record.rule.startswith("seat.")):
                found += [check for check in checks if check not in self._claimed]
            elif away := {c: math.dist(c.location, spot) for c in checks if c.location and c not in self._claimed}:
                nearest = min(away, key=away.__getitem__)
                found += [nearest] if away[nearest] <= record.reach + _NEAR else []
        return found

    def overlaps(self, entry: Earlier) -> Counter[Issue]:
        return Counter(self._issue_of[check] for check in self.checks.get(entry, ()) if check in self._issue_of)

    def pairs(self) -> dict[Issue, Earlier]:
        """One topic for an issue. An id that has passed to a like issue nearby yields to the elements."""
        by_id = {issue.id: issue for issue in self._results.issues}
        ranked = []
        for entry in self._entries:
            record, shared = entry.record, self.overlaps(entry)
            ids = (entry.topic.guid, record.id, record.key) if record else (entry.topic.guid,)
            state = record.state if record else "active"
            for issue in dict.fromkeys([*shared, *(by_id[one] for one in ids if one in by_id)]):
                if not record or record.rule == issue.rule:
                    is_open = state in ("new", "active", "accepted")
                    rank = shared[issue] > 0, state != "merged", issue.id == ids[0], is_open, issue.id in ids
                    ranked.append(((*rank, shared[issue]), issue, entry))
        pairs: dict[Issue, Earlier] = {}
        taken: set[Earlier] = set()
        for _, issue, entry in sorted(ranked, key=lambda candidate: candidate[0], reverse=True):
            if issue not in pairs and entry not in taken:
                pairs[issue] = entry
                taken.add(entry)
        return pairs

    def outcome(self, entry: Earlier, record: Record) -> Outcome:
        """Resolved only where each element that remains was checked, and found clean."""
        if shared := self.overlaps(entry):
            return Outcome("merged", within=shared.most_common(1)[0][0])
        if record.state in ("resolved", "merged"):
            return Outcome(record.state)
        (subjects, others), checks = record.extent, self.checks[entry]
        if record.rule == "joist.duplicate":  # Either of the two may be the one to go.
            subjects, others = record.elements, ()
            checks = [check for guid in subjects for check in self._about(guid, record.rule)]
        if not subjects:
            return Outcome("unchecked", "Its topic no longer says which elements it is about.")
        if not (left := [guid for guid in subjects if self._in_model(guid)]):
            return Outcome("missing")
        unread = [check for guid in (*subjects, *others) for check in self._about(guid, "model.geometry")]
        if unchecked := [check for check in checks if check.status == "unchecked"] or unread:
            return Outcome("unchecked", unchecked[0].message, tuple(unchecked))
        passed = {check.members[0].guid for check in checks}
        if not passed.issuperset(left) and not all(map(self._in_model, others)):
            return Outcome("missing")
        # A rule does not run on a duct that has been moved clear, nor on a joist that has lost its support.
        for guid in left if not record.rule.startswith("model.") else ():
            if guid not in passed and (doubt := self._doubt(guid, record)):
                return doubt
        return Outcome("resolved", "" if len(left) == len(subjects) else "Some of its elements have left the model.")

    def _doubt(self, guid: str, record: Record) -> Outcome | None:
        unlisted = any(other not in self.members for other in record.extent.others)
        if guid not in self._examined or (self._ignoring and unlisted):
            return Outcome("unchecked", "Its elements are in the model, but are no longer checked.")
        if "model.alignment" in self._results.counts:
            return Outcome("unchecked", "The files do not line up.")
        if record.rule.startswith(_NEED_SUPPORT):
            joists = (guid, *record.extent.others)
            if any(check.status != "pass" for one in joists for check in self._about(one, "seat.no-support")):
                return Outcome("unchecked", "No support was found for the joist.")
        return None

    @cached_property
    def _examined(self) -> set[str]:
        results = self._results
        groups = {check.members for check in results.checks}
        return {m.guid for members in (*groups, *(wall.members for wall in results.walls)) for m in members}

    def _in_model(self, guid: str) -> bool:
        return guid in self.members or guid in self._in_files

    @cached_property
    def _in_files(self) -> set[str]:
        """Elements that cannot matter are not among the members, though they are in the model."""
        first = re.compile(r"\(\s*'([0-9A-Za-z_$]{22})'")
        return {guid for file in self._results.files for guid in first.findall(decode(file.content()))}


def _sharing(checks: list[Check], record: Record) -> list[Check]:
    others = set(record.extent.others)
    return [check for check in checks if any(member.guid in others for member in check.members[1:])]
