//! The lanes in plain Rust, with digits of any width. Narrow digits make the rare paths common.
//!
//! Nothing here is inlined, because the unrolled algorithms would then take half a minute to compile.

#![forbid(unsafe_code)]

use super::simd::{LANES, PAGE_LIMBS, Simd, Task, is_within_pages};
use crate::{Limb, word::wide};
use core::array::from_fn;

type Vector = [Limb; LANES];

#[derive(Clone, Copy)]
pub struct Plain<const BITS: usize>;

impl<const BITS: usize> Plain<BITS> {
    #[inline(never)]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        task.run(self)
    }

    #[inline(never)]
    fn add_product(sum: Vector, a: Vector, b: Vector, shift: usize) -> Vector {
        let digit = |i: usize| (wide(a[i] & Self::MASK, b[i] & Self::MASK) >> shift) as Limb & Self::MASK;
        from_fn(|i| sum[i].wrapping_add(digit(i)))
    }
}

fn mask(test: impl Fn(usize) -> bool) -> u8 {
    (0..LANES).fold(0, |mask, i| mask | u8::from(test(i)) << i)
}

/// The indices of `slice[start..start + 8]`. Panics if that would be one access, and touch a page that holds none of `slice`.
fn indices(slice: &[Limb], start: i64) -> [usize; LANES] {
    let page = |index: i64| {
        ((slice.as_ptr().addr() / size_of::<Limb>()) as i64 + index).div_euclid(PAGE_LIMBS as i64)
    };
    let is_near = page(0) <= page(start) && page(start + LANES as i64 - 1) <= page(slice.len() as i64 - 1);
    assert!(
        !slice.is_empty() && is_within_pages(slice, start) == is_near,
        "a vector touches a page outside its slice"
    );
    from_fn(|lane| usize::try_from(start + lane as i64).unwrap_or(usize::MAX))
}

/// Methods that compute each lane from the same lane of two vectors.
macro_rules! lanewise {
    ($(fn $name:ident = $operation:expr;)+) => {$(
        #[inline(never)]
        fn $name(self, a: Vector, b: Vector) -> Vector {
            from_fn(|i| $operation(a[i], b[i]))
        }
    )+};
}

impl<const BITS: usize> Simd for Plain<BITS> {
    const BITS: usize = BITS;
    type Vector = Vector;

    lanewise! {
        fn add = Limb::wrapping_add;
        fn sub = Limb::wrapping_sub;
        fn and = core::ops::BitAnd::bitand;
        fn or = core::ops::BitOr::bitor;
        fn xor = core::ops::BitXor::bitxor;
        fn shl = |a: Limb, count| if count < 64 { a << count } else { 0 };
        fn shr = |a: Limb, count| if count < 64 { a >> count } else { 0 };
    }

    #[inline(never)]
    fn splat(self, x: Limb) -> Vector {
        [x; LANES]
    }

    fn constant(self, lanes: Vector) -> Vector {
        lanes
    }

    #[inline(never)]
    fn slide<const FROM: usize>(self, low: Vector, high: Vector) -> Vector {
        from_fn(|i| if i + FROM < LANES { low[i + FROM] } else { high[i + FROM - LANES] })
    }

    #[inline(never)]
    fn load(self, from: &[Limb]) -> Vector {
        from_fn(|i| from[i])
    }

    #[inline(never)]
    fn store(self, to: &mut [Limb], v: Vector) {
        to[..LANES].copy_from_slice(&v);
    }

    #[inline(never)]
    fn load_padded(self, from: &[Limb], start: i64) -> Vector {
        indices(from, start).map(|i| from.get(i).copied().unwrap_or(0))
    }

    #[inline(never)]
    fn store_clipped(self, to: &mut [Limb], start: i64, v: Vector) {
        for (i, lane) in indices(to, start).into_iter().zip(v) {
            if let Some(limb) = to.get_mut(i) {
                *limb = lane;
            }
        }
    }

    #[inline(never)]
    fn add_where(self, mask: u8, a: Vector, b: Vector) -> Vector {
        from_fn(|i| if mask >> i & 1 == 1 { a[i].wrapping_add(b[i]) } else { a[i] })
    }

    #[inline(never)]
    fn above(self, a: Vector, b: Vector) -> u8 {
        mask(|i| a[i] > b[i])
    }

    #[inline(never)]
    fn equal(self, a: Vector, b: Vector) -> u8 {
        mask(|i| a[i] == b[i])
    }

    #[inline(never)]
    fn pick(self, a: Vector, indices: Vector) -> Vector {
        indices.map(|i| a[i as usize % LANES])
    }

    #[inline(never)]
    fn pick_from_two(self, low: Vector, high: Vector, indices: Vector) -> Vector {
        indices.map(|i| if i as usize & LANES == 0 { low } else { high }[i as usize % LANES])
    }

    fn add_low_product(self, sum: Vector, a: Vector, b: Vector) -> Vector {
        Self::add_product(sum, a, b, 0)
    }

    fn add_high_product(self, sum: Vector, a: Vector, b: Vector) -> Vector {
        Self::add_product(sum, a, b, BITS)
    }
}
