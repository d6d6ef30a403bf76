//! Names every released item with its exact signature, so that a change which could break a user's program stops
//! this one from compiling. Add what a release adds; never change or remove a line.

#![no_std]
#![allow(dead_code)]

use core::{
    cmp::Ordering,
    error,
    fmt::{Debug, Display},
    hash::Hash,
    panic::{RefUnwindSafe, UnwindSafe},
    str::FromStr,
};
use limbwise::{
    Backend, CofactorSigns, Context, Divisor, Limb, Modulus, ParseBackendError, Reciprocal2by1,
    Reciprocal3by2, Rounded, Rounding,
    radix::{Digit, Error, Method, Radix},
    text::{self, ParseError},
};

/// Each is a free function under `$feature`, and always a method of `Context` that takes `$receiver`.
macro_rules! operations {
    ($feature:meta, $receiver:tt, $($name:ident in $module:path: fn($($argument:ty),*) $(-> $result:ty)?;)+) => {$(
        #[cfg($feature)]
        const _: fn($($argument),*) $(-> $result)? = {
            use $module as module;
            module::$name
        };
        fn $name<'a>() -> fn(receiver!($receiver 'a), $($argument),*) $(-> $result)? {
            Context::$name
        }
    )+};
}

macro_rules! receiver {
    (shared $lifetime:lifetime) => { &Context<$lifetime> };
    (exclusive $lifetime:lifetime) => { &mut Context<$lifetime> };
}

operations! { all(), shared,
    add in limbwise: fn(&mut [Limb], &[Limb], &[Limb]) -> Limb;
    sub in limbwise: fn(&mut [Limb], &[Limb], &[Limb]) -> Limb;
    add_in_place in limbwise: fn(&mut [Limb], &[Limb]) -> Limb;
    sub_in_place in limbwise: fn(&mut [Limb], &[Limb]) -> Limb;
    sub_reversed_in_place in limbwise: fn(&mut [Limb], &[Limb]) -> Limb;
    shl in limbwise: fn(&mut [Limb], &[Limb], u32) -> Limb;
    shr in limbwise: fn(&mut [Limb], &[Limb], u32) -> Limb;
    shl_in_place in limbwise: fn(&mut [Limb], u32) -> Limb;
    shr_in_place in limbwise: fn(&mut [Limb], u32) -> Limb;
    mul_1 in limbwise: fn(&mut [Limb], &[Limb], Limb) -> Limb;
    addmul_1 in limbwise: fn(&mut [Limb], &[Limb], Limb) -> Limb;
    submul_1 in limbwise: fn(&mut [Limb], &[Limb], Limb) -> Limb;
    mul_1_carry in limbwise: fn(&mut [Limb], &[Limb], Limb, Limb) -> Limb;
    addmul_1_carry in limbwise: fn(&mut [Limb], &[Limb], Limb, Limb) -> Limb;
    submul_1_carry in limbwise: fn(&mut [Limb], &[Limb], Limb, Limb) -> Limb;
    mul_1_in_place in limbwise: fn(&mut [Limb], Limb, Limb) -> Limb;
    mul_2 in limbwise: fn(&mut [Limb], &[Limb], u128) -> u128;
    addmul_2 in limbwise: fn(&mut [Limb], &[Limb], u128) -> u128;
    submul_2 in limbwise: fn(&mut [Limb], &[Limb], u128) -> u128;
    mul_2_in_place in limbwise: fn(&mut [Limb], u128, u128) -> u128;
    div_rem_1 in limbwise: fn(&mut [Limb], &[Limb], Limb) -> Limb;
    div_rem_1_in_place in limbwise: fn(&mut [Limb], Limb) -> Limb;
    short_mul_naive in limbwise::algorithms: fn(&mut [Limb], &[Limb], &[Limb]);
    div_rem_divappr2 in limbwise::algorithms: fn(&mut [Limb], &mut [Limb], &[Limb]) -> Limb;
    rem_1 in limbwise: fn(&[Limb], Limb) -> Limb;
    add_residues in limbwise: fn(&mut [Limb], &[Limb], &[Limb], &Modulus<'_>);
    sub_residues in limbwise: fn(&mut [Limb], &[Limb], &[Limb], &Modulus<'_>);
}

operations! { feature = "alloc", exclusive,
    mul in limbwise: fn(&mut [Limb], &[Limb], &[Limb]);
    addmul in limbwise: fn(&mut [Limb], &[Limb], &[Limb]) -> Limb;
    submul in limbwise: fn(&mut [Limb], &[Limb], &[Limb]) -> Limb;
    sqr in limbwise: fn(&mut [Limb], &[Limb]);
    mul_low in limbwise: fn(&mut [Limb], &[Limb], &[Limb]);
    mul_high in limbwise: fn(&mut [Limb], &[Limb], &[Limb]);
    sqr_high in limbwise: fn(&mut [Limb], &[Limb]);
    mul_middle in limbwise: fn(&mut [Limb], &[Limb], &[Limb]);
    div_rem in limbwise: fn(&mut [Limb], &mut [Limb], &[Limb], &[Limb]);
    div in limbwise: fn(&mut [Limb], &[Limb], &[Limb]);
    rem in limbwise: fn(&mut [Limb], &[Limb], &[Limb]);
    div_rem_in_place in limbwise: fn(&mut [Limb], &mut [Limb], &[Limb]);
    div_rem_packed in limbwise: fn(&mut [Limb], &[Limb]) -> Limb;
    div_short in limbwise: fn(&mut [Limb], &[Limb], &[Limb]);
    div_rem_prepared in limbwise: fn(&mut [Limb], &mut [Limb], &[Limb], &Divisor<'_>);
    div_prepared in limbwise: fn(&mut [Limb], &[Limb], &Divisor<'_>);
    rem_prepared in limbwise: fn(&mut [Limb], &[Limb], &Divisor<'_>);
    div_rem_in_place_prepared in limbwise: fn(&mut [Limb], &mut [Limb], &Divisor<'_>);
    div_rounded in limbwise: fn(&mut [Limb], &[Limb], &[Limb], u64, Rounding) -> Rounded;
    short_div_naive in limbwise::algorithms: fn(&mut [Limb], &[Limb], &[Limb]);
    short_div in limbwise::algorithms: fn(&mut [Limb], &[Limb], &[Limb]);
    fold_div in limbwise::algorithms: fn(&mut [Limb], &[Limb], &[Limb], usize);
    invert in limbwise::algorithms: fn(&mut [Limb], &[Limb]);
    div_rem_digits in limbwise::radix: fn(&mut [Digit], &mut [Digit], &[Digit], &[Digit], Radix) -> Result<(), Error>;
    div_exact in limbwise: fn(&mut [Limb], &[Limb], &[Limb]);
    is_multiple_of in limbwise: fn(&[Limb], &[Limb]) -> bool;
    sqrt_rem in limbwise: fn(&mut [Limb], &mut [Limb], &[Limb]);
    sqrt in limbwise: fn(&mut [Limb], &[Limb]);
    gcd in limbwise: fn(&mut [Limb], &[Limb], &[Limb]);
    extended_gcd in limbwise: fn(&mut [Limb], &mut [Limb], Option<&mut [Limb]>, &[Limb], &[Limb]) -> CofactorSigns;
    inv_mod in limbwise: fn(&mut [Limb], &[Limb], &[Limb]) -> bool;
    pow_mod in limbwise: fn(&mut [Limb], &[Limb], &[Limb], &[Limb]);
    to_residue in limbwise: fn(&mut [Limb], &[Limb], &Modulus<'_>);
    from_residue in limbwise: fn(&mut [Limb], &[Limb], &Modulus<'_>);
    mul_residues in limbwise: fn(&mut [Limb], &[Limb], &[Limb], &Modulus<'_>);
    sqr_residue in limbwise: fn(&mut [Limb], &[Limb], &Modulus<'_>);
    pow_residue in limbwise: fn(&mut [Limb], &[Limb], &[Limb], &Modulus<'_>);
    parse in limbwise::text: fn(&mut [Limb], &[u8], u32) -> Result<usize, ParseError>;
}

/// The text borrows from the output alone.
fn format<'a>() {
    let _: for<'out> fn(&mut Context<'a>, &'out mut [u8], &[Limb], u32) -> &'out str = Context::format;
    #[cfg(feature = "alloc")]
    let _: for<'out> fn(&'out mut [u8], &[Limb], u32) -> &'out str = text::format;
}

const _: fn(&[Limb], &[Limb]) -> Ordering = limbwise::cmp;
const _: fn(&[Limb]) -> usize = limbwise::significant_len;
const _: fn(&[Limb]) -> u64 = limbwise::bit_len;
const _: fn(&[Limb]) -> Option<u64> = limbwise::trailing_zeros;
const _: fn(Limb, Digit) -> (u64, u32) = |limb, digit| (limb, digit);

/// Every type is `Send`, `Sync`, `Unpin` and `RefUnwindSafe`, and has the traits listed.
macro_rules! implements {
    ($($type:ty: $($bound:path),+;)+) => {$(
        const _: fn() = {
            fn check<T: Send + Sync + Unpin + RefUnwindSafe $(+ $bound)+>() {}
            check::<$type>
        };
    )+};
}

implements! {
    Backend: Copy, Eq, Hash, Debug, Display, FromStr<Err = ParseBackendError>, UnwindSafe;
    ParseBackendError: Copy, Eq, error::Error, UnwindSafe;
    Context<'static>: Debug;
    Divisor<'static>: Clone, Debug, UnwindSafe;
    Reciprocal2by1: Copy, Eq, Debug, UnwindSafe;
    Reciprocal3by2: Copy, Eq, Debug, UnwindSafe;
    Rounding: Copy, Eq, Hash, Debug, UnwindSafe;
    Rounded: Copy, Eq, Hash, Debug, UnwindSafe;
    Radix: Copy, Eq, Debug, UnwindSafe;
    Method: Copy, Eq, Default, Debug, UnwindSafe;
    Error: Copy, Eq, error::Error, UnwindSafe;
    Modulus<'static>: Clone, Debug, UnwindSafe;
    CofactorSigns: Copy, Eq, Hash, Debug, UnwindSafe;
    ParseError: Copy, Eq, error::Error, UnwindSafe;
}

fn backend() {
    let _: fn() -> Backend = Backend::active;
    let _: fn(Backend) -> &'static str = Backend::name;
    let _: &(dyn Iterator<Item = Backend> + Send + Sync + Unpin + 'static) = &Backend::available();
}

fn context<'a>() {
    let _: fn(Backend, &'a mut [Limb]) -> Context<'a> = Context::new;
    let _: fn(&Context<'a>) -> Backend = Context::backend;
    #[cfg(feature = "alloc")]
    let _: fn(Backend) -> Context<'a> = Context::allocating;
}

fn divisor<'a>() {
    let _: fn(Backend, &'a mut [Limb], &[Limb]) -> Option<Divisor<'a>> = Divisor::new_in;
    let _: for<'b> fn(&'b Divisor<'a>) -> &'b [Limb] = Divisor::limbs;
    #[cfg(feature = "alloc")]
    let _: fn(&[Limb]) -> Option<Divisor<'static>> = Divisor::new;
}

fn modulus<'long: 'a, 'a>(long: Modulus<'long>) -> Modulus<'a> {
    let _: fn(Backend, &'a mut [Limb], &[Limb]) -> Option<Modulus<'a>> = Modulus::new_in;
    let _: for<'b> fn(&'b Modulus<'a>) -> &'b [Limb] = Modulus::limbs;
    let _: fn(&Modulus<'a>, &[Limb]) -> bool = Modulus::is_residue;
    #[cfg(feature = "alloc")]
    let _: fn(&[Limb]) -> Option<Modulus<'static>> = Modulus::new;
    long
}

fn lifetimes_can_shrink<'long: 'short, 'short>(
    both: (Context<'long>, Divisor<'long>),
) -> (Context<'short>, Divisor<'short>) {
    both
}

fn reciprocals() {
    let _: fn(Limb) -> Option<Reciprocal2by1> = Reciprocal2by1::new;
    let _: fn(Reciprocal2by1) -> Limb = Reciprocal2by1::divisor;
    let _: fn(Reciprocal2by1) -> Limb = Reciprocal2by1::value;
    let _: fn(Reciprocal2by1, Limb, Limb) -> (Limb, Limb) = Reciprocal2by1::div_rem;
    let _: fn(Limb, Limb) -> Option<Reciprocal3by2> = Reciprocal3by2::new;
    let _: fn(Reciprocal3by2) -> (Limb, Limb) = Reciprocal3by2::divisor;
    let _: fn(Reciprocal3by2) -> Limb = Reciprocal3by2::value;
    let _: fn(Reciprocal3by2, Limb, Limb, Limb) -> (Limb, (Limb, Limb)) = Reciprocal3by2::div_rem;
    let _: fn(Reciprocal3by2, Limb, Limb) -> Limb = Reciprocal3by2::divappr2;
}

const fn const_functions(
    limbs: usize,
    base: Digit,
    radix: Radix,
) -> (usize, usize, Result<Radix, Error>, Radix, Digit) {
    (
        limbwise::scratch_len(limbs),
        Divisor::storage_len(limbs),
        Radix::new(base),
        Radix::with_method(radix, Method::Delayed),
        Radix::base(radix),
    )
}

const fn const_sizes(len: usize, base: u32) -> [usize; 6] {
    [
        Modulus::storage_len(len),
        Modulus::residue_len(len),
        Modulus::scratch_len(len, len),
        limbwise::pow_mod_scratch_len(len, len, len),
        text::max_digits(len, base),
        text::max_limbs(len, base),
    ]
}

/// A literal needs every field, so this also holds that none is added.
fn rounded(Rounded { exponent, ordering }: Rounded) -> (Rounded, i64, Ordering) {
    (Rounded { exponent, ordering }, exponent, ordering)
}

const _: fn(bool) -> CofactorSigns = |sign| CofactorSigns { s_is_negative: sign, t_is_negative: sign };
const _: fn(usize, u8) -> ParseError = |position, byte| ParseError::InvalidDigit { position, byte };
const _: ParseError = ParseError::Empty;
const _: [fn(usize) -> Error; 2] = [Error::DividendDigit, Error::DivisorDigit];
const _: (fn(Digit) -> Error, Error) = (Error::Base, Error::ZeroDivisor);

/// A user can cast these variants to integers.
macro_rules! numbered {
    ($($variant:path = $number:literal),+) => { $(const _: () = assert!($variant as u8 == $number);)+ };
}

numbered!(
    Rounding::NearestEven = 0,
    Rounding::NearestAway = 1,
    Rounding::TowardZero = 2,
    Rounding::AwayFromZero = 3
);
numbered!(Method::Fastest = 0, Method::Classical = 1, Method::Delayed = 2);
numbered!(ParseBackendError::Unknown = 0, ParseBackendError::Unsupported = 1);

/// limbwise-kernels supports only what limbwise takes from it.
#[cfg(feature = "kernels")]
mod kernels {
    use limbwise_kernels as k;

    type Types =
        (limbwise::Backend, limbwise::ParseBackendError, limbwise::Reciprocal2by1, limbwise::Reciprocal3by2);
    const _: fn((k::Backend, k::ParseBackendError, k::Reciprocal2by1, k::Reciprocal3by2)) -> Types =
        |same| same;
}

#[cfg(feature = "bigint")]
mod bigint {
    use limbwise_bigint::{Natural, Operand, div, div_rem, mul, rem};

    fn functions<T: Natural>() {
        let _: [fn(&T, &T) -> T; 3] = [mul::<T>, div::<T>, rem::<T>];
        let _: fn(&T, &T) -> (T, T) = div_rem::<T>;
    }

    fn with_signs<T: Operand>() {
        let _: [fn(&T, &T) -> T; 3] = [mul::<T>, div::<T>, rem::<T>];
        let _: fn(&T, &T) -> (T, T) = div_rem::<T>;
    }

    #[cfg(feature = "num-bigint")]
    const _: fn() = with_signs::<num_bigint::BigInt>;
    #[cfg(feature = "num-bigint-04")]
    const _: [fn(); 2] = [functions::<num_bigint_04::BigUint>, with_signs::<num_bigint_04::BigInt>];
    #[cfg(feature = "dashu")]
    const _: fn() = with_signs::<dashu_int::IBig>;
    #[cfg(feature = "num-bigint")]
    const _: fn() = functions::<num_bigint::BigUint>;
    #[cfg(feature = "dashu")]
    const _: fn() = functions::<dashu_int::UBig>;
}

/// ci/num.sh holds limbwise-num to num-bigint's API. Beyond that it has its own name, and `Error` without `std`.
#[cfg(feature = "num")]
mod num {
    use super::*;
    use limbwise_num::{BigInt, BigUint, ParseBigIntError, TryFromBigIntError};

    implements! {
        ParseBigIntError: error::Error;
        TryFromBigIntError<BigUint>: error::Error;
        TryFromBigIntError<BigInt>: error::Error;
        TryFromBigIntError<()>: error::Error;
    }
}
