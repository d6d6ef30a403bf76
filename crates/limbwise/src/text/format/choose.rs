//! Which method formats how many digits.

use super::{bits, divisions, fraction, split};
use crate::{
    Limb,
    env::Env,
    scratch::{Space, scratch_len},
    text::{base::Base, powers::Ladder},
};

/// A way to format.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Unpacks bits, in a base that is a power of two.
    Bits,
    /// A division by one limb for each chunk.
    Divisions,
    /// In decimal: a product by a tabulated reciprocal, and one by a limb for each chunk.
    Fraction,
    /// Divide and conquer, at these powers.
    Split(Ladder),
}

/// The most chunks that both quadratic methods take.
pub const MAX_LEAF: usize = fraction::MAX_CHUNKS;
const _: () = assert!(MAX_LEAF <= divisions::MAX_CHUNKS);

/// The method for `digits` digits.
#[inline]
pub fn choose(env: Env, digits: usize, base: &'static Base) -> Method {
    let (from, chunks) = (&env.thresholds.text, base.chunks(digits));
    match Ladder::tabulated(base) {
        _ if base.value.is_power_of_two() => Method::Bits,
        None if chunks <= MAX_LEAF => Method::Divisions,
        Some(_) if chunks < from.format_split.min(MAX_LEAF) => quadratic(chunks, base),
        Some(ladder) if chunks < from.format_computed => Method::Split(ladder),
        _ => computed(env, digits, base),
    }
}

#[inline]
fn quadratic(chunks: usize, base: &Base) -> Method {
    if base.is_decimal() && chunks >= 2 { Method::Fraction } else { Method::Divisions }
}

/// The split into the fewest parts whose scratch is within the promise.
fn computed(env: Env, digits: usize, base: &'static Base) -> Method {
    let method = |parts| Method::Split(Ladder::cutting(base, digits, parts, 16));
    // The text may have been given a digit too many, and so a limb.
    let fits = |method: &Method| method.scratch(env, digits) <= scratch_len(base.limbs(digits) - 1);
    (2..=base.chunks(digits)).map(method).find(fits).expect("parts of one chunk need two copies of the value")
}

impl Method {
    /// Fills `text` from `a`.
    #[inline]
    pub fn run(self, env: Env, text: &mut [u8], a: &[Limb], base: &Base, space: Space) {
        match self {
            Method::Bits => bits::format(text, a, base),
            Method::Divisions => divisions::format(env.backend, text, a, base),
            Method::Fraction => fraction::format(env.backend, text, a, base),
            Method::Split(ladder) => space
                .lend(self.scratch(env, text.len()), |scratch| split::format(env, text, a, ladder, scratch)),
        }
    }

    /// The scratch that it takes.
    #[inline]
    pub fn scratch(self, env: Env, digits: usize) -> usize {
        match self {
            Method::Bits | Method::Divisions | Method::Fraction => 0,
            Method::Split(ladder) => split::scratch(env, ladder, digits),
        }
    }

    /// Every method that takes `digits` digits.
    #[cfg(feature = "__internal")]
    pub fn all(digits: usize, base: &'static Base) -> impl Iterator<Item = Method> {
        let cuts =
            [(2, 1), (3, 5), (4, 16)].map(|(parts, first)| Ladder::cutting(base, digits, parts, first));
        let (ladders, chunks) = (cuts.into_iter().chain(Ladder::tabulated(base)), base.chunks(digits));
        (base.value.is_power_of_two().then_some(Method::Bits).into_iter())
            .chain((chunks <= MAX_LEAF).then_some(Method::Divisions))
            .chain((base.is_decimal() && (2..=MAX_LEAF).contains(&chunks)).then_some(Method::Fraction))
            .chain(ladders.filter(|_| !base.value.is_power_of_two()).map(Method::Split))
    }
}

/// Fills `text` from `a`, by the method that [`choose`] gives.
pub fn format(env: Env, text: &mut [u8], a: &[Limb], base: &'static Base, space: Space) {
    choose(env, text.len(), base).run(env, text, a, base, space);
}

/// The same by the faster quadratic method, for at most [`MAX_LEAF`] chunks.
pub(super) fn leaf(env: Env, text: &mut [u8], a: &[Limb], base: &Base) {
    quadratic(base.chunks(text.len()), base).run(env, text, a, base, Space::Lent(&mut []));
}
