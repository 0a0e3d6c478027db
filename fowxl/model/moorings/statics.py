"""Rigid catenaries and tendons, and the stiffness that they give the floater. D7.4 §4.5."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from fowxl.core.arithmetic import Array

# From a line's span and height to its horizontal and vertical pull.
Pull: TypeAlias = Callable[[float, float], tuple[float, float]]

_NUDGES = np.array([1e-2, 1e-3, 1e-5])


@dataclass(frozen=True)
class Catenary:
    """It does not stretch, and slides freely on the seabed."""

    length_m: float
    weight_kn_m: float

    def hanging_m(self, horizontal_kn: float, height_m: float) -> float:
        """The length that this pull lifts, if the line has it."""
        return math.sqrt(height_m**2 + 2 * height_m * horizontal_kn / self.weight_kn_m)

    def span_m(self, horizontal_kn: float, height_m: float) -> float:
        scale_m = horizontal_kn / self.weight_kn_m
        if (hanging_m := self.hanging_m(horizontal_kn, height_m)) <= self.length_m:
            return self.length_m - hanging_m + scale_m * math.acosh(1 + height_m / scale_m)
        return 2 * scale_m * math.asinh(math.sqrt(self.length_m**2 - height_m**2) / (2 * scale_m))

    def pull(self, span_m: float, height_m: float) -> tuple[float, float]:
        low, high = 1e-6, 1e9
        for _ in range(60):
            middle = math.sqrt(low * high)
            low, high = (middle, high) if self.span_m(middle, height_m) < span_m else (low, middle)
        if (hanging_m := self.hanging_m(low, height_m)) <= self.length_m:
            return low, self.weight_kn_m * hanging_m
        lift_m = height_m / math.tanh(span_m * self.weight_kn_m / (2 * low))
        return low, self.weight_kn_m * (self.length_m + lift_m) / 2


def tendon(length_m: float, pretension_kn: float, stiffness_kn: float) -> Pull:
    def pull(span_m: float, height_m: float) -> tuple[float, float]:
        now_m = math.hypot(span_m, height_m)
        tension_kn = pretension_kn + stiffness_kn * (now_m / length_m - 1)
        return tension_kn * span_m / now_m, tension_kn * height_m / now_m

    return pull


@dataclass(frozen=True)
class MooringSpread:
    """Equal lines, evenly around the floater. z is up from the waterline."""

    count: float
    fairlead_radius_m: float
    fairlead_z_m: float
    anchor_radius_m: float
    depth_m: float
    pull: Pull

    def _loads(self, surge_m: float, heave_m: float, pitch: float) -> Array:
        """Three lines stand for any even spread."""
        loads, cos, sin = np.zeros(3), math.cos(pitch), math.sin(pitch)
        for angle in (0, 2 * math.pi / 3, 4 * math.pi / 3):
            outward = complex(math.cos(angle), math.sin(angle))
            at = self.fairlead_radius_m * outward
            x_m = at.real * cos + self.fairlead_z_m * sin
            z_m = self.fairlead_z_m * cos - at.real * sin
            span = self.anchor_radius_m * outward - complex(x_m + surge_m, at.imag)
            horizontal_kn, down_kn = self.pull(abs(span), self.depth_m + z_m + heave_m)
            along_kn = horizontal_kn * span.real / abs(span) if span else 0.0
            loads += (along_kn, -down_kn, along_kn * z_m + down_kn * x_m)
        return loads * self.count / 3

    def stiffness(self) -> Array:
        """In surge, heave and pitch."""
        columns = [self._loads(*-nudge) - self._loads(*nudge) for nudge in np.diag(_NUDGES)]
        matrix: Array = np.transpose(columns) / (2 * _NUDGES)
        return (matrix + matrix.T) / 2
