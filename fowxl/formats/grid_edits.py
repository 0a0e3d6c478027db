"""An automatic or an optimised design as rows of tables, for the user to change."""

from fowxl.model.energy.layout import placed_turbines
from fowxl.model.grid.design.automatic import designed_network
from fowxl.model.grid.design.entered import network_rows
from fowxl.model.grid.network import Network
from fowxl.model.grid.questions import GridInputs
from fowxl.model.project import Project
from fowxl.model.questionnaire import TABLES
from fowxl.workbook.read.layout import Layout
from fowxl.workbook.write.edits import Edits

_DESIGNED_TABLES = ("layout", "grid_nodes", "grid_links")


def grid_edits(project: Project) -> Edits:
    inputs = project.inputs()
    return network_edits(inputs, designed_network(inputs, placed_turbines(inputs)))


def network_edits(inputs: GridInputs, network: Network) -> Edits:
    tables = network_rows(inputs, network)
    nodes, links = tables.values()
    note = (
        f"The grid has {len(nodes)} nodes and {len(links)} links. It no longer follows the "
        "distance to shore or the number of turbines; clear both tables to have it designed again."
    )
    return Edits({"grid_method": "power flow"}, tables, notes=[note])


def takes_a_design(layout: Layout) -> bool:
    """Whether the workbook has every sheet and column that Optimise fills in."""
    return all(
        key in layout.tables
        and {x.key for x in TABLES[key].columns} <= {*layout.table_bodies[key][1]}
        for key in _DESIGNED_TABLES
    )


def design_edits(before: Project, after: Project) -> Edits:
    changed = (key for key, each in after.answers.items() if each is not before.answers[key])
    answers = {
        key: getattr(after, key) for key in changed if getattr(after, key) != getattr(before, key)
    }
    return Edits(
        answers, {key: [dict(x.cells) for x in after.tables[key].rows] for key in _DESIGNED_TABLES}
    )
