//! Which method parses how many digits.

use super::{bits, horner, split};
use crate::{
    Limb,
    env::Env,
    scratch::{Space, scratch_len},
    text::{base::Base, powers::Ladder},
};

/// A way to parse.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Packs bits, in a base that is a power of two.
    Bits,
    /// Horner's rule on chunks.
    Horner,
    /// Divide and conquer, at these powers.
    Split(Ladder),
}

/// The method for `digits` digits.
#[inline]
pub fn choose(env: Env, digits: usize, base: &'static Base) -> Method {
    let (from, chunks) = (&env.thresholds.text, base.chunks(digits));
    match Ladder::tabulated(base) {
        _ if base.value.is_power_of_two() => Method::Bits,
        None if chunks < from.parse_other => Method::Horner,
        Some(_) if chunks < from.parse_split => Method::Horner,
        Some(ladder) if chunks < from.parse_computed => Method::Split(ladder),
        _ => computed(env, digits, base),
    }
}

/// The split into the fewest parts whose scratch is within the promise.
fn computed(env: Env, digits: usize, base: &'static Base) -> Method {
    let method = |parts| Method::Split(Ladder::cutting(base, digits, parts, 16));
    let fits = |method: &Method| method.scratch(env, digits) <= scratch_len(base.limbs(digits));
    (2..=base.chunks(digits)).map(method).find(fits).expect("parts of one chunk need one copy of the value")
}

impl Method {
    /// Fills `r` from the digits.
    #[inline]
    pub fn run(self, env: Env, r: &mut [Limb], text: &[u8], base: &Base, space: Space) {
        debug_assert!(!text.is_empty() && r.len() == base.limbs(text.len()));
        match self {
            Method::Bits => bits::parse(r, text, base),
            Method::Horner => horner::parse(env.backend, r, text, base),
            Method::Split(ladder) => space
                .lend(self.scratch(env, text.len()), |scratch| split::parse(env, r, text, ladder, scratch)),
        }
    }

    /// The scratch that it takes.
    #[inline]
    pub fn scratch(self, env: Env, digits: usize) -> usize {
        match self {
            Method::Bits | Method::Horner => 0,
            Method::Split(ladder) => split::scratch(env, ladder, digits),
        }
    }

    /// Every method that takes `digits` digits.
    #[cfg(feature = "__internal")]
    pub fn all(digits: usize, base: &'static Base) -> impl Iterator<Item = Method> {
        let cuts =
            [(2, 1), (3, 5), (4, 16)].map(|(parts, first)| Ladder::cutting(base, digits, parts, first));
        let ladders = cuts.into_iter().chain(Ladder::tabulated(base));
        (base.value.is_power_of_two().then_some(Method::Bits).into_iter())
            .chain([Method::Horner])
            .chain(ladders.filter(|_| !base.value.is_power_of_two()).map(Method::Split))
    }
}

/// Fills `r` from the digits, by the method that [`choose`] gives.
pub fn parse(env: Env, r: &mut [Limb], text: &[u8], base: &'static Base, space: Space) {
    choose(env, text.len(), base).run(env, r, text, base, space);
}
