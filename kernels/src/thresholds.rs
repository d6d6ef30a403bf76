//! The lengths, in limbs, from which a kernel changes to another of its own loops. Each names the loop that takes over.

/// Sums on vectors, on a core with a fast divider. At least two blocks. Measured on Zen 3.
pub const VECTOR_SUM: usize = 32;

/// A strip of two limbs rather than two rows, by the longer factor.
pub const STRIP_OF_TWO: usize = 64;

/// Strips rather than a straight-line product and rows, by the limbs that both factors have beyond that product. A row is
/// slower than its share of a strip, and more of them lose what straight-line code gains.
pub const STRIPS_BESIDE_SQUARE: usize =
    if cfg!(all(target_arch = "x86_64", feature = "unroll")) { 5 } else { 1 };

/// Adding a whole product to a number rather than its rows, by the shorter factor.
pub const SUM_OF_PRODUCT: usize = 4;

/// Division by one limb with a reciprocal rather than a fast divide instruction.
pub const RECIPROCAL_DIVISION: usize = 11;

/// The same by folds rather than 2-by-1 steps, in assembly.
pub const FOLDED_DIVISION: usize = 10;

/// Likewise in Rust.
pub const PORTABLE_FOLDED_DIVISION: usize = 16;

/// Normalising its dividend with the vector shift first.
pub const SHIFT_BEFORE_DIVISION: usize = 24;

/// Hensel's division by one limb on the shorter chain, which has a product more.
pub const PREMULTIPLIED: usize = 16;

/// Products of equal factors on lanes, in registers.
pub const LANES_MUL: usize = 11;

/// Squares likewise.
pub const LANES_SQR: usize = 13;

/// The threshold of a product on lanes that does not fit the registers, from that of one that does.
pub const fn lanes_in_memory(in_registers: usize) -> usize {
    in_registers + in_registers / 2
}

/// Division of 2n by n limbs on lanes.
pub const LANES_DIV: usize = 20;

/// The same by diagonals rather than rows, in vectors of both the divisor and the quotient. Measured on Emerald Rapids,
/// where slides and multiply-adds share a port.
pub const DIAGONALS: usize = 10;
