"""Questions on the cost of capital, debt, tax and the sale of the power."""

from fowxl.project.declaring import ASSUMED, Section, choice, count, money, number, share
from fowxl.project.questions.sources import D74

_RATE = (-0.05, 0.4)


class CostOfCapital(Section, sheet="Finance", heading="Cost of capital"):
    discount_rate_from = choice(
        "Discount rate from", ("first sheet", "WACC"), ASSUMED,
        f"'WACC' weighs the costs of equity and debt below ({D74} eq. 7), and takes out inflation.",
    )
    inflation = share(
        "Inflation", 0.02, ASSUMED, "Per year. Prices in this workbook are those of year 0.",
        within=(-0.05, 0.3),
    )
    risk_free_rate = share("Risk-free rate", 0.03, ASSUMED, "Nominal.", within=_RATE)
    market_premium = share(
        "Market risk premium", 0.06, ASSUMED, "Over the risk-free rate.", within=(0, 0.3)
    )
    equity_beta = number("Beta of the equity", "", 1.3, (0, 5), ASSUMED, "With the debt below.")
    cost_of_equity = share(
        "Cost of equity", "=risk_free_rate+equity_beta*market_premium", f"CAPM, {D74} §8.1.1.5",
        "Nominal, after tax.", within=(-0.05, 1),
    )
    debt_share = share("Debt", 0.6, ASSUMED, "As a share of the investment.", within=(0, 0.95))
    debt_rate = share("Interest on debt", 0.055, ASSUMED, "Nominal.", within=_RATE)
    debt_years = count(
        "Repaid over", 18, (1, 60), ASSUMED,
        "In equal payments from year 1, and within the years of operation.", unit="years",
    )
    tax_rate = share(
        "Tax on profit", 0.22, ASSUMED, "A loss is set against other income at once.",
        within=(0, 0.9),
    )
    depreciation_years = count(
        "Depreciated over", 15, (1, 60), ASSUMED,
        "In equal parts from year 1, and within the years of operation.", unit="years",
    )
    fixed_charge_rate = share(
        "Fixed charge rate", None, "blank: from the rate, lifetime and tax",
        "The share of the CAPEX that is charged each year. Only for the LCOE of that name.",
    )


class Sales(Section, sheet="Finance", heading="Sales"):
    sale_price_per_mwh = money(
        "Sale price", "MWh", None, "blank: no NPV, IRR, payback or DSCR",
        "In the money of year 0.",
    )
    price_escalation = share(
        "Its yearly rise", "=inflation", f"{ASSUMED}: with inflation",
        "Nominal. 0 % for a fixed price.", within=(-0.2, 0.3),
    )
