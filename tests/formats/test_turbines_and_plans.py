import json
import math

import numpy as np
import pytest
from pyproj import Geod

from fowxl import InputError, assess, load
from fowxl.formats.options import ImportOptions
from fowxl.formats.recognition import imported
from fowxl.model.energy.layout import placed_turbines
from fowxl.model.site.coordinates import Frame
from fowxl.workbook.write.edits import edited
from support.books import answer, editing, fowxl
from support.lean_books import FARM_SHEETS
from support.projects import rows_of

pytestmark = pytest.mark.lean(*FARM_SHEETS)

CURVE = ((4, 400, 0.8), (8, 4000, 0.78), (12, 10_000, 0.5), (25, 10_000, 0.05))
WTG = (
    '<WindTurbineGenerator Description="Ten" RotorDiameter="190"><SuggestedHeights><Height>125'
    '</Height></SuggestedHeights><PerformanceTable AirDensity="1.1"/>'
    '<PerformanceTable AirDensity="1.225">'
    + "".join(
        f'<DataPoint WindSpeed="{v}" PowerOutput="{p}e3" ThrustCoEfficient="{c}"/>'
        for v, p, c in CURVE
    )
    + "</PerformanceTable></WindTurbineGenerator>"
)
SPEEDS, POWERS, THRUSTS = map(list, zip(*CURVE, strict=True))
SIZES = "hub_height: 125, rotor_diameter: 190"
COLUMNS = f"wind_speed: {SPEEDS}, power: {POWERS}, thrust_coefficient: {THRUSTS}"
FLORIS = f"{{turbine_type: Ten, {SIZES}, power_thrust_table: {{{COLUMNS}}}}}"
THRUST = f"Ct_curve: {{Ct_wind_speeds: {SPEEDS}, Ct_values: {THRUSTS}}}"
POWER = f"power_wind_speeds: {SPEEDS}, power_values: {[1000 * x for x in POWERS]}"
WINDIO = f"{{name: Ten, {SIZES}, performance: {{{THRUST}, power_curve: {{{POWER}}}}}}}"
TABLE = (
    "Rotor diameter;190\nHub height;125\nCp;Ct (%);Thrust (kN);Power (MW);Wind speed\n"
    + "".join(f"0.4;{100 * c};900;{p / 1000};{v}\n" for v, p, c in CURVE)
)


@pytest.fixture
def read(tmp_path, project):
    def read(name, content, into=project, **options):
        (tmp_path / name).write_text(content, encoding="utf-8")
        return edited(into, imported(tmp_path / name, into, ImportOptions(**options)))

    return read


def curve_of(project):
    rows = [row for row in rows_of(project, "power_curves") if row["turbine"] == project.turbine]
    return tuple((row["speed_m_s"], row["power_kw"], row["ct"]) for row in rows)


@pytest.mark.parametrize(
    ("name", "content"), [("a.wtg", WTG), ("a.yaml", FLORIS), ("a.yml", WINDIO), ("Ten.csv", TABLE)]
)
def test_a_turbine_is_the_same_from_each_format(read, name, content):
    farm = read(name, content)
    sizes = farm.turbine, farm.turbine_rating_mw, farm.rotor_diameter_m, farm.hub_height_m
    assert (sizes, curve_of(farm)) == (("Ten", 10, 190, 125), CURVE)


def test_power_coefficients_stop_at_the_rating(read):
    curve = "rated_power: 10e6, Cp_curve: {Cp_wind_speeds: [4, 25], Cp_values: [0.45, 0.45]}"
    farm = read("a.yaml", f"{{name: Ten, {SIZES}, performance: {{{THRUST}, {curve}}}}}")
    powers_kw = {speed: kw for speed, kw, _ in curve_of(farm)}
    assert powers_kw[8] == pytest.approx(0.45 * 1.225 / 2 * math.pi * 95**2 * 8**3 / 1000, abs=0.01)
    assert max(powers_kw.values()) == 10_000


def test_a_revised_turbine_replaces_its_curve_when_asked(book, tmp_path):
    (file := tmp_path / "a.yaml").write_text(FLORIS)
    assert [fowxl("import", book, file).status for _ in range(2)] == [0, 0]
    file.write_text(FLORIS.replace("4000", "4200"))
    assert "--replace" in fowxl("import", book, file).err
    assert fowxl("import", book, file, "--replace").status == 0
    assert [kw for _, kw, _ in curve_of(load(book))] == [400, 4200, 10_000, 10_000]


def test_slips_in_a_pasted_curve_and_layout_name_their_cells(book, read):
    with editing(book) as workbook:
        for row in workbook["Curves"].iter_rows():
            if row[0].value == "IEA 15 MW":
                row[3].value = min(row[3].value, 0.48)
                for cell in row if row[1].value > 12 else ():
                    cell.value = None
    swapped = [{"x": 58.0, "y": 2.0}, {"x": 58.02, "y": 2.0}]
    farm = load(book).replace(layout=swapped, coordinates="degrees", samples=0)
    warnings = "\n".join(assess(farm).warnings)
    assert "Curves!D" in warnings and "looks like the power coefficient" in warnings
    assert "Curves!B" in warnings and "up to cut-out" in warnings and "swapped" in warnings
    with pytest.raises(InputError, match="ends at 12 m/s"):
        read("a.csv", "speed,power\n4,400\n8,4000\n12,10000")


def feature(shape, coordinates, **properties):
    geometry = {"type": shape, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


POINTS = [feature("Point", [-8.5, 41.5], name="A"), feature("Point", [-8.475, 41.51], name="B")]
KML = '<kml xmlns="http://www.opengis.net/kml/2.2">{}</kml>'.format(
    "".join(
        f"<Placemark><Point><coordinates>{x},0</coordinates></Point></Placemark>"
        for x in ("-8.5,41.5", "-8.475,41.51")
    )
)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", "Latitude,Longitude,burial speed\n41.5,-8.5,8\n41.51,-8.475,6"),
        ("a.csv", "id;lon;lat\nA;8°30'W;41°30'N\nB;W 8° 28,5';41°30'36\"N"),
        ("a.csv", "lat deg,lat min,lon deg,lon min\n41,30,-8,30\n41,30.6,-8,28.5"),
        ("a.geojson", json.dumps({"type": "FeatureCollection", "features": POINTS})),
        ("a.kml", KML),
    ],
)
def test_positions_lie_as_far_apart_as_on_the_ellipsoid(read, name, content):
    one, other = placed_turbines(read(name, content).inputs())
    bearing_deg, _, apart_m = Geod(ellps="WGS84").inv(-8.5, 41.5, -8.475, 41.51)
    east_m, north_m = other.x_m - one.x_m, other.y_m - one.y_m
    assert math.hypot(east_m, north_m) == pytest.approx(apart_m, abs=0.01)
    assert math.degrees(math.atan2(east_m, north_m)) == pytest.approx(bearing_deg, abs=0.02)


@pytest.mark.parametrize(
    ("system", "x", "y"), [("UTM south", 4e5, 7e6), ("longitude and latitude", 179.9, 60)]
)
def test_a_frame_finds_its_way_back(system, x, y):
    frame, points = Frame(system, np.array([x]), np.array([y])), np.array([30_000 - 20_000j, 5j])
    assert frame.to_metres(*frame.from_metres(points)) == pytest.approx(points, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", "x,y\n58,2\n58.02,2", "Head them 'longitude'"),
        ("a.csv", "lon,lat\n35°N,129°E\n36°N,129°E", "wrong column"),
        ("a.csv", "lon,lat\n35,129\n35.1,129", "swap"),
        ("a.kml", '<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', "document type"),
        ("a.geojson", '{"type": "Point", "coordinates": [500000, 6e6]}', "WGS 84"),
    ],
)
def test_doubtful_positions_are_refused(read, name, content, message):
    with pytest.raises(InputError, match=message):
        read(name, content)


def test_a_turbine_outside_the_lease_is_named(read):
    farm = read("layout.csv", "name,x,y\nIn,1000,1000\nOut,9000,1000")
    farm = read("lease.csv", "x,y\n0,0\n5000,0\n5000,5000\n0,5000", farm)
    assert any("exclusion zone: Out." in each for each in assess(farm).warnings)
    with pytest.raises(InputError, match="Clear that sheet"):
        read("lease.csv", "lon,lat\n2,58\n3,58\n3,59", farm)


def test_a_plant_brings_its_farms_site_and_cables(read):
    def farm(name, y):
        hub = f"[{{electrical_substation: {{coordinates: {{x: [-1500], y: [{y}]}}}}}}]"
        return (
            f"{{name: {name}, turbine: {WINDIO}, electrical_substations: {hub}, "
            f"layouts: [{{coordinates: {{x: [0, 2000, 0], y: [{y}, {y}, {y + 2000}]}}}}], "
            "electrical_collection_array: {edges: [[-1, 0, 0], [0, 1, 0], [2, 0, 0]]}}"
        )

    seabed = "{coordinates: {x: [0, 0], y: [0, 9000]}, depth: [-100, -300]}"
    circle = "{circle: {center: {x: 0, y: 0}, radius: 20000}}"
    site = f"{{boundaries: {circle}, bathymetry: {seabed}}}"
    plant = f"{{site: {site}, wind_farm: [{farm('N', 8000)}, {farm('S', 0)}]}}"
    both, south = read("a.yaml", plant), read("a.yaml", plant, farm="s")
    assert [(x.turbine_count, x.water_depth_m) for x in (both, south)] == [(6, 200), (3, 100)]
    links = {(row["start"], row["end"]) for row in rows_of(both, "grid_links")}
    assert {("T04", "Substation 2"), ("T05", "T04"), ("T06", "T04"), ("T02", "T01")} < links
    assert assess(both.replace(samples=0)).warnings == []


@pytest.mark.parametrize("suffix", [".geojson", ".yaml"])
def test_an_exported_plan_comes_back_with_the_same_result(book, tmp_path, suffix):
    file, lcoe = (
        tmp_path / f"plan{suffix}",
        assess(load(answer(book, turbine_count=20))).lcoe_per_mwh,
    )
    assert fowxl("export", book, "--out", file, "--at", "58,2").status == 0
    assert fowxl("import", book, file, "--replace").status == 0
    assert len(rows_of(load(book), "grid_links")) == 21
    assert assess(load(book)).lcoe_per_mwh == pytest.approx(lcoe, rel=2e-3)
