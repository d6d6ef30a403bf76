//! Linear passes for the shortcuts on long operands. They are out of line, so that a program has one copy of each.

use limbwise::Limb;

/// Adds or subtracts the no longer `b`. Returns the carry.
#[inline(never)]
pub fn accumulate(r: &mut [Limb], b: &[Limb], subtracts: bool) -> bool {
    0 != if subtracts { limbwise::sub_in_place(r, b) } else { limbwise::add_in_place(r, b) }
}

/// The same for the product of the no longer `a` and `b`.
#[inline(never)]
pub fn add_row(r: &mut [Limb], a: &[Limb], b: Limb, subtracts: bool) -> bool {
    let (low, high) = r.split_at_mut(a.len());
    let carry = if subtracts { limbwise::submul_1(low, a, b) } else { limbwise::addmul_1(low, a, b) };
    carry != 0 && (high.is_empty() || accumulate(high, &[carry], subtracts))
}
