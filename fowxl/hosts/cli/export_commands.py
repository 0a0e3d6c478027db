"""The commands that write a file for someone else."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from fowxl.core.problems import InputError
from fowxl.hosts.cli.options import Commands, project_of, what_ifs
from fowxl.hosts.cli.output import checked_out, out_for_tables, present, print_summary
from fowxl.studies.explanation import explanation, one_screen
from fowxl.studies.input_errors import in_file
from fowxl.studies.results import assess
from fowxl.studies.results.measures import shown
from fowxl.studies.version_diff import change_exhibits
from fowxl.workbook.files import WorkbookFile, load
from fowxl.workbook.write.atomic_save import save_atomically


def declare(commands: Commands) -> None:
    summary = "Write the model as live formulas, or the layout as GeoJSON or windIO."
    export = commands.on_book("export", summary, _export)
    export.add_out("FILE", "a workbook, a .geojson or a .yaml file")
    export.add_place("for GeoJSON: the middle of a layout in metres")
    export.add_set()
    export.add_flag("--values", "copy BOOK, with values for FOW_ calls")

    explain = commands.on_book("explain", "Show the steps from the answers to a result.", _explain)
    explain.add_argument("name", metavar="NAME", help="a key, an impact category or a label")
    explain.add_argument("--depth", metavar="N", type=int, help="only so many levels")
    explain.add_flag("--all", "every step, down to the answers")
    explain.add_set()
    explain.add_table_options()

    diff = commands.add("diff", "List what changed between two workbooks, and its effects.", _diff)
    diff.add_argument("old", metavar="OLD", type=Path)
    diff.add_argument("new", metavar="NEW", type=Path)
    diff.add_table_options()

    summary = "Write the life-cycle inventory for Brightway."
    inventory = commands.on_book("export-inventory", summary, _export_inventory)
    inventory.add_out("XLSX", "the workbook to write")


def _export(options: Namespace) -> None:
    from fowxl.formats.plans import export as plans
    from fowxl.workbook.export.live_workbook import live_workbook
    from fowxl.workbook.export.values_only import values_workbook

    if options.out.suffix.lower() in plans.SUFFIXES and not options.values:
        out, project = checked_out(options, [options.book], *plans.SUFFIXES), project_of(options)
        is_map = out.suffix.lower() == ".geojson"
        content = plans.geojson(project, options.at) if is_map else plans.windio_plant(project)
        save_atomically(out, content)
        print(f"The layout and its cables are in {out.resolve()}")
        return
    if options.values and options.set:
        raise InputError("--values copies BOOK as it is. Try other answers with `fowxl run --out`.")
    out = checked_out(options, [options.book], options.book.suffix if options.values else ".xlsx")
    file = WorkbookFile.open(options.book)
    results = assess(file.project.replace(**what_ifs(options.set)))
    content = values_workbook(file, results) if options.values else live_workbook(results)
    save_atomically(out, content)
    print_summary(results, results.warnings, f"The export is {out.resolve()}")


def _explain(options: Namespace) -> None:
    out = out_for_tables(options, [options.book])
    project = project_of(options)
    if options.depth is None and not (out or options.json or options.all):
        print(*one_screen(assess(project), options.name), sep="\n")
        print(f'To go down, name a step: fowxl explain {options.book} "LABEL". --all shows all.')
        return
    exhibit = explanation(assess(project), options.name)
    if options.depth is not None:
        if options.depth < 0:
            raise InputError("--depth has to be 0 or more.")
        too_deep = "· " * (options.depth + 1)
        rows = [row for row in exhibit.rows if not row[0].startswith(too_deep)]
        exhibit = replace(exhibit, rows=rows)
    if out or options.json:
        present(project.project_name, [exhibit], out, as_json=options.json)
        return
    for label, value, unit, formula, source in exhibit.rows:
        origin = f"  = {formula}" * bool(formula) + f"  ({source})" * bool(source)
        print(f"{label}: {shown(value, unit)}{origin}")


def _diff(options: Namespace) -> None:
    out = out_for_tables(options, [options.old, options.new])
    projects = []
    for path in (options.old, options.new):
        with in_file(path):
            projects.append(assess(load(path)).project)
    title = f"From {options.old.name} to {options.new.name}"
    present(title, change_exhibits(*projects), out, as_json=options.json)


def _export_inventory(options: Namespace) -> None:
    from fowxl.formats.brightway import inventory_workbook

    out = checked_out(options, [options.book], ".xlsx")
    save_atomically(out, inventory_workbook(assess(load(options.book)).outcome))
    print(f"The inventory is in {out.resolve()}")
