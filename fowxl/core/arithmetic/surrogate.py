"""Numbers for many cases, from ordinary code that is run on some of them."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from itertools import product
from typing import Any, TypeAlias

import numpy as np

from fowxl.core.arithmetic.operations import Array

# From the indices of some cases to each one's numbers. One that a case lacks is zero there.
Solve: TypeAlias = Callable[[list[int]], list[dict[str, float]]]

_FOLLOWS_WITHIN = 1e-3
_MOST_DRIVERS, _CHECKED_CASES = 5, 10


def over_cases(cases: Array, solve: Solve, most: int) -> dict[str, Array]:
    """`cases` has a row for each input and a column for each distinct case; `most` are solved."""
    count, drivers = cases.shape[1], _drivers(cases) if cases.shape[1] > most else None
    solved = list(range(count)) if drivers is None else _spread_out(drivers, most)
    each = solve(solved)
    labels = list(dict.fromkeys(label for one in each for label in one))
    values = np.array([[one.get(label, 0.0) for one in each] for label in labels])
    if drivers is not None:
        values = _between(drivers, solved, values)
    return dict(zip(labels, values, strict=True))


def smoothly(cases: Array, solve: Solve, tolerance: Callable[[str], float]) -> dict[str, Array]:
    """For numbers without jumps: a cubic through a few solved cases, checked on others.

    Where it misses a number's tolerance, the cases are halved; the last few are solved.
    """
    count, drivers = cases.shape[1], _drivers(cases)
    powers = [x for x in product(range(4), repeat=min(len(drivers), _MOST_DRIVERS)) if sum(x) <= 3]
    needed = len(powers) + _CHECKED_CASES
    if count <= 2 * needed or not 0 < len(drivers) <= _MOST_DRIVERS:
        return over_cases(cases, solve, count)
    solved = _spread_out(drivers, needed)
    known = over_cases(cases[:, solved], lambda _: solve(solved), len(solved))
    terms = np.array([np.prod((2 * drivers.T - 1) ** each, axis=1) for each in powers]).T
    fitted, misses = {}, dict[str, float]()
    for label, values in known.items():
        if not np.ptp(values):
            fitted[label] = np.full(count, values[0])
            continue
        fitted[label] = terms @ np.linalg.lstsq(terms[solved], values)[0]
        misses[label] = np.abs(fitted[label][solved] - values).max() / np.abs(values).max()
    if all(miss <= tolerance(label) for label, miss in misses.items()):
        return fitted
    worst = max(misses, key=lambda label: misses[label] / tolerance(label))
    pulls = [abs(np.corrcoef(row, fitted[worst])[0, 1]) for row in drivers]
    return by_parts(
        np.array_split(np.argsort(drivers[np.argmax(pulls)]), 2), cases, solve, tolerance
    )


def by_parts(
    parts: list[Any], cases: Array, solve: Solve, tolerance: Callable[[str], float]
) -> dict[str, Array]:
    """Each part lists some cases, among which the numbers do not jump."""
    whole: dict[str, Array] = defaultdict(lambda: np.zeros(cases.shape[1]))
    for part in parts:
        own = partial(lambda part, indices: solve(part[indices].tolist()), part)
        for label, values in smoothly(cases[:, part], own, tolerance).items():
            whole[label][part] = values
    return dict(whole)


def nearest(cases: Array, among: list[int]) -> Any:
    """For each case, the place in `among` of that which is most like it."""
    from scipy.spatial import KDTree

    scaled = _scaled(cases)
    return KDTree(scaled[:, among].T).query(scaled.T)[1]


def _scaled(cases: Array) -> Array:
    """From 0 to 1, and by ratio where that can be."""
    rows = np.array([np.log(row) if row.min() > 0 else row for row in cases])
    spans = np.ptp(rows, axis=1, keepdims=True)
    scaled: Array = (rows - rows.min(axis=1, keepdims=True)) / np.where(spans > 0, spans, 1)
    return scaled


def _drivers(cases: Array) -> Array:
    """The inputs that vary, less those that only follow another."""
    varying = sorted((row for row in _scaled(cases) if row.any()), key=lambda x: -len(np.unique(x)))
    drivers: list[Array] = []
    for row in varying:
        if not any(_follows(row, driver) for driver in drivers):
            drivers.append(row)
    return np.array(drivers)


def _follows(row: Array, driver: Array) -> bool:
    """Whether it only rises, or only falls, with the driver."""
    order = np.lexsort((row, driver))
    steps, is_tied = np.diff(row[order]), np.diff(driver[order]) == 0
    is_steady = np.abs(steps).sum() <= 1 + _FOLLOWS_WITHIN
    return bool(is_steady and not steps[is_tied].any())


def _spread_out(drivers: Array, count: int) -> list[int]:
    """Each next case is the one farthest from those before it, so the extremes come first."""
    chosen, apart = [int(drivers[0].argmin())], np.full(drivers.shape[1], np.inf)
    while len(chosen) < count:
        apart = np.minimum(apart, ((drivers - drivers[:, chosen[-1:]]) ** 2).sum(axis=0))
        chosen.append(int(apart.argmax()))
    return list(dict.fromkeys(chosen))


def _between(drivers: Array, solved: list[int], values: Array) -> Array:
    if len(drivers) == 1:
        order = np.argsort(known := drivers[0, solved])
        return np.array([np.interp(drivers[0], known[order], row[order]) for row in values])
    from scipy.interpolate import RBFInterpolator

    points = drivers[:, solved].T
    is_flat = np.linalg.matrix_rank(points - points[0]) < len(drivers)
    between = RBFInterpolator(points, values.T, kernel="linear", degree=0 if is_flat else 1)
    return np.asarray(between(drivers.T).T)
