//! The quadratic divisions of every backend, on dividends built to reach each correction.

use limbwise_kernels::{
    Backend,
    Operand::{Limbs, Output},
    Reciprocal2by1, Reciprocal3by2,
    division::{self, Medium, WideReciprocal},
};
use limbwise_testkit::{JUNK, Pattern, Rng, backends, oracle, output};

fn reciprocal(d: &[u64]) -> Reciprocal3by2 {
    Reciprocal3by2::new(d[d.len() - 1], d[d.len() - 2]).unwrap()
}

#[test]
fn one_limb_divisors() {
    let mut rng = Rng::new(8);
    for &backend in backends() {
        assert_eq!(division::div_1(backend, &mut [], Output, 7, None), 0);
    }
    for (n, pattern) in
        (1..=130).chain((2..=9).cycle().take(400)).flat_map(|n| Pattern::ALL.map(|pattern| (n, pattern)))
    {
        let d = rng.divisor(1, pattern);
        for (u, prepared) in rng
            .dividends(n, &d)
            .into_iter()
            .zip([None, Reciprocal2by1::new(d[0] << d[0].leading_zeros())].iter().cycle())
        {
            for &backend in backends() {
                let (mut q, mut in_place) = (vec![JUNK; n], u.clone());
                let r = division::div_1(backend, &mut q, Limbs(&u), d[0], *prepared);
                oracle::assert_division(&u, &d, &q, &[r]);
                assert_eq!(
                    (division::div_1(backend, &mut in_place, Output, d[0], *prepared), in_place),
                    (r, q)
                );
            }
        }
    }
}

#[test]
fn divisors_in_registers() {
    let mut rng = Rng::new(9);
    for (dn, qn) in (2..=8).flat_map(|dn| (1..=12).map(move |qn| (dn, qn))) {
        for &pattern in Pattern::ALL.iter().cycle().take(40) {
            let d = rng.divisor(dn, pattern);
            let (d1, d0) = division::normalised_top(&d).1;
            let v = rng.pick(&[None, Some(WideReciprocal::new(d1, d0))]);
            for u in rng.dividends(qn + dn - 1, &d) {
                for &backend in backends() {
                    let (mut q, mut r) = (vec![JUNK; qn], vec![JUNK; dn]);
                    division::div_small(backend, &mut q, &mut r, Limbs(&u), &d, v.as_ref());
                    oracle::assert_division(&u, &d, &q, &r);
                }
            }
        }
    }
}

/// The limits guard the kernel's frame. A refused shape gets the same result by another way, so only this notices.
#[test]
fn the_shapes_that_fit_on_the_stack() {
    for &backend in backends() {
        let takes = |(qn, dn)| Medium::of(backend, qn, dn).is_some();
        let refused = [(2, 9), (3, 4), (3, 100), (270, 99), (364, 5), (usize::MAX, 9), (9, usize::MAX)];
        assert!(!refused.into_iter().any(takes), "{backend:?}");
    }
    for backend in Backend::available() {
        let runs = backend.name() != "portable";
        #[cfg(target_arch = "x86_64")]
        let runs = runs && is_x86_feature_detected!("avx2");
        for (qn, dn) in [(3, 5), (3, 99), (269, 99), (363, 5)] {
            assert_eq!(Medium::of(backend, qn, dn).is_some(), runs, "{backend:?}: {qn} and {dn} limbs");
        }
    }
}

#[test]
fn divisors_on_the_stack() {
    if !crate::assembly_runs("divisors_on_the_stack") {
        return;
    }
    let (mut rng, backend) = (Rng::new(19), Backend::available().last().unwrap());
    let takes = |qn, dn| Medium::of(backend, qn, dn).is_some();
    for dn in (5..).take_while(|&dn| takes(3, dn)).chain((5..=12).cycle().take(800)) {
        let pattern = rng.pick(&Pattern::ALL);
        let d = rng.divisor(dn, pattern);
        let (d1, d0) = division::normalised_top(&d).1;
        let v = rng.pick(&[None, Some(WideReciprocal::new(d1, d0))]);
        let longest = (3..).take_while(|&qn| takes(qn, dn)).last().unwrap();
        for qn in [3, dn - 2, dn - 1, 3 + rng.below(2 * dn), if dn > 12 { longest } else { 4 }] {
            let medium = Medium::of(backend, qn, dn).expect("the kernel takes this shape");
            for u in rng.dividends(qn + dn - 1, &d) {
                let (mut q, mut r) = (vec![JUNK; qn], vec![JUNK; dn]);
                medium.div_rem([&mut q, &mut r], Limbs(&u), &d, v.as_ref());
                oracle::assert_division(&u, &d, &q, &r);
                if dn <= qn + 2 {
                    let shift = d[dn - 1].leading_zeros() as usize;
                    let (rest, normalised) = (oracle::shl(&r, 64 + shift), oracle::shl(&d, shift));
                    let exact = [schoolbook(backends()[0], &rest[..=dn], &normalised[..dn]).0, q].concat();
                    let guarded = output(qn + 1, |q| {
                        q[0] = medium.div_short(&mut q[1..], &u[dn - 3..], &d, v.as_ref())
                    });
                    let error = oracle::small_difference(&guarded, &exact);
                    assert!((0..=2 * qn as i128 + 2).contains(&error), "error {error} in {u:x?} / {d:x?}");
                }
            }
        }
    }
}

fn schoolbook(backend: Backend, u: &[u64], d: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let mut u = u.to_vec();
    let q = output(u.len() - d.len(), |q| division::schoolbook(backend, q, &mut u, d, reciprocal(d)));
    (q, u[..d.len()].to_vec())
}

/// Calls `test` with normalised divisors of every length, and dividends whose top is below them.
fn for_each_schoolbook_case(stream: u64, mut test: impl FnMut(&[u64], &[u64])) {
    let mut rng = Rng::new(stream);
    for dn in (2..=134).chain((2..=12).cycle().take(1100)) {
        let pattern = rng.pick(&Pattern::ALL);
        let d = rng.normalised(dn, pattern);
        for qn in [1, 2, 1 + rng.below(dn + 6), dn] {
            let largest = oracle::sub(&oracle::shl(&d, 64 * qn), &[1])[..qn + dn].to_vec();
            for u in rng.dividends(qn + dn, &d).into_iter().chain([largest]) {
                if oracle::cmp(&u[qn..], &d).is_lt() {
                    test(&u, &d);
                }
            }
        }
    }
}

#[test]
fn the_schoolbook_loop() {
    for_each_schoolbook_case(10, |u, d| {
        let (q, r) = schoolbook(backends()[0], u, d);
        oracle::assert_division(u, d, &q, &r);
        for &backend in &backends()[1..] {
            assert_eq!(schoolbook(backend, u, d), (q.clone(), r.clone()), "{backend:?}: {u:x?} / {d:x?}");
        }
    });
}

#[test]
fn the_short_schoolbook_loop_keeps_its_bound() {
    for_each_schoolbook_case(11, |u, d| {
        let qn = u.len() - d.len();
        let (exact, _) = schoolbook(backends()[0], &[&[0], u].concat(), d);
        for &backend in backends() {
            let (mut top, kept) = (u[d.len() - 2..].to_vec(), &d[d.len().saturating_sub(qn + 1)..]);
            let fill = |q: &mut [u64]| {
                q[0] = division::schoolbook_short(backend, &mut q[1..], &mut top, kept, reciprocal(d))
            };
            let error = oracle::small_difference(&output(qn + 1, fill), &exact);
            assert!(
                (0..=2 * qn as i128 + 2).contains(&error),
                "{backend:?}: error {error} in {u:x?} / {d:x?}"
            );
        }
    });
}
