//! The one program that measures limbwise. `cargo measure` runs it.

use clap::{Parser, Subcommand};
use limbwise_benches::{Result, catalogue::Catalogue, compare, model, report, tune};
use std::process::ExitCode;

/// Measures limbwise on the active backend, which LIMBWISE_BACKEND chooses. It wants an idle machine.
#[derive(Parser)]
#[command(name = "cargo measure", args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    task: Option<Task>,
    #[command(flatten)]
    compare: compare::Options,
}

#[derive(Subcommand)]
enum Task {
    /// Prints how many times faster it is than the fastest peer, with a missed target in brackets. This is the default
    Compare(compare::Options),
    /// Measures the thresholds, and writes their file
    Tune(tune::Options),
    /// The same as compare for aarch64 cores, from a model rather than a clock
    Model(model::Options),
    /// Prints the limits of the x86-64 rows, and looks for a faster loop for each
    Search {
        /// Rounds of moving instructions
        #[arg(long, default_value_t = 12)]
        rounds: usize,
    },
    /// Writes the manual's tables and charts from the records
    Report {
        /// Writes nothing, and fails if one is out of date
        #[arg(long)]
        check: bool,
    },
    /// One cell, in a process of its own
    #[command(hide = true)]
    Child { task: String, operation: String, shape: String, size: usize, argument: u64 },
}

fn run(options: Arguments) -> Result {
    let catalogue = &Catalogue::default();
    match options.task.unwrap_or(Task::Compare(options.compare)) {
        Task::Compare(options) => compare::run(catalogue, options),
        Task::Tune(options) => tune::run(catalogue, options),
        Task::Model(options) => model::run(catalogue, options),
        Task::Search { rounds } => limbwise_benches::search::run(rounds),
        Task::Report { check } => report::run(check),
        Task::Child { task, operation, shape, size, argument } => {
            let operation = &catalogue[&operation];
            let cell = (
                operation,
                operation.shapes.iter().find(|each| each.name == shape).ok_or("no such shape")?,
                size,
            );
            compare::child(&task, cell, argument)
        }
    }
}

fn main() -> ExitCode {
    run(Arguments::parse()).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
