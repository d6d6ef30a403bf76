"""The words in which a contract describes a call: its operands, what it requires, and what it leaves."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random
from types import SimpleNamespace
from typing import TypeVar

from .memory import Buffer, Knowledge, Memory, Span, View, unknown
from .state import Table
from .terms import B, Condition, Poly, Value, fresh, poly

LONGEST = 1 << 54  # limbs: all that 57 address bits reach
T = TypeVar("T")
Reader = Callable[[View], Poly]


@dataclass
class Exit:
    """What a routine leaves. `old` and `new` give a view's number before and after the call."""

    old: Reader
    new: Reader
    register: Callable[[int], Poly]  # of that result, or after a jump, of that argument
    index: Callable[[Poly], Poly]  # the same value, in the form that a view needs
    witness: Callable[[Callable[[], int]], Poly]  # some integer. A proof has it from the hints, and a test from that function

    @property
    def result(self) -> Poly:
        return self.register(0)


def known(value: Poly) -> int:
    """Of a test, in which every value is a number."""
    assert value.constant is not None
    return value.constant


Ensures = Callable[[Exit], Sequence[Condition]]


class Unsuitable(Exception):
    """Operands drawn for a test miss what the contract requires."""


def address(name: str) -> Poly:
    """Up to 2^62, which leaves out addresses with a tag in their top bits."""
    return fresh(name, 1 << 62, 8, is_index=True)


class Call:
    """Its operands are unknowns, or with `random`, numbers. `named` keeps them for the hints."""

    def __init__(self, choices: list[int], random: Random | None = None) -> None:
        self.choices, self.counts, self.random = choices, list[int](), random
        self.facts, self.memory, self.named = Knowledge(), Memory({}), SimpleNamespace()
        self.arguments: list[Poly] = []
        self.tables: list[Table] = []  # those that it is given
        self.jumps_to: Poly | None = None

    def keep(self, name: str, value: T) -> T:
        setattr(self.named, name, value)
        return value

    def choose(self, name: str, *options: T) -> T:
        """Each option is proved by itself."""
        self.counts.append(len(options))
        if len(self.choices) < len(self.counts):
            self.choices.append(self.random.randrange(len(options)) if self.random else 0)
        return self.keep(name, options[self.choices[len(self.counts) - 1]])

    def _draw(self, low: int, high: int) -> Poly:
        assert self.random is not None
        draw, pick = self.random.randint, self.random.choice
        edges = [low + draw(0, 2), high - draw(0, 2), high, (high + 1) // 2 + draw(-1, 1), draw(low, high) >> draw(0, 63)]
        return poly(min(max(pick([*edges, draw(low, high), draw(low, high)]), low), high))

    def limb(self, name: str, low: int = 0, high: int = B - 1, example: Callable[[], Poly] | None = None) -> Poly:
        """`example` gives a test a value that chance would not find."""
        if self.random:
            return self.keep(name, example() if example else self._draw(low, high))
        return self.keep(name, fresh(name, high, low))

    def length(self, name: str, low: int, high: int = LONGEST) -> Poly:
        if self.random:
            return self.keep(name, poly(min(high, low + self.random.randrange(self.random.choice([3, 10])))))
        return self.keep(name, fresh(name, high, low, is_index=True))

    def buffer(self, name: str, limbs: Value, is_read: bool, is_written: bool, spoils: View | None = None) -> View:
        zero, length = poly(0), poly(limbs)
        buffer = Buffer(name, address(name), length, is_written, spoils)
        if not is_read:
            spans = [Span(zero, length, None)]
        elif self.random:
            spans = [Span(poly(i), poly(i + 1), self._draw(0, B - 1)) for i in range(length.constant or 0)]
        else:
            spans = unknown(self.facts, name, zero, length, most_limbs=64)
        self.memory.spans[buffer] = spans
        return self.keep(name, View(buffer, zero, length))

    def input(self, name: str, limbs: Value) -> View:
        return self.buffer(name, limbs, True, False)

    def output(self, name: str, limbs: Value) -> View:
        return self.buffer(name, limbs, False, True)

    def in_out(self, name: str, limbs: Value) -> View:
        return self.buffer(name, limbs, True, True)

    def holding(self, name: str, *limbs: Poly) -> View:
        """An input with those limbs."""
        view = self.input(name, len(limbs))
        self.memory.spans[view.buffer] = [Span(poly(i), poly(i + 1), limb) for i, limb in enumerate(limbs)]
        return view

    def output_over(self, name: str, limbs: Value, **inputs: Value) -> list[View]:
        """An output and inputs of those lengths. It is apart from them, or is the start of one, or of all."""
        shared = self.choose("shared", (), *((each,) for each in inputs), *[tuple(inputs)] * (len(inputs) > 1))
        whole = self.in_out(name, inputs[shared[0]]) if shared else self.output(name, limbs)
        views = [self.keep(each, whole) if each in shared else self.input(each, inputs[each]) for each in inputs]
        return [self.keep(name, whole[:limbs]), *views]

    def output_after(self, name: str, limbs: Value, whole_input: View) -> View:
        """An output that may overlap that input in any way, since the input must not be read once it is written."""
        return self.buffer(name, limbs, False, True, whole_input)

    def old(self, view: View) -> Poly:
        return self.memory.read(self.facts, view)

    def is_read(self, view: View) -> bool:
        return all(span.value is not None for span in self.memory.spans[view.buffer])

    def requires(self, *conditions: Condition) -> None:
        if self.random and not all(each.plainly() for each in conditions):
            raise Unsuitable
        self.facts.assume(*conditions)

    def takes(self, *arguments: View | Value) -> None:
        self.arguments = [each.address if isinstance(each, View) else poly(each) for each in arguments]


Contract = Callable[[Call], Ensures]


def cases(contract: Contract, before_each: Callable[[], None]) -> Iterator[tuple[Call, Ensures]]:
    """A call for each way to make its choices."""
    choices: list[int] = []
    while True:
        before_each()
        call = Call(choices)
        yield call, contract(call)
        while choices and choices[-1] + 1 == call.counts[len(choices) - 1]:
            choices.pop()
        if not choices:
            return
        choices[-1] += 1
