"""Sentences that every output words alike."""

from ..results import Results


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def recognised(results: Results) -> str:
    return ", ".join(counted(count, kind.replace("_", " ")) for kind, count in results.recognised.items())


def headline(results: Results) -> str:
    """The verdict in one line. What was not checked is always in it."""
    standing = [issue.status for issue in results.issues if issue.state in ("new", "active")]
    verdict = {"fail": "FAIL", "warning": "WARNING", "unchecked": "INCOMPLETE", "pass": "PASS"}[results.verdict]
    issues = f"{counted(standing.count('fail'), 'failing issue')}, {counted(standing.count('warning'), 'warning')}"
    accepted = sum(issue.state == "accepted" for issue in results.issues)
    issues += f", {accepted} accepted" if accepted else ""
    return f"{verdict}: {issues}; {results.totals['unchecked']:,} of {counted(len(results.checks), 'check')} unchecked."
