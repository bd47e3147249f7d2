"""`ecospan-bim check`."""

import argparse
import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import get_args

from ..api import check, collector_paused
from ..bcf.people import marks_in
from ..errors import LateInterrupt
from ..issues.history.previous import BCF_NAME
from ..output.files import require_folder
from ..output.folder import write
from ..output.phrases import counted, headline, recognised
from ..output.topics import KEPT
from ..results import Issue, Results, State, Status
from ..settings.acceptances import SHORT_ID
from .terminal import ProgressLine, one_line, wrapped

_COLUMNS: tuple[Status, ...] = ("fail", "warning", "unchecked", "pass")
_MOST_ISSUES = 20
_GONE = ("resolved", "missing")


def run(arguments: argparse.Namespace) -> int:
    previous, found = arguments.previous, Path(arguments.output, BCF_NAME)
    require_folder(Path(arguments.output))
    with collector_paused(), ProgressLine() as progress:
        if unasked := previous is None and bool(marks_in(found)):
            previous = arguments.output
        results = check(_matching(arguments.models), arguments.settings, previous=previous, progress=progress)
        checked = any(member.kind == "joist" for member in results.members)
        written = (
            write(results, arguments.output, bcf_version=arguments.bcf_version, progress=progress) if checked else []
        )
    if not checked:
        print(*_nothing(results), sep="\n")
        return 3
    notes = [f"{found} holds people's comments or decisions, so it was taken as --previous."] if unasked else []
    notes += [
        f"The earlier {BCF_NAME} held what this run did not read, and is kept as {path.name}."
        for path in written
        if path.name.startswith(KEPT)
    ]
    try:
        print(*_summary(results, written, notes), sep="\n", flush=True)
    except KeyboardInterrupt:
        raise LateInterrupt from None
    except OSError as error:
        error.filename = "the results were written, but the summary cannot be printed"
        raise
    failing = {"fail": ("fail",), "warning": ("fail", "warning"), "never": ()}[arguments.fail_on]
    return int(results.verdict in failing)


def _matching(names: list[str]) -> list[str]:
    """Windows leaves `*.ifc` to the program."""
    found = []
    for name in names:
        path = Path(name)
        wild = "**" not in path.name and any(mark in path.name for mark in "*?") and not os.path.lexists(path)
        found += (sorted(map(str, path.parent.glob(path.name.replace("[", "[[]")))) if wild else []) or [name]
    return found


def _nothing(results: Results) -> Iterator[str]:
    names = ", ".join(file.name for file in results.files)
    yield wrapped(f"Nothing to check: no open-web joists were found in {names}.")
    found = ", ".join(f"{count} {name}" for name, count in results.found_instead.items()) or recognised(results)
    yield wrapped(found or "no building elements", "Found instead: ")
    yield from _set_aside(results)
    yield wrapped('If joists are there under other names, map those names to the role "joist" in settings.')


def _set_aside(results: Results) -> Iterator[str]:
    if results.set_aside:
        yield wrapped(", ".join(f"{what} ({count})" for what, count in results.set_aside.items()), "Set aside: ")


def _issue(issue: Issue, compared: bool) -> str:
    name = issue.id[:SHORT_ID]
    if issue.state in _GONE:
        return f"{name} {issue.state.upper()} {issue.title}. {issue.change}"
    if issue.state == "accepted":
        by = f" by {issue.accepted_by}" if issue.accepted_by else ""
        accepted = "" if issue.reason in issue.change else f"Accepted{by}: {issue.reason} "
        return f"{name} ACCEPTED {issue.title}. {issue.description} {accepted}{issue.change}"
    change = f"{issue.change} " if issue.change else ""
    new = " (new)" if compared and issue.state == "new" else ""
    return f"{name} {issue.status.upper()}{new} {issue.title}. {change}{issue.description} Fix: {issue.fix}"


def _since(results: Results) -> str:
    states = Counter(issue.state for issue in results.issues)
    told = ", ".join(f"{states[state]:,} {state}" for state in get_args(State) if states[state]) or "no issues"
    changed = sum(bool(issue.change) or issue.state == "new" for issue in results.issues)
    return f"Compared with {results.previous}: {told}; {f'{changed:,}' if changed else 'none'} changed."


def _summary(results: Results, written: list[Path], notes: list[str]) -> Iterator[str]:
    yield wrapped(recognised(results), "Recognised: ")
    yield from _set_aside(results)
    width = max(map(len, results.counts))
    yield f"\n{'rule':{width}}" + "".join(f"{status:>11}" for status in _COLUMNS)
    for rule, counts in (*results.counts.items(), ("all", results.totals)):
        yield f"{rule:{width}}" + "".join(f"{counts[status] or '.':>11}" for status in _COLUMNS)
    listed = [issue for issue in results.issues if issue.change or issue.state not in _GONE]
    if len(listed) > _MOST_ISSUES:  # What changed must not be cut off.
        listed.sort(key=lambda issue: (issue.state in _GONE, issue.state != "new" and not issue.change))
    issues = [_issue(issue, bool(results.previous)) for issue in listed]
    if len(issues) > _MOST_ISSUES:
        issues[_MOST_ISSUES:] = [f"and {counted(len(issues) - _MOST_ISSUES, 'more issue')}"]
    reasons: dict[str, list[str]] = {}
    for rule, count, reason in results.gaps:
        reasons.setdefault(reason, []).append(f"{rule} ({count})")
    sections = {
        "Assumed": [line for line in results.assumptions if line not in results.notices],
        "Left to the engineer": results.left_to_engineer,
        "Unchecked": [f"{', '.join(rules)}: {reason}" for reason, rules in reasons.items()],
        "Issues": issues,
        "Note": [*results.notices, *notes],
    }
    for heading, lines in sections.items():
        if lines:
            yield f"\n{heading}"
            yield from (wrapped(line, "  - ") for line in lines)
    yield ""
    if results.previous:
        yield one_line(_since(results))
    yield headline(results)
    yield one_line(f"Wrote {', '.join(path.name for path in written)} to {written[0].parent}")
