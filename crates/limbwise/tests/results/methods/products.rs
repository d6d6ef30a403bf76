//! Full, short and middle products, and residuals.

use super::{has_turn, junk, shapes};
use limbwise::{
    Limb,
    internal::{Factors, Half, Keeping, Space::Lent, full, middle, residual, short},
};
use limbwise_testkit::{Rng, envs, oracle, output};

#[test]
fn full_products() {
    let mut rng = Rng::new(130);
    for (an, bn) in shapes(44).filter(|(an, bn)| an >= bn) {
        let (a, b) = if (an + bn) % 5 == 0 {
            (vec![Limb::MAX; an], vec![Limb::MAX; bn])
        } else {
            (rng.any(an), rng.any(bn))
        };
        for factors in [Factors::Two(&a, &b)].into_iter().chain((an == bn).then_some(Factors::Square(&a))) {
            let expected = oracle::mul(factors.pair().0, factors.pair().1);
            for (env, method) in envs().flat_map(|env| {
                full::Method::all(env, (an, bn)).filter(|m| has_turn(m, (an, bn))).map(move |m| (env, m))
            }) {
                let scratch = &mut junk(method.scratch(env, (an, bn), factors.is_square()));
                let got = output(an + bn, |r| method.run(env, r, factors, Lent(scratch)));
                assert!(got == expected, "{method:?} on {:?}: {a:x?} * {b:x?}", env.backend);
            }
        }
    }
}

#[test]
fn short_products() {
    let mut rng = Rng::new(131);
    for (n, ones) in (1..=50).chain([99]).flat_map(|n| [(n, false), (n, true)]) {
        let (a, b) = if ones { (vec![Limb::MAX; n], vec![Limb::MAX; n]) } else { (rng.any(n), rng.any(n)) };
        let (product, square) = (oracle::mul(&a, &b), oracle::mul(&a, &a));
        for (env, method) in envs().flat_map(|env| short::Method::all(env, n).map(move |m| (env, m))) {
            let run = |half| output(n, |w| method.run(env, w, half, Lent(&mut junk(method.scratch(env, n)))));
            assert_eq!(run(Half::Low(&a, &b)), product[..n], "{method:?}");
            for (half, exact) in [(Half::High(&a, &b), &product), (Half::HighSquare(&a), &square)] {
                let lacks = oracle::small_difference(&exact[n..], &run(half));
                assert!((0..n as i128).contains(&lacks), "{method:?} lacks {lacks} at {n} limbs");
            }
        }
    }
}

#[test]
fn middle_products() {
    let mut rng = Rng::new(132);
    for (columns, rows) in shapes(26) {
        let (x, y) = (rng.any(columns + rows - 1), rng.any(rows));
        let expected = oracle::columns(&x, &y, rows - 1..x.len(), columns + 2);
        for (env, method) in envs().flat_map(|env| {
            middle::Method::all(env, (columns, rows))
                .filter(|m| has_turn(m, (columns, rows)))
                .map(move |m| (env, m))
        }) {
            let scratch = &mut junk(method.scratch(env, (columns, rows)));
            assert_eq!(output(columns + 2, |r| method.run(env, r, &x, &y, scratch)), expected, "{method:?}");
        }
    }
}

/// Residuals of both signs, with zero, whose wrapped residue has two forms, and the largest allowed.
#[test]
fn residuals() {
    let mut rng = Rng::new(133);
    for len in (2..=60).chain([97, 191, 192, 193, 194, 220, 257, 265, 340]).flat_map(|len| [len; 4]) {
        let (an, bn) = (1 + rng.below(2 * len), len - rng.below(2));
        let (a, b, shape) = (rng.any(an), rng.any(bn), residual::Shape { len, an, bn });
        let (product, largest) = (oracle::mul(&a, &b), oracle::shr(&vec![Limb::MAX; len], 2));
        let size = [vec![], vec![1], oracle::shr(&rng.any(len), 2), largest][rng.below(4)].clone();
        let u = if rng.below(2) == 0 && oracle::cmp(&product, &size).is_ge() {
            oracle::sub(&product, &size)
        } else {
            oracle::add(&product, &size)
        };
        let (expected, cut) = (oracle::wrapping_sub(&u, &product, len), rng.below(u.len()));
        for (env, method) in envs().flat_map(|env| {
            residual::Method::all(env, shape).filter(|m| has_turn(m, (len, len))).map(move |m| (env, m))
        }) {
            let (runs, scratch) = ([(&u[..cut], 0), (&u[cut..], cut)], &mut junk(method.scratch(env, shape)));
            assert_eq!(output(len, |r| method.run(env, r, &runs, [&a, &b], scratch)), expected, "{method:?}");
        }
    }
}

/// On both sides of the shortest cycles, where the excess starts and ends, with factors that make each residue zero.
#[test]
fn transforms_with_an_excess_and_kept_factors() {
    let mut rng = Rng::new(134);
    for len in (190..=230).chain(254..=300).step_by(3) {
        let (an, bn) = if len % 2 == 0 { (len / 2, len / 2) } else { (len - 70, 70) };
        let a = [rng.any(an), vec![0; an], vec![Limb::MAX; an]][len / 3 % 3].clone();
        let b = rng.any(bn);
        for env in envs() {
            let keeping = Keeping::new(env, an, bn, 3, usize::MAX);
            let mut scratch = &mut junk(keeping.storage() + keeping.scratch(env))[..];
            let kept = keeping.keep(env, &b, &mut scratch);
            for a in [&a[..], &a[..an - 9], &a[..1]] {
                assert_eq!(output(a.len() + bn, |r| kept.mul(env, r, a, scratch)), oracle::mul(a, &b));
            }
            for method in full::Method::all(env, (an, bn)).filter(|m| matches!(m, full::Method::Transform(_)))
            {
                let scratch = &mut junk(method.scratch(env, (an, bn), false));
                assert_eq!(
                    output(len, |r| method.run(env, r, Factors::Two(&a, &b), Lent(scratch))),
                    oracle::mul(&a, &b)
                );
            }
        }
    }
}
