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
# The callbacks that first ask for a file.
_OPEN, _SAVE = "FowImportButton", "FowExportButton"


@dataclass(frozen=True)
class Button:
    job: str
    label: str
    tip: str
    # One of Office's built-in images. A menu's buttons have none.
    icon: str = ""
    callback: str = "FowButton"


@dataclass(frozen=True)
class Menu:
    label: str
    tip: str
    icon: str
    buttons: tuple[Button, ...]


def sheet_job(tab: Tab) -> str:
    return f"show_{tab.place}"


def _sheets(role: Role) -> Menu:
    tabs = (tab for tab in role.tabs if tab.contents)
    buttons = tuple(Button(sheet_job(tab), tab.name, tab.contents) for tab in tabs)
    return Menu(role.title, "Show a sheet, and go to it.", "SheetInsert", buttons)


NEW = Button("new", "New project", "Make a questionnaire with every default.", "FileNew")
EXAMPLES = Button("new", "Open example", "Save a copy of an example farm, and open it.", "FileOpen")
GROUPS: dict[str, tuple[Button | Menu, ...]] = {
    "Sheets": (
        *map(_sheets, ROLES),
        Button("show_all", "Show all", "Show every sheet of the questionnaire.", "WindowUnhide"),
    ),
    "Farm": (
        Button(
            "import",
            "Import",
            "Read wind, waves, a turbine, a layout, a lease boundary or a windIO plant.",
            "ImportTextFile",
            _OPEN,
        ),
        Button(
            "grid",
            "Fill in the grid",
            "Write the automatic design into the Nodes and Links sheets.",
            "DatabaseRelationships",
        ),
        Menu(
            "Optimise",
            "Find the layout and the cables with the lowest LCOE. It takes a minute.",
            "GoalSeek",
            (
                Button("optimise_free", "Free positions", "Each turbine goes where it pays most."),
                Button("optimise_grid", "Regular grid", "Straight rows, as shipping asks."),
                Button("optimise_kept", "Cables alone", "The turbines stay where they are."),
                Button("stop", "Stop optimising", "Cancel it, and leave the workbook as it is."),
            ),
        ),
        Button(
            "activities",
            "Fill in activities",
            "Write a standard plan for the installation strategy into the sheets of activities.",
            "CalendarInsert",
        ),
    ),
    "Library": (
        Menu(
            "Library",
            "Your own turbines, floaters, cables and vessels.",
            "ViewAllProposals",
            (
                Button("library_list", "List", "Show the built-in items and your own."),
                Button(
                    "library_use",
                    "Use an item",
                    "Copy an item into this workbook, and choose it.",
                    callback="FowNameButton",
                ),
                Button(
                    "library_import",
                    "Import items",
                    "Save the items of an exported library, or of a saved questionnaire.",
                    callback=_OPEN,
                ),
                Button(
                    "library_export",
                    "Export items",
                    "Write all items to a workbook that can be edited and imported.",
                    callback=_SAVE,
                ),
                Button(
                    "library_locate",
                    "Choose the file",
                    "Use another library file, such as your team's. A new name makes a new one.",
                    callback="FowLocateButton",
                ),
            ),
        ),
    ),
    "Assess": (
        Button("check", "Check inputs", "List the problems, and go to the first.", "ErrorChecking"),
        Button("calculate", "Calculate", "Write every result into this workbook.", "CalculateNow"),
        Button(
            "uncertainty",
            "Uncertainty",
            "Calculate, and show how widely the LCOE spreads.",
            "ChartTypeColumnInsertGallery",
        ),
    ),
    "Studies": (
        Menu(
            "Sensitivity",
            "Open a workbook that shows which inputs matter.",
            "ChartTypeBarInsertGallery",
            (
                Button("distributions", "Distributions", "A histogram and S-curve of each result."),
                Button("tornado", "Tornado", "Each uncertain input at the ends of its range."),
                Button("spider", "Spider chart", "Six parameters along their whole ranges."),
                Button("key-parameters", "Key parameters", "Price, distance, life and rate."),
                Button("sobol", "Sobol indices", "Each input's share of the variance."),
                Button("sweeps", "Sweeps", "Run those of the Studies sheet."),
                Button("break-evens", "Break-evens", "Solve those of the Studies sheet."),
            ),
        ),
        Button(
            "scenarios",
            "Scenarios",
            "Compute the variants of the Scenarios sheet side by side.",
            "WhatIfAnalysisMenu",
        ),
        Button(
            "batch",
            "Batch",
            "Compute each row of a table whose headings are keys.",
            "DatasheetView",
            _OPEN,
        ),
    ),
    "Impacts": (
        Button(
            "life_cycle", "Life cycle", "Calculate, and show the life-cycle impacts.", "Refresh"
        ),
        Button(
            "factors",
            "Import factors",
            "Read your own table of impact factors, or the values of an EPD.",
            "ImportTextFile",
            _OPEN,
        ),
        Button(
            "inventory",
            "Export inventory",
            "Write the inventory as a workbook that Brightway reads.",
            "ExportExcel",
            _SAVE,
        ),
    ),
    "Deliver": (
        Button(
            "report", "Report", "Write a PDF of this project.", "FileSaveAsPdfOrXps", "FowPdfButton"
        ),
        Button(
            "export",
            "Live model",
            "Write the model as formulas that need no add-in.",
            "ExportExcel",
            _SAVE,
        ),
        Button(
            "values",
            "Copy with values",
            "Copy this workbook as it is saved, with values for its FOW_ calls.",
            "PasteValues",
            _SAVE,
        ),
        Menu(
            "Compare",
            "Rank the concepts of several workbooks.",
            "ReviewCompareTwoVersions",
            (
                Button(
                    "compare",
                    "Compare a folder",
                    "Choose any workbook of the folder.",
                    callback=_OPEN,
                ),
                Button(
                    "compare_report",
                    "Report on a folder",
                    "The same as a PDF, saved in that folder.",
                    callback=_OPEN,
                ),
                Button(
                    "evaluation",
                    "New evaluation",
                    "Make the workbook of common assumptions, sites, sizes and weights.",
                    callback=_SAVE,
                ),
            ),
        ),
    ),
    "Support": (Button("help", "Help", "Open a workbook that shows each cell function.", "Help"),),
}


def ribbon_xml() -> bytes:
    def add(parent: etree._Element, element: str, /, **attributes: str) -> etree._Element:
        return etree.SubElement(parent, f"{{{_NAMESPACE}}}{element}", attributes)

    def labelled(button: Button | Menu) -> dict[str, str]:
        name, tip = f"fow{''.join(filter(str.isalnum, button.label.title()))}", button.tip
        return {"id": name, "label": button.label, "screentip": button.label, "supertip": tip}

    def large(button: Button | Menu) -> dict[str, str]:
        return {**labelled(button), "imageMso": button.icon, "size": "large"}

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
                texts = labelled(item)
                texts["id"] += "Sheet" * item.job.startswith("show_")
                add(menu, "button", **texts, onAction=item.callback, tag=item.job)
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8"))
