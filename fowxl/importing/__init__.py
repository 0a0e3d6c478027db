"""Turns wind and farm files, and the automatic grid, into edits of a questionnaire."""

from pathlib import Path

from fowxl.importing.grid_design import grid_edits
from fowxl.importing.wasp import wasp_wind
from fowxl.importing.wind_edits import WindOptions
from fowxl.importing.wind_sheets import spreadsheet_wind
from fowxl.project import InputError, Problem, Project
from fowxl.workbook.editing import Edits

__all__ = ["WindOptions", "grid_edits", "imported"]


def imported(path: Path, project: Project, options: WindOptions) -> Edits:
    """Raises InputError, with the file's name in each problem."""
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    try:
        if suffix in (".yaml", ".yml"):
            from fowxl.importing.windio import windio_edits

            return windio_edits(path, project, options)
        if suffix == ".tab":
            return wasp_wind(path, options)
        if suffix in (".csv", ".tsv", ".txt", ".xlsx", ".xlsm"):
            return spreadsheet_wind(path, options)
        raise InputError("expected a .tab, .csv, .txt, .xlsx or windIO .yaml file")
    except InputError as error:
        raise InputError(Problem(str(each), path.name) for each in error.problems) from None
