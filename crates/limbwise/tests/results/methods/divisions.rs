//! Reciprocals, and every kind of division.

use super::{has_turn, junk, shapes};
use limbwise::{
    Divisor, Limb,
    internal::{
        self, Prepared, Space::Lent, compare, estimate, in_place, quotient, reciprocal, remainder, rounded,
    },
};
use limbwise_testkit::{Pattern, Rng, envs, oracle, output};

fn exact(n: &[Limb], d: &[Limb]) -> (Vec<Limb>, Vec<Limb>) {
    let (mut q, mut r) = (junk(n.len() + 1), junk(d.len()));
    limbwise::div_rem(&mut q, &mut r, n, d);
    oracle::assert_division(n, d, &q, &r);
    (q, r)
}

/// For each shape, a divisor with a dividend of any pattern, and one with a dividend that reaches a correction.
fn operands(stream: u64) -> impl Iterator<Item = (usize, Vec<Limb>, Vec<Limb>)> {
    let mut rng = Rng::new(stream);
    shapes(20).flat_map(|shape| [(shape, true), (shape, false)]).map(move |((qn, dn), any)| {
        let (pattern, index) = (rng.pick(&Pattern::ALL), if any { 0 } else { 1 + rng.below(6) });
        let d = rng.divisor(dn, pattern);
        (qn, rng.dividends(qn + dn - 1, &d).swap_remove(index), d)
    })
}

#[test]
fn reciprocals_keep_their_bound() {
    let mut rng = Rng::new(140);
    for (p, pattern) in (2..=60).chain([131, 260]).flat_map(|p| Pattern::ALL.map(|pattern| (p, pattern))) {
        let (v, power) = (rng.normalised(p + 1, pattern), oracle::shl(&[1], 64 * (2 * p + 1)));
        for env in envs() {
            // The divisor that has the smallest reciprocal of all that start with `v`.
            let longer = [vec![Limb::MAX], v.clone()].concat();
            let whole = output(p + 1, |i| {
                reciprocal::reciprocal(env, i, &longer, &[], &mut junk(reciprocal::scratch(env, p + 1, 0)))
            });
            let known = &whole[rng.pick(&[0, p / 3, p + 1])..];
            for method in reciprocal::Method::all(env, p, known.len()) {
                let scratch = &mut junk(method.scratch(env, p, known.len()));
                let i = [output(p, |i| method.run(env, i, &v, known, scratch)), vec![1]].concat();
                assert!(
                    oracle::cmp(&oracle::mul(&i, &oracle::add(&v, &[1])), &power).is_le(),
                    "{method:?} is too large for {v:x?}"
                );
                assert!(
                    oracle::cmp(&oracle::mul(&oracle::add(&i, &[5]), &v), &power).is_gt(),
                    "{method:?} is too small for {v:x?}"
                );
            }
        }
    }
}

#[test]
fn in_place_divisions() {
    for (qn, n, d) in operands(141).filter(|(_, _, d)| d.len() >= 2) {
        let (dn, shift) = (d.len(), d[d.len() - 1].leading_zeros() as usize);
        let (u, d) =
            (oracle::resize(&oracle::shl(&n, shift), qn + dn), oracle::resize(&oracle::shl(&d, shift), dn));
        let (expected_q, expected_r) = exact(&u, &d);
        for (env, method) in envs().flat_map(|env| in_place::Method::all(env, qn, dn).map(move |m| (env, m)))
        {
            let (mut q, mut u, scratch) = (junk(qn), u.clone(), &mut junk(method.scratch(env, qn, dn)));
            method.run(env, &mut q, &mut u, &d, limbwise_kernels::division::top_reciprocal(&d), scratch);
            assert!(q == expected_q[..qn] && u[..dn] == expected_r, "{method:?}: {n:x?} / {d:x?}");
        }
    }
}

#[test]
fn remainders_and_quotients() {
    for ((i, (qn, n, d)), env) in
        operands(142).enumerate().flat_map(|case| envs().map(move |env| (case.clone(), env)))
    {
        let (dn, (expected_q, expected_r), mut storage) =
            (d.len(), exact(&n, &d), junk(Divisor::storage_len(d.len())));
        let divisor = internal::prepare(env, &mut storage, &d);
        let prepared = Prepared(divisor.as_ref().filter(|_| i % 3 == 0));
        for method in remainder::Method::all(env, qn, dn).filter(|m| has_turn(m, (qn, dn))) {
            let (mut q, mut r, scratch) =
                (junk(qn), junk(dn), &mut junk(method.scratch(env, qn, dn, prepared)));
            method.run(env, [&mut q, &mut r], &n, &d, prepared, Lent(scratch));
            assert!(q == expected_q[..qn] && r == expected_r, "{method:?}: {n:x?} / {d:x?}");
        }
        for method in quotient::Method::all(env, qn, dn).filter(|m| has_turn(m, (qn, dn))) {
            let scratch = &mut junk(method.scratch(env, qn, dn, prepared));
            let q = output(qn, |q| method.run(env, q, &n, &d, prepared, Lent(scratch)));
            assert!(q == expected_q[..qn], "{method:?}: {n:x?} / {d:x?}");
        }
    }
}

#[test]
fn estimates_keep_their_bound() {
    for (i, (qn, n, d)) in operands(143).enumerate() {
        // The largest quotient that fits, which the top of the divisor alone would not leave room for.
        let n = if i % 7 == 0 { oracle::sub(&oracle::shl(&d, 64 * qn), &[1]) } else { n };
        let (dn, expected) = (d.len(), exact(&oracle::shl(&n, 64), &d).0);
        let operands =
            estimate::Operands { n: &oracle::shl(&n, i % 70), shift: -(i as i64 % 70), d: &d, known: &[] };
        for (env, method) in envs().flat_map(|env| {
            estimate::Method::all(env, qn, dn).filter(|m| has_turn(m, (qn, dn))).map(move |m| (env, m))
        }) {
            let (mut guarded, scratch) = (junk(qn + 1), &mut junk(method.scratch(env, qn, dn, 0)));
            guarded[0] = method.run(env, &mut guarded[1..], operands, Lent(scratch));
            let excess = oracle::small_difference(&guarded, &expected);
            assert!(
                (0..=estimate::error_bound(qn).into()).contains(&excess),
                "{method:?} errs by {excess}: {n:x?} / {d:x?}"
            );
        }
    }
}

#[test]
fn comparisons() {
    let mut rng = Rng::new(144);
    for (qn, dn) in shapes(20) {
        let (q, d, len) = (rng.any(qn), rng.divisor(dn, Pattern::Runs), dn + rng.below(2));
        let (product, shape) = (oracle::mul(&q, &d), compare::Shape { len, qn, dn });
        let gap = oracle::shr(&rng.any(len), 1 + rng.below(64 * len));
        let below = oracle::cmp(&product, &gap).is_ge().then(|| oracle::sub(&product, &gap));
        for n in [oracle::add(&product, &gap), product.clone()].into_iter().chain(below) {
            let (shift, expected) = (rng.pick(&[0, 3, 70]), oracle::cmp(&n, &product));
            let n = (&oracle::shl(&n, shift)[..], -(shift as i64));
            for (env, method) in envs().flat_map(|env| compare::Method::all(shape).map(move |m| (env, m))) {
                assert_eq!(
                    method.run(env, n, [&q, &d], len, &mut junk(method.scratch(env, shape))),
                    expected,
                    "{method:?}"
                );
            }
        }
    }
}

/// The other tests hold the chosen method against a model, so here all must agree.
#[test]
fn truncations_agree() {
    let mut rng = Rng::new(145);
    for (qn, bn) in (1..=8).flat_map(|qn| (1..=8).map(move |bn| (qn, bn))).chain([(1, 1); 100]) {
        let (an, pattern) = (1 + rng.below(qn + bn), rng.pick(&Pattern::ALL));
        let (a, b) = (rng.normalised(an, pattern), rng.normalised(bn, Pattern::Runs));
        for env in envs() {
            let results = Vec::from_iter(rounded::Method::all(qn, &a, &b).map(|method| {
                let (mut q, scratch) = (junk(qn), &mut junk(limbwise::scratch_len(qn + an + bn)));
                (method.run(env, &mut q, &a, &b, Lent(scratch)), q)
            }));
            assert!(
                results.len() >= 2 && results.windows(2).all(|pair| pair[0] == pair[1]),
                "{a:x?} / {b:x?}"
            );
        }
    }
}
