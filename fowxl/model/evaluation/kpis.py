"""Marks the KPIs of LIFES50+ D2.2 §6, and sets them beside the pre-sizing."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from fowxl.core.kinds import Choice, Kind, Quantity, Text
from fowxl.core.problems import InputError
from fowxl.core.typed_text import folded
from fowxl.model.evaluation.design_checks import (
    TOLERANCE,
    Finding,
    judged,
    limit_text,
    pretension_t,
)
from fowxl.model.evaluation.tables import DONE, NOT_APPLICABLE, UNANSWERED, DesignStep, Kpi
from fowxl.model.lca.questions import LcaInputs

ANSWERED = "answered"
_WORDS: dict[str, Kind] = {
    "text": Text(),
    "document": Text(),
    "yes or no": Choice(("yes", "no"), {"y": "yes", "n": "no"}),
}
_PLACEHOLDERS = ("tbc", "tbd", "todo", "")
# What may not exceed another KPI.
_CEILINGS = {
    "lines_needed": "lines",
    **{f"line_load_{cases}": "breaking_load_kn" for cases in ("operating", "parked", "all")},
}
_SIZED_AS = {
    **{
        f"{end}_{motion}_s": f"{motion}_s"
        for end in ("shortest", "longest")
        for motion in ("heave", "pitch")
    },
    "sway_s": "surge_s",
}
# Surge hangs on the moorings' fine detail, and heel on the control of the peak thrust.
_LOOSER = {"surge_s": 0.3, "heel_deg": 0.3, "line_on_seabed_m": 0.3, "pretension_t": 0.3}
_SMALLEST_DIFFERENCE = {"m": 1.0, "°": 0.5}


class Marked(NamedTuple):
    section: str
    kpi: str
    answer: Any
    unit: str
    limit: str
    verdict: str
    sized: float | None
    remark: str


def marked_kpis(inputs: LcaInputs, found: dict[str, Finding]) -> list[Marked]:
    rows = inputs.rows(Kpi)
    read = {row.index: _read(inputs, row) for row in rows}
    numbers = {row.key: x for row in rows if row.key and isinstance(x := read[row.index][0], float)}
    sized = {key: each.value for key, each in found.items()}
    sized |= {"pretension_t": pretension_t(found), "lines": inputs.mooring_lines_per_floater}
    marked = []
    for row in rows:
        (answer, remark), unit = read[row.index], row.unit or ""
        ceilings = (row.most, numbers.get(_CEILINGS.get(row.key or "", "")))
        most = min((each for each in ceilings if each is not None), default=None)
        key = _SIZED_AS.get(row.key or "", row.key or "")
        applies, limit = _applies(inputs, row), limit_text(row.least, most)
        expected = sized.get(key) if applies else None
        verdict = _verdict(answer, row.least, most) if applies else NOT_APPLICABLE
        if verdict == NOT_APPLICABLE and applies and limit:
            verdict, remark = UNANSWERED, "it has a limit, so it needs a number"
        if isinstance(answer, float) and expected is not None:
            allowed = max(
                _LOOSER.get(key, TOLERANCE) * abs(expected), _SMALLEST_DIFFERENCE.get(unit, 0)
            )
            remark = "contradicts the pre-sizing" * bool(abs(answer - expected) > allowed)
        unit = "" if unit in _WORDS else unit
        marked.append(
            Marked(row.section or "", row.kpi, answer, unit, limit, verdict, expected, remark)
        )
    return marked


def _read(inputs: LcaInputs, row: Kpi) -> tuple[Any, str]:
    """An answer that cannot be read counts as none, with the reason."""
    if isinstance(row.answer, str) and folded(row.answer) in ("na", folded(NOT_APPLICABLE)):
        return NOT_APPLICABLE, ""
    if isinstance(row.answer, str) and folded(row.answer) in _PLACEHOLDERS:
        return None, f"found {row.answer!r}"
    kind = _WORDS.get(row.unit or "", Quantity(row.unit or "", -1e15, 1e15))
    try:
        return inputs.cell(inputs.tables["kpis"].rows[row.index], "answer", kind, ""), ""
    except InputError as error:
        return None, str(error.problems[0]).partition(" from -1")[0]


def _applies(inputs: LcaInputs, row: Kpi) -> bool:
    is_tlp, is_concrete = inputs.floater_type == "tlp", inputs.hull_concrete_t > inputs.hull_steel_t
    fitting = {
        "tlp": is_tlp,
        "catenary": not is_tlp,
        "concrete": is_concrete,
        "steel": not is_concrete,
    }
    return bool(fitting.get(row.only_for or "", True))


def _verdict(answer: Any, least: float | None, most: float | None) -> str:
    if answer is None or answer == NOT_APPLICABLE:
        return UNANSWERED if answer is None else NOT_APPLICABLE
    if isinstance(answer, str) or (least, most) == (None, None):
        return ANSWERED
    return judged(answer, least, most)


def completeness(marked: list[Marked]) -> float | None:
    """The answered share of the KPIs that apply."""
    verdicts = [each.verdict for each in marked if each.verdict != NOT_APPLICABLE]
    return 1 - verdicts.count(UNANSWERED) / len(verdicts) if verdicts else None


def stages(inputs: LcaInputs) -> Iterator[tuple[str, int, int, str]]:
    """Each stage, with its steps that apply, those done, and the next one."""
    rows = [row for row in inputs.rows(DesignStep) if row.status != NOT_APPLICABLE]
    for stage in dict.fromkeys(row.stage for row in rows):
        own = [row for row in rows if row.stage == stage]
        waiting = [row.step for row in own if row.status != DONE]
        yield stage, len(own), len(own) - len(waiting), next(iter(waiting), "")
