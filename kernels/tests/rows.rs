//! The linear kernels of every backend against the oracle, in every form and at every length.

use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
    testing::with_fast_divider,
};
use limbwise_testkit::{JUNK, Pattern, Rng, backends, oracle};

fn lengths() -> impl Iterator<Item = usize> {
    (0..=130).chain([255, 256, 257, 1000]).flat_map(|n| [n; 8])
}

/// Runs `kernel` on a copy of `start`, and appends the limb that it returns.
fn run(start: &[u64], kernel: impl FnOnce(&mut [u64]) -> u64) -> Vec<u64> {
    let mut r = start.to_vec();
    let out = kernel(&mut r);
    [r, vec![out]].concat()
}

/// [`run`] on a copy that starts `offset` limbs past a multiple of 32 bytes. The limbs around it must not change.
fn run_at(offset: usize, start: &[u64], kernel: impl FnOnce(&mut [u64]) -> u64) -> Vec<u64> {
    let mut room = vec![JUNK; start.len() + 16];
    let at = 4 + room.as_ptr().align_offset(32) + offset;
    let r = &mut room[at..][..start.len()];
    r.copy_from_slice(start);
    let out = kernel(r);
    let result = [r, &[out][..]].concat();
    r.fill(JUNK);
    assert!(room.iter().all(|&limb| limb == JUNK));
    result
}

/// `a - b` as a kernel gives it: the wrapped limbs, and then the borrow.
fn difference(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut limbs = oracle::wrapping_sub(a, b, a.len() + 1);
    limbs[a.len()] = limbs[a.len()].wrapping_neg();
    limbs
}

#[test]
fn product_rows() {
    let mut rng = Rng::new(3);
    for n in lengths() {
        let (r, a, b, carry) = (rng.any(n), rng.any(n), rng.edge(), rng.edge());
        let product = oracle::resize(&oracle::add(&oracle::mul(&a, &[b]), &[carry]), n + 1);
        let sum = oracle::resize(&oracle::add(&r, &product), n + 1);
        for &backend in backends() {
            assert_eq!(run(&r, |r| rows::mul_1(backend, r, Limbs(&a), b, carry)), product, "{backend:?}");
            assert_eq!(run(&a, |r| rows::mul_1(backend, r, Output, b, carry)), product, "{backend:?}");
            assert_eq!(run(&r, |r| rows::addmul_1(backend, r, &a, b, carry)), sum, "{backend:?}");
            assert_eq!(
                run(&r, |r| rows::submul_1(backend, r, &a, b, carry)),
                difference(&r, &product),
                "{backend:?}"
            );
        }
    }
}

fn check_sums(a: &[u64], b: &[u64]) {
    let (junk, sum) = (vec![JUNK; a.len()], oracle::resize(&oracle::add(a, b), a.len() + 1));
    for backend in backends().iter().flat_map(|&backend| [backend, with_fast_divider(backend)]) {
        for (start, x, y) in [(&junk[..], Limbs(a), Limbs(b)), (a, Output, Limbs(b)), (b, Limbs(a), Output)] {
            assert_eq!(run(start, |r| rows::add(backend, r, x, y)), sum, "{backend:?}");
            assert_eq!(run(start, |r| rows::sub(backend, r, x, y)), difference(a, b), "{backend:?}");
        }
    }
}

#[test]
fn sums_and_differences() {
    let mut rng = Rng::new(4);
    lengths().for_each(|n| check_sums(&rng.any(n), &rng.any(n)));
}

/// The sums on vectors must notice it in every lane, and hand the right carry to the chain.
#[test]
fn sums_in_which_one_limb_passes_a_carry_on() {
    let mut rng = Rng::new(21);
    for (i, subtracts) in (1..70).flat_map(|i| [false, true, false, true].map(|subtracts| (i, subtracts))) {
        let (mut a, mut b) = (rng.limbs(70, Pattern::Uniform), rng.limbs(70, Pattern::Uniform));
        (a[i - 1], b[i - 1], b[i]) = (1, u64::MAX, if subtracts { a[i] } else { !a[i] });
        check_sums(&a, &b);
    }
}

#[test]
fn shifts() {
    let mut rng = Rng::new(5);
    for n in lengths() {
        let (a, junk, any) = (rng.any(n), vec![JUNK; n], rng.below(64));
        let bits = rng.pick(&[0, 1, 63, any, any]);
        let mut right = oracle::resize(&oracle::shl(&a, 64 - bits), n + 1);
        right.rotate_left(1);
        for &backend in backends() {
            for ((start, x), offset) in [(&junk, Limbs(&a)), (&a, Output)]
                .into_iter()
                .flat_map(|form| (0..4).map(move |offset| (form, offset)))
            {
                let left = run_at(offset, start, |r| rows::shl(backend, r, x, bits as u32));
                assert_eq!(left, oracle::shl(&a, bits), "{backend:?}");
                assert_eq!(
                    run_at(offset, start, |r| rows::shr(backend, r, x, bits as u32)),
                    right,
                    "{backend:?}"
                );
            }
        }
    }
}
