"""Runs what-if pairs. Numeric cases go through the model together, as arrays."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fowxl.arithmetic import Number
from fowxl.functions.arguments import as_result, broadcast, grid, single
from fowxl.functions.declaring import BAD_INPUT, NOT_AVAILABLE
from fowxl.functions.source import ProjectSource
from fowxl.project import InputError, Problem
from fowxl.project.kinds import Quantity, Text
from fowxl.project.problems import did_you_mean
from fowxl.project.questions import QUESTIONS
from fowxl.results import Results, assess

Read: TypeAlias = Callable[[Results], Number | str | None]
Case: TypeAlias = dict[str, Any]

_BLOCK_CASES = 10_000


def what_if_grids(pairs: tuple[Any, ...]) -> dict[str, NDArray[np.object_]]:
    if len(pairs) % 2:
        raise InputError('What-ifs come in pairs of a key and a value, as in "water_depth_m", 300.')
    grids: dict[str, NDArray[np.object_]] = {}
    for name, value in zip(pairs[::2], pairs[1::2], strict=True):
        key = single("what-if key", name, Text()).lower()
        if key not in QUESTIONS:
            raise InputError(
                [Problem(f"no answer has this key{did_you_mean(key, QUESTIONS)}", key)]
            )
        if key in grids:
            raise InputError([Problem("this key is given twice", key)])
        grids[key] = grid(value)
    return dict(zip(grids, broadcast(list(grids.values())), strict=True))


def one_case(source: ProjectSource, pairs: tuple[Any, ...]) -> Results:
    grids = what_if_grids(pairs)
    if any(each.size > 1 for each in grids.values()):
        raise InputError("This function takes one value for each what-if, not a range.")
    return _results(source, {key: each.item() for key, each in grids.items()})


def each_case(
    source: ProjectSource, pairs: tuple[Any, ...], read: Read, *, together: bool = True
) -> Any:
    """One result for each case, in the shape of the ranges. A bad case is an error in its place."""
    grids = what_if_grids(pairs)
    shape = next((each.shape for each in grids.values()), (1, 1))
    if shape == (1, 1):
        return _shown(read(_results(source, {key: each.item() for key, each in grids.items()})))
    _ = source.project
    cases = [
        dict(zip(grids, row, strict=True))
        for row in zip(*(g.flat for g in grids.values()), strict=True)
    ]
    groups: dict[Any, list[int]] = defaultdict(list)
    for index, case in enumerate(cases):
        fixed = tuple(
            (key, value) for key, value in case.items() if not _is_plain_number(key, value)
        )
        groups[fixed if together else index].append(index)
    values = np.empty(len(cases), dtype=object)
    for indices in groups.values():
        for start in range(0, len(indices), _BLOCK_CASES):
            block = indices[start : start + _BLOCK_CASES]
            values[block] = _together(source, [cases[index] for index in block], read)
    return as_result(values.reshape(shape))


def first_failure(source: ProjectSource, pairs: tuple[Any, ...]) -> None:
    """Raises the InputError of the first bad case, if there is one."""
    grids = what_if_grids(pairs)
    outcomes = grid(
        each_case(source, pairs, lambda results: results.outcome.cash_flow.lcoe_per_mwh)
    )
    for index in np.flatnonzero(outcomes == BAD_INPUT)[:1]:
        _results(source, {key: each.flat[index] for key, each in grids.items()})


def _is_plain_number(key: str, value: Any) -> bool:
    return type(value) in (int, float) and isinstance(QUESTIONS[key].kind, Quantity)


def _results(source: ProjectSource, case: Case) -> Results:
    if blanks := [key for key, value in case.items() if value in (None, "")]:
        raise InputError(Problem("the what-if value is blank", key) for key in blanks)
    results = source.results(case)
    # A cell has no room for a warning, so what a command would warn of is refused here.
    if case and results.outcome.inputs.unfollowed:
        raise InputError(results.outcome.inputs.unfollowed)
    return results


def _together(source: ProjectSource, cases: list[Case], read: Read) -> list[Any]:
    """Cases that differ only in numbers. Halving finds the bad ones among many good ones."""
    first = cases[0]
    arrays = {
        key: np.array([case[key] for case in cases], dtype=float)
        for key, value in first.items()
        if _is_plain_number(key, value)
    }
    try:
        if len(cases) == 1 or not arrays:
            return [_shown(read(_results(source, first)))] * len(cases)
        if any(value in (None, "") for value in first.values()):
            return [BAD_INPUT] * len(cases)
        results = assess(source.project.replace(**first | arrays))
        value = read(results)
        if not results.outcome.inputs.unfollowed:
            return [
                _shown(each) for each in np.broadcast_to(np.array(value, dtype=object), len(cases))
            ]
    except InputError:
        if len(cases) == 1 or not arrays:
            return [BAD_INPUT] * len(cases)
    half = len(cases) // 2
    return _together(source, cases[:half], read) + _together(source, cases[half:], read)


def _shown(value: Any) -> Any:
    if value is None:
        return NOT_AVAILABLE
    return value if isinstance(value, str) else float(value)
