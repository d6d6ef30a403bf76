//! Which vector intrinsics the compiler can build.

use crate::variable;
use std::{env, fs, process::Command};

/// The first minor version of Rust with stable AVX-512 intrinsics.
const AVX512_SINCE: u32 = 89;

/// What `rustc -vV` prints, or nothing if it fails.
fn description() -> String {
    let output = env::var_os("RUSTC").and_then(|rustc| Command::new(rustc).arg("-vV").output().ok());
    output.map(|output| String::from_utf8_lossy(&output.stdout).into_owned()).unwrap_or_default()
}

pub fn has_avx512() -> bool {
    description()
        .split('.')
        .nth(1)
        .and_then(|minor| minor.parse().ok())
        .is_some_and(|minor: u32| minor >= AVX512_SINCE)
}

/// Whether LLVM generates the code. Cranelift accepts every intrinsic, but turns those that it lacks into traps.
///
/// No `cfg` names the code generator, so this looks in each place where it shows. `--cfg limbwise_no_intrinsics`
/// is for a build in which it shows in none.
pub fn has_intrinsics() -> bool {
    let refused = env::var_os("CARGO_CFG_LIMBWISE_NO_INTRINSICS").is_some();
    !(refused
        || flags_name_another_generator()
        || description().contains("Cranelift")
        || built_by_cranelift())
}

fn flags_name_another_generator() -> bool {
    let flags = variable("CARGO_ENCODED_RUSTFLAGS").replace("codegen_backend=", "codegen-backend=");
    let generator = flags.rsplit('\x1f').find_map(|flag| flag.split_once("codegen-backend="));
    generator.is_some_and(|(_, name)| name != "llvm")
}

/// Cargo does not tell a build script about a profile's `codegen-backend`, but it does compile the script with it,
/// and on ELF systems Cranelift signs its output "rustc version ... with cranelift ...".
fn built_by_cranelift() -> bool {
    // In capitals, so that the search does not find its own pattern.
    let signature = std::hint::black_box(" WITH CRANELIFT ").to_lowercase();
    let program = env::current_exe().and_then(fs::read).unwrap_or_default();
    String::from_utf8_lossy(&program).contains(&signature)
}
