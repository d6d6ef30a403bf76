//! Schoolbook division around `divappr2` (Möller, "Quotient approximation for schoolbook division", 2021).
//!
//! Invariant: before each step the top limbs of the remainder are below D, so the quotient limb fits a limb.
//! The rows are the backend's, because assembly backends come here for the shapes that their loop leaves out.

use crate::{
    Backend, Limb,
    Operand::{Limbs, Output},
    Reciprocal3by2, rarely, rows,
    word::divappr2,
};
use core::ops::ControlFlow;

/// Divides `u` by `d`, which is one limb shorter, leaving the remainder below the top limb. If `u` is
/// `COMPLEMENTED`, so is the remainder, and sums and differences change places.
#[inline]
fn step<const COMPLEMENTED: bool>(backend: Backend, u: &mut [Limb], d: &[Limb], v: Reciprocal3by2) -> Limb {
    let (u, top) = u.split_at_mut(d.len());
    let (u1, u0) = if COMPLEMENTED { (!top[0], !u[d.len() - 1]) } else { (top[0], u[d.len() - 1]) };
    let q = divappr2((u1, u0), v.d, v.v);
    if u1
        == if COMPLEMENTED {
            rows::addmul_1(backend, u, d, q, 0)
        } else {
            rows::submul_1(backend, u, d, q, 0)
        }
    {
        return q;
    }
    rarely();
    if COMPLEMENTED {
        rows::sub(backend, u, Output, Limbs(d));
    } else {
        rows::add(backend, u, Output, Limbs(d));
    }
    q.wrapping_sub(1)
}

#[inline(never)]
pub fn exact(backend: Backend, q: &mut [Limb], u: &mut [Limb], d: &[Limb], v: Reciprocal3by2) {
    #[cfg(all(narrow_vectors, feature = "__internal"))]
    {
        use crate::{
            narrow::{division, units::Native},
            thresholds::DIGITS_DIVISION,
        };
        if q.len() >= DIGITS_DIVISION / 2 && (DIGITS_DIVISION..=division::LONGEST).contains(&d.len()) {
            return division::schoolbook::<Native>(q, u, d);
        }
    }
    // A narrow target subtracts a row by adding it to a complement, which is cheaper to take once.
    let complement = |u: &mut [Limb]| u.iter_mut().filter(|_| cfg!(narrow)).for_each(|limb| *limb = !*limb);
    complement(u);
    for (j, q) in q.iter_mut().enumerate().rev() {
        *q = step::<{ cfg!(narrow) }>(backend, &mut u[j..=j + d.len()], d, v);
    }
    complement(&mut u[..d.len()]);
}

/// The step for `q[j]` uses the top j + 2 limbs of D. What it leaves out is below B^(n-1) for an n-limb D, or
/// two units of a guard limb, and only ever leaves the remainder too large.
///
/// Dropping a limb of D can make it equal to the top of the remainder. The rest of the quotient is then within
/// two guard units of its maximum, so this fills it with B - 1 and breaks.
#[inline(never)]
pub fn short(
    backend: Backend,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
) -> ControlFlow<()> {
    for j in (0..q.len()).rev() {
        let d = &d[d.len().saturating_sub(j + 2)..];
        let u = &mut u[j + 2 - d.len()..j + 3];
        if u[d.len()] == v.d.0 && u[1..] == *d {
            q[..=j].fill(Limb::MAX);
            return ControlFlow::Break(());
        }
        q[j] = step::<false>(backend, u, d, v);
    }
    ControlFlow::Continue(())
}
