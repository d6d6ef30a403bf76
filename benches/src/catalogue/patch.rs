//! `limbwise-num` against num-bigint 0.4, and against GMP's `mpz` functions. Each result is allocated and freed.

use super::{Catalogue, Operation, Ours, Peer, entries::*, shapes::*, text::digits};
use crate::{
    operands::{Number, Numbers, Random},
    pool::{Contestant, Inputs, Pool, Results, bytes},
};
use num_integer::Integer;
use num_traits::{Num, ToPrimitive};
use std::hint::black_box;

/// Operands in one library's type. All but `wide` have n limbs.
struct Case<T> {
    a: T,
    /// Odd.
    b: T,
    /// Equal to `a` at first, and there to be changed.
    x: T,
    /// 2n limbs.
    wide: T,
    /// Minus `a`.
    negative: T,
    /// From 1 to 8.
    shift: u32,
    /// `a` in other forms.
    decimal: String,
    digits: Vec<u32>,
    /// 8n bytes below 128.
    septets: Vec<u8>,
}

/// The top limbs have from 33 to 64 bits, so some sums and shifts need another limb, and most do not.
fn numbers(n: usize, random: &mut Random) -> Numbers {
    let mut numbers = [n, n, 2 * n].map(|len| random.number(len));
    for top in numbers.iter_mut().filter_map(|limbs| limbs.last_mut()) {
        *top = (*top | 1 << 63) >> (random.limb() % 32);
    }
    numbers[1][0] |= 1;
    numbers
}

fn case<T: Int>(&[a, b, wide]: &Inputs) -> Case<T> {
    let ours = limbwise_num::BigInt::of(a);
    Case {
        a: T::of(a),
        b: T::of(b),
        x: T::of(a),
        wide: T::of(wide),
        negative: -T::of(a),
        shift: 1 + (a[0] >> 8) as u32 % 8,
        decimal: ours.to_string(),
        digits: ours.to_u32_digits().1,
        septets: bytes(a).iter().map(|byte| byte & 0x7f).collect(),
    }
}

trait Int: std::ops::Neg<Output = Self> + Sized {
    fn of(limbs: &[Limb]) -> Self;
}

/// A result, as limbs to compare with the other contestants'.
trait Outcome: Sized {
    fn limbs(self) -> Number;

    fn results(self) -> Results {
        [self.limbs(), vec![]]
    }
}

macro_rules! libraries {
    ($($library:ident)*) => {$(
        impl Int for $library::BigInt {
            fn of(limbs: &[Limb]) -> Self {
                Self::from_bytes_le($library::Sign::Plus, bytes(limbs))
            }
        }

        /// A negative number gets a leading zero.
        impl Outcome for $library::BigInt {
            fn limbs(self) -> Number {
                self.iter_u64_digits().chain((self.sign() == $library::Sign::Minus).then_some(0)).collect()
            }
        }
    )*};
}

libraries!(limbwise_num num_bigint_04);

impl Outcome for u64 {
    fn limbs(self) -> Number {
        vec![self]
    }
}

impl<T: Into<u64>> Outcome for Vec<T> {
    fn limbs(self) -> Number {
        self.into_iter().map(Into::into).collect()
    }
}

impl<T: Outcome> Outcome for (T, T) {
    fn limbs(self) -> Number {
        self.results().concat()
    }

    fn results(self) -> Results {
        [self.0.limbs(), self.1.limbs()]
    }
}

fn enter<C: 'static, R: Outcome>(
    name: &str,
    pool: &Pool,
    case: fn(&Inputs) -> C,
    call: impl Fn(&mut C) -> R + 'static,
) -> Option<Contestant> {
    let call = move |case: &mut C| {
        let result = call(black_box(case));
        black_box(&result);
        result
    };
    Some(Contestant::new(name, pool.inputs.iter().map(case).collect(), call, |_, result| result.results()))
}

/// An operation against num-bigint, with its target for one and two limbs. In the body, `Int` is either `BigInt`.
macro_rules! both {
    ($name:literal, $sizes:expr, $small:literal, |$case:ident| $body:expr) => {
        Operation::new(
            concat!("patch.", $name),
            |_| [0; 2],
            |pool, _| both!(limbwise_num, pool, |$case| $body),
            [shape("balanced", $sizes, numbers).target("portable adx ifma arm64", &[(1, $small), (3, 1.0)])],
            [Peer::Rust(|pool| both!(num_bigint_04, pool, |$case| $body))],
        )
    };
    ($library:ident, $pool:ident, |$case:ident| $body:expr) => {{
        type Int = $library::BigInt;
        enter(&stringify!($library).replace('_', "-"), $pool, case::<Int>, |$case| $body)
    }};
}

/// Our entry against GMP, on the inputs as numbers.
macro_rules! on_numbers {
    (|$inputs:pat_param| $body:expr) => {
        |pool, _| enter("limbwise-num", pool, |inputs| inputs.map(limbwise_num::BigInt::of), |$inputs| $body)
    };
}

#[rustfmt::skip]
pub fn all(all: &Catalogue) -> Vec<Operation> {
    const LINEAR: &[usize] = &[1, 2, 4, 16, 1000];
    const CUBIC: &[usize] = &[1, 2, 4, 16];
    const MPZ: &[usize] = &[8, 32, 100, 1000, 10_000];
    let against_gmp = |name: &str, sizes, ours: Ours| Operation { ours, allocates: true,
        ..all[name].again(&format!("patch_gmp.{name}"), [all[name].usual(sizes).target(X86, &[(1, 1.0)])]).only_mpz() };
    let root = |name: &str, ours, peer| Operation { name: name.into(), peers: vec![peer], ..against_gmp("sqrt", MPZ, ours) };
    vec![
        both!("add", LINEAR, 1.5, |c| &c.a + &c.b),
        both!("sub", LINEAR, 1.5, |c| &c.a - &c.b),
        both!("add_assign", LINEAR, 1.5, |c| { c.x += &c.b; c.x -= &c.b; c.x.bits() }),
        both!("add_primitive", LINEAR, 1.5, |c| &c.a + 12_345),
        both!("increment", LINEAR, 1.5, |c| { c.x += 1; c.x.bits() }),
        both!("mul", LINEAR, 1.5, |c| &c.a * &c.b),
        both!("mul_primitive", LINEAR, 1.5, |c| &c.a * 12_345),
        both!("mul_div_assign", LINEAR, 1.5, |c| { c.x *= 12_345; c.x /= 12_345; c.x.bits() }),
        both!("mul_add_rem", LINEAR, 1.5, |c| (&c.a * &c.b + &c.x) % &c.b),
        both!("div", LINEAR, 1.5, |c| &c.wide / &c.b),
        both!("rem", LINEAR, 1.5, |c| &c.wide % &c.b),
        both!("div_rem", LINEAR, 1.5, |c| c.wide.div_rem(&c.b)),
        both!("div_rem_level", LINEAR, 1.5, |c| c.a.div_rem(&c.b)),
        both!("mod_floor", LINEAR, 1.5, |c| c.negative.mod_floor(&c.b)),
        both!("div_primitive", LINEAR, 1.5, |c| &c.a / 12_345),
        both!("rem_primitive", LINEAR, 1.5, |c| &c.a % 12_345),
        both!("shl", LINEAR, 1.5, |c| &c.a << c.shift),
        both!("shr", LINEAR, 1.5, |c| &c.a >> c.shift),
        both!("shift_assign", LINEAR, 1.5, |c| { c.x <<= c.shift; c.x >>= c.shift; c.x.bits() }),
        both!("and", LINEAR, 1.5, |c| &c.a & &c.b),
        both!("or_negative", LINEAR, 1.5, |c| &c.negative | &c.b),
        both!("xor_assign", LINEAR, 1.5, |c| { c.x ^= &c.b; c.x.bits() }),
        both!("not", LINEAR, 1.0, |c| !&c.a),
        both!("clone", LINEAR, 1.0, |c| c.a.clone()),
        both!("cmp", LINEAR, 1.0, |c| u64::from(c.a < c.b) + u64::from(c.a <= c.x)),
        both!("set_bit", LINEAR, 1.0, |c| { c.x.set_bit(c.shift.into(), !c.x.bit(c.shift.into())); c.x.bits() }),
        both!("pow", LINEAR, 1.0, |c| c.a.pow(5)),
        both!("modpow", CUBIC, 1.0, |c| c.a.modpow(&c.x, &c.b)),
        both!("modinv", CUBIC, 1.0, |c| c.a.modinv(&c.b).unwrap_or_default()),
        both!("gcd", CUBIC, 1.0, |c| c.a.gcd(&c.b)),
        both!("extended_gcd", CUBIC, 1.0, |c| c.a.extended_gcd(&c.b).x),
        both!("sqrt", LINEAR, 1.0, |c| c.a.sqrt()),
        both!("cbrt", LINEAR, 1.0, |c| c.a.cbrt()),
        both!("nth_root", LINEAR, 1.0, |c| c.a.nth_root(11)),
        both!("to_string", LINEAR, 1.0, |c| c.a.to_string().into_bytes()),
        both!("to_hex", LINEAR, 1.0, |c| c.a.to_str_radix(16).into_bytes()),
        both!("parse", LINEAR, 1.0, |c| Int::from_str_radix(&c.decimal, 10).unwrap()),
        both!("to_radix_10", LINEAR, 1.0, |c| c.a.to_radix_le(10).1),
        both!("to_radix_32", LINEAR, 1.0, |c| c.a.to_radix_le(32).1),
        both!("to_radix_190", LINEAR, 1.0, |c| c.a.to_radix_be(190).1),
        both!("from_radix_128", LINEAR, 1.0, |c| Int::from_radix_le(c.a.sign(), &c.septets, 128).unwrap()),
        both!("from_radix_190", LINEAR, 1.0, |c| Int::from_radix_be(c.a.sign(), &c.septets, 190).unwrap()),
        both!("to_bytes", LINEAR, 1.0, |c| c.a.to_bytes_be().1),
        both!("to_signed_bytes", LINEAR, 1.0, |c| c.negative.to_signed_bytes_le()),
        both!("from_bytes", LINEAR, 1.0, |c| Int::from_signed_bytes_be(&c.septets)),
        both!("to_u32_digits", LINEAR, 1.0, |c| c.a.to_u32_digits().1),
        both!("iter_u32_digits", LINEAR, 1.0, |c| c.a.iter_u32_digits().map(u64::from).sum::<u64>()),
        both!("from_slice", LINEAR, 1.0, |c| Int::from_slice(c.a.sign(), &c.digits)),
        both!("to_f64", LINEAR, 1.0, |c| c.a.to_f64().unwrap().to_bits()),

        against_gmp("mul", MPZ, on_numbers!(|[a, b, _]| &*a * &*b)),
        against_gmp("div_rem", MPZ, on_numbers!(|[n, d, _]| n.div_rem(d))),
        against_gmp("div", MPZ, on_numbers!(|[n, d, _]| &*n / &*d)),
        against_gmp("rem", MPZ, on_numbers!(|[n, d, _]| &*n % &*d)),
        against_gmp("sqrt", MPZ, on_numbers!(|[a, ..]| a.sqrt())),
        against_gmp("gcd", MPZ, on_numbers!(|[a, b, _]| a.gcd(b))),
        against_gmp("pow_mod", &MPZ[..3], on_numbers!(|[b, e, m]| b.modpow(e, m))),
        // Here GMP is spared the allocation.
        against_gmp("format", MPZ, on_numbers!(|[a, ..]| a.to_string().into_bytes())),
        against_gmp("parse", MPZ, |pool, _| enter("limbwise-num", pool, |inputs| String::from_utf8_lossy(digits(inputs[1])).into_owned(),
            |text| limbwise_num::BigInt::from_str_radix(text, 10).unwrap())),
        root("patch_gmp.cbrt", on_numbers!(|[a, ..]| a.cbrt()), mpz!("mpz_root" as f(&mut Mpz, &Mpz, N), |[r, ..], [a, ..]| f(r, a, 3))),
        root("patch_gmp.nth_root", on_numbers!(|[a, ..]| a.nth_root(11)), mpz!("mpz_root" as f(&mut Mpz, &Mpz, N), |[r, ..], [a, ..]| f(r, a, 11))),
    ]
}
