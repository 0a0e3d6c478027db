"""Picks the cheapest strings that take each turbine once, with HiGHS. Crossings do not count here.

Column generation: the prices of the relaxed problem tell which strings are worth adding to it.
"""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from fowxl.core.arithmetic import Array
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.cables.strings import LinkCost, Links, String, Strings

_STEPS_PER_SOLUTION, _MOST_NODES = 10, 30
# For each turbine: the paths of a beam, and the strings that are added, kept, or picked from.
_WIDTH, _ADDED, _KEPT, _PICKED = 8, 2, 16, 8
# Prices swing from round to round, and settle sooner if they keep this share of the last.
_STEADYING = 0.8
_FIRST_ROUNDS, _LATER_ROUNDS = 12, 4
# So many turbines are solved outright. Of more, this share is fixed at a time.
OUTRIGHT, _FIXED_SHARE = 36, 0.3


class Problem(NamedTuple):
    links: Links
    link_costs: Sequence[LinkCost]
    # The most turbines of each substation, from -1 downwards.
    hub_limits: Sequence[int]


def turbines_of(strings: Iterable[String]) -> set[int]:
    return {joint.turbine for each in strings for joint in each.joints}


def regrouped(
    problem: Problem, kept: list[String], freed: list[String], known: list[String], budget: Budget
) -> list[String]:
    """Other strings for the turbines of the freed ones; those again, if none are found.

    A large part is made small by fixing the strings that its relaxation is surest of.
    """
    fixed, known, rounds = list[String](), [*freed, *known], _FIRST_ROUNDS
    while turbines := turbines_of(freed) - turbines_of(fixed):
        part = _Part(problem, turbines, [*kept, *fixed], known)
        shares = part.relaxed(budget.part(0.45), rounds)
        if len(turbines) <= OUTRIGHT and (found := part.best(budget)):
            return fixed + found
        if not shares:
            return freed
        taken = set[int]()
        for share, each in sorted(shares, key=lambda pair: (-round(pair[0], 3), -pair[1].cost)):
            is_wanted = share > 0.99 or len(taken) < _FIXED_SHARE * len(turbines)
            if is_wanted and taken.isdisjoint(own := turbines_of([each])) and part.takes(each):
                fixed.append(each)
                taken |= own
        if not taken:
            return freed
        rounds, known = _LATER_ROUNDS, [each for _, each in shares] + part.cheapest(_PICKED)
    return fixed


class _Part:
    def __init__(
        self, problem: Problem, turbines: set[int], fixed: list[String], known: Iterable[String]
    ) -> None:
        self._problem, self._turbines, self._room = problem, sorted(turbines), [*problem.hub_limits]
        for each in fixed:
            self.takes(each)
        self._search = Strings(problem.links, problem.link_costs, len(self._room), turbines)
        rests = ((each, each.turbines & turbines) for each in known)
        trimmed = (
            each if len(rest) == len(each.joints) else self._search.shortest(rest)
            for each, rest in rests
            if 2 * len(rest) > len(each.joints)
        )
        self.strings = dict.fromkeys(filter(None, trimmed))
        self._prizes, self._dues = np.zeros(max(turbines) + 1), np.zeros(len(self._room))
        self._bonus = 0.0

    def takes(self, string: String) -> bool:
        """Books it at its substation, if there is room."""
        if has_room := self._room[-1 - string.hub] >= len(string.joints):
            self._room[-1 - string.hub] -= len(string.joints)
        return has_room

    def relaxed(self, budget: Budget, rounds: int) -> list[tuple[float, String]]:
        """The strings with their shares, after one round at least."""
        prizes, steadying = self._search.usual_prizes(), _STEADYING
        if rounds == _FIRST_ROUNDS:
            self._more(prizes, _WIDTH, _PICKED)
        working = list(self.strings)
        for done in range(rounds):
            budget.step(_STEPS_PER_SOLUTION)
            found = self._solve_relaxed(working)
            prizes = steadying * prizes + (1 - steadying) * self._prizes
            fresh = self._more(prizes, _WIDTH, _ADDED)
            is_missed = min(self._reduced(fresh), default=0) > -1e-6 * found.fun
            is_settled = is_missed and not steadying
            steadying = 0 if is_missed else _STEADYING
            if is_settled or done == rounds - 1 or budget.is_spent:
                break
            reduced = found.lower.marginals[: len(working)] - found.x[: len(working)]
            kept = np.argsort(reduced, kind="stable")[: _KEPT * len(self._turbines)]
            working = [working[at] for at in kept] + fresh
        self._basis = [x for x in zip(found.x.tolist(), working, strict=False) if x[0] > 1e-6]
        return self._basis

    def best(self, budget: Budget) -> list[String] | None:
        strings = [each for _, each in self._basis]
        if sum(len(each.joints) for each in strings) != len(self._turbines):
            budget.step(3 * _STEPS_PER_SOLUTION)
            self._more(self._prizes, 2 * _WIDTH, _PICKED)
            strings = list(dict.fromkeys(strings + self.cheapest(_PICKED)))
        costs, takes, limited, limits = self._matrices(strings)
        found = milp(
            costs[: len(strings)],
            constraints=[
                LinearConstraint(takes[:, : len(strings)], 1, 1),
                LinearConstraint(limited[:, : len(strings)], ub=limits),
            ],
            integrality=1,
            bounds=Bounds(0, 1),
            options={
                "node_limit": _MOST_NODES,
                "time_limit": np.clip(budget.seconds_left, 0.1, 1e9),
            },
        )
        return None if found.x is None else [strings[at] for at in np.flatnonzero(found.x > 0.5)]

    def cheapest(self, per_turbine: int) -> list[String]:
        known = list(self.strings)
        order = np.argsort(self._reduced(known), kind="stable")
        return [known[at] for at in order[: per_turbine * len(self._turbines)]]

    def _more(self, prizes: Array, width: int, each: int) -> list[String]:
        found = self._search.promising(prizes, self._dues, width, each)
        fresh = dict.fromkeys(string for string in found if string not in self.strings)
        self.strings |= fresh
        return list(fresh)

    def _reduced(self, strings: Iterable[String]) -> list[float]:
        prizes, dues = self._prizes.tolist(), self._dues.tolist()
        return [
            each.cost - self._bonus + sum(dues[-1 - each.hub] - prizes[x[0]] for x in each.joints)
            for each in strings
        ]

    def _matrices(self, strings: list[String]) -> tuple[Array, Any, Array, Array]:
        """A column for each string, and then a dear one that takes each turbine alone."""
        (links, link_costs, _), count = self._problem, len(self._turbines)
        rows = [joint.turbine for each in strings for joint in each.joints] + self._turbines
        sizes = [len(each.joints) for each in strings] + [1] * count
        columns = np.ones(len(rows)), np.searchsorted(self._turbines, rows), np.cumsum([0, *sizes])
        limited = np.zeros((len(self._room) + 1, len(sizes)))
        limited[[-1 - each.hub for each in strings], np.arange(len(strings))] = sizes[:-count]
        # That there have to be so many strings makes the relaxation much tighter.
        limited[-1], least_strings = -1, math.ceil(count / len(link_costs))
        dear = 1.5 * max(max(links.lengths_m) * x.per_m + x.fixed for x in link_costs)
        return (
            np.array([each.cost for each in strings] + [dear] * count),
            sparse.csc_array(columns, (count, len(sizes))),
            limited,
            np.array([*self._room, -least_strings]),
        )

    def _solve_relaxed(self, strings: list[String]) -> Any:
        """Taking a turbine twice is allowed here, which keeps the prices positive and calm."""
        costs, takes, limited, limits = self._matrices(strings)
        count = len(self._turbines)
        rows, ends = sparse.vstack([-takes, limited]), np.append(-np.ones(count), limits)
        found = linprog(costs, rows, ends, options={"presolve": False})
        prices = -found.ineqlin.marginals
        self._prizes[self._turbines], self._dues = prices[:count], prices[count:-1]
        self._bonus = prices[-1]
        return found
