"""The depths in which the floaters lie, if the lease area has soundings."""

import numpy as np

from fowxl.core.arithmetic import anywhere, plain
from fowxl.model.energy.layout import layout_frame, placed_turbines, places_m
from fowxl.model.energy.questions import EnergyInputs
from fowxl.model.site.lease_area import depths_at, has_points, in_metres, points_of
from fowxl.model.site.questions import DEPTHS_M
from fowxl.model.site.tables import SOUNDING, LeasePoint

_PLACING_KEYS = (
    *("turbine_count", "turbine_rating_mw", "rotor_diameter_m", "hub_height_m", "layout_rows"),
    *("turbine_spacing_diameters", "row_spacing_diameters", "layout_orientation_deg"),
)
_MOST_DEPTHS = 12
# Assumed: of the depth, and from a floater to the nearest sounding.
_TOLERATED_MISMATCH, _FURTHEST_SOUNDING_M = 0.1, 50_000


def depth_shares(inputs: EnergyInputs) -> list[tuple[float, float]]:
    """A few depths in metres, each with the share of the floaters that it stands for.

    A floater between two of them counts partly for each.
    """
    if not has_points(inputs, SOUNDING):
        return []
    return inputs.once("depth shares", lambda: _depth_shares(inputs))


def _depth_shares(inputs: EnergyInputs) -> list[tuple[float, float]]:
    fixed = inputs.unsampled_with()
    if any(isinstance(fixed.answer(key), np.ndarray) for key in _PLACING_KEYS):
        message = "with soundings, what-ifs that move the turbines go one at a time"
        raise inputs.table_refusal(LeasePoint, message)
    frame, places = layout_frame(fixed), places_m(placed_turbines(fixed))
    rows = points_of(fixed, SOUNDING)
    if (apart_m := np.abs(in_metres(rows, frame) - places.mean()).min()) > _FURTHEST_SOUNDING_M:
        message = f"the nearest sounding is {apart_m / 1000:,.0f} km from the farm's middle"
        raise inputs.cell_refusal(LeasePoint, rows[0].index, "x", message)
    depths_m = depths_at(fixed, frame, places).round(1)
    if (outside_m := depths_m[np.clip(depths_m, *DEPTHS_M) != depths_m]).size:
        message = "the soundings put a floater in {:,.0f} m; expected {:,} to {:,} m"
        raise inputs.cell_refusal(
            LeasePoint, rows[0].index, "depth_m", message.format(outside_m[0], *DEPTHS_M)
        )
    if anywhere(abs(plain(fixed.water_depth_m) / depths_m.mean() - 1) > _TOLERATED_MISMATCH):
        message = (
            f"the soundings put the floaters in {depths_m.mean():,.0f} m on average, and moorings "
            "and cables follow them."
        )
        inputs.warn(str(inputs.problem("water_depth_m", message)))
    if len(steps_m := np.unique(depths_m)) > _MOST_DEPTHS:
        steps_m = np.geomspace(steps_m[0], steps_m[-1], _MOST_DEPTHS)
    shares = [np.interp(depths_m, steps_m, each).mean() for each in np.eye(len(steps_m))]
    return [(float(m), float(share)) for m, share in zip(steps_m, shares, strict=True) if share]
