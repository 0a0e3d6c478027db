"""A project's results, as figures and as DataFrames."""

from typing import TYPE_CHECKING

from fowxl.api.frames import Summarised, frame_of
from fowxl.core.kinds import Choice
from fowxl.core.problems import did_you_mean
from fowxl.model.project import Project
from fowxl.studies import results as studied
from fowxl.studies.input_errors import accepted
from fowxl.studies.results.catalogue import FIGURES, RESULT_TABLES
from fowxl.studies.results.headlines import HEADLINE_KEYS, figure_lines
from fowxl.studies.study_tables import of_results

if TYPE_CHECKING:
    from pandas import DataFrame


class Results(Summarised, studied.Results):
    """Each key of the Results sheet is an attribute. Sampling waits until it is needed."""

    capex: float
    opex_per_year: float
    decex: float
    net_gwh: float

    def __getattr__(self, key: str) -> float | None:
        if key not in FIGURES:
            raise AttributeError(f"no result is called {key!r}{did_you_mean(key, FIGURES)}")
        return self.figure(key)

    def table(self, name: str) -> "DataFrame":
        """By the names of `FOW_TABLE`, such as "ledger" or "cash_flow"."""
        return frame_of(of_results(self, accepted(Choice(tuple(RESULT_TABLES)), name, "table")))

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [*figure_lines(self, HEADLINE_KEYS), *(("Warning", x) for x in self.warnings)]
        return self.project.project_name, rows

    def __dir__(self) -> list[str]:
        return sorted({"project", "table", "to_dict", "warnings", *FIGURES})


def assess(project: Project) -> Results:
    """Raises InputError if the inputs are sound one by one, but describe no workable farm."""
    return Results.assessed(project)
