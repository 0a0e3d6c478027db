"""Finds fowxl's blocks of cells by their markers and headings, wherever they have been moved."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

from fowxl.core.problems import InputError, Problem
from fowxl.core.tables import TableSpec
from fowxl.core.typed_text import folded
from fowxl.workbook.cells import Area, Book, Cell, Sheet

FORMAT_VERSION = 2
MARKER = "fowxl:"
ANSWERS, FORMAT, FIGURES, SNAPSHOT = "answers", "format", "results", "last-run"
SNAPSHOT_SHEET = "Last run"
# Result tables share some keys with input tables.
RESULT_PREFIX = "result:"
ROW_NUMBER = "#"
ANSWER_HEADINGS = {
    "value": "Answer",
    "default": "Default",
    "low": "Low",
    "high": "High",
    "source": "Source of the default",
    "key": "Key",
}
SIDE_HEADINGS = {"label": "Question", "unit": "Unit", "help": "Help"}


@dataclass(frozen=True)
class Block:
    """The rows from a marker down to the next one, or to the end of the sheet."""

    sheet: Sheet
    marker: Cell
    last_row: int
    is_last: bool
    # The filled columns of each row of the sheet.
    filled: dict[int, list[int]]

    def cell(self, row: int, column: int) -> Cell:
        return Cell(self.sheet.name, row, column)

    def area(self, top: int, bottom: int, columns: Collection[int]) -> Area:
        return Area(self.sheet.name, top, min(columns), bottom, max(columns))

    def rows_below(self, row: int) -> list[int]:
        return sorted(each for each in self.filled if row < each <= self.last_row)

    def headings(
        self, wanted: dict[str, str], required: Collection[str]
    ) -> tuple[int, dict[str, int]]:
        """The heading row, and the column under each wanted label or key."""
        keys = {_comparable(text): key for key, label in wanted.items() for text in (key, label)}
        best_row, best = self.marker.row, dict[str, int]()
        for row in self.rows_below(self.marker.row):
            found: dict[str, int] = {}
            for column in sorted(self.filled[row]):
                text = self.sheet.values.get((row, column))
                if isinstance(text, str) and (key := keys.get(_comparable(text))):
                    if key in found and len(found) > 1:
                        message = f"the heading {text!r} stands twice; rename your own column"
                        raise InputError([Problem(message, place=self.cell(row, column).place)])
                    found[key] = column
            if all(key in found for key in required):
                return row, found
            if len(found) > len(best):
                best_row, best = row, found
        missing = ", ".join(repr(wanted[key]) for key in required if key not in best)
        message = f"no column is headed {missing}; restore the heading"
        raise InputError([Problem(message, place=self.cell(best_row, 1).place)])

    def table_headings(self, spec: TableSpec) -> tuple[int, dict[str, int]]:
        labels = {column.key: column.label for column in spec.columns}
        return self.headings(labels, [each.key for each in spec.columns if not each.optional])


@lru_cache(maxsize=4096)
def _comparable(heading: str) -> str:
    return folded(re.split(r"[(\[]", heading)[0]) or heading.strip()


class Blocks:
    def __init__(self, book: Book) -> None:
        self.book = book

    @cached_property
    def _by_name(self) -> dict[str, list[Block]]:
        blocks = defaultdict(list)
        for sheet in map(self.book.sheets.__getitem__, self.book.input_sheets or self.book.sheets):
            for name, block in sheet.remembered("blocks", partial(_blocks_on, sheet)):
                blocks[name].append(block)
        return blocks

    def all(self, name: str) -> list[Block]:
        return self._by_name.get(name, [])

    def one(self, name: str, title: str) -> Block:
        found = self.all(name)
        if not found:
            raise InputError(
                f"The block '{title}' is missing: no cell holds its marker {MARKER}{name}. "
                "`fowxl upgrade` restores it."
            )
        if len(found) > 1:
            message = (
                f"'{title}' also stands at {found[0].marker.place}; in a copy, clear this marker"
            )
            raise InputError([Problem(message, place=found[1].marker.place)])
        return found[0]

    def input_sheets(self) -> tuple[str, ...]:
        found = dict.fromkeys(block.sheet.name for each in self._by_name.values() for block in each)
        return tuple(name for name in found if name not in self.output_sheets)

    @cached_property
    def output_sheets(self) -> frozenset[str]:
        """Those with results, and no inputs."""
        sheets: dict[bool, set[str]] = {True: set(), False: set()}
        for name, blocks in self._by_name.items():
            is_output = name in (FIGURES, SNAPSHOT) or name.startswith(RESULT_PREFIX)
            sheets[is_output].update(block.sheet.name for block in blocks)
        return frozenset(sheets[True] - sheets[False]) | self.book.output_sheets


def _blocks_on(sheet: Sheet) -> list[tuple[str, Block]]:
    markers = sorted(
        (Cell(sheet.name, *position), value.removeprefix(MARKER))
        for position, value in sheet.values.items()
        if type(value) is str and value.startswith(MARKER) and " " not in value
    )
    if not markers:
        return []
    filled: dict[int, list[int]] = defaultdict(list)
    for row, column in sheet.values.keys() | sheet.formulas.keys():
        filled[row].append(column)
    blocks = []
    for marker, name in markers:
        next_row = next((later.row for later, _ in markers if later.row > marker.row), None)
        last_row = next_row - 1 if next_row else max(filled)
        blocks.append((name, Block(sheet, marker, last_row, not next_row, filled)))
    return blocks
