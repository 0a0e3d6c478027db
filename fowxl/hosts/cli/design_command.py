"""`fowxl optimise`."""

import time
from argparse import Namespace

from fowxl.formats.grid_edits import design_edits, takes_a_design
from fowxl.hosts.cli.options import Commands
from fowxl.hosts.cli.output import checked_out, print_json, print_summary
from fowxl.model.grid.results import MAP_TAB
from fowxl.studies.input_errors import accepted
from fowxl.studies.optimisation.budget import (
    FREE,
    LAYOUTS,
    SECONDS,
    STEPS,
    USUAL_SECONDS,
    Budget,
    print_progress,
)
from fowxl.workbook.files import WorkbookFile
from fowxl.workbook.write.atomic_save import save_atomically
from fowxl.workbook.write.edits import edit_writes
from fowxl.workbook.xlsx.package import Package
from fowxl.workbook.xlsx.sheet_states import show_sheets

# Sampling and writing the result take about so many times as long as reading the workbook.
_WRITING_PER_READING = 3


def declare(commands: Commands) -> None:
    summary = "Find the layout and the cables with the lowest LCOE."
    parser = commands.on_book("optimise", summary, _optimise)
    parser.add_out("BOOK", "the copy that takes the design")
    parser.add_argument(
        "--layout", choices=LAYOUTS, default=FREE,
        help="free positions (the default), a regular grid, or kept, for the cables alone",
    )  # fmt: skip
    how_long = f"how long it may take; {USUAL_SECONDS} by default"
    parser.add_argument("--seconds", metavar="N", default=USUAL_SECONDS, help=how_long)
    parser.add_argument("--steps", metavar="N", help="in place of seconds, so that it repeats")
    parser.add_argument("--seed", metavar="N", help="in place of the workbook's")
    parser.add_flag("--json", "print the LCOE before and after as JSON")


def _optimise(options: Namespace) -> None:
    started = time.monotonic()
    from fowxl.studies.optimisation.farm import optimised

    seconds = accepted(SECONDS, options.seconds, "--seconds")
    steps = options.steps and int(accepted(STEPS, options.steps, "--steps"))
    out = checked_out(options, [options.book], options.book.suffix)
    file, notes = WorkbookFile.open(options.book), list[str]()
    writing_s = _WRITING_PER_READING * (time.monotonic() - started)
    if not takes_a_design(file.layout):
        from fowxl.workbook.upgrade.migration import upgraded

        content, _, notes = upgraded(file.content)
        file, notes = WorkbookFile(content), ["The copy is upgraded, to take the design.", *notes]
    project = file.project if options.seed is None else file.project.replace(seed=options.seed)
    left_s = max(seconds - (time.monotonic() - started) - writing_s, seconds / 4)
    found = optimised(project, options.layout, Budget.of(left_s, steps, print_progress()))
    edits = design_edits(file.project, found.project)
    content, results, warnings = file.with_edits(edit_writes(file.layout, edits, may_replace=True))
    show_sheets(package := Package(content), {MAP_TAB.name: True})
    save_atomically(out, package.to_bytes())
    warnings = results.warnings + warnings
    if options.json:
        lcoes = {"lcoe_before": found.lcoe_before, "lcoe_after": results.lcoe_per_mwh}
        print_json({**lcoes, "notes": notes + found.notes, "warnings": warnings})
        return
    print(*found.summary(), *notes, sep="\n")
    print_summary(results, warnings, f"The design and its map are in {out.resolve()}")
