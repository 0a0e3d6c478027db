"""Sets fowxl up in an environment of its own, and runs it. Needs only Python 3.11 or later.

python install/start.py demo     calculate an example, and save its workbook
python install/start.py test     run the tests
python install/start.py check    run the linter, the type checker and the import rules
python install/start.py ...      any other fowxl command, such as: run farm.xlsx
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OLDEST_PYTHON = (3, 11)
CHECKS = (
    ("ruff", "check", "."),
    ("ruff", "format", "--check", "."),
    ("mypy",),
    ("lint-imports", "--no-logo"),
)


def program(environment: Path, name: str) -> str:
    return str(environment / ("Scripts" if os.name == "nt" else "bin") / name)


def prepare(environment: Path, lock_name: str) -> None:
    """Does nothing if the environment already holds these versions."""
    lock, stamp = ROOT / "install" / lock_name, environment / f"{lock_name}.installed"
    recipe = lock.read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    wanted = hashlib.sha256(recipe + f"{ROOT}{sys.version}".encode()).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Setting up {environment}; this takes a minute, once.", file=sys.stderr, flush=True)
    venv.create(environment, with_pip=True, clear=True, symlinks=os.name != "nt")
    pip = [program(environment, "python"), "-m", "pip", "install", "--quiet", "--no-deps"]
    pip.append("--disable-pip-version-check")
    subprocess.run([*pip, "-r", str(lock)], check=True, stdout=sys.stderr)
    subprocess.run([*pip, "--no-build-isolation", "-e", str(ROOT)], check=True, stdout=sys.stderr)
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        print("fowxl needs Python 3.11 or later: https://www.python.org/downloads/")
        return 1
    if not arguments:
        print(__doc__)
        return 2
    developing = arguments[0] in ("test", "check")
    environment = ROOT / ".venv" / ("dev" if developing else "run")
    try:
        prepare(environment, "requirements-dev.txt" if developing else "requirements.txt")
    except (OSError, subprocess.CalledProcessError, SystemExit) as error:
        print(
            f"The set-up failed: {error}\nCheck the network connection. "
            "On Debian or Ubuntu, the package python3-venv has to be installed.",
            file=sys.stderr,
        )
        return 1
    python = program(environment, "python")
    if arguments[0] == "test":
        return subprocess.call([python, "-m", "pytest", "-n", "auto", *arguments[1:]], cwd=ROOT)
    if arguments[0] == "check":
        commands = ([program(environment, tool), *options] for tool, *options in CHECKS)
        return max(subprocess.call(command, cwd=ROOT) for command in commands)
    # -P keeps the current folder, which may hold anyone's files, off the import path.
    return subprocess.call([python, "-P", "-m", "fowxl", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
