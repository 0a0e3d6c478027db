"""Questions on sampling."""

from fowxl.core.questions import ASSUMED, Section, count
from fowxl.model.lca.questions import LcaInputs
from fowxl.model.tabs import SETTINGS

MOST_SAMPLES = 10_000_000


class StudyInputs(LcaInputs):
    _uncertainty = Section(SETTINGS, "Uncertainty", 30, takes_ranges=False)
    samples = count(
        "Monte Carlo samples", 10_000, (0, MOST_SAMPLES), ASSUMED,
        "Low and High span a triangle, unless the Uncertainty sheet says otherwise. 0 for none.",
    ).setting()
    seed = count(
        "Random seed", 1, (0, 2**31), ASSUMED, "The same seed gives the same samples."
    ).setting()
