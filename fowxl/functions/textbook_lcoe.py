"""The cell function for the LCOE of a few numbers. It works in any workbook."""

from typing import Any

from fowxl.core.kinds import SHARE, Quantity
from fowxl.functions.arguments import as_result, is_blank, numbers
from fowxl.functions.registry import cell_function
from fowxl.model.basis.questions import LONGEST_LIFETIME_YEARS
from fowxl.model.finance.cash_flow import simple_lcoe

_AMOUNT = Quantity("", 0, 1e15)


@cell_function(
    capex="The investment, paid in year 0.",
    opex_per_year="The yearly cost, paid at the end of years 1 to N.",
    mwh_per_year="The yearly net energy, in MWh.",
    rate="The discount rate, such as 6% or 0.06.",
    years="N, the years of operation.",
    decex="Optional. The cost of decommissioning, paid in year N + 1.",
)
def fow_lcoe_simple(
    capex: Any, opex_per_year: Any, mwh_per_year: Any, rate: Any, years: Any, decex: Any = None
) -> Any:
    """Discounted cost over discounted energy, per MWh, from five or six numbers."""
    columns, shape = numbers(
        capex=(capex, _AMOUNT),
        opex_per_year=(opex_per_year, _AMOUNT),
        mwh_per_year=(mwh_per_year, Quantity("MWh", 1e-6, 1e12)),
        rate=(rate, Quantity(SHARE, -0.1, 0.99)),
        years=(years, Quantity("years", 1, LONGEST_LIFETIME_YEARS, whole=True)),
        decex=(0.0 if is_blank(decex) else decex, Quantity("", -1e15, 1e15)),
    )
    return as_result(simple_lcoe(*columns), shape)
