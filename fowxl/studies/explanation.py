"""Any result as a tree of steps, down to the answers and their origin."""

from textwrap import wrap
from typing import Any

import numpy as np

from fowxl.core.arithmetic import Number, Traced, plain
from fowxl.core.arithmetic.steps import steps, traced_behind
from fowxl.core.kinds import MONEY
from fowxl.core.problems import InputError, Problem, did_you_mean
from fowxl.core.results import SIGNIFICANT, Heading, headings
from fowxl.core.typed_text import folded
from fowxl.core.units import is_money
from fowxl.model.assessment import EQUATIONS, Outcome
from fowxl.model.evaluation.design_checks import findings
from fowxl.model.evaluation.kpis import marked_kpis
from fowxl.model.finance.results import traced_least_cover, traced_payback
from fowxl.model.project import Project
from fowxl.model.questionnaire import QUESTIONS, ProjectInputs
from fowxl.studies.results import Results
from fowxl.studies.results.catalogue import FIGURE_GROUPS, FIGURES
from fowxl.studies.results.measures import LCOE, measure, shown
from fowxl.studies.study_tables import Exhibit, own_values, plain_cell

_VALUE = Heading("Value", "", SIGNIFICANT)
_HEADINGS = (Heading("Step"), _VALUE, *headings("Unit", "Formula", "Source"))
_WIDTH, _MOST_READ = 100, 16
# These results have the key of an answer in the JSON.
_JSON_NAMES = {name: f"farm_{name}" for name in ("wake_loss", "grid_loss", "availability")}


def result_key(name: str) -> str:
    key = name.strip().lower().removeprefix("energy.")
    return _JSON_NAMES.get(key, key)


def explanation(results: Results, name: str) -> Exhibit:
    """`name` is a result's, answer's or cell's key, an impact category, or a step's label."""
    project, rows = results.project, []
    for step in steps(_traced(results, Outcome(project.inputs(traced=True)), name)):
        label, unit = "· " * step.depth + step.label, step.unit.replace(MONEY, project.currency)
        rows.append([label, _shown(step.value), unit, step.formula, step.source])
    title = f"How '{rows[0][0]}' comes about"
    return Exhibit("explanation", title, _HEADINGS, rows, sheet="Explanation")


def one_screen(results: Results, name: str) -> list[str]:
    """A step, and those that it reads: the largest first, where they are of one kind."""
    outcome, currency = Outcome(results.project.inputs(traced=True)), results.project.currency

    def value_of(value: Any, unit: str) -> str:
        unit, value = unit.replace(MONEY, currency), _shown(value)
        is_large = not isinstance(value, str) and abs(value) >= 1e6 and is_money(unit)
        return f"{value / 1e6:,.1f} M {unit}" if is_large else shown(value, unit)

    top, *others = steps(_traced(results, outcome, name))
    read = [(x.label, x.value, x.unit) for x in others if x.depth == 1]
    formula = top.formula
    if result_key(name) in ("lcoe", LCOE):
        flow, formula = results.outcome.cash_flow, "discounted costs over discounted net energy"
        lines = results.outcome.ledger
        read = [(x.label, flow.per_mwh(x.amount, x.when), top.unit) for x in lines]
    alike = [x for x in read if x[2] == top.unit and isinstance(x[1], float)]
    alike.sort(key=lambda each: -abs(each[1]))
    read = [*alike, *(each for each in read if each[0] not in {x[0] for x in alike})]
    width = min(max((len(label) for label, _, _ in read), default=0), _WIDTH // 2)
    return [
        f"{top.label}: {value_of(top.value, top.unit)}" + f"  ({top.source})" * bool(top.source),
        *(wrap(f"= {formula}", _WIDTH, max_lines=3, placeholder=" …") if formula else ()),
        *(f"  {label:<{width}}  {value_of(*rest)}" for label, *rest in read[:_MOST_READ]),
        *[f"  and {len(read) - _MOST_READ} more"] * (len(read) > _MOST_READ),
    ]


def _shown(value: Any) -> Any:
    if np.ndim(value):
        return "by month" if len(value) == 12 else "by year"
    return "blank" if value is None else plain_cell(value)


def _traced(results: Results, outcome: Outcome, name: str) -> Traced:
    key, project = result_key(name), results.project
    if key in FIGURES:
        return _figure(results, outcome, key)
    if key in QUESTIONS:
        return _answer(outcome.inputs, key)
    for line in (each for each in outcome.ledger if folded(each.label) == folded(name)):
        return _step(line.amount, line.label, MONEY)
    if (step := _step_called(outcome, name)) is not None:
        return step
    if "." in key:
        value, *others = own_values(outcome.inputs, name)
        if not others and isinstance(value, Traced):
            return value
        raise InputError([Problem("expected one cell that holds a number", name)])
    try:
        what = measure(name, project)
    except InputError:
        hint = did_you_mean(name, [*FIGURES, *QUESTIONS, *(line.label for line in outcome.ledger)])
        raise InputError([Problem(f"no result or answer has this key{hint}", name)]) from None
    if what.key in FIGURES:
        return _figure(results, outcome, what.key)
    return _step(what.read(outcome), what.label, what.unit)


def _step_called(outcome: Outcome, label: str) -> Traced | None:
    """An impact category's own name stands for its result."""
    if not label[:1].isupper() and " " not in label:
        return None
    if any(folded(label) == folded(each.label) for each in outcome.impacts.values()):
        return None
    results = [figure.value(outcome) for figure in EQUATIONS.values()]
    results += [impact.per_mwh for impact in outcome.impacts.values()]
    return next((x for x in traced_behind(results) if x.label.casefold() == label.casefold()), None)


def _step(number: Number, label: str, unit: str) -> Traced:
    if number is None:
        raise InputError([Problem("it has no value in this project", label)])
    is_named = getattr(number, "label", "")
    return number if is_named else Traced(plain(number), "step", (number,), label, unit)


def _answer(inputs: ProjectInputs, key: str) -> Traced:
    if isinstance(value := inputs.answer(key), Traced):
        return value
    source = "entered" if inputs.answers[key].entered else inputs.answers[key].source
    return Traced(value, "input", (), QUESTIONS[key].label, "", source)


def _figure(results: Results, outcome: Outcome, key: str) -> Traced:
    figure = FIGURES[key]
    if key in EQUATIONS:
        return _step(EQUATIONS[key].value(outcome), figure.label, figure.unit)
    if (value := results.figure(key)) is None:
        return _step(None, figure.label, figure.unit)
    if key in ("payback_years", "least_dscr"):
        work_out = traced_payback if key == "payback_years" else traced_least_cover
        return _step(work_out(outcome)[0], figure.label, figure.unit)
    if key == "corrected_lcoe_per_mwh":
        corrected = Outcome(results.project.replace(as_published="off").inputs(traced=True))
        return Traced(value, "step", (corrected.cash_flow.lcoe_per_mwh,), figure.label, figure.unit)
    if key.endswith("_irr"):
        returns = outcome.returns
        flow = returns.real_project_flow if key == "project_irr" else returns.equity_flow
        operands, method = [flow], "the highest rate at which its NPV is zero"
    elif key in FIGURE_GROUPS["Concept"]:
        operands = [_answer(outcome.inputs, each) for each in _read_by_the_concept(results.project)]
        method = "pre-sizing and KPIs, with the Hull and KPIs sheets"
    else:
        sampled = outcome.energy.net_mwh if "gwh" in key else outcome.cash_flow.lcoe_per_mwh
        operands = [_answer(outcome.inputs, "samples"), sampled]
        method = "Monte Carlo over the inputs' ranges"
    return Traced(value, "computed", tuple(operands), figure.label, figure.unit, method)


def _read_by_the_concept(project: Project) -> list[str]:
    inputs = ProjectInputs(project.answers, project.tables)
    marked_kpis(inputs, findings(inputs))
    return [key for key in QUESTIONS if key in inputs.used]
