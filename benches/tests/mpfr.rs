//! Rounded division against `mpfr_div`, bit for bit. It needs the system's MPFR, so `ci/mpfr.sh` runs it.

use limbwise::{Limb, Rounding};
use limbwise_benches::mpfr::{self, Divider};
use limbwise_testkit::{Pattern, Rng, announce, for_each_context, oracle};

fn normalise(x: &[Limb]) -> Vec<Limb> {
    let len = oracle::trim(x).len();
    oracle::resize(&oracle::shl(x, 64 * len - oracle::bit_len(x)), len)
}

/// Returns whether the quotient is exact, and whether it is a tie.
fn check(divider: Divider, a: &[Limb], b: &[Limb], precision: usize) -> [bool; 2] {
    let (a, b) = (normalise(a), normalise(b));
    let expected = |precision: usize, mode| {
        let mut q = vec![0; precision.div_ceil(64)];
        let (exponent, ternary) = divider.divide(&mut q, &a, &b, precision, mode);
        (q, exponent, ternary)
    };
    // `mpfr_div` has no mode for ties away, but a tie is a quotient that one more bit makes exact.
    let [exact, one_more] =
        [precision, precision + 1].map(|precision| expected(precision, mpfr::TOWARD_ZERO).2 == 0);
    let modes = [
        (Rounding::NearestEven, mpfr::NEAREST),
        (Rounding::NearestAway, if one_more { mpfr::AWAY } else { mpfr::NEAREST }),
        (Rounding::TowardZero, mpfr::TOWARD_ZERO),
        (Rounding::AwayFromZero, mpfr::AWAY),
    ];
    for (rounding, mode) in modes {
        let (expected, len) = (expected(precision, mode), precision.div_ceil(64));
        for_each_context(a.len() + b.len() + len, |context| {
            let mut q = vec![0; len];
            let rounded = context.div_rounded(&mut q, &a, &b, precision as u64, rounding);
            let got = (q, rounded.exponent, rounded.ordering as i32);
            assert_eq!(got, expected, "{context:?}, {rounding:?}, {precision} bits: {a:x?} / {b:x?}");
        });
    }
    [exact, one_more && !exact]
}

#[test]
#[ignore = "needs libmpfr.so.6"]
fn rounded_division_equals_mpfr() {
    // SAFETY: loading MPFR runs no code of consequence.
    let library = unsafe { libloading::Library::new("libmpfr.so.6") }.expect("MPFR is installed");
    let divider = Divider::of(Box::leak(Box::new(library))).unwrap();
    let (mut rng, mut outcomes) = (Rng::new(110), Vec::new());
    for limit in [1, 3, 12, 40].into_iter().cycle().take(2000).chain([300; 10]) {
        let [an, bn, qn] = [(); 3].map(|()| 1 + rng.below(limit));
        let (pattern, any) = (rng.pick(&Pattern::ALL), 1 + rng.below(64 * qn));
        let (b, precision) = (rng.normalised(bn, pattern), rng.pick(&[64 * qn, any]));
        let q = oracle::shr(&rng.normalised(qn + 1, Pattern::Runs), 64 * (qn + 1) - precision - 1);
        let boundary = oracle::shl(&oracle::mul(&q, &b), rng.pick(&[1, 70, 900]));
        for a in [
            rng.normalised(an, pattern),
            oracle::add(&boundary, &[1]),
            oracle::sub(&boundary, &[1]),
            boundary,
        ] {
            outcomes.push(check(divider, &a, &b, precision));
        }
    }
    let cases = std::env::var("LIMBWISE_CASES")
        .map(|folder| std::fs::read_to_string(folder + "/division-edges.txt").unwrap());
    for line in
        cases.iter().flat_map(|text| text.lines()).filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let operands: Vec<_> = line.split(' ').map(oracle::from_hex).collect();
        outcomes.extend((1..=800).map(|precision| check(divider, &operands[0], &operands[1], precision)));
    }
    let [exact, ties] = [0, 1].map(|kind| outcomes.iter().filter(|outcome| outcome[kind]).count());
    announce(&format!(
        "{} divisions equal mpfr_div, {exact} exact and {ties} ties; outside cases: {}",
        outcomes.len(),
        cases.is_ok()
    ));
    assert!(exact > 100 && ties > 100);
}
