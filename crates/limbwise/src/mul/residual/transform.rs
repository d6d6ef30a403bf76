//! Products modulo B^m - 1 by one transform of m limbs, which is half of what a full product takes.

use crate::{
    Limb,
    env::Env,
    linear::wrapped::{self, wrap},
    mul::cycle::Cycle,
    scratch::take,
};
use limbwise_kernels::transform::{Kept, Second, Transform};

/// The scratch: `a` as a residue if it is longer than one, and the transform's. Keeping `b` takes a residue too.
pub fn scratch(env: Env, cycle: Cycle, an: usize, is_kept: bool) -> usize {
    let product = if is_kept { cycle.convolve_scratch(env, false) } else { cycle.scratch(true) };
    product.max(cycle.limbs() + cycle.keeping_scratch()) + if an > cycle.limbs() { cycle.limbs() } else { 0 }
}

/// `x`, or if that is longer than `room`, its residue in there.
pub fn fitted<'a>(env: Env, x: &'a [Limb], room: &'a mut [Limb]) -> &'a [Limb] {
    if x.len() <= room.len() {
        return x;
    }
    wrap(env.backend, room, x);
    room
}

/// `r = a * b mod (B^m - 1)`, where `r` has the m limbs of the cycle. `kept`, if given, stands for `b`. If `a` and
/// `b` are one slice, it takes no more scratch than with that.
pub fn mul_wrapped(
    env: Env,
    cycle: Cycle,
    r: &mut [Limb],
    [a, b]: [&[Limb]; 2],
    kept: Option<Kept>,
    mut scratch: &mut [Limb],
) {
    let is_square = core::ptr::eq(a, b);
    let a = if a.len() > r.len() { fitted(env, a, take(&mut scratch, r.len())) } else { a };
    let carry = match (kept.map(Second::Kept).or(is_square.then_some(Second::Same)), cycle) {
        // r is free until the residues are joined, so this is never lean.
        (None, Cycle::Primes(cycle)) => Transform::of(env.backend)
            .multiply(cycle, a, Second::Limbs(fitted(env, b, r)), scratch)
            .join(r, 0),
        // A Fourier product takes a factor of any length.
        (second, _) => cycle.convolve(env, r, a, second.unwrap_or(Second::Limbs(b)), scratch),
    };
    wrapped::add(env.backend, r, &carry, 0);
}
