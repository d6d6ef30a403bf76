"""Wrong routines and wrong arguments, which the prover must reject. Each differs in one way from one that it accepts."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from unittest import TestCase
from unittest.mock import patch

from prover.call import Call, Contract, Ensures, cases
from prover.cuts import Assertion, Cut, Hints, Moment, loop
from prover.explore import Explorer
from prover.facts import Rejected
from prover.program import Instruction, Routine
from prover.solver import Lemma, Statement
from prover.terms import B, Poly, forget


def prove(text: str, contract: Contract, hints: Hints | None = None) -> None:
    """The instructions are those of x86-64, and each takes one byte."""
    instructions = {}
    for i, line in enumerate(text.split("; ")):
        mnemonic, _, operands = line.partition(" ")
        instructions[i] = Instruction(i, i + 1, mnemonic, tuple(filter(None, operands.split(", "))))
    for call, ensures in cases(contract, forget):
        Explorer(Routine("x86_64", "test", bytes(len(instructions)), instructions), call, ensures, hints or Hints(), 100).run()


def increment(c: Call) -> Ensures:
    a = c.input("a", 2)
    c.takes(r := c.output_after("r", 2, a), a)
    return lambda e: [e.new(r) + B**2 * e.result == e.old(a) + 1]


INCREMENT = "mov rcx, qword ptr [rsi]; mov rdx, qword ptr [rsi + 8]; xor eax, eax; add rcx, 1; adc rdx, 0; adc rax, 0"
INCREMENT += "; mov qword ptr [rdi], rcx; mov qword ptr [rdi + 8], rdx; ret"


def clearing(c: Call) -> Ensures:
    c.takes(r := c.output("r", n := c.length("n", 1)), n)
    return lambda e: [e.new(r) == 0, e.result == 0]


CLEAR = "xor eax, eax; xor ecx, ecx; mov qword ptr [rdi + rcx*8], rax; inc rcx; cmp rcx, rsi; jne 2; ret"


def cleared(s: Cut) -> None:
    s.pin(rcx=s.passes)
    s.holds(s.passes < s.v.n)
    s.holds(s.changed(s.v.r[: s.passes]) == 0)


class Soundness(TestCase):
    def rejects(self, why: str, text: str, contract: Contract, hints: Hints | None = None) -> None:
        with self.subTest(why), self.assertRaisesRegex(Rejected, why):
            prove(text, contract, hints)

    def test_straight_code(self) -> None:
        prove(INCREMENT, increment)
        for old, new, why in [
            ("adc rax, 0", "nop", "the contract"),  # wrong once in 2^128
            ("[rsi + 8]", "[rsi + 16]", "outside a"),
            ("[rsi + 8]", "[rsi + 4]", "no limb of a buffer"),
            ("[rsi + 8]", "[rdi + 8]", "undefined"),
            ("[rdi + 8]", "[rsi + 8]", "writes to a"),
            ("; ret", "; mov rcx, qword ptr [rsi]; ret", "undefined"),  # r may overlap a
            ("xor eax, eax", "nop", "reads rax"),
            ("adc rax, 0", "imul rcx, rcx, 1; adc rax, 0", "reads CF"),
            ("; ret", "; mov rbx, rax; ret", "rbx is kept"),
            ("; ret", "; mov qword ptr [rsp - 8], rax; ret", "below the stack pointer"),
            ("; ret", "; push rax; pop rax; sub rsp, 8; pop rax; ret", "undefined"),
            ("; ret", "; mov qword ptr [rsp], rax; ret", "where it goes"),
            ("; ret", "; vpcmpeqd ymm0, ymm0, ymm0; ret", "vzeroupper"),
            ("; ret", "; div rcx; ret", "one limb"),
            ("; ret", "; cpuid; ret", "does not know"),
            ("; ret", "", "no instruction"),
        ]:
            self.rejects(why, INCREMENT.replace(old, new), increment)

    def test_loops(self) -> None:
        def hints(invariant: Assertion) -> Hints:
            return Hints(regions=[loop(2, invariant)])

        def after(first: Callable[[Cut], object]) -> Hints:
            def invariant(s: Cut) -> None:
                first(s)
                cleared(s)

            return hints(invariant)

        def promises_nothing(c: Call) -> Ensures:
            clearing(c)
            return lambda _: []

        def forgets_memory(s: Cut) -> None:
            s.pin(rcx=s.passes)
            s.holds(s.passes < s.v.n)

        prove(CLEAR, clearing, hints(cleared))
        self.rejects("no invariant", CLEAR, clearing)
        self.rejects("no assertion has limb", CLEAR, promises_nothing, hints(forgets_memory))
        self.rejects("an assertion", CLEAR, clearing, after(lambda s: s.holds(s.passes >= 1)))  # at the entry
        self.rejects("an assertion", CLEAR, clearing, after(lambda s: s.holds(s.passes <= 1 << 40)))  # after a pass
        self.rejects("no integer", CLEAR, clearing, after(lambda s: s.exists("half", lambda: s.v.n * Fraction(1, 2))))
        self.rejects("before it says", CLEAR, clearing, after(cleared))
        # A register that the assertion does not name must not keep the value of the first pass.
        self.rejects(
            "reads rax",
            CLEAR.replace("inc rcx", "lea rcx, [rcx + 1]; inc rax").replace("ret", "xor eax, eax; ret"),
            clearing,
            hints(cleared),
        )
        self.rejects(
            "no path returns",
            CLEAR.replace("jne 2", "jne 2; jmp 6"),
            clearing,
            Hints(regions=[loop(2, cleared), loop(6, lambda s: None)]),
        )

    def test_hints(self) -> None:
        @Lemma
        def squares(x: Poly, y: Poly) -> Statement:
            return [x >= 0, x <= y], x * x <= y * y

        def using(step: Callable[[Moment], object]) -> Hints:
            return Hints(steps={2: step})

        prove(INCREMENT, increment, using(lambda s: s.use(squares, s["rcx"], B)))
        self.rejects("what squares needs", INCREMENT, increment, using(lambda s: s.use(squares, s["rcx"], s["rdx"])))
        self.rejects("a step of the hints", INCREMENT, increment, using(lambda s: s.show(s["rcx"] < B - 1)))
        self.rejects("a step of the hints", INCREMENT, increment, using(lambda s: s.quotient(s["rcx"], s["rcx"] * 0 + 1)))
        self.rejects("no integer", INCREMENT, increment, using(lambda s: s.among(s["rcx"] * Fraction(1, B), 0, 0)))
        # What one side of a branch knows, the other must not.
        branch = INCREMENT.replace("xor eax, eax", "cmp rcx, rdx; jb 4; xor eax, eax")
        self.rejects("a step of the hints", branch, increment, Hints(steps={4: lambda s: s.show(s["rcx"] < s["rdx"])}))

    def test_lemmas(self) -> None:
        forget()
        self.assertTrue(Lemma(lambda x, y: ([x >= 0, x <= y], x * x <= y * y)).is_true())
        self.assertFalse(Lemma(lambda x, y: ([x <= y], x * x <= y * y)).is_true(), "its unknowns may be negative")
        self.assertFalse(Lemma(lambda x: ([x > 0], x >= 1)).is_true(), "they may be fractions")
        self.assertFalse(Lemma(lambda x: ([x > 0, x < 0], x >= 1)).is_true(), "nothing meets its hypotheses")
        with patch("prover.solver.PATIENT", 1):
            self.assertFalse(Lemma(lambda x, y: ([x >= 0, x <= y], x * x <= y * y)).is_true(), "z3 gives up")
