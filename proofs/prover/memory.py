"""Buffers of any length. Each is a row of *spans*, which hold one number each and are split where an access needs it."""

from __future__ import annotations

from dataclasses import dataclass

from .facts import Facts, Fork, Rejected
from .terms import ATOMS, B, Poly, Value, base_to, defined, fresh, poly

FEW = 4  # limbs


@dataclass(frozen=True, eq=False)
class Buffer:
    """Limbs that overlap no others. `base` is the address of the first."""

    name: str
    base: Poly
    length: Poly
    is_writable: bool
    spoils: View | None = None  # but for these, which are undefined once it has been written


@dataclass(frozen=True, eq=False)
class View:
    """The limbs of a buffer from `start` up to `end`. An index counts from `start`, and a negative constant from `end`."""

    buffer: Buffer
    start: Poly
    end: Poly

    def _place(self, index: Value) -> Poly:
        return (self.end if isinstance(index, int) and index < 0 else self.start) + index

    def __getitem__(self, part: Value | slice) -> View:
        if not isinstance(part, slice):
            return View(self.buffer, self._place(part), self._place(part) + 1)
        start = self.start if part.start is None else self._place(part.start)
        return View(self.buffer, start, self.end if part.stop is None else self._place(part.stop))

    def around(self, first: Value, end: Value) -> View:
        """The limbs at those distances from its start, which may lie outside it."""
        return View(self.buffer, self.start + first, self.start + end)

    @property
    def length(self) -> Poly:
        return self.end - self.start

    @property
    def address(self) -> Poly:
        return self.buffer.base + 8 * self.start

    @property
    def end_address(self) -> Poly:
        return self.buffer.base + 8 * self.end


@dataclass(frozen=True, eq=False)
class Span:
    start: Poly
    end: Poly
    value: Poly | None  # None is undefined


def unknown(facts: Facts, name: str, start: Poly, end: Poly, most_limbs: int = FEW) -> list[Span]:
    """Spans that may hold anything. A fixed length up to `most_limbs` comes as single limbs."""
    length = facts.normal(end - start)
    if length.constant is not None and length.constant <= most_limbs:
        return [Span(start + i, start + i + 1, fresh(f"{name}{i}")) for i in range(length.constant)]
    value = fresh(name, high=None)
    ATOMS[-1].limbs = length
    facts.assume(value <= base_to(length) - 1)
    return [Span(start, end, value)]


def _total(spans: list[Span], start: Poly, facts: Facts) -> Poly:
    total = poly(0)
    for span in spans:
        if span.value is not None:
            total += span.value * base_to(facts.normal(span.start - start))
        elif not facts.knows(span.end <= span.start):
            raise Rejected("reads limbs that are undefined")
    return Poly(total.terms, total.low, total.high, whole=True)


def _squares(spans: list[Span], start: Poly, facts: Facts) -> Poly:
    """As `_total`, with each limb's term squared. For a long span that sum is an unknown, which is split with it."""
    total = poly(0)
    for span in spans:
        assert span.value is not None
        is_limb = span.value.high is not None
        squares = span.value * span.value if is_limb else defined(("squares", span.value.key), lambda: fresh("squares", None))
        if not is_limb:
            ATOMS[min(squares.atoms)].limbs = span.end - span.start
        total += squares * base_to(2 * facts.normal(span.start - start))
    return total


class Knowledge(Facts):
    """Facts, and the parts into which each number has been split. Earlier copies of memory are split alike."""

    def __init__(self) -> None:
        super().__init__()
        self.parts: dict[int, list[Span]] = {}

    def split(self, span: Span, place: Poly) -> list[Span]:
        if span.value is None:
            return [Span(span.start, place, None), Span(place, span.end, None)]
        [number] = span.value.atoms
        name = ATOMS[number].name.split("#")[0]
        parts = unknown(self, name, span.start, place) + unknown(self, name, place, span.end)
        self.parts = {**self.parts, number: parts}
        self.replace(number, _total(parts, span.start, self))
        if name == "a":  # no other buffer's are asked for
            self.replace(min(_squares([span], span.start, self).atoms), _squares(parts, span.start, self), keeps_facts=False)
        return parts

    def leaves(self, spans: list[Span]) -> list[Span]:
        result = []
        for span in spans:
            is_long = span.value is not None and span.value.high is None and span.value.atom is not None
            if span.value is not None and is_long and min(span.value.atoms) in self.parts:
                result += self.leaves(self.parts[min(span.value.atoms)])
            elif is_long and self.normal(span.end - span.start).constant in range(FEW + 1):
                result += self.split(span, span.start)
            else:
                result.append(span)
        return result


class Memory:
    def __init__(self, spans: dict[Buffer, list[Span]]) -> None:
        self.spans = dict(spans)

    def _cut(self, facts: Knowledge, spans: list[Span], place: Poly, first: int, length: Poly) -> int:
        """Makes `place` a boundary between spans, no earlier than boundary `first`. Returns which."""
        spans[:] = facts.leaves(spans)
        bounds = [span.start for span in spans] + [length]
        wanted = facts.normal(place).terms
        for i in range(first, len(bounds)):
            if facts.normal(bounds[i]).terms == wanted:
                return i
        gaps = ((facts.normal(bounds[i] - place).constant, i) for i in range(first, len(bounds)))
        start = max([first] + [i for gap, i in gaps if gap is not None and gap < 0])
        for i in range(start, len(bounds)):
            if not facts.knows(place <= bounds[i]):
                if facts.knows(place >= bounds[i]):
                    continue
                raise Fork(place <= bounds[i], place > bounds[i])
            if facts.knows(place >= bounds[i]):
                facts.assume(place == bounds[i])
                return i
            if i == first or not facts.knows(place >= bounds[i - 1]):
                break
            span = spans[i - 1]
            if span.value is not None and span.value.high is not None:
                raise Fork(place >= bounds[i], place < bounds[i])
            parts = facts.split(span, place)
            spans[i - 1 : i] = parts
            return i - 1 + sum(1 for part in parts if facts.knows(part.end <= place))
        raise Rejected(f"cannot place limb {facts.normal(place)} among {[facts.normal(each) for each in bounds]}")

    def _range(self, facts: Knowledge, view: View) -> tuple[list[Span], int, int]:
        """Its buffer's spans, and those among them that make it up. This fails for a view that may pass an end."""
        buffer, spans = view.buffer, list(self.spans[view.buffer])
        if not facts.knows((view.start >= 0) & (view.start <= view.end) & (view.end <= buffer.length)):
            raise Rejected(f"limbs {facts.normal(view.start)} to {facts.normal(view.end)} may be outside {buffer.name}")
        while True:
            # A cut may replace spans before it, so the places count only once nothing changes.
            earlier = list(spans)
            first = self._cut(facts, spans, view.start, 0, buffer.length)
            end = self._cut(facts, spans, view.end, first, buffer.length) if spans == earlier else first
            if spans == earlier:
                self.spans[buffer] = spans
                return spans, first, end

    def read(self, facts: Knowledge, view: View) -> Poly:
        spans, first, end = self._range(facts, view)
        parts = facts.leaves(spans[first:end])
        if facts.normal(view.length).constant == 1:
            for span in parts:
                if span.value is not None and facts.normal(span.end - span.start).constant == 1:
                    assert span.value.within(0, B - 1)
                    return span.value
        return _total(parts, view.start, facts)

    def read_squares(self, facts: Knowledge, view: View) -> Poly:
        spans, first, end = self._range(facts, view)
        return _squares(facts.leaves(spans[first:end]), view.start, facts)

    def write(self, facts: Knowledge, view: View, new: list[Span]) -> None:
        spans, first, end = self._range(facts, view)
        self.spans[view.buffer] = spans[:first] + new + spans[end:]
