"""What the ribbon's buttons do."""

import xlwings as xw

from fowxl.excel.host import XlwingsHost
from fowxl.results import assess
from fowxl.workbook.layout import locate
from fowxl.workbook.live import read_live_book, write_results
from fowxl.workbook.reading import read_project


def calculate() -> None:
    book = xw.Book.caller()
    app, host = book.app, XlwingsHost(book)
    if app.calculation == "manual":
        app.calculate()
    layout = locate(read_live_book(host))
    results = assess(read_project(layout))
    _ = results.warnings
    with app.properties(calculation="manual", enable_events=False, screen_updating=False):
        write_results(host, layout, results)
    app.calculate()
