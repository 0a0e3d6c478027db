"""Puts the live model together, behind a cover."""

from datetime import date
from typing import Any

from fowxl.core.chart_style import NAVY
from fowxl.core.terms import Formula
from fowxl.studies.results import Results
from fowxl.version import __version__
from fowxl.workbook.export import checks, irr_sheet, result_sheets, step_sheets
from fowxl.workbook.export.result_sheets import BREAKDOWN, CHARTS, LEDGER, RESULTS
from fowxl.workbook.export.row_model import CALCULATIONS, CONSTANTS, INPUTS, PASTED, Model
from fowxl.workbook.make import styles
from fowxl.workbook.make.page import Page, new_workbook

COVER = "Cover"
_ON_THE_COVER = (
    "lcoe_per_mwh",
    "net_gwh",
    "capex",
    "opex_per_year",
    "project_npv",
    "project_irr",
    "gwp_per_mwh",
)
_CONTENTS = {
    RESULTS: "Every result, beside its value at the export",
    CHARTS: "Costs, energy and impacts",
    BREAKDOWN: "The tables behind the charts",
    LEDGER: "Every cost line",
    checks.SHEET: "What has to hold for the results to be fowxl's",
    INPUTS: "Everything that you may change, and what you may not",
    PASTED: "What fowxl worked out from wakes, grid and weather",
    CONSTANTS: "The figures in the equations",
    "Rules": "Steps of the inputs that follow others",
    "Energy": "Maintenance, availability and the chain of losses",
    "Costs": "The schedule, and the steps of each cost line",
    "Months": "Steps that go month by month",
    "Years": "Cash flow, debt and tax, year by year",
    "Finance": "LCOE and returns",
    "Life cycle": "Inventory and impacts",
    irr_sheet.SHEET: "The internal rates of return",
}
_NOTE_WIDTH = 100


def live_workbook(results: Results) -> bytes:
    model = Model(results.project)
    optional = (PASTED, CONSTANTS, *CALCULATIONS)
    steps = [name for name in optional if name in model.sheets]
    names = [name for name in _CONTENTS if name in steps or name not in optional]
    names = names if model.optional else names[:-1]
    with new_workbook("fowxl model", home=COVER) as pages:
        sheets = {name: pages.add(name) for name in (COVER, *names)}
        for name in (RESULTS, CHARTS, BREAKDOWN, LEDGER, checks.SHEET):
            sheets[name].sheet.set_tab_color(NAVY)
        step_sheets.fill_inputs(model, sheets[INPUTS])
        for name in steps:
            step_sheets.fill_steps(model, sheets[name])
        irrs = {}
        if model.optional:
            returns = model.outcome.returns
            flows = {"project_irr": returns.real_project_flow, "equity_irr": returns.equity_flow}
            nodes = {key: model.graph.node(flow) for key, flow in flows.items()}
            irrs = irr_sheet.fill(model, sheets[irr_sheet.SHEET], nodes)
        values = result_sheets.fill_results(model, results, sheets[RESULTS], irrs)
        result_sheets.fill_ledger(model, sheets[LEDGER])
        result_sheets.fill_breakdown(model, results, sheets[BREAKDOWN], sheets[CHARTS])
        checks.fill(model, sheets[checks.SHEET])
        for name in (RESULTS, CHARTS, BREAKDOWN, INPUTS):
            _status(sheets[name], 3 if name == INPUTS else 2, 2 if name == CHARTS else 4)
        _cover(sheets[COVER], results, values, names)
    return pages.content


def _status(page: Page, row: int, last_column: int) -> None:
    page.band(row, range(1, last_column + 1), None, styles.GOOD)
    page.put(row, 1, Formula("model_status"), styles.GOOD, stored=checks.ALL_PASS)
    is_failing = f'$A${row}<>"{checks.ALL_PASS}"'
    page.highlight(page.area(row, 1, row, last_column), is_failing, styles.BAD)


def _cover(page: Page, results: Results, values: dict[str, Any], names: list[str]) -> None:
    project = results.project
    page.widths([34, 20, 46])
    page.height(1, 34)
    page.put(1, 1, Formula("project_name"), styles.TITLE, stored=project.project_name)
    exported = f"Exported on {date.today():%Y-%m-%d} by fowxl {__version__}."
    money = f"Money is in {project.currency} of {project.price_year:g}."
    page.put(2, 1, f"{exported} {money}", styles.NOTE)
    _status(page, 3, 3)
    page.band(row := 5, range(1, 4), "Main results", styles.HEADING)
    for key in (each for each in _ON_THE_COVER if each in values):
        row += 1
        result_sheets.write_figure(page, row, key, (key, values[key]), project.currency, {})
    page.band(row := row + 2, range(1, 4), "Sheets", styles.HEADING)
    for name in names:
        page.link(row := row + 1, 1, name, name, styles.LABEL)
        page.band(row, range(2, 4), _CONTENTS[name], styles.LABEL)
    page.band(row := row + 2, range(1, 4), "Warnings at the export", styles.HEADING)
    for warning in results.warnings or ["None."]:
        page.paragraph(row := row + 1, 3, warning, _NOTE_WIDTH)
    page.sheet.fit_to_pages(1, 1)
