//! Strips whose products are shared between the scalar multiplier and NEON, for cores on which the former is slow.
//!
//! Neoverse N1 takes six cycles for a product of limbs. Meanwhile its vector unit can form another from 32-bit halves, so a
//! row takes half the time. Windows and rows are those of `asm/aarch64/product/strips.S`, and B = 2^64.

use crate::{
    Limb,
    backend::Native,
    lanes::simd::for_each_lane,
    word::{add_carry, split, wide},
};
use core::{arch::aarch64::*, ops::Range};

/// The fewest columns of a row that gains, and the most that fit the registers.
pub const NARROWEST: usize = 3;
pub const WIDEST: usize = 8;

/// `$function::<W>` for each width W from 1, or from [`NARROWEST`].
macro_rules! by_width {
    (from 1: $function:ident) => {
        by_width!($function, 1 2 3 4 5 6 7 8)
    };
    (from NARROWEST: $function:ident) => {
        by_width!($function, 3 4 5 6 7 8)
    };
    ($function:ident, $($width:literal)+) => {
        const { &[$($function::<$width> as _),+] }
    };
}
pub(crate) use by_width;

/// Proof that NEON may be used, on a core where these strips are the fastest.
#[derive(Clone, Copy)]
pub struct Shared(());

/// The products of a limb by each column of a strip.
pub struct Row {
    pub lows: [Limb; WIDEST],
    highs: [Limb; WIDEST],
}

/// The columns that NEON takes of a row of `width`, in pairs: about half.
#[cfg_attr(optimised, inline(always))]
fn on_vectors(width: usize) -> usize {
    width / NARROWEST * 2
}

impl Shared {
    #[cfg_attr(optimised, inline(always))]
    pub fn of(cpu: Native) -> Option<Shared> {
        cpu.0.multiplies_slowly().then_some(Shared(()))
    }

    /// The low halves of `x` times each of `b`, and the high halves. Each sum is a product of 32-bit halves and at most two
    /// more halves, which fits a lane.
    #[cfg_attr(optimised, inline(always))]
    fn pair(self, x: Limb, b: [Limb; 2]) -> [[Limb; 2]; 2] {
        // SAFETY: `self` proves NEON, and a vector and a pair of limbs are both 16 bytes for which every value is valid.
        unsafe {
            let (x, b) = (vcreate_u32(x), vld1q_u64(b.as_ptr()));
            let (b0, b1) = (vmovn_u64(b), vshrn_n_u64::<32>(b));
            let lowest = vmull_lane_u32::<0>(b0, x);
            let first = vmlal_lane_u32::<0>(vshrq_n_u64::<32>(lowest), b1, x);
            let second = vmlal_lane_u32::<1>(vandq_u64(first, vdupq_n_u64(0xffff_ffff)), b0, x);
            let high = vsraq_n_u64::<32>(vmlal_lane_u32::<1>(vshrq_n_u64::<32>(first), b1, x), second);
            let low = vtrn1q_u32(vreinterpretq_u32_u64(lowest), vreinterpretq_u32_u64(second));
            core::mem::transmute::<[uint64x2_t; 2], _>([vreinterpretq_u64_u32(low), high])
        }
    }

    /// `x` times each of `strip`, with an even number of `columns` on NEON.
    #[cfg_attr(optimised, inline(always))]
    pub fn row_with(self, x: Limb, strip: &[Limb], columns: Range<usize>) -> Row {
        let (mut lows, mut highs) = ([0; WIDEST], [0; WIDEST]);
        for_each_lane!(J, {
            if columns.contains(&J) && (columns.end - J) % 2 == 0 {
                let next = (J + 1) % WIDEST;
                [[lows[J], lows[next]], [highs[J], highs[next]]] = self.pair(x, [strip[J], strip[next]]);
            } else if J < strip.len() && !columns.contains(&J) {
                (highs[J], lows[J]) = split(wide(x, strip[J]));
            }
        });
        Row { lows, highs }
    }

    /// `x` times each of `strip`. NEON takes longer to answer, so it gets the columns that a carry reaches last.
    #[cfg_attr(optimised, inline(always))]
    pub fn row(self, x: Limb, strip: &[Limb]) -> Row {
        self.row_with(x, strip, strip.len() - on_vectors(strip.len())..strip.len())
    }

    /// Adds `a` times `strip` to `window`, and `r` too if it `ADDS`. The low limbs of that go to `r`, and the rest to `window`.
    #[cfg_attr(optimised, inline(always))]
    pub fn rows<const ADDS: bool>(self, r: &mut [Limb], window: &mut [Limb], a: &[Limb], strip: &[Limb]) {
        for (r, &x) in r.iter_mut().zip(a) {
            *r = self.row(x, strip).add_to(window, if ADDS { *r } else { 0 });
        }
    }

    /// A row of any length in memory: `r += a * x + carry`, or with no `a`, `r = r * x + carry`. Returns the limb above.
    /// NEON takes `share` of every four columns, which is 2, or 4 if the scalar multiplier has other work.
    #[cfg_attr(optimised, inline(always))]
    pub fn pass(
        self,
        mut r: &mut [Limb],
        mut a: Option<&[Limb]>,
        x: Limb,
        mut carry: Limb,
        share: usize,
    ) -> Limb {
        let n = r.len();
        a = a.map(|a| &a[..n]);
        if n & 1 != 0 {
            carry = self.group::<1>(&mut r, &mut a, x, carry, 0);
        }
        if n & 2 != 0 {
            carry = self.group::<2>(&mut r, &mut a, x, carry, 2);
        }
        while r.len() >= 4 {
            carry = self.group::<4>(&mut r, &mut a, x, carry, share);
        }
        carry
    }

    /// The next W columns of [`pass`](Self::pass), which it takes off `r` and `a`.
    #[cfg_attr(optimised, inline(always))]
    fn group<const W: usize>(
        self,
        r: &mut &mut [Limb],
        a: &mut Option<&[Limb]>,
        x: Limb,
        carry: Limb,
        share: usize,
    ) -> Limb {
        let (group, rest) = core::mem::take(r).split_first_chunk_mut::<W>().expect("r has a group");
        let (strip, mut window) = a.map_or((&group[..], [0; W]), |a| (&a[..W], *group));
        group[0] = self.row_with(x, strip, W - share..W).add_to(&mut window, carry);
        group[1..].copy_from_slice(&window[..W - 1]);
        (*r, *a) = (rest, a.map(|a| &a[W..]));
        window[W - 1]
    }

    /// [`mul_high`](super::mul_high), a row at a time.
    #[cfg(feature = "__internal")]
    #[inline(never)]
    pub fn mul_high(self, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        let mut guard = 0;
        for (i, &x) in a.iter().enumerate() {
            let columns = &b[b.len() - 1 - i..];
            let (carry, low) = crate::word::multiply_add(x, columns[0], guard, 0);
            guard = low;
            r[i] = self.pass(&mut r[..i], Some(&columns[1..]), x, carry, 2);
        }
        guard
    }

    /// `r = a * b`, where `b` is cut into strips and is not empty.
    #[cfg_attr(optimised, inline(always))]
    pub fn mul(self, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        fn first<const W: usize>(cpu: Shared, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
            strip::<W, false>(cpu, r, a, b);
        }
        type Routine = fn(Shared, &mut [Limb], &[Limb], &[Limb]);
        let routines: &[Routine; WIDEST] = by_width!(from 1: first);
        let width = (b.len() - 1) % WIDEST + 1;
        routines[width - 1](self, r, a, b);
        for done in (width..b.len()).step_by(WIDEST) {
            strip::<WIDEST, true>(self, &mut r[done..], a, &b[done..]);
        }
    }

    /// `r = a * a`, for [`NARROWEST`] to [`WIDEST`] limbs.
    #[cfg_attr(optimised, inline(always))]
    pub fn sqr(self, r: &mut [Limb], a: &[Limb]) {
        type Routine = fn(Shared, &mut [Limb], &[Limb]);
        let routines: &[Routine; 6] = by_width!(from NARROWEST: square);
        routines[a.len() - NARROWEST](self, r, a);
    }
}

impl Row {
    /// Adds this and `limb` to `window`, which has as many columns, and takes the lowest limb off. For W columns the sum is
    /// at most (B - 1)(B^W - 1) + (B - 1) + (B^W - 1) < B^(W+1), so the rest fits.
    #[cfg_attr(optimised, inline(always))]
    pub fn add_to(self, window: &mut [Limb], limb: Limb) -> Limb {
        let (mut sums, mut carry) = ([0; WIDEST + 1], false);
        for j in 0..window.len() {
            (sums[j], carry) = add_carry(window[j], self.lows[j], carry);
        }
        sums[window.len()] = carry.into();
        let (lowest, mut carry) = sums[0].overflowing_add(limb);
        for j in 0..window.len() {
            (window[j], carry) = add_carry(sums[j + 1], self.highs[j], carry);
        }
        lowest
    }
}

/// Puts `a` times the low W limbs of `b` at the start of `r`, plus the low `a.len()` limbs of that if it `ADDS`.
#[inline(never)]
fn strip<const W: usize, const ADDS: bool>(cpu: Shared, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let ((low, high), mut window) = (r[..a.len() + W].split_at_mut(a.len()), [0; W]);
    cpu.rows::<ADDS>(low, &mut window, a, &{ *b.first_chunk::<W>().expect("b has a strip") });
    high.copy_from_slice(&window);
}

/// The square of W limbs in one pass, as `square_rows` in `asm/aarch64/product/sqr.S` derives it. NEON takes the low
/// columns, which are the same in every row.
#[inline(never)]
fn square<const W: usize>(cpu: Shared, r: &mut [Limb], a: &[Limb]) {
    let (r, a, mut strip, mut window) = (&mut r[..2 * W], &a[..W], [0; WIDEST], [0; WIDEST]);
    let mut carry = 0;
    for_each_lane!(I, {
        if I < W {
            if let Some(below) = I.checked_sub(1) {
                (strip[below], carry) = (a[below] << 1 | carry, a[below] >> 63);
            }
            (strip[I], window[I]) = (a[I], a[I] & carry.wrapping_neg());
            r[I] = cpu.row_with(a[I], &strip[..=I], 0..on_vectors(I + 1)).add_to(&mut window[..=I], 0);
        }
    });
    r[W..].copy_from_slice(&window[..W]);
}
