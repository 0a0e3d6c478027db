"""The results on one page. Its cells and charts only point at the sheets of results."""

from fowxl.core.chart_style import AMBER, NAVY, TEAL
from fowxl.core.terms import Formula
from fowxl.studies.results.catalogue import FIGURES, RESULT_TABLES
from fowxl.workbook.cells import Area
from fowxl.workbook.make import farm_charts, styles
from fowxl.workbook.make.chart_parts import (
    GRID,
    SMALL,
    TITLES,
    NativeChart,
    axis,
    cell_of,
    column_of,
)
from fowxl.workbook.make.first_sheet import STATUS_NAME, UP_TO_DATE
from fowxl.workbook.make.page import Page, unit_text
from fowxl.workbook.make.result_sheets import STATUS, WARNING_COUNT_NAME, stack

_TILES = {
    "lcoe_per_mwh": "LCOE",
    "lcoe_p10": "P10: 10 % chance of less",
    "lcoe_p90": "P90: 90 % chance of less",
    "capex_per_kw": "CAPEX",
    "opex_per_kw": "OPEX",
    "net_gwh": "Net AEP",
    "gwp_per_mwh": "Carbon, after credits",
}
# The first column holds the numbers of the table under the page.
_WIDTHS, _PAGE_PX, _GAP_PX = (3, *[24] * len(_TILES)), 1237, 8
_CHART_ROW, _CHART_ROWS, _ROW_PX, _WARNINGS = 8, 15, 20, 4
_TILE: styles.Style = {"bg_color": styles.PALE_BLUE, "align": "center", "valign": "vcenter"}
_TILE |= {"left": 5, "left_color": "white", "font_color": NAVY}
_EMPHASIS = {"bg_color": NAVY, "font_color": "white"}
_LARGEST, _SOURCES_SHOWN = "largest_materials", 5


def fill(page: Page, tables: dict[str, Area]) -> None:
    last = len(_WIDTHS)
    page.widths(_WIDTHS)
    page.title(page.name, STATUS, last)
    page.highlight(page.area(2, 1, 2, 4), f'{STATUS_NAME}<>"{UP_TO_DATE}"', styles.BAD)
    _write_tiles(page)
    bottom = _write_warnings(page, _CHART_ROW + 2 * _CHART_ROWS + 1, tables["warnings"])
    tables = tables | stack(page, bottom + 1, ["drivers"], last)
    for row in range(_CHART_ROW, _CHART_ROW + 2 * _CHART_ROWS):
        page.height(row, 0.75 * _ROW_PX + 0.01)
    height_px, third_px = _CHART_ROWS * _ROW_PX - _GAP_PX, (_PAGE_PX + _GAP_PX) // 3
    for down, charts in enumerate(((_costs, _losses, _histogram), (_drivers, _carbon, _map))):
        for across, build in enumerate(charts):
            size_px = (third_px - _GAP_PX, height_px)
            build(page, tables).place(_CHART_ROW + down * _CHART_ROWS, across * third_px, size_px)
    page.sheet.print_area(0, 0, bottom - 1, last - 1)
    page.sheet.fit_to_pages(1, 1)


def _write_tiles(page: Page) -> None:
    page.height(3, 6)
    page.height(5, 32)
    page.height(7, 6)
    for column, (key, label) in enumerate(_TILES.items(), start=2):
        figure, look = FIGURES[key], _TILE | (_EMPHASIS if key == "lcoe_per_mwh" else {})
        shown = styles.number_format(figure.unit, min(figure.decimals, 1))
        page.put(4, column, label, look)
        value = Formula(f'IF({key}="","–",{key})')
        page.put(5, column, value, shown, look, {"font_size": 20, "bold": True})
        page.put(6, column, unit_text(figure.unit), look)


def _write_warnings(page: Page, row: int, first: Area) -> int:
    """Returns the last row."""
    count = WARNING_COUNT_NAME
    more = f'IF({count}>{_WARNINGS}," (all "&{count}&" are on their sheet)","")'
    page.band(row, range(1, len(_WIDTHS) + 1), Formula(f'"Warnings"&{more}'), styles.SECTION)
    for down in range(_WARNINGS):
        page.paragraph(row := row + 1, len(_WIDTHS), "", sum(_WIDTHS))
        warning = first._replace(top=first.top + down, bottom=first.top + down).reference
        page.put(
            row, 1, Formula(f'{warning}&""'), {"text_wrap": True, "valign": "top", "font_size": 9}
        )
        page.height(row, 24)
    return row


def _drivers(page: Page, tables: dict[str, Area]) -> NativeChart:
    chart = NativeChart(page, TITLES["drivers"], "bar")
    names = column_of(tables, "drivers", "Input")
    for end, colour in (("low", TEAL), ("high", AMBER)):
        values = column_of(tables, "drivers", f"Change at {end}")
        look = {"fill": {"color": colour}, "gap": 40, "overlap": 100}
        chart.add_series(f"Input {end}", names, values, **look)
    chart.drawn.set_y_axis(axis(None, reverse=True, label_position="low", interval_unit=1))
    unit = cell_of(values, values.top - 1)
    chart.drawn.set_x_axis(axis(unit, "+0;-0;0", major_gridlines=GRID, label_position="high"))
    return chart


def _carbon(page: Page, tables: dict[str, Area]) -> NativeChart:
    chart, declared = NativeChart(page, TITLES["impact"], "bar"), RESULT_TABLES[_LARGEST]
    (series,), first = declared.charts[0].series, declared.headings[0].label
    columns = (column_of(tables, _LARGEST, label) for label in (first, series))
    names, values = (each._replace(bottom=each.top + _SOURCES_SHOWN - 1) for each in columns)
    chart.add_series(series, names, values, fill={"color": TEAL}, gap=50)
    chart.drawn.set_legend({"none": True})
    chart.drawn.set_y_axis(axis(None, reverse=True, label_position="low", interval_unit=1))
    unit = cell_of(column_of(tables, _LARGEST, declared.charts[0].unit_column), values.top)
    chart.drawn.set_x_axis(axis(unit, major_gridlines=GRID, label_position="high"))
    return chart


def _map(page: Page, tables: dict[str, Area]) -> NativeChart:
    chart = farm_charts.map_chart(page, tables, marker_size=3)
    # Square, so that both axes have one scale.
    chart.drawn.set_plotarea({"layout": {"x": 0.14, "y": 0.12, "width": 0.515, "height": 0.718}})
    chart.drawn.set_legend({"position": "right", "font": SMALL, "delete_series": [5]})
    return chart


def _costs(page: Page, tables: dict[str, Area]) -> NativeChart:
    def without_total(label: str) -> Area:
        column = column_of(tables, "components", label)
        return column._replace(bottom=column.bottom - 1)

    chart = NativeChart(page, TITLES["costs"], "bar", "stacked")
    for name, colour in (("CAPEX", NAVY), ("OPEX", TEAL), ("DECEX", AMBER)):
        values = without_total(f"Levelised {name}")
        chart.add_series(name, without_total("Component"), values, fill={"color": colour}, gap=50)
    chart.drawn.set_y_axis(axis(None, reverse=True))
    unit = cell_of(without_total("LCOE"), values.top - 1)
    chart.drawn.set_x_axis(axis(unit, "0", major_gridlines=GRID, label_position="high"))
    return chart


def _losses(page: Page, tables: dict[str, Area]) -> NativeChart:
    chart = NativeChart(page, TITLES["losses"], "column", "stacked")
    for name, colour in (("Left", NAVY), ("Lost", AMBER)):
        steps, values = (column_of(tables, "losses", label) for label in ("Step", name))
        chart.add_series(name, steps, values, fill={"color": colour}, gap=50)
    chart.drawn.set_x_axis(axis(None, num_font={**SMALL, "size": 8}))
    chart.drawn.set_y_axis(axis("GWh/year", "#,##0", major_gridlines=GRID, min=0))
    return chart


def _histogram(page: Page, tables: dict[str, Area]) -> NativeChart:
    chart = NativeChart(page, TITLES["histogram"], "column")
    bins, shares = (column_of(tables, "histogram", label) for label in ("LCOE", "Share of samples"))
    chart.add_series("Share of samples", bins, shares, fill={"color": TEAL}, gap=10)
    chart.drawn.set_legend({"none": True})
    chart.drawn.set_x_axis(axis(cell_of(bins, bins.top - 1), "0", interval_unit=3))
    chart.drawn.set_y_axis(axis("Share of samples", "0%", major_gridlines=GRID))
    return chart
