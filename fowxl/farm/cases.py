"""Lets the farm's solver, which is ordinary code, take part in what-ifs, samples and traces.

A range of what-ifs is solved case by case. Samples share one design, and are interpolated between
exact solutions along each sampled input; a few are also solved exactly, to measure the error.
"""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

import numpy as np

from fowxl.arithmetic import Number, Traced, plain
from fowxl.farm.solving import SolvedFarm, design_of, has_plain_gross_energy, solve_farm
from fowxl.grid.network import Network
from fowxl.project import Inputs
from fowxl.project.kinds import Quantity
from fowxl.project.questions import QUESTIONS
from fowxl.project.terms import Table

Result = TypeVar("Result")

_MOST_CASES = 2500
_NODES_PER_INPUT = 7
_CHECKED_SAMPLES = 3
# Of the year's energy.
_UNREMARKED_ERROR = 0.001


class _Case(Inputs):
    """One plain set of values out of inputs that may be arrays or traces. It notes what is read."""

    def __init__(
        self, source: Inputs, index: int = 0, given: Mapping[str, float] | None = None
    ) -> None:
        super().__init__(source.answers, source.tables)
        self._source, self._index, self._given = source, index, given or {}
        self.read: dict[str, Any] = {}

    def answer(self, key: str) -> Any:
        if key not in self.read:
            value = self._given[key] if key in self._given else plain(self._source.answer(key))
            self.read[key] = float(value[self._index]) if isinstance(value, np.ndarray) else value
        return self.read[key]


@dataclass(frozen=True)
class _Worked(Generic[Result]):
    result: Result
    tables: Mapping[str, Table]
    read: dict[str, Any]
    basis: Any
    warnings: list[str]


_designs: deque[_Worked[Network | None]] = deque(maxlen=8)
_farms: deque[_Worked[SolvedFarm]] = deque(maxlen=64)


def _remembered(
    recent: deque[_Worked[Result]], case: _Case, work: Callable[[_Case], Result], basis: Any = None
) -> _Worked[Result]:
    """The work is done again only if something that it read has changed."""
    for known in recent:
        reads_the_same = all(case.answer(key) == value for key, value in known.read.items())
        if reads_the_same and known.basis == basis and known.tables == case.tables:
            return known
    case.read = {}
    recent.appendleft(_Worked(work(case), case.tables, case.read, basis, case.warnings))
    return recent[0]


def _design(case: _Case) -> _Worked[Network | None]:
    return _remembered(_designs, case, design_of)


def _farm(case: _Case, design: Network | None) -> _Worked[SolvedFarm]:
    return _remembered(_farms, case, partial(solve_farm, design=design), design)


def solved(inputs: Inputs) -> tuple[SolvedFarm, dict[str, Number]]:
    """The farm of the first or central case, and its numbers in the kind that the inputs have."""
    central = inputs.central
    design = _design(_Case(central))
    first = _farm(_Case(central), design.result)
    for warning in first.warnings:
        inputs.warn(warning)
    farm, keys = first.result, first.read | design.read if inputs is central else first.read
    values = {key: inputs.answer(key) for key in keys}
    if traced := tuple(value for value in values.values() if isinstance(value, Traced)):
        return farm, {
            label: Traced(value, "computed", traced, label, source="wind, layout and grid")
            for label, value in farm.numbers.items()
        }
    arrays = {key: value for key, value in values.items() if isinstance(value, np.ndarray)}
    if not arrays:
        return farm, farm.numbers
    if inputs is not central:
        return farm, _interpolated(inputs, design.result, farm.numbers, arrays)
    return farm, _case_by_case(inputs, arrays)


def _case_by_case(inputs: Inputs, arrays: dict[str, Any]) -> dict[str, Number]:
    # Another case may take a branch that reads more, so every range tells the cases apart.
    ranges = [each.value for each in inputs.answers.values() if isinstance(each.value, np.ndarray)]
    _, firsts, which = np.unique(
        np.array([*ranges, *arrays.values()]), axis=1, return_index=True, return_inverse=True
    )
    if len(firsts) > _MOST_CASES:
        message = f"each case needs a farm solved, so a range may hold at most {_MOST_CASES:,}"
        raise inputs.refusal(next(iter(arrays)), message)
    each = [
        _farm(_Case(inputs, index), _design(_Case(inputs, index)).result).result.numbers
        for index in firsts
    ]
    labels = [label for label in each[0] if all(label in one for one in each)]
    return {label: np.array([one[label] for one in each])[which.ravel()] for label in labels}


def _interpolated(
    inputs: Inputs, design: Network | None, base: dict[str, float], samples: dict[str, Any]
) -> dict[str, Number]:
    """Each input's effect comes from a polynomial through exact solutions; the effects multiply."""
    if "turbine_count" in samples and np.ptp(samples["turbine_count"]):
        raise inputs.refusal(
            "turbine_count", "a layout has a fixed number of turbines; clear its range"
        )

    def exact(given: Mapping[str, float]) -> Any:
        numbers = _farm(_Case(inputs.central, given=given), design).result.numbers
        return np.array([numbers[label] for label in base])

    central = np.array(list(base.values()))[:, np.newaxis]
    factor, addition = np.ones((len(base), 1)), np.zeros((len(base), 1))
    for key, values in samples.items():
        # A loss may be zero or change sign, so effects on it add up instead.
        change = _along(key, values, exact, inputs.central) - central
        relative = np.divide(change, central, out=np.zeros_like(change), where=central > 0)
        multiplies = np.array([value > 0 and "loss" not in label for label, value in base.items()])[
            :, np.newaxis
        ]
        factor, addition = factor * (1 + relative * multiplies), addition + change * ~multiplies
    numbers = dict(zip(base, central * factor + addition, strict=True))
    if not inputs.interpolation_errors:
        for index in range(min(_CHECKED_SAMPLES, len(next(iter(samples.values()))))):
            truth = dict(
                zip(base, exact({k: float(v[index]) for k, v in samples.items()}), strict=True)
            )
            errors = (
                abs(numbers[label][index] - value) / (1 if "loss" in label else value)
                for label, value in truth.items()
                if "loss" in label
                or (label.startswith("Mean power") and not has_plain_gross_energy(inputs))
            )
            inputs.interpolation_errors.append(float(sum(errors)))
        if (error := max(inputs.interpolation_errors)) > _UNREMARKED_ERROR:
            inputs.warn(
                f"interpolating wakes and power flow errs by up to {error:.2%} of the energy."
            )
    return numbers


def _along(key: str, values: Any, exact: Any, central: Inputs) -> Any:
    """The numbers for each sample of one input, with the others at their central values."""
    kind, (low, high) = QUESTIONS[key].kind, central.bounds(key)
    if values.min() < low or values.max() > high:
        # It follows another input's samples, beyond any range of its own.
        low, high = float(values.min()), float(values.max())
    if low == high:
        return exact({key: low})[:, np.newaxis] + 0 * values
    if isinstance(kind, Quantity) and kind.whole:
        distinct, place = np.unique(values, return_inverse=True)
        return np.array([exact({key: float(value)}) for value in distinct]).T[:, place]
    nodes = np.cos(np.linspace(0, np.pi, _NODES_PER_INPUT))
    at_nodes = [
        exact({key: min(max(low + (high - low) * (node + 1) / 2, low), high)})
        for node in nodes.tolist()
    ]
    coefficients = np.polynomial.chebyshev.chebfit(nodes, at_nodes, _NODES_PER_INPUT - 1)
    return (
        coefficients.T
        @ np.polynomial.chebyshev.chebvander(
            2 * (values - low) / (high - low) - 1, _NODES_PER_INPUT - 1
        ).T
    )
