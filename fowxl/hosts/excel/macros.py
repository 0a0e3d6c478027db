"""What the ribbon's buttons do. Each takes the active workbook, or else asks xlwings for it."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from fowxl import library
from fowxl.core.problems import InputError
from fowxl.formats.brightway import inventory_workbook
from fowxl.formats.effects import effect_of
from fowxl.formats.factors import factor_edits
from fowxl.formats.grid_edits import design_edits, grid_edits, takes_a_design
from fowxl.formats.library_edits import activity_edits, item_edits
from fowxl.formats.options import ImportOptions
from fowxl.formats.recognition import imported, weather_edits
from fowxl.hosts.desktop import own_library as own
from fowxl.hosts.desktop.folders import state_folder
from fowxl.hosts.excel import jobs, study_jobs
from fowxl.hosts.excel.addin.ribbon import BLANK_PROJECT, sheet_job
from fowxl.hosts.excel.host import XlwingsHost
from fowxl.hosts.excel.jobs import JOBS, job, tell
from fowxl.library.items import named_item
from fowxl.library.store import ConflictError
from fowxl.model.grid.results import MAP_TAB
from fowxl.model.project import Project
from fowxl.studies.optimisation.budget import LAYOUTS, USUAL_SECONDS, Budget
from fowxl.studies.results import Results, assess
from fowxl.studies.results.catalogue import FIGURE_GROUPS
from fowxl.studies.results.headlines import figure_lines
from fowxl.version import __version__
from fowxl.workbook.files import calculated_workbook
from fowxl.workbook.live import read_live_book, write_cells, write_results
from fowxl.workbook.make.function_sheet import SHEET as FUNCTION_SHEET
from fowxl.workbook.read.blocks import RESULT_PREFIX
from fowxl.workbook.read.layout import Layout, locate
from fowxl.workbook.read.project import read_project
from fowxl.workbook.sheet_roles import LISTED_TABS, sheet_for
from fowxl.workbook.write.atomic_save import save_atomically
from fowxl.workbook.write.edits import Edits, OccupiedError, edit_writes

__all__ = ["JOBS", "study_jobs"]

# After so long, the user may have edited the workbook or moved its rows.
_TIME_FOR_AN_EDIT_S = 0.5
_PROGRESS_EVERY_S = 0.3


@job("new")
def new_project(book: Any, example: str, chosen_path: str) -> None:
    path = jobs.new_file(chosen_path)
    project = library.new_project() if example == BLANK_PROJECT else library.example(example)
    jobs.save_and_open(book, path, calculated_workbook(project)[0])


@job("check")
def check_inputs(book: Any) -> None:
    warnings = _assess(book, jobs.project_in(book)).warnings
    tell(book, ["The inputs have no problems.", *(f"Warning: {each}" for each in warnings)])


@job("calculate")
def calculate(book: Any) -> None:
    _write(book)


@job("uncertainty")
def uncertainty(book: Any) -> None:
    layout, results = _write(book)
    if results.uncertainty is None:
        raise results.outcome.inputs.refusal("samples", "the uncertainty needs samples")
    _go_to_table(book, layout, "spread")
    figures = figure_lines(results, ("lcoe_per_mwh", *FIGURE_GROUPS["Uncertainty"]))
    tell(book, [f"{label}: {value}" for label, value in figures])


@job("life_cycle")
def life_cycle(book: Any) -> None:
    layout, results = _write(book)
    _go_to_table(book, layout, "impacts")
    figures = figure_lines(results, FIGURE_GROUPS["Life cycle"])
    tell(book, [f"{label}: {value}" for label, value in figures] or ["Carbon is not assessed."])


@job("factors")
def import_factors(book: Any, chosen_path: str) -> None:
    _edit(book, lambda project: factor_edits(Path(chosen_path), project))


@job("inventory")
def export_inventory(book: Any, chosen_path: str) -> None:
    path = jobs.new_file(chosen_path)
    jobs.save_and_open(book, path, inventory_workbook(assess(jobs.project_in(book)).outcome))


@job("import")
def import_file(book: Any, chosen_path: str) -> None:
    _edit(book, lambda project: imported(Path(chosen_path), project, ImportOptions()))


@job("grid")
def fill_in_grid(book: Any) -> None:
    _edit(book, grid_edits)


def _optimise(layout: str, book: Any) -> None:
    from fowxl.studies.optimisation.farm import optimised

    def show_progress(share: float) -> None:
        if _stop_file().exists():
            raise InputError("Optimise is stopped, and the workbook is as it was.")
        jobs.show_status(book, f"fowxl: optimising, {share:.0%}")

    if not takes_a_design(cells := XlwingsHost(book).read_layout()):
        raise InputError("This workbook has no room for a design. `fowxl upgrade` makes it.")
    _stop_file().unlink(missing_ok=True)
    before = read_project(cells)
    found = optimised(before, layout, Budget.of(USUAL_SECONDS, progress=show_progress))
    question = "Write this design into the Layout, Nodes and Links sheets? This cannot be undone."
    if not jobs.is_agreed(book, "\n".join([*found.summary(), "", question])):
        return
    if jobs.project_in(book) != before:
        raise InputError("The answers changed while fowxl was optimising. Optimise again.")
    _apply(book, design_edits(before, found.project))
    jobs.go_to(book, sheet_for(cells, MAP_TAB.name), "A1")


def _stop_file() -> Path:
    return state_folder() / "stop"


def _stop(book: Any = None) -> None:
    """No ordinary job, since it has to run beside one."""
    state_folder().mkdir(parents=True, exist_ok=True)
    _stop_file().touch()


JOBS["stop"] = _stop
for _layout in LAYOUTS:
    job(f"optimise_{_layout}")(partial(_optimise, _layout))


@job("weather")
def import_weather(book: Any, chosen_path: str) -> None:
    _edit(book, lambda project: weather_edits(Path(chosen_path), project, ImportOptions()))


@job("activities")
def fill_in_activities(book: Any) -> None:
    _edit(book, activity_edits)


@job("library_list")
def list_library(book: Any) -> None:
    own.export_library(own.own_library(), path := jobs.scratch_file("library"))
    jobs.open_workbook(book, path, read_only=True)


@job("library_use")
def use_library_item(book: Any, name: str) -> None:
    item = named_item(own.all_items(own.own_library()), name)
    _edit(book, lambda project: item_edits(item, project))


@job("library_import")
def import_library(book: Any, chosen_path: str) -> None:
    store, path = own.own_library(), Path(chosen_path)
    try:
        tell(book, own.import_library(store, path, may_replace=False))
    except ConflictError as error:
        question = f"{error}\nReplace those items? The old values are kept as revisions."
        if jobs.is_agreed(book, question):
            tell(book, own.import_library(store, path, may_replace=True))


@job("library_export")
def export_library(book: Any, chosen_path: str) -> None:
    own.export_library(own.own_library(), path := jobs.new_file(chosen_path))
    jobs.open_workbook(book, path)


@job("library_locate")
def locate_library(book: Any, chosen_path: str) -> None:
    tell(book, [own.choose_library(Path(chosen_path))])


def _show(name: str, book: Any) -> None:
    layout = locate(read_live_book(XlwingsHost(book)), may_lack=True)
    jobs.go_to(book, sheet_for(layout, name), "A1")


for _tab in LISTED_TABS:
    job(sheet_job(_tab))(partial(_show, _tab.name))


@job("show_all")
def show_all_sheets(book: Any) -> None:
    names = {tab.name for tab in LISTED_TABS} & {*XlwingsHost(book).sheet_names()}
    XlwingsHost(book).show_sheets(dict.fromkeys(sorted(names), True))


@job("help")
def show_help(book: Any) -> None:
    path = state_folder() / f"fowxl-{__version__}-help.xlsx"
    if not path.exists():
        save_atomically(path, calculated_workbook(library.new_project(), with_functions=True)[0])
    # Read-only, since uninstalling removes this file.
    jobs.go_to(jobs.open_workbook(book, path, read_only=True), FUNCTION_SHEET, "A1")


def _go_to_table(book: Any, layout: Layout, name: str) -> None:
    for block in layout.blocks.all(RESULT_PREFIX + name)[:1]:
        jobs.go_to(book, block.marker.sheet, f"A{block.marker.row}")


def _edit(book: Any, edits_for: Callable[[Project], Edits]) -> None:
    layout = XlwingsHost(book).read_layout()
    edits = edits_for(before := read_project(layout))
    try:
        edit_writes(layout, edits, may_replace=False)
    except OccupiedError as error:
        question = f"{error}\nReplace those rows? This cannot be undone."
        if not jobs.is_agreed(book, question):
            return
    tell(book, [*edits.notes, *effect_of(edits, before, _apply(book, edits))])


def _apply(book: Any, edits: Edits) -> Results:
    with jobs.quiet(book):
        # Reading a file, asking or waiting for Excel takes long enough for rows to have moved.
        layout = XlwingsHost(book).read_layout()
        writes = edit_writes(layout, edits, may_replace=True)
        # Tried on a copy first, so that a refusal changes nothing.
        assess(read_project(locate(layout.book.changed(writes))))
        write_cells(XlwingsHost(book), writes)
    return _write(book)[1]


def _assess(book: Any, project: Project) -> Results:
    results, shown_at = assess(project), time.monotonic()

    def show_progress(share: float) -> None:
        nonlocal shown_at
        if time.monotonic() - shown_at > _PROGRESS_EVERY_S:
            jobs.show_status(book, f"fowxl: sampling, {share:.0%}")
            shown_at = time.monotonic()

    results.outcome.progress = show_progress
    _ = results.warnings
    return results


def _write(book: Any) -> tuple[Layout, Results]:
    layout, started = XlwingsHost(book).read_layout(), time.monotonic()
    results = _assess(book, read_project(layout))
    with jobs.quiet(book):
        if time.monotonic() - started > _TIME_FOR_AN_EDIT_S:
            layout = XlwingsHost(book).read_layout()
            if read_project(layout) != results.project:
                message = "The answers changed while fowxl was calculating. Calculate again."
                raise InputError(message)
        write_results(XlwingsHost(book), layout, results)
    XlwingsHost(book).finish_calculating()
    return layout, results
