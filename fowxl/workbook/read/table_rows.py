"""Finds a table's rows among what people put around them: titles, units, totals, merged cells."""

import re
from itertools import accumulate, islice
from math import isclose

from fowxl.core.problems import InputError, Problem
from fowxl.core.tables import OPEN, TableSpec
from fowxl.core.typed_text import folded, is_total
from fowxl.workbook.cells import Area, Book, Cell, column_letters
from fowxl.workbook.read.blocks import Block
from fowxl.workbook.read.heading_checks import refuse_other_units, refuse_renamed

# Rows that a user adds under a sheet's last table count as changes too.
_WATCHED_ROWS_BELOW = 200
_REMARKS = ("note", "notes", "comment", "comments", "source", "unit", "label", "description")
# Merged over rows, one of these could be that of each row or of all together.
_ADDITIVE = ("price", "quantity", "mass_t", "labour_hours", "work_hours", "day_cost", "share")
_NAMING = ("item", "assembly", "activity", "step")
_OF_A_HULL = ("steel_t", "concrete_t", "solid_t", "water_t")


def find_table(
    book: Book, block: Block, spec: TableSpec
) -> tuple[list[dict[str, Cell]], Cell, Area, tuple[int, dict[str, int]]]:
    heading_row, columns = block.table_headings(spec)
    if spec.open_headings:
        columns |= _open_columns(block, heading_row, columns)
    read = {at for key, at in columns.items() if key != "source"}
    rows = [row for row in block.rows_below(heading_row) if read.intersection(block.filled[row])]
    top = heading_row + 1
    if rows and not spec.open_headings and _holds_units(block, spec, rows[0], columns):
        top, rows = rows[0] + 1, rows[1:]
    refuse_other_units(block, spec, columns, range(heading_row, top))
    own = {x.label: columns.get(x.key) for x in spec.columns if x.key != "source" and x.since == 1}
    unknown = {*block.filled[heading_row], *range(min(read), max(read))} - {*columns.values()}
    refuse_renamed(block, heading_row, own, unknown)
    if len(rows) > spec.most_rows:
        message = f"it has {len(rows):,} rows; fowxl takes {spec.most_rows:,} at most"
        raise InputError([Problem(message, spec.title, block.cell(rows[-1], 1).place)])
    rows = [row for row in rows if not _is_a_total(block, spec, row, columns)]
    bottom = block.last_row + (_WATCHED_ROWS_BELOW if block.is_last else 0)
    return (
        _records(book, block, spec, rows, columns),
        block.cell(block.marker.row, min(columns.values())),
        block.area(heading_row + 1, max(bottom, heading_row + 1), read),
        (top, columns),
    )


def _open_columns(block: Block, heading_row: int, known: dict[str, int]) -> dict[str, int]:
    """A column with values and no heading is kept too, under its letter."""
    rows = [heading_row, *block.rows_below(heading_row)]
    found: dict[str, int] = {}
    for column in sorted({at for row in rows for at in block.filled[row]} - {*known.values()}):
        heading = block.sheet.values.get((heading_row, column), f"Column {column_letters(column)}")
        name = f"{heading:g}" if isinstance(heading, float) else str(heading).strip()
        if folded(name) not in _REMARKS:
            is_taken = OPEN + name in found
            found[OPEN + name + f" ({column_letters(column)})" * is_taken] = column
    return found


def _holds_units(block: Block, spec: TableSpec, row: int, columns: dict[str, int]) -> bool:
    """Such a row names no item and holds no number, not even as text."""
    texts = {
        key: block.sheet.values.get((row, at)) for key, at in columns.items() if key != "source"
    }
    first = spec.columns[0]
    return (
        texts.get(first.key) in (None, first.unit)
        and any(texts.values())
        and all(
            text in (None, spec.column(key).unit)
            or (isinstance(text, str) and not any(map(str.isdecimal, text)))
            for key, text in texts.items()
        )
    )


def _is_a_total(block: Block, spec: TableSpec, row: int, columns: dict[str, int]) -> bool:
    """A cost that is called a total, and adds up nothing that fowxl can see, is refused."""
    values, first = block.sheet.values, columns.get(spec.columns[0].key, 1)
    is_unnamed = (row, first) not in values or is_total(values[row, first])
    sums = [at for at in columns.values() if _adds_up(block, row, at)]
    if is_unnamed and (
        any(is_total(values.get((row, at))) for at in block.filled[row])
        or any(":" in block.sheet.formulas[row, at] for at in sums)
    ):
        return True
    for at in (at for key, at in columns.items() if key in _NAMING or at == first):
        words = str(values.get((row, at), "")).split()
        if not any(map(is_total, words[:1] + words[-1:])):
            continue
        amounts = (at for key, at in columns.items() if key in _ADDITIVE and key != "quantity")
        if sums or any(_equals_those_above(block, row, each) for each in amounts):
            return True
        if is_total(words[-1]) and "package" in columns:
            message = "if this row is a total, write Total in its first cell; else rename it"
            raise InputError([Problem(message, spec.title, block.cell(row, at).place)])
    return False


def _adds_up(block: Block, row: int, column: int) -> bool:
    """Whether its formula only adds cells of its own column."""
    if not (formula := block.sheet.formulas.get((row, column))):
        return False
    cell = rf"\$?{column_letters(column)}\$?\d+"
    return bool(re.fullmatch(rf"\+?(SUM\(|SUBTOTAL\(\d+,)?{cell}( ?[+:,] ?{cell})+\)?", formula))


def _equals_those_above(block: Block, row: int, column: int) -> bool:
    """Whether it is the sum of two or more numbers directly above it, as a pasted total is."""
    values = block.sheet.values
    if not isinstance(own := values.get((row, column)), float) or not own:
        return False
    above = (values.get((each, column)) for each in range(row - 1, block.marker.row, -1))
    sums = accumulate(each for each in above if isinstance(each, float) and each)
    return any(isclose(each, own) for each in islice(sums, 1, None))


def _records(
    book: Book, block: Block, spec: TableSpec, rows: list[int], columns: dict[str, int]
) -> list[dict[str, Cell]]:
    """A cell that is merged over several rows holds for each of them."""
    records = {row: {key: block.cell(row, at) for key, at in columns.items()} for row in rows}
    keys = {at: key for key, at in columns.items()}
    merged = book.merged_in(block.area(rows[0], rows[-1], keys)) if len(rows) > 1 else []
    for area in (each for each in merged if each.left in keys and each.top in records):
        key, top = keys[area.left], area.first_cell
        for row in records.keys() & range(area.top + 1, min(area.bottom, rows[-1]) + 1):
            if key in (*_ADDITIVE, *_OF_A_HULL) and not book.is_blank(top):
                message = "it is merged over several rows; give each row its own amount"
                raise InputError([Problem(message, spec.title, top.place)])
            records[row][key] = top
    return list(records.values())
