//! What limbwise's tests and benchmarks share: a naive oracle, operand generators, guard pages and a check of
//! the calling convention.
//!
//! | variable | effect |
//! | --- | --- |
//! | `LIMBWISE_SEED` | replays the operands of another seed |
//! | `LIMBWISE_EXPECT` | fails unless the real backends are exactly this comma-separated list |
//! | `LIMBWISE_UNDER_QEMU` | leaves the emulated `ifma` backend out |

#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), target_pointer_width = "64", not(miri)))]
pub mod abi;
pub mod guard;
pub mod operands;
pub mod oracle;

pub use operands::{Pattern, Rng};

use limbwise::{Backend, Context, Limb, Thresholds, scratch_len};
use limbwise_kernels::{Family, family, testing};
use std::{env, io::Write, sync::OnceLock};

/// What outputs and scratch hold before a call.
pub const JUNK: Limb = 0xdead_beef_5a5a_a5a5;

/// Prints a line that the test harness does not capture.
pub fn announce(line: &str) {
    std::io::stderr().write_all(format!("{line}\n").as_bytes()).expect("standard error is open");
}

/// The backends to test: all that this CPU runs, `adx` with its options flipped, and `ifma` by emulation.
pub fn backends() -> &'static [Backend] {
    static BACKENDS: OnceLock<Vec<Backend>> = OnceLock::new();
    BACKENDS.get_or_init(|| {
        let mut all: Vec<_> = Backend::available().collect();
        let names = all.iter().map(|backend| backend.name()).collect::<Vec<_>>().join(",");
        // Plain-Rust lanes inside an emulated CPU would take minutes. The kernels' own tests still run them.
        let emulates = env::var_os("LIMBWISE_UNDER_QEMU").is_none();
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

/// Thresholds so low that every recursion runs deep on short operands.
pub const LOWERED: Thresholds = Thresholds {
    mul_karatsuba: 6,
    mul_toom3: 18,
    mul_toom4: 36,
    mul_toom6: 52,
    sqr_karatsuba: 6,
    sqr_toom3: 18,
    sqr_toom4: 36,
    sqr_toom6: 52,
    short_mul: 5,
    short_mul_split: 50,
    middle_karatsuba: 4,
    div_recursive: 10,
    div_barrett: 12,
    short_div: 5,
    short_div_split: 50,
    lanes_mul: 200,
    lanes_sqr: 200,
    lanes_short_mul: 200,
    lanes_div: 200,
    lanes_short_div: 200,
};

/// The same, but high enough that the lanes are the leaves of each recursion.
const LOWERED_TO_LANES: Thresholds = Thresholds {
    mul_karatsuba: 16,
    sqr_karatsuba: 16,
    short_mul: 20,
    div_recursive: 20,
    div_barrett: 24,
    short_div: 30,
    lanes_mul: 9,
    lanes_sqr: 9,
    lanes_short_mul: 9,
    lanes_div: 9,
    lanes_short_div: 9,
    ..LOWERED
};

/// Runs `test` on every backend, and with lowered thresholds too. Each context has exactly the scratch that operands
/// of `limbs` limbs are promised, filled with junk.
pub fn for_each_context(limbs: usize, mut test: impl FnMut(&mut Context)) {
    let lanes = backends().iter().find(|&&backend| family(backend) == Family::Ifma);
    let tuned = backends().iter().map(|&backend| (backend, Thresholds::of(backend)));
    for (backend, thresholds) in
        tuned.chain([(Backend::active(), &LOWERED)]).chain(lanes.map(|&lanes| (lanes, &LOWERED_TO_LANES)))
    {
        test(&mut Context::new(backend, &mut vec![JUNK; scratch_len(limbs)]).with_thresholds(thresholds));
    }
}

/// An output of `len` limbs, filled with junk and then by `fill`.
pub fn output(len: usize, fill: impl FnOnce(&mut [Limb])) -> Vec<Limb> {
    let mut limbs = vec![JUNK; len];
    fill(&mut limbs);
    limbs
}
