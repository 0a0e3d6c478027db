"""Workbooks that open sooner: LibreOffice and openpyxl take their time by the sheet."""

import io
import re

from fowxl.library import new_project
from fowxl.model.questionnaire import TABLES
from fowxl.workbook.files import WorkbookFile
from fowxl.workbook.xlsx.package import Package
from support.loading import save_workbook, workbook_in

# The sheets that an import or a design fills, and those that show it.
FARM_SHEETS = (
    "Layout",
    "Lease area",
    "Wind",
    "Wind table",
    "Nodes",
    "Links",
    "Metocean series",
    "By turbine",
    "Map",
)


def without_print_titles(content):
    """They triple the time that LibreOffice takes to open a workbook."""
    package = Package(content)
    part, titles = package.workbook_part, rb'<definedName name="_xlnm.Print.*?</definedName>'
    package.parts[part] = re.sub(titles, b"", package.parts[part])
    return package.to_bytes()


def _is_needed(spec):
    return spec.is_catalogue or new_project().tables[spec.key].rows


def inputs_alone(content, *sheets):
    """As a user may leave it: without the sheets of results, or of empty tables, but these."""
    layout = WorkbookFile(content).layout
    kept = {cells["value"].sheet for cells in layout.answers.values()} | {"Results", "Warnings"}
    kept |= {x.sheet for key, x in TABLES.items() if layout.tables[key] or _is_needed(x)}
    kept |= {layout.blocks.all("format")[0].sheet.name, *sheets}
    workbook = workbook_in(content)
    for name in set(workbook.sheetnames) - kept:
        del workbook[name]
    for key, name in list(workbook.defined_names.items()):
        if any(sheet not in kept for sheet, _ in name.destinations):
            del workbook.defined_names[key]
    for cell in (x for row in workbook["Project"].iter_rows() for x in row):
        if "'Last run'!" in str(cell.value):
            cell.value = None
    save_workbook(workbook, saved := io.BytesIO())
    file = WorkbookFile(saved.getvalue())
    return file.with_edits({})[0]
