# shellcheck shell=bash
# limbwise under astro-float, which returns an error when memory runs out and still does.

depend limbwise crates/limbwise

cat >>src/mantissa/mod.rs <<'END'
fn with_context<T>(limbs: usize, call: impl FnOnce(lw::Context) -> T) -> Result<T, crate::Error> {
    // So few limbs never allocate.
    if limbs <= 192 {
        return Ok(call(lw::Context::allocating(lw::Backend::active())));
    }
    let mut scratch = crate::common::buf::WordBuf::new(lw::scratch_len(limbs))?;
    Ok(call(lw::Context::new(lw::Backend::active(), &mut scratch)))
}
END
reroute mantissa/mantissa.rs div 'p > 0 && rm != RoundingMode::ToOdd' \
    'let rounding = match (rm, is_positive) {
        (RoundingMode::ToEven, _) => lw::Rounding::NearestEven,
        (RoundingMode::FromZero, _) => lw::Rounding::AwayFromZero,
        (RoundingMode::Up, true) | (RoundingMode::Down, false) => lw::Rounding::AwayFromZero,
        _ => lw::Rounding::TowardZero,
    };
    let mut q = Self::reserve_new(Self::bit_len_to_word_len(p))?;
    let (limbs, n) = (q.len() + self.len() + m2.len(), q.len() * WORD_BIT_SIZE);
    let r = super::with_context(limbs, |mut c| c.div_rounded(&mut q, &self.m, &m2.m, n as u64, rounding))?;
    *inexact |= r.ordering.is_ne();
    return Ok((r.exponent as isize, Mantissa { m: q, n }));'
reroute mantissa/div.rs div_unbalanced 'm1.len() >= m2.len()' \
    'let (mut q, mut r) = (WordBuf::new(m1.len() + 1 - m2.len())?, WordBuf::new(m2.len())?);
    super::with_context(m1.len() + m2.len(), |mut c| c.div_rem(&mut q, &mut r, m1, m2))?;
    return Ok((q, r));'
reroute mantissa/mul.rs mul_unbalanced 'm3.len() == m1.len() + m2.len()' \
    'return super::with_context(m3.len(), |mut c| c.mul(m3, m1, m2));'
# limbwise has no rounded product, so this one rounds for itself.
reroute mantissa/mantissa.rs mul \
    'rm == RoundingMode::ToEven && !full_prec && (1..self.len() + m2.len()).contains(&p.div_ceil(64))' \
    'let mut m = Self::reserve_new(self.len() + m2.len())?;
    Self::mul_unbalanced(&self.m, &m2.m, &mut m)?;
    let (cut, top) = (m.len() - p.div_ceil(64), m.len() - 1);
    let shift = m[top].leading_zeros();
    lw::shl_in_place(&mut m, shift);
    let guard = m[cut - 1] | m[..cut - 1].iter().any(|&limb| limb != 0) as Word;
    *inexact |= guard != 0;
    let up = (guard | m[cut] & 1) > WORD_SIGNIFICANT_BIT;
    let carry = lw::add_in_place(&mut m[cut..], &[up as Word]);
    m[top] |= WORD_SIGNIFICANT_BIT;
    m.copy_within(cut.., 0);
    m.trunc_to_2(p);
    return Ok((shift as isize - carry as isize, Mantissa { n: 64 * m.len(), m }));'

# Its tests compare with MPFR. These versions of the bindings take the system's library, instead of building one.
run_tests() {
    need_packages libgmp-dev libmpfr-dev
    perl -0pi -e 's/"~1.6.0"\nfeatures = \[\]/"~1.5"\ndefault-features = false\nfeatures = ["mpfr", "use-system-libs"]/;
        s/"~1.20.0"/"~1.19"\ndefault-features = false/' Cargo.toml
    quietly --config 'profile.dev.package.astro-float-num.opt-level=1' --config 'profile.dev.package.limbwise.opt-level=1' --lib --tests
}
