"""The studies, each of which gives a DataFrame, a number or a project."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from fowxl.api.frames import charted, frame_of
from fowxl.api.projects import Project as PublicProject
from fowxl.core.kinds import Choice
from fowxl.core.problems import InputError
from fowxl.core.results import SIGNIFICANT, Chart, Heading
from fowxl.core.units import SHARE
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import spelt
from fowxl.studies import break_even as solving
from fowxl.studies import combinations, sensitivity
from fowxl.studies.comparison.evaluation import Evaluation
from fowxl.studies.comparison.tables import comparison_exhibits
from fowxl.studies.comparison.terms import Terms
from fowxl.studies.input_errors import accepted
from fowxl.studies.optimisation.budget import (
    FREE,
    LAYOUTS,
    SECONDS,
    STEPS,
    USUAL_SECONDS,
    Budget,
    Progress,
    print_progress,
)
from fowxl.studies.results.measures import measure
from fowxl.studies.results.spread_tables import histogram_rows
from fowxl.studies.studies_sheet import target_for
from fowxl.studies.study_tables import Exhibit
from fowxl.studies.uncertainty.monte_carlo import monte_carlo

if TYPE_CHECKING:
    from pandas import DataFrame

_BINS = 30


def _listed(values: Any) -> list[Any]:
    many = values if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    return [each.item() if isinstance(each, np.generic) else each for each in many]


def sweep(
    project: Project, /, *, workers: int = 1, scheduler: str | None = None, **lists: Any
) -> "DataFrame":
    """A row for each combination. `workers` are processes, and `scheduler` is a Dask address."""
    import pandas as pd

    given = {key: _listed(values) for key, values in lists.items()}
    rows = combinations.run(project, given, workers, scheduler)
    frame = pd.DataFrame(rows, columns=[*given, *combinations.RESULTS, "problem", "on_front"])
    frame = frame.astype(dict.fromkeys(combinations.RESULTS, float))
    frame["problem"] = pd.Series([row[-2] for row in rows], dtype=object)
    return charted(frame, combinations.exhibits(project, list(given), rows)[1])


def sample(project: Project, n: int | None = None) -> "DataFrame":
    """A row for each draw: its results, and then its uncertain inputs."""
    import pandas as pd

    drawn: dict[str, Any] = {}
    project = project if n is None else project.replace(samples=_listed(n)[0])
    if not (uncertainty := monte_carlo(project, inputs_drawn=drawn)):
        raise InputError("A sample needs one draw or more.")
    results = {key: each.values for key, each in uncertainty.of.items()}
    frame = pd.DataFrame(results | {key: x for key, x in drawn.items() if key not in results})
    frame.attrs["notes"] = list(uncertainty.warnings)
    title, rows = "Distribution of the LCOE", histogram_rows(uncertainty.lcoe, _BINS)
    columns = (Heading("LCOE", f"{project.currency}/MWh", SIGNIFICANT), Heading("Share", SHARE, 1))
    chart = Chart("column", title, ("Share",), value_title="Share of samples")
    return charted(frame, Exhibit("histogram", title, columns, rows, (chart,)))


def tornado(project: Project, result: str | None = None) -> "DataFrame":
    """Each uncertain input at the ends of its range. The result is the LCOE, unless it is named."""
    return frame_of(sensitivity.tornado(project, measure(result, project)))


def break_even(project: Project, key: str, target: float, result: str | None = None) -> float:
    """The value of an input that brings the LCOE, or the named result, to its target."""
    what = measure(result, project)
    return solving.break_even(project, what, spelt(key), target_for(what, _listed(target)[0]))


def optimise(
    project: Project,
    *,
    layout: str = FREE,
    seconds: float = USUAL_SECONDS,
    steps: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> PublicProject:
    """The project with the layout and the grid of the lowest LCOE that is found.

    `layout` is "free", "grid", or "kept" for the cables alone. With `steps` in place of seconds, it
    repeats. It prints its progress and the LCOE before and after, unless `progress` takes the share
    that is done; that cancels by raising.
    """
    from fowxl.studies.optimisation.farm import optimised

    count = None if steps is None else int(accepted(STEPS, _listed(steps)[0], "steps"))
    seconds = accepted(SECONDS, _listed(seconds)[0], "seconds")
    budget = Budget.of(seconds, count, progress or print_progress())
    project = project if seed is None else project.replace(seed=seed)
    found = optimised(project, accepted(Choice(LAYOUTS), layout, "layout"), budget)
    for line in found.summary():
        if not progress or line.startswith("Warning"):
            print(line)
    return PublicProject.of(found.project)


def compare(projects: Mapping[str, Project] | Iterable[Project]) -> "DataFrame":
    """The ranking of concepts, by their own names or by those of a dictionary."""
    if not isinstance(projects, Mapping):
        listed = list(projects)
        if len(projects := {each.project_name: each for each in listed}) < len(listed):
            raise InputError("Two concepts share a project_name; pass them as a dictionary.")
    evaluation = Evaluation(projects, Terms())
    frame = frame_of(next(x for x in comparison_exhibits(evaluation) if x.key == "ranking"))
    frame.attrs["notes"] += [f"Left out: {each}" for each in evaluation.failures]
    return frame
