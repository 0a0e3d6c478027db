"""Keys for the cells of tables: `vessels.day_rate[Tug]`, wherever an answer's key may stand.

In the brackets, commas narrow the rows down and semicolons add more; `#3` is the third row.
Without brackets, the key means the whole column.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from fowxl.core.inputs import row_name
from fowxl.core.kinds import Quantity
from fowxl.core.problems import InputError, Problem, did_you_mean
from fowxl.core.questions import Question
from fowxl.core.tables import Column, TableSpec
from fowxl.core.terms import Row, Table
from fowxl.core.typed_text import folded
from fowxl.model.questionnaire import MODEL_TABLES, QUESTIONS, TABLES

_FORM = re.compile(r"\s*(\w+)\s*\.\s*(\w+)\s*(?:\[(.*)\])?\s*", re.DOTALL)


@dataclass(frozen=True)
class CellKey:
    table: str
    column: Column[Any]
    selection: str
    rows: tuple[int, ...]
    # The selection, or the name of the row that it numbers.
    name: str

    def __str__(self) -> str:
        return f"{self.table}.{self.column.key}" + f"[{self.selection}]" * bool(self.selection)

    @property
    def question(self) -> Question[Any]:
        label = f"{self.column.label} of {self.name or TABLES[self.table].title.lower()}"
        return Question(label, self.column.kind, 0.0, TABLES[self.table].title, "")

    @property
    def can_vary(self) -> bool:
        """Whether the cells may hold many cases at once: not if they name a row or a year."""
        naming = TABLES[self.table].columns[: TABLES[self.table].identifying_columns]
        is_a_name = self.column in naming or self.column.key == "price_year"
        return isinstance(self.column.kind, Quantity) and not is_a_name


def spelt(key: str) -> str:
    """As keys are compared. The name of a row keeps its capitals."""
    before, bracket, selection = key.strip().partition("[")
    return before.strip().lower() + bracket + selection


def cell_key(key: str, tables: Mapping[str, Table]) -> CellKey:
    """For a key that is no answer's. Raises InputError if it is no cell's either."""

    def refusal(message: str) -> InputError:
        return InputError([Problem(message, key)])

    if not (match := _FORM.fullmatch(key)):
        raise refusal(f"no answer has this key{did_you_mean(key, QUESTIONS)}")
    table, column, selection = match[1].lower(), match[2].lower(), (match[3] or "").strip()
    if table not in MODEL_TABLES:
        raise refusal(f"no table is called {table!r}{did_you_mean(table, MODEL_TABLES)}")
    spec, rows = TABLES[table], tables[table].rows
    if not spec.has(column):
        hint = did_you_mean(column, (each.key for each in spec.columns))
        raise refusal(f"'{spec.title}' has no column {column!r}{hint}")
    found = set() if selection else set(range(len(rows)))
    for wanted in filter(None, map(str.strip, selection.split(";"))):
        if ("rows named", wanted) not in (known := tables[table].accepted):
            known["rows named", wanted] = _rows_named(spec, rows, wanted)
        if not (named := known["rows named", wanted]):
            hint = did_you_mean(wanted, (row_name(row, spec) for row in rows))
            raise refusal(f"'{spec.title}' has no row {wanted!r}{hint}")
        found.update(named)
    if not found:
        raise refusal(f"'{spec.title}' has no rows")
    is_numbered = selection.startswith("#") and len(found) == 1
    name = row_name(rows[min(found)], spec) if is_numbered else selection
    return CellKey(table, spec.column(column), selection, tuple(sorted(found)), name)


def question_of(key: str, tables: Mapping[str, Table]) -> Question[Any]:
    return QUESTIONS[key] if key in QUESTIONS else cell_key(key, tables).question


def _rows_named(spec: TableSpec, rows: tuple[Row, ...], wanted: str) -> list[int]:
    if re.fullmatch(r"#\d{1,7}", wanted):
        return [index for index in [int(wanted[1:]) - 1] if 0 <= index < len(rows)]
    if exact := [i for i, row in enumerate(rows) if _same(row_name(row, spec)) == _same(wanted)]:
        return exact
    naming = [
        column.key
        for number, column in enumerate(spec.columns)
        if number < spec.identifying_columns
        or not (isinstance(column.kind, Quantity) or column.key in ("source", "after", "behind"))
    ]
    names = [{_same(row.cells.get(key)) for key in naming} for row in rows]
    whole = [index for index, own in enumerate(names) if _same(wanted) in own]
    parts = set(map(_same, wanted.split(",")))
    return whole or [index for index, own in enumerate(names) if parts <= own]


def _same(name: Any) -> str | None:
    if isinstance(name, float):
        return f"{name:g}"
    if not isinstance(name, str):
        return None
    return name.strip() if re.fullmatch(r"\s*-?[\d.]+\s*", name) else folded(name)


def with_cells(tables: Mapping[str, Table], key: CellKey, terms: Mapping[int, Any]) -> Table:
    """The key's table, with these terms in its column, by row."""
    table, column = tables[key.table], key.column.key
    rows = (
        Row({**row.cells, column: terms[index]}, row.places) if index in terms else row
        for index, row in enumerate(table.rows)
    )
    return Table(tuple(rows), table.place)
