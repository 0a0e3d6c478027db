"""The prices that the search works with foretell full runs of other strings."""

import pytest

import fowxl
from fowxl.model.grid.design.routing import carried
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.farm import optimised
from fowxl.studies.optimisation.prices import cable_prices


def array_cost(farm, prices):
    network = fowxl.assess(farm).outcome.farm.solved.network
    places = {node.name: node.place_m for node in network.nodes}
    number = {node.name: at for at, node in enumerate(network.nodes[: int(farm.turbine_count)])}
    links = {number[link.start]: link for link in network.links if link.start in number}
    feeds = {at: number.get(link.end, -1) for at, link in links.items()}
    return sum(
        prices.array[int(load) - 1] * abs(places[links[at].start] - places[links[at].end])
        + prices.per_link[int(load) - 1]
        for at, load in carried(feeds, [1] * len(feeds)).items()
    )


@pytest.mark.parametrize("most", [1, 2, 3])
def test_shorter_strings_cost_what_the_prices_say(most):
    farm = fowxl.new(turbine_count=20, samples=0)
    prices, other = cable_prices(farm), farm.replace(most_turbines_per_string=most)
    change = fowxl.assess(other).lcoe_per_mwh - fowxl.assess(farm).lcoe_per_mwh
    whole = array_cost(farm, prices)
    assert array_cost(other, prices) - whole == pytest.approx(change, abs=0.03 * whole)


def test_short_strings_are_chosen_where_they_pay_and_are_remarked_on():
    found = optimised(fowxl.new(turbine_count=20, samples=0), "kept", Budget.of(0, 300))
    strings = sum(x.cells["end"] == "Substation 1" for x in found.project.tables["grid_links"].rows)
    assert strings > 6
    assert f"{strings} strings where 4 would do" in " ".join(found.notes)
