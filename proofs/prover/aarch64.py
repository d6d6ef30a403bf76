"""The meaning of aarch64 instructions, and the calling convention. checks/instructions.py compares it with qemu."""

from __future__ import annotations

import re

from .facts import Rejected
from .program import Instruction
from .state import Jump, State, overflows, signed
from .terms import B, Poly, is_nonzero, leading_zeros, poly, reversed_bits

ARGUMENTS = [f"x{i}" for i in range(8)]
RESULTS = ["x0", "x1"]
SAVED = [f"x{i}" for i in range(18, 30)] + [f"v{i}.0" for i in range(8, 16)]
FLAGS = ["C", "V", "N", "Z"]
LINK = "x30"

# Each alias, as the instruction and the operands that it stands for. A digit is one of its own operands.
ALIASES = {
    "cmp": "subs xzr 0 1 2",
    "cmn": "adds xzr 0 1 2",
    "tst": "ands xzr 0 1 2",
    "neg": "sub 0 xzr 1 2",
    "negs": "subs 0 xzr 1 2",
    "mul": "madd 0 1 2 xzr",
    "mneg": "msub 0 1 2 xzr",
    "ldur": "ldr 0 1",
    "stur": "str 0 1",
}
OPPOSITES = {"ne": "eq", "lo": "hs", "pl": "mi", "ls": "hi", "ge": "lt", "le": "gt"}


class Step:
    """One instruction on one state."""

    def __init__(self, state: State) -> None:
        self.s = state

    def read(self, operand: str, shift: str = "") -> Poly:
        if operand[0] == "w":
            raise Rejected("reads half a register")
        value = poly(int(operand[1:], 0) % B) if operand[0] == "#" else poly(0) if operand == "xzr" else self.s.get(operand)
        return self.shift(shift[:3], value, poly(int(shift[5:], 0))) if shift else value

    def write(self, operand: str, value: Poly) -> None:
        if not re.fullmatch(r"x\d+|xzr|sp", operand) or operand == "x18":
            raise Rejected(f"writes {operand}")
        if operand != "xzr":
            self.s.values[operand] = value

    def shift(self, mnemonic: str, x: Poly, count: Poly) -> Poly:
        if mnemonic == "asr" and count.constant is not None:
            return signed(x) // (1 << count.constant) % B
        return {"lsl": self.s.shift_up, "lsr": self.s.shift_down}[mnemonic](x, count)

    def condition(self, name: str) -> Poly:
        flag = self.s.flag
        if name in OPPOSITES:
            return 1 - self.condition(OPPOSITES[name])
        if name == "lt":
            return 1 - flag("N") if self.s.decide(flag("V")) else flag("N")
        if name in ("hi", "gt"):
            return poly(0) if self.s.decide(flag("Z")) else self.condition("hs" if name == "hi" else "ge")
        return flag({"eq": "Z", "hs": "C", "mi": "N"}[name])

    def result_flags(self, result: Poly) -> None:
        self.s.set_flags(Z=lambda: 1 - is_nonzero(result), N=lambda: result // (B // 2))

    def sum(self, mnemonic: str, x: Poly, y: Poly) -> Poly:
        """A subtraction's C is 1 less its borrow."""
        sign = 1 if mnemonic[0] == "a" else -1
        carry = self.s.flag("C") - (sign < 0) if mnemonic[2] == "c" else poly(0)
        total = x + y * sign + carry
        if mnemonic[3:] == "s":
            self.result_flags(total % B)
            self.s.set_flags(C=total // B + (sign < 0), V=lambda: overflows(signed(x) + signed(y) * sign + carry))
        return total % B

    def transfer(self, mnemonic: str, registers: list[str], place: str, after: str) -> None:
        base, *offset = place.strip("[]!").split(", ")
        address = self.read(base) + (self.read(*offset) if offset else 0)
        if base == "sp":
            self.s.facts.prove(self.s.locate(self.read("sp")).start % 2 == 0, "that the stack is aligned")
        is_load = mnemonic[0] == "l"
        values = [self.s.load(address + 8 * i) if is_load else self.read(name) for i, name in enumerate(registers)]
        if place[-1] == "!":
            assert base == "sp"  # so no store below can fork
            self.write(base, address % B)
        for i, (name, value) in enumerate(zip(registers, values, strict=True)):
            if not is_load:
                self.s.store(address + 8 * i, value)
            elif name[0] == "v":
                self.s.values[name] = value
            else:
                self.write(name, value)
        if after:
            self.write(base, (address + self.read(after)) % B)

    def vector(self, mnemonic: str, operands: tuple[str, ...]) -> None:
        s, lanes = self.s, [[f"{operand.split('.')[0]}.{i}" for operand in operands] for i in range(2)]
        if not operands[0].endswith(".16b" if mnemonic in ("mvn", "orr") else ".2d"):
            raise Rejected("the prover does not know these lanes")
        for result, *sources in lanes:
            if mnemonic == "dup":
                s.values[result] = self.read(operands[1])
            elif mnemonic == "mvn":
                s.values[result] = B - 1 - s.get(sources[0])
            elif mnemonic == "orr":
                s.values[result] = s.bitwise("or", s.get(sources[0]), s.get(sources[1]))
            elif mnemonic == "ushl" and s.facts.knows(s.get(sources[1]) <= 64, deepest=1):
                s.values[result] = s.shift_up(s.get(sources[0]), s.count(s.get(sources[1]), 64))
            elif mnemonic == "ushl":
                s.values[result] = s.shift_down(s.get(sources[0]), s.count(-s.get(sources[1]) % B, 64))
            else:
                raise Rejected("the prover does not know this instruction")

    def run(self, mnemonic: str, operands: tuple[str, ...]) -> Jump | None:
        s, read, write = self.s, self.read, self.write
        first, second, third, fourth = (*operands, "", "", "", "")[:4]
        match mnemonic:
            case _ if first.startswith("v"):
                self.vector(mnemonic, operands)
            case _ if mnemonic in ALIASES:
                name, *parts = ALIASES[mnemonic].split()
                return self.run(name, tuple((first, second, third)[int(x)] if x.isdigit() else x for x in parts))
            case "nop" | "bti":
                pass
            case "mov":
                write(first, read(second))
            case "mvn":
                write(first, B - 1 - read(second, third))
            case "add" | "adds" | "adc" | "adcs" | "sub" | "subs" | "sbc" | "sbcs":
                write(first, self.sum(mnemonic, read(second), read(third, fourth)))
            case "and" | "ands" | "orr" | "eor":
                result = s.bitwise({"orr": "or", "eor": "xor"}.get(mnemonic, "and"), read(second), read(third, fourth))
                if mnemonic == "ands":
                    self.result_flags(result)
                    s.set_flags(C=poly(0), V=poly(0))
                write(first, result)
            case "madd" | "msub":
                low = s.multiply(read(second), read(third)) % B
                write(first, (read(fourth) + (low if mnemonic == "madd" else -low)) % B)
            case "umulh":
                write(first, s.multiply(read(second), read(third)) // B)
            case "udiv":
                write(first, s.divide(read(second), read(third))[0])
            case "lsl" | "lsr" | "asr":
                write(first, self.shift(mnemonic, read(second), s.masked_count(read(third))))
            case "extr":
                write(first, s.funnel(read(second), read(third), 64 - read(fourth)))
            case "clz":
                s.facts.prove(read(second) > 0, "that the limb is not zero")
                write(first, leading_zeros(read(second)))
            case "rbit":
                write(first, reversed_bits(read(second)))
            case "csel":
                write(first, s.select(self.condition(fourth), read(second), read(third)))
            case "cset":
                write(first, self.condition(second))
            case "cinc":
                write(first, (read(second) + self.condition(third)) % B)
            case "cneg" | "cinv":
                other = (-read(second) - (mnemonic == "cinv")) % B
                write(first, s.select(self.condition(third), other, read(second)))
            case "ldrb" if re.fullmatch(r"\[x\d+, #\w+\]", second):
                write("x" + first[1:], s.load(sum(map(read, second[1:-1].split(", ")), poly(0)), 1))
            case "ccmp" if s.decide(self.condition(fourth)):
                self.sum("subs", read(first), read(second))
            case "ccmp":
                s.set_flags(**{flag: poly(int(third[1:], 0) >> i & 1) for i, flag in enumerate("VCZN")})
            case "ldr" | "str":
                self.transfer(mnemonic, [first], second, third)
            case "ldp" | "stp":
                self.transfer(mnemonic, [first, second], third, fourth)
            case "ld1" | "st1" if re.fullmatch(r"\{v\d+\.2d, v\d+\.2d\}", first):
                self.transfer(mnemonic, [f"{name}.{i}" for name in re.findall(r"v\d+", first) for i in (0, 1)], second, third)
            case "ret" | "br":
                return Jump(read(first or LINK), is_return=mnemonic == "ret")
            case "b":
                return Jump(int(first[1:], 0))
            case "cbz" | "cbnz":
                return Jump(int(second[1:], 0)) if s.decide(is_nonzero(read(first))) == (mnemonic == "cbnz") else None
            case "tbz" | "tbnz":
                bit = s.bitwise("and", read("x" + first[1:]), poly(1 << int(second[1:], 0)))
                return Jump(int(third[1:], 0)) if s.decide(is_nonzero(bit)) == (mnemonic == "tbnz") else None
            case _ if mnemonic.startswith("b."):
                return Jump(int(first[1:], 0)) if s.decide(self.condition(mnemonic[2:])) else None
            case _:
                raise Rejected("the prover does not know this instruction")
        return None


def step(state: State, instruction: Instruction) -> Jump | None:
    return Step(state).run(instruction.mnemonic, instruction.operands)
