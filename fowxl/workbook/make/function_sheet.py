"""A sheet that explains each cell function, and shows it at work."""

from fowxl.core.terms import Formula
from fowxl.functions import CELL_FUNCTIONS
from fowxl.workbook.cells import column_letters
from fowxl.workbook.make import styles
from fowxl.workbook.make.page import Page

SHEET = "Functions"

_FORMULA_WIDTH, _LAST_COLUMN = 56, 7
# Each with its unit, for the number format, and its decimals.
_SINGLE_CALLS = (
    ("FOW_LCOE()", "", 1),
    ('FOW_LCOE("water_depth_m",400,"floater_type","spar")', "", 1),
    ("FOW_AEP()", "", 1),
    ("FOW_CAPEX()", "", 0),
    ("FOW_OPEX()", "", 0),
    ("FOW_GRID_LOSS()", "%", 2),
    ('FOW_LCA("gwp")', "", 1),
    ("FOW_LCOE_PERCENTILE(0.9)", "", 1),
    ('FOW_PERCENTILE("net_gwh",0.1)', "", 1),
    ('FOW_CHANCE("lcoe_per_mwh",110)', "%", 0),
    ('FOW_BREAK_EVEN("steel_price_per_t",120)', "", 0),
    ('FOW_RESULT("capex_per_kw")', "", 0),
    ("FOW_CHECK()", "", 0),
    ("FOW_LCOE_SIMPLE(3E9,1E8,3.2E6,0.06,25)", "", 1),
    ("FOW_SHEAR(9,100,150,0.12)", "", 2),
    ("FOW_CABLE_LOSS(75,66,10,0.04)", "", 3),
)
# They take seconds on each edit, or need rows of the user's.
_NOT_AT_WORK = (
    "FOW_SOBOL()",
    "FOW_SPIDER()",
    "FOW_SCENARIOS()",
    "FOW_BEST_LAYOUT(layout,boundary,curve,wind,240,960)",
)
_RANGES: dict[str, tuple[str, tuple[tuple[float | str, ...], ...]]] = {
    "layout": ("Layout: east and north in m", ((0, 0), (1680, 0))),
    "hubs": ("Substations: east and north in m", ((3000, 500),)),
    "curve": ("Curve: m/s, kW, Ct", ((3, 0, 0.8), (11, 15_000, 0.8), (25, 15_000, 0.05))),
    "wind": ("Wind: direction, m/s, probability", ((270, 9, 0.6), (0, 9, 0.4))),
    "nodes": ("Nodes: name, kV, MW, reactor Mvar", (("Farm", 66, 30, 0), ("Shore", 66, 0, 0))),
    "cables": ("Cables: from, to, km, R, X, C", (("Farm", "Shore", 10, 0.04, 0.11, 300),)),
    "line": ("Mooring line: m, EA in N, N/m in water", ((850, 3.27e9, 5844),)),
}
_DEPTHS_M, _FLOATERS = (150, 300, 600), ("semi", "spar", "tlp")


def fill(page: Page) -> None:
    page.widths([_FORMULA_WIDTH, 24, 16, 16, 38, 22, 8])
    page.title("Cell functions", "They need fowxl's add-in; without it they show #NAME?.", 6)
    row = 4
    page.band(row, range(1, _LAST_COLUMN), "One result", styles.HEADING)
    for call, unit, decimals in _SINGLE_CALLS:
        row += 1
        page.band(row, range(1, _LAST_COLUMN), f"={call}", styles.LABEL)
        page.put(row, 2, Formula(call), styles.LABEL, styles.number_format(unit, decimals))
        page.put(row, 3, _help_of(call), styles.QUIET)
    row = _heading(page, row + 2, "A range of what-ifs gives a range of results")
    for offset, (depth_m, floater) in enumerate(zip(_DEPTHS_M, _FLOATERS, strict=True), start=1):
        page.put(row + offset, 2, depth_m, styles.INPUT, {"num_format": '0" m"'})
        page.put(row, 2 + offset, floater, styles.INPUT, styles.RIGHT)
    ranges = f'"water_depth_m",B{row + 1}:B{row + 3},"floater_type",C{row}:E{row}'
    _array(page, row + 1, 3, f"FOW_LCOE({ranges})", rows=3, columns=3, number_format="0.0")
    row += 3
    for call, rows, columns in (
        ('FOW_TABLE("losses")', 8, 4),
        ('FOW_EXPLAIN("capacity_mw")', 4, 5),
        ("FOW_TORNADO()", 4, 5),
        ("FOW_KEY_PARAMETERS()", 5, 2),
    ):
        row = _heading(page, row + 2, _help_of(call))
        _array(page, row, 2, call, rows, columns, "[<1]0.000;#,##0.0")
        row += rows - 1
    row = _heading(page, row + 2, "Longer studies, to try on a sheet of your own") - 1
    for call in _NOT_AT_WORK:
        page.band(row := row + 1, range(1, _LAST_COLUMN), f"={call}", styles.LABEL)
        page.put(row, 2, _help_of(call), styles.QUIET)
    _engineering(page, row)
    page.sheet.fit_to_pages(1, 0)


def _engineering(page: Page, row: int) -> None:
    ranges = {}
    row = _heading(page, row + 2, "Ranges for the calls below")
    for name, (label, rows) in _RANGES.items():
        page.put(row, 1, label)
        for offset, cells in enumerate(rows):
            for column, cell in enumerate(cells, start=2):
                page.put(row + offset, column, cell, styles.INPUT, styles.RIGHT)
        ranges[name] = f"B{row}:{column_letters(1 + len(rows[0]))}{row + len(rows) - 1}"
        row += len(rows) + 1
    row -= 2
    for call, height, width in (
        ("FOW_TURBINE_AEP({curve},10.5,2)", 1, 1),
        ("FOW_WAKE_AEP({layout},{curve},{wind},240)", 2, 1),
        ("FOW_ARRAY_CABLES({layout},{hubs},5)", 2, 2),
        ('FOW_POWER_FLOW({nodes},{cables},"Shore")', 3, 5),
        ("FOW_MOORING_OFFSET({line},200,837.6,58,14,2000000)", 1, 2),
    ):
        row = _heading(page, row + 2, _help_of(call))
        _array(page, row, 2, call.format(**ranges), height, width, "0.000")
        row += height - 1


def _help_of(call: str) -> str:
    return CELL_FUNCTIONS[call.partition("(")[0]].help


def _heading(page: Page, row: int, text: str) -> int:
    page.band(row, range(1, _LAST_COLUMN), text, {**styles.HEADING, "text_wrap": False})
    return row + 1


def _array(
    page: Page, row: int, column: int, call: str, rows: int, columns: int, number_format: str
) -> None:
    """An array formula of fixed size, which LibreOffice and older Excel can show too."""
    page.put(row, 1, f"={call}")
    shown = {"num_format": number_format, "shrink": True}
    look = page.pages.format(styles.LABEL, styles.RIGHT, shown)
    corners = (row - 1, column - 1, row + rows - 2, column + columns - 2)
    page.sheet.write_array_formula(*corners, f"{{={call}}}", look, "")
