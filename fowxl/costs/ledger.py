"""The one kind of line that every costing method yields."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from fowxl.arithmetic import Number, named, total
from fowxl.project import Inputs
from fowxl.project.kinds import MONEY


class Timing(StrEnum):
    CAPEX = "capex"
    OPEX = "opex"
    DECEX = "decex"


class Stage(StrEnum):
    DEVELOPMENT = "development"
    MANUFACTURING = "manufacturing"
    INSTALLATION = "installation"
    OPERATION = "operation"
    DECOMMISSIONING = "decommissioning"

    @property
    def timing(self) -> Timing:
        return _LATER_STAGES.get(self, Timing.CAPEX)


_LATER_STAGES = {Stage.OPERATION: Timing.OPEX, Stage.DECOMMISSIONING: Timing.DECEX}


class Component(StrEnum):
    TURBINES = "turbines"
    FLOATERS = "floaters"
    MOORINGS = "moorings"
    ARRAY_CABLES = "array cables"
    EXPORT_CABLES = "export cables"
    SUBSTATIONS = "substations"
    WHOLE_FARM = "whole farm"


class Basis(StrEnum):
    ESTIMATE = "estimate"
    ENTERED = "entered"


@dataclass(frozen=True)
class Line:
    """In the operation stage, the amount, masses and fuel are those of one year."""

    stage: Stage
    component: Component
    label: str
    amount: Number
    method: str
    basis: Basis = Basis.ESTIMATE
    parts_t: Mapping[str, Number] = field(default_factory=dict)
    fuel_t: Number = 0.0

    @property
    def timing(self) -> Timing:
        return self.stage.timing

    def __post_init__(self) -> None:
        unit = f"{MONEY}/year" if self.timing is Timing.OPEX else MONEY
        if getattr(self.amount, "label", None) != self.label:
            object.__setattr__(self, "amount", named(self.label, self.amount, unit, self.method))


def basis_of(inputs: Inputs, key: str) -> Basis:
    """Of a line whose amount rests on this one price."""
    return Basis.ENTERED if inputs.answers[key].entered else Basis.ESTIMATE


def amount_of(lines: Iterable[Line]) -> Number:
    return total(line.amount for line in lines)


def merged(lines: list[Line], label: str, amount: Number, method: str, basis: Basis) -> Line:
    """One amount in the place of several estimates; it keeps their masses and fuel."""
    parts = {part for line in lines for part in line.parts_t}
    return Line(
        lines[0].stage,
        Component.WHOLE_FARM,
        label,
        amount,
        method,
        basis,
        {
            part: total(line.parts_t[part] for line in lines if part in line.parts_t)
            for part in sorted(parts)
        },
        total(line.fuel_t for line in lines),
    )
