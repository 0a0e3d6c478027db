"""A project: everything that a result depends on."""

from __future__ import annotations

import dataclasses
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np

from fowxl.core.inputs import Draw
from fowxl.core.kinds import Choice, Quantity, RefusedError
from fowxl.core.problems import InputError, Problem, did_you_mean
from fowxl.core.questions import Answer
from fowxl.core.terms import ExternalFormula, Table, Varied
from fowxl.model.project import checks
from fowxl.model.project.cell_keys import cell_key, with_cells
from fowxl.model.project.dependencies import Dependencies
from fowxl.model.project.given_tables import given_table
from fowxl.model.questionnaire import ESSENTIAL_KEYS, QUESTIONS, TABLES, ProjectInputs


@dataclass(frozen=True, eq=False)
class Project:
    """Immutable. Each answer is an attribute: `project.water_depth_m`."""

    answers: Mapping[str, Answer] = field(repr=False)
    tables: Mapping[str, Table] = field(repr=False)
    # Warnings that arose while the project was read.
    notes: tuple[str, ...] = ()
    # The values of all answers, once they have been checked.
    _settled: dict[str, Any] = field(default_factory=dict, init=False, compare=False, repr=False)

    @classmethod
    def of(cls, other: Project) -> Self:
        project = cls(other.answers, other.tables, other.notes)
        project._settled.update(other._settled)
        return project

    def __eq__(self, other: object) -> bool:
        own = self.answers, self.tables, self.notes
        return isinstance(other, Project) and own == (other.answers, other.tables, other.notes)

    __hash__ = None  # type: ignore[assignment]

    def __getattr__(self, key: str) -> Any:
        if key not in QUESTIONS:
            raise AttributeError(f"no answer is called {key!r}{did_you_mean(key, QUESTIONS)}")
        return self.inputs().answer(key)

    def inputs(self, *, draw: Draw | None = None, traced: bool = False) -> ProjectInputs:
        settled = None if draw or traced else self._settled
        return ProjectInputs(self.answers, self.tables, draw=draw, traced=traced, settled=settled)

    def problems(self, since: Project | None = None) -> list[Problem]:
        """`since` is a sound project much like this one; what is the same there is not checked."""
        affected = None
        if since and since.tables == self.tables:
            pairs = ((key, self.answers[key], since.answers[key]) for key in QUESTIONS)
            affected = self._inherit(since, [k for k, a, b in pairs if a is not b and a != b])
        inputs = self.inputs()
        return [
            *self._problems_in_answers(inputs, affected),
            *checks.problems_in_ranges(inputs, affected),
            *(checks.problems_in_tables(inputs) if affected is None else ()),
            *checks.problems_in_uncertainty(inputs),
        ]

    @cached_property
    def _dependencies(self) -> Dependencies:
        return Dependencies(self.answers, self.tables)

    def _inherit(self, earlier: Project, changed: Collection[str]) -> set[str] | None:
        """Takes over the answers that these changes leave as they were, and gives the others."""
        if all(_differ_in_a_number(self.answers[key], earlier.answers.get(key)) for key in changed):
            vars(self)["_dependencies"] = earlier._dependencies
        affected = earlier._dependencies.affected_by(changed)
        if affected is None or not earlier._settled:
            return None
        self._settled.update(
            {k: value for k, value in earlier._settled.items() if k not in affected}
        )
        return affected

    def _problems_in_answers(self, inputs: ProjectInputs, keys: set[str] | None) -> list[Problem]:
        problems = checks.problems_in_answers(inputs, keys)
        # A formula for a spreadsheet engine has to be met again, for its warning.
        if not problems and (keys is not None or self._dependencies.affected_by(()) is not None):
            self._settled.update(inputs.settled())
        return problems

    def replace(self, /, **answers: Any) -> Self:
        """The same project with other answers, which the untouched defaults and ranges follow.

        None clears an optional answer and restores any other's default. A key may also name cells
        of a table, as "vessels.day_rate[Tug]" does, or a whole table, which takes a DataFrame
        or a list of dictionaries. Raises InputError.
        """
        changed, tables, problems = dict[str, Answer](), self.tables, list[Problem]()
        for key, given in answers.items():
            value = given.item() if isinstance(given, np.generic) else given
            value = float(value) if type(value) is int else value
            try:
                if key in QUESTIONS:
                    changed[key] = _changed(key, self.answers[key], value)
                elif key in TABLES:
                    tables = {**tables, key: given_table(TABLES[key], value)}
                else:
                    tables = _with_changed_cells(tables, key, value, changed)
            except InputError as error:
                problems += error.problems
        if "layout" in answers and "turbine_count" not in answers and tables["layout"].rows:
            count = float(len(tables["layout"].rows))
            changed["turbine_count"] = _changed(
                "turbine_count", self.answers["turbine_count"], count
            )
        project = type(self)({**self.answers, **changed}, tables, self.notes)
        affected = project._inherit(self, changed) if tables is self.tables else None
        inputs = project.inputs()
        if not TABLES.keys().isdisjoint(answers):
            problems += checks.problems_in_tables(inputs)
        problems += project._problems_in_answers(inputs, affected)
        if tables is not self.tables:
            problems = problems or checks.problems_between_cells(inputs)
        if problems:
            raise InputError(problems)
        return project

    def __reduce__(self) -> tuple[type[Project], tuple[Any, ...]]:
        return type(self), (self.answers, self.tables, self.notes)

    def without_misfit_ranges(self) -> Project:
        """For sampling a what-if, which may have left a typed range behind."""
        misfits = checks.problems_in_ranges(self.inputs())
        dropped = {
            each.key: dataclasses.replace(self.answers[each.key], low=None, high=None)
            for each in misfits
        }
        notes = [f"{each}, so this answer is not sampled." for each in misfits]
        return Project({**self.answers, **dropped}, self.tables, (*self.notes, *notes))


def _differ_in_a_number(new: Answer, old: Answer | None) -> bool:
    """If so, nothing follows the one that did not follow the other."""
    if old is None or type(new.value) is not float or isinstance(old.value, ExternalFormula):
        return False
    return (new.default, new.low, new.high) == (old.default, old.low, old.high)


def _changed(key: str, answer: Answer, value: Any) -> Answer:
    if value is None and key not in ESSENTIAL_KEYS and not QUESTIONS[key].optional:
        value = answer.default
    # The new value stands in no cell, so a problem with it must not point to one.
    places = {side: place for side, place in answer.places.items() if side != "value"}
    return dataclasses.replace(answer, value=value, places=places)


def _with_changed_cells(
    tables: Mapping[str, Table], key: str, value: Any, changed: dict[str, Answer]
) -> Mapping[str, Table]:
    """Many cases at once go through an answer of their own, which is added to `changed`."""
    cells = cell_key(key, tables)
    if isinstance(value, np.ndarray):
        if not cells.can_vary:
            raise InputError([Problem("these cells take one what-if at a time", key)])
        changed[key], value = Answer(value, None, "", question=cells.question), Varied(key)
    elif value is not None and isinstance(kind := cells.column.kind, Quantity | Choice):
        try:
            value = (
                kind.number_or_price(value) if isinstance(kind, Quantity) else kind.accept(value)
            )
        except RefusedError as error:
            raise InputError([Problem(str(error), key)]) from None
    return {**tables, cells.table: with_cells(tables, cells, dict.fromkeys(cells.rows, value))}
