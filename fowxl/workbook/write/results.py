"""From results to the cell writes that show them, the same for every host."""

import re
from typing import Any

import numpy as np

from fowxl.core.problems import InputError, Problem
from fowxl.core.results import ResultTable
from fowxl.core.terms import ErrorValue
from fowxl.model.tabs import RESULTS_TAB
from fowxl.studies.results import Results
from fowxl.studies.results.catalogue import FIGURES, RESULT_TABLES
from fowxl.workbook.cells import Area, Book, Cell, FormulaWrite, Writes
from fowxl.workbook.read import blocks
from fowxl.workbook.read.layout import Layout

FIGURE_HEADINGS = {"value": "Value", "key": "Key"}
# On the snapshot sheet: the row of comparing formulas, and the first row of copied inputs.
COMPARISON_ROW, FIRST_COPY_ROW = 4, 6


def result_writes(layout: Layout, results: Results) -> Writes:
    figures = figure_cells(layout)
    writes: Writes = {cell: results.figure(key) for cell, key in figures.items() if key in FIGURES}
    for key, table in RESULT_TABLES.items():
        if layout.has_block(name := blocks.RESULT_PREFIX + key, table.tab.name, table.since):
            block = layout.blocks.one(name, table.title)
            writes |= _table_writes(layout.book, block, table, results.rows(key))
    return {cell: _storable(value) for cell, value in writes.items()}


def snapshot_writes(layout: Layout, book: Book) -> Writes:
    """A copy of every input, and formulas that compare the copy with the inputs as they change."""
    if not layout.has_block(blocks.SNAPSHOT, blocks.SNAPSHOT_SHEET):
        return {}
    block = layout.blocks.one(blocks.SNAPSHOT, "Inputs at the last calculation")
    writes: Writes = {
        block.cell(row, column): None
        for row in block.rows_below(COMPARISON_ROW - 1)
        for column in block.filled[row]
    }
    left = 1
    for area in layout.input_areas:
        down, across = FIRST_COPY_ROW - area.top, left - area.left
        copy = Area(block.sheet.name, FIRST_COPY_ROW, left, area.bottom + down, area.right + across)
        # LibreOffice's EXACT fails on arrays of numbers. The second term tells a blank from a zero.
        # Inserted rows make the two ranges unequal in size, which counts as a change.
        # Without ABS, a recent LibreOffice trims each range to its filled rows, and miscounts.
        now, then = area.reference, copy.reference
        comparison = f'IFERROR(SUMPRODUCT(ABS(({now}<>{then})+(({now}="")<>({then}="")))),1)'
        writes[block.cell(COMPARISON_ROW, left)] = FormulaWrite(comparison, 0.0)
        for cell in book.filled_cells(area):
            if not isinstance(value := book.value(cell), ErrorValue):
                writes[block.cell(cell.row + down, cell.column + across)] = value
        left = copy.right + 1
    return writes


def _storable(value: Any) -> Any:
    return float(value) if isinstance(value, int | float | np.number) else value


def figure_cells(layout: Layout) -> dict[Cell, Any]:
    """The cell of each row's value, with what stands there as its key."""
    if not layout.has_block(blocks.FIGURES, RESULTS_TAB.name):
        return {}
    block = layout.blocks.one(blocks.FIGURES, "Results")
    heading_row, columns = block.headings(FIGURE_HEADINGS, FIGURE_HEADINGS)
    return {
        block.cell(row, columns["value"]): block.sheet.values.get((row, columns["key"]))
        for row in block.rows_below(heading_row)
    }


def _table_writes(
    book: Book, block: blocks.Block, table: ResultTable[Any], rows: list[list[Any]]
) -> Writes:
    """Only numbered rows are fowxl's, so the rows and columns that a user adds are left alone."""
    heading_row, columns, own_rows = locate_result_table(block, table)
    # Under the headings stands the row of units.
    first_new = max(own_rows, default=heading_row + 1) + 1
    new_rows = range(first_new, first_new + len(rows) - len(own_rows))
    for cell in (block.cell(row, column) for row in new_rows for column in columns.values()):
        if not book.is_blank(cell) or (cell.row > block.last_row and not block.is_last):
            message = (
                f"'{table.title}' needs {len(new_rows)} more rows and would overwrite this cell; "
                "insert rows above it, or move it"
            )
            raise InputError([Problem(message, place=cell.place)])
    labels = [blocks.ROW_NUMBER, *(heading.label for heading in table.headings)]
    writes: Writes = {}
    for index, row in enumerate([*own_rows, *new_rows]):
        mark = f"{blocks.ROW_NUMBER}{index + 1}"
        values = [mark, *rows[index]] if index < len(rows) else [None] * len(labels)
        for label, value in zip(labels, values, strict=True):
            if label in columns:
                writes[block.cell(row, columns[label])] = value
    return writes


def locate_result_table(
    block: blocks.Block, table: ResultTable[Any]
) -> tuple[int, dict[str, int], list[int]]:
    """Its heading row, its columns, and the rows marked #1, #2 and so on.

    A user may have sorted those rows, or deleted some.
    """
    labels = [blocks.ROW_NUMBER, *(heading.label for heading in table.headings)]
    heading_row, columns = block.headings({label: label for label in labels}, labels[:2])
    first_with: dict[str, int] = {}
    for row in block.rows_below(heading_row):
        mark = block.sheet.values.get((row, columns[blocks.ROW_NUMBER]))
        if isinstance(mark, str) and re.fullmatch(rf"{blocks.ROW_NUMBER}\d+", mark):
            first_with.setdefault(mark, row)
    return heading_row, columns, sorted(first_with.values())
