"""What a metre of cable, or a deeper site, adds to the LCOE: each found by a full run.

So supply, laying, losses, repairs and finance all count, and none is modelled twice.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.problems import InputError
from fowxl.model.assessment import Outcome
from fowxl.model.energy.layout import layout_frame, placed_turbines, places_m
from fowxl.model.grid.design.automatic import designed_network, turbines_per_string
from fowxl.model.grid.design.entered import network_rows
from fowxl.model.grid.design.routing import carried
from fowxl.model.grid.network import Link, Network, with_lengths
from fowxl.model.moorings.quantities import footprint_radius_m
from fowxl.model.project import Project
from fowxl.model.site.lease_area import in_metres, points_of
from fowxl.model.site.tables import SOUNDING, LeasePoint

# Longer by this share, a cable shows its cost and still carries its load.
_STRETCH = 0.2
# As a share of the LCOE, for each metre. Even a cable that is priced in a lump is best short.
_LEAST_PER_M = 1e-9
_DEPTHS = 7


class CablePrices(NamedTuple):
    """Of one metre more, in LCOE."""

    # By the turbines that it carries, from one up to the most on a string.
    array: list[float]
    export: float


class DepthPrices(NamedTuple):
    depths_m: Array
    # With every floater at that depth; not a number where no mooring holds.
    lcoes: Array
    widest_footprint_m: float


def lcoe_of(project: Project) -> float:
    return float(Outcome(project.inputs()).cash_flow.lcoe_per_mwh)


def with_network(project: Project, network: Network) -> Project:
    return project.replace(**network_rows(project.inputs(), network))


def cable_prices(project: Project) -> CablePrices:
    """The project's grid is the automatic one."""
    inputs = project.inputs()
    turbines = placed_turbines(inputs)
    design = designed_network(inputs, turbines)
    number = {each.name: at for at, each in enumerate(turbines)}
    links = [x._replace(dynamic_km=None) for x in with_lengths(inputs, design).links]
    feeds = {number[x.start]: number.get(x.end, -1) for x in links if x.start in number}
    loads = {turbines[at].name: int(x) for at, x in carried(feeds, [1] * len(feeds)).items()}
    rows = network_rows(inputs, design)

    def lcoe(is_longer: Callable[[Link], bool]) -> tuple[float, float]:
        """With the metres that are added."""
        more_km = [_STRETCH * (link.sea_km or 0) * is_longer(link) for link in links]
        longer = [
            row | {"sea_km": (link.sea_km or 0) + km}
            for row, link, km in zip(rows["grid_links"], links, more_km, strict=True)
        ]
        return lcoe_of(project.replace(**rows | {"grid_links": longer})), 1000 * sum(more_km)

    base = lcoe(lambda _: False)[0]

    def per_m(is_longer: Callable[[Link], bool]) -> float:
        try:
            dearer, more_m = lcoe(is_longer)
        except InputError:
            return _LEAST_PER_M * base
        return max((dearer - base) / max(more_m, 1), _LEAST_PER_M * base)

    heaviest, most = max(loads.values()), turbines_per_string(inputs, turbines)
    tried = sorted({1, (heaviest + 1) // 2, (3 * heaviest + 3) // 4, heaviest})
    array = [per_m(lambda link, load=load: loads.get(link.start) == load) for load in tried]  # type: ignore[misc]
    rising = np.interp(np.arange(1, most + 1), tried, np.maximum.accumulate(array))
    return CablePrices(rising.tolist(), per_m(lambda link: link.start not in number))


def depth_prices(project: Project, least_m: float, most_m: float) -> DepthPrices:
    """Each from a level seabed of one sounding, so that only moorings and cables follow it."""
    rows = [dict(row.cells) for row in project.tables[LeasePoint.spec.key].rows]
    kinds = (inputs := project.inputs()).column(LeasePoint.kind)
    soundings, middle = points_of(inputs, SOUNDING), places_m(placed_turbines(inputs)).mean()
    nearest = soundings[np.abs(in_metres(soundings, layout_frame(inputs)) - middle).argmin()]
    others = [row for row, kind in zip(rows, kinds, strict=True) if kind != SOUNDING]
    depths_m, lcoes, radii_m = np.geomspace(least_m, most_m, _DEPTHS), [], []
    for depth_m in depths_m.tolist():
        sounding = rows[nearest.index] | {"depth_m": depth_m}
        try:
            level = project.replace(lease_area=[*others, sounding])
            radii_m.append(footprint_radius_m(level.inputs()))
            lcoes.append(lcoe_of(level))
        except InputError:
            lcoes.append(np.nan)
    return DepthPrices(depths_m, np.array(lcoes), max(radii_m, default=0))
