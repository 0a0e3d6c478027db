"""The turbines in their places and their wind, solved for plain numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fowxl.core.arithmetic import HOURS_PER_YEAR, Number, anywhere, decides, named, pinned, plain
from fowxl.model.energy.curve_faults import warn_of_curve_faults
from fowxl.model.energy.gross_energy import (
    capacity_mw,
    given_capacity_factor,
    gross_energy,
    plain_tilt_loss,
)
from fowxl.model.energy.layout import Turbine
from fowxl.model.energy.loss_chain import LossChain
from fowxl.model.energy.power_curve import STANDARD_AIR_KG_M3
from fowxl.model.energy.production import Production, production
from fowxl.model.energy.questions import EnergyInputs
from fowxl.model.energy.tables import TurbinePosition
from fowxl.model.energy.tilt import tilt_loss
from fowxl.model.energy.turbine_mix import other_types
from fowxl.model.site.wind_climate import Climate, has_directions, wind_climate

_LEAST_USEFUL_CAPACITY_FACTOR = 1e-4
# Assumed: beyond this mismatch, the wind says little about the wakes at a given capacity factor.
_TOLERATED_MISMATCH = 0.2


@dataclass
class PlacedFarm:
    turbines: tuple[Turbine, ...]
    climate: Climate | None = None
    production: Production | None = None
    # What the equations of energy and cost go on from, by label.
    numbers: dict[str, float] = field(default_factory=dict)

    def produce(self, inputs: EnergyInputs, *, counts_standstill: bool) -> None:
        self.climate = wind_climate(inputs)
        self.production = made = production(
            inputs, self.turbines, self.climate, counts_standstill=counts_standstill
        )
        gross_kw, electrical_kw = made.gross_kw.sum(), made.electrical_kw.sum()
        if not made.net_kw.sum() > 0:
            raise inputs.refusal("turbine", "in this wind, its power curve gives no energy")
        wake_loss = round(float(1 - made.net_kw.sum() / electrical_kw), 14)
        self.numbers |= {
            "Mean power of the farm": float(gross_kw / 1000),
            "Turbine loss": float(1 - electrical_kw / gross_kw),
            "Wake loss of the layout": max(0.0, wake_loss),
        }
        if not has_plain_gross_energy(inputs):
            wind = made.speeds_m_s, made.probabilities.sum(axis=0)
            self.numbers["Tilt loss"] = float(tilt_loss(made.curve, *wind, inputs.floater_tilt_deg))


def has_plain_gross_energy(inputs: EnergyInputs) -> bool:
    """One Weibull wind on one power curve, which takes samples and ranges without any solving."""
    is_mixed = other_types(inputs) or any(
        each is not None for each in inputs.column(TurbinePosition.hub_height_m)
    )
    is_other_air = anywhere(plain(inputs.air_density_kg_m3) != STANDARD_AIR_KG_M3)
    has_varying_power = "power_kw" in inputs.tables["power_curves"].varying_columns
    return not (has_directions(inputs) or is_mixed or is_other_air or has_varying_power)


def waked_energy(inputs: EnergyInputs, numbers: Mapping[str, Number]) -> LossChain:
    """Before downtime and the grid. `numbers` are a placed farm's, if there is one."""
    warn_of_curve_faults(inputs)
    of_farm = None
    if "Mean power of the farm" in numbers and not has_plain_gross_energy(inputs):
        of_farm = numbers["Mean power of the farm"], numbers["Turbine loss"]
    gross, full_load_mwh = gross_energy(inputs, of_farm), capacity_mw(inputs) * HOURS_PER_YEAR
    if decides(gross.mwh < _LEAST_USEFUL_CAPACITY_FACTOR * full_load_mwh, "The farm makes energy"):
        raise inputs.refusal("turbine", "in this wind, its power curve gives next to no energy")
    wake_loss = inputs.wake_loss
    if wake_loss is None:
        wake_loss = numbers["Wake loss of the layout"]
        in_wind_mwh = (
            numbers["Mean power of the farm"] * HOURS_PER_YEAR * inputs.gross_energy_factor
        )
        if anywhere(abs(plain(in_wind_mwh / gross.mwh) - 1) > _TOLERATED_MISMATCH):
            inputs.warn(
                "The wake loss is computed for the given wind, which does not fit the given "
                "capacity factor. Adjust the wind, or enter the wake loss."
            )
    if decides(
        (wake_loss := wake_loss * inputs.wake_loss_factor) >= 1, "The wakes leave some energy"
    ):
        raise inputs.refusal("wake_loss_factor", "with it, the wakes would take all the energy")
    tilt, other = 0.0, inputs.other_loss
    is_from_wind = given_capacity_factor(inputs) is None
    if is_from_wind and anywhere(pinned(inputs.floater_tilt_deg, "the tilt loss") > 0):
        tilt = numbers["Tilt loss"] if of_farm else plain_tilt_loss(inputs)
        other = named("Other losses, with the tilt", 1 - (1 - other) * (1 - tilt), "%")
    return (
        LossChain(gross.mwh, tilt_loss=tilt)
        .then("turbine", "Turbine loss", gross.turbine_loss)
        .then("wake", "Wake loss", wake_loss)
        .then("other", "Other losses", other)
    )
