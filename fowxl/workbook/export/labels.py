"""Gives every row of an export a label of its own, and a source."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from fowxl.core.units import is_money
from fowxl.workbook.export.expression_graph import Node


def read_by(terms: Sequence[Node]) -> list[Node]:
    """The rows that a formula with these terms reads."""
    found, waiting = [], list(reversed(terms))
    while waiting:
        if (node := waiting.pop()).label:
            found.append(node)
        else:
            waiting += reversed(node.operands)
    return found


def first_readers(rows: Sequence[Node]) -> dict[Node, Node]:
    """For each row, the first other one that reads it. `rows` are in the order of calculation."""
    readers: dict[Node, Node] = {}
    for row in rows:
        for node in read_by(row.operands):
            readers.setdefault(node, row)
    return readers


def inherit_sources(rows: Sequence[Node], usual: Callable[[Node], str]) -> None:
    """A step that names no source belongs to the equation that reads it."""
    readers = first_readers(rows)
    for node in (each for each in reversed(rows) if not each.source and not each.is_input):
        reader = readers.get(node)
        node.source = reader.source if reader and reader.source else usual(node)


def tell_apart(rows: Sequence[Node]) -> None:
    """An answer keeps its label. The others add their kind, their reader or else their turn."""
    readers = first_readers(rows)

    def kind(node: Node) -> str:
        if node.operation in ("computed", "constant"):
            return "pasted" if node.operation == "computed" else ""
        return "cost" if is_money(node.unit) else "" if node.unit else "number"

    def reader(node: Node) -> str:
        label = readers[node].label if node in readers else ""
        if label != node.label:
            return label and f"for {label}"
        others = [each for each in read_by(readers[node].operands) if each is not node]
        return f"before {others[0].label}" if others else "before its factors"

    for qualifier in (kind, reader):
        alike: dict[str, list[Node]] = defaultdict(list)
        for node in rows:
            alike[node.label].append(node)
        for nodes in (each for each in alike.values() if each[1:]):
            added = {node: qualifier(node) for node in nodes if not node.is_input}
            tells_apart = len({*added.values()}) > 1 or len(added) < len(nodes)
            for node, text in added.items():
                node.label += f" ({text})" * bool(text and tells_apart)
    seen = Counter[str]()
    for node in sorted(rows, key=lambda each: not each.is_input):
        seen[node.label] += 1
        node.label += f" (use {seen[node.label]})" * (seen[node.label] > 1)
