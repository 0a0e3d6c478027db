"""Reads each cell's formula and its stored value, in one pass."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime, time, timedelta
from itertools import islice
from typing import Any, NamedTuple

from fowxl.core.problems import InputError
from fowxl.core.terms import DateNumber, ErrorValue
from fowxl.workbook.cells import Area, Book, ListTable, Position, Sheet, position_of
from fowxl.workbook.formulas.arrays import element_formula
from fowxl.workbook.formulas.references import shifted
from fowxl.workbook.xlsx.package import Element, Package, damaged, local_name, unescaped

_BUILT_IN_DATE_FORMATS = {*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)}
_LARGEST_ARRAY_FORMULA_CELLS = 100_000
MOST_CELLS, _LARGE_SHEET_BYTES = 2_000_000, 5_000_000
_UNADDRESSED = re.compile(rb"<(?:c|row)(?: (?!r=)|/?>)")
_EMPTIES = (
    re.compile(rb"<c [^>]*+(?:(?<=/)>|></c>)"),
    re.compile(rb"<row [^>]*+(?:(?<=/)>|></row>)"),
)


class _Dates(NamedTuple):
    styles: set[str]
    day_zero: datetime

    def number(self, text: str) -> DateNumber:
        """Of a date or time that is stored as ISO 8601 text."""
        try:
            if re.match(r"T?\d\d:", text):
                moment = datetime.combine(self.day_zero, time.fromisoformat(text))
            else:
                moment = datetime.fromisoformat(text)
        except ValueError:
            return DateNumber("nan")
        return DateNumber((moment.replace(tzinfo=None) - self.day_zero) / timedelta(days=1))


def read_book(package: Package) -> Book:
    try:
        return _read_book(package)
    except InputError:
        raise
    except (AttributeError, IndexError, KeyError, OverflowError, TypeError, ValueError):
        raise damaged() from None


def _read_book(package: Package) -> Book:
    workbook, parts = package.workbook_part, package.sheet_parts()
    strings = [
        _rich_text(item)
        for part in package.linked(workbook, "sharedStrings")
        for item in package.stream(package.parts[part], "si")
    ]
    date_styles = {
        s for part in package.linked(workbook, "styles") for s in _date_styles(package.xml(part))
    }
    root = package.xml(workbook)
    is_1904 = any(each.get("date1904") in ("1", "true") for each in root.iterfind("{*}workbookPr"))
    dates = _Dates(date_styles, datetime(1904, 1, 1) if is_1904 else datetime(1899, 12, 30))
    contents = {name: _without_formatting(package, part) for name, part in parts.items()}
    if sum(each.count(b"c>") for each in contents.values()) > MOST_CELLS:
        raise InputError(
            f"The workbook has over {MOST_CELLS:,} filled cells. Move some to another file."
        )
    merges: list[Area] = []
    sheets = {name: _sheet(name, each, strings, dates, merges) for name, each in contents.items()}
    scopes = {str(index): name.casefold() for index, name in enumerate(parts)}
    names = {
        (scopes.get(entry.get("localSheetId"), ""), entry.get("name", "").lower()): entry.text or ""
        for entry in root.iterfind("{*}definedNames/{*}definedName")
    }

    def defined_name(sheet: str, name: str) -> str | None:
        return names.get((sheet.casefold(), name.lower()), names.get(("", name.lower())))

    tables = dict(
        _list_table(name, package.xml(table))
        for name, part in parts.items()
        for table in package.linked(part, "table")
    )
    return Book(sheets, defined_name, tables, merged_in=lambda x: [m for m in merges if m.meets(x)])


def _without_formatting(package: Package, part: str) -> bytes:
    """Empty cells and rows are dropped as text, which is many times quicker than parsing them."""
    content = package.split_sheet(part)[0]
    if len(content) > _LARGE_SHEET_BYTES and not _UNADDRESSED.search(content):
        for empty in _EMPTIES:
            content = empty.sub(b"", content)
    return content


def _rich_text(item: Element) -> str:
    if len(item) == 1 and local_name(only := item[0]) == "t" and not len(only):
        return unescaped(only.text or "")
    texts = (t.text or "" for t in item.iter("{*}t") if local_name(t.getparent()) != "rPh")
    return unescaped("".join(texts))


def _date_styles(styles: Element) -> Iterator[str]:
    dates = set(map(str, _BUILT_IN_DATE_FORMATS))
    for entry in styles.iterfind("{*}numFmts/{*}numFmt"):
        code = re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General', "", entry.get("formatCode", ""))
        is_date = re.search("[dmyhs]", code, re.IGNORECASE)
        (dates.add if is_date else dates.discard)(entry.get("numFmtId"))
    for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        if style.get("numFmtId") in dates:
            yield str(index)


def cell_elements(rows: Iterable[Element]) -> Iterator[tuple[Position, Element]]:
    """A row or cell without an address follows the one before it."""
    row_number = 0
    for row in rows:
        row_number, column = int(row.get("r") or row_number + 1), 0
        for element in row.iterchildren("{*}c"):
            address = element.get("r")
            column = position_of(address)[1] if address else column + 1
            yield (row_number, column), element


def _sheet(
    name: str, content: bytes, strings: list[str], dates: _Dates, merges: list[Area]
) -> Sheet:
    def rows() -> Iterator[Element]:
        for element in Package.stream(content, "row", "mergeCell", "worksheet"):
            if (tag := local_name(element)) == "mergeCell":
                merges.append(Area.parse(name, element.get("ref")))
            elif tag == "row" and local_name(element.getparent()) == "sheetData":
                yield element

    sheet = Sheet(name)
    shared: dict[str, tuple[Position, str]] = {}
    for position, element in cell_elements(rows()):
        for child in element[:]:
            if (tag := local_name(child)) == "v":
                if (value := _value(child.text, element, strings, dates)) is not None:
                    sheet.values[position] = value
            elif tag == "f":
                _read_formula(sheet, position, child, shared)
            elif tag == "is":
                sheet.values[position] = _rich_text(child)
    return sheet


def _value(text: str | None, cell: Element, strings: list[str], dates: _Dates) -> Any:
    kind = cell.get("t")
    if not text:
        return "" if kind == "str" else None
    if kind in (None, "n"):
        return DateNumber(text) if cell.get("s") in dates.styles else float(text)
    if kind == "s":
        return strings[int(text)]
    if kind == "d":
        return dates.number(text)
    if kind == "b":
        return text in ("1", "true")
    return ErrorValue(text) if kind == "e" else unescaped(text)


def _read_formula(
    sheet: Sheet, position: Position, element: Element, shared: dict[str, tuple[Position, str]]
) -> None:
    text, kind = element.text, element.get("t")
    if kind == "shared" and text:
        shared[element.get("si")] = (position, text)
    elif kind == "shared":
        (row, column), first = shared[element.get("si")]
        text = shifted(first, position[0] - row, position[1] - column)
    if kind == "dataTable":
        # It has no text, but it reads the row above it and the column on its left.
        area = Area.parse(sheet.name, element.get("ref"))
        above = area._replace(top=area.top - 1, bottom=area.top - 1, left=area.left - 1)
        beside = area._replace(left=area.left - 1, right=area.left - 1)
        for cell in islice(area.cells(), _LARGEST_ARRAY_FORMULA_CELLS):
            sheet.formulas[cell[1:]] = f"TABLE({above.reference},{beside.reference})"
    if not text:
        return
    sheet.formulas[position] = text
    if kind == "array":
        area = Area.parse(sheet.name, element.get("ref"))
        # Each cell of an array formula is read as its own element of the array.
        if 1 < area.size <= _LARGEST_ARRAY_FORMULA_CELLS:
            sheet.arrays[position] = area
            spills = element.getparent().get("cm") is not None
            for cell in area.cells():
                sheet.formulas[cell[1:]] = element_formula(text, area, cell, spills=spills)


def _list_table(sheet: str, table: Element) -> tuple[str, ListTable]:
    area = Area.parse(sheet, table.get("ref"))
    body = area._replace(
        top=area.top + int(table.get("headerRowCount", 1)),
        bottom=area.bottom - int(table.get("totalsRowCount", 0)),
    )
    headings = (unescaped(c.get("name")).casefold() for c in table.iterfind(".//{*}tableColumn"))
    return table.get("displayName").lower(), ListTable(body, tuple(headings))
