"""What `ecospan-bim check` prints."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ..output.actions import OpenAction, actions, after_the_fixes
from ..output.phrases import counted, headline, recognised, since_previous_run, to_provide
from ..results import Issue, Results, Status
from ..results.loads import Balance, LoadTotals
from ..settings.acceptances import SHORT_ID
from ..units import System, show
from .terminal import one_line, row, wrapped

_COLUMNS: tuple[Status, ...] = ("fail", "warning", "unchecked", "pass")
_MAX_ISSUES = 20
"""The terminal lists this many issues, and counts the rest. The report has them all."""
_MAX_CHANGES = 10
"""The same for the changes since the previous run."""
_MAX_COLUMN = 28
"""Characters. A longer place pushes its own row out, and not the others."""
_MARKS: dict[Status, str] = {"fail": "FAIL", "warning": "WARN", "unchecked": "TODO", "pass": ""}
_NO_LONGER_FOUND = ("resolved", "missing")


def summary(results: Results, written: list[Path], notes: list[str], *, details: bool = False) -> Iterator[str]:
    """The verdict and the actions, and then what nobody should miss. The rest comes only with `details`."""
    yield headline(results)
    yield from _actions(actions(results), details=details)
    if remaining := after_the_fixes(results):
        yield "\n" + wrapped(remaining)
    if details:
        yield from _details(results)
    elif results.previous:
        yield from _section("Changed", _changes(results))
    yield from _section("Note", [*results.notices, *notes])
    yield ""
    balance = balance_line(results.balance, results.units)
    if balance and (details or not _is_whole(results.balance)):
        yield balance
    if results.previous:
        yield one_line(_comparison(results))
    yield one_line(f"Wrote {', '.join(path.name for path in written)} to {written[0].parent}")
    if not details:
        yield "The report, or --details, has each issue in full, what was assumed and what went unchecked."


def _actions(todo: list[OpenAction], *, details: bool) -> Iterator[str]:
    """A row for each. Unchecked work has its own heading, and is listed however many issues there are."""
    issues, tasks = [one for one in todo if not one.is_unchecked], [one for one in todo if one.is_unchecked]
    limit = None if details else _MAX_ISSUES
    first_issues, first_tasks = issues[:limit], tasks[:limit]
    cells = {one: _cells(one) for one in (*first_issues, *first_tasks)}
    widths = [min(max(map(len, column)), _MAX_COLUMN) for column in zip(*cells.values(), strict=True)]
    parts = ("", first_issues, issues), ("Unchecked work to assign", first_tasks, tasks)
    for heading, listed, every in parts:
        if listed:
            yield f"\n{heading}" if heading else ""
        for action in listed:
            padded = (f"{cell:{width}}  " for cell, width in zip(cells[action], widths, strict=True))
            yield row("".join(padded), action.brief)
        if left_out := len(every) - len(listed):
            yield f"and {counted(left_out, 'more issue')}"


def _cells(action: OpenAction) -> tuple[str, ...]:
    return f"#{action.number}", _MARKS[action.issue.status], one_line(action.place), one_line(action.issue.trade)


def _section(heading: str, lines: Sequence[str]) -> Iterator[str]:
    if lines:
        yield f"\n{heading}"
        yield from (wrapped(line, "  - ") for line in lines)


def _details(results: Results) -> Iterator[str]:
    yield from _section("Issues", _issues(results))
    yield "\n" + wrapped(recognised(results), "Recognised: ")
    yield from _set_aside(results)
    yield from _counts_table(results)
    yield from _section("Unchecked", _unchecked(results))
    yield from _section("To provide", [f"{rule} ({count}): {message}" for rule, count, message in to_provide(results)])
    yield from _section("Assumed", [line for line in results.assumptions if line not in results.notices])
    yield from _section("Left to the engineer", results.left_to_engineer)


def _is_whole(balance: Balance) -> bool:
    """Whether every load is known, and reaches the ground."""
    return not balance.doubts and all(
        totals.balances and not totals.stranded for totals in (balance.dead, balance.live)
    )


def nothing_to_check(results: Results) -> Iterator[str]:
    names = ", ".join(file.name for file in results.files)
    yield wrapped(f"Nothing to check: no open-web joists were found in {names}.")
    found = ", ".join(f"{count} {name}" for name, count in results.found_instead.items()) or recognised(results)
    yield wrapped(found or "no building elements", "Found instead: ")
    yield from _set_aside(results)
    yield wrapped('If joists are there under other names, map those names to the role "joist" in settings.')
    yield from (wrapped(one.message, "Warning: ") for one in results.checks if one.rule == "model.unmatched")
    yield from (wrapped(notice, "Note: ") for notice in results.notices)


def balance_line(balance: Balance, units: System) -> str:
    """How much service load is applied, and where it goes. It is empty if there is no load."""
    dead, live = balance.dead, balance.live
    if not any((*dead, *live)):
        return ""

    def both(dead_kip: float, live_kip: float) -> str:
        return f"{show(dead_kip, 'kip', units)} dead and {show(live_kip, 'kip', units)} live"

    clauses = [f"{both(dead.applied, live.applied)} applied"]
    balances = dead.balances and live.balances
    if dead.stranded or live.stranded:
        clauses.append(f"{both(dead.stranded, live.stranded)} do not reach the ground")
    elif balances:
        clauses.append("all of it reaches the ground")
    if not balances:
        clauses.append(f"OUT OF BALANCE by {both(_unaccounted(dead), _unaccounted(live))}")
    if balance.doubts:
        clauses.append("some loads are not known, and are left out")
    return f"Load balance: {'; '.join(clauses)}."


def _unaccounted(totals: LoadTotals) -> float:
    return totals.applied - totals.grounded - totals.stranded


def _set_aside(results: Results) -> Iterator[str]:
    if results.set_aside:
        yield wrapped(", ".join(f"{what} ({count})" for what, count in results.set_aside.items()), "Set aside: ")


def _counts_table(results: Results) -> Iterator[str]:
    width = max(map(len, results.counts))
    yield f"\n{'rule':{width}}" + "".join(f"{status:>11}" for status in _COLUMNS)
    for rule, counts in (*results.counts.items(), ("all", results.totals)):
        yield f"{rule:{width}}" + "".join(f"{counts[status] or '.':>11}" for status in _COLUMNS)


def _unchecked(results: Results) -> list[str]:
    """One line for each reason, with the rules that it left unchecked."""
    rules_by_reason: dict[str, list[str]] = {}
    for rule, count, reason in results.gaps:
        rules_by_reason.setdefault(reason, []).append(f"{rule} ({count})")
    return [f"{', '.join(rules)}: {reason}" for reason, rules in rules_by_reason.items()]


def _has_changed(issue: Issue) -> bool:
    return issue.state == "new" or bool(issue.change)


def _issues(results: Results) -> list[str]:
    """The issues that stand, and those that went in this run."""
    listed = (issue for issue in results.issues if issue.change or issue.state not in _NO_LONGER_FOUND)
    return [_issue(issue, bool(results.previous)) for issue in listed]


def _changes(results: Results) -> list[str]:
    """The issues that came, went or changed in this run. In a list that is cut short, those that stand come first."""
    changed = list(filter(_has_changed, results.issues))
    lines = [f"#{one.number} ({one.outcome}) {one.title}. {one.change}" for one in changed[:_MAX_CHANGES]]
    if left_out := len(changed) - len(lines):
        lines.append(f"and {counted(left_out, 'more change')}")
    return lines


def _issue(issue: Issue, compared: bool) -> str:
    name = f"#{issue.number} {issue.id[:SHORT_ID]}"
    if issue.state in _NO_LONGER_FOUND:
        return f"{name} {issue.outcome.upper()} {issue.title}. {issue.change}"
    if issue.state == "accepted":
        by = f" by {issue.accepted_by}" if issue.accepted_by else ""
        accepted = "" if issue.reason in issue.change else f"Accepted{by}: {issue.reason} "
        return f"{name} ACCEPTED {issue.title}. {issue.description} {accepted}{issue.change}"
    change = f"{issue.change} " if issue.change else ""
    new = f" ({issue.outcome})" if compared and issue.outcome != "still open" else ""
    return f"{name} {issue.status.upper()}{new} {issue.title}. {change}{issue.description} Fix: {issue.fix}"


def _comparison(results: Results) -> str:
    return f"Compared with {results.previous}: {since_previous_run(results)}."
