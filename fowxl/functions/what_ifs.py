"""Reads what-if pairs, and gives a result for each case in the shape of their ranges."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fowxl.core.arithmetic import Number
from fowxl.core.kinds import Text
from fowxl.core.problems import InputError, Problem
from fowxl.functions.arguments import as_result, broadcast, grid, single
from fowxl.functions.project_source import ProjectSource
from fowxl.functions.registry import BAD_INPUT, NOT_AVAILABLE
from fowxl.model.project.cell_keys import question_of, spelt
from fowxl.studies.results import Results
from fowxl.studies.what_ifs import Case, Runner

Read: TypeAlias = Callable[[Results], Number | str | None]


def what_if_grids(source: ProjectSource, pairs: tuple[Any, ...]) -> dict[str, NDArray[np.object_]]:
    if len(pairs) % 2:
        raise InputError('What-ifs come in pairs of a key and a value, as in "water_depth_m", 300.')
    grids: dict[str, NDArray[np.object_]] = {}
    for name, value in zip(pairs[::2], pairs[1::2], strict=True):
        key = spelt(single("what-if key", name, Text()))
        question_of(key, source.project.tables)
        if key in grids:
            raise InputError([Problem("this key is given twice", key)])
        grids[key] = grid(value)
    return dict(zip(grids, broadcast(list(grids.values())), strict=True))


def one_case(source: ProjectSource, pairs: tuple[Any, ...]) -> Results:
    grids = what_if_grids(source, pairs)
    if any(each.size > 1 for each in grids.values()):
        raise InputError("This function takes one value for each what-if, not a range.")
    return _results(source, {key: each.item() for key, each in grids.items()})


def each_case(
    source: ProjectSource, pairs: tuple[Any, ...], read: Read, *, together: bool = True
) -> Any:
    """A bad case is an error in its place."""
    grids = what_if_grids(source, pairs)
    shape = next((each.shape for each in grids.values()), (1, 1))
    if shape == (1, 1):
        return shown(read(_results(source, {key: each.item() for key, each in grids.items()})))
    rows = zip(*(each.flat for each in grids.values()), strict=True)
    cases = [dict(zip(grids, row, strict=True)) for row in rows]
    runner = Runner(source.project, lambda r: (read(r),), together, partial(_results, source))
    values = np.empty(len(cases), dtype=object)
    values[:] = [BAD_INPUT if isinstance(x, InputError) else shown(x[0]) for x in runner.run(cases)]
    return as_result(values, shape)


def first_failure(source: ProjectSource, pairs: tuple[Any, ...]) -> None:
    """Raises the InputError of the first bad case, if there is one."""
    grids = what_if_grids(source, pairs)
    outcomes = grid(each_case(source, pairs, lambda each: each.outcome.cash_flow.lcoe_per_mwh))
    for index in np.flatnonzero(outcomes == BAD_INPUT)[:1]:
        _results(source, {key: each.flat[index] for key, each in grids.items()})


def _results(source: ProjectSource, case: Case) -> Results:
    if blanks := [key for key, value in case.items() if value in (None, "")]:
        raise InputError(Problem("the what-if value is blank", key) for key in blanks)
    results = source.results(case)
    # A cell has no room for a warning, so what a command would warn of is refused here.
    if case and results.outcome.inputs.unfollowed:
        raise InputError(results.outcome.inputs.unfollowed)
    return results


def shown(value: Any) -> Any:
    if value is None:
        return NOT_AVAILABLE
    return value if isinstance(value, str) else float(value)
