//! What the target and its hardening settings allow.

use crate::{preprocess::Format, variable};
use std::env;

/// Whether the target has `cfg(key = "value")`.
fn has(key: &str, value: &str) -> bool {
    variable(&format!("CARGO_CFG_{}", key.to_uppercase())).split(',').any(|x| x == value)
}

/// The folder under `asm/` that this target can run, if any.
pub fn assembly_architecture() -> Option<String> {
    let arch = variable("CARGO_CFG_TARGET_ARCH");
    let usable = match arch.as_str() {
        // Soft-float targets must leave the vector registers alone, and an enclave cannot run `cpuid`.
        "x86_64" => has("target_feature", "sse2") && !has("target_env", "sgx"),
        "aarch64" => has("target_feature", "neon") && has("target_endian", "little"),
        _ => false,
    };
    // Miri cannot run assembly, and these two sanitizers must see every write.
    let instrumented =
        env::var_os("CARGO_CFG_MIRI").is_some() || has("sanitize", "memory") || has("sanitize", "dataflow");
    (usable && !instrumented && has("target_pointer_width", "64")).then_some(arch)
}

/// Whether no instruction gives the high half of a product of 64 by 64 bits.
pub fn is_narrow() -> bool {
    match variable("CARGO_CFG_TARGET_ARCH").as_str() {
        // The feature is unstable, so a stable compiler takes the flag but sets no `cfg` for it.
        "wasm32" | "wasm64" => {
            !has("target_feature", "wide-arithmetic")
                && !variable("CARGO_ENCODED_RUSTFLAGS").contains("+wide-arithmetic")
        }
        // They have 64-bit registers even where pointers are shorter.
        "x86_64" | "aarch64" => false,
        _ => !has("target_pointer_width", "64"),
    }
}

/// Whether `kernels/src/narrow/units.rs` has a unit for the target.
pub fn has_narrow_vectors() -> bool {
    has("target_arch", "wasm32") && has("target_feature", "simd128")
        || has("target_arch", "x86") && has("target_feature", "sse2")
}

pub fn object_format() -> Format {
    match (variable("CARGO_CFG_TARGET_VENDOR").as_str(), variable("CARGO_CFG_TARGET_OS").as_str()) {
        ("apple", _) => Format::MachO,
        (_, "windows" | "uefi" | "cygwin") => Format::Coff,
        _ => Format::Elf,
    }
}

/// Whether the compiler may wrap a check around indirect calls. `kernels/src/assembly/entry.rs` says what each does.
///
/// Control Flow Guard counts on all of x86-64 Windows, since it has no `cfg`, and a dependent that inlines our calls
/// can have it when this crate does not.
pub fn may_check_indirect_calls() -> bool {
    let guard = object_format() == Format::Coff && has("target_arch", "x86_64");
    guard || has("sanitize", "kcfi") || has("sanitize", "cfi")
}
