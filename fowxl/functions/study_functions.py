"""The cell functions of uncertainty and sensitivity."""

from collections.abc import Callable
from functools import partial
from typing import Any

from fowxl.core.kinds import Anything, Quantity, Text
from fowxl.core.problems import InputError, Problem
from fowxl.functions.arguments import single, single_or
from fowxl.functions.project_functions import reads_project
from fowxl.functions.project_source import ProjectSource
from fowxl.functions.registry import cell_function
from fowxl.functions.what_ifs import each_case, one_case
from fowxl.model.project.cell_keys import spelt
from fowxl.studies.break_even import break_even
from fowxl.studies.histograms import sampled
from fowxl.studies.results import Results
from fowxl.studies.results.measures import LCOE, Measure, measure, not_applicable
from fowxl.studies.scenarios import scenario_exhibits
from fowxl.studies.sensitivity import sobol, tornado
from fowxl.studies.studies_sheet import target_for
from fowxl.studies.study_tables import Exhibit
from fowxl.studies.sweeps import key_parameters, spider
from fowxl.studies.uncertainty.monte_carlo import Samples, monte_carlo

_NAME = 'A result\'s key, such as "capex" or "net_gwh", or an impact category such as "gwp".'
_NAME_OR_LCOE = f"{_NAME} Left out, it is the LCOE."
_P = "The chance that the result is lower: 0.9, 90% and 90 all give the high end."


def _measure(source: ProjectSource, name: Any) -> Measure:
    return measure(single_or("name", name, Text()), source.project)


def _table(source: ProjectSource, study: Callable[..., Exhibit], name: Any) -> Any:
    what = _measure(source, name)
    return source.once((study, what.key), lambda: study(source.project, what)).as_cells()


def _samples(results: Results, what: Measure) -> Samples:
    spread = sampled(results)
    if what.key not in spread.of:
        spread = monte_carlo(results.project, reads={what.key: what.read}) or spread
    if what.key not in spread.of:
        raise not_applicable(what)
    return spread.of[what.key]


@reads_project(name=_NAME, p=_P)
def fow_percentile(source: ProjectSource, name: Any, p: Any, *what_if: Any) -> Any:
    """A percentile of any result. The energy's P90, which is exceeded nine times in ten, is 0.1."""
    what, number = _measure(source, name), single("p", p, Quantity("", 0, 100))
    if number == 1:
        raise InputError([Problem("1 could be 1 % or 100 %; write 0.01 or 100", "p")])
    rank = 100 * number if number < 1 else number
    return each_case(source, what_if, lambda r: _samples(r, what).percentile(rank), together=False)


@reads_project(p=_P.replace("the result", "the LCOE"))
def fow_lcoe_percentile(source: ProjectSource, p: Any, *what_if: Any) -> Any:
    """A percentile of the LCOE, from the workbook's Monte Carlo samples."""
    return fow_percentile(source, LCOE, p, *what_if)


@reads_project(name=_NAME, target="In the result's unit.")
def fow_chance(source: ProjectSource, name: Any, target: Any, *what_if: Any) -> Any:
    """The chance of beating a target: of more for energy and NPV, of less for costs and impacts."""
    what = _measure(source, name)
    level = target_for(what, single("target", target, Anything()))

    def chance(results: Results) -> float:
        return _samples(results, what).chance_of_beating(level, more_is_better=what.more_is_better)

    return each_case(source, what_if, chance, together=False)


@cell_function(name=_NAME_OR_LCOE)
def fow_tornado(source: ProjectSource, name: Any = None) -> Any:
    """A table of what each uncertain input does to a result at the ends of its range."""
    return _table(source, tornado, name)


@cell_function(name=_NAME_OR_LCOE)
def fow_sobol(source: ProjectSource, name: Any = None) -> Any:
    """A table of each uncertain input's share in the variance of a result."""
    return _table(source, sobol, name)


@cell_function(name=_NAME_OR_LCOE)
def fow_spider(source: ProjectSource, name: Any = None) -> Any:
    """A table for a spider chart: a result's change along the ranges of six parameters."""
    return _table(source, spider, name)


@cell_function(name=_NAME_OR_LCOE)
def fow_key_parameters(source: ProjectSource, name: Any = None) -> Any:
    """A table of a result at four turbine prices, distances, lifetimes and discount rates."""
    return _table(source, key_parameters, name)


@cell_function(key="The input to solve for.", target="In the result's unit.", name=_NAME_OR_LCOE)
def fow_break_even(source: ProjectSource, key: Any, target: Any, name: Any = None) -> Any:
    """The value of an input that brings a result to its target."""
    what, solved = _measure(source, name), spelt(single("key", key, Text()))
    level = target_for(what, single("target", target, Anything()))
    solve = partial(break_even, source.project, what, solved, level)
    return source.once((what.key, solved, level), solve)


@reads_project()
def fow_scenarios(source: ProjectSource, *what_if: Any) -> Any:
    """A table of the main results, with a column for each variant on the Scenarios sheet."""
    return scenario_exhibits(one_case(source, what_if).project)[0].as_cells()
