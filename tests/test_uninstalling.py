"""Uninstalling through install/start.py, with this Python standing in for its environment."""

import importlib
import sys
from pathlib import Path

import pytest

from fowxl.hosts.cli import setup_commands
from fowxl.hosts.libreoffice import installation
from support.books import fowxl


@pytest.fixture
def start(tmp_path, monkeypatch):
    for name in ("HOME", "APPDATA", "LOCALAPPDATA", "XDG_CONFIG_HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.syspath_prepend(Path(__file__).parent.parent / "install")
    start = importlib.import_module("start")
    start.lasting_environment().mkdir(parents=True)
    monkeypatch.setattr(
        start, "program", lambda folder, name: sys.executable if folder.exists() else str(folder)
    )
    monkeypatch.setattr(start, "prepare", lambda *_: pytest.fail("It set up an environment."))
    return start


def install_into(profile):
    (profile / "user/basic/Standard").mkdir(parents=True)
    (profile / "user/basic/Standard/script.xlb").write_text("<library:library/>")
    (profile / "user/registrymodifications.xcu").write_text("<oor:items>\n</oor:items>")
    (profile / "user/pack/basic/Standard").mkdir(parents=True)
    (profile / "user/pack/basic/Standard/fowxl.pack").touch()
    installation.install(profile)


def test_the_environment_goes_with_its_last_use(start, tmp_path):
    install_into(installation.default_profile())
    install_into(other := tmp_path / "other")
    assert start.main(["uninstall", "--libreoffice", "--profile", str(other)]) == 0
    assert start.lasting_environment().exists()
    for _ in range(2):
        assert start.main(["uninstall", "--libreoffice"]) == 0
        assert list(tmp_path.rglob("fowxl*")) == []


def test_doctor_fails_when_nothing_is_installed(start, monkeypatch):
    monkeypatch.setattr(setup_commands, "library_findings", tuple)
    assert fowxl("doctor").status == 1
