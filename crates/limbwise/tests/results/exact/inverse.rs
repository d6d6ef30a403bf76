//! Inverses modulo B^n.

use limbwise::internal::exact::inverse::{inverse, scratch};
use limbwise_testkit::{JUNK, Rng, envs, oracle, output};

#[test]
fn an_inverse_times_its_number_is_one() {
    let mut rng = Rng::new(1400);
    for n in (1..=40).chain([63, 64, 65, 131, 330]) {
        for dn in [1, n / 3 + 1, n / 2 + 1, n, n + 2] {
            let mut d = rng.any(dn);
            d[0] |= 1;
            for env in envs() {
                let x = output(n, |x| inverse(env, x, &d, &mut vec![JUNK; scratch(env, n)]));
                assert_eq!(oracle::resize(&oracle::mul(&x, &d), n), oracle::resize(&[1], n), "1/{d:x?}");
            }
        }
    }
}
