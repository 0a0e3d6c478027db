"""Builds and reads projects without a workbook."""

from dataclasses import replace

from fowxl import Project, assess
from fowxl.project.terms import Row, Table


def amounts(project):
    """Each ledger line's amount by its label; in operation, that of one year."""
    return {line.label: line.amount for line in assess(project).outcome.ledger}


def with_rows(project, table, rows):
    return Project(project.answers, {**project.tables, table: Table(tuple(map(Row, rows)))})


def rows_of(project, table):
    return [dict(row.cells) for row in project.tables[table].rows]


def with_only_ranges(project, **ranges):
    answers = {
        key: replace(answer, low=low, high=high)
        for key, answer in project.answers.items()
        for low, high in [ranges.get(key, (None, None))]
    }
    return Project(answers, project.tables)
