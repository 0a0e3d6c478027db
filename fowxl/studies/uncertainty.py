"""Monte Carlo over triangular low / answer / high ranges. LIFES50+ D2.2 §4.5."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from fowxl.arithmetic import Number
from fowxl.assessment import Outcome
from fowxl.project import InputError, Problem, Project
from fowxl.project.checks import problems_between_answers

# Is told the share of the work that is done.
Progress: TypeAlias = Callable[[float], None]

# Samples run through the model together, in blocks that keep memory flat and the cache warm.
_BLOCK_SAMPLES = 10_000


@dataclass(frozen=True)
class Uncertainty:
    lcoe_per_mwh: NDArray[np.float64]
    net_gwh: NDArray[np.float64]
    sampled_keys: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def samples(self) -> int:
        return len(self.lcoe_per_mwh)

    @property
    def mean(self) -> float:
        return float(self.lcoe_per_mwh.mean())

    def percentile(self, per_cent: float) -> float:
        """The LCOE that so many per cent of the samples stay below."""
        return float(np.percentile(self.lcoe_per_mwh, per_cent))

    def net_gwh_exceeded(self, per_cent: float) -> float:
        """The yearly energy that so many per cent of the samples exceed: 90 gives the P90."""
        return float(np.percentile(self.net_gwh, 100 - per_cent))

    def histogram(self, bins: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Each bin's centre, and its share of the samples."""
        counts, edges = np.histogram(self.lcoe_per_mwh, bins)
        return (edges[:-1] + edges[1:]) / 2, counts / self.samples


def triangular(quantile: Number, low: Number, mode: Number, high: Number) -> Number:
    """The inverse of the distribution function. Without a spread it gives exactly the mode."""
    # A mode that follows other samples can leave a typed range; the range then reaches to it.
    low, high = np.minimum(low, mode), np.maximum(high, mode)
    width = high - low
    rising = low + np.sqrt(quantile * width * (mode - low))
    falling = high - np.sqrt((1 - quantile) * width * (high - mode))
    return np.where(quantile * width < mode - low, rising, falling)


class Sampler:
    """Each key has its own random stream, so a new range leaves the others' samples alone."""

    def __init__(self, seed: int) -> None:
        self._seed, self._size = seed, 0
        self._streams: dict[str, np.random.Generator] = {}
        self._quantiles: dict[str, NDArray[np.float64]] = {}

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(self._streams)

    def start_block(self, size: int) -> None:
        self._size, self._quantiles = size, {}

    def __call__(self, key: str, low: Number, mode: Number, high: Number) -> Number:
        if key not in self._streams:
            self._streams[key] = np.random.default_rng([self._seed, zlib.crc32(key.encode())])
        if key not in self._quantiles:
            self._quantiles[key] = self._streams[key].random(self._size)
        return triangular(self._quantiles[key], low, mode, high)


def monte_carlo(project: Project, progress: Progress = lambda share: None) -> Uncertainty | None:
    """None if the project asks for no samples."""
    samples = int(project.samples)
    if not samples:
        return None
    project = project.without_misfit_ranges()
    sampler = Sampler(int(project.seed))
    lcoe_per_mwh, net_gwh = np.empty(samples), np.empty(samples)
    warnings = dict.fromkeys(project.notes)
    for start in range(0, samples, _BLOCK_SAMPLES):
        block = slice(start, min(start + _BLOCK_SAMPLES, samples))
        sampler.start_block(block.stop - block.start)
        outcome = Outcome(project.inputs(draw=sampler))
        try:
            if problems := problems_between_answers(outcome.inputs):
                raise InputError(problems)
            lcoe_per_mwh[block] = outcome.cash_flow.lcoe_per_mwh
        except InputError as error:
            raise InputError(_ranges_at_fault(project, sampler.keys, error)) from None
        net_gwh[block] = outcome.energy.net_mwh / 1000
        warnings |= dict.fromkeys(outcome.inputs.warnings)
        progress(block.stop / samples)
    return Uncertainty(lcoe_per_mwh, net_gwh, sampler.keys, tuple(warnings))


def _ranges_at_fault(project: Project, keys: tuple[str, ...], error: InputError) -> list[Problem]:
    """The low and high values that, each on its own, describe no workable farm."""
    inputs, problems = project.inputs(), []
    for key in keys:
        for side, value in zip(("low", "high"), inputs.bounds(key), strict=True):
            try:
                _ = Outcome(project.replace(**{key: value}).inputs()).cash_flow
            except InputError as cause:
                message = (
                    f"the {side} value {value:g} cannot be sampled: {cause.problems[0].message}"
                )
                problems.append(inputs.problem(key, message, side))
    return problems or [
        replace(each, message=f"in some samples, {each.message}") for each in error.problems
    ]
