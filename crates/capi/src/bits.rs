//! Counting and finding bits.

use crate::call::Call;
use crate::operands::{are_sound, checked};
#[cfg(target_arch = "x86_64")]
use crate::raw::cpu;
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
    /// Half of the limbs go through a table of nibbles, and half keep the scalar units busy meanwhile.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,popcnt")]
    unsafe fn with_avx2(ap: *const Limb, bp: *const Limb, n: usize, f: impl Fn(Limb, Limb) -> Limb) -> u64 {
        use std::{arch::x86_64::*, array, mem::transmute};
        // SAFETY: each index is below the length, the CPU has the features, and a vector is any four limbs.
        unsafe {
            let table =
                _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
            let low_nibbles = |x| _mm256_shuffle_epi8(table, _mm256_and_si256(x, _mm256_set1_epi8(15)));
            let (mut sums, mut sum, whole) = (_mm256_setzero_si256(), 0, n - n % 8);
            for at in (0..whole).step_by(8) {
                let x =
                    transmute::<[Limb; 4], __m256i>(array::from_fn(|i| f(*ap.add(at + i), *bp.add(at + i))));
                let bytes = _mm256_add_epi8(low_nibbles(x), low_nibbles(_mm256_srli_epi16(x, 4)));
                sums = _mm256_add_epi64(sums, _mm256_sad_epu8(bytes, _mm256_setzero_si256()));
                sum += few(ap.add(at + 4), bp.add(at + 4), 4, &f);
            }
            if whole < n {
                sum += few(ap.add(whole), bp.add(whole), n % 8, &f);
            }
            transmute::<__m256i, [u64; 4]>(sums).iter().sum::<u64>() + sum
        }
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
        cpu::detect();
        let [a, _] = checked(call, [("ap", ap), ("bp", bp)], n);
        // SAFETY: the contract is the same.
        unsafe { sum(ap, bp, a.len(), f) }
    }
    // SAFETY: the caller vouches for the limbs, and the CPU is tested.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        if are_sound([ap, bp]) && cpu::has(cpu::POPCNT) {
            match n {
                0..=FEW_LIMBS => return few(ap, bp, n as usize, f),
                _ if crate::raw::region::LENGTHS.contains(&n) && cpu::has(cpu::AVX2) => {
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

/// The bits that are set in `n` >= 1 limbs, eight at a time. The oldest compiler that we support has no such intrinsics.
///
/// # Safety
/// The CPU has BMI2, AVX-512 F, VL and BW and `vpopcntq`, and the limbs exist and are initialised.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn on_vectors(ap: *const Limb, n: usize) -> u64 {
    let sum;
    // SAFETY: a masked load reads only the limbs that are left. Registers from 16 up need no `vzeroupper`.
    unsafe {
        std::arch::asm!(
            "cmp {n}, 8",
            "ja 3f",
            // Each count fits a byte.
            "bzhi {sum:e}, {sum:e}, {n:e}",
            "kmovw k1, {sum:e}",
            "vpopcntq zmm16 {{k1}}{{z}}, [{ap}]",
            "vpmovqb xmm16, zmm16",
            "vpxorq xmm17, xmm17, xmm17",
            "vpsadbw xmm16, xmm16, xmm17",
            "jmp 4f",
            "3:",
            "vpxorq xmm16, xmm16, xmm16",
            "2:",
            "vpopcntq zmm17, [{ap}]",
            "vpaddq zmm16, zmm16, zmm17",
            "add {ap}, 64",
            "sub {n}, 8",
            "cmp {n}, 8",
            "ja 2b",
            "bzhi {sum:e}, {sum:e}, {n:e}",
            "kmovw k1, {sum:e}",
            "vpopcntq zmm17 {{k1}}{{z}}, [{ap}]",
            "vpaddq zmm16, zmm16, zmm17",
            "vextracti64x4 ymm17, zmm16, 1",
            "vpaddq ymm16, ymm16, ymm17",
            "vextracti32x4 xmm17, ymm16, 1",
            "vpaddq xmm16, xmm16, xmm17",
            "vpunpckhqdq xmm17, xmm16, xmm16",
            "vpaddq xmm16, xmm16, xmm17",
            "4:",
            "vmovq {sum}, xmm16",
            ap = inout(reg) ap.expose_provenance() as u64 => _, n = inout(reg) n as u64 => _,
            sum = inout(reg) 255u64 => sum,
            out("k1") _, out("zmm16") _, out("zmm17") _, options(pure, readonly, nostack),
        );
    }
    sum
}

/// The number of bits that are set in {ap, n}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_popcount(ap: *const Limb, n: isize) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if cpu::has(cpu::VECTOR_POPCNT) && are_sound([ap]) && (1..=isize::MAX / 8).contains(&n) {
        // SAFETY: C vouches for the limbs, and the CPU is tested.
        return unsafe { on_vectors(ap, n as usize) };
    }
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
