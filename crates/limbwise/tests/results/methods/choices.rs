//! What the choosers choose. Results are the same either way, so no other test notices a method that is never used.

use limbwise::{
    Backend,
    internal::{Env, estimate, full, in_place, middle, quotient, reciprocal, remainder, residual},
};
use limbwise_kernels::{
    lanes::{Lanes, MAX_LIMBS, REGISTER_LIMBS},
    testing::emulated_ifma,
};

#[test]
fn lanes_serve_from_their_threshold_to_their_limit() {
    let env = Env::of(emulated_ifma());
    let multiplies = |an, bn| Lanes::for_product(env.backend, (an, bn), 14).is_some();
    assert!(multiplies(14, 14) && !multiplies(14, 13));
    assert!(multiplies(154, 4) && !multiplies(153, 4) && !multiplies(9000, 3));
    assert!(multiplies(9000, MAX_LIMBS) && !multiplies(9000, MAX_LIMBS + 1));

    let (from, whole) =
        (env.thresholds.mul.lanes, |an, bn| full::whole_on_lanes(env, (an, bn), false).is_some());
    let in_registers = |an, bn| full::in_registers(env, (an, bn), false).is_some();
    assert!(in_registers(from, from) && !in_registers(from - 1, from - 1));
    assert!(
        in_registers(REGISTER_LIMBS, REGISTER_LIMBS) && !in_registers(REGISTER_LIMBS + 1, REGISTER_LIMBS)
    );
    let shortest = |an| (1..).find(|&bn| whole(an, bn));
    assert!(shortest(REGISTER_LIMBS) < shortest(REGISTER_LIMBS + 1));

    let divides = |qn, dn| Lanes::for_division(env.backend, qn, dn, 20).is_some();
    assert!(divides(21, 20) && !divides(20, 20) && !divides(21, 19));
    assert!(divides(55, 3) && !divides(54, 3) && !divides(1000, 2));
    assert!(divides(4, 1000) && !divides(3, 1000));
    assert!(divides(MAX_LIMBS, 9000) && !divides(MAX_LIMBS + 1, 9000));

    assert!(matches!(full::choose(env, (64, 64), false), full::Method::Lanes(_)));
    assert!(matches!(remainder::choose(env, 65, 64, 0), remainder::Method::Lanes(_)));
    assert!(matches!(estimate::choose(env, 65, 64, 0), estimate::Method::Lanes(_)));
}

#[test]
fn long_operands_get_subquadratic_methods() {
    const N: usize = 100_000;
    for env in Backend::available().chain([emulated_ifma()]).map(Env::of) {
        assert!(matches!(full::choose(env, (N, N), false), full::Method::Transform(_)));
        // The longest products are lean, and the longest divisions take less than the 8.1 n of GMP.
        let huge = 100 * N;
        assert!(full::choose(env, (huge, huge), false).scratch(env, (huge, huge), false) < 6 * huge);
        let division = remainder::choose(env, huge + 1, huge, 0);
        assert!(
            matches!(division, remainder::Method::Barrett(plan) if plan.scratch(env, huge, 0, true) <= 8 * huge)
        );
        assert!(matches!(full::choose(env, (30 * N, N / 10), false), full::Method::TransformBlocks(_)));
        assert!(matches!(middle::choose(env, (N, N)), middle::Method::Transform(_)));
        assert!(matches!(
            residual::choose(env, residual::Shape { len: N, an: N / 2, bn: N }),
            residual::Method::Transform(_)
        ));
        assert!(matches!(reciprocal::choose(env, N, 0), reciprocal::Method::Newton));
        assert!(matches!(remainder::choose(env, N, N, 0), remainder::Method::Barrett(_)));
        assert!(matches!(remainder::choose(env, N / 10, N, 0), remainder::Method::TopThenProduct));
        assert!(matches!(quotient::choose(env, N, N, 0), quotient::Method::Barrett(_)));
        assert!(matches!(estimate::choose(env, N, N, 0), estimate::Method::Barrett(_)));
        assert!(matches!(in_place::choose(env, N / 2, N), in_place::Method::Recursive));
    }
}

#[test]
fn a_long_prepared_divisor_keeps_a_reciprocal() {
    for backend in Backend::available() {
        for len in [Env::of(backend).thresholds.div.barrett, 5000] {
            let mut storage = vec![0; limbwise::Divisor::storage_len(len)];
            let divisor = limbwise::Divisor::new_in(backend, &mut storage, &vec![3; len]);
            let known = limbwise::internal::Prepared(divisor.as_ref()).inverse().len();
            assert!(4 * known > len, "{known} limbs of {len} on {backend}");
        }
    }
}
