//! The kernels of exact division and square roots.

use limbwise_kernels::{
    Backend,
    hensel::{
        lanes,
        root::{schoolbook, short},
        scalar,
    },
    scratch::Space::Lent,
    testing::lane_engines,
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, backends,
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

/// The seed is at its worst at the ends of each of the table's intervals. Any estimate that is too large, or lacks too
/// much, shows on the squares nearest to those.
#[test]
fn roots_at_the_ends_of_every_interval_of_the_table() {
    let mut rng = Rng::new(1461);
    let check = |a: u128| {
        let (mut s, mut r) = ([JUNK], [JUNK; 2]);
        short::root(Backend::active(), &mut s, &mut r, oracle::trim(&[a as u64, (a >> 64) as u64]));
        let left = a - a.isqrt().pow(2);
        assert_eq!((s, r), ([a.isqrt() as u64], [left as u64, (left >> 64) as u64]), "{a:x}");
    };
    for (m, round) in (64..256u128).flat_map(|m| (0..200).map(move |round| (m, round))) {
        let offset = (u128::from(rng.limb()) << 56) >> rng.below(64);
        // In the middle the seed is at its best, and only the margin keeps the estimates low.
        let near = [
            (m << 120) + offset,
            ((m << 120) | ((1 << 120) - 1)) - offset,
            ((2 * m + 1) << 119) + offset / 2,
        ];
        for root in [near[round % 3].isqrt(), (near[round % 3] >> 64).isqrt()] {
            [root * root - 1, root * root, root * root + 2 * root].into_iter().for_each(check);
        }
    }
}

/// Next to a square the last limb is doubtful, and if only the top is, every later limb is 0 or B - 1.
#[test]
fn roots_of_a_few_limbs_next_to_squares() {
    let mut rng = Rng::new(1464);
    for n in (2..=7).flat_map(|n| [n; 60]) {
        let (tail, pattern) = (rng.below(2) * rng.below(n), rng.pick(&Pattern::ALL));
        let top = rng.normalised(n - tail, pattern);
        let square = oracle::mul(&top, &top);
        let last = oracle::add(&square, &oracle::shl(&top, 1));
        for head in [square, last] {
            let a = oracle::resize(&[rng.any(2 * tail), head].concat(), 2 * n);
            for &backend in backends() {
                let (mut w, mut s) = (a.clone(), vec![JUNK; n]);
                w[n] = schoolbook::root(backend, &mut s, &mut w, true);
                assert!(oracle::cmp(&oracle::add(&oracle::mul(&s, &s), &w[..=n]), &a).is_eq(), "{a:x?}");
                assert!(oracle::cmp(&w[..=n], &oracle::shl(&s, 1)).is_le(), "{a:x?}");
                assert_eq!(
                    output(n, |s| _ = schoolbook::root(backend, s, &mut a.clone(), false)),
                    s,
                    "{a:x?}"
                );
            }
        }
    }
}
