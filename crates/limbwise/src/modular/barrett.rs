//! Reduces a product t < m² by a short product and a wrapped one (Barrett, "Implementing the Rivest Shamir and Adleman
//! public key encryption algorithm on a standard digital signal processor", 1986). m may be even.
//!
//! Unlike `div::barrett`, this takes the whole quotient as one block, which the bound on t allows. Let m have L bits,
//! p = n + 1, and I be the reciprocal of p limbs. X = floor(t B^p/2^(2L)) has p limbs, and G = X + X I/B^p estimates
//! t/m, with 64p - L >= 64 bits of fraction. Everything is rounded down, and G lacks, in units of its last bit:
//!
//! | source | less than |
//! | --- | --- |
//! | X lacks under 1, and the reciprocal is at most 2 | 2 |
//! | the reciprocal's error, times X/B^p < 1 | 5 |
//! | the short product | p |
//!
//! That is far below B. So the whole part q is right or one too small, and t - q m is below 2m.

use crate::{
    Limb,
    div::reciprocal::choose as reciprocal,
    env::Env,
    linear::{long, passes},
    mul::{
        cycle::Cycle,
        full::kept::{self, Keeping},
        residual::choose::{self as residual, Shape},
        short::choose as short,
    },
    scratch::take,
};
use limbwise_kernels::{Operand::Output, transform};

/// The scratch of [`prepare`].
pub fn prepare_scratch(env: Env, n: usize) -> usize {
    n + 2 + reciprocal::scratch(env, n + 1, 0)
}

/// Fills the n + 1 limbs of `i` with I.
pub fn prepare(env: Env, i: &mut [Limb], m: &[Limb], mut scratch: &mut [Limb]) {
    let top = take(&mut scratch, m.len() + 2);
    passes::extract(env.backend, top, m, 64 * top.len() as i64 - passes::bit_len(m));
    reciprocal::reciprocal(env, i, top, &[], scratch);
}

fn shape(n: usize) -> Shape {
    Shape { len: n + 1, an: n, bn: n }
}

/// The scratch of [`reduce`]: X, G, and what the two products need.
pub fn scratch(env: Env, n: usize) -> usize {
    2 * (n + 1) + residual::choose(env, shape(n)).scratch(env, shape(n)).max(short::scratch(env, n + 1))
}

/// How I and m are transformed once for all the reductions of a power, which saves each a third.
#[derive(Clone, Copy)]
pub struct Transforms {
    i: Keeping,
    m: Cycle,
}

/// The two, once transformed.
pub struct Kept<'a> {
    i: kept::Kept<'a>,
    m: (Cycle, transform::Kept<'a>),
}

impl Transforms {
    /// Those for a modulus of n limbs, if transforms suit both products.
    #[inline(never)]
    pub fn of(env: Env, n: usize) -> Option<Transforms> {
        const MANY: usize = 32;
        let i = Keeping::new(env, n + 1, n + 1, MANY, usize::MAX);
        let (m, _) = residual::cycle_for(env, shape(n), 1, 2)?;
        i.is_transformed().then_some(Transforms { i, m })
    }

    /// The limbs that [`Transforms::keep`] takes for good.
    pub fn storage(self) -> usize {
        self.i.storage() + self.m.kept_len()
    }

    /// The scratch of [`Transforms::keep`], and of [`reduce`] with its result: X, G, and what the two products need.
    pub fn scratch(self, env: Env, n: usize) -> usize {
        let residual = residual::Method::Transform(self.m).kept_scratch(env, shape(n), true);
        2 * (n + 1) + residual.max(2 * (n + 1) + self.i.scratch(env))
    }

    /// Transforms both into the front of `scratch`.
    #[inline(never)]
    pub fn keep<'a: 'b, 'b>(
        self,
        env: Env,
        m: &[Limb],
        i: &'b [Limb],
        scratch: &mut &'a mut [Limb],
    ) -> Kept<'b> {
        Kept { i: self.i.keep(env, i, scratch), m: (self.m, residual::keep(env, self.m, m, scratch)) }
    }
}

/// `r = t mod m`, where `r` is as long as `m`.
pub fn reduce(
    env: Env,
    r: &mut [Limb],
    t: &[Limb],
    [m, i]: [&[Limb]; 2],
    kept: Option<&Kept>,
    mut scratch: &mut [Limb],
) {
    let (backend, n, bits) = (env.backend, m.len(), passes::bit_len(m));
    let (x, g) = (take(&mut scratch, n + 1), take(&mut scratch, n + 1));
    let fraction_bits = 64 * (n as i64 + 1) - bits;
    passes::extract(backend, x, t, fraction_bits - bits);
    if let Some(kept) = kept {
        let (product, scratch) = scratch.split_at_mut(2 * x.len());
        kept.i.mul(env, product, x, scratch);
        g.copy_from_slice(&product[x.len()..]);
    } else {
        short::mul_high(env, g, x, i, scratch);
    }
    long::add(backend, g, Output, x);
    passes::extract(backend, r, g, -fraction_bits);

    let method =
        kept.map_or_else(|| residual::choose(env, shape(n)), |kept| residual::Method::Transform(kept.m.0));
    method.run_kept(env, x, &[(t, 0)], [r, m], kept.map(|kept| kept.m.1), scratch);
    let (low, top) = x.split_at_mut(n);
    if top[0] != 0 || passes::compare(low, m).is_ge() {
        long::sub(backend, low, Output, m);
    }
    r.copy_from_slice(low);
}
