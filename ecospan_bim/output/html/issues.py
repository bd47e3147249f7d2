"""The report's issues, as cards that read without JavaScript."""

import base64
from collections.abc import Iterable, Iterator
from itertools import combinations

from ...results import PRIORITIES, Check, Issue, MemberResult, Results
from ...units import System, render, show, show_length
from ..drawings.seat_section import seat_section_svg
from ..drawings.svg import escape, percent
from ..phrases import counted
from ..snapshots.camera import HEIGHT, WIDTH
from ..snapshots.snapshot import Scene
from .markup import address, badge, bullets, is_open, issue_link, link, status, table

PICTURE_BYTES = 5_000_000
"""The most pressing issues get their pictures until these run out. The BCF file has them all."""
_MOST_ELEMENTS, _MOST_RELATED = 30, 6
_FILTERS = ("status", "state", "priority", "rule", "storey", "trade")
_ORDER = ("fail", "warning", "open", "new", "active", "accepted", "resolved", "missing", *PRIORITIES)


def _pairs(members: set[MemberResult]) -> Iterator[frozenset[MemberResult]]:
    return map(frozenset, combinations(members, 1 if len(members) == 1 else 2))


def related(issues: list[Issue]) -> list[list[int]]:
    """For each issue, the others that show the same fault.

    They share its proven fix, or are of another rule and have a check on the same two members, or the same one alone.
    """
    places = [{key for check in issue.checks for key in _pairs(set(check.members))} for issue in issues]
    fixes = [tuple((c.action, frozenset(c.members), c.name, repr(c.value)) for c in issue.changes) for issue in issues]
    sharing: dict[object, list[int]] = {}
    for index, (own, fix) in enumerate(zip(places, fixes, strict=True)):
        for key in (*own, fix):
            sharing.setdefault(key, []).append(index)
    found = []
    for index, (issue, own, fix) in enumerate(zip(issues, places, fixes, strict=True)):
        others = {other for key in own for other in sharing[key] if issues[other].rule != issue.rule}
        found.append(sorted(others.union(sharing[fix] if fix else ()) - {index}))
    return found


def _numbers(check: Check, system: System) -> str:
    def worded(value: float) -> str:
        drawn = check.unit == "in" and not check.loading
        return escape(show_length(value, system) if drawn else show(value, check.unit, system))

    if check.demand is None or check.capacity is None:
        return ""
    miss = check.demand - check.capacity
    lead = f"Misses its limit by <b>{worded(miss)}</b>: " if miss > 0 else ""
    lead = f"<b>{escape(percent(check.ratio))}</b> of its limit: " if check.loading and check.ratio else lead
    return f'<p class="numbers">{lead}{worded(check.demand)} against {worded(check.capacity)}</p>'


def _element(guid: str, member: MemberResult | None) -> tuple[str, str, str]:
    code = f"<code>{escape(guid)}</code>"
    if not member:
        return "", "No longer in the model", code
    place = {"member": guid} | ({"file": str(member.file_index)} if member.file_index else {})
    return escape(member.kind.replace("_", " ").capitalize()), link(address(**place), member.name or guid), code


def _facts(issue: Issue, compared: bool) -> Iterator[str]:
    yield status(issue.status) if is_open(issue) else f'<span class="state {issue.state}">{issue.state.title()}</span>'
    if is_open(issue) and compared:
        yield f'<span class="state {issue.state}">{issue.state.title()}</span>'
    yield f"<span>{escape(issue.priority)} priority</span>"
    told = (
        issue.trade,
        issue.rule,
        issue.assignee and f"Assigned to {issue.assignee}",
        issue.due and f"Due {issue.due[:10]}",
    )
    yield from (f"<span>{escape(words)}</span>" for words in told if words)


def _remarks(issue: Issue, system: System) -> Iterator[str]:
    if issue.description:
        yield f"<p>{escape(render(issue.description, system))}</p>"
    if issue.change:
        yield f"<p><b>Since the previous run:</b> {escape(issue.change)}</p>"
    if issue.state == "accepted":
        by = issue.accepted_by and f" by {issue.accepted_by}"
        yield f'<p class="fix"><b>Accepted{escape(by)}:</b> {escape(issue.reason or "No reason was given.")}</p>'
    if issue.fix and issue.checks:
        style, label = ("fix proven", "✓ Proven fix") if issue.changes else ("fix", "Advice, not proven")
        yield f'<p class="{style}"><b>{label}:</b> {escape(render(issue.fix, system))}</p>'


def _more(issue: Issue) -> str:
    """Its elements and what people have said."""
    elements, here = issue.elements, {member.guid: member for member in reversed(issue.members)}
    rows = [_element(guid, here.get(guid)) for guid in elements[:_MOST_ELEMENTS]]
    rest = len(elements) - len(rows)
    comments = bullets(
        (f"<b>{escape(c.author)}</b>, {c.date:%Y-%m-%d}: <span>{escape(c.text)}</span>" for c in issue.comments),
        "plain comments",
    )
    counts = ((len(elements), "element"), (len(issue.checks), "check"), (len(issue.comments), "comment"))
    return (
        f"<details><summary>{', '.join(counted(*pair) for pair in counts if pair[0]) or 'Details'}</summary>{comments}"
        + (table(("Kind", "Name", "GlobalId"), rows, "elements") if rows else "")
        + (f"<p>{link(address('members', issue=issue.id), f'And {rest:,} more')}</p>" if rest else "")
        + f'<p class="soft">{escape(issue.checks[0].clause) + ". " if issue.checks else ""}'
        f"BCF topic <code>{escape(issue.id)}</code></p></details>"
    )


def _pictures(results: Results, scene: Scene) -> Iterator[str]:
    """What is resolved or missing is no longer there to be shown."""
    left = PICTURE_BYTES
    for issue in results.issues:
        if not issue.checks:
            yield ""
        elif (left := left - len(png := scene.view(issue).png)) < 0:
            yield '<p class="picture soft">Its picture is in issues.bcf.</p>'
        else:
            source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
            yield (
                f'<a class="picture" href="{address(issue=issue.id)}" tabindex="-1"><img width="{WIDTH}" '
                f'height="{HEIGHT}" alt="Close-up: {escape(issue.title)}" src="{source}"></a>'
            )


def _section(issue: Issue, scene: Scene, system: System) -> str:
    if not issue.checks or not issue.rule.startswith(("seat.", "flush.")):
        return ""
    view = scene.view(issue)
    drawn = seat_section_svg(issue.checks[0], system, (*view.shown, *view.hidden))
    return drawn and f'<figure class="section">{drawn}</figure>'


def issue_cards(results: Results, scene: Scene) -> str:
    cards, issues, system = [], results.issues, results.units
    for index, (issue, picture, others) in enumerate(
        zip(issues, _pictures(results, scene), related(issues), strict=True)
    ):
        worst = issue.checks[0] if issue.checks else None
        sorted_by = {name: getattr(issue, name) for name in _FILTERS} | {"ratio": f"{(worst and worst.ratio) or 0:.4f}"}
        data = "".join(f' data-{name}="{escape(value)}"' for name, value in sorted_by.items())
        same = bullets((issue_link(other + 1, issues[other]) for other in others[:_MOST_RELATED]), "plain")
        same += f"<p>And {counted(len(others) - _MOST_RELATED, 'other')}.</p>" if others[_MOST_RELATED:] else ""
        cards.append(
            f'<article class="issue" id="issue={escape(issue.id)}"{data} tabindex="-1">'
            f"<header><h3>{badge(index + 1, issue)}{link(address(issue=issue.id), issue.title or issue.rule)}</h3>"
            f'<p class="facts">{" ".join(_facts(issue, bool(results.previous)))}</p></header>{picture}'
            f"<div class='text'>{_numbers(worst, system) if worst else ''}{''.join(_remarks(issue, system))}"
            + (same and f'<div class="related"><span class="soft">Same members or fix:</span>{same}</div>')
            + f'<p class="actions scripted"></p>{_more(issue)}</div>'
            + f"{_section(issue, scene, system)}</article>"
        )
    return "".join(cards) or "<p>There are no issues.</p>"


def _choice(name: str, values: Iterable[str]) -> str:
    ordered = sorted(set(values) - {""}, key=lambda value: (_ORDER.index(value) if value in _ORDER else 99, value))
    words = str.capitalize if name in ("status", "state") else str
    options = "".join(f'<option value="{escape(value)}">{escape(words(value))}</option>' for value in ordered)
    return f'<label>{name.capitalize()}<select name="{name}"><option value="">All</option>{options}</select></label>'


def issue_filters(results: Results) -> str:
    always = {"status": ("fail", "warning"), "state": ("open",)}
    return "".join(
        _choice(name, [*always.get(name, ()), *(getattr(issue, name) for issue in results.issues)]) for name in _FILTERS
    )
