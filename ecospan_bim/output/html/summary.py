"""The report's first page, and what changed since the previous run."""

from collections import Counter

from ...checks.catalogue import RULES
from ...results import Results, State, Status
from ..drawings.svg import escape
from ..phrases import counted, headline, recognised
from .markup import STATUSES, address, bullets, is_open, issue_link, link, status, table

_PRESSING = 6
_MEANINGS = {
    "fail": "Something must change before this is built.",
    "warning": "Nothing fails, but some things need the engineer's review.",
    "unchecked": "No issue is open, but this is not a pass: some checks could not be made.",
    "pass": "Every check was made, and no issue is open.",
}
_STATES: dict[State, tuple[str, str]] = {
    "new": ("New", "They were not in the previous run."),
    "resolved": ("Resolved", "They no longer fail or warn."),
    "missing": ("Missing", "Their elements have left the model, so it cannot be told whether they were mended."),
    "accepted": ("Accepted", "They stand, but do not fail the run unless they get worse."),
    "active": ("Still open", "They were in the previous run too."),
}


def verdict(results: Results) -> str:
    word, _, rest = headline(results).partition(": ")
    return (
        f'<p class="outcome {results.verdict}" id="verdict"><b class="status {results.verdict}">{word}:</b> '
        f"{escape(rest)}</p>"
    )


def _tiles(results: Results) -> str:
    standing, totals = Counter(issue.status for issue in results.issues if is_open(issue)), results.totals
    tiles = [
        ("fail", standing["fail"], "failing issue", address("issues", status="fail", state="open")),
        ("warning", standing["warning"], "warning", address("issues", status="warning", state="open")),
        ("unchecked", totals["unchecked"], "unchecked check", "#unchecked"),
        ("pass", totals["pass"], "passed check", "#rules"),
    ]
    return "".join(
        f'<a class="tile {key if count else "nil"}" href="{target}"><b class="status {key}">{count:,}</b> '
        f"{counted(count, noun).partition(' ')[2]}</a>"
        for key, count, noun, target in tiles
    )


def _unchecked(results: Results) -> str:
    """Rules that went unchecked for one reason share a line."""
    reasons: dict[str, list[tuple[str, int]]] = {}
    for rule, count, reason in results.gaps:
        reasons.setdefault(reason, []).append((rule, count))
    rows = [
        (
            f"{sum(count for _, count in rules):,}",
            f'{escape(reason)}<div class="rules">'
            + ", ".join(link(address("members", rule=r, status="unchecked"), f"{r} ({n:,})") for r, n in rules)
            + "</div>",
        )
        for reason, rules in sorted(reasons.items(), key=lambda pair: -sum(count for _, count in pair[1]))
    ]
    if not rows:
        return f"<p>{'Every check was made.' if results.checks else 'Nothing was checked.'}</p>"
    return table(("Checks", "Why (the first of each kind)"), rows, "gaps")


def _pressing(results: Results) -> str:
    standing = [(number, issue) for number, issue in enumerate(results.issues, 1) if is_open(issue)]
    if not standing:
        return "<p>No issue is open.</p>"
    trades = Counter(issue.trade for _, issue in standing if issue.trade).most_common()
    who = ", ".join(link(address("issues", trade=trade, state="open"), f"{trade} ({n})") for trade, n in trades)
    more = link(address("issues", state="open"), f"All {len(standing):,} open issues") if standing[_PRESSING:] else ""
    listed = bullets((issue_link(*pair) for pair in standing[:_PRESSING]), "plain")
    return listed + (more and f"<p>{more}</p>") + (who and f"<p><b>Who should act:</b> {who}</p>")


def _rules(results: Results) -> str:
    def cells(counts: Counter[Status], rule: str) -> list[str]:
        return [
            f'<a class="status {key}" href="{address("members", rule=rule, status=key)}">{counts[key]:,}</a>'
            if counts[key]
            else '<span class="soft">0</span>'
            for key in STATUSES
        ]

    rows = [
        (escape(rule), escape(RULES[rule].title if rule in RULES else ""), *cells(counts, rule))
        for rule, counts in results.counts.items()
    ]
    rows.append(("<b>All</b>", "", *(f"<b>{results.totals[key]:,}</b>" for key in STATUSES)))
    return table(("Rule", "What it looks for", *map(str.capitalize, STATUSES)), rows, "counts")


def _since(results: Results) -> str:
    states = Counter(issue.state for issue in results.issues)
    said = ", ".join(f"{states[state]:,} {name.lower()}" for state, (name, _) in _STATES.items() if states[state])
    return f"<p>{link('#changes', 'Since the previous run')}: {said or 'no issues'}.</p>" if results.previous else ""


def summary(results: Results) -> str:
    aside = ", ".join(f"{what} ({count})" for what, count in results.set_aside.items())
    return (
        f'<p class="meaning">{_MEANINGS[results.verdict]}</p><div class="tiles">{_tiles(results)}</div>'
        + _since(results)
        + f'<div class="columns"><div id="unchecked"><h3>Left unchecked</h3>{_unchecked(results)}'
        f"<p>No rule covers what is {link('#engineer', 'left to the engineer')}.</p></div>"
        f"<div><h3>Act on these first</h3>{_pressing(results)}<h3>What was read</h3>"
        f"<p>{escape(recognised(results) or 'No members')}.</p>"
        + (aside and f"<p>Set aside: {escape(aside)}.</p>")
        + f'</div></div><div id="rules"><h3>Checks by rule</h3>{_rules(results)}</div>'
    )


def changes(results: Results) -> str:
    if not results.previous:
        return "<p>No earlier run was given. Give <code>--previous</code> a results folder or a BCF file.</p>"
    parts = [f"<p>Compared with {escape(results.previous)}.</p>"]
    for state, (name, meaning) in _STATES.items():
        items = [
            f"{issue_link(number, issue)}<p>{status(issue.status) * is_open(issue)} {escape(issue.change)}</p>"
            for number, issue in enumerate(results.issues, 1)
            if issue.state == state
        ]
        if items:
            parts.append(
                f'<h3>{name}: {len(items):,}</h3><p class="soft">{meaning}</p>{bullets(items, "plain changed")}'
            )
    return "".join(parts)
