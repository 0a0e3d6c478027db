"""Questions on repairs, and on the fleet that does them."""

from fowxl.core.questions import (
    ASSUMED,
    ESTIMATED,
    Section,
    Spread,
    choice,
    count,
    dollars,
    euros,
    give_or_take,
    money,
    number,
    share,
)
from fowxl.core.sources import D22, MAIENZA, THESIS, WOMBAT
from fowxl.model.logistics.installation.questions import InstallationInputs
from fowxl.model.tabs import CARBON, LOGISTICS, OPERATION

_OF_REPAIRS = "derived: the built-in Repairs sheet"
_EVENTS = f"{THESIS} §4.3.6"


class MaintenanceInputs(InstallationInputs):
    _maintenance = Section(OPERATION, "Maintenance", 20)
    maintenance_per_year = money(
        "All direct maintenance", "year", None, ESTIMATED,
        "Replaces the estimate from the data below.",
    )
    maintenance_method = choice(
        "Maintenance method", ("fleet", "repair table", "events"), ASSUMED,
        "The Repairs sheet with a limited fleet in the site's weather, which gives the "
        f"availability too; the same at the rates below ({MAIENZA}); or counted events "
        f"({_EVENTS}).",
    )

    _maintenance_2 = Section(OPERATION, "Maintenance", 22)
    repair_cost_factor = share(
        "Repair cost factor", 1, f"{D22} Table 7",
        "Scales all direct maintenance. Its range carries the uncertainty of repair costs.",
        Spread(0.93, 1.07), within=(0, 5),
    )
    crew_vessel_day_rate = money(
        "Crew vessel day rate", "day", dollars(3500), f"{WOMBAT} COREWIND", "With fuel.",
    )
    crew_vessel_speed_m_s = number(
        "Crew vessel speed", "m/s", 10.3, (1, 30), f"{THESIS} Table 4.4", "To and from the port."
    )
    repair_crane_day_rate = money(
        "Major repair vessel day rate", "day",
        dollars('IF(major_repairs="in place",ROUND(290000*SQRT(turbine_rating_mw/15),0),30000)'),
        f"{WOMBAT} COREWIND at 15 MW; scaling {ASSUMED}; range: {D22} Table 8",
        "With crew and fuel. A larger turbine needs a larger crane.", Spread(0.56, 1.22),
    )
    repair_parts_factor = share(
        "Scale on the price of parts", "=turbine_rating_mw/15",
        f"{ASSUMED}: in step with the rating",
        "The Repairs sheet prices the parts of a 15 MW turbine.", within=(0, 10),
    )
    repair_vessel_day_rate = money(
        "Subsea repair vessel day rate", "day", dollars(75_000), f"{WOMBAT} COREWIND",
        "For repairs.",
    )
    technician_day_rate = money(
        "Technician day rate", "day", euros(200, 2020), f"{MAIENZA} Table 6", "For 8 hours.",
    )
    repair_setup_days = number(
        "Setting up a repair", "days", 0.25, (0, 30), ASSUMED, "At the turbine, for each repair."
    )
    repair_hours_per_day = number(
        "Working hours at sea", "h/day", 16, (1, 24), f"{WOMBAT} COREWIND", "In shifts of 8 hours."
    )
    repair_lead_days = number(
        "Equipping a crew", "days", 1, (0, 100), ASSUMED,
        f"Only for the lost production that {MAIENZA} eq. 69 charges, as published.",
    )
    preventive_cost_share = share(
        "Cost of a foreseen repair", 0.5, ASSUMED, "As a share of the same repair after a failure."
    )
    cable_failures_per_100_km = number(
        "Cable failure rate", "per 100 km-year", 1.2, (0, 10), _OF_REPAIRS,
        "Events method: on array and export cables.",
    )
    scheduled_visits_per_turbine = number(
        "Scheduled visits per turbine", "per turbine-year", 2.5, (0, 100), _OF_REPAIRS,
        "Events method.",
    )
    repairs_per_turbine = number(
        "Repairs per turbine", "per turbine-year", 4.04, (0, 100), _OF_REPAIRS, "Events method."
    )
    minor_repair_share = share(
        "Share of minor repairs", 0.856, f"{_OF_REPAIRS}; range {ASSUMED}",
        "Events method: the share that a crew vessel can do.", give_or_take(0.03),
    )
    event_days = number(
        "Work per maintenance event", "days", 1.7, (0, 100), _OF_REPAIRS,
        "Events method: with weather, and without the journey.",
    )
    major_event_days = number(
        "Work per major event", "days", 7, (0, 100), _OF_REPAIRS,
        "Events method: the same, for major repairs and cables.",
    ).added(2, "=event_days")
    event_parts_price = money(
        "Parts per repair", "", dollars(7700), _OF_REPAIRS, "Events method: for a 15 MW turbine."
    ).added(2, 0)

    _maintenance_2b = Section(LOGISTICS, "Maintenance by the fleet method", 30)
    major_repairs = choice(
        "Place of major repairs", ("towed to port", "in place"), f"{WOMBAT}, floating case",
        "'towed to port' gives all work of the crane teams to the first towing team. A crane "
        "vessel that works on floaters costs several times as much.",
        {"in situ": "in place", "tow to port": "towed to port"},
    )
    crew_distance_km = number(
        "Distance from the crews' harbour", "km", "=MIN(distance_to_port_km,distance_to_shore_km)",
        (0, 2000), f"{ASSUMED}: the nearer of port and landfall",
        "Crew boats need no heavy quay. Tugs and work vessels come from the port.",
    ).added(2, "=distance_to_port_km")
    service_vessel_from_km = number(
        "Crews stay at sea from", "km", 85, (0, 2000),
        f"{ASSUMED}: where both ways give the default farm the same LCOE",
        "So far from their harbour, the first crew team that stays at sea does all their work.",
    ).added(2, 2000)

    failure_rate_factor = share(
        "Failure rate factor", 1, f"range {ASSUMED}",
        "Scales the unscheduled events. Its range carries their uncertainty.", Spread(0.8, 1.25),
        within=(0, 10),
    )
    fleet_load_limit = share(
        "Load of a fleet, at most", 0.7, ASSUMED,
        "Sizes a fleet whose number is blank: the share of its time that work and weather take.",
        within=(0.05, 0.99),
    )
    transfer_hours = number(
        "Time for crew transfers", "h", 0.5, (0, 12), f"{WOMBAT} COREWIND",
        "On and off, for each visit.",
    )
    repair_tow_speed_km_h = number(
        "Towing speed for repairs", "km/h", 9.26, (1, 40), f"{WOMBAT} COREWIND",
        "With a turbine in tow.",
    )
    unmooring_hours = number(
        "Unmooring and reconnecting", "h", 6, (0, 1000), f"{WOMBAT} COREWIND", "Both together."
    )
    repair_berths = count(
        "Berths for repairs", "=MAX(2,ROUNDUP(turbine_count/80,0))", (1, 100),
        f"{WOMBAT} COREWIND: 2; one for 80 turbines in a larger farm, {ASSUMED}",
        "How many turbines can be away at once. The port fees pay for them.",
    )

    _masses = Section(CARBON, "Masses", 12)
    spare_parts_share = share(
        "Spare parts per year", 0.005, ASSUMED, "Share of the mass of blades, nacelle and hub."
    )
