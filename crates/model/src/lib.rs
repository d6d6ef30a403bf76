//! A model of out-of-order cores, as a plugin for qemu's user mode. `cargo measure model` loads it.
//!
//! qemu reports each block of instructions that the program runs, and each address that it touches. `aarch64` or
//! `x86_64` splits the instructions into `step`s, and `schedule` places those on the ports of each of the `cores`.
//!
//! It knows widths, windows, ports, latencies, and waits from a store to a load. It has no caches, predicts every branch,
//! and, unless the core takes turns, finds a free port if there is one. So its cycles are too few: `docs/performance.md` says by how much.

#![cfg_attr(test, allow(dead_code, reason = "only qemu can link the plugin"))]

mod aarch64;
mod cores;
#[cfg(not(test))]
mod plugin;
mod schedule;
mod step;
#[cfg(test)]
mod tests;
mod x86_64;
