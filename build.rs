//! Decides which backends the target and the compiler allow, and prepares their assembly.

#[path = "build/preprocess.rs"]
mod preprocess;

use preprocess::{Format, Output};
use std::{env, fs, path::Path, process::Command};

/// The first minor version of Rust with stable AVX-512 intrinsics.
const AVX512_SINCE: u32 = 89;

/// The static library that the `extern` block in `kernels/src/assembly/symbols.rs` names.
const LIBRARY: &str = "limbwise_asm";

fn main() {
    println!("cargo::rerun-if-changed=asm");
    println!("cargo::rustc-check-cfg=cfg(assembly, standalone_object, avx512, optimised)");
    // Without optimisation, inlined calls share no stack slots, and forcing them would make frames of 250 KiB.
    if variable("OPT_LEVEL") != "0" {
        println!("cargo::rustc-cfg=optimised");
    }
    let Some(arch) = assembly_architecture() else { return };
    println!("cargo::rustc-cfg=assembly");
    if arch == "x86_64" && rustc_minor_version().is_some_and(|minor| minor >= AVX512_SINCE) {
        println!("cargo::rustc-cfg=avx512");
    }

    // The version in each symbol lets two versions of this crate share a binary.
    let version = variable("CARGO_PKG_VERSION").replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let prefix = format!("limbwise_{version}_");
    println!("cargo::rustc-env=LIMBWISE_PREFIX={prefix}");

    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    let out = Path::new(&out);
    let source = |standalone| {
        let output = Output { arch: &arch, format: object_format(), prefix: &prefix, standalone };
        preprocess::translation_unit(Path::new("asm"), &output).expect("asm/ is readable")
    };
    println!("cargo::rustc-link-search=native={}", out.display());

    #[cfg(feature = "cc")]
    if assemble(&out.join("standalone.s"), &source(true)) {
        println!("cargo::rustc-cfg=standalone_object");
        return;
    }
    fs::write(out.join("kernels.s"), source(false)).expect("OUT_DIR is writable");
    // rustc exports foreign symbols from a `dylib` only if they come from a static library, and dependents
    // that inline our wrappers need them exported. So this route has a library too, an empty one.
    fs::write(out.join(format!("lib{LIBRARY}.a")), "!<arch>\n").expect("OUT_DIR is writable");
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// The folder under `asm/` that this target can run, if any.
fn assembly_architecture() -> Option<String> {
    let arch = variable("CARGO_CFG_TARGET_ARCH");
    let has = |list: &str, item: &str| variable(list).split(',').any(|x| x == item);
    let usable = match arch.as_str() {
        // Soft-float targets must leave the vector registers alone, and an enclave cannot run `cpuid`.
        "x86_64" => has("CARGO_CFG_TARGET_FEATURE", "sse2") && !has("CARGO_CFG_TARGET_ENV", "sgx"),
        "aarch64" => has("CARGO_CFG_TARGET_FEATURE", "neon") && has("CARGO_CFG_TARGET_ENDIAN", "little"),
        _ => false,
    };
    // Miri cannot run assembly, and MemorySanitizer cannot see what it writes.
    let instrumented = env::var_os("CARGO_CFG_MIRI").is_some() || has("CARGO_CFG_SANITIZE", "memory");
    (usable && !instrumented && has("CARGO_CFG_TARGET_POINTER_WIDTH", "64")).then_some(arch)
}

fn object_format() -> Format {
    match (variable("CARGO_CFG_TARGET_VENDOR").as_str(), variable("CARGO_CFG_TARGET_OS").as_str()) {
        ("apple", _) => Format::MachO,
        (_, "windows" | "uefi" | "cygwin") => Format::Coff,
        _ => Format::Elf,
    }
}

fn rustc_minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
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
