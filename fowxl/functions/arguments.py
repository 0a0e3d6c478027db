"""Arguments as spreadsheets pass them: a value, or a range as a list of rows."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fowxl.core.kinds import Anything, Choice, Quantity, RefusedError, Text
from fowxl.core.problems import InputError, Problem
from fowxl.studies.input_errors import accepted

MOST_CASES = 1_000_000


def grid(argument: Any) -> NDArray[np.object_]:
    """Always two-dimensional; a flat list is one row."""
    rows = argument.tolist() if isinstance(argument, np.ndarray) else argument
    if not isinstance(rows, list | tuple):
        rows = [[rows]]
    elif not all(isinstance(row, list | tuple) for row in rows):
        rows = [rows]
    cells = np.full((max(len(rows), 1), max(map(len, rows), default=0) or 1), None, dtype=object)
    for index, row in enumerate(rows):
        cells[index, : len(row)] = row
    return cells


def single(name: str, argument: Any, kind: Quantity | Choice | Text | Anything) -> Any:
    cells = grid(argument)
    return accepted(kind, cells.item() if cells.size == 1 else (), name)


def single_or(name: str, argument: Any, kind: Quantity | Choice | Text, default: Any = None) -> Any:
    return default if is_blank(argument) else single(name, argument, kind)


def broadcast(grids: list[NDArray[np.object_]]) -> list[NDArray[np.object_]]:
    """Ranges of one shape pair up; a row and a column span a table."""
    try:
        shape = np.broadcast_shapes(*(each.shape for each in grids))
    except ValueError:
        message = "The ranges differ in size. Use equal ones, or a row and a column."
        raise InputError(message) from None
    if np.prod(shape) > MOST_CASES:
        raise InputError(f"The ranges give more than {MOST_CASES:,} cases.")
    return [np.broadcast_to(each, shape) for each in grids]


def numbers(**arguments: tuple[Any, Quantity]) -> tuple[list[Any], tuple[int, ...]]:
    """Each argument as a flat array of cases, and the shape that the results take."""
    grids = broadcast([grid(argument) for argument, _ in arguments.values()])
    columns, problems = [], []
    for (name, (_, quantity)), cells in zip(arguments.items(), grids, strict=True):
        try:
            columns.append(np.array([quantity.accept(cell) for cell in cells.flat]))
        except RefusedError as error:
            problems.append(Problem(str(error), name))
    if problems:
        raise InputError(problems)
    return columns, grids[0].shape


def is_blank(argument: Any) -> bool:
    return all(cell is None or cell == "" for cell in grid(argument).flat)


def records(
    name: str,
    argument: Any,
    kinds: Sequence[Quantity | Text],
    *,
    allows_more: bool = False,
    blank_is_zero_from: int | None = None,
) -> list[tuple[Any, ...]]:
    """The rows of a table, without its blank rows and its heading, if it has one."""
    cells, needed = grid(argument), blank_is_zero_from or len(kinds)
    if cells.shape[1] < needed or (cells.shape[1] > len(kinds) and not allows_more):
        raise InputError([Problem(f"found {cells.shape[1]} columns; expected {len(kinds)}", name)])
    rows: list[tuple[Any, ...]] = []
    for number, row in enumerate(cells[:, : len(kinds)].tolist(), start=1):
        if all(cell in (None, "") for cell in row) or (not rows and _is_heading(row, kinds)):
            continue
        row[needed:] = [0.0 if cell in (None, "") else cell for cell in row[needed:]]
        row.extend([0.0] * (len(kinds) - len(row)))
        where = f"{name}, row {number}"
        rows.append(tuple(accepted(*pair, where) for pair in zip(kinds, row, strict=True)))
    if not rows:
        raise InputError([Problem("it has no rows", name)])
    return rows


def figure_columns(name: str, argument: Any, kinds: Sequence[Quantity]) -> NDArray[np.float64]:
    """A row for each column. A table of plain numbers is checked at once, not cell by cell."""
    rows = argument.tolist() if isinstance(argument, np.ndarray) else argument
    if isinstance(rows, list | tuple) and rows and set(map(type, rows)) <= {list, tuple}:
        rows = rows[_is_heading(list(rows[0]), kinds) :]
        cells = list(chain.from_iterable(rows))
        if set(map(len, rows)) == {len(kinds)} and set(map(type, cells)) <= {float, int}:
            table = np.array(cells, dtype=float).reshape(-1, len(kinds))
            least, most = np.array([(each.least, each.most) for each in kinds]).T
            if ((table >= least) & (table <= most)).all() and not any(x.whole for x in kinds):
                return table.T.copy()
    return np.array(records(name, argument, kinds)).T.copy()


def _is_heading(row: list[Any], kinds: Sequence[Quantity | Text]) -> bool:
    figures = (cell for cell, kind in zip(row, kinds, strict=False) if isinstance(kind, Quantity))
    return all(isinstance(cell, str) and not cell.strip(" +-.")[:1].isdigit() for cell in figures)


def as_result(cases: Any, shape: tuple[int, ...]) -> Any:
    cells = np.reshape(cases, shape)
    return cells.item() if cells.size == 1 else cells.tolist()
