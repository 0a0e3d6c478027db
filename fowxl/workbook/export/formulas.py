"""Writes a node as a formula, with functions that Excel 2016 and LibreOffice both have."""

from collections.abc import Mapping
from typing import NamedTuple

from fowxl.core.arithmetic.operations import ROUNDING_DIGITS
from fowxl.core.arithmetic.steps import PRECEDENCE
from fowxl.workbook.cells import column_letters
from fowxl.workbook.export.expression_graph import Node

# Single numbers stand in this column, and years and months from there on.
VALUE_COLUMN = 4
# Stands for the column's letters, in a formula that goes across a row.
COLUMN = "\0"
_VALUE = column_letters(VALUE_COLUMN)


class Spot(NamedTuple):
    sheet: str
    row: int
    # Its workbook name, if it has one.
    name: str = ""


class Formulas:
    def __init__(self, spots: Mapping[Node, Spot]) -> None:
        self._spots = spots

    def reference(self, node: Node, here: str, *, whole_row: bool = False) -> str:
        sheet, row, name = self._spots[node]
        prefix = "" if sheet == here else f"'{sheet}'!" if " " in sheet else f"{sheet}!"
        if whole_row:
            return f"{prefix}${_VALUE}{row}:${column_letters(VALUE_COLUMN + node.length - 1)}{row}"
        return name or (f"{prefix}{COLUMN}{row}" if node.length else f"{prefix}${_VALUE}${row}")

    def of(self, node: Node, here: str, binding: int = 0) -> str:
        """A reference, if the node has a row."""
        has_row = node in self._spots
        return self.reference(node, here) if has_row else self.inside(node, here, binding)

    def inside(self, node: Node, here: str, binding: int = 0) -> str:
        operation, operands = node.operation, node.operands
        if operation == "literal":
            return f"{node.value:g}"
        if operation == "step":
            return self.of(operands[0], here, binding)
        if operation == "running SUM":
            first = self.reference(operands[0], here, whole_row=True).partition(":")[0]
            return f"SUM({first}:{COLUMN}{self._spots[operands[0]].row})"
        if node.reduces:
            return f"{operation}({self.reference(operands[0], here, whole_row=True)})"
        if operation in PRECEDENCE:
            return self._infix(node, here, binding)
        texts = [self.of(each, here) for each in operands]
        if operation in ("CEILING", "INT", "ROUNDUP", "ROUNDDOWN"):
            # As in fowxl, what is whole on paper counts as whole.
            texts[0] = f"ROUND({texts[0]},{ROUNDING_DIGITS})"
        return f"{operation}({','.join(texts + ['1'] * (operation == 'CEILING'))})"

    def _infix(self, node: Node, here: str, binding: int) -> str:
        (left, right), precedence = node.operands, PRECEDENCE[node.operation]
        if node.operation == "-" and left.equals(0):
            # A spreadsheet binds the sign tighter than the power.
            text = f"-{self.of(right, here, PRECEDENCE['^'] + 1)}"
            return f"({text})" if binding else text
        operands = self.of(left, here, precedence), self.of(right, here, precedence + 1)
        text = node.operation.join(operands)
        return f"({text})" if precedence < binding else text
