"""Regular grids in a region, and the most turbines that it holds."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.layout.region import SLACK_M, Region

_MOST_NODES, _PACKINGS = 200_000, 300


class Lattice(NamedTuple):
    """A node, and the steps to the next in its row and to the next row."""

    origin: complex
    along: complex
    across: complex

    @classmethod
    def at_random(
        cls, region: Region, origin: complex, count: int, chance: np.random.Generator
    ) -> "Lattice":
        """Of about the size that spreads so many nodes over the region."""
        shape = complex(chance.uniform(-0.5, 0.5), 0.87 * math.exp(abs(chance.normal(0, 0.45))))
        along = cmath.rect(
            math.sqrt(region.area.area / count / shape.imag), chance.uniform(0, math.pi)
        )
        return cls(origin, along, along * shape)

    def scaled(self, factor: float) -> "Lattice":
        return Lattice(self.origin, factor * self.along, factor * self.across)

    def nudged(self, size: float, chance: np.random.Generator) -> "Lattice":
        """`size` is about the share by which the steps change."""
        steps = (
            size * abs(self.along) * chance.normal(size=6).view(complex) * (chance.random(3) < 0.6)
        )
        return Lattice(*(np.array(self) + steps * (5, 1, 1)).tolist()).reduced()

    def reduced(self) -> "Lattice":
        """The same nodes with the shortest steps, by Gauss's method."""
        along, across = self.along, self.across
        while abs(across := across - round((across / along).real) * along) < abs(along) * (
            1 - 1e-12
        ):
            along, across = across, along
            if not along:
                break
        return Lattice(self.origin, along, across)

    def nodes(self, region: Region, margin_m: float = 0) -> Points:
        """Those in the region or so near to it, the nearest to the origin first."""
        low, high = region.corners - self.origin + margin_m * np.array([-1 - 1j, 1 + 1j])
        box = np.array([low, high, complex(low.real, high.imag), complex(high.real, low.imag)])
        shape, box = self.across / self.along, box / self.along
        rows = box.imag / shape.imag
        spans = [
            (math.ceil(x.min()), math.floor(x.max()) + 1)
            for x in (box.real - rows * shape.real, rows)
        ]
        # In a vast region, only the nodes around the origin matter.
        most = int(_MOST_NODES**0.5 / 2)
        places, rows = (np.arange(max(first, -most), min(last, most)) for first, last in spans)
        nodes = self.origin + np.add.outer(rows * self.across, places * self.along).ravel()
        nodes = nodes[
            np.abs(nodes - region.nearest_inside(nodes)) <= margin_m
            if margin_m
            else region.holds(nodes)
        ]
        return nodes[np.argsort(np.abs(nodes - self.origin), kind="stable")]

    def widest(self, region: Region, count: int, margin_m: float = 0) -> "Lattice | None":
        """Scaled to hold just so many nodes. None if they would stand too near."""
        least = (region.spacing_m + 2 * SLACK_M) / abs(self.along)
        factor, found = max(1.25 + 2 / count, least), None
        for _ in range(8):
            if (held := len(self.scaled(factor).nodes(region, margin_m))) >= count:
                found = self.scaled(factor)
                if held <= count * 1.02:
                    break
            elif found or factor == least:
                break
            factor = max(
                factor * min(math.sqrt((held + 0.5) / (count + 1)), 9 if found else 0.99), least
            )
        return found

    def description(self) -> str:
        bearing_deg = (90 - math.degrees(cmath.phase(self.along))) % 180
        shape = self.across / self.along
        return (
            f"The rows run at {bearing_deg:.1f}° from north and lie "
            f"{abs(shape.imag * self.along):,.0f} m apart, with {abs(self.along):,.0f} m between "
            f"their turbines. Each is shifted by {abs(shape.real * self.along):,.0f} m against "
            "the last."
        )


def is_regular(points: Points, tolerance_m: float) -> bool:
    """Whether all lie on the grid that the two shortest steps between them span."""
    steps = (points[:, np.newaxis] - points)[np.triu_indices(len(points), 1)]
    steps = steps[np.argsort(np.abs(steps))]
    others = steps[np.abs((steps / steps[:1]).imag) > 0.1]
    if not len(steps):
        return True
    across = others[0] if len(others) else 1j * steps[0]
    offsets = (points - points[0]) / steps[0]
    rows = np.round(offsets.imag / (across / steps[0]).imag)
    places = np.round((offsets - rows * across / steps[0]).real)
    terms = np.column_stack([np.ones(len(points)), places, rows]).astype(complex)
    return bool(np.abs(terms @ np.linalg.lstsq(terms, points)[0] - points).max() < tolerance_m)


def fullest_lattice(region: Region, enough: int) -> Lattice:
    """The same for any seed, so that a number that is said to fit does fit."""
    chance, step_m = np.random.default_rng(0), region.spacing_m + 2 * SLACK_M
    spots, best, most = region.spots(chance), None, -1
    for origin in chance.choice(spots, _PACKINGS).tolist():
        # Rows along the edge hold the most, and two near spots on it tell which way it runs.
        beside = spots[np.argsort(np.abs(spots - origin))[1]] - origin
        angle = cmath.phase(beside) if chance.random() < 0.5 else chance.uniform(0, math.pi)
        shift = chance.choice([0.5, 0.5, 0.5, 0, chance.uniform(0, 0.5)])
        along = cmath.rect(step_m, angle)
        lattice = Lattice(origin, along, along * complex(shift, math.sqrt(1 - shift**2)))
        lattice = lattice._replace(origin=origin + 1e-3 * 1j * along / step_m)
        if (held := len(lattice.nodes(region))) > most:
            best, most = lattice, held
        if most >= enough:
            break
    return best or lattice


def packed(region: Region, count: int) -> Points:
    """So many valid positions, or else as many as are found to fit."""
    points = fullest_lattice(region, count).nodes(region)[:count]
    spots = region.spots(np.random.default_rng(0))
    points = points if len(points) else spots[:1]
    while len(points) < count:
        roomiest = spots[region.room_m(points, spots).argmax()]
        if (more := region.mended(np.append(points, roomiest))) is None:
            break
        points = more
    return points
