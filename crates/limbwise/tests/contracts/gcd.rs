//! Greatest common divisors and modular inverses: misuse, guard pages, memory and stack.

use crate::{
    memory::{Operation, allocations},
    misuse::refused,
};
use limbwise::{
    Backend, Context, Limb, extended_gcd, gcd,
    internal::{Prepared, gcd::Method, remainder},
    inv_mod, scratch_len,
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, announce, backends, envs, every_table,
    guard::{Guarded, Side},
    oracle, output,
};

#[test]
fn short_outputs_and_a_zero_modulus_are_refused() {
    let (a, b) = (&[1, 2, 3, 0][..], &[4, 5, 0][..]);
    refused([1, 0], "g.len() = 1, limbs needed = 2", |g, _| gcd(g, a, b));
    refused([2, 0], "g.len() = 2, limbs needed = 3", |g, _| gcd(g, a, &[0]));
    refused([0, 0], "g.len() = 0, limbs needed = 1", |g, _| gcd(g, &[1], &[1]));
    refused([1, 2], "g.len() = 1, limbs needed = 2", |g, s| _ = extended_gcd(g, s, None, a, b));
    refused([2, 1], "s.len() = 1, limbs needed = 2", |g, s| _ = extended_gcd(g, s, None, a, b));
    refused([3, 0], "s.len() = 0, limbs needed = 1", |g, s| _ = extended_gcd(g, s, None, a, &[]));
    refused([2, 2], "t.len() = 2, limbs needed = 3", |g, t| _ = extended_gcd(g, &mut [0; 2], Some(t), a, b));
    refused([1, 0], "r.len() = 1, limbs needed = 2", |r, _| _ = inv_mod(r, a, b));
    for zero in [&[][..], &[0, 0]] {
        refused([2, 0], "the modulus must not be zero", |r, _| _ = inv_mod(r, a, zero));
    }
}

#[test]
fn short_scratch_is_refused() {
    for (an, bn) in [(1, 1), (2, 1), (2, 2), (9, 5)] {
        let (a, b, scratch) = (&vec![7; an], &vec![9; bn], &mut vec![0; scratch_len(an + bn) - 1]);
        let (context, expected) = (&mut Context::new(Backend::active(), scratch), "scratch must have");
        refused([bn, 0], expected, |g, _| context.gcd(g, a, b));
        refused([bn, bn], expected, |g, s| _ = context.extended_gcd(g, s, None, a, b));
        refused([bn, 0], expected, |r, _| _ = context.inv_mod(r, a, b));
    }
}

#[test]
fn nothing_outside_a_slice_is_touched() {
    let mut rng = Rng::new(1420);
    for (an, bn) in [(1, 1), (2, 2), (7, 1), (1, 70), (9, 2), (3, 3), (10, 13), (40, 40), (90, 30)] {
        let (a, b) = (rng.divisor(an, Pattern::Uniform), rng.divisor(bn, Pattern::Uniform));
        let expected = output(an.min(bn), |g| gcd(g, &a, &b));
        for (env, side) in envs().flat_map(|env| [Side::Start, Side::End].map(|side| (env, side))) {
            let (a, b) = (Guarded::input(&a, side), Guarded::input(&b, side));
            let [mut g, mut s, mut t, mut scratch] =
                [an.min(bn), bn, an, scratch_len(an + bn)].map(|len| Guarded::output(&vec![JUNK; len], side));
            let mut context = Context::new(env.backend, &mut scratch).with_thresholds(env.thresholds);
            context.gcd(&mut g, &a, &b);
            assert_eq!(g[..], expected);
            _ = context.extended_gcd(&mut g, &mut s, Some(&mut t), &a, &b);
            assert_eq!(g[..], expected);
            assert_eq!(context.inv_mod(&mut s, &a, &b), oracle::trim(&g) == [1]);
        }
    }
}

/// Calls `measure` with each operation, on operands of these lengths. The second pair has a huge quotient in the middle.
fn for_each_operation(an: usize, bn: usize, mut measure: impl FnMut(&str, Operation)) {
    let mut rng = Rng::new(1421);
    let (a, b) = (rng.divisor(an, Pattern::Uniform), rng.divisor(bn, Pattern::Uniform));
    let near: Vec<Limb> = b.iter().enumerate().map(|(i, limb)| limb ^ Limb::from(i <= bn / 2)).collect();
    let [g, s, t] = &mut [(); 3].map(|()| vec![0; an.max(bn)]);
    for a in [&a, &near].into_iter().filter(|a| a.len() == an) {
        measure("gcd", &mut |context| context.gcd(g, a, &b));
        measure("extended_gcd", &mut |context| _ = context.extended_gcd(g, s, Some(t), a, &b));
        measure("inv_mod", &mut |context| _ = context.inv_mod(s, a, &b));
    }
}

#[test]
fn allocations_are_at_most_one_and_none_when_short() {
    let shapes = [
        (2, 2),
        (96, 96),
        (190, 2),
        (150, 42),
        (42, 150),
        (80, 112),
        (97, 97),
        (2000, 96),
        (2000, 97),
        (3, 900),
    ];
    for ((an, bn), &backend) in
        shapes.into_iter().flat_map(|shape| backends().iter().map(move |b| (shape, b)))
    {
        for_each_operation(an, bn, |name, operation| {
            let count = allocations(operation, &mut Context::allocating(backend));
            assert!(count <= usize::from(an + bn > 192), "{name} of {an} and {bn} allocates {count} times");
        });
    }
}

/// By arithmetic alone. `results/gcd` shows that each method works in the scratch that it asks for.
#[test]
fn scratch_keeps_the_promise_at_every_size() {
    let lengths = || {
        std::iter::successors(Some(1), |&n| Some(n + 1 + if n < 40 { 0 } else { n / 3 }))
            .take_while(|&n| n < crate::LONGEST)
    };
    for (env, an) in every_table().flat_map(|env| lengths().map(move |n| (env, n))) {
        for bn in lengths().chain([an + 1]).filter(|&bn| crate::fits((an + bn) as u64 * 3 / 4)) {
            for method in Method::all([an, bn]) {
                let needs = method.scratch(env, [an, bn], [true; 2]);
                assert!(needs <= scratch_len(an + bn), "{method:?} needs {needs} for {an} and {bn}");
            }
        }
        // The shortest pieces of a long quotient must fit what the tightest method has left.
        for qn in [1, 2] {
            let needs = remainder::scratch(env, qn, an, Prepared::NONE);
            assert!(needs <= an, "a quotient of {qn} by {an} limbs needs {needs} on {}", env.backend);
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_stack_stays_under_32_kib() {
    let mut shapes = vec![(96, 96), (80, 112), (150, 42), (120, 72), (900, 96), (600, 600)];
    if !limbwise_testkit::is_slow() {
        shapes.push((4000, 4000));
    } else {
        announce("SKIPPED the stack of a gcd on transforms: it takes too long under emulation");
    }
    for ((an, bn), backend) in
        shapes.into_iter().flat_map(|shape| Backend::available().map(move |backend| (shape, backend)))
    {
        for_each_operation(an, bn, |name, operation| {
            let used = crate::memory::stack_use(&mut || operation(&mut Context::allocating(backend)));
            assert!(used < 32 * 1024, "{name} of {an} and {bn} limbs on {backend} uses {used} bytes");
        });
    }
}
