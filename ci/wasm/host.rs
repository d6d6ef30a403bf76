//! What `std` lacks on wasm32-unknown-unknown, from host.mjs: arguments, a clock and output, under their usual names.

#![allow(dead_code, unused_macros, reason = "each program takes what it needs")]

use std::time::Duration;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn write(stream: u32, start: *const u8, len: usize);
    safe fn seconds() -> f64;
    fn command_line(start: *mut u8, room: usize) -> usize;
}

pub fn write_line(stream: u32, line: String) {
    let line = line + "\n";
    write(stream, line.as_ptr(), line.len());
}

macro_rules! println {
    ($($format:tt)+) => { $crate::host::write_line(1, format!($($format)+)) };
}

macro_rules! eprintln {
    ($($format:tt)+) => { $crate::host::write_line(2, format!($($format)+)) };
}

/// The host calls this before `main`.
#[unsafe(no_mangle)]
extern "C" fn report_panics() {
    std::panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
}

pub fn args() -> impl Iterator<Item = String> {
    let mut line = [0; 8192];
    // SAFETY: the host writes no more than that.
    let len = unsafe { command_line(line.as_mut_ptr(), line.len()) };
    Vec::from_iter(String::from_utf8_lossy(&line[..len]).split('\0').map(String::from)).into_iter()
}

pub struct Instant(f64);

impl Instant {
    pub fn now() -> Instant {
        Instant(seconds())
    }

    pub fn elapsed(&self) -> Duration {
        Duration::from_secs_f64(seconds() - self.0)
    }
}
