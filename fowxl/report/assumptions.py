"""The inputs that a project's results rest on, with their origin."""

from collections import Counter
from collections.abc import Iterator

from fowxl.core.kinds import Quantity
from fowxl.core.problems import first_few
from fowxl.core.results import Heading
from fowxl.model.project import Project
from fowxl.model.questionnaire import ANSWER_TABS, MODEL_TABLES, QUESTIONS, TABLES, questions_on
from fowxl.model.tabs import FIRST_SHEET
from fowxl.studies.results.answer_warnings import idle_keys
from fowxl.studies.results.measures import shown, shown_answer
from fowxl.studies.study_tables import Exhibit, label_and_unit

_HEADINGS = (Heading("Input"), Heading("Value", "", 0), Heading("Range", "", 0), Heading("Origin"))
_MOST_SOURCES = 2


def assumptions(project: Project) -> Iterator[Exhibit]:
    inputs, idle = project.inputs(), set(idle_keys(project, list(QUESTIONS)))
    for tab in ANSWER_TABS:
        sheet, rows = tab.name, []
        for question in questions_on(tab):
            key, answer = question.key, project.answers[question.key]
            if key in idle or key == "project_name" or (value := inputs.answer(key)) is None:
                continue
            label, unit = label_and_unit(inputs, key)
            ends = inputs.bounds(key) if isinstance(question.kind, Quantity) else (0, 0)
            span = " to ".join(shown(end, unit).removesuffix(unit) for end in ends)
            text = shown_answer(key, value, unit)
            origin = "entered" if answer.entered else answer.source
            rows.append([label, text, span * (ends[0] != ends[1]), origin])
        title = "Farm, site and finance" if sheet == FIRST_SHEET else sheet
        yield Exhibit(sheet, title, _HEADINGS, rows)


def own_tables(project: Project) -> Exhibit:
    rows = []
    for key in MODEL_TABLES:
        spec, filled = TABLES[key], project.tables[key].rows
        is_of_the_site = key in ("layout", "grid_links", "sea_hours") or key.startswith("wind")
        if filled and (spec.has("source") or is_of_the_site):
            sources = (str(row.cells.get("source") or "entered").split(";")[0] for row in filled)
            commonest = [source for source, _ in Counter(sources).most_common()]
            rows.append([spec.title, len(filled), first_few(commonest, _MOST_SOURCES)])

    columns = (Heading("Table"), Heading("Rows", "", 0), Heading("Origin"))
    return Exhibit("tables", "Tables", columns, rows)
