"""The first sheet: a few answers, with the headline results beside them."""

from fowxl.core.chart_style import NAVY
from fowxl.core.terms import Formula
from fowxl.model.questionnaire import ProjectInputs
from fowxl.model.tabs import DASHBOARD_TAB
from fowxl.studies.results.catalogue import FIGURES
from fowxl.studies.results.headlines import HEADLINE_KEYS
from fowxl.workbook.cells import column_letters
from fowxl.workbook.make import contents, styles
from fowxl.workbook.make.answer_sheets import HEADING_ROW, write_questions
from fowxl.workbook.make.page import Page, unit_text
from fowxl.workbook.make.result_sheets import CHANGED_INPUTS_NAME, WARNING_COUNT_NAME

STATUS_NAME = "results_status"
UP_TO_DATE = "Results are up to date"
OUT_OF_DATE = "Answers have changed: calculate again"

_WIDTHS = {"label": 23, "value": 22, "unit": 7, "low": 8, "high": 8}
_WIDTHS |= {"default": 13, "source": 30, "key": 19}
_LABEL, _VALUE, _UNIT = (len(_WIDTHS) + offset for offset in (2, 3, 4))


def fill(page: Page, inputs: ProjectInputs) -> None:
    page.widths([*_WIDTHS.values(), 2, 28, 9, 12])
    default_index = list(_WIDTHS).index("default")
    page.sheet.set_column(default_index, default_index, 13, None, {"hidden": True})
    note = "Fill in the yellow cells, then calculate. Every other input has a default."
    page.plain_title(Formula("project_name"), note)
    last_row = write_questions(page, inputs, _WIDTHS)
    _write_headlines(page)
    page.link(2, _UNIT, contents.SHEET, "All sheets", styles.RIGHT)
    page.sheet.print_area(0, 0, last_row, _UNIT - 1)
    page.sheet.fit_to_pages(1, 1)
    page.sheet.set_selection(HEADING_ROW + 1, 1, HEADING_ROW + 1, 1)


def _write_headlines(page: Page) -> None:
    columns, row = range(_LABEL, _UNIT + 1), HEADING_ROW
    page.band(row, columns, "Results", styles.HEADING)

    status = Formula(f'IF({CHANGED_INPUTS_NAME}=0,"{UP_TO_DATE}","{OUT_OF_DATE}")')
    page.band(row + 1, columns, status, {**styles.LABEL, **styles.GOOD})
    page.name_area(STATUS_NAME, row + 1, _LABEL)
    is_stale = f'${column_letters(_LABEL)}${row + 1}<>"{UP_TO_DATE}"'
    page.highlight(page.area(row + 1, _LABEL, row + 1, _UNIT), is_stale, styles.BAD)

    page.height(row + 2, 24)
    emphasis = {"bold": True, "font_size": 14, "font_color": NAVY}
    _write_figure(page, row + 2, "lcoe_per_mwh", emphasis)
    for offset, key in enumerate(HEADLINE_KEYS[1:], start=3):
        _write_figure(page, row + offset, key, {})
    row += 2 + len(HEADLINE_KEYS)
    page.link(row, _LABEL, "Warnings", "Warnings", styles.LABEL)
    page.put(row, _VALUE, Formula(WARNING_COUNT_NAME), styles.LABEL, styles.number_format("", 0))
    page.put(row, _UNIT, None, styles.LABEL)
    value = f"${column_letters(_VALUE)}"
    page.highlight(page.area(row, _VALUE, row, _VALUE), f"{value}${row}>0", styles.BAD)

    key, row = "corrected_lcoe_per_mwh", row + 1
    figure = FIGURES[key]
    for column, shown in zip(columns, (f'"{figure.label}"', key, 'currency&"/MWh"'), strict=True):
        layer = styles.number_format("", figure.decimals) if shown == key else {}
        layer = styles.INDENTED if column == _UNIT else layer
        page.put(row, column, Formula(f'IF({key}="","",{shown})'), {"valign": "vcenter"}, layer)
    page.highlight(page.area(row, _LABEL, row, _UNIT), f'{value}${row}<>""', styles.BAD)
    page.link(row + 1, _LABEL, DASHBOARD_TAB.name, "Dashboard")


def _write_figure(page: Page, row: int, key: str, emphasis: styles.Style) -> None:
    figure = FIGURES[key]
    shown = styles.number_format(figure.unit, figure.decimals)
    page.put(row, _LABEL, figure.label, styles.LABEL, emphasis)
    page.put(row, _VALUE, Formula(f'IF({key}="","–",{key})'), styles.LABEL, shown, emphasis)
    page.put(row, _UNIT, unit_text(figure.unit.replace("%", "")), styles.QUIET)
