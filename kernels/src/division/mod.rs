//! Quadratic division. B = 2^64, and a divisor is normalised if its top bit is set.

pub(crate) mod api;
#[cfg(assembly)]
pub(crate) mod assembly;
pub mod basecase;
pub mod contract;
mod divider;
#[cfg(feature = "ifma")]
mod lanes;
mod one_step;
mod portable;
mod reciprocal;
#[cfg(feature = "__internal")]
pub mod remainder;
#[cfg(all(intrinsics, target_arch = "aarch64"))]
mod shared;
pub mod short;
pub mod top;
mod windows;

use crate::{
    Backend, Limb, Operand,
    rows::{self, passes},
    thresholds,
    word::{self, funnel},
};
pub use {
    divider::Divider,
    reciprocal::{Reciprocal2by1, Reciprocal3by2, Reciprocals, WideReciprocal},
};

/// The longest divisor that [`div_small`] takes.
pub const SMALL_LIMBS: usize = 8;

/// `q = u / d`, where `q` is as long as `u` and `d` is not zero; returns the remainder. `v`, if given, is the
/// reciprocal of `d` once normalised.
#[cfg_attr(optimised, inline(always))]
pub fn div_1(backend: Backend, q: &mut [Limb], u: Operand, d: Limb, v: Option<Reciprocal2by1>) -> Limb {
    assert!(u.len(q) == q.len() && d != 0);
    match *u.or(q) {
        [] => 0,
        [limb] => {
            q[0] = limb / d;
            limb % d
        }
        _ => {
            match Divider::of(backend).filter(|_| q.len() < thresholds::RECIPROCAL_DIVISION && v.is_none()) {
                Some(divider) => divider.div_1(q, u, d),
                None if d & (d - 1) == 0 => by_power_of_two(backend, q, u, d),
                None => dispatch!(backend, div_1(q, u, d, v)),
            }
        }
    }
}

#[inline(never)]
fn by_power_of_two(backend: Backend, q: &mut [Limb], u: Operand, d: Limb) -> Limb {
    rows::shr(backend, q, u, d.trailing_zeros()).rotate_left(d.trailing_zeros())
}

/// The shift that normalises `d`, and its top two limbs after that shift. `d` has at least two limbs, and the
/// top one is not zero.
#[cfg_attr(optimised, inline(always))]
pub fn normalised_top(d: &[Limb]) -> (u32, (Limb, Limb)) {
    let [ref rest @ .., d0, d1] = *d else { panic!("the divisor has fewer than two limbs") };
    let shift = d1.ilog2() ^ 63;
    (shift, (funnel(d1, d0, shift), funnel(d0, rest.last().copied().unwrap_or(0), shift)))
}

/// The reciprocal of the top two limbs of a normalised divisor.
#[inline]
pub fn top_reciprocal(d: &[Limb]) -> Reciprocal3by2 {
    Reciprocal3by2::new(d[d.len() - 1], d[d.len() - 2]).expect("the divisor is normalised")
}

/// Divides `u` by 2 to [`SMALL_LIMBS`] limbs, whose top one is not zero. `q` is not empty, and `u` has
/// `q.len() + d.len() - 1` limbs. The remainder goes into the low `d.len()` limbs of `r`. `v`, if given, is the reciprocal of `d` once normalised.
#[cfg_attr(optimised, inline(always))]
pub fn div_small(
    backend: Backend,
    q: &mut [Limb],
    r: &mut [Limb],
    u: Operand,
    d: &[Limb],
    v: Option<&WideReciprocal>,
) {
    dispatch!(backend, div_small(q, r, u, d, v))
}

/// Proof that a backend divides some shape in one call, normalisation included and without scratch. Only assembly
/// gains by that. Elsewhere [`schoolbook`] and [`schoolbook_short`] do the same work.
#[derive(Clone, Copy, Debug)]
pub struct Medium(#[cfg_attr(not(assembly), expect(dead_code))] crate::backend::Native);

#[cfg_attr(not(assembly), expect(unused_variables))]
impl Medium {
    /// For a quotient of `qn` limbs and a divisor of `dn`.
    #[cfg_attr(optimised, inline(always))]
    pub fn of(backend: Backend, qn: usize, dn: usize) -> Option<Medium> {
        #[cfg(assembly)]
        return backend.native().filter(|&cpu| assembly::medium_takes(cpu, qn, dn)).map(Medium);
        #[cfg(not(assembly))]
        return None;
    }

    /// As [`div_small`].
    #[cfg_attr(optimised, inline(always))]
    pub fn div_rem(self, outputs: [&mut [Limb]; 2], u: Operand, d: &[Limb], v: Option<&WideReciprocal>) {
        #[cfg(assembly)]
        assembly::div_medium(self.0, outputs, u, d, v);
    }

    /// Short division of U, which has `q.len() + d.len() - 1` limbs, by `d`, which has at most `q.len() + 2`. `u` is
    /// U or any `q.len() + 2` or more of its top limbs.
    ///
    /// Returns a guard limb g, such that `q * B + g` exceeds `floor(U * B/d)` by 0 to `2 * q.len() + 2`.
    #[cfg_attr(optimised, inline(always))]
    pub fn div_short(self, q: &mut [Limb], u: &[Limb], d: &[Limb], v: Option<&WideReciprocal>) -> Limb {
        #[cold]
        fn carry_into(q: &mut [Limb], guard: Limb) -> Limb {
            if q.iter().all(|&limb| limb == Limb::MAX) {
                return Limb::MAX;
            }
            passes::increase(q, true);
            guard
        }

        #[cfg(assembly)]
        let low = assembly::div_short(self.0, q, u, d, v);
        #[cfg(not(assembly))]
        let low = Limb::MIN;
        match low.overflowing_add(2 * q.len() as Limb + 2) {
            (guard, false) => guard,
            (guard, true) => carry_into(q, guard),
        }
    }
}

/// Schoolbook division of `u` by a normalised `d` of two or more limbs, which exceeds the top `d.len()` limbs
/// of `u`. `u` has `q.len() + d.len()` limbs, and its low `d.len()` become the remainder.
#[cfg_attr(optimised, inline(always))]
pub fn schoolbook(backend: Backend, q: &mut [Limb], u: &mut [Limb], d: &[Limb], v: Reciprocal3by2) {
    assert!(u.len() == q.len() + d.len());
    #[cfg(assembly)]
    if backend.native().and_then(|cpu| assembly::schoolbook(cpu, q, u, d, v, false)).is_some() {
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
#[cfg_attr(optimised, inline(always))]
pub fn schoolbook_short(
    backend: Backend,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
) -> Limb {
    assert!(u.len() == q.len() + 2 && (2..u.len()).contains(&d.len()));
    #[cfg(assembly)]
    let left =
        backend.native().and_then(|cpu| assembly::schoolbook(cpu, q, u, d, v, true)).unwrap_or(q.len());
    #[cfg(not(assembly))]
    let left = q.len();
    if left > 0 && portable::schoolbook::short(backend, &mut q[..left], &mut u[..left + 2], d, v).is_break() {
        return Limb::MAX;
    }
    word::divappr2((u[1], u[0]), v.d, v.v)
}

/// Copies the middle of `guarded`, which has a limb more than `q` at each end, into `q`, and returns the guard limb
/// below it. An estimate that overflowed into the limb above becomes the largest that fits.
#[inline]
pub fn unguard(q: &mut [Limb], guarded: &[Limb]) -> Limb {
    if guarded[q.len() + 1] != 0 {
        q.fill(Limb::MAX);
        return Limb::MAX;
    }
    q.copy_from_slice(&guarded[1..=q.len()]);
    guarded[0]
}
