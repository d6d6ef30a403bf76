"""Assertions inside a routine, which end each loop's paths and join others (Floyd, "Assigning meanings to programs", 1967).

A *region* opens at an instruction, and remembers the state there as `before`. Each of its *cuts* is an instruction with an
assertion. Every path that reaches a cut must prove the assertion, and ends. One new path starts there, which knows only
`before` and the assertion. So a wrong assertion makes a proof fail, and never makes one succeed.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any

from .call import LONGEST, Call, T
from .facts import Rejected
from .memory import Memory, Span, View, unknown
from .program import Place, Routine
from .solver import Law, Lemma
from .state import State
from .terms import B, Condition, Poly, Value, all_of, any_of, base_to, fresh, is_multiple, poly, two_to

Assertion = Callable[["Cut"], None]


@dataclass(eq=False)
class Region:
    """Places are patterns for `Routine.places`. A cut is the first such place from the opening on, or else the last."""

    opens: Place
    cuts: dict[Place, Assertion]
    ends: Place | None = None  # the cut after which it is closed
    is_first: bool = False  # it opens at the first such place alone
    is_tight: bool = False  # it is closed after the last branch back to its opening


def loop(place: Place, invariant: Assertion) -> Region:
    return Region(place, {place: invariant}, is_tight=True)


def stretch(opens: Place, ends: Place, assertion: Assertion) -> Region:
    return Region(opens, {ends: assertion}, ends)


@dataclass
class Hints:
    """What helps to prove a routine. `roles` are the names that its source gives to registers and slots."""

    roles: dict[str, str] = field(default_factory=dict)
    regions: list[Region] = field(default_factory=list)
    steps: dict[Place, Callable[[Moment], object]] = field(default_factory=dict)  # proves more at a place, or at "exit"
    witness: Callable[[Moment], Poly] | None = None  # for `Exit.witness`


class Moment:
    """A state as hints see it, with the facts of the path that asks. Nothing here can make an unproved fact."""

    def __init__(self, state: State, asker: State, routine: Routine, call: Call, hints: Hints) -> None:
        self._state, self._asker, self._call, self._hints = state, asker, call, hints
        self.routine, self.v, self.pc = routine, call.named, state.pc
        self.is_x86, self.products = routine.architecture == "x86_64", state.products
        self.notes: SimpleNamespace = state.notes  # what earlier cuts on the path have kept

    def _slot(self, role: str) -> View | None:
        place = re.fullmatch(r"\[r?sp[ +,]*(\d*)\]", self._hints.roles.get(role, role))
        return self.at(self._state.get("sp") + int(place[1] or 0)) if place else None

    def __getitem__(self, role: str) -> Poly:
        slot = self._slot(role)
        return self.read(slot) if slot else self._state.get(self._hints.roles.get(role, role))

    def read(self, view: View) -> Poly:
        return Memory(self._state.memory.spans).read(self._asker.facts, view)

    def old(self, view: View) -> Poly:
        """When the routine was called."""
        return Memory(self._call.memory.spans).read(self._asker.facts, view)

    def old_squares(self, view: View) -> Poly:
        """The sum of the squares of its terms a_i B^i."""
        return Memory(self._call.memory.spans).read_squares(self._asker.facts, view)

    def quotient(self, multiple: Poly, exponent: Poly) -> Poly:
        """By that power of two, which must divide it."""
        self._asker.facts.prove(is_multiple(multiple, exponent), "a step of the hints")
        return Poly((multiple * two_to(-exponent)).terms, whole=True)

    def code(self, place: int) -> Poly:
        """The address of that place in the routine."""
        return self._state.code + place

    def at(self, address: Poly) -> View:
        return self._asker.locate(address)

    def settled(self, index: Poly) -> Poly:
        return self._asker.facts.settled(index)

    def knows(self, condition: Condition) -> bool:
        return self._asker.facts.knows(condition)

    def either(self, condition: Condition) -> bool:
        """Whether a comparison holds. The path forks if it may go both ways."""
        facts = self._asker.facts
        answer = facts.knows(condition) or not facts.knows(~condition) and self._asker.holds(condition)
        if condition.value.is_index or condition.value.within(-1, 1):
            facts.fixed(condition.value)
        return answer

    def weight(self, limbs: Poly) -> Poly:
        """B to that power, as an integer."""
        self.show(limbs >= 0)
        return Poly(base_to(limbs).terms, whole=True)

    def power(self, exponent: Poly) -> Poly:
        """2 to that power, which is then known to be at least 1."""
        assert exponent.whole
        self.show(exponent >= 0)
        self._asker.facts.assume(two_to(exponent) >= 1)
        return Poly(two_to(exponent).terms, whole=True)

    def among(self, value: Poly, least: int, most: int) -> None:
        """Tells the solver that an integer in that range is one."""
        if not value.whole:
            raise Rejected(f"{value} may be no integer")
        self.show((value > least - 1) & (value < most + 1))
        self._asker.facts.assume(any_of(value == option for option in range(least, most + 1)) if least < most else value == least)

    def wraps_to(self, limb: Poly, value: Poly, times: int = 1) -> None:
        """They differ by a multiple of B, of at most so many."""
        self.among(self.quotient(limb - value, poly(64)), -times, times)

    def note(self, **values: Any) -> None:
        self.notes = SimpleNamespace(**vars(self.notes) | values)
        self._asker.notes = SimpleNamespace(**vars(self._asker.notes) | values)

    def show(self, *conditions: Condition) -> None:
        for condition in conditions:
            self._asker.facts.prove(condition, "a step of the hints")
            self._asker.facts.assume(condition)

    def use(self, lemma: Lemma | Law, *values: Value, given: Condition | None = None) -> None:
        """Adds a lemma's conclusion, once its hypotheses are shown. With `given`, both are for that case alone."""
        hypotheses, conclusion = lemma.of(*map(poly, values))
        self._asker.facts.prove(
            all_of(each if given is None else ~given | each for each in hypotheses), f"what {lemma.name} needs"
        )
        if given is None:
            self._asker.facts.assume(*(each for each in hypotheses if each.kind == "="))
        self._asker.facts.assume(conclusion if given is None else ~given | conclusion)


class Cut(Moment):
    """An assertion's view of a state. The same function is run to prove it and to assume it, and must not tell which.
    It keeps nothing between runs but notes.

    A location that it names is one that varies. Any other is as it was `before`, or else undefined.
    """

    def __init__(self, now: Moment, before: State, flags: list[str], passes: Poly, proved: list[bool] | None = None) -> None:
        """It is assumed if it has been `proved`, which is the cases that it then had."""
        super().__init__(now._state, now._state, now.routine, now._call, now._hints)
        self.before = Moment(before, now._state, now.routine, now._call, now._hints)
        self._is_assumed, self._passes, self._proved = proved is not None, passes, proved
        self._flags, self.notes, self.products = flags, before.notes, before.products
        self._read: list[View] = []
        self.cases: list[bool] = []
        self.named: set[str] = set()
        self.views: list[View] = []

    @property
    def passes(self) -> Poly:
        """How many of this region's cuts the path has passed. The assertion must bound it."""
        self.because(lambda: self.holds(self._passes <= LONGEST))
        return self._passes

    def _aside(self, function: Callable[[], T]) -> T:
        """Runs what only the proof runs. It sees the path's own notes, and what it names or reads does not count."""
        kept = self.notes, self.products, set(self.named), list(self.views), list(self._read)
        self.notes, self.products = self._state.notes, self._state.products
        result = function()
        self.notes, self.products, self.named, self.views, self._read = kept
        return result

    def read(self, view: View) -> Poly:
        self._read.append(view)
        return super().read(view)

    def _set(self, role: str, make: Callable[[], Poly]) -> None:
        slot, name = self._slot(role), self._hints.roles.get(role, role)
        if name not in self.named:
            self.named.add(name)
            if slot:
                self._declare(slot, lambda: [Span(slot.start, slot.end, make())])
            elif self._is_assumed:
                self._state.values[name] = make()

    def __getitem__(self, role: str) -> Poly:
        self._set(role, lambda: fresh(role, 1 if self._hints.roles.get(role, role) in self._flags else B - 1))
        return super().__getitem__(role)

    def pin(self, **values: Value) -> None:
        """Each of those registers, flags or slots is that value modulo B."""
        for role, value in values.items():
            wrapped = poly(value)
            is_power = wrapped.whole and len(wrapped.terms) == len(wrapped.atoms) == 1 and not wrapped.is_index
            is_limb = is_power and self._state.facts.knows(wrapped < B, deepest=1) and wrapped.within(0, B)
            wrapped = Poly(wrapped.terms, 0, B - 1) if is_limb else wrapped % B
            self._set(role, lambda: self._state.facts.settled(wrapped, wrapped.is_index))  # noqa: B023
            if not self._is_assumed:
                difference = self[role] - value
                if not self._state.facts.knows(is_multiple(difference, 64)):
                    self._state.facts.prove(self[role] == wrapped, f"the value of {role}")

    def _declare(self, view: View, spans: Callable[[], list[Span]]) -> None:
        for earlier in (each for each in self._read if each.buffer is view.buffer):
            if not (self._state.facts.knows(earlier.end <= view.start) or self._state.facts.knows(view.end <= earlier.start)):
                raise Rejected(f"the assertion reads limbs of {view.buffer.name} before it says that they vary")
        self.views.append(view)
        if self._is_assumed:
            self._state.memory.write(self._state.facts, view, spans())
            self._state.written += (view,)

    def changed(self, view: View) -> Poly:
        """Those limbs have been written. Returns their number."""
        self._declare(view, lambda: unknown(self._state.facts, view.buffer.name, view.start, view.end))
        return self.read(view)

    def spoilt(self, view: View) -> None:
        self._declare(view, lambda: [Span(view.start, view.end, None)])

    def exists(self, name: str, witness: Callable[[], Value], high: int | None = LONGEST, is_index: bool = True) -> Poly:
        """Some integer from 0 to `high`, or without that, any integer."""
        if self._is_assumed:
            return fresh(name, high, is_index=is_index) - (fresh(name, None) if high is None else 0)
        value = poly(self._aside(witness))
        if not value.whole:
            raise Rejected(f"{name} may be no integer")
        if high is not None:
            self.holds((value >= 0) & (value <= high))
        return value

    def case(self, test: Callable[[], bool]) -> bool:
        """Chooses between two forms of the assertion. Each has a path of its own."""
        self.cases.append(self._aside(test) if self._proved is None else self._proved[len(self.cases)])
        return self.cases[-1]

    def because(self, steps: Callable[[], None]) -> None:
        """Steps that only the proof of the assertion needs."""
        if not self._is_assumed:
            self._aside(steps)

    def holds(self, *conditions: Condition) -> None:
        for condition in conditions:
            if not self._is_assumed:
                self._state.facts.prove(condition, "an assertion")
            self._state.facts.assume(condition)
