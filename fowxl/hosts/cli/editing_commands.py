"""The commands that fill in a workbook's tables."""

from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path

from fowxl.core.problems import InputError, Problem
from fowxl.formats.effects import effect_of
from fowxl.formats.factors import factor_edits
from fowxl.formats.grid_edits import grid_edits
from fowxl.formats.library_edits import activity_edits
from fowxl.formats.options import POSITION_KINDS, ImportOptions
from fowxl.formats.recognition import imported, weather_edits
from fowxl.hosts.cli.options import Command, Commands, Parser
from fowxl.hosts.cli.output import print_summary
from fowxl.model.project import Project
from fowxl.workbook.files import WorkbookFile
from fowxl.workbook.write.atomic_save import save_atomically
from fowxl.workbook.write.edits import Edits, OccupiedError, edit_writes

_MOST_SECTORS = 360


def declare(commands: Commands) -> None:
    def add(name: str, summary: str, command: Command) -> Parser:
        parser = commands.on_book(name, summary, command)
        parser.add_flag("--replace", "replace tables that have rows")
        return parser

    importing = add(
        "import", "Put wind, waves, a turbine, a layout or a plant into a workbook.", _import
    )
    summary = "Write the automatic grid design into a workbook's tables."
    add("fill-grid", summary, partial(edit, grid_edits))
    weather = add("import-weather", "Put a series of waves and wind into a workbook.", _weather)
    summary = "Write standard activities into a workbook's tables."
    add("fill-activities", summary, partial(edit, activity_edits))
    summary = "Put your own impact factors or an EPD into a workbook."
    factors = add("import-factors", summary, _import_factors)
    importing.add_argument("file", metavar="FILE", type=Path, help="fowxl tells what it holds")
    importing.add_argument("--height", metavar="M", type=float, help="the height of the wind")
    of_a_series = "for a time series; 12 by default"
    importing.add_argument("--sectors", metavar="N", type=int, default=12, help=of_a_series)
    importing.add_argument("--speed-column", metavar="HEADING", help="if several could be meant")
    importing.add_argument("--direction-column", metavar="HEADING", help="likewise")
    importing.add_argument("--wave-column", metavar="HEADING", help="likewise")
    importing.add_argument("--farm", metavar="NAME", help="one of a windIO plant's farms")
    importing.add_argument(
        "--as", dest="kind", choices=POSITION_KINDS, help="what a list of positions is"
    )
    for parser in (importing, weather):
        parser.add_place("the place to take from a gridded file")
    weather.add_argument("file", metavar="FILE", type=Path, help=".csv, .txt or .xlsx")
    weather.add_argument("--wave-column", metavar="HEADING", help="if several could be meant")
    weather.add_argument("--speed-column", metavar="HEADING", help="likewise")
    factors.add_argument("file", metavar="FILE", type=Path, help=".csv or .xlsx")
    factors.add_argument("--item", metavar="NAME", help="the material that an EPD describes")
    factors.add_argument("--per", metavar="UNIT", help="its declared unit: kg or t")


def _import_factors(options: Namespace) -> None:
    edit(lambda project: factor_edits(options.file, project, options.item, options.per), options)


def _import(options: Namespace) -> None:
    if not 1 <= options.sectors <= _MOST_SECTORS:
        raise InputError(f"--sectors: expected 1 to {_MOST_SECTORS}.")
    if options.height is not None and not options.height > 0:
        raise InputError("--height: expected metres above the sea.")
    columns = options.speed_column, options.direction_column, options.wave_column
    said = ImportOptions(
        options.height, options.sectors, *columns, options.at, options.farm, options.kind
    )
    edit(lambda project: imported(options.file, project, said), options)


def _weather(options: Namespace) -> None:
    said = ImportOptions(
        speed_column=options.speed_column, wave_column=options.wave_column, at_deg=options.at
    )
    edit(lambda project: weather_edits(options.file, project, said), options)


def edit(edits_for: Callable[[Project], Edits], options: Namespace) -> None:
    file = WorkbookFile.open(options.book)
    edits = edits_for(file.project)
    try:
        writes = edit_writes(file.layout, edits, may_replace=options.replace)
    except OccupiedError as error:
        raise InputError(f"{error}\nAdd --replace to replace those rows.") from None
    try:
        content, results, warnings = file.with_edits(writes)
    except InputError as error:
        raise InputError([*error.problems, Problem("So the workbook is left as it was.")]) from None
    save_atomically(options.book, content, expected=file.content)
    print(*edits.notes, *effect_of(edits, file.project, results), sep="\n")
    print_summary(results, results.warnings + warnings, f"The workbook is {options.book.resolve()}")
