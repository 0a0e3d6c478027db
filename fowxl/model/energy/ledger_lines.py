"""What the turbines cost. Maienza eq. 1; LIFES50+ D2.2 §4.3.2.1."""

from fowxl.core.arithmetic import anywhere, decides, named
from fowxl.core.ledger import Line, of_answer
from fowxl.core.units import MONEY
from fowxl.core.work_packages import Package
from fowxl.model.energy.gross_energy import capacity_mw
from fowxl.model.energy.questions import EnergyInputs
from fowxl.model.energy.tables import TurbineType
from fowxl.model.energy.turbine_mix import fleet_total, other_types

_REGRESSION_RANGE_MW = (2, 10)


def warn_outside_ratings(inputs: EnergyInputs, range_mw: tuple[int, int], what: str) -> None:
    least, most = range_mw
    if anywhere(inputs.turbine_rating_mw < least) or anywhere(inputs.turbine_rating_mw > most):
        inputs.warn(f"{what} turbines of {least} to {most} MW, and is used outside that range.")


def turbine_line(inputs: EnergyInputs, *, with_towers: bool) -> Line:
    rating_mw, count = inputs.turbine_rating_mw, inputs.turbine_count
    if other_types(inputs):
        rating_mw = named("Mean rating", capacity_mw(inputs) / count, "MW")
    if is_per_mw := inputs.turbine_pricing == "per MW":
        price, method = inputs.turbine_price_per_mw * rating_mw, "D2.2 §4.3.2.1"
    else:
        slope = inputs.turbine_regression_slope_per_mw
        intercept = inputs.turbine_regression_intercept
        price, method = slope * rating_mw + intercept, "Maienza eq. 1"
        warn_outside_ratings(
            inputs, _REGRESSION_RANGE_MW, "The turbine price regression was fitted to"
        )
        if decides(price < 0, "The regression gives a positive turbine price"):
            raise inputs.refusal("turbine_pricing", "the regression gives a negative price")
    parts_t = {
        "blades": fleet_total(inputs, inputs.blades_mass_t, TurbineType.blades_t),
        "nacelle": fleet_total(inputs, inputs.nacelle_mass_t, TurbineType.nacelle_t),
    }
    amount = count * named("Price of one turbine", price, MONEY)
    towers_t = fleet_total(inputs, inputs.tower_mass_t, TurbineType.tower_t)
    if with_towers:
        parts_t["tower"] = towers_t
    elif decides(
        (amount := amount - towers_t * inputs.tower_price_per_t) < 0,
        "The tower costs less than the turbine",
    ):
        raise inputs.refusal("tower_price_per_t", "the tower would cost more than the turbine")
    line = Line(Package.TURBINES, "Turbines", amount, method, parts_t=parts_t)
    return of_answer(inputs, "turbine_price_per_mw", line) if is_per_mw else line
