"""Makes the questionnaire from the declared questions, tables and results."""

import io
from datetime import datetime

import xlsxwriter

from fowxl.project import Project
from fowxl.project.questions import SECTIONS
from fowxl.project.questions.headline import FIRST_SHEET
from fowxl.project.tables import TABLES
from fowxl.workbook.making import (
    about,
    answer_sheets,
    first_sheet,
    function_sheet,
    result_sheets,
    table_sheets,
)
from fowxl.workbook.making.page import Pages


def questionnaire(project: Project, *, with_functions: bool = False) -> bytes:
    """Formatted and charted, with the results still to be written."""
    buffer = io.BytesIO()
    workbook = xlsxwriter.Workbook(
        buffer, {"in_memory": True, "default_format_properties": {"font_size": 10}}
    )
    # A fixed date makes the same project give the same bytes.
    workbook.set_properties({"title": "fowxl questionnaire", "created": datetime(2026, 1, 1)})
    workbook.set_size(24_000, 14_000)
    pages, inputs = Pages(workbook), project.inputs()
    first = pages.add(FIRST_SHEET)
    if with_functions:
        function_sheet.fill(pages.add(function_sheet.SHEET))
    tables = result_sheets.add_results(pages)
    first_sheet.fill(first, inputs, tables)
    for name in dict.fromkeys(section.sheet for section in SECTIONS):
        if name != FIRST_SHEET:
            answer_sheets.fill(pages.add(name), inputs)
    for name in dict.fromkeys(spec.sheet for spec in TABLES.values()):
        table_sheets.fill(pages.add(name), project)
    about.fill(pages.add(about.SHEET))
    result_sheets.add_snapshot(pages)
    workbook.close()
    return buffer.getvalue()
