"""What the rest of the model takes from the farm: its energy and the quantities of its grid."""

from functools import cached_property

from fowxl.core.arithmetic import HOURS_PER_YEAR, Number, decides, named, plain
from fowxl.model.energy.gross_energy import capacity_mw
from fowxl.model.energy.loss_chain import LossChain
from fowxl.model.energy.placed_farm import waked_energy
from fowxl.model.energy.tables import TurbinePosition
from fowxl.model.grid.design.entered import is_entered, misfit_export
from fowxl.model.grid.farm.cases import solved
from fowxl.model.grid.farm.solver import SolvedFarm, has_network, has_production
from fowxl.model.grid.loss_estimate import estimated_grid_loss
from fowxl.model.grid.quantities import QUANTITY_LABELS, GridQuantities, estimated_quantities
from fowxl.model.grid.questions import GridInputs


class Farm:
    def __init__(self, inputs: GridInputs) -> None:
        self.inputs = inputs

    @cached_property
    def _solution(self) -> tuple[SolvedFarm | None, dict[str, Number]]:
        inputs = self.inputs
        is_placed = (
            inputs.row_count(TurbinePosition) or has_network(inputs) or has_production(inputs)
        )
        return solved(inputs) if is_placed else (None, {})

    @property
    def solved(self) -> SolvedFarm | None:
        """None if no result rests on where the turbines stand."""
        return self._solution[0]

    def energy(self, availability: Number) -> LossChain:
        inputs, waked = self.inputs, waked_energy(self.inputs, self._solution[1])
        running = waked.then("downtime", "Downtime", 1 - availability)
        grid_loss = inputs.grid_loss
        if grid_loss is None and has_network(inputs):
            grid_loss = self._flow_loss(running.net_mwh)
        elif grid_loss is None:
            full_load_mwh = capacity_mw(inputs) * HOURS_PER_YEAR
            load = named("Mean load of a running turbine", waked.net_mwh / full_load_mwh, "%")
            grid_loss = estimated_grid_loss(inputs, load, availability)
        return running.then("grid", "Grid loss", grid_loss)

    def _relative_load(self, sent_mwh: Number) -> Number:
        """The energy that enters the grid, over that in the power flow, where all turbines run."""
        numbers = self._solution[1]
        flow_mw = (
            numbers["Mean power of the farm"]
            * (1 - numbers["Turbine loss"])
            * (1 - numbers["Wake loss of the layout"])
        )
        return named("Load, relative to the power flow", sent_mwh / (flow_mw * HOURS_PER_YEAR))

    def _flow_loss(self, sent_mwh: Number) -> Number:
        numbers, load = self._solution[1], self._relative_load(sent_mwh)
        loss = (
            numbers["Grid loss without load"] / load
            + numbers["Grid loss in step with load"]
            + numbers["Grid loss with the square of load"] * load
        )
        if decides(loss >= 0.5, "The grid delivers over half of the energy"):
            raise self.inputs.refusal("grid_method", "this grid would lose over half of the energy")
        return named("Grid loss", loss, "%", "COREWIND D6.1 §3.2.8")

    @cached_property
    def grid(self) -> GridQuantities:
        if not has_network(self.inputs):
            if is_entered(self.inputs):
                self.inputs.warn("The quick estimate ignores the Nodes and Links sheets.")
            return estimated_quantities(self.inputs)
        farm, numbers = self._solution
        if farm and is_entered(self.inputs) and self.inputs is self.inputs.central:
            distance_km = plain(self.inputs.distance_to_shore_km)
            if farm.network and (
                length_km := misfit_export(distance_km, farm.network, farm.numbers)
            ):
                self.inputs.warn(
                    f"The export cables on the Links sheet are {length_km:,.0f} km long, and do "
                    "not follow the distance to shore. Change them, or clear Nodes and Links."
                )
        return GridQuantities(**{field: numbers[label] for field, label in QUANTITY_LABELS.items()})
