"""The sheets of single answers."""

from itertools import groupby
from typing import Any

from fowxl.core.kinds import MONEY, SHARE, Quantity
from fowxl.core.questions import Question
from fowxl.model.questionnaire import QUESTIONS, ProjectInputs
from fowxl.workbook.cells import Cell, column_letters
from fowxl.workbook.make import styles
from fowxl.workbook.make.page import Page, unit_text
from fowxl.workbook.make.styles import Style
from fowxl.workbook.read.blocks import ANSWER_HEADINGS, ANSWERS, SIDE_HEADINGS

HEADING_ROW = 4
_HEADINGS = SIDE_HEADINGS | ANSWER_HEADINGS
_NUMERIC_COLUMNS = ("value", "default", "low", "high")
_WIDTHS = {
    "label": 32,
    "value": 15,
    "unit": 16,
    "low": 12,
    "high": 12,
    "default": 13,
    "source": 38,
    "help": 52,
    "key": 29,
}


def _columns(widths: dict[str, int]) -> dict[str, int]:
    return {name: column for column, name in enumerate(widths, start=1)}


def fill(page: Page, inputs: ProjectInputs) -> None:
    page.widths(list(_WIDTHS.values()))
    note = "Type over a yellow cell to replace its default. Low and High set its range."
    page.title(page.name, note, len(_WIDTHS))
    write_questions(page, inputs, _WIDTHS)


def write_questions(page: Page, inputs: ProjectInputs, widths: dict[str, int]) -> int:
    """`widths` has the columns in their order. Returns the last row."""
    columns = _columns(widths)
    page.marker(HEADING_ROW - 1, columns["key"], ANSWERS)
    page.height(HEADING_ROW - 1, 10)
    page.height(HEADING_ROW, 20)
    for name, column in columns.items():
        side = styles.RIGHT if name in _NUMERIC_COLUMNS else styles.INDENTED
        side = {} if name == "label" else side
        page.put(HEADING_ROW, column, _HEADINGS[name], styles.HEADING, side)
    page.sheet.freeze_panes(HEADING_ROW, 0)
    page.repeat_if_long(HEADING_ROW, HEADING_ROW)
    row = HEADING_ROW
    questions = (each for each in QUESTIONS.values() if each.section.tab.name == page.name)
    for heading, own in groupby(questions, lambda question: question.section.heading):
        row += 1
        page.band(row, range(1, len(columns) + 1), heading, styles.SECTION)
        page.fit_height(row)
        for question in own:
            row += 1
            _write_question(page, inputs, widths, row, question)
    first = HEADING_ROW + 1
    value, default = (f"${column_letters(columns[name])}{first}" for name in ("value", "default"))
    for name, style in (("value", styles.CHANGED), ("source", styles.SUPERSEDED)):
        area = page.area(first, columns[name], row, columns[name])
        page.highlight(area, f"{value}<>{default}", style)
    return row


def _write_question(
    page: Page, inputs: ProjectInputs, widths: dict[str, int], row: int, question: Question[Any]
) -> None:
    answer, columns = inputs.answers[question.key], _columns(widths)
    shown = _number_format(question, inputs.answer(question.key))
    page.put(row, columns["label"], question.label, styles.LABEL)
    page.put(row, columns["value"], answer.value, styles.INPUT, shown)
    page.put(row, columns["unit"], unit_text(question.unit), styles.QUIET)
    page.put(row, columns["default"], answer.default, styles.QUIET, shown, {"indent": 0})
    page.put(row, columns["source"], answer.source, styles.WRAPPED)
    page.put(row, columns["key"], question.key, styles.KEY)
    page.name_area(question.key, row, columns["value"])
    wrapped = [(answer.source, widths["source"])]
    if "help" in widths:
        page.put(row, columns["help"], question.help, styles.WRAPPED)
        wrapped.append((question.help, widths["help"]))
    page.fit_height(row, *wrapped)
    prompt = "" if "help" in widths else question.help
    page.validate(Cell(page.name, row, columns["value"]).area, question.kind, prompt)
    if question.section.takes_ranges and isinstance(question.kind, Quantity):
        if answer.low is not None and shown["num_format"] == "General":
            shown = styles.number_format("", 1 if inputs.answer(question.key) >= 10 else 2)
        page.put(row, columns["low"], answer.low, styles.INPUT, shown)
        page.put(row, columns["high"], answer.high, styles.INPUT, shown)
        page.validate(page.area(row, columns["low"], row, columns["high"]), question.kind)
    else:
        page.band(row, range(columns["low"], columns["high"] + 1), None, styles.LABEL)


def _number_format(question: Question[Any], value: Any) -> Style:
    if not isinstance(question.kind, Quantity):
        return {**styles.RIGHT, "shrink": True}
    if question.unit == SHARE:
        return styles.number_format(SHARE, 1 if value is None or round(value, 3) == value else 2)
    if MONEY in question.unit:
        return styles.number_format("", 2 if value and abs(value) < 100 else 0)
    if value is not None and value >= 1000 and not question.key.endswith("_year"):
        return styles.number_format("", 0)
    return {"num_format": "General", **styles.RIGHT}
