"""The pre-sizing, KPIs and risks, as tables, warnings and JSON."""

from collections import Counter
from functools import cached_property
from itertools import product
from typing import Any, Protocol

from fowxl.core.kinds import SHARE
from fowxl.core.problems import first_few
from fowxl.core.results import (
    PER_MWH,
    SIGNIFICANT,
    Figure,
    FigureGroup,
    Heading,
    ResultTable,
    Rows,
    headings,
)
from fowxl.core.tabs import Tab
from fowxl.core.units import MONEY
from fowxl.model.evaluation import kpis, risk
from fowxl.model.evaluation.design_checks import Finding, findings
from fowxl.model.evaluation.published_costs import Costs
from fowxl.model.evaluation.tables import FAIL, NOT_APPLICABLE, PASS, RISK_AREAS, UNANSWERED, Risk
from fowxl.model.lca.questions import LcaInputs

RATINGS = range(1, 6)
_MOST_NAMED = 4
_SENSE_CHECK_TAB = Tab(
    "Sense check", 15, "CAPEX, OPEX and LCOE among those of published farms",
    (28, 10, 11, 12, 14, 15, 17, 17, 78),
)
_PRE_SIZING_TAB = Tab(
    "Pre-sizing", 170, "Draft, stability, periods and moorings, against their limits",
    (40, 13, 15, 62, 14),
)
_KPI_MARKS_TAB = Tab(
    "KPI marks", 180, "Each KPI with its verdict, beside the pre-sizing",
    (27, 56, 22, 11, 24, 15, 12, 40),
)
_SCORES_TAB = Tab(
    "Risk scores", 190, "Risk by area, the risk matrix, design stages, and KPIs by section",
    (30, *[17] * 6),
)
_RATED_RISKS_TAB = Tab(
    "Rated risks", 200, "Each risk's rating before and after mitigation",
    (19, 24, 46, 9, 9, 10, 52, 12, 12),
)


class Concept:
    def __init__(self, inputs: LcaInputs) -> None:
        self.inputs = inputs

    @cached_property
    def findings(self) -> dict[str, Finding]:
        return findings(self.inputs)

    @cached_property
    def kpis(self) -> list[kpis.Marked]:
        return kpis.marked_kpis(self.inputs, self.findings)

    def sized(self, key: str) -> float | None:
        return self.findings[key].value if key in self.findings else None

    @property
    def warnings(self) -> list[str]:
        checks = self.findings.values()
        failed = [_in_words(each) for each in checks if each.verdict == FAIL]
        groups = {
            "The pre-sizing fails on": failed,
            "KPIs beyond their limits:": [each.kpi for each in self.kpis if each.verdict == FAIL],
            "KPIs to look at:": [
                f"{each.kpi} ({each.remark})" for each in self.kpis if each.remark
            ],
            "Risks that stay high:": [
                row.failure_mode
                for row in self.inputs.rows(Risk)
                if risk.level(sum(risk.ratings(row)[1])) == "high"
            ],
        }
        return [
            f"{what} {first_few(names, _MOST_NAMED)}." for what, names in groups.items() if names
        ]


class ConceptOutcome(Protocol):
    @property
    def concept(self) -> Concept: ...
    @property
    def lcoe_spread(self) -> float | None: ...
    @property
    def published(self) -> list[Costs]: ...


def _in_words(finding: Finding) -> str:
    value = "" if finding.value is None else f"{finding.value:,.1f} {finding.unit}; "
    return f"{finding.label.lower()} ({value}{finding.limit})"


def risk_areas(outcome: ConceptOutcome) -> list[risk.Area]:
    return risk.areas(outcome.concept.inputs, outcome.lcoe_spread)


def concept_record(outcome: ConceptOutcome) -> dict[str, Any]:
    concept = outcome.concept
    return {
        "sizing": {key: each._asdict() for key, each in concept.findings.items()},
        "kpi_completeness": kpis.completeness(concept.kpis),
        "kpis": [each._asdict() for each in concept.kpis if each.answer is not None or each.remark],
        "risk": [each._asdict() for each in risk_areas(outcome)],
    }


def _kpi_sections(outcome: ConceptOutcome) -> Rows:
    marked = outcome.concept.kpis
    sections = {
        name: [x for x in marked if x.section == name] for name in (each.section for each in marked)
    }
    return [
        [
            name,
            *(Counter(each.verdict for each in own)[verdict] for verdict in _VERDICTS),
            kpis.completeness(own),
        ]
        for name, own in {**sections, "All": marked}.items()
    ]


def _register(outcome: ConceptOutcome) -> Rows:
    return [
        [
            row.area,
            row.element,
            row.failure_mode,
            row.novelty,
            before,
            risk.level(before),
            row.mitigation,
            after,
            risk.level(after),
        ]
        for row in outcome.concept.inputs.rows(Risk)
        for before, after in [map(sum, risk.ratings(row))]
    ]


def _matrix(when: int, title: str) -> ResultTable[ConceptOutcome]:
    def rows(outcome: ConceptOutcome) -> Rows:
        counts = Counter(risk.ratings(row)[when] for row in outcome.concept.inputs.rows(Risk))
        return [
            [f"Likelihood {likely}", *(counts[likely, severe] or None for severe in RATINGS)]
            for likely in reversed(RATINGS)
        ]

    columns = (Heading("Number of risks"), *(Heading(f"Severity {n}", "", 0) for n in RATINGS))
    levels = {(RATINGS[-1] - x, y): risk.level(x + y) for x, y in product(RATINGS, RATINGS)}
    title = f"Risk matrix, {title} mitigation"
    return ResultTable(
        title, columns, rows, _SCORES_TAB, (), len(RATINGS), fill="full", levels=levels
    )


_VERDICTS = (PASS, FAIL, kpis.ANSWERED, UNANSWERED, NOT_APPLICABLE)
_VALUE = Heading("Value", "", SIGNIFICANT)


def _sized(label: str, unit: str, decimals: int, key: str) -> Figure[ConceptOutcome]:
    return Figure(label, unit, decimals, lambda o: o.concept.sized(key), one_at_a_time=True)


FIGURES = (
    FigureGroup[ConceptOutcome](
        "Concept", 60,
        {
            "sized_displacement_t": _sized("Displacement", "t", 0, "displacement_t"),
            "sized_draft_m": _sized("Draft", "m", 1, "draft_m"),
            "metacentric_height_m": _sized("Metacentric height", "m", 1, "metacentric_height_m"),
            "static_heel_deg": _sized("Static heel", "°", 1, "heel_deg"),
            "heave_period_s": _sized("Heave period", "s", 1, "heave_s"),
            "pitch_period_s": _sized("Pitch period", "s", 1, "pitch_s"),
            "kpi_completeness": Figure(
                "KPIs answered", SHARE, 0, lambda o: kpis.completeness(o.concept.kpis),
                one_at_a_time=True,
            ),
        },
    ),
)
TABLES: dict[str, ResultTable[ConceptOutcome]] = {
    "sense_check": ResultTable(
        "Among published farms",
        (
            *headings("Farm", "Kind"), Heading("Capacity", "MW", 0),
            Heading("CAPEX", f"{MONEY}/kW", 0), Heading("OPEX", f"{MONEY}/kW/year", 0),
            Heading("Net capacity factor", SHARE, 0),
            *headings("LCOE at its own energy", "LCOE at this farm's", unit=PER_MWH, decimals=0),
            Heading("Source"),
        ),
        lambda outcome: [list(each) for each in outcome.published], _SENSE_CHECK_TAB, since=2,
        note="All in this farm's money, and with its discounting. None has decommissioning.",
    ),
    "sizing": ResultTable(
        "Pre-sizing",
        (Heading("Quantity"), _VALUE, Heading("Unit"), Heading("Limit"), Heading("Verdict")),
        lambda outcome: [list(each[1:]) for each in outcome.concept.findings.values()],
        _PRE_SIZING_TAB,
    ),
    "kpi_sections": ResultTable(
        "KPIs by section",
        (
            Heading("Section"), *(Heading(x.capitalize(), "", 0) for x in _VERDICTS),
            Heading("Complete", SHARE, 0),
        ),
        _kpi_sections, _SCORES_TAB, room=22, place=2,
    ),
    "kpis": ResultTable(
        "KPIs",
        (
            *headings("Section", "KPI"), _VALUE._replace(label="Answer"),
            *headings("Unit", "Limit", "Verdict"), _VALUE._replace(label="Pre-sizing"),
            Heading("Remark"),
        ),
        lambda outcome: [list(each) for each in outcome.concept.kpis], _KPI_MARKS_TAB, is_long=True,
    ),
    "design_stages": ResultTable(
        "Stages of design and certification",
        (Heading("Stage"), Heading("Steps", "", 0), Heading("Done", "", 0), Heading("Next step")),
        lambda outcome: [list(each) for each in kpis.stages(outcome.concept.inputs)], _SCORES_TAB,
        room=10, place=1,
    ),
    "risk_scores": ResultTable(
        "Risk by area: the mean of its three highest ratings, from 2 to 10",
        (
            Heading("Area"), *headings("Risks", "Still high", decimals=0),
            *headings("Before mitigation", "After mitigation", decimals=1),
        ),
        lambda outcome: [[each.name.capitalize(), *each[1:]] for each in risk_areas(outcome)],
        _SCORES_TAB, room=len(RISK_AREAS), fill="full",
    ),
    "risk_matrix": _matrix(0, "before"),
    "mitigated_matrix": _matrix(1, "after"),
    "risks": ResultTable(
        "Rated risks",
        (
            *headings("Area", "Element", "Failure mode"), Heading("Novelty", "", 0),
            Heading("Rating", "", 0), Heading("Level"), Heading("Mitigation"),
            Heading("Rating after", "", 0), Heading("Level after"),
        ),
        _register, _RATED_RISKS_TAB, note="Needs rows on the Risks sheet.",
    ),
}
