"""The `fowxl` command. Exit status: 0 done, 1 a save or a check failed, 2 bad input."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence

from fowxl.core.compiled.failures import load_failure
from fowxl.version import __version__

BAD_INPUT, FAILED, INTERRUPTED = 2, 1, 130
_OBJECTS_PER_COLLECTION = 20_000


def parser() -> argparse.ArgumentParser:
    # Imported here, so that `main` can report a library that does not load.
    from fowxl.hosts.cli import (
        comparison_commands,
        design_command,
        editing_commands,
        export_commands,
        library_commands,
        setup_commands,
        study_commands,
        workbook_commands,
    )
    from fowxl.hosts.cli.options import Commands, Parser
    from fowxl.hosts.cli.overview import SHELLS, completion_script, grouped_help
    from fowxl.model.questionnaire import QUESTIONS

    top = Parser(
        prog="fowxl",
        description="Cost, energy, carbon and uncertainty of floating offshore wind farms.",
        allow_abbrev=False,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    top.add_argument("--version", action="version", version=f"fowxl {__version__}")
    commands = Commands(top, "command", is_listed=False)

    workbook_commands.declare(commands)
    editing_commands.declare(commands)
    design_command.declare(commands)
    study_commands.declare(commands)
    comparison_commands.declare(commands)
    export_commands.declare(commands)
    library_commands.declare(commands)
    setup_commands.declare(commands)

    def complete(options: argparse.Namespace) -> None:
        print(completion_script(top.commands, list(QUESTIONS), options.shell))

    completion = commands.add(
        "completion", "Print a script that makes a shell complete commands.", complete
    )
    completion.add_argument("shell", choices=SHELLS)
    top.epilog = grouped_help(top.commands)
    return top


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may lack a character of a project's name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # Reading a workbook makes many small objects; looking for cycles less often saves a fifth.
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        commands = parser()
    except Exception as error:  # NumPy refuses an old processor with a RuntimeError.
        if "doctor" in arguments[:1]:
            from fowxl.hosts.desktop.library_findings import library_findings

            print(*library_findings(), sep="\n", flush=True)
        print(load_failure(error), file=sys.stderr)
        return FAILED
    try:
        try:
            return _run(commands.parse_args(arguments))
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has all that it wants. Python would try again as it ends.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _run(options: argparse.Namespace) -> int:
    from fowxl.core.problems import InputError

    try:
        return options.command(options) or 0
    except InputError as error:
        if len(error.problems) > 1:
            print(f"fowxl found {len(error.problems)} problems:", file=sys.stderr)
        print(error, file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        raise
    except OSError as error:
        print(error, file=sys.stderr)
        return FAILED
    except ImportError as error:
        print(load_failure(error), file=sys.stderr)
        return FAILED
    except MemoryError:
        print("There is not enough memory. Try fewer samples, turbines or rows.", file=sys.stderr)
        return FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
