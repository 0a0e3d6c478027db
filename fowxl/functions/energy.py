"""The cell functions for wind, wakes and cable losses. They work in any workbook."""

from typing import Any, NamedTuple

import numpy as np

from fowxl.core.arithmetic import HOURS_PER_YEAR, Array
from fowxl.core.kinds import SHARE, Choice, Quantity
from fowxl.core.problems import InputError
from fowxl.functions.arguments import (
    as_result,
    figure_columns,
    is_blank,
    numbers,
    records,
    single,
    single_or,
)
from fowxl.functions.registry import cell_function
from fowxl.model.energy.power_curve import PowerCurve
from fowxl.model.energy.questions import WAKE_MODELS
from fowxl.model.energy.tables import MOST_PLACED_TURBINES
from fowxl.model.energy.wakes.listed_cases import net_gwh_per_turbine
from fowxl.model.energy.wakes.models import WakeModel, wake_model
from fowxl.model.energy.wakes.solver import Rotors
from fowxl.model.grid.cables import current_a
from fowxl.model.site.coordinates import Points
from fowxl.model.site.shear import power_law_ratio

_SPEED = Quantity("m/s", 0, 100)
_HEIGHT = Quantity("m", 0.1, 1000)
METRES, DIAMETER = Quantity("m", -1e8, 1e8), Quantity("m", 1, 500)
_CURVE = (_SPEED, Quantity("kW", 0, 1e6), Quantity("", 0, 2))
_MOST_PROBABILITY = 1.03
# Assumed: from the sea to the lowest blade tip.
_AIR_GAP_M = 30
FARM_HELP = {
    "layout": "One row per turbine: metres east, metres north.",
    "curve": "Rows of wind speed in m/s, power in kW and thrust coefficient.",
    "wind": "Rows of direction (from, in degrees), hub speed and probability, used as they are.",
    "rotor_diameter_m": "The rotor diameter, in metres.",
    "model": 'Optional. "jensen" (default), "gaussian", "gaussian-rss", "turbopark" or "iea37".',
    "k": "Optional. The wake expansion; by default the model's own.",
}


def _curve(argument: Any, columns: int) -> PowerCurve:
    points = sorted(records("curve", argument, _CURVE[:columns], allows_more=True))
    if len({point[0] for point in points}) < max(len(points), 2):
        raise InputError("curve: it needs two rows or more, each with a speed of its own.")
    return PowerCurve(*zip(*points, strict=True))  # type: ignore[arg-type]


def places(name: str, argument: Any) -> Points:
    x_m, y_m = figure_columns(name, argument, (METRES, METRES))
    if len(x_m) > MOST_PLACED_TURBINES:
        raise InputError(f"{name}: it may hold at most {MOST_PLACED_TURBINES:,} turbines.")
    return np.asarray(x_m + 1j * y_m)


def turbine_places(layout: Any, least_apart_m: float) -> Points:
    points = places("layout", layout)
    touching = np.abs(points[:, np.newaxis] - points) < least_apart_m
    for first, second in np.argwhere(np.triu(touching, 1))[:1]:
        raise InputError(f"layout: turbines {first + 1} and {second + 1} stand in the same place.")
    return points


class ListedFarm(NamedTuple):
    """All but the positions."""

    model: WakeModel
    curve: PowerCurve
    # The radius and the hub height.
    rotor_m: tuple[float, float]
    # Directions, speeds and probabilities.
    wind: Array

    @classmethod
    def of(
        cls,
        curve: Any,
        wind: Any,
        diameter_m: float,
        model: Any,
        k: Any,
        height_m: float | None = None,
    ) -> "ListedFarm":
        cases = figure_columns(
            "wind", wind, (Quantity("°", -360, 720), _SPEED, Quantity(SHARE, 0, 1))
        )
        if cases[2].sum() > _MOST_PROBABILITY:
            raise InputError(f"wind: the probabilities add up to {cases[2].sum():.4g}, above 1.")
        name = single_or("model", model, Choice((*WAKE_MODELS, "iea37")), WAKE_MODELS[0])
        wakes = wake_model(name, single_or("k", k, Quantity("", 0.001, 1)))
        rotor_m = diameter_m / 2, height_m or diameter_m / 2 + _AIR_GAP_M
        return cls(wakes, _curve(curve, 3), rotor_m, cases)

    def net_gwh(self, points: Points) -> Array:
        each, types = np.ones(len(points)), np.zeros(len(points), np.intp)
        sizes = each * self.rotor_m[0], each * self.rotor_m[1]
        rotors = Rotors(points.real.copy(), points.imag.copy(), *sizes, each, (self.curve,), types)
        return net_gwh_per_turbine(rotors, self.model, *self.wind)


@cell_function(
    **FARM_HELP,
    hub_height_m="Optional, for turbopark. By default 30 m more than the rotor's radius.",
)
def fow_wake_aep(
    layout: Any,
    curve: Any,
    wind: Any,
    rotor_diameter_m: Any,
    model: Any = None,
    k: Any = None,
    hub_height_m: Any = None,
) -> Any:
    """The yearly energy of each turbine after wakes, in GWh."""
    diameter_m = single("rotor_diameter_m", rotor_diameter_m, DIAMETER)
    height_m = single_or("hub_height_m", hub_height_m, _HEIGHT)
    farm = ListedFarm.of(curve, wind, diameter_m, model, k, height_m)
    return farm.net_gwh(turbine_places(layout, diameter_m / 2))[:, np.newaxis].tolist()


@cell_function(
    curve="Rows of wind speed in m/s and power in kW.",
    weibull_scale_m_s="The Weibull scale A at the hub, in m/s.",
    weibull_shape="The Weibull shape k.",
)
def fow_turbine_aep(curve: Any, weibull_scale_m_s: Any, weibull_shape: Any) -> Any:
    """The yearly gross energy of one turbine, in GWh."""
    columns, shape = numbers(
        weibull_scale_m_s=(weibull_scale_m_s, Quantity("m/s", 0.1, 40)),
        weibull_shape=(weibull_shape, Quantity("", 0.5, 12)),
    )
    gross_gwh = _curve(curve, 2).mean_power_kw(*columns) * HOURS_PER_YEAR / 1e6
    return as_result(gross_gwh, shape)


@cell_function(
    speed_m_s="The known wind speed, in m/s.",
    from_height_m="Its height, in metres.",
    to_height_m="The height at which the speed is wanted.",
    exponent="Of the power law; 0.12 is usual at sea.",
)
def fow_shear(speed_m_s: Any, from_height_m: Any, to_height_m: Any, exponent: Any) -> Any:
    """The wind speed at another height, by the power law."""
    (speeds, *others), shape = numbers(
        speed_m_s=(speed_m_s, _SPEED),
        from_height_m=(from_height_m, _HEIGHT),
        to_height_m=(to_height_m, _HEIGHT),
        exponent=(exponent, Quantity("", -0.5, 1)),
    )
    return as_result(speeds * power_law_ratio(*others), shape)


@cell_function(
    power_mw="The power that the cable carries, in MW.",
    voltage_kv="Line to line, in kV.",
    length_km="The length, in km.",
    resistance_ohm_km="Per phase, at operating temperature.",
    power_factor="Optional; 1 by default.",
)
def fow_cable_loss(
    power_mw: Any, voltage_kv: Any, length_km: Any, resistance_ohm_km: Any, power_factor: Any = None
) -> Any:
    """The conductor loss of a three-phase cable in MW, without its charging current."""
    (mw, kv, km, ohm_km, factor), shape = numbers(
        power_mw=(power_mw, Quantity("MW", 0, 1e5)),
        voltage_kv=(voltage_kv, Quantity("kV", 0.1, 1200)),
        length_km=(length_km, Quantity("km", 0, 5000)),
        resistance_ohm_km=(resistance_ohm_km, Quantity("Ω/km", 0, 100)),
        power_factor=(1.0 if is_blank(power_factor) else power_factor, Quantity("", 0.1, 1)),
    )
    return as_result(3 * current_a(mw, kv, 50, factor) ** 2 * ohm_km * km / 1e6, shape)
