//! How an unsigned number is stored, compared and copied.
//!
//! A number is *small* if it is below 2^128, and *large* otherwise. Each value has one representation.

use alloc::{vec, vec::Vec};
use core::{
    cmp::Ordering,
    hash::{Hash, Hasher},
};
use limbwise::{Limb, significant_len};
use num_traits::{ConstOne, ConstZero, One, Unsigned, Zero, bounds::LowerBounded};

/// An unsigned integer of any size.
pub struct BigUint(pub(crate) Storage);

pub(crate) enum Storage {
    /// Limbs, not a `u128`: they can be lent as a slice, and fit beside the vector's capacity, which holds the tag.
    Small([Limb; 2]),
    /// At least three limbs, of which the last is not zero.
    Large(Vec<Limb>),
}

use Storage::{Large, Small};

/// Results of up to this many limbs are computed on the stack, so that one which turns out small does not allocate.
const STACK_LIMBS: usize = 4;

#[inline]
pub(crate) const fn join([low, high]: [Limb; 2]) -> u128 {
    (high as u128) << 64 | low as u128
}

#[inline]
pub(crate) const fn split(value: u128) -> [Limb; 2] {
    [value as Limb, (value >> 64) as Limb]
}

/// `len` zeros, for a kernel to overwrite.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn zeros(len: usize) -> Vec<Limb> {
    // The spare limb takes a later carry. It also keeps the compiler from asking the allocator for zeros, which for
    // short blocks is much slower than writing them.
    #[cfg_attr(optimised, inline(always))]
    fn written(len: usize) -> Vec<Limb> {
        let mut limbs = Vec::with_capacity(len + 1);
        limbs.extend((0..len).map(|_| 0));
        limbs
    }
    let mut limbs = match len {
        _ if !cfg!(optimised) => vec![0; len + (len < usize::MAX) as usize],
        // A constant length needs no call to `memset`.
        ..=4 => written(4),
        5..=8 => written(8),
        9..4096 => written(len),
        // Fresh pages are zero already, and only the allocator knows when it hands them out.
        _ => vec![0; len.saturating_add(1)],
    };
    limbs.truncate(len);
    limbs
}

impl BigUint {
    /// The number 0.
    pub const ZERO: BigUint = BigUint::from_small(0);

    /// The number 1.
    pub const ONE: BigUint = BigUint::from_small(1);

    /// `n`, in a constant.
    #[inline]
    pub const fn new_const(n: u32) -> BigUint {
        BigUint::from_small(n as u128)
    }

    #[inline]
    pub(crate) const fn from_small(value: u128) -> BigUint {
        BigUint(Small([value as Limb, (value >> 64) as Limb]))
    }

    /// Itself, taken apart and put together, so that the compiler does not merge the two places.
    #[cfg(optimised)]
    #[inline]
    pub(crate) fn moved(self) -> BigUint {
        BigUint(match self.0 {
            Small([low, high]) => Small([low, high]),
            Large(limbs) => Large(limbs),
        })
    }

    /// The value, if it is small.
    #[inline]
    pub(crate) fn small(&self) -> Option<u128> {
        match self.0 {
            Small([low, high]) => Some((high as u128) << 64 | low as u128),
            Large(_) => None,
        }
    }

    /// The value, if it fits one limb.
    #[inline]
    pub(crate) fn limb(&self) -> Option<Limb> {
        match self.0 {
            Small([low, 0]) => Some(low),
            _ => None,
        }
    }

    /// The value modulo 2^64.
    #[inline]
    pub(crate) fn low_limb(&self) -> Limb {
        self.padded()[0]
    }

    /// The limbs, without leading zeros.
    #[inline]
    pub(crate) fn limbs(&self) -> &[Limb] {
        match &self.0 {
            Small(limbs @ [low, high]) => &limbs[..(*high != 0) as usize + (*low | *high != 0) as usize],
            Large(limbs) => limbs,
        }
    }

    /// The limbs, with leading zeros up to two.
    #[inline]
    pub(crate) fn padded(&self) -> &[Limb] {
        match &self.0 {
            Small(limbs) => limbs,
            Large(limbs) => limbs,
        }
    }

    /// A copy of `limbs`, which may have leading zeros.
    #[inline]
    pub(crate) fn from_limbs(limbs: &[Limb]) -> BigUint {
        BigUint(match limbs[..significant_len(limbs)] {
            [] => Small([0, 0]),
            [low] => Small([low, 0]),
            [low, high] => Small([low, high]),
            ref limbs => Large(limbs.to_vec()),
        })
    }

    /// Takes over `limbs`, which may have leading zeros.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn from_vec(mut limbs: Vec<Limb>) -> BigUint {
        let len = significant_len(&limbs);
        limbs.truncate(len);
        if is_fit(len, limbs.capacity()) { BigUint(Large(limbs)) } else { BigUint::refit(&limbs) }
    }

    /// The number that `write` leaves in `len` limbs, which start as zeros.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn build(len: usize, write: impl FnOnce(&mut [Limb])) -> BigUint {
        if len <= STACK_LIMBS {
            let limbs = &mut [0; STACK_LIMBS][..len];
            write(limbs);
            return BigUint::from_limbs(limbs);
        }
        let mut limbs = zeros(len);
        write(&mut limbs);
        BigUint::from_vec(limbs)
    }

    /// The limbs as a vector, with leading zeros up to two.
    #[inline]
    pub(crate) fn into_vec(self) -> Vec<Limb> {
        match self.0 {
            Small(limbs) => limbs.to_vec(),
            Large(limbs) => limbs,
        }
    }

    /// Restores the representation after a large number's vector has been changed.
    #[inline]
    pub(crate) fn trim(&mut self) {
        if let Large(limbs) = &mut self.0 {
            let len = significant_len(limbs);
            limbs.truncate(len);
            if !is_fit(len, limbs.capacity()) {
                self.shrink();
            }
        }
    }

    #[inline(never)]
    fn shrink(&mut self) {
        match *self.padded() {
            [] => self.0 = Small([0, 0]),
            [low, high] => self.0 = Small([low, high]),
            ref limbs => *self = BigUint::refit(limbs),
        }
    }

    /// [`BigUint::from_limbs`], out of line.
    #[inline(never)]
    pub(crate) fn refit(limbs: &[Limb]) -> BigUint {
        BigUint::from_limbs(limbs)
    }

    /// The limbs that it can hold without allocating, or 0 if it is small.
    #[inline]
    pub(crate) fn capacity(&self) -> usize {
        match &self.0 {
            Small(_) => 0,
            Large(limbs) => limbs.capacity(),
        }
    }
}

/// Whether limbs without leading zeros are large, and use enough of their buffer to keep it.
#[inline]
fn is_fit(len: usize, capacity: usize) -> bool {
    len > 2 && len >= capacity / 4
}

/// The limbs at the bottom of `a` that are equal to `fill`.
#[inline]
pub(crate) fn low_run(a: &[Limb], fill: Limb) -> usize {
    #[cold]
    fn by_blocks(a: &[Limb], fill: Limb) -> usize {
        let is_filled = |block: &&[Limb]| block.iter().fold(0, |any, limb| any | limb ^ fill) == 0;
        8 * a.chunks_exact(8).take_while(is_filled).count()
    }
    let mut count = 0;
    if cfg!(optimised) && a.len() >= 32 && a[0] == fill {
        count = by_blocks(a, fill);
    }
    while count < a.len() && a[count] == fill {
        count += 1;
    }
    count
}

/// Compares two numbers without leading zeros, or with the same length.
#[inline]
pub(crate) fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    /// The limbs that are left after skipping equal ones four at a time, which becomes vector code.
    fn below_equal_tops(mut a: &[Limb], mut b: &[Limb]) -> usize {
        while let (Some((a_rest, a_top)), Some((b_rest, b_top))) =
            (a.split_last_chunk::<4>(), b.split_last_chunk())
        {
            if a_top != b_top {
                break;
            }
            (a, b) = (a_rest, b_rest);
        }
        a.len()
    }
    let mut len = a.len();
    if len != b.len() {
        return if len < b.len() { Ordering::Less } else { Ordering::Greater };
    }
    if cfg!(optimised) && len >= 8 && a[len - 1] == b[len - 1] {
        len = below_equal_tops(a, b);
    }
    while len > 0 {
        len -= 1;
        if a[len] != b[len] {
            return if a[len] < b[len] { Ordering::Less } else { Ordering::Greater };
        }
    }
    Ordering::Equal
}

impl Clone for BigUint {
    #[inline]
    fn clone(&self) -> BigUint {
        BigUint(match &self.0 {
            Small(limbs) => Small(*limbs),
            Large(limbs) => Large(limbs.clone()),
        })
    }

    #[inline]
    fn clone_from(&mut self, source: &BigUint) {
        match (&mut self.0, &source.0) {
            (Large(limbs), Large(source)) => limbs.clone_from(source),
            _ => *self = source.clone(),
        }
    }
}

impl PartialEq for BigUint {
    #[inline]
    fn eq(&self, other: &BigUint) -> bool {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => join(*a) == join(*b),
            (Large(a), Large(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for BigUint {}

impl Ord for BigUint {
    #[inline]
    fn cmp(&self, other: &BigUint) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => join(*a).cmp(&join(*b)),
            (Small(_), Large(_)) => Ordering::Less,
            (Large(_), Small(_)) => Ordering::Greater,
            (Large(a), Large(b)) => compare(a, b),
        }
    }
}

impl PartialOrd for BigUint {
    #[inline]
    fn partial_cmp(&self, other: &BigUint) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for BigUint {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.limbs().hash(state);
    }
}

impl Default for BigUint {
    #[inline]
    fn default() -> BigUint {
        BigUint::ZERO
    }
}

impl Zero for BigUint {
    #[inline]
    fn zero() -> BigUint {
        BigUint::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self.0, Small([0, 0]))
    }
}

impl One for BigUint {
    #[inline]
    fn one() -> BigUint {
        BigUint::ONE
    }

    #[inline]
    fn is_one(&self) -> bool {
        matches!(self.0, Small([1, 0]))
    }
}

impl ConstZero for BigUint {
    const ZERO: BigUint = BigUint::ZERO;
}

impl ConstOne for BigUint {
    const ONE: BigUint = BigUint::ONE;
}

impl LowerBounded for BigUint {
    #[inline]
    fn min_value() -> BigUint {
        BigUint::ZERO
    }
}

impl Unsigned for BigUint {}
