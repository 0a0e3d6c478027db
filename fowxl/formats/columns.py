"""A table within an imported sheet: its headings, what stands above and below them, its columns."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import takewhile
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.problems import InputError, did_you_mean
from fowxl.core.typed_text import Field, UnreadableError, read_number
from fowxl.formats.files import as_number, read_sheets
from fowxl.formats.long_text import LongText

NumberedRows: TypeAlias = list[tuple[int, list[Any]]]

HEADING_WITHIN_ROWS = 60
# A logger describes each of its channels above the table.
_LONGEST_PREAMBLE, _MOST_SUBHEADINGS = 1000, 4
_MOST_READING = 100
_MISSING = ("", "-", "nan", "na", "n/a", "null", "mm")
_UNIT = re.compile(r"\W*(\w+ ?(/| per ) ?\w+|m s.*|mph|kn|knots?|kts?|deg\w*|m|ft|kw|mw|avg)\W*")
_LENGTH = re.compile(r"\d+(\.\d+)? ?(m|ft|feet)", re.IGNORECASE)


def possible_headings(sheet: dict[int, list[Any]]) -> Iterator[tuple[list[Any], NumberedRows]]:
    """Each of its first rows, with the rows under it."""
    rows = list(sheet.items())
    for index, (_, heading) in enumerate(rows[:HEADING_WITHIN_ROWS]):
        yield heading, rows[index + 1 :]


def cell_at(row: list[Any], index: int) -> Any:
    return row[index] if index < len(row) else None


def text_of(cell: Any) -> str:
    return "" if cell is None else f"{cell:g}" if isinstance(cell, float) else str(cell).strip()


@dataclass
class Columns:
    heading: list[Any]
    # The rows above the heading, and those between it and the values, such as one of units.
    preamble: list[list[Any]]
    subheadings: list[list[Any]]
    # Of each row in the file.
    numbers: Sequence[int]
    cells: Callable[[int], Any]
    _values: dict[int, Array] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.numbers)

    def __bool__(self) -> bool:
        return True

    @cached_property
    def names(self) -> list[str]:
        """The headings, in lower case."""
        return [text_of(cell).lower() for cell in self.heading]

    def matching(self, pattern: str) -> list[int]:
        return [index for index, name in enumerate(self.names) if re.search(pattern, name)]

    def named(self, name: str) -> list[int]:
        found = [index for index, each in enumerate(self.names) if each == name.strip().lower()]
        if not found and name.isdecimal() and 0 < int(name) <= len(self.names):
            return [int(name) - 1]
        return found

    def require(self, name: str) -> list[int]:
        if not (found := self.named(name)):
            hint = did_you_mean(name, map(text_of, self.heading))
            raise InputError(f"no column is headed {name!r}{hint}")
        return found

    def only(self, found: list[int], what: str, option: str = "") -> int:
        """Refuses several, with advice that tells them apart."""
        if len(found) == 1:
            return found[0]
        listed = ", ".join(f"{text_of(self.heading[at])!r} (column {at + 1})" for at in found[:8])
        advice = f"choose one with {option} {found[0] + 1}, or " * bool(option)
        raise InputError(f"{listed} could each be the {what}; {advice}remove the others")

    def below(self, index: int) -> str:
        return " ".join(text_of(cell_at(row, index)) for row in self.subheadings).strip()

    def label(self, index: int) -> str:
        return f"{self.names[index]} {self.below(index).lower()}".strip()

    def stated(self, pattern: str) -> list[re.Match[str]]:
        """In the lines above the table, in lower case."""
        lines = (" ".join(map(text_of, row)).lower() for row in self.preamble)
        return [match for line in lines for match in re.finditer(pattern, line)]

    def read(self, index: int, read: Callable[[Any], float | None]) -> Array:
        """NaN where there is no number."""
        cells = self.cells(index)
        if isinstance(cells, np.ndarray) and cells.dtype.kind == "f":
            return np.where(np.isfinite(cells), cells, np.nan)
        known = {cell: read(cell) for cell in set(cells)}
        return np.array([known[cell] for cell in cells], dtype=float)

    def values(self, index: int) -> Array:
        if index not in self._values:
            self._values[index] = self.read(index, as_number)
        return self._values[index]

    def in_unit(self, index: int, unit: str, size: float) -> Array:
        """Bare numbers are in a unit of this `size`; others have theirs after them."""
        values, cells = self.values(index) * size, self.cells(index)
        for row in np.flatnonzero(np.isnan(values)).tolist():
            if isinstance(cells[row], str) and cells[row][:1].isdecimal():
                try:
                    values[row] = read_number(cells[row], Field(unit, 0, _MOST_READING))
                except UnreadableError:
                    message = f"row {self.numbers[row]}: {cells[row]!r} is no number"
                    raise InputError(message) from None
        return values

    def has_readings(self, index: int) -> bool:
        first = self.cells(index)[:2000]
        return any(
            as_number(x) is not None or re.fullmatch(r"\d[\d.,]* ?[a-z/]+", text_of(x).lower())
            for x in first
        )

    def complete(self, *columns: Array) -> Array:
        """These columns side by side, if no row lacks a number."""
        if not len(table := np.column_stack(columns)):
            raise InputError("there are no rows under the headings")
        for index in np.flatnonzero(np.isnan(table).any(axis=1))[:1]:
            raise InputError(f"row {self.numbers[index]}: a number is missing")
        return table

    def without_first_row(self) -> "Columns":
        """It joins the subheadings."""
        first = [self.cells(index)[0] for index in range(len(self.heading))]
        rows = [*self.subheadings, first]
        return Columns(
            self.heading, self.preamble, rows, self.numbers[1:], lambda at: self.cells(at)[1:]
        )


@dataclass(frozen=True)
class Sheet:
    # Of a long text, only the first ones.
    rows: NumberedRows
    long: LongText | None = None

    def table(self, is_wanted: Callable[[Columns], bool]) -> Columns | None:
        """The lowest heading that will do, since a preamble may speak of the same things."""
        found = None
        for at, (_, heading) in enumerate(self.rows[:_LONGEST_PREAMBLE]):
            is_new = found is None or heading != self.rows[found][1]
            is_new &= found is None or not _is_within(at, found, self.rows)
            if is_new and _is_wordy(heading) and is_wanted(self._under(at, 2000)):
                found = at
        if found is None:
            return None
        table = self._under(found, len(self.rows))
        for number, row in self.rows[found + 1 :]:
            if as_number(cell_at(row, len(table.heading))) is not None:
                raise InputError(f"row {number} has more values than there are headings")
        if self.long and len(table):
            titles = [table.heading, *table.subheadings]
            table.numbers, table.cells = self.long.columns(table.numbers[0], titles)
        return table

    def _under(self, at: int, most: int) -> Columns:
        heading, below = self.rows[at][1], self.rows[at + 1 : at + 1 + most]
        subheadings = list(takewhile(_is_subheading, (row for _, row in below[:_MOST_SUBHEADINGS])))
        # Files that were joined end to end repeat their headings.
        rows = [x for x in below[len(subheadings) :] if x[1] != heading and x[1] not in subheadings]

        @cache
        def cells(index: int) -> list[Any]:
            return [cell_at(row, index) for _, row in rows]

        preamble = [row for _, row in self.rows[:at]]
        return Columns(heading, preamble, subheadings, [number for number, _ in rows], cells)


def sheets_of(path: Path) -> list[Sheet]:
    if long := LongText.of(path):
        return [Sheet(list(long.first_rows.items()), long)]
    return [Sheet(list(rows.items())) for rows in read_sheets(path)]


def _is_within(at: int, heading_at: int, rows: NumberedRows) -> bool:
    """Whether it is the row of units under that heading."""
    texts = [text_of(cell).lower() for cell in rows[at][1]]
    is_close = at - heading_at <= _MOST_SUBHEADINGS and len(texts) <= len(rows[heading_at][1])
    return is_close and any(_UNIT.fullmatch(each) for each in texts)


def _is_wordy(row: list[Any]) -> bool:
    """A heading has words, and hardly any numbers."""
    texts = [text for cell in row if (text := text_of(cell).lower()) not in _MISSING]
    words = sum(bool(re.search("[a-z]", x)) and not re.match(r"\d+[-/.:]\d", x) for x in texts)
    return words > 0 and sum(as_number(cell) is not None for cell in row) < min(2, words)


def _is_subheading(row: list[Any]) -> bool:
    texts = [text for cell in row if (text := text_of(cell))]
    if texts[:1] and re.match("(measurement )?(height|level|altitude)", texts[0].lower()):
        return True
    is_value = re.compile(r"[-+−.]?\d(?!\.1 ?m/s)")
    return all(not is_value.match(x) or _LENGTH.fullmatch(x) for x in texts)
