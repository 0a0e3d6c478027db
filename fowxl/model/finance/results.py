"""The returns that need one plain set of answers, their warnings, and the owners' cash flow."""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from fowxl.core.arithmetic import (
    HOURS_PER_YEAR,
    Array,
    Number,
    least_over_years,
    named,
    plain,
    running_total,
    sum_over_years,
    where,
)
from fowxl.core.ledger import Timing
from fowxl.core.results import PER_MWH, Figure, FigureGroup, Heading, ResultTable, headings
from fowxl.core.tabs import Tab
from fowxl.core.units import MONEY, SHARE
from fowxl.model.finance import irr_and_payback, lcoe_definitions
from fowxl.model.finance.cash_flow import CashFlow
from fowxl.model.finance.cost_results import CostOutcome
from fowxl.model.finance.questions import FinanceInputs
from fowxl.model.finance.rates import nominal_rate
from fowxl.model.finance.returns import Returns
from fowxl.model.logistics.activities.schedule import Schedule

# No cover that is worth reading comes near.
_NO_DEBT = 1e6
# Assumed. Any cost of decommissioning gives a second root, mostly far below this.
_LEAST_CREDIBLE_RATE = -0.1
_OWNERS_TAB = Tab(
    "Equity returns", 50, "With a sale price: revenue, debt and tax year by year, with inflation",
    (7, *[16] * 8),
)


class FinanceOutcome(CostOutcome, Protocol):
    @property
    def inputs(self) -> FinanceInputs: ...
    @property
    def returns(self) -> Returns: ...


def _series(yearly: Number) -> Array:
    return np.ravel(plain(yearly))


def project_irr(outcome: FinanceOutcome) -> float | None:
    return irr_and_payback.irr(_series(outcome.returns.real_project_flow))


def equity_irr(outcome: FinanceOutcome) -> float | None:
    return irr_and_payback.irr(_series(outcome.returns.equity_flow))


def irr_by_case(flow: str, outcome: FinanceOutcome) -> Number | None:
    """NaN where a case has none."""
    if outcome.inputs.sale_price_per_mwh is None:
        return None
    rates = np.array(
        [irr_and_payback.irr(x) for x in getattr(outcome.returns, flow).T], dtype=float
    )
    return rates if len(rates) > 1 else float(rates[0])


def payback_years(outcome: FinanceOutcome) -> float | None:
    return irr_and_payback.payback_years(
        _series(outcome.cash_flow.years), _series(outcome.returns.real_project_flow)
    )


def least_dscr(outcome: FinanceOutcome) -> float | None:
    returns = outcome.returns
    return irr_and_payback.least_cover(
        _series(returns.revenue - returns.cost(Timing.OPEX)), _series(returns.debt_service)
    )


def traced_payback(outcome: FinanceOutcome) -> tuple[Number, Number]:
    """`payback_years` as an equation: the years, and whether it pays back at all."""
    flow = outcome.returns.real_project_flow
    so_far = named("Project flow so far", running_total(flow), MONEY)
    turning = named(
        "Cash flow so far turns positive (1 or 0)",
        where(so_far >= 0, where(so_far - flow < 0, 1.0, 0.0), 0.0),
    )
    turns = named("Times that the cash flow has turned positive", running_total(turning))
    first = named("Year of payback (1 or 0)", where(turns <= 1, turning, 0.0))
    moments = first * (outcome.cash_flow.years - so_far / where(first > 0, flow, 1.0))
    return sum_over_years(named("Time of payback", moments, "years")), sum_over_years(first) > 0


def traced_least_cover(outcome: FinanceOutcome) -> tuple[Number, Number]:
    """`least_dscr` as an equation: the cover, and whether there is any debt."""
    returns = outcome.returns
    service, income = returns.debt_service, returns.revenue - returns.cost(Timing.OPEX)
    cover = where(service > 0, income / where(service > 0, service, 1.0), _NO_DEBT)
    least = least_over_years(named("Debt service cover; a million without any", cover))
    return least, sum_over_years(service) > 0


def finance_warnings(outcome: FinanceOutcome) -> list[str]:
    if outcome.inputs.sale_price_per_mwh is None:
        return []
    warnings, returns = [], outcome.returns
    for whose, yearly in (("project", returns.real_project_flow), ("equity", returns.equity_flow)):
        rates = irr_and_payback.rates_of_return(_series(yearly))
        if not rates:
            warnings.append(f"The {whose} has no IRR: no rate brings its NPV to zero.")
        elif others := " and ".join(f"{x:.1%}" for x in rates[1:] if x > _LEAST_CREDIBLE_RATE):
            warnings.append(
                f"The NPV of the {whose} is also zero at {others}; the IRR is the highest."
            )
    if (cover := least_dscr(outcome)) is not None and cover < 1:
        warnings.append(
            f"In its worst year, the income covers only {cover:.0%} of the debt service."
        )
    return warnings


def owners_rows(outcome: FinanceOutcome) -> list[list[float]]:
    if outcome.inputs.sale_price_per_mwh is None:
        return []
    returns = outcome.returns
    amounts = (
        returns.revenue,
        *map(returns.cost, Timing),
        returns.borrowed,
        returns.debt_service,
        returns.tax,
        returns.equity_flow,
    )
    table = np.hstack([outcome.cash_flow.years, *amounts])
    active = np.flatnonzero(table[:, 1:].any(axis=1))
    rows: list[list[float]] = table[active[0] : active[-1] + 1].tolist()
    return rows


def schedule_warnings(flow: CashFlow, construction: Schedule) -> list[str]:
    years = construction.end_h / HOURS_PER_YEAR
    spent = [-year for year, share in flow.calendar.spending if share > 0]
    investing_years = max(spent) + 1 if spent else flow.calendar.construction_years
    if years <= investing_years:
        return []
    return [
        f"The activities take {years:.1f} years, but the investment is spread over "
        f"{investing_years:g}, which flatters the LCOE. The Settings and Prices sheets change that."
    ]


def _at_a_price(
    label: str,
    unit: str,
    decimals: int,
    read: Callable[[FinanceOutcome], Number],
    one_at_a_time: bool = True,
) -> Figure[FinanceOutcome]:
    def value(outcome: FinanceOutcome) -> Number | None:
        return None if outcome.inputs.sale_price_per_mwh is None else read(outcome)

    return Figure(label, unit, decimals, value, one_at_a_time)


FIGURES = (
    FigureGroup[FinanceOutcome](
        "LCOE by other definitions", 30,
        {
            "nominal_lcoe_per_mwh": Figure(
                "Nominal LCOE", PER_MWH, 1,
                lambda o: lcoe_definitions.nominal_lcoe(o.cash_flow, o.inputs),
            ),
            "upfront_lcoe_per_mwh": Figure(
                "LCOE, all CAPEX up front", PER_MWH, 1,
                lambda o: lcoe_definitions.upfront_lcoe(o.cash_flow),
            ),
            "annuity_lcoe_per_mwh": Figure(
                "LCOE as an annuity", PER_MWH, 1,
                lambda o: lcoe_definitions.annuity_lcoe(o.cash_flow)
            ),
            "fixed_charge_lcoe_per_mwh": Figure(
                "LCOE by fixed charge rate", PER_MWH, 1,
                lambda o: lcoe_definitions.fixed_charge_lcoe(o.cash_flow, o.inputs),
            ),
        },
    ),
    FigureGroup[FinanceOutcome](
        "Finance", 40,
        {
            "real_rate": Figure(
                "Discount rate used, real", SHARE, 2, lambda o: o.cash_flow.discount_rate
            ),
            "nominal_rate": Figure(
                "Discount rate used, nominal", SHARE, 2,
                lambda o: nominal_rate(o.cash_flow.discount_rate, o.inputs.inflation),
            ),
            "break_even_price_per_mwh": Figure(
                "Owners' break-even price", PER_MWH, 1, lambda o: o.returns.break_even_price_per_mwh
            ),
            "project_npv": _at_a_price(
                "Project NPV, before tax", MONEY, 0, lambda o: o.returns.npv, one_at_a_time=False
            ),
            "project_irr": _at_a_price("Project IRR, real, before tax", SHARE, 2, project_irr),
            "payback_years": _at_a_price("Payback, real, before tax", "years", 1, payback_years),
            "equity_npv": _at_a_price(
                "Equity NPV, after tax", MONEY, 0, lambda o: o.returns.equity_npv,
                one_at_a_time=False,
            ),
            "equity_irr": _at_a_price("Equity IRR, nominal, after tax", SHARE, 2, equity_irr),
            "least_dscr": _at_a_price("Lowest DSCR", "", 2, least_dscr),
        },
    ),
)
TABLES: dict[str, ResultTable[FinanceOutcome]] = {
    "owners": ResultTable(
        "The owners' cash flow",
        (
            Heading("Year", "", 0),
            *headings(
                "Revenue", "CAPEX", "OPEX", "DECEX", "Borrowed", "Debt service", "Tax",
                "To the owners", unit=MONEY, decimals=0,
            ),
        ),
        owners_rows, _OWNERS_TAB,
        note="In the money of each year. Needs a sale price on the Finance sheet.",
    ),
}
