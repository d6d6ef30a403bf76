//! The expressions that both crates must agree on. `subject` is one of them.

#![allow(clippy::op_ref, reason = "each form is tested")]

use super::subject::*;
use crate::{
    operands::Operand,
    transcript::{See, Seen, Transcript},
};
use num_integer::{ExtendedGcd, Integer, Roots};
use num_traits::{bounds::LowerBounded, *};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// Writes down each expression's value.
macro_rules! see {
    ($t:ident: $($expression:expr),* $(,)?) => {{
        $($t.record(stringify!($expression), &mut || See::see(&$expression));)*
    }};
}

/// Writes down each expression's `Debug` output.
macro_rules! show {
    ($t:ident: $($expression:expr),* $(,)?) => { see!($t: $(format!("{:?}", $expression)),*) };
}

impl See for BigUint {
    fn see(&self) -> Seen {
        let digits = self.to_u64_digits();
        // `to_u128` goes by the representation, so this notices a small value that is stored as a large one.
        let is_normal = digits.last() != Some(&0) && (digits.len() > 2 || self.to_u128().is_some());
        Seen::Number(is_normal.into(), digits)
    }
}

impl See for BigInt {
    fn see(&self) -> Seen {
        Seen::List(vec![Seen::Number(self.sign() as i8, vec![]), self.magnitude().see()])
    }
}

impl See for Sign {
    fn see(&self) -> Seen {
        Seen::Text(format!("{self:?}"))
    }
}

impl See for ExtendedGcd<BigInt> {
    fn see(&self) -> Seen {
        Seen::List(vec![self.gcd.see(), self.x.see(), self.y.see()])
    }
}

fn unsigned(a: &Operand) -> BigUint {
    BigUint::new(a.limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

pub fn signed(a: &Operand) -> BigInt {
    BigInt::from_biguint(if a.negative { Sign::Minus } else { Sign::Plus }, unsigned(a))
}

/// Runs the block with the operands as `BigUint`s, and then as `BigInt`s. `T` is that type.
macro_rules! both_types {
    ($($name:ident),*; $body:block) => {{
        {
            #[allow(dead_code)]
            type T = BigUint;
            $(let $name = &unsigned($name);)*
            $body
        }
        #[allow(dead_code)]
        type T = BigInt;
        $(let $name = &signed($name);)*
        $body
    }};
}

fn changed<T: Clone>(a: &T, change: impl FnOnce(&mut T)) -> T {
    let mut a = a.clone();
    change(&mut a);
    a
}

/// `a` in a buffer with limbs to spare, which an operation may then use.
fn roomy<T>(a: &T) -> T
where
    T: Clone + std::ops::ShlAssign<u32> + std::ops::ShrAssign<u32>,
{
    changed(a, |a| {
        *a <<= 192;
        *a >>= 192;
    })
}

pub fn borrowed_operators(t: &mut Transcript, a: &Operand, b: &Operand) {
    both_types!(a, b; { see!(t: a + b, a - b, a * b, a / b, a % b, a & b, a | b, a ^ b, a.cmp(b), a == b) });
}

pub fn operators(t: &mut Transcript, a: &Operand, b: &Operand) {
    macro_rules! forms {
        ($a:ident, $b:ident: $($op:tt $assign:tt),*) => {$(
            see!(t: $a $op $b, $a.clone() $op $b, $a $op $b.clone(), $a $op roomy($b), $a.clone() $op roomy($b));
            see!(t: changed($a, |a| *a $assign $b.clone()), { let mut a = roomy($a); a $assign $b; a });
        )*};
    }
    both_types!(a, b; {
        forms!(a, b: + +=, - -=, * *=, / /=, % %=, & &=, | |=, ^ ^=);
        see!(t: a * a, a.partial_cmp(b), changed(a, |a| a.clone_from(b)));
        see!(t: [a, b, a].into_iter().sum::<T>(), [a.clone(), b.clone()].into_iter().product::<T>());
    });
    let a = &signed(a);
    see!(t: -a, -a.clone(), !a, !a.clone());
}

pub fn primitive_operators(t: &mut Transcript, a: &Operand, value: i128) {
    macro_rules! forms {
        ($a:ident, $p:ident: $($op:tt $assign:tt),*) => {$(
            see!(t: $a $op $p, $a $op &$p, $a.clone() $op $p, $a.clone() $op &$p, changed($a, |a| *a $assign $p));
            see!(t: $p $op $a, &$p $op $a, $p $op $a.clone(), &$p $op $a.clone());
        )*};
    }
    macro_rules! each {
        ($a:ident: $($P:ty)*) => {$({
            let p = value as $P;
            forms!($a, p: + +=, - -=, * *=, / /=, % %=);
        })*};
    }
    macro_rules! reduce {
        ($a:ident: $($P:ty)*) => {$(for p in [value as $P, <$P>::MIN] {
            see!(t: changed(&p, |p| *p %= $a), changed(&p, |p| *p %= $a.clone()));
        })*};
    }
    let (u, i) = (&unsigned(a), &signed(a));
    each!(u: u8 u16 u32 u64 u128 usize);
    each!(i: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    reduce!(u: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    see!(t: [value; 3].iter().sum::<BigInt>(), [value as u64; 3].into_iter().product::<BigUint>());
}

pub fn integer(t: &mut Transcript, a: &Operand, b: &Operand) {
    both_types!(a, b; {
        see!(t: a.div_rem(b), a.div_floor(b), a.mod_floor(b), a.div_mod_floor(b), Integer::div_ceil(a, b));
        see!(t: a.div_euclid(b), a.rem_euclid(b), a.div_rem_euclid(b));
        see!(t: a.checked_div_euclid(b), a.checked_rem_euclid(b), a.checked_div_rem_euclid(b));
        see!(t: a.checked_add(b), a.checked_sub(b), a.checked_mul(b), a.checked_div(b));
        see!(t: a.gcd(b), a.lcm(b), (a * b).gcd_lcm(&(b * b)), a.is_multiple_of(b), (a * b).is_multiple_of(b));
        see!(t: a.next_multiple_of(b), a.prev_multiple_of(b), (a * b).div_mod_floor(b), a.is_even(), a.is_odd());
        see!(t: changed(a, T::inc), changed(a, T::dec), changed(a, T::set_zero), changed(a, T::set_one));
        see!(t: a.is_zero(), a.is_one());
    });
    let (a, b) = (&signed(a), &signed(b));
    see!(t: a.extended_gcd_lcm(b), (a * b).extended_gcd(b), b.extended_gcd(&(a * b)));
    see!(t: (b * 7u8).extended_gcd(&(b * 2u8)), (b * 2u8).extended_gcd(&(b * -5i8)));
    see!(t: a.abs(), a.abs_sub(b), a.signum(), a.is_positive(), a.is_negative(), a.sign() * b.sign(), -a.sign());
}

pub fn divisions(t: &mut Transcript, a: &Operand, b: &Operand) {
    both_types!(a, b; {
        see!(t: a.div_rem(b), a / b, a % b, a.div_floor(b), a.is_multiple_of(b), (a * b).is_multiple_of(b), (a * b).div_rem(b));
        see!(t: (a * b - 1u8).div_rem(b));
    });
}

/// Its product rounds, so the order matters.
struct Percent(u8);

impl std::ops::Mul<Percent> for BigInt {
    type Output = BigInt;

    fn mul(self, other: Percent) -> BigInt {
        self * other.0 / 100
    }
}

pub fn products(t: &mut Transcript, factors: &[Operand]) {
    let (signed, unsigned) = (Vec::from_iter(factors.iter().map(signed)), factors.iter().map(unsigned));
    see!(t: signed.iter().product::<BigInt>(), unsigned.clone().product::<BigUint>());
    see!(t: factors.iter().map(|factor| factor.low() | 1).product::<BigInt>());
    see!(t: (0..3000).map(|i| Percent(200 + (i % 50) as u8)).product::<BigInt>());
}

pub fn modular(t: &mut Transcript, a: &Operand, exponent: &Operand, m: &Operand) {
    both_types!(a, exponent, m; { see!(t: a.modpow(exponent, m), a.modinv(m)) });
}

pub fn bits(t: &mut Transcript, a: &Operand, place: u64) {
    both_types!(a; {
        see!(t: a << place, a.clone() << place, roomy(a) << place, a >> place, a.clone() >> place);
        see!(t: a.bit(place), changed(a, |a| a.set_bit(place, true)), changed(a, |a| a.set_bit(place, false)));
        see!(t: a.bits(), a.trailing_zeros(), a.bit(u64::MAX), a >> u128::MAX, a.clone() >> u64::MAX);
        see!(t: changed(a, |a| a.set_bit(a.bits().saturating_sub(1), false)));
    });
    see!(t: unsigned(a).trailing_ones(), unsigned(a).count_ones());
}

pub fn shift_forms(t: &mut Transcript, a: &Operand, count: i16) {
    macro_rules! forms {
        ($a:ident, $p:ident: $($op:tt $assign:tt),*) => {$(
            see!(t: $a $op $p, $a $op &$p, $a.clone() $op $p, $a.clone() $op &$p);
            see!(t: changed($a, |a| *a $assign $p), changed($a, |a| *a $assign &$p));
        )*};
    }
    macro_rules! each {
        ($a:ident: $($P:ty)*) => {$(if let Some(p) = <$P as NumCast>::from(count) {
            forms!($a, p: << <<=, >> >>=);
        })*};
    }
    both_types!(a; {
        each!(a: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
        see!(t: a << u128::MAX, a.clone() << (1u128 << 67));
    });
}

pub fn powers(t: &mut Transcript, a: &Operand, exponent: u8) {
    macro_rules! each {
        ($a:ident: $($P:ty)*) => {$({
            let e = || <$P as From<u8>>::from(exponent);
            see!(t: Pow::pow($a, e()), Pow::pow($a, &e()), Pow::pow($a.clone(), e()), Pow::pow($a.clone(), &e()));
        })*};
    }
    both_types!(a; {
        each!(a: u8 u16 u32 u64 u128 usize BigUint);
        see!(t: T::pow(a, 5 * exponent as u32), Pow::pow(a, (BigUint::ONE << 128u8) + exponent));
    });
}

pub fn roots(t: &mut Transcript, a: &Operand, n: u32) {
    both_types!(a; {
        see!(t: a.sqrt(), a.cbrt(), a.nth_root(n), Roots::sqrt(a), Roots::cbrt(a), Roots::nth_root(a, u32::MAX));
    });
}

pub fn conversions(t: &mut Transcript, a: &Operand) {
    let value = a.low();
    macro_rules! each {
        ($($P:ident $to:ident $from:ident),*) => {$(
            let p = value as $P;
            both_types!(a; {
                see!(t: a.$to(), T::$from(p), T::try_from(p).ok(), $P::try_from(a).ok());
                see!(t: $P::try_from(a.clone()).err().map(|error| error.into_original()));
            });
            see!(t: p.to_biguint(), p.to_bigint());
        )*};
    }
    #[allow(clippy::unnecessary_fallible_conversions, reason = "for some types they can fail")]
    {
        each!(u8 to_u8 from_u8, u16 to_u16 from_u16, u32 to_u32 from_u32, u64 to_u64 from_u64);
        each!(i8 to_i8 from_i8, i16 to_i16 from_i16, i32 to_i32 from_i32, i64 to_i64 from_i64);
        each!(u128 to_u128 from_u128, i128 to_i128 from_i128, usize to_usize from_usize, isize to_isize from_isize);
    }
    both_types!(a; {
        see!(t: a.to_bytes_le(), a.to_bytes_be(), a.to_le_bytes(), a.to_be_bytes(), a.to_ne_bytes());
        see!(t: a.to_bigint(), ToBigUint::to_biguint(a));
        show!(t: a.to_u32_digits(), a.to_u64_digits(), walk(a.iter_u32_digits(), value), walk(a.iter_u64_digits(), value));
        // num-bigint hashes digits of the target's width.
        if cfg!(target_pointer_width = "64") {
            see!(t: BuildHasherDefault::<DefaultHasher>::default().hash_one(a));
        }
    });
    let a = &signed(a);
    see!(t: a.to_signed_bytes_le(), a.to_signed_bytes_be(), a.clone().into_parts(), a.clone().into_biguint());
    see!(t: BigUint::try_from(a).ok(), BigUint::try_from(a.clone()).err().map(|error| error.into_original()));
}

/// What an iterator gives along a path that the bits of `path` choose.
fn walk<I>(mut digits: I, path: i128) -> Vec<(Option<I::Item>, usize)>
where
    I: DoubleEndedIterator + ExactSizeIterator + std::iter::FusedIterator,
{
    let mut steps = Vec::new();
    for step in 0..path & 7 {
        let digit = match path >> (3 + 2 * step) & 3 {
            0 => digits.nth(2),
            1 => digits.next(),
            _ => digits.next_back(),
        };
        steps.push((digit, digits.len()));
    }
    // num-bigint's `last` can repeat a digit after the end.
    let ends_with_last = digits.len() > 0 && path >> 20 & 1 == 0;
    match (ends_with_last, path >> 21 & 1) {
        (true, 0) => steps.push((digits.last(), 0)),
        (false, 0) => steps.push((None, digits.count())),
        _ => digits.for_each(|digit| steps.push((Some(digit), 0))),
    }
    steps
}

pub fn from_floats(t: &mut Transcript, bits: u64) {
    let moderate = f64::from_bits(bits & !(0x7ff << 52) | (1015 + bits % 150) << 52);
    let special =
        [0.0, -0.0, -0.5, -1.0, f64::NAN, f64::INFINITY, -f64::INFINITY, f64::MAX, 5e-324][bits as usize % 9];
    both_types!(; {
        see!(t: T::from_f32(f32::from_bits(bits as u32)));
        see!(t: T::from_f64(f64::from_bits(bits)), T::from_f64(moderate), T::from_f64(special));
    });
    see!(t: moderate.to_bigint(), moderate.to_biguint(), (special as f32).to_bigint(), (special as f32).to_biguint());
}

pub fn radix(t: &mut Transcript, a: &Operand, radix: u32) {
    let (u, i) = (&unsigned(a), &signed(a));
    let (le, be) = (&u.to_radix_le(radix), &u.to_radix_be(radix));
    see!(t: i.to_radix_le(radix), i.to_radix_be(radix), i.to_str_radix(radix), u.to_str_radix(radix % 39));
    see!(t: BigUint::from_radix_le(le, radix), BigUint::from_radix_be(be, radix));
    see!(t: BigInt::from_radix_le(i.sign(), be, radix), BigInt::from_radix_be(Sign::Minus, le, radix - 1));
    see!(t: BigInt::from_str_radix(&i.to_str_radix(radix), radix).ok());
    // The digits of a power of the radix, and of the number below it, have the longest carries.
    let power = &BigUint::from(radix).pow(le.len() as u32);
    see!(t: power.to_radix_le(radix), (power - 1u8).to_radix_le(radix));
}

pub fn formats(t: &mut Transcript, a: &Operand) {
    both_types!(a; {
        see!(t: format!("{a} {a:?} {a:b} {a:o} {a:x} {a:X} {a:#b} {a:#o} {a:#x} {a:#X} {a:#x?}"));
        see!(t: format!("{a:+} {a:50} {a:<50} {a:*^51.3} {a:050} {a:+#050X} {a:>+#9o}"));
    });
}

pub fn parsing(t: &mut Transcript, bytes: &[u8], radix: u32) {
    let text = &String::from_utf8_lossy(bytes);
    both_types!(; {
        see!(t: T::parse_bytes(bytes, radix), text.parse::<T>().ok());
        show!(t: T::from_str_radix(text, radix).err().map(|error| format!("{error:?} {error:>45}")));
    });
    see!(t: BigUint::from_radix_be(bytes, radix), BigUint::from_radix_le(bytes, radix + 64));
}

pub fn from_bytes(t: &mut Transcript, bytes: &[u8]) {
    let digits: &Vec<u32> = &bytes.iter().step_by(3).map(|&byte| 0x0101_0101 * byte as u32).collect();
    let sign = [Sign::Minus, Sign::NoSign, Sign::Plus][bytes.len() % 3];
    both_types!(; { see!(t: T::from_le_bytes(bytes), T::from_be_bytes(bytes), T::from_ne_bytes(bytes)) });
    see!(t: BigInt::from_signed_bytes_le(bytes), BigInt::from_signed_bytes_be(bytes));
    see!(t: BigInt::from_bytes_le(sign, bytes), BigInt::from_bytes_be(sign, bytes));
    see!(t: BigInt::new(sign, digits.clone()), BigInt::from_slice(sign, digits));
    see!(t: changed(&BigInt::from_signed_bytes_le(bytes), |a| a.assign_from_slice(sign, digits)));
}

pub fn constants(t: &mut Transcript) {
    const SEVEN: (BigUint, BigInt) = (BigUint::new_const(7), BigInt::new_const(-7));
    both_types!(; {
        see!(t: T::ZERO, T::ONE, <T as ConstZero>::ZERO, <T as ConstOne>::ONE, T::zero(), T::one(), T::default());
        see!(t: T::from(true), T::from(false), size_of::<Option<T>>() <= 32);
        show!(t: u8::try_from(T::from(256u32)), u8::try_from(&T::from(256u32)).map_err(|error| format!("{error:60}")));
    });
    see!(t: SEVEN, BigInt::NEG_ONE, BigInt::new_const(i32::MIN), BigInt::new_const(0), <BigUint as LowerBounded>::min_value());
    see!(t: Sign::Minus < Sign::NoSign, Sign::NoSign < Sign::Plus, BigUint::ZERO.to_radix_le(1));
}

#[cfg(all(feature = "serde", feature = "rand", feature = "quickcheck", feature = "arbitrary"))]
pub use features::*;

#[cfg(all(feature = "serde", feature = "rand", feature = "quickcheck", feature = "arbitrary"))]
mod features {
    use super::*;
    use arbitrary::Unstructured;
    use rand::{Rng, SeedableRng, distributions::Uniform, rngs::SmallRng};

    /// Each crate writes the same text, and reads the same from it, so each reads the other's.
    pub fn serialisation(t: &mut Transcript, a: &Operand) {
        both_types!(a; {
            let json = &serde_json::to_string(a).unwrap();
            see!(t: json.clone(), serde_json::from_str::<T>(json).ok());
            for text in ["[1,0,0,0,0]", "[0,[1]]", "[-1,[]]", "[2,[1]]", "[1,[1,0,0]]", "[4294967296]", "3", "[1]"] {
                show!(t: serde_json::from_str::<T>(text));
            }
        });
    }

    /// The generator's next output shows that as much was drawn.
    pub fn random(t: &mut Transcript, a: &Operand, b: &Operand, seed: u64) {
        let (mut rng, bits) = (SmallRng::seed_from_u64(seed), [seed % 3, seed % 400][seed as usize >> 9 & 1]);
        both_types!(a, b; {
            see!(t: rng.sample::<T, _>(RandomBits::new(bits)), rng.gen_range(a.clone()..b.clone()));
            see!(t: rng.sample(Uniform::new(a, b)), rng.sample(Uniform::new_inclusive(a, b)));
            show!(t: Uniform::<T>::new_inclusive(a, b));
        });
        see!(t: rng.gen_biguint(bits), rng.gen_bigint(bits), rng.gen_biguint_below(&unsigned(a)));
        see!(t: rng.gen_biguint_range(&unsigned(a), &unsigned(b)), rng.gen_bigint_range(&signed(a), &signed(b)));
        see!(t: rng.gen_bigint_range(&signed(a), &BigInt::ZERO), rng.gen_bigint_range(&BigInt::ZERO, &signed(a)));
        see!(t: rng.r#gen::<u64>());
    }

    pub fn generated(t: &mut Transcript, bytes: &[u8], seed: u64) {
        both_types!(; {
            see!(t: Unstructured::new(bytes).arbitrary::<T>().ok(), <T as arbitrary::Arbitrary>::size_hint(0));
            see!(t: <T as arbitrary::Arbitrary>::arbitrary_take_rest(Unstructured::new(bytes)).ok());
            let a: T = quickcheck::Arbitrary::arbitrary(&mut quickcheck::Gen::from_size_and_seed(5, seed));
            show!(t: a, quickcheck::Arbitrary::shrink(&a).step_by(7).take(5).collect::<Vec<_>>());
        });
    }
}
