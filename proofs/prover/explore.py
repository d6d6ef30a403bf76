"""Runs every path of a routine, and checks each exit against the contract and the calling convention."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from heapq import heappop, heappush
from itertools import count
from math import gcd

from . import aarch64, x86_64
from .call import LONGEST, Call, Ensures, Exit, address
from .cuts import Assertion, Cut, Hints, Moment, Region
from .facts import Fork, Rejected
from .memory import Buffer, Memory, Span, View
from .program import Place, Routine
from .state import Jump, State
from .terms import Poly, fresh, poly

PAGE = 512  # the limbs of stack that a routine may use


@dataclass(eq=False)
class Opened:
    """A region on some paths."""

    region: Region
    before: State
    earlier: tuple[Start, ...]  # those that led to its opening
    cuts: dict[int, Assertion]
    last: int  # the address beyond which it is closed
    starts: dict[tuple[int, tuple[bool, ...]], Start] = field(default_factory=dict)


@dataclass(eq=False)
class Start:
    """The path that leaves a cut. It is stale once it turns out to have kept a location that varies."""

    opened: Opened
    passes: Poly
    kept_from: int  # how many locations were known to vary
    is_stale: bool = False


@dataclass
class Path:
    state: State
    regions: tuple[Opened, ...] = ()
    starts: tuple[Start, ...] = ()
    passed: tuple[object, ...] = ()  # the regions and hints that have had their turn at this instruction


class Explorer:
    def __init__(self, routine: Routine, call: Call, ensures: Ensures, hints: Hints, most_steps: int = 200_000) -> None:
        self.most_steps = most_steps
        self.routine, self.call, self.ensures, self.hints = routine, call, ensures, hints
        self.machine = x86_64 if routine.architecture == "x86_64" else aarch64
        self.reached: set[int] = set()
        self.exits = self.steps = 0
        self.waiting: list[tuple[int, int, Path]] = []
        self.order = count()
        self.varying: dict[object, set[str | int]] = {}  # by region and cut: registers, and limbs of the stack
        self.openings = [
            (place, each) for each in hints.regions for place in routine.places(each.opens)[: 1 if each.is_first else None]
        ]
        self.hinted = [(place, step) for pattern, step in hints.steps.items() for place in routine.places(pattern)]
        self.entry = self._entry()

    def _entry(self) -> State:
        machine, arguments = self.machine, self.call.arguments
        self.caller = address("caller")
        above = [self.caller] * (machine.LINK is None) + arguments[len(machine.ARGUMENTS) :]
        stack = Buffer("the stack", address("sp"), poly(PAGE + len(above)), True)
        spans = [Span(poly(0), poly(PAGE), None)] + [Span(poly(i), poly(i + 1), x) for i, x in enumerate(above, PAGE)]
        state = State(
            self.call.facts, Memory({stack: spans, **self.call.memory.spans}), stack, self.routine.tables + self.call.tables
        )
        state.values |= {name: fresh(name) for name in machine.SAVED} | dict(zip(machine.ARGUMENTS, arguments, strict=False))
        state.values |= {"sp": stack.base + 8 * PAGE} | ({machine.LINK: self.caller} if machine.LINK else {})
        return state

    def run(self) -> set[int]:
        """Returns the addresses that some path reaches."""
        self._queue(Path(self.entry.fork()))
        while self.waiting:
            path = heappop(self.waiting)[2]
            try:
                if not any(start.is_stale for start in path.starts):
                    self._follow(path)
            except Rejected as rejection:
                if self.call.random or not path.state.facts.is_impossible(2):
                    pc = path.state.pc
                    raise Rejected(f"at {pc:#x}, `{self.routine.instructions.get(pc)}`: {rejection}") from None
        if not self.exits:
            raise Rejected("no path returns")
        return self.reached

    def _queue(self, path: Path) -> None:
        # The earliest first, so that a loop's own paths tend to end before those that leave it begin.
        heappush(self.waiting, (path.state.pc, next(self.order), path))

    def _moment(self, state: State) -> Moment:
        return Moment(state, state, self.routine, self.call, self.hints)

    def _follow(self, path: Path) -> None:
        """No instruction changes the state before it asks for a fork."""
        try:
            while self._passes_cuts(path):
                state, self.steps = path.state, self.steps + 1
                instruction = self.routine.mutations.get(state.pc) or self.routine.instructions.get(state.pc)
                if instruction is None or self.steps > self.most_steps:
                    raise Rejected("this is no instruction" if instruction is None else "a loop has no invariant, or no end")
                self.reached.add(state.pc)
                sp, jump = state.get("sp"), self.machine.step(state, instruction)
                if state.get("sp") is not sp:
                    self._moved_stack(state, state.facts.normal(state.get("sp") - sp).constant)
                target = instruction.end if jump is None else self._target(state, jump)
                if target is None:
                    return
                state.pc, path.passed = target, ()
        except Fork as fork:
            for case in fork.cases:
                state = path.state.fork()
                state.facts.assume(case)
                state.decided |= {case.key}
                if not state.facts.is_impossible(0 if case.value.is_index else 1):
                    self._queue(replace(path, state=state))

    def _moved_stack(self, state: State, distance: int | None) -> None:
        """A signal may overwrite what lies below the stack pointer."""
        if distance is None:
            raise Rejected("moves the stack pointer by an unknown distance")
        if distance > 0:
            freed = state.locate(state.get("sp")).around(-distance // 8, 0)
            state.memory.write(state.facts, freed, [Span(freed.start, freed.end, None)])
            state.written += (freed,)

    def _target(self, state: State, jump: Jump) -> int | None:
        if isinstance(jump.target, int):
            return jump.target
        if jump.is_return or not state.code.atoms & jump.target.atoms:
            self._leave(state, jump.target, jump.is_return)
            return None
        offset = state.facts.settled(jump.target - state.code)
        if offset.constant is not None:
            return offset.constant
        state.facts.prove((offset >= 0) & (offset < len(self.routine.code)), "that it stays in the routine")
        step = gcd(*(int(c) for monomial, c in offset.terms.items() if monomial))
        raise Fork(*(offset == at for at in range(int(offset.terms.get((), 0)) % step, len(self.routine.code), step)))

    def _leave(self, state: State, target: Poly, is_return: bool) -> None:
        machine, facts, now = self.machine, state.facts, self._moment(state)
        if is_return != (self.call.jumps_to is None) or state.has_dirty_vectors:
            raise Rejected("leaves by the wrong kind of jump, or without vzeroupper")
        facts.prove(target == (self.caller if self.call.jumps_to is None else self.call.jumps_to), "where it goes")
        if not is_return:
            facts.prove((state.get(machine.LINK) if machine.LINK else state.load(state.get("sp"))) == self.caller, "who called")
        popped = 8 * (is_return and machine.LINK is None)
        for name in [*machine.SAVED, "sp"]:
            facts.prove(state.get(name) == self.entry.get(name) + popped * (name == "sp"), f"that {name} is kept")
        if "exit" in self.hints.steps:
            self.hints.steps["exit"](now)

        def witness(example: Callable[[], int]) -> Poly:
            value = poly(example()) if self.call.random else self.hints.witness(now) if self.hints.witness else poly(0)
            assert value.whole
            return value

        registers = machine.RESULTS if is_return else machine.ARGUMENTS
        for condition in self.ensures(Exit(now.old, now.read, lambda i: state.get(registers[i]), facts.settled, witness)):
            facts.prove(condition, "the contract")
        self.exits += 1

    def _passes_cuts(self, path: Path) -> bool:
        """Runs the hints of this instruction. Returns whether the path goes on."""
        pc = path.state.pc
        path.regions = tuple(opened for opened in path.regions if pc <= opened.last)
        for depth, opened in reversed(list(enumerate(path.regions))):
            if pc in opened.cuts and opened.region not in path.passed:
                self._cut(path, opened, path.regions[:depth])
                return False
        for place, step in self.hinted:
            if place == pc and step not in path.passed:
                step(self._moment(path.state))
                path.passed += (step,)
        for place, region in self.openings:
            if place == pc and region not in path.passed and all(each.region is not region for each in path.regions):
                path.regions += (self._open(region, path),)
                return self._passes_cuts(path)
        return True

    def _place(self, pattern: Place, start: int) -> int | None:
        places = self.routine.places(pattern)
        return next((place for place in places if place >= start), places[-1] if places else None)

    def _open(self, region: Region, path: Path) -> Opened:
        state = path.state
        cuts = {place: each for pattern, each in region.cuts.items() if (place := self._place(pattern, state.pc)) is not None}
        branches = self.routine.branches_to(state.pc) if region.is_tight else []
        return Opened(region, state.fork(), path.starts, cuts, max(branches, default=len(self.routine.code)))

    def _cut(self, path: Path, opened: Opened, outer: tuple[Opened, ...]) -> None:
        state, before, pc = path.state, opened.before, path.state.pc
        passes = next((start.passes + 1 for start in path.starts if start.opened is opened), poly(0))
        cut = Cut(self._moment(state), before, self.machine.FLAGS, passes)
        opened.cuts[pc](cut)

        varying = self.varying.setdefault((opened.region, before.pc, pc, tuple(cut.cases)), set(self.machine.FLAGS))
        varying |= {name for name, value in before.values.items() if not _is_same(value, state.values.get(name))} - cut.named
        for view in state.written[len(before.written) :]:
            if not self._is_within(state, view, cut.views):
                if view.buffer is not state.stack or view.start.constant is None or view.length.constant != 1:
                    raise Rejected(f"no assertion has limb {view.start} of {view.buffer.name}, which is written")
                varying.add(view.start.constant)
        if state.has_dirty_vectors:
            varying.add("vectors")
        key = pc, tuple(cut.cases)
        if key in opened.starts and opened.starts[key].kept_from == len(varying):
            return
        start = Start(opened, fresh("passes", LONGEST, is_index=True), len(varying))

        state = before.fork()
        state.pc, state.values = pc, {name: value for name, value in state.values.items() if name not in varying}
        state.has_dirty_vectors |= "vectors" in varying
        for limb in sorted(each for each in varying if isinstance(each, int)):
            view = View(state.stack, poly(limb), poly(limb + 1))
            state.memory.write(state.facts, view, [Span(view.start, view.end, None)])
            state.written += (view,)
        try:
            opened.cuts[pc](Cut(self._moment(state), before, self.machine.FLAGS, start.passes, cut.cases))
        except Fork as fork:
            raise Rejected(f"the assertion does not say whether {fork.cases[0]}") from None
        if key in opened.starts:
            opened.starts[key].is_stale = True
        opened.starts[key] = start
        is_last = opened.region.ends is not None and self._place(opened.region.ends, before.pc) == pc
        passed = (opened.region, *(each.region for each in outer if pc == before.pc))
        self._queue(Path(state, outer + (opened,) * (not is_last), (*opened.earlier, start), passed))

    def _is_within(self, state: State, view: View, views: list[View]) -> bool:
        """Whether it lies in those views, of which up to three may adjoin."""
        facts, start = state.facts, view.start
        for each in [each for each in views if each.buffer is view.buffer] * 3:
            if facts.knows(each.start <= start):
                if facts.knows(view.end <= each.end):
                    return True
                start = each.end if facts.knows(start <= each.end) else start
        return facts.knows(view.end <= view.start)


def _is_same(old: object, new: object) -> bool:
    return old is new or isinstance(old, Poly) and isinstance(new, Poly) and old.key == new.key
