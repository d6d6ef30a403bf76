//! Every backend against the oracle: `cargo +nightly fuzz run differential -- -len_control=0 -max_len=200`.

#![no_main]

use limbwise::{Limb, Rounding};
use limbwise_testkit::{JUNK, for_each_context, oracle, output};

/// Three numbers. A control byte makes a run of one edge limb, a literal limb, or the end of a number.
fn operands(mut data: &[u8]) -> [Vec<Limb>; 3] {
    [(); 3].map(|()| {
        let mut limbs = Vec::new();
        while let Some((&control, rest)) = data.split_first().filter(|_| limbs.len() < 160) {
            data = rest;
            let count = 1 + usize::from(control / 8) * usize::from(control >= 128) % 23;
            match (control % 8, rest.split_first_chunk()) {
                (7, _) => break,
                (5 | 6, Some((literal, rest))) => {
                    limbs.extend([Limb::from_le_bytes(*literal)].repeat(count));
                    data = rest;
                }
                (kind, _) => limbs
                    .extend([[0, Limb::MAX, 1, 1 << 63, Limb::MAX - 1][usize::from(kind % 5)]].repeat(count)),
            }
        }
        limbs
    })
}

fn check_products(a: &[Limb], b: &[Limb]) {
    let (n, product) = (b.len(), oracle::mul(a, b));
    let (same_length, square) = (oracle::resize(a, n), oracle::mul(b, b));
    let balanced = oracle::mul(&same_length, b);
    for_each_context(a.len().max(n) + n, |context| {
        assert_eq!(output(product.len(), |r| context.mul(r, a, b)), product);
        assert_eq!(output(2 * n, |r| context.sqr(r, b)), square);
        assert_eq!(output(n, |r| context.mul_low(r, &same_length, b)), balanced[..n]);
        let lacks =
            oracle::small_difference(&balanced[n..], &output(n, |r| context.mul_high(r, &same_length, b)));
        assert!((0..n as i128).contains(&lacks));
    });
}

fn check_division(n: &[Limb], d: &[Limb]) {
    let dn = d.len();
    let shift = 64 * dn - oracle::bit_len(d);
    let (w, v) = (oracle::resize(&oracle::shl(n, shift), 2 * dn), oracle::resize(&oracle::shl(d, shift), dn));
    for_each_context(n.len().max(2 * dn) + dn + n.len(), |context| {
        let (mut q, mut r) = (vec![JUNK; n.len() + dn + 1], vec![JUNK; dn]);
        context.div_rem(&mut q, &mut r, n, d);
        oracle::assert_division(n, d, &q, &r);
        assert_eq!(output(q.len(), |q| context.div(q, n, d)), q);

        // Truncated to the length of the integer quotient, the rounded one is that quotient.
        let bits = oracle::bit_len(&q);
        if bits > 0 {
            let mut significand = vec![JUNK; bits.div_ceil(64)];
            let rounded = context.div_rounded(&mut significand, n, d, bits as u64, Rounding::TowardZero);
            assert!(oracle::cmp(&significand, &oracle::shl(&q, bits.wrapping_neg() % 64)).is_eq());
            assert_eq!(rounded.ordering, 0.cmp(&oracle::bit_len(&r)));
        }

        context.div_rem(&mut q, &mut r, &w, &v);
        oracle::assert_division(&w, &v, &q, &r);
        let excess = oracle::small_difference(&output(dn + 1, |q| context.div_short(q, &w, &v)), &q);
        assert!((0..=2 * dn as i128).contains(&excess));
    });
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [d, q, r] = operands(data);
    let d = oracle::trim(&d);
    if !d.is_empty() {
        check_products(&q, d);
        // A multiple, moved up or down by a number that the fuzzer can make small.
        let multiple = oracle::mul(&q, d);
        check_division(&oracle::add(&multiple, &r), d);
        check_division(&oracle::wrapping_sub(&multiple, &r, multiple.len()), d);
    }
});
