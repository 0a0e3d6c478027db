"""The results that can be sampled, swept or solved for: single figures, and each impact."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from fowxl.core.kinds import MONEY, SHARE
from fowxl.core.problems import InputError, Problem, did_you_mean
from fowxl.core.results import SIGNIFICANT, Heading
from fowxl.core.typed_text import folded
from fowxl.core.units import CURRENCY
from fowxl.model.assessment import EQUATIONS, MODEL_FIGURES
from fowxl.model.finance.results import irr_by_case
from fowxl.model.lca.tables import ImpactCategory
from fowxl.model.project import Project
from fowxl.studies.uncertainty.uncertain_model import Read

LCOE = "lcoe_per_mwh"
_SHORT_NAMES = {
    "lcoe": LCOE,
    "energy": "net_gwh",
    "aep": "net_gwh",
    "npv": "project_npv",
    "opex": "opex_per_year",
    **{folded(name): f"farm_{name}" for name in ("wake_loss", "grid_loss", "availability")},
}
_IRRS = {"project_irr": "real_project_flow", "equity_irr": "equity_flow"}
_LABELS = {key: x.label for group in MODEL_FIGURES for key, x in group.figures.items()}
_GAINS = ("irr", "gwh", "npv", "capacity", "availability")


@dataclass(frozen=True)
class Measure:
    key: str
    label: str
    # With the project's currency in it.
    unit: str
    decimals: int
    read: Read

    @property
    def more_is_better(self) -> bool:
        return self.key in _LABELS and any(word in self.key for word in _GAINS)

    @property
    def titled(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def heading(self, label: str = "", finer: int = 0) -> Heading:
        is_fine = self.decimals != SIGNIFICANT and self.decimals > 0
        return Heading(label or self.label, self.unit, self.decimals + finer * is_fine)


def measure(name: str | None, project: Project) -> Measure:
    """By key, short name or impact category; the LCOE if there is no name."""
    wanted = folded(name or LCOE)
    categories = project.inputs().rows(ImpactCategory)
    for row in (each for each in categories if wanted in (folded(each.name), folded(each.label))):
        return _impact(row.name, row.label, row.unit)
    for irr, flow in _IRRS.items():
        if wanted == folded(irr) or (wanted, irr) == ("irr", "project_irr"):
            return Measure(irr, _LABELS[irr], SHARE, 2, partial(irr_by_case, flow))
    readable = {folded(key): key for key in EQUATIONS}
    if (key := _SHORT_NAMES.get(wanted, readable.get(wanted))) is None:
        hint = did_you_mean(str(name), [*readable.values(), *(row.name for row in categories)])
        raise InputError([Problem(f"no result that can be studied has this key{hint}", str(name))])
    figure = EQUATIONS[key]
    unit = figure.unit.replace(MONEY, project.currency)
    return Measure(key, figure.label, unit, figure.decimals, figure.value)


def _impact(category: str, label: str, unit: str) -> Measure:
    unit = f"{unit}/MWh"
    return Measure(category, label, unit, SIGNIFICANT, lambda o: o.impacts[category].per_mwh)


def shown(value: float | str | None, unit: str) -> str:
    """An input's value in a sentence, or in a column of mixed units."""
    if value is None or isinstance(value, str):
        return value or "blank"
    number = 100 * value if unit == SHARE else value
    return f"{four_digits(number)} {unit}".strip()


def as_typed(cell: Any) -> Any:
    """A listing of vessels goes back to the text that it was read from."""
    if not isinstance(cell, tuple):
        return cell
    return "; ".join(f"{count} × {name}" for count, name in cell)


def _millions(number: float) -> str:
    return f"{number / 1e6:z,.1f}\N{NO-BREAK SPACE}M"


def four_digits(number: float) -> str:
    if abs(number) >= 1e7:
        return _millions(number)
    return f"{number:,.0f}" if abs(number) >= 1000 else f"{number:.4g}"


def rounded(value: float, unit: str, decimals: int) -> str:
    """Without its unit. A whole farm's money is known to millions at best."""
    if decimals == 0 and CURRENCY.fullmatch(unit.removesuffix("/year")):
        return _millions(value)
    return f"{value * (100 if unit == SHARE else 1):z,.{decimals}f}"


def not_applicable(what: Measure) -> InputError:
    return InputError(
        f"{what.label} has no value here: it lacks a sale price, factors or activities."
    )


def shown_answer(key: str, value: Any, unit: str) -> str:
    """A calendar year has no separator of thousands."""
    is_year = key in ("price_year", "rate_year", "operation_year")
    return f"{value:g}" if is_year and value else shown(value, unit)
