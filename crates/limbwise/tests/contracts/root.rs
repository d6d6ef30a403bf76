//! The contracts of square roots: misuse, guard pages, scratch, allocation and stack.

use crate::{memory::allocations, misuse::refused};
use limbwise::{
    Backend, Context,
    internal::root::{Goal, choose, scaled},
    scratch_len,
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, backends, every_table,
    guard::{Guarded, Side},
    oracle,
};

#[test]
fn short_outputs_and_scratch_are_refused() {
    // Leading zeros count.
    let a = [9, 0, 0, 0, 0];
    refused([2, 4], "s.len() = 2, r.len() = 4, a.len() = 5", |s, r| limbwise::sqrt_rem(s, r, &a));
    refused([3, 3], "s.len() = 3, r.len() = 3, a.len() = 5", |s, r| limbwise::sqrt_rem(s, r, &a));
    refused([1, 0], "r.len() = 0, a.len() = 0", |s, r| limbwise::sqrt_rem(s, r, &[]));
    refused([2, 0], "s.len() = 2, a.len() = 5", |s, _| limbwise::sqrt(s, &a));
    let scratch = || vec![0; scratch_len(5) - 1];
    refused([4, 5], "limbs = 5", |s, r| Context::new(Backend::active(), &mut scratch()).sqrt_rem(s, r, &a));
    refused([4, 0], "limbs = 5", |s, _| Context::new(Backend::active(), &mut scratch()).sqrt(s, &a));
}

#[test]
fn nothing_outside_a_slice_is_touched() {
    let mut rng = Rng::new(1440);
    for (len, side) in (1..=70).chain([131, 400]).flat_map(|len| [(len, Side::Start), (len, Side::End)]) {
        let (a, n) = (Guarded::input(&rng.divisor(len, Pattern::Uniform), side), len.div_ceil(2));
        let [mut s, mut r, mut scratch] =
            [n, n + 1, scratch_len(len)].map(|len| Guarded::output(&vec![JUNK; len], side));
        for &backend in backends() {
            let mut context = Context::new(backend, &mut scratch);
            context.sqrt_rem(&mut s, &mut r, &a);
            context.sqrt(&mut s, &a);
            assert!(oracle::cmp(&oracle::add(&oracle::mul(&s, &s), &r), &a).is_eq());
        }
    }
}

#[test]
fn the_scratch_keeps_the_promise() {
    let lengths = std::iter::successors(Some(5), |n| Some(n + 1 + n / 40))
        .take_while(|&n| n < crate::LONGEST && crate::fits(2 * n as u64));
    for (env, n) in every_table().flat_map(|env| lengths.clone().map(move |n| (env, n))) {
        for goal in [Goal::Root, Goal::Remainder] {
            let needs = scaled::scratch(env, choose(env, n, goal), n, goal);
            assert!(needs <= scratch_len(2 * n - 1), "{goal:?} of {n} needs {needs} on {:?}", env.backend);
        }
    }
}

#[test]
fn allocation_and_stack_keep_their_limits() {
    let mut rng = Rng::new(1441);
    for (n, backend) in
        [1, 4, 17, 96, 700, 4000].into_iter().flat_map(|n| Backend::available().map(move |b| (n, b)))
    {
        // A square takes `sqrt` down its longest path.
        let (root, mut a) = (rng.divisor(n, Pattern::Uniform), vec![0; 2 * n]);
        limbwise::sqr(&mut a, &root);
        let (mut s, mut r) = (vec![JUNK; n], vec![JUNK; n + 1]);
        for has_remainder in [false, true] {
            let mut run = |context: &mut Context| {
                if has_remainder { context.sqrt_rem(&mut s, &mut r, &a) } else { context.sqrt(&mut s, &a) }
            };
            assert!(
                allocations(&mut run, &mut Context::allocating(backend)) <= usize::from(n > 96),
                "{n} limbs"
            );
            #[cfg(target_os = "linux")]
            {
                let used = crate::memory::stack_use(&mut || run(&mut Context::allocating(backend)));
                assert!(used < 32 * 1024, "{n} limbs on {backend} use {used} bytes");
            }
            assert_eq!(s, root);
        }
        assert!(oracle::trim(&r).is_empty());
    }
}
