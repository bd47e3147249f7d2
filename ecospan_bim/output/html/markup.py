"""Small pieces of the report's HTML. An argument is plain text unless its name says that it is markup."""

from collections.abc import Iterable
from urllib.parse import quote

from ...results import Issue, Status
from ..drawings.svg import escape

STATUSES: tuple[Status, ...] = ("fail", "warning", "unchecked", "pass")


def is_open(issue: Issue) -> bool:
    return issue.state in ("new", "active")


def status(name: str) -> str:
    return f'<span class="status {name}">{name.capitalize()}</span>'


def address(view: str = "", **values: str) -> str:
    """A place in the report, such as `#issues&rule=seat.elevation`, ready for an attribute."""
    pairs = (f"{key}={quote(value, safe='$', errors='replace')}" for key, value in values.items())
    return "#" + "&amp;".join(filter(None, (view, *pairs)))


def link(target_markup: str, words: str) -> str:
    return f'<a href="{target_markup}">{escape(words)}</a>'


def badge(number: int, issue: Issue) -> str:
    """The issue's number, shaped like its marker on the plan."""
    return f'<span class="badge {issue.status if is_open(issue) else "closed"}">{number}</span>'


def issue_link(number: int, issue: Issue) -> str:
    title = f"<span>{escape(issue.title)}</span>"
    return f'<a class="to-issue" href="{address(issue=issue.id)}">{badge(number, issue)}{title}</a>'


def bullets(items_markup: Iterable[str], style: str = "") -> str:
    body = "".join(f"<li>{item}</li>" for item in items_markup)
    return f'<ul class="{style}">{body}</ul>' if body else ""


def table(titles: Iterable[str], rows_markup: Iterable[Iterable[str]], style: str = "") -> str:
    head = "".join(f'<th scope="col">{escape(title)}</th>' for title in titles)
    body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows_markup)
    return f'<table class="{style}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
