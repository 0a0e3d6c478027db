"""The few results that stand on the first sheet, and that commands print."""

from fowxl.project.kinds import MONEY, SHARE
from fowxl.results.figures import FIGURES
from fowxl.results.results import Results

HEADLINE_KEYS = (
    "lcoe_per_mwh",
    "lcoe_p10",
    "lcoe_p90",
    "capacity_mw",
    "net_gwh",
    "net_capacity_factor",
    "farm_grid_loss",
    "capex_per_kw",
    "opex_per_kw",
    "gwp_per_mwh",
    "energy_payback_years",
    "estimated_share",
)


def headline_lines(results: Results) -> list[str]:
    inputs = results.outcome.inputs
    lines = [inputs.project_name]
    for key in (HEADLINE_KEYS[0], "corrected_lcoe_per_mwh", *HEADLINE_KEYS[1:]):
        figure, value = FIGURES[key], results.figure(key)
        if value is not None:
            shown = 100 * value if figure.unit == SHARE else value
            unit = figure.unit.replace(MONEY, inputs.currency)
            lines.append(f"  {figure.label:<33}{shown:>10,.{figure.decimals}f} {unit}")
    return lines
