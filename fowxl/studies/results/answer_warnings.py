"""Warnings about answers that are valid, but probably not what the user meant."""

from fowxl.core.arithmetic import Traced
from fowxl.core.arithmetic.steps import answers_behind
from fowxl.core.kinds import MONEY
from fowxl.library.first_defaults import first_project
from fowxl.model.assessment import EQUATIONS, Outcome
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import spelt
from fowxl.model.questionnaire import QUESTIONS
from fowxl.model.study_inputs.tables import UncertainInput
from fowxl.model.tabs import SIZING

# The Sizing sheet may serve the pre-sizing alone.
_OUTSIDE_THE_MODEL = {k for k, x in QUESTIONS.items() if x.is_setting or x.section.tab is SIZING}
# A slip of a thousand or a million lies far beyond this; a real quotation hardly does.
_SUSPICIOUS_PRICE_RATIO = 100


def answer_warnings(project: Project) -> list[str]:
    uncertain = set(map(spelt, project.inputs().column(UncertainInput.input)))
    touched = (key for key in QUESTIONS if key in uncertain or _is_touched(project, key))
    entered = [key for key in touched if key not in _OUTSIDE_THE_MODEL]
    return [*_idle_answers(project, entered), *_odd_prices(project, entered)] if entered else []


def _is_touched(project: Project, key: str) -> bool:
    """Whether it has the user's own value, or a range that no default gave it."""
    answer = project.answers[key]
    has_range = (answer.low, answer.high) != (None, None)
    is_own_range = has_range and not QUESTIONS[key].spread
    return answer.entered or (is_own_range and first_project().answers[key].low is None)


def idle_keys(project: Project, keys: list[str]) -> list[str]:
    """A replaced estimate is still worked out for its masses, so only a trace shows what counts."""
    if not (keys := [key for key in keys if key not in _OUTSIDE_THE_MODEL]):
        return []
    outcome = Outcome(project.inputs(traced=True))
    inputs, results = outcome.inputs, [each.per_mwh for each in outcome.impacts.values()]
    results += [figure.value(outcome) for figure in EQUATIONS.values()]
    choices = {key for key in inputs.used if not isinstance(inputs.answer(key), Traced)}
    effective = answers_behind(results) | choices | inputs.used_untraced
    return [key for key in keys if key not in effective]


def _idle_answers(project: Project, entered: list[str]) -> list[str]:
    return [
        f"{project.inputs().problem(key, QUESTIONS[key].label)} has no effect, because other "
        "answers replace it or choose another method."
        for key in idle_keys(project, entered)
    ]


def _odd_prices(project: Project, entered: list[str]) -> list[str]:
    inputs, warnings = project.inputs(), []
    for key in (each for each in entered if MONEY in QUESTIONS[each].unit):
        value, default = inputs.answer(key), inputs.default(key)
        if value and default and max(value / default, default / value) > _SUSPICIOUS_PRICE_RATIO:
            unit = QUESTIONS[key].unit.replace(MONEY, inputs.currency)
            message = f"{value:,.10g} is far from the default of {default:,.10g}. Is it in {unit}?"
            warnings.append(str(inputs.problem(key, message)))
    return warnings
