//! Estimates by the two scalar quadratic kernels, on copies of the operands' top limbs.

use crate::{Backend, Limb, Reciprocal3by2, linear::passes, scratch::take};
use limbwise_kernels::{
    division::{self, Medium, top_reciprocal, unguard},
    word::{join, split},
};

/// The top `most` limbs of `d` at most, once normalised, and the shift in bits that gave them. A copy is made only if
/// that shift is not whole limbs.
#[inline]
pub fn scaled<'a: 'b, 'b>(
    backend: Backend,
    d: &'b [Limb],
    most: usize,
    scratch: &mut &'a mut [Limb],
) -> (&'b [Limb], i64) {
    let kept = d.len().min(most);
    let scale = 64 * kept as i64 - passes::bit_len(d);
    if scale % 64 == 0 {
        return (&d[d.len() - kept..], scale);
    }
    let copy = take(scratch, kept);
    passes::extract(backend, copy, d, scale);
    (copy, scale)
}

/// The scratch of [`in_one_call`]: the top of the dividend, and the quotient with a limb at each end.
pub fn one_call_scratch(qn: usize) -> usize {
    (qn + 3) + (qn + 2)
}

/// An estimate by the one-call kernel, which must take `q.len() + 1` limbs of quotient and the top `q.len() + 3` of `d`.
pub fn in_one_call(
    backend: Backend,
    kernel: Medium,
    q: &mut [Limb],
    (n, shift): (&[Limb], i64),
    d: &[Limb],
    mut scratch: &mut [Limb],
) -> Limb {
    let qn = q.len();
    let (guarded, u) = (take(&mut scratch, qn + 2), take(&mut scratch, qn + 3));
    passes::extract(backend, u, n, shift - 64 * (d.len() as i64 - 3));
    guarded[0] = kernel.div_short(&mut guarded[1..], u, &d[d.len().saturating_sub(qn + 3)..], None);
    unguard(q, guarded)
}

/// The scratch of [`estimate`]: the top of each operand.
pub fn scratch(qn: usize, dn: usize) -> usize {
    dn.min(qn + 1) + qn + 2
}

/// An estimate by the `divappr2` loop on a shrinking divisor, for two or more limbs of quotient and of divisor.
pub fn estimate(
    backend: Backend,
    q: &mut [Limb],
    n: &[Limb],
    shift: i64,
    d: &[Limb],
    mut scratch: &mut [Limb],
) -> Limb {
    // From the unshifted limbs, so that the shifts overlap the reciprocal's latency.
    let (d1, d0) = division::normalised_top(d).1;
    let v = Reciprocal3by2::new(d1, d0).expect("the top limbs are normalised");
    let (qn, (d, scale)) = (q.len(), scaled(backend, d, q.len() + 1, &mut scratch));
    let u = take(&mut scratch, qn + 2);
    passes::extract(backend, u, n, shift + scale - 64 * (d.len() as i64 - 2));
    if u[qn + 1] != 0 || d.len() <= 2 {
        return division::schoolbook_short(backend, q, u, d, v);
    }
    // The top limb of the quotient is 0 or 1, and a comparison finds it.
    q[qn - 1] = passes::reduce_once(backend, &mut u[qn + 1 - d.len()..=qn], d);
    division::schoolbook_short(backend, &mut q[..qn - 1], &mut u[..=qn], &d[d.len().saturating_sub(qn)..], v)
}

/// Divides `w`, of 2n limbs, by a normalised `v` of n, and destroys it. The quotient is right or one too large. Its low
/// n limbs go into `u`, and its top limb is returned.
pub fn short_div(backend: Backend, u: &mut [Limb], w: &mut [Limb], v: &[Limb]) -> Limb {
    let n = v.len();
    if n == 1 {
        let top;
        (top, u[0]) = split(join((w[1], w[0])) / u128::from(v[0]));
        return top;
    }
    let top = passes::reduce_once(backend, &mut w[n..], v);
    division::schoolbook_short(backend, u, &mut w[n - 2..], v, top_reciprocal(v));
    top
}
