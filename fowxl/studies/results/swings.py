"""How far each uncertain input, alone, moves a result."""

from textwrap import shorten
from typing import NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.problems import InputError
from fowxl.core.results import PER_MWH, Heading, ResultTable, Rows, headings
from fowxl.model.project.uncertain_inputs import BELL_SHAPES
from fowxl.model.tabs import DASHBOARD_TAB
from fowxl.studies.results.measures import LCOE, Measure, measure, not_applicable
from fowxl.studies.results.sampled_outcome import SampledOutcome
from fowxl.studies.uncertainty.uncertain_model import BLOCK_CASES, UncertainModel

_BELL_QUANTILES = (0.05, 0.95)
# Rounding alone moves a result by this share.
NOISE = 1e-11
_MAIN_DRIVERS, _LONGEST_LABEL = 8, 34


class Swings(NamedTuple):
    base: float
    # By key: the input's two values, and the result at each.
    inputs: dict[str, Array]
    results: dict[str, Array]


def at_quantiles(model: UncertainModel, what: Measure, keys: list[str], quantiles: Array) -> Array:
    """`quantiles` has a row for each key, and a column for each case."""
    blocks = []
    for block in np.array_split(quantiles, -(-quantiles.shape[1] // BLOCK_CASES), axis=1):
        rows, resting = dict(zip(keys, block, strict=True)), np.full(block.shape[1], np.nan)
        values = model.run(
            lambda key, rows=rows, resting=resting: rows.get(key, resting),  # type: ignore[misc]
            len(resting),
            {what.key: what.read},
        )
        if what.key not in values:
            raise not_applicable(what)
        blocks.append(values[what.key])
    return np.concatenate(blocks)


def swings_of(model: UncertainModel, what: Measure) -> Swings:
    """Of the inputs that move the result, the widest first."""
    at_quantiles(model, what, [], np.empty((0, 1)))
    keys = list(model.drawn)
    quantiles = np.full((len(keys), 2 * len(keys) + 1), np.nan)
    for row, key in enumerate(keys):
        is_bell = model.shape(key).name in BELL_SHAPES
        quantiles[row, 2 * row : 2 * row + 2] = _BELL_QUANTILES if is_bell else (0, 1)
    values = at_quantiles(model, what, keys, quantiles)
    results = {key: values[2 * row : 2 * row + 2] for row, key in enumerate(keys)}
    inputs = {key: model.drawn[key][2 * row : 2 * row + 2] for row, key in enumerate(keys)}
    widths = {key: np.ptp([*each, values[-1]]) for key, each in results.items()}
    moving = [key for key in keys if widths[key] > NOISE * abs(values[-1])]
    if not moving:
        raise InputError(f"No input with a range moves the result '{what.label}'.")
    moving.sort(key=lambda key: -widths[key])
    return Swings(float(values[-1]), inputs, {key: results[key] for key in moving})


def _main_drivers(outcome: SampledOutcome) -> Rows:
    """None where nothing is sampled, or where the ends of a range describe no farm."""

    def find() -> Rows:
        model = UncertainModel(outcome.project)
        swings = swings_of(model, measure(LCOE, outcome.project))
        return [
            [shorten(model.central.question(key).label, _LONGEST_LABEL, placeholder="…"), *ends]
            for key, results in list(swings.results.items())[:_MAIN_DRIVERS]
            for ends in [(results - swings.base).tolist()]
        ]

    try:
        return outcome.inputs.once("drivers", find) if outcome.uncertainty else []
    except InputError:
        return []


DRIVERS = ResultTable[SampledOutcome](
    "The main drivers of the LCOE",
    (Heading("Input"), *headings("Change at low", "Change at high", unit=PER_MWH, decimals=1)),
    _main_drivers,
    DASHBOARD_TAB,
    room=_MAIN_DRIVERS,
    since=2,
)
