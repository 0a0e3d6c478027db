"""What a new project starts from: default answers, built-in tables and the examples."""

from fowxl.library.catalogues import new_project
from fowxl.library.example_projects import example, example_descriptions

__all__ = ["example", "example_descriptions", "new_project"]
