//! The shipped division steps, on every input at word sizes of 2 to 6 bits.

use limbwise_kernels::word::{Word, div_2by1, div_3by2, divappr2};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Small<const B: i64>(i64);

impl<const B: i64> Small<B> {
    fn pair(x: i64) -> (Self, Self) {
        (Small(x.rem_euclid(B * B) / B), Small(x.rem_euclid(B)))
    }

    fn value((high, low): (Self, Self)) -> i64 {
        high.0 * B + low.0
    }
}

impl<const B: i64> Word for Small<B> {
    const ZERO: Self = Small(0);
    const ONE: Self = Small(1);
    const MAX: Self = Small(B - 1);

    fn plus(self, other: Self) -> Self {
        Self::pair(self.0 + other.0).1
    }
    fn minus(self, other: Self) -> Self {
        Self::pair(self.0 - other.0).1
    }
    fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::ZERO }
    }
    fn times(self, other: Self) -> (Self, Self) {
        Self::pair(self.0 * other.0)
    }
    fn add_pairs(a: (Self, Self), b: (Self, Self)) -> (Self, Self) {
        Self::pair(Self::value(a) + Self::value(b))
    }
    fn subtract_pairs(a: (Self, Self), b: (Self, Self)) -> (Self, Self) {
        Self::pair(Self::value(a) - Self::value(b))
    }
}

fn theorem_1<const B: i64>() {
    for d in B * B / 2..B * B {
        let v = Small((B * B * B - 1) / d - B);
        for u in 0..=d {
            let q = divappr2(Small::<B>::pair(u), Small::pair(d), v).0;
            let r = u * B - q * d;
            let holds = match (u == d, q == B - 1) {
                (true, is_maximal) => is_maximal && r == d,
                (false, true) => -2 * B < r && r < d,
                (false, false) => -2 * B < r && r <= d - B,
            };
            assert!(holds, "B = {B}, D = {d}, U = {u}: q = {q}, R = {r}");
        }
    }
}

#[test]
fn divappr2_meets_theorem_1_on_every_input() {
    theorem_1::<4>();
    theorem_1::<8>();
    theorem_1::<16>();
    theorem_1::<32>();
    theorem_1::<64>();
}

fn exact_steps<const B: i64>() {
    for d in B / 2..B {
        for u in 0..d * B {
            let (q, r) = div_2by1(Small::<B>::pair(u), Small(d), Small((B * B - 1) / d - B));
            assert_eq!((q.0, r.0), (u / d, u % d));
        }
    }
    for d in B * B / 2..B * B {
        for u in 0..d * B {
            let (u2, u1) = Small::<B>::pair(u / B);
            let (q, r) = div_3by2((u2, u1, Small(u % B)), Small::pair(d), Small((B * B * B - 1) / d - B));
            assert_eq!((q.0, Small::value(r)), (u / d, u % d));
        }
    }
}

#[test]
fn exact_steps_are_exact_on_every_input() {
    exact_steps::<4>();
    exact_steps::<8>();
    exact_steps::<16>();
}
