"""Compares the prover's meaning of each instruction that the routines use with a machine's, on values near the edges.

The machine is this CPU, or else qemu. The prover runs each on numbers, and again on unknowns. What it then says, with the
facts that it has assumed, must hold for the same numbers.
"""

from __future__ import annotations

import platform
import re
import struct
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path
from random import Random

from prover import aarch64, x86_64
from prover.facts import Fork, Rejected
from prover.memory import Buffer, Knowledge, Memory, Span, View
from prover.program import Instruction, Routine, load
from prover.state import State
from prover.terms import ATOMS, B, Condition, Number, Poly, forget, fresh, poly

TRIES, LIMBS = 20, 8
X86_REGISTERS = "rax rbx rcx rdx rsi rdi rbp r8 r9 r10 r11 r12 r13 r14 r15".split()
REGISTERS = {"x86_64": X86_REGISTERS, "aarch64": [f"x{i}" for i in range(29) if i != 18]}
LANES = {"x86_64": [f"v{i}.{j}" for i in range(8) for j in range(4)], "aarch64": [f"v{i}.{j}" for i in range(8) for j in (0, 1)]}
FLAG_BITS = {"x86_64": {"CF": 0, "ZF": 6, "SF": 7, "OF": 11}, "aarch64": {"V": 28, "C": 29, "Z": 30, "N": 31}}
MEMORY = 0x10000000  # where the driver maps the state, which starts with the limbs that an access may reach

# It reads an index and a state, runs that stub on it, and writes the state back.
DRIVER = """
#include <stdio.h>
#include <sys/mman.h>
extern void (*const stubs[])(void);
int main(void) {
    long index, *state = mmap((void *)MEMORY, 4096, 3, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
    while (fread(&index, 8, 1, stdin) && fread(state, 8, WORDS, stdin)) stubs[index](), fwrite(state, 8, WORDS, stdout);
}
"""


def names(architecture: str) -> list[str]:
    """Of the words of a state."""
    return [*(f"limb{i}" for i in range(LIMBS)), *LANES[architecture], *REGISTERS[architecture], "flags", "jumped"]


def stub(routine: Routine, instruction: Instruction) -> str:
    """Loads the state, runs the instruction's own bytes, and stores the state. A branch is assembled anew."""
    at = {name: 8 * i for i, name in enumerate(names(routine.architecture))}
    own = ".byte " + ", ".join(map(str, routine.code[instruction.address : instruction.end]))
    is_branch, registers = re.match(r"j|b\.|cb|tb", instruction.mnemonic), REGISTERS[routine.architecture]
    branch = f"{instruction.mnemonic} {', '.join([*instruction.operands[:-1], '1f'])}"
    if routine.architecture == "x86_64":
        place, saved = {name: f"[{MEMORY + offset}]" for name, offset in at.items()}, x86_64.SAVED
        moves = [("vmovdqu", f"ymm{i}", place[f"v{i}.0"]) for i in range(8)] + [("mov", each, place[each]) for each in registers]
        lines = [f"push {each}" for each in saved] + [f"push qword ptr {place['flags']}; popfq"]
        lines += [f"{move} {register}, {word}" for move, register, word in moves]
        lines += [f"{branch}; mov qword ptr {place['jumped']}, 0; 1:" if is_branch else own]
        lines += [f"{move} {word}, {register}" for move, register, word in moves]
        return "\n".join([*lines, f"pushfq; pop qword ptr {place['flags']}", *(f"pop {each}" for each in saved[::-1]), "ret"])
    words = [(f"q{i}", at[f"v{i}.0"]) for i in range(8)] + [(each, at[each]) for each in registers]
    lines = [f"stp x{i}, x{i + 1}, [sp, -16]!" for i in range(19, 31, 2)]
    lines += [f"mov x29, {MEMORY}; ldr x0, [x29, {at['flags']}]; msr nzcv, x0"] + [f"ldr {x}, [x29, {i}]" for x, i in words]
    lines += [f"{branch}; str xzr, [x29, {at['jumped']}]; 1:" if is_branch else own]
    lines += [f"str {x}, [x29, {i}]" for x, i in words] + [f"mrs x0, nzcv; str x0, [x29, {at['flags']}]"]
    return "\n".join([*lines, *(f"ldp x{i}, x{i + 1}, [sp], 16" for i in range(29, 18, -2)), "ret"])


def forms(objects: list[Path]) -> dict[str, list[tuple[Routine, Instruction]]]:
    """One instruction for each mnemonic, kinds of operands, equalities among them, and count of a shift.

    The stack, calls and tables are left to the tests of whole routines.
    """
    found: dict[str, dict[object, tuple[Routine, Instruction]]] = {}
    for routine in (routine for path in objects for routine in load(path).values()):
        for each in routine.instructions.values():
            text = str(each)
            if re.search(r"sp\b|rip|^(push|pop|ret|br?|jmp|notrack|nop)\b|mm(8|9|1\d)", text):
                continue
            used = re.findall(r"\b(?:[re]?[a-d]x|r\d+|[re][sdb][ip]|[xwv]\d+|.mm\d+)", text)
            shape = re.sub(r"0x\w+|\d+", "", text) if "[" in text or re.match("j|b|cb", text) else re.sub(r"[a-z]\d+", "", text)
            key = re.sub(r"\br([a-d]x|[sdb][ip]|)\b", "", shape), tuple(map(used.index, used))
            found.setdefault(routine.architecture, {}).setdefault(key, (routine, each))
    return {architecture: list(each.values()) for architecture, each in found.items()}


def operands(architecture: str, instruction: Instruction, random: Random) -> dict[str, int]:
    def edge() -> int:
        power = 1 << random.choice([0, 5, 6, 31, 32, 63, 64, random.randrange(64)])
        return random.choice([random.getrandbits(64), 0, (power + random.randint(-2, 1)) % B, -random.randint(1, 64) % B])

    pool = [edge() for _ in range(random.choice([2, 99]))]
    words = {name: random.choice(pool) for name in names(architecture)}
    words |= {"flags": sum(random.getrandbits(1) << bit for bit in FLAG_BITS[architecture].values()), "jumped": 1}
    if instruction.mnemonic.endswith("div"):
        words |= {"rdx": 0} if architecture == "x86_64" else {}
        words[instruction.operands[-1]] |= 1 << random.randrange(64)
    if re.search("vp.*lv|ushl", instruction.mnemonic):
        count = re.sub(r"\D*(\d+).*", r"v\1.", instruction.operands[-1])
        words |= {name: random.randint(-64 * (architecture == "aarch64"), 64) % B for name in words if name.startswith(count)}
    for place in re.findall(r"\[(.*)\]", str(instruction)) * (instruction.mnemonic != "lea"):
        # The first register of the address takes what is needed to reach the second limb.
        base, *others = re.findall(r"\b(?:r\w+|x\d+)", place)
        words |= dict.fromkeys(others, 8)
        expression = re.sub(r", lsl #(\d)", r" * 2**\1", place).replace(",", "+").replace("#", "")
        words[base] = (MEMORY + 8 - eval(expression, {}, words | {base: 0})) % B  # noqa: S307
    return words


def evaluate(value: Poly, known: dict[int, int]) -> Number:
    """Works each atom out from its definition. One that facts alone fix has the value for which they hold."""

    def of(place: int) -> Number:
        atom = ATOMS[place]
        if place in known:
            return known[place]
        if atom.equals is not None:
            result = evaluate(atom.equals, known)
        elif atom.floor_of is not None:
            result = evaluate(atom.floor_of[0], known) // atom.floor_of[1]
        elif atom.exponent is not None:
            result = Fraction(2) ** int(evaluate(atom.exponent, known))
        elif atom.name.startswith("zeros") and all(len(fact.atoms - known.keys()) <= 2 for fact in atom.facts):
            [result] = [x for x in range(64) if all(holds(fact, known | {place: x}) for fact in atom.facts)]
        else:
            raise LookupError
        assert result >= atom.low and (atom.high is None or result <= atom.high), f"{atom.name} is out of its bounds"
        return result

    total: Number = 0
    for monomial, term in value.terms.items():
        for place in monomial:
            term *= of(place)
        total += term
    assert (value.low is None or total >= value.low) and (value.high is None or total <= value.high), "out of bounds"
    return total


def holds(condition: Condition, known: dict[int, int]) -> bool:
    if condition.parts:
        parts = [holds(part, known) for part in condition.parts]
        return {"and": all(parts), "or": any(parts), "not": not parts[0]}[condition.kind]
    value = evaluate(condition.value, known)
    return {"=": value == 0, ">=": value >= 0, ">": value > 0}[condition.kind]


def predictions(routine: Routine, instruction: Instruction, words: dict[str, int], is_symbolic: bool) -> dict[str, Number]:
    """The words and flags that the prover defines afterwards."""
    forget()
    architecture, known = routine.architecture, {}
    buffer = Buffer("memory", fresh("memory", MEMORY, MEMORY, is_index=True), poly(LIMBS), True)
    known[len(ATOMS) - 1] = MEMORY
    place = re.findall(r"\b(?:r\w+|x\d+)", "".join(re.findall(r"\[.*\]", str(instruction)))) * (instruction.mnemonic != "lea")

    def value(name: str, number: int, high: int = B - 1) -> Poly:
        if name in place[:1]:
            return buffer.base + (number - MEMORY)
        if not is_symbolic or name in place:
            return poly(number)
        known[len(ATOMS)] = number
        return fresh(name, min(high, 63) if number < 64 else high)

    spans = [Span(poly(i), poly(i + 1), value("limb", words[f"limb{i}"])) for i in range(LIMBS)]
    state = State(Knowledge(), Memory({buffer: spans}), Buffer("stack", poly(0), poly(0), False), [])
    state.values |= {name: value(name, words[name]) for name in LANES[architecture] + REGISTERS[architecture]}
    state.values |= {flag: value(flag, words["flags"] >> bit & 1, 1) for flag, bit in FLAG_BITS[architecture].items()}
    while True:
        try:
            jump = (x86_64 if architecture == "x86_64" else aarch64).step(state, instruction)
            break
        except Fork as fork:
            [case] = [case for case in fork.cases if holds(case, known)]
            state.facts.assume(case)
            state.decided |= {case.key}
    assert all(holds(fact, known) for fact in state.facts.conditions), "it assumes what is false"
    results = {name: state.get(name) for name in state.values}
    results |= {f"limb{i}": state.memory.read(state.facts, View(buffer, poly(i), poly(i + 1))) for i in range(LIMBS)}
    is_branch = re.match(r"j|b\.|cb|tb", instruction.mnemonic)
    return {name: evaluate(each, known) for name, each in results.items()} | ({"jumped": jump is not None} if is_branch else {})


def on_machine(architecture: str, stubs: list[str], states: list[tuple[int, dict[str, int]]]) -> list[dict[str, int]]:
    order, is_native = names(architecture), platform.machine() == architecture
    cpu = Path("/proc/cpuinfo").read_text()
    is_native &= architecture == "aarch64" or " adx " in cpu and " avx2 " in cpu
    print(f"{architecture}: {len(stubs)} forms, against {'this CPU' if is_native else 'qemu'}")
    text = ".intel_syntax noprefix\n" * (architecture == "x86_64") + "".join(f"s{i}:\n{each}\n" for i, each in enumerate(stubs))
    text += ".data\n.globl stubs\nstubs: .quad " + ", ".join(f"s{i}" for i in range(len(stubs))) + "\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "stubs.s").write_text(text)
        Path(folder, "driver.c").write_text(DRIVER)
        options = [f"-DMEMORY={MEMORY}", f"-DWORDS={len(order)}", "-static", "-Wa,--noexecstack", "-o", "driver"]
        subprocess.run([f"{architecture}-linux-gnu-gcc", *options, "driver.c", "stubs.s"], cwd=folder, check=True)
        data = b"".join(struct.pack(f"<{1 + len(order)}Q", i, *(words[name] for name in order)) for i, words in states)
        command = ([] if is_native else [f"qemu-{architecture}", "-cpu", "max"]) + [f"{folder}/driver"]
        output = subprocess.run(command, input=data, stdout=subprocess.PIPE, check=True).stdout
    return [dict(zip(order, words, strict=True)) for words in struct.iter_unpack(f"<{len(order)}Q", output)]


def main(objects: list[Path]) -> int:
    random, failures = Random(0), 0
    for architecture, chosen in forms(objects).items():
        states = [(i, operands(architecture, each, random)) for i, (_, each) in enumerate(chosen) for _ in range(TRIES)]
        outcomes, compared = on_machine(architecture, [stub(*each) for each in chosen], states), dict[int, set[bool]]()
        for count, ((i, words), real) in enumerate(zip(states, outcomes, strict=True)):
            real |= {flag: real["flags"] >> bit & 1 for flag, bit in FLAG_BITS[architecture].items()}
            try:
                said = predictions(*chosen[i], words, is_symbolic=count % 2 == 1)
            except (Rejected, LookupError):
                continue
            compared.setdefault(i, set()).add(count % 2 == 1)
            if wrong := [f"{name} = {x} for {real[name]}" for name, x in said.items() if x != real[name]]:
                failures += 1
                print(f"WRONG `{chosen[i][1]}` gives {', '.join(wrong)}")
        refused = sorted({each.mnemonic for i, (_, each) in enumerate(chosen) if i not in compared})
        print(
            f"  {len(compared)} compared, {sum(True in each for each in compared.values())} on unknowns too; refused: {refused}"
        )
        failures += len(compared) < 0.8 * len(chosen)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main([Path(each) for each in sys.argv[1:]]))
