"""What a trace takes for granted, so that an exported model can check that it still holds."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from fowxl.core.arithmetic.operations import Number, anywhere
from fowxl.core.arithmetic.traced import Traced, plain


@dataclass
class Guards:
    # Conditions that have to stay as true or false as they are, each with what that means.
    conditions: list[tuple[Traced, str]] = field(default_factory=list)
    # Numbers that have to keep their value, each with what rests on it.
    pinned: list[tuple[Traced, str]] = field(default_factory=list)


_RECORD: ContextVar[Guards | None] = ContextVar("guards", default=None)


@contextmanager
def recording() -> Iterator[Guards]:
    token = _RECORD.set(guards := Guards())
    try:
        yield guards
    finally:
        _RECORD.reset(token)


def decides(condition: Number, check: str) -> bool:
    """For a branch or a refusal. `check` says what holds while the condition stays as it is."""
    if isinstance(condition, Traced) and (guards := _RECORD.get()):
        guards.conditions.append((condition, check))
    return anywhere(condition)


def pinned(number: Number, what: str) -> Any:
    """Its plain value, for ordinary code."""
    if isinstance(number, Traced) and (guards := _RECORD.get()):
        guards.pinned.append((number, what))
    return plain(number)
