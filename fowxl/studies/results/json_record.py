"""The results as plain data. Its keys are public."""

from typing import Any

from fowxl.model.evaluation.results import concept_record
from fowxl.model.lca.results import impact_record
from fowxl.model.moorings.results import mooring_record
from fowxl.studies.results.catalogue import FIGURE_GROUPS, RESULT_TABLES, figure_value
from fowxl.studies.results.sampled_outcome import SampledOutcome
from fowxl.studies.results.spread_tables import spread_records


def json_record(outcome: SampledOutcome) -> dict[str, Any]:
    def figure(key: str) -> float | None:
        return figure_value(outcome, key)

    def records(table: str, keys: str) -> list[dict[str, Any]]:
        rows = RESULT_TABLES[table].rows(outcome)
        return [dict(zip(keys.split(), row, strict=True)) for row in rows]

    spread = outcome.uncertainty
    totals = ("capacity_mw", "capex", "opex_per_year", "decex", "estimated_share")
    return {
        "project_name": outcome.inputs.project_name,
        "lcoe_per_mwh": figure("lcoe_per_mwh"),
        "corrected_lcoe_per_mwh": figure("corrected_lcoe_per_mwh"),
        "currency": outcome.inputs.currency,
        **{key: figure(key) for key in totals},
        "energy": {
            "gross_gwh": figure("gross_gwh"),
            "net_gwh": figure("net_gwh"),
            "tilt_loss": float(outcome.energy.tilt_loss),
            "turbine_loss": float(outcome.energy["turbine"].share),
            "wake_loss": figure("farm_wake_loss"),
            "other_loss": float(outcome.energy["other"].share),
            "availability": figure("farm_availability"),
            "grid_loss": figure("farm_grid_loss"),
            "turbines": records(
                "turbines", "name type x_m y_m hub_height_m gross_gwh wake_loss waked_gwh"
            ),
            "sectors": records(
                "sectors", "direction_deg frequency mean_speed_m_s gross_gwh wake_loss waked_gwh"
            ),
            "grid_losses": records("grid_losses", "kind share gwh")[:-1],
            "grid": records(
                "grid", "name kind length_km highest_loading lowest_pu highest_pu loss_mwh"
            ),
        },
        "finance": {
            key: figure(key)
            for group in ("LCOE by other definitions", "Finance")
            for key in FIGURE_GROUPS[group]
        },
        "schedule": {
            **{key: figure(key) for key in FIGURE_GROUPS["Schedule"]},
            "activities": records(
                "schedule", "stage name start_day end_day work_days weather_days idle_days critical"
            ),
        },
        "maintenance": {
            "downtime": records("downtime", "asset share")[:-1],
            "fleet": records(
                "fleet_use", "name teams jobs load call_outs hired_days wait_days done_share"
            ),
        },
        "cash_flow": [
            {"year": int(year), "cost": cost, "energy_mwh": energy_mwh}
            for year, _, _, _, cost, energy_mwh, *_ in RESULT_TABLES["cash_flow"].rows(outcome)
        ],
        "ledger": [
            {
                "stage": line.stage.value,
                "component": line.component.value,
                "package": line.package.value,
                "label": line.label,
                "amount": float(outcome.cash_flow.lifetime_amount(line)),
                "timing": line.timing.value,
                "per_mwh": float(outcome.cash_flow.per_mwh(line.amount, line.when)),
                "basis": line.basis.value,
                "method": line.method,
            }
            for line in outcome.ledger
        ],
        "lca": {key: impact_record(impact) for key, impact in outcome.impacts.items()},
        "mass_balance": records(
            "mass_balance", "material mass_t left_t reused_t recycled_t incinerated_t landfilled_t"
        )[:-1],
        "carbon_payback_years": figure("carbon_payback_years"),
        "energy_payback_years": figure("energy_payback_years"),
        "mooring": mooring_record(outcome),
        "concept": concept_record(outcome),
        "uncertainty": {
            "samples": spread.samples if spread else 0,
            "mean": figure("lcoe_mean"),
            "percentiles": {p: figure(f"lcoe_p{p}") for p in ("10", "50", "90")},
            "interpolation_error": figure("interpolation_error"),
            "results": spread_records(outcome),
        },
        "warnings": list(outcome.warnings),
    }
