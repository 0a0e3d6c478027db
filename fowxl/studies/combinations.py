"""Every combination of some lists of answers, and those on the front of cost against carbon."""

import csv
import io
import math
import pickle
import re
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from fowxl.core.kinds import SHARE, Quantity
from fowxl.core.problems import InputError, Problem, did_you_mean
from fowxl.core.results import SIGNIFICANT, Chart, Heading, Rows
from fowxl.model.lca.tables import ImpactCategory
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import question_of, spelt
from fowxl.model.questionnaire import QUESTIONS
from fowxl.studies.batch.chunks import Plan
from fowxl.studies.batch.workers import in_order
from fowxl.studies.input_errors import accepted
from fowxl.studies.results.measures import measure
from fowxl.studies.study_tables import Exhibit, label_and_unit
from fowxl.studies.sweeps import axis

RESULTS = ("lcoe_per_mwh", "capex", "net_gwh", "gwp")
_MOST_CASES = 1_000_000
# So few at once are each solved in full, and not interpolated.
_CHUNK_ROWS = 200
# Fewer are done before other processes would have started.
_WORTH_WORKERS = 2 * _CHUNK_ROWS


def values_of(project: Project, key: str, typed: Any) -> list[Any]:
    """From "100:900:9" or "semi, spar". Semicolons part a list too, beside decimal commas."""
    kind, text = question_of(key, project.tables).kind, str(typed)
    # A spreadsheet would take 6:9:4 for a time of day.
    if spelt_out := re.fullmatch(r"(?:from )?(.+) to (.+?)(?: in (\d+)(?: steps)?)?", text.strip()):
        text = ":".join(filter(None, spelt_out.groups())) if isinstance(kind, Quantity) else text
    if len(span := text.split(":")) in (2, 3) and isinstance(kind, Quantity):
        return list(axis(project, key, *span).values)
    parts = [each.strip() for each in text.split(";" if ";" in text else ",")]
    if not all(parts):
        raise InputError(
            [Problem("expected a list such as 100,200 or a range such as 100:900:9", key)]
        )
    # A value beyond the limits is a problem of its own rows.
    anything = Quantity(kind.unit, -1e15, 1e15) if isinstance(kind, Quantity) else None
    return [accepted(anything, each, key) if anything else each for each in parts]


def run(
    project: Project,
    lists: Mapping[str, Sequence[Any]],
    workers: int = 1,
    scheduler: str | None = None,
) -> Rows:
    """Each row has its answers, its results, its problem if any, and whether it is on the front."""
    keys = tuple(map(spelt, lists))
    for key in (each for each in keys if each not in QUESTIONS and "." not in each):
        raise InputError([Problem(f"no answer has this key{did_you_mean(key, QUESTIONS)}", key)])
    if not 0 < math.prod(map(len, lists.values())) <= _MOST_CASES or not lists:
        raise InputError(f"A sweep needs lists that give from 1 to {_MOST_CASES:,} combinations.")
    cases = list(product(*lists.values()))
    numbered = [
        (number, [float(x) if type(x) is int else x for x in case])
        for number, case in enumerate(cases)
    ]
    chunks = [numbered[at : at + _CHUNK_ROWS] for at in range(0, len(cases), _CHUNK_ROWS)]
    is_spread = scheduler or (workers > 1 and len(cases) > _WORTH_WORKERS)
    results = RESULTS if "gwp" in project.inputs().column(ImpactCategory.name) else RESULTS[:-1]
    plan = Plan(pickle.dumps(project) if is_spread else project, keys, results, together=True)
    texts = (done.text for done in in_order(plan, chunks, workers, scheduler))
    lines = (line for text in texts for line in csv.reader(io.StringIO(text)))
    rows: Rows = []
    for case, (*cells, error, _) in zip(cases, lines, strict=True):
        numbers = [float(each) if each else None for each in cells[len(keys) :]]
        rows.append([*case, *[*numbers, None][: len(RESULTS)], error.partition(": ")[2] or None])
    lcoes, carbons = np.array([(row[len(keys)], row[-2]) for row in rows], dtype=float).T
    front = on_front(lcoes, carbons).tolist()
    return [[*row, is_on] for row, is_on in zip(rows, front, strict=True)]


def on_front(lcoes: Any, carbons: Any) -> Any:
    """Where no other row has both a lower LCOE and less carbon."""
    order = np.argsort(lcoes)
    least_so_far = np.append(np.inf, np.fmin.accumulate(carbons[order]))
    return ~(least_so_far[np.searchsorted(lcoes[order], lcoes)] < carbons) & ~np.isnan(lcoes)


def exhibits(project: Project, keys: list[str], rows: Rows, name: str = "") -> list[Exhibit]:
    """The table, and the chart of its front."""
    inputs, columns = project.inputs(), []
    for key in map(spelt, keys):
        label, unit = label_and_unit(inputs, key)
        is_number = isinstance(question_of(key, project.tables).kind, Quantity)
        decimals = 2 if unit == SHARE else SIGNIFICANT
        columns.append(Heading(label, unit, decimals if is_number else None))
    figures = [measure(each, project).heading() for each in RESULTS[:-1]]
    carbon = Heading("Carbon, after credits", "kg CO2e/MWh", 2)
    headings = (*columns, *figures, carbon, Heading("On the front"), Heading("Problem"))
    listed = [[*row[:-2], "yes" * row[-1] or None, row[-2]] for row in rows]
    note = "On the front: no other row has both a lower LCOE and less carbon."
    title, suffix = name or "Combinations", f"_{name}" * bool(name)
    table = Exhibit(
        f"combinations{suffix}", title, headings, listed, notes=(note,), sheet="Combinations"
    )
    built = (row for row in rows if row[-3] is not None)
    points = [[x[-3], *([x[len(keys)], None] if x[-1] else [None, x[len(keys)]])] for x in built]
    series, title = ("On the front", "Others"), f"{name}: " * bool(name) + "LCOE against carbon"
    chart = Chart("scatter", title, series, value_title=f"LCOE ({figures[0].unit})")
    axes = (carbon, *(figures[0]._replace(label=each) for each in series))
    charts = (chart,) * bool(points)
    return [
        table,
        Exhibit(f"front{suffix}", title, axes, points, charts, sheet="Front", is_for_charts=True),
    ]
