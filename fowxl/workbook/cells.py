"""A workbook's cells, as any host hands them over. Rows and columns count from 1."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import product, repeat
from typing import Any, NamedTuple, TypeAlias, TypeVar

from fowxl.core.problems import Place

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
LONGEST_SHEET_NAME = 31

Position: TypeAlias = tuple[int, int]
Found = TypeVar("Found")


@lru_cache(maxsize=LAST_COLUMN)
def column_letters(column: int) -> str:
    rest, last = divmod(column - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + last)


@lru_cache(maxsize=LAST_COLUMN)
def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


@lru_cache(maxsize=2**15)
def position_of(address: str) -> Position:
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]), column_number(letters)


def quoted(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'"


class Cell(NamedTuple):
    sheet: str
    row: int
    column: int

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row}"

    @property
    def place(self) -> Place:
        return Place(self.sheet, self.address)

    @property
    def area(self) -> Area:
        return Area(self.sheet, self.row, self.column, self.row, self.column)


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    @lru_cache(maxsize=4096)
    def parse(cls, sheet: str, address: str) -> Area:
        """B3, $B$3:C9, B:C or 3:9."""
        ends = re.findall(r"([A-Za-z]*)(\d*)(?::|$)", address.replace("$", ""))
        (left, top), (right, bottom) = ends[0], ends[address.count(":")]
        rows = sorted((int(top or 1), int(bottom or LAST_ROW)))
        columns = sorted((column_number(left) or 1, column_number(right) or LAST_COLUMN))
        return cls(sheet, rows[0], columns[0], rows[1], columns[1])

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    @property
    def first_cell(self) -> Cell:
        return Cell(self.sheet, self.top, self.left)

    @property
    def reference(self) -> str:
        first = f"{quoted(self.sheet)}!${column_letters(self.left)}${self.top}"
        return first if self.size == 1 else f"{first}:${column_letters(self.right)}${self.bottom}"

    def cells(self) -> Iterator[Cell]:
        rows, columns = range(self.top, self.bottom + 1), range(self.left, self.right + 1)
        # Twice as quick as calling Cell.
        return map(tuple.__new__, repeat(Cell), product((self.sheet,), rows, columns))

    def meets(self, other: Area) -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        columns = self.left <= other.right and other.left <= self.right
        return self.sheet == other.sheet and rows and columns

    def within(self, other: Area) -> Area | None:
        """The part that lies in the other area."""
        if not self.meets(other):
            return None
        top, left = max(self.top, other.top), max(self.left, other.left)
        return Area(
            self.sheet, top, left, min(self.bottom, other.bottom), min(self.right, other.right)
        )

    def halves(self) -> tuple[Area, Area]:
        if self.left < self.right:
            middle = (self.left + self.right) // 2
            return self._replace(right=middle), self._replace(left=middle + 1)
        middle = (self.top + self.bottom) // 2
        return self._replace(bottom=middle), self._replace(top=middle + 1)

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right


def rectangles(cells: Iterable[Cell]) -> list[Area]:
    """They cover these cells, and no others."""
    runs: list[list[Any]] = []
    following = None
    for cell in sorted(cells):
        sheet, row, column = cell
        if cell == following:
            runs[-1][3] = column
        else:
            runs.append([sheet, row, column, column])
        following = sheet, row, column + 1
    stacks: dict[tuple[str, int, int], list[list[int]]] = defaultdict(list)
    for sheet, row, left, right in runs:
        if (stack := stacks[sheet, left, right]) and stack[-1][1] == row - 1:
            stack[-1][1] = row
        else:
            stack.append([row, row])
    return [
        Area(sheet, top, left, bottom, right)
        for (sheet, left, right), stack in stacks.items()
        for top, bottom in stack
    ]


@dataclass(frozen=True)
class FormulaWrite:
    """A formula to write, without its equals sign. Any other text that is written stays text."""

    text: str
    value: Any


Writes: TypeAlias = dict[Cell, Any]


@dataclass(frozen=True)
class Sheet:
    """A blank cell, and a formula that was never calculated, are absent from `values`."""

    name: str
    values: dict[Position, Any] = field(default_factory=dict)
    formulas: dict[Position, str] = field(default_factory=dict)
    # By its first cell, the cells that each array formula of a file fills.
    arrays: dict[Position, Area] = field(default_factory=dict)
    _findings: dict[Hashable, Any] = field(
        default_factory=dict, init=False, compare=False, repr=False
    )

    def remembered(self, what: Hashable, find: Callable[[], Found]) -> Found:
        """For what follows from this sheet alone. A live host hands over an unchanged one again."""
        if what not in self._findings:
            self._findings[what] = find()
        found: Found = self._findings[what]
        return found


@dataclass(frozen=True)
class ListTable:
    """A table made with Insert > Table, which formulas may refer to by column."""

    body: Area
    headings: tuple[str, ...]


@dataclass(frozen=True)
class Book:
    sheets: Mapping[str, Sheet]
    # From a sheet and a name to what the name refers to there, or None.
    defined_name: Callable[[str, str], str | None] = lambda sheet, name: None
    list_tables: Mapping[str, ListTable] = field(default_factory=dict)
    # A host that reads sheets on demand may remember these, so that the others need not be read.
    input_sheets: tuple[str, ...] = ()
    output_sheets: frozenset[str] = frozenset()
    # The merged ranges that reach into an area.
    merged_in: Callable[[Area], list[Area]] = lambda area: []

    def value(self, cell: Cell) -> Any:
        return self.sheets[cell.sheet].values.get(cell[1:])

    def formula(self, cell: Cell) -> str | None:
        return self.sheets[cell.sheet].formulas.get(cell[1:])

    def holds(self, cell: Cell, constant: Any) -> bool:
        sheet, position = self.sheets[cell.sheet], cell[1:]
        value = sheet.values.get(position)
        return (
            type(value) is type(constant) and value == constant and position not in sheet.formulas
        )

    def is_blank(self, cell: Cell) -> bool:
        return self.holds(cell, None)

    def formula_cells(self) -> Iterator[Cell]:
        for sheet in self.sheets.values():
            yield from (Cell(sheet.name, *position) for position in sheet.formulas)

    def filled_cells(self, area: Area) -> list[Cell]:
        sheet = self.sheets[area.sheet]
        if area.size <= len(sheet.values) + len(sheet.formulas):
            value, formulas = sheet.values.get, sheet.formulas
            return [x for x in area.cells() if value(x[1:]) is not None or x[1:] in formulas]
        filled = sheet.values.keys() | sheet.formulas.keys()
        return [Cell(area.sheet, *position) for position in filled if area.holds(*position)]

    def sheet_named(self, name: str) -> str | None:
        if name in self.sheets:
            return name
        return next((each for each in self.sheets if each.casefold() == name.casefold()), None)

    def changed(self, writes: Writes, stored: Writes | None = None) -> Book:
        """A copy with new cell contents, and with new stored values under the same formulas."""
        stored = stored or {}
        sheets = dict(self.sheets)
        for name in {cell.sheet for cell in (*writes, *stored)}:
            old = sheets[name]
            sheets[name] = Sheet(name, dict(old.values), dict(old.formulas), old.arrays)
        for cell, content in {**stored, **writes}.items():
            sheet, position, value = sheets[cell.sheet], cell[1:], content
            if isinstance(content, FormulaWrite):
                sheet.formulas[position], value = content.text, content.value
            elif cell in writes:
                sheet.formulas.pop(position, None)
            if value is None:
                sheet.values.pop(position, None)
            else:
                sheet.values[position] = value
        return replace(self, sheets=sheets)
