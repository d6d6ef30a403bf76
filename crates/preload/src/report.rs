//! What this library prints: the counts of calls, at exit, if `LIMBWISE_PRELOAD_REPORT` asks for them.

use crate::{hooks, memory};
use std::{ffi::CStr, fmt::Write as _, io::Write as _, sync::atomic::Ordering::Relaxed};

/// Whether the variable is set, to anything but nothing or 0.
pub fn is_wanted() -> bool {
    std::env::var_os("LIMBWISE_PRELOAD_REPORT").is_some_and(|value| !value.is_empty() && value != "0")
}

#[used]
#[unsafe(link_section = ".fini_array")]
static AT_EXIT: extern "C" fn() = print_counts;

/// One line, written in one piece: `limbwise-preload: took 7 of 9 calls; mpn_mul 7 of 8, mpn_sqr 0 of 1`.
extern "C" fn print_counts() {
    memory::forget_functions();
    if !is_wanted() {
        return;
    }
    let (mut all_taken, mut all_calls, mut details) = (0, 0, String::new());
    for hook in hooks() {
        let calls = hook.calls.load(Relaxed);
        let taken = calls.saturating_sub(hook.handed_back.load(Relaxed));
        if calls > 0 {
            let (separator, symbol) =
                (if details.is_empty() { ';' } else { ',' }, hook.symbol.to_string_lossy());
            _ = write!(details, "{separator} {} {taken} of {calls}", symbol.trim_start_matches("__g"));
        }
        (all_taken, all_calls) = (all_taken + taken, all_calls + calls);
    }
    _ = std::io::stderr()
        .write_all(format!("limbwise-preload: took {all_taken} of {all_calls} calls{details}\n").as_bytes());
}

/// Ends a call that neither limbwise nor any GMP can serve.
#[cold]
pub fn no_original(symbol: &CStr) -> ! {
    _ = writeln!(
        std::io::stderr(),
        "limbwise-preload: {symbol:?} needs a GMP for this call, and none is loaded"
    );
    std::process::abort()
}
