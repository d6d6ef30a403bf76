//! From limbs to coefficients modulo one prime. Each is cut into two or three pieces, of at most one bit less than the
//! prime, which are summed with their weights.

#![forbid(unsafe_code)]

use super::{
    cycle::{Cycle, GROUP},
    field::{Field, V},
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
    const PIECE_BITS: u32 = F::PRIME_BITS - 1;

    /// Whether a coefficient of that many bytes has a third piece. None has more than 14 bytes.
    #[cfg_attr(optimised, inline(always))]
    fn has_third(bytes: usize) -> bool {
        8 * bytes.min(14) as u32 > 2 * Self::PIECE_BITS
    }

    #[cfg_attr(optimised, inline(always))]
    fn group(&self, out: &mut [u64], window: &Window) {
        let (f, cpu, piece) = (self.f, self.f.cpu(), Self::PIECE_BITS);
        for (i, out) in out[..GROUP].chunks_exact_mut(F::Cpu::WIDTH).enumerate() {
            let first = i * F::Cpu::WIDTH;
            let [low, high] = if self.bytes == 8 {
                [cpu.load(&window[first..]); 2]
            } else {
                cpu.load_coefficients(window, first, self.bytes)
            };
            let bottom = f.value::<1>(cpu.and(low, cpu.splat((1 << piece) - 1)));
            let middle = cpu.and(cpu.or(cpu.shr(low, piece), cpu.shl(high, 64 - piece)), self.masks[0]);
            let mut sum = f.add(bottom, f.raise::<1>(f.mul(f.value::<1>(middle), self.weights[0])));
            if Self::has_third(self.bytes) {
                let top = cpu.and(cpu.shr(high, 2 * piece - 64), self.masks[1]);
                sum = f.add(sum, f.raise::<1>(f.mul(f.value::<1>(top), self.weights[1])));
            }
            cpu.store(out, if self.reduces { f.reduce::<0>(sum) } else { sum });
        }
    }
}

/// Puts the coefficients of `limbs` at the start of `row`, and zeros after them. Their range is
/// `[0, 3]`, or `[0, 2]` if the cycle has thirds.
#[cfg_attr(optimised, inline(always))]
pub fn split<F: Field>(f: F, cycle: Cycle, row: &mut [u64], limbs: &[Limb]) {
    let (bytes, [second, third]) = (cycle.bytes(), f.prime().piece_weights);
    let (bits, piece) = (8 * bytes as u32, Splitter::<F>::PIECE_BITS);
    let (second_bits, third_bits) = ((bits - piece).min(piece), bits.saturating_sub(2 * piece));
    let splitter = Splitter {
        f,
        bytes,
        masks: [f.cpu().splat((1 << second_bits) - 1), f.cpu().splat((1 << third_bits) - 1)],
        weights: [f.constant(second), f.constant(third)],
        reduces: Splitter::<F>::has_third(bytes) || cycle.points() != cycle.tree_len(),
    };
    let (used, mut rest, mut padded) = (GROUP * limbs.len().div_ceil(bytes), limbs, [0; 16]);
    for out in row[..used].chunks_exact_mut(GROUP) {
        let window = rest.first_chunk().unwrap_or_else(|| pad(&mut padded, rest));
        splitter.group(out, window);
        rest = rest.get(bytes..).unwrap_or_default();
    }
    row[used..].fill(0);
}

#[cold]
fn pad<'a>(window: &'a mut Window, limbs: &[Limb]) -> &'a Window {
    window.fill(0);
    window[..limbs.len()].copy_from_slice(limbs);
    window
}
