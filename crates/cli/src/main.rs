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
mod selftest;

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

/// Multi-precision division and multiplication, and checks of the kernels on this CPU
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
    /// Show the CPU's features, the backends that it runs, and which is active
    Info,
    /// Check every backend of this CPU against an independent library
    Selftest(selftest::Options),
    /// Time every backend of this CPU
    Bench(bench::Options),
}

#[derive(Args)]
struct Operands {
    /// The dividend, or the first factor
    #[arg(value_name = "A")]
    first: String,
    /// The divisor, or the second factor
    #[arg(value_name = "B")]
    second: String,
    /// Print numbers in hexadecimal
    #[arg(long)]
    hex: bool,
}

/// What a command prints, or one line on why it cannot.
type Outcome = Result<String, String>;

fn run(command: Command) -> Outcome {
    check_requested_backend()?;
    match command {
        Command::Div { operands, form } => {
            let [n, d] = operand::read_both([("dividend", &operands.first), ("divisor", &operands.second)])?;
            arithmetic::divide(&n, &d, &form, operands.hex)
        }
        Command::Mul(operands) => {
            let [a, b] =
                operand::read_both([("first factor", &operands.first), ("second factor", &operands.second)])?;
            Ok(arithmetic::multiply(&a, &b, operands.hex))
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
    match run(arguments::parse()).and_then(print) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::FAILURE
        }
    }
}
