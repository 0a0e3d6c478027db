"""An evaluation as exhibits, and as JSON."""

from typing import Any

import numpy as np

from fowxl.core.kinds import MONEY, SHARE
from fowxl.core.results import SIGNIFICANT, Chart, Heading, Rows, headings
from fowxl.model.evaluation.kpis import completeness
from fowxl.model.evaluation.tables import FAIL, RISK_AREAS
from fowxl.studies.comparison import ranking
from fowxl.studies.comparison.concept_headings import CONCEPT, of_concepts, per_mwh
from fowxl.studies.comparison.differences import differences
from fowxl.studies.comparison.evaluation import Evaluation
from fowxl.studies.comparison.spread_tables import (
    distribution_exhibit,
    significance_exhibits,
    spread_exhibit,
)
from fowxl.studies.comparison.terms import CRITERIA
from fowxl.studies.results.catalogue import FIGURES
from fowxl.studies.scenarios import COMPARED_KEYS, compared_row
from fowxl.studies.study_tables import Exhibit

_CARBON = Heading("Carbon", "kg CO2e/MWh", 1)


def comparison_exhibits(evaluation: Evaluation) -> list[Exhibit]:
    tests = significance_exhibits(evaluation) if len(evaluation.ranked) > 1 else []
    exhibits = [
        *(_ranking(evaluation), _upsets(evaluation), _left_out(evaluation)),
        *(_side_by_side(evaluation), spread_exhibit(evaluation), distribution_exhibit(evaluation)),
        *tests,
        *(_farms(evaluation), _risk(evaluation), _kpis(evaluation)),
        *(_overrides(evaluation), differences(evaluation), _remarks(evaluation)),
    ]
    return [each for each in exhibits if each.rows or each.notes]


def comparison_record(evaluation: Evaluation, exhibits: list[Exhibit]) -> dict[str, Any]:
    return {
        "currency": evaluation.currency,
        "weights": dict(zip(CRITERIA, evaluation.terms.weights, strict=True)),
        "ranking": [
            {
                "name": entry.name,
                "place": evaluation.places[at],
                "weighted_sum": evaluation.sums[at],
                "scores": dict(zip(CRITERIA, evaluation.scores[at].tolist(), strict=True)),
                "lcoe_per_mwh": entry.mean("lcoe_per_mwh"),
                "lcoe_mean": float(entry.samples.mean()),
                "chance_cheapest": evaluation.chances[at],
                "risk": evaluation.risks[at],
                "gwp_per_mwh": entry.carbon,
            }
            for at, entry in evaluation.best_first
        ],
        "failures": evaluation.failures,
        "tables": {each.key: each.to_dict() for each in exhibits},
    }


def _basis(evaluation: Evaluation) -> str:
    size = f", at a farm size of {evaluation.ranked_size}" * bool(evaluation.ranked_size)
    sites = "One site" if evaluation.terms.sites else "Each at its own site"
    if len(evaluation.sites) > 1:
        sites = f"Pooled over {len(evaluation.sites)} sites"
    return f"{sites}{size}, from {evaluation.samples:,} samples of each farm."


def _ranking(evaluation: Evaluation) -> Exhibit:
    sums, weights = evaluation.sums, evaluation.terms.weights
    places, finals = evaluation.places, ranking.final_scores(sums)
    rows = []
    for at, entry in evaluation.best_first:
        scores = [*evaluation.scores[at].tolist(), sums[at], finals[at]]
        figures = [float(entry.samples.mean()), evaluation.risks[at], entry.carbon]
        rows.append([entry.name, places[at], *scores, *figures])
    columns = (
        *(CONCEPT, Heading("Place", "", 0), *headings(*CRITERIA, unit="score", decimals=1)),
        *(Heading("Weighted sum", "", 2), Heading("Final score", "", 1)),
        *(*per_mwh(evaluation, "Mean LCOE"), Heading("Risk rating", "2 to 10", 2), _CARBON),
    )
    weighted = ", ".join(f"{name.lower()} {w:g}" for name, w in zip(CRITERIA, weights, strict=True))
    notes: tuple[str, ...] = (
        f"{_basis(evaluation)} The best scores {len(rows)}, and concepts that cannot be told "
        f"apart share their scores. Weights: {weighted}.",
    )
    if count := len(differences(evaluation).rows):
        notes += (f"This is not like for like: see the assumptions that differ ({count}).",)
    chart = Chart("bar", "Weighted sum of the scores", ("Weighted sum",), least=0)
    return Exhibit("ranking", "Ranking", columns, rows, (chart,), notes, sheet="Ranking")


def _upsets(evaluation: Evaluation) -> Exhibit:
    found = ranking.upsets(evaluation.scores, evaluation.terms.weights)
    rows = [[evaluation.ranked[each.rival].name, each.shift, *each.weights] for each in found]
    note = "At these weights, the rival draws level with the winner."
    title = "How far the weights must move to change the winner"
    weights = headings(*CRITERIA, unit="weight", decimals=3)
    columns = (Heading("Rival"), Heading("Weight moved", "", 3), *weights)
    notes = (note if rows else "No weights let a rival catch the winner.",)
    return Exhibit("upsets", title, columns, rows, notes=notes, sheet="Ranking")


def _left_out(evaluation: Evaluation) -> Exhibit:
    rows = [[name, str(x)] for name, error in evaluation.broken.items() for x in error.problems]
    for entry in evaluation.entries:
        rows += [[entry.name, failure] for failure in entry.failures]
        if all(entry is not each for each in evaluation.ranked):
            rows.append([entry.name, "It is not ranked, since it lacks a result at some site."])
    columns = headings("Concept", "Reason")
    return Exhibit("failures", "What could not be computed", columns, rows, sheet="Left out")


def _by_concept(evaluation: Evaluation, first: str) -> tuple[Heading, ...]:
    return of_concepts(evaluation, *headings(first, "Unit"), like=Heading("", "", SIGNIFICANT))


def _side_by_side(evaluation: Evaluation) -> Exhibit:
    rows: Rows = []
    for key in (*COMPARED_KEYS, "estimated_share", "kpi_completeness"):
        unit = FIGURES[key].unit.replace(MONEY, evaluation.currency)
        rows += compared_row(FIGURES[key].label, unit, [x.mean(key) for x in evaluation.ranked])
    notes = ("Without spread; the mean of the sites.",) * (len(evaluation.sites) > 1)
    title, columns = "Results side by side", _by_concept(evaluation, "Result")
    return Exhibit("side_by_side", title, columns, rows, notes=notes, sheet="Side by side")


def _farms(evaluation: Evaluation) -> Exhibit:
    rows = [
        [
            *(entry.name, farm.site, farm.results.project.turbine_count),
            *(farm.results.lcoe_per_mwh * entry.rate, float(farm.lcoe_samples.mean())),
            *np.percentile(farm.lcoe_samples, (10, 90)).tolist(),
            *(farm.results.figure(key) for key in ("net_gwh", "gwp_per_mwh")),
        ]
        for entry in evaluation.entries
        for farm in entry.farms
    ]
    costs = per_mwh(evaluation, "LCOE", "Mean", "10 % chance of less", "90 % chance of less")
    energy = Heading("Net energy", "GWh/year", 0)
    columns = (CONCEPT, Heading("Site"), Heading("Turbines", "", 0), *costs, energy, _CARBON)
    return Exhibit("farms", "Every farm", columns, rows, sheet="Farms")


def _risk(evaluation: Evaluation) -> Exhibit:
    rows = []
    for at, entry in evaluation.best_first:
        ratings = (area.after or "not assessed" for area in entry.risk_areas)
        rows.append([entry.name, *ratings, evaluation.risks[at]])
    columns = (CONCEPT, *headings(*map(str.capitalize, RISK_AREAS), "All areas", decimals=1))
    note = (
        "From 2 to 10. Commercialisation includes the LCOE's spread. An area that only others "
        "have assessed counts as 10."
    )
    return Exhibit("risk", "Risk after mitigation", columns, rows, notes=(note,), sheet="Risk")


def _kpis(evaluation: Evaluation) -> Exhibit:
    marks = [
        {each.kpi: each for each in entry.ranked[0].results.outcome.concept.kpis}
        for entry in evaluation.ranked
    ]
    answered = {name: x.unit for own in marks for name, x in own.items() if x.answer is not None}

    def cell(own: dict[str, Any], name: str) -> Any:
        if (marked := own.get(name)) and marked.verdict == FAIL:
            return f"{marked.answer:,.5g} (fail)"
        return marked and marked.answer

    shares = (100 * (completeness([*own.values()]) or 0) for own in marks)
    rows: Rows = [["KPIs answered", SHARE, *shares]]
    rows += [[name, unit, *(cell(own, name) for own in marks)] for name, unit in answered.items()]
    note = "As in D2.2 §6.2, they inform and do not rank."
    return Exhibit("kpis", "KPIs", _by_concept(evaluation, "KPI"), rows, notes=(note,))


def _overrides(evaluation: Evaluation) -> Exhibit:
    merged: dict[tuple[str, ...], list[str]] = {}
    for entry in evaluation.entries:
        for what, designers, evaluators, key in entry.overrides:
            merged.setdefault((entry.name, what, designers, key), []).append(evaluators)
    rows: Rows = [[*row[:3], "; ".join(values), row[3]] for row, values in merged.items()]
    columns = headings("Concept", "Input", "Designer's", "Evaluator's", "Key")
    return Exhibit("overrides", "Overrides", columns, rows, notes=("None.",) * (not rows))


def _remarks(evaluation: Evaluation) -> Exhibit:
    everywhere = (0, len(evaluation.sites))
    rows = [
        [entry.name, "all" if len(sites) in everywhere else ", ".join(sites), remark]
        for entry in evaluation.entries
        for remark, sites in entry.remarks.items()
    ]
    return Exhibit("warnings", "Warnings", headings("Concept", "Sites", "Warning"), rows)
