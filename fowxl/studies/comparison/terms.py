"""What an evaluator lays down for all concepts, and how it is applied to each."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, cast

from fowxl.core.kinds import Quantity, RefusedError
from fowxl.core.problems import InputError, Problem
from fowxl.core.terms import Table
from fowxl.core.units import is_money
from fowxl.library import new_project
from fowxl.model.basis.prices import Priced, conversion
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import cell_key, question_of, spelt
from fowxl.model.questionnaire import QUESTIONS, TABLES
from fowxl.model.tabs import INSTALLATION
from fowxl.studies.results.measures import shown
from fowxl.studies.study_tables import label_and_unit, own_values

CRITERIA = ("Economic", "Risk", "Life cycle")
# D2.2 Table 27.
USUAL_WEIGHTS = (0.7, 0.2, 0.1)
USUAL_SAMPLES = 2000
MOST_FARMS, MOST_SAMPLES = 2000, 100_000
_FOR_THE_RUN = ("currency", "samples", "seed")
_OF_ONE_SIZE = ("layout", "grid_nodes", "grid_links")

# What D2.2's Table 7 leaves to the designer. Every other input is common to all concepts.
_DESIGN_HEADINGS = (
    "Floaters",
    "Moorings and anchors",
    "Moorings",
    "Masses and loads",
    "Development",
)
_DESIGN_KEYS = {
    key
    for key, question in QUESTIONS.items()
    if question.section.tab is INSTALLATION or question.section.heading in _DESIGN_HEADINGS
}
_DESIGN_KEYS |= {"project_name", "floater_type", "array_cable_price_factor", "activity_time_factor"}
_DESIGN_KEYS |= {"own_figure_error", "quote_error"}
_DESIGN_KEYS -= {"export_cable_vessel_day_rate", "export_laying_m_per_day"}
_DESIGN_TABLES = (
    *("development_costs", "parts", "installation_costs", "activities", "operating_costs"),
    *("removal_costs", "removal_activities", "floaters", "members", "suppliers", "fates"),
    "factory_energy",
)


def is_common(key: str) -> bool:
    """Of an answer, of cells, or of a table."""
    return key not in _DESIGN_KEYS and key.partition(".")[0] not in _DESIGN_TABLES


class Assumption(NamedTuple):
    value: Any
    low: Any = None
    high: Any = None


class Override(NamedTuple):
    what: str
    designers: str
    evaluators: str
    key: str


@dataclass(frozen=True)
class Terms:
    assumptions: Mapping[str, Assumption] = field(default_factory=dict)
    # By name, the answers that describe each site. None keeps each workbook's own.
    sites: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    sizes: tuple[int, ...] = ()
    # Otherwise the largest.
    ranked_size: int | None = None
    weights: tuple[float, ...] = USUAL_WEIGHTS

    def of_run(self, key: str, usual: Any) -> Any:
        if key not in self.assumptions:
            return usual
        return getattr(new_project().replace(**{key: self.assumptions[key].value}), key)

    @property
    def common(self) -> dict[str, Assumption]:
        return {key: each for key, each in self.assumptions.items() if key not in _FOR_THE_RUN}

    def problems(self) -> list[Problem]:
        found, weights = [], self.weights
        if len(weights) != len(CRITERIA) or min(weights) < 0 or abs(sum(weights) - 1) > 1e-9:
            message = f"expected three that add up to 1: {', '.join(CRITERIA)}"
            found.append(Problem(message, "weights"))
        if self.ranked_size is not None and self.ranked_size not in self.sizes:
            found.append(Problem("the ranked size is not among the farm sizes", "sizes"))
        of_sites = {key for site in self.sites.values() for key in site}
        twice = of_sites & {*self.assumptions, *_FOR_THE_RUN}
        if self.sizes:
            twice |= {"turbine_count"} & {*of_sites, *self.assumptions}
        found += [Problem("it is laid down in two places", key) for key in sorted(twice)]
        for key, value in (
            *((key, each) for key, given in self.assumptions.items() for each in given),
            *(pair for site in self.sites.values() for pair in site.items()),
        ):
            found += value_problems(key, value)
        return found


def value_problems(key: str, value: Any) -> list[Problem]:
    """What can be told without a designer's workbook."""
    try:
        if "." not in key and value is not None:
            kind = question_of(key, {}).kind
            getattr(kind, "accept", str)(value)
    except RefusedError as error:
        return [Problem(str(error), key)]
    except InputError as error:
        return list(error.problems)
    return []


def under_terms(
    project: Project, given: Mapping[str, Assumption], size: int | None, own_per_common: float
) -> tuple[Project, list[Override]]:
    """The designer's project with the evaluator's values and ranges, and what that overrode."""
    given = {**given, **({"turbine_count": Assumption(float(size))} if size else {})}
    overrides, tables = list[Override](), dict(project.tables)
    given = {
        key: converted
        for each in given.items()
        for key, converted in _in_own_currency(project, *each, own_per_common)
    }
    covered = {cell for key in given for cell in _cells(project, key)}
    if size and size != project.turbine_count:
        for key in (each for each in _OF_ONE_SIZE if tables[each].rows):
            tables[key] = Table((), tables[key].place)
            overrides.append(Override(TABLES[key].title, "their own", "automatic", key))
    for table, columns in (("uncertain_inputs", ("input",)), ("correlations", ("input", "other"))):
        kept = []
        for row in tables[table].rows:
            keys = [spelt(str(row.cells[column])) for column in columns]
            is_covered = any(covered & _cells(project, key) for key in keys)
            if is_covered or (table == "correlations" and any(map(is_common, keys))):
                title = TABLES[table].title
                overrides.append(Override(title, " and ".join(keys), "left out", table))
            else:
                kept.append(row)
        tables[table] = Table(tuple(kept), tables[table].place)
    answers = dict(project.answers)
    for key in (each for each in given if each in QUESTIONS):
        usual, (_, low, high) = new_project().answers[key], given[key]
        low, high = (usual.low, usual.high) if low is None and high is None else (low, high)
        if (low, high) != (answers[key].low, answers[key].high):
            label = f"Range of {QUESTIONS[key].label.lower()}"
            overrides.append(Override(label, "their own", "common", key))
        answers[key] = replace(answers[key], low=low, high=high)
    changed = Project(answers, tables).replace(**{key: each.value for key, each in given.items()})
    for key in given:
        label, unit = label_and_unit(project.inputs(), key)
        own = _value(project, key)
        now = _value(changed, key)
        if own != now:
            overrides.append(Override(label, shown(own, unit), shown(now, unit), key))
    return changed, overrides


def _value(project: Project, key: str) -> Any:
    first, *others = dict.fromkeys(own_values(project.inputs(), key))
    return "several values" if others else str(first) if isinstance(first, tuple) else first


def _cells(project: Project, key: str) -> set[Any]:
    if key in QUESTIONS:
        return {key}
    cells = cell_key(key, project.tables)
    return {(cells.table, cells.column.key, row) for row in cells.rows}


def _in_own_currency(
    project: Project, key: str, given: Assumption, rate: float
) -> Iterator[tuple[str, Assumption]]:
    """Each row of a table may have its own currency and price year."""
    kind = question_of(key, project.tables).kind
    if key not in QUESTIONS and (given.low, given.high) != (None, None):
        raise InputError([Problem("only an answer can have a common range", key)])
    if not isinstance(kind, Quantity) or not is_money(kind.unit) or "EUR" in kind.unit:
        yield key, given
    elif key in QUESTIONS:
        converted = (None if each is None else kind.accept(each) * rate for each in given)
        yield key, given if rate == 1 else Assumption(*converted)
    else:
        cells, inputs = cell_key(key, project.tables), project.inputs()
        for index in cells.rows:
            row = cast(Priced, inputs.rows(TABLES[cells.table].record)[index])
            price = kind.accept(given.value) * rate / conversion(inputs, row)
            yield f"{cells.table}.{cells.column.key}[#{index + 1}]", Assumption(price)
