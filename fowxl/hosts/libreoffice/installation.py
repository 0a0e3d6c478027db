"""Puts the cell functions into a LibreOffice user profile, and takes them out again.

They are Basic functions in the Standard library, because only those keep their names in an .xlsx.
"""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from xml.sax.saxutils import escape

from fowxl.core.problems import InputError
from fowxl.functions import CELL_FUNCTIONS
from fowxl.hosts.desktop.findings import Finding
from fowxl.hosts.desktop.folders import python_command
from fowxl.hosts.libreoffice.server import MODULE
from fowxl.version import __version__
from fowxl.workbook.write.atomic_save import save_atomically

# Within a profile.
_SETTINGS, _MODULE_LIST = "user/registrymodifications.xcu", "user/basic/Standard/script.xlb"
_ENTRY = ' <library:element library:name="fowxl"/>\n'
_LIST_END = "</library:library>"
_OPENING_EVENTS = ("OnViewCreated", "OnLoadFinished", "OnLoad")
_START_EVENT = "OnStartApp"
_ON_OPEN = "Standard.fowxl.FowxlOnOpen"
_BINDING = (
    '<item oor:path="/org.openoffice.Office.Events/ApplicationEvents/Bindings">'
    '<node oor:name="{event}" oor:op="replace"><prop oor:name="BindingURL" oor:op="fuse">'
    f"<value>vnd.sun.star.script:{_ON_OPEN}?language=Basic&amp;location=application</value>"
    "</prop></node></item>\n"
)
_MODULE = """<?xml version="1.0" encoding="UTF-8"?>
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="fowxl" \
script:language="StarBasic">{}</script:module>
"""


def default_profile() -> Path:
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"]) / "LibreOffice" / "4"
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "LibreOffice" / "4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "libreoffice" / "4"


def find_soffice() -> str | None:
    usual = (
        Path(os.environ.get("PROGRAMFILES", "/")) / "LibreOffice" / "program" / "soffice.exe",
        Path("/Applications/LibreOffice.app/Contents/MacOS/soffice"),
    )
    return shutil.which("soffice") or next((str(path) for path in usual if path.exists()), None)


def expected_files(profile: Path) -> dict[Path, str]:
    user = profile / "user"
    return {
        user / "basic" / "Standard" / "fowxl.xba": _MODULE.format(escape(_basic_source())),
        user / "fowxl" / "python.txt": f"{sys.executable}\n{__version__}\n",
    }


def install(profile: Path) -> None:
    _refuse_if_running(profile)
    if not ((profile / _MODULE_LIST).exists() and (profile / _SETTINGS).exists()):
        _create_profile(profile)
    _bind_event(profile, bound=True)
    for path, text in expected_files(profile).items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
    _list_module(profile, listed=True)


def is_installed(profile: Path) -> bool:
    return (profile / "user" / "fowxl").exists()


def uninstall(profile: Path) -> None:
    if (profile / _MODULE_LIST).exists() and is_installed(profile):
        _refuse_if_running(profile)
        _bind_event(profile, bound=False)
        _list_module(profile, listed=False)
    for path in expected_files(profile):
        path.unlink(missing_ok=True)
    # LibreOffice's backup of the module.
    (profile / "user" / "pack" / "basic" / "Standard" / "fowxl.pack").unlink(missing_ok=True)
    shutil.rmtree(profile / "user" / "fowxl", ignore_errors=True)


def findings(profile: Path) -> Iterator[Finding]:
    reinstall = "Close LibreOffice, and run `fowxl install --libreoffice`."
    soffice = find_soffice()
    yield Finding(bool(soffice), "LibreOffice is installed", "Install it from libreoffice.org.")
    yield Finding(_is_registered(profile), f"The functions are in {profile}", reinstall)
    # LibreOffice rewrites the Basic module in a spelling of its own, so that is not compared.
    kept = {path: text for path, text in expected_files(profile).items() if path.suffix != ".xba"}
    is_current = all(path.exists() and path.read_text("utf-8") == kept[path] for path in kept)
    yield Finding(is_current, "They use this Python and fowxl", reinstall)


def _is_registered(profile: Path) -> bool:
    marks = {profile / _MODULE_LIST: _ENTRY.strip(), profile / _SETTINGS: _ON_OPEN}
    return all(path.exists() and mark.encode() in path.read_bytes() for path, mark in marks.items())


def _refuse_if_running(profile: Path) -> None:
    """It writes its settings back when it ends, which would undo the change."""
    if (profile / ".lock").exists():
        raise InputError(f"Close LibreOffice first. If it is closed, delete {profile / '.lock'}.")


def _bind_event(profile: Path, *, bound: bool) -> None:
    """To LibreOffice's start and one event of opening a document, where the user has no macro."""
    path = profile / _SETTINGS
    lines = path.read_bytes().decode().splitlines(keepends=True)
    kept = [line for line in lines if _ON_OPEN not in line]
    taken = "".join(line for line in kept if "ApplicationEvents" in line and "script:" in line)
    free = [event for event in _OPENING_EVENTS if not re.search(rf"\b{event}\b", taken)]
    if bound and not free:
        raise InputError(
            "Every event of opening a document has a macro already. "
            "Clear 'View created' under Tools > Customize > Events, and try again."
        )
    events = free[:1] + [_START_EVENT] * (_START_EVENT not in taken)
    binding = "".join(_BINDING.format(event=event) for event in events if bound)
    save_atomically(path, "".join(kept).replace("</oor:items>", f"{binding}</oor:items>").encode())


def _basic_source() -> str:
    folder = files("fowxl.hosts.libreoffice") / "basic"
    names = ("documents", "calls", "relinking")
    documents, calls, relinking = ((folder / f"{x}.bas").read_text("ascii") for x in names)
    arguments = " ".join(python_command(MODULE)[1:])
    functions = [documents, f'Private Const PYTHON_ARGUMENTS = "{arguments}"\n', calls, relinking]
    for name, function in CELL_FUNCTIONS.items():
        # Python counts the arguments. Basic gives an empty cell for too few, and drops extra ones.
        functions.append(
            f"Public Function {name}(ParamArray given() As Variant) As Variant\n"
            f'    {name} = FowxlCall("{name}", {function.reads_project}, given)\n'
            "End Function\n"
        )
    return "\n".join(functions)


def _list_module(profile: Path, *, listed: bool) -> None:
    path = profile / _MODULE_LIST
    text = path.read_bytes().decode().replace(_ENTRY, "").replace(_ENTRY.strip(), "")
    if listed and _LIST_END not in text:
        # A library without modules is one empty element.
        text = text.rstrip().removesuffix("/>") + f">\n{_LIST_END}"
    path.write_bytes(text.replace(_LIST_END, _ENTRY * listed + _LIST_END).encode())


def _create_profile(profile: Path) -> None:
    if (soffice := find_soffice()) is None:
        raise InputError("LibreOffice was not found. Install it, start it once, and try again.")
    where = f"-env:UserInstallation={profile.resolve().as_uri()}"
    command = [soffice, where, "--headless", "--terminate_after_init"]
    subprocess.run(command, capture_output=True, check=False, timeout=180)
    if not (profile / _MODULE_LIST).exists():
        raise InputError(
            f"{profile} is no LibreOffice profile. Start LibreOffice once, or give --profile."
        )
