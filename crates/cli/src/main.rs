//! The `limbwise` command.

#![deny(unsafe_code)]

mod arguments;
mod arithmetic;
mod bench;
mod decode;
mod info;
mod memory;
mod number;
mod operand;
mod random;
mod scanner;
mod selftest;
mod stage;

use clap::{Args, Parser};
use limbwise::Backend;
use std::{
    io::{self, Write},
    process::ExitCode,
};

const OPERAND_HELP: &str = "\
An operand is a natural number in decimal or with 0x in hexadecimal, @FILE to read one from a file, or - to read
one from standard input. It may start with +, contain underscores and be wrapped over lines, and has at most
20 million digits. Lines that are joined without a backslash get a note on standard error.

LIMBWISE_BACKEND=NAME chooses another backend than the fastest.";

/// Multi-precision arithmetic, and checks of the kernels on this CPU
#[derive(Parser)]
#[command(name = "limbwise", version, after_help = OPERAND_HELP)]
enum Command {
    /// Print the quotient and the remainder, a line each
    #[command(after_help = OPERAND_HELP)]
    Div {
        #[command(flatten)]
        operands: Operands,
        #[command(flatten)]
        form: arithmetic::Form,
    },
    /// Print the product
    #[command(after_help = OPERAND_HELP)]
    Mul(Operands),
    /// Print the square root, rounded down, and the remainder, a line each
    #[command(after_help = OPERAND_HELP)]
    Sqrt {
        /// The radicand
        #[arg(value_name = "A")]
        radicand: String,
        /// Print the root alone
        #[arg(long, short)]
        root: bool,
        #[command(flatten)]
        common: Common,
    },
    /// Print the greatest common divisor
    #[command(after_help = OPERAND_HELP)]
    Gcd(Operands),
    /// Print a power modulo a number. Not constant-time: do not use it on secrets
    #[command(after_help = OPERAND_HELP)]
    PowMod {
        /// Any natural number
        base: String,
        /// Any natural number; 0 to the power 0 counts as 1
        exponent: String,
        /// Any natural number but 0
        modulus: String,
        #[command(flatten)]
        common: Common,
    },
    /// Show the CPU's features, the backends that it runs, and which is active
    Info,
    /// Check every backend of this CPU against an independent library
    Selftest(selftest::Options),
    /// Time every backend of this CPU
    Bench(bench::Options),
}

#[derive(Args)]
struct Operands {
    /// The dividend, or the first operand
    #[arg(value_name = "A")]
    first: String,
    /// The divisor, or the second operand
    #[arg(value_name = "B")]
    second: String,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
struct Common {
    /// Print numbers in hexadecimal
    #[arg(long)]
    hex: bool,
    /// Share very long products among this many threads, or with 0 one for each core
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,
}

/// What a command prints, or one line on why it cannot.
type Outcome = Result<String, String>;

fn run_on_threads(command: Command) -> Outcome {
    let threads = match &command {
        Command::Div { operands, .. } | Command::Mul(operands) | Command::Gcd(operands) => {
            operands.common.threads
        }
        Command::Sqrt { common, .. } | Command::PowMod { common, .. } => common.threads,
        Command::Info | Command::Selftest(_) | Command::Bench(_) => 1,
    };
    if threads == 1 {
        return run(command);
    }
    let pool = rayon_core::ThreadPoolBuilder::new().num_threads(threads.into()).build();
    pool.map_err(|error| format!("cannot start {threads} threads: {error}"))?.install(|| run(command))
}

fn run(command: Command) -> Outcome {
    check_requested_backend()?;
    match command {
        Command::Div { operands, form } => {
            let [n, d] = operand::read_all([("dividend", &operands.first), ("divisor", &operands.second)])?;
            arithmetic::divide(&n, &d, &form, operands.common.hex)
        }
        Command::Mul(operands) => {
            let [a, b] =
                operand::read_all([("first factor", &operands.first), ("second factor", &operands.second)])?;
            Ok(arithmetic::multiply(&a, &b, operands.common.hex))
        }
        Command::Sqrt { radicand, root, common } => {
            let [a] = operand::read_all([("radicand", &radicand)])?;
            Ok(arithmetic::square_root(&a, root, common.hex))
        }
        Command::Gcd(operands) => {
            let [a, b] = operand::read_all([
                ("first operand", &operands.first),
                ("second operand", &operands.second),
            ])?;
            Ok(arithmetic::gcd(&a, &b, operands.common.hex))
        }
        Command::PowMod { base, exponent, modulus, common } => {
            let [base, exponent, m] =
                operand::read_all([("base", &base), ("exponent", &exponent), ("modulus", &modulus)])?;
            arithmetic::modular_power(&base, &exponent, &m, common.hex)
        }
        Command::Info => Ok(info::report()),
        Command::Selftest(options) => selftest::run(&options),
        Command::Bench(options) => Ok(bench::run(&options)),
    }
}

/// The library ignores a bad `LIMBWISE_BACKEND`. Someone who sets it here wants to know.
fn check_requested_backend() -> Result<(), String> {
    let Some(name) = std::env::var_os("LIMBWISE_BACKEND").filter(|name| !name.is_empty()) else {
        return Ok(());
    };
    let name = name.to_string_lossy();
    let explain =
        |error| format!("LIMBWISE_BACKEND is {name:?}, but {error}; available: {}", info::backend_names());
    name.parse::<Backend>().map(drop).map_err(explain)
}

fn main() -> ExitCode {
    let print = |text: String| match writeln!(io::stdout().lock(), "{text}") {
        // Whoever closed the pipe has read all that they want.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the result: {error}"))
        }
        _ => Ok(()),
    };
    let outcome = run_on_threads(arguments::parse());
    stage::leave();
    match outcome.and_then(print) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::FAILURE
        }
    }
}
