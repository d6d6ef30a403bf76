//! Powers of 1 + y B modulo B^len, by the binomial theorem: the sum of T_j B^j, where T_j = C(E, j) y^j.
//!
//! Only the terms with j < len count, and of each only len - j limbs. They follow from T_j = T_(j-1) y (E - j + 1)/j.
//! Invariant: T_(j-1) is known modulo B^(len-j+1), and so is that product. Dividing it by the odd part of j loses
//! nothing, and by the power of two in j less than the limb that T_j no longer needs. The two low products of each term
//! shrink with it, so all of them cost about 2 len/3 of full length, however long E is.

use crate::{
    Limb,
    env::Env,
    linear::{hensel, passes},
    mul::short::choose as short,
    scratch::take,
};
use limbwise_kernels::{Operand::Output, rows};

/// The scratch: a term, its first product, E - j + 1, and what a low product of any length needs.
pub fn scratch(env: Env, len: usize) -> usize {
    3 * len + (1..=len).map(|len| short::scratch(env, len)).fold(0, usize::max)
}

/// `sum = (1 + y B)^exponent` modulo its size. `y` is as long as `sum`.
pub fn power(env: Env, sum: &mut [Limb], y: &[Limb], exponent: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, len) = (env.backend, sum.len());
    let [term, partial, falling] = [(); 3].map(|()| take(&mut scratch, len));
    passes::assign(sum, &[1]);
    passes::assign(term, &[1]);
    passes::assign(falling, exponent);
    for j in 1..len {
        let known = len - j + 1;
        let (term, partial) = (&mut term[..known], &mut partial[..known]);
        short::mul_low(env, partial, term, &y[..known], scratch);
        short::mul_low(env, term, partial, &falling[..known], scratch);
        passes::decrease(falling, true);

        let (twos, odd) = (j.trailing_zeros(), (j >> j.trailing_zeros()) as Limb);
        let inverse = hensel::inverse(odd);
        term.iter_mut().fold(0, |owed, limb| hensel::step(limb, owed, odd, inverse));
        rows::shr(backend, term, Output, twos);
        passes::add(backend, &mut sum[j..], Output, &term[..known - 1]);
    }
}
