//! The inverse of an odd number modulo B^n, by Newton's iteration (Brent and Zimmermann, "Modern Computer
//! Arithmetic", 2010, section 2.5).
//!
//! If d x = 1 + e B^h, then d x (1 - e B^h) = 1 - e² B^2h. So the limbs of the inverse from h up to 2h are those of
//! -x e, and its low h limbs stay as they are.

use crate::{
    Limb,
    env::Env,
    linear::{hensel, passes},
    mul::residual::low,
    scratch::take,
};

/// The scratch for an inverse of `n` limbs, whatever the length of the number.
pub fn scratch(env: Env, n: usize) -> usize {
    if n <= 1 {
        return 0;
    }
    let h = n.div_ceil(2);
    let step = 2 * n + low::scratch(env, n, n, h).max(low::scratch(env, n - h, h, n - h));
    step.max(scratch(env, h))
}

/// `out = 1/d` modulo its size, for an odd `d` of any length.
pub fn inverse(env: Env, out: &mut [Limb], d: &[Limb], mut scratch: &mut [Limb]) {
    let n = out.len();
    if n <= 1 {
        return out.fill(hensel::inverse(d[0]));
    }
    let (x, above) = out.split_at_mut(n.div_ceil(2));
    inverse(env, x, d, scratch);
    let (padded, product) = (take(&mut scratch, n), take(&mut scratch, n));
    passes::assign(padded, d);
    low::mul_low(env, product, padded, x, scratch);
    low::mul_low(env, above, x, &product[x.len()..], scratch);
    passes::negate(above);
}
