"""A sheet's columns and rows, as report.xlsx and the report's tables both take them."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple


class Style(NamedTuple):
    """`places` is how many decimals of a number are shown. `fill` is `header` or a status."""

    places: int | None = None
    wrap: bool = False
    bold: bool = False
    fill: str = ""
    align: str = "general"


HEADER = Style(wrap=True, bold=True, fill="header")


class Styled(NamedTuple):
    """A cell whose style differs from its column's."""

    value: Any
    style: Style


class SheetColumn(NamedTuple):
    """`width` is in characters, and numbers are multiplied by `scale`.

    With `status`, a cell takes the colour of the status that it names.
    """

    title: str
    width: float
    style: Style = Style()
    scale: float = 1
    status: bool = False

    def unpack(self, cell: Any) -> tuple[Any, Style]:
        """A cell's value and its style."""
        return cell if isinstance(cell, Styled) else (cell, self.style)


class WorkbookSheet(NamedTuple):
    """A `table` has its titles in a frozen row, with filters. None and "" are empty cells."""

    name: str
    columns: Sequence[SheetColumn]
    rows: Iterable[Sequence[Any]]
    frozen_columns: int = 1
    table: bool = True
