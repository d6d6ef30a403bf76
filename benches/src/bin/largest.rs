//! One product and one division of very long operands, by limbwise and by GMP: checked by residues, with the time and
//! the peak memory of each. The argument is the limbs n, by default 10 million. Each call runs in a process of its own.

use limbwise::{Backend, Limb};
use limbwise_benches::{cpu_name, peers::Peers, workload::Random};
use std::{error::Error, ffi::c_long, process::Command, time::Instant};

/// Two primes that no transform uses. A wrong result passes both with a chance of 2^-122.
const MODULI: [u128; 2] = [(1 << 61) - 1, (1 << 62) - 57];

/// By plain Rust, so that the check shares nothing with what it checks.
fn residue(x: &[Limb], modulus: u128) -> u128 {
    x.iter().rev().fold(0, |rest, &limb| (rest << 64 | u128::from(limb)) % modulus)
}

/// A line of `/proc/self/status`, in megabytes.
fn megabytes(field: &str) -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix(field))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1.024e-3)
}

/// Prints the cells of one call: its seconds, and its peak memory beyond the operands and the results.
fn run(n: usize, divides: bool, library: &str) -> Result<(), Box<dyn Error>> {
    let peers = if library == "limbwise" { None } else { Some(Peers::load()?) };
    let gmp = peers.as_ref().map(|peers| peers.builds(library).next().ok_or("no such build")).transpose()?;
    let mut random = Random(1);
    let an = if divides { 2 * n } else { n };
    let [a, b, mut first, mut r] = [an, n, if divides { n + 1 } else { 2 * n }, n]
        .map(|len| Vec::from_iter((0..len).map(|_| random.limb())));
    let (before, start) = (megabytes("VmRSS:"), Instant::now());
    match gmp {
        None if divides => limbwise::div_rem(&mut first, &mut r, &a, &b),
        None => limbwise::mul(&mut first, &a, &b),
        // SAFETY: the signatures are those in GMP's manual, and the lengths are what it asks for.
        Some((_, gmp)) => unsafe {
            let (a, b, first, n) = (a.as_ptr(), b.as_ptr(), first.as_mut_ptr(), n as c_long);
            if divides {
                type Divide = unsafe extern "C" fn(
                    *mut Limb,
                    *mut Limb,
                    c_long,
                    *const Limb,
                    c_long,
                    *const Limb,
                    c_long,
                );
                gmp.get::<Divide>(b"__gmpn_tdiv_qr")?(first, r.as_mut_ptr(), 0, a, 2 * n, b, n);
            } else {
                gmp.get::<unsafe extern "C" fn(*mut Limb, *const Limb, *const Limb, c_long)>(
                    b"__gmpn_mul_n",
                )?(first, a, b, n);
            }
        },
    }
    let (seconds, peak) = (start.elapsed().as_secs_f64(), megabytes("VmHWM:"));
    for modulus in MODULI {
        let [a, b, first, r] = [&a, &b, &first, &r].map(|x| residue(x, modulus));
        assert!(
            if divides { (first * b + r) % modulus == a } else { a * b % modulus == first },
            "{library} is wrong"
        );
    }
    assert!(!divides || r.iter().rev().lt(b.iter().rev()), "the remainder of {library} is too large");
    let memory =
        peak.zip(before).map_or("unknown".into(), |(peak, before)| format!("{:.0} MB", peak - before));
    print!(" {seconds:.2} s, {memory} |");
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let n = arguments
        .first()
        .map_or(Ok(10_000_000), |n| n.parse::<std::num::NonZero<usize>>().map(usize::from))?;
    if let [_, operation, library] = &arguments[..] {
        return run(n, operation == "div_rem", library);
    }
    let gmp = if cfg!(target_arch = "x86_64") { "gmp-zen3" } else { "gmp-native" };
    println!(
        "Backend `{}` on {}.\n\n| n = {n} | limbwise | {gmp} |\n| --- | --- | --- |",
        Backend::active(),
        cpu_name()
    );
    for operation in ["mul", "div_rem"] {
        let mut row = format!("| {operation} |");
        for library in ["limbwise", gmp] {
            let output =
                Command::new(std::env::current_exe()?).args([&n.to_string(), operation, library]).output()?;
            if !output.status.success() {
                return Err(String::from_utf8_lossy(&output.stderr).into());
            }
            row += &String::from_utf8_lossy(&output.stdout);
        }
        println!("{row}");
    }
    Ok(())
}
