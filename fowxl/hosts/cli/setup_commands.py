"""The commands that add fowxl to a spreadsheet program. Each imports only what it needs."""

import shutil
import sys
import tempfile
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from fowxl.core.problems import InputError
from fowxl.hosts.cli.options import Commands
from fowxl.hosts.cli.output import require_suffix
from fowxl.hosts.desktop.findings import Finding, general_findings
from fowxl.hosts.desktop.folders import state_folder
from fowxl.hosts.desktop.library_findings import library_findings
from fowxl.workbook.write.atomic_save import save_atomically

_SYSTEMS_WITH_EXCEL = ("win32", "darwin")


def declare(commands: Commands) -> None:
    addin = commands.add("addin", "Build the Excel add-in, for this Python.", _addin)
    addin.add_argument("--out", metavar="XLAM", type=Path, default=Path("fowxl.xlam"))
    for name, summary, command in (
        ("install", "Add fowxl to Excel, for this user.", _install),
        ("uninstall", "Remove fowxl from Excel and LibreOffice.", _uninstall),
        ("doctor", "Check the set-up, and say how to fix it.", _doctor),
    ):
        parser = commands.add(name, summary, command)
        parser.add_flag("--libreoffice", "LibreOffice alone")
        unusual = "LibreOffice's profile, if not the usual one"
        parser.add_argument("--profile", type=Path, help=unusual)
    parser.add_flag("--excel", "also try everything in a real Excel")


def _addin(options: Namespace) -> None:
    from fowxl.hosts.excel.addin.xlam import build_addin

    require_suffix(options.out, ".xlam")
    save_atomically(options.out, build_addin())
    print(f"The add-in is {options.out.resolve()}")


def _concerns_excel(options: Namespace) -> bool:
    return sys.platform in _SYSTEMS_WITH_EXCEL and not options.libreoffice


def _install(options: Namespace) -> int:
    from fowxl.hosts.excel import installation as excel
    from fowxl.hosts.libreoffice import installation as libreoffice

    if options.libreoffice:
        libreoffice.install(options.profile or libreoffice.default_profile())
        success = "The FOW_ functions are in LibreOffice Calc, from its next start."
    elif _concerns_excel(options):
        path = excel.install(sys.platform)
        success = f"The add-in is {path}\nStart Excel, and look for the FOW tab."
    else:
        raise InputError("Excel does not run on this system. Try `fowxl install --libreoffice`.")
    if failures := [each for each in library_findings() if not each.passed]:
        print("fowxl is installed, but does not work yet:", *failures, sep="\n", file=sys.stderr)
        return 1
    print(success)
    return 0


def _uninstall(options: Namespace) -> None:
    from fowxl.hosts.excel import installation as excel
    from fowxl.hosts.libreoffice import installation as libreoffice

    if _concerns_excel(options):
        excel.uninstall(sys.platform)
    libreoffice.uninstall(options.profile or libreoffice.default_profile())
    if hosts := installed_in():
        print(f"fowxl is removed from there, and stays in {' and '.join(hosts)}.")
    else:
        shutil.rmtree(state_folder(), ignore_errors=True)
        print("fowxl is removed. Your workbooks are as they were.")


def installed_in() -> list[str]:
    """install/start.py keeps its environment while there is any."""
    from fowxl.hosts.excel import installation as excel
    from fowxl.hosts.libreoffice import installation as libreoffice

    in_excel = sys.platform in _SYSTEMS_WITH_EXCEL and excel.addin_path(sys.platform).exists()
    in_libreoffice = libreoffice.is_installed(libreoffice.default_profile())
    return ["Excel"] * in_excel + ["LibreOffice's usual profile"] * in_libreoffice


def _doctor(options: Namespace) -> int:
    if options.excel and not _concerns_excel(options):
        raise InputError("`doctor --excel` needs Excel, on Windows or macOS.")
    failed = False
    for finding in _findings(options):
        print(finding, flush=True)
        failed |= not finding.passed
    return int(failed)


def _findings(options: Namespace) -> Iterator[Finding]:
    from fowxl.hosts.excel import diagnosis
    from fowxl.hosts.libreoffice import installation as libreoffice

    yield from general_findings()
    yield from library_findings()
    profile = options.profile or libreoffice.default_profile()
    if _concerns_excel(options):
        yield from diagnosis.findings(sys.platform)
    if not _concerns_excel(options) or libreoffice.is_installed(profile):
        yield from libreoffice.findings(profile)
    if options.excel:
        yield from _in_a_real_excel()


def _in_a_real_excel() -> Iterator[Finding]:
    from fowxl.hosts.excel import installation, trial
    from fowxl.hosts.excel.bare_xlwings import xw

    advice = "Starting Excel. Close each message that fowxl shows. On a Mac, quit Excel first."
    print(advice, flush=True)
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, xw.App(True) as app:
            # An Excel that a program starts does not load its start-up folder.
            app.books.open(str(installation.addin_path(sys.platform)))
            yield from trial.findings(app, Path(folder), has_functions=sys.platform == "win32")
    except Exception as error:
        yield Finding(False, "Excel can be driven", f"{error!r}. Close any dialog, and try again.")
