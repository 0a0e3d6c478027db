"""A whole batch. A bookmark beside the output lets an interrupted one go on."""

import hashlib
import json
import pickle
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from fowxl.core.problems import InputError
from fowxl.hosts.batch import outputs
from fowxl.hosts.batch.sites import Sites
from fowxl.model.project import Project
from fowxl.model.questionnaire import QUESTIONS
from fowxl.studies.batch.chunks import LAST_HEADINGS, Plan, as_csv, as_text
from fowxl.studies.batch.workers import cores, in_order
from fowxl.studies.results import Results, assess
from fowxl.studies.results.answer_warnings import idle_keys
from fowxl.studies.results.measures import LCOE, measure
from fowxl.studies.scenarios import COMPARED_KEYS
from fowxl.studies.uncertainty.uncertain_model import BLOCK_CASES
from fowxl.studies.what_ifs import one_case
from fowxl.version import __version__
from fowxl.workbook.write.atomic_save import save_atomically

# Cases go through plain equations together, but each solved farm takes its own time.
PLAIN_CHUNK_ROWS, SOLVED_CHUNK_ROWS = 2500, 50
_PROBED_ROWS, _MANY_SOLVED_ROWS = 20, 2000
_BOOKMARK = ".resume"


@dataclass
class Bookmark:
    fingerprint: str
    chunks: int = 0
    size_bytes: int = 0
    rows: int = 0
    failed: int = 0
    warned: int = 0


@dataclass
class Batch:
    project: Project
    sites: Sites
    out: Path
    more_results: Sequence[str] = ()
    workers: int | None = None
    scheduler: str | None = None
    exact: bool = False
    # Is told how many rows are done, of how many.
    progress: Callable[[int, int], None] = lambda done, of: None
    tell: Callable[[str], None] = lambda remark: None

    def run(self) -> list[str]:
        """Gives a summary."""
        probe = self._probe()
        is_plain = probe.outcome.farm.solved is None
        is_fitted = not (is_plain or self.exact) and len(self.sites.rows) > _MANY_SOLVED_ROWS
        plan = self._plan(is_plain or is_fitted)
        size = PLAIN_CHUNK_ROWS if is_plain else BLOCK_CASES if is_fitted else SOLVED_CHUNK_ROWS
        if is_fitted:
            self.tell(
                "Wakes, grid and moorings are solved for some cases and interpolated for the rest, "
                "whose warnings may be incomplete. --exact solves each."
            )
        rows = self.sites.rows
        chunks = [rows[start : start + size] for start in range(0, len(rows), size)]
        is_csv = self.out.suffix.lower() == ".csv"
        stream = self.out if is_csv else self._beside(".partial.csv")
        mark = self._bookmark(plan, stream)
        with stream.open("r+b" if mark.chunks else "wb") as file:
            file.truncate(mark.size_bytes)
            file.seek(mark.size_bytes)
            if not mark.chunks:
                headings = [*map(as_text, self.sites.headings), *plan.results, *LAST_HEADINGS]
                file.write(as_csv([headings]).encode("utf-8-sig"))
            self.progress(mark.rows, len(rows))
            workers = self.workers or cores()
            for done in in_order(plan, chunks[mark.chunks :], workers, self.scheduler):
                file.write(done.text.encode(errors="replace"))
                file.flush()
                mark.chunks, mark.size_bytes = mark.chunks + 1, file.tell()
                mark.rows, mark.failed = mark.rows + done.rows, mark.failed + done.failed
                mark.warned += done.warned
                save_atomically(self._beside(_BOOKMARK), json.dumps(asdict(mark)).encode())
                self.progress(mark.rows, len(rows))
        picture = outputs.finish(stream, self.out, measure(LCOE, self.project).titled)
        self._beside(_BOOKMARK).unlink(missing_ok=True)
        idle = idle_keys(probe.project, [key for key in plan.keys if key in QUESTIONS])
        no_effect = "Warning: in the first case, {} has no effect; other answers replace it."
        return [
            *self.sites.notes,
            *map(no_effect.format, idle),
            f"Cases: {mark.rows:,}; with an error: {mark.failed:,}; with a warning: "
            f"{mark.warned:,}. The results are in {self.out.resolve()}",
            *([f"The map is {picture.resolve()}"] if picture else []),
        ]

    def _beside(self, ending: str) -> Path:
        return self.out.with_name(self.out.name + ending)

    def _plan(self, together: bool) -> Plan:
        keys = (measure(name, self.project).key for name in (*COMPARED_KEYS, *self.more_results))
        payload: Project | bytes = self.project
        try:
            payload = pickle.dumps(self.project)
        except (pickle.PicklingError, AttributeError, TypeError):
            reason = "An answer's formula needs the workbook itself, so only one core can run this"
            if self.scheduler:
                advice = "Replace it by its value, or drop --scheduler."
                raise InputError(f"{reason}. {advice}") from None
            self.tell(f"{reason}.")
        return Plan(payload, tuple(self.sites.keys), tuple(dict.fromkeys(keys)), together)

    def _probe(self) -> Results:
        """The first case that works, which tells what kind of work the batch is."""
        for _, row in self.sites.rows[:_PROBED_ROWS]:
            cells = zip(self.sites.keys, row, strict=False)
            with suppress(InputError):
                return one_case(self.project, {k: x for k, x in cells if k and x is not None})
        return assess(self.project)

    def _bookmark(self, plan: Plan, stream: Path) -> Bookmark:
        answers = [(each.value, each.default) for each in self.project.answers.values()]
        cells = [[row.cells for row in table.rows] for table in self.project.tables.values()]
        inputs = repr((__version__, answers, cells, plan.results, plan.together, self.sites))
        fresh = Bookmark(hashlib.sha256(inputs.encode(errors="replace")).hexdigest())
        with suppress(OSError, ValueError, TypeError):
            earlier = Bookmark(**json.loads(self._beside(_BOOKMARK).read_bytes()))
            is_same = earlier.fingerprint == fresh.fingerprint
            if is_same and stream.stat().st_size >= earlier.size_bytes:
                self.tell(f"Going on after case {earlier.rows:,}.")
                return earlier
            self.tell("The inputs have changed since the interrupted batch, so it starts again.")
        self._beside(_BOOKMARK).unlink(missing_ok=True)
        return fresh
