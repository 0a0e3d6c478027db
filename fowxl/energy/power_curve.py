"""A turbine's power curve, and its mean in a Weibull wind."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fowxl.arithmetic import plain
from fowxl.project import Inputs

_GAUSS_NODES = 0.5 + 0.5 * math.sqrt(0.6) * np.array([-1.0, 0.0, 1.0])
_GAUSS_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18
_WIDEST_STEP_M_S = 1.0


@dataclass(frozen=True)
class PowerCurve:
    """Linear between its points, and zero outside them."""

    speeds_m_s: NDArray[np.float64]
    powers_kw: NDArray[np.float64]

    def mean_power_kw(self, scale_m_s: Any, shape: Any) -> Any:
        """The integral of power × Weibull density. LIFES50+ D2.2 §4.4.1.

        By parts, it is the integral of slope × exceedance, plus the jumps at the two ends. That
        leaves a smooth integrand, so no binning error arises at cut-in, rating or cut-out.
        """
        speeds, weights = self._quadrature
        scale_term = scale_m_s**-shape
        if np.ndim(scale_term) == 0:
            return float(np.dot(weights, np.exp(-np.power(speeds, shape) * scale_term)))
        # Point by point, so that memory stays that of one row of samples.
        mean_kw = 0.0
        for speed, weight in zip(speeds, weights, strict=True):
            mean_kw = mean_kw + weight * np.exp(-(speed**shape) * scale_term)
        return mean_kw

    @cached_property
    def _quadrature(self) -> tuple[list[float], list[float]]:
        first, last = self.speeds_m_s[0], self.speeds_m_s[-1]
        edges = np.union1d(self.speeds_m_s, np.arange(first, last, _WIDEST_STEP_M_S))
        rises_kw = np.diff(np.interp(edges, self.speeds_m_s, self.powers_kw))
        sloped = rises_kw != 0
        speeds = edges[:-1][sloped, None] + np.diff(edges)[sloped, None] * _GAUSS_NODES
        weights = rises_kw[sloped, None] * _GAUSS_WEIGHTS
        return (
            [first, *speeds.ravel().tolist(), last],
            [self.powers_kw[0], *weights.ravel().tolist(), -self.powers_kw[-1]],
        )


def power_curve(inputs: Inputs, turbine: str) -> PowerCurve:
    return inputs.of_table("power_curves", (turbine,), lambda: _read_curve(inputs, turbine))


def _read_curve(inputs: Inputs, turbine: str) -> PowerCurve:
    columns = (inputs.column("power_curves", key) for key in ("turbine", "speed_m_s", "power_kw"))
    points = [
        (plain(v), plain(kw)) for name, v, kw in zip(*columns, strict=True) if name == turbine
    ]
    if any(isinstance(value, np.ndarray) for point in points for value in point):
        raise inputs.refusal("turbine", "its power curve reads an answer that varies between cases")
    speeds_m_s, powers_kw = np.array(sorted(points)).T
    return PowerCurve(speeds_m_s, powers_kw)


def weibull_scale_m_s(mean_m_s: Any, shape: Any) -> Any:
    gamma = np.vectorize(math.gamma) if isinstance(shape, np.ndarray) else math.gamma
    return mean_m_s / gamma(1 + 1 / shape)
