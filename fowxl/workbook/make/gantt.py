"""The Gantt chart, as cells that colour themselves, so that it fits any number of activities."""

from fowxl.core.chart_style import AMBER, NAVY
from fowxl.core.terms import Formula
from fowxl.model.logistics.results import CRITICAL
from fowxl.studies.results.catalogue import RESULT_TABLES
from fowxl.workbook.cells import column_letters
from fowxl.workbook.make import styles
from fowxl.workbook.make.page import Page

_SLOTS, _SLOTS_PER_LABEL, _MOST_ACTIVITIES = 60, 10, 1000
WIDTHS = (1,) * _SLOTS


def draw(page: Page, heading_row: int) -> None:
    labels = [heading.label for heading in RESULT_TABLES["schedule"].headings]
    start, end, critical = (
        f"${column_letters(labels.index(label) + 2)}" for label in ("Start", "End", "Critical")
    )
    left, top = len(labels) + 2, heading_row + 2
    bottom, slots = top + _MOST_ACTIVITIES, range(left, left + _SLOTS)
    title = "Amber is critical. Each stage counts its days from its own start."
    page.band(heading_row, slots, title, {**styles.HEADING, "text_wrap": False, "indent": 1})
    # Whole days to a slot, so that the labels are round.
    slot_days = f"${column_letters(left)}${heading_row - 1}"
    scale = f"MAX(1,ROUNDUP(MAX({end}${top}:{end}${bottom})/{_SLOTS},0))"
    page.put(heading_row - 1, left, Formula(scale), {"num_format": ";;;"})
    look = {**styles.UNITS, "align": "left", "num_format": '"day "0', "left": 1}
    for slot in range(0, _SLOTS, _SLOTS_PER_LABEL):
        corners = (heading_row, left + slot - 1, heading_row, left + slot + _SLOTS_PER_LABEL - 2)
        page.sheet.merge_range(*corners, "", page.pages.format(look))
        page.put(heading_row + 1, left + slot, Formula(f"{slot}*{slot_days}"), look)
    slot_start = f"(COLUMN()-COLUMN({slot_days}))*{slot_days}"
    runs = f"ISNUMBER({end}{top}),{start}{top}<{slot_start}+{slot_days},{end}{top}>{slot_start}"
    gaps = {"top": 1, "bottom": 1, "top_color": "white", "bottom_color": "white"}
    for test, colour in (("=", AMBER), ("<>", NAVY)):
        rule = f'AND({runs},{critical}{top}{test}"{CRITICAL}")'
        page.highlight(page.area(top, left, bottom, slots[-1]), rule, {"bg_color": colour, **gaps})
