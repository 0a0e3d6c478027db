"""Finds the cheapest catenary, semi-taut or taut system that passes, or checks a given one.

Coarse curves rank all candidates, each at its least diameter. Fine ones then size the best few.
"""

from typing import Any, NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.model.floater.hull_sizing import Hull
from fowxl.model.moorings.questions import DRAG
from fowxl.model.moorings.sizing import anchors
from fowxl.model.moorings.sizing.brief import UNIT_MM, Anchor, Brief, Section
from fowxl.model.moorings.sizing.candidates import Candidates, candidates
from fowxl.model.moorings.sizing.design import HOLDING, STRENGTH, UPLIFT, Design, Pull
from fowxl.model.moorings.sizing.loads import LoadCase, load_cases
from fowxl.model.moorings.sizing.trial import Response, Trial
from fowxl.model.moorings.spread import Curves, along

_THINNEST_CHAIN_MM, _FINALISTS = 50, 8
# The pulls on a curve, and the diameters that are tried.
_COARSE, _FINE = (18, 8), (150, 48)
# Between two diameters, the line aims at this share of its limits.
_AIM = 0.9995
# Above any real cost, so that a candidate that fails ranks after all that pass.
_FAILING_EUR = 1e12


class _Option(NamedTuple):
    """Every candidate on one type of anchor."""

    anchor: Anchor
    scales: Array
    response: Response
    anchor_t: Array
    rank_eur: Array


def spread_design(brief: Brief, hull: Hull) -> Design:
    """The one that comes nearest, if none passes."""
    loads, fixed = load_cases(brief, hull), brief.fixed
    fairlead_m = hull.radius_m if fixed.fairlead_radius_m is None else fixed.fairlead_radius_m
    span_m = None if fixed.anchor_radius_m is None else max(fixed.anchor_radius_m - fairlead_m, 1)
    shapes, pulls_n = candidates(brief, span_m)
    is_given = len(pulls_n) == 1
    if is_given and span_m is not None:
        pulls_n = pulls_n[:, :1]
    rows = np.repeat(np.arange(len(pulls_n)), pulls_n.shape[1])
    pulls_n = pulls_n.reshape(-1, 1)
    if not is_given:
        coarse = _trial(brief, shapes, rows, pulls_n, span_m, _COARSE[0])
        ranks = np.min([x.rank_eur for x in _options(coarse, loads, _COARSE[1])], axis=0)
        best = np.argsort(ranks.ravel(), kind="stable")[:_FINALISTS]
        shapes, rows, pulls_n = shapes.rows(rows[best]), np.arange(len(best)), pulls_n[best]
    fine = _trial(brief, shapes, rows, pulls_n, span_m, _FINE[0] * (4 if is_given else 1))
    option = min(_options(fine, loads, _FINE[1]), key=lambda each: each.rank_eur.min())
    return _design(fine, option, hull, loads, fairlead_m)


def _trial(
    brief: Brief, shapes: Candidates, rows: Any, pulls_n: Array, span_m: float | None, levels: int
) -> Trial:
    """The curves of a given line go on until it has long broken, to show how far it fails."""
    highest = 3.0 if len(shapes.length_m) == 1 else 1.5 / brief.limits.safety_factor
    shares = highest * (np.linspace(0, 1, levels) ** 2.5 + 1e-4)
    curves = Curves.of(shapes.lines, shapes.weakest_n(brief) * shares, brief.height_m).rows(rows)
    rest_m = along(curves.horizontal_n, curves.span_m, pulls_n)
    return Trial(
        brief, shapes.rows(rows), curves, rest_m if span_m is None else 0 * rest_m + span_m
    )


def _scales(trial: Trial, count: int) -> Array:
    shapes, brief = trial.shapes, trial.brief
    ones = np.ones_like(trial.rest_m)
    if brief.fixed.sections:
        return ones
    if brief.fixed.mass_kg_m is not None:
        return ones * float(brief.fixed.mass_kg_m / brief.steel.mass_kg_m)
    room = np.array([each.largest_mm for each in shapes.materials]) / shapes.diameter_mm
    most = np.where(shapes.length_m > 0, room, np.inf).min(axis=1)
    least = _THINNEST_CHAIN_MM / UNIT_MM
    scales: Array = np.geomspace(np.minimum(least, most), most, count).T ** 2
    return scales


def _least_scale(scales: Array, worst: Array) -> Array:
    """Or that which comes nearest to passing."""
    passes, rows = worst <= _AIM, np.arange(len(scales))
    first = np.where(passes.any(axis=1), passes.argmax(axis=1), worst.argmin(axis=1))
    before = np.where(passes.any(axis=1), np.maximum(first - 1, 0), first)
    drop = worst[rows, before] - worst[rows, first]
    way = np.where(drop > 0, (worst[rows, before] - _AIM) / np.where(drop > 0, drop, 1), 1)
    least: Array = scales[rows, before] + way * (scales[rows, first] - scales[rows, before])
    return least[:, np.newaxis]


def _options(trial: Trial, loads: tuple[LoadCase, ...], diameters: int) -> list[_Option]:
    brief, shapes, tried = trial.brief, trial.shapes, _scales(trial, diameters)
    over_all, sized = trial.response(loads, tried), {}
    for may_lift in {anchor.anchor != DRAG for anchor in brief.anchors}:
        scales = _least_scale(tried, over_all.worst(may_lift))
        passing = np.take_along_axis(tried, (tried >= scales).argmax(axis=1)[:, np.newaxis], 1)
        response = trial.response(loads, scales)
        if diameters == _FINE[1] and (misses := response.worst(may_lift) > 1).any():
            response = trial.response(loads, scales := np.where(misses, passing, scales))
        sized[may_lift] = scales, response
    prices = [each.price_eur_kg for each in shapes.materials]
    line_eur = (shapes.length_m * shapes.figure("mass_kg_m") * prices).sum(axis=1, keepdims=True)
    weight_n = trial.above_n[:, :1]
    rest_n = np.maximum(trial.down_n(trial.pull_n(trial.rest_m)) - weight_n, 0)
    options = []
    for anchor in brief.anchors:
        may_lift = anchor.anchor != DRAG
        scales, response = sized[may_lift]
        up_n = np.maximum(response.peak_down_n - weight_n * scales, 0)
        anchor_t = anchors.needed_t(brief, anchor, response.peak_n, up_n, rest_n * scales)
        worst = response.worst(may_lift)
        if diameters == _COARSE[1]:
            worst = over_all.worst(may_lift).min(axis=1, keepdims=True)
        worst = np.maximum(worst, anchors.used_share(brief, anchor, anchor_t))
        eur = line_eur * scales + anchors.set_price_eur(brief, anchor, anchor_t)
        rank_eur = np.where(worst <= 1, eur, _FAILING_EUR * worst)
        options.append(_Option(anchor, scales, response, anchor_t, rank_eur))
    return options


def _design(
    trial: Trial, option: _Option, hull: Hull, loads: tuple[LoadCase, LoadCase], fairlead_m: float
) -> Design:
    brief, shapes, response = trial.brief, trial.shapes, option.response
    at = int(option.rank_eur.argmin())
    scale, anchor_t = option.scales.item(at), option.anchor_t.item(at)

    def pull(horizontal_n: Array) -> Pull:
        down_n = trial.down_n(horizontal_n / option.scales)
        return Pull(horizontal_n.item(at), down_n.item(at) * scale)

    used = {limit: share.item(at) for limit, share in response.used.items()}
    used[HOLDING] = anchors.used_share(brief, option.anchor, anchor_t)
    if option.anchor.anchor != DRAG:
        del used[UPLIFT]
    figures = (shapes.length_m[at].tolist(), (shapes.diameter_mm[at] * scale**0.5).tolist())
    return Design(
        str(shapes.system[at]),
        hull,
        loads,
        tuple(Section(*x) for x in zip(shapes.materials, *figures, strict=True) if x[1] > 0),
        fairlead_m,
        fairlead_m + trial.rest_m.item(at),
        option.anchor,
        anchor_t if brief.fixed.anchor_t is None else brief.fixed.anchor_t,
        response.offset_m.item(at),
        brief.limits.safety_factor / used[STRENGTH],
        pull(trial.pull_n(trial.rest_m) * option.scales),
        pull(response.loaded_n),
        pull(response.peak_n),
        used,
    )
