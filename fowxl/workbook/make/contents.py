"""The sheet that lists all others, explains the workbook and carries its format version."""

from fowxl.workbook.make import styles
from fowxl.workbook.make.page import Page
from fowxl.workbook.read import blocks
from fowxl.workbook.sheet_roles import ROLES

SHEET = "Contents"

_UNHIDING = (
    "Only the main sheets show at first. For another, right-click any tab and choose Unhide; or "
    "use Sheets on the FOW tab, or `fowxl show`. Its link here then works."
)
_GUIDE = (
    "Calculate with the button on the FOW tab, or with `fowxl run` and this file's name.",
    "An answer may be a formula. Its key is also the name of its cell, so =water_depth_m works.",
    "Some defaults follow other answers. To restore a default, copy it from the Default column.",
    "You may insert rows and columns, rename or reorder sheets, add your own, and delete optional "
    "ones. Keep the headings, the keys and the small grey markers.",
    "Money is real, of the price year. The Prices sheet carries each default price to it from "
    "its source's currency and year. Prices that you type are taken as they are.",
    "The workbook holds every number that its results depend on. New defaults never change it.",
)
_WIDTHS = (24, 92, 10)


def fill(page: Page) -> None:
    page.widths(_WIDTHS)
    page.title(SHEET, "A fowxl questionnaire for a floating offshore wind farm.", 3)
    page.paragraph(row := 3, 3, _UNHIDING, sum(_WIDTHS))
    for role in ROLES:
        look = {**styles.SECTION, "bottom": 5, "bottom_color": role.colour}
        page.band(row := row + 2, range(1, 4), role.title, look)
        for tab in (each for each in role.tabs if each.contents):
            page.link(row := row + 1, 1, tab.name, tab.name, styles.LABEL)
            page.put(row, 2, tab.contents, styles.LABEL)
            page.put(row, 3, "main" if tab.is_main else None, styles.QUIET)
    page.band(row := row + 2, range(1, 4), "How to use it", styles.HEADING)
    for sample, look, meaning in (
        ("Default", styles.INPUT, "An input that still has its default"),
        ("Yours", {**styles.INPUT, **styles.CHANGED}, "An input that you have changed"),
    ):
        page.put(row := row + 1, 1, sample, look)
        page.put(row, 2, meaning, styles.LABEL, styles.INDENTED)
    for advice in _GUIDE:
        page.paragraph(row := row + 1, 3, advice, sum(_WIDTHS))
    write_version(page, row + 2, 1, 3)
    page.sheet.fit_to_pages(1, 1)


def write_version(page: Page, row: int, column: int, marker_column: int) -> None:
    page.marker(row, marker_column, blocks.FORMAT)
    page.put(row + 1, column, "Format version", styles.HEADING)
    page.put(row + 2, column, blocks.FORMAT_VERSION, styles.LABEL, {"align": "left"})
