"""A project: everything that a result depends on."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from fowxl.project import checks
from fowxl.project.inputs import Draw, Inputs
from fowxl.project.problems import InputError, Problem, did_you_mean
from fowxl.project.questions import ESSENTIAL_KEYS, QUESTIONS
from fowxl.project.terms import Answer, Table


@dataclass(frozen=True)
class Project:
    """Immutable. Each answer is an attribute: `project.water_depth_m`."""

    answers: Mapping[str, Answer] = field(repr=False)
    tables: Mapping[str, Table] = field(repr=False)
    # Warnings that arose while the project was read.
    notes: tuple[str, ...] = ()

    def __getattr__(self, key: str) -> Any:
        if key not in QUESTIONS:
            raise AttributeError(f"no answer is called {key!r}{did_you_mean(key, QUESTIONS)}")
        return self.inputs().answer(key)

    def inputs(self, *, draw: Draw | None = None, traced: bool = False) -> Inputs:
        return Inputs(self.answers, self.tables, draw=draw, traced=traced)

    def problems(self) -> list[Problem]:
        inputs = self.inputs()
        return [
            *checks.problems_in_answers(inputs),
            *checks.problems_in_ranges(inputs),
            *checks.problems_in_tables(inputs),
        ]

    def replace(self, /, **answers: Any) -> Project:
        """The same project with other answers, which the untouched defaults and ranges follow.

        None clears an optional answer and restores any other's default. Raises InputError.
        """
        problems = [
            Problem(f"no answer has this key{did_you_mean(key, QUESTIONS)}", key)
            for key in answers
            if key not in QUESTIONS
        ]
        changed = {
            key: _changed(key, self.answers[key], value)
            for key, value in answers.items()
            if key in QUESTIONS
        }
        project = dataclasses.replace(self, answers={**self.answers, **changed})
        if problems := problems + checks.problems_in_answers(project.inputs()):
            raise InputError(problems)
        return project

    def without_misfit_ranges(self) -> Project:
        """For sampling a what-if, which may have left a typed range behind."""
        misfits = checks.problems_in_ranges(self.inputs())
        dropped = {
            each.key: dataclasses.replace(self.answers[each.key], low=None, high=None)
            for each in misfits
        }
        notes = [f"{each}, so this answer is not sampled." for each in misfits]
        return Project({**self.answers, **dropped}, self.tables, (*self.notes, *notes))


def _changed(key: str, answer: Answer, value: Any) -> Answer:
    if value is None and key not in ESSENTIAL_KEYS and not QUESTIONS[key].optional:
        value = answer.default
    if isinstance(value, int) and not isinstance(value, bool):
        value = float(value)
    # The new value stands in no cell, so a problem with it must not point to one.
    places = {side: place for side, place in answer.places.items() if side != "value"}
    return dataclasses.replace(answer, value=value, places=places)
