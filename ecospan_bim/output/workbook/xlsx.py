"""Writes tables as an .xlsx file. It holds text, numbers and dates, and never a formula."""

import io
import math
import re
import zipfile
from collections.abc import Iterable, Sequence
from datetime import date
from itertools import zip_longest
from typing import Any, NamedTuple

MOST_ROWS = 1_048_576
MOST_TEXT = 32_767
"""In UTF-16 units, which is how a spreadsheet counts."""
CUT_SHORT = "… (cut short; results.json has it all)"

_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_FORBIDDEN = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_READ_AS_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_STARTS_A_FORMULA = "=+-@"
_MOST_LINES = 20
_FILTER_BUTTON = 3
_DAY_ZERO = date(1899, 12, 30)
_FORMATS = ("General", "#,##0_W", "#,##0.0_W", "#,##0.00_W", "#,##0.000_W", "yyyy\\-mm\\-dd")
"""`_W` leaves a gap between a number and the text in the next cell."""
_FILLS = {"header": "1F3A5F", "fail": "F8CBC8", "warning": "FDE7B0", "unchecked": "DDDDE6", "pass": "D5EBD3"}


class Style(NamedTuple):
    """`places` is the decimals shown of a number. `fill` is `header` or a status."""

    places: int | None = None
    wrap: bool = False
    bold: bool = False
    fill: str = ""
    align: str = "general"


HEADER = Style(wrap=True, bold=True, fill="header")


class Styled(NamedTuple):
    """A cell that differs from its column."""

    value: Any
    style: Style


class Column(NamedTuple):
    """Its numbers are multiplied by `scale`. With `status`, a cell takes the colour of the status that it names."""

    title: str
    width: float
    style: Style = Style()
    scale: float = 1
    status: bool = False


class Sheet(NamedTuple):
    """A `table` has its titles in a frozen row, with filters. None and "" are empty cells."""

    name: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[Any]]
    frozen_columns: int = 1
    table: bool = True


def _fitted(text: str) -> str:
    """As much of a text as XML and a cell can hold."""
    text = _FORBIDDEN.sub(" ", text)
    if len(units := text.encode("utf-16-le")) > 2 * MOST_TEXT:
        return units[: 2 * (MOST_TEXT - len(CUT_SHORT))].decode("utf-16-le", "ignore") + CUT_SHORT
    return text


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


class _Book:
    """The texts and the formats that all sheets share."""

    def __init__(self) -> None:
        self.texts: list[str] = []
        self.formats: dict[tuple[Style, str], int] = {(Style(), ""): 0}

    def format(self, style: Style, kind: str = "") -> int:
        """`kind` is `date`, or `quoted` for a text that would become a formula if its cell were edited."""
        return self.formats.setdefault((style, kind), len(self.formats))

    def strings(self) -> str:
        whole = "\0".join([t if len(t) < MOST_TEXT // 2 and t.isprintable() else _fitted(t) for t in self.texts])
        whole = _READ_AS_ESCAPE.sub("_x005F_", whole).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        start, stop = '<si><t xml:space="preserve">', "</t></si>"
        return f"<sst {_MAIN}>{start}" + whole.replace("\0", stop + start) + f"{stop}</sst>"

    def cell(self, value: Any, column: Column) -> str:
        value, style = value if isinstance(value, Styled) else (value, column.style)
        if isinstance(value, str) and value:
            style = style._replace(fill=value) if column.status and value in _FILLS else style
            index = self.format(style, "quoted" if value[0] in _STARTS_A_FORMULA else "")
            self.texts.append(value)
            return f'<c s="{index}" t="s"><v>{len(self.texts) - 1}</v></c>'
        if isinstance(value, date):
            return f'<c s="{self.format(style, "date")}"><v>{(value - _DAY_ZERO).days}</v></c>'
        if value in (None, "") or not math.isfinite(value):
            return f'<c s="{self.format(style)}"/>' if style.fill else "<c/>"
        return f'<c s="{self.format(style)}"><v>{value * column.scale:.9g}</v></c>'

    def cells(self, values: Sequence[Any], column: Column) -> Iterable[str]:
        """Cells state no address, so like values share their XML. Ordinary texts and numbers are made in bulk."""
        made: dict[Any, str] = dict.fromkeys(values, "")
        index, scale = self.format(column.style), column.scale
        texts = [] if column.status else [v for v in made if type(v) is str and v[:1] not in _STARTS_A_FORMULA]
        made |= {v: f'<c s="{index}" t="s"><v>{i}</v></c>' for i, v in enumerate(texts, len(self.texts))}
        self.texts += texts
        made |= {v: f'<c s="{index}"><v>{v * scale:.9g}</v></c>' for v in made if type(v) is float and v - v == 0}
        made |= {value: self.cell(value, column) for value, cell in made.items() if not cell}
        return map(made.__getitem__, values)

    def styles(self) -> str:
        def listed(tag: str, items: Sequence[str]) -> str:
            return f'<{tag} count="{len(items)}">{"".join(items)}</{tag}>'

        def cell_format(style: Style, kind: str) -> str:
            shown = len(_FORMATS) - 1 if kind == "date" else 0 if style.places is None else style.places + 1
            font = 2 if style.fill == "header" else int(style.bold)
            fill = list(_FILLS).index(style.fill) + 2 if style.fill else 0
            return (
                f'<xf numFmtId="{shown and 163 + shown}" fontId="{font}" fillId="{fill}" borderId="0" xfId="0" '
                f'quotePrefix="{kind == "quoted":d}" applyNumberFormat="1" applyFont="1" applyFill="1" '
                f'applyAlignment="1"><alignment horizontal="{style.align}" vertical="top" wrapText="{style.wrap:d}"/>'
                "</xf>"
            )

        numbers = [f'<numFmt numFmtId="{164 + i}" formatCode="{code}"/>' for i, code in enumerate(_FORMATS[1:])]
        faces = (("", "000000"), ("<b/>", "000000"), ("<b/>", "FFFFFF"))
        fonts = [f'<font>{b}<sz val="11"/><color rgb="FF{rgb}"/><name val="Calibri"/></font>' for b, rgb in faces]
        patterns = [f'<patternFill patternType="{name}"/>' for name in ("none", "gray125")]
        patterns += [f'<patternFill patternType="solid"><fgColor rgb="FF{c}"/></patternFill>' for c in _FILLS.values()]
        parts = (
            listed("numFmts", numbers),
            listed("fonts", fonts),
            listed("fills", [f"<fill>{pattern}</fill>" for pattern in patterns]),
            listed("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
            listed("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
            listed("cellXfs", [cell_format(*key) for key in self.formats]),
            listed("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
        )
        return f"<styleSheet {_MAIN}>{''.join(parts)}</styleSheet>"


def _lines(value: Any, width: float) -> int:
    text = value.value if isinstance(value, Styled) else value
    if not isinstance(text, str) or (len(text) <= width and "\n" not in text):
        return 1
    lines, used = 1 + text.count("\n"), 0.0
    for word in text[: int(width * _MOST_LINES)].split():
        if used and used + len(word) > width:
            lines, used = lines + 1, 0
        more, used = divmod(used + len(word), width + 1)
        lines, used = lines + int(more), used + 1
    return lines


def _tall_rows(sheet: Sheet, by_column: Sequence[Sequence[Any]]) -> dict[int, int]:
    """The lines of each row whose text wraps. Not every program fits rows to their text when it opens a file."""
    tall = {0: max(_lines(c.title, c.width - _FILTER_BUTTON) for c in sheet.columns)} if sheet.table else {}
    for column, values in zip(sheet.columns, by_column, strict=False):
        if column.style.wrap:
            lines = {value: _lines(value, column.width) for value in set(values)}
            tall |= {i: lines[value] for i, value in enumerate(values) if lines[value] > tall.get(i, 1)}
    return tall


def _worksheet(sheet: Sheet, book: _Book) -> tuple[str, int]:
    """The part, and its number of rows."""
    rows = list(sheet.rows)
    view, last = '<sheetView showGridLines="0" workbookViewId="0"/>', _letters(len(sheet.columns) - 1)
    if sheet.table:
        rows.insert(0, [Styled(column.title, HEADER) for column in sheet.columns])
        across = sheet.frozen_columns
        pane = f'xSplit="{across}" ySplit="1" topLeftCell="{_letters(across)}2" activePane="bottomRight"'
        view = f'<sheetView workbookViewId="0"><pane {pane} state="frozen"/></sheetView>'
    if len(rows) > MOST_ROWS:
        rows[MOST_ROWS - 1 :] = [[CUT_SHORT]]
    widths = (f'<col min="{i}" max="{i}" width="{c.width}" customWidth="1"/>' for i, c in enumerate(sheet.columns, 1))
    by_column = list(zip_longest(*rows))
    cells = map(book.cells, by_column, sheet.columns)
    starts = [f'<row r="{number}">' for number in range(1, len(rows) + 1)]
    for i, lines in _tall_rows(sheet, by_column).items():
        starts[i] = f'<row r="{i + 1}" ht="{min(lines, _MOST_LINES) * 15}" customHeight="1">'
    data = "</row>".join(map("".join, zip(starts, *cells, strict=True)))
    filters = f'<autoFilter ref="A1:{last}{len(rows)}"/>' if sheet.table else ""
    part = (
        f'<worksheet {_MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="A1:{last}{len(rows)}"/>'
        f"<sheetViews>{view}</sheetViews><cols>{''.join(widths)}</cols><sheetData>{data}</row></sheetData>"
        f'{filters}<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>'
    )
    return part, len(rows)


def _relationships(targets: Iterable[tuple[str, str]]) -> str:
    links = (
        f'<Relationship Id="rId{i}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for i, (kind, target) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(links)}</Relationships>'


def xlsx_bytes(sheets: Sequence[Sheet]) -> bytes:
    """The same sheets always give the same bytes."""
    book, inner, tabs, names = _Book(), [], "", ""
    for i, sheet in enumerate(sheets):
        part, rows = _worksheet(sheet, book)
        inner.append(("worksheet", f"worksheets/sheet{i + 1}.xml", part))
        tabs += f'<sheet name="{sheet.name}" sheetId="{i + 1}" r:id="rId{i + 1}"/>'
        if sheet.table:
            area = f"'{sheet.name}'!$A$1:${_letters(len(sheet.columns) - 1)}${rows}"
            names += f'<definedName name="_xlnm._FilterDatabase" localSheetId="{i}" hidden="1">{area}</definedName>'
            names += f'<definedName name="_xlnm.Print_Titles" localSheetId="{i}">\'{sheet.name}\'!$1:$1</definedName>'
    inner += [("styles", "styles.xml", book.styles()), ("sharedStrings", "sharedStrings.xml", book.strings())]
    kinds = [("sheet.main", "workbook.xml"), *((kind, path) for kind, path, _ in inner)]
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/>'
        + "".join(f'<Override PartName="/xl/{path}" ContentType="{_TYPE}.{kind}+xml"/>' for kind, path in kinds)
        + "</Types>",
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{tabs}</sheets>{names and f'<definedNames>{names}</definedNames>'}</workbook>",
        "xl/_rels/workbook.xml.rels": _relationships((kind, path) for kind, path, _ in inner),
        **{f"xl/{path}": part for _, path, part in inner},
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for path, part in parts.items():
            archive.writestr(zipfile.ZipInfo(path), _HEAD + part, zipfile.ZIP_DEFLATED, compresslevel=1)
    return content.getvalue()
