"""Vessels and machines that are hired together: their price, fuel and limits. D6.1 §3.3.1."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from fowxl.core.arithmetic import Number, given, maximum, minimum, named, total
from fowxl.core.kinds import MONEY
from fowxl.core.ledger import GAS_OIL, Masses, summed
from fowxl.model.basis.prices import conversion
from fowxl.model.logistics.questions import VesselInputs
from fowxl.model.logistics.tables import Vessel
from fowxl.model.logistics.weather import NO_LIMIT

_PRICES = {
    "day_rate": ("day rate", f"{MONEY}/day"),
    "km_rate": ("rate by distance", f"{MONEY}/km"),
    "mobilisation": ("mobilisation", MONEY),
}


@dataclass(frozen=True)
class Team:
    inputs: VesselInputs
    # How many, and the row of the catalogue.
    members: tuple[tuple[int, Vessel], ...]

    @classmethod
    def of(cls, inputs: VesselInputs, listed: Iterable[tuple[int, str]] | None) -> "Team":
        rows = {row.name: row for row in inputs.rows(Vessel)}
        return cls(inputs, tuple((count, rows[name]) for count, name in listed or ()))

    def least(self, column: str, *, afloat: bool = True) -> Number:
        """The strictest limit or the slowest speed. In port, those of vessels do not count."""
        rows = (row for _, row in self.members if afloat or row.kind != "vessel")
        values = [value for row in rows if (value := getattr(row, column)) is not None]
        return minimum(*values) if len(values) > 1 else next(iter(values), NO_LIMIT)

    def _priced(self, column: str, counts: Iterable[int] | None = None) -> Number:
        counts = [count for count, _ in self.members] if counts is None else counts
        prices = [
            self._counted(count, row) * self._converted(row, column)
            for count, (_, row) in zip(counts, self.members, strict=True)
            if count and getattr(row, column) is not None
        ]
        return total(prices) * self.inputs.vessel_rate_factor if prices else 0.0

    def _counted(self, count: int, row: Vessel) -> Number:
        label = f"{count} × {row.name} in a team"
        return 1 if count == 1 else self.inputs.constant(label, count, "", "the Uses column")

    def _converted(self, row: Vessel, column: str) -> Number:
        what, unit = _PRICES[column]
        return named(
            f"{row.name}: {what}", getattr(row, column) * conversion(self.inputs, row), unit
        )

    def mobilisation(self, teams: Number = 1, on_hire: Mapping[str, int] | None = None) -> Number:
        """Of so many teams, but for what is on hire already."""
        amount, held = teams * self._priced("mobilisation"), dict(on_hire or {})
        if not held:
            return amount
        spared = self._priced("mobilisation", [held.pop(row.name, 0) for _, row in self.members])
        return maximum(amount - spared, 0)

    def hire(
        self, days: Number, running_h: Number, km: Number | None = None
    ) -> tuple[Number, Masses]:
        """The cost and the fuel of one team."""
        inputs = self.inputs
        costs, fuels = [days * self._priced("day_rate")], []
        if km is not None:
            costs.append(km * self._priced("km_rate"))
        for count, row in self.members:
            litres = running_h * (self._counted(count, row) * self._litres_per_hour(row))
            if km is not None and row.fuel_l_km is not None:
                litres = litres + km * (self._counted(count, row) * row.fuel_l_km)
            fuels.append({row.fuel or GAS_OIL: litres * (inputs.fuel_density_kg_l / 1000)})
            if row.includes_fuel == "no":
                costs.append(litres * inputs.fuel_price_per_litre)
        return total(costs), summed(fuels)

    def _litres_per_hour(self, row: Vessel) -> Number:
        """D6.1's eq. 7, with units that close: power × load × specific use ÷ density."""
        if row.fuel_l_h is not None or row.power_kw is None:
            return given(row.fuel_l_h, 0.0)
        inputs = self.inputs
        kg_per_hour = row.power_kw * inputs.engine_load * inputs.specific_fuel_use_g_kwh / 1000
        return named(
            f"{row.name}: fuel", kg_per_hour / inputs.fuel_density_kg_l, "l/h", "D6.1 eq. 7"
        )
