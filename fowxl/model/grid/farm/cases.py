"""Lets the farm's solver, which is ordinary code, take part in what-ifs, samples and traces.

A range of what-ifs is solved case by case. Samples and thousands of sites are too many for that,
and are interpolated.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Mapping
from functools import cache, partial
from typing import Any, TypeVar

import numpy as np

from fowxl.core.arithmetic import Number, Traced, plain
from fowxl.core.arithmetic.surrogate import by_parts
from fowxl.core.reuse import Noted, Worked, recalled
from fowxl.model.grid.farm.interpolation import interpolated
from fowxl.model.grid.farm.solver import SolvedFarm, design_of, solve_farm
from fowxl.model.grid.network import Network
from fowxl.model.grid.questions import GridInputs

Result = TypeVar("Result")

_MOST_SOLVED_CASES = 2000
# Shares of each number. The power moves the LCOE in step; the others by a twentieth at most.
_POWER_TOLERANCE, _TOLERANCE = 5e-4, 1e-2
_LEAST_PROBES = 64
# The solver asks only whether these are blank.
_GIVEN_OR_NOT = ("capacity_factor", "grid_loss")
# Of the farm's numbers, by a word of their labels.
_UNITS = {"loss": "%", "Share": "%", "length": "m", "mass": "t", "euros": "EUR"}
_UNITS |= {"Reactor": "Mvar", "power": "MW"}
_MOVING_KEYS = (
    "layout_rows",
    "layout_orientation_deg",
    "turbine_spacing_diameters",
    "row_spacing_diameters",
    "rotor_diameter_m",
)
_SIZING_KEYS = (
    "distance_to_shore_km",
    "array_voltage_kv",
    "offshore_substation_count",
    "most_turbines_per_string",
    "power_factor",
    "cable_current_margin",
)


class _Case(GridInputs):
    """One plain set of values out of inputs that may be arrays or traces. It notes what is read."""

    def __init__(
        self, source: GridInputs, index: int = 0, given: Mapping[str, float] | None = None
    ) -> None:
        self.noted_tables = Noted(source.tables)
        super().__init__(source.answers, self.noted_tables)
        self.questionnaire = source.questionnaire
        self._source, self._index, self._given = source, index, given or {}
        self.read: dict[str, Any] = {}

    def answer(self, key: str) -> Any:
        if key not in self.read:
            value = self._given[key] if key in self._given else plain(self._source.answer(key))
            value = 0.5 if key in _GIVEN_OR_NOT and value is not None else value
            self.read[key] = float(value[self._index]) if isinstance(value, np.ndarray) else value
        return self.read[key]


_designs: deque[Worked[Network | None]] = deque(maxlen=8)
_farms: deque[Worked[SolvedFarm]] = deque(maxlen=64)


def _remembered(
    recent: deque[Worked[Result]], case: _Case, work: Callable[[_Case], Result], basis: Any = None
) -> Worked[Result]:
    """The work is done again only if something that it read has changed."""
    if not (known := recalled(recent, case, basis)):
        case.read, case.noted_tables.read = {}, {}
        known = Worked(work(case), basis, case.read, {}, case.noted_tables.read, case.warnings)
        recent.appendleft(known)
    return known


def _design(case: _Case) -> Worked[Network | None]:
    return _remembered(_designs, case, design_of)


def _farm(case: _Case, design: Network | None) -> Worked[SolvedFarm]:
    return _remembered(_farms, case, partial(solve_farm, design=design), design)


def solved(inputs: GridInputs) -> tuple[SolvedFarm, dict[str, Number]]:
    """The farm of the first or central case, and its numbers in the kind that the inputs have."""
    central = inputs.central
    design = _design(_Case(central))
    first = _farm(_Case(central), design.result)
    for warning in first.warnings:
        inputs.warn(warning)
    if inputs is not central:
        _warn_of_fixed_design(inputs, design)
    farm, keys = first.result, first.values | design.values if inputs is central else first.values
    values = {key: inputs.answer(key) for key in keys if key not in _GIVEN_OR_NOT}
    if traced := tuple(value for value in values.values() if isinstance(value, Traced)):
        return farm, {
            label: Traced(value, "computed", traced, label, _unit(label), "wind, layout and grid")
            for label, value in farm.numbers.items()
        }
    arrays = {key: value for key, value in values.items() if isinstance(value, np.ndarray)}
    if not arrays:
        return farm, farm.numbers
    if inputs is not central:
        return farm, _sampled(inputs, design, farm.numbers, arrays)
    return farm, _case_by_case(inputs, arrays, [key for key in arrays if key in design.values])


def _unit(label: str) -> str:
    return next((unit for word, unit in _UNITS.items() if word in label), "")


def _case_by_case(
    inputs: GridInputs, arrays: dict[str, Any], designing: list[str]
) -> dict[str, Number]:
    # Another case may take a branch that reads more, so every range tells the cases apart.
    ranges = [each.value for each in inputs.answers.values() if isinstance(each.value, np.ndarray)]
    cases, firsts, which = np.unique(
        np.array([*ranges, *arrays.values()]), axis=1, return_index=True, return_inverse=True
    )

    def design(at: int) -> Network | None:
        return _design(_Case(inputs, firsts[at])).result

    def solve(indices: list[int]) -> list[dict[str, float]]:
        return [_farm(_Case(inputs, firsts[at]), design(at)).result.numbers for at in indices]

    if len(firsts) <= _MOST_SOLVED_CASES:
        each = solve(list(range(len(firsts))))
        labels = [label for label in each[0] if all(label in one for one in each)]
        return {label: np.array([one[label] for one in each])[which.ravel()] for label in labels}
    parts = _of_one_design(
        np.array([arrays[key][firsts] for key in designing]), design, len(firsts)
    )
    numbers = by_parts(parts, cases[len(ranges) :], solve, _tolerance)
    return {label: values[which.ravel()] for label, values in numbers.items()}


def _tolerance(label: str) -> float:
    return _POWER_TOLERANCE if label == "Mean power of the farm" else _TOLERANCE


def _of_one_design(
    designing: Any, design: Callable[[int], Network | None], count: int
) -> list[Any]:
    """The cases, by their choice of cables and nodes. Between two alike in one input, all are."""

    @cache
    def choices(at: int) -> Hashable:
        network = design(at) or Network((), ())
        return tuple((x.start, x.end, x.cable.name, x.circuits) for x in network.links)

    if not len(designing):
        return [np.arange(count)]
    distinct = [len(np.unique(row)) for row in designing]
    order, leader = np.lexsort(designing[np.argsort(distinct)]), int(np.argmax(distinct))
    others = np.delete(designing[:, order], leader, axis=0)
    changes = np.cumsum(np.diff(others, axis=1, prepend=others[:, :1]).any(axis=0))
    parts, spans = defaultdict(list), [(0, count)]
    while spans:
        start, end = spans.pop()
        is_steady = changes[start] == changes[end - 1] and end - start <= count // _LEAST_PROBES + 1
        if is_steady and choices(order[start]) == choices(order[end - 1]):
            parts[choices(order[start])].append(order[start:end])
        else:
            spans += [(start, (start + end) // 2), ((start + end) // 2, end)]
    return [np.concatenate(each) for each in parts.values()]


def _sampled(
    inputs: GridInputs,
    design: Worked[Network | None],
    base: dict[str, float],
    samples: dict[str, Any],
) -> dict[str, Number]:
    """The samples share one design, unless they move the turbines."""

    def exact(given: Mapping[str, float]) -> dict[str, float]:
        network, moving = design.result, {k: v for k, v in given.items() if k in _MOVING_KEYS}
        if moving:
            network = _design(_Case(inputs.central, given=moving)).result
        return _farm(_Case(inputs.central, given=given), network).result.numbers

    if "turbine_count" in samples and np.ptp(samples["turbine_count"]):
        message = "a layout has a fixed number of turbines; clear its range"
        raise inputs.refusal("turbine_count", message)
    return interpolated(inputs, exact, base, samples)


def _warn_of_fixed_design(inputs: GridInputs, design: Worked[Network | None]) -> None:
    for key in (each for each in _SIZING_KEYS if each in design.values):
        if np.ptp(inputs.answer(key)):
            message = "its samples all keep the grid that is designed for the answer itself."
            inputs.warn(str(inputs.problem(key, message)))
