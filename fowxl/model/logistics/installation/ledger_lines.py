"""Port work, transport and installation. Maienza eqs 9–16 and 31–63; Thesis eqs 4.5–4.46."""

import math
from collections.abc import Callable

from fowxl.core.arithmetic import Number, named, where
from fowxl.core.ledger import GAS_OIL, Line
from fowxl.core.work_packages import Package
from fowxl.model.grid.quantities import GridQuantities, moored_substations
from fowxl.model.logistics.installation import campaigns
from fowxl.model.logistics.installation.questions import IN_PORT, InstallationInputs
from fowxl.model.logistics.vessels import fuel_t
from fowxl.model.moorings.quantities import laying_days

# The number of array cables by which both publications multiply the length of the whole array.
_PUBLISHED_ARRAY_CABLE_COUNT = 7
# Eq. 62 adds one and a half times the plant's footprint for handling.
_SUBSTATION_STORAGE_FACTOR = 2.5


def installation_lines(
    inputs: InstallationInputs, grid: GridQuantities, planned: set[Package]
) -> list[Line]:
    """For the packages that are not planned as activities."""
    makers: dict[Package, Callable[[], list[Line]]] = {
        Package.TURBINE_INSTALLATION: lambda: _turbines(inputs),
        Package.FLOATER_INSTALLATION: lambda: _floaters(inputs, grid),
        Package.MOORING_INSTALLATION: lambda: [_moorings(inputs, grid)],
        Package.CABLE_PROTECTION: lambda: [_cable_protection(inputs)],
        Package.ARRAY_LAYING: lambda: [_array_cables(inputs, grid)],
        Package.EXPORT_LAYING: lambda: [_export_cables(inputs, grid)],
        Package.ONSHORE_LAYING: lambda: [_onshore_cables(inputs, grid)],
        Package.SUBSTATION_INSTALLATION: lambda: [_offshore_substations(inputs, grid)],
        Package.ONSHORE_WORKS: lambda: [_onshore_substation(inputs)],
    }
    return [line for package, make in makers.items() if package not in planned for line in make()]


def _port_cost(
    inputs: InstallationInputs, area_m2: Number, days: Number, crane_hours: Number
) -> Number:
    """The form of eqs 31, 43 and 61."""
    return area_m2 * days * inputs.port_storage_rate + crane_hours * inputs.port_crane_rate


def _at_sea(package: Package, label: str, hire: campaigns.Hire, method: str) -> Line:
    return Line(package, label, hire.cost, method, fuels_t={GAS_OIL: hire.fuel_t})


def _work_vessel(inputs: InstallationInputs, days: Number, cost: Number) -> campaigns.Hire:
    return campaigns.Hire(cost, fuel_t(inputs, inputs.work_vessel_power_kw, days))


def _turbines(inputs: InstallationInputs) -> list[Line]:
    campaign, count = campaigns.turbine_campaign(inputs), inputs.turbine_count
    tower_m2 = math.pi * (inputs.tower_diameter_m / 2) ** 2
    area_m2 = 3 * count * (inputs.blade_length_m * inputs.blade_width_m + tower_m2)
    area_m2 = named("Storage for turbines", area_m2, "m²", "Maienza eq. 38")
    port = _port_cost(
        inputs, area_m2, campaign.port_days, count * campaigns.turbine_loading_hours(inputs)
    )
    turbines = Package.TURBINE_INSTALLATION
    if inputs.installation_strategy == IN_PORT and inputs.as_published != "off":
        # Both publications lift a semi's turbine onto it for nothing.
        port = 0.0
    return [
        Line(turbines, "Port work on turbines", port, "Maienza eq. 31", is_port_work=True),
        _at_sea(turbines, "Carrying turbines out", campaign.transport, "Maienza eqs 40, 42"),
        _at_sea(turbines, "Lifting turbines at sea", campaign.at_sea, "Maienza eq. 41"),
    ]


def _floater_footprint_m2(inputs: InstallationInputs) -> Number:
    """Eqs 50, 55 and 58."""
    length_m = inputs.floater_length_m
    if inputs.floater_type == "semi":
        return length_m**2 / 2 * math.sqrt(3)
    if inputs.floater_type == "barge":
        return length_m**2
    height_m = inputs.floater_freeboard_m + inputs.floater_draft_m
    if inputs.floater_type == "tlp":
        height_m = height_m + inputs.pontoon_diameter_m
    return height_m * length_m


def _floaters(inputs: InstallationInputs, grid: GridQuantities) -> list[Line]:
    count, substations = inputs.turbine_count, grid.offshore_substation_count
    campaign = campaigns.floater_campaign(inputs, count)
    plant_m2 = substations * (inputs.transformer_length_m + inputs.switchgear_length_m) ** 2
    area_m2 = count * _floater_footprint_m2(inputs) + plant_m2
    area_m2 = named("Storage for floaters", area_m2, "m²", "Maienza eq. 44")
    days = campaign.port_days
    if inputs.installation_strategy == IN_PORT:
        # Eq. 53 keeps the quay until the substations are hooked up too.
        days = days + substations * inputs.sea_lift_hours / 24
    port = _port_cost(inputs, area_m2, days, count * campaigns.floater_loading_hours(inputs))
    floaters = Package.FLOATER_INSTALLATION
    return [
        Line(floaters, "Port work on floaters", port, "Maienza eq. 43", is_port_work=True),
        _at_sea(floaters, "Bringing floaters out", campaign.transport, "Maienza eqs 51, 54, 59"),
        _at_sea(floaters, "Hooking floaters up", campaign.at_sea, "Maienza eqs 52, 53, 60"),
    ]


def _moorings(inputs: InstallationInputs, grid: GridQuantities) -> Line:
    days = laying_days(inputs, moored_substations(inputs, grid))
    cost = days * (inputs.anchor_handler_day_rate + inputs.anchor_labour_day_rate)
    hire = _work_vessel(inputs, days, cost)
    return _at_sea(Package.MOORING_INSTALLATION, "Laying anchors and lines", hire, "Maienza eq. 11")


def _cable_protection(inputs: InstallationInputs) -> Line:
    days = inputs.scour_protection_days / inputs.workable_share
    days = named("Cable protection time", days, "days")
    cost = days * inputs.rock_vessel_day_rate + inputs.rock_vessel_mobilisation
    hire = _work_vessel(inputs, days, cost)
    return _at_sea(Package.CABLE_PROTECTION, "Cable protection", hire, "Maienza eqs 29–30")


def _laying(
    inputs: InstallationInputs, package: Package, days: Number, day_rate: Number, method: str
) -> Line:
    days = named(f"Time to lay {package.component}", days, "days")
    hire = _work_vessel(inputs, days, days * day_rate)
    return _at_sea(package, f"Laying {package.component}", hire, method)


def _array_cables(inputs: InstallationInputs, grid: GridQuantities) -> Line:
    days = grid.array_m / inputs.array_laying_m_per_day
    day_rate = inputs.array_cable_vessel_day_rate
    if inputs.as_published != "off":
        days = days * _PUBLISHED_ARRAY_CABLE_COUNT
    return _laying(inputs, Package.ARRAY_LAYING, days, day_rate, "Maienza eq. 12")


def _export_cables(inputs: InstallationInputs, grid: GridQuantities) -> Line:
    days = grid.export_m / inputs.export_laying_m_per_day
    day_rate = inputs.export_cable_vessel_day_rate
    return _laying(inputs, Package.EXPORT_LAYING, days, day_rate, "Maienza eq. 13")


def _onshore_cables(inputs: InstallationInputs, grid: GridQuantities) -> Line:
    amount = grid.onshore_m * inputs.onshore_laying_price_per_m
    return Line(Package.ONSHORE_LAYING, "Laying onshore cables", amount, "Maienza eq. 14")


def _offshore_substations(inputs: InstallationInputs, grid: GridQuantities) -> Line:
    """Eqs 15 and 61–63: a substation goes out as a floater does."""
    count, transformers = grid.offshore_substation_count, inputs.transformers_per_substation
    campaign = campaigns.floater_campaign(inputs, count)
    plant_m2 = transformers * (inputs.transformer_area_m2 + inputs.switchgear_area_m2)
    lifts = transformers + 2
    crane_hours, at_sea = lifts * inputs.quay_lift_hours, campaign.at_sea.cost
    if inputs.as_published != "off":
        # Eq. 61 counts the lifts a second time, and eq. 15 the substations.
        crane_hours, at_sea = crane_hours * lifts, at_sea * count
    port = _port_cost(
        inputs, plant_m2 * _SUBSTATION_STORAGE_FACTOR, campaign.port_days, crane_hours
    )
    hire = campaigns.Hire(
        where(count > 0, campaign.transport.cost + at_sea + port * count, 0),
        where(count > 0, campaign.transport.fuel_t + campaign.at_sea.fuel_t, 0),
    )
    return _at_sea(
        Package.SUBSTATION_INSTALLATION, "Installing offshore substations", hire, "Maienza eq. 15"
    )


def _onshore_substation(inputs: InstallationInputs) -> Line:
    amount = (
        inputs.onshore_substation_groundwork
        + inputs.onshore_substation_foundation
        + inputs.onshore_substation_cranes
    )
    label = "Installing the onshore substation"
    return Line(Package.ONSHORE_WORKS, label, amount, "Maienza eq. 16")
