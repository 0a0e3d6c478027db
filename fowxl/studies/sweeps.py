"""Steps inputs through ranges. Unlike a sample, each step has its farm designed anew."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fowxl.core.chart_style import COLOURS
from fowxl.core.kinds import SHARE, Quantity
from fowxl.core.problems import InputError, Problem
from fowxl.core.results import SIGNIFICANT, Chart, Heading, Rows
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import question_of, spelt
from fowxl.model.questionnaire import QUESTIONS
from fowxl.model.study_inputs.tables import MOST_STEPS
from fowxl.studies.input_errors import accepted
from fowxl.studies.results import assess
from fowxl.studies.results.measures import Measure, not_applicable, shown
from fowxl.studies.study_tables import Exhibit, label_and_unit, own_values
from fowxl.studies.what_ifs import Case, values_at

USUAL_STEPS = 11
# von Schlanbusch (2022), Figure 5.9.
_SPIDER_RANGES = {
    "turbine_count": (5, 250),
    "distance_to_port_km": (0, 500),
    "water_depth_m": (0, 500),
    "wake_loss": (0, 0.2),
    "lifetime_years": (20, 30),
    "capacity_factor": (0.4, 0.6),
}
_TABLE_29 = {
    "turbine_price_per_mw": (1.1e6, 1.3e6, 1.5e6, 1.7e6),
    "distance_to_shore_km": (30, 65, 90, 200),
    "lifetime_years": (15, 20, 25, 30),
    "discount_rate": (0.06, 0.08, 0.1, 0.12),
}


class Axis(NamedTuple):
    key: str
    values: tuple[float, ...]


def quantity_of(project: Project, key: str) -> Quantity:
    if not isinstance(kind := question_of(key, project.tables).kind, Quantity):
        raise InputError([Problem("this input is no number; try its options as scenarios", key)])
    if key not in QUESTIONS and len(set(own_values(project.inputs(), key))) > 1:
        raise InputError([Problem("these cells differ, so name fewer rows", key)])
    return kind


def axis(project: Project, key: str, start: object, end: object, steps: object = None) -> Axis:
    kind = quantity_of(project, key := spelt(key))
    count = accepted(Quantity("steps", 2, MOST_STEPS, whole=True), steps or USUAL_STEPS, key)
    values = np.linspace(accepted(kind, start, key), accepted(kind, end, key), int(count))
    rounded = values.round() if kind.whole else [float(f"{value:.15g}") for value in values]
    return Axis(key, tuple(dict.fromkeys(map(float, rounded))))


def _stepped(
    project: Project, what: Measure, name: str, cases: Sequence[Case]
) -> tuple[list[float | None], list[str]]:
    """The result of each case; and why some have none, or none moves it."""
    outcomes, remarks = values_at(project, what, cases), []
    if errors := [each for each in outcomes if isinstance(each, InputError)]:
        steps = f"{len(errors)} of {len(outcomes)} steps"
        remarks.append(f"{name}: no result at {steps} ({errors[0].problems[0]}).")
    elif len(outcomes) > 1 and len(set(outcomes)) == 1:
        remarks.append(f"{name} does not move this result here; other answers may replace it.")
    return [None if isinstance(each, InputError) else each for each in outcomes], remarks


def _in_a_sentence(label: str) -> str:
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def _change(number: float | None, base: float | None) -> float | None:
    return (number - base) / abs(base) if base and number is not None else None


def sweep(project: Project, what: Measure, along: Axis, across: Axis | None = None) -> Exhibit:
    inputs = project.inputs()
    label, unit = label_and_unit(inputs, along.key)
    title, columns = f"{what.label} by {_in_a_sentence(label)}", [what.heading(finer=1)]
    others: list[dict[str, float]] = [{}]
    if across:
        if across.key == along.key:
            raise InputError([Problem("a sweep needs two different inputs", along.key)])
        other_label, other_unit = label_and_unit(inputs, across.key)
        title = f"{title} and {_in_a_sentence(other_label)}"
        names = [shown(value, other_unit) for value in across.values]
        names = names if len(set(names)) == len(names) else [f"{v:.15g}" for v in across.values]
        columns = [what.heading(name, 1) for name in names]
        others = [{across.key: value} for value in across.values]
    cases = [{along.key: value, **other} for value in along.values for other in others]
    label = f"{label}, as input" if label == what.label else label
    numbers, notes = _stepped(project, what, label, cases)
    rows = [
        [value, *numbers[row * len(others) : (row + 1) * len(others)]]
        for row, value in enumerate(along.values)
    ]
    is_whole = all(value.is_integer() for value in along.values) and unit != SHARE
    decimals = 0 if is_whole else 2 if unit == SHARE else SIGNIFICANT
    series = tuple(each.label for each in columns[:: -(-len(columns) // len(COLOURS))])
    headings = (Heading(label, unit, decimals), *columns)
    chart = Chart("line", title, series, value_title=what.titled)
    return Exhibit("sweep", title, headings, rows, (chart,), tuple(notes), sheet="Sweeps")


def spider(project: Project, what: Measure) -> Exhibit:
    inputs, headings, columns = project.inputs(), [], []
    notes = ["As in von Schlanbusch (2022), Figure 5.9: the change from each range's low end."]
    for key, (start, end) in _SPIDER_RANGES.items():
        kind, (label, unit) = quantity_of(project, key), label_and_unit(inputs, key)
        values = np.linspace(start, end, USUAL_STEPS).clip(kind.least, kind.most)
        values = values.round() if kind.whole else values
        numbers, remarks = _stepped(project, what, label, [{key: x} for x in values.tolist()])
        first = next(filter(None, numbers), None)
        columns.append([_change(number, first) for number in numbers])
        span = f"{shown(values[0], unit).removesuffix(unit).strip()} to {shown(values[-1], unit)}"
        headings.append(Heading(f"{label}, {span}", SHARE, 1))
        notes += remarks
    title = f"Spider chart: {what.label}"
    chart = Chart("line", title, tuple(each.label for each in headings), value_title="Change")
    headings.insert(0, Heading("Share of the range", SHARE, 0))
    shares = np.linspace(0, 1, USUAL_STEPS).tolist()
    rows = [list(row) for row in zip(shares, *columns, strict=True)]
    return Exhibit("spider", title, tuple(headings), rows, (chart,), tuple(notes), sheet="Spider")


def key_parameters(project: Project, what: Measure) -> Exhibit:
    if (base := what.read(assess(project).outcome)) is None:
        raise not_applicable(what)
    rows: Rows = []
    notes = [
        f"The values of LIFES50+ D2.2 Table 29. As it is, the farm gives {shown(base, what.unit)}."
    ]
    for key, listed in _TABLE_29.items():
        label, unit = label_and_unit(project.inputs(), key)
        values = [each * (project.currency_per_eur if "price" in key else 1.0) for each in listed]
        numbers, remarks = _stepped(project, what, label, [{key: value} for value in values])
        for value, number in zip(values, numbers, strict=True):
            rows.append([f"{label}: {shown(value, unit)}", number, _change(number, base)])
        notes += remarks
    title = f"Key parameters: {what.label}"
    columns = (Heading("Case"), what.heading(finer=1), Heading("Change", SHARE, 1))
    charts = (Chart("bar", title, ("Change",)),)
    return Exhibit("key_parameters", title, columns, rows, charts, tuple(notes), "Key parameters")
