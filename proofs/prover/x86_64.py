"""The meaning of x86-64 instructions, and the System V convention. checks/instructions.py compares it with the CPU.

A flag that an instruction leaves undefined, or that no routine needs from it, becomes undefined.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache

from .facts import Rejected
from .program import Instruction
from .state import Jump, State, low_part, overflows, signed
from .terms import B, Poly, fresh, is_nonzero, leading_zeros, poly, trailing_zeros, two_to

ARGUMENTS = ["rdi", "rsi", "rdx", "rcx", "r8", "r9"]
RESULTS = ["rax", "rdx"]
SAVED = ["rbx", "rbp", "r12", "r13", "r14", "r15"]
FLAGS = ["CF", "OF", "SF", "ZF"]
LINK = None  # the return address is on the stack

# Each name of a register, with the whole register and the bits that the name covers.
REGISTERS = {"rsp": ("sp", 64)}
for _name in ("ax", "bx", "cx", "dx", "si", "di", "bp"):
    REGISTERS |= {f"r{_name}": (f"r{_name}", 64), f"e{_name}": (f"r{_name}", 32), _name: (f"r{_name}", 16)}
    REGISTERS[_name.removesuffix("x") + "l"] = (f"r{_name}", 8)
for _name in map("r{}".format, range(8, 16)):
    REGISTERS |= {_name: (_name, 64), f"{_name}d": (_name, 32), f"{_name}b": (_name, 8)}
SIZES = {"byte": 8, "word": 16, "dword": 32, "qword": 64}
SUMS = {"add": (1, None), "adc": (1, "CF"), "sub": (-1, None), "sbb": (-1, "CF"), "cmp": (-1, None)}


@cache
def _address_terms(operand: str) -> list[tuple[int, str]]:
    """Pairs of a factor and a register, which is empty for the displacement."""
    terms = []
    for term in operand[operand.index("[") + 1 : -1].replace(" ", "").replace("-", "+-").split("+"):
        name, _, scale = term.partition("*")
        terms.append((int(scale or 1), name) if name[0] == "r" else (int(name, 0), ""))
    return terms


class Step:
    """One instruction on one state."""

    def __init__(self, state: State, instruction: Instruction) -> None:
        self.s, self.instruction, self.operands = state, instruction, instruction.operands
        self.bits = self.width(self.operands[0]) if self.operands else 64

    def width(self, operand: str) -> int:
        return REGISTERS[operand][1] if operand in REGISTERS else SIZES.get(operand.split()[0], 64)

    def address(self, operand: str) -> Poly:
        if self.instruction.table is not None:
            return self.instruction.table.base
        total = poly(0)
        for factor, name in _address_terms(operand):
            base = self.s.code + self.instruction.end if name == "rip" else self.read(name) if name else poly(1)
            total += base * factor
        return total

    def read(self, operand: str) -> Poly:
        if operand in REGISTERS:
            name, bits = REGISTERS[operand]
            value = self.s.get(name)
            return value if bits == 64 else low_part(self.s.facts.settled(value, value.is_index), 1 << bits) % (1 << bits)
        if "[" in operand:
            return self.s.load(self.address(operand), self.width(operand) // 8)
        return poly(int(operand, 0) % (1 << self.bits))

    def write(self, operand: str, value: Poly) -> None:
        if operand in REGISTERS:
            name, bits = REGISTERS[operand]
            self.s.values[name] = value if bits >= 32 else (self.s.get(name) // (1 << bits) * (1 << bits) + value) % B
        elif self.width(operand) == 64:
            self.s.store(self.address(operand), value)
        else:
            raise Rejected("writes part of a limb")

    def condition(self, name: str) -> Poly:
        flag = self.s.flag
        simple = {"b": "CF", "e": "ZF", "s": "SF"}
        opposites = {"ae": "b", "ne": "e", "ns": "s", "a": "be", "ge": "l", "g": "le"}
        if name in simple:
            return flag(simple[name])
        if name in opposites:
            return 1 - self.condition(opposites[name])
        if name == "l":
            return 1 - flag("SF") if self.s.decide(flag("OF")) else flag("SF")
        return poly(1) if self.s.decide(flag("ZF")) else self.condition({"be": "b", "le": "l"}[name])

    def result_flags(self, result: Poly) -> None:
        top = 1 << self.bits - 1
        self.s.set_flags(ZF=lambda: 1 - is_nonzero(result), SF=lambda: result // top)

    def sum(self, x: Poly, sign: int, y: Poly, carry: Poly) -> tuple[Poly, Poly]:
        """The result and its carry or borrow. It sets the other flags."""
        total, bits = x + (y + carry) * sign, self.bits
        result = total % (1 << bits)
        self.result_flags(result)
        self.s.set_flags(OF=lambda: overflows(signed(x, bits) + (signed(y, bits) + carry) * sign, bits))
        return result, total // (1 << bits) * sign

    def shift(self, mnemonic: str, x: Poly, count: Poly) -> Poly:
        if mnemonic == "shl":
            return self.s.shift_up(x, count) % (1 << self.bits)
        if mnemonic == "shr":
            return self.s.shift_down(x, count)
        assert count.constant is not None
        return self.s.facts.settled(signed(x, self.bits), x.is_index) // (1 << count.constant) % (1 << self.bits)

    def scalar(self, mnemonic: str) -> Jump | None:
        s, read, write = self.s, self.read, self.write
        first, second, third = (*self.operands, "", "", "")[:3]
        match mnemonic:
            case "nop" | "endbr64":
                pass
            case "mov" | "movabs" | "movzx":
                write(first, read(second))
            case "movsxd":
                write(first, signed(read(second), 32) % B)
            case "lea":
                write(first, self.address(second) % (1 << self.bits))
            case "xchg":
                x, y = read(first), read(second)
                write(first, y)
                write(second, x)
            case "add" | "adc" | "sub" | "sbb" | "cmp":
                sign, flag = SUMS[mnemonic]
                x, y = (poly(0), poly(0)) if sign < 0 and first == second else (read(first), read(second))
                result, carry = self.sum(x, sign, y, s.flag(flag) if flag else poly(0))
                s.set_flags(CF=carry)
                if mnemonic != "cmp":
                    write(first, result)
            case "adcx" | "adox":
                flag = "CF" if mnemonic == "adcx" else "OF"
                total = read(first) + read(second) + s.flag(flag)
                s.set_flags(**{flag: total // (1 << self.bits)})
                write(first, total % (1 << self.bits))
            case "inc" | "dec":
                write(first, self.sum(read(first), 1 if mnemonic == "inc" else -1, poly(1), poly(0))[0])
            case "neg":
                result, borrow = self.sum(poly(0), -1, read(first), poly(0))
                s.set_flags(CF=borrow)
                write(first, result)
            case "not":
                write(first, (1 << self.bits) - 1 - read(first))
            case "and" | "or" | "xor" | "test":
                is_cleared = mnemonic == "xor" and first == second
                result = poly(0) if is_cleared else s.bitwise(mnemonic.replace("test", "and"), read(first), read(second))
                self.result_flags(result)
                s.set_flags(CF=poly(0), OF=poly(0))
                if mnemonic != "test":
                    write(first, result)
            case "stc" | "clc" | "cmc":
                s.set_flags(CF=1 - s.flag("CF") if mnemonic == "cmc" else poly(int(mnemonic == "stc")))
            case "mulx" if self.bits == 64:
                product = s.multiply(s.get("rdx"), read(third))
                write(second, product % B)
                write(first, product // B)
            case "imul" if second:
                write(first, s.multiply(read(second if third else first), read(third or second)) % (1 << self.bits))
                s.set_flags(**dict.fromkeys(FLAGS))
            case "div" if self.bits == 64:
                s.facts.prove(s.get("rdx") == 0, "that the dividend is one limb")
                x, y = s.get("rax"), read(first)
                s.values["rax"], s.values["rdx"] = s.divide(x, y)
                s.set_flags(**dict.fromkeys(FLAGS))
            case "shl" | "shr" | "sar" if second != "cl" and 0 < int(second, 0) < self.bits:
                x, count = read(first), int(second, 0)
                result = self.shift(mnemonic, x, poly(count))
                self.result_flags(result)
                s.set_flags(OF=None, CF=None if mnemonic == "shl" else lambda: x // (1 << count - 1) % 2)
                write(first, result)
            case "shlx" | "shrx" if self.bits == 64:
                write(first, self.shift(mnemonic[:3], read(second), s.masked_count(read(third))))
            case "shld" | "shrd" if self.bits == 64:
                bits, x, y = s.masked_count(read(third)), read(first), read(second)
                write(first, s.funnel(x, y, bits) if mnemonic == "shld" else s.funnel(y, x, 64 - bits))
                s.set_flags(**dict.fromkeys(FLAGS))
            case "rorx" if self.bits == 64:
                write(first, s.funnel(read(second), read(second), poly(64 - int(third, 0) % 64)))
            case "bts" if self.bits == 64 and read(first).constant == 0:
                write(first, two_to(s.masked_count(read(second))))
                s.set_flags(**dict.fromkeys(FLAGS))
            case "bsr" | "bsf" if self.bits == 64:
                s.facts.prove(read(second) > 0, "that the limb is not zero")
                write(first, 63 - leading_zeros(read(second)) if mnemonic == "bsr" else trailing_zeros(read(second)))
                s.set_flags(**dict.fromkeys(FLAGS))
            case "tzcnt" if self.bits == 64:
                # Of 0 it gives any limb, since a CPU without it runs bsf.
                x = read(second)
                write(first, trailing_zeros(x) + 64 * (1 - is_nonzero(x)) * fresh("any", B // 64 - 1))
                s.set_flags(**dict.fromkeys(FLAGS))
            case "push":
                value = read(first)
                s.values["sp"] = s.get("sp") - 8
                s.store(s.get("sp"), value)
            case "pop" | "ret" if mnemonic == "pop" or not first:
                value = s.load(s.get("sp"))
                s.values["sp"] = s.get("sp") + 8
                if mnemonic == "ret":
                    return Jump(value, is_return=True)
                write(first, value)
            case "jmp" | "notrack jmp":
                return Jump(read(first) if first in REGISTERS else int(first, 0))
            case _ if mnemonic[0] == "j":
                taken = 1 - is_nonzero(s.get("rcx")) if mnemonic == "jrcxz" else self.condition(mnemonic[1:])
                return Jump(int(first, 0)) if s.decide(taken) else None
            case _ if mnemonic.startswith("cmov"):
                write(first, s.select(self.condition(mnemonic[4:]), read(second), read(first)))
            case _ if mnemonic.startswith("set"):
                write(first, self.condition(mnemonic[3:]))
            case _:
                raise Rejected("the prover does not know this instruction")
        return None

    def lanes(self, operand: str) -> list[Poly]:
        count = 4 if operand[0] == "y" else 2
        if "[" in operand:
            return [self.s.load(self.address(operand) + 8 * i) for i in range(count)]
        return [self.s.get(f"v{operand[3:]}.{i}") for i in range(count)]

    def vector(self, mnemonic: str) -> None:
        s, (first, *rest) = self.s, self.operands
        operations: dict[str, Callable[[Poly, Poly], Poly]] = {
            "por": lambda x, y: s.bitwise("or", x, y),
            "pxor": lambda x, y: s.bitwise("xor", x, y),
            "psllvq": lambda x, y: s.shift_up(x, s.count(y, 64)),
            "psrlvq": lambda x, y: s.shift_down(x, s.count(y, 64)),
        }
        name, sources = mnemonic.removeprefix("v"), self.operands[-2:]
        if name == "movq" and first in REGISTERS:
            return self.write(first, s.get(f"v{rest[0][3:]}.0"))
        if name == "movq":
            result = [self.read(rest[0]), poly(0)]
        elif name == "movdqu":
            result = self.lanes(rest[0])
        elif name == "pbroadcastq" and first[0] == "y" and rest[0].startswith("xmm"):
            result = [s.get(f"v{rest[0][3:]}.0")] * 4
        elif name == "pcmpeqd" and sources[0] == sources[1]:
            result = [poly(B - 1)] * (4 if first[0] == "y" else 2)
        elif name in operations and (mnemonic[0] == "v" or "[" not in rest[0]):
            result = list(map(operations[name], self.lanes(sources[0]), self.lanes(sources[1])))
        else:
            raise Rejected("the prover does not know this instruction")
        s.has_dirty_vectors |= len(result) == 4
        for i, lane in enumerate(result):
            if "[" in first:
                s.store(self.address(first) + 8 * i, lane)
            else:
                s.values[f"v{first[3:]}.{i}"] = lane
        for i in range(len(result), 4 * ("[" not in first)):
            s.values.pop(f"v{first[3:]}.{i}", None)


def step(state: State, instruction: Instruction) -> Jump | None:
    if instruction.mnemonic == "vzeroupper":
        state.values = {name: value for name, value in state.values.items() if not re.fullmatch(r"v\d+\.[23]", name)}
        state.has_dirty_vectors = False
    elif any("mm" in operand for operand in instruction.operands):
        Step(state, instruction).vector(instruction.mnemonic)
    else:
        return Step(state, instruction).scalar(instruction.mnemonic)
    return None
