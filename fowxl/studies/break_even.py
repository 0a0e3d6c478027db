"""Finds the value of an input that brings a result to a target."""

from collections.abc import Callable, Iterator

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.kinds import Quantity
from fowxl.core.problems import InputError, Problem
from fowxl.model.project import Project
from fowxl.studies.results.measures import Measure, shown
from fowxl.studies.study_tables import label_and_unit, own_values
from fowxl.studies.sweeps import quantity_of
from fowxl.studies.what_ifs import values_at

_OUTWARD_STEPS, _EDGE_HALVINGS, _MOST_REFINEMENTS = 20, 10, 80
_TOLERANCE = 1e-10
# Such as a rounded default makes, as a share of the result.
_SMALL_JUMP = 1e-5


def own_value(project: Project, key: str) -> float | None:
    """The first cell's, if the key names several."""
    value = own_values(project.inputs(), key)[0]
    return None if value is None else float(value)


def break_even(project: Project, what: Measure, key: str, target: float) -> float:
    """The solution nearest the input's own value. Of whole numbers, the first to get there."""
    kind, unit = quantity_of(project, key), label_and_unit(project.inputs(), key)[1]
    gaps: dict[float, float | None] = {}

    def gap(value: float) -> float | None:
        if value not in gaps:
            (outcome,) = values_at(project, what, [{key: value}])
            gaps[value] = None if isinstance(outcome, InputError) else outcome - target
        return gaps[value]

    own = own_value(project, key)
    start = kind.least if own is None else own
    first_step = abs(start) / 20 or (kind.most - kind.least) * 1e-8
    steps = np.geomspace(first_step, max(kind.most - kind.least, first_step), _OUTWARD_STEPS)
    searches = (_outward(gap, kind, start, side * steps) for side in (-1, 1))
    found = (list(filter(None, two)) for two in zip(*searches, strict=True))
    brackets = next(filter(None, found), [])
    reached = [target + each for each in gaps.values() if each is not None]
    if not brackets:
        reason = "no value of it describes a workable farm"
        if reached and min(reached) == max(reached):
            reason = f"it does not move the result '{what.label}'"
        elif reached:
            nearest = shown(min(reached, key=lambda each: abs(each - target)), what.unit)
            wanted = shown(target, what.unit)
            reason = f"no value of it gives {wanted}; the nearest found is {nearest}"
        raise InputError([Problem(reason, key)])
    solutions = (_refined(gap, near, far, kind.whole) for near, far in brackets)
    value = min(solutions, key=lambda each: abs(each - start))
    left = gap(value)
    if left is None or (not kind.whole and abs(left) > _SMALL_JUMP * max(map(abs, reached[:2]))):
        at = shown(value, unit)
        reason = f"the result jumps past the target at {at}, where the design changes"
        raise InputError([Problem(reason, key)])
    return value


def _outward(
    gap: Callable[[float], float | None], kind: Quantity, start: float, steps: Array
) -> Iterator[tuple[float, float] | None]:
    """Ever longer steps to one side. It yields two values once the target lies between."""
    last = start
    for reach in (start, *(start + steps)):
        value = float(np.clip(round(reach) if kind.whole else reach, kind.least, kind.most))
        near, far = last, value
        if (gap(near) is None) != (gap(far) is None):
            # The target may lie just inside the edge of the workable farms.
            good, bad = (near, far) if gap(far) is None else (far, near)
            near = good
            for _ in range(_EDGE_HALVINGS):
                middle = float(round((good + bad) / 2)) if kind.whole else (good + bad) / 2
                good, bad = (good, middle) if gap(middle) is None else (middle, bad)
            far = good
        at_near, at_far = gap(near), gap(far)
        crosses = at_near is not None and at_far is not None and at_near * at_far <= 0
        yield (near, far) if crosses else None
        last = value


def _refined(gap: Callable[[float], float | None], near: float, far: float, whole: bool) -> float:
    """False position, with every other step a halving so that a jump is found too."""
    for step in range(_MOST_REFINEMENTS):
        at_near, at_far = gap(near), gap(far)
        if at_near == 0:
            return near
        if not at_near or not at_far or abs(far - near) <= (1 if whole else _TOLERANCE * abs(far)):
            break
        middle = near + (far - near) * (0.5 if step % 2 or whole else at_near / (at_near - at_far))
        middle = float(round(middle)) if whole else middle
        if (at_middle := gap(middle)) is None or abs(at_middle) < 1e-13 * abs(at_near):
            return middle
        near, far = (middle, far) if at_middle * at_near > 0 else (near, middle)
    return far if whole else min(near, far, key=lambda value: abs(gap(value) or 0))
