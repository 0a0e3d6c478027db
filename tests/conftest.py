import gc
import os

import pytest
from hypothesis import settings

from fowxl import library
from fowxl.library.first_defaults import first_project
from fowxl.workbook.files import calculated_workbook
from support.lean_books import inputs_alone, without_print_titles
from support.remembering import made_once, remember_sheets, remember_workbooks
from support.spreadsheets import LibreOffice
from support.xlwings_engine import Excel

gc.set_threshold(2_000_000)
settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """What is loaded by now lasts, so the garbage collector need not go through it again."""
    gc.freeze()


def pytest_runtest_logfinish():
    """Nor through what outlasts a test, which is mostly caches."""
    gc.collect()
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs everything that the tests need, so a skip there hides a fault."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
    return report


@pytest.fixture(scope="session", autouse=True)
def shared_folder(tmp_path_factory):
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder
    with pytest.MonkeyPatch.context() as patch:
        remember_workbooks(patch, folder)
        remember_sheets(patch)
        yield folder


@pytest.fixture
def make_book(tmp_path, request, shared_folder):
    marker = request.node.get_closest_marker
    lean = not marker("whole") and marker("lean")

    def whole(example):
        project = library.example(example) if example else library.new_project()
        return without_print_titles(calculated_workbook(project)[0])

    def make(example=None, name="farm.xlsx"):
        content = made_once(shared_folder, example, lambda: whole(example))
        if lean:
            recipe = example, lean.args
            content = made_once(shared_folder, recipe, lambda: inputs_alone(content, *lean.args))
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    return make


@pytest.fixture
def book(make_book):
    return make_book()


@pytest.fixture
def project():
    return library.new_project()


@pytest.fixture
def first():
    """The publications' methods and prices, as a workbook of format 1 has them."""
    return first_project()


@pytest.fixture
def estimated(project):
    """A farm whose losses and cables need no layout."""
    return project.replace(wake_loss=0.1, grid_method="quick estimate")


@pytest.fixture(scope="session", autouse=True)
def _private_folders(tmp_path_factory):
    """No test touches the real user's log, add-ins or LibreOffice profile."""
    home = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        for name in (
            "HOME",
            "USERPROFILE",
            "APPDATA",
            "LOCALAPPDATA",
            "XDG_STATE_HOME",
            "XDG_CONFIG_HOME",
            "XDG_DATA_HOME",
        ):
            patch.setenv(name, str(home))
        patch.delenv("FOWXL_LIBRARY", raising=False)
        yield


@pytest.fixture(scope="session")
def _running_libreoffice(tmp_path_factory, _private_folders):
    office = LibreOffice(tmp_path_factory.mktemp("libreoffice"))
    yield office
    office.close()


@pytest.fixture
def libreoffice(_running_libreoffice):
    """With fowxl's functions installed."""
    yield _running_libreoffice
    _running_libreoffice.ask("close_all")


@pytest.fixture
def excel(monkeypatch):
    return Excel(monkeypatch)
