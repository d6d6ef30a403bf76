//! The lengths, in limbs, from which a kernel changes to another of its own loops. Each names the loop that takes over.
//! Those that the tuner sets come from the files of `thresholds/`, which this module hands on to `limbwise`.

/// The file of `portable` for this class of target. Narrow ones without vectors take that of wasm32.
pub const PORTABLE: &str = match (cfg!(narrow), cfg!(narrow_vectors)) {
    (false, _) => include_str!("../../thresholds/portable.toml"),
    (true, false) => include_str!("../../thresholds/wasm32.toml"),
    (true, true) if cfg!(target_arch = "x86") => include_str!("../../thresholds/i686-sse2.toml"),
    (true, true) => include_str!("../../thresholds/wasm32-simd128.toml"),
};
/// That of 32-bit x86 where its transforms run on AVX2, and so start much earlier.
pub const I686: &str = include_str!("../../thresholds/i686.toml");
/// That of `adx`.
pub const ADX: &str = include_str!("../../thresholds/adx.toml");
/// That of `ifma`.
pub const IFMA: &str = include_str!("../../thresholds/ifma.toml");
/// That of `arm64`.
pub const ARM64: &str = include_str!("../../thresholds/arm64.toml");
/// That of `arm64` on a core with a slow multiplier.
pub const ARM64_SLOW: &str = include_str!("../../thresholds/arm64-slow.toml");

/// Goes through such a file once, at compile time. Each line is `group = { name = 1, other = 2 }`.
#[derive(Debug)]
pub struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    /// At the start of `file`.
    pub const fn new(file: &'a str) -> Self {
        Reader(file.as_bytes())
    }

    /// Moves past the next `name = `, and panics if there is none.
    pub const fn after(&mut self, name: &str) -> &mut Self {
        let (name, mut matched) = (name.as_bytes(), 0);
        loop {
            let [byte, rest @ ..] = self.0 else { panic!("a threshold is missing or out of order") };
            if let (true, [b' ', b'=', b' ', rest @ ..]) = (matched == name.len(), self.0) {
                self.0 = rest;
                return self;
            }
            // A word that has differed from the name stays unmatched up to its end.
            matched = match *byte {
                b' ' | b'\n' => 0,
                byte if matched < name.len() && byte == name[matched] => matched + 1,
                _ => usize::MAX,
            };
            self.0 = rest;
        }
    }

    /// The value of the next `name`.
    pub const fn number(&mut self, name: &str) -> usize {
        let (mut value, mut digits) = (0, self.after(name).0);
        while let [digit @ b'0'..=b'9', rest @ ..] = digits {
            (value, digits) = (10 * value + (*digit - b'0') as usize, rest);
        }
        assert!(
            digits.len() < self.0.len() && matches!(digits, [b',' | b' ', ..]),
            "a threshold is not a number"
        );
        value
    }
}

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

/// Division by one limb with a reciprocal rather than by halves, on wasm and 32-bit x86.
pub const NARROW_RECIPROCAL_DIVISION: usize = 4;

/// Products on digits rather than halves, on a narrow target with vectors, by the shorter factor. Measured on Zen 3.
pub const DIGITS_MUL: usize = if cfg!(target_family = "wasm") { 12 } else { 9 };

/// Squares likewise.
pub const DIGITS_SQR: usize = 12;

/// Schoolbook division likewise, by the divisor. The quotient must have at least half this many limbs.
pub const DIGITS_DIVISION: usize = 15;

/// Products of equal factors on lanes, in registers.
pub const LANES_MUL: usize = Reader::new(IFMA).after("mul").number("lanes");

/// Squares likewise.
pub const LANES_SQR: usize = Reader::new(IFMA).after("sqr").number("lanes");

/// The threshold of a product on lanes that does not fit the registers, from that of one that does.
pub const fn lanes_in_memory(in_registers: usize) -> usize {
    in_registers + in_registers / 2
}

/// Division of 2n by n limbs on lanes.
pub const LANES_DIV: usize = Reader::new(IFMA).after("div").number("lanes");

/// The same by diagonals rather than rows, in vectors of both the divisor and the quotient. Measured on Emerald Rapids,
/// where slides and multiply-adds share a port.
pub const DIAGONALS: usize = 10;

/// Each step of a transform in parts on a pool's threads, in points. Measured on two cores of Zen 3 and Zen 4.
pub const THREADED_POINTS: usize = 1 << 15;

/// The primes of a product, or the halves of a Fourier product, side by side: in limbs of the product. Measured likewise.
pub const SIDE_BY_SIDE: usize = 24_000;

/// The parts of one step of a transform for each thread, so that one which is held up does not keep the others waiting.
pub const PARTS_A_THREAD: usize = 4;

#[cfg(test)]
mod tests {
    use super::Reader;

    const FILE: &str = "# A size.\na = { resize = 1, sizes = 2, size = 30 }\nb = { size = 4, odd = 1_0 }\n";

    #[test]
    fn a_name_matches_a_whole_key() {
        let file = &mut Reader::new(FILE);
        assert_eq!([file.after("a").number("size"), file.after("b").number("size")], [30, 4]);
    }

    #[test]
    #[should_panic = "missing or out of order"]
    fn a_missing_name_panics() {
        Reader::new(FILE).after("b").number("sizes");
    }

    #[test]
    #[should_panic = "not a number"]
    fn a_number_is_read_whole_or_not_at_all() {
        Reader::new(FILE).number("odd");
    }
}
