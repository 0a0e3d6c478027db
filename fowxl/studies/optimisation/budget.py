"""What a search may change, and for how long: by the clock, or by steps, which repeat exactly."""

import math
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from fowxl.core.kinds import Quantity

LAYOUTS = FREE, GRID, KEPT = "free", "grid", "kept"
USUAL_SECONDS, SECONDS, STEPS = 60, Quantity("s", 0.1, 86_400), Quantity("", 1, 1e9, whole=True)
# It is told the share that is done, and cancels by raising.
Progress: TypeAlias = Callable[[float], None]

_PROGRESS_EVERY_S, _STEPS_PER_S = 0.3, 1000


def print_progress() -> Progress:
    """A line for each tenth, on the error stream."""
    shown = 0

    def show(share: float) -> None:
        nonlocal shown
        if (tenths := int(10 * share)) > shown and tenths < 10:
            print(f"Optimising: {tenths}0 %", file=sys.stderr, flush=True)
            shown = tenths

    return show


class _Clock:
    def __init__(self, whole: float, counts_steps: bool, progress: Progress | None) -> None:
        self._whole, self.counts_steps, self._progress = whole, counts_steps, progress
        self._steps, self._started = 0, time.monotonic()
        self._shown_at = -_PROGRESS_EVERY_S

    def now(self) -> float:
        return self._steps if self.counts_steps else time.monotonic() - self._started

    def tick(self, steps: int) -> None:
        self._steps += steps
        if self._progress and time.monotonic() - self._shown_at > _PROGRESS_EVERY_S:
            self._progress(min(self.now() / self._whole, 1))
            self._shown_at = time.monotonic()


@dataclass(frozen=True)
class Budget:
    _clock: _Clock
    _start: float
    _end: float

    @classmethod
    def of(
        cls, seconds: float, steps: int | None = None, progress: Progress | None = None
    ) -> "Budget":
        """With a number of steps, the seconds do not count."""
        return cls(_Clock(steps or seconds, bool(steps), progress), 0, steps or seconds)

    @property
    def used(self) -> float:
        """As a share, which may pass 1."""
        span = self._end - self._start
        return (self._clock.now() - self._start) / span if span > 0 else 1

    @property
    def is_spent(self) -> bool:
        return self.used >= 1

    @property
    def seconds_left(self) -> float:
        return math.inf if self._clock.counts_steps else self._end - self._clock.now()

    @property
    def steps_left(self) -> float:
        """By the clock, as many as a usual farm would get."""
        left = self._end - self._clock.now()
        return left if self._clock.counts_steps else _STEPS_PER_S * left

    def step(self, steps: int = 1) -> None:
        """A step is about as much work as one trial of a layout."""
        self._clock.tick(steps)

    def part(self, share: float, saving_s: float = 0) -> "Budget":
        """A share of what is left, once these seconds are set aside."""
        now, saved = self._clock.now(), 0 if self._clock.counts_steps else saving_s
        return Budget(self._clock, now, now + share * (self._end - saved - now))
