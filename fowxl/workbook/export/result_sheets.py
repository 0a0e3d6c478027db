"""The export's results, ledger and charts."""

from typing import Any

from fowxl.core.arithmetic import Number
from fowxl.core.chart_style import COLOURS
from fowxl.core.kinds import MONEY, SHARE
from fowxl.core.ledger import Timing
from fowxl.core.results import PER_MWH, SIGNIFICANT, Chart, Heading, Rows, headings
from fowxl.core.work_packages import Component, Stage
from fowxl.model.lca.tables import Phase
from fowxl.studies.results import Results
from fowxl.studies.results.catalogue import FIGURE_GROUPS, FIGURES
from fowxl.workbook.cells import Area
from fowxl.workbook.export.formulas import VALUE_COLUMN
from fowxl.workbook.export.irr_sheet import NONE
from fowxl.workbook.export.row_model import YEARS, Model
from fowxl.workbook.make import declared_charts, styles
from fowxl.workbook.make.chart_parts import GRID, NativeChart, axis
from fowxl.workbook.make.declared_charts import HEIGHT_PX, ROWS, WIDTH_PX
from fowxl.workbook.make.page import Page
from fowxl.workbook.make.styles import Style

RESULTS, LEDGER, BREAKDOWN, CHARTS = "Results", "Ledger", "Breakdown", "Charts"
# A formula, and the value that it has.
Live = tuple[str, Any]
_TOP = 6
_LEDGER_HEADINGS = (
    *headings("Line", "Stage", "Component"),
    *headings("Each time", "Whole life", unit=MONEY, decimals=0),
    Heading("Levelised", PER_MWH, 2),
    *headings("Basis", "Method"),
)


def live(model: Model, number: Number, sheet: str) -> Live:
    node = model.graph.node(number)
    if node.operation == "constant" and node not in model.spots:
        return repr(node.value), node.value
    return model.formulas.of(node, sheet), float(node.value)


def fill_results(
    model: Model, results: Results, page: Page, irrs: dict[str, Live]
) -> dict[str, Any]:
    """Gives the values of those that are live."""
    cells = {key: live(model, node, RESULTS) for key, node in model.figures.items()} | irrs
    for key, (value, exists) in model.optional.items():
        condition, amount = (model.formulas.of(node, RESULTS) for node in (exists, value))
        formula = f'IF({condition},{amount},"{NONE}")'
        cells[key] = formula, float(value.value) if exists.value else NONE
    page.widths([40, 18, 16, 18, 30])
    page.title(RESULTS, None, 5)
    for column, heading in enumerate(("Result", "Value", "Unit", "As exported", "Key"), start=1):
        side = styles.INDENTED if column % 2 else styles.RIGHT
        page.put(4, column, heading, styles.HEADING, side)
    row = 4
    for group, keys in FIGURE_GROUPS.items():
        may_be_pasted = group != "Concept"
        shown = [k for k in keys if k in cells or (results.figure(k) is not None and may_be_pasted)]
        if shown:
            row += 1
            title = group if shown[0] in cells else f"{group}: pasted values"
            page.band(row, range(1, 6), title, styles.SECTION)
        for key in shown:
            row, exported = row + 1, results.figure(key)
            cell = cells.get(key, (f'IF(changed_inputs=0,D{row},"out of date")', exported))
            look = write_figure(page, row, key, cell, model.project.currency, styles.INDENTED)
            page.put(row, 4, NONE if exported is None else exported, styles.QUIET, look)
            page.put(row, 5, key, styles.KEY)
            page.name_area(key, row, 2)
            if key == "lcoe_per_mwh":
                page.name_area("exported_lcoe", row, 4)
    page.sheet.fit_to_pages(1, 1)
    return {key: value for key, (_, value) in cells.items()}


def write_figure(page: Page, row: int, key: str, cell: Live, currency: str, side: Style) -> Style:
    """Its label, value and unit. Gives the value's number format."""
    figure = FIGURES[key]
    look = styles.number_format(figure.unit, figure.decimals)
    page.put(row, 1, figure.label, styles.LABEL, side)
    page.formula(row, 2, *cell, styles.LABEL, look)
    page.put(row, 3, figure.unit.replace(MONEY, currency).replace(SHARE, ""), styles.QUIET)
    return look


def _table(model: Model, page: Page, row: int, columns: tuple[Heading, ...], rows: Rows) -> Area:
    for column, heading in enumerate(columns, start=1):
        side, unit = styles.side(heading), heading.unit.replace(MONEY, model.project.currency)
        page.put(row, column, heading.label, styles.HEADING, side)
        page.put(row + 1, column, unit, styles.UNITS, side)
        for at, cell in enumerate((each[column - 1] for each in rows), start=row + 2):
            if isinstance(cell, tuple):
                look = styles.fitted(heading, cell[1])
                page.formula(at, column, cell[0], cell[1], styles.LABEL, look)
            else:
                page.put(at, column, cell, styles.LABEL, side)
    page.height(row, 28)
    return page.area(row + 2, 1, row + 1 + len(rows), len(columns))


def fill_ledger(model: Model, page: Page) -> None:
    page.widths([52, 18, 16, 17, 17, 12, 12, 34])
    page.title(LEDGER, "A line of operation is paid every year, or in the years that it recurs.", 8)
    flow, rows = model.outcome.cash_flow, []
    for line in model.outcome.ledger:
        whole_life = line.amount * flow.times(line.when)
        amounts = (line.amount, whole_life, flow.per_mwh(line.amount, line.when))
        names = (line.label, line.stage.value, line.component.value)
        cells = (live(model, each, LEDGER) for each in amounts)
        rows.append([*names, *cells, line.basis.value, line.method])
    body = _table(model, page, _TOP - 2, _LEDGER_HEADINGS, rows)
    for name, column in (("stages", 2), ("components", 3), ("whole_life", 5), ("levelised", 6)):
        page.name_area(f"ledger_{name}", body.top, column, body.bottom)
    page.sheet.freeze_panes(_TOP - 1, 1)
    page.sheet.repeat_rows(_TOP - 3, _TOP - 2)


def fill_breakdown(model: Model, results: Results, page: Page, pictures: Page) -> None:
    page.widths([32, 14, *[18] * (len(Phase) + 1)])
    page.title(BREAKDOWN, None, 11)
    pictures.widths([92, 92])
    pictures.title(CHARTS, None, 2)
    pictures.sheet.fit_to_pages(1, 1)
    row = 2
    tables = (
        _costs(results, "component", list(Component), 6),
        _costs(results, "stage", list(Stage), 10 + len(Component)),
        _losses(model),
        _impacts(model),
    )
    for number, (columns, rows, chart) in enumerate(each for each in tables if each[1]):
        body = _table(model, page, row + 2, columns, rows)
        at, left_px = 4 + number // 2 * ROWS, number % 2 * (WIDTH_PX + 10)
        declared_charts.insert(pictures, at, left_px, chart, columns, body)
        row = body.bottom + 1
    _cash_flow_chart(model, pictures, 4 + 2 * ROWS)


_Charted = tuple[tuple[Heading, ...], list[list[Any]], Chart]


def _costs(results: Results, what: str, groups: list[Any], top: int) -> _Charted:
    outcome, rows = results.outcome, []
    for row, group in enumerate(groups, start=top):
        lines = [line for line in outcome.ledger if getattr(line, what) is group]
        whole = sum(map(outcome.cash_flow.lifetime_amount, lines))
        levelised = sum(outcome.cash_flow.per_mwh(line.amount, line.when) for line in lines)
        sums = (f"SUMIF(ledger_{what}s,$A{row},ledger_{x})" for x in ("levelised", "whole_life"))
        rows.append([group.value, *zip(sums, (float(levelised), float(whole)), strict=True)])
    amounts = (Heading("LCOE", PER_MWH, 2), Heading("Whole life", MONEY, 0))
    unit = f"{results.project.currency}/MWh"
    chart = Chart("bar", f"LCOE by {what}", ("LCOE",), value_title=unit)
    return (Heading(what.capitalize()), *amounts), rows, chart


def _losses(model: Model) -> _Charted:
    energy = model.outcome.energy
    after = ((f"After {loss.label.lower()}", loss.left_mwh) for _, loss in energy.losses)
    steps = [("Gross energy", energy.gross_mwh), *after]
    rows = [[label, live(model, mwh / 1000, BREAKDOWN)] for label, mwh in steps]
    chart = Chart("bar", "From gross to net energy", ("Energy",), value_title="GWh/year", least=0)
    return (Heading("Step"), Heading("Energy", "GWh/year", 0)), rows, chart


def _impacts(model: Model) -> _Charted:
    rows = []
    for impact in (each for each in model.outcome.impacts.values() if each.is_assessed):
        amounts = (*map(impact.phase_per_mwh, Phase), impact.per_mwh)
        rows.append([impact.label, impact.unit, *(live(model, x, BREAKDOWN) for x in amounts)])
    labels = tuple(phase.capitalize() for phase in Phase)
    stages = headings(*labels, "After credits", unit="per MWh", decimals=SIGNIFICANT)
    title = "Impacts by stage, before credits"
    chart = Chart("bar", title, labels[:-2], arrangement="percent_stacked")
    return (*headings("Impact", "Unit"), *stages), rows, chart


def _cash_flow_chart(model: Model, page: Page, row: int) -> None:
    def cells(number: Number) -> Area:
        node = model.graph.node(number)
        at = model.spots[node].row
        return Area(YEARS, at, VALUE_COLUMN, at, VALUE_COLUMN + node.length - 1)

    flow = model.outcome.cash_flow
    chart = NativeChart(page, "Cost by year, in real money", "column", "stacked")
    for timing, colour in zip(Timing, COLOURS, strict=False):
        costs = cells(flow.yearly(timing))
        chart.add_series(timing.name, cells(flow.years), costs, fill={"color": colour}, gap=30)
    chart.drawn.set_x_axis(axis("Year", "0", label_position="low", interval_unit=5))
    chart.drawn.set_y_axis(
        axis(f"million {model.project.currency}", "#,##0,,", major_gridlines=GRID)
    )
    chart.place(row, 0, (2 * WIDTH_PX + 10, HEIGHT_PX))
