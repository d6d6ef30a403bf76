# shellcheck shell=bash
# limbwise-kernels under ruint. Its products are `const fn`, so they can call only the module `inline`.

depend limbwise-kernels .
drop_dev_dependencies '(?!proptest\]|approx|hex|arrayvec)[\w-]+'

# ruint is as fast where the divisor is one limb or a power of two, or the quotient is zero.
reroute div.rs div_rem_inlined \
    'LIMBS >= 4 && rhs.limbs.iter().filter(|&&limb| limb != 0).count() > 1 && *numerator >= *rhs' \
    'if LIMBS <= 8 {
        return lw::div_rem_both_in_place(&mut numerator.limbs, &mut rhs.limbs);
    }
    let (n, d) = (numerator.limbs, rhs.limbs);
    return lw::div_rem(&mut numerator.limbs, &mut rhs.limbs, &n, &d);'
reroute modular.rs mul_mod_by_ref 'LIMBS >= 4 && [self, rhs, modulus].iter().all(|x| x.limbs[LIMBS - 1] != 0)' \
    'let ([mut product, mut q], d) = ([[[0; LIMBS]; 2]; 2], modulus.limbs);
    let (product, q) = (product.as_flattened_mut(), &mut q.as_flattened_mut()[..=LIMBS]);
    lw::mul(product, &self.limbs, &rhs.limbs);
    return lw::div_rem(q, &mut modulus.limbs, product, &d);'
reroute mul.rs wrapping_mul 'LIMBS <= 8' \
    'let mut result = Self { limbs: lw::inline::wrapping_mul(&self.limbs, &rhs.limbs) };
    result.apply_mask();
    return result;'
reroute algorithms/mul.rs addmul true 'return lw::inline::overflowing_addmul(lhs, a, b);'
reroute algorithms/mul.rs mul_nx1 true 'return lw::inline::mul_1_in_place(lhs, a, 0);'
reroute algorithms/mul.rs addmul_nx1 true 'return lw::inline::addmul_1(lhs, a, b);'
reroute algorithms/mul.rs submul_nx1 true 'return lw::inline::submul_1(lhs, a, b);'

run_tests() {
    sed -i '1i #![feature(core_intrinsics, const_eval_select)] #![allow(internal_features)]' src/lib.rs
    RUSTC_BOOTSTRAP=ruint quietly --lib --features proptest
}
