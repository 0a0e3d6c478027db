"""The figures and tables of the Monte Carlo results."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fowxl.core.kinds import SHARE
from fowxl.core.results import (
    PER_MWH,
    SIGNIFICANT,
    Chart,
    Figure,
    FigureGroup,
    Heading,
    ResultTable,
    Rows,
    headings,
)
from fowxl.core.tabs import Tab
from fowxl.studies.results.measures import LCOE, Measure, measure
from fowxl.studies.results.sampled_outcome import SampledOutcome, targets
from fowxl.studies.uncertainty.monte_carlo import Samples, Uncertainty

HISTOGRAM_BINS = 24
CURVE_PER_CENTS = (0.1, 1, 2.5, *range(5, 100, 5), 97.5, 99, 99.9)
_PER_CENTS = (10, 50, 90)
_CONTENTS = "Means, percentiles and chances; the LCOE's histogram and S-curve"
_SPREAD_TAB = Tab("LCOE range", 20, _CONTENTS, (28, 15, *[14] * 11))


def spread_records(outcome: SampledOutcome) -> dict[str, dict[str, Any]]:
    spread: Uncertainty | None = outcome.uncertainty
    wanted = targets(outcome.project)
    return {
        key: _record(measure(key, outcome.project), outcome, samples, wanted.get(key))
        for key, samples in (spread.of if spread else {}).items()
    }


def _record(
    what: Measure, outcome: SampledOutcome, samples: Samples, target: float | None
) -> dict[str, Any]:
    pairs = {str(per_cent): samples.percentile_and_error(per_cent) for per_cent in _PER_CENTS}
    chance = None
    if target is not None:
        chance = samples.chance_of_beating(target, more_is_better=what.more_is_better)
    plain = what.read(outcome)
    return {
        "label": what.label,
        "unit": what.unit,
        "plain": None if plain is None else float(plain),
        "mean": samples.mean,
        "mean_error": samples.mean_error,
        "deviation": samples.deviation,
        "percentiles": {key: value for key, (value, _) in pairs.items()},
        "percentile_errors": {key: error for key, (_, error) in pairs.items()},
        "target": target,
        "chance_of_beating": chance,
    }


def _spread(outcome: SampledOutcome) -> Rows:
    rows = []
    for each in spread_records(outcome).values():
        row = [each[key] for key in ("label", "unit", "plain", "mean", "mean_error")]
        for per_cent, value in each["percentiles"].items():
            row += [value, each["percentile_errors"][per_cent]]
        rows.append([*row, each["target"], each["chance_of_beating"]])
    return rows


def histogram_rows(samples: Samples, bins: int = HISTOGRAM_BINS) -> Rows:
    rows: Rows = np.column_stack(samples.histogram(bins)).tolist()
    return rows


def curve_rows(samples: Samples) -> Rows:
    values = np.percentile(samples.values, CURVE_PER_CENTS).tolist()
    return [[value, p / 100] for value, p in zip(values, CURVE_PER_CENTS, strict=True)]


def _histogram(outcome: SampledOutcome) -> Rows:
    spread = outcome.uncertainty
    return histogram_rows(spread.lcoe) if spread else [[None, None]] * HISTOGRAM_BINS


def _curve(outcome: SampledOutcome) -> Rows:
    return curve_rows(outcome.uncertainty.lcoe) if outcome.uncertainty else []


def _sampled(
    label: str, unit: str, decimals: int, read: Callable[[Uncertainty], float | None]
) -> Figure[SampledOutcome]:
    def value(outcome: SampledOutcome) -> float | None:
        return None if outcome.uncertainty is None else read(outcome.uncertainty)

    return Figure(label, unit, decimals, value, one_at_a_time=True)


def _percentile(label: str, unit: str, key: str, per_cent: float) -> Figure[SampledOutcome]:
    return _sampled(label, unit, 1, lambda spread: spread.of[key].percentile(per_cent))


UNCERTAINTY_FIGURES = FigureGroup[SampledOutcome](
    "Uncertainty",
    70,
    {
        "sample_count": _sampled("Samples", "", 0, lambda u: u.samples),
        "lcoe_mean": _sampled("Mean LCOE", PER_MWH, 1, lambda u: u.lcoe.mean),
        "lcoe_p10": _percentile("LCOE P10 (10 % chance of less)", PER_MWH, LCOE, 10),
        "lcoe_p50": _percentile("LCOE P50 (median)", PER_MWH, LCOE, 50),
        "lcoe_p90": _percentile("LCOE P90 (90 % chance of less)", PER_MWH, LCOE, 90),
        "net_gwh_p90": _percentile("AEP P90 (90 % chance of more)", "GWh/year", "net_gwh", 10),
        "interpolation_error": _sampled(
            "Energy error from interpolating", SHARE, 4, lambda u: u.interpolation_error
        ),
    },
)
SHARE_OF_SAMPLES = Heading("Share of samples", SHARE, 1)
CHANCE_OF_LESS = Heading("Chance of less", SHARE, 1)
_SPREAD_FIGURES = headings(
    *("Without spread", "Mean", "Error of the mean"),
    *(label for p in _PER_CENTS for label in (f"{p} % chance of less", f"Error at {p} %")),
    "Target",
    decimals=SIGNIFICANT,
)
SPREAD_TABLES: dict[str, ResultTable[SampledOutcome]] = {
    "spread": ResultTable(
        "Spread of the results, with the standard error of each figure",
        (*headings("Result", "Unit"), *_SPREAD_FIGURES, Heading("Chance of beating it", SHARE, 1)),
        _spread,
        _SPREAD_TAB,
        room=16,
    ),
    "histogram": ResultTable(
        "Distribution of the LCOE",
        (Heading("LCOE", PER_MWH, 1), SHARE_OF_SAMPLES),
        _histogram,
        _SPREAD_TAB,
        (Chart("column", "Distribution of the LCOE", (SHARE_OF_SAMPLES.label,)),),
        room=HISTOGRAM_BINS,
        fill="full",
    ),
    "s_curve": ResultTable(
        "S-curve of the LCOE",
        (Heading("LCOE", PER_MWH, 1), CHANCE_OF_LESS),
        _curve,
        _SPREAD_TAB,
        (Chart("line", "Chance that the LCOE is lower", (CHANCE_OF_LESS.label,), most=1),),
        room=len(CURVE_PER_CENTS),
        fill="full",
    ),
}
