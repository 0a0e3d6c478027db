"""Slips in a pasted or imported power curve that would pass for a real turbine."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from fowxl.core.arithmetic import plain
from fowxl.model.energy.power_curve import STANDARD_AIR_KG_M3, listed_diameter_m
from fowxl.model.energy.questions import EnergyInputs
from fowxl.model.energy.tables import CurvePoint, TurbinePosition

# Assumed: no offshore turbine cuts out below this.
_LEAST_CUT_OUT_M_S = 18
# By momentum theory Ct is Cp / (1 − a), which is over 1.15 Cp wherever Cp passes 0.4.
_LEAST_CT_PER_CP, _LEAST_PEAK_CT = 1.15, 0.6


def curve_faults(
    points: Sequence[tuple[float, float, float | None]], diameter_m: float
) -> list[tuple[int, str, str]]:
    """Each with its point and its column. The points are speed, kW and Ct, by rising speed."""
    faults, (last_m_s, last_kw, _) = [], points[-1]
    if last_m_s < _LEAST_CUT_OUT_M_S and last_kw > 0.9 * max(kw for _, kw, _ in points):
        message = (
            f"the power curve ends at {last_m_s:g} m/s, so the turbine would stand still in any "
            "stronger wind; add its points up to cut-out, such as the rated power at 25 m/s"
        )
        faults.append((len(points) - 1, "speed_m_s", message))
    kw_per_speed = STANDARD_AIR_KG_M3 * math.pi * diameter_m**2 / 8000
    known = [
        (kw / (kw_per_speed * v**3), ct, at)
        for at, (v, kw, ct) in enumerate(points)
        if v > 0 and ct is not None
    ]
    if known and max(ct for _, ct, _ in known) < _LEAST_PEAK_CT:
        cp, ct, at = max(known)
        if ct < _LEAST_CT_PER_CP * cp:
            message = (
                f"a thrust coefficient of {ct:g} cannot give this power; it looks like the power "
                "coefficient Cp, which makes the wake loss too small. Give Ct, or leave it blank"
            )
            faults.append((at, "ct", message))
    return faults


def warn_of_curve_faults(inputs: EnergyInputs) -> None:
    central = inputs.central
    names = dict.fromkeys((inputs.turbine, *central.column(TurbinePosition.turbine)))
    for name in filter(None, names):
        diameter_m = listed_diameter_m(central, name)
        find = partial(_warnings, central, name, diameter_m)
        for warning in central.of_table(CurvePoint, ("faults", name, diameter_m), find):
            inputs.warn(warning)


def _warnings(inputs: EnergyInputs, name: str, diameter_m: float) -> list[str]:
    rows = [row for row in inputs.rows(CurvePoint) if row.turbine == name]
    points = {
        (plain(x.speed_m_s), plain(x.power_kw), plain(x.ct)): x.index
        for x in rows
        if not any(isinstance(plain(cell), np.ndarray) for cell in (x.speed_m_s, x.power_kw, x.ct))
    }
    if len(points) < max(len(rows), 2):
        return []
    rising = sorted(points, key=lambda point: point[0])
    faults = curve_faults(rising, diameter_m)
    return [
        f"{inputs.cell_problem(CurvePoint, points[rising[at]], *fault)}." for at, *fault in faults
    ]
