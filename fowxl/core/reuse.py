"""Works a stage out again only if an answer or a table that it read has changed."""

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from fowxl.core.inputs import Inputs

Value = TypeVar("Value")
Result = TypeVar("Result")


class Noted(Mapping[str, Value]):
    """`read` holds the entries that have been asked for."""

    def __init__(self, whole: Mapping[str, Value]) -> None:
        self._whole, self.read = whole, dict[str, Value]()

    def __getitem__(self, key: str) -> Value:
        self.read[key] = value = self._whole[key]
        return value

    def __contains__(self, key: object) -> bool:
        return key in self._whole

    def __iter__(self) -> Iterator[str]:
        return iter(self._whole)

    def __len__(self) -> int:
        return len(self._whole)


def _are_unchanged(read: dict[str, Value], now: Mapping[str, Value]) -> bool:
    """An equal value takes the old one's place, so that a long table is compared only once."""
    for key, value in read.items():
        if value is not now[key]:
            if value != now[key]:
                return False
            read[key] = now[key]
    return True


@dataclass(frozen=True)
class Worked(Generic[Result]):
    """A result, with all that was read for it."""

    result: Result
    basis: Any
    values: dict[str, Any]
    answers: dict[str, Any]
    tables: dict[str, Any]
    warnings: list[str]

    def holds_for(self, inputs: Inputs) -> bool:
        return (
            all(key in inputs.answers and inputs.answer(key) == x for key, x in self.values.items())
            and _are_unchanged(self.answers, inputs.answers)
            and _are_unchanged(self.tables, inputs.tables)
        )


def recalled(recent: deque[Worked[Result]], inputs: Inputs, basis: Any) -> Worked[Result] | None:
    return next((x for x in tuple(recent) if x.basis == basis and x.holds_for(inputs)), None)


class Stage(Generic[Result]):
    """Only plain cases are kept. Its result has to be data, which reads no answer later on."""

    def __init__(self, work: Callable[..., Result], kept: int = 8) -> None:
        self._work, self._recent = work, deque[Worked[Result]](maxlen=kept)

    def __call__(self, inputs: Inputs, *basis: Any) -> Result:
        """`basis` is what else the work takes."""
        if not inputs.is_plain:
            return self._work(inputs, *basis)
        known = recalled(self._recent, inputs, basis) or self._worked(inputs, basis)
        for warning in known.warnings:
            inputs.warn(warning)
        return known.result

    def _worked(self, inputs: Inputs, basis: tuple[Any, ...]) -> Worked[Result]:
        answers, tables = Noted(inputs.answers), Noted(inputs.tables)
        own = type(inputs)(answers, tables, taken_from=inputs)
        result = self._work(own, *basis)
        worked = Worked(result, basis, own.settled(), answers.read, tables.read, own.warnings)
        inputs.unfollowed += own.unfollowed
        # A formula in a table may rest on cells that no answer shows.
        if all(each.is_constant for each in tables.read.values()):
            self._recent.appendleft(worked)
        return worked
