"""Routines as capstone reads them from an ELF object."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

import capstone
from elftools.elf.elffile import ELFFile
from elftools.elf.relocation import RelocationSection
from elftools.elf.sections import SymbolTableSection

from .state import Table

SOURCES = Path(__file__).parents[2] / "asm"
PREFIX = re.compile(r"^.*limbwise_\w+?_[0-9a-f]{16}_")
R_X86_64_PC32 = 2
Place = str | int  # a pattern for `Routine.places`, or an address


@dataclass(frozen=True)
class Instruction:
    address: int
    end: int
    mnemonic: str
    operands: tuple[str, ...]
    table: Table | None = None  # its relocation gives it this table's address

    def __str__(self) -> str:
        return f"{self.mnemonic} {', '.join(self.operands)}".strip()


@dataclass
class Routine:
    architecture: str
    name: str
    code: bytes
    instructions: dict[int, Instruction]
    labels: list[tuple[str, int]] = field(default_factory=list)  # only hints use them
    mutations: dict[int, Instruction] = field(default_factory=dict)  # these run instead, unknown to the hints

    @property
    def tables(self) -> list[Table]:
        return list({each.table for each in self.instructions.values() if each.table is not None})

    def places(self, pattern: Place) -> list[int]:
        """The addresses of the labels with such a name and any number, or after a colon, of such instructions."""
        if isinstance(pattern, int):
            return [pattern]
        if pattern.startswith(":"):
            return [address for address, each in self.instructions.items() if re.match(pattern[1:], str(each))]
        return sorted({address for name, address in self.labels if re.fullmatch(rf"(?:{pattern})\d*", name)})

    def branches_to(self, address: int) -> list[int]:
        return self.places(rf":(j|b|cb|tb).*\b({address:#x}|{address})$")

    def near(self, address: int, distance: int) -> Instruction:
        """The instruction so many after that at an address, not counting padding."""
        real = [each for each in self.instructions.values() if each.mnemonic != "nop" or each.address == address]
        return real[real.index(self.instructions[address]) + distance]


def disassemble(architecture: str, code: bytes, tables: dict[int, Table]) -> dict[int, Instruction]:
    is_x86 = architecture == "x86_64"
    engine = capstone.Cs(*((capstone.CS_ARCH_X86, capstone.CS_MODE_64) if is_x86 else (capstone.CS_ARCH_ARM64, 0)))
    instructions, end = {}, 0
    for address, size, mnemonic, text in engine.disasm_lite(code, 0):
        operands, end = re.findall(r"(?:[^,\[{]|\[.*?\]|\{.*?\})+", text), address + size
        instructions[address] = Instruction(address, end, mnemonic, tuple(map(str.strip, operands)), tables.pop(end, None))
    if end != len(code) or tables:
        raise ValueError(f"the bytes from {end:#x} are no instruction, or a relocation ends none")
    return instructions


def load(path: Path) -> dict[str, Routine]:
    """Every routine of an object. The file beside it, with the suffix .labels, is the same code with its local labels."""
    routines = {}
    with path.open("rb") as file:
        elf = ELFFile(file)
        architecture = {"EM_X86_64": "x86_64", "EM_AARCH64": "aarch64"}[elf["e_machine"]]
        sections = {section.name: section for section in elf.iter_sections()}
        symbols = sections[".symtab"]
        assert isinstance(symbols, SymbolTableSection)
        for name, section in sections.items():
            if not re.match(r"\.text\.limbwise_\d", name):
                continue
            relocations, tables = sections.get(f".rela{name}"), {}
            for each in relocations.iter_relocations() if isinstance(relocations, RelocationSection) else ():
                symbol = symbols.get_symbol(each["r_info_sym"])
                target = elf.get_section(symbol["st_shndx"])
                if (each["r_info_type"], each["r_addend"], symbol["st_value"], target["sh_flags"]) != (R_X86_64_PC32, -4, 0, 2):
                    raise ValueError(f"{name} refers to something other than the start of a constant table")
                tables[each["r_offset"] + 4] = Table(PREFIX.sub("", target.name), target.data())
            name, code = PREFIX.sub("", name), section.data()
            routines[name] = Routine(architecture, name, code, disassemble(architecture, code, tables))
    with path.with_suffix(".labels").open("rb") as file:
        elf = ELFFile(file)
        owners, labels = [PREFIX.sub("", each.name) for each in elf.iter_sections()], elf.get_section_by_name(".symtab")
        assert isinstance(labels, SymbolTableSection)
        for symbol in labels.iter_symbols():
            if isinstance(symbol["st_shndx"], int) and owners[symbol["st_shndx"]] in routines:
                routines[owners[symbol["st_shndx"]]].labels.append((PREFIX.sub("", symbol.name), symbol["st_value"]))
    return routines


def definitions(architecture: str, file: str) -> dict[str, str]:
    """The `#define`s of a source file and of those that it imports: the roles of registers and of slots in the frame."""
    found: dict[str, str] = {}
    for line in (SOURCES / architecture / f"{file}.S").read_text().splitlines():
        words = line.split("//")[0].split(maxsplit=2)
        if words[:1] == ["#import"]:
            found |= definitions(architecture, words[1])
        elif words[:1] == ["#define"]:
            found[words[1]] = "".join(found.get(part, part) for part in re.split(r"(\w+)", words[2].strip()))
    return found
