"""The cell functions against answers that PyWake and pandapower gave.

Takes a folder of wake_*.json and grid_*.json files, each with a case and its expected answers.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from measuring import report

from fowxl.functions.energy import fow_wake_aep
from fowxl.functions.load_flow import fow_power_flow

_PEER_NAMES = {
    "gaussian": "bastankhah_2014",
    "gaussian-rss": "bastankhah_2014_rss",
    "turbopark": "turbopark_2022",
}


def wake_errors(case: dict) -> Iterator[tuple[str, float]]:
    turbine = case["turbine"]
    farm = (case["layout_m"], turbine["curve"], case["flow_cases"], turbine["diameter_m"])
    for (own,), peer in zip(
        fow_wake_aep(*farm), case["expected"]["net_gwh_per_turbine"], strict=True
    ):
        yield "`jensen`, each turbine's energy, relative", own / peer - 1
    for model, name in _PEER_NAMES.items():
        net_gwh = sum(own for (own,) in fow_wake_aep(*farm, model))
        yield (
            f"`{model}`, the farm's energy, relative",
            net_gwh / case["other_models"][name]["net_gwh"] - 1,
        )


def grid_errors(case: dict) -> Iterator[tuple[str, float]]:
    def table(key: str, columns: str) -> list[list]:
        return [[row[column] for column in columns.split()] for row in case.get(key, [])]

    cables = table("cables", "from to length_km r_ohm_km x_ohm_km c_nf_km tan_delta")
    transformers = table("transformers", "from to mva uk_percent copper_loss_kw iron_loss_kw")
    reactors = dict(table("reactors", "node mvar"))
    for state in case["states"]:
        injected, expected = state["injection_mw"], state["expected"]
        nodes = [
            [name, kv, injected.get(name, 0), reactors.get(name, 0)]
            for name, kv in table("nodes", "name kv")
        ]
        flow = fow_power_flow(nodes, cables, case["slack"], transformers, case["frequency_hz"])
        for name, voltage_pu, _, mw, mvar in flow[1:]:
            yield "Voltage, pu", voltage_pu - expected["voltage_pu"][name]
            if name == case["slack"]:
                yield "Delivered power, MW", mw + expected["delivered_mw"]
                yield "Reactive power, Mvar", mvar + expected["slack_mvar"]


def main(folder: Path) -> None:
    worst: dict[str, float] = defaultdict(float)
    for pattern, errors in (("wake_*.json", wake_errors), ("grid_*.json", grid_errors)):
        for path in sorted(folder.glob(pattern)):
            for what, error in errors(json.loads(path.read_text())):
                worst[what] = max(worst[what], abs(error))
    for what, error in worst.items():
        report(what, f"{error:.0e}", "1e-04" if "turbopark" in what else "1e-06")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
