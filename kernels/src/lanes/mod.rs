//! Quadratic products and division on 52-bit digits in 64-bit lanes, whose 12 spare bits let carries wait.
//!
//! Callers see ordinary limbs. The algorithms are written once over `Simd`, and run on AVX-512 IFMA or,
//! in tests, in plain Rust.

#![cfg_attr(not(any(avx512, feature = "testing")), allow(dead_code, unused_variables))]

#[cfg(avx512)]
pub(crate) mod avx512;
pub(crate) mod convert;
pub(crate) mod diagonal;
mod division;
mod edge;
mod estimate;
#[cfg(feature = "testing")]
mod plain;
mod product;
mod registers;
mod rounds;
pub(crate) mod simd;

use crate::{
    Backend, Limb,
    Operand::{Limbs, Output},
    rows,
    scratch::Space,
};
use simd::{LANES, Task};

/// Whether `ifma` has lanes. In an unoptimised build each intrinsic is a call and each vector a stack slot, so they
/// would break the limit on the stack.
pub const ARE_USED: bool = cfg!(optimised);

/// The longest that the shorter factor of a product may be, or the shorter of a divisor and its quotient.
pub const MAX_LIMBS: usize = max_limbs(52);

/// The longest factors of a whole product that stays in registers, and takes no scratch.
pub const REGISTER_LIMBS: usize = registers::limbs_in(registers::MOST, 52);

/// A lane gains at most 17 terms below 2^bits from each vector of that operand. Their sum must fit the lane, and
/// its carry must stay below a quarter of a digit. Two vectors are kept back for alignment.
pub(crate) const fn max_limbs(bits: usize) -> usize {
    let spare = if 64 - bits < bits - 2 { 64 - bits } else { bits - 2 };
    (((1 << spare) - 2) / 17 - 2) * LANES * bits / 64
}

/// The limbs that [`Lanes::prepare`] needs for a divisor of `len` limbs.
pub const fn prepared_len(len: usize) -> usize {
    len.saturating_add(len / 4 + 4 * LANES)
}

/// The scratch of any product whose factors have `limbs` limbs in all.
///
/// A limb is 64/52 < 5/4 digits, and the digits of the factors and the columns of the product are as many. Each of
/// those three is rounded up to whole vectors, and one more vector aligns them.
pub const fn product_scratch(limbs: usize) -> usize {
    2 * limbs + limbs / 2 + 6 * LANES
}

/// The scratch of a division with `qn` limbs of quotient and `dn` of divisor.
///
/// The digits of the dividend and of the divisor take 5/4 of `qn + 2 dn`, and the remainder `dn` more before its last
/// shift. Ten vectors cover the reciprocal, rounding and alignment.
pub const fn division_scratch(qn: usize, dn: usize) -> usize {
    qn + qn / 4 + 3 * dn + dn / 2 + 10 * LANES
}

/// The scratch of [`Lanes::div_approximate`], which reads at most two vectors more of the divisor than `qn` limbs.
pub fn approximate_scratch(qn: usize, dn: usize) -> usize {
    division_scratch(qn, dn.min(qn + 2 * LANES))
}

/// Proof that the lane algorithms can run.
#[derive(Clone, Copy)]
pub struct Lanes {
    pub(crate) backend: Backend,
    pub(crate) engine: Engine,
}

#[derive(Clone, Copy)]
pub(crate) enum Engine {
    #[cfg(avx512)]
    Ifma(avx512::Avx512<true>),
    #[cfg(all(avx512, feature = "testing"))]
    WithoutIfma(avx512::Avx512<false>),
    #[cfg(feature = "testing")]
    Plain,
    #[cfg(feature = "testing")]
    Narrow,
}

impl core::fmt::Debug for Lanes {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.backend.fmt(f)
    }
}

impl Lanes {
    /// The lanes of `backend`, if it has any.
    #[cfg_attr(optimised, inline(always))]
    pub fn of(backend: Backend) -> Option<Lanes> {
        #[cfg(feature = "testing")]
        if backend.has(crate::backend::EMULATED_LANES) {
            return Some(Lanes { backend, engine: Engine::Plain });
        }
        #[cfg(avx512)]
        return avx512::Avx512::of(backend)
            .filter(|_| ARE_USED)
            .map(|cpu| Lanes { backend, engine: Engine::Ifma(cpu) });
        #[cfg(not(avx512))]
        return None;
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        match self.engine {
            #[cfg(avx512)]
            Engine::Ifma(cpu) => cpu.run(task),
            #[cfg(all(avx512, feature = "testing"))]
            Engine::WithoutIfma(cpu) => cpu.run(task),
            #[cfg(feature = "testing")]
            Engine::Plain => plain::Plain::<52>.run(task),
            #[cfg(feature = "testing")]
            Engine::Narrow => plain::Plain::<12>.run(task),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn product<const SQUARE: bool>(self, r: &mut [Limb], [a, b]: [&[Limb]; 2], high: bool, space: Space) {
        // In registers all the products are formed. Half of a product gains from that only up to four vectors.
        let vectors = if r.len() > a.len() { registers::MOST } else { registers::MOST - 1 };
        if b.len() <= a.len() && a.len() <= registers::limbs_in(vectors, self.digit_bits()) {
            return self.run(registers::InRegisters::<SQUARE> {
                r,
                a,
                b,
                skip: if high { a.len() } else { 0 },
            });
        }
        space.lend_unzeroed(product_scratch(a.len() + b.len()), move |scratch| {
            self.run(product::Product::<SQUARE> { r, a, b, high, scratch });
        });
    }

    /// The bits of a digit, which are fewer on one engine of the tests.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn digit_bits(self) -> usize {
        #[cfg(feature = "testing")]
        if let Engine::Narrow = self.engine {
            return 12;
        }
        52
    }

    /// `r = a * b`, where `a` is no shorter than `b`, and has at most [`REGISTER_LIMBS`].
    // Inlining would give each calling crate its own copy of the whole kernel.
    #[inline(never)]
    pub fn mul_in_registers(self, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.run(registers::InRegisters::<false> { r, a, b, skip: 0 });
    }

    /// `r = a * a`, where `a` has at most [`REGISTER_LIMBS`].
    #[inline(never)]
    pub fn sqr_in_registers(self, r: &mut [Limb], a: &[Limb]) {
        self.run(registers::InRegisters::<true> { r, a, b: a, skip: 0 });
    }

    /// `r = a * b mod B^r.len()`, where `r` is no longer than the product. Neither operand is empty.
    pub fn mul(self, r: &mut [Limb], a: &[Limb], b: &[Limb], space: Space) {
        self.product::<false>(r, [a, b], false, space);
    }

    /// `r = a * a`.
    pub fn sqr(self, r: &mut [Limb], a: &[Limb], space: Space) {
        self.product::<true>(r, [a, a], false, space);
    }

    /// `a * b/B^n - 2 < r <= a * b/B^n`, where all three have n limbs.
    pub fn mul_high(self, r: &mut [Limb], a: &[Limb], b: &[Limb], space: Space) {
        assert!(r.len() == a.len() && r.len() == b.len());
        self.product::<false>(r, [a, b], true, space);
    }

    /// `a * a/B^n - 2 < r <= a * a/B^n`, where both have n limbs.
    pub fn sqr_high(self, r: &mut [Limb], a: &[Limb], space: Space) {
        assert!(r.len() == a.len());
        self.product::<true>(r, [a, a], true, space);
    }

    /// Stores the digits and the reciprocal of `d`, whose top limb is not zero; returns how many limbs they take.
    pub fn prepare(self, storage: &mut [Limb], d: &[Limb]) -> usize {
        self.run(division::Prepare { backend: self.backend, storage, d })
    }

    /// Divides `n` by `d`, whose top limb is not zero. The quotient must fit `q`, and `r` is as long as `d`.
    /// `prepared`, if given, is what [`Lanes::prepare`] stored for `d`.
    pub fn div_rem(
        self,
        [q, r]: [&mut [Limb]; 2],
        n: &[Limb],
        d: &[Limb],
        prepared: Option<&[Limb]>,
        space: Space,
    ) {
        space.lend_unzeroed(division_scratch(q.len(), d.len()), move |scratch| {
            self.div_rem_in([q, r], n, d, prepared, scratch);
        });
    }

    #[cfg_attr(optimised, inline(always))]
    fn div_rem_in(
        self,
        [q, r]: [&mut [Limb]; 2],
        n: &[Limb],
        d: &[Limb],
        prepared: Option<&[Limb]>,
        scratch: &mut [Limb],
    ) {
        let (backend, dn) = (self.backend, d.len());
        let (shifted, scratch) = scratch.split_at_mut(dn + 1);
        let bits = self.run(division::Divide {
            backend,
            q,
            remainder: Some(shifted),
            n,
            shift: 0,
            d,
            prepared,
            scratch,
        });
        rows::shr(backend, r, Limbs(&shifted[..dn]), bits);
        r[dn - 1] |= shifted[dn] << 1 << (63 - bits);
        // The last block of the quotient can be one too small.
        if shifted[dn] >> bits != 0 || r.iter().rev().ge(d.iter().rev()) {
            rows::sub(backend, r, Output, Limbs(d));
            crate::portable::increment(q);
        }
    }

    /// Sets `q` to `floor(n * 2^shift/d)` plus 0 to 2, which must fit. The top limb of `d` is not zero.
    pub fn div_approximate(self, q: &mut [Limb], n: &[Limb], shift: i64, d: &[Limb], scratch: &mut [Limb]) {
        let backend = self.backend;
        self.run(division::Divide { backend, q, remainder: None, n, shift, d, prepared: None, scratch });
        crate::portable::increment(q);
    }

    /// [`Lanes::div_approximate`] with a guard limb, which it returns: `q * B + guard` is `floor(n * 2^shift * B/d)`
    /// plus 0 to 2, or as much of that as fits. Its scratch is [`guarded_scratch`].
    pub fn div_guarded(self, q: &mut [Limb], n: &[Limb], shift: i64, d: &[Limb], space: Space) -> Limb {
        space.lend_unzeroed(guarded_scratch(q.len(), d.len()), move |scratch| {
            let (guarded, scratch) = scratch.split_at_mut(q.len() + 2);
            self.div_approximate(guarded, n, shift + 64, d, scratch);
            crate::quotient::unguard(q, guarded)
        })
    }
}

/// The scratch of [`Lanes::div_guarded`].
pub fn guarded_scratch(qn: usize, dn: usize) -> usize {
    qn + 2 + approximate_scratch(qn + 2, dn)
}
