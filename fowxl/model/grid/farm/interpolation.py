"""A farm's numbers for many samples, from a few exact solutions along each sampled input."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebvander

from fowxl.core.arithmetic import Number
from fowxl.core.kinds import Quantity
from fowxl.core.problems import InputError
from fowxl.model.energy.placed_farm import has_plain_gross_energy
from fowxl.model.grid.questions import GridInputs

# From some answers to the farm's numbers, with the other answers at their central values.
Exact: TypeAlias = Callable[[Mapping[str, float]], dict[str, float]]

_DEGREE, _CHECKED_SAMPLES = 6, 3
# Of the year's energy.
_UNREMARKED_ERROR, _MOST_GRID_LOSS = 0.001, 0.3


def interpolated(
    inputs: GridInputs, exact: Exact, base: dict[str, float], samples: dict[str, Any]
) -> dict[str, Number]:
    """The inputs' effects multiply. A loss may be zero or change sign, so effects on it add up."""
    central = np.array([[value] for value in base.values()])
    multiplies = np.array([[value > 0 and "loss" not in label] for label, value in base.items()])
    factor, addition = np.ones_like(central), np.zeros_like(central)
    for key, values in samples.items():
        change = _along(inputs.central, key, values, exact, list(base)) - central
        factor = factor * (
            1 + np.divide(change, central, out=np.zeros_like(change), where=multiplies)
        )
        addition = addition + change * ~multiplies
    numbers = dict(zip(base, central * factor + addition, strict=True))
    _check(inputs, exact, numbers, samples)
    return numbers


def _along(central: GridInputs, key: str, values: Any, exact: Exact, labels: list[str]) -> Any:
    """A row per label, and a column per sample."""

    def at(points: Any) -> Any:
        solved = (_workable(central, key, point, exact) for point in points.tolist())
        return np.array([[each[label] for label in labels] for each in solved])

    kind, (low, high) = central.question(key).kind, central.bounds(key)
    if values.min() < low or values.max() > high:
        # It follows another input's samples, beyond any range of its own.
        low, high = float(values.min()), float(values.max())
    if low == high or (isinstance(kind, Quantity) and kind.whole):
        distinct, place = np.unique(values, return_inverse=True)
        return at(distinct).T[:, place]
    nodes = np.cos(np.linspace(0, np.pi, _DEGREE + 1))
    coefficients = chebfit(
        nodes, at(np.clip(low + (high - low) * (nodes + 1) / 2, low, high)), _DEGREE
    )
    return coefficients.T @ chebvander(2 * (values - low) / (high - low) - 1, _DEGREE).T


def _workable(central: GridInputs, key: str, value: float, exact: Exact) -> dict[str, float]:
    try:
        numbers = exact({key: value})
        loss = sum(each for label, each in numbers.items() if label.startswith("Grid loss"))
        if loss < _MOST_GRID_LOSS:
            return numbers
        reason = "its grid loses too much"
    except InputError as error:
        reason = error.problems[0].message
    raise central.refusal(
        key, f"the farm as designed does not work at {value:g} ({reason}); narrow the range"
    )


def _check(
    inputs: GridInputs, exact: Exact, numbers: dict[str, Any], samples: dict[str, Any]
) -> None:
    """Solves the first few samples exactly, and warns if they differ."""
    counts_power, errors = not has_plain_gross_energy(inputs), []
    for index in range(min(_CHECKED_SAMPLES, *map(len, samples.values()))):
        truth = exact({key: float(values[index]) for key, values in samples.items()})
        error = sum(
            abs(numbers[label][index] - value) for label, value in truth.items() if "loss" in label
        )
        if counts_power and (label := "Mean power of the farm") in truth:
            error += abs(numbers[label][index] / truth[label] - 1)
        errors.append(error)
    inputs.interpolation_error = float(max(errors))
    if max(errors) > _UNREMARKED_ERROR:
        inputs.warn(
            f"interpolating wakes and power flow errs by about {max(errors):.1%} of the energy."
        )
