"""The optimisers beside published results: `python benchmarks/design.py FOLDER [PART]...`.

FOLDER holds array_cables.json, layout_iea37.json and neighbours_and_tilt.json. The parts are
cables, iea37, demo, large and surroundings. No search starts from a published solution.
"""

import os

os.environ |= {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

import json
import sys
import time
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from measuring import report

import fowxl
from fowxl_udfs import FOW_ARRAY_CABLES, FOW_BEST_LAYOUT

TURNS_DEG, LAYOUT_SECONDS = (0, 37, 118), 118


def turned(rows: Any, degrees: float) -> list[list[float]]:
    points = np.array(rows) @ [1, 1j] * np.exp(1j * np.radians(degrees))
    return np.column_stack([points.real, points.imag]).tolist()


def cables(folder: Path) -> None:
    for case in json.loads((folder / "array_cables.json").read_text())["cases"]:
        for where, published in case["outputs"].items():
            given, shares, started = case["inputs"], [], time.process_time()
            for degrees in TURNS_DEG:
                nodes = (
                    turned(given[x], degrees) for x in ("turbines_m", f"{where}_substations_m")
                )
                length_m = sum(row[1] for row in FOW_ARRAY_CABLES(*nodes, given["capacity"]))
                shares.append(f"{length_m / published['hgs_radial']['length_m'] - 1:+.2%}")
            seconds = (time.process_time() - started) / len(TURNS_DEG)
            report(f"{case['name']}, {where}", f"{', '.join(shares)} in {seconds:.1f} s", "1 %")


def iea37_mwh(rows: Any, turbine: dict[str, float], wind: dict[str, Any]) -> float:
    """The case study's equations, written apart from fowxl's."""
    points, diameter_m, mwh = np.array(rows) @ [1, 1j], turbine["diameter_m"], 0.0
    for degrees, frequency, shares in zip(
        wind["directions_deg"], wind["frequencies"], wind["speed_shares"], strict=True
    ):
        offsets = (points[:, np.newaxis] - points) / (-1j * np.exp(-1j * np.radians(degrees)))
        sigma = 0.0324555 * np.maximum(offsets.real, 0) + diameter_m / 8**0.5
        centre = 1 - np.sqrt(1 - 8 / 9 / (8 * sigma**2 / diameter_m**2))
        deficits = centre * np.exp(-(offsets.imag**2) / (2 * sigma**2)) * (offsets.real > 1e-9)
        speeds = np.outer(1 - np.sqrt((deficits**2).sum(axis=1)), wind["speeds_m_s"])
        load = (speeds - turbine["cut_in_m_s"]) / (turbine["rated_m_s"] - turbine["cut_in_m_s"])
        mwh += 8760 * frequency * turbine["rated_mw"] * (np.clip(load, 0, 1) ** 3 @ shares).sum()
    return float(mwh)


def iea37(folder: Path) -> None:
    study = json.loads((folder / "layout_iea37.json").read_text())
    for case in (each for each in study["cases"] if "best_feasible" in each["outputs"]):
        given, published = case["inputs"], case["outputs"]
        turbine, wind = given["turbine"], study["winds"][given["wind"]]
        speeds = np.linspace(turbine["cut_in_m_s"], turbine["rated_m_s"], 200).tolist()
        curve = [
            [u, 1000 * turbine["rated_mw"] * (at / 199) ** 3, 8 / 9] for at, u in enumerate(speeds)
        ]
        curve.append([turbine["cut_out_m_s"], *curve[-1][1:]])
        cases = [
            [degrees, speed, frequency * share]
            for degrees, frequency, shares in zip(
                wind["directions_deg"], wind["frequencies"], wind["speed_shares"], strict=True
            )
            for speed, share in zip(wind["speeds_m_s"], shares, strict=True)
        ]
        rings = given.get("boundaries_m") or [
            [turned([[given["boundary_radius_m"], 0]], x)[0] for x in range(360)]
        ]
        boundary, started = (
            [row for ring in rings for row in (*ring, [None, None])],
            time.process_time(),
        )
        sizes = turbine["diameter_m"], given["least_spacing_m"]
        found = FOW_BEST_LAYOUT(
            given["baseline_m"], boundary, curve, cases, *sizes, "iea37", None, LAYOUT_SECONDS
        )
        seconds, mwh = time.process_time() - started, iea37_mwh(found, turbine, wind)
        area = shapely.union_all([shapely.make_valid(shapely.Polygon(each)) for each in rings])
        outside_m = area.distance(shapely.points(found)).max()
        nearest_m = min(np.hypot(*np.subtract(*pair)) for pair in combinations(found, 2))
        feasible, any_entry = (
            published["best_feasible"]["aep_mwh"],
            max(x["aep_mwh"] for x in published["entries"]),
        )
        figures = f"{mwh / feasible - 1:+.2%}; {mwh / any_entry - 1:+.2%} against any entry"
        report(
            case["name"],
            f"{figures}; {seconds:.0f} s, {outside_m:.2f} m outside, {nearest_m:.0f} m apart",
            "-1.5 %",
        )


def demo(_: Path) -> None:
    for seed in (1, 2, 3):
        demo_once(seed)


def demo_once(seed: int) -> None:
    """The layout with the most energy gets a minute of its own, and then 20 s for its cables."""
    start = fowxl.new("demo", samples=0, seed=seed)
    best = fowxl.optimise(start, progress=lambda share: None)
    results, was = fowxl.assess(best), fowxl.assess(start)
    points = np.array([[x.x_m, x.y_m] for x in was.outcome.placed.turbines])
    outline = (
        shapely.MultiPoint(points)
        .convex_hull.buffer(was.mooring_radius_m)
        .buffer(-results.mooring_radius_m)
    )
    farm = was.outcome.placed
    made, sectors = farm.production, farm.climate.sub_directions(2)
    wind = [
        [degrees, speed, share / len(sector)]
        for sector, shares in zip(sectors, made.probabilities.tolist(), strict=True)
        for degrees in sector
        for speed, share in zip(made.speeds_m_s.tolist(), shares, strict=True)
    ]
    curve = np.column_stack(
        [made.curve.speeds_m_s, made.curve.powers_kw, made.curve.thrust_coefficients]
    )
    sizes = start.rotor_diameter_m, 2 * results.mooring_radius_m
    # The function would give its remembered result for the very same seconds.
    found = FOW_BEST_LAYOUT(
        points, shapely.get_coordinates(outline), curve, wind, *sizes, None, None, 60 + seed / 1000
    )
    energetic = best.replace(
        layout=[{"x": x, "y": y} for x, y in found], grid_nodes=[], grid_links=[]
    )
    cabled = fowxl.optimise(energetic, layout="kept", seconds=20, progress=lambda share: None)
    quick = best.replace(grid_nodes=[], grid_links=[])
    for what, each in (
        ("The start", start),
        ("The most energy, with the quick grid", energetic),
        ("The most energy, with an optimised grid", cabled),
        ("Optimise, with the quick grid", quick),
        ("Optimise", best),
    ):
        own = fowxl.assess(each)
        report(
            f"Seed {seed}: {what}",
            f"{own.lcoe_per_mwh:.2f} EUR/MWh, wake loss {own.farm_wake_loss:.2%}",
        )


def large(_: Path) -> None:
    for count in (140, 220, 400):
        start, started = fowxl.new(turbine_count=count, samples=0), time.monotonic()
        best = fowxl.optimise(start, progress=lambda share: None)
        seconds = time.monotonic() - started
        before, after = (fowxl.assess(each).lcoe_per_mwh for each in (start, best))
        report(f"{count} turbines", f"{before:.2f} to {after:.2f} EUR/MWh in {seconds:.0f} s")


def surroundings(folder: Path) -> None:
    known = json.loads((folder / "neighbours_and_tilt.json").read_text())
    turbine, wind, case = known["turbine"], known["wind"], known["cases"][-1]
    columns = zip(*(turbine[x] for x in ("speeds_m_s", "power_kw", "ct")), strict=True)
    curve = [
        dict(zip(("speed_m_s", "power_kw", "ct"), x, strict=True), turbine="IEA 15 MW")
        for x in columns
    ]
    farm = fowxl.new(
        power_curves=curve, rotor_diameter_m=turbine["diameter_m"], wind_height_m=150, samples=0
    )
    one_wind = farm.replace(
        layout=[{"x": x, "y": y} for x, y in case["inputs"]["turbines_m"]],
        lease_area=[
            {"kind": "neighbour", "x": x, "y": y} for x, y in case["inputs"]["neighbours_m"]
        ],
        wind_frequencies=[{"direction_deg": 270, "speed_m_s": 9, "frequency": 1}],
        direction_step_deg=360,
    )
    for model, published in case["outputs"].items():
        kw = fowxl.assess(one_wind.replace(wake_model=model)).outcome.placed.production.net_kw.sum()
        report(f"Behind a neighbour, {model}", f"{kw / published['power_kw'] - 1:+.0e}")
    sectors = zip(wind["frequencies"], wind["weibull_a_m_s"], wind["weibull_k"], strict=True)
    rose = [
        {"direction_deg": 30 * at, "frequency": f, "scale_m_s": a, "shape": k}
        for at, (f, a, k) in enumerate(sectors)
    ]
    gwh = {name: each["aep_gwh"] for name, each in known["annual"].items()}
    losses = (1 - gwh[f"floris_floating{x}"] / gwh[f"floris_fixed{x}"] for x in ("_no_wakes", ""))
    own = fowxl.assess(farm.replace(wind_sectors=rose)).tilt_loss
    report("Tilt loss", f"{own:.2%}", "FLORIS: {:.2%} without wakes, {:.2%} with".format(*losses))


if __name__ == "__main__":
    for part in (cables, iea37, demo, large, surroundings):
        if part.__name__ in (sys.argv[2:] or [part.__name__]):
            part(Path(sys.argv[1]))
