//! From limbs to coefficients modulo one prime. Each is cut into two or three pieces of 48 bits at most, which are summed
//! with their weights.

#![forbid(unsafe_code)]

use super::{
    cycle::{Cycle, GROUP},
    field::{Field, V},
    primes::PIECE_BITS,
    vector::{Vector, Window},
};
use crate::Limb;

struct Splitter<F: Field> {
    f: F,
    bytes: usize,
    /// For the second and the third piece.
    masks: [V<F>; 2],
    weights: [F::Twiddle; 2],
    /// Whether the range must be `[0, 2]`.
    reduces: bool,
}

impl<F: Field> Splitter<F> {
    #[cfg_attr(optimised, inline(always))]
    fn group(&self, out: &mut [u64], window: &Window) {
        let (f, cpu) = (self.f, self.f.cpu());
        for (i, out) in out[..GROUP].chunks_exact_mut(F::Cpu::WIDTH).enumerate() {
            let first = i * F::Cpu::WIDTH;
            let [low, high] = if self.bytes == 8 {
                [cpu.load(&window[first..]); 2]
            } else {
                cpu.load_coefficients(window, first, self.bytes)
            };
            let bottom = f.value::<1>(cpu.and(low, cpu.splat((1 << PIECE_BITS) - 1)));
            let middle =
                cpu.and(cpu.or(cpu.shr(low, PIECE_BITS), cpu.shl(high, 64 - PIECE_BITS)), self.masks[0]);
            let mut sum = f.add(bottom, f.raise::<1>(f.mul(f.value::<1>(middle), self.weights[0])));
            if self.bytes > 12 {
                let top = cpu.and(cpu.shr(high, 2 * PIECE_BITS - 64), self.masks[1]);
                sum = f.add(sum, f.raise::<1>(f.mul(f.value::<1>(top), self.weights[1])));
            }
            cpu.store(out, if self.reduces { f.reduce::<0>(sum) } else { sum });
        }
    }
}

/// Puts the coefficients of `limbs` at the start of `row`, and returns how many there are, in whole groups. Their range
/// is `[0, 3]`, or `[0, 2]` if the cycle has thirds.
#[cfg_attr(optimised, inline(always))]
pub fn split<F: Field>(f: F, cycle: Cycle, row: &mut [u64], limbs: &[Limb]) -> usize {
    let (bytes, [second, third]) = (cycle.bytes(), f.prime().piece_weights);
    let second_bits = (8 * bytes as u32 - PIECE_BITS).min(PIECE_BITS);
    let third_bits = (8 * bytes as u32).saturating_sub(2 * PIECE_BITS);
    let splitter = Splitter {
        f,
        bytes,
        masks: [f.cpu().splat((1 << second_bits) - 1), f.cpu().splat((1 << third_bits) - 1)],
        weights: [f.constant(second), f.constant(third)],
        reduces: bytes > 12 || cycle.points() != cycle.tree_len(),
    };
    let (used, mut rest, mut padded) = (GROUP * limbs.len().div_ceil(bytes), limbs, [0; 16]);
    for out in row[..used].chunks_exact_mut(GROUP) {
        let window = rest.first_chunk().unwrap_or_else(|| pad(&mut padded, rest));
        splitter.group(out, window);
        rest = rest.get(bytes..).unwrap_or_default();
    }
    used
}

#[cold]
fn pad<'a>(window: &'a mut Window, limbs: &[Limb]) -> &'a Window {
    window.fill(0);
    window[..limbs.len()].copy_from_slice(limbs);
    window
}
