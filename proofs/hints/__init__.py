"""Invariants and lemmas that lead the prover through loops and estimates. The prover checks them all."""

from __future__ import annotations

import re
from collections.abc import Callable

from prover.cuts import Hints
from prover.program import Routine

from . import by_one_limb, estimates, gcd, hensel, medium, montgomery, multiples, products, rows, schoolbook, small

# Each function gets the parts of the name in brackets.
HINTS: dict[str, Callable[..., Hints]] = {
    r"(.*)_blocks": rows.blocks,
    r"(mul|sqr|low|high)_by_strips": products.strips,
    r"mul_(strip)_\d": products.strips,
    r"wide_reciprocal": estimates.reciprocal_alone,
    r"divappr2": estimates.divappr2_alone,
    r"div_1(_steps|)": by_one_limb.hints,
    r"div_small_(\d)": small.hints,
    r"div_medium": medium.hints,
    r"schoolbook": schoolbook.hints,
    r"montgomery_clear_by_(\d)": montgomery.clear,
    r"montgomery_step_(\d)": montgomery.step,
    r"triangle_(\d+)": hensel.triangle,
    r"(hensel_by|mismatch)_(\d)": hensel.window,
    r"gcd_odd_(\d)": gcd.binary,
    r"euclid_by_(.*)": gcd.euclid,
    r"(add|subtract)_multiples": multiples.hints,
}


def hints_for(routine: Routine) -> Hints:
    for pattern, make in HINTS.items():
        if match := re.fullmatch(pattern, routine.name):
            return make(routine, *(int(part) if part.isdigit() else part for part in match.groups()))
    return Hints()
