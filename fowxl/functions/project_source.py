"""One state of one workbook's project, with the results already worked out from it."""

from collections.abc import Callable, Hashable, Mapping
from functools import lru_cache
from typing import Any

from fowxl.core.problems import InputError
from fowxl.model.project import Project
from fowxl.studies.results import Results, assess

_REMEMBERED_WHAT_IFS = 2048


class ProjectSource:
    """`failing_calls` explains the workbook's calls that give an error, for FOW_CHECK."""

    def __init__(
        self,
        project: Project | InputError,
        failing_calls: Callable[["ProjectSource"], list[str]] = lambda source: [],
        results: Results | None = None,
    ) -> None:
        self.project_or_error, self.failing_calls, self._plain = project, failing_calls, results
        self._remembered = lru_cache(_REMEMBERED_WHAT_IFS)(self._assess)
        self._studies: dict[Hashable, Any] = {}

    @property
    def project(self) -> Project:
        if isinstance(self.project_or_error, InputError):
            raise InputError(self.project_or_error.problems)
        return self.project_or_error

    def results(self, what_ifs: Mapping[str, Any] | None = None) -> Results:
        if what_ifs:
            # The type keeps TRUE apart from 1.
            typed = ((key, type(value), value) for key, value in sorted(what_ifs.items()))
            return self._remembered(tuple(typed))  # type: ignore[arg-type]  # Types do hash.
        if self._plain is None:
            self._plain = assess(self.project)
        return self._plain

    def once(self, what: Hashable, study: Callable[[], Any]) -> Any:
        """A study takes seconds, and an edit of any cell recalculates its call."""
        if what not in self._studies:
            self._studies[what] = study()
        return self._studies[what]

    def _assess(self, what_ifs: tuple[tuple[str, type, Any], ...]) -> Results:
        return assess(self.project.replace(**{key: value for key, _, value in what_ifs}))
