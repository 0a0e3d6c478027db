"""Refuses the writes that would leave a file which Excel has to repair."""

from collections.abc import Iterator
from itertools import chain

from fowxl.core.problems import InputError, Problem
from fowxl.workbook.cells import Area, Cell, FormulaWrite, Sheet, Writes
from fowxl.workbook.xlsx.limits import LONGEST_FORMULA, length
from fowxl.workbook.xlsx.package import Package, unescaped


def refuse_damage(package: Package, part: str, sheet: Sheet, writes: Writes) -> None:
    """`writes` are those on this sheet."""
    headings = _table_headings(package, part, sheet, writes)
    problems = chain(headings, _parts_of_arrays(sheet, writes), _long_formulas(writes))
    if problem := next(problems, None):
        raise InputError([problem])


def _table_headings(package: Package, part: str, sheet: Sheet, writes: Writes) -> Iterator[Problem]:
    """A table's part repeats its headings, and the two have to agree."""
    for table in map(package.xml, package.linked(part, "table")):
        if table.get("headerRowCount") == "0":
            continue
        area = Area.parse(sheet.name, table.get("ref"))
        for column, entry in enumerate(table.iter("{*}tableColumn"), start=area.left):
            cell, heading = Cell(sheet.name, area.top, column), unescaped(entry.get("name"))
            if writes.get(cell, heading) != heading:
                message = (
                    f"fowxl has to write here, in a heading of your table "
                    f"{table.get('displayName')!r}; convert that table to a range"
                )
                yield Problem(message, place=cell.place)


def _parts_of_arrays(sheet: Sheet, writes: Writes) -> Iterator[Problem]:
    """An array formula goes with its first cell. While it stays, it owns all the others."""
    for first, area in sheet.arrays.items():
        if (anchor := Cell(sheet.name, *first)) not in writes:
            for cell in (each for each in writes if area.holds(each.row, each.column)):
                message = (
                    f"fowxl has to write here, within the array formula of {anchor.address}; "
                    "replace that by single cells"
                )
                yield Problem(message, place=cell.place)


def _long_formulas(writes: Writes) -> Iterator[Problem]:
    for cell, content in writes.items():
        if isinstance(content, FormulaWrite) and length(content.text) > LONGEST_FORMULA:
            message = (
                f"this formula would grow beyond Excel's {LONGEST_FORMULA:,} characters; "
                "split it over several cells"
            )
            yield Problem(message, place=cell.place)
