//! Five programs on num-bigint: `programs NAME SIZE` prints a result, and then its seconds on standard error.

// A wasm module has no arguments, clock or output of its own.
#[cfg(target_family = "wasm")]
#[macro_use]
#[path = "../../../ci/wasm/host.rs"]
mod host;

mod decimal;
mod pi;
mod primes;
mod rationals;
mod small;

#[cfg(target_family = "wasm")]
use host::{Instant, args};
use std::process::ExitCode;
#[cfg(not(target_family = "wasm"))]
use std::{env::args, time::Instant};

fn main() -> ExitCode {
    let name = args().nth(1);
    let size = args().nth(2).and_then(|size| size.parse().ok());
    let start = Instant::now();
    let result = match (name.as_deref(), size) {
        (Some("pi"), Some(digits)) => pi::run(digits),
        (Some("rationals"), Some(terms)) => rationals::run(terms),
        (Some("primes"), Some(bits)) => primes::run(bits),
        (Some("decimal"), Some(digits)) => decimal::run(digits),
        (Some("small"), Some(count)) => small::run(count),
        _ => {
            eprintln!("usage: programs pi|rationals|primes|decimal|small SIZE");
            return ExitCode::FAILURE;
        }
    };
    let seconds = start.elapsed().as_secs_f64();
    println!("{result}");
    eprintln!("{seconds:.5}");
    ExitCode::SUCCESS
}
