"""The map of turbines and cables, and the wind rose. Their ranges fit the largest farm."""

from typing import Any

from fowxl.core.chart_style import AMBER, GREY, NAVY, TEAL
from fowxl.workbook.cells import Area
from fowxl.workbook.make.chart_parts import GRID, SMALL, TITLES, NativeChart, axis, column_of
from fowxl.workbook.make.page import Page

_MAP_PX, _ROSE_PX, _GAP_PX = 690, 490, 10


def insert(page: Page, row: int, tables: dict[str, Area]) -> None:
    map_chart(page, tables).place(row, 0, (_MAP_PX, _MAP_PX))
    _wind_rose(page, tables).place(row, _MAP_PX + _GAP_PX, (_ROSE_PX, _ROSE_PX))
    page.sheet.fit_to_pages(1, 1)


def _marker(shape: str, size: int, colour: str) -> dict[str, Any]:
    return {"type": shape, "size": size, "fill": {"color": colour}, "border": {"color": colour}}


def map_chart(page: Page, tables: dict[str, Area], marker_size: int = 6) -> NativeChart:
    chart = NativeChart(page, TITLES["map"], "scatter", "straight_with_markers")
    no_line, no_marker = {"none": True}, {"type": "none"}
    for what, line, marker in (
        ("Footprint", {"color": "#B4BAC4", "width": 0.5}, no_marker),
        ("Lease area", {"color": GREY, "width": 1, "dash_type": "dash"}, no_marker),
        ("Cable", {"color": TEAL, "width": 1.25}, no_marker),
        ("Turbine", no_line, _marker("circle", marker_size, NAVY)),
        ("Substation", no_line, _marker("square", marker_size + 3, AMBER)),
        ("Frame", no_line, no_marker),
    ):
        key = "footprints" if what in ("Footprint", "Lease area") else "map"
        east, north = (column_of(tables, key, f"{what} {side}") for side in ("east", "north"))
        chart.add_series(
            what if what == "Lease area" else f"{what}s", east, north, line=line, marker=marker
        )
    for set_axis, side in ((chart.drawn.set_x_axis, "east"), (chart.drawn.set_y_axis, "north")):
        set_axis(axis(f"km {side} of the middle", major_gridlines=GRID, label_position="low"))
    chart.drawn.set_plotarea({"layout": {"x": 0.13, "y": 0.08, "width": 0.77, "height": 0.77}})
    chart.drawn.set_legend({"position": "bottom", "font": SMALL, "delete_series": [5]})
    return chart


def _wind_rose(page: Page, tables: dict[str, Area]) -> NativeChart:
    chart = NativeChart(page, TITLES["rose"], "radar")
    for label, colour in (("Time", TEAL), ("Energy", NAVY)):
        directions, shares = (column_of(tables, "wind_rose", each) for each in ("Wind from", label))
        line = {"color": colour, "width": 2}
        chart.add_series(f"Share of {label.lower()}", directions, shares, line=line)
    chart.drawn.set_x_axis(axis(None, major_gridlines=GRID))
    chart.drawn.set_y_axis(axis(None, "0%", major_gridlines=GRID, min=0))
    return chart
