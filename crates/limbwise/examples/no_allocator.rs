//! With `default-features = false` there is no allocator, and a `Context` works in the caller's arrays.

use limbwise::{Backend, Context, Divisor, Limb, scratch_len};

/// `a * b mod m`, or `None` if `m` is zero. Nothing in here needs `std` or `alloc`.
fn mul_mod(a: &[Limb; 32], b: &[Limb; 32], m: &[Limb; 32]) -> Option<[Limb; 32]> {
    // The largest operation decides: a division of 64 limbs by 32.
    let mut scratch = [0; scratch_len(64 + 32)];
    let mut storage = [0; Divisor::storage_len(32)];
    let backend = Backend::active();
    let modulus = Divisor::new_in(backend, &mut storage, m)?;

    let (mut context, mut product, mut r) = (Context::new(backend, &mut scratch), [0; 64], [0; 32]);
    context.mul(&mut product, a, b);
    context.rem_prepared(&mut r, &product, &modulus);
    Some(r)
}

fn main() {
    let (m, mut minus_one) = ([Limb::MAX; 32], [Limb::MAX; 32]);
    minus_one[0] -= 1;
    let square = mul_mod(&minus_one, &minus_one, &m).expect("the modulus is not zero");
    assert!(limbwise::cmp(&square, &[1]).is_eq());
    println!("(-1)^2 = 1 mod 2^2048 - 1");
}
