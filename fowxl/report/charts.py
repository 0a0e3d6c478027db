"""Draws a declared chart as a picture."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.ticker import FuncFormatter, MaxNLocator, PercentFormatter

from fowxl.core.chart_style import COLOURS
from fowxl.core.kinds import SHARE
from fowxl.core.results import Chart
from fowxl.report.canvas import drawing
from fowxl.studies.study_tables import Exhibit, with_unit

_LONGEST_NAME = 46


def _short(text: Any) -> str:
    text = " ".join(str(text).split())
    return text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 1]}…"


def chart_picture(exhibit: Exhibit, chart: Chart, width_in: float) -> bytes:
    labels, rows = [each.label for each in exhibit.headings], exhibit.rows[: exhibit.charted_rows]
    along = labels.index(chart.along or labels[0])
    columns = {name: [row[labels.index(name)] for row in rows] for name in chart.series}
    series = {
        name: np.array([np.nan if isinstance(x, str) else x for x in column], dtype=float)
        for name, column in columns.items()
    }
    height_in = min(1.1 + 0.19 * len(rows), 8) if chart.kind == "bar" else 2.6
    with drawing(width_in, height_in + 0.2 * (len(series) > 1)) as (figure, picture):
        axes, steps = figure.subplots(), [row[along] for row in rows]
        title = textwrap.shorten(chart.title, 90, placeholder="…")
        figure.suptitle(title, color=COLOURS[0], size=9.5)
        if chart.kind == "bar":
            _bars(axes, chart, steps, series)
        else:
            _curves(axes, chart, steps, series)
            axes.set_xlabel(with_unit(exhibit.headings[along]))
        values = axes.xaxis if chart.kind == "bar" else axes.yaxis
        first = exhibit.headings[labels.index(chart.series[0])]
        is_share = first.unit == SHARE or chart.arrangement == "percent_stacked"
        values.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        plain = FuncFormatter(lambda x, _: f"{x:,.6g}")
        values.set_major_formatter(PercentFormatter(1) if is_share else plain)
        values.grid(True)
        unit = "" if is_share else first.unit
        unit = rows[0][labels.index(chart.unit_column)] if chart.unit_column else unit
        values.set_label_text(chart.value_title or unit)
        (axes.set_xlim if chart.kind == "bar" else axes.set_ylim)(chart.least, chart.most)
        if len(series) > 1 and not chart.unseen:
            handles = axes.containers or axes.lines
            figure.legend(handles, list(map(_short, series)), loc="outside lower center", ncols=4)
    return picture.getvalue()


def _bars(axes: Any, chart: Chart, names: list[Any], series: dict[str, Any]) -> None:
    places, whole = np.arange(len(names)), np.nansum([*series.values()], axis=0)
    ends = np.zeros((2, len(names)))
    thickness = 0.7 / (len(series) if chart.arrangement == "beside" else 1)
    for number, (name, given) in enumerate(series.items()):
        values = np.nan_to_num(given)
        if chart.arrangement == "percent_stacked":
            values = values / np.where(whole, whole, 1)
        left = np.where(values < 0, *ends) * ("stacked" in chart.arrangement)
        ends += [np.minimum(values, 0), np.maximum(values, 0)]
        offset = (number + 0.5) * thickness - 0.35 if chart.arrangement == "beside" else 0
        colour = COLOURS[(number - bool(chart.unseen)) % len(COLOURS)]
        colour = "none" if name == chart.unseen else colour
        axes.barh(places + offset, values, thickness, left=left, color=colour)
    axes.use_sticky_edges = chart.arrangement == "percent_stacked"
    axes.set_yticks(places, list(map(_short, names)))
    axes.set_ylim(len(names) - 0.5, -0.5)
    axes.tick_params(axis="y", length=0)


def _curves(axes: Any, chart: Chart, steps: list[Any], series: dict[str, Any]) -> None:
    for number, values in enumerate(series.values()):
        colour = COLOURS[number % len(COLOURS)]
        if chart.kind == "column":
            axes.bar(steps, values, 0.9 * (steps[1] - steps[0]), color=colour)
        elif chart.kind == "scatter":
            axes.plot(steps, values, "o", color=colour, markersize=4, zorder=9 - number)
        else:
            axes.plot(steps, values, color=colour, linewidth=1.5)
