"""Runs every concept at every site and size, and ranks them."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from math import isclose, sqrt
from statistics import fmean
from typing import NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.kinds import MONEY
from fowxl.core.problems import InputError, Problem
from fowxl.model.basis.prices import per_eur
from fowxl.model.basis.tables import Currency
from fowxl.model.evaluation import risk
from fowxl.model.evaluation.tables import RISK_AREAS
from fowxl.model.finance.results import schedule_warnings
from fowxl.model.lca.results import impact_warnings
from fowxl.model.project import Project
from fowxl.studies.comparison import ranking, terms
from fowxl.studies.comparison.statistics import cannot_be_told_apart, chances_of_cheapest
from fowxl.studies.comparison.terms import Assumption, Override, Terms, is_common, under_terms
from fowxl.studies.results import Results
from fowxl.studies.results.answer_warnings import idle_keys
from fowxl.studies.results.catalogue import FIGURES
from fowxl.studies.results.measures import LCOE, measure
from fowxl.studies.uncertainty.monte_carlo import Progress, monte_carlo
from fowxl.studies.what_ifs import one_case

OWN_SITE = "As designed"
# Closer than this, two risk scores tie; and likewise two carbon figures, as a share.
_SAME_RISK, _SAME_CARBON = 0.05, 0.001
# Two standard errors of the difference of two P10-to-P90 ranges, over the range, for one sample.
_SPREAD_NOISE = 2.3
# Worse than any rating, so that silence does not pay.
_UNASSESSED = 2.0 * risk.WORST_RATING
# With factors for less of its mass, a concept counts as not assessed, and comes last.
_LEAST_COVERAGE = 0.95


class Farm(NamedTuple):
    site: str
    size: int | None
    results: Results
    # In the comparison's currency.
    lcoe_samples: Array


@dataclass
class Entry:
    """One designer's workbook."""

    name: str
    project: Project
    # Turns its money into the comparison's.
    rate: float
    farms: list[Farm] = field(default_factory=list)
    overrides: dict[Override, None] = field(default_factory=dict)
    # Those at the size that is ranked.
    ranked: list[Farm] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    # Each with the sites where it arose.
    remarks: dict[str, list[str]] = field(default_factory=dict)

    def mean(self, key: str) -> float | None:
        """Of a figure over the ranked farms, in the comparison's currency."""
        values = [farm.results.figure(key) for farm in self.ranked]
        rate = self.rate if MONEY in FIGURES[key].unit else 1
        return None if None in values else rate * fmean(each or 0.0 for each in values)

    @cached_property
    def samples(self) -> Array:
        return np.concatenate([farm.lcoe_samples for farm in self.ranked])

    @cached_property
    def risk_areas(self) -> list[risk.Area]:
        spreads = [farm.results.outcome.lcoe_spread or 0.0 for farm in self.ranked]
        return risk.areas(self.project.inputs(), fmean(spreads))

    @cached_property
    def carbon(self) -> float | None:
        impacts = [farm.results.outcome.impacts.get("gwp") for farm in self.ranked]
        if any(each and each.coverage < _LEAST_COVERAGE for each in impacts):
            return None
        return self.mean("gwp_per_mwh")


class Evaluation:
    def __init__(
        self,
        projects: Mapping[str, Project | InputError],
        given: Terms,
        progress: Progress = lambda share: None,
    ) -> None:
        if problems := given.problems():
            raise InputError(problems)
        sound = {name: each for name, each in projects.items() if isinstance(each, Project)}
        self.terms = given
        self.broken = {n: e for n, e in projects.items() if isinstance(e, InputError)}
        self.sites, self.sizes = dict(given.sites) or {OWN_SITE: {}}, given.sizes or (None,)
        self.ranked_size = given.ranked_size or max(given.sizes, default=None)
        self.samples = int(given.of_run("samples", terms.USUAL_SAMPLES))
        if not 2 <= self.samples <= terms.MOST_SAMPLES:
            message = f"a comparison takes 2 to {terms.MOST_SAMPLES:,}"
            raise InputError([Problem(message, "samples")])
        if len(sound) * len(self.sites) * len(self.sizes) > terms.MOST_FARMS:
            raise InputError(
                f"Concepts × sites × sizes may come to {terms.MOST_FARMS:,} farms at most."
            )
        commonest = Counter(each.currency for each in sound.values()).most_common(1)
        self.currency = given.of_run("currency", commonest[0][0] if commonest else "EUR")
        self.entries: list[Entry] = []
        for done, (name, project) in enumerate(sound.items()):
            progress(done / len(sound))
            try:
                self.entries.append(self._entry(name, project))
            except InputError as error:
                self.broken[name] = error
        self.ranked = [each for each in self.entries if len(each.ranked) == len(self.sites)]
        if not self.ranked:
            raise InputError([Problem("No concept can be ranked."), *map(Problem, self.failures)])

    @property
    def failures(self) -> list[str]:
        unread = [f"{name}: {x}" for name, error in self.broken.items() for x in error.problems]
        return unread + [f"{entry.name}, {x}" for entry in self.entries for x in entry.failures]

    def _entry(self, name: str, project: Project) -> Entry:
        rate = 1.0
        if project.currency != self.currency:
            if self.currency not in project.inputs().column(Currency.name):
                raise InputError(f"its table of currencies lacks {self.currency}")
            common_per_eur = per_eur(project.inputs(), self.currency, project.rate_year)
            rate = common_per_eur / project.currency_per_eur
        entry = Entry(name, project, rate)
        if rate != 1:
            worth = f"{rate:.4g} {self.currency}"
            entry.remarks[f"One {project.currency} counts as {worth}, by its own rates."] = []
        for site, size in product(self.sites, self.sizes):
            try:
                farm = self._farm(entry, site, size)
            except InputError as error:
                where = site + f", size {size}" * bool(size)
                entry.failures += [f"{where}: {problem}" for problem in error.problems]
                continue
            entry.farms.append(farm)
            entry.ranked += [farm] * (size == self.ranked_size)
        return entry

    def _farm(self, entry: Entry, site: str, size: int | None) -> Farm:
        given = self.terms.common | {key: Assumption(x) for key, x in self.sites[site].items()}
        project, overrides = under_terms(entry.project, given, size, 1 / entry.rate)
        results = one_case(project, {"samples": self.samples, "seed": self.terms.of_run("seed", 1)})
        outcome = results.outcome
        if project.water_depth_m <= (outcome.concept.sized("draft_m") or project.floater_draft_m):
            raise project.inputs().refusal("water_depth_m", "the floater would stand on the seabed")

        def stream_of(key: str) -> str:
            is_shared = is_common(key) or key in given
            return f"{site}/{key}" if is_shared else f"{site}/{key}/{entry.name}"

        reads = {LCOE: measure(LCOE, project).read}
        spread = monte_carlo(results.project, reads=reads, stream_of=stream_of)
        outcome.uncertainty = spread
        assert spread
        entry.overrides |= dict.fromkeys(overrides)
        if size == self.ranked_size:
            idle = idle_keys(project, [key for key in given if "." not in key])
            no_effect = "The common {} has no effect: the designer's answers replace it."
            for remark in (
                *map(no_effect.format, idle),
                *outcome.inputs.warnings,
                *impact_warnings(outcome),
                *schedule_warnings(outcome.cash_flow, outcome.schedules["activities"]),
                *spread.warnings,
                *outcome.concept.warnings,
            ):
                entry.remarks.setdefault(remark, []).append(site)
        return Farm(site, size, results, spread.lcoe.values * entry.rate)

    @cached_property
    def pooled(self) -> Array:
        return np.array([each.samples for each in self.ranked])

    @cached_property
    def risks(self) -> list[float | None]:
        """None without any. An area that others have assessed counts as the worst."""
        table = [[area.after for area in each.risk_areas] for each in self.ranked]
        assessed = [at for at in range(len(RISK_AREAS)) if any(row[at] for row in table)]
        return [
            fmean(row[at] or risk.WORST_RATING for at in assessed) if any(row) else None
            for row in table
        ]

    @cached_property
    def _risk_noise(self) -> float:
        """What sampling alone may put between two concepts' scores, through the LCOE's spread."""
        areas = [area for each in self.ranked for area in each.risk_areas if area.after]
        shares = (x.after / x.risks for x in areas if x.name == risk.COMMERCIAL and x.after)
        assessed = len({area.name for area in areas})
        return _SPREAD_NOISE / sqrt(self.samples) * max(shares, default=0.0) / max(assessed, 1)

    @cached_property
    def scores(self) -> Array:
        """A row per ranked concept, and a column per criterion."""
        pooled, risks = self.pooled, [each or _UNASSESSED for each in self.risks]
        carbon = [np.inf if each.carbon is None else each.carbon for each in self.ranked]
        criteria: list[tuple[list[float], Callable[[int, int], bool]]] = [
            (pooled.mean(axis=1).tolist(), lambda a, b: cannot_be_told_apart(pooled[a], pooled[b])),
            (risks, lambda a, b: abs(risks[a] - risks[b]) < _SAME_RISK + self._risk_noise),
            (carbon, lambda a, b: isclose(carbon[a], carbon[b], rel_tol=_SAME_CARBON)),
        ]
        table = np.transpose([ranking.scores(costs, are_tied) for costs, are_tied in criteria])
        table[[each is None for each in self.risks], 1] = 0
        return table

    @cached_property
    def sums(self) -> list[float]:
        sums: list[float] = (self.scores @ self.terms.weights).round(12).tolist()
        return sums

    @property
    def places(self) -> list[int]:
        return ranking.places(self.sums)

    @cached_property
    def chances(self) -> list[float]:
        """Of each ranked concept, that it is the cheapest."""
        return [float(each) for each in chances_of_cheapest(self.pooled)]

    @property
    def best_first(self) -> list[tuple[int, Entry]]:
        """Each with its position among the ranked."""
        return sorted(enumerate(self.ranked), key=lambda x: (-self.sums[x[0]], x[1].name))
