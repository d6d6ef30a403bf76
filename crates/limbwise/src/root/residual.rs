//! a - s², where that is known to be within 2s of zero.
//!
//! It is a residual in the sense of `mul::residual`, of n + 1 limbs for an s of n. Where transforms serve, the square
//! saves one of their three. The residue modulo B^m - 1 then comes from the transform, and that modulo B^e, for an
//! excess e = n + 1 - m > 0, from the square of the low e limbs.

use crate::{
    Limb,
    env::Env,
    linear::{passes, wrapped},
    mul::{
        full::{
            choose::{most_scratch, product},
            factors::Factors,
        },
        residual::choose::{self as general, Shape},
    },
    scratch::take,
};
use limbwise_kernels::{
    Operand::Limbs,
    rows,
    transform::{Cycle, Second, Transform},
};

fn shape(n: usize) -> Shape {
    Shape { len: n + 1, an: n, bn: n }
}

fn cycle(env: Env, n: usize) -> Option<Cycle> {
    general::cycle_for(env, shape(n), 1, 2).map(|best| best.0)
}

/// The scratch for an s of `n` limbs: the residues, and what the transform or the square of the excess needs.
pub fn scratch(env: Env, n: usize) -> usize {
    let Some(cycle) = cycle(env, n) else { return general::choose(env, shape(n)).scratch(env, shape(n)) };
    let (m, e) = (cycle.limbs(), (n + 1).saturating_sub(cycle.limbs()));
    m + e + cycle.scratch(false).max(2 * e + most_scratch(env, e, e))
}

/// `r = a - s * s` in two's complement, where `r` has a limb more than `s`, and `a` twice as many.
pub fn of_square(env: Env, r: &mut [Limb], a: &[Limb], s: &[Limb], mut scratch: &mut [Limb]) {
    let Some(cycle) = cycle(env, s.len()) else {
        return general::choose(env, shape(s.len())).run(env, r, &[(a, 0)], [s, s], scratch);
    };
    let (backend, m, e) = (env.backend, cycle.limbs(), r.len().saturating_sub(cycle.limbs()));
    let both = take(&mut scratch, m + e);
    let (x, low) = both.split_at_mut(m);
    wrapped::wrap(backend, x, s);
    let factor = &x[..s.len().min(m)];
    let carry = Transform::of(backend).multiply(cycle, factor, Second::Same, scratch).join(x, 0);
    wrapped::add(backend, x, &carry, 0);
    x.iter_mut().for_each(|limb| *limb = !*limb);
    wrapped::add(backend, x, a, 0);

    if e == 0 {
        // The difference is X or, if X's top bit is set, X - (B^m - 1).
        r.copy_from_slice(&x[..r.len()]);
        passes::increase(r, x[m - 1] >> 63);
        return;
    }
    let square = take(&mut scratch, 2 * e);
    product(env, square, Factors::Square(&s[..e]), scratch);
    rows::sub(backend, low, Limbs(&a[..e]), Limbs(&square[..e]));
    let is_negative = wrapped::unwrap(backend, both, m);
    r.copy_from_slice(both);
    passes::increase(&mut r[e..], is_negative);
}
