"""The layout, the lease area and the cables, written as GeoJSON or as a windIO plant."""

import json
from typing import Any

import numpy as np

from fowxl.core.problems import InputError
from fowxl.formats.plans.plan import DEGREES
from fowxl.model.energy.layout import Turbine, layout_frame, placed_turbines, places_m
from fowxl.model.energy.power_curve import power_curve
from fowxl.model.energy.tables import TurbineType
from fowxl.model.grid.design.automatic import designed_network
from fowxl.model.grid.design.entered import entered_network, is_entered
from fowxl.model.grid.network import TURBINE, Network, with_lengths
from fowxl.model.grid.tables import COMPENSATION, ONSHORE
from fowxl.model.project import Project
from fowxl.model.site.coordinates import Frame
from fowxl.model.site.lease_area import outlines
from fowxl.model.site.tables import BOUNDARY, EXCLUSION

SUFFIXES = (".geojson", ".yaml", ".yml")


def _farm(project: Project) -> tuple[tuple[Turbine, ...], Network]:
    inputs = project.inputs()
    turbines = placed_turbines(inputs)
    network = (entered_network if is_entered(inputs) else designed_network)(inputs, turbines)
    return turbines, with_lengths(inputs, network)


def _in_degrees(
    project: Project, points: Any, at_deg: tuple[float, float] | None
) -> list[list[float]]:
    frame, points = layout_frame(project.inputs()), np.array(points)
    if frame.system != DEGREES:
        if at_deg is None:
            raise InputError(
                "GeoJSON needs degrees, and the layout has none. Say where its middle lies, with "
                "--at LATITUDE,LONGITUDE."
            )
        turbines = placed_turbines(project.inputs())
        points = points - places_m(turbines).mean()
        frame = Frame(DEGREES, np.array([at_deg[1]]), np.array([at_deg[0]]))
    degrees: list[list[float]] = np.column_stack(frame.from_metres(points)).round(8).tolist()
    return degrees


def geojson(project: Project, at_deg: tuple[float, float] | None) -> bytes:
    (turbines, network), inputs, features = _farm(project), project.inputs(), []
    placed = [x for x in network.nodes if x.x_m is not None and x.y_m is not None]
    degrees = _in_degrees(project, [x.place_m or 0j for x in placed], at_deg)
    places = dict(zip((node.name for node in placed), degrees, strict=True))
    models = {
        each.name: {"model": each.model, "hub_height_m": each.hub_height_m} for each in turbines
    }

    def add(shape: str, coordinates: Any, **properties: Any) -> None:
        geometry = {"type": shape, "coordinates": coordinates}
        features.append({"type": "Feature", "properties": properties, "geometry": geometry})

    for node in placed:
        kind = node.kind if node.kind in (TURBINE, ONSHORE, COMPENSATION) else "substation"
        add("Point", places[node.name], name=node.name, kind=kind, **models.get(node.name, {}))
    for link in (each for each in network.links if {each.start, each.end} <= places.keys()):
        facts = {
            "cable": link.cable.name,
            "circuits": link.circuits,
            "length_km": round(link.length_km, 3),
        }
        bends = _in_degrees(project, link.bends, at_deg) if link.bends else []
        route = [places[link.start], *bends, places[link.end]]
        add("LineString", route, name=link.name, kind="cable", **facts)
    for outline in outlines(inputs, layout_frame(inputs)):
        ring = _in_degrees(project, [*outline.corners_m, outline.corners_m[0]], at_deg)
        add("Polygon", [ring], name=outline.name, kind=outline.kind)
    collection = {"type": "FeatureCollection", "name": project.project_name, "features": features}
    return json.dumps(collection, ensure_ascii=False).encode()


def _turbine(project: Project, turbine: Turbine) -> dict[str, Any]:
    inputs = project.inputs()
    curve = power_curve(inputs, turbine.model)
    is_mechanical = inputs.chosen(TurbineType.power_is, turbine.model) == "mechanical"
    w_per_kw = 1000 * (1 - project.turbine_electrical_loss * is_mechanical)
    speeds = curve.speeds_m_s
    performance = {
        "rated_power": turbine.rating_mw * 1e6,
        "power_curve": {
            "power_values": [kw * w_per_kw for kw in curve.powers_kw],
            "power_wind_speeds": [*speeds],
        },
        "Ct_curve": {"Ct_values": [*curve.thrust_coefficients], "Ct_wind_speeds": [*speeds]},
    }
    sizes = {"hub_height": turbine.hub_height_m, "rotor_diameter": turbine.rotor_diameter_m}
    return {"name": turbine.model, **sizes, "performance": performance}


def windio_plant(project: Project) -> bytes:
    """In metres east and north, as the By turbine sheet shows them."""
    import yaml

    (turbines, network), inputs = _farm(project), project.inputs()
    numbers = {each.name: at for at, each in enumerate(turbines)}
    links = [x for x in network.links if x.start in numbers or x.end in numbers]
    ends = {name for link in links for name in (link.start, link.end)}
    hubs = [x for x in network.nodes if x.name in ends and x.name not in numbers]
    numbers |= {each.name: -at for at, each in enumerate(hubs, start=1)}
    cables, models = {x.cable.name: x.cable for x in links}, {x.model: x for x in turbines}

    def coordinates(points: Any) -> dict[str, list[float]]:
        return {"x": [round(x.real, 3) for x in points], "y": [round(x.imag, 3) for x in points]}

    layout = {
        "coordinates": coordinates(places_m(turbines).tolist()),
        "turbine_identifiers": [each.name for each in turbines],
        "turbine_types": [list(models).index(each.model) for each in turbines],
    }
    farm = {
        "name": project.project_name,
        "layouts": [layout],
        "turbine_types": {at: _turbine(project, x) for at, x in enumerate(models.values())},
        "electrical_substations": [
            {"electrical_substation": {"coordinates": coordinates([x.place_m or 0j])}} for x in hubs
        ],
        "electrical_collection_array": {
            "edges": [
                [numbers[x.start], numbers[x.end], list(cables).index(x.cable.name)] for x in links
            ],
            "cables": {
                "cable_type": list(range(len(cables))),
                "cross_section": [x.section_mm2 for x in cables.values()],
                "capacity": [x.rating_a for x in cables.values()],
                "cost": [x.price_eur_m for x in cables.values()],
            },
        },
    }
    site: dict[str, Any] = {"name": project.project_name}
    areas = outlines(inputs, layout_frame(inputs))
    for key, kind in (("boundaries", BOUNDARY), ("exclusions", EXCLUSION)):
        if rings := [coordinates(x.corners_m.tolist()) for x in areas if x.kind == kind]:
            site[key] = {"polygons": rings}
    plant = {"name": project.project_name, "site": site, "wind_farm": farm}
    text: str = yaml.safe_dump(plant, default_flow_style=None, sort_keys=False, allow_unicode=True)
    return text.encode()
