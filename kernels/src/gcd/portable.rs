//! The kernels in safe Rust.

#![forbid(unsafe_code)]

use super::Matrix;
use crate::Limb;
#[cfg(all(narrow_vectors, target_arch = "x86"))]
use crate::narrow::gcd::on_sse2 as multiples;

/// Whether a limb takes two registers, and a division of limbs is a call to a library.
pub const HAS_SHORT_REGISTERS: bool = cfg!(all(narrow, not(target_family = "wasm")));

/// The gcd of a and b, each odd or zero and below 64, at `[ceil(a/2)][ceil(b/2)]`.
pub type Table = [[u8; 33]; 33];

/// It spares the binary method its last four steps or so.
pub static SMALL: Table = {
    let (mut table, mut i) = ([[0; 33]; 33], 0_usize);
    while i < 33 * 33 {
        let (mut a, mut b) = ((i / 33 * 2).saturating_sub(1), (i % 33 * 2).saturating_sub(1));
        while b != 0 {
            (a, b) = (b, a % b);
        }
        table[i / 33][i % 33] = a as u8;
        i += 1;
    }
    table
};

/// Steps of the binary method on two odd numbers, until both are below `$limit`. It returns their gcd if they meet first.
macro_rules! binary_steps {
    ($a:ident, $b:ident, $limit:expr) => {
        while $a | $b >= $limit {
            let low = ($a as u32).wrapping_sub($b as u32);
            // A narrow target is much faster at a shift that is known to be below 32.
            ($a, $b) = if cfg!(narrow) && low != 0 {
                ($a.abs_diff($b) >> (low.trailing_zeros() % 32), $a.min($b))
            } else if $a == $b {
                return $a.into();
            } else {
                ($a.abs_diff($b) >> $a.wrapping_sub($b).trailing_zeros(), $a.min($b))
            };
        }
    };
}

pub fn odd_1(mut a: Limb, mut b: Limb) -> Limb {
    if HAS_SHORT_REGISTERS {
        binary_steps!(a, b, 1 << 32);
        let (mut x, mut y) = (a as u32, b as u32);
        binary_steps!(x, y, 64);
        (a, b) = (x.into(), y.into());
    }
    binary_steps!(a, b, 64);
    SMALL[a.div_ceil(2) as usize][b.div_ceil(2) as usize].into()
}

pub fn odd_2(mut a: u128, mut b: u128) -> u128 {
    binary_steps!(a, b, 1 << 64);
    odd_1(a as Limb, b as Limb).into()
}

/// Defines `euclid` on a type of word.
macro_rules! subtractions {
    ($name:ident, $word:ty) => {
        #[inline]
        fn $name(
            [mut a, mut b]: [$word; 2],
            [mut u, mut v]: [$word; 2],
            floor: $word,
        ) -> ([$word; 2], [$word; 2]) {
            // The quotient of `larger - floor` counts the subtractions that leave `floor` or more.
            let reduce = |larger: &mut $word, smaller: $word, sum: &mut $word, term: $word| {
                let (q, r) = ((*larger - floor) / smaller, (*larger - floor) % smaller);
                (*larger, *sum) = (r + floor, sum.wrapping_add(q.wrapping_mul(term)));
            };
            if a > b {
                reduce(&mut a, b, &mut u, v);
            }
            while b - floor >= a {
                reduce(&mut b, a, &mut v, u);
                if a - floor < b {
                    break;
                }
                reduce(&mut a, b, &mut u, v);
            }
            ([a, b], [u, v])
        }
    };
}

/// Remainders, and their cofactors.
type State = ([Limb; 2], [Limb; 2]);

/// Unless the result is taken apart, the assembly's is copied through vectors to join it, and those wait for its stores.
#[cfg_attr(optimised, inline(always))]
pub fn euclid(x: [Limb; 2], u: [Limb; 2], floor: Limb) -> State {
    let ([a, b], [s, t]) = by_subtractions(x, u, floor);
    ([a, b], [s, t])
}

fn by_subtractions(x: [Limb; 2], u: [Limb; 2], floor: Limb) -> State {
    subtractions!(on_limbs, Limb);
    let mut state = (x, u);
    while let Some(next) = HAS_SHORT_REGISTERS.then(|| round(state, floor)).flatten() {
        state = next;
    }
    if HAS_SHORT_REGISTERS && state.0[0].abs_diff(state.0[1]) < floor {
        state
    } else {
        on_limbs(state.0, state.1, floor)
    }
}

/// Lehmer's step on x' = floor(x/2^p), the top 32 bits of both limbs, if that makes any subtraction.
///
/// It stops above F = 2^16 + ceil(floor/2^p), so the entries of its matrix are below 2^32/F < 2^16. Applied to the whole
/// limbs, that leaves more than 2^p (F - 2^16) >= floor of each. So its subtractions are the first that `euclid` would make.
#[cfg_attr(optimised, inline(always))]
pub fn round(([a, b], [u, v]): State, floor: Limb) -> Option<State> {
    subtractions!(on_halves, u32);
    let p = 32 - (((a | b) >> 32) as u32).leading_zeros();
    let (x, y) = ((a >> p) as u32, (b >> p) as u32);
    let least = (1 << 16) + ((floor - 1) >> p) + 1;
    if Limb::from(x.min(y).min(x.abs_diff(y))) < least {
        return None;
    }
    // Each row travels as the two halves of one word.
    let (_, [first, second]) = on_halves([x, y], [1, 1 << 16], least as u32);
    let [w00, w01, w10, w11] = [first & 0xffff, first >> 16, second & 0xffff, second >> 16];
    let times = |limb: Limb, entry: u32| limb.wrapping_mul(entry.into());
    Some((
        [times(a, w00).wrapping_sub(times(b, w01)), times(b, w11).wrapping_sub(times(a, w10))],
        [times(u, w00).wrapping_add(times(v, w01)), times(u, w10).wrapping_add(times(v, w11))],
    ))
}

/// Applies `w` to `a` and `b ^ mask`, and stores the second result `^ mask`.
///
/// A sum fits two limbs: with a row's entries summing to at most B - 1, it is at most (B - 1)² + B - 1.
#[cfg(not(all(narrow_vectors, target_arch = "x86")))]
#[inline]
fn multiples(a: &mut [Limb], b: &mut [Limb], w: &Matrix, mask: Limb, mut carries: [Limb; 2]) -> [Limb; 2] {
    use crate::word::{multiply_add, split, wide};

    for (a, b) in a.iter_mut().zip(b) {
        let (x, y) = (*a, *b ^ mask);
        let sum = |row: [Limb; 2], carry: Limb| {
            if cfg!(narrow) {
                let (first, low) = multiply_add(row[0], x, 0, 0);
                let (second, low) = multiply_add(row[1], y, low, carry);
                return (first + second, low);
            }
            split(wide(row[0], x) + wide(row[1], y) + u128::from(carry))
        };
        let (first, second) = (sum(w[0], carries[0]), sum(w[1], carries[1]));
        (*a, *b, carries) = (first.1, second.1 ^ mask, [first.0, second.0]);
    }
    carries
}

pub fn add_multiples(a: &mut [Limb], b: &mut [Limb], w: &Matrix) -> [Limb; 2] {
    #[cfg(all(narrow, target_family = "wasm"))]
    if let Some(carries) = crate::narrow::gcd::on_signed_parts(a, b, w, 1) {
        return carries;
    }
    multiples(a, b, w, 0, [0, 0])
}

/// With !b = -b - 1, the first result is w00 a + w01 !b + w01, and the second is !(w10 a + w11 !b + w11 - 1).
pub fn subtract_multiples(a: &mut [Limb], b: &mut [Limb], w: &Matrix) {
    #[cfg(all(narrow, target_family = "wasm"))]
    if crate::narrow::gcd::on_signed_parts(a, b, w, -1).is_some() {
        return;
    }
    multiples(a, b, w, Limb::MAX, [w[0][1], w[1][1].wrapping_sub(1)]);
}
