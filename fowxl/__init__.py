"""Cost, energy, carbon and uncertainty of floating offshore wind farms.

The names here are the Python interface; the modules beneath them may change.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from fowxl.version import __version__

__all__ = [
    "InputError",
    "Project",
    "Results",
    "__version__",
    "assess",
    "break_even",
    "chart",
    "compare",
    "load",
    "new",
    "optimise",
    "sample",
    "sweep",
    "tornado",
]

if sys.platform == "win32":
    from fowxl.core.compiled.windows_runtime import load_runtime

    # Before any library can load an older copy, which the whole process would then share.
    load_runtime()

if TYPE_CHECKING:
    from fowxl.api.frames import chart
    from fowxl.api.projects import Project, load, new
    from fowxl.api.results import Results, assess
    from fowxl.api.studies import break_even, compare, optimise, sample, sweep, tornado
    from fowxl.core.problems import InputError
else:
    # Imported on first use, so that the add-in's launcher can report a package that fails to load.
    _HOMES = {
        "InputError": "core.problems",
        "chart": "api.frames",
        **dict.fromkeys(("Project", "load", "new"), "api.projects"),
        **dict.fromkeys(("Results", "assess"), "api.results"),
        **dict.fromkeys(
            ("break_even", "compare", "optimise", "sample", "sweep", "tornado"), "api.studies"
        ),
    }

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'fowxl' has no attribute {name!r}")
        return getattr(import_module(f"fowxl.{_HOMES[name]}"), name)

    def __dir__():
        return sorted({*globals(), *__all__})
