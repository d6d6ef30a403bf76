//! The levels of the transform, depth first, so that a block which fits a cache stays there.
//!
//! A block of 4q points at node t is a polynomial modulo x^4q - R(t). A *pass* reduces it modulo x^q - R(4t + c) for c from 0
//! to 3, in its four quarters. Node 0 is different: its planes are the halves of a real polynomial modulo x^8q - 1. Of its
//! eight children, four would be conjugates of others or would merge into a real one, so it has the nodes 0, 2, 4 and 5.
//!
//! *Places* number the nodes that are left, so that the children of place p are 4p to 4p + 3. Place 0 is node 0, and any
//! other is the node p + 2^floor(log2 p).

#![forbid(unsafe_code)]

use super::{
    Shape,
    complex::{Complex, backward, backward_real, forward, forward_real},
    leaves::{self, Second},
    roots::{of_children, pick},
};
use crate::transform::vector::Across;

/// The real and the imaginary parts of some points.
pub type Planes<'a> = [&'a mut [u64]; 2];

/// The second factor of [`traverse`].
pub enum Other<'a> {
    /// There is none, and the first is only taken down to the last level, to be kept.
    None,
    /// The first again.
    Same,
    /// One that is transformed alongside.
    Fresh(Planes<'a>),
    /// One that has been kept.
    Kept([&'a [u64]; 2]),
}

/// Multiplies the block `x` at `place` by another, and by its number of leaves. Its planes may be padded.
#[cfg_attr(optimised, inline(always))]
pub fn traverse<'a, F: Across>(
    f: F,
    shape: Shape,
    place: usize,
    mut x: Planes<'a>,
    mut y: Other<'a>,
    room: &mut [u64],
) {
    // Each round ends at a block of 16 leaves.
    let (len, twiddles) = (16 * shape.leaf(), &mut [[[0; 4]; 2]; 3]);
    let rounds = x[0].len() / len;
    for round in 0..rounds {
        let (start, place) = (round * len, place * rounds + round);
        for height in (0..=(rounds + round).trailing_zeros() / 2).rev() {
            let (place, len) = (place >> (2 * height), len << (2 * height));
            let w = pick(f, of_children(f, place / 4, twiddles), place % 4);
            let fresh = if let Other::Fresh(y) = &mut y { Some(y) } else { None };
            for planes in fresh.into_iter().chain([&mut x]) {
                pass::<F, true>(f, block(planes, start, len), place == 0, w);
            }
        }
        let second: Second = match &y {
            Other::Same => None,
            Other::Fresh([re, im]) => Some([&re[start..], &im[start..]]),
            Other::Kept([re, im]) => Some([&re[start..], &im[start..]]),
            Other::None => continue,
        };
        let children = of_children(f, place, twiddles);
        leaves::multiply(f, block(&mut x, start, len), second, place == 0, children, room);
        for height in 0..=(round + 1).trailing_zeros() / 2 {
            let (place, long) = (place >> (2 * height), len << (2 * height));
            let w = pick(f, of_children(f, place / 4, twiddles), place % 4);
            pass::<F, false>(f, block(&mut x, start + len - long, long), place == 0, w);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn block<'a>([re, im]: &'a mut Planes, start: usize, len: usize) -> Planes<'a> {
    [&mut re[start..][..len], &mut im[start..][..len]]
}

/// The first four runs of `len` words.
#[cfg_attr(optimised, inline(always))]
fn quarters(words: &mut [u64], len: usize) -> [&mut [u64]; 4] {
    let (a, words) = words.split_at_mut(len);
    let (b, words) = words.split_at_mut(len);
    let (c, words) = words.split_at_mut(len);
    [a, b, c, &mut words[..len]]
}

#[cfg_attr(optimised, inline(always))]
fn pass<F: Across, const FORWARD: bool>(f: F, [re, im]: Planes, is_real: bool, w: [Complex<F>; 3]) {
    let len = re.len() / 4 / F::WIDTH * F::WIDTH;
    let (re, im) = (quarters(re, len), quarters(im, len));
    for vector in 0..len / F::WIDTH {
        let (i, mut x) = (vector * F::WIDTH, [w[0]; 4]);
        for c in 0..4 {
            x[c] = [f.load(&re[c][i..]), f.load(&im[c][i..])];
        }
        let y = match (FORWARD, is_real) {
            (true, false) => forward(f, x, w),
            (true, true) => forward_real(f, x),
            (false, false) => backward(f, x, w),
            (false, true) => backward_real(f, x),
        };
        for c in 0..4 {
            f.store(&mut re[c][i..], y[c][0]);
            f.store(&mut im[c][i..], y[c][1]);
        }
    }
}
