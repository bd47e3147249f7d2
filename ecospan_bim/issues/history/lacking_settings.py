"""Holding an issue open where it has gone, or has eased, only because settings that it was found with are lacking."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from ...bcf.record import STANDING, Record
from ...bcf.settings_stamp import SettingsStamp
from ...results import Issue, Results
from ...settings import Settings
from .earlier_settings import EarlierSettings
from .matching import Fate, IssueMatcher
from .previous import EarlierTopic

Recheck = Callable[[Settings], Results]
"""Finds the issues of today's models under other settings."""

_UNMATCHED = "model.unmatched"


class LackingSettings:
    """Settings are lacking if they were not given again, or if they have ceased to match anything in the model.

    Throughout, `then` is an issue's earlier record.
    """

    def __init__(
        self,
        results: Results,
        entries: Sequence[EarlierTopic],
        earlier: EarlierSettings,
        previous: SettingsStamp | None,
        recheck: Recheck,
    ) -> None:
        self._results, self._entries, self._recheck = results, entries, recheck
        self._earlier, self._previous = earlier, previous
        self._restored: dict[SettingsStamp, IssueMatcher | None] = {}

    def found_with(self, then: Record | None) -> SettingsStamp | None:
        """The settings that a standing issue was found with, unless they are today's."""
        if not then or then.state not in STANDING:
            return None
        stamp = then.found_with or then.settings or self._previous
        return None if stamp == self._earlier.stamp else stamp

    def missing(self, then: Record | None) -> SettingsStamp | None:
        """The same, if this run lacks some of them."""
        stamp = self.found_with(then)
        return stamp if stamp and self._earlier.went_missing(stamp) else None

    def _with_them(self, stamp: SettingsStamp) -> IssueMatcher | None:
        """Today's issues with the missing settings put back, if those are known."""
        if stamp not in self._restored:
            self._restored[stamp] = None
            if settings := self._earlier.restored(stamp):
                ignoring = "ignore" in settings.roles.values()
                self._restored[stamp] = IssueMatcher(self._recheck(settings), self._entries, ignoring)
        return self._restored[stamp]

    def _unmatched(self, then: Record) -> Issue | None:
        """An open warning on a setting that matches nothing, if it has come up since the issue was last seen."""
        if then.rule == _UNMATCHED or then.state not in STANDING:
            return None
        warnings = (one for one in self._results.issues if one.rule == _UNMATCHED and one.state in ("new", "active"))
        return next((one for one in warnings if one.checks and (then.unchecked or one.was not in STANDING)), None)

    def fate(self, entry: EarlierTopic, then: Record, fate: Fate) -> Fate:
        """What has become of an issue that was not found. `fate` is what today's checks alone would say."""
        if fate.state == "resolved" and (warning := self._unmatched(then)):
            return Fate("held", f"Mend or accept issue #{warning.number}, on a setting that matches nothing.")
        stamp = self.missing(then)
        if not stamp or fate.state not in ("resolved", "unchecked"):
            return fate
        if not (matcher := self._with_them(stamp)):
            return Fate("held") if fate.state == "resolved" else fate
        if matcher.overlaps(entry):
            return Fate("held", "With them, it is still there.")
        return fate if fate.state == "unchecked" else matcher.fate(entry, then)._replace(checks=())

    def hidden_failures(self, entry: EarlierTopic) -> set[str]:
        """The rules under which an earlier failure still fails with the lacking settings, or may, but not today."""
        then = entry.record
        if not then or not then.level or then.level.status != "fail":
            return set()
        if (stamp := self.missing(then)) and (matcher := self._with_them(stamp)):
            checks = (one for issue in matcher.overlaps(entry) for one in issue.checks if one.status == "fail")
            return {one.rule for one in checks if (one.rule, one.members[0].guid) not in self._failing}
        if not stamp and not self._unmatched(then):
            return set()
        parts = (part for part in then.by_rule if part.level and part.level.status == "fail")
        return {one.rule for one in parts if any((one.rule, guid) not in self._failing for guid in one.extent.subjects)}

    @cached_property
    def _failing(self) -> set[tuple[str, str]]:
        return {(one.rule, one.members[0].guid) for one in self._results.checks if one.status == "fail" and one.members}

    def notices(self, held: Sequence[Issue]) -> Iterator[str]:
        stamps = [stamp for issue in held if (stamp := self.missing(issue.record))]
        if stamps:
            file = stamps[0].file
            way_out = "take its line out" if file else "give it the value that applies instead"
            remedy = f"Give {file or 'them'} again. To drop a setting, {way_out}"
            yield f"{_issues_are(len(stamps))} not resolved, because settings of an earlier run are missing. {remedy}."
        if count := len(held) - len(stamps):
            yield f"{_issues_are(count)} not resolved, because a setting has ceased to match anything in the model."


def _issues_are(count: int) -> str:
    return "1 issue is" if count == 1 else f"{count} issues are"
