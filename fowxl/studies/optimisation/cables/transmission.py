"""How each substation's power goes ashore: the cables with the lowest LCOE, losses included."""

import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from fowxl.core.problems import InputError
from fowxl.model.energy.layout import placed_turbines, places_m
from fowxl.model.grid.design import automatic
from fowxl.model.grid.design.automatic import Export
from fowxl.model.grid.design.routing import Collection, collections
from fowxl.model.grid.network import Network
from fowxl.model.project import Project
from fowxl.studies.optimisation.prices import lcoe_of, with_network

# An export that costs this much more to build than the cheapest cannot make up for it in losses.
_DEAREST_EXPORT, _EXPORTS_TRIED = 1.4, 3


class Transmission(NamedTuple):
    """By substation, with the turbines shared out evenly."""

    exports: tuple[Export, ...]
    turbine_counts: tuple[int, ...]

    @property
    def hubs(self) -> int:
        return len(self.exports)

    def hub_limits(self, project: Project, most_more: int) -> list[int]:
        """A few turbines more than each one's share, if the same export cables carry them."""
        inputs = project.inputs()
        rating_mw = max(each.rating_mw for each in placed_turbines(inputs))

        def limit(like: Export, share: int) -> int:
            counts = range(share + 1, share + most_more + 1)
            ways = (
                automatic.export_by(inputs, x * rating_mw, like.cable, like.sections)
                for x in counts
            )
            return share + len([*takewhile(lambda x: x and x.circuits <= like.circuits, ways)])

        return list(map(limit, self.exports, self.turbine_counts))

    def network(
        self, project: Project, groups: Sequence[Collection], hubs: list[complex]
    ) -> Network:
        """Substations without turbines have no group."""
        inputs, plan = project.inputs(), []
        turbines = placed_turbines(inputs)
        for group in groups:
            like, power_mw = (
                self.exports[hubs.index(group.substation)],
                automatic.group_mw(turbines, group),
            )
            plan.append(
                (group, automatic.export_by(inputs, power_mw, like.cable, like.sections) or like)
            )
        return automatic.assembled(inputs, turbines, plan)


def best_transmission(project: Project) -> Transmission:
    """Of the few that cost least to build."""
    inputs, options = project.inputs(), []
    turbines = placed_turbines(inputs)
    points, per_string = (
        tuple(places_m(turbines).tolist()),
        automatic.turbines_per_string(inputs, turbines),
    )
    for direct in automatic.technologies(inputs):
        groups = collections(
            points, automatic.substation_count(inputs, turbines, direct), per_string
        )
        ways = (automatic.exports(inputs, automatic.group_mw(turbines, x), direct) for x in groups)
        for exports in list(zip(*ways, strict=False))[:_EXPORTS_TRIED]:
            options.append((sum(each.cost for each in exports), groups, exports))
    options = [x for x in options if x[0] <= _DEAREST_EXPORT * min(each[0] for each in options)]
    lcoes = [math.inf] * len(options)
    for at, (_, groups, exports) in enumerate(options if options[1:] else ()):
        with suppress(InputError):
            network = automatic.assembled(inputs, turbines, list(zip(groups, exports, strict=True)))
            lcoes[at] = lcoe_of(with_network(project, network))
    _, groups, exports = options[int(np.argmin(lcoes))]
    return Transmission(exports, tuple(len(each.feeds()) for each in groups))
