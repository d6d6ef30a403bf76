//! Which form serves a modulus of n limbs, and the memory that it takes.
//!
//! Each form has a power of two R, and stands for x by x R mod m. That *residue* has n limbs, and is below m. Products
//! run on its *working copy*, which is the same limbs, except in the form that works on digits.

use super::{
    barrett::{self, Transforms},
    division,
};
use crate::{env::Env, mul::full::choose as full};
use limbwise_kernels::montgomery::{Digits, FUSED_LIMBS};

/// A way to hold and multiply numbers modulo m.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    /// Montgomery's, for an odd m of up to 8 or 9 limbs: product and reduction in one kernel. R = B^n.
    Fused,
    /// Montgomery's, for a longer odd m: any product, and then the quadratic reduction. R = B^n.
    Strips,
    /// Montgomery's on digits, in vector registers, for an odd m. R is a whole number of vectors.
    Digits(Digits),
    /// Any product, and then a short and a wrapped one. R = 1.
    Barrett,
    /// The same for a power alone, which keeps the transforms of both fixed factors.
    Kept,
    /// Any product, and then a division. It needs no set-up. R = 1.
    Division,
}

impl Form {
    /// From this length a prepared modulus has the storage to find a reciprocal.
    pub const STORED_BARRETT: usize = 64;

    /// The fastest form for a power modulo an odd m.
    #[inline]
    pub fn for_powers(env: Env, n: usize) -> Form {
        let from = &env.thresholds.modular;
        match Form::digits(env, n) {
            Some(digits) => Form::Digits(digits),
            None if n >= from.barrett && Transforms::of(env, n).is_some() => Form::Kept,
            None => Form::on_limbs(n, true, from.barrett),
        }
    }

    /// The fastest form for single products, each of which has to make its own working copies.
    #[inline]
    pub fn for_products(env: Env, n: usize, is_odd: bool) -> Form {
        let digits =
            Form::digits(env, n).filter(|digits| is_odd && n > FUSED_LIMBS && digits.converts_fast());
        let barrett = env.thresholds.modular.barrett.max(Form::STORED_BARRETT);
        digits.map_or_else(|| Form::on_limbs(n, is_odd, barrett), Form::Digits)
    }

    #[inline]
    fn digits(env: Env, n: usize) -> Option<Digits> {
        let from = &env.thresholds.modular;
        (from.digits..from.limbs_again).contains(&n).then(|| Digits::of(env.backend, n))?
    }

    #[inline]
    fn on_limbs(n: usize, is_odd: bool, barrett: usize) -> Form {
        match n {
            _ if n >= barrett => Form::Barrett,
            _ if !is_odd => Form::Division,
            ..=FUSED_LIMBS => Form::Fused,
            _ => Form::Strips,
        }
    }

    /// Every form in which such a modulus can be prepared.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, n: usize, is_odd: bool) -> impl Iterator<Item = Form> {
        let on_limbs = if n <= FUSED_LIMBS { Form::Fused } else { Form::Strips };
        let on_digits = Digits::of(env.backend, n).map(Form::Digits);
        let montgomery = [Some(on_limbs), on_digits].into_iter().flatten().filter(move |_| is_odd);
        montgomery.chain([Form::Barrett, Form::Division])
    }

    /// The base-2 logarithm of R.
    #[inline]
    pub fn shift(self, n: usize) -> u64 {
        match self {
            Form::Fused | Form::Strips => 64 * n as u64,
            Form::Digits(digits) => digits.shift() as u64,
            Form::Barrett | Form::Kept | Form::Division => 0,
        }
    }

    /// The limbs of a working copy.
    #[inline]
    pub fn working_len(self, n: usize) -> usize {
        if let Form::Digits(digits) = self { digits.number_len() } else { n }
    }

    /// The limbs of the constants that it derives from m.
    #[inline]
    pub fn constants_len(self, n: usize) -> usize {
        match self {
            Form::Fused | Form::Strips => 1,
            Form::Digits(digits) => digits.constants_len(),
            Form::Barrett | Form::Kept => n + 1,
            Form::Division => 0,
        }
    }

    /// The transforms that it keeps beside them.
    #[inline]
    pub(super) fn transforms(self, env: Env, n: usize) -> Option<Transforms> {
        matches!(self, Form::Kept).then(|| Transforms::of(env, n))?
    }

    /// The scratch for finding the constants.
    #[inline]
    pub fn prepare_scratch(self, env: Env, n: usize) -> usize {
        match self {
            Form::Digits(digits) => digits.scratch(),
            Form::Barrett | Form::Kept => barrett::prepare_scratch(env, n),
            Form::Fused | Form::Strips | Form::Division => 0,
        }
    }

    /// The scratch for finding the residue of a number of exactly `len` limbs: its product by R, and the division.
    #[inline]
    pub fn entry_scratch(self, env: Env, n: usize, len: usize) -> usize {
        let extra = self.shift(n).div_ceil(64) as usize;
        division::scratch(env, len + extra, n) + if extra > 0 { len + extra } else { 0 }
    }

    /// The scratch of everything else in a [`Ring`](super::ring::Ring).
    #[inline]
    pub fn scratch(self, env: Env, n: usize) -> usize {
        let of = |is_square| full::choose(env, (n, n), is_square).scratch(env, (n, n), is_square);
        match self {
            Form::Fused => 0,
            Form::Strips => 2 * n + of(false).max(of(true)),
            // Leaving the form is a product by a plain number.
            Form::Digits(digits) => digits.number_len() + digits.scratch(),
            Form::Barrett => 2 * n + full::most_scratch(env, n, n).max(barrett::scratch(env, n)),
            Form::Kept => {
                2 * n
                    + full::most_scratch(env, n, n)
                        .max(self.transforms(env, n).map_or(0, |each| each.scratch(env, n)))
            }
            Form::Division => 2 * n + full::most_scratch(env, n, n).max(division::scratch(env, 2 * n, n)),
        }
    }
}
