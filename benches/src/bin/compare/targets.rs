//! The speed that each backend aims at, as times faster than the fastest peer.

use crate::Shape;
use limbwise_benches::workload::Operation::{self, *};

/// The target at size `n`, if there is one.
pub fn target(backend: &str, operation: Operation, shape: Shape, n: usize) -> Option<f64> {
    let at = |table: &[(usize, f64)]| table.iter().rfind(|&&(from, _)| from <= n).map(|&(_, ratio)| ratio);
    let by_size = |ratios: [f64; 8]| {
        let table: Vec<_> = [4, 16, 32, 64, 100, 200, 500, 1000].into_iter().zip(ratios).collect();
        at(&table).filter(|_| n <= 1000)
    };
    let level = Some(1.0).filter(|_| (4..=1000).contains(&n));
    match (backend, operation, shape) {
        ("portable", DivRem | Mul, _) if n >= 10_000 => Some(1.0),
        ("portable", DivRem, _) => Some(1.0).filter(|_| (2..=1000).contains(&n)),
        ("portable" | "arm64", ..) => None,
        (_, Mul1 | Addmul1 | Submul1, _) => at(&[(4, 1.0), (64, 1.15)]).filter(|_| n <= 1000),
        (_, Div, Shape::Equal | Shape::OneMore) if n > 1000 => Some(0.5),
        (_, DivRem, Shape::By30) => Some(1.0),
        (_, Mul, Shape::By22) => Some(0.95),
        ("adx", Mul | Sqr, Shape::Balanced | Shape::By3000) if n >= 1000 => Some(1.0),
        ("ifma", Mul | Sqr, Shape::Balanced | Shape::By3000) if n >= 1000 => Some(1.4),
        ("adx", DivRem | Div, Shape::Balanced) if n >= 1000 => {
            at(&[(1000, 1.15), (3000, 1.5), (10_000, 2.0), (100_000, 2.3)])
        }
        ("ifma", DivRem, Shape::Balanced) if n == 1000 => Some(2.8),
        ("ifma", DivRem | Div, Shape::Balanced) if n >= 1000 => {
            at(&[(1000, 2.5), (3000, 2.6), (10_000, 3.0), (100_000, 3.5)])
        }
        (_, DivRem, Shape::ByOne | Shape::ByTwo | Shape::OneMore) => Some(1.0).filter(|_| n <= 1000),
        ("adx", DivRem, Shape::Balanced) => {
            at(&[(1, 1.0), (3, 1.4), (33, 1.2), (65, 1.0)]).filter(|_| n <= 1000)
        }
        ("adx", Div | DivShort | Mul | Sqr | MulHigh, Shape::Balanced) => level,
        ("ifma", DivRem, Shape::Balanced) => at(&[
            (1, 1.0),
            (3, 1.4),
            (12, 1.5),
            (16, 1.6),
            (24, 2.0),
            (32, 2.5),
            (48, 3.0),
            (64, 4.0),
            (500, 3.5),
        ]),
        ("ifma", DivRem, Shape::Tenfold) => at(&[(16, 2.5)]).filter(|_| n <= 1000),
        ("ifma", Mul, Shape::Balanced) if n < 32 => at(&[(2, 1.0), (12, 1.2), (16, 1.4), (24, 1.8)]),
        ("ifma", Sqr, Shape::Balanced) if n < 32 => at(&[(2, 1.0), (16, 1.2)]),
        ("ifma", Mul | Sqr | MulHigh, Shape::Balanced) => by_size([1.0, 1.5, 2.5, 3.0, 3.0, 2.7, 2.0, 2.0]),
        ("ifma", Div | DivShort, Shape::Balanced) => by_size([1.3, 1.3, 1.7, 2.5, 3.5, 3.5, 3.5, 3.5]),
        ("ifma", DivRounded, _) => by_size([1.0, 1.2, 1.5, 2.2, 3.0, 3.0, 3.0, 3.0]),
        (_, Mul, _) => Some(1.0).filter(|_| n >= 2),
        _ => None,
    }
}
