//! Several steps of Euclid's algorithm for one division, which on average takes five bits off each remainder.
//!
//! The quotients of a > b depend only on a/b. So one division finds that ratio with ten bits after the point. Its whole part is
//! the first quotient, and its fraction names a *cell* of ratios, whose common subtractions are a matrix in a table.
//!
//! The division is x = floor(a/d), where d = floor(b/2^10) + 1. So x <= 2^10 a/b < (x + 1)(1 + 2^10/b). With x < 2^19 and
//! b >= 2^32, that is at most x + 9/8. Cell i therefore holds the ratios from i/2^10 to (i + 9/8)/2^10.

#![forbid(unsafe_code)]

use crate::{Limb, word::Word};

const CELLS: usize = 1 << 10;

/// For each cell, the subtractions that leave no remainder negative at either end of it, for as long as the entries fit.
static MATRICES: [[[u8; 2]; 2]; CELLS] = {
    let (mut table, mut i) = ([[[0; 2]; 2]; CELLS], 0);
    while i < CELLS {
        let (mut least, mut most, mut w) = ([8 * i, 8 * CELLS], [8 * i + 9, 8 * CELLS], [[1, 0], [0, 1]]);
        while (least[0] >= least[1] || most[1] >= most[0]) && w[0][0] + w[1][0] < 256 {
            let (larger, smaller) = if least[0] >= least[1] { (0, 1) } else { (1, 0) };
            least[larger] -= least[smaller];
            most[larger] -= most[smaller];
            w[larger] = [w[0][0] + w[1][0], w[0][1] + w[1][1]];
        }
        assert!(w[0][1] | w[1][1] < 256);
        table[i] = [[w[0][0] as u8, w[0][1] as u8], [w[1][0] as u8, w[1][1] as u8]];
        i += 1;
    }
    table
};

/// The `u` of the first subtractions of `euclid`, for a `floor` of 2^32 or more. It stops before a cell that goes too far, or a
/// quotient of 2^9 or more.
///
/// A WebAssembly engine would keep the remainders in memory if this were inlined.
#[inline(never)]
pub fn by_cells([mut a, mut b]: [Limb; 2], [mut u, mut v]: [Limb; 2], floor: Limb) -> [Limb; 2] {
    let mut is_swapped = false;
    loop {
        let exchange = (u ^ v).when(a < b);
        (is_swapped, a, b, u, v) = (is_swapped ^ (a < b), a.max(b), a.min(b), u ^ exchange, v ^ exchange);
        let x = a / (b / CELLS as Limb + 1);
        // With a first quotient of 0, the last cell would make no progress.
        if !(1 << 10..1 << 19).contains(&x) {
            break;
        }
        let (q, [[w00, w01], [w10, w11]]) = (x / CELLS as Limb, MATRICES[x as usize % CELLS]);
        let times = |limb: Limb, entry: u8| limb.wrapping_mul(entry.into());
        let (r, s) = (a - q * b, u.wrapping_add(q.wrapping_mul(v)));
        (a, b) = (times(r, w00).wrapping_sub(times(b, w01)), times(b, w11).wrapping_sub(times(r, w10)));
        if a.min(b) < floor {
            u ^= (u ^ s).when(r >= floor);
            break;
        }
        (u, v) = (times(s, w00).wrapping_add(times(v, w01)), times(s, w10).wrapping_add(times(v, w11)));
    }
    let exchange = (u ^ v).when(is_swapped);
    [u ^ exchange, v ^ exchange]
}
