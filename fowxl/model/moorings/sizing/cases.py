"""Lets the sizing, which is ordinary code, take part in what-ifs, samples and traces.

A few cases are each sized. Many are interpolated between some of them.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array, Number, Traced, plain
from fowxl.core.arithmetic.operations import SUSPECTS
from fowxl.core.arithmetic.surrogate import nearest, over_cases
from fowxl.model.energy.depths import depth_shares
from fowxl.model.moorings.questions import MooringInputs
from fowxl.model.moorings.sizing.brief import Brief, brief_of
from fowxl.model.moorings.sizing.design import Design, NothingPassesError, mass_t
from fowxl.model.moorings.sizing.site_design import site_design
from fowxl.model.site.tables import LeasePoint

LENGTH, MASS, ANCHOR = "Length of {} in a line", "Mass of {} in a line", "Mass of a {}"
GROWTH, SETTING, RADIUS = "Growth of the hull", "Time to set an anchor", "Radius of the anchors"
OFFSET, TENSION, SAFETY = "Largest offset", "Peak tension", "Safety factor of a line"
WAVES, USED = "Waves of the sizing", "Most that a limit is used"
_UNITS = {
    "Waves": "m",
    "Length": "m",
    "Mass": "t",
    "Time": "h",
    "Radius": "m",
    "Largest": "m",
    "Peak": "kN",
}
# Beyond so many cases, they are interpolated: for samples, and for what-ifs.
_MOST_SAMPLED, _MOST_EXACT = 12, 250
# A batch of thousands of sites trades a few hundredths of a per cent for time.
_THOUSANDS, _AMONG_THOUSANDS = 2000, 100
_SOURCE = "quasi-static sizing"


class Sized(NamedTuple):
    """The brief and design are those of the first case; the numbers, of all."""

    brief: Brief
    design: Design
    numbers: dict[str, Number]


def sized(inputs: MooringInputs) -> Sized:
    return inputs.once("sizing", lambda: _sized(inputs))


def _leaves(tree: Any) -> Iterator[Any]:
    for each in tree:
        if isinstance(each, tuple):
            yield from _leaves(each)
        else:
            yield each


def _mapped(tree: Any, change: Callable[[Any], Any]) -> Any:
    parts = [_mapped(x, change) if isinstance(x, tuple) else change(x) for x in tree]
    return tree._make(parts) if hasattr(tree, "_make") else tuple(parts)


def _sized(inputs: MooringInputs) -> Sized:
    brief = brief_of(inputs)
    traced = tuple(each for each in _leaves(brief) if type(each) is Traced)
    brief = _mapped(brief, plain) if traced else brief
    if shares := depth_shares(inputs):
        briefs = (_at_depth(inputs, brief, depth_m) for depth_m, _ in shares)
        found = _of_the_farm([_of_brief(inputs, x) for x in briefs], [x for _, x in shares])
    else:
        found = _of_brief(inputs, brief)
    for label, value in found.numbers.items() if traced else ():
        unit = _UNITS.get(label.split()[0], "")
        found.numbers[label] = Traced(value, "computed", traced, label, unit, _SOURCE)
    return found


def _of_brief(inputs: MooringInputs, brief: Brief) -> Sized:
    arrays = [each for each in _leaves(brief) if type(each) is np.ndarray]
    try:
        return _many(inputs, brief, arrays) if arrays else _one(brief)
    except NothingPassesError as error:
        key, reason = error.args
        if key == "water_depth_m" and depth_shares(inputs):
            message = f"in the {brief.depth_m:,.0f} m that the soundings give, {reason}"
            raise inputs.table_refusal(LeasePoint, message) from None
        raise inputs.refusal(key, reason) from None


def _at_depth(inputs: MooringInputs, brief: Brief, depth_m: float) -> Brief:
    """The limits follow the depth as their formulas do. The hull is the same for all."""
    mean, own = inputs.unsampled_with(), inputs.unsampled_with(water_depth_m=depth_m)
    offset_m = brief.limits.offset_m * own.offset_limit_m / mean.offset_limit_m
    return brief._replace(
        depth_m=depth_m,
        limits=brief.limits._replace(offset_m=offset_m),
        end_chain_m=brief.end_chain_m * own.taut_chain_m / mean.taut_chain_m,
    )


def _of_the_farm(by_depth: list[Sized], shares: list[float]) -> Sized:
    """Mean quantities and the worst figures, with the design of the commonest depth."""
    numbers = {}
    for label in dict.fromkeys(label for each in by_depth for label in each.numbers):
        values = np.broadcast_arrays(*(each.numbers.get(label, 0.0) for each in by_depth))
        if label in (RADIUS, OFFSET, TENSION, USED, SAFETY):
            whole = np.min(values, axis=0) if label == SAFETY else np.max(values, axis=0)
        else:
            whole = np.dot(shares, values)
        numbers[label] = whole if whole.ndim else float(whole)
    return by_depth[int(np.argmax(shares))]._replace(numbers=numbers)


def _one(brief: Brief) -> Sized:
    design = site_design(brief)
    numbers = {
        GROWTH: design.hull.structure_t / brief.hull.structure_t if brief.hull.structure_t else 1.0,
        SETTING: design.anchor.setting_hours,
        RADIUS: design.anchor_radius_m,
        OFFSET: design.offset_m,
        TENSION: math.hypot(*design.peak) / 1000,
        SAFETY: design.safety_factor,
        WAVES: brief.storm.wave_m,
        USED: max(design.used.values()),
        ANCHOR.format(design.anchor.anchor): design.anchor_t,
    }
    for section in design.sections:
        for form, value in ((LENGTH, section.length_m), (MASS, mass_t(section))):
            label = form.format(section.material.name)
            numbers[label] = numbers.get(label, 0.0) + value
    return Sized(brief, design, {label: float(value) for label, value in numbers.items()})


def _many(inputs: MooringInputs, brief: Brief, arrays: list[Array]) -> Sized:
    distinct, firsts, which = np.unique(arrays, axis=1, return_index=True, return_inverse=True)
    done: dict[int, Sized] = {}

    def numbers_of(cases: list[int]) -> list[dict[str, float]]:
        failed: dict[int, NothingPassesError] = {}
        for case in cases:
            try:
                done[case] = _one(_mapped(brief, partial(_element, firsts[case])))
            except NothingPassesError as error:
                failed[case] = error
        if failed:
            is_failed = np.isin(cases, list(failed))
            SUSPECTS.set(is_failed[nearest(distinct, cases)][which.ravel()])
            raise next(iter(failed.values()))
        return [done[case].numbers for case in cases]

    most = _MOST_EXACT if inputs is inputs.central else _MOST_SAMPLED
    most = min(most, _AMONG_THOUSANDS) if distinct.shape[1] > _THOUSANDS else most
    numbers = over_cases(distinct, numbers_of, most)
    first = done.get(which.item(0)) or next(iter(done.values()))
    return first._replace(numbers={label: x[which.ravel()] for label, x in numbers.items()})


def _element(at: int, number: Any) -> Any:
    return number.item(at) if type(number) is np.ndarray else number
