"""What a metre of cable, or a deeper site, adds to the LCOE: each found by a full run.

So supply, laying, losses, repairs and finance all count, and none is modelled twice.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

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
# A price per link asks for shorter strings, and in a larger farm so many find no way in time.
_MOST_PRICED_LINKS = 300


class CablePrices(NamedTuple):
    """Of one metre more, in LCOE."""

    # By the turbines that it carries, from one up to the most on a string.
    array: list[float]
    export: float
    # Not of a metre, but of a link however short, by the turbines that it carries.
    per_link: list[float]


class DepthPrices(NamedTuple):
    depths_m: Array
    # With every floater at that depth; not a number where no mooring holds.
    lcoes: Array
    widest_footprint_m: float


def lcoe_of(project: Project) -> float:
    return float(Outcome(project.inputs()).cash_flow.lcoe_per_mwh)


def with_network(project: Project, network: Network) -> Project:
    return project.replace(**network_rows(project.inputs(), network))


class _Probes:
    """Full runs with other lengths, ends or cables in the links of the automatic grid."""

    def __init__(self, project: Project) -> None:
        self._project, inputs = project, project.inputs()
        turbines = placed_turbines(inputs)
        design = designed_network(inputs, turbines)
        self._rows, self._links = network_rows(inputs, design), with_lengths(inputs, design).links
        self._places = {node.name: node.place_m or 0j for node in design.nodes}
        names = {each.name for each in turbines}
        self._feeds = {link.start: link.end for link in self._links if link.start in names}
        number = {name: at for at, name in enumerate(self._feeds)}
        feeds = {at: number.get(self._feeds[name], -1) for name, at in number.items()}
        # By the name of the turbine at which a link starts.
        self.loads = dict(
            zip(number, map(int, carried(feeds, [1] * len(feeds)).values()), strict=True)
        )
        self._base = self._lcoe(lambda link: {})

    def _lcoe(self, changes: Callable[[Link], dict[str, Any]]) -> float:
        pairs = zip(self._rows["grid_links"], self._links, strict=True)
        links = [row | {"sea_km": link.sea_km} | changes(link) for row, link in pairs]
        return lcoe_of(self._project.replace(**self._rows | {"grid_links": links}))

    def per_m(self, load: int | None) -> float:
        """Of the links that carry so many turbines, or of the export."""
        chosen = (link for link in self._links if self.loads.get(link.start) == load)
        more_km = {link.start: _STRETCH * (link.sea_km or 0) for link in chosen}
        dearer = self._base
        with suppress(InputError):
            dearer = self._lcoe(lambda x: {"sea_km": (x.sea_km or 0) + more_km.get(x.start, 0)})
        more_m = max(1000 * sum(more_km.values()), 1)
        return max((dearer - self._base) / more_m, _LEAST_PER_M * self._base)

    def per_link(self, per_m: list[float]) -> list[float]:
        """Beyond that of a link for one turbine: dearer hanging ends, and what a failure cuts off.

        With the links cut down to their hanging ends, each turbine is joined straight to its
        substation, first by its own cable and then by the lightest.
        """
        array = [link for link in self._links if link.start in self.loads]
        cables = {self.loads[link.start]: link.cable for link in array}
        if len(cables) < 2 or len(array) > _MOST_PRICED_LINKS:
            return [0.0] * len(per_m)

        def hub(name: str) -> str:
            return hub(self._feeds[name]) if name in self._feeds else name

        def hanging(changes: Callable[[Link], dict[str, Any]]) -> float:
            return self._lcoe(
                lambda x: {"sea_km": x.dynamic_km, **changes(x)} if x.start in self.loads else {}
            )

        strung, starred, lightest = (
            hanging(lambda link: {}),
            hanging(lambda link: {"end": hub(link.start)}),
            hanging(lambda link: {"end": hub(link.start), "cable": cables[1].name}),
        )
        loads = np.arange(1, len(per_m) + 1)
        prices = np.interp(loads, sorted(cables), [cables[x].price_eur_m for x in sorted(cables)])
        counts = np.bincount(list(self.loads.values()), minlength=len(per_m) + 1)[1:]
        shapes = (strung - starred, loads - 1), (starred - lightest, prices - prices[0])
        costs = sum(cost * shape / (counts @ shape or np.inf) for cost, shape in shapes)
        # The hanging ends span some of the way, which the price of a metre counts too.
        span_m = np.median(
            [
                abs(self._places[x.start] - self._places[x.end])
                - 1000 * ((x.sea_km or 0) - (x.dynamic_km or 0))
                for x in array
            ]
        )
        return list(np.maximum(costs - span_m * (np.array(per_m) - per_m[0]), 0).tolist())


def cable_prices(project: Project) -> CablePrices:
    """The project's grid is the automatic one."""
    probes, inputs = _Probes(project), project.inputs()
    heaviest, most = (
        max(probes.loads.values()),
        turbines_per_string(inputs, placed_turbines(inputs)),
    )
    tried = sorted({1, (heaviest + 1) // 2, (3 * heaviest + 3) // 4, heaviest})
    rising = np.maximum.accumulate(list(map(probes.per_m, tried)))
    array = np.interp(np.arange(1, most + 1), tried, rising).tolist()
    per_link = [0.0] * most
    with suppress(InputError):
        per_link = probes.per_link(array)
    return CablePrices(array, probes.per_m(None), per_link)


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
