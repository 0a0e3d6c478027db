"""What all native charts are made of, in the house style."""

from collections.abc import Sequence
from typing import Any

from fowxl.core.chart_style import GREY, NAVY, RULE
from fowxl.core.results import Heading
from fowxl.studies.results.catalogue import RESULT_TABLES
from fowxl.workbook.cells import Area
from fowxl.workbook.make.page import Page

TITLES = {
    "costs": "LCOE by component",
    "losses": "From gross to net energy",
    "histogram": "Distribution of the LCOE",
    "drivers": "What moves the LCOE",
    "impact": "Largest sources of impact",
    "map": "Layout",
    "rose": "Where the wind comes from",
}
SMALL = {"size": 9, "bold": False, "color": GREY}
GRID = {"visible": True, "line": {"color": RULE}}


class NativeChart:
    """`drawn` is XlsxWriter's chart."""

    def __init__(self, page: Page, title: str, kind: str, subtype: str = "") -> None:
        options = {"type": kind, "subtype": subtype} if subtype else {"type": kind}
        self._sheet, self.drawn = page.sheet, page.pages.workbook.add_chart(options)
        self.drawn.set_title({"name": title, "name_font": {"size": 11, "color": NAVY}})
        self.drawn.set_legend({"position": "bottom", "font": SMALL})
        self.drawn.set_chartarea({"border": {"color": RULE}})

    def add_series(self, name: str, along: Area, values: Area, **look: Any) -> None:
        ranges = {"categories": f"={along.reference}", "values": f"={values.reference}"}
        self.drawn.add_series({"name": name, **ranges, **look})

    def place(self, row: int, left_px: int, size_px: tuple[int, int]) -> None:
        self.drawn.set_size({"width": size_px[0], "height": size_px[1]})
        self._sheet.insert_chart(row - 1, 0, self.drawn, {"x_offset": left_px})


def axis(name: str | None, number_format: str = "General", **more: Any) -> dict[str, Any]:
    look = {"name_font": SMALL, "num_font": SMALL, "line": {"color": RULE}}
    return {"name": name, "num_format": number_format, **look, **more}


def cell_of(column: Area, row: int) -> str:
    """For a title that follows a cell."""
    return f"={column._replace(top=row, bottom=row).reference}"


def column_under(label: str, headings: Sequence[Heading], body: Area) -> Area:
    column = body.left + [heading.label for heading in headings].index(label)
    return body._replace(left=column, right=column)


def column_of(tables: dict[str, Area], key: str, label: str) -> Area:
    return column_under(label, RESULT_TABLES[key].headings, tables[key])
