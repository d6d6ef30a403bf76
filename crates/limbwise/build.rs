//! Tells the source whether it is being optimised, by the same rule as the kernels' build script, and writes its tables.

#[path = "build/decimal.rs"]
mod decimal;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    std::fs::write(out.join("decimal.rs"), decimal::tables()).expect("OUT_DIR is writable");
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    // Without optimisation inlined calls share no stack slots, so forcing them would break the stack limit.
    // On wasm, `z` asks for a small download.
    let is_wasm = std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family.contains("wasm"));
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0" && !(level == "z" && is_wasm)) {
        println!("cargo::rustc-cfg=optimised");
    }
}
