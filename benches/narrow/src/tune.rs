//! The thresholds that the seven operations depend on most. Each becomes the fastest of a few values, over sizes that lie
//! between those, with the ones before it in place. The others stay as they are in the target's file.

use crate::{contestants::Cell, race};
use limbwise::{Backend, internal::Thresholds};

/// A threshold, an operation that shows it, the least and the most that it may be, and that operation's size at a value of 100.
const STEPS: &[(&str, &str, [usize; 2], usize)] = &[
    ("mul.karatsuba", "mul", [12, 97], 100),
    ("mul.toom3", "mul", [70, 251], 100),
    ("mul.transform", "mul", [64, 2048], 100),
    ("sqr.karatsuba", "sqr", [16, 97], 100),
    ("sqr.toom3", "sqr", [70, 294], 100),
    ("sqr.transform", "sqr", [64, 2048], 100),
    ("div.recursive", "div_rem", [13, 65], 100),
    ("wrapped.transform", "div_rem", [50, 1600], 300),
    ("middle.transform", "div_rem", [60, 1920], 600),
    ("div.newton", "div_rem", [100, 3200], 100),
    ("modular.digits", "pow_mod", [3, 12], 100),
    ("modular.barrett", "pow_mod", [10, 160], 100),
    ("text.format_split", "format", [12, 60], 100),
    ("text.format_barrett", "format", [32, 1024], 300),
    ("text.format_scaled", "format", [850, 6800], 100),
    ("gcd.half", "gcd", [24, 192], 600),
    ("gcd.subquadratic", "gcd", [97, 776], 100),
];

fn with(table: &Thresholds, key: &str, new: usize) -> &'static Thresholds {
    let table = Box::leak(Box::new(table.clone()));
    table.visit(&mut |group, name, value| {
        if key.split_once('.') == Some((group, name)) {
            *value = new;
        }
    });
    table
}

/// Races each value at each size for `budget` seconds.
pub fn run(budget: f64) {
    let mut table = Thresholds::of(Backend::active());
    for &(key, operation, [least, most], scale) in STEPS {
        let at = |step: f64| (least as f64 * (most as f64 / least as f64).powf(step / 5.0)).round() as usize;
        let mut tables = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0].map(|step| (with(table, key, at(step)), 0.0));
        for n in [0.5, 1.5, 2.5, 3.5, 4.5].map(|step| at(step) * scale / 100) {
            let cell = Cell::new(operation, n);
            let times = race(&tables.map(|(table, _)| cell.ours(Some(table))), 6.0 * budget);
            tables.iter_mut().zip(&times).for_each(|(each, time)| each.1 += (time / times[0]).ln() / 5.0);
        }
        eprintln!("{key}, as times from {least} to {most}: {:.2?}", tables.map(|each| each.1.exp()));
        table = tables.iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are six").0;
    }
    let mut values = Vec::new();
    table.clone().visit(&mut |group, name, value| values.push((group, format!("{name} = {value}"))));
    for group in values.chunk_by(|a, b| a.0 == b.0) {
        println!("{} = {{ {} }}", group[0].0, Vec::from_iter(group.iter().map(|value| &*value.1)).join(", "));
    }
}
