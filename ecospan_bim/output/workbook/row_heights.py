"""The height of each row whose text wraps. Not every program fits rows to their text when it opens a file."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from .layout import SheetColumn

_LINE_HEIGHT = 15
"""Points, for one line of 11 point text."""
_MOST_LINES = 20
"""A row shows no more, as a spreadsheet limits its height to 409 points."""
_FILTER_BUTTON_WIDTH = 3
"""Characters that a column's title gives up to its filter button."""


@lru_cache(maxsize=1 << 12)
def _lines(text: str, width: float) -> int:
    """How many lines a text takes in a column `width` characters wide."""
    if len(text) <= width and "\n" not in text:
        return 1
    lines, used = 1 + text.count("\n"), 0.0
    for word in text[: int(width * _MOST_LINES)].split():
        if used and used + len(word) > width:
            lines, used = lines + 1, 0
        more, used = divmod(used + len(word), width + 1)
        lines, used = lines + int(more), used + 1
    return lines


def _height(lines: int) -> int | None:
    return min(lines, _MOST_LINES) * _LINE_HEIGHT if lines > 1 else None


def title_height(columns: Sequence[SheetColumn]) -> int | None:
    """In points, or None where one line is enough."""
    return _height(max(_lines(column.title, column.width - _FILTER_BUTTON_WIDTH) for column in columns))


def row_height(row: Sequence[Any], columns: Sequence[SheetColumn]) -> int | None:
    """In points, or None where one line is enough."""
    lines = 1
    for cell, column in zip(row, columns, strict=False):
        if column.style.wrap:
            value, _ = column.unpack(cell)
            if isinstance(value, str):
                lines = max(lines, _lines(value, column.width))
    return _height(lines)
