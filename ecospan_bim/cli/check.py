"""`ecospan-bim check`."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from ..api import check, collector_paused
from ..output.folder import write
from ..output.phrases import counted, headline, recognised
from ..results import Results, Status
from .terminal import ProgressLine, one_line, wrapped

_COLUMNS: tuple[Status, ...] = ("fail", "warning", "unchecked", "pass")
_MOST_ISSUES = 20


def run(arguments: argparse.Namespace) -> int:
    with collector_paused(), ProgressLine() as progress:
        results = check(arguments.models, arguments.settings, progress=progress)
        checked = any(member.kind == "joist" for member in results.members)
        written = (
            write(results, arguments.output, bcf_version=arguments.bcf_version, progress=progress) if checked else []
        )
    if not checked:
        print(*_nothing(results), sep="\n")
        return 3
    print(*_summary(results, written), sep="\n")
    failing = {"fail": ("fail",), "warning": ("fail", "warning"), "never": ()}[arguments.fail_on]
    return int(results.verdict in failing)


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


def _summary(results: Results, written: list[Path]) -> Iterator[str]:
    yield wrapped(recognised(results), "Recognised: ")
    yield from _set_aside(results)
    width = max(map(len, results.counts))
    yield f"\n{'rule':{width}}" + "".join(f"{status:>11}" for status in _COLUMNS)
    for rule, counts in (*results.counts.items(), ("all", results.totals)):
        yield f"{rule:{width}}" + "".join(f"{counts[status] or '.':>11}" for status in _COLUMNS)
    issues = [f"{issue.status.upper()} {issue.title}. {issue.description} Fix: {issue.fix}" for issue in results.issues]
    if len(issues) > _MOST_ISSUES:
        issues[_MOST_ISSUES:] = [f"and {counted(len(issues) - _MOST_ISSUES, 'more issue')}"]
    reasons: dict[str, list[str]] = {}
    for rule, count, reason in results.gaps:
        reasons.setdefault(reason, []).append(f"{rule} ({count})")
    sections = {
        "Assumed": results.assumptions,
        "Left to the engineer": results.left_to_engineer,
        "Unchecked": [f"{', '.join(rules)}: {reason}" for reason, rules in reasons.items()],
        "Issues": issues,
    }
    for heading, lines in sections.items():
        if lines:
            yield f"\n{heading}"
            yield from (wrapped(line, "  - ") for line in lines)
    yield f"\n{headline(results)}"
    yield one_line(f"Wrote {', '.join(path.name for path in written)} to {written[0].parent}")
