//! The tables that a run prints.

use crate::{
    catalogue::Operation,
    record::{Row, figure},
};
use std::{
    io::{IsTerminal, stderr},
    time::Instant,
};

/// Prints rows as they come, and on a terminal what is being measured.
pub struct Printer {
    detail: bool,
    backend: &'static str,
    heading: Vec<usize>,
    /// The cells that have begun, of how many.
    progress: (usize, usize),
    start: Instant,
}

impl Printer {
    /// For that many cells of a backend.
    pub fn new(detail: bool, backend: &'static str, cells: usize) -> Printer {
        Printer { detail, backend, heading: Vec::new(), progress: (0, cells), start: Instant::now() }
    }

    /// Says that a cell begins.
    pub fn begin(&mut self, what: &str) {
        self.progress.0 += 1;
        let ((done, all), seconds) = (self.progress, self.start.elapsed().as_secs());
        self.status(&format!("[{done}/{all}, {seconds} s] {what}"));
    }

    fn status(&self, text: &str) {
        if stderr().is_terminal() {
            eprint!("\r\x1b[K{text}");
        }
    }

    /// A cell or a variant has its figures.
    pub fn row(&self, row: &Row) {
        if self.detail {
            self.status("");
            println!("{row}");
        }
    }

    /// All sizes of a shape have theirs. A target that is missed follows its ratio in brackets.
    pub fn line(&mut self, operation: &Operation, rows: &[Row]) {
        let shape =
            operation.shapes.iter().find(|shape| rows.first().is_some_and(|row| row.shape == shape.name));
        let backend = self.backend;
        self.line_against(rows, |n| shape?.target_at(backend, n));
    }

    /// The same with the target at each size.
    pub fn line_against(&mut self, rows: &[Row], target_at: impl Fn(usize) -> Option<f64>) {
        self.status("");
        let (Some(first), false) = (rows.first(), self.detail) else { return };
        let sizes = Vec::from_iter(rows.iter().map(|row| row.size));
        if std::mem::replace(&mut self.heading, sizes.clone()) != sizes {
            let names = Vec::from_iter(sizes.iter().map(usize::to_string)).join(" | ");
            println!("\n| n | {names} |\n{}|", "| --- ".repeat(sizes.len() + 1));
        }
        let cell = |row: &Row| match (row.ratio, target_at(row.size)) {
            (Some(ratio), Some(target)) if ratio < target - 0.005 => {
                format!("{} [{}]", figure(ratio), figure(target))
            }
            (Some(ratio), _) => figure(ratio),
            (None, _) => format!("{} {}", figure(row.ours.unwrap_or_default()), row.unit),
        };
        println!(
            "| {}, {} | {} |",
            first.operation,
            first.shape,
            Vec::from_iter(rows.iter().map(cell)).join(" | ")
        );
    }
}
