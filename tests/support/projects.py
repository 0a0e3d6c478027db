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


def placed(project, points):
    """Points are complex: east + i north."""
    rows = [{"x": complex(point).real, "y": complex(point).imag} for point in points]
    return with_rows(project.replace(turbine_count=len(points)), "layout", rows)


def sectors(project, frequencies):
    rows = [
        {"direction_deg": direction, "frequency": share, "scale_m_s": 10, "shape": 2}
        for direction, share in frequencies.items()
    ]
    return with_rows(project, "wind_sectors", rows)
