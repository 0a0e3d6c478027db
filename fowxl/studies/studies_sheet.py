"""Runs the sweeps and break-evens that the Studies sheet lists."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from fowxl.core.inputs import Typed
from fowxl.core.kinds import Quantity
from fowxl.core.problems import InputError
from fowxl.core.results import SIGNIFICANT, headings
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import spelt
from fowxl.model.study_inputs.tables import ListedBreakEven, ListedSweep, ListedValues
from fowxl.studies import combinations
from fowxl.studies.break_even import break_even, own_value
from fowxl.studies.input_errors import accepted, blaming
from fowxl.studies.results.measures import Measure, measure, shown
from fowxl.studies.study_tables import Exhibit, label_and_unit
from fowxl.studies.sweeps import axis, sweep

_VALUES = headings("Break-even", "As it is", decimals=SIGNIFICANT)
_BREAK_EVEN_HEADINGS = (*headings("Input", "Goal"), *_VALUES, *headings("Unit", "Remark"))


def _rows(project: Project, table: type[Typed]) -> list[Typed]:
    inputs = project.inputs()
    if not (rows := inputs.rows(table)):
        raise inputs.table_refusal(table, "it is empty; fill in a row")
    return rows


def listed_sweeps(project: Project) -> list[Exhibit]:
    exhibits, lists = [], defaultdict[str, dict[str, list[Any]]](dict)
    for each in project.inputs().rows(ListedValues):
        with blaming(project, "combinations", each.index):
            key = spelt(each.input)
            lists[each.sweep][key] = combinations.values_of(project, key, each.values)
    for row in project.inputs().rows(ListedSweep) if lists else _rows(project, ListedSweep):
        with blaming(project, "sweeps", row.index):
            along = axis(project, row.input, row.start, row.end, row.steps)
            second = (row.other, row.other_start, row.other_end, row.other_steps)
            if row.other is None and any(each is not None for each in second):
                raise InputError("it has a second range, but names no other input")
            across = axis(project, row.other, *second[1:]) if row.other else None
            exhibit = sweep(project, measure(row.result, project), along, across)
        exhibits.append(replace(exhibit, key=f"sweep_{row.index + 1}"))
    for name, given in lists.items():
        rows = combinations.run(project, given)
        exhibits += combinations.exhibits(project, list(given), rows, name)
    return exhibits


def listed_break_evens(project: Project) -> list[Exhibit]:
    rows = []
    for row in _rows(project, ListedBreakEven):
        with blaming(project, "break_evens", row.index):
            what, key = measure(row.result, project), spelt(row.input)
            target = target_for(what, row.target)
            label_and_unit(project.inputs(), key)
        try:
            value = break_even(project, what, key, target)
            rows.append(_solution(project, what, key, target, value))
        except InputError as error:
            rows.append(_solution(project, what, key, target, None, error.problems[0].message))
    return [_break_evens(rows)]


def one_break_even(project: Project, what: Measure, key: str, typed_target: Any) -> Exhibit:
    target = target_for(what, typed_target)
    value = break_even(project, what, key, target)
    return _break_evens([_solution(project, what, key, target, value)])


def target_for(what: Measure, typed: Any) -> float:
    return float(accepted(Quantity(what.unit, -1e15, 1e15), typed, "target"))


def _solution(
    project: Project, what: Measure, key: str, target: float, value: float | None, remark: str = ""
) -> list[Any]:
    label, unit = label_and_unit(project.inputs(), key)
    goal = f"{what.label} of {shown(target, what.unit)}"
    return [label, goal, value, own_value(project, key), unit.replace("%", "share"), remark]


def _break_evens(rows: list[list[Any]]) -> Exhibit:
    return Exhibit("break_even", "Break-evens", _BREAK_EVEN_HEADINGS, rows, sheet="Break-evens")
