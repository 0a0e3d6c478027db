"""Tidies a trace: equal expressions become one, idle operations go, and constants get names."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from fowxl.core.arithmetic import Traced

COMPARISONS = ("<", "<=", ">", ">=")
ROUNDINGS = ("ROUND", "ROUNDUP", "ROUNDDOWN")
# These belong to the form of an equation, and may stand in a formula.
_LITERALS = (0, 1, 2)
_MONEY_KEY = re.compile(r"(eur|usd|gbp)_(\d{4})|currency_per_eur")
# By value: the workbook name, label and unit of the equations' constants.
_CONSTANTS = {
    0.5: ("one_half", "One half", ""),
    12: ("months_per_year", "Months in a year", "months"),
    24: ("hours_per_day", "Hours in a day", "h"),
    365: ("days_per_year", "Days in a year", "days"),
    730: ("hours_per_month", "Hours in a month", "h"),
    8760: ("hours_per_year", "Hours in a year", "h"),
    3600: ("per_hour", "Seconds in an hour, and MJ in a MWh", ""),
    3.6: ("km_h_per_m_s", "km/h in a m/s", ""),
    1e3: ("kilo", "Thousand", ""),
    1e6: ("mega", "Million", ""),
    1e-9: ("tiny", "Keeps a divisor above zero", ""),
    math.pi: ("pi_value", "π", ""),
    math.sqrt(3): ("root_of_three", "Square root of 3", ""),
    math.log(2): ("log_of_two", "Natural logarithm of 2", ""),
}


@dataclass(eq=False)
class Node:
    operation: str
    operands: tuple["Node", ...]
    value: Any
    label: str = ""
    unit: str = ""
    source: str = ""
    # An answer's or cell's key, or a constant's workbook name.
    key: str = ""

    @property
    def length(self) -> int:
        """Of its axis of years or months; 0 for a single number."""
        return int(np.size(self.value)) if np.ndim(self.value) else 0

    @property
    def is_input(self) -> bool:
        return bool(self.key) and self.operation in ("input", "step")

    @property
    def reduces(self) -> bool:
        """Whether it reads a whole row."""
        takes_a_row = any(each.length for each in self.operands)
        return self.operation == "running SUM" or (takes_a_row and not self.length)

    def equals(self, number: float) -> bool:
        return self.operation == "literal" and self.value == number


def behind(roots: Iterable[Node], seen: set[Node] | None = None) -> Iterator[Node]:
    """Each node once, after its operands. What is in `seen` is passed over, and added to it."""
    seen = set() if seen is None else seen
    waiting = [(root, False) for root in reversed(list(roots))]
    while waiting:
        node, is_ready = waiting.pop()
        if is_ready:
            yield node
        elif node not in seen:
            seen.add(node)
            waiting += [(node, True), *((each, False) for each in reversed(node.operands))]


def _money_of(answer: Traced, amount: float) -> str:
    """Such as "USD of 2024", if the answer's rule converts this amount from that money."""
    factors, waiting = [], list(answer.operands)
    while waiting:
        factors.append(each := waiting.pop())
        if isinstance(each, Traced) and not each.label:
            waiting += each.operands
    moneys = (_MONEY_KEY.fullmatch(each.key) for each in factors if isinstance(each, Traced))
    amounts = [abs(each) for each in factors if not isinstance(each, Traced)]
    money = next(filter(None, moneys), None)
    if not money or abs(amount) != max(amounts):
        return ""
    return f"{money[1].upper()} of {money[2]}" if money[1] else "EUR"


class Graph:
    def __init__(self) -> None:
        # The trace is kept, so that its identity is not used again.
        self._of_trace: dict[int, tuple[Traced, Node]] = {}
        self._nodes: dict[Any, Node] = {}

    def node(self, number: Any) -> Node:
        if isinstance(number, Node):
            return number
        if not isinstance(number, Traced):
            return self._constant(number, None)
        waiting: list[tuple[Traced, Traced | None, bool]] = [(number, None, False)]
        while waiting:
            trace, within, is_ready = waiting.pop()
            within = trace if trace.label else within
            if id(trace) in self._of_trace:
                continue
            if is_ready:
                self._of_trace[id(trace)] = trace, self._tidied(trace, within)
            else:
                traces = (each for each in reversed(trace.operands) if isinstance(each, Traced))
                waiting += [(trace, within, True), *((each, within, False) for each in traces)]
        return self._of_trace[id(number)][1]

    def made(self, operation: str, operands: tuple[Node, ...], value: Any, *texts: str) -> Node:
        own = np.asarray(value).tobytes() if not operands or operation == "computed" else None
        identity = (operation, operands, own, texts)
        if identity not in self._nodes:
            self._nodes[identity] = Node(operation, operands, value, *texts)
        return self._nodes[identity]

    def _constant(self, value: float, within: Traced | None) -> Node:
        value = float(value)
        if value in _LITERALS:
            return self.made("literal", (), value)
        if value in _CONSTANTS and (within is None or not within.key):
            name, label, unit = _CONSTANTS[value]
            return self.made("constant", (), value, label, unit, "", name)
        is_answer = within is not None and within.key and "." not in within.key
        if within is not None and is_answer and (money := _money_of(within, value)):
            label, unit = f"{within.label}, at the source", money + within.unit[3:]
            return self.made("price", (), value, label, unit, within.source, within.key)
        label, source = ("a check", "") if within is None else (within.label, within.source)
        label = f"{value:,.10g} in '{label.rpartition(': ')[2]}'"
        return self.made("constant", (), value, label, "", source)

    def _tidied(self, trace: Traced, within: Traced | None) -> Node:
        operation, texts = trace.operation, (trace.label, trace.unit, trace.source, trace.key)
        operands = tuple(self._operand(trace, at, within) for at in range(len(trace.operands)))
        if operation == "step" and operands[0].label == trace.label and not trace.key:
            return operands[0]
        if operation == "computed":
            return self._pasted(trace, operands)
        if trace.label:
            return self.made(operation, operands, trace.value, *texts)
        if operation == "SUM" and len(operands) > 1:
            operands = tuple(each for each in operands if not each.equals(0)) or operands[:1]
        node = self.made(operation, operands, trace.value)
        simpler = self._simpler(node)
        if simpler and simpler.length == node.length and simpler.operation not in COMPARISONS:
            return simpler
        return node

    def _pasted(self, trace: Traced, operands: tuple[Node, ...]) -> Node:
        """The same figure is pasted once, and rests on all that any of its uses did."""
        node = self.made("computed", (), trace.value, trace.label, trace.unit, trace.source)
        node.operands = tuple(dict.fromkeys((*node.operands, *operands)))
        return node

    def _operand(self, trace: Traced, at: int, within: Traced | None) -> Node:
        if isinstance(operand := trace.operands[at], Traced):
            return self._of_trace[id(operand)][1]
        if trace.operation in ROUNDINGS and at > 0:
            return self.made("literal", (), float(operand))
        return self._constant(operand, within)

    def _simpler(self, node: Node) -> Node | None:
        operation, operands = node.operation, node.operands
        if operation in ("SUM", "MIN", "MAX") and len(operands) == 1:
            return operands[0]
        if operation not in ("+", "-", "*", "/"):
            return None
        (left, right), idle = operands, 0 if operation in "+-" else 1
        if right.equals(idle):
            return left
        if left.equals(idle) and operation in "+*":
            return right
        if left.equals(0) and operation in "*/":
            return left
        return right if right.equals(0) and operation == "*" else None
