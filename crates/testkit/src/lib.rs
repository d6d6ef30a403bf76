//! What limbwise's tests and benchmarks share: a naive oracle, operand generators, guard pages and a check of
//! the calling convention.
//!
//! | variable | effect |
//! | --- | --- |
//! | `LIMBWISE_SEED` | replays the operands of another seed |
//! | `LIMBWISE_EXPECT` | fails unless the real backends are exactly this comma-separated list |
//! | `LIMBWISE_UNDER_QEMU` | leaves out the emulated `ifma` backend, and the longest operands |

#[cfg(target_family = "wasm")]
#[macro_use]
#[path = "../../../ci/wasm/host.rs"]
mod host;

#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), target_pointer_width = "64", not(miri)))]
pub mod abi;
pub mod guard;
pub mod operands;
pub mod oracle;

pub use operands::{Pattern, Rng};

use limbwise::{
    Backend, Context, Limb,
    internal::{Env, Thresholds},
    scratch_len,
};
use limbwise_kernels::{Family, family, testing};
use std::{env, sync::OnceLock};

/// What outputs and scratch hold before a call.
pub const JUNK: Limb = 0xdead_beef_5a5a_a5a5;

/// Prints a line that the test harness does not capture.
pub fn announce(line: &str) {
    #[cfg(target_family = "wasm")]
    eprintln!("{line}");
    #[cfg(not(target_family = "wasm"))]
    std::io::Write::write_all(&mut std::io::stderr(), format!("{line}\n").as_bytes())
        .expect("standard error is open");
}

/// Whether tests should do less. wasm32 has no environment to say so.
pub fn is_slow() -> bool {
    cfg!(target_family = "wasm") || env::var_os("LIMBWISE_UNDER_QEMU").is_some()
}

/// The backends to test: all that this CPU runs, `adx` with its options flipped, and `ifma` by emulation.
pub fn backends() -> &'static [Backend] {
    static BACKENDS: OnceLock<Vec<Backend>> = OnceLock::new();
    BACKENDS.get_or_init(|| {
        let mut all: Vec<_> = Backend::available().collect();
        let names = all.iter().map(|backend| backend.name()).collect::<Vec<_>>().join(",");
        // Plain-Rust lanes inside an emulated CPU would take minutes. The kernels' own tests still run them.
        let emulates = !is_slow();
        let emulated = if emulates { ", and ifma by emulation" } else { "" };
        announce(&format!("backends covered: {names}{emulated}; seed {}", operands::seed()));
        if let Ok(expected) = env::var("LIMBWISE_EXPECT") {
            assert_eq!(names, expected, "the backends that ran are not those in LIMBWISE_EXPECT");
        }
        all.extend(all.iter().copied().find(|&b| family(b) == Family::Adx).map(testing::with_other_options));
        all.extend(emulates.then(testing::emulated_ifma));
        all
    })
}

/// Thresholds so low that every recursion runs deep on short operands. Products beyond `most_points` are split, as they
/// are beyond the reach of real transforms, and all but the shortest are lean.
pub const LOWERED: Thresholds =
    Thresholds { most_points: 768, lean_scratch: 1500, ..Thresholds::read(include_str!("lowered.toml")) };

const LOWERED_TO_LANES: Thresholds = Thresholds {
    most_points: LOWERED.most_points,
    ..Thresholds::read(include_str!("lowered_to_lanes.toml"))
};

/// Every backend with its own thresholds, and the fastest with lowered ones too. So has `portable`, for its primes.
pub fn envs() -> impl Iterator<Item = Env<'static>> {
    let lanes = backends().iter().find(|&&backend| family(backend) == Family::Ifma);
    let portable = Backend::available().take(1).filter(|&backend| backend != Backend::active());
    let lowered = portable.chain([Backend::active()]).map(|backend| Env { backend, thresholds: &LOWERED });
    let lanes = lanes.map(|&backend| Env { backend, thresholds: &LOWERED_TO_LANES });
    backends().iter().map(|&backend| Env::of(backend)).chain(lowered).chain(lanes)
}

/// [`envs`], and on x86-64 the other targets' thresholds, each on a backend with the same kinds of transform. It is for checks
/// of arithmetic on lengths, which not every target can run.
pub fn every_table() -> impl Iterator<Item = Env<'static>> {
    macro_rules! tables {
        ($($name:literal: $index:literal),+) => {
            [$((&const { Thresholds::read(include_str!(concat!("../../../thresholds/", $name, ".toml"))) }, $index)),+]
        };
    }
    let tables =
        tables!("arm64": 1, "arm64-slow": 1, "i686": 1, "wasm32-simd128": 1, "i686-sse2": 0, "wasm32": 0);
    let env = |(thresholds, index)| Some(Env { backend: Backend::available().nth(index)?, thresholds });
    envs().chain(tables.into_iter().filter(|_| cfg!(target_arch = "x86_64")).filter_map(env))
}

/// Runs `test` on each of [`envs`]. Each context has exactly the scratch that operands of `limbs` limbs are promised,
/// filled with junk.
pub fn for_each_context(limbs: usize, mut test: impl FnMut(&mut Context)) {
    for Env { backend, thresholds } in envs() {
        test(&mut Context::new(backend, &mut vec![JUNK; scratch_len(limbs)]).with_thresholds(thresholds));
    }
}

/// An output of `len` limbs, filled with junk and then by `fill`.
pub fn output(len: usize, fill: impl FnOnce(&mut [Limb])) -> Vec<Limb> {
    let mut limbs = vec![JUNK; len];
    fill(&mut limbs);
    limbs
}
