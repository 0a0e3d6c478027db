"""Strings of turbines to a substation, without crossings. Points are complex: east + i north."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fowxl.model.site.coordinates import Points

_MOST_ROTATIONS = 12


class Collection(NamedTuple):
    substation: complex
    # Turbine numbers, from the substation outwards.
    strings: tuple[tuple[int, ...], ...]
    # For a string that branches off another: its first turbine, and the one that it feeds.
    branches: tuple[tuple[int, int], ...] = ()

    def feeds(self) -> dict[int, int]:
        """What each turbine feeds; -1 for the substation."""
        pairs = (pair for string in self.strings for pair in pairwise((-1, *string)))
        return {outer: inner for inner, outer in pairs} | dict(self.branches)


def carried(feeds: Mapping[int, int], weights: Sequence[float]) -> dict[int, float]:
    """By turbine: its own weight and that of all beyond it."""
    totals = dict.fromkeys(feeds, 0.0)
    for source in feeds:
        node = source
        while node >= 0:
            totals[node] += weights[source]
            node = feeds[node]
    return totals


def even_shares(count: int, parts: int) -> tuple[int, ...]:
    return tuple(map(len, np.array_split(np.arange(count), parts)))


def around(points: list[complex], hubs: list[complex], per_string: int) -> list[Collection]:
    """Each turbine goes to the nearest of these substations."""
    places = np.array(points)
    nearest = np.abs(places[:, np.newaxis] - hubs).argmin(axis=1)
    groups = ((hub, np.flatnonzero(nearest == at)) for at, hub in enumerate(hubs))
    return [
        _collection(places, members, per_string, hub) for hub, members in groups if len(members)
    ]


def as_given(hubs: list[complex], feeds: list[int]) -> list[Collection]:
    """`feeds` has the node that each turbine feeds; substations count from -1."""

    def root(node: int) -> int:
        while node >= 0:
            node = feeds[node]
        return node

    groups = (
        (hub, [x for x in range(len(feeds)) if root(x) == -at])
        for at, hub in enumerate(hubs, start=1)
    )
    return [
        Collection(
            hub,
            tuple((x,) for x in members),
            tuple((x, feeds[x]) for x in members if feeds[x] >= 0),
        )
        for hub, members in groups
        if members
    ]


@lru_cache(maxsize=32)
def collections(
    points: tuple[complex, ...], shares: tuple[int, ...], per_string: int
) -> tuple[Collection, ...]:
    """Parallel strips of so many turbines each. Being convex, they keep their cables apart."""
    middle = sum(points) / len(points)
    centred = np.array(points) - middle
    # In a frame and an order of the farm's own, so that turning or reordering it changes nothing.
    axis = _own_axis(centred)
    turned = (centred / axis).round(3)
    order = np.lexsort((turned.imag, turned.real))
    strips = np.split(np.arange(len(points)), np.cumsum(shares)[:-1])
    return tuple(
        Collection(
            middle + hub * axis, tuple(tuple(order[list(each)].tolist()) for each in strings)
        )
        for hub, strings, _ in (_collection(turned[order], strip, per_string) for strip in strips)
    )


def _own_axis(centred: Points) -> complex:
    """Along the farm's long side, and turned a little so that no two turbines tie along it."""
    unit = centred / max(np.abs(centred).max(), 1)
    # A square has no long side, and its fourth moment points to its corners.
    moments = [(2, (unit**2).mean()), (4, -(unit**4).mean())]
    order, moment = next(((n, m) for n, m in moments if abs(m) > 1e-3), (0, 0))
    if order:
        axes = np.exp(1j * (np.angle(moment) + 2 * np.pi * np.arange(order)) / order)
    else:
        axes = np.exp(1j * np.angle(unit[np.abs(unit) > np.abs(unit).max() - 1e-6]))
    # Any lopsided measure will do to choose between them.
    return complex(
        min(axes, key=lambda axis: np.abs(unit / axis - (0.3 + 0.7j)).sum()) * np.exp(1e-4j)
    )


def _collection(
    places: Points,
    members: NDArray[np.intp],
    per_string: int,
    hub: complex | None = None,
) -> Collection:
    hub = _clear_spot(places[members]) if hub is None else hub
    by_angle = members[np.argsort(np.angle(places[members] - hub))]
    # Each string keeps to a wedge around the substation. Only a wedge of over 180° lets two cross.
    for string_count in count(math.ceil(len(members) / per_string)):
        turns = range(len(members) if string_count <= 3 else min(per_string, _MOST_ROTATIONS))
        candidates = [
            tuple(
                short_path(places, hub, wedge)
                for wedge in np.array_split(np.roll(by_angle, turn), string_count)
            )
            for turn in turns
        ]
        for strings in sorted(candidates, key=lambda each: round(_length(places, hub, each), 3)):
            if not crossings(_segments(places, hub, strings)):
                return Collection(hub, strings)
    raise AssertionError("Strings of one turbine each cannot cross.")


def _clear_spot(places: Points) -> complex:
    """Near the middle, as far from any turbine as it can be, and in line with no two of them."""
    apart = np.abs(places[:, np.newaxis] - places)
    spacing_m = np.median(np.sort(apart, axis=1)[:, 1]) if len(places) > 1 else 1500.0
    steps = np.arange(1, 200)
    spots = places.mean() + 0.75 * spacing_m * np.sqrt(steps / steps[-1]) * np.exp(
        2.399963j * steps
    )
    return complex(spots[np.abs(spots[:, np.newaxis] - places).min(axis=1).argmax()])


def short_path(places: Points, hub: complex, members: NDArray[np.intp]) -> tuple[int, ...]:
    """Outwards, with stretches reversed while that shortens it, which also undoes crossings."""
    stops = [
        (-1, hub),
        *sorted(((int(n), complex(places[n])) for n in members), key=lambda s: abs(s[1] - hub)),
    ]
    improved = True
    while improved:
        improved = False
        for first in range(1, len(stops) - 1):
            for last in range(first + 1, len(stops)):
                before, start, end = stops[first - 1][1], stops[first][1], stops[last][1]
                saved = abs(start - before) - abs(end - before)
                if last + 1 < len(stops):
                    saved += abs(stops[last + 1][1] - end) - abs(stops[last + 1][1] - start)
                if saved > 1e-6:
                    stops[first : last + 1] = reversed(stops[first : last + 1])
                    improved = True
    return tuple(number for number, _ in stops[1:])


def _segments(places: Points, hub: complex, strings: tuple[tuple[int, ...], ...]) -> Points:
    return np.array([ends for string in strings for ends in pairwise([hub, *places[list(string)]])])


def _length(places: Points, hub: complex, strings: tuple[tuple[int, ...], ...]) -> float:
    return float(np.abs(np.diff(_segments(places, hub, strings))).sum())


def crossings(segments: Points) -> int:
    """How many pairs of these segments cross; meeting at an end does not count."""
    start, end = segments[:, :1], segments[:, 1:]
    sides = [((points.T - start) * (end - start).conjugate()).imag for points in (start, end)]
    straddles = sides[0] * sides[1] < -1e-3
    return int((straddles & straddles.T).sum()) // 2
