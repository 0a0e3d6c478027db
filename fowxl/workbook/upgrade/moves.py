"""Where each cell of the old questionnaire stands in the new one, and formulas that follow."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from fowxl.core.arithmetic.tokens import tokenize
from fowxl.core.problems import InputError
from fowxl.studies.results.catalogue import RESULT_TABLES
from fowxl.workbook.cells import LAST_COLUMN, LAST_ROW, Area, Book, Cell, FormulaWrite, quoted
from fowxl.workbook.formulas.references import shifted, split_sheet
from fowxl.workbook.read import blocks
from fowxl.workbook.read.layout import Layout
from fowxl.workbook.write.results import figure_cells, locate_result_table


def input_pairs(old: Layout, new: Layout) -> Iterator[tuple[Cell, Cell]]:
    for key, cells in old.answers.items():
        yield from _by_key(cells, new.answers[key])
    for key, rows in old.tables.items():
        for before, after in zip(rows, new.tables[key], strict=False):
            yield from _by_key(before, after)


def result_pairs(old: Layout, new: Layout) -> Iterator[tuple[Cell, Cell]]:
    """What cannot be found in the old workbook has nothing to move."""
    with suppress(InputError):
        yield from _by_key(_figures(old), _figures(new))
    for key in RESULT_TABLES:
        with suppress(InputError):
            yield from _by_key(_result_cells(old, key), _result_cells(new, key))


def result_cells(layout: Layout) -> Iterator[Cell]:
    for key in RESULT_TABLES:
        with suppress(InputError):
            yield from _result_cells(layout, key).values()


def _by_key(before: dict[str, Cell], after: dict[str, Cell]) -> Iterator[tuple[Cell, Cell]]:
    return ((cell, after[key]) for key, cell in before.items() if key in after)


def _figures(layout: Layout) -> dict[str, Cell]:
    return {key: cell for cell, key in figure_cells(layout).items() if key}


def _result_cells(layout: Layout, key: str) -> dict[str, Cell]:
    block = layout.blocks.one(blocks.RESULT_PREFIX + key, "")
    heading_row, columns, rows = locate_result_table(block, RESULT_TABLES[key])
    return {
        f"{number} {label}": block.cell(row, at)
        for number, row in enumerate([heading_row, *rows])
        for label, at in columns.items()
    }


def anchor_pairs(old: Layout, new: Layout) -> Iterator[tuple[Cell, Cell]]:
    """The rows around a table's items, by which the cells there find their way."""
    for key, (top, columns) in old.table_bodies.items():
        before, after = (each.blocks.one(key, key).marker._replace(column=1) for each in (old, new))
        new_top, new_columns = new.table_bodies[key]
        yield before, after
        for name in columns.keys() & new_columns.keys():
            first = Cell(before.sheet, top, columns[name])
            yield first, Cell(after.sheet, new_top, new_columns[name])


class Moves:
    """`sheets` has the new name of each sheet that is replaced."""

    def __init__(self, old: Book, sheets: dict[str, str], cells: dict[Cell, Cell]) -> None:
        self.old, self.sheets, self._cells = old, sheets, cells
        self._known: dict[str, dict[int, dict[int, Cell]]] = defaultdict(lambda: defaultdict(dict))
        self._arrivals: dict[str, dict[Cell, Cell]] = defaultdict(dict)
        for before, after in cells.items():
            if sheets.get(before.sheet) == after.sheet:
                self._known[before.sheet][before.row][before.column] = after
            if not old.is_blank(before):
                self._arrivals[after.sheet][after] = before
        self._rows = {sheet: sorted(self._known[sheet]) for sheet in sheets}

    def near(self, cell: Cell) -> Cell:
        """A cell that has no counterpart moves with the nearest row above it that has one."""
        if cell in self._cells:
            return self._cells[cell]
        rows = self._rows[cell.sheet]
        if not (above := bisect_right(rows, cell.row)):
            return cell._replace(sheet=self.sheets[cell.sheet])
        known = self._known[cell.sheet][rows[above - 1]]
        like = known.get(cell.column) or next(iter(known.values()))._replace(column=cell.column)
        return like._replace(row=like.row + cell.row - rows[above - 1])

    def keeps_columns(self, sheet: str) -> bool:
        rows = self._known[sheet].values()
        return all(column == after.column for row in rows for column, after in row.items())

    def content(self, cell: Cell, to: Cell) -> Any:
        if formula := self.old.formula(cell):
            text = self.formula(formula, cell.sheet, to.sheet, str(cell.place))
            return FormulaWrite(text, self.old.value(cell))
        return self.old.value(cell)

    def formula(self, text: str, home: str, new_home: str, where: str) -> str:
        """As it has to read on `new_home`. `where` names it in a refusal."""
        return "".join(
            self._reference(x.text, home, new_home, where) if x.kind == "area" else x.text
            for x in tokenize(text)
        )

    def _reference(self, text: str, home: str, new_home: str, where: str) -> str:
        named, address = split_sheet(text, home)
        if (sheet := self.old.sheet_named(named)) is None or sheet not in self.sheets:
            return text
        if (step := self._step(Area.parse(sheet, address))) is None:
            raise InputError(
                f"{where} reads {text}, whose cells do not stay together in the current "
                "questionnaire. Let it read single cells, or a sheet of your own."
            )
        to, down, across = step
        address = shifted(address, down, across, also_fixed=True)
        return address if "!" not in text and to == new_home else f"{quoted(to)}!{address}"

    def _step(self, area: Area) -> tuple[str, int, int] | None:
        """The sheet, rows and columns by which the range moves, if it then holds the same cells."""
        filled = [cell for cell in self.old.filled_cells(area) if cell in self._cells]
        has_rows, has_columns = area.bottom < LAST_ROW, area.right < LAST_COLUMN
        steps = {
            (to.sheet, (to.row - at.row) * has_rows, (to.column - at.column) * has_columns)
            for at in filled or [area.first_cell]
            for to in [self.near(at)]
        }
        (sheet, down, across), *others = steps
        top, left = area.top + down, area.left + across
        moved = Area(sheet, top, left, area.bottom + down, area.right + across)
        arrivals = self._arrivals[sheet]
        inside = moved.cells() if moved.size < len(arrivals) else arrivals
        strangers = {arrivals[x] for x in inside if x in arrivals and moved.holds(*x[1:])}
        strangers -= set(filled)
        return None if others or strangers or min(moved[1:3]) < 1 else (sheet, down, across)
