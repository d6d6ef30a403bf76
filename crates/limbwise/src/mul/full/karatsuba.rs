//! Karatsuba's product (Karatsuba and Ofman, "Multiplication of multidigit numbers on automata", 1962), in the
//! subtractive form, where no evaluation grows by a limb:
//!
//! a b = v0 + (v0 + v∞ - (a0 - a1)(b0 - b1)) x + v∞ x², with x = B^n, v0 = a0 b0 and v∞ = a1 b1.

use super::{
    choose::{self, is_basecase, most_scratch},
    factors::Factors,
};
use crate::{Backend, Limb, env::Env, linear::passes, scratch::take};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    lanes::Lanes,
    product, rows,
};

/// Whether it takes factors of `an >= bn` limbs. The high halves' product must fill the third quarter of `r`.
#[cfg(feature = "__internal")]
pub fn accepts(an: usize, bn: usize) -> bool {
    an >= 3 && an + bn >= 3 * an.div_ceil(2) && bn > an.div_ceil(2)
}

/// Whether the factors are equally long, and their halves go to the basecase.
#[inline]
fn is_last_level(env: Env, (an, bn): (usize, usize), is_square: bool) -> bool {
    an == bn && is_basecase(env, (an.div_ceil(2), an.div_ceil(2)), is_square)
}

/// The scratch: the product of the differences, and what a product of halves needs.
#[inline]
pub fn scratch(env: Env, lengths: (usize, usize), is_square: bool) -> usize {
    let n = lengths.0.div_ceil(2);
    2 * n + if is_last_level(env, lengths, is_square) { 0 } else { most_scratch(env, n, n) }
}

/// `r = a * b`, where `a` is the longer factor.
#[cfg_attr(optimised, inline(always))]
pub fn mul(env: Env, r: &mut [Limb], factors: Factors, scratch: &mut [Limb]) {
    let (backend, (a, b), is_square) = (env.backend, factors.pair(), factors.is_square());
    match (is_last_level(env, factors.lengths(), is_square), is_square, a.len() % 2) {
        (false, true, _) => upper_level::<true>(env, r, a, b, scratch),
        (false, false, _) => upper_level::<false>(env, r, a, b, scratch),
        (true, true, 0) => last_level::<true, 0>(backend, r, a, b, scratch),
        (true, true, _) => last_level::<true, 1>(backend, r, a, b, scratch),
        (true, false, 0) => last_level::<false, 0>(backend, r, a, b, scratch),
        (true, false, _) => last_level::<false, 1>(backend, r, a, b, scratch),
    }
}

#[inline(never)]
fn upper_level<const SQUARE: bool>(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let (n, b) = (a.len().div_ceil(2), if SQUARE { a } else { b });
    // The one limb more would lengthen two of the three products. A row for it costs less, unless they run on lanes.
    if let ((low, &[top]), 0, None) = (a.split_at(b.len()), b.len() % 2, Lanes::of(env.backend)) {
        let (r, last) = r.split_at_mut(2 * b.len());
        mul(env, r, Factors::Two(low, b), scratch);
        last[0] = rows::addmul_1(env.backend, &mut r[b.len()..], b, top, 0);
        return;
    }
    split::<SQUARE>(
        env.backend,
        r,
        (a, b),
        n,
        scratch,
        #[cfg_attr(optimised, inline(always))]
        |r, a, b, scratch| {
            let factors = if SQUARE { Factors::Square(a) } else { Factors::Two(a, b) };
            // Most halves come back here, and already have their scratch. Sparing them the full round saves 3%.
            if choose::is_karatsuba(env, factors.lengths(), SQUARE) {
                mul(env, r, factors, scratch)
            } else {
                choose::product(env, r, factors, scratch)
            }
        },
    );
}

/// Equal operands, whose halves go to the basecase. Most splits are of this kind, and a copy of the code that knows
/// all its lengths saves them a twentieth of their time.
#[inline(never)]
fn last_level<const SQUARE: bool, const ODD: usize>(
    backend: Backend,
    r: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
    scratch: &mut [Limb],
) {
    let n = a.len().div_ceil(2);
    assert!(n >= 2);
    let [a, b] = [a, if SQUARE { a } else { b }].map(|factor| &factor[..2 * n - ODD]);
    split::<SQUARE>(
        backend,
        &mut r[..2 * a.len()],
        (a, b),
        n,
        scratch,
        #[cfg_attr(optimised, inline(always))]
        |r, a, b, _| if SQUARE { product::sqr(backend, r, a) } else { product::mul(backend, r, a, b) },
    );
}

#[cfg_attr(optimised, inline(always))]
fn split<const SQUARE: bool>(
    backend: Backend,
    r: &mut [Limb],
    (a, b): (&[Limb], &[Limb]),
    n: usize,
    mut scratch: &mut [Limb],
    multiply: impl Fn(&mut [Limb], &[Limb], &[Limb], &mut [Limb]),
) {
    let ((a0, a1), (b0, b1)) = (a.split_at(n), b.split_at(n));
    let (v0, v_infinity) = r.split_at_mut(2 * n);

    let (a_difference, b_difference) = v0.split_at_mut(n);
    let a_negative = passes::difference(backend, a_difference, a0, a1);
    let negative = !SQUARE && a_negative != passes::difference(backend, b_difference, b0, b1);
    let v_minus = take(&mut scratch, 2 * n);
    multiply(v_minus, a_difference, b_difference, scratch);
    multiply(v0, a0, b0, scratch);
    multiply(v_infinity, a1, b1, scratch);

    // r is four quarters. The second and the third both gain their own sum, which is formed once.
    let ((first, second), (third, fourth)) = (v0.split_at_mut(n), v_infinity.split_at_mut(n));
    let shared = rows::add(backend, third, Output, Limbs(second));
    let into_third = shared + rows::add(backend, second, Limbs(third), Limbs(first));
    let into_fourth = shared + passes::add(backend, third, Output, fourth);
    let (middle, fourth) = r[n..].split_at_mut(2 * n);
    // All of this is modulo the size of r, where a passing overflow cancels.
    if negative {
        passes::increase(fourth, into_fourth + rows::add(backend, middle, Output, Limbs(v_minus)));
    } else {
        passes::increase(fourth, into_fourth);
        passes::decrease(fourth, rows::sub(backend, middle, Output, Limbs(v_minus)));
    }
    passes::increase(&mut r[2 * n..], into_third);
}
