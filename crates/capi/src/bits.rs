//! Counting and finding bits.

use crate::call::Call;
use crate::operands::{are_sound, checked};
use limbwise::Limb;
use std::ffi::c_int;

/// The bits that are set in `f(a[i], b[i])`.
///
/// # Safety
/// The limbs exist and are initialised.
#[inline(always)]
unsafe fn count(
    ap: *const Limb,
    bp: *const Limb,
    n: isize,
    call: &Call,
    f: impl Fn(Limb, Limb) -> Limb,
) -> u64 {
    #[inline(always)]
    unsafe fn sum(ap: *const Limb, bp: *const Limb, n: usize, f: impl Fn(Limb, Limb) -> Limb) -> u64 {
        // SAFETY: the caller vouches for the limbs.
        (0..n).map(|i| u64::from(unsafe { f(*ap.add(i), *bp.add(i)) }.count_ones())).sum()
    }
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "popcnt")]
    unsafe fn with_popcnt(ap: *const Limb, bp: *const Limb, n: usize, f: impl Fn(Limb, Limb) -> Limb) -> u64 {
        // SAFETY: the contract is the same.
        unsafe { sum(ap, bp, n, f) }
    }
    /// The compiler counts by a table of nibbles.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,popcnt")]
    unsafe fn with_avx2(ap: *const Limb, bp: *const Limb, n: usize, f: impl Fn(Limb, Limb) -> Limb) -> u64 {
        // SAFETY: the contract is the same.
        unsafe { sum(ap, bp, n, f) }
    }
    #[inline(never)]
    unsafe fn general(
        ap: *const Limb,
        bp: *const Limb,
        n: isize,
        call: &Call,
        f: impl Fn(Limb, Limb) -> Limb,
    ) -> u64 {
        #[cfg(target_arch = "x86_64")]
        crate::cpu::detect();
        let [a, _] = checked(call, [("ap", ap), ("bp", bp)], n);
        // SAFETY: the contract is the same.
        unsafe { sum(ap, bp, a.len(), f) }
    }
    // SAFETY: the caller vouches for the limbs, and the CPU is tested.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        if are_sound([ap, bp]) && crate::cpu::has(crate::cpu::POPCNT) {
            match n {
                0..=FEW_LIMBS => return few(ap, bp, n as usize, f),
                _ if crate::raw::region::LENGTHS.contains(&n) && crate::cpu::has(crate::cpu::AVX2) => {
                    return with_avx2(ap, bp, n as usize, f);
                }
                _ if crate::raw::region::LENGTHS.contains(&n) => return with_popcnt(ap, bp, n as usize, f),
                _ => {}
            }
        }
        general(ap, bp, n, call, f)
    }
}

#[cfg(target_arch = "x86_64")]
const FEW_LIMBS: isize = 30;

/// [`count`] of up to [`FEW_LIMBS`] by `popcnt`, which only assembly can inline into a function without the feature.
///
/// # Safety
/// The CPU has it, and the limbs exist and are initialised.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn few(ap: *const Limb, bp: *const Limb, n: usize, f: impl Fn(Limb, Limb) -> Limb) -> u64 {
    // SAFETY: each index is below the length, and the instruction touches one register and the flags.
    let bits = |i: usize| unsafe {
        let mut limb = f(*ap.add(i), *bp.add(i));
        std::arch::asm!("popcnt {0}, {0}", inout(reg) limb, options(pure, nomem, nostack));
        limb
    };
    let mut sum = if n % 2 == 1 { bits(n - 1) } else { 0 };
    // In a straight line, so that only the branch out of it is taken.
    for pair in 0..FEW_LIMBS as usize / 2 {
        if n < 2 * pair + 2 {
            break;
        }
        sum += bits(2 * pair) + bits(2 * pair + 1);
    }
    sum
}

/// The number of bits that are set in {ap, n}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_popcount(ap: *const Limb, n: isize) -> u64 {
    // SAFETY: C vouches for the limbs.
    unsafe { count(ap, ap, n, &Call("limbwise_popcount"), |a, _| a) }
}

/// The number of bits in which {ap, n} and {bp, n} differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_hamdist(ap: *const Limb, bp: *const Limb, n: isize) -> u64 {
    // SAFETY: C vouches for the limbs.
    unsafe { count(ap, bp, n, &Call("limbwise_hamdist"), |a, b| a ^ b) }
}

/// The first bit from `bit` on that differs from those of `skipped`.
///
/// # Safety
/// There is one, and the limbs up to it are initialised. No later limb is read.
#[inline(always)]
unsafe fn scan(ap: *const Limb, bit: u64, call: &Call, skipped: Limb) -> u64 {
    #[cold]
    #[inline(never)]
    extern "C" fn reject(ap: *const Limb, call: &Call) -> u64 {
        call.region("ap", ap, 0).len() as u64
    }
    if ap.is_null() || !ap.is_aligned() {
        return reject(ap, call);
    }
    let mut at = (bit / 64) as usize;
    // SAFETY: the caller vouches for the limbs, and this stops at the first that has such a bit.
    unsafe {
        let first = (*ap.add(at) ^ skipped) >> (bit % 64);
        if first != 0 {
            return bit + u64::from(first.trailing_zeros());
        }
        loop {
            for _ in 0..4 {
                at += 1;
                if *ap.add(at) != skipped {
                    return 64 * at as u64 + u64::from((*ap.add(at) ^ skipped).trailing_zeros());
                }
            }
        }
    }
}

/// The index of the first clear bit at ap, from the index `bit` on. There must be one, which cannot be checked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_scan0(ap: *const Limb, bit: u64) -> u64 {
    // SAFETY: C vouches for the limbs.
    unsafe { scan(ap, bit, &Call("limbwise_scan0"), Limb::MAX) }
}

/// The same for a set bit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_scan1(ap: *const Limb, bit: u64) -> u64 {
    // SAFETY: C vouches for the limbs.
    unsafe { scan(ap, bit, &Call("limbwise_scan1"), 0) }
}

/// 1 if {ap, n} is zero, and 0 if not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_zero_p(ap: *const Limb, n: isize) -> c_int {
    #[inline(never)]
    unsafe extern "C" fn general(ap: *const Limb, n: isize) -> c_int {
        // SAFETY: the caller vouches for the limbs, and none is written.
        let mut fours = unsafe { Call("limbwise_zero_p").region("ap", ap, n).input() }.rchunks_exact(4);
        (fours.all(|four| four[0] | four[1] | four[2] | four[3] == 0)
            && fours.remainder().iter().all(|&limb| limb == 0))
        .into()
    }
    // SAFETY: C vouches for the limbs, and each index is below their count.
    unsafe {
        let ends = |i: isize| *ap.offset(i) | *ap.offset(n - 1 - i);
        match n {
            _ if !are_sound([ap]) => general(ap, n),
            1..=4 => (ends(0) | ends(n / 2) == 0).into(),
            5..=8 => (ends(0) | ends(1) | ends(2) | ends(3) == 0).into(),
            _ => general(ap, n),
        }
    }
}
