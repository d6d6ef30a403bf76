//! The kinds of operand on which other libraries went wrong, at every size range, and outside test vectors.
//!
//! The vectors are read from `LIMBWISE_CASES`, or from `shared/cases` beside the checkout, if that exists.

use crate::{division, products, rounded, short_division};
use limbwise::Limb;
use limbwise_testkit::{Pattern, Rng, announce, oracle};
use std::{collections::HashMap, path::PathBuf};

const M: Limb = Limb::MAX;
const SIZES: [usize; 16] = [1, 2, 3, 4, 5, 8, 9, 13, 17, 26, 40, 65, 131, 140, 260, 720];

fn runs(runs: &[(Limb, usize)]) -> Vec<Limb> {
    runs.iter().rev().flat_map(|&(limb, count)| vec![limb; count]).collect()
}

/// Checks exact division, and short division of the operands scaled to its shape.
fn check_all(n: &[Limb], d: &[Limb]) -> (Vec<Limb>, Vec<Limb>) {
    let len = oracle::trim(d).len();
    let v = oracle::resize(&oracle::shl(d, 64 * len - oracle::bit_len(d)), len);
    short_division::check(
        &oracle::resize(&oracle::shr(&oracle::shl(n, 128 * len), oracle::bit_len(n)), 2 * len),
        &v,
    );
    division::check(n, d)
}

#[test]
fn a_capped_quotient_limb_leaves_a_top_remainder_limb() {
    for n in SIZES {
        let (third, half) = (n / 3, n / 2);
        check_all(&runs(&[(M, 1), (0, third), (M, n - third), (0, half), (M, n - half - 1)]), &vec![M; n]);
        check_all(&runs(&[(M, n - 1), (M - 1, 1), (M, n)]), &vec![M; n]);
    }
}

#[test]
fn a_shortened_divisor_equals_the_top_of_the_remainder() {
    for n in SIZES {
        for kept in [1, 2, n / 2, n - 1].into_iter().filter(|&kept| kept < n) {
            let d = runs(&[(M, kept), (M << 2, 1), (0, n - kept - 1)]);
            check_all(&vec![M; 2 * n], &d);
            check_all(&runs(&[(M, kept), (0, 2 * n - kept)]), &d);
            rounded::check(&vec![M; n], &d, 64 * kept + 62);
        }
    }
}

#[test]
fn the_top_of_the_dividend_equals_the_top_of_the_divisor() {
    let mut rng = Rng::new(70);
    for (n, pattern) in SIZES.into_iter().flat_map(|n| [(n, Pattern::Uniform), (n, Pattern::PowerOfTwo)]) {
        let mut d = rng.normalised(n, pattern);
        d[0] |= 1;
        for equal in [n.min(2), n.div_ceil(2), n] {
            check_all(&[&vec![0; 2 * n - equal], &d[n - equal..]].concat(), &d);
        }
        division::check(&runs(&[(1, 1), (0, 2 * n - 1), (1, 1)]), &runs(&[(1, 1), (0, n - 1), (1, 1)]));
    }
}

#[test]
fn estimates_that_wrap_overshoot_or_overflow_the_borrow() {
    for n in SIZES {
        check_all(
            &runs(&[(M, n - 1), (M - 2, 1), (M, n - 1), (M - 63, 1)]),
            &runs(&[(M, n - 1), (M - 1, 1)]),
        );
        check_all(
            &runs(&[(1 << 63 | 2, 1), (1 << 63, 1), (0, 2 * n - 1)]),
            &runs(&[(1 << 63 | 2, 1), (M, n)]),
        );
        check_all(&oracle::mul(&vec![M; n], &vec![M; n]), &vec![M; n]);
        division::check(&vec![M; n], &runs(&[(1, 1), (0, n)]));
    }
}

/// A file of cases that the repository does not hold, if its folder is there.
pub fn outside(name: &str) -> Option<String> {
    let beside = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared/cases");
    let folder = std::env::var_os("LIMBWISE_CASES").map_or_else(beside, PathBuf::from);
    if !folder.is_dir() {
        announce(&format!("outside cases skipped: no folder for {name}"));
        return None;
    }
    Some(std::fs::read_to_string(folder.join(name)).expect("the folder has all its files"))
}

fn assert_equal(limbs: &[Limb], hex: &str) {
    assert_eq!(oracle::trim(limbs), oracle::trim(&oracle::from_hex(hex)));
}

#[test]
fn outside_division_edges() {
    let Some(text) = outside("division-edges.txt") else { return };
    let lines: Vec<_> = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    for line in &lines {
        let fields: Vec<_> = line.split(' ').collect();
        let (n, d) = (oracle::from_hex(fields[0]), oracle::from_hex(fields[1]));
        let (q, r) = check_all(&n, &d);
        assert_equal(&q, fields[2]);
        assert_equal(&r, fields[3]);
        (1..=(64 * (n.len() + d.len()) + 130).min(1200))
            .for_each(|precision| rounded::check(&n, &d, precision));
    }
    assert!(!lines.is_empty());
    announce(&format!("outside cases covered: {} division edges", lines.len()));
}

#[test]
fn boringssl_vectors() {
    let Some(text) = outside("boringssl/quotient_tests.txt").zip(outside("boringssl/product_tests.txt"))
    else {
        return;
    };
    let (text, mut count) = (format!("{}\n\n{}", text.0, text.1), 0);
    for block in text.split("\n\n") {
        // Division truncates, so magnitudes suffice.
        let pairs =
            block.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" = "));
        let fields: HashMap<_, _> = pairs.map(|(key, value)| (key, value.trim_start_matches('-'))).collect();
        let Some(a) = fields.get("A").map(|a| oracle::from_hex(a)) else { continue };
        if let Some(square) = fields.get("Square") {
            assert_equal(&products::check_mul(&a, &a), square);
            limbwise_testkit::for_each_context(2 * a.len(), |context| {
                assert_equal(&limbwise_testkit::output(2 * a.len(), |r| context.sqr(r, &a)), square);
            });
        } else if let Some(product) = fields.get("Product") {
            assert_equal(&products::check_mul(&a, &oracle::from_hex(fields["B"])), product);
        } else {
            let (q, r) = division::check(&a, &oracle::from_hex(fields["B"]));
            assert_equal(&q, fields["Quotient"]);
            assert_equal(&r, fields["Remainder"]);
        }
        count += 1;
    }
    assert_eq!(count, text.matches("\nA = ").count());
    announce(&format!("outside cases covered: {count} BoringSSL vectors"));
}
