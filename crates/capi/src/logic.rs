//! Logic on each limb, negation and copies. The operands may overlap in any way.
//!
//! A short call takes a few cycles. It reads all its limbs before it writes any, and so needs no test of overlaps.

use crate::call::Call;
use crate::operands::{are_apart, are_sound, checked};
use crate::raw::aside;
#[cfg(target_arch = "x86_64")]
use crate::raw::cpu;
use limbwise::Limb;
use std::ops::RangeInclusive;

/// What becomes of a limb of each input.
trait Logic: Fn(Limb, Limb) -> Limb + Copy {}
impl<F: Fn(Limb, Limb) -> Limb + Copy> Logic for F {}

/// The pointers of a call. Each addresses as many limbs as a method is told, and those of the inputs are initialised.
#[derive(Clone, Copy)]
struct Operands(*mut Limb, *const Limb, *const Limb);

impl Operands {
    /// The `N` results from `at`.
    #[inline(always)]
    unsafe fn block<const N: usize>(self, at: usize, f: impl Logic) -> [Limb; N] {
        // SAFETY: the caller vouches for the limbs.
        let (a, b) = unsafe { (*self.1.add(at).cast::<[Limb; N]>(), *self.2.add(at).cast::<[Limb; N]>()) };
        // `array::from_fn` is not inlined into a branch that is set aside.
        let mut block = [0; N];
        for i in 0..N {
            block[i] = f(a[i], b[i]);
        }
        block
    }

    /// For `N <= n <= 2 N`: a block at each end, which may overlap.
    #[inline(always)]
    unsafe fn ends<const N: usize>(self, n: usize, f: impl Logic) {
        // SAFETY: the caller vouches for the limbs, and both blocks lie within them.
        unsafe {
            let (low, high) = (self.block::<N>(0, f), self.block::<N>(n - N, f));
            self.0.cast::<[Limb; N]>().write(low);
            self.0.add(n - N).cast::<[Limb; N]>().write(high);
        }
    }

    /// For `n > 2 N`, and an output that does not start inside an input, above its start. The blocks between the ends are
    /// aligned, so that no store crosses a cache line. The ends overlap them, so they are read first and written last.
    #[inline(always)]
    unsafe fn upwards<const N: usize>(self, n: usize, f: impl Logic) {
        // SAFETY: the caller vouches for the limbs, and each block lies within them.
        unsafe {
            let (low, high) = (self.block::<4>(0, f), self.block::<N>(n - N, f));
            let mut at = 4 - self.0.addr() / 8 % 4;
            while at < n - N {
                self.0.add(at).cast::<[Limb; N]>().write(self.block(at, f));
                at += N;
            }
            self.0.cast::<[Limb; 4]>().write(low);
            self.0.add(n - N).cast::<[Limb; N]>().write(high);
        }
    }
}

/// {rp, n} = `f` of {ap, n} and {bp, n}, limb by limb.
///
/// # Safety
/// The limbs exist, those of the inputs are initialised, and those of the output are writable.
#[inline(always)]
unsafe fn each_limb(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize, call: &Call, f: impl Logic) {
    // SAFETY: the caller vouches for the limbs, and each arm has the lengths that its method takes.
    unsafe {
        let (operands, len) = (Operands(rp, ap, bp), n as usize);
        if !are_sound([rp, ap, bp]) {
            return unusual(rp, ap, bp, n, call, f);
        }
        if len > 16 {
            aside();
            return longer(rp, ap, bp, n, call, f);
        }
        if len > 4 {
            aside();
            return if len <= 8 { operands.ends::<4>(len, f) } else { operands.ends::<8>(len, f) };
        }
        if len < 2 {
            aside();
            if len == 1 {
                operands.ends::<1>(1, f);
            }
            return;
        }
        operands.ends::<2>(len, f)
    }
}

/// The same for sound pointers, and any length but 0 to 16.
#[inline(always)]
unsafe fn longer(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize, call: &Call, f: impl Logic) {
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    unsafe fn with_avx2(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: usize, f: impl Logic) {
        // SAFETY: the caller vouches for the limbs, of which there are more than 16.
        unsafe {
            if n <= 32 {
                Operands(rp, ap, bp).ends::<16>(n, f)
            } else {
                Operands(rp, ap, bp).upwards::<8>(n, f)
            }
        }
    }
    #[inline(never)]
    unsafe fn baseline(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: usize, f: impl Logic) {
        #[cfg(target_arch = "x86_64")]
        cpu::detect();
        // SAFETY: the caller vouches for the limbs, of which there are more than 16.
        unsafe { Operands(rp, ap, bp).upwards::<8>(n, f) }
    }
    let starts_inside = |input: *const Limb| rp.addr().wrapping_sub(input.addr() + 1) < 8 * n as usize - 1;
    // SAFETY: the caller vouches for the limbs. The overlaps are tested, and so is the CPU.
    unsafe {
        if !(1..=isize::MAX / 8).contains(&n) || starts_inside(ap) || starts_inside(bp) {
            return unusual(rp, ap, bp, n, call, f);
        }
        #[cfg(target_arch = "x86_64")]
        if cpu::has(cpu::AVX2) {
            return with_avx2(rp, ap, bp, n as usize, f);
        }
        baseline(rp, ap, bp, n as usize, f);
    }
}

/// The same for any arguments: it reports bad ones, and otherwise goes through a temporary.
#[cold]
#[inline(never)]
unsafe fn unusual(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize, call: &Call, f: impl Logic) {
    let [a, b, r] = checked(call, [("ap", ap), ("bp", bp), ("rp", rp)], n);
    // SAFETY: the caller vouches for the limbs, and the inputs' slices end before r is written.
    call.with_temporary(r.len(), |limbs| unsafe {
        limbs.iter_mut().zip(a.input()).zip(b.input()).for_each(|((limb, &a), &b)| *limb = f(a, b));
        r.store(limbs);
    })
}

/// {rp, n} = {ap, n} & {bp, n}. The operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_and_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { each_limb(rp, ap, bp, n, &Call("limbwise_and_n"), |a, b| a & b) }
}

/// {rp, n} = {ap, n} & ~{bp, n}. The operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_andn_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { each_limb(rp, ap, bp, n, &Call("limbwise_andn_n"), |a, b| a & !b) }
}

/// {rp, n} = ~({ap, n} & {bp, n}). The operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_nand_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { each_limb(rp, ap, bp, n, &Call("limbwise_nand_n"), |a, b| !(a & b)) }
}

/// {rp, n} = {ap, n} | {bp, n}. The operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_ior_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { each_limb(rp, ap, bp, n, &Call("limbwise_ior_n"), |a, b| a | b) }
}

/// {rp, n} = {ap, n} | ~{bp, n}. The operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_iorn_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { each_limb(rp, ap, bp, n, &Call("limbwise_iorn_n"), |a, b| a | !b) }
}

/// {rp, n} = ~({ap, n} | {bp, n}). The operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_nior_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { each_limb(rp, ap, bp, n, &Call("limbwise_nior_n"), |a, b| !(a | b)) }
}

/// {rp, n} = {ap, n} ^ {bp, n}. The operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_xor_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { each_limb(rp, ap, bp, n, &Call("limbwise_xor_n"), |a, b| a ^ b) }
}

/// {rp, n} = ~({ap, n} ^ {bp, n}). The operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_xnor_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { each_limb(rp, ap, bp, n, &Call("limbwise_xnor_n"), |a, b| !(a ^ b)) }
}

/// {rp, n} = ~{ap, n}. The operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_com(rp: *mut Limb, ap: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { each_limb(rp, ap, ap, n, &Call("limbwise_com"), |a, _| !a) }
}

/// {rp, n} = -{ap, n} mod B^n. Returns the borrow, which is 1 unless a is zero. rp may equal ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_neg(rp: *mut Limb, ap: *const Limb, n: isize) -> Limb {
    const CALL: &Call = &Call("limbwise_neg");
    #[inline(never)]
    unsafe extern "C" fn general(rp: *mut Limb, ap: *const Limb, n: isize) -> Limb {
        let a = CALL.region("ap", ap, n);
        CALL.region("rp", rp, n).at_or_apart_from(a);
        for i in 0..n {
            // SAFETY: the caller vouches for the limbs, and each is read before it is written.
            unsafe {
                let limb = *ap.offset(i);
                if limb != 0 {
                    limbwise_com(rp.offset(i), ap.offset(i), n - i);
                    rp.offset(i).write(limb.wrapping_neg());
                    return 1;
                }
                rp.offset(i).write(0);
            }
        }
        0
    }
    #[inline(never)]
    unsafe extern "C" fn long(rp: *mut Limb, ap: *const Limb, n: isize) -> Limb {
        // SAFETY: the contract is the same.
        unsafe { without_borrows(rp, ap, n, 17..=isize::MAX / 8).unwrap_or_else(|| general(rp, ap, n)) }
    }
    /// The usual call, of one of these lengths: only the lowest limb differs from the complement's.
    #[inline(always)]
    unsafe fn without_borrows(
        rp: *mut Limb,
        ap: *const Limb,
        n: isize,
        lengths: RangeInclusive<isize>,
    ) -> Option<Limb> {
        let is_apart = || (rp.addr() == ap.addr()) | are_apart((rp, n), (ap, n));
        // SAFETY: the caller vouches for the limbs, and the first is read before any is written.
        unsafe {
            if !(lengths.contains(&n) && are_sound([rp, ap]) && is_apart() && *ap != 0) {
                aside();
                return None;
            }
            let low = *ap;
            if n > 1 {
                each_limb(rp, ap, ap, n, CALL, |a, _| !a);
            }
            rp.write(low.wrapping_neg());
        }
        Some(1)
    }
    // SAFETY: C vouches for the limbs.
    unsafe { without_borrows(rp, ap, n, 1..=16).unwrap_or_else(|| long(rp, ap, n)) }
}

/// A copy. `memmove` serves the long ones.
///
/// # Safety
/// As for [`each_limb`].
#[inline(always)]
pub unsafe fn copy(rp: *mut Limb, ap: *const Limb, n: isize, call: &Call) {
    #[inline(never)]
    unsafe fn long(rp: *mut Limb, ap: *const Limb, n: isize, call: &Call) {
        let a = call.region("ap", ap, n);
        // SAFETY: the caller vouches for the limbs.
        unsafe { call.region("rp", rp, n).moved_from(a) };
    }
    // SAFETY: the contract is the same.
    unsafe {
        if (1..=16).contains(&n) { each_limb(rp, ap, ap, n, call, |a, _| a) } else { long(rp, ap, n, call) }
    }
}

/// {rp, n} = {ap, n}. The operands may overlap in any way, where GMP's needs rp <= ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_copyi(rp: *mut Limb, ap: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { copy(rp, ap, n, &Call("limbwise_copyi")) }
}

/// The same, where GMP's needs rp >= ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_copyd(rp: *mut Limb, ap: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { copy(rp, ap, n, &Call("limbwise_copyd")) }
}

/// {rp, n} = 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_zero(rp: *mut Limb, n: isize) {
    // SAFETY: C vouches for the limbs, and a short call has as many zeros to read.
    unsafe {
        if (1..=16).contains(&n) {
            let zeros = const { &[0; 16] }.as_ptr();
            return each_limb(rp, zeros, zeros, n, &Call("limbwise_zero"), |_, _| 0);
        }
        rp.write_bytes(0, Call("limbwise_zero").region("rp", rp, n).len());
    }
}
