"""What a file says about where things lie, in the file's own coordinates."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from fowxl.core.problems import InputError

METRES, DEGREES = "metres", "longitude and latitude"


class Point(NamedTuple):
    name: str | None
    x: float
    y: float
    # Of a turbine that is not the first sheet's.
    model: str | None = None


class Outline(NamedTuple):
    name: str | None
    is_exclusion: bool
    corners: list[tuple[float, float]]


@dataclass
class Plan:
    system: str = METRES
    turbines: list[Point] = field(default_factory=list)
    substations: list[Point] = field(default_factory=list)
    outlines: list[Outline] = field(default_factory=list)
    # Between turbines, counted from 0, and substations, counted from -1.
    cables: list[tuple[int, int]] = field(default_factory=list)
    neighbours: list[Point] = field(default_factory=list)
    soundings: list[Point] = field(default_factory=list)
    sounded_m: list[float] = field(default_factory=list)
    depth_m: float | None = None
    notes: list[str] = field(default_factory=list)

    def as_neighbours(self) -> "Plan":
        """Another farm counts only by its turbines."""
        return Plan(self.system, neighbours=self.turbines + self.neighbours, notes=self.notes)

    def convert_to_degrees(self, crs: str) -> None:
        """From a coordinate reference system that PROJ knows."""
        from pyproj import Transformer
        from pyproj.exceptions import ProjError

        # A PROJ string may name files and grids to load.
        if any(word in crs for word in ("grids", "file", "init=/", "pipeline")):
            raise InputError(f"its coordinate system {crs!r} needs other files; give an EPSG code")
        try:
            transformer = Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
        except ProjError:
            raise InputError(
                f"its coordinate system {crs!r} is not known; give an EPSG code"
            ) from None

        def moved(x: float, y: float) -> Any:
            if not np.isfinite(place := transformer.transform(x, y)).all():
                raise InputError(f"{x:g}, {y:g} lies outside {crs}")
            return tuple(round(each, 9) for each in place)

        for points in (self.turbines, self.substations, self.neighbours, self.soundings):
            points[:] = [Point(x.name, *moved(x.x, x.y), x.model) for x in points]  # type: ignore[call-arg]
        self.outlines = [
            x._replace(corners=[moved(*at) for at in x.corners]) for x in self.outlines
        ]
        self.system = DEGREES
        self.notes.append(f"The positions are converted from {crs} to degrees.")
