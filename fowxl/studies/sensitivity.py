"""Which uncertain inputs matter: the tornado, and Sobol's indices."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.kinds import SHARE
from fowxl.core.results import Chart, Heading, Rows, headings
from fowxl.model.project import Project
from fowxl.studies.results.measures import Measure, shown
from fowxl.studies.results.swings import NOISE, at_quantiles, swings_of
from fowxl.studies.study_tables import Exhibit, label_and_unit
from fowxl.studies.uncertainty.uncertain_model import UncertainModel

SOBOL_POINTS = 2048
_CHARTED = 14
_RESAMPLES = 100


def tornado(project: Project, what: Measure) -> Exhibit:
    model = UncertainModel(project)
    swings, rows = swings_of(model, what), []
    for key, results in swings.results.items():
        label, unit = label_and_unit(model.central, key)
        values = (shown(each, unit) for each in swings.inputs[key].tolist())
        rows.append([label, *values, *(results - swings.base).tolist(), key])
    changes = ("Change at low", "Change at high")
    of_changes = (what.heading(label, 1) for label in changes)
    columns = (*headings("Input", "Low", "High"), *of_changes, Heading("Key"))
    title = f"What moves the result: {what.label}"
    base = f"Change from {shown(swings.base, what.unit)}"
    chart = Chart("bar", title, changes, arrangement="overlaid", value_title=base)
    note = (
        "One input at a time goes to the ends of its range, with the design unchanged. A "
        "normal or lognormal one goes to its 5th and 95th percentiles."
    )
    title = f"Tornado: {what.label}"
    return Exhibit("tornado", title, columns, rows, (chart,), (note,), "Tornado", _CHARTED)


class Indices(NamedTuple):
    first: Array
    total: Array
    first_error: Array
    total_error: Array


def sobol_indices(
    function: Callable[[Array], Array], count: int, points: int, seed: int
) -> Indices:
    """As Saltelli et al. (2010) estimate them. `function` takes a row of quantiles per input."""
    from scipy.stats import qmc

    one, other = np.split(qmc.Sobol(2 * count, rng=seed).random(points).T, 2)
    mixed = [np.where(np.arange(count)[:, None] == index, other, one) for index in range(count)]
    values = function(np.hstack([one, other, *mixed])).reshape(count + 2, points)
    values = values - values[:2].mean()

    def estimate(rows: Array) -> Array:
        changes = rows[2:] - rows[0]
        indices: Array = np.array([rows[1] * changes, changes**2 / 2]).mean(axis=2) / rows[:2].var()
        return indices

    random = np.random.default_rng(seed)
    picks = (random.integers(points, size=points) for _ in range(_RESAMPLES))
    resampled = [estimate(values[:, each]) for each in picks]
    return Indices(*estimate(values), *np.std(resampled, axis=0))


def sobol(project: Project, what: Measure) -> Exhibit:
    model = UncertainModel(project)
    swings_of(model, what)
    # An input that moves nothing alone may still act together with another.
    keys = [key for key, x in model.drawn.items() if np.ptp(model.central.bounds(key)) or np.ptp(x)]
    run = partial(at_quantiles, model, what, keys)
    indices = np.transpose(sobol_indices(run, len(keys), SOBOL_POINTS, int(project.seed))).tolist()
    rows: Rows = [
        [label_and_unit(model.central, key)[0], first, first_error, total, total_error, key]
        for key, (first, total, first_error, total_error) in zip(keys, indices, strict=True)
        if total > NOISE
    ]
    rows.sort(key=lambda row: -row[3])
    labels = ("Alone", "Error alone", "With interactions", "Error with interactions")
    notes = [
        f"Each input's share of the variance: its first-order and total index, from "
        f"{SOBOL_POINTS:,} points of a Sobol sequence, with bootstrapped standard errors."
    ]
    if model.drivers.correlated:
        notes.append("The indices need independent inputs, so the correlations are left out.")
    title = f"Sobol indices: {what.label}"
    columns = (Heading("Input"), *headings(*labels, unit=SHARE, decimals=1), Heading("Key"))
    chart = Chart("bar", f"Share of the variance: {what.label}", labels[::2], least=0)
    return Exhibit("sobol", title, columns, rows, (chart,), tuple(notes), "Sobol", _CHARTED)
