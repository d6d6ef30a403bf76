//! The operands of a size, and a contestant that goes through them.

use limbwise_benches::workload::Contestant;
use limbwise_num::BigUint;
use std::hint::black_box;

/// Operands in one library's type. All but `wide` have n limbs.
pub struct Case<T> {
    pub a: T,
    /// Odd.
    pub b: T,
    /// Equal to `a` at first, and there to be changed.
    pub x: T,
    /// 2n limbs.
    pub wide: T,
    /// Minus `a`.
    pub negative: T,
    /// From 1 to 8.
    pub shift: u32,
    /// `a` in other forms.
    pub decimal: String,
    pub digits: Vec<u32>,
    /// 8n bytes below 128.
    pub septets: Vec<u8>,
}

/// The same cases at each call, with numbers made from whether they are negative and their 32-bit digits.
pub fn cases<T>(n: usize, make: impl Fn(bool, &[u32]) -> T) -> Vec<Case<T>> {
    let mut state = n as u64;
    let mut next = move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 32) as u32
    };
    let case = |_| {
        // The top limb has from 33 to 64 bits, so some sums and shifts need another limb, and most do not.
        let [a, mut b, wide] = [n, n, 2 * n].map(|limbs| {
            let mut digits: Vec<u32> = (0..2 * limbs).map(|_| next()).collect();
            digits[2 * limbs - 1] = (next() | 1 << 31) >> (next() % 32);
            digits
        });
        b[0] |= 1;
        Case {
            a: make(false, &a),
            b: make(false, &b),
            x: make(false, &a),
            wide: make(false, &wide),
            negative: make(true, &a),
            shift: 1 + next() % 8,
            decimal: BigUint::from_slice(&a).to_string(),
            septets: a.iter().flat_map(|digit| (digit & 0x7f7f_7f7f).to_le_bytes()).collect(),
            digits: a,
        }
    };
    (0..(256 / n).clamp(1, 32)).map(case).collect()
}

/// A result, as limbs to compare with the other contestants'.
pub trait Outcome {
    fn limbs(&self) -> Vec<u64>;
}

/// A library's signed integer.
pub trait Int: 'static {
    fn make(negative: bool, digits: &[u32]) -> Self;
}

macro_rules! libraries {
    ($($library:ident)*) => {$(
        impl Int for $library::BigInt {
            fn make(negative: bool, digits: &[u32]) -> Self {
                Self::from_slice(if negative { $library::Sign::Minus } else { $library::Sign::Plus }, digits)
            }
        }

        impl Outcome for $library::BigInt {
            fn limbs(&self) -> Vec<u64> {
                self.iter_u64_digits().chain([u64::from(self.sign() == $library::Sign::Minus)]).collect()
            }
        }
    )*};
}

libraries!(limbwise_num num_bigint);

impl Outcome for u64 {
    fn limbs(&self) -> Vec<u64> {
        vec![*self]
    }
}

impl<T: Copy + Into<u64>> Outcome for Vec<T> {
    fn limbs(&self) -> Vec<u64> {
        self.iter().map(|&digit| digit.into()).collect()
    }
}

impl Outcome for String {
    fn limbs(&self) -> Vec<u64> {
        self.bytes().map(u64::from).collect()
    }
}

impl<T: Outcome> Outcome for (T, T) {
    fn limbs(&self) -> Vec<u64> {
        [self.0.limbs(), self.1.limbs()].concat()
    }
}

pub fn contestant<T: Int, R: Outcome>(
    name: &str,
    n: usize,
    operation: impl Fn(&mut Case<T>) -> R + 'static,
) -> Contestant<'static> {
    through(name, cases(n, T::make), operation)
}

pub fn through<C: 'static, R: Outcome>(
    name: &str,
    mut cases: Vec<C>,
    operation: impl Fn(&mut C) -> R + 'static,
) -> Contestant<'static> {
    let run = move |mut results: Option<&mut Vec<Vec<u64>>>| {
        for case in &mut cases {
            let result = operation(black_box(case));
            black_box(&result);
            if let Some(results) = &mut results {
                results.push(result.limbs());
            }
        }
    };
    Contestant { name: name.to_owned(), run: Box::new(run) }
}
