//! Powers modulo an even m = o 2^k, where o is odd (Koç, "Montgomery reduction with even modulus", 1994).
//!
//! The power is x modulo o and y modulo 2^k. With h = (y - x)/o mod 2^k, the number x + o h is congruent to both, and
//! at most o - 1 + o (2^k - 1) < m.

use super::{choose::Power, power_of_two, two_chains, whole::Plan};
use crate::{
    Limb,
    div::{exact::inverse, remainder::one_limb},
    env::Env,
    linear::{bits, passes},
    mul::{full::choose as full, short::choose as short},
    scratch::take,
};
use limbwise_kernels::Operand::Output;

/// The sizes of the two parts of an even modulus.
#[derive(Clone, Copy)]
pub struct Parts {
    /// k.
    pub twos: u64,
    /// The limbs of o.
    pub odd_len: usize,
    /// The limbs of a number below 2^k.
    low_len: usize,
}

impl Parts {
    #[inline]
    pub fn of(m: &[Limb]) -> Parts {
        let twos = bits::trailing_zeros(m).expect("a modulus is not zero");
        let odd_len = (bits::bit_len(m) - twos).div_ceil(64) as usize;
        Parts { twos, odd_len, low_len: twos.div_ceil(64) as usize }
    }
}

/// The scratch: o and y throughout, and what the two powers and the join need in turn.
pub fn scratch(env: Env, Power { base, exponent, m }: Power, odd: Plan, width: u32) -> usize {
    let Parts { odd_len, low_len, .. } = Parts::of(m);
    let quotient = inverse::scratch(env, low_len).max(short::scratch(env, low_len));
    let join = low_len + (odd_len + low_len) + quotient.max(full::most_scratch(env, odd_len, low_len));
    let powers =
        odd.scratch(env, odd_len, base.len()).max(power_of_two::scratch(env, low_len, exponent, width));
    odd_len + low_len + powers.max(join)
}

/// `r = base^exponent mod m`, by the plan `odd` modulo an o that is too long for two chains, and with
/// windows of `width` bits modulo 2^k.
pub fn power(env: Env, r: &mut [Limb], power: Power, odd: Plan, width: u32, mut scratch: &mut [Limb]) {
    let (backend, Parts { twos, odd_len, low_len }) = (env.backend, Parts::of(power.m));
    let (o, y) = (take(&mut scratch, odd_len), take(&mut scratch, low_len));
    let cut_to_k_bits = |limbs: &mut [Limb]| limbs[low_len - 1] &= Limb::MAX >> (twos.wrapping_neg() % 64);
    passes::extract(backend, o, power.m, -(twos as i64));
    power_of_two::power(env, y, power.base, power.exponent, (twos, width), scratch);
    if *o == [1] {
        cut_to_k_bits(y);
        return passes::assign(r, y);
    }
    let (x, Power { base, exponent, .. }) = (passes::fit(r, odd_len), power);
    match *o {
        [o] => x[0] = two_chains::one_limb(backend, one_limb::rem(env, base, o), exponent, o),
        [_, _] if base.len() <= 2 => two_chains::two_limbs(backend, x, base, exponent, o),
        _ => odd.run(env, x, Power { m: o, ..power }, scratch),
    }

    let (h, product) = (take(&mut scratch, low_len), take(&mut scratch, odd_len + low_len));
    passes::sub(backend, y, Output, &r[..low_len]);
    inverse::inverse(env, &mut product[..low_len], o, scratch);
    short::mul_low(env, h, y, &product[..low_len], scratch);
    cut_to_k_bits(h);
    full::mul(env, product, o, h, scratch);
    passes::add(backend, r, Output, &product[..r.len()]);
}
