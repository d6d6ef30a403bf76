//! The field with each value's range beside it, for tests. It asserts every rule of [`Field`].
//!
//! A word holds the least residue in its low 49 bits, then the two ends of its range in five bits each, and a bit for
//! each of the two origins that [`Field::dot`] asks about.

use super::{Field, Prime};
use crate::transform::vector::scalar::Scalar;

const READY: u64 = 1 << 59;
const REDUCED: u64 = 1 << 60;

#[derive(Clone, Copy)]
pub struct Checked(&'static Prime);

fn range(x: u64) -> (i64, i64) {
    assert!(x == 0 || x >> 49 != 0, "an integer is used as a value");
    ((x << 10) as i64 >> 59, (x << 5) as i64 >> 59)
}

/// The residue of `x`, whose range must lie within `[0, high]`.
#[track_caller]
fn within(x: u64, high: i64) -> u64 {
    assert!(range(x).0 >= 0 && range(x).1 <= high, "the range {:?} is not within [0, {high}]", range(x));
    residue(x)
}

fn residue(x: u64) -> u64 {
    x & ((1 << 49) - 1)
}

impl Checked {
    #[track_caller]
    fn word(self, residue: u64, (low, high): (i64, i64)) -> u64 {
        assert!(low >= -16 && high < 16 && high - low <= 8, "the range [{low}, {high}] is too wide");
        (residue % self.0.p) | (low as u64 & 31) << 49 | (high as u64 & 31) << 54
    }
}

impl Field for Checked {
    type Cpu = Scalar<64>;
    type Twiddle = u64;
    const PRIME_BITS: u32 = 49;
    const DOT_SHIFT: u32 = 0;

    fn new(_: Scalar<64>, prime: &'static Prime) -> Checked {
        Checked(prime)
    }

    fn cpu(self) -> Scalar<64> {
        Scalar
    }

    fn prime(self) -> &'static Prime {
        self.0
    }

    fn entry(self, w: u64) -> u64 {
        assert!(0 < w && w < self.0.p);
        w
    }

    fn twiddle(self, entry: u64) -> u64 {
        self.entry(entry)
    }

    fn entries_times(self, entry: u64, w: u64) -> u64 {
        self.0.product(entry, w)
    }

    fn value<const HIGH: i64>(self, integer: u64) -> u64 {
        assert!(integer < (HIGH as u64) << 48 && HIGH <= 2);
        self.word(integer, (0, HIGH))
    }

    fn integer(self, x: u64) -> u64 {
        within(x, 8)
    }

    fn add(self, x: u64, y: u64) -> u64 {
        self.word(residue(x) + residue(y), (range(x).0 + range(y).0, range(x).1 + range(y).1))
    }

    fn sub(self, x: u64, y: u64) -> u64 {
        self.word(residue(x) + self.0.p - residue(y), (range(x).0 - range(y).1, range(x).1 - range(y).0))
    }

    fn raise<const K: i64>(self, x: u64) -> u64 {
        self.word(residue(x), (range(x).0 + K, range(x).1 + K))
    }

    fn reduce<const LOW: i64>(self, x: u64) -> u64 {
        self.word(within(x, 8), (LOW, LOW + 2)) | if LOW == 0 { REDUCED } else { 0 }
    }

    fn mul(self, x: u64, w: u64) -> u64 {
        self.word(self.0.product(within(x, 8), w), (-1, 1))
    }

    fn ready(self, x: u64) -> u64 {
        self.word(within(x, 8), (0, 8)) | READY
    }

    fn dot(self, ab: [u64; 2], cd: [u64; 2]) -> u64 {
        let product = |[first, second]: [u64; 2]| {
            assert!(second & REDUCED != 0);
            self.0.product(within(first, if first & READY != 0 { 8 } else { 2 }), residue(second))
        };
        self.word(product(ab) + product(cd), (-1, 1))
    }
}
