//! What this workspace's tests need beyond the kernels.

use crate::{
    Backend,
    backend::{AVX2, AVX512, EMULATED_LANES, FAST_DIVIDER, FMA},
    lanes::{Engine, Lanes},
    transform::{self, Transform},
};

/// `backend` as it runs on a CPU that has the other kind of divider, and no AVX2.
pub fn with_other_options(backend: Backend) -> Backend {
    let has_fast_divider = if backend.has(FAST_DIVIDER) { FAST_DIVIDER } else { 0 };
    backend.altered(FAST_DIVIDER ^ has_fast_divider, AVX2 | FMA | AVX512 | has_fast_divider)
}

/// `backend` as it runs on a CPU that has a fast divider, and so takes the sums on vectors if it has AVX2.
pub fn with_fast_divider(backend: Backend) -> Backend {
    backend.altered(FAST_DIVIDER, 0)
}

/// The name and address of every assembly routine in this build.
pub fn routines() -> std::vec::Vec<(&'static str, *const ())> {
    #[cfg(assembly)]
    return [crate::rows::assembly::all(), crate::product::assembly::all(), crate::division::assembly::all()]
        .concat();
    #[cfg(not(assembly))]
    return std::vec::Vec::new();
}

/// `ifma` with its lanes in plain Rust, on top of the best scalar kernels of this CPU.
pub fn emulated_ifma() -> Backend {
    Backend::available().last().expect("portable always runs").altered(EMULATED_LANES, crate::backend::IFMA)
}

/// Every way to run the lane algorithms on this CPU, with a name and the longest operand that it takes.
pub fn lane_engines() -> std::vec::Vec<(&'static str, Lanes, usize)> {
    #[cfg_attr(not(avx512), expect(unused_mut))]
    let mut engines = std::vec![
        ("plain Rust, 52-bit digits", Engine::Plain),
        ("plain Rust, 12-bit digits", Engine::Narrow)
    ];
    #[cfg(avx512)]
    {
        use crate::lanes::avx512::Avx512;
        engines.extend(
            Avx512::without_ifma().map(|cpu| ("AVX-512 with emulated IFMA", Engine::WithoutIfma(cpu))),
        );
        engines
            .extend(Backend::available().find_map(Avx512::of).map(|cpu| ("AVX-512 IFMA", Engine::Ifma(cpu))));
    }
    let backend = emulated_ifma();
    let with_limit = |name, lanes: Lanes| (name, lanes, crate::lanes::max_limbs(lanes.digit_bits()));
    engines.into_iter().map(|(name, engine)| with_limit(name, Lanes { backend, engine })).collect()
}

/// Every way to run transforms on this CPU, with its name, the fastest first.
pub fn transform_engines() -> std::vec::Vec<(&'static str, Transform)> {
    use transform::engine::Engine;
    let name = |engine| match engine {
        Engine::Portable => "64-bit integers",
        #[cfg(avx2_transforms)]
        Engine::Avx2(_) => "AVX2 doubles",
        #[cfg(avx512)]
        Engine::Avx512(_) => "AVX-512 doubles",
        #[cfg(avx512)]
        Engine::Ifma(_) => "IFMA",
        #[cfg(all(intrinsics, target_arch = "aarch64"))]
        Engine::Neon(_) => "NEON doubles",
        Engine::EmulatedIfma => "emulated IFMA",
        Engine::Checked => "checked ranges",
    };
    let backend = Backend::available().last().expect("portable always runs");
    Engine::all(backend)
        .chain([Engine::EmulatedIfma, Engine::Checked])
        .map(|engine| (name(engine), Transform { backend, engine }))
        .collect()
}
