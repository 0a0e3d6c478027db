"""The energy that is lost as the floater leans back under the rotor's thrust.

A rotor that is tilted further than its shaft meets less of the wind, by the cosine law of FLORIS.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.model.energy.power_curve import PowerCurve

# FLORIS 4.7's IEA 15 MW turbine: the tilt that its curve has already, and the law's exponent.
_SHAFT_TILT_DEG, _EXPONENT = 6.0, 1.88
_STEP_M_S = 0.5


def _lost_kw(curve: PowerCurve, speeds_m_s: Array, tilt_deg: Any) -> Any:
    """A row for each speed. The floater's tilt is in step with the thrust."""
    peak, on_curve = curve.peak_thrust_m2_s2, curve.power_kw_and_thrust(speeds_m_s)
    tilts = np.multiply.outer(speeds_m_s**2 * on_curve.imag / (peak or 1), tilt_deg)
    facing = np.cos(np.radians(_SHAFT_TILT_DEG + tilts)) / np.cos(np.radians(_SHAFT_TILT_DEG))
    felt_m_s = np.maximum(speeds_m_s * facing.T ** (_EXPONENT / 3), curve.speeds_m_s[0])
    return (on_curve.real - curve.power_kw(felt_m_s) * (on_curve.real > 0)).T


def tilt_loss(curve: PowerCurve, speeds_m_s: Array, shares: Iterable[Any], tilt_deg: Any) -> Any:
    """`shares` are in proportion to the time at each speed."""
    lost = whole = 0.0
    rows = zip(
        shares, _lost_kw(curve, speeds_m_s, tilt_deg), curve.power_kw(speeds_m_s), strict=True
    )
    for share, lost_kw, power_kw in rows:
        lost, whole = lost + share * lost_kw, whole + share * power_kw
    return lost / np.maximum(whole, 1e-300)


def weibull_tilt_loss(curve: PowerCurve, scale_m_s: Any, shape: Any, tilt_deg: Any) -> Any:
    speeds_m_s = np.arange(curve.speeds_m_s[0] + _STEP_M_S / 2, curve.speeds_m_s[-1], _STEP_M_S)
    scale_term = scale_m_s**-shape
    powers = ((speed, speed**shape) for speed in speeds_m_s)
    densities = (power / speed * np.exp(-power * scale_term) for speed, power in powers)
    return tilt_loss(curve, speeds_m_s, densities, tilt_deg)
