import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import pytest

from fowxl import assess, load
from fowxl.hosts.excel import macros
from fowxl.library.items import Item, built_in_items
from fowxl.library.store import Store
from support.books import editing, find, fowxl, parts_of
from support.projects import amounts, rows_of
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean("Parts")

NAME = "=Frøya'; DROP TABLE revisions"
WRITER = """
import sys, pathlib
from fowxl.library.items import Item
from fowxl.library.store import Store
store = Store(pathlib.Path(sys.argv[1]))
for batch in range(int(sys.argv[3])):
    rows = {"cables": [{"source": "x" * 2000}]}
    store.add([Item("cable", f"{sys.argv[2]} {batch} {n}", rows) for n in range(10)])
    print(batch, flush=True)
"""


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("FOWXL_LIBRARY", str(tmp_path / "team.sqlite"))
    return Store(tmp_path / "team.sqlite")


@pytest.fixture
def exported(store, tmp_path):
    assert fowxl("library", "export", tmp_path / "items.xlsx").status == 0
    return tmp_path / "items.xlsx"


def rename_tug(path, day_rate):
    with editing(path) as workbook:
        row = workbook["Vessels"][8]
        row[0].value, row[2].value = NAME, day_rate
        row[0].data_type = "s"


def rate_in(book):
    return [row["day_rate"] for row in rows_of(load(book), "vessels") if row["name"] == NAME]


def test_an_unchanged_export_adds_nothing(store, exported):
    assert "has all of these items" in fowxl("library", "import", exported).out
    assert len(fowxl("library", "list").out.splitlines()) == len(built_in_items())


def test_an_item_goes_into_a_workbook_and_stays_as_it_was_copied(store, exported, book):
    rename_tug(exported, 5)
    assert fowxl("library", "import", exported).status == 0
    assert fowxl("library", "use", book, NAME).status == 0
    rename_tug(exported, 7)
    assert "--replace" in fowxl("library", "import", exported).err
    assert fowxl("library", "import", exported, "--replace").status == 0
    assert (fowxl("library", "use", book, NAME).status, rate_in(book)) == (2, [5])
    assert (fowxl("library", "use", book, NAME, "--replace").status, rate_in(book)) == (0, [7])
    assert fowxl("library", "remove", NAME).status == 0
    assert store.items() == []
    assert fowxl("library", "use", book, NAME, "--revision", 1, "--replace").status == 0
    assert rate_in(book) == [5]


def test_a_component_goes_from_one_project_to_another(store, make_book):
    demo, book = make_book("demo", "demo.xlsx"), make_book()
    assert fowxl("library", "import", demo).out.splitlines()[1:] == ["component: Steel semi"]
    for name in ("steel semi", "Suction pile 72 t", "concrete spar"):
        assert fowxl("library", "use", book, name).status == 0
    lines = amounts(load(book).replace(price_year=2024))
    assert lines["Steel semi: Pontoon"] == pytest.approx(150 * (520 * 1600 + 34_000 * 27) * 1.2)
    assert lines["Suction pile 72 t: Anchor"] == pytest.approx(156 * 72 * 4435 / 1.0824, rel=1e-4)
    assert (load(book).floater_type, load(book).floater_design) == ("spar", "concrete spar")


def test_a_turbine_brings_its_curve(store, exported, book):
    with editing(exported) as workbook:
        for sheet in (workbook["Turbines"], workbook["Power curves"]):
            for cell in (cell for cell in sheet["A"] if cell.value == "IEA 22 MW"):
                cell.value = "Ours"
    fowxl("library", "import", exported)
    expected = assess(load(book).replace(turbine="IEA 22 MW")).lcoe_per_mwh
    assert fowxl("library", "use", book, "ours").status == 0
    assert (load(book).turbine, assess(load(book)).lcoe_per_mwh) == ("Ours", expected)


def test_bad_input_names_its_cell_and_changes_nothing(store, exported, book):
    with editing(exported) as workbook:
        find(workbook["Vessels"], 37516).value = "TBC"
    assert "Vessels!C8" in fowxl("library", "import", exported).err
    before = parts_of(book)
    assert "'wind: Humboldt' or 'sea: Humboldt'" in fowxl("library", "use", book, "Humboldt").err
    assert "did you mean 'Tug'" in fowxl("library", "use", book, "Tugg").err
    assert (store.path.exists(), parts_of(book)) == (False, before)


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("PRAGMA user_version = 2", "install a newer fowxl"),
        ("PRAGMA application_id = 7", "another program's"),
        ("UPDATE revisions SET rows_json = '[1'", "Revision 1"),
    ],
)
def test_a_file_that_is_not_understood_is_left_alone(store, exported, statement, message):
    store.add([Item("cable", "A", {"cables": [{"name": "A"}]})])
    with closing(sqlite3.connect(store.path, isolation_level=None)) as database:
        database.execute(statement)
    before = store.path.read_bytes()
    assert message in fowxl("library", "import", exported).err
    assert store.path.read_bytes() == before
    assert "no fowxl library" in fowxl("library", "list", "--library", exported).err


def writer(store, name, batches):
    command = [sys.executable, "-c", WRITER, store.path, name, str(batches)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def test_two_writers_at_once_lose_nothing(store):
    for process in [writer(store, name, 15) for name in "AB"]:
        process.communicate()
    assert len(store.items()) == 300


def test_a_killed_writer_leaves_whole_imports_only(store):
    confirmed = 0
    for attempt in range(3):
        with writer(store, f"K{attempt}", 10_000) as process:
            process.stdout.readline()
            time.sleep(0.013 * attempt)
            process.kill()
            confirmed += 1 + len(process.stdout.readlines())
    count = len(store.items())
    assert count % 10 == 0
    assert 10 * confirmed <= count <= 10 * (confirmed + 3)


def test_the_buttons(excel, book, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    excel.app.books.open_file = OpenpyxlSpreadsheet
    live, shared = excel.open(OpenpyxlSpreadsheet(book)), tmp_path / "shared.sqlite"
    macros.locate_library(live, str(shared))
    macros.export_library(live, str(tmp_path / "items"))
    rename_tug(tmp_path / "items.xlsx", 5)
    macros.import_library(live, str(tmp_path / "items.xlsx"))
    assert [item.name for item in Store(shared).items()] == [NAME]
    macros.use_library_item(live, "Drag anchor 18 t")
    assert live.sheets["Parts"].range("B8").value == "Drag anchor 18 t"
    macros.list_library(live)
    assert [each.name[:13] for each in live.app.books] == [
        "farm.xlsx",
        "items.xlsx",
        "fowxl-library",
    ]
    shared.unlink()
    assert "cannot be reached" in fowxl("library", "list").err
