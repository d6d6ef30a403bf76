//! `Iterator::product`. From the left it takes quadratic time, so partial products of like length are multiplied in pairs.

use crate::{BigInt, BigUint, unsigned::Storage::Large};
use alloc::vec::Vec;
use core::{any::type_name, iter::Product, ops::Mul};

/// The running product is set aside when it has this many limbs.
const LEAF_LIMBS: usize = 32;

/// Fewer factors gain nothing.
const FEW: usize = 4;

/// Whether `F` is `T` or a primitive integer, or a reference to one.
///
/// A program may define `T * F` for a type of its own, such as a percentage, and regrouping would change that result.
/// Only the name can tell: `TypeId` needs `'static`. A name that is not recognised costs time alone.
fn regroups<T, F>() -> bool {
    let name = type_name::<F>().trim_start_matches('&');
    name == type_name::<T>()
        || matches!(name.strip_prefix(['u', 'i']), Some("8" | "16" | "32" | "64" | "128" | "size"))
}

macro_rules! product {
    ($T:ident, |$x:ident| $magnitude:expr) => {
        impl<F> Product<F> for $T
        where
            $T: Mul<F, Output = $T>,
        {
            #[inline]
            fn product<I: Iterator<Item = F>>(mut factors: I) -> $T {
                fn len($x: &$T) -> usize {
                    if let Large(limbs) = &$magnitude.0 { limbs.len() } else { 0 }
                }
                fn times(a: $T, b: $T) -> $T {
                    a * b
                }

                let mut running = $T::ONE;
                if let (_, Some(..FEW)) = factors.size_hint() {
                    // Without optimisation, this is faster than `fold`.
                    for factor in factors {
                        running = running * factor;
                    }
                    return running;
                }
                while len(&running) < LEAF_LIMBS {
                    let Some(factor) = factors.next() else { return running };
                    running = running * factor;
                }
                if !regroups::<$T, F>() {
                    return factors.fold(running, Mul::mul);
                }
                // Each is more than twice as long as the next.
                let mut partials: Vec<$T> = Vec::new();
                let last = factors.fold(running, |mut running, factor| {
                    if len(&running) >= LEAF_LIMBS {
                        while partials.last().is_some_and(|last| len(last) <= 2 * len(&running)) {
                            running = partials.pop().into_iter().fold(running, times);
                        }
                        partials.push(core::mem::replace(&mut running, $T::ONE));
                    }
                    running * factor
                });
                partials.into_iter().rfold(last, times)
            }
        }
    };
}

product!(BigUint, |x| x);
product!(BigInt, |x| x.magnitude);
