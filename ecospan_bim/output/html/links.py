"""Links within the report, and status labels, as the templates take them."""

from typing import Any
from urllib.parse import quote

from ...results import Issue
from ..phrases import is_open


def address(view: str = "", **values: str) -> str:
    """A place in the report, such as `#issues&rule=seat.elevation`."""
    pairs = (f"{key}={quote(value, safe='$', errors='replace')}" for key, value in values.items())
    return "#" + "&".join(filter(None, (view, *pairs)))


def link(words: str, view: str = "", **values: str) -> dict[str, str]:
    return {"words": words, "href": address(view, **values)}


def comma_separated(links: list[dict[str, str]]) -> list[dict[str, str]]:
    return [each | {"comma": ", " if index else ""} for index, each in enumerate(links)]


def label(name: str) -> dict[str, str]:
    """A status or a state, with the CSS class that colours it."""
    return {"key": name, "word": name.capitalize()}


def issue_link(number: int, issue: Issue) -> dict[str, Any]:
    """`look` shapes the issue's number like its marker on the plan."""
    look = issue.status if is_open(issue) else "closed"
    number = issue.number or number
    return {"number": number, "look": look, "title": issue.title or issue.rule, "href": address(issue=issue.id)}
