//! Which field runs on which CPU, and the one function for each that has its features enabled. A backend has its
//! vector bits only together with BMI2, so each proof of those covers that too.

#[cfg(avx2_transforms)]
use super::vector::avx2::Avx2;
#[cfg(avx512)]
use super::vector::avx512::Avx512;
#[cfg(all(intrinsics, target_arch = "aarch64"))]
use super::vector::neon::Neon;
use super::{
    convolve::Stage,
    field::{Field, integers::OnIntegers},
    job::{Job, run},
    vector::scalar::Scalar,
};
#[cfg(any(intrinsics, avx2_transforms))]
use super::{field::doubles::OnDoubles, vector::float_state::with_default};
use crate::Backend;

#[derive(Clone, Copy)]
pub enum Engine {
    Portable,
    #[cfg(avx2_transforms)]
    Avx2(Avx2),
    #[cfg(avx512)]
    Avx512(Avx512<false>),
    #[cfg(avx512)]
    Ifma(Avx512<true>),
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    Neon(Neon),
    #[cfg(feature = "testing")]
    EmulatedIfma,
    #[cfg(feature = "testing")]
    Checked,
}

impl Engine {
    /// Every engine that `backend` runs, the fastest first.
    #[cfg_attr(not(any(intrinsics, avx2_transforms, feature = "testing")), expect(unused_variables))]
    pub fn all(backend: Backend) -> impl Iterator<Item = Engine> {
        let engines = [
            #[cfg(feature = "testing")]
            backend.has(crate::backend::EMULATED_LANES).then_some(Engine::EmulatedIfma),
            #[cfg(avx512)]
            Avx512::of(backend).map(Engine::Ifma),
            #[cfg(avx512)]
            Avx512::of(backend).map(Engine::Avx512),
            #[cfg(avx2_transforms)]
            Avx2::of(backend).map(Engine::Avx2),
            #[cfg(all(intrinsics, target_arch = "aarch64"))]
            Neon::of(backend).map(Engine::Neon),
            Some(Engine::Portable),
        ];
        engines.into_iter().flatten()
    }

    /// The fastest. Unoptimised, the frames of the vector engines would break the limit on the stack.
    #[cfg_attr(target_arch = "x86", inline)]
    pub fn of(backend: Backend) -> Engine {
        Engine::all(backend).next().filter(|_| cfg!(optimised)).unwrap_or(Engine::Portable)
    }

    /// The [`Field::PRIME_BITS`] of its field.
    #[inline]
    pub(super) fn prime_bits(self) -> u32 {
        if matches!(self, Engine::Portable) { 61 } else { 49 }
    }

    /// Runs `work` in the floating-point state that its jobs need.
    #[inline]
    pub(super) fn enter(self, work: impl FnOnce()) {
        #[cfg(any(intrinsics, avx2_transforms))]
        if self.is_on_doubles() {
            return with_default(work);
        }
        work();
    }

    #[cfg(any(intrinsics, avx2_transforms))]
    fn is_on_doubles(self) -> bool {
        match self {
            #[cfg(avx2_transforms)]
            Engine::Avx2(_) => true,
            #[cfg(avx512)]
            Engine::Avx512(_) => true,
            #[cfg(target_arch = "aarch64")]
            Engine::Neon(_) => true,
            _ => false,
        }
    }
}

impl Stage<'_> {
    /// Does `job`, within [`Engine::enter`].
    #[inline(never)]
    pub(super) fn run(&self, job: Job) {
        match self.engine {
            Engine::Portable => plain::<OnIntegers<Scalar<64>>>(Scalar, self, job),
            #[cfg(avx2_transforms)]
            // SAFETY: `cpu` proves the features.
            Engine::Avx2(cpu) => unsafe { on_avx2(cpu, self, job) },
            #[cfg(avx512)]
            // SAFETY: `cpu` proves the feature.
            Engine::Avx512(cpu) => unsafe { on_avx512(cpu, self, job) },
            #[cfg(avx512)]
            // SAFETY: `cpu` proves the features.
            Engine::Ifma(cpu) => unsafe { on_ifma(cpu, self, job) },
            #[cfg(all(intrinsics, target_arch = "aarch64"))]
            Engine::Neon(cpu) => plain::<OnDoubles<Neon>>(cpu, self, job),
            #[cfg(feature = "testing")]
            Engine::EmulatedIfma => plain::<OnIntegers<Scalar<52>>>(Scalar, self, job),
            #[cfg(feature = "testing")]
            Engine::Checked => plain::<super::field::checked::Checked>(Scalar, self, job),
        }
    }
}

#[inline(never)]
fn plain<F: Field>(cpu: F::Cpu, stage: &Stage, job: Job) {
    run::<F>(cpu, stage, job);
}

#[cfg(avx2_transforms)]
#[inline(never)]
#[target_feature(enable = "avx2,fma,bmi2")]
unsafe fn on_avx2(cpu: Avx2, stage: &Stage, job: Job) {
    run::<OnDoubles<Avx2>>(cpu, stage, job);
}

#[cfg(avx512)]
#[inline(never)]
#[target_feature(enable = "avx512f,bmi2")]
unsafe fn on_avx512(cpu: Avx512<false>, stage: &Stage, job: Job) {
    run::<OnDoubles<Avx512<false>>>(cpu, stage, job);
}

#[cfg(avx512)]
#[inline(never)]
#[target_feature(enable = "avx512f,avx512ifma,bmi2")]
unsafe fn on_ifma(cpu: Avx512<true>, stage: &Stage, job: Job) {
    run::<OnIntegers<Avx512<true>>>(cpu, stage, job);
}
