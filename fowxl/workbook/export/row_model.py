"""A project's trace, laid out as rows on sheets."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from fowxl.core.arithmetic import Number, named
from fowxl.core.arithmetic.guards import recording
from fowxl.core.ledger import Timing
from fowxl.core.work_packages import BUILDING_STAGES, Stage
from fowxl.model.assessment import EQUATIONS, Outcome
from fowxl.model.finance.results import traced_least_cover, traced_payback
from fowxl.model.lca.tables import Phase
from fowxl.model.project import Project
from fowxl.model.questionnaire import QUESTIONS, TABLES
from fowxl.studies.results.catalogue import FIGURE_GROUPS, FIGURES
from fowxl.workbook.export.conditions import note_conditions
from fowxl.workbook.export.expression_graph import Graph, Node, behind
from fowxl.workbook.export.formulas import Formulas, Spot
from fowxl.workbook.export.labels import inherit_sources, tell_apart
from fowxl.workbook.export.step_rows import with_rows

INPUTS, CONSTANTS, PASTED, RULES = "Inputs", "Constants", "Pasted", "Rules"
MONTHS, YEARS = "Months", "Years"
CALCULATIONS = (RULES, "Energy", "Costs", MONTHS, YEARS, "Finance", "Life cycle")
FIRST_ROW = 5
_MONTH_COUNT = 12
# Workbooks that refer to an export may rely on these names.
_ALWAYS_NAMED = (
    *("project_name", "turbine_count", "floater_type", "water_depth_m", "distance_to_port_km"),
    *("distance_to_shore_km", "capacity_factor", "wake_loss", "discount_rate", "lifetime_years"),
    "currency",
)
_SOURCES = {
    RULES: "the input's default rule",
    "Energy": "LIFES50+ D2.2 §4.4",
    "Costs": "COREWIND D6.1 §3.3",
    "Moorings": "quasi-static sizing",
    "Schedule": "COREWIND D6.1 §3.3.3",
    "Maintenance and availability": "fowxl's method of queues",
    "Finance": "LIFES50+ D7.4 §8.1",
    "Life cycle": "COREWIND D6.1 §3.4–3.5",
    **dict.fromkeys(("Debt and tax", "Returns", "For the checks"), "fowxl's method"),
}
# It tells which prices were typed in the questionnaire, which a formula cannot.
_NOT_LIVE = "estimated_share"
_OTHER_ANSWERS = "Choices and other answers"
_CHOSE, _UNREAD = "it chose the equations", "no formula here reads it"
_HEADINGS = {k: f"{q.section.tab.name}: {q.section.heading.lower()}" for k, q in QUESTIONS.items()}
_ORDER = {key: number for number, key in enumerate((*QUESTIONS, *TABLES))}


class Model:
    def __init__(self, project: Project) -> None:
        self.project, self.graph = project, Graph()
        self.outcome = Outcome(project.inputs(traced=True))
        with recording() as guards:
            self.figures = self._figures()
            self.optional = dict(self._optional())
            sections = [(s, title, [*map(self.graph.node, x)]) for s, title, x in self._sections()]
            note_conditions(self.outcome.inputs)
        self.conditions = {self.graph.node(truth): check for truth, check in guards.conditions}
        sections.append(("Finance", "For the checks", list(self.conditions)))
        roots = [root for _, _, each in sections for root in each]
        # The inputs that have to stay as they are, each with the reason.
        self.fixed = self._fixed(roots, [(self.graph.node(x), what) for x, what in guards.pinned])
        for node in [each for each in behind(roots) if each.operation == "computed"]:
            # The steps that lead to a pasted value would be dead rows.
            node.operands = tuple(each for each in behind(node.operands) if each.is_input)
        self.rows = with_rows(self.graph, roots)
        # By sheet and heading.
        self.sheets: dict[str, dict[str, list[Node]]] = defaultdict(lambda: defaultdict(list))
        self._usual_sources: dict[Node, str] = {}
        self._place(sections)
        self._name(roots)
        self.spots = dict(self._spots())
        self.formulas = Formulas(self.spots)

    def _figures(self) -> dict[str, Node]:
        values = {key: each.value(self.outcome) for key, each in EQUATIONS.items()}
        return {
            key: self.graph.node(x) if getattr(x, "label", "") else self._named(key, x)
            for key, x in values.items()
            if x is not None and key != _NOT_LIVE
        }

    def _named(self, key: str, value: Number) -> Node:
        return self.graph.node(named(FIGURES[key].label, value, FIGURES[key].unit))

    def _optional(self) -> Iterator[tuple[str, tuple[Node, Node]]]:
        """The figures that may not exist: each one's value, and whether it does."""
        if self.project.sale_price_per_mwh is not None:
            ways = {"payback_years": traced_payback, "least_dscr": traced_least_cover}
            for key, work_out in ways.items():
                value, exists = work_out(self.outcome)
                yield key, (self._named(key, value), self.graph.node(exists))

    def _sections(self) -> Iterator[tuple[str, str, list[Number]]]:
        """Each row goes to the first of them that needs it."""
        outcome, flow = self.outcome, self.outcome.cash_flow
        if outcome.upkeep:
            yield "Energy", "Maintenance and availability", [outcome.upkeep.availability]
        yield "Energy", "From gross to net energy", [outcome.energy.net_mwh]
        yield "Energy", "Energy: results", self._group("Energy")
        yield "Costs", "Moorings", self._group("Moorings")
        yield "Costs", "Schedule", self._group("Schedule")
        # DEVEX is a share of what is built, so it comes after that.
        for stage in sorted(Stage, key=lambda each: each not in BUILDING_STAGES):
            amounts = [line.amount for line in outcome.ledger if line.stage is stage]
            yield "Costs", stage.capitalize(), amounts
        yield "Finance", "Cash flow", [flow.costs, flow.energy_mwh, *map(flow.yearly, Timing)]
        yield "Finance", "LCOE", [flow.lcoe_per_mwh]
        for group in ("Cost", "LCOE by other definitions"):
            yield "Finance", group, self._group(group)
        if self.optional:
            returns = outcome.returns
            flows = [returns.debt_service, returns.tax, returns.equity_flow]
            yield "Finance", "Debt and tax", flows
        yield "Finance", "Returns", [*self._group("Finance"), *chain(*self.optional.values())]
        yield "Life cycle", "Inventory", list(outcome.quantities.values())
        for impact in (each for each in outcome.impacts.values() if each.is_assessed):
            yield "Life cycle", impact.label, [*map(impact.phase_per_mwh, Phase), impact.per_mwh]
        yield "Life cycle", "Carbon and payback", self._group("Life cycle")
        factors = [*flow.present_worth.values(), *map(flow.times, flow.weights)]
        yield "Finance", "For the ledger", factors

    def _group(self, name: str) -> list[Number]:
        return [self.figures[key] for key in FIGURE_GROUPS[name] if key in self.figures]

    def _fixed(self, roots: list[Node], pinned: list[tuple[Node, str]]) -> dict[str, str]:
        nodes, fixed = list(behind(roots)), dict[str, str]()
        pasted = [(x, x.source or x.label.lower()) for x in nodes if x.operation == "computed"]
        for node, what in pasted + pinned:
            for each in (each for each in behind([node]) if each.is_input):
                fixed.setdefault(each.key, f"pasted values rest on it ({what})")
        for key in self.outcome.inputs.used_untraced:
            inputs = (x for x in behind(node for node in nodes if node.key == key) if x.is_input)
            for each_key in (*(each.key for each in inputs), key):
                fixed.setdefault(each_key, "another answer's formula read it")
        for node in (each for each in nodes if each.is_input):
            if node.key.partition("[")[0].endswith(("price_year", ".year")):
                fixed[node.key] = "the price index or the calendar has to list it"
        return fixed

    def _place(self, sections: list[tuple[str, str, list[Node]]]) -> None:
        seen: set[Node] = set()
        everything = list(behind(root for _, _, roots in sections for root in roots))
        typed = (node for node in everything if node.is_input or node.operation == "price")
        for node in (inputs := sorted(typed, key=_input_order)):
            heading = _HEADINGS.get(node.key) or TABLES[node.key.partition(".")[0]].title
            self.sheets[INPUTS][heading].append(node)
        rules = [node.operands[0] for node in inputs if node.operands]
        placed = set(inputs)
        sections = [(RULES, "Steps of the inputs that follow others", rules), *sections]
        for sheet, heading, roots in sections:
            for root in roots:
                for node in (x for x in behind([root], seen) if x in self.rows and x not in placed):
                    self.sheets[_sheet_of(node, sheet)][heading].append(node)
                    self._usual_sources[node] = _SOURCES.get(heading, _SOURCES[sheet])
        self._add_other_answers({node.key for node in inputs})

    def _name(self, roots: list[Node]) -> None:
        rows = [node for node in behind(roots) if node.label]
        inherit_sources(rows, lambda node: self._usual_sources.get(node, _SOURCES[RULES]))
        tell_apart([*self.sheets[INPUTS].get(_OTHER_ANSWERS, ()), *rows])

    def _add_other_answers(self, live: set[str]) -> None:
        """Choices, and the answers that no formula reads. They are shown, and have to stay."""
        plain, used = self.project.inputs(), self.outcome.inputs.used
        for key, question in QUESTIONS.items():
            value = plain.answer(key)
            is_choice = key in used and isinstance(value, str)
            if key not in live and (key in _ALWAYS_NAMED or key in self.fixed or is_choice):
                answer = self.project.answers[key]
                source = "entered" if answer.entered else answer.source
                node = Node("input", (), value, question.label, question.unit, source, key)
                self.sheets[INPUTS][_OTHER_ANSWERS].append(node)
                if key != "project_name":
                    self.fixed.setdefault(key, _CHOSE if isinstance(value, str) else _UNREAD)

    def _spots(self) -> Iterator[tuple[Node, Spot]]:
        for sheet, sections in self.sheets.items():
            row = FIRST_ROW - 1
            for nodes in sections.values():
                row += 1
                for node in nodes:
                    row += 1
                    has_name = "." not in node.key and node.operation != "price"
                    yield node, Spot(sheet, row, node.key * has_name)


def _sheet_of(node: Node, usual: str) -> str:
    if node.operation in ("constant", "computed"):
        return CONSTANTS if node.operation == "constant" else PASTED
    return usual if not node.length else MONTHS if node.length == _MONTH_COUNT else YEARS


def _input_order(node: Node) -> tuple[int, int]:
    row = node.key.partition("#")[2].rstrip("]")
    return _ORDER[node.key.partition(".")[0]], int(row or 0)
