//! A test by residues that every square passes, and about one other number in 2,000.

use limbwise::Limb;

/// Whether `a` may be a square. Most other numbers are told by their lowest limb, and the rest take one pass.
#[inline(always)]
pub fn may_be_square(a: &[Limb]) -> bool {
    a.first().is_none_or(|&low| may_end_a_square(low)) && has_residues_of_a_square(a)
}

/// The test that takes a pass.
#[inline(always)]
pub fn has_residues_of_a_square(a: &[Limb]) -> bool {
    // The factors of 2^48 - 1, those that tell the most first.
    let folded = fold(a);
    // Up to two limbs, the root costs little more than the other tests.
    is_residue::<{ 9 * 5 * 7 * 13 }, 64>(folded)
        && (a.len() <= 2
            || is_residue::<{ 17 * 97 }, 26>(folded)
                && is_residue::<241, 4>(folded)
                    & is_residue::<257, 5>(folded)
                    & is_residue::<673, 11>(folded))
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

/// A word that is congruent to `a` modulo 2^48 - 1. There B is 2^16 and B³ is 1, so this sums `a` in parts of three limbs.
#[inline(always)]
fn fold(mut a: &[Limb]) -> u64 {
    /// The same for `x` times 2^`shift`, and below 2^49.
    #[inline(always)]
    fn pieces(x: Limb, shift: u32) -> u64 {
        (x << shift & ((1 << 48) - 1)) + (x >> (48 - shift))
    }
    /// The fourth limb of the sum counts carries, of which there are fewer than 2^60.
    #[inline(always)]
    fn add(sum: &mut [Limb; 4], part: [Limb; 3]) {
        let mut carry = false;
        for i in 0..3 {
            let (limb, first) = sum[i].overflowing_add(part[i]);
            let (limb, second) = limb.overflowing_add(carry.into());
            (sum[i], carry) = (limb, first | second);
        }
        sum[3] += Limb::from(carry);
    }
    let mut sum = [0; 4];
    while let Some((twelve, rest)) = a.split_first_chunk::<12>() {
        (0..4).for_each(|i| add(&mut sum, [twelve[3 * i], twelve[3 * i + 1], twelve[3 * i + 2]]));
        a = rest;
    }
    while let Some((&part, rest)) = a.split_first_chunk() {
        add(&mut sum, part);
        a = rest;
    }
    let last = |i: usize| a.get(i).map_or(0, |&limb| pieces(limb, 16 * i as u32));
    pieces(sum[0], 0) + pieces(sum[1], 16) + pieces(sum[2], 32) + sum[3] + last(0) + last(1)
}
