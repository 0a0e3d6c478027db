"""How a question is declared. Everything that is known about an input stands in its declaration."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any, Generic, Literal, NamedTuple, Self, TypeVar, overload

from fowxl.core.arithmetic import Number
from fowxl.core.kinds import MONEY, SHARE, Choice, Kind, Quantity, RowName, Text
from fowxl.core.problems import Place
from fowxl.core.tabs import Tab
from fowxl.core.terms import Formula, Term

ASSUMED = "assumed"
# The source of an optional answer that is blank by default.
ESTIMATED = "blank: estimated"
_MOST_MONEY = 1e13

Value = TypeVar("Value")


@dataclass(frozen=True)
class Spread:
    """The default low and high values: the answer times, or plus, these."""

    low: float
    high: float
    relative: bool = True

    def formulas(self, key: str, quantity: Quantity) -> tuple[Formula, Formula]:
        if self.relative:
            return Formula(f"{key}*{self.low:.4g}"), Formula(f"{key}*{self.high:.4g}")
        return (
            Formula(f"MAX({key}{self.low:+g},{quantity.least:g})"),
            Formula(f"MIN({key}{self.high:+g},{quantity.most:g})"),
        )


def give_or_take(amount: float) -> Spread:
    return Spread(-amount, amount, relative=False)


class Section(NamedTuple):
    """In a class of inputs, it says where the questions after it stand."""

    tab: Tab
    heading: str
    # Within its sheet. Neighbours with the same heading share it.
    place: int
    takes_ranges: bool = True


@dataclass
class Question(Generic[Value]):
    """A field of a topic's inputs. On an instance it gives the checked answer.

    A `default` that starts with "=" is a formula, and follows the answers that it names.
    A question without a default is optional, and gives None when it is left blank.
    """

    label: str
    kind: Kind
    default: Term
    source: str
    help: str
    spread: Spread | None = None
    key: str = field(default="", init=False)
    # The workbook format that brought it, and what stands for it in a workbook of an earlier one.
    since: int = field(default=1, init=False)
    neutral: Term = field(default=None, init=False)
    section: Section = field(default=Section(Tab("", 0, ""), "", 0), init=False)
    is_setting: bool = field(default=False, init=False)

    def __post_init__(self) -> None:
        self.default = as_term(self.default)

    def __set_name__(self, owner: type, name: str) -> None:
        self.key = name
        before = takewhile(lambda each: each is not self, vars(owner).values())
        self.section = [each for each in before if isinstance(each, Section)][-1]

    def added(self, since: int, neutral: float | str | None) -> Self:
        """`neutral` leaves the results of earlier workbooks as they are."""
        self.since, self.neutral = since, as_term(neutral)
        return self

    def setting(self) -> Self:
        """It labels or steers a run, so having no effect on the results earns it no warning."""
        self.is_setting = True
        return self

    @overload
    def __get__(self, inputs: None, owner: type) -> Self: ...
    @overload
    def __get__(self, inputs: object, owner: type) -> Value: ...
    def __get__(self, inputs: Any, owner: type) -> Any:
        return self if inputs is None else inputs.answer(self.key)

    @property
    def unit(self) -> str:
        return self.kind.unit if isinstance(self.kind, Quantity) else ""

    @property
    def optional(self) -> bool:
        """A default that is a formula may give a blank too."""
        return self.default is None or getattr(self.default, "text", "").endswith(',"")')


@dataclass(frozen=True)
class Answer:
    """One row of the questionnaire. `places` says where "value", "low" and "high" stand."""

    value: Term
    default: Term
    source: str
    low: Term = None
    high: Term = None
    places: Mapping[str, Place] = field(default_factory=dict)
    # Only an answer that stands for cells of a table carries its own question.
    question: Question[Any] | None = None

    @property
    def entered(self) -> bool:
        """Whether the user replaced the default."""
        return type(self.value) is not type(self.default) or bool(self.value != self.default)


def as_term(declared: Any) -> Term:
    if isinstance(declared, str) and declared.startswith("="):
        return Formula(declared[1:])
    return float(declared) if isinstance(declared, int) else declared


def priced(amount: float | str, money_of: str) -> str:
    """A default price. `money_of` is the key of an answer such as usd_2024, which converts it."""
    return f"={amount if isinstance(amount, str) else format(amount, '.12g')}*{money_of}"


def euros(amount: float | str, year: Literal[2015, 2020, 2024] = 2024) -> str:
    return priced(amount, f"eur_{year}")


def dollars(amount: float | str) -> str:
    return priced(amount, "usd_2024")


def listed(table: str, column: str, chosen_by: str) -> str:
    """A default that is looked up in a catalogue, in the row that another answer names."""
    return f"=INDEX({table}_{column},MATCH({chosen_by},{table}_name,0))"


def number(
    label: str,
    unit: str,
    default: float | str | None,
    within: tuple[float, float],
    source: str,
    help: str,
    spread: Spread | None = None,
) -> Question[Number]:
    return Question(label, Quantity(unit, *within), default, source, help, spread)


def count(
    label: str,
    default: int | str,
    within: tuple[int, int],
    source: str,
    help: str,
    unit: str = "",
) -> Question[Number]:
    return Question(label, Quantity(unit, *within, whole=True), default, source, help)


def share(
    label: str,
    default: float | str | None,
    source: str,
    help: str,
    spread: Spread | None = None,
    within: tuple[float, float] = (0, 1),
) -> Question[Number]:
    return Question(label, Quantity(SHARE, *within), default, source, help, spread)


def money(
    label: str,
    per: str,
    default: str | Literal[0] | None,
    source: str,
    help: str,
    spread: Spread | None = None,
) -> Question[Number]:
    """The source comes to name the currency and year of the default."""
    if named := re.search(r"\b(eur|usd|gbp)_(\d{4})\b", default or ""):
        source = f"{source}; in {named[1].upper()} of {named[2]}"
    quantity = Quantity(f"{MONEY}/{per}" if per else MONEY, 0, _MOST_MONEY)
    return Question(label, quantity, default, source, help, spread)


def choice(
    label: str,
    options: tuple[str, ...],
    source: str,
    help: str,
    synonyms: dict[str, str] | None = None,
    default: str = "",
) -> Question[str]:
    """The first option is the default, unless a formula gives it."""
    return Question(label, Choice(options, synonyms or {}), default or options[0], source, help)


def row_of(
    label: str,
    table: str,
    default: str,
    source: str,
    help: str,
    synonyms: dict[str, str] | None = None,
) -> Question[str]:
    return Question(label, RowName(table, synonyms or {}), default, source, help)


def text(label: str, default: str, help: str) -> Question[str]:
    return Question(label, Text(), default, "", help)


# Assumed, for a price whose source gives no range.
PRICE_SPREAD = Spread(0.85, 1.25)

# LIFES50+ D2.2 Table 8, for construction vessels.
CHARTER_SPREAD = Spread(0.56, 1.22)
# Assumed, for the pace of work at sea.
PACE_SPREAD = Spread(0.7, 1.15)
