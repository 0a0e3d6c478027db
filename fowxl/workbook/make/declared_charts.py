"""Draws a declared chart as a native one."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from fowxl.core.chart_style import COLOURS, round_limits
from fowxl.core.kinds import MONEY, SHARE
from fowxl.core.results import SIGNIFICANT, Chart, Heading, Rows
from fowxl.workbook.cells import Area
from fowxl.workbook.make import styles
from fowxl.workbook.make.chart_parts import GRID, NativeChart, axis, cell_of, column_under
from fowxl.workbook.make.page import Page

WIDTH_PX, HEIGHT_PX, ROWS = 640, 350, 18


def insert(
    page: Page,
    row: int,
    left_px: int,
    chart: Chart,
    headings: Sequence[Heading],
    body: Area,
    rows: Rows | None = None,
    label_row: int | None = None,
) -> None:
    """`body` is the table's values, under its labels and units. `rows` has them, if known."""
    label_row = label_row or body.top - 2
    labels = [heading.label for heading in headings]

    cells = partial(column_under, headings=headings, body=body)
    along, first = (headings[labels.index(x)] for x in (chart.along or labels[0], chart.series[0]))
    steps = [each[labels.index(along.label)] for each in rows or ()]
    native = NativeChart(page, chart.title.lstrip("="), *_kind(chart))
    seen = [label for label in chart.series if label != chart.unseen]
    for label in chart.series:
        colour = COLOURS[seen.index(label) % len(COLOURS)] if label in seen else None
        name = cell_of(cells(label), label_row)
        native.add_series(name, cells(along.label), cells(label), **_look(chart, colour))
    if len(seen) == 1 or chart.unseen:
        native.drawn.set_legend({"none": True})

    is_share = first.unit == SHARE or chart.arrangement == "percent_stacked"
    title = cell_of(cells(chart.unit_column), body.top) if chart.unit_column else chart.value_title
    plain = "#,##0" if first.decimals == 0 else "General"
    values = axis(title or None, "0%" if is_share else plain, major_gridlines=GRID)
    values |= {"min": chart.least, "max": chart.most}
    names = axis(None, label_position="low")
    if along.decimals is not None:
        shown = styles.number_format(along.unit, along.decimals)["num_format"]
        shown = "General" if along.decimals == SIGNIFICANT else shown
        if steps and (chart.kind == "column" or 0 < abs(steps[-1]) < 0.001):
            shown = styles.fitting_format(steps[-1])["num_format"]
        name = _with_unit(along).lstrip("=")
        if MONEY in along.unit:
            # Only the cell knows the currency.
            name = cell_of(cells(along.label), body.top - 1)
        names = axis(name, shown, label_position="low")
    if steps and chart.kind in ("line", "scatter"):
        names |= dict(zip(("min", "max"), round_limits(min(steps), max(steps)), strict=True))
    if chart.kind == "bar":
        native.drawn.set_y_axis(names | {"reverse": True, "interval_unit": 1})
        native.drawn.set_x_axis(values | {"label_position": "high"})
    else:
        native.drawn.set_x_axis(names)
        native.drawn.set_y_axis(values | {"label_position": "low"})
    native.place(row, left_px, (WIDTH_PX, HEIGHT_PX))


def _with_unit(heading: Heading) -> str:
    return heading.label if heading.unit in ("", SHARE) else f"{heading.label} ({heading.unit})"


def _kind(chart: Chart) -> tuple[str, str]:
    if chart.kind in ("line", "scatter"):
        return "scatter", "straight" if chart.kind == "line" else "marker_only"
    return chart.kind, chart.arrangement if "stacked" in chart.arrangement else ""


def _look(chart: Chart, colour: str | None) -> dict[str, Any]:
    if colour is None:
        return {"fill": {"none": True}, "border": {"none": True}}
    if chart.kind == "line":
        return {"line": {"color": colour, "width": 1.75}, "marker": {"type": "none"}}
    if chart.kind == "scatter":
        painted = {"fill": {"color": colour}, "border": {"none": True}}
        return {"marker": {"type": "circle", "size": 6, **painted}}
    overlap = {"overlap": 100} if chart.arrangement == "overlaid" else {}
    return {"fill": {"color": colour}, "gap": 40, **overlap}
