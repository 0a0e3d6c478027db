"""The results of one project."""

from typing import Any, Self

from fowxl.core.results import Rows
from fowxl.model.project.project import Project
from fowxl.studies.results.catalogue import RESULT_TABLES, figure_value
from fowxl.studies.results.json_record import json_record
from fowxl.studies.results.sampled_outcome import SampledOutcome
from fowxl.studies.uncertainty.monte_carlo import Uncertainty


class Results:
    """Public: `lcoe_per_mwh`, `warnings` and `to_dict()`. Sampling waits until it is needed."""

    def __init__(self, project: Project, *, traced: bool = False) -> None:
        self.project, self.outcome = project, SampledOutcome(project, traced=traced)

    @classmethod
    def assessed(cls, project: Project) -> Self:
        """Raises InputError if the inputs are sound one by one, but describe no workable farm."""
        results = cls(project)
        _ = results.outcome.cash_flow.lcoe_per_mwh
        return results

    @property
    def lcoe_per_mwh(self) -> float:
        return float(self.outcome.cash_flow.lcoe_per_mwh)

    @property
    def uncertainty(self) -> Uncertainty | None:
        return self.outcome.uncertainty

    @property
    def warnings(self) -> list[str]:
        return self.outcome.warnings

    def figure(self, key: str) -> float | None:
        return figure_value(self.outcome, key)

    def rows(self, table: str) -> Rows:
        return self.outcome.inputs.once(
            ("rows", table), lambda: RESULT_TABLES[table].rows(self.outcome)
        )

    def to_dict(self) -> dict[str, Any]:
        return json_record(self.outcome)


assess = Results.assessed
