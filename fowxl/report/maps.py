"""Pictures of where things lie."""

import math
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from fowxl.core.chart_style import COLOURS, GREY
from fowxl.core.results import Rows
from fowxl.report.canvas import drawing


def lcoe_map(points: Any, labels: tuple[str, ...], in_degrees: bool) -> bytes:
    """Each point is east, north and LCOE. A case without a result is a grey cross."""
    east, north, lcoe = points.T
    size, failed = float(np.clip(60_000 / len(east), 1, 90)), np.isnan(lcoe)
    with drawing(7, 5.5) as (figure, picture):
        axes = figure.subplots()
        if not failed.all():
            # A few extreme sites would leave all the others in one colour.
            is_cut = len(lcoe) > 200
            low, high = np.nanpercentile(lcoe, (1, 99) if is_cut else (0, 100))
            dots = axes.scatter(east, north, size, lcoe, vmin=low, vmax=high, linewidths=0)
            figure.colorbar(dots, label=labels[2], extend="both" if is_cut else "neither")
        if failed.any():
            axes.scatter(east[failed], north[failed], size / 2, GREY, marker="x", label="No result")
            figure.legend(loc="outside lower left")
        squeeze = math.cos(math.radians(np.clip(np.median(north), -85, 85))) if in_degrees else 1
        axes.set_aspect(1 / squeeze, adjustable="datalim")
        axes.set(xlabel=labels[0], ylabel=labels[1], title="LCOE by site")
        axes.grid()
    return picture.getvalue()


def layout_and_rose(points: Rows, footprints: Rows, rose: Rows, width_in: float) -> bytes:
    """From the rows of the tables "map", "footprints" and "wind_rose". Each may be empty."""
    has_rose = any(row[1] for row in rose)
    with drawing(width_in, 3.4) as (figure, picture):
        if points:
            axes, columns = figure.add_subplot(1, 1 + has_rose, 1), np.array(points, dtype=float).T
            if footprints:
                drawn = np.array(footprints, dtype=float).T
                axes.plot(*drawn[:2], color=GREY, linewidth=0.3)
                axes.plot(*drawn[2:], color=GREY, linewidth=0.8, linestyle="--")
            axes.plot(*columns[0:2], color=COLOURS[4], linewidth=0.8)
            axes.scatter(*columns[2:4], np.clip(1200 / len(points), 2, 16), COLOURS[0], zorder=3)
            axes.scatter(*columns[4:6], 30, COLOURS[1], marker="s", zorder=4)
            axes.scatter(*columns[6:8], 0)
            title = "Turbines, cables and " + ("footprints" if footprints else "substations")
            axes.set(aspect=1, title=title, xlabel="km east", ylabel="km north")
            axes.grid()
        if has_rose:
            axes = figure.add_subplot(1, 1 + bool(points), 1 + bool(points), polar=True)
            angles = np.linspace(0, 2 * np.pi, len(rose), endpoint=False)
            width = 2 * np.pi / len(rose)
            for at, (name, share) in enumerate((("Time", 0.9), ("Energy", 0.4)), start=1):
                heights = [100 * (row[at] or 0) for row in rose]
                axes.bar(angles, heights, share * width, color=COLOURS[(4, 0)[at - 1]], label=name)
            axes.set(theta_zero_location="N", theta_direction=-1, title="Where the wind comes from")
            axes.set_thetagrids((0, 90, 180, 270), "NESW")
            axes.yaxis.set_major_locator(MaxNLocator(3))
            axes.yaxis.set_major_formatter("{x:g} %")
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.08), ncols=2)
    return picture.getvalue()
