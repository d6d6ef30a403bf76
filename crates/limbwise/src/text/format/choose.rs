//! Which method formats how many digits.

use super::{
    bits, divisions, fraction,
    scaled::{self, Tree},
    short, split,
};
use crate::{
    Limb,
    env::Env,
    linear::passes,
    scratch::{SHORT_LIMBS, STACK_LIMBS, Space, scratch_len},
    text::{base::Base, decimal, powers::Ladder},
};
use limbwise_kernels::text as kernels;

#[cfg(feature = "__internal")]
pub use split::scratch as split_scratch;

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
    /// A scaled remainder tree.
    Scaled(Tree),
}

/// The most chunks that both quadratic methods take.
pub const MAX_LEAF: usize = fraction::MAX_CHUNKS;
const _: () = assert!(MAX_LEAF <= divisions::MAX_CHUNKS);

/// Whether a split at tabulated powers is so short that it surely fits the promised scratch. Zeroing all of that then
/// costs less than working out the need.
#[inline]
fn is_roomy(env: Env, chunks: usize) -> bool {
    (decimal::FIRST..env.thresholds.text.format_barrett.min(256)).contains(&chunks)
}

/// The method for `digits` digits.
#[inline]
pub fn choose(env: Env, digits: usize, base: &'static Base) -> Method {
    let (from, chunks) = (&env.thresholds.text, base.chunks(digits));
    match Ladder::tabulated(base) {
        _ if base.value.is_power_of_two() => Method::Bits,
        None if chunks <= MAX_LEAF => Method::Divisions,
        Some(_) if chunks < from.format_split.min(MAX_LEAF + 1) => quadratic(chunks, base),
        Some(ladder) if is_roomy(env, chunks) => Method::Split(ladder),
        _ => longer(env, digits, base),
    }
}

/// The rest of [`choose`]: the first of some methods, with ever shorter parts, whose scratch is within the promise.
fn longer(env: Env, digits: usize, base: &'static Base) -> Method {
    let (from, chunks, promised) = (&env.thresholds.text, base.chunks(digits), promised(base, digits));
    let fits = |method: &Method| method.scratch(env, digits) <= promised;
    let cuts =
        |fewest, first| (fewest..=chunks).map(move |parts| Ladder::cutting(base, digits, parts, first));
    let tree = || {
        let trees =
            cuts(from.format_parts, scaled::MAX_LEAF).map_while(|ladder| Tree::new(ladder, digits, promised));
        trees.map(Method::Scaled).find(fits)
    };
    let split = || match Ladder::tabulated(base) {
        Some(ladder) => (0..=ladder.level_for(digits).unwrap_or(0))
            .rev()
            .map(|top| Method::Split(ladder.up_to(top)))
            .find(fits),
        None => cuts(2, 16).map(Method::Split).find(fits),
    };
    let found = (chunks >= from.format_scaled).then(tree).flatten().or_else(split);
    found.expect("the shortest parts need little more than two copies of the value")
}

#[inline]
fn quadratic(chunks: usize, base: &Base) -> Method {
    if base.is_decimal() && chunks >= 2 { Method::Fraction } else { Method::Divisions }
}

/// The least scratch that a number of `digits` digits comes with. It may have a digit fewer, and so a limb.
#[inline]
fn promised(base: &Base, digits: usize) -> usize {
    scratch_len(base.limbs(digits) - 1)
}

impl Method {
    /// Fills `text` from `a`.
    #[inline]
    pub fn run(self, env: Env, text: &mut [u8], a: &[Limb], base: &Base, space: Space) {
        match self {
            Method::Bits => bits::format(text, a, base),
            Method::Scaled(tree) => {
                space.lend(self.scratch(env, text.len()), |scratch| tree.format(env, text, a, scratch))
            }
            Method::Divisions => divisions::format(env.backend, text, a, base),
            Method::Fraction => fraction::with_chunks(env.backend, a, base.chunks(text.len()), |chunks| {
                base.write(env.backend, text, chunks)
            }),
            Method::Split(ladder) => space
                .lend(self.scratch(env, text.len()), |scratch| split::format(env, text, a, ladder, scratch)),
        }
    }

    /// The scratch that it takes.
    #[inline]
    pub fn scratch(self, env: Env, digits: usize) -> usize {
        match self {
            Method::Bits | Method::Divisions | Method::Fraction => 0,
            Method::Split(ladder) if ladder.is_tabulated() && is_roomy(env, ladder.base.chunks(digits)) => {
                promised(ladder.base, digits)
            }
            // Unoptimised, its frames have no room beside scratch from the stack. So it asks for more where it may allocate.
            Method::Split(ladder)
                if !cfg!(optimised) && promised(ladder.base, digits) > scratch_len(SHORT_LIMBS + 1) =>
            {
                split::scratch(env, ladder, digits).max(STACK_LIMBS + 1)
            }
            Method::Split(ladder) => split::scratch(env, ladder, digits),
            Method::Scaled(tree) => tree.scratch(env, digits),
        }
    }

    /// Every method that takes `digits` digits.
    #[cfg(feature = "__internal")]
    pub fn all(digits: usize, base: &'static Base) -> impl Iterator<Item = Method> {
        let cuts =
            [(2, 1), (3, 5), (4, 16)].map(|(parts, first)| Ladder::cutting(base, digits, parts, first));
        let (ladders, chunks) = (cuts.into_iter().chain(Ladder::tabulated(base)), base.chunks(digits));
        let trees = cuts
            .into_iter()
            .zip([0, usize::MAX, 0])
            .filter_map(move |(ladder, room)| Tree::new(ladder, digits, room));
        (base.value.is_power_of_two().then_some(Method::Bits).into_iter())
            .chain((chunks <= MAX_LEAF).then_some(Method::Divisions))
            .chain((base.is_decimal() && (2..=MAX_LEAF).contains(&chunks)).then_some(Method::Fraction))
            .chain(
                ladders
                    .map(Method::Split)
                    .chain(trees.map(Method::Scaled))
                    .filter(|_| !base.value.is_power_of_two()),
            )
    }
}

/// Writes `a`, whose top limb is not zero, at the start of `out`, by the method that [`choose`] gives. Short decimal
/// numbers and all hexadecimal ones skip the chooser.
#[cfg_attr(optimised, inline(always))]
pub fn format<'a>(env: Env, out: &'a mut [u8], a: &[Limb], base: &'static Base, space: Space) -> &'a str {
    #[inline(never)]
    fn any<'a>(env: Env, out: &'a mut [u8], a: &[Limb], base: &'static Base, space: Space) -> &'a str {
        // The bits settle the length but for one digit.
        let text = &mut out[..base.digits(passes::bit_len(a) as u64)];
        choose(env, text.len(), base).run(env, text, a, base, space);
        let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
        if zeros > 0 {
            text.copy_within(zeros.., 0);
        }
        kernels::as_str(&text[..text.len() - zeros])
    }

    match *a {
        [limb] if base.is_decimal() => short::one_limb(env.backend, out, limb),
        [a, b] if base.is_decimal() => short::by_divisions::<2, 3>(env.backend, out, [a, b]),
        [a, b, c] if base.is_decimal() => short::by_divisions::<3, 4>(env.backend, out, [a, b, c]),
        [a, b, c, d] if base.is_decimal() => short::by_divisions::<4, 5>(env.backend, out, [a, b, c, d]),
        _ if base.is_decimal() && a.len() + 1 < env.thresholds.text.format_split.min(MAX_LEAF + 1) => {
            short::by_fraction(env.backend, out, a)
        }
        _ if base.value == 16 => kernels::write_hexadecimal(env.backend, out, a),
        _ => any(env, out, a, base, space),
    }
}

/// Fills `text` from `a` by the faster quadratic method, for at most [`MAX_LEAF`] chunks.
pub(super) fn leaf(env: Env, text: &mut [u8], a: &[Limb], base: &Base) {
    quadratic(base.chunks(text.len()), base).run(env, text, a, base, Space::Lent(&mut []));
}
