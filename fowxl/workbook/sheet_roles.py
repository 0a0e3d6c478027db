"""What each sheet of a questionnaire is for, and whether it shows."""

from collections.abc import Iterable
from typing import NamedTuple

from fowxl.core.problems import InputError, did_you_mean
from fowxl.core.tabs import Tab
from fowxl.core.terms import Table
from fowxl.core.typed_text import folded
from fowxl.library.first_defaults import first_project
from fowxl.model.grid.results import MAP_TAB
from fowxl.model.project import Project
from fowxl.model.project.defaults import new_project
from fowxl.model.questionnaire import ANSWER_TABS, QUESTIONS, TABLE_TABS, TABLES
from fowxl.model.tabs import DASHBOARD_TAB
from fowxl.studies.results import Results
from fowxl.studies.results.catalogue import RESULT_TABLES
from fowxl.workbook.read import blocks
from fowxl.workbook.read.layout import Layout
from fowxl.workbook.write.results import locate_result_table

RESULT_TABS = sorted({MAP_TAB, *(x.tab for x in RESULT_TABLES.values())}, key=lambda tab: tab.place)
_OWN_TABS = [tab for tab in TABLE_TABS if tab.contents.startswith("Optional")]


class Role(NamedTuple):
    title: str
    colour: str
    tabs: Iterable[Tab]


ROLES = (
    Role("Answers", "#F2D264", ANSWER_TABS),
    Role("Results", "#17365D", RESULT_TABS),
    Role("Your own detail", "#E08A30", _OWN_TABS),
    Role("Catalogues and studies", "#9AA1AC", [x for x in TABLE_TABS if x not in _OWN_TABS]),
)
LISTED_TABS = [tab for role in ROLES for tab in role.tabs if tab.contents]


def _is_built_in(key: str, table: Table) -> bool:
    def filled(each: Table) -> list[dict[str, object]]:
        rows = ({k: x for k, x in row.cells.items() if x is not None} for row in each.rows)
        return [row for row in rows if row]

    if "is built in" not in table.accepted:
        built_in = [filled(each.tables[key]) for each in (new_project(), first_project())]
        table.accepted["is built in"] = filled(table) in ([], *built_in)
    return bool(table.accepted["is built in"])


def entries(project: Project) -> list[str]:
    """The keys of the answers and tables that hold the user's own figures."""
    answers = (key for key in QUESTIONS if project.answers[key].entered)
    return [*answers, *(key for key in TABLES if not _is_built_in(key, project.tables[key]))]


def shown_when_made(project: Project) -> set[str]:
    """An example's own figures stand as defaults. Sheets of results wait for their first run."""
    bases = (new_project().answers, first_project().answers)
    of_example = (
        k for k in QUESTIONS if all(project.answers[k].value != x[k].value for x in bases)
    )
    keys = (*entries(project), *of_example)
    tabs = {QUESTIONS[key].section.tab if key in QUESTIONS else TABLES[key].tab for key in keys}
    return {tab.name for tab in (*tabs, *(each for each in ANSWER_TABS if each.is_main))}


def changes_of_visibility(layout: Layout, results: Results) -> dict[str, bool]:
    """A sheet of results changes only when it fills or empties, so the user's own choice lasts."""
    if layout.version < 2:
        return {}
    keys = (
        key for key in entries(results.project) if key in layout.answers or key in layout.tables
    )
    cells = (layout.answers[x]["value"] if x in QUESTIONS else layout.table_titles[x] for x in keys)
    with_entries, changes = {cell.sheet for cell in cells}, {}
    for tab in (each for each in RESULT_TABS if each.contents and each is not DASHBOARD_TAB):
        found = [
            (key, block)
            for key, table in RESULT_TABLES.items()
            if table.tab is tab
            for block in layout.blocks.all(blocks.RESULT_PREFIX + key)
        ]
        located = (locate_result_table(block, RESULT_TABLES[key]) for key, block in found)
        was_filled = any(rows for _, _, rows in located)
        is_filled = tab.is_main and not was_filled and any(results.rows(key) for key, _ in found)
        if is_filled or (was_filled and not any(results.rows(key) for key, _ in found)):
            changes[found[0][1].sheet.name] = is_filled
    return changes | dict.fromkeys(with_entries, True)


def sheet_for(layout: Layout, name: str) -> str:
    """What the user calls the sheet that fowxl lists under this name."""
    tab = next((each for each in LISTED_TABS if folded(each.name) == folded(name)), None)
    if sheet := layout.book.sheet_named(tab.name if tab else name):
        return sheet
    markers = [blocks.RESULT_PREFIX + key for key, x in RESULT_TABLES.items() if x.tab is tab]
    markers += [key for key, spec in TABLES.items() if spec.tab is tab]
    sheets = [block.sheet.name for marker in markers for block in layout.blocks.all(marker)]
    sheets += [
        x["value"].sheet for k, x in layout.answers.items() if QUESTIONS[k].section.tab is tab
    ]
    if not sheets:
        raise InputError(
            f"The workbook has no sheet {name!r}{did_you_mean(name, layout.book.sheets)}."
        )
    return sheets[0]
