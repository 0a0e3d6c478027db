"""The cell functions, declared once for Excel, LibreOffice, file mode and the docs."""

from fowxl.functions import (  # noqa: F401  # Each module registers its functions.
    energy,
    farm_design,
    load_flow,
    mooring_offset,
    project_functions,
    study_functions,
    textbook_lcoe,
)
from fowxl.functions.project_source import ProjectSource
from fowxl.functions.registry import CELL_FUNCTIONS, CellFunction, bound_functions

__all__ = ["CELL_FUNCTIONS", "CellFunction", "ProjectSource", "bound_functions"]
