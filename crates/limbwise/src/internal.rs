//! The choosers and thresholds, for this workspace's tests and tuning command. Not part of the API.

pub use crate::{
    algorithms::{fold::scratch as fold_scratch, invert::scratch as invert_scratch},
    div::exact::internal as exact,
    div::{
        compare::choose as compare, divisor::Prepared, estimate::choose as estimate,
        in_place::choose as in_place, quotient::choose as quotient, reciprocal::choose as reciprocal,
        remainder::choose as remainder, rounded::choose as rounded,
    },
    env::Env,
    gcd::internal as gcd,
    modular::internal as modular,
    mul::{
        full::{choose as full, factors::Factors, kept::Keeping},
        middle::choose as middle,
        residual::choose as residual,
        short::{choose as short, half::Half},
    },
    root::internal as root,
    scratch::Space,
    text::internal as text,
    thresholds::{Products, Thresholds},
    unoptimised::UNOPTIMISED,
};

/// [`Divisor::new_in`](crate::Divisor::new_in) with other thresholds.
pub fn prepare<'a>(env: Env, storage: &'a mut [u64], d: &[u64]) -> Option<crate::Divisor<'a>> {
    crate::Divisor::prepare(env, storage, d)
}

pub use limbwise_kernels::division::WideReciprocal;
