//! limbwise-num's operations against num-bigint's, and in the rows named `mpz_*` against GMP's. Sizes are in limbs.
//! Each result is allocated and freed.

mod mpz;
mod pool;

use limbwise_benches::suite::{self, Row};
use num_integer::Integer;
use num_traits::{Num, ToPrimitive};
use std::{error::Error, io};

const LINEAR: &[usize] = &[1, 2, 3, 4, 8, 16, 64, 1000, 30_000];
const QUADRATIC: &[usize] = &[1, 2, 3, 4, 8, 16, 64, 1000];
const CUBIC: &[usize] = &[1, 2, 3, 4, 8, 16, 64];
const MPZ: &[usize] = &[8, 16, 32, 100, 300, 1000, 10_000];

/// A row against num-bigint. `$case` is a [`pool::Case`] of either crate, whose `BigInt` is `Int`.
macro_rules! row {
    ($name:literal, $sizes:expr, $small_target:literal, |$case:ident| $body:expr) => {
        Row {
            name: $name,
            sizes: $sizes,
            target: |_, n| Some(if n <= 2 { $small_target } else { 1.0 }),
            contestants: |_, n| {
                vec![contestant!(limbwise_num, n, |$case| $body), contestant!(num_bigint, n, |$case| $body)]
            },
        }
    };
}

/// A row against GMP, where `$peer` is the [`mpz::Call`] that does the same.
macro_rules! mpz_row {
    ($name:literal, $sizes:expr, |$case:ident| $body:expr, $peer:expr) => {
        Row {
            name: $name,
            sizes: $sizes,
            target: |_, _| Some(1.0),
            contestants: |peers, n| {
                let ours = contestant!(limbwise_num, n, |$case| $body);
                [ours].into_iter().chain(mpz::contestants(peers, n, $peer)).collect()
            },
        }
    };
}

macro_rules! contestant {
    ($crate_name:ident, $n:expr, |$case:ident| $body:expr) => {{
        type Int = $crate_name::BigInt;
        pool::contestant(stringify!($crate_name), $n, |$case: &mut pool::Case<Int>| $body)
    }};
}

const ROWS: &[Row] = &[
    row!("add", LINEAR, 1.5, |c| &c.a + &c.b),
    row!("sub", LINEAR, 1.5, |c| &c.a - &c.b),
    row!("add_assign", LINEAR, 1.5, |c| {
        c.x += &c.b;
        c.x -= &c.b;
        c.x.bits()
    }),
    row!("add_primitive", LINEAR, 1.5, |c| &c.a + 12_345),
    row!("increment", LINEAR, 1.5, |c| {
        c.x += 1;
        c.x.bits()
    }),
    row!("mul", QUADRATIC, 1.5, |c| &c.a * &c.b),
    row!("mul_primitive", LINEAR, 1.5, |c| &c.a * 12_345),
    row!("mul_div_assign", LINEAR, 1.5, |c| {
        c.x *= 12_345;
        c.x /= 12_345;
        c.x.bits()
    }),
    row!("mul_add_rem", QUADRATIC, 1.5, |c| (&c.a * &c.b + &c.x) % &c.b),
    row!("div", QUADRATIC, 1.5, |c| &c.wide / &c.b),
    row!("rem", QUADRATIC, 1.5, |c| &c.wide % &c.b),
    row!("div_rem", QUADRATIC, 1.5, |c| c.wide.div_rem(&c.b)),
    row!("div_rem_level", LINEAR, 1.5, |c| c.a.div_rem(&c.b)),
    row!("mod_floor", QUADRATIC, 1.5, |c| c.negative.mod_floor(&c.b)),
    row!("div_primitive", LINEAR, 1.5, |c| &c.a / 12_345),
    row!("rem_primitive", LINEAR, 1.5, |c| &c.a % 12_345),
    row!("shl", LINEAR, 1.5, |c| &c.a << c.shift),
    row!("shr", LINEAR, 1.5, |c| &c.a >> c.shift),
    row!("shift_assign", LINEAR, 1.5, |c| {
        c.x <<= c.shift;
        c.x >>= c.shift;
        c.x.bits()
    }),
    row!("and", LINEAR, 1.5, |c| &c.a & &c.b),
    row!("or_negative", LINEAR, 1.5, |c| &c.negative | &c.b),
    row!("xor_assign", LINEAR, 1.5, |c| {
        c.x ^= &c.b;
        c.x.bits()
    }),
    row!("not", LINEAR, 1.0, |c| !&c.a),
    row!("clone", LINEAR, 1.0, |c| c.a.clone()),
    row!("cmp", LINEAR, 1.0, |c| u64::from(c.a < c.b) + u64::from(c.a <= c.x)),
    row!("set_bit", LINEAR, 1.0, |c| {
        c.x.set_bit(c.shift.into(), !c.x.bit(c.shift.into()));
        c.x.bits()
    }),
    row!("pow", QUADRATIC, 1.0, |c| c.a.pow(5)),
    row!("modpow", CUBIC, 1.0, |c| c.a.modpow(&c.x, &c.b)),
    row!("modinv", CUBIC, 1.0, |c| c.a.modinv(&c.b).unwrap_or_default()),
    row!("gcd", CUBIC, 1.0, |c| c.a.gcd(&c.b)),
    row!("extended_gcd", CUBIC, 1.0, |c| c.a.extended_gcd(&c.b).x),
    row!("sqrt", QUADRATIC, 1.0, |c| c.a.sqrt()),
    row!("cbrt", QUADRATIC, 1.0, |c| c.a.cbrt()),
    row!("nth_root", QUADRATIC, 1.0, |c| c.a.nth_root(11)),
    row!("to_string", QUADRATIC, 1.0, |c| c.a.to_string()),
    row!("to_hex", LINEAR, 1.0, |c| c.a.to_str_radix(16)),
    row!("parse", QUADRATIC, 1.0, |c| Int::from_str_radix(&c.decimal, 10).unwrap()),
    row!("to_radix_10", QUADRATIC, 1.0, |c| c.a.to_radix_le(10).1),
    row!("to_radix_32", LINEAR, 1.0, |c| c.a.to_radix_le(32).1),
    row!("to_radix_190", QUADRATIC, 1.0, |c| c.a.to_radix_be(190).1),
    row!("from_radix_128", LINEAR, 1.0, |c| Int::from_radix_le(c.a.sign(), &c.septets, 128).unwrap()),
    row!("from_radix_190", QUADRATIC, 1.0, |c| Int::from_radix_be(c.a.sign(), &c.septets, 190).unwrap()),
    row!("to_bytes", LINEAR, 1.0, |c| c.a.to_bytes_be().1),
    row!("to_signed_bytes", LINEAR, 1.0, |c| c.negative.to_signed_bytes_le()),
    row!("from_bytes", LINEAR, 1.0, |c| Int::from_signed_bytes_be(&c.septets)),
    row!("to_u32_digits", LINEAR, 1.0, |c| c.a.to_u32_digits().1),
    row!("iter_u32_digits", LINEAR, 1.0, |c| c.a.iter_u32_digits().map(u64::from).sum::<u64>()),
    row!("from_slice", LINEAR, 1.0, |c| Int::from_slice(c.a.sign(), &c.digits)),
    row!("to_f64", LINEAR, 1.0, |c| c.a.to_f64().unwrap().to_bits()),
    mpz_row!("mpz_mul", MPZ, |c| &c.a * &c.b, mpz::Call::Mul),
    mpz_row!("mpz_tdiv_qr", MPZ, |c| c.wide.div_rem(&c.b), mpz::Call::DivRem),
    mpz_row!("mpz_tdiv_q", MPZ, |c| &c.wide / &c.b, mpz::Call::Div),
    mpz_row!("mpz_tdiv_r", MPZ, |c| &c.wide % &c.b, mpz::Call::Rem),
    mpz_row!("mpz_sqrt", MPZ, |c| c.a.sqrt(), mpz::Call::Sqrt),
    mpz_row!("mpz_root_3", MPZ, |c| c.a.cbrt(), mpz::Call::Root(3)),
    mpz_row!("mpz_root_11", MPZ, |c| c.a.nth_root(11), mpz::Call::Root(11)),
    mpz_row!("mpz_gcd", MPZ, |c| c.a.gcd(&c.b), mpz::Call::Gcd),
    mpz_row!("mpz_get_str", MPZ, |c| c.a.to_string(), mpz::Call::Print),
    mpz_row!("mpz_set_str", MPZ, |c| Int::from_str_radix(&c.decimal, 10).unwrap(), mpz::Call::Parse),
    mpz_row!("mpz_powm", &[8, 16, 32, 100], |c| c.a.modpow(&c.x, &c.b), mpz::Call::PowMod),
];

fn main() -> Result<(), Box<dyn Error>> {
    suite::main(ROWS, || Err(io::Error::other("limbwise-num has no thresholds to tune")))
}
