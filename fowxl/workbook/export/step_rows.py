"""Decides which nodes get a row of their own: the named steps, and subtotals of long sums."""

from collections import Counter
from collections.abc import Sequence

from fowxl.workbook.export.expression_graph import COMPARISONS, Graph, Node, behind
from fowxl.workbook.export.labels import read_by

# The most cells that one sum reads.
_MOST_TERMS = 20
_ADDITIVE = ("step", "+", "-", "SUM", "MIN", "MAX", "running SUM")


def with_rows(graph: Graph, roots: Sequence[Node]) -> set[Node]:
    """A row that had no name is called after the step that it is part of."""
    order = list(behind(roots))
    rows, owners = {node for node in order if node.label}, _owners(order)
    whole = {node.operands[0] for node in order if node.operation == "step"}
    weights: dict[Node, int] = {}

    def weight(node: Node) -> int:
        return 1 if node in rows else weights.get(node, 0)

    for node in order:
        owner, unit = owners.get(node, (node, ""))
        across = [x for x in node.operands if x.length] if node.reduces else []
        across += [node] * (node.operation == "running SUM" and node not in whole)
        for each in (x for x in across if x not in rows):
            axis = "month" if each.length == 12 else "year"
            each.label, each.unit = f"{owner.label}, by {axis}", owners.get(each, (each, ""))[1]
            each.source = owner.source
            rows.add(each)
        if node.operation == "SUM" and sum(map(weight, node.operands)) > _MOST_TERMS:
            groups = _in_groups(node.operands, [*map(weight, node.operands)])
            subtotals = [_subtotal(graph, x, node, owner, unit) for x in groups if groups[1:]]
            node.operands = tuple(subtotals) or node.operands
            rows.update(each for each in subtotals if each.label)
        weights[node] = sum(map(weight, node.operands))
    return rows


def _owners(order: list[Node]) -> dict[Node, tuple[Node, str]]:
    """The named step that each node is part of, and that step's unit if it is the node's too."""
    owners: dict[Node, tuple[Node, str]] = {}
    for node in reversed(order):
        owner, unit = (node, node.unit) if node.label else owners.get(node, (node, ""))
        owners[node] = owner, unit
        for at, operand in enumerate(node.operands):
            keeps_unit = node.operation in _ADDITIVE or (node.operation == "IF" and at > 0)
            owners[operand] = owner, unit * keeps_unit
    return owners


def _in_groups(terms: Sequence[Node], weights: list[int]) -> list[list[Node]]:
    groups: list[list[Node]] = [[]]
    filled = 0
    for term, weight in zip(terms, weights, strict=True):
        if groups[-1] and filled + weight > _MOST_TERMS:
            groups.append([])
            filled = 0
        groups[-1].append(term)
        filled += weight
    return groups


def _subtotal(graph: Graph, terms: list[Node], whole: Node, owner: Node, unit: str) -> Node:
    """It is called after what sets its first and last terms apart from the others."""
    if len(terms) == 1 and (terms[0].label or terms[0].operation in (*COMPARISONS, "literal")):
        return terms[0]
    uses = Counter(each for term in whole.operands for each in set(read_by([term])))
    marks = [min(read, key=uses.__getitem__) for term in terms if (read := read_by([term]))]
    ends = " to ".join(dict.fromkeys(each.label for each in (*marks[:1], *marks[-1:])))
    units = {each.unit for each in terms if each.label}
    unit = unit or (units.pop() if len(units) == 1 else "")
    label = f"{owner.label}: subtotal from {ends}"
    value = sum(each.value for each in terms)
    return graph.made("SUM", tuple(terms), value, label, unit, owner.source)
