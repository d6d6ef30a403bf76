//! Tells the source whether it is being optimised, by the same rule as the kernels' build script.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    // Without optimisation inlined calls share no stack slots, so forcing them would break the stack limit.
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimised");
    }
}
