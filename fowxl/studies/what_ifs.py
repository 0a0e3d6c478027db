"""Runs what-if cases. Those that differ only in numbers go through the model together."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from fowxl.core.arithmetic.operations import SUSPECTS
from fowxl.core.kinds import Quantity
from fowxl.core.problems import InputError
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import cell_key
from fowxl.model.questionnaire import QUESTIONS, ProjectInputs
from fowxl.studies.results import Results, assess
from fowxl.studies.results.measures import Measure, not_applicable
from fowxl.studies.study_tables import plain_cell
from fowxl.studies.uncertainty.uncertain_model import BLOCK_CASES

Case: TypeAlias = Mapping[str, Any]
Values: TypeAlias = tuple[Any, ...]


def one_case(project: Project, case: Case) -> Results:
    """Refuses a case that some formula in the workbook cannot follow."""
    results = assess(project.replace(**case))
    if case and results.outcome.inputs.unfollowed:
        raise InputError(results.outcome.inputs.unfollowed)
    return results


def reading(*measures: Measure) -> Callable[[Results], Values]:
    return lambda results: tuple(each.read(results.outcome) for each in measures)


@dataclass
class Runner:
    project: Project
    read: Callable[[Results], Values]
    # Whether `read` takes many cases at once.
    together: bool = True
    # Takes the place of `one_case` for a case that runs alone.
    alone: Callable[[Case], Results] | None = None
    # Whether each case's values end with its warnings.
    with_warnings: bool = False

    def run(self, cases: Sequence[Case]) -> list[Values | InputError]:
        """A bad case has its error in its place."""
        numeric = {key for key in {key for case in cases for key in case} if self._can_vary(key)}
        groups: dict[Any, list[int]] = defaultdict(list)
        for index, case in enumerate(cases):
            fixed = tuple(
                key if key in numeric and type(value) in (int, float) else (key, type(value), value)
                for key, value in case.items()
            )
            groups[fixed if self.together else index].append(index)
        waiting = [
            group[start : start + BLOCK_CASES]
            for group in groups.values()
            for start in range(0, len(group), BLOCK_CASES)
        ]
        done: dict[int, Values | InputError] = {}
        while waiting:
            block = waiting.pop()
            first = cases[block[0]]
            keys = [key for key in first if key in numeric and type(first[key]) in (int, float)]
            columns = {key: np.array([cases[i][key] for i in block], dtype=float) for key in keys}
            arrays = {key: column for key, column in columns.items() if np.ptp(column) != 0}
            SUSPECTS.set(None)
            try:
                done.update(zip(block, self._values(first, arrays, len(block)), strict=True))
            except InputError as error:
                waiting += _split(block) if arrays else []
                done.update({} if arrays else dict.fromkeys(block, error))
        return [done[index] for index in range(len(cases))]

    def _can_vary(self, key: str) -> bool:
        if key in QUESTIONS:
            return isinstance(QUESTIONS[key].kind, Quantity)
        return cell_key(key, self.project.tables).can_vary

    def _values(self, first: Case, arrays: Case, count: int) -> list[Values]:
        if any(value in (None, "") for value in first.values()):
            raise InputError("A what-if value is blank.")
        case = {**first, **arrays}
        results = self.alone(case) if self.alone and not arrays else one_case(self.project, case)
        columns = [
            value.tolist() if isinstance(value, np.ndarray) else [plain_cell(value)] * count
            for value in self.read(results)
        ]
        if self.with_warnings:
            columns.append(_warnings_by_case(results.outcome.inputs, count))
        return list(zip(*columns, strict=True))


def _warnings_by_case(inputs: ProjectInputs, count: int) -> list[list[str]]:
    found: list[list[str]] = [[] for _ in range(count)]
    for warning, cases in inputs.warned_cases.items():
        is_by_case = np.shape(cases) == (count,)
        for index in np.flatnonzero(cases).tolist() if is_by_case else range(count):
            found[index].append(warning)
    return found


def _split(block: list[int]) -> list[list[int]]:
    """Apart from the good cases, if the failed check tells which they are; else in halves."""
    suspects = SUSPECTS.get()
    if np.shape(suspects) != (len(block),) or suspects.all() or not suspects.any():
        suspects = np.arange(len(block)) < len(block) // 2
    return [np.array(block)[part].tolist() for part in (suspects != 0, suspects == 0)]


def values_at(project: Project, what: Measure, cases: Sequence[Case]) -> list[float | InputError]:
    outcomes = Runner(project, reading(what)).run(cases)
    if any(each == (None,) for each in outcomes):
        raise not_applicable(what)
    none = InputError(f"{what.label} does not exist there")
    return [x if isinstance(x, InputError) else none if np.isnan(x[0]) else x[0] for x in outcomes]
