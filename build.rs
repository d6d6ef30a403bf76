//! Decides which backends the target and the compiler allow, and prepares their assembly.
//!
//! | `cfg` that it sets | meaning |
//! | --- | --- |
//! | `assembly` | the routines in `asm/` are built |
//! | `standalone_object` | the C toolchain assembled them, so `global_asm!` must not |
//! | `checked_calls` | the compiler may check indirect calls in a way that the routines would fail |
//! | `intrinsics` | the SSE, AVX2, FMA or NEON intrinsics of this architecture are wanted and may be used; implies `assembly` |
//! | `avx512` | the AVX-512 intrinsics may be used too; implies `intrinsics` |
//! | `avx2_transforms` | transforms may use AVX2: with `intrinsics` on x86-64, and on 32-bit x86 if `std` can detect it |
//! | `narrow` | the target has no product of 64 by 64 bits, so `portable` runs `kernels/src/narrow` |
//! | `narrow_vectors` | it has `simd128` or SSE2 for those kernels; implies `narrow` |
//! | `optimised` | inlining may be forced: the optimisation level is above 0, and on wasm not `z` |

#[path = "build/compiler.rs"]
mod compiler;
#[path = "build/instance.rs"]
mod instance;
#[path = "build/preprocess.rs"]
mod preprocess;
#[path = "build/sizes.rs"]
mod sizes;
#[path = "build/target.rs"]
mod target;

use preprocess::Output;
use std::{env, fs, path::Path};

/// The static library that the `extern` block in `kernels/src/assembly/symbols.rs` names.
const LIBRARY: &str = "limbwise_asm";

fn main() {
    println!("cargo::rerun-if-changed=asm");
    set_cfg("optimised", is_optimised());

    set_cfg("narrow", target::is_narrow());
    let narrow_vectors = target::is_narrow() && target::has_narrow_vectors() && compiler::has_intrinsics();
    set_cfg("narrow_vectors", narrow_vectors);

    let arch = target::assembly_architecture();
    let intrinsics = arch.is_some() && has_feature("IFMA") && compiler::has_intrinsics();
    set_cfg("assembly", arch.is_some());
    set_cfg("checked_calls", target::may_check_indirect_calls());
    set_cfg("intrinsics", intrinsics);
    let detects_on_x86 = narrow_vectors && variable("CARGO_CFG_TARGET_ARCH") == "x86" && has_feature("STD");
    set_cfg("avx2_transforms", intrinsics && arch.as_deref() == Some("x86_64") || detects_on_x86);
    let wants_avx512 = has_feature("IFMA") && arch.as_deref() == Some("x86_64");
    set_cfg("avx512", intrinsics && wants_avx512 && compiler::has_avx512());
    set_cfg("standalone_object", arch.is_some_and(|arch| prepare_assembly(&arch)));
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// Without optimisation, inlined calls share no stack slots, and forcing them would make frames of 250 KiB. On wasm, `z` asks
/// for a small download, which forcing them would lengthen by a fifth.
fn is_optimised() -> bool {
    let level = variable("OPT_LEVEL");
    level != "0" && !(level == "z" && variable("CARGO_CFG_TARGET_FAMILY").contains("wasm"))
}

fn has_feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{name}")).is_some()
}

fn set_cfg(name: &str, on: bool) {
    println!("cargo::rustc-check-cfg=cfg({name})");
    if on {
        println!("cargo::rustc-cfg={name}");
    }
}

/// Writes what `kernels/src/assembly` includes and links. Returns whether the routines are an object of their own.
fn prepare_assembly(arch: &str) -> bool {
    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    let out = Path::new(&out);
    let write = |name: &str, text: &str| fs::write(out.join(name), text).expect("OUT_DIR is writable");
    println!("cargo::rustc-link-search=native={}", out.display());

    let sizes = sizes::of(arch);
    write("sizes.rs", &sizes::as_rust(&sizes));
    let constants = sizes::as_assembly(&sizes);
    let source = |prefix: &str, standalone| {
        let output =
            Output { arch, format: target::object_format(), prefix, standalone, constants: &constants };
        preprocess::translation_unit(Path::new("asm"), &output).expect("asm/ is readable")
    };
    let prefix = instance::symbol_prefix(&variable("CARGO_PKG_VERSION"), out, &source("", false));
    println!("cargo::rustc-env=LIMBWISE_PREFIX={prefix}");

    #[cfg(feature = "cc")]
    if assemble(&out.join("standalone.s"), &source(&prefix, true)) {
        return true;
    }
    write("kernels.s", &source(&prefix, false));
    // rustc exports foreign symbols from a `dylib` only if they come from a static library, and dependents
    // that inline our wrappers need them exported. So this route has a library too, an empty one.
    write(&format!("lib{LIBRARY}.a"), "!<arch>\n");
    false
}

/// Assembles `source` with the C toolchain. Returns false if that is MSVC, which has no GNU-style assembler.
#[cfg(feature = "cc")]
fn assemble(path: &Path, source: &str) -> bool {
    let mut build = cc::Build::new();
    let compiler = build.get_compiler();
    if compiler.is_like_msvc() && !compiler.is_like_clang_cl() {
        println!("cargo::warning=MSVC cannot assemble the kernels; using global_asm! instead of `cc`");
        return false;
    }
    fs::write(path, source).expect("OUT_DIR is writable");
    build.file(path).cargo_metadata(false).compile(LIBRARY);
    true
}
