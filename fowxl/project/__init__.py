"""A project's inputs: the declared questions and tables, their answers, and the checks on them."""

from fowxl.project.inputs import Inputs
from fowxl.project.problems import InputError, Place, Problem
from fowxl.project.project import Project

__all__ = ["InputError", "Inputs", "Place", "Problem", "Project"]
