"""Problems in the risk register."""

from collections.abc import Iterator

from fowxl.core.problems import Problem
from fowxl.core.topic import Checks
from fowxl.model.evaluation.risk import ratings
from fowxl.model.evaluation.tables import Risk
from fowxl.model.lca.questions import LcaInputs


def _risks(inputs: LcaInputs) -> Iterator[Problem]:
    for row in inputs.rows(Risk):
        _, (likelihood, severity) = ratings(row)
        if not row.mitigation and (likelihood < row.likelihood or severity < row.severity):
            message = "found a blank; a rating can fall only through some mitigation"
            yield inputs.cell_problem(Risk, row.index, "mitigation", message)


CHECKS = Checks(of_cells=(_risks,))
