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
    Backend, Context, Divisor, Limb, ParseBackendError, Reciprocal2by1, Reciprocal3by2, Rounded, Rounding,
    radix::{Digit, Error, Method, Radix},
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
}

const _: fn(&[Limb], &[Limb]) -> Ordering = limbwise::cmp;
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

/// A literal needs every field, so this also holds that none is added.
fn rounded(Rounded { exponent, ordering }: Rounded) -> (Rounded, i64, Ordering) {
    (Rounded { exponent, ordering }, exponent, ordering)
}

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
    use limbwise_bigint::{Natural, div, div_rem, mul, rem};

    fn functions<T: Natural>() {
        let _: [fn(&T, &T) -> T; 3] = [mul::<T>, div::<T>, rem::<T>];
        let _: fn(&T, &T) -> (T, T) = div_rem::<T>;
    }

    #[cfg(feature = "num-bigint")]
    const _: fn() = functions::<num_bigint::BigUint>;
    #[cfg(feature = "dashu")]
    const _: fn() = functions::<dashu_int::UBig>;
}
