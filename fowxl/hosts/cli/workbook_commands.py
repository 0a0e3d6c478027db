"""The commands that make and calculate workbooks."""

from argparse import Namespace
from pathlib import Path

from fowxl import library
from fowxl.core.problems import InputError, first_few
from fowxl.hosts.cli import output
from fowxl.hosts.cli.options import Commands, sampling, what_ifs
from fowxl.model.project import Project
from fowxl.studies.results import assess
from fowxl.studies.version_diff import change_exhibits
from fowxl.workbook.files import WorkbookFile, calculated_workbook, is_questionnaire, read_file
from fowxl.workbook.read.layout import locate
from fowxl.workbook.sheet_roles import LISTED_TABS, sheet_for
from fowxl.workbook.write.atomic_save import save_atomically, unused
from fowxl.workbook.xlsx.package import Package
from fowxl.workbook.xlsx.read import read_book
from fowxl.workbook.xlsx.sheet_states import show_sheets, shown_sheets


def declare(commands: Commands) -> None:
    commands.add("demo", "Calculate an example farm, and save its workbook here.", _demo)
    commands.add("examples", "List the example projects.", _examples)

    new = commands.on_book("new", "Make a questionnaire workbook.", _new)
    new.add_argument("--example", metavar="NAME", help="start from this example")
    new.add_flag("--force", "replace an existing file")

    run = commands.on_book("run", "Calculate a workbook, and write the results into it.", _run)
    run.add_set()
    run.add_argument("--out", metavar="BOOK", type=Path, help="write to this file instead")
    run.add_flag("--no-write", "write no file")
    run.add_flag("--json", "print all results as JSON")
    run.add_argument("--samples", metavar="N", help="Monte Carlo samples for this run; 0 for none")
    summary = "Move a workbook into the current questionnaire, with a backup."
    upgrade = commands.on_book("upgrade", summary, _upgrade)
    upgrade.add_flag("--new-defaults", "take today's defaults for what you left untouched")
    show = commands.on_book("show", "List a workbook's sheets, or unhide some.", _show)
    show.add_argument("sheets", metavar="SHEET", nargs="*", help="a name from the list")
    show.add_flag("--all", "unhide every one")


def _show(options: Namespace) -> None:
    package = Package(old := read_file(options.book))
    layout, shown = locate(read_book(package), may_lack=True), shown_sheets(package)
    present = [tab for tab in LISTED_TABS if tab.name in shown]
    names = options.sheets + [tab.name for tab in present] * options.all
    if not names:
        for tab in present:
            print(f"{tab.name:<20}{'shown' if shown[tab.name] else 'hidden':<8}{tab.contents}")
        return
    show_sheets(package, {sheet_for(layout, name): True for name in names})
    save_atomically(options.book, package.to_bytes(), expected=old)
    print(f"{options.book.resolve()} now shows {first_few(names, 6)}.")


def _examples(options: Namespace) -> None:
    for name, description in library.example_descriptions().items():
        print(f"{name:<19} {description}")


def _demo(options: Namespace) -> None:
    # An earlier demo may hold the user's own edits by now.
    _create(unused(Path("fowxl-demo.xlsx")), library.example("demo"))


def _new(options: Namespace) -> None:
    output.require_new_workbook(options.book, force=options.force)
    project = library.example(options.example) if options.example else library.new_project()
    _create(options.book, project)


def _create(path: Path, project: Project) -> None:
    content, results = calculated_workbook(project)
    save_atomically(path, content)
    output.print_summary(results, results.warnings, f"The workbook is {path.resolve()}")


def _run(options: Namespace) -> None:
    changes = what_ifs(options.set)
    file = WorkbookFile.open(options.book)
    results = assess(file.project.replace(**changes | sampling(options)))
    warnings = list(results.warnings)
    target = None if options.no_write else options.out or (None if changes else options.book)
    if target:
        in_place = target.resolve() == options.book.resolve()
        if not in_place:
            output.require_suffix(target, options.book.suffix)
            if target.is_file() and target.stat().st_size and not is_questionnaire(target):
                raise InputError(f"{target} exists and is no fowxl workbook. Choose another name.")
        content, formula_warnings = file.with_results(results, changes)
        save_atomically(target, content, expected=file.content if in_place else None)
        warnings += formula_warnings
    if options.json:
        output.print_json(results.to_dict() | {"warnings": warnings})
    else:
        ending = f"The results are in {target.resolve()}" if target else "No file was written."
        output.print_summary(results, warnings, ending)


def _upgrade(options: Namespace) -> None:
    from fowxl.workbook.upgrade.migration import stored_project, upgraded

    book: Path = options.book
    content, results, notes = upgraded(old := read_file(book), new_defaults=options.new_defaults)
    save_atomically(backup := unused(book.with_stem(f"{book.stem}-backup")), old)
    try:
        save_atomically(book, content, expected=old)
    except OSError:
        backup.unlink()
        raise
    if options.new_defaults:
        before = stored_project(locate(read_book(Package(old)), may_lack=True))
        output.print_tables(change_exhibits(before, results.project))
    output.print_summary(
        results, notes, f"{book.resolve()} is upgraded. The old file is {backup.name}"
    )
