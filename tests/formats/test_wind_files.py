"""Each kind of file, with its right answer worked out by hand."""

import math
import random
import sys
from datetime import datetime, timedelta

import netCDF4
import numpy as np
import pytest

from fowxl import InputError, load
from fowxl.formats.options import ImportOptions
from fowxl.formats.recognition import imported
from support.books import answer, fowxl
from support.lean_books import FARM_SHEETS

pytestmark = pytest.mark.lean(*FARM_SHEETS)

MPH, KNOT = 0.44704, 1852 / 3600


@pytest.fixture
def read(tmp_path, project):
    def read(content, name="wind.csv", **options):
        if content is not None:
            (tmp_path / name).write_text(content, encoding="utf-8")
        return imported(tmp_path / name, project, ImportOptions(**options))

    return read


def wind(edits):
    """The mean speed, its height, and the commonest direction."""
    rows = edits.replacing["wind_frequencies"]
    mean_m_s = np.average([x["speed_m_s"] for x in rows], weights=[x["frequency"] for x in rows])
    commonest = max(rows, key=lambda row: row["frequency"])["direction_deg"]
    return pytest.approx(mean_m_s, rel=1e-4), edits.answers.get("wind_height_m"), commonest


def series(heading, *cells):
    return heading + "".join(f"\n2020-01-01 0{at}:00,{each}" for at, each in enumerate(cells))


NRG = (
    "Units\tEnglish\nChannel #\t1\nHeight\t200\nUnits\tmph\nChannel #\t7\nHeight\t190\nUnits\tdeg\n"
    "Date & Time Stamp\tCH1Avg\tCH1SD\tCH1Max\tCH7Avg\tCH7SD\n"
    "1/31/2020 00:00\t20\t2\t29\t90\t5\n1/31/2020 00:10\t10\t1\t19\t92\t4\n"
)
CAMPBELL = 'TOA5,mast\nTIMESTAMP,WS_Avg,WS_Max,WindDir\nTS,"Kilometers/Hour",,\n"",Avg,Max,WVc'
SAM = "7,a,2019,40\nnote\nSpeed,Direction,Pressure\nm/s,degrees,atm\n80,80,2\n6,90,1\n8,90,1"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (NRG, (15 * MPH, 60.96, 90)),
        (series(CAMPBELL, "36,50,180", "18,30,180"), (7.5, None, 180)),
        (SAM, (7, 80, 90)),
        (series("latitude,longitude\n58,2\ntime,wind_speed_80m (km/h)", 36, 18), (7.5, 80, 0)),
        ("Lat=58 Lon=2 Height=90\nYYYYMMDD HHMM M(m/s) D(deg)\n20200101 0100 8 60", (8, 90, 60)),
        (series("time,Speed 80 m,Speed 80 m TI,Nacelle dir,Vane", "8,0.1,0,90"), (8, 80, 90)),
        (series("Wind speeds in knots\nHeight: 90 m\ntime,speed", 10, 20), (15 * KNOT, 90, 0)),
        (series("time,speed,dir\nHeight (ft),100,100", "8,30", "9,30"), (8.5, 30.48, 30)),
        (series("Date/Time,Spd80mN,Spd80mS,Dir78m", "8,8.2,60", ",9,60"), (8.55, 80, 60)),
        (series("time,ws_120,wind direction (towards)", "8,90"), (8, 120, 270)),
        (series("#dd;wind_to_direction;degree\ntime,ff,dd", "8,90"), (8, None, 270)),
        (series("valid_time,v100,u100", "0,-4", "0,(6)", "0,8-"), (6, 100, 90)),
        (series("time,wind speed [cm/s],current speed", "800,30"), (8, None, 0)),
        ("ws,wd,weights\n4,17,3\n12,100,1\n20,260,0", (6, None, 30)),
        ("time,height,wind_speed\n1,50,7\n1,140,9\n2,50,8\n2,140,11", (10, 140, 0)),
    ],
)
def test_units_and_heights_count_wherever_the_file_states_them(read, content, expected):
    assert wind(read(content)) == expected


def test_two_heights_give_the_shear(read):
    edits = read(series("time,ws 10m,ws 40m,ws 160m,wd 10m,wd 160m", "1,8,10,0,180"))
    assert wind(edits) == (10, 160, 180)
    assert edits.answers["shear_exponent"] == pytest.approx(math.log(1.25, 4), abs=1e-4)


def test_each_month_weighs_its_share_of_a_year(read):
    days = [datetime(2020, 12, 1) + timedelta(day) for day in range(365 + 62)]
    rows = (f"{day:%d/%m/%Y},{14 if day.month in (12, 1) else 8},90" for day in days)
    edits = read("\n".join(["date,ws,wd", *rows]))
    assert wind(edits) == (8 + 6 * 62 / 365.25, None, 90)
    assert "cover 1 of a year's 12 months" in " ".join(read(series("time,ws", 7, 8)).notes)


def test_a_failed_vane_loses_no_speeds(read):
    assert wind(read(series("time,ws,wd", "15,", "15,999", "7,90", "7,90"))) == (11, None, 90)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("cable,burial speed\nA,8\nB,6", "found no column"),
        (series("time,speed [m/s]\n,mph", 8), "both m/s and mph"),
        (series("time,speed\n,yd/s", 8), "does not know the unit"),
        ("time,ws\n" + "\n".join(f"{n},{20 + n}" for n in range(12)), "too much for a mean wind"),
        ("time,ws,wd\n" + "\n".join(f"{n},{n},{n / 3}" for n in range(12)), "not be in degrees"),
        ("ws,wd,p\n4,17,.5\n12,100,.3\n9,20,.2", "as weights do"),
        (series("time,latitude,u10,v10", "58,1,1", "58.25,1,1"), "one place"),
        (series("time,ws 80m A,ws 80m B", "8,4"), "--speed-column 2"),
        (series("time,Hs", 2), "no wind"),
        ("Boat,Speed (knots)\nTug,12\nBarge,6", "nothing shows that"),
        (series("time,speed,heading,lat,lon", "9,80,58,2", "9,85,58.001,2"), "nothing shows that"),
        (series("ADCP 2\ntime,speed (m/s),direction", "0.4,80"), "nothing shows that"),
    ],
)
def test_what_is_ambiguous_is_refused_with_advice(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_column_may_be_chosen_by_its_number(read):
    assert wind(read(series("time,ws,ws", "8,4"), speed_column="3")) == (4, None, 0)


def test_a_hindcast_brings_its_total_sea_and_its_wind(read):
    rows = "".join(f"\n1999 2 1 {hour} 6 8 270. 0.5 2.5" for hour in (0, 3))
    edits = read("   SWELL  TOTAL SEA\nYEAR M D H W10 W100 D100 HS HS" + rows, "point.txt")
    (month,) = edits.replacing["sea_hours"]
    assert wind(edits) == (8, 100, 270)
    assert (month["month"], month["waves"][:7], month["winds"][:3]) == (
        "February",
        "2.5 2.5",
        "6 6",
    )


def test_a_buoy_without_a_height_brings_only_its_sea(read):
    text = "#YY MM DD hh mm WDIR WSPD GST WVHT\n#yr mo dy hr mn degT m/s m/s m\n"
    text += "2020 01 01 00 50 270 7.0 9.0 1.50\n2020 01 01 01 50 999 99.0 99.0 99.00"
    assert list(read(text, "41001h2020.txt").replacing) == ["sea_hours"]
    assert wind(read(text, "41001h2020.txt", height_m=4)) == (7, 4, 270)


def test_an_atlas_gives_its_water_class_around_the_hub(read):
    land, water = "60 40\n5 5\n2 2\n6 6\n2 2\n", "70 30\n9 9\n2 2\n10 10\n2 2\n"
    edits = read(f"Point\n2 2 2\n0.03 0\n100 200\n{land}{water}", "a.lib")
    rows = [tuple(row.values()) for row in edits.replacing["wind_sectors"]]
    assert (rows, edits.answers["wind_height_m"]) == ([(0, 70, 10, 2), (180, 30, 10, 2)], 200)
    assert edits.answers["shear_exponent"] == pytest.approx(math.log2(10 / 9), abs=1e-4)


@pytest.mark.parametrize(("stamp", "mark"), [("%Y-%m-%d %H:%M", ","), ("%d.%m.%Y %H:%M", ";")])
def test_a_long_series_is_read_like_a_short_one(read, stamp, mark):
    dice, heading = random.Random(1), mark.join(("time", "speed 100 m [knots]", "direction"))
    times = [datetime(2021, 1, 1) + timedelta(minutes=8 * n) for n in range(65_700)]
    speeds = [round(dice.uniform(0, 40), 2) for _ in times]
    rows = [
        f"{t:{stamp}}{mark}{str(v).replace('.', '.,'[mark == ';'])}{mark}240"
        for t, v in zip(times, speeds, strict=True)
    ]
    edits = read("\n".join(["Mast 1", heading, *rows[:40_000], heading, "", *rows[40_000:]]))
    assert wind(edits) == (np.mean(speeds) * KNOT, 100, 240)
    assert "65,700 records" in edits.notes[1] and "2021-01-01 to 2021-12-31" in edits.notes[2]


def test_netcdf_gives_the_nearest_place(read, tmp_path, monkeypatch):
    with netCDF4.Dataset(tmp_path / "era5.nc", "w") as file:
        for name, values in (("valid_time", [0, 1]), ("latitude", [58.25, 58]), ("longitude", [2])):
            file.createDimension(name, len(values))
            file.createVariable(name, "f8", name)[:] = values
        file["valid_time"].units = "hours since 2020-06-01"
        for name, values in (("u100", [[9, 3], [9, 3]]), ("v100", [[0, 4], [0, 4]])):
            variable = file.createVariable(name, "f4", ("valid_time", "latitude", "longitude"))
            variable[:], variable.units = np.reshape(values, (2, 2, 1)), "m s**-1"
    assert wind(read(None, "era5.nc", at_deg=(58.05, 2))) == (5, 100, 210)
    with pytest.raises(InputError, match="--at"):
        read(None, "era5.nc")
    monkeypatch.setitem(sys.modules, "netCDF4", None)
    with pytest.raises(InputError, match=r"fowxl\[netcdf\]"):
        read(None, "era5.nc")


def test_an_import_says_what_it_changed_or_why_it_did_not(book, tmp_path):
    (file := tmp_path / "a.csv").write_text(series("time,ws 100m,Hs", "8,1", "11,2"))
    (draft := book.with_name(".fowxl-0123456789ab.tmp")).write_bytes(b"left by a killed run")
    run = fowxl("import", book, file)
    assert "The LCOE goes from" in run.out and "ten days of readings" in run.out
    assert (load(book).wind_height_m, draft.exists()) == (100, False)
    run = fowxl("import", answer(book, capacity_factor=0.5), file, "--replace")
    assert "unchanged. The gross energy follows the capacity factor" in run.out


def test_a_table_of_sectors_takes_tenths_and_refuses_two_units(read):
    sectors = "direction,frequency,Weibull A ({}),Weibull k\n0,0.5,90,2\n180,0.5,110,2"
    rows = read(sectors.format("0.1 m/s")).replacing["wind_sectors"]
    assert [row["scale_m_s"] for row in rows] == pytest.approx([9, 11])
    with pytest.raises(InputError, match="names both"):
        read(sectors.format("m/s or knots"))
