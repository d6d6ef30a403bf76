//! A power modulo the whole of m, by windows in one form.

use super::{
    choose::Power,
    form::Form,
    ring::Ring,
    windows::{self, MAX_WIDTH, Multiply, Windows},
};
use crate::{Limb, env::Env, linear::bits::bit_len, scratch::take};
use limbwise_kernels::Operand::Output;

/// How a window multiplies the power so far. Each has the width of the windows.
#[derive(Clone, Copy, Debug)]
pub enum Steps {
    /// By an entry of a table.
    Table(u32),
    /// By one limb, for a base so short that its power to any window fits one.
    Limb(u32),
}

/// The form and the steps.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The form.
    pub form: Form,
    /// The steps.
    pub steps: Steps,
}

/// The limbs of a cache line. Vectors that straddle two are slower.
const LINE: usize = 8;
/// The most that [`working_copy`] skips.
pub const ALIGNMENT: usize = LINE - 1;

impl Steps {
    /// The fastest for a modulus of `n` limbs, given any amount of scratch.
    #[inline]
    pub fn choose(env: Env, n: usize, base: &[Limb], exponent: &[Limb]) -> Steps {
        // The saving grows with the bits between two steps, which average w + 1.
        match Steps::by_limb(base) {
            Some(steps @ Steps::Limb(w)) if n * (w as usize + 1) >= 2 * env.thresholds.modular.short_base => {
                steps
            }
            _ => Steps::Table(windows::width(exponent, bit_len(exponent))),
        }
    }

    /// The widest steps by one limb. A base of k bits, to the power 2^w - 1, has at most k (2^w - 1).
    #[inline]
    pub fn by_limb(base: &[Limb]) -> Option<Steps> {
        let &[limb @ 1..=Limb::MAX] = base else { return None };
        Some(Steps::Limb((64 / (limb.ilog2() + 1) + 1).ilog2().min(MAX_WIDTH)))
    }
}

impl Plan {
    /// The same with a smaller table. Below three bits, a window loses more than kept transforms gain.
    #[inline]
    pub fn leaner(self) -> Option<Plan> {
        match (self.form, self.steps) {
            (Form::Kept, Steps::Table(..=3)) => None,
            (_, Steps::Table(width @ 2..)) => Some(Plan { steps: Steps::Table(width - 1), ..self }),
            _ => None,
        }
    }

    /// The scratch for a modulus of `n` limbs and a base of `len`: the constants, and what each stage needs in turn.
    #[inline]
    pub fn scratch(self, env: Env, n: usize, len: usize) -> usize {
        let form = self.form;
        let stages =
            [form.prepare_scratch(env, n), form.entry_scratch(env, n, len), self.steps_scratch(env, n)];
        form.constants_len(n)
            + form.transforms(env, n).map_or(0, |each| each.storage())
            + stages.into_iter().fold(0, usize::max)
    }

    /// The scratch of [`raise`]: x and the table, from the start of a cache line, and that of the products.
    #[inline]
    pub fn steps_scratch(self, env: Env, n: usize) -> usize {
        let (len, products) = (self.form.working_len(n), self.form.scratch(env, n));
        let alignment = if let Form::Digits(_) = self.form { ALIGNMENT } else { 0 };
        match self.steps {
            Steps::Table(width) => alignment + (1 + windows::entries(width)) * len + products,
            Steps::Limb(_) => alignment + len + products.max(Ring::scale_scratch(env, n)),
        }
    }

    /// `r = base^exponent mod m`.
    pub fn run(self, env: Env, r: &mut [Limb], Power { base, exponent, m }: Power, mut scratch: &mut [Limb]) {
        let constants = take(&mut scratch, self.form.constants_len(m.len()));
        let ring = Ring::prepare(env, self.form, m, constants, scratch);
        match self.form {
            Form::Kept => self.keep_then_step(&ring, r, [base, exponent], scratch),
            _ => self.step(&ring, r, [base, exponent], scratch),
        }
    }

    /// It is not inlined, so that what it keeps takes none of a short power's stack.
    #[inline(never)]
    fn keep_then_step(self, ring: &Ring, r: &mut [Limb], operands: [&[Limb]; 2], mut scratch: &mut [Limb]) {
        let Ring { env, m, constants, .. } = *ring;
        let kept = self.form.transforms(env, m.len()).map(|each| each.keep(env, m, constants, &mut scratch));
        self.step(&Ring { kept: kept.as_ref(), ..*ring }, r, operands, scratch);
    }

    /// The power, once its ring is prepared.
    #[cfg_attr(optimised, inline(always))]
    fn step(self, ring: &Ring, r: &mut [Limb], [base, exponent]: [&[Limb]; 2], mut scratch: &mut [Limb]) {
        match self.steps {
            Steps::Table(width) if ends_with_plain_base(ring, base, exponent) => {
                ring.enter(r, base, scratch);
                let (x, scratch) = raise(ring, r, &[exponent[0] - 1], width, scratch);
                ring.leave_times(r, x, base, scratch);
            }
            Steps::Table(width) => {
                ring.enter(r, base, scratch);
                let (x, scratch) = raise(ring, r, exponent, width, scratch);
                ring.leave(r, x, scratch);
            }
            Steps::Limb(width) => {
                let mut windows = Windows::new(exponent, width);
                ring.enter(r, &[base[0].pow(windows.first())], scratch);
                let x = working_copy(ring, &mut scratch);
                ring.load(x, r);
                for (squarings, value) in windows {
                    ring.step(x, Output, squarings, None, scratch);
                    if value != 0 {
                        ring.scale(x, base[0].pow(value), scratch);
                    }
                }
                ring.leave(r, x, scratch);
            }
        }
    }
}

/// Whether the exponent is so short that one product counts, and its last can be that which leaves Montgomery's form.
#[inline]
fn ends_with_plain_base(ring: &Ring, base: &[Limb], exponent: &[Limb]) -> bool {
    let is_montgomery = ring.form.shift(ring.m.len()) > 0;
    is_montgomery
        && base.len() <= ring.m.len()
        && matches!(*exponent, [limb @ 3..=Limb::MAX] if limb % 2 == 1)
}

/// Cuts a working copy off `scratch`. For digits it starts a cache line, and so does what follows it.
#[inline]
pub fn working_copy<'s>(ring: &Ring, scratch: &mut &'s mut [Limb]) -> &'s mut [Limb] {
    if let Form::Digits(_) = ring.form {
        take(scratch, (scratch.as_ptr().addr() / size_of::<Limb>()).wrapping_neg() % LINE);
    }
    take(scratch, ring.form.working_len(ring.m.len()))
}

/// Raises a residue to a power that is not zero. Returns a working copy of the result, and the scratch that is left.
#[inline]
pub fn raise<'s>(
    ring: &Ring,
    residue: &[Limb],
    exponent: &[Limb],
    width: u32,
    mut scratch: &'s mut [Limb],
) -> (&'s mut [Limb], &'s mut [Limb]) {
    let x = working_copy(ring, &mut scratch);
    let table = take(&mut scratch, windows::entries(width) * x.len());
    ring.load(&mut table[..x.len()], residue);
    windows::power(ring, x, table, Windows::new(exponent, width), scratch);
    (x, scratch)
}
