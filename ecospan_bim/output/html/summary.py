"""What the templates show on the report's first page, and of the changes since the previous run."""

from collections import Counter
from typing import Any

from ...results import Results
from ...results.outcomes import MEANINGS
from ...units import System, convert, render
from ..actions import OpenAction, actions, after_the_fixes
from ..balance import BalanceRow, conclusion, has_loads, source_rows, total_rows
from ..phrases import (
    WORST_FIRST,
    counted,
    headline,
    is_open,
    plural,
    recognised,
    set_aside,
    since_previous_run,
    to_provide,
)
from ..sheet import rule_title
from .links import address, comma_separated, issue_link, label, link

_MOST_ACTIONS = 30
"""How many open issues the first page lists."""
_MOST_DOUBTS = 5
"""How many unknown loads the first page lists before it folds the rest away."""
_MEANINGS = {
    "fail": "Something must change before this is built.",
    "warning": "Nothing fails, but some things need the engineer's review.",
    "unchecked": "Nothing fails or warns, but this is not a pass: some checks could not be made.",
    "pass": "Every check was made, and no issue is open.",
}


def verdict(results: Results) -> dict[str, str]:
    word, _, rest = headline(results).partition(": ")
    return {"key": results.verdict, "word": word, "rest": rest}


def _tiles(results: Results) -> list[dict[str, str]]:
    open_issues, totals = Counter(issue.status for issue in results.issues if is_open(issue)), results.totals
    tiles = [
        ("fail", open_issues["fail"], "failing issue", address("issues", status="fail", state="open")),
        ("warning", open_issues["warning"], "warning", address("issues", status="warning", state="open")),
        ("unchecked", totals["unchecked"], "unchecked check", "#unchecked"),
        ("pass", totals["pass"], "passed check", "#rules"),
    ]
    return [
        {"key": key, "look": key if count else "nil", "count": f"{count:,}", "noun": plural(count, noun), "href": href}
        for key, count, noun, href in tiles
    ]


def _unchecked(results: Results) -> list[dict[str, Any]]:
    """A row for each reason, the commonest first, with the rules that went unchecked for it."""
    totals, links = Counter[str](), dict[str, list[dict[str, str]]]()
    for rule, count, reason in results.gaps:
        totals[reason] += count
        links.setdefault(reason, []).append(link(f"{rule} ({count:,})", "members", rule=rule, status="unchecked"))
    return [
        {"count": f"{count:,}", "reason": reason, "links": comma_separated(links[reason])}
        for reason, count in totals.most_common()
    ]


def _action_row(action: OpenAction) -> dict[str, Any]:
    words = {
        "title": action.fault,
        "place": action.place,
        "trade": action.issue.trade,
        "fix": action.fix,
        "advice": action.is_advice,
    }
    return issue_link(action.number, action.issue) | words | {"assignee": action.issue.assignee}


def _actions(results: Results) -> dict[str, Any] | None:
    """The first open issues, all the unchecked work, and the trades that should act."""
    if not (todo := actions(results)):
        return None
    issues, tasks = [one for one in todo if not one.is_unchecked], [one for one in todo if one.is_unchecked]
    trades = Counter(action.issue.trade for action in todo if action.issue.trade).most_common()
    trade_links = [link(f"{trade} ({count})", "issues", trade=trade, state="open") for trade, count in trades]
    left_out = len(issues) - _MOST_ACTIONS
    return {
        "first": list(map(_action_row, issues[:_MOST_ACTIONS])),
        "all": left_out > 0 and link(f"And {counted(left_out, 'more open issue')}", "issues", state="open"),
        "has_tasks": bool(tasks),
        "tasks": list(map(_action_row, tasks)),
        "remaining": after_the_fixes(results),
        "has_trades": bool(trades),
        "trades": comma_separated(trade_links),
    }


def _load_rows(rows: list[BalanceRow], system: System) -> list[dict[str, str]]:
    scale, _ = convert(1, "kip", system)
    return [
        {"label": row.label, "dead": f"{row.dead * scale:z,.1f}", "live": f"{row.live * scale:z,.1f}"} for row in rows
    ]


def _balance(results: Results) -> dict[str, Any]:
    balance, system = results.balance, results.units
    status, words = conclusion(balance, system)
    doubts = [render(doubt, system) for doubt in balance.doubts]
    folded = doubts[_MOST_DOUBTS:]
    return {
        "key": status,
        "conclusion": words,
        "unit": convert(1, "kip", system)[1],
        "has_loads": has_loads(balance),
        "totals": _load_rows(total_rows(balance), system),
        "sources": _load_rows(source_rows(balance), system),
        "has_doubts": bool(doubts),
        "doubts": doubts[:_MOST_DOUBTS],
        "folded": folded and {"count": counted(len(folded), "other"), "doubts": folded},
    }


def _rule_row(rule: str, results: Results) -> dict[str, Any]:
    counts = results.counts[rule]
    cells = [
        {"key": status, "any": counts[status] > 0} | link(f"{counts[status]:,}", "members", rule=rule, status=status)
        for status in WORST_FIRST
    ]
    return {"rule": rule, "title": rule_title(rule), "cells": cells}


def summary(results: Results) -> dict[str, Any]:
    totals = results.totals
    return {
        "meaning": _MEANINGS[results.verdict],
        "tiles": _tiles(results),
        "notices": results.notices,
        "since": results.previous and since_previous_run(results),
        "has_checks": bool(results.checks),
        "has_gaps": bool(results.gaps),
        "gaps": _unchecked(results),
        "actions": _actions(results),
        "has_requirements": bool(results.requirements),
        "requirements": [
            {"rule": rule, "count": f"{count:,}", "message": message} for rule, count, message in to_provide(results)
        ],
        "recognised": recognised(results) or "No members",
        "set_aside": set_aside(results),
        "balance": _balance(results),
        "statuses": [label(status) for status in WORST_FIRST],
        "rules": [_rule_row(rule, results) for rule in results.counts],
        "all_rules": [f"{totals[status]:,}" for status in WORST_FIRST],
    }


def changes(results: Results) -> list[dict[str, Any]]:
    """The issues under the word for what became of each. A merged one links to the issue that took it in."""
    rows: dict[str, list[dict[str, Any]]] = {outcome: [] for outcome in MEANINGS}
    for place, issue in enumerate(results.issues, 1):
        own = issue_link(place, issue)
        rows[issue.outcome].append(own | {"status": is_open(issue) and label(issue.status), "change": issue.change})
        for one in issue.merged:
            merged = {"number": one.number, "title": one.title, "look": "closed", "status": False}
            rows[one.outcome].append(own | merged | {"change": f"It is part of #{issue.number}."})
    return [
        {"name": outcome.capitalize(), "count": f"{len(rows[outcome]):,}", "meaning": meaning, "issues": rows[outcome]}
        for outcome, meaning in MEANINGS.items()
        if rows[outcome]
    ]
