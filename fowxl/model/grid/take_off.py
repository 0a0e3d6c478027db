"""The lengths, prices, masses and ratings of a network, under the labels that a trace shows."""

from fowxl.model.grid.graph import reachable
from fowxl.model.grid.network import TURBINE, Network, on_land
from fowxl.model.grid.outages import cut_off_shares
from fowxl.model.grid.questions import GridInputs
from fowxl.model.grid.tables import COMPENSATION, CONVERTER, TRANSFORMER

_PLATFORMS = (TRANSFORMER, CONVERTER, COMPENSATION)


def network_quantities(
    inputs: GridInputs, network: Network, ratings_mw: list[float]
) -> dict[str, float]:
    """Plant on land is part of the onshore substation, which is priced by the farm's capacity."""
    land, links = on_land(network), network.links

    def afloat(*kinds: str) -> list[float]:
        nodes = (node for node in network.nodes if node.kind in kinds and node.name not in land)
        return [node.rating_mva or 0 for node in nodes]

    landing = [link for link in links if len(land & {link.start, link.end}) == 1]
    converting = sum(
        link.circuits for link in landing if link.frequency_hz != inputs.grid_frequency_hz
    )
    circuits = sum(link.circuits for link in landing)
    exporting = _export_links(network, land)
    return {
        **_cable_totals(network, exporting, inputs.dynamic_cable_premium),
        **_exposure(network, land, exporting, ratings_mw),
        "Onshore cable length": sum(1000 * link.circuits * (link.land_km or 0) for link in links),
        "Export cables": circuits,
        "Share converted on land": converting / circuits,
        "Offshore substations": len(afloat(*_PLATFORMS)),
        "Transformer power": sum(afloat(TRANSFORMER)) * inputs.power_factor,
        "Converter power": sum(afloat(CONVERTER)),
        "Reactor power": sum(node.reactor_mvar or 0 for node in network.nodes),
        "Compensation platforms": len(afloat(COMPENSATION)),
    }


def _exposure(
    network: Network, land: set[str], exporting: list[bool], ratings_mw: list[float]
) -> dict[str, float]:
    """A link's circuits share its load, so each takes its own part out with it."""
    of_links, of_nodes = cut_off_shares(network, ratings_mw)
    circuits, shares = [0, 0], [0.0, 0.0]
    for link, exports, share in zip(network.links, exporting, of_links, strict=True):
        if link.sea_km != 0:
            circuits[exports] += link.circuits
            shares[exports] += share
    afloat = (n for n in network.nodes if n.kind in _PLATFORMS and n.name not in land)
    platforms = [of_nodes[node.name] for node in afloat]
    return {
        "Array cables": circuits[False],
        "Share behind an array cable": shares[False] / max(circuits[False], 1),
        "Share behind an export cable": shares[True] / max(circuits[True], 1),
        "Share behind a substation": sum(platforms) / max(len(platforms), 1),
    }


def _cable_totals(
    network: Network, exporting: list[bool], dynamic_premium: float
) -> dict[str, float]:
    totals = {
        f"{part} cable {what}": 0.0
        for part in ("Array", "Export")
        for what in ("length", "price in euros", "mass")
    }
    for link, exports in zip(network.links, exporting, strict=True):
        part, sea_m = "Export" if exports else "Array", 1000 * link.circuits * (link.sea_km or 0)
        priced_m = sea_m + dynamic_premium * 1000 * link.circuits * (link.dynamic_km or 0)
        totals[f"{part} cable length"] += sea_m
        totals[f"{part} cable price in euros"] += priced_m * link.cable.price_eur_m
        totals[f"{part} cable mass"] += sea_m * link.cable.mass_kg_m / 1000
    return totals


def _export_links(network: Network, land: set[str]) -> list[bool]:
    """For each link, whether it lies beyond every turbine and collecting substation."""
    turbines = {node.name for node in network.nodes if node.kind == TURBINE}
    ends = [(link.start, link.end) for link in network.links]
    collecting = {node for pair in ends if turbines.intersection(pair) for node in pair} - land
    outer = reachable(land, [pair for pair in ends if not collecting.intersection(pair)])
    return [bool(outer.intersection(pair)) for pair in ends]
