"""The farm's energy before any loss."""

from dataclasses import dataclass
from functools import partial

from fowxl.core.arithmetic import HOURS_PER_YEAR, Number, anywhere, computed, named, total
from fowxl.core.kinds import MONTHS
from fowxl.model.energy.power_curve import power_curve
from fowxl.model.energy.questions import EnergyInputs
from fowxl.model.energy.tables import MonthlyCapacityFactor, TurbineType
from fowxl.model.energy.tilt import weibull_tilt_loss
from fowxl.model.energy.turbine_mix import fleet_total
from fowxl.model.site.shear import shear_ratio
from fowxl.model.site.wind_climate import weibull_scale_m_s

_DAYS_IN_MONTH = dict(zip(MONTHS, (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31), strict=True))
_HIGHEST_USUAL_CAPACITY_FACTOR = 0.75


@dataclass(frozen=True)
class GrossEnergy:
    mwh: Number
    # Zero unless the energy is mechanical, so that this loss applies exactly once.
    turbine_loss: Number


def capacity_mw(inputs: EnergyInputs) -> Number:
    return named(
        "Capacity", fleet_total(inputs, inputs.turbine_rating_mw, TurbineType.rating_mw), "MW"
    )


def gross_energy(inputs: EnergyInputs, of_farm: tuple[Number, Number] | None) -> GrossEnergy:
    """From a capacity factor (von Schlanbusch eq. 4.1) if one is given, else from the wind.

    `of_farm` is the mean power in MW and the turbine loss, if the placed turbines were solved.
    """
    turbine_loss = 0.0
    capacity_factor = given_capacity_factor(inputs)
    if capacity_factor is None and of_farm:
        mean_power_mw, turbine_loss = of_farm
    elif capacity_factor is None:
        mean_power_mw = inputs.turbine_count * _mean_turbine_power_kw(inputs) / 1000
        if inputs.chosen(TurbineType.power_is, inputs.turbine) == "mechanical":
            turbine_loss = inputs.turbine_electrical_loss
    else:
        mean_power_mw = capacity_factor * capacity_mw(inputs)
    mean_power_mw = mean_power_mw * inputs.gross_energy_factor
    if anywhere(mean_power_mw > _HIGHEST_USUAL_CAPACITY_FACTOR * capacity_mw(inputs)):
        inputs.warn("The gross capacity factor is above 75 %, which hardly any site reaches.")
    return GrossEnergy(
        named("Gross energy", mean_power_mw * HOURS_PER_YEAR, "MWh/year"), turbine_loss
    )


def given_capacity_factor(inputs: EnergyInputs) -> Number | None:
    if inputs.capacity_factor is not None:
        return inputs.capacity_factor
    months = inputs.rows(MonthlyCapacityFactor)
    given = [(each.month, x) for each in months if (x := each.capacity_factor) is not None]
    if not given:
        return None
    full_load_days = total(factor * _DAYS_IN_MONTH[month] for month, factor in given)
    return named("Capacity factor of the year", full_load_days / 365, "%")


def _hub_scale_m_s(inputs: EnergyInputs) -> Number:
    def work_out() -> Number:
        scale_m_s = inputs.weibull_scale_m_s
        if scale_m_s is None:
            mean_and_shape = (inputs.mean_wind_speed_m_s, inputs.weibull_shape)
            scale_m_s = computed("Weibull scale", weibull_scale_m_s, *mean_and_shape, unit="m/s")
        at_hub_m_s = scale_m_s * shear_ratio(inputs, inputs.hub_height_m)
        return named("Weibull scale at the hub", at_hub_m_s, "m/s")

    return inputs.once("hub scale", work_out)


def _mean_turbine_power_kw(inputs: EnergyInputs) -> Number:
    # Samples of the curve's power go through the solved farm instead.
    return computed(
        "Mean power of one turbine",
        power_curve(inputs.central, inputs.turbine).mean_power_kw,
        _hub_scale_m_s(inputs),
        inputs.weibull_shape,
        unit="kW",
        source=f"power curve of {inputs.turbine}",
    )


def plain_tilt_loss(inputs: EnergyInputs) -> Number:
    """In one Weibull wind."""
    loss = partial(weibull_tilt_loss, power_curve(inputs.central, inputs.turbine))
    given = _hub_scale_m_s(inputs), inputs.weibull_shape, inputs.floater_tilt_deg
    return computed("Tilt loss", loss, *given, unit="%", source="cosine law of FLORIS")
