"""The export's block of checks."""

from fowxl.core.ledger import Timing
from fowxl.core.terms import Formula
from fowxl.workbook.export.row_model import FIRST_ROW, INPUTS, Model
from fowxl.workbook.export.step_sheets import CHANGED, INVALID, STALE
from fowxl.workbook.make import styles
from fowxl.workbook.make.page import Page

SHEET = "Checks"
ALL_PASS = "All checks pass"
_FAILING = "A CHECK FAILS: do not rely on these results, and see the Checks sheet"


def fill(model: Model, page: Page) -> None:
    page.widths([80, 16, 16])
    page.title(SHEET, "A failed check shows on the cover, and above the results.", 3)
    last_input = max(spot.row for spot in model.spots.values() if spot.sheet == INPUTS)

    def count(column: str) -> str:
        return f"SUM({INPUTS}!{column}{FIRST_ROW}:{column}{last_input})"

    checks = {
        "The inputs": {
            "No fixed input has changed; if one has, export again": f"{count(STALE)}=0",
            "Every input is a number within its limits": f"{count(INVALID)}=0",
        },
        "The arithmetic": _arithmetic(model),
        "What the equations take for granted": _conditions(model),
    }
    page.band(4, range(1, 4), "Check", styles.HEADING)
    row = 4
    for heading, formulas in checks.items():
        row += 1
        page.band(row, range(1, 4), heading, styles.SECTION)
        for label, formula in formulas.items():
            row += 1
            page.put(row, 1, label, styles.LABEL)
            verdict = Formula(f'IFERROR(IF({formula},"pass","fail"),"fail")')
            page.put(row, 2, verdict, styles.LABEL, styles.RIGHT, stored="pass")
    for word in ("pass", "fail"):
        page.highlight(page.area(5, 2, row, 2), f'B5="{word}"', styles.VERDICTS[word])
    summary = {
        "failed_checks": ("Failed checks", Formula(f'COUNTIF(B5:B{row},"fail")'), 0),
        "changed_inputs": ("Inputs that differ from the export", Formula(count(CHANGED)), 0),
        "model_status": (None, Formula(f'IF(failed_checks=0,"{ALL_PASS}","{_FAILING}")'), ALL_PASS),
        "tolerance": ("Tolerance of these checks, as a share", 1e-9, ""),
        "noise": ("Smallest change of an input, as a share", 1e-12, ""),
    }
    for at, (name, (text, content, value)) in enumerate(summary.items(), start=row + 2):
        page.put(at, 1, text, styles.LABEL)
        page.put(at, 2 if text else 1, content, styles.LABEL, stored=value)
        page.name_area(name, at, 2 if text else 1)


def _agree(one: str, other: str) -> str:
    return f"ABS({one}-({other}))<=tolerance*(ABS({other})+1)"


def _arithmetic(model: Model) -> dict[str, str]:
    flow = model.outcome.cash_flow
    costs, energy, factors, capex = (
        model.formulas.reference(model.graph.node(each), SHEET, whole_row=True)
        for each in (flow.costs, flow.energy_mwh, flow.discount_factors, flow.yearly(Timing.CAPEX))
    )
    unchanged = _agree("lcoe_per_mwh", "exported_lcoe")
    whole_life = _agree("SUM(ledger_whole_life)", f"SUM({costs})")
    paid = _agree(f"lcoe_per_mwh*SUMPRODUCT({energy},{factors})", f"SUMPRODUCT({costs},{factors})")
    return {
        "With the inputs as exported, the LCOE is fowxl's": f"OR(changed_inputs>0,{unchanged})",
        "The ledger's lines add up to the LCOE": _agree("SUM(ledger_levelised)", "lcoe_per_mwh"),
        "The ledger's lines add up to the costs of all years": whole_life,
        "The investment of all years adds up to CAPEX": _agree(f"SUM({capex})", "capex"),
        "Sold at the LCOE, the energy pays for the costs": paid,
    }


def _conditions(model: Model) -> dict[str, str]:
    """Those with the same words are one check."""
    found: dict[str, list[str]] = {}
    for node, label in model.conditions.items():
        text = model.formulas.of(node, SHEET)
        found.setdefault(label, []).append(text if node.value else f"NOT({text})")
    return {
        label: each[0] if len(each) == 1 else f"AND({','.join(each)})"
        for label, each in found.items()
    }
