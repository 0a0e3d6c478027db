"""What a study gives: tables with their charts, for sheets, cells, the terminal and the report."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from fowxl.core.kinds import MONEY, SHARE
from fowxl.core.results import SIGNIFICANT, Chart, Heading, Rows
from fowxl.core.units import is_money
from fowxl.model.project.cell_keys import cell_key, question_of
from fowxl.model.questionnaire import QUESTIONS, ProjectInputs
from fowxl.studies.results import Results
from fowxl.studies.results.catalogue import RESULT_TABLES
from fowxl.studies.results.measures import four_digits, rounded


@dataclass(frozen=True)
class Exhibit:
    key: str
    title: str
    headings: tuple[Heading, ...]
    rows: Rows
    charts: tuple[Chart, ...] = ()
    notes: tuple[str, ...] = ()
    # Exhibits with the same sheet stand under each other.
    sheet: str = ""
    # The charts show only so many of the first rows.
    charted_rows: int | None = None
    # Its rows mean little to a reader, so only the charts are printed.
    is_for_charts: bool = False

    def as_cells(self) -> Rows:
        """A blank in a spilled table would show as 0."""
        rows = ([("" if value is None else value) for value in row] for row in self.rows)
        return [[with_unit(heading) for heading in self.headings], *rows]

    def to_dict(self) -> dict[str, Any]:
        return {
            "title": self.title,
            "columns": [{"label": each.label, "unit": each.unit} for each in self.headings],
            "rows": self.rows,
            "notes": list(self.notes),
        }

    def for_reading(self) -> "Exhibit":
        """Without the columns that only lift a chart's bars."""
        unseen = {chart.unseen for chart in self.charts}
        kept = [at for at, each in enumerate(self.headings) if each.label not in unseen]
        rows = [[row[at] for at in kept] for row in self.rows]
        return replace(self, headings=tuple(self.headings[at] for at in kept), rows=rows, charts=())

    def lines(self) -> list[str]:
        texts = [[with_unit(heading) for heading in self.headings], *self.texts(per_cent="")]
        widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
        sides = [str.ljust if each.decimals is None else str.rjust for each in self.headings]
        cells = (zip(sides, row, widths, strict=True) for row in texts)
        table = ("  ".join(side(text, width) for side, text, width in row) for row in cells)
        return [self.title, *(f"  {line}".rstrip() for line in table if self.rows), *self.notes]

    def texts(self, per_cent: str = " %") -> list[list[str]]:
        return [
            [formatted(v, heading, per_cent) for v, heading in zip(row, self.headings, strict=True)]
            for row in self.rows
        ]


def with_unit(heading: Heading) -> str:
    return f"{heading.label} ({heading.unit})" if heading.unit else heading.label


def formatted(value: Any, heading: Heading, per_cent: str = " %") -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if heading.decimals in (None, SIGNIFICANT):
        return four_digits(value)
    if heading.label == "Year":
        return f"{value:.0f}"
    return rounded(value, heading.unit, heading.decimals or 0) + per_cent * (heading.unit == SHARE)


def plain_cell(value: Any) -> Any:
    return value if value is None or isinstance(value, str) else float(value)


def of_results(results: Results, key: str, columns: Sequence[str] = ()) -> Exhibit:
    """One of the workbook's own tables, or some of its columns."""
    table, currency = RESULT_TABLES[key], results.outcome.inputs.currency
    kept = [i for i, each in enumerate(table.headings) if not columns or each.label in columns]
    headings = [each._replace(unit=each.unit.replace(MONEY, currency)) for each in table.headings]
    rows = [[plain_cell(row[i]) for i in kept] for row in results.rows(key)]
    charts = () if columns else table.charts
    return Exhibit(key, table.title, tuple(headings[i] for i in kept), rows, charts)


def own_values(inputs: ProjectInputs, key: str) -> list[Any]:
    """An answer's one value, or that of each cell that the key names."""
    if key in QUESTIONS:
        return [inputs.answer(key)]
    cells = cell_key(key, inputs.tables)
    column = inputs.cells(cells.table, cells.column.key)
    return [column[index] for index in cells.rows]


def label_and_unit(inputs: ProjectInputs, key: str) -> tuple[str, str]:
    """Of an answer or of cells, so that it can be understood away from its sheet."""
    question = inputs.question(key) if key in inputs.answers else question_of(key, inputs.tables)
    label, (first, *others) = question.label, question.label.split(";")
    if len(others) > 1:
        label = f"{first} and {len(others)} more"
    if "." in key and is_money(question.unit) and "EUR" not in question.unit:
        cells = cell_key(key, inputs.tables)
        own = {inputs.cells(cells.table, "currency")[at] or inputs.currency for at in cells.rows}
        return label, f"{' or '.join(sorted(own))} {question.unit}"
    return label, question.unit.replace(MONEY, inputs.currency)
