"""The cells that answers and tables occupy, found from markers, headings and keys alone."""

from collections.abc import Iterable
from functools import partial
from itertools import groupby

from fowxl.core.problems import InputError
from fowxl.core.tables import TableSpec
from fowxl.model.questionnaire import TABLES
from fowxl.workbook.cells import LAST_ROW, Area, Book
from fowxl.workbook.read.blocks import ANSWERS, Block, Blocks
from fowxl.workbook.read.layout import answer_columns, keyed_rows


def input_areas(book: Book) -> list[Area]:
    """The last table of a sheet reaches down to its end, since a formula may spill rows there."""
    blocks = Blocks(book)
    return [
        area
        for name in (ANSWERS, *TABLES)
        for block in blocks.all(name)
        for area in block.sheet.remembered(("areas", block.marker), partial(_of_block, name, block))
    ]


def _of_block(name: str, block: Block) -> list[Area]:
    try:
        rows, columns = _of_answers(block) if name == ANSWERS else _of_table(block, TABLES[name])
    except InputError:
        # Locating the inputs reports it.
        return []
    return [block.area(down[0], down[-1], across) for down in rows for across in _runs(columns)]


def _of_answers(block: Block) -> tuple[list[range], Iterable[int]]:
    columns = [at for name, at in answer_columns(block)[1].items() if name not in ("label", "help")]
    rows = [cells["key"].row for _, cells in keyed_rows(block)]
    span = range(rows[0], rows[-1] + 1) if rows else range(0)
    between = {*span} - {*rows}
    # One read is quicker than one for each section, unless users have put formulas between them.
    if span and not any(row in between for row, _ in block.sheet.formulas):
        return [span], columns
    return _runs(rows), columns


def _of_table(block: Block, spec: TableSpec) -> tuple[list[range], Iterable[int]]:
    top, columns = block.table_headings(spec)
    rows = range(top, (LAST_ROW if block.is_last else block.last_row) + 1)
    if not spec.open_headings:
        return [rows], columns.values()
    filled = [at for row in block.rows_below(top - 1) for at in block.filled[row]]
    return [rows], range(min(filled), max(filled) + 1)


def _runs(numbers: Iterable[int]) -> list[range]:
    groups = groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0])
    return [range(run[0][1], run[-1][1] + 1) for run in (list(group) for _, group in groups)]
