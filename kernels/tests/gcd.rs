//! The kernels of greatest common divisors, against their definitions.

use limbwise_kernels::gcd::{self, Matrix};
use limbwise_testkit::{
    Rng, backends,
    guard::{Guarded, Side},
    oracle,
};

/// A limb of any length and pattern.
fn limb(rng: &mut Rng) -> u64 {
    let shift = rng.below(64);
    rng.any(1)[0] >> rng.pick(&[0, shift])
}

/// A matrix whose rows sum to less than B, often by only 1.
fn matrix(rng: &mut Rng) -> Matrix {
    [(); 2].map(|()| {
        let (second, slack) = (limb(rng).max(1), limb(rng));
        [(!second).saturating_sub(rng.pick(&[0, slack])), second]
    })
}

#[test]
fn binary_gcds() {
    fn by_division(a: u128, b: u128) -> u128 {
        if b == 0 { a } else { by_division(b, a % b) }
    }
    let mut rng = Rng::new(1410);
    let small = (1..130).step_by(2).flat_map(|a| (1..130).step_by(2).map(move |b| (a, b)));
    let random = (0..6000).map(|i| {
        let [a, b, c, d, g] = [(); 5].map(|()| u128::from(limb(&mut rng)));
        match i % 4 {
            0 => (a << 64 | b | 1, c << 64 | d | 1),
            // Equal low limbs, and a common factor of up to a limb or of more.
            1 => (a << 64 | b | 1, c << 64 | b | 1),
            2 => ((a | 1) * (g | 1), (b | 1) * (g | 1)),
            _ => (((a % 64) | 1) * (g << 56 | d | 1), ((b % 64) | 1) * (g << 56 | d | 1)),
        }
    });
    for (a, b) in small.chain(random) {
        for &backend in backends() {
            assert_eq!(gcd::odd_2(backend, a, b), by_division(a, b), "{a:x} {b:x} on {backend}");
            let (a, b) = (a as u64, b as u64);
            assert_eq!(u128::from(gcd::odd_1(backend, a, b)), by_division(a.into(), b.into()), "{a:x} {b:x}");
        }
    }
}

#[test]
fn euclid_stops_at_its_floor() {
    let mut rng = Rng::new(1411);
    let small = (1..30)
        .flat_map(|a| (1..30).flat_map(move |b| (1..=u64::min(a, b)).map(move |floor| ([a, b], floor))));
    let random = (0..10_000).map(|_| {
        let x = [(); 2].map(|()| limb(&mut rng).max(1));
        (x, limb(&mut rng).clamp(1, x[0].min(x[1])))
    });
    let fibonacci = std::iter::successors(Some([2, 1]), |&[a, b]: &[u64; 2]| Some([a.checked_add(b)?, a]));
    let golden =
        fibonacci.flat_map(|[a, b]| [([a, b], 1), ([b, a], b.isqrt()), ([a + b / 999, b], 1 + b / 99_999)]);
    for (x, floor) in small.chain(random).chain(golden) {
        // The definition, with each run of subtractions done in powers of two.
        let (mut y, mut u) = (x, [3_u64, 1 << 40]);
        while y[0].abs_diff(y[1]) >= floor {
            let (larger, smaller) = if y[0] > y[1] { (0, 1) } else { (1, 0) };
            let bits = ((y[larger] - floor) / y[smaller]).ilog2();
            y[larger] -= y[smaller] << bits;
            u[larger] = u[larger].wrapping_add(u[smaller] << bits);
        }
        let rounds = std::iter::successors(Some((x, [3, 1 << 40])), |&state| gcd::round(state, floor));
        let (begun, sums) = rounds.last().expect("there is a first");
        assert!(begun[0].min(begun[1]) >= floor, "{x:x?} {floor:x}");
        assert_eq!(gcd::euclid(backends()[0], begun, sums, floor), (y, u), "{x:x?} {floor:x} after rounds");
        for &backend in backends() {
            assert_eq!(gcd::euclid(backend, x, [3, 1 << 40], floor), (y, u), "{x:x?} {floor:x} on {backend}");
            assert_eq!(
                gcd::euclid_by_ones(backend, x, [3, 1 << 40], floor),
                (y, u),
                "{x:x?} {floor:x} on {backend}"
            );
        }
    }
}

/// Ratios at both ends of each cell, after the least, the greatest and too great a first quotient, and with a smaller
/// limb so short that the division errs most.
#[test]
fn most_of_euclid_begins_the_whole() {
    let (mut rng, floor, unit) = (Rng::new(1414), 1 << 32, [1, 1 << 32]);
    for (cell, q) in (0..=1024).flat_map(|cell| [1, 2, 511, 512, 1 << 17].map(|q| (cell, q))) {
        for b in [floor, floor + 1023, 40 << 32, 1 << 40, 1 << 50, rng.limb() >> 13 | floor] {
            let b = b.min(u64::MAX / (q + 2));
            let a = q * b + cell * (b >> 10);
            for x in [[a, b], [b, a + rng.limb() % (b >> 10)], [b.max(a - 1), b]] {
                let whole = gcd::euclid(backends()[0], x, unit, floor);
                let u = gcd::most_of_euclid(backends()[0], x, unit, floor);
                let [[w00, w01], [w10, w11]] = u.map(|row| [row % floor, row / floor].map(i128::from));
                let [a, b] = x.map(i128::from);
                let left = [w00 * a - w01 * b, w11 * b - w10 * a];
                assert!(left[0].min(left[1]) >= floor.into() && w00 * w11 - w01 * w10 == 1, "{x:x?}");
                assert_eq!(u == unit, whole.1 == unit, "{x:x?}");
            }
        }
    }
}

#[test]
fn multiples_between_guard_pages() {
    let mut rng = Rng::new(1412);
    for (n, side) in (1..=13).flat_map(|n| [Side::Start, Side::End].map(|side| (n, side))) {
        let [mut x, mut y] = [(); 2].map(|()| Guarded::output(&vec![0; n], side));
        for &backend in backends().iter().cycle().take(200) {
            let (a, b, w) = (rng.any(n), rng.any(n), matrix(&mut rng));
            let [[a0, b0], [a1, b1]] = w.map(|row| [oracle::mul(&a, &[row[0]]), oracle::mul(&b, &[row[1]])]);

            x.copy_from_slice(&a);
            y.copy_from_slice(&b);
            let carries = gcd::add_multiples(backend, &mut x, &mut y, &w);
            assert_eq!([&x[..], &carries[..1]].concat(), oracle::resize(&oracle::add(&a0, &b0), n + 1));
            assert_eq!([&y[..], &carries[1..]].concat(), oracle::resize(&oracle::add(&a1, &b1), n + 1));

            x.copy_from_slice(&a);
            y.copy_from_slice(&b);
            gcd::subtract_multiples(backend, &mut x, &mut y, &w);
            assert_eq!(x[..], oracle::wrapping_sub(&a0, &b0, n + 1)[..n]);
            assert_eq!(y[..], oracle::wrapping_sub(&b1, &a1, n + 1)[..n]);
        }
    }
}

#[cfg(assembly)]
#[test]
fn every_routine_keeps_the_calling_convention() {
    if !crate::assembly_runs("gcd::every_routine_keeps_the_calling_convention") {
        return;
    }
    let mut rng = Rng::new(1413);
    for ((name, code), n) in
        gcd::routines().into_iter().flat_map(|routine| (1..=16).map(move |n| (routine, n)))
    {
        let (mut a, mut b, mut w, mut table) = (rng.any(16), rng.any(16), matrix(&mut rng), [0_u64; 137]);
        let [a, b, w, table] = [&mut a[..], &mut b, w.as_flattened_mut(), &mut table]
            .map(|limbs| limbs.as_mut_ptr().expose_provenance() as u64);
        let [x, y] = [(); 2].map(|()| rng.edge() | 1);
        let arguments = match name {
            "gcd_odd_1" => vec![x, y, table],
            "gcd_odd_2" => vec![x, n % 3, y, n % 2, table],
            "euclid_by_division" | "euclid_by_shifts" => vec![x, y, 1, 0, 1, a],
            "add_multiples" | "subtract_multiples" => vec![a, b, n, w],
            _ => panic!("{name} has no arguments here"),
        };
        // SAFETY: the CPU runs the assembly, and each buffer is as long as these arguments make a routine go.
        let outcome = unsafe { limbwise_testkit::abi::call(code, &arguments) };
        assert!(outcome.is_ok(), "{name} does not preserve {outcome:?}");
    }
}
