//! Division and multiplication in whatever scratch is left.
//!
//! A quotient of Euclid's algorithm may have any length, and the longest would need more scratch in one piece than a
//! caller has promised. These halve their pieces until they fit. A few times the operands' length is always left, so
//! the number of pieces is bounded.
//!
//! Short operands go by rows. Their scratch may fill half the stack, which leaves an unoptimised build no room for the
//! deeper methods, and the long quotients that would gain from those are rare.

use crate::{
    Limb,
    div::{divisor::Prepared, remainder::choose as remainder},
    env::Env,
    linear::passes::{self, significant},
    mul::full::choose::{most_scratch, mul},
    scratch::{Space, take},
};
use limbwise_kernels::{
    Operand::Output,
    division::{SMALL_LIMBS, basecase},
};

/// The longest remainders whose scratch may be on the stack.
pub const BY_ROWS: usize = 144;

/// `q = n / d` and `n %= d`, where `q` has `n.len() + 1 - d.len()` limbs. Needs `d.len()` limbs of scratch, beside
/// those of a division with a quotient of two limbs.
pub fn div_rem(env: Env, q: &mut [Limb], mut n: &mut [Limb], d: &[Limb], mut scratch: &mut [Limb]) {
    let by_rows = n.len() <= BY_ROWS;
    if q.len() < SMALL_LIMBS || (by_rows && basecase::takes(env.backend, q.len(), d.len())) {
        basecase::div_rem(env.backend, [q, n], Output, d, None);
        return passes::clear(&mut n[d.len()..]);
    }
    let r = take(&mut scratch, d.len());
    let method =
        |qn| if by_rows { remainder::Method::Basecase } else { remainder::choose(env, qn, d.len(), 0) };
    // A piece's top quotient limb lies on the lowest of the piece before, and is zero.
    let mut overlap = 0;
    loop {
        let top = n.len() - d.len();
        let mut below = if by_rows { top.min(SMALL_LIMBS - 2) } else { top };
        while below > 1 && method(below + 1).scratch(env, below + 1, d.len(), Prepared::NONE) > scratch.len()
        {
            below /= 2;
        }
        let start = top - below;
        method(below + 1).run(
            env,
            [&mut q[start..=top], r],
            &n[start..],
            d,
            Prepared::NONE,
            Space::Lent(scratch),
        );
        q[top] |= overlap;
        passes::assign(&mut n[start..], r);
        if start == 0 {
            return;
        }
        (n, overlap) = (&mut n[..start + d.len()], q[start]);
    }
}

/// `r += a * b`, which must fit. Works in any scratch.
pub fn add_product(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let (a, b) = (significant(a), significant(b));
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut piece = long.len();
    while piece > 1 && product_scratch(env, piece, piece.min(short.len())) > scratch.len() {
        piece = piece.div_ceil(2);
    }
    if piece.min(short.len()) <= 1 || r.len() <= BY_ROWS {
        for (i, &limb) in short.iter().enumerate() {
            passes::addmul(env.backend, &mut r[i..], long, limb);
        }
        return;
    }
    for (i, x) in long.chunks(piece).enumerate() {
        for (j, y) in short.chunks(piece).enumerate() {
            let (product, scratch) = scratch.split_at_mut(x.len() + y.len());
            mul(env, product, x, y, scratch);
            passes::add(env.backend, &mut r[(i + j) * piece..], Output, significant(product));
        }
    }
}

/// The scratch in which [`add_product`] needs one piece.
pub fn product_scratch(env: Env, an: usize, bn: usize) -> usize {
    an + bn + most_scratch(env, an, bn)
}
