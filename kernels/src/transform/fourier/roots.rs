//! The roots of unity of the tree.
//!
//! Node t has the root R(t) = exp(2πi f), where the binary fraction f has the bits of t in reverse: R(0) = 1, R(1) = -1,
//! R(2) = i. So R(2t) is a square root of R(t), and R(s + t) = R(s) R(t) where s and t share no bit.
//!
//! Each part of an entry is found to 2^-57, and then rounded to a double of at most 1, which moves it by at most 2^-54. So an
//! entry is within √2 (2^-54 + 2^-57) < 0.8 u of its root, where u = 2^-53.

#![forbid(unsafe_code)]

use super::complex::{Complex, mul};
use crate::transform::vector::Across;

/// w, w² and w³ for a node t, where w = R(4t). Each has a real and an imaginary part, which is a `T`.
pub type Twiddles<T> = [[T; 2]; 3];

/// The nodes that have an entry of their own. The others take a product of two.
const TABULATED: usize = 128;

/// The siblings at the first four places, of which the first is real and has no twiddles.
static FIRST: Twiddles<[u64; 4]> = siblings([0, 2, 4, 5]);

static LOW: [Twiddles<[u64; 4]>; TABULATED / 4] = {
    let (mut table, mut t) = ([FIRST; TABULATED / 4], 0);
    while t < TABULATED {
        table[t / 4] = siblings([t, t + 1, t + 2, t + 3]);
        t += 4;
    }
    table
};

/// [`TABULATED`] times the nodes at the first places, but times 1 at place 0. The deepest tree needs 64 of them.
static HIGH: [Twiddles<[u64; 4]>; 16] = {
    let (mut table, mut i) = ([siblings([TABULATED, 2 * TABULATED, 4 * TABULATED, 5 * TABULATED]); 16], 1);
    while i < table.len() {
        let t = TABULATED * first_child(i);
        table[i] = siblings([t, t + TABULATED, t + 2 * TABULATED, t + 3 * TABULATED]);
        i += 1;
    }
    table
};

/// The node of the first child of a place other than 0.
#[cfg_attr(optimised, inline(always))]
const fn first_child(place: usize) -> usize {
    4 * (place + (1 << place.ilog2()))
}

/// The twiddles of the four children of a place, which are in a table or else in `room`.
#[cfg_attr(optimised, inline(always))]
pub fn of_children<F: Across>(f: F, place: usize, room: &mut Twiddles<[u64; 4]>) -> &Twiddles<[u64; 4]> {
    if place == 0 {
        return &FIRST;
    }
    let (low, high) = (&LOW[first_child(place) % TABULATED / 4], 4 * place / TABULATED);
    if first_child(place) < TABULATED {
        return low;
    }
    for ((to, low), factor) in room.iter_mut().zip(low).zip(pick(f, &HIGH[high / 4], high % 4)) {
        for i in (0..4).step_by(F::WIDTH) {
            let [re, im] = mul(f, [f.load(&low[0][i..]), f.load(&low[1][i..])], factor);
            f.store(&mut to[0][i..], re);
            f.store(&mut to[1][i..], im);
        }
    }
    room
}

/// One sibling's, in every lane.
#[cfg_attr(optimised, inline(always))]
pub fn pick<F: Across>(f: F, [[a, b], [c, d], [e, g]]: &Twiddles<[u64; 4]>, i: usize) -> [Complex<F>; 3] {
    [[f.splat(a[i]), f.splat(b[i])], [f.splat(c[i]), f.splat(d[i])], [f.splat(e[i]), f.splat(g[i])]]
}

const fn siblings(nodes: [usize; 4]) -> Twiddles<[u64; 4]> {
    let (mut twiddles, mut k) = ([[[0; 4]; 2]; 3], 0);
    while k < 12 {
        let (power, i) = (k / 4, k % 4);
        let [re, im] = root((power as u32 + 1) * (4 * nodes[i] as u32).reverse_bits());
        (twiddles[power][0][i], twiddles[power][1][i]) = (re.to_bits(), im.to_bits());
        k += 1;
    }
    twiddles
}

/// exp(2πi f / 2^32), as a power of i times Taylor's series for an angle x below π/2.
///
/// The unit of the sums is 2^-63. x lacks under 2 units, which moves each part by no more. A term is the last times x/k,
/// rounded down by under 1 unit, so none lacks 3. Each part sums at most 13 terms, and the tail is under 4 units: 45 in all.
const fn root(f: u32) -> [f64; 2] {
    const HALF_PI: i128 = 0xc90f_daa2_2168_c234;
    let x = (HALF_PI * (f % (1 << 30)) as i128) >> 30;
    let (mut sums, mut term, mut k) = ([0; 4], 1i128 << 63, 0);
    while term > 0 {
        sums[(k + (f >> 30) as usize) % 4] += term;
        k += 1;
        term = ((term as u128 * x as u128) >> 63) as i128 / k as i128;
    }
    let unit = 1.0 / (1u64 << 63) as f64;
    [(sums[0] - sums[2]) as f64 * unit, (sums[1] - sums[3]) as f64 * unit]
}

#[cfg(test)]
mod tests {
    use super::*;

    /// An entry w (1 + δ) has the 2^16th power 1 + 2^16 δ, near enough. Squaring in units of 2^-62 finds δ to u/100.
    #[test]
    fn every_entry_is_as_close_as_the_bound_assumes() {
        for (table, is_high) in [(&LOW[..], false), (&HIGH[..], true)] {
            for (i, power) in (0..4 * table.len()).flat_map(|i| [(i, 0), (i, 1), (i, 2)]) {
                let node = if is_high { TABULATED * (i + (1 << (i | 1).ilog2())) } else { i };
                let [re, im] = table[i / 4][power].map(|part| f64::from_bits(part[i % 4]));
                let turns = f64::from(((4 * node) as u16).reverse_bits()) * (power + 1) as f64;
                let (sin, cos) = (turns / 65536.0 * core::f64::consts::TAU).sin_cos();
                assert!((re - cos).hypot(im - sin) < 1e-14, "node {node}");

                let [mut a, mut b] = [re, im].map(|part| (part * 2f64.powi(62)) as i128);
                for _ in 0..16 {
                    (a, b) = ((a * a - b * b) >> 62, (a * b) >> 61);
                }
                let error = ((a - (1 << 62)) as f64).hypot(b as f64) / 2f64.powi(16 + 62 - 53);
                assert!(error < 0.78, "node {node}: {error} u");
            }
        }
    }
}
