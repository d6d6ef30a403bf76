//! Tests of single kernels. `crates/limbwise/tests` covers them again through the public API.

#[cfg(assembly)]
mod abi;
mod gcd;
mod hensel;
// Emulated lanes take long, and say nothing of wasm.
#[cfg(not(target_family = "wasm"))]
mod lanes;
mod montgomery;
mod narrow;
mod products;
mod public;
mod quotients;
mod reciprocals;
mod roots;
mod rows;
mod small_words;
mod text;
mod transform;

/// Says that a test cannot run here. The harness has no such outcome at run time, and counts it as passed.
fn skip(what: &str, reason: &str) {
    limbwise_testkit::announce(&format!("SKIPPED {what}: {reason}"));
}

/// Whether this build and this CPU run every assembly routine. If not, it says that `test` is skipped.
fn assembly_runs(test: &str) -> bool {
    // This checks LIMBWISE_EXPECT, so a job that expects assembly fails rather than skips.
    limbwise_testkit::backends();
    let runs = limbwise_kernels::Backend::available().count() > 1;
    #[cfg(target_arch = "x86_64")]
    let runs = runs && is_x86_feature_detected!("avx2");
    if !runs {
        skip(test, "this build or this CPU does not run all of the assembly");
    }
    runs
}

/// Stands in for the module `abi`, which cannot be compiled here.
#[cfg(not(assembly))]
#[test]
fn a_build_without_assembly_has_only_the_portable_backend() {
    assert!(!assembly_runs("abi"));
}
