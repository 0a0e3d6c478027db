"""A turbine's power and thrust curves, and its mean power in a Weibull wind."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from fowxl.core.arithmetic import Array, plain
from fowxl.model.energy.questions import EnergyInputs
from fowxl.model.energy.tables import CurvePoint, TurbineType

STANDARD_AIR_KG_M3 = 1.225
_GAUSS_NODES = 0.5 + 0.5 * math.sqrt(0.6) * np.array([-1.0, 0.0, 1.0])
_GAUSS_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18
_WIDEST_STEP_M_S = 1.0
# Assumed: a rotor's power over that of an ideal disc with the same thrust.
_ROTOR_EFFICIENCY = 0.8


@dataclass(frozen=True)
class PowerCurve:
    """Linear between its points, and zero outside them."""

    speeds_m_s: tuple[float, ...]
    powers_kw: tuple[float, ...]
    thrust_coefficients: tuple[float, ...] = ()
    thrust_is_estimated: bool = False

    def power_kw(self, speeds_m_s: Array) -> Array:
        speeds, powers, _ = self._arrays
        return np.interp(speeds_m_s, speeds, powers, 0, 0)

    def power_kw_and_thrust(self, speeds_m_s: Array) -> Any:
        """As real and imaginary parts, so that one search along the curve finds both."""
        speeds, powers, thrusts = self._arrays
        return np.interp(speeds_m_s, speeds, powers + 1j * thrusts, 0, 0)

    @property
    def peak_thrust_m2_s2(self) -> float:
        """The most of the thrust coefficient times the square of the wind."""
        speeds, _, thrusts = self._arrays
        return float((speeds**2 * thrusts).max())

    def in_air_of(self, density_kg_m3: float) -> PowerCurve:
        """The same power at the same density × speed³. Cut-out stays where it is."""
        if density_kg_m3 == STANDARD_AIR_KG_M3:
            return self
        stretch, cut_out = (STANDARD_AIR_KG_M3 / density_kg_m3) ** (1 / 3), self.speeds_m_s[-1]
        stretched = self._arrays[0] * stretch
        speeds = np.append(stretched[stretched < cut_out], cut_out)
        powers, thrusts = (
            tuple(np.interp(speeds, stretched, each).tolist()) for each in self._arrays[1:]
        )
        return replace(
            self, speeds_m_s=tuple(speeds.tolist()), powers_kw=powers, thrust_coefficients=thrusts
        )

    def mean_power_kw(self, scale_m_s: Any, shape: Any) -> Any:
        """The integral of power × Weibull density. LIFES50+ D2.2 §4.4.1.

        By parts, it is the integral of slope × exceedance, plus the jumps at the two ends. That
        leaves a smooth integrand, so no binning error arises at cut-in, rating or cut-out.
        """
        speeds, weights = self._quadrature
        scale_term = scale_m_s**-shape
        if np.size(scale_term) <= len(speeds):
            return (
                np.exp(-(speeds ** np.expand_dims(shape, -1)) * np.expand_dims(scale_term, -1))
                @ weights
            )
        # Point by point, so that memory stays that of one row of samples.
        return sum(
            w * np.exp(-(v**shape) * scale_term) for v, w in zip(speeds, weights, strict=True)
        )

    @cached_property
    def _arrays(self) -> tuple[Array, Array, Array]:
        return (
            np.array(self.speeds_m_s),
            np.array(self.powers_kw),
            np.array(self.thrust_coefficients),
        )

    @cached_property
    def _quadrature(self) -> tuple[Array, Array]:
        first, last = self.speeds_m_s[0], self.speeds_m_s[-1]
        edges = np.union1d(self.speeds_m_s, np.arange(first, last, _WIDEST_STEP_M_S))
        rises_kw = np.diff(self.power_kw(edges))
        sloped = rises_kw != 0
        speeds = edges[:-1][sloped, None] + np.diff(edges)[sloped, None] * _GAUSS_NODES
        weights = rises_kw[sloped, None] * _GAUSS_WEIGHTS
        return (
            np.array([first, *speeds.ravel(), last]),
            np.array([self.powers_kw[0], *weights.ravel(), -self.powers_kw[-1]]),
        )


def has_curve(inputs: EnergyInputs, turbine: str) -> bool:
    return inputs.column(CurvePoint.turbine).count(turbine) >= 2


def listed_diameter_m(inputs: EnergyInputs, turbine: str) -> float:
    """The catalogue's, which its curve belongs to. Of many cases, the mean."""
    return float(np.mean(plain(inputs.chosen(TurbineType.rotor_diameter_m, turbine))))


def power_curve(inputs: EnergyInputs, turbine: str) -> PowerCurve:
    diameter_m = listed_diameter_m(inputs, turbine)
    columns = ("speed_m_s", "power_kw", "ct")

    def read() -> PowerCurve:
        rows = (row for row in inputs.rows(CurvePoint) if row.turbine == turbine)
        points = [[plain(getattr(row, key)) for key in columns] for row in rows]
        if any(isinstance(value, np.ndarray) for point in points for value in point):
            raise inputs.refusal(
                "turbine", "its power curve reads an answer that varies between cases"
            )
        speeds, powers, thrusts = zip(*sorted(points, key=lambda point: point[0]), strict=True)
        filled = tuple(
            _thrust_from_power(speed, kw, diameter_m) if ct is None else ct
            for speed, kw, ct in zip(speeds, powers, thrusts, strict=True)
        )
        return PowerCurve(speeds, powers, filled, thrust_is_estimated=None in thrusts)

    return inputs.of_table(CurvePoint, (turbine, diameter_m), read)


def _thrust_from_power(speed_m_s: float, power_kw: float, diameter_m: float) -> float:
    """By momentum theory: Cp = 4a(1 − a)², and Ct = 4a(1 − a)."""
    wind_kw = STANDARD_AIR_KG_M3 * math.pi * diameter_m**2 / 8 * speed_m_s**3 / 1000
    induction = np.linspace(0, 1 / 3, 200)
    ideal_cp = power_kw / (_ROTOR_EFFICIENCY * wind_kw) if wind_kw else 0
    return float(
        np.interp(ideal_cp, 4 * induction * (1 - induction) ** 2, 4 * induction * (1 - induction))
    )
