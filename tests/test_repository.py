"""What is generated is current, and what is packaged works outside the checkout."""

import importlib
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from fowxl.workbook.xlsx.package import Package
from fowxl.workbook.xlsx.read import read_book
from support.books import close_to

ROOT = Path(__file__).parent.parent


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    return importlib.import_module


@pytest.mark.parametrize("name", ["validation", "function_reference", "input_reference"])
def test_a_generated_page_is_current(script, name):
    assert script(name).PAGE.read_text(encoding="utf-8") == script(name).page()


def test_the_templates_are_current(script):
    templates = script("templates")
    fresh = templates.workbooks()
    assert {path.name for path in templates.FOLDER.glob("*.xlsx")} == fresh.keys()
    for name, content in fresh.items():
        contents = (templates.FOLDER / name).read_bytes(), content
        kept, made = (read_book(Package(each)).sheets for each in contents)
        assert list(kept) == list(made)
        for title, sheet in made.items():
            assert kept[title].formulas == sheet.formulas
            # A cable's loss is a small difference, whose last digits depend on the processor.
            assert kept[title].values == {at: close_to(x, 1e-9) for at, x in sheet.values.items()}


def test_the_demo_runs_from_a_built_wheel(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    packages = {path.name for path in (tmp_path / "site").iterdir() if path.suffix != ".dist-info"}
    assert packages == {"fowxl", "fowxl_udfs"}
    code = "import fowxl.cli as c, fowxl_udfs as u; print(c.__file__, u.__file__); c.main(['demo'])"
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    output = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment)
    assert output.count(os.fsencode(tmp_path / "site")) == 2
    assert (tmp_path / "fowxl-demo.xlsx").exists()
