"""Tells from a file's content what it holds, and hands it to its reader."""

import re
from pathlib import Path

from fowxl.core.problems import InputError
from fowxl.formats.columns import Columns, Sheet, sheets_of
from fowxl.formats.files import read_bytes, read_text
from fowxl.formats.options import NEIGHBOURS, SOUNDINGS, ImportOptions
from fowxl.formats.plans import gis, position_table, windio
from fowxl.formats.plans.edits import plan_edits
from fowxl.formats.timestamps import is_timed
from fowxl.formats.turbines import curve_table, documents
from fowxl.formats.turbines.edits import chosen_turbine_edits
from fowxl.formats.wind import netcdf, tables, wasp
from fowxl.formats.wind.sea import has_waves, sea_edits
from fowxl.formats.wind.series import has_wind, wind_series_edits
from fowxl.formats.windio_documents import load
from fowxl.model.project import Project
from fowxl.studies.input_errors import in_file
from fowxl.workbook.write.edits import Edits, merged

_UNREAD = {
    ".shp": "save it as GeoJSON or KML",
    ".grib": "download it as NetCDF or CSV",
    ".rld": "export it as text from the logger's program",
    ".rwd": "export it as text from the logger's program",
    ".windog": "export it as text from Windographer",
    ".zip": "unpack it first",
    ".pdf": "expected a .tab, .lib, .wtg, YAML, GeoJSON, KML or NetCDF file, or a table",
}


def imported(path: Path, project: Project, options: ImportOptions) -> Edits:
    """Raises InputError, with the file's name in each problem."""
    with in_file(path.name):
        suffix = Path(path.name.lower().removesuffix(".gz")).suffix
        if suffix in _UNREAD:
            raise InputError(f"fowxl does not read a {suffix} file; {_UNREAD[suffix]}")
        if read_bytes(path, first=8).startswith(netcdf.SIGNATURES):
            return _series(netcdf.netcdf_columns(path, project, options), project, options)
        if suffix == ".tab":
            return wasp.observed_wind(path, options)
        if suffix in (".lib", ".gwc"):
            return wasp.generalised_wind(path, project, options)
        if suffix in (".yaml", ".yml"):
            return _yaml(path, project, options)
        if suffix in (".json", ".geojson"):
            return plan_edits(gis.geojson_plan(read_text(path), options), project)
        if suffix in (".kml", ".kmz"):
            return plan_edits(gis.kml_plan(path, options), project)
        if suffix == ".wtg" or re.search(b"<WindTurbineGen", read_bytes(path, first=400)):
            return chosen_turbine_edits(documents.wtg_turbine(path), project)
        return _table(path, project, options)


def weather_edits(path: Path, project: Project, options: ImportOptions) -> Edits:
    """The waves and their wind alone, which leaves the wind of the energy as it is."""
    with in_file(path.name):
        if read_bytes(path, first=8).startswith(netcdf.SIGNATURES):
            return sea_edits(netcdf.netcdf_columns(path, project, options), options)
        for sheet in sheets_of(path):
            if table := sheet.table(lambda x: has_waves(x, options) and has_wind(x, options)):
                return sea_edits(table, options)
        raise InputError(
            "found no row that heads both wave heights (like 'Hs') and wind speeds. Add headings, "
            "or name the columns with --wave-column and --speed-column"
        )


def _yaml(path: Path, project: Project, options: ImportOptions) -> Edits:
    if not isinstance(root := load(path), dict):
        raise InputError("expected a windIO or FLORIS file, of names with values")
    if "power_thrust_table" in root:
        return chosen_turbine_edits(documents.floris_turbine(root, path.stem), project)
    if "performance" in root:
        return chosen_turbine_edits(documents.windio_turbine(root), project)
    if options.positions_are in (NEIGHBOURS, SOUNDINGS):
        raise InputError(f"{options.positions_are} are read from a table of positions")
    return windio.windio_edits(root, project, options)


def _table(path: Path, project: Project, options: ImportOptions) -> Edits:
    """From the first sheet that holds anything known."""
    for sheet in sheets_of(path):
        if edits := _of_sheet(sheet, path, project, options):
            return edits
    wanted = repr(options.speed_column) if options.speed_column else "like 'wind speed'"
    raise InputError(
        f"found no column of numbers headed {wanted}, no row of directions over rows of speeds, "
        "no power curve and no positions (x and y, or latitude and longitude). Add headings, or "
        "name the wind's column with --speed-column"
    )


def _of_sheet(sheet: Sheet, path: Path, project: Project, options: ImportOptions) -> Edits | None:
    if edits := tables.matrix_edits(sheet, options):
        return edits
    series = sheet.table(lambda each: has_wind(each, options) or has_waves(each, options))
    # Its preamble may give a place, and a turbine's log has a power beside each speed.
    if series and is_timed(series):
        return _series(series, project, options)
    if not options.speed_column:
        if table := sheet.table(position_table.has_positions):
            return plan_edits(position_table.table_plan(table, path.stem, options), project)
        if table := sheet.table(curve_table.is_a_curve):
            turbine = curve_table.table_turbine(table, path.stem)
            return chosen_turbine_edits(turbine, project)
    if table := sheet.table(tables.has_weibull_sectors):
        return tables.weibull_edits(table, options)
    return _series(series, project, options) if series else None


def _series(table: Columns, project: Project, options: ImportOptions) -> Edits:
    if not has_waves(table, options):
        return wind_series_edits(table, project, options)
    try:
        sea = sea_edits(table, options)
    except InputError as error:
        if options.wave_column or not has_wind(table, options):
            raise
        wind = wind_series_edits(table, project, options)
        wind.notes.append(f"Warning: the waves are NOT imported: {error}.")
        return wind
    wind = wind_series_edits(table, project, options)
    if "wind_height_m" in wind.answers:
        return merged(wind, sea)
    sea.notes.append(
        "Its wind counts for the weather downtime, but NOT for the energy, since the file states "
        "no height and a buoy measures near the water. To use it, import again with --height."
    )
    return sea
