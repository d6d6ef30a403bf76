//! A test by residues that every square passes, and about one other number in 2,000.

use limbwise::Limb;

/// Whether `a` may be a square. Most other numbers are told by their lowest limb, and the rest take one pass.
#[inline(always)]
pub fn may_be_square(a: &[Limb]) -> bool {
    a.first().is_none_or(|&low| may_end_a_square(low)) && {
        // The factors of 2^48 - 1, those that tell the most first.
        let folded = fold(a);
        is_residue::<{ 9 * 5 * 7 * 13 }, 64>(folded)
            && is_residue::<{ 17 * 97 }, 26>(folded)
            && is_residue::<241, 4>(folded) & is_residue::<257, 5>(folded) & is_residue::<673, 11>(folded)
    }
}

/// Whether a square may have this lowest limb.
#[inline(always)]
pub fn may_end_a_square(low: Limb) -> bool {
    is_residue::<256, 4>(low)
}

/// Whether `x` is a square modulo `M`, from a table of `WORDS` that has a bit for each residue.
#[inline(always)]
fn is_residue<const M: u64, const WORDS: usize>(x: u64) -> bool {
    let table = &const {
        let (mut table, mut root) = ([0u64; WORDS], 0);
        while root < M {
            table[(root * root % M / 64) as usize] |= 1 << (root * root % M % 64);
            root += 1;
        }
        table
    };
    table[(x % M / 64) as usize] >> (x % M % 64) & 1 == 1
}

/// A word that is congruent to `a` modulo 2^48 - 1. There B is 2^16, so limbs three apart have the same weight.
#[inline(always)]
fn fold(a: &[Limb]) -> u64 {
    /// The same for `x` times 2^`shift`, from three pieces. With a shift `x` is below 2^110, since no memory holds 2^46
    /// limbs, and so each piece is below 2^48.
    #[inline(always)]
    fn pieces(x: u128, shift: u32) -> u64 {
        const MASK: u64 = (1 << 48) - 1;
        let high = x >> (48 - shift);
        ((x as u64) << shift & MASK) + (high as u64 & MASK) + (high >> 48) as u64
    }
    match *a {
        [low] => return low,
        [low, high] => return pieces(u128::from(high) << 64 | u128::from(low), 0),
        _ => {}
    }
    let (mut sums, mut sixes) = ([0u128; 3], a.chunks_exact(6));
    for six in &mut sixes {
        (0..6).for_each(|i| sums[i % 3] += u128::from(six[i]));
    }
    (0..5).for_each(|i| sums[i % 3] += u128::from(sixes.remainder().get(i).copied().unwrap_or(0)));
    pieces(sums[0], 0) + pieces(sums[1], 16) + pieces(sums[2], 32)
}
