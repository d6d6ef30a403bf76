//! The square root a limb at a time, as it is done by hand: n²/2 products.
//!
//! Invariant: S is the root of the top 2k limbs, k >= 2, and R <= 2S its remainder. Let X be R followed by the next two
//! limbs. The root's next limb is the largest q with q (2SB + q) <= X, and the difference is the next R.
//!
//! Let Y/B be that limb before rounding down. Then X/2S - 1 <= Y <= X/2S, because the square of Y/B is below B², and
//! 2S >= B². With H the two limbs of R/2 that lie beside the top two of S, the estimate is G = H (B² + v)/B², where v
//! is the [`WideReciprocal`] of those two. It is at most X/2S, and lacks less than:
//!
//! | source | in units of 1/B |
//! | --- | --- |
//! | H lacks under 1, and the reciprocal is at most 2 | 2 |
//! | the reciprocal's error | 2^29 |
//! | the product's lowest parts, which are left out | 3 |
//!
//! So Y < G + `MARGIN` <= Y + `MARGIN` + 1, and its high limb is q or, rarely, q + 1.

use super::leading;
use crate::{
    Backend, Limb,
    division::WideReciprocal,
    rarely, rows,
    word::{join, split, wide},
};

const MARGIN: Limb = 1 << 30;

/// `s` = the root of a normalised `w`, which is twice as long, and has 4 limbs or more.
///
/// If `wants_remainder`, that replaces the low half of `w`, and its top bit is returned. The rest of `w` is destroyed.
pub fn root(backend: Backend, s: &mut [Limb], w: &mut [Limb], wants_remainder: bool) -> Limb {
    let mut state = State::start(s, w);
    let (last, submul) = (s.len() - 1, |x: &mut [Limb], t: &[Limb], q| rows::submul_1(backend, x, t, q, 0));
    for k in 2..last {
        state.step(backend, s, w, k, true, submul);
    }
    if last >= 2 {
        state.step(backend, s, w, last, wants_remainder, submul);
    }
    state.bit
}

/// What a step keeps outside its slices.
///
/// After k limbs, the top k limbs of `w` hold 2S without its top bit, which is always set. R is in the k below.
pub(super) struct State {
    v: WideReciprocal,
    /// The bit of R above its k limbs.
    bit: Limb,
}

impl State {
    /// Finds the top two limbs.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn start(s: &mut [Limb], w: &mut [Limb]) -> State {
        assert!(w.len() == 2 * s.len());
        let (Some(s), Some(top)) = (s.last_chunk_mut(), w.last_chunk_mut()) else {
            panic!("the root has fewer than two limbs")
        };
        let [r0, r1, bit];
        (*s, [r0, r1, bit]) = leading::two_limbs(*top);
        *top = [r0, r1, s[0] << 1, s[1] << 1 | s[0] >> 63];
        State { v: WideReciprocal::new(s[1], s[0]), bit }
    }

    /// Finds the limb below the top `k`. Only the last step may do without its remainder. `submul` is a row that subtracts, and returns its borrow.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn step(
        &mut self,
        backend: Backend,
        s: &mut [Limb],
        w: &mut [Limb],
        k: usize,
        wants_remainder: bool,
        submul: impl FnOnce(&mut [Limb], &[Limb], Limb) -> Limb,
    ) {
        let (i, WideReciprocal { v1, v0 }) = (s.len() - 1 - k, self.v);
        // The top limb of X gives way to q, which makes t the low limbs of 2SB + q.
        let (x, t) = w[2 * i..][..2 * (k + 1)].split_at_mut(k + 1);
        let top = join((self.bit, t[0]));
        let (h1, h0) = ((top >> 1) as Limb, t[0] << 63 | x[k] >> 1);
        // H is at most the top of S, so G < B².
        let g = join((h1, h0)) + wide(h1, v1) + (wide(h1, v0) >> 64) + (wide(h0, v1) >> 64);
        let (mut q, guard) = split(g.saturating_add(MARGIN.into()));
        if !wants_remainder && guard > MARGIN {
            s[i] = q;
            return;
        }
        t[0] = q;
        self.bit = (top as Limb).wrapping_sub(q).wrapping_sub(submul(x, t, q));
        if self.bit > 1 {
            rarely();
            q -= 1;
            self.bit = add_back(backend, x, t, q);
        }
        (s[i], t[0], t[1]) = (q, q << 1, t[1] | q >> 63);
    }
}

/// Adds 2SB + 2q + 1 to a negative remainder, where `t` ends in q + 1, and returns the bit above `x`.
///
/// The remainder was above -2^-32 B^x.len(), since q + 1 was within `MARGIN` + 1 units of Y. So the limb above `x` was
/// -1, which the top bit of 2S cancels.
#[cold]
fn add_back(backend: Backend, x: &mut [Limb], t: &[Limb], q: Limb) -> Limb {
    rows::addmul_1(backend, x, t, 1, q)
}
