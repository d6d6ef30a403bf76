//! The C function that is running, and how it ends the process when it cannot go on.

use std::fmt;
use std::io::{Cursor, Write};

/// Aborts the call with a formatted cause, unless the condition holds.
///
/// The closure copies the values that it prints, and is built only on failure, so a check costs one comparison.
macro_rules! require {
    ($call:expr, $condition:expr, $($cause:tt)+) => {
        if !$condition {
            $call.abort(move |f| write!(f, $($cause)+))
        }
    };
}

/// A call from C, known by the function's name.
#[derive(Clone, Copy)]
pub struct Call(pub &'static str);

impl Call {
    /// Prints `name: cause` as one line on standard error, and aborts. It does not allocate.
    #[cold]
    #[inline(never)]
    pub fn abort(self, cause: impl Fn(&mut fmt::Formatter) -> fmt::Result) -> ! {
        report(self.0, &Cause(&cause));
        std::process::abort()
    }
}

struct Cause<'a>(&'a dyn Fn(&mut fmt::Formatter) -> fmt::Result);

impl fmt::Display for Cause<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0(f)
    }
}

/// Writes the line in one piece, so that another thread's output cannot split it.
#[inline(never)]
fn report(function: &str, cause: &Cause) {
    let mut line = Cursor::new([0; 256]);
    _ = writeln!(line, "{function}: {cause}");
    _ = std::io::stderr().write_all(&line.get_ref()[..line.position() as usize]);
}
