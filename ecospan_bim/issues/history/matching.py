"""Finding an earlier issue in today's model: the issue that it has become, or what became of it."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple

from ...bcf.record import STANDING, Extent, Record
from ...ifc.step.text import decode
from ...results import Check, Issue, MemberResult, Results
from .previous import EarlierTopic

_MAX_MOVE = 48.0
"""Inches. A seat or a crossing that has moved further is taken for another one."""
_NEED_SUPPORT = ("seat.", "flush.", "track.", "ldm.")
"""The families of rules that do not run on a joist that has no support."""
_ABOUT_SETTINGS = ("model.implausible", "model.unmatched")
"""The rules whose issues may have no element."""
_LEAST_CERTAIN_FIRST = ("unchecked", "missing", "resolved")


class Fate(NamedTuple):
    """What became of an earlier issue that no issue of today's continues. A merged one is now `within` another.

    One that is `held` went only because settings are missing, and so stands as it was.
    """

    state: Literal["resolved", "missing", "unchecked", "merged", "held"]
    why: str = ""
    checks: tuple[Check, ...] = ()
    within: Issue | None = None


class _MatchRank(NamedTuple):
    """How well an issue matches an earlier topic, the weightiest test first.

    Shared checks outweigh the id, since an id can pass to a like issue nearby.
    """

    shares_checks: bool
    not_merged: bool
    was_standing: bool
    has_topic_guid: bool
    has_recorded_id: bool
    shared_checks: int
    seniority: int


class IssueMatcher:
    """`checks` holds, for each earlier issue, today's checks of its rules at its places.

    An element that is in a file but is no member has been moved far from every joist. That cannot be assumed if
    `some_are_ignored`, that is, if the settings give some elements the role `ignore`.
    """

    def __init__(self, results: Results, entries: Sequence[EarlierTopic], some_are_ignored: bool) -> None:
        self._results, self._entries, self._some_are_ignored = results, entries, some_are_ignored
        self._issue_of = {check: issue for issue in results.issues for check in issue.checks}
        self.members: dict[str, list[MemberResult]] = defaultdict(list)
        for member in results.members:
            self.members[member.guid].append(member)
        self._parts = {entry: _one_for_each_rule(entry.record) for entry in entries if entry.record}
        # Checks that plainly belong to one earlier issue, and so are not matched to another by their distance.
        self._claimed = {
            check
            for parts in self._parts.values()
            for part in parts
            for guid in part.extent.subjects
            for check in _involving_its_others(self._checks_of(guid, part.rule), part)
        }
        self.checks = {
            entry: [check for part in parts for check in self._continuing(part)] for entry, parts in self._parts.items()
        }

    def _checks_of(self, guid: str, rule: str) -> list[Check]:
        members = self.members.get(guid, ())
        return [one for member in members for one in member.checks if one.rule == rule and one.members[0] is member]

    def _continuing(self, record: Record) -> list[Check]:
        return [check for guid in record.extent.subjects for check in self._at_same_place(guid, record)]

    def _at_same_place(self, guid: str, record: Record) -> list[Check]:
        """Of a joist's two ends or many crossings, that with the same support or service, or else the nearest."""
        checks, spot = self._checks_of(guid, record.rule), record.location
        if same := _involving_its_others(checks, record):
            return same
        unclaimed = [check for check in checks if check not in self._claimed]
        at_one_place = record.extent.others or record.rule.startswith("seat.")
        if not spot or not at_one_place:
            return unclaimed
        distances = {check: math.dist(check.location, spot) for check in unclaimed if check.location}
        nearest = min(distances, key=distances.__getitem__, default=None)
        return [nearest] if nearest and distances[nearest] <= record.reach + _MAX_MOVE else []

    def _holders(self, entry: EarlierTopic) -> Counter[Issue]:
        return Counter(self._issue_of[check] for check in self.checks.get(entry, ()) if check in self._issue_of)

    def overlaps(self, entry: EarlierTopic) -> Counter[Issue]:
        """Today's issues that hold the earlier issue's checks, and how many each holds.

        A fault is never continued by unchecked work, which would let it pass for less than it was.
        """
        return Counter({issue: count for issue, count in self._holders(entry).items() if _are_alike(entry, issue)})

    def pairs(self) -> dict[Issue, EarlierTopic]:
        """The earlier topic that each issue continues. The best matches are paired first, and each topic only once."""
        by_id = {issue.id: issue for issue in self._results.issues}
        candidates = [(rank, issue, entry) for entry in self._entries for rank, issue in self._candidates(entry, by_id)]
        pairs: dict[Issue, EarlierTopic] = {}
        taken: set[EarlierTopic] = set()
        for _, issue, entry in sorted(candidates, key=lambda candidate: candidate[0], reverse=True):
            if issue not in pairs and entry not in taken:
                pairs[issue] = entry
                taken.add(entry)
        return pairs

    def _candidates(self, entry: EarlierTopic, by_id: dict[str, Issue]) -> Iterator[tuple[_MatchRank, Issue]]:
        """Today's issues that share checks or an id with an earlier topic."""
        record, shared = entry.record, self.overlaps(entry)
        ids = (entry.topic.guid, record.id, record.key) if record else (entry.topic.guid,)
        state = record.state if record else "active"
        for issue in dict.fromkeys([*shared, *(by_id[one] for one in ids if one in by_id)]):
            if _are_alike(entry, issue):
                rank = _MatchRank(
                    shares_checks=shared[issue] > 0,
                    not_merged=state != "merged",
                    was_standing=state in STANDING,
                    has_topic_guid=issue.id == entry.topic.guid,
                    has_recorded_id=issue.id in ids,
                    shared_checks=shared[issue],
                    seniority=-record.number if record else 0,
                )
                yield rank, issue

    def fate(self, entry: EarlierTopic, record: Record) -> Fate:
        """An issue is resolved only if, under each rule, each of its elements that remains was checked and is clean."""
        found_at_fault = record.is_unchecked_work and record.state in STANDING
        if shared := self.overlaps(entry) or (self._holders(entry) if found_at_fault else None):
            return Fate("merged", within=shared.most_common(1)[0][0])
        if record.state in ("resolved", "merged"):
            return Fate(record.state)
        fates = map(self._fate_of_part, self._parts[entry])
        return min(fates, key=lambda fate: (_LEAST_CERTAIN_FIRST.index(fate.state), not fate.why))

    def _fate_of_part(self, record: Record) -> Fate:
        extent, checks = record.extent, self._continuing(record)
        if record.rule == "joist.duplicate":  # Either of the two joists may be the one that was deleted.
            extent = Extent((*extent.subjects, *extent.others))
            checks = [check for guid in extent.subjects for check in self._checks_of(guid, record.rule)]
        if not extent.subjects and (record.rule in _ABOUT_SETTINGS or record.is_unchecked_work):
            return Fate("resolved")
        if not extent.subjects:
            return Fate("unchecked", "Its topic no longer says which elements it is about.")
        remaining = [guid for guid in extent.subjects if self._in_model(guid)]
        if not remaining:
            return Fate("missing")
        return self._left_unchecked(extent, checks) or self._fate_without_findings(record, extent, remaining, checks)

    def _left_unchecked(self, extent: Extent, checks: list[Check]) -> Fate | None:
        """Its rule now gives no answer, or one of its elements cannot be read."""
        guids = (*extent.subjects, *extent.others)
        unreadable = [check for guid in guids for check in self._checks_of(guid, "model.geometry")]
        unchecked = [check for check in checks if check.status == "unchecked"] or unreadable
        return Fate("unchecked", unchecked[0].message, tuple(unchecked)) if unchecked else None

    def _fate_without_findings(self, record: Record, extent: Extent, remaining: list[str], passes: list[Check]) -> Fate:
        """Each remaining element either passed, or was not put to the rule.

        The second is good news for a duct that was moved clear, but not for a joist that has lost its support.
        """
        passed = {check.members[0].guid for check in passes}
        not_run = [guid for guid in remaining if guid not in passed]
        if not_run and not all(map(self._in_model, extent.others)):
            return Fate("missing")
        if not record.rule.startswith("model."):  # These rules list only what is wrong.
            for guid in not_run:
                if why := self._why_not_checked(guid, record):
                    return Fate("unchecked", why)
        some_left = len(remaining) < len(extent.subjects)
        return Fate("resolved", "Some of its elements have left the model." if some_left else "")

    def _why_not_checked(self, guid: str, record: Record) -> str:
        """Why the rule's silence about an element is no proof that it is mended, or nothing."""
        unlisted = any(other not in self.members for other in record.extent.others)
        if guid not in self._checked_guids or (self._some_are_ignored and unlisted):
            return "Its elements are in the model, but are no longer checked."
        if "model.alignment" in self._results.counts:
            return "The files do not line up."
        if record.rule.startswith(_NEED_SUPPORT):
            joists = (guid, *record.extent.others)
            if any(check.status != "pass" for one in joists for check in self._checks_of(one, "seat.no-support")):
                return "No support was found for the joist."
        return ""

    @cached_property
    def _checked_guids(self) -> set[str]:
        results = self._results
        groups = {check.members for check in results.checks}
        carrying = [member for member in results.members if member.reactions]  # Their supports were looked at.
        return {m.guid for members in (*groups, carrying, *(wall.members for wall in results.walls)) for m in members}

    def _in_model(self, guid: str) -> bool:
        return guid in self.members or guid in self._in_files

    @cached_property
    def _in_files(self) -> set[str]:
        """Every GlobalId in the files. Elements that lie far from the joists are there, but are not members."""
        global_id = re.compile(r"\(\s*'([0-9A-Za-z_$]{22})'")
        return {guid for file in self._results.files for guid in global_id.findall(decode(file.content()))}


def _one_for_each_rule(record: Record) -> list[Record]:
    """The record as that of an issue with one rule, for each of its rules."""
    return [replace(record, rule=part.rule, extent=part.extent, parts=()) for part in record.by_rule]


def _are_alike(entry: EarlierTopic, issue: Issue) -> bool:
    """Whether both are faults, or both unchecked work. A record that has lost its level may be either."""
    record = entry.record
    return not record or not record.level or record.is_unchecked_work == (issue.status == "unchecked")


def _involving_its_others(checks: list[Check], record: Record) -> list[Check]:
    """The checks that involve one of the record's supports or services."""
    others = set(record.extent.others)
    return [check for check in checks if any(member.guid in others for member in check.members[1:])]
