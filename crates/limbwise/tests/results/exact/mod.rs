//! Exact division, divisibility and remainders by one limb.

mod inverse;
mod methods;

use crate::around;
use limbwise::Limb;
use limbwise_testkit::{Pattern, Rng, for_each_context, oracle, output};

/// A divisor of `len` significant limbs whose lowest is not zero, and is even half of the time.
fn divisor(rng: &mut Rng, len: usize) -> Vec<Limb> {
    let pattern = rng.pick(&[Pattern::Uniform, Pattern::Runs, Pattern::Edges, Pattern::Ones]);
    let (mut d, shift) = (rng.divisor(len, pattern), rng.below(64));
    d[0] = (d[0] | 1) << rng.pick(&[0, shift]);
    d
}

/// Checks the multiple `q d`, with `zeros` leading zero limbs, and numbers that differ from it in one bit: at either
/// end, and in the middle, where only the product shows it.
fn check(rng: &mut Rng, q: &[Limb], d: &[Limb], zeros: usize) {
    let product = oracle::mul(q, d);
    let len = oracle::trim(&product).len();
    let n = oracle::resize(&product, len + zeros);
    let qn = (n.len() + 1).saturating_sub(oracle::trim(d).len()) + zeros;
    let bits = [0, 32 * len, rng.below(64 * len + 1), (64 * len).saturating_sub(1)];
    let others = bits.into_iter().filter(|_| len > 0).map(|bit| {
        let (bit, mut other) = (bit % (64 * len), n.clone());
        other[bit / 64] ^= 1 << (bit % 64);
        // The difference is a power of two, so only such a power can divide it.
        (other, d.iter().map(|limb| limb.count_ones()).sum::<u32>() == 1 && oracle::bit_len(d) <= bit + 1)
    });
    let others: Vec<_> = others.collect();
    for_each_context(n.len() + d.len(), |context| {
        let found = output(qn, |q| context.div_exact(q, &n, d));
        assert_eq!(found, oracle::resize(q, qn), "{n:x?} / {d:x?} in {context:?}");
        assert!(context.is_multiple_of(&n, d), "{n:x?} by {d:x?} in {context:?}");
        for (other, expected) in &others {
            assert_eq!(context.is_multiple_of(other, d), *expected, "{other:x?} by {d:x?} in {context:?}");
        }
        // Whatever it gives, it must return.
        others.iter().take(1).for_each(|(other, _)| _ = output(qn, |q| context.div_exact(q, other, d)));
    });
}

#[test]
fn multiples_and_their_neighbours_in_every_shape() {
    let mut rng = Rng::new(1420);
    let dense = (1..=20).flat_map(|qn| (1..=20).map(move |dn| (qn, dn)));
    let sparse = [1, 2, 7, 9, 33, 70, 131];
    let sparse = sparse.into_iter().flat_map(|qn| sparse.map(|dn| (qn, dn)));
    let edges = around(|from| vec![from.exact.lanes, from.exact.both_ends]).into_iter().map(|n| (n, n));
    let long = [(700, 650), (2300, 3), (2300, 12), (1000, 40), (5, 900), (40, 900)];
    for (qn, dn) in dense.chain(sparse).chain(edges).chain(long) {
        let (q, d) = (rng.any(qn), divisor(&mut rng, dn));
        check(&mut rng, &q, &d, 0);
    }
}

#[test]
fn zero_limbs_at_either_end() {
    let mut rng = Rng::new(1421);
    for (qn, dn) in [0, 1, 2, 9, 30].into_iter().flat_map(|qn| [1, 2, 9, 30].map(|dn| (qn, dn))) {
        for (below, above, zeros) in [(0, 0, 2), (0, 3, 0), (1, 0, 0), (11, 1, 1)] {
            let (q, d) = (rng.any(qn), [vec![0; below], divisor(&mut rng, dn), vec![0; above]].concat());
            check(&mut rng, &q, &d, zeros);
        }
    }
}

#[test]
fn equal_operands_and_powers_of_two() {
    let mut rng = Rng::new(1422);
    for len in [1, 2, 3, 8, 9, 17, 40, 140] {
        let (other, power) = (divisor(&mut rng, len), oracle::shl(&[1], 64 * len - 1 - rng.below(64)));
        for (q, d) in [(&[1][..], &other[..]), (&other, &[1]), (&other, &power), (&power, &other)] {
            check(&mut rng, q, d, 0);
        }
    }
}

#[test]
fn only_zero_is_a_multiple_of_zero_or_of_a_larger_number() {
    for_each_context(6, |context| {
        for zero in [&[][..], &[0], &[0, 0, 0]] {
            assert!(context.is_multiple_of(zero, &[]) && context.is_multiple_of(zero, &[0, 0]));
            assert!(context.is_multiple_of(zero, &[0, 5]) && !context.is_multiple_of(&[0, 5], zero));
        }
        assert!(!context.is_multiple_of(&[3], &[3, 1]) && !context.is_multiple_of(&[3, 1], &[6, 2]));
    });
}

/// A product without its top limb has the same low limbs, and so the same Hensel quotient.
#[test]
fn a_product_that_only_agrees_modulo_the_length_is_no_multiple() {
    let mut rng = Rng::new(1423);
    for (qn, dn) in [(1, 2), (2, 2), (4, 5), (8, 8), (9, 9), (10, 12), (30, 30)] {
        let [q, mut d] = [qn, dn].map(|len| rng.normalised(len, Pattern::Uniform));
        d[0] |= 1;
        let n = oracle::resize(&oracle::mul(&q, &d), qn + dn - 1);
        assert!(!oracle::trim(&oracle::div_rem(&n, &d).1).is_empty());
        for_each_context(n.len() + dn, |context| assert!(!context.is_multiple_of(&n, &d), "{qn} by {dn}"));
    }
}

#[test]
fn remainders_by_one_limb() {
    let mut rng = Rng::new(1424);
    for len in (0..=50).chain(around(|from| vec![from.exact.wide_folds])) {
        let uniform = rng.limb() >> rng.below(64) | 1;
        for d in [1, 2, 3, 1 << 63, (1 << 63) + 1, Limb::MAX, rng.edge().max(1), uniform] {
            let n = rng.any(len);
            let expected = oracle::resize(&oracle::div_rem(&n, &[d]).1, 1)[0];
            for_each_context(len + 1, |context| {
                assert_eq!(context.rem_1(&n, d), expected, "{n:x?} % {d:x}");
                assert_eq!(context.is_multiple_of(&n, &[d]), expected == 0, "{n:x?} by {d:x}");
            });
        }
    }
}

/// The estimate of a quotient's top end is at its lowest where the ends meet above zero limbs, and the divisor loses next
/// to nothing by being cut.
#[test]
fn quotients_with_zero_low_limbs() {
    let mut rng = Rng::new(1425);
    for (qn, dn) in
        [8, 10, 12, 15, 16, 20, 24, 40].into_iter().flat_map(|qn| [3, 5, 8, qn].map(|dn| (qn, dn)))
    {
        for zeros in 0..qn {
            let (mut q, mut d) = (rng.normalised(qn, Pattern::Uniform), rng.normalised(dn, Pattern::Uniform));
            q[..zeros].fill(0);
            d[..dn - 1].fill(0);
            d[0] = 1;
            check(&mut rng, &q, &d, 0);
        }
    }
}
