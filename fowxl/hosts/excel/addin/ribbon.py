"""The FOW tab. Each button names the job that it starts."""

from dataclasses import dataclass

from lxml import etree

from fowxl import library
from fowxl.core.tabs import Tab
from fowxl.workbook.sheet_roles import ROLES, Role

BLANK_PROJECT = "project"
# The two belong together ([MS-CUSTOMUI], Ribbon Extensibility Part).
_NAMESPACE = "http://schemas.microsoft.com/office/2006/01/customui"
RELATIONSHIP = "http://schemas.microsoft.com/office/2006/relationships/ui/extensibility"


@dataclass(frozen=True)
class Button:
    job: str
    label: str
    # One of Office's built-in images.
    icon: str
    tip: str
    callback: str = "FowButton"


@dataclass(frozen=True)
class Menu:
    label: str
    icon: str
    tip: str
    buttons: tuple[Button, ...]


def sheet_job(tab: Tab) -> str:
    return f"show_{tab.place}"


def _sheets(role: Role) -> Menu:
    tabs = (tab for tab in role.tabs if tab.contents)
    buttons = tuple(Button(sheet_job(tab), tab.name, "", tab.contents) for tab in tabs)
    return Menu(role.title, "SheetInsert", "Show a sheet, and go to it.", buttons)


NEW = Button("new", "New project", "FileNew", "Make a questionnaire with every default.")
EXAMPLES = Button("new", "Open example", "FileOpen", "Save a copy of an example farm, and open it.")
GROUPS: dict[str, tuple[Button | Menu, ...]] = {
    "Sheets": (
        *map(_sheets, ROLES),
        Button("show_all", "Show all", "WindowUnhide", "Show every sheet of the questionnaire."),
    ),
    "Farm": (
        Button(
            "import",
            "Import",
            "ImportTextFile",
            "Read wind, waves, a turbine, a layout, a lease boundary or a windIO plant.",
            "FowImportButton",
        ),
        Button(
            "grid",
            "Fill in the grid",
            "DatabaseRelationships",
            "Write the automatic design into the Nodes and Links sheets.",
        ),
        Menu(
            "Optimise",
            "GoalSeek",
            "Find the layout and the cables with the lowest LCOE. It takes a minute.",
            (
                Button(
                    "optimise_free", "Free positions", "", "Each turbine goes where it pays most."
                ),
                Button("optimise_grid", "Regular grid", "", "Straight rows, as shipping asks."),
                Button("optimise_kept", "Cables alone", "", "The turbines stay where they are."),
                Button(
                    "stop", "Stop optimising", "", "Cancel it, and leave the workbook as it is."
                ),
            ),
        ),
        Button(
            "activities",
            "Fill in activities",
            "CalendarInsert",
            "Write a standard plan for the installation strategy into the sheets of activities.",
        ),
    ),
    "Library": (
        Menu(
            "Library",
            "ViewAllProposals",
            "Your own turbines, floaters, cables and vessels.",
            (
                Button(
                    "library_list",
                    "List",
                    "ViewAllProposals",
                    "Show the built-in items and your own.",
                ),
                Button(
                    "library_use",
                    "Use an item",
                    "Paste",
                    "Copy an item into this workbook, and choose it.",
                    "FowNameButton",
                ),
                Button(
                    "library_import",
                    "Import items",
                    "ImportExcel",
                    "Save the items of an exported library, or of a saved questionnaire.",
                    "FowImportButton",
                ),
                Button(
                    "library_export",
                    "Export items",
                    "ExportExcel",
                    "Write all items to a workbook that can be edited and imported.",
                    "FowExportButton",
                ),
                Button(
                    "library_locate",
                    "Choose the file",
                    "FileFind",
                    "Use another library file, such as your team's. A new name makes a new one.",
                    "FowLocateButton",
                ),
            ),
        ),
    ),
    "Assess": (
        Button("check", "Check inputs", "ErrorChecking", "List the problems, and go to the first."),
        Button("calculate", "Calculate", "CalculateNow", "Write every result into this workbook."),
        Button(
            "uncertainty",
            "Uncertainty",
            "ChartTypeColumnInsertGallery",
            "Calculate, and show how widely the LCOE spreads.",
        ),
    ),
    "Studies": (
        Menu(
            "Sensitivity",
            "ChartTypeBarInsertGallery",
            "Open a workbook that shows which inputs matter.",
            (
                Button(
                    "distributions", "Distributions", "", "A histogram and S-curve of each result."
                ),
                Button("tornado", "Tornado", "", "Each uncertain input at the ends of its range."),
                Button("spider", "Spider chart", "", "Six parameters along their whole ranges."),
                Button("key-parameters", "Key parameters", "", "Price, distance, life and rate."),
                Button("sobol", "Sobol indices", "", "Each input's share of the variance."),
                Button("sweeps", "Sweeps", "", "Run those of the Studies sheet."),
                Button("break-evens", "Break-evens", "", "Solve those of the Studies sheet."),
            ),
        ),
        Button(
            "scenarios",
            "Scenarios",
            "WhatIfAnalysisMenu",
            "Compute the variants of the Scenarios sheet side by side.",
        ),
        Button(
            "batch",
            "Batch",
            "DatasheetView",
            "Compute each row of a table whose headings are keys.",
            "FowImportButton",
        ),
    ),
    "Impacts": (
        Button(
            "life_cycle", "Life cycle", "Refresh", "Calculate, and show the life-cycle impacts."
        ),
        Button(
            "factors",
            "Import factors",
            "ImportTextFile",
            "Read your own table of impact factors, or the values of an EPD.",
            "FowImportButton",
        ),
        Button(
            "inventory",
            "Export inventory",
            "ExportExcel",
            "Write the inventory as a workbook that Brightway reads.",
            "FowExportButton",
        ),
    ),
    "Deliver": (
        Button(
            "report", "Report", "FileSaveAsPdfOrXps", "Write a PDF of this project.", "FowPdfButton"
        ),
        Button(
            "export",
            "Live model",
            "ExportExcel",
            "Write the model as formulas that need no add-in.",
            "FowExportButton",
        ),
        Button(
            "values",
            "Copy with values",
            "PasteValues",
            "Copy this workbook as it is saved, with values for its FOW_ calls.",
            "FowExportButton",
        ),
        Menu(
            "Compare",
            "ReviewCompareTwoVersions",
            "Rank the concepts of several workbooks.",
            (
                Button(
                    "compare",
                    "Compare a folder",
                    "",
                    "Choose any workbook of the folder.",
                    "FowImportButton",
                ),
                Button(
                    "compare_report",
                    "Report on a folder",
                    "",
                    "The same as a PDF, saved in that folder.",
                    "FowImportButton",
                ),
                Button(
                    "evaluation",
                    "New evaluation",
                    "",
                    "Make the workbook of common assumptions, sites, sizes and weights.",
                    "FowExportButton",
                ),
            ),
        ),
    ),
    "Support": (Button("help", "Help", "Help", "Open a workbook that shows each cell function."),),
}


def ribbon_xml() -> bytes:
    def add(parent: etree._Element, element: str, /, **attributes: str) -> etree._Element:
        return etree.SubElement(parent, f"{{{_NAMESPACE}}}{element}", attributes)

    def large(button: Button | Menu) -> dict[str, str]:
        names = {
            "id": f"fow{''.join(filter(str.isalnum, button.label.title()))}",
            "label": button.label,
        }
        tips = {"screentip": button.label, "supertip": button.tip}
        return {**names, **tips, "imageMso": button.icon, "size": "large"}

    root = etree.Element(f"{{{_NAMESPACE}}}customUI", nsmap={None: _NAMESPACE})
    tab = add(add(add(root, "ribbon"), "tabs"), "tab", id="fowTab", label="FOW")
    start = add(tab, "group", id="fowProjectGroup", label="Project")
    add(start, "button", **large(NEW), onAction="FowNewButton", tag=BLANK_PROJECT)
    menu = add(start, "menu", **large(EXAMPLES))
    for number, (name, description) in enumerate(library.example_descriptions().items()):
        texts = {"label": name, "screentip": name, "supertip": description}
        add(menu, "button", id=f"fowExample{number}", **texts, onAction="FowNewButton", tag=name)
    for label, buttons in GROUPS.items():
        group = add(tab, "group", id=f"fow{label}Group", label=label)
        for button in buttons:
            if isinstance(button, Button):
                add(group, "button", **large(button), onAction=button.callback, tag=button.job)
                continue
            menu = add(group, "menu", **large(button))
            for item in button.buttons:
                texts = {k: v for k, v in large(item).items() if k not in ("size", "imageMso")}
                texts["id"] += "Sheet" * item.job.startswith("show_")
                add(menu, "button", **texts, onAction=item.callback, tag=item.job)
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8"))
