"""A project with every default, and the built-in tables."""

from functools import cache

from fowxl.core.kinds import Quantity
from fowxl.core.questions import Answer, Question
from fowxl.core.tables import built_in_rows
from fowxl.core.terms import Table
from fowxl.model.project import Project
from fowxl.model.questionnaire import QUESTIONS, TABLES


@cache
def new_project() -> Project:
    return Project(
        answers={key: _default_answer(question) for key, question in QUESTIONS.items()},
        tables={key: built_in_rows(spec) for key, spec in TABLES.items()},
    )


def _default_answer(question: Question[object]) -> Answer:
    low = high = None
    if question.spread and isinstance(question.kind, Quantity):
        low, high = question.spread.formulas(question.key, question.kind)
    return Answer(question.default, question.default, question.source, low, high)


@cache
def completion(version: int) -> Project:
    """What stands in for all that a workbook of this format may lack."""
    source = f"as in a workbook of format {version}"
    later = (question for question in QUESTIONS.values() if question.since > version)
    neutral = {each.key: Answer(each.neutral, each.neutral, source) for each in later}
    empty = {key: Table(()) for key, spec in TABLES.items() if spec.since > version}
    new = new_project()
    return Project({**new.answers, **neutral}, {**new.tables, **empty})
