"""Cost, energy, carbon and uncertainty of floating offshore wind farms.

The names here are the Python interface; the modules beneath them may change.
"""

from fowxl.project import InputError, Project
from fowxl.results import Results, assess
from fowxl.version import __version__
from fowxl.workbook.files import load

__all__ = ["InputError", "Project", "Results", "__version__", "assess", "load"]
