//! Quadratic division. B = 2^64, and a divisor is normalised if its top bit is set.

use crate::{
    Backend, Limb, Operand, Reciprocal2by1, Reciprocal3by2, portable,
    reciprocal::WideReciprocal,
    rows,
    word::{self, funnel},
};

/// The longest divisor that [`div_small`] takes.
pub const SMALL_LIMBS: usize = 8;

/// A non-zero limb, normalised and inverted.
#[derive(Clone, Copy, Debug)]
pub struct LimbDivisor {
    shift: u32,
    reciprocal: Reciprocal2by1,
}

impl LimbDivisor {
    /// Panics if `d` is zero.
    #[inline(always)]
    pub fn new(d: Limb) -> LimbDivisor {
        let shift = d.ilog2() ^ 63;
        LimbDivisor { shift, reciprocal: Reciprocal2by1::new(d << shift).expect("the divisor is normalised") }
    }
}

/// `q = u / d`, where `q` is as long as `u`; returns the remainder. `prepared`, if given, belongs to `d`.
#[inline(always)]
pub fn div_1(backend: Backend, q: &mut [Limb], u: Operand, d: Limb, prepared: Option<LimbDivisor>) -> Limb {
    /// The length from which folding repays its set-up.
    const FOLD_FROM: usize = 8;

    assert!(u.len(q) == q.len() && d != 0);
    #[cfg(all(assembly, target_arch = "x86_64"))]
    if let Some(remainder) = crate::assembly::x86_64::div_1(backend, q, u, d, prepared.is_some()) {
        return remainder;
    }
    if let ([limb], None) = (u.or(q), prepared) {
        let limb = *limb;
        q[0] = limb / d;
        return limb % d;
    }
    let LimbDivisor { shift, reciprocal } = prepared.unwrap_or_else(|| LimbDivisor::new(d));
    if q.len() < FOLD_FROM {
        return portable::one_limb::by_steps(q, u, shift, reciprocal);
    }
    let high = rows::shl(backend, q, u, shift);
    portable::one_limb::by_folding(q, high, reciprocal) >> shift
}

/// What [`div_small`] needs to know about a divisor.
#[derive(Clone, Copy, Debug)]
pub struct SmallDivisor {
    pub(crate) shift: u32,
    pub(crate) reciprocal: WideReciprocal,
}

impl SmallDivisor {
    /// `d` has at least two limbs, and the top one is not zero.
    #[inline(always)]
    pub fn new(d: &[Limb]) -> SmallDivisor {
        let (shift, (d1, d0)) = normalised_top(d);
        SmallDivisor { shift, reciprocal: WideReciprocal::new(d1, d0) }
    }
}

/// The shift that normalises `d`, and its top two limbs after that shift. `d` has at least two limbs, and the
/// top one is not zero.
#[inline(always)]
pub fn normalised_top(d: &[Limb]) -> (u32, (Limb, Limb)) {
    let [ref rest @ .., d0, d1] = *d else { panic!("the divisor has fewer than two limbs") };
    let shift = d1.ilog2() ^ 63;
    (shift, (funnel(d1, d0, shift), funnel(d0, rest.last().copied().unwrap_or(0), shift)))
}

/// Divides `u` by 2 to [`SMALL_LIMBS`] limbs, normalised or not. `r` is as long as `d`, `q` is not empty, and
/// `u` has `q.len() + d.len() - 1` limbs.
#[inline(always)]
pub fn div_small(
    backend: Backend,
    q: &mut [Limb],
    r: &mut [Limb],
    u: &[Limb],
    d: &[Limb],
    small: SmallDivisor,
) {
    dispatch!(backend, small::div_small(q, r, u, d, small))
}

/// Schoolbook division of `u` by a normalised `d` of two or more limbs, which exceeds the top `d.len()` limbs
/// of `u`. `u` has `q.len() + d.len()` limbs, and its low `d.len()` become the remainder.
#[inline]
pub fn schoolbook(backend: Backend, q: &mut [Limb], u: &mut [Limb], d: &[Limb], v: Reciprocal3by2) {
    assert!(u.len() == q.len() + d.len());
    #[cfg(assembly)]
    if backend.native().and_then(|cpu| crate::assembly::schoolbook::run(cpu, q, u, d, v, false)).is_some() {
        return;
    }
    portable::schoolbook::exact(backend, q, u, d, v);
}

/// Short division: [`schoolbook`] without the products that only reach the low limbs of the remainder.
///
/// `u` is the top `q.len() + 2` limbs of a dividend U, and is destroyed. `d` is a normalised divisor D, or
/// its top `q.len() + 1` limbs if it has more. Their quotient must fit `q`, which is not empty.
///
/// Returns a guard limb g, such that `q * B + g` exceeds `floor(U * B/D)` by 0 to `2 * q.len() + 2`.
#[inline]
pub fn schoolbook_short(
    backend: Backend,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
) -> Limb {
    assert!(u.len() == q.len() + 2 && (2..u.len()).contains(&d.len()));
    #[cfg(assembly)]
    let left = backend.native().and_then(|cpu| crate::assembly::schoolbook::run(cpu, q, u, d, v, true));
    #[cfg(not(assembly))]
    let left = None;
    let left = left.unwrap_or(q.len());
    if left > 0 && portable::schoolbook::short(backend, &mut q[..left], &mut u[..left + 2], d, v).is_break() {
        return Limb::MAX;
    }
    word::divappr2((u[1], u[0]), v.d, v.v)
}
