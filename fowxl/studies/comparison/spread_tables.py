"""The tables of a comparison that rest on its samples."""

import numpy as np

from fowxl.core.chart_style import COLOURS
from fowxl.core.kinds import SHARE
from fowxl.core.results import Chart, Heading, headings
from fowxl.studies.comparison import statistics
from fowxl.studies.comparison.concept_headings import CONCEPT, of_concepts, per_mwh
from fowxl.studies.comparison.evaluation import Evaluation
from fowxl.studies.results.spread_tables import HISTOGRAM_BINS
from fowxl.studies.study_tables import Exhibit


def spread_exhibit(evaluation: Evaluation) -> Exhibit:
    rows = []
    for at, entry in evaluation.best_first:
        percentiles = np.percentile(entry.samples, (10, 50, 90)).tolist()
        rows.append([entry.name, evaluation.chances[at], float(entry.samples.mean()), *percentiles])
    costs = per_mwh(evaluation, "Mean", "10 % chance of less", "Median", "90 % chance of less")
    columns = (CONCEPT, Heading("Chance of being cheapest", SHARE, 1), *costs)
    note = (
        "In each sample, a common driver, such as the wind or the discount rate, is as high or "
        "low for all."
    )
    return Exhibit("lcoe", "LCOE under uncertainty", columns, rows, notes=(note,), sheet="LCOE")


def distribution_exhibit(evaluation: Evaluation) -> Exhibit:
    pooled = evaluation.pooled
    edges = np.linspace(pooled.min() * 0.999, pooled.max() * 1.001, HISTOGRAM_BINS + 1)
    shares = [np.histogram(each, np.sort(edges))[0] / len(each) for each in pooled]
    columns = of_concepts(evaluation, *per_mwh(evaluation, "LCOE"), like=Heading("", SHARE, 1))
    series = tuple(columns[at + 1].label for at, _ in evaluation.best_first[: len(COLOURS)])
    rows = np.column_stack([(edges[:-1] + edges[1:]) / 2, *shares]).tolist()
    title = "Distribution of the LCOE"
    charts = (Chart("line", title, series, value_title="Share of samples", least=0),)
    return Exhibit("distributions", title, columns, rows, charts, sheet="LCOE", is_for_charts=True)


def significance_exhibits(evaluation: Evaluation) -> list[Exhibit]:
    test, names = statistics.anova(evaluation.pooled), [each.name for each in evaluation.ranked]
    pairs = [
        [f"{names[x.first]} less {names[x.second]}", *x[2:]]
        for x in statistics.tukey(evaluation.pooled)
    ]
    p = Heading("p", "", 4)
    warning = (
        "More samples make any difference significant. Judge by the size of a difference, and by "
        "the chance of being cheaper."
    )
    degrees = headings("Degrees between", "Degrees within", decimals=0)
    explained = Heading("Variance explained", SHARE, 1)
    of_test = (Heading("Factor"), *degrees, explained, Heading("F", "", 1), p)
    gaps = per_mwh(evaluation, "Difference", "± at 95 %", decimals=2)
    of_pairs = (Heading("Pair"), *gaps, p, Heading("Chance that the first is cheaper", SHARE, 1))
    rows = [["Concept", *test]]
    return [
        Exhibit("anova", "Analysis of variance", of_test, rows, notes=(warning,), sheet="Tests"),
        Exhibit("tukey", "Tukey's test of each pair", of_pairs, pairs, sheet="Tests"),
    ]
