"""What each turbine produces in each sector and wind speed, with and without wakes."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.model.energy.checks import CURVE_PEAK_TOLERANCE
from fowxl.model.energy.gross_energy import given_capacity_factor
from fowxl.model.energy.layout import Turbine, neighbours
from fowxl.model.energy.power_curve import PowerCurve, has_curve, power_curve
from fowxl.model.energy.questions import EnergyInputs
from fowxl.model.energy.tables import DirectionalWakeLoss, TurbineType
from fowxl.model.energy.wakes.models import WakeModel, wake_model
from fowxl.model.energy.wakes.solver import Rotors, in_wakes
from fowxl.model.site.shear import shear_ratio
from fowxl.model.site.wind_climate import Climate

Sectors: TypeAlias = tuple[tuple[float, ...], ...]

# The middles of 1 m/s bins.
_BINNED_SPEEDS_M_S = np.arange(0.5, 60)
_MOST_FLOW_VALUES = 100_000_000


@dataclass(frozen=True, eq=False)
class Production:
    """Arrays are by turbine, then sector, then speed. Powers are in kW."""

    # Of the first turbine: the free wind at its hub, and its curve in the site's air.
    speeds_m_s: Array
    curve: PowerCurve
    probabilities: Array
    # At the turbines' terminals, in the wakes.
    waked_kw: Array
    # The share of the time in which a turbine produces.
    running: Array
    # Shares of the year's mean power, by turbine and sector: as the curve gives it, at the
    # terminals, and in the wakes.
    gross_kw: Array
    electrical_kw: Array
    net_kw: Array


def production(
    inputs: EnergyInputs,
    turbines: tuple[Turbine, ...],
    climate: Climate,
    *,
    counts_standstill: bool,
) -> Production:
    own, turbines = slice(len(turbines)), turbines + neighbours(inputs, turbines)
    models = dict.fromkeys(each.model for each in turbines)
    curves = tuple(_curve(inputs, name) for name in models)
    curve_index = tuple(list(models).index(each.model) for each in turbines)
    by_height = {z: shear_ratio(inputs, z) for z in {each.hub_height_m for each in turbines}}
    to_top_hub = by_height[max(by_height)]
    speed_ratios = tuple(by_height[each.hub_height_m] / to_top_hub for each in turbines)
    farm = _Farm(turbines, curves, curve_index, speed_ratios)

    speeds, probabilities = _flow_cases(climate, to_top_hub, curves, min(speed_ratios))
    free_kw = farm.rotors().power_kw(np.outer(speed_ratios, speeds))[:, np.newaxis]
    binned_kw = (free_kw * probabilities).sum(axis=2)
    gross_kw = binned_kw
    if climate.scales_m_s is not None:
        kinds = list(zip(curve_index, speed_ratios, strict=True))
        scales_m_s = climate.scales_m_s * to_top_hub
        exact_kw = {
            (index, ratio): curves[index].mean_power_kw(scales_m_s * ratio, climate.shapes)
            for index, ratio in set(kinds)
        }
        gross_kw = np.array([exact_kw[each] for each in kinds]) * climate.frequencies

    if (kept := _kept_share_if_given(inputs, climate)) is not None:
        if len(turbines) > own.stop:
            inputs.warn("The wake loss is entered, so the neighbours' wakes are not added to it.")
        waked_kw = free_kw * kept[:, np.newaxis]
        running = np.sign(waked_kw)
    else:
        sectors = climate.sub_directions(inputs.direction_step_deg)
        if len(turbines) * sum(map(len, sectors)) * len(speeds) > _MOST_FLOW_VALUES:
            raise inputs.refusal("direction_step_deg", "this gives too many flow cases; widen it")
        _warn_of_estimated_thrust(inputs, dict(zip(models, curves, strict=True)))
        model, averages_deficits = chosen_wake_model(inputs), inputs.wake_averaging == "deficits"
        waked_kw, running = _waked_kw(
            farm, model, sectors, tuple(speeds), averages_deficits, counts_standstill
        )
    # Bins find the wakes' share; the gross energy itself needs none.
    in_wakes_kw = (waked_kw * probabilities).sum(axis=2)
    wake_factor = np.divide(
        in_wakes_kw, binned_kw, out=np.ones_like(binned_kw), where=binned_kw > 0
    )
    by_model = np.array([_efficiency(inputs, name) for name in models])
    efficiency = by_model[list(curve_index), np.newaxis]
    electrical_kw = gross_kw * efficiency
    waked_kw = waked_kw * efficiency[..., np.newaxis]
    by_turbine = waked_kw, running, gross_kw, electrical_kw, electrical_kw * wake_factor
    hub_speeds_m_s = speeds * speed_ratios[0]
    return Production(hub_speeds_m_s, curves[0], probabilities, *(x[own] for x in by_turbine))


def chosen_wake_model(inputs: EnergyInputs) -> WakeModel:
    turbulence = inputs.turbulence_intensity if inputs.wake_model == "turbopark" else 0
    return wake_model(inputs.wake_model, inputs.wake_expansion, turbulence)


@dataclass(frozen=True)
class _Farm:
    turbines: tuple[Turbine, ...]
    curves: tuple[PowerCurve, ...]
    curve_index: tuple[int, ...]
    speed_ratios: tuple[float, ...]

    def rotors(self) -> Rotors:
        sizes = [(t.x_m, t.y_m, t.rotor_diameter_m / 2, t.hub_height_m) for t in self.turbines]
        x_m, y_m, radius_m, height_m = np.array(sizes).T.copy()
        ratios, index = np.array(self.speed_ratios), np.array(self.curve_index)
        return Rotors(x_m, y_m, radius_m, height_m, ratios, self.curves, index)


def _curve(inputs: EnergyInputs, model: str) -> PowerCurve:
    if not has_curve(inputs, model):
        message = f"{model} has no power curve; add one, or enter the wake loss and the grid loss"
        raise inputs.refusal("turbine", message)
    curve = power_curve(inputs, model)
    rating_mw = (
        inputs.turbine_rating_mw
        if model == inputs.turbine
        else inputs.chosen(TurbineType.rating_mw, model)
    )
    excess = max(curve.powers_kw) * _efficiency(inputs, model) / (1000 * rating_mw)
    if abs(excess - 1) > CURVE_PEAK_TOLERANCE:
        if not excess or given_capacity_factor(inputs) is None:
            raise inputs.refusal("turbine", f"the power curve of {model} contradicts its rating")
        # Beside a capacity factor, the curve only lends its shape to the losses.
        curve = replace(curve, powers_kw=tuple(kw / excess for kw in curve.powers_kw))
    return curve.in_air_of(inputs.air_density_kg_m3)


def _flow_cases(
    climate: Climate, to_hub: float, curves: tuple[PowerCurve, ...], least_ratio: float
) -> tuple[Array, Array]:
    """The speeds at the highest hub, and their probabilities by sector."""
    if climate.speeds_m_s is not None and climate.probabilities is not None:
        return climate.speeds_m_s * to_hub, climate.probabilities
    least = min(curve.speeds_m_s[0] for curve in curves)
    most = max(curve.speeds_m_s[-1] for curve in curves) / least_ratio
    speeds = _BINNED_SPEEDS_M_S[
        (least < _BINNED_SPEEDS_M_S + 0.5) & (most > _BINNED_SPEEDS_M_S - 0.5)
    ]
    edges = np.append(speeds - 0.5, speeds[-1] + 0.5)
    scales, shapes = (
        np.asarray(each)[:, np.newaxis] for each in (climate.scales_m_s, climate.shapes)
    )
    exceeded = np.exp(-((edges / (scales * to_hub)) ** shapes))
    return speeds, -np.diff(exceeded, axis=1) * climate.frequencies[:, np.newaxis]


def _efficiency(inputs: EnergyInputs, model: str) -> float:
    is_mechanical = inputs.chosen(TurbineType.power_is, model) == "mechanical"
    return float(1 - inputs.turbine_electrical_loss) if is_mechanical else 1.0


def _kept_share_if_given(inputs: EnergyInputs, climate: Climate) -> Array | None:
    """By sector. A loss per direction (LIFES50+ D2.2 §4.4.3) holds up to halfway to the next."""
    if inputs.wake_loss is not None:
        return np.full(len(climate.frequencies), 1 - inputs.wake_loss)
    if not (rows := inputs.rows(DirectionalWakeLoss)):
        return None
    given_deg, losses = np.array([(row.direction_deg, row.loss) for row in rows]).T
    turns = (np.subtract.outer(sector, given_deg) for sector in climate.sub_directions(0.5))
    return np.array(
        [1 - losses[np.abs((turn + 180) % 360 - 180).argmin(axis=1)].mean() for turn in turns]
    )


def _warn_of_estimated_thrust(inputs: EnergyInputs, curves: dict[str, PowerCurve]) -> None:
    for name, curve in curves.items():
        if curve.thrust_is_estimated:
            inputs.warn(f"{name} lacks thrust coefficients, so they are estimated from its power.")


@lru_cache(maxsize=16)
def _waked_kw(
    farm: _Farm,
    model: WakeModel,
    sectors: Sectors,
    speeds: tuple[float, ...],
    averages_deficits: bool,
    counts_standstill: bool,
) -> tuple[Array, Array]:
    """Each sector's mean over its sub-directions: of power, or of speed (COREWIND D6.1 §3.2.7).

    With it comes the share of those directions in which each turbine runs.
    """
    rotors, counts = farm.rotors(), np.array([len(sector) for sector in sectors])
    directions_deg, sector_of = np.concatenate(sectors), np.repeat(np.arange(len(sectors)), counts)
    weights = (sector_of == np.arange(len(sectors))[:, np.newaxis]) / counts[:, np.newaxis]
    means = np.zeros((len(farm.turbines), len(sectors), len(speeds)))
    free_m_s = np.tile(speeds, (len(directions_deg), 1))
    running = np.zeros_like(means)
    for block, values in in_wakes(
        rotors, model, directions_deg, free_m_s, as_speeds=averages_deficits
    ):
        means += weights[:, block] @ values
        if counts_standstill:
            running += weights[:, block] @ (values > 0).astype(float)
    if averages_deficits:
        # A mean of equal speeds can fall a hair beyond cut-in or cut-out.
        means = rotors.power_kw(means.round(9))
    return means, running if counts_standstill and not averages_deficits else np.sign(means)
