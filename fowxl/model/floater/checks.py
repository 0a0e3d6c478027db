"""Problems in the hull and its members."""

from collections.abc import Iterator

from fowxl.core.arithmetic import anywhere, given
from fowxl.core.problems import Problem
from fowxl.core.topic import Checks
from fowxl.model.floater.questions import FloaterInputs
from fowxl.model.floater.tables import BRACE, COLUMN, RADIAL, RING, FloaterDesign, HullMember


def _members(inputs: FloaterInputs) -> Iterator[Problem]:
    rows = inputs.rows(HullMember)
    has_masses = [row.steel_t is not None or row.concrete_t is not None for row in rows]
    for row, has_mass in zip(rows, has_masses, strict=True):
        faults = list(_faults(row))
        if any(has_masses) and not has_mass:
            faults.append(("steel_t", "other members have a mass; type 0 if this has none"))
        yield from (inputs.cell_problem(HullMember, row.index, *fault) for fault in faults)


def _faults(row: HullMember) -> Iterator[tuple[str, str]]:
    is_central = row.kind == COLUMN and not anywhere(given(row.radius_m, 0) > 0)
    if anywhere(row.top_m <= row.bottom_m):
        yield "top_m", "the top has to lie above the bottom"
    if is_central and anywhere(row.count != 1):
        yield "count", "only one column can stand at the centre; give the others a radius"
    if not is_central and anywhere(row.count < 3):
        yield "count", "the pre-sizing needs at least three, evenly around the centre"
    if row.kind != COLUMN and row.radius_m is None:
        yield "radius_m", "found a blank; expected that of the outer end, or of the ring's corners"
    elif (
        row.kind in (RADIAL, BRACE)
        and row.length_m is not None
        and anywhere(row.length_m > row.radius_m)
    ):
        yield "length_m", "it reaches past the centre"
    if row.kind in (RADIAL, RING, BRACE) and row.length_m is None:
        yield "length_m", "found a blank; expected its length between the columns, seen from above"
    if row.kind == COLUMN and row.length_m is not None and row.section != "rectangular":
        yield "length_m", "only a rectangular column has a length; its height is top less bottom"
    if row.top_width_m is not None and (row.kind != COLUMN or row.section == "rectangular"):
        yield "top_width_m", "only a round column can taper"


def _design(inputs: FloaterInputs) -> Iterator[Problem]:
    kind = inputs.chosen(FloaterDesign.type, inputs.floater_design)
    if kind != inputs.floater_type:
        message = f"this design is a {kind}, and the first sheet asks for a {inputs.floater_type}"
        yield inputs.problem("floater_design", message)


def _draft(inputs: FloaterInputs) -> Iterator[Problem]:
    is_entered = inputs.answers["floater_draft_m"].entered
    if is_entered and anywhere(inputs.water_depth_m <= inputs.floater_draft_m):
        yield inputs.problem("floater_draft_m", "the floater would stand on the seabed")


CHECKS = Checks((_draft, _design), (_members,))
