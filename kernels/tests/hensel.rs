//! The kernels of exact division.

use limbwise_kernels::{
    hensel::{lanes, scalar},
    scratch::Space::Lent,
    testing::lane_engines,
};
use limbwise_testkit::{
    JUNK, Rng, backends,
    guard::{Guarded, Side},
    oracle, output,
};

/// A divisor of `len` limbs with `shift` zero bits at the bottom, whose top limb is not zero.
fn divisor(rng: &mut Rng, len: usize, shift: usize) -> Vec<u64> {
    let mut d = rng.any(len);
    d[0] = (d[0] | 1) << shift;
    d[len - 1] = d[len - 1].max(1);
    d
}

#[track_caller]
fn assert_hensel(q: &[u64], n: &[u64], d: &[u64], name: &str) {
    let shift = d[0].trailing_zeros() as usize;
    let [product, n] = [oracle::mul(q, &oracle::shr(d, shift)), oracle::shr(n, shift)];
    assert_eq!(oracle::resize(&product, q.len()), oracle::resize(&n, q.len()), "{name}: by {d:x?}");
}

/// Each operand is as short as its contract allows, and lies against an inaccessible page.
#[test]
fn hensel_quotients_in_registers() {
    let mut rng = Rng::new(1462);
    for (qn, dn) in (1..=18).flat_map(|qn| (1..=17).map(move |dn| (qn, dn))) {
        for (shift, side) in
            [0, 0, 1, 63, rng.below(64)].into_iter().zip([Side::End, Side::Start].into_iter().cycle())
        {
            let [n, d] = [rng.any(qn + usize::from(shift > 0)), divisor(&mut rng, dn, shift)];
            let ([n, d], mut q) =
                ([n, d].map(|a| Guarded::input(&a, side)), Guarded::output(&vec![JUNK; qn], side));
            for &backend in backends() {
                if scalar::is_triangle(qn, dn) {
                    scalar::by_triangle(backend, &mut q, &n, &d);
                    assert_hensel(&q, &n, &d, "triangle");
                    q.fill(JUNK);
                }
                if dn <= scalar::WINDOW_LIMBS {
                    scalar::by_window(backend, &mut q, &n, &d);
                    assert_hensel(&q, &n, &d, "window");
                    q.fill(JUNK);
                }
            }
        }
    }
}

/// The numbers are the low limbs of multiples, so each limb of the window in turn is the only one that differs.
#[test]
fn every_limb_of_the_window_counts_for_divisibility() {
    let mut rng = Rng::new(1463);
    for (dn, qn) in (2..=scalar::WINDOW_LIMBS).flat_map(|dn| [1, 2, 3, 11].map(|qn| (dn, qn))) {
        for (shift, wrong) in
            [0, 5, 63].into_iter().flat_map(|shift| (0..=dn).map(move |wrong| (shift, wrong)))
        {
            let d = divisor(&mut rng, dn, shift);
            let (odd, len) = (oracle::shr(&d, shift), qn + dn - 1);
            let mut q = oracle::resize(&rng.any(qn), qn + 1);
            q[qn] = u64::from(wrong == dn - 1) << 63;
            q[qn - 1] *= u64::from(wrong >= dn - 2 && wrong < dn);
            let mut n = oracle::resize(&oracle::mul(&q, &odd), len);
            if wrong < dn - 2 {
                n[qn + 1 + wrong] ^= 1;
            }
            let expected = oracle::trim(&oracle::div_rem(&n, oracle::trim(&odd)).1).is_empty();
            let [n, d] = [n, d].map(|a| Guarded::input(&a, Side::End));
            for &backend in backends() {
                assert_eq!(scalar::odd_part_divides(backend, &n, &d), expected, "{:x?} by {:x?}", &*n, &*d);
            }
        }
    }
}

#[cfg(assembly)]
#[test]
fn every_routine_keeps_the_calling_convention() {
    if !crate::assembly_runs("hensel::every_routine_keeps_the_calling_convention") {
        return;
    }
    for (name, code) in limbwise_kernels::hensel::routines() {
        let mut buffers = [[JUNK; 32]; 3];
        let [q, n, d] = buffers.each_mut().map(|limbs| limbs.as_mut_ptr().expose_provenance() as u64);
        let arguments =
            if name.starts_with("triangle") { vec![q, n, d, 3, JUNK, JUNK] } else { vec![q, 5, d] };
        // SAFETY: the CPU runs the assembly, and each buffer is longer than these arguments make a routine go.
        let outcome = unsafe { limbwise_testkit::abi::call(code, &arguments) };
        assert!(outcome.is_ok(), "{name} does not preserve {outcome:?}");
    }
}

/// With 12-bit digits a window is 192 limbs, and rippling carries are common.
#[test]
fn hensel_quotients_on_every_engine() {
    let mut rng = Rng::new(1460);
    let short = (1..=28).flat_map(|qn| [1, 2, 6, 7, 13, 14, 30].map(|dn| (qn, dn)));
    for (qn, dn) in short.chain([(192, 9), (193, 9), (500, 40), (832, 5), (833, 20), (1700, 33), (86, 86)]) {
        let (n, shift) = (rng.any(qn + qn % 2), rng.below(64));
        let d = divisor(&mut rng, dn, shift);
        for (name, engine, _) in lane_engines().into_iter().filter(|engine| qn.min(dn) <= engine.2) {
            let len = lanes::scratch(qn, dn) * if name.contains("12-bit") { 5 } else { 1 };
            let scratch = &mut vec![JUNK; len + 7][qn % 8..][..len];
            let q = output(qn, |q| lanes::divide(engine, q, &n, &d, Lent(scratch)));
            assert_hensel(&q, &n, &d, name);
        }
    }
}
