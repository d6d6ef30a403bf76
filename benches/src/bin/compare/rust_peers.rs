//! num-bigint, dashu and malachite, through their public product and division. They allocate their results, so limbwise
//! is made to allocate its outputs too.

use limbwise::Limb;
use limbwise_benches::workload::{Contestant, Operation, Pool};
use malachite_base::num::arithmetic::traits::DivMod;
use std::hint::black_box;

/// limbwise first, and then the peers.
pub fn contestants(pool: &Pool) -> Vec<Contestant<'_>> {
    let bytes = |limbs: &[Limb]| limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>();
    let dashu_limbs = |x: &dashu_int::UBig| x.as_words().to_vec();
    if pool.operation == Operation::Mul {
        let ours = |a: &Vec<Limb>, b: &Vec<Limb>| {
            let mut r = vec![0; a.len() + b.len()];
            limbwise::mul(&mut r, a, b);
            (r, Vec::new())
        };
        return vec![
            enter(pool, "limbwise", <[Limb]>::to_vec, ours, Vec::clone),
            enter(
                pool,
                "dashu",
                dashu_int::UBig::from_words,
                |a, b| (a * b, Default::default()),
                dashu_limbs,
            ),
            enter(
                pool,
                "malachite",
                malachite_nz::natural::Natural::from_limbs_asc,
                |a, b| (a * b, Default::default()),
                |x| x.to_limbs_asc(),
            ),
        ];
    }
    assert!(pool.operation == Operation::DivRem, "the Rust peers do mul and div_rem");
    let ours = |n: &Vec<Limb>, d: &Vec<Limb>| {
        let (mut q, mut r) = (Vec::with_capacity(n.len() + 1 - d.len()), d.clone());
        q.resize(n.len() + 1 - d.len(), 0);
        limbwise::div_rem(&mut q, &mut r, n, d);
        (q, r)
    };
    vec![
        enter(pool, "limbwise", <[Limb]>::to_vec, ours, Vec::clone),
        enter(
            pool,
            "num-bigint",
            |limbs| num_bigint::BigUint::from_bytes_le(&bytes(limbs)),
            num_integer::Integer::div_rem,
            num_bigint::BigUint::to_u64_digits,
        ),
        enter(
            pool,
            "dashu",
            dashu_int::UBig::from_words,
            |n, d| dashu_int::ops::DivRem::div_rem(n, d),
            dashu_limbs,
        ),
        enter(
            pool,
            "malachite",
            malachite_nz::natural::Natural::from_limbs_asc,
            |n, d| n.div_mod(d),
            |x| x.to_limbs_asc(),
        ),
    ]
}

fn enter<'a, T: 'a>(
    pool: &'a Pool,
    name: &str,
    convert: impl Fn(&[Limb]) -> T,
    operation: impl Fn(&T, &T) -> (T, T) + 'a,
    limbs: impl Fn(&T) -> Vec<Limb> + 'a,
) -> Contestant<'a> {
    let pairs: Vec<_> = pool.pairs().into_iter().map(|(n, d)| (convert(n), convert(d))).collect();
    let (qn, rn) = pool.operation.outputs(pool.shape);
    let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
        for (n, d) in &pairs {
            let (q, r) = black_box(operation(n, d));
            if let Some(results) = &mut results {
                let padded = |x: &T, len| limbs(x).into_iter().chain(std::iter::repeat(0)).take(len);
                results.push(padded(&q, qn).chain(padded(&r, rn)).collect());
            }
        }
    };
    Contestant { name: name.into(), run: Box::new(run) }
}
