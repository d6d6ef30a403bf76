//! Five programs on num-bigint: `programs NAME SIZE` prints a result, and then its seconds on standard error.

mod decimal;
mod pi;
mod primes;
mod rationals;
mod small;

use std::{env, process::ExitCode, time::Instant};

fn main() -> ExitCode {
    let name = env::args().nth(1);
    let size = env::args().nth(2).and_then(|size| size.parse().ok());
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
