# shellcheck shell=bash
# limbwise-kernels under num-bigint, whose recursive methods keep the long operands.

depend limbwise-kernels .
drop_dev_dependencies 'serde_\w+'

reroute biguint/monty.rs add_mul_vvw 'z.len() >= 4' 'return lw::addmul_1(z, x, y);'
reroute biguint/multiplication.rs scalar_mul 'a.data.len() >= 8 && b > 2' \
    'let carry = lw::mul_1_in_place(&mut a.data, b, 0);
    return if carry != 0 { a.data.push(carry) };'
reroute biguint/multiplication.rs mac3 'b.len().min(c.len()) <= 64 && acc.len() >= b.len() + c.len()' \
    'return assert_eq!(lw::addmul(acc, b, c), 0);'
reroute biguint/multiplication.rs mul3 'x.len().min(y.len()) <= 64' \
    'let mut r = vec![0; x.len() + y.len()];
    if core::ptr::eq(x, y) { lw::sqr(&mut r, x) } else { lw::mul(&mut r, x, y) }
    return biguint_from_vec(r);'
cat >>src/biguint/division.rs <<'END'
#[inline(never)]
fn div_rem_slices(u: &[BigDigit], d: &[BigDigit]) -> (BigUint, BigUint) {
    let (mut q, mut r) = (vec![0; u.len() + 1 - d.len()], vec![0; d.len()]);
    lw::div_rem(&mut q, &mut r, u, d);
    (super::biguint_from_vec(q), super::biguint_from_vec(r))
}
END
for function in div_rem div_rem_ref; do
    reroute biguint/division.rs $function '(2..=256).contains(&d.data.len()) && u.data.len() >= d.data.len()' \
        'return div_rem_slices(&u.data, &d.data);'
done
