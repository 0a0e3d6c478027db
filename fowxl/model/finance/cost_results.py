"""The LCOE and its parts: by component, by stage, by line and by year."""

from collections.abc import Callable, Iterable
from typing import Protocol

import numpy as np

from fowxl.core.arithmetic import Number, maximum, ratio, total
from fowxl.core.ledger import Basis, Line, Timing
from fowxl.core.results import PER_MWH, Figure, FigureGroup, Heading, ResultTable, Rows, headings
from fowxl.core.tabs import Tab
from fowxl.core.units import MONEY, SHARE
from fowxl.core.work_packages import Component, Stage
from fowxl.model.finance.cash_flow import CashFlow
from fowxl.model.tabs import RESULTS_TAB

_LEDGER_TAB = Tab(
    "Ledger", 30, "Every cost line, with its method, materials and fuel",
    (17, 14, 24, 46, 14, 15, 11, 11, 10, 11, 33),
    is_main=True,
)
_CASH_FLOW_TAB = Tab(
    "Cash flow", 40, "Costs and energy year by year, plain and discounted",
    (7, *[16] * 4, 13, 15, 17, 17),
    is_main=True,
)


class CostOutcome(Protocol):
    @property
    def capacity_mw(self) -> Number: ...
    @property
    def ledger(self) -> list[Line]: ...
    @property
    def cash_flow(self) -> CashFlow: ...
    @property
    def corrected_lcoe_per_mwh(self) -> Number | None: ...


def _amount(timing: Timing) -> Callable[[CostOutcome], Number]:
    return lambda outcome: outcome.cash_flow.mean(timing)


def _per_kw(timing: Timing) -> Callable[[CostOutcome], Number]:
    return lambda outcome: outcome.cash_flow.mean(timing) / (1000 * outcome.capacity_mw)


def _estimated_share(outcome: CostOutcome) -> Number:
    amounts = [(line.basis, outcome.cash_flow.lifetime_amount(line)) for line in outcome.ledger]
    # Income counts by its size.
    amounts = [(basis, maximum(amount, -amount)) for basis, amount in amounts]
    estimated = total(amount for basis, amount in amounts if basis is Basis.ESTIMATE)
    return ratio(estimated, total(amount for _, amount in amounts))


def _breakdown(names: Iterable[str], name_of: Callable[[Line], str], outcome: CostOutcome) -> Rows:
    rows = []
    ledger, flow = outcome.ledger, outcome.cash_flow
    groups = {name: [line for line in ledger if name_of(line) == name] for name in names}
    for name, lines in {**groups, "total": ledger}.items():
        timed = {timing: [line for line in lines if line.timing is timing] for timing in Timing}
        amounts = {
            timing: sum(map(flow.lifetime_amount, each)) / flow.times(timing)
            for timing, each in timed.items()
        }
        per_mwh = [sum(flow.per_mwh(x.amount, x.when) for x in each) for each in timed.values()]
        rows.append([name.capitalize(), *amounts.values(), *per_mwh, sum(per_mwh)])
    return rows


def _by_stage(outcome: CostOutcome) -> Rows:
    return _breakdown(Stage, lambda line: line.stage, outcome)


def _by_component(outcome: CostOutcome) -> Rows:
    return _breakdown(Component, lambda line: line.component, outcome)


def _ledger(outcome: CostOutcome) -> Rows:
    years = outcome.cash_flow.times(Timing.OPEX)
    return [
        [
            line.stage.value,
            line.component.value,
            line.package.value,
            line.label,
            line.amount * times / years if line.timing is Timing.OPEX else None,
            outcome.cash_flow.lifetime_amount(line),
            outcome.cash_flow.per_mwh(line.amount, line.when),
            sum((*line.parts_t.values(), *line.materials_t.values()), 0.0) * times,
            sum(line.fuels_t.values(), 0.0) * times,
            line.basis.value,
            line.method,
        ]
        for line in outcome.ledger
        for times in [outcome.cash_flow.times(line.when)]
    ]


def _cash_flow(outcome: CostOutcome) -> Rows:
    flow = outcome.cash_flow
    columns = np.hstack(
        [
            flow.years,
            *(flow.yearly(timing) for timing in Timing),
            flow.costs,
            flow.energy_mwh,
            flow.discount_factors,
            flow.costs * flow.discount_factors,
            flow.energy_mwh * flow.discount_factors,
        ]
    )
    active = np.flatnonzero(sum(flow.weights.values()))
    rows: Rows = columns[active[0] : active[-1] + 1].tolist()
    return rows


_BREAKDOWN = (
    Heading("CAPEX", MONEY, 0), Heading("OPEX", f"{MONEY}/year", 0), Heading("DECEX", MONEY, 0),
    Heading("Levelised CAPEX", PER_MWH, 2), Heading("Levelised OPEX", PER_MWH, 2),
    Heading("Levelised DECEX", PER_MWH, 2), Heading("LCOE", PER_MWH, 2),
)
FIGURES = (
    FigureGroup[CostOutcome](
        "Cost", 0,
        {
            "lcoe_per_mwh": Figure("LCOE", PER_MWH, 1, lambda o: o.cash_flow.lcoe_per_mwh),
            "corrected_lcoe_per_mwh": Figure(
                "LCOE without the published slips", PER_MWH, 1, lambda o: o.corrected_lcoe_per_mwh,
                is_of_another_run=True,
            ),
            "capex": Figure("CAPEX", MONEY, 0, _amount(Timing.CAPEX)),
            "capex_per_kw": Figure("CAPEX per kW", f"{MONEY}/kW", 0, _per_kw(Timing.CAPEX)),
            "opex_per_year": Figure("OPEX", f"{MONEY}/year", 0, _amount(Timing.OPEX)),
            "opex_per_kw": Figure("OPEX per kW", f"{MONEY}/kW/year", 1, _per_kw(Timing.OPEX)),
            "decex": Figure("DECEX", MONEY, 0, _amount(Timing.DECEX)),
            "estimated_share": Figure("Share of cost still estimated", SHARE, 0, _estimated_share),
        },
    ),
)
TABLES: dict[str, ResultTable[CostOutcome]] = {
    "components": ResultTable(
        "Cost by component", (Heading("Component"), *_BREAKDOWN), _by_component, RESULTS_TAB,
        room=len(Component) + 1, fill="with total",
    ),
    "stages": ResultTable(
        "Cost by stage", (Heading("Stage"), *_BREAKDOWN), _by_stage, RESULTS_TAB,
        room=len(Stage) + 1, fill="with total",
    ),
    "ledger": ResultTable(
        "Ledger",
        (
            *headings("Stage", "Component", "Counts as", "Line"),
            Heading("Mean per year", MONEY, 0), Heading("Whole life", MONEY, 0),
            Heading("Levelised", PER_MWH, 2), Heading("Materials", "t", 0), Heading("Fuel", "t", 0),
            Heading("Basis"), Heading("Method"),
        ),
        _ledger, _LEDGER_TAB, is_long=True,
    ),
    "cash_flow": ResultTable(
        "Cash flow",
        (
            Heading("Year", "", 0), *(Heading(timing.upper(), MONEY, 0) for timing in Timing),
            Heading("Cost", MONEY, 0), Heading("Energy", "MWh", 0),
            Heading("Discount factor", "", 4), Heading("Discounted cost", MONEY, 0),
            Heading("Discounted energy", "MWh", 0),
        ),
        _cash_flow, _CASH_FLOW_TAB,
    ),
}
