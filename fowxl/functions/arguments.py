"""Arguments as spreadsheets pass them: a value, or a range as a list of rows."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fowxl.project import InputError, Problem
from fowxl.project.kinds import Choice, Quantity, RefusedError, Text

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


def single(name: str, argument: Any, kind: Quantity | Choice | Text) -> Any:
    cells = grid(argument)
    try:
        return kind.accept(cells.item() if cells.size == 1 else ())
    except RefusedError as error:
        raise InputError([Problem(str(error), name)]) from None


def broadcast(grids: list[NDArray[np.object_]]) -> list[NDArray[np.object_]]:
    """Ranges of one shape pair up; a row and a column span a table."""
    try:
        shape = np.broadcast_shapes(*(each.shape for each in grids))
    except ValueError:
        raise InputError(
            "The ranges differ in size. Use equal ones, or a row and a column."
        ) from None
    if np.prod(shape) > MOST_CASES:
        raise InputError(f"The ranges give more than {MOST_CASES:,} cases.")
    return [np.broadcast_to(each, shape) for each in grids]


def as_result(cells: NDArray[Any]) -> Any:
    return cells.item() if cells.size == 1 else cells.tolist()
