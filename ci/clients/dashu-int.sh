# shellcheck shell=bash
# limbwise-kernels under dashu-int, whose recursive methods keep the long operands.

depend limbwise-kernels .
drop_dev_dependencies 'criterion|postcard|serde_\w+'

reroute add.rs add_same_len_in_place 'words.len() >= 8' 'return lw::add_in_place(words, rhs) != 0;'
reroute add.rs sub_same_len_in_place 'lhs.len() >= 8' 'return lw::sub_in_place(lhs, rhs) != 0;'
reroute mul/mod.rs mul_word_in_place_with_carry 'words.len() >= 8 && rhs != 0' \
    'return lw::mul_1_in_place(words, rhs, carry);'
reroute mul/simple.rs add_mul_word_same_len_in_place 'words.len() >= 4' 'return lw::addmul_1(words, rhs, mult);'
reroute mul/simple.rs sub_mul_word_same_len_in_place 'words.len() >= 4' 'return lw::submul_1(words, rhs, mult);'
signed='return if sign == Sign::Positive { lw::addmul(c, a, b) as _ } else { -(lw::submul(c, a, b) as SignedWord) };'
reroute mul/mod.rs dispatch 'a.len().min(b.len()) <= 48' "$signed"
reroute mul/mod.rs add_signed_mul_same_len_dispatch 'a.len() <= 48' "$signed"
reroute mul/mod.rs multiply 'a.len().min(b.len()) <= 48' 'return lw::mul(c, a, b);'
# Equal factors go on to the square.
reroute mul_ops.rs mul_large 'lhs.len().min(rhs.len()) <= 48 && lhs[0] != rhs[0]' \
    'let mut r = Buffer::allocate(lhs.len() + rhs.len());
    r.push_zeros(lhs.len() + rhs.len());
    lw::mul(&mut r, lhs, rhs);
    return Repr::from_buffer(r);'
reroute sqr/mod.rs square_dispatch 'a.len() <= 64' 'return lw::sqr(b, a);'
reroute div/mod.rs div_by_word_in_place true 'return lw::div_rem_1_in_place(words, rhs);'
reroute div/mod.rs div_rem_in_place 'rhs.len() <= 96' 'return lw::div_rem_packed(lhs, rhs) != 0;'
reroute div_ops.rs div_rem_in_lhs 'rhs.len() <= 96' \
    'let top = lw::div_rem_packed(lhs, rhs);
    lhs.push_resizing(top);
    return 0;'
reroute div_ops.rs "DivRem<TypedReprRef<'r>> for TypedReprRef<'l>...div_rem" \
    'let (RefLarge(n), RefLarge(d)) = (self, rhs)' \
    'if d.len() <= n.len().min(96) {
        let (mut q, mut r) = (Buffer::allocate(n.len() + 1 - d.len()), Buffer::allocate(d.len()));
        q.push_zeros(n.len() + 1 - d.len());
        r.push_zeros(d.len());
        lw::div_rem(&mut q, &mut r, n, d);
        return (Repr::from_buffer(q), Repr::from_buffer(r));
    }'
