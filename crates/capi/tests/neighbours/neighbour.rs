//! Another Rust static library, with its own copy of the runtime, which allocates and unwinds.

#[unsafe(no_mangle)]
extern "C" fn neighbour_catches_its_panic() -> std::ffi::c_int {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(vec![7; 100]))).is_err().into()
}
