//! `limbwise-num` against num-bigint 0.4, and against GMP's `mpz` functions. Each result is allocated and freed.
//!
//! `cargo measure-unoptimised patch` builds both crates as `cargo run` does, and has targets of its own.

use super::{Catalogue, Make, Operation, Ours, Peer, Shape, Steps, entries::*, shapes::*, text::digits};
use crate::{
    operands::{Kind, Number, Numbers, Random, Relation},
    pool::{Contestant, Inputs, Pool, Results, bytes},
};
use num_integer::Integer;
use num_traits::{CheckedSub, Euclid, FromPrimitive, Num, Signed, ToPrimitive};
use rand::{SeedableRng, rngs::SmallRng};
use std::{
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher},
    hint::black_box,
    rc::Rc,
};

const BACKENDS: &str = "portable adx ifma arm64";

/// Operands in one library's type. In the balanced shape, all but `wide` have n limbs.
struct Case<T> {
    a: T,
    /// Not zero, and in the balanced shape odd.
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
    hexadecimal: String,
    digits: Vec<u32>,
    limbs: &'static [Limb],
    /// `decimal` with an underscore after each three digits; with a bad first byte; and with a bad byte a hundredth in.
    grouped: String,
    spoilt: [String; 2],
    /// 8n bytes below 128.
    septets: Vec<u8>,
    json: Vec<u8>,
    generator: SmallRng,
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

/// Uniform operands, with a target for each kind of build.
fn balanced(sizes: &'static [usize], optimised: Steps, unoptimised: Steps) -> Shape {
    shape("balanced", sizes, numbers)
        .target(BACKENDS, if cfg!(debug_assertions) { unoptimised } else { optimised })
}

/// No variant may take much longer than in num-bigint.
fn without_cliffs(sizes: &'static [usize], variants: Vec<(String, Make)>) -> Shape {
    Shape { name: "structured", sizes, variants, scatters: false, targets: vec![(BACKENDS, &[(1, 0.9)])] }
}

/// Every relation of `a` to `b`, which `wide` has too.
fn related(sizes: &'static [usize]) -> Shape {
    let variant = |relation: Relation| -> (String, Make) {
        let make = move |n, random: &mut Random| {
            let [wide, ..] = relation.pair(n, 2, &mut Random(random.0));
            let [a, b, _] = relation.pair(n, 1, random);
            [a, b, wide]
        };
        (relation.name(), Rc::new(make))
    };
    without_cliffs(sizes, Relation::all().map(variant).collect())
}

/// Short bases and exponents, whose power may be shorter than the modulus.
fn brief_powers() -> Shape {
    use Kind::*;
    let mut variants: Vec<(String, Make)> = Vec::new();
    for m in [Odd, Even, LowZeros, Power(2, 0), Power(10, 0)] {
        for base in [Small(2), Small(3), OneLimb] {
            for kinds in [2, 17, 1000, 65_537, 1 << 20].map(|exponent| [base, Small(exponent), m]) {
                let make = move |n, random: &mut Random| kinds.map(|kind| kind.number(n, random));
                variants.push((kinds.map(Kind::name).join(" "), Rc::new(make)));
            }
        }
    }
    without_cliffs(&[1, 4, 16, 64, 300], variants)
}

/// A number whose limbs, if it has many, start a cache line. A copy's speed varies by a quarter with that, and so the
/// allocator's whim would decide between libraries.
fn aligned<T: Hash>(len: usize, make: impl Fn() -> T) -> T {
    /// Notes where the last bytes lie, which in both libraries are the limbs.
    struct Address(usize);
    impl Hasher for Address {
        fn write(&mut self, bytes: &[u8]) {
            self.0 = bytes.as_ptr().addr();
        }
        fn finish(&self) -> u64 {
            self.0 as u64
        }
    }
    let mut rejected = Vec::new();
    loop {
        let (number, mut address) = (make(), Address(0));
        number.hash(&mut address);
        if len < 100 || address.finish() % 64 == 0 || rejected.len() > 100 {
            return number;
        }
        rejected.push((number, Vec::<Limb>::with_capacity(len + rejected.len())));
    }
}

fn case<T: Int>(&[a, b, wide]: &Inputs) -> Case<T> {
    let ours = limbwise_num::BigInt::of(a);
    let decimal = ours.to_string();
    let of = |limbs: &[Limb]| aligned(limbs.len(), || T::of(limbs));
    Case {
        a: of(a),
        b: of(b),
        x: of(a),
        wide: of(wide),
        negative: -of(a),
        shift: 1 + (a[0] >> 8) as u32 % 8,
        grouped: decimal.as_bytes().chunks(3).map(String::from_utf8_lossy).collect::<Vec<_>>().join("_"),
        spoilt: [0, decimal.len() / 100].map(|place| [&decimal[..place], "x", &decimal[place..]].concat()),
        decimal,
        hexadecimal: ours.to_str_radix(16),
        limbs: a,
        digits: ours.to_u32_digits().1,
        septets: bytes(a).iter().map(|byte| byte & 0x7f).collect(),
        json: serde_json::to_vec(&ours).unwrap(),
        generator: SmallRng::seed_from_u64(a[0]),
    }
}

trait Int: std::ops::Neg<Output = Self> + Hash + Sized {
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
        both!($name, [balanced($sizes, &[(1, $small), (3, 1.0)], &[(1, 1.0)]), related($sizes)], |$case| {
            $body
        })
    };
    ($name:literal, $shapes:expr, |$case:ident| $body:expr) => {
        Operation::new(
            concat!("patch.", $name),
            |_| [0; 2],
            |pool, _| both!(limbwise_num, pool, |$case| $body),
            $shapes,
            [Peer::Rust(|pool| both!(num_bigint_04, pool, |$case| $body))],
        )
    };
    ($library:ident, $pool:ident, |$case:ident| $body:expr) => {{
        #[allow(unused_imports)]
        use $library::{BigInt as Int, RandBigInt};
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
fn against_num_bigint() -> Vec<Operation> {
    const LINEAR: &[usize] = &[1, 2, 4, 16, 1000];
    const CUBIC: &[usize] = &[1, 2, 4, 16];
    vec![
        both!("add", LINEAR, 1.5, |c| &c.a + &c.b),
        both!("sub", LINEAR, 1.5, |c| &c.a - &c.b),
        both!("sub_owned", LINEAR, 1.0, |c| &c.a - c.b.clone()),
        both!("checked_sub", LINEAR, 1.0, |c| c.a.magnitude().checked_sub(c.b.magnitude()).map_or(0, |x| x.bits())),
        both!("sum", LINEAR, 1.0, |c| [&c.a, &c.negative, &c.b, &c.wide].into_iter().sum::<Int>()),
        both!("add_assign", LINEAR, 1.5, |c| { c.x += &c.b; c.x -= &c.b; c.x.bits() }),
        both!("add_primitive", LINEAR, 1.5, |c| &c.a + 12_345),
        both!("increment", LINEAR, 1.5, |c| { c.x += 1; c.x.bits() }),
        both!("mul", &[1, 2, 4, 16, 400, 1000], 1.5, |c| &c.a * &c.b),
        both!("square", LINEAR, 1.0, |c| &c.a * &c.a),
        both!("product", LINEAR, 1.0, |c| [&c.a, &c.negative, &c.b].into_iter().product::<Int>()),
        both!("product_of_words", LINEAR, 1.0, |c| c.limbs.iter().product::<Int>()),
        both!("mul_primitive", LINEAR, 1.5, |c| &c.a * 12_345),
        both!("mul_div_assign", LINEAR, 1.5, |c| { c.x *= 12_345; c.x /= 12_345; c.x.bits() }),
        both!("mul_add_rem", LINEAR, 1.5, |c| (&c.a * &c.b + &c.x) % &c.b),
        both!("div", LINEAR, 1.5, |c| &c.wide / &c.b),
        both!("rem", LINEAR, 1.5, |c| &c.wide % &c.b),
        both!("div_rem", LINEAR, 1.5, |c| c.wide.div_rem(&c.b)),
        both!("div_rem_level", LINEAR, 1.5, |c| c.a.div_rem(&c.b)),
        both!("mod_floor", LINEAR, 1.5, |c| c.negative.mod_floor(&c.b)),
        both!("div_floor", LINEAR, 1.0, |c| c.negative.div_floor(&c.b)),
        both!("div_rem_euclid", LINEAR, 1.0, |c| c.negative.div_rem_euclid(&c.b)),
        both!("is_multiple_of", LINEAR, 1.0, |c| u64::from(c.wide.is_multiple_of(&c.b))),
        both!("next_multiple_of", LINEAR, 1.0, |c| c.a.next_multiple_of(&c.b)),
        both!("div_primitive", LINEAR, 1.5, |c| &c.a / 12_345),
        both!("rem_primitive", LINEAR, 1.5, |c| &c.a % 12_345),
        both!("div_rem_ten", LINEAR, 1.0, |c| (&c.a / 10u32, &c.a % 10u32)),
        both!("div_u128", LINEAR, 1.0, |c| &c.a / (u128::MAX / 77)),
        both!("primitive_rem", LINEAR, 1.0, |c| 12_345u64 % &c.a),
        both!("shl", LINEAR, 1.5, |c| &c.a << c.shift),
        both!("shr", LINEAR, 1.5, |c| &c.a >> c.shift),
        both!("shl_far", LINEAR, 1.0, |c| &c.a << (64 * c.limbs.len())),
        both!("shr_negative", LINEAR, 1.0, |c| &c.negative >> (60 * c.limbs.len())),
        both!("shift_assign", LINEAR, 1.5, |c| { c.x <<= c.shift; c.x >>= c.shift; c.x.bits() }),
        both!("and", LINEAR, 1.5, |c| &c.a & &c.b),
        both!("and_negative", LINEAR, 1.0, |c| &c.negative & &c.b),
        both!("xor_negative", LINEAR, 1.0, |c| &c.negative ^ &c.b),
        both!("or_negative", LINEAR, 1.5, |c| &c.negative | &c.b),
        both!("xor_assign", LINEAR, 1.5, |c| { c.x ^= &c.b; c.x.bits() }),
        both!("not", LINEAR, 1.0, |c| !&c.a),
        both!("clone", LINEAR, 1.0, |c| c.a.clone()),
        both!("abs", LINEAR, 1.0, |c| c.negative.abs()),
        both!("hash", LINEAR, 1.0, |c| BuildHasherDefault::<DefaultHasher>::new().hash_one(&c.a)),
        both!("cmp", LINEAR, 1.0, |c| u64::from(c.a < c.b) + u64::from(c.a <= c.x)),
        both!("eq", LINEAR, 1.0, |c| u64::from(c.a == c.b) + u64::from(c.a == c.x)),
        both!("set_bit", LINEAR, 1.0, |c| { c.x.set_bit(c.shift.into(), !c.x.bit(c.shift.into())); c.x.bits() }),
        both!("set_bit_negative", LINEAR, 1.0, |c| { for bit in [true, false] { c.negative.set_bit(c.shift.into(), bit) } c.negative.bits() }),
        both!("bit_negative", LINEAR, 1.0, |c| u64::from(c.negative.bit(c.shift.into()))),
        both!("bit_above", LINEAR, 1.0, |c| u64::from(c.negative.bit(1 << 40))),
        both!("trailing_bits", LINEAR, 1.0, |c| c.a.trailing_zeros().unwrap() + c.a.magnitude().trailing_ones()),
        both!("count_ones", LINEAR, 1.0, |c| c.a.magnitude().count_ones()),
        both!("pow", LINEAR, 1.0, |c| c.a.pow(5)),
        both!("pow_of_ten", [balanced(LINEAR, &[(1, 1.0)], &[(1, 1.0)])], |c| Int::from(10).pow(19 * c.limbs.len() as u32)),
        both!("modpow", [balanced(&[1, 2, 4, 16, 32], &[(1, 1.0)], &[(1, 1.0), (16, 5.0)])], |c| c.a.modpow(&c.x, &c.b)),
        both!("modpow_structured", [without_cliffs(CUBIC, structured_powers().variants)], |c| c.a.modpow(&c.b, &c.wide)),
        both!("modpow_brief", [brief_powers()], |c| c.a.modpow(&c.b, &c.wide)),
        both!("modinv", CUBIC, 1.0, |c| c.a.modinv(&c.b).unwrap_or_default()),
        both!("gcd", CUBIC, 1.0, |c| c.a.gcd(&c.b)),
        both!("lcm", CUBIC, 1.0, |c| c.a.lcm(&c.b)),
        both!("extended_gcd", CUBIC, 1.0, |c| c.a.extended_gcd(&c.b).x),
        both!("sqrt", LINEAR, 1.0, |c| c.a.sqrt()),
        both!("cbrt", LINEAR, 1.0, |c| c.a.cbrt()),
        both!("nth_root", LINEAR, 1.0, |c| c.a.nth_root(11)),
        both!("to_string", LINEAR, 1.0, |c| c.a.to_string().into_bytes()),
        both!("to_hex", LINEAR, 1.0, |c| c.a.to_str_radix(16).into_bytes()),
        both!("to_base_7", LINEAR, 1.0, |c| c.a.to_str_radix(7).into_bytes()),
        both!("format_binary", LINEAR, 1.0, |c| format!("{:#b}", c.negative).into_bytes()),
        both!("parse", LINEAR, 1.0, |c| Int::from_str_radix(&c.decimal, 10).unwrap()),
        both!("parse_hex", LINEAR, 1.0, |c| Int::from_str_radix(&c.hexadecimal, 16).unwrap()),
        both!("parse_base_36", LINEAR, 1.0, |c| Int::from_str_radix(&c.decimal, 36).unwrap()),
        both!("parse_grouped", LINEAR, 1.0, |c| Int::from_str_radix(&c.grouped, 10).unwrap()),
        both!("parse_bad_first", LINEAR, 1.0, |c| u64::from(c.spoilt[0].parse::<Int>().is_ok())),
        both!("parse_bad_later", LINEAR, 1.0, |c| u64::from(c.spoilt[1].parse::<Int>().is_ok())),
        both!("to_radix_10", LINEAR, 1.0, |c| c.a.to_radix_le(10).1),
        both!("to_radix_32", LINEAR, 1.0, |c| c.a.to_radix_le(32).1),
        both!("to_radix_190", LINEAR, 1.0, |c| c.a.to_radix_be(190).1),
        both!("from_radix_128", LINEAR, 1.0, |c| Int::from_radix_le(c.a.sign(), &c.septets, 128).unwrap()),
        both!("from_radix_190", LINEAR, 1.0, |c| Int::from_radix_be(c.a.sign(), &c.septets, 190).unwrap()),
        both!("from_radix_bad", LINEAR, 1.0, |c| u64::from(Int::from_radix_be(c.a.sign(), c.decimal.as_bytes(), 10).is_some())),
        both!("to_bytes", LINEAR, 1.0, |c| c.a.to_bytes_be().1),
        both!("to_signed_bytes", LINEAR, 1.0, |c| c.negative.to_signed_bytes_le()),
        both!("from_bytes", LINEAR, 1.0, |c| Int::from_signed_bytes_be(&c.septets)),
        both!("to_u32_digits", LINEAR, 1.0, |c| c.a.to_u32_digits().1),
        both!("to_u64_digits", LINEAR, 1.0, |c| c.a.to_u64_digits().1),
        both!("iter_u32_digits", LINEAR, 1.0, |c| c.a.iter_u32_digits().map(u64::from).sum::<u64>()),
        both!("from_slice", LINEAR, 1.0, |c| Int::from_slice(c.a.sign(), &c.digits)),
        both!("to_f64", LINEAR, 1.0, |c| c.a.to_f64().unwrap().to_bits()),
        both!("from_f64", [balanced(CUBIC, &[(1, 1.0)], &[(1, 1.0)])], |c| Int::from_f64(f64::from_bits((1000 + 60 * c.limbs.len() as u64) << 52 | c.limbs[0] >> 12)).unwrap()),
        both!("to_i64", LINEAR, 1.0, |c| c.negative.to_i64().unwrap_or(0) as u64),
        both!("serialize", LINEAR, 1.0, |c| serde_json::to_vec(&c.negative).unwrap()),
        both!("deserialize", LINEAR, 1.0, |c| serde_json::from_slice::<Int>(&c.json).unwrap()),
        both!("random", [balanced(LINEAR, &[(1, 1.0)], &[(1, 1.0)])], |c| c.generator.gen_bigint(c.a.bits())),
        both!("random_below", LINEAR, 1.0, |c| Int::from(c.generator.gen_biguint_below(c.b.magnitude()))),
        both!("random_range", LINEAR, 1.0, |c| c.generator.gen_bigint_range(&c.negative, &c.b)),
    ]
}

#[rustfmt::skip]
pub fn all(all: &Catalogue) -> Vec<Operation> {
    const MPZ: &[usize] = &[8, 32, 100, 1000, 10_000];
    let against_gmp = |name: &str, sizes, ours: Ours| Operation { ours, allocates: true,
        ..all[name].again(&format!("patch_gmp.{name}"), [all[name].usual(sizes).target(X86, &[(1, 1.0)])]).only_mpz() };
    let root = |name: &str, ours, peer| Operation { name: name.into(), peers: vec![peer], ..against_gmp("sqrt", MPZ, ours) };
    against_num_bigint().into_iter().chain([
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
    ]).collect()
}
