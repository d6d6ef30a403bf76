//! The contracts of exact division and divisibility: misuse, guard pages, scratch, allocation and stack.

use crate::{memory::allocations, misuse::refused};
use limbwise::{
    Backend, Context, Limb,
    internal::exact::{multiple, quotient},
    scratch_len,
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, backends, every_table,
    guard::{Guarded, Side},
    oracle,
};

/// A quotient, a divisor and their product, which has a limb fewer than the two.
fn operands(rng: &mut Rng, qn: usize, dn: usize) -> [Vec<Limb>; 3] {
    let [mut q, mut d] = [qn, dn].map(|len| rng.normalised(len, Pattern::Uniform));
    (q[qn - 1], d[dn - 1]) = (q[qn - 1] >> 32, d[dn - 1] >> 32);
    let mut n = vec![0; qn + dn];
    limbwise::mul(&mut n, &q, &d);
    n.pop();
    [q, d, n]
}

#[test]
fn zero_divisors_short_outputs_and_short_scratch_are_refused() {
    refused([3, 0], "division by zero", |q, _| limbwise::div_exact(q, &[6, 6], &[0, 0]));
    refused([3, 0], "division by zero", |q, _| limbwise::div_exact(q, &[], &[]));
    refused([2, 0], "q.len() = 2, n.len() = 3, dn = 1", |q, _| limbwise::div_exact(q, &[6, 6, 0], &[3, 0]));
    refused([0, 0], "rem_1: the divisor must not be zero", |_, _| _ = limbwise::rem_1(&[], 0));
    let scratch = || vec![0; scratch_len(3) - 1];
    for len in [2, 3] {
        refused([len, 0], "limbs = 3", |q, _| {
            Context::new(Backend::active(), &mut scratch()).div_exact(q, &[6, 6], &[3]);
        });
    }
    refused([0, 0], "limbs = 3", |_, _| {
        _ = Context::new(Backend::active(), &mut scratch()).is_multiple_of(&[6, 6], &[3]);
    });
}

#[test]
fn nothing_outside_a_slice_is_touched() {
    let mut rng = Rng::new(1450);
    for (len, side) in (1..=40).chain([131, 333]).flat_map(|len| [(len, Side::Start), (len, Side::End)]) {
        let other = 1 + rng.below(len);
        for (qn, dn) in [(len, len), (len, other), (other, len), (len, 1)] {
            let [expected, d, n] = operands(&mut rng, qn, dn);
            let remainder = oracle::resize(&oracle::div_rem(&n, &[JUNK]).1, 1)[0];
            let [n, d] = [n, d].map(|limbs| Guarded::input(&limbs, side));
            let [mut q, mut scratch] =
                [qn, scratch_len(n.len() + dn)].map(|len| Guarded::output(&vec![JUNK; len], side));
            for &backend in backends() {
                let mut context = Context::new(backend, &mut scratch);
                context.div_exact(&mut q, &n, &d);
                assert!(
                    *q == expected && context.is_multiple_of(&n, &d) && context.rem_1(&n, JUNK) == remainder
                );
            }
        }
    }
}

#[test]
fn the_scratch_keeps_the_promise() {
    let lengths = |part: usize| {
        std::iter::successors(Some(1), move |&n| Some(n + 1 + if n < 40 { 0 } else { n / part }))
            .take_while(|&n| n < crate::LONGEST)
    };
    let coarse = lengths(1).flat_map(|qn| lengths(1).map(move |dn| (qn, dn)));
    let fine = lengths(12).flat_map(|n| [(n + 1, n), (2 * n, n), (8 * n, n), (n, 2 * n)]);
    for (qn, dn) in coarse.chain(fine).filter(|&(qn, dn)| crate::fits(qn as u64 + dn as u64)) {
        for env in every_table() {
            let needs = [
                quotient::choose(env, qn, dn).scratch(env, qn, dn),
                multiple::choose(env, qn, dn).scratch(env, qn, dn),
            ];
            let promised = scratch_len(qn + 2 * dn - 1);
            assert!(
                needs.iter().all(|&len| len <= promised),
                "{qn} by {dn} need {needs:?} on {:?}",
                env.backend
            );
        }
    }
}

#[test]
fn allocation_and_stack_keep_their_limits() {
    let mut rng = Rng::new(1451);
    let shapes =
        [(1, 1), (9, 9), (65, 64), (150, 21), (250, 250), (900, 700), (3000, 30), (30, 3000), (4000, 4000)];
    for ((qn, dn), backend) in
        shapes.into_iter().flat_map(|shape| Backend::available().map(move |b| (shape, b)))
    {
        let ([expected, d, n], mut q) = (operands(&mut rng, qn, dn), vec![JUNK; qn]);
        let limbs = n.len() + dn;
        for divides in [false, true] {
            let mut run = |context: &mut Context| {
                if divides {
                    context.div_exact(&mut q, &n, &d)
                } else {
                    assert!(context.is_multiple_of(&n, &d))
                }
            };
            let count = allocations(&mut run, &mut Context::allocating(backend));
            assert!(count <= usize::from(limbs > 192), "{qn} by {dn} on {backend} allocates {count} times");
            #[cfg(target_os = "linux")]
            {
                let used = crate::memory::stack_use(&mut || run(&mut Context::allocating(backend)));
                assert!(used < 32 * 1024, "{qn} by {dn} on {backend} uses {used} bytes");
            }
        }
        assert_eq!(q, expected);
    }
}
