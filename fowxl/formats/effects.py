"""Says what an import has changed in the result, or why it has changed nothing."""

from collections.abc import Iterator
from math import isclose

from fowxl.core.problems import InputError
from fowxl.model.energy.gross_energy import given_capacity_factor
from fowxl.model.project import Project
from fowxl.model.site.sea_series import entered_series
from fowxl.model.site.tables import BOUNDARY
from fowxl.studies.results import Results, assess
from fowxl.workbook.write.edits import Edits


def effect_of(edits: Edits, before: Project, after: Results) -> list[str]:
    try:
        old = assess(before.replace(samples=0))
        lcoes = old.lcoe_per_mwh, after.lcoe_per_mwh
    except InputError:
        return []
    reasons = list(_reasons(edits, after.project))
    if isclose(*lcoes, rel_tol=1e-9):
        usual = "The workbook had the same figures, or its methods do not read them."
        return [" ".join(["The result is unchanged.", *(reasons or [usual])])]
    energies = (each.figure("net_gwh") for each in (old, after))
    return [
        "The LCOE goes from {:,.1f} to {:,.1f} {}/MWh, ".format(*lcoes, after.project.currency)
        + "and the net AEP from {:,.0f} to {:,.0f} GWh.".format(*energies),
        *reasons,
    ]


def _reasons(edits: Edits, project: Project) -> Iterator[str]:
    inputs, filled = project.inputs(), {key for key, rows in edits.replacing.items() if rows}
    is_of_energy = filled & {"wind_sectors", "wind_frequencies"} or "turbine" in edits.answers
    if is_of_energy and given_capacity_factor(inputs) is not None:
        yield "The gross energy follows the capacity factor that you entered; clear that to use it."
    if "layout" in filled and inputs.wake_loss is not None:
        yield "The wake loss that you entered replaces the layout's; clear it to use the layout."
    if "sea_hours" in filled and entered_series(inputs) is None:
        yield "The sea counts once each month of the year has ten days of readings."
    if any(row["kind"] == BOUNDARY for row in edits.replacing.get("lease_area", ())):
        yield "A boundary has no cost of its own. Optimise fits the layout into it."
