"""A plan as rows of the Layout, Lease area, Nodes and Links tables."""

from collections import defaultdict

import numpy as np

from fowxl.core.problems import InputError
from fowxl.formats.grid_edits import network_edits
from fowxl.formats.plans.plan import Plan
from fowxl.model.energy.layout import layout_frame, placed_turbines
from fowxl.model.energy.tables import TurbinePosition
from fowxl.model.grid.design.automatic import network_around
from fowxl.model.grid.design.entered import is_entered
from fowxl.model.project import Project
from fowxl.model.site.tables import BOUNDARY, EXCLUSION, NEIGHBOUR, SOUNDING, LeasePoint
from fowxl.workbook.write.edits import Edits, Records, edited, merged


def plan_edits(plan: Plan, project: Project, turbines: Edits | None = None) -> Edits:
    """`turbines` bring the models that the plan names."""
    if not (lease := _lease_rows(plan)) and not plan.turbines:
        raise InputError("it holds neither turbines nor a boundary")
    edits, inputs = turbines or Edits(), project.inputs()
    edits.notes += plan.notes
    # Each kind of point replaces its own kind, but a further farm joins the neighbours.
    kinds = {row["kind"] for row in lease} - {NEIGHBOUR}
    kinds |= {EXCLUSION} if BOUNDARY in kinds else set()
    known = {(row["x"], row["y"]) for row in lease if row["kind"] == NEIGHBOUR}
    replaced = [
        row.index
        for row in inputs.rows(LeasePoint)
        if row.kind in kinds or (row.kind == NEIGHBOUR and (row.x, row.y) in known)
    ]
    is_whole = len(replaced) == inputs.row_count(LeasePoint)
    for table, is_replaced in ((TurbinePosition, plan.turbines), (LeasePoint, is_whole)):
        if inputs.row_count(table) and not is_replaced and project.coordinates != plan.system:
            raise InputError(
                f"its positions are in {plan.system}, but those on the {table.spec.sheet} sheet in "
                f"{project.coordinates}. Clear that sheet, or save both in one system"
            )
    edits.answers["coordinates"] = plan.system
    if plan.turbines:
        edits.answers["turbine_count"] = float(len(plan.turbines))
        edits.replacing["layout"] = [
            {"id": each.name, "x": each.x, "y": each.y, "turbine": each.model}
            for each in plan.turbines
        ]
        edits.notes.append(f"Read a layout of {len(plan.turbines)} turbines, in {plan.system}.")
    if lease and is_whole:
        edits.replacing["lease_area"] = lease
    elif lease:
        edits.adding["lease_area"], edits.overwriting["lease_area"] = lease, replaced
    for what, points in (("soundings", plan.soundings), ("neighbouring turbines", plan.neighbours)):
        edits.notes += [f"Read {len(points):,} {what}, in {plan.system}."] * bool(points)
    if plan.outlines:
        zones = sum(each.is_exclusion for each in plan.outlines)
        edits.notes.append(
            f"Read the lease area, in {plan.system}. Boundaries: {len(plan.outlines) - zones}; "
            f"exclusion zones: {zones}."
        )
    if plan.depth_m:
        edits.answers["water_depth_m"] = round(plan.depth_m, 1)
        edits.notes.append(f"The mean water depth is {plan.depth_m:.0f} m.")
    if plan.turbines and is_entered(inputs):
        edits.replacing |= {"grid_nodes": [], "grid_links": []}
    return merged(edits, _grid(plan, project, edits)) if plan.substations else edits


def _lease_rows(plan: Plan) -> Records:
    records: Records = []
    for number, outline in enumerate(plan.outlines, start=1):
        kind = EXCLUSION if outline.is_exclusion else BOUNDARY
        is_own = outline.name and [x.name for x in plan.outlines].count(outline.name) == 1
        name = outline.name if is_own else f"{outline.name or kind.capitalize()} {number}"
        corners = outline.corners[: -1 if outline.corners[:1] == outline.corners[-1:] else None]
        records += [{"area": name, "kind": kind, "x": x, "y": y} for x, y in corners]
    records += [{"area": x.name, "kind": NEIGHBOUR, "x": x.x, "y": x.y} for x in plan.neighbours]
    soundings = zip(plan.soundings, plan.sounded_m, strict=True)
    return records + [{"kind": SOUNDING, "x": x.x, "y": x.y, "depth_m": m} for x, m in soundings]


def _grid(plan: Plan, project: Project, layout: Edits) -> Edits:
    """Cables are sized for their load, and the export is designed."""
    if not plan.turbines:
        return Edits(notes=["Warning: substations are NOT imported without their turbines."])
    try:
        inputs = edited(project, layout).inputs()
        turbines = placed_turbines(inputs)
        places = np.array([(each.x, each.y) for each in plan.substations]).T
        hubs = layout_frame(inputs).to_metres(*places).tolist()
        edits = network_edits(inputs, network_around(inputs, turbines, hubs, _feeds(plan)))
    except InputError as error:
        return Edits(notes=[f"Warning: its substations and cables are NOT imported: {error}."])
    routes = f"and {len(plan.cables)} cables" if plan.cables else "and routed the cables to them"
    edits.notes.insert(
        0,
        f"Read {len(hubs)} substations {routes}. fowxl has sized the cables, and designed the "
        "export.",
    )
    return edits


def _feeds(plan: Plan) -> list[int] | None:
    """For each turbine, the node that it feeds."""
    if not plan.cables:
        return None
    linked = defaultdict(set)
    for start, end in plan.cables:
        linked[start].add(end)
        linked[end].add(start)
    feeds, reached = {}, list(range(-len(plan.substations), 0))
    for node in reached:
        for other in sorted(x for x in linked[node] if x >= 0 and x not in feeds):
            feeds[other] = node
            reached.append(other)
    if feeds.keys() != set(range(len(plan.turbines))):
        raise InputError("the cables do not join each turbine to a substation")
    if len({frozenset(ends) for ends in plan.cables if max(ends) >= 0}) > len(feeds):
        raise InputError("the cables form rings; enter those on the Links sheet")
    return [feeds[at] for at in sorted(feeds)]
