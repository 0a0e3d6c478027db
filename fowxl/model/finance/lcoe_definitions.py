"""The LCOE by other definitions than fowxl's own, which is eq. 3 of LIFES50+ D7.4 §8.1."""

from fowxl.core.arithmetic import Number, between, minimum, named, sum_over_years
from fowxl.core.ledger import Timing
from fowxl.model.finance.cash_flow import CashFlow
from fowxl.model.finance.questions import FinanceInputs
from fowxl.model.finance.rates import nominal_rate


def _annuity_years(flow: CashFlow, rate: Number, years: Number, of: str) -> Number:
    """What 1 a year, from year 1, is worth in year 0."""
    discounted = between(flow.years, 1, years) * (1 + rate) ** -flow.years
    return sum_over_years(named(f"Discounted years of {of}", discounted, "years"))


def _recovery_factor(flow: CashFlow) -> Number:
    worth = _annuity_years(flow, flow.discount_rate, flow.calendar.lifetime_years, "recovery")
    return named("Capital recovery factor", 1 / worth, "%")


def nominal_lcoe(flow: CashFlow, inputs: FinanceInputs) -> Number:
    """The price that would recover the costs if it never rose."""
    factors = (1 + nominal_rate(flow.discount_rate, inputs.inflation)) ** -flow.years
    energy_mwh = named("Energy, discounted at the nominal rate", flow.energy_mwh * factors, "MWh")
    return flow.lcoe_per_mwh * flow.present_energy_mwh / sum_over_years(energy_mwh)


def upfront_lcoe(flow: CashFlow) -> Number:
    """Eq. 2: an undiscounted investment that includes decommissioning; operation from year 1."""
    delay = (1 + flow.discount_rate) ** (flow.calendar.first_operating_year - 1)
    investment = flow.amounts[Timing.CAPEX] + flow.amounts[Timing.DECEX]
    return investment / (flow.present_energy_mwh * delay) + flow.per_mwh(
        flow.level_opex, Timing.OPEX
    )


def annuity_lcoe(flow: CashFlow) -> Number:
    """Eqs 4–6: decommissioning in the last year, and the same energy in every year."""
    removal = flow.amounts[Timing.DECEX] / (1 + flow.discount_rate) ** flow.calendar.lifetime_years
    capital = (flow.amounts[Timing.CAPEX] + removal) * _recovery_factor(flow)
    return (capital + flow.level_opex) / flow.net_mwh_per_year


def fixed_charge_lcoe(flow: CashFlow, inputs: FinanceInputs) -> Number:
    """As NREL's SAM has it: with the tax on the capital's return, and without decommissioning."""
    if (rate := inputs.fixed_charge_rate) is None:
        years = minimum(inputs.depreciation_years, flow.calendar.lifetime_years)
        tax, nominal = inputs.tax_rate, nominal_rate(flow.discount_rate, inputs.inflation)
        written_off = _annuity_years(flow, nominal, years, "depreciation") / years
        rate = _recovery_factor(flow) * (1 - tax * written_off) / (1 - tax)
        rate = named("Fixed charge rate", rate, "%")
    return (rate * flow.amounts[Timing.CAPEX] + flow.level_opex) / flow.net_mwh_per_year
