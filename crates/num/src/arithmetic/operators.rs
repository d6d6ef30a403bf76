//! Every owned, borrowed and primitive form of the binary operators, from one [`Operation`] each.

use super::{
    division::{Quotient, Remainder, divide_by_zero},
    logic::{And, Or, Xor},
    product::Times,
    sum::{Difference, Plus},
};
use crate::{
    BigInt, BigUint,
    unsigned::{
        Storage::{Large, Small},
        compare,
    },
};
use core::{cmp::Ordering, iter::Sum, ops::*};
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Zero};

/// A binary operation on `T`. Only `small` is inlined into the caller. The others are for operands on which it gives
/// `None`, and differ in whose buffer they may reuse.
pub trait Operation<T> {
    /// The result, where registers suffice for it.
    fn small(a: &T, b: &T) -> Option<T>;

    /// The result, in a new buffer.
    fn fresh(a: &T, b: &T) -> T;

    /// Replaces `a` by the result.
    #[inline]
    fn onto_left(a: &mut T, b: &T) {
        *a = Self::fresh(a, b);
    }

    /// Replaces `b` by the result.
    #[inline]
    fn onto_right(a: &T, b: &mut T) {
        *b = Self::fresh(a, b);
    }

    /// Given both buffers, whether `b`'s serves better.
    #[inline]
    fn prefers_right(_a: &T, _b: &T) -> bool {
        false
    }
}

/// One `impl`, whose method tries `$small` and otherwise evaluates `$rest`.
macro_rules! form {
    ($Trait:ident $method:ident, $T:ty, |$a:ident: $A:ty, $b:ident: $B:ty| $small:expr, $rest:expr) => {
        impl $Trait<$B> for $A {
            type Output = $T;

            #[cfg_attr(optimised, inline(always))]
            #[cfg_attr(not(optimised), inline)]
            #[allow(unused_mut)]
            fn $method(self, mut $b: $B) -> $T {
                let mut $a = self;
                match $small {
                    Some(result) => result,
                    None => $rest,
                }
            }
        }
    };
}

/// `$x` after `$change`. That works on a copy, so that small operands, which never come here, can stay in registers.
macro_rules! onto {
    ($x:ident, $change:expr) => {{
        #[cfg(optimised)]
        let mut $x = $x.moved();
        $change;
        #[cfg(optimised)]
        let $x = $x.moved();
        $x
    }};
}

/// The forms with a `$T` on both sides.
macro_rules! big_forms {
    ($T:ty: $Op:ty, $Trait:ident $method:ident, $Assign:ident $assign:ident) => {
        form!($Trait $method, $T, |a: &$T, b: &$T| <$Op>::small(a, b), <$Op>::fresh(a, b));
        form!($Trait $method, $T, |a: $T, b: &$T| <$Op>::small(&a, b), onto!(a, <$Op>::onto_left(&mut a, b)));
        form!($Trait $method, $T, |a: &$T, b: $T| <$Op>::small(a, &b), onto!(b, <$Op>::onto_right(a, &mut b)));
        form!($Trait $method, $T, |a: $T, b: $T| <$Op>::small(&a, &b), if <$Op>::prefers_right(&a, &b) {
            <$Op>::onto_right(&a, &mut b);
            b
        } else {
            <$Op>::onto_left(&mut a, &b);
            a
        });

        impl $Assign<&$T> for $T {
            #[inline]
            fn $assign(&mut self, b: &$T) {
                match <$Op>::small(self, b) {
                    Some(result) => *self = result,
                    None => <$Op>::onto_left(self, b),
                }
            }
        }

        impl $Assign<$T> for $T {
            #[inline]
            fn $assign(&mut self, b: $T) {
                self.$assign(&b);
            }
        }
    };
}

/// One `impl` in terms of another.
macro_rules! forward {
    ($Trait:ident $method:ident, $T:ty, |$a:ident: $A:ty, $b:ident: $B:ty| $left:expr, $right:expr) => {
        impl $Trait<$B> for $A {
            type Output = $T;

            #[inline]
            fn $method(self, $b: $B) -> $T {
                let $a = self;
                $Trait::$method($left, $right)
            }
        }
    };
}

/// The forms with a primitive on one side. Every primitive is small, so converting it costs nothing.
macro_rules! primitive_forms {
    ($T:ty, [$($P:ty)*]: $Trait:ident $method:ident, $Assign:ident $assign:ident) => {$(
        forward!($Trait $method, $T, |a: $T, b: $P| a, &<$T>::from(b));
        forward!($Trait $method, $T, |a: &$T, b: $P| a, &<$T>::from(b));
        forward!($Trait $method, $T, |a: $P, b: $T| &<$T>::from(a), b);
        forward!($Trait $method, $T, |a: $P, b: &$T| &<$T>::from(a), b);
        forward!($Trait $method, $T, |a: $T, b: &$P| a, &<$T>::from(*b));
        forward!($Trait $method, $T, |a: &$T, b: &$P| a, &<$T>::from(*b));
        forward!($Trait $method, $T, |a: &$P, b: $T| &<$T>::from(*a), b);
        forward!($Trait $method, $T, |a: &$P, b: &$T| &<$T>::from(*a), b);

        impl $Assign<$P> for $T {
            #[inline]
            fn $assign(&mut self, b: $P) {
                self.$assign(&<$T>::from(b));
            }
        }
    )*};
}

macro_rules! logical {
    ($Op:ty, $($names:tt)*) => {
        big_forms!(BigUint: $Op, $($names)*);
        big_forms!(BigInt: $Op, $($names)*);
    };
}

macro_rules! arithmetical {
    ($Op:ty, $($names:tt)*) => {
        logical!($Op, $($names)*);
        primitive_forms!(BigUint, [u8 u16 u32 u64 u128 usize]: $($names)*);
        primitive_forms!(BigInt, [u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize]: $($names)*);
    };
}

arithmetical!(Plus, Add add, AddAssign add_assign);
arithmetical!(Difference, Sub sub, SubAssign sub_assign);
arithmetical!(Times, Mul mul, MulAssign mul_assign);
arithmetical!(Quotient, Div div, DivAssign div_assign);
arithmetical!(Remainder, Rem rem, RemAssign rem_assign);
logical!(And, BitAnd bitand, BitAndAssign bitand_assign);
logical!(Or, BitOr bitor, BitOrAssign bitor_assign);
logical!(Xor, BitXor bitxor, BitXorAssign bitxor_assign);

/// `primitive %= BigUint`. As in num-bigint, a divisor that the primitive's type cannot hold changes nothing.
macro_rules! reduce_primitive {
    ($($P:ty)*) => {$(
        impl RemAssign<&BigUint> for $P {
            #[inline]
            fn rem_assign(&mut self, divisor: &BigUint) {
                match <$P>::try_from(divisor) {
                    Ok(0) => divide_by_zero(),
                    Ok(divisor) => *self %= divisor,
                    Err(_) => {}
                }
            }
        }

        impl RemAssign<BigUint> for $P {
            #[inline]
            fn rem_assign(&mut self, divisor: BigUint) {
                *self %= &divisor;
            }
        }
    )*};
}

reduce_primitive!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! folds_and_checks {
    ($($T:ident)*) => {$(
        impl<T> Sum<T> for $T
        where
            $T: Add<T, Output = $T>,
        {
            fn sum<I: Iterator<Item = T>>(terms: I) -> $T {
                terms.fold($T::ZERO, Add::add)
            }
        }

        impl CheckedAdd for $T {
            #[inline]
            fn checked_add(&self, other: &$T) -> Option<$T> {
                Some(self + other)
            }
        }

        impl CheckedMul for $T {
            #[inline]
            fn checked_mul(&self, other: &$T) -> Option<$T> {
                Some(self * other)
            }
        }

        impl CheckedDiv for $T {
            #[inline]
            fn checked_div(&self, other: &$T) -> Option<$T> {
                (!other.is_zero()).then(|| self / other)
            }
        }
    )*};
}

folds_and_checks!(BigUint BigInt);

impl CheckedSub for BigUint {
    #[inline]
    fn checked_sub(&self, other: &BigUint) -> Option<BigUint> {
        let order = match (&self.0, &other.0) {
            (Small(_), _) => return Difference::small(self, other),
            (Large(a), Large(b)) => compare(a, b),
            (Large(_), Small(_)) => Ordering::Greater,
        };
        match order {
            Ordering::Less => None,
            Ordering::Equal => Some(BigUint::ZERO),
            Ordering::Greater => Some(Difference::fresh(self, other)),
        }
    }
}

impl CheckedSub for BigInt {
    #[inline]
    fn checked_sub(&self, other: &BigInt) -> Option<BigInt> {
        Some(self - other)
    }
}

impl BigInt {
    /// `self + other`, which is never `None`.
    #[inline]
    pub fn checked_add(&self, other: &BigInt) -> Option<BigInt> {
        CheckedAdd::checked_add(self, other)
    }

    /// `self - other`, which is never `None`.
    #[inline]
    pub fn checked_sub(&self, other: &BigInt) -> Option<BigInt> {
        CheckedSub::checked_sub(self, other)
    }

    /// `self * other`, which is never `None`.
    #[inline]
    pub fn checked_mul(&self, other: &BigInt) -> Option<BigInt> {
        CheckedMul::checked_mul(self, other)
    }

    /// `self / other`, or `None` if `other` is zero.
    #[inline]
    pub fn checked_div(&self, other: &BigInt) -> Option<BigInt> {
        CheckedDiv::checked_div(self, other)
    }
}
