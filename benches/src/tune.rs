//! `tune`: measures the active backend's thresholds, and writes its file of `thresholds/` whole.
//!
//! A threshold between two methods comes from a *crossover*: at each size the later method runs for one level only, against
//! what runs without it. Any other value is the *best* of a few. Either way the curve is kept, for `report` to draw.

use crate::{
    ROOT, Result,
    catalogue::{Catalogue, Operation, Shape, shapes::*},
    machine,
    model::{CORES, Model},
    record,
    timing::race_contestants,
};
use clap::Args;
use limbwise::{
    Backend,
    internal::{Env, Thresholds},
};
use std::{fs, time::Duration};

/// Larger than any size that is tried, and small enough to multiply.
const NEVER: usize = 1 << 24;

/// Measures some thresholds, with those of the steps before it in place.
type Step = fn(&mut Tuner);

const STEPS: [(&str, Step); 9] = [
    ("lanes", lanes),
    ("products", products),
    ("partial", partial),
    ("division", division),
    ("text", text),
    ("root", root),
    ("exact", exact),
    ("gcd", gcd),
    ("modular", modular),
];

/// The options of `tune`.
#[derive(Args)]
pub struct Options {
    /// The steps, of which each builds on those before it [default: all]
    #[arg(value_parser = STEPS.map(|step| step.0))]
    steps: Vec<String>,
    /// Milliseconds for each candidate at each size
    #[arg(long, default_value_t = 10)]
    time: u64,
    /// Instead tunes `arm64` to a model of its cores: for the geometric mean of those that share a file
    #[arg(long)]
    modelled: bool,
}

/// An operation, on one shape.
type Work<'a> = (&'a Operation, Shape);

struct Tuner<'a> {
    catalogue: &'a Catalogue,
    table: Thresholds,
    backend: &'static str,
    /// Lanes move every later crossover up about sixfold.
    scale: usize,
    /// A slow multiplier moves the crossovers of products down, about threefold.
    lowering: usize,
    budget: Duration,
    /// What gives the cycles, if no clock does.
    model: Option<Model>,
    /// Lines of `threshold,method,value,curve`.
    curves: Vec<String>,
}

/// Sets the threshold with a name such as `mul.karatsuba`, and returns what it was.
fn replace(table: &mut Thresholds, key: &str, new: usize) -> usize {
    let mut old = None;
    table.visit(&mut |group, name, value| {
        if key.split_once('.') == Some((group, name)) {
            old = Some(std::mem::replace(value, new));
        }
    });
    old.expect(key)
}

/// The text of a backend's file.
pub fn file(cpu: &str, table: &Thresholds) -> String {
    let mut values = Vec::new();
    table.clone().visit(&mut |group, name, value| values.push((group, format!("{name} = {value}"))));
    let line = |group: &[(&str, String)]| {
        format!(
            "{} = {{ {} }}\n",
            group[0].0,
            Vec::from_iter(group.iter().map(|value| value.1.as_str())).join(", ")
        )
    };
    let lines = String::from_iter(values.chunk_by(|a, b| a.0 == b.0).map(line));
    format!(
        "# Written whole by `cargo measure tune`. crates/limbwise/src/thresholds.rs says what each value means.\ncpu = {cpu:?}\n{lines}"
    )
}

/// Sizes from `from` to `to`, about 6% apart. Short ones all count, since odd and even differ.
fn sizes(from: usize, to: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(from), |&n| Some(n + 1 + if n < 36 { 0 } else { n / 16 }))
        .take_while(move |&n| n <= to)
}

impl<'a> Tuner<'a> {
    /// That operation on its usual shape.
    fn work(&self, name: &str) -> Work<'a> {
        self.on(name, self.catalogue[name].shapes[0].clone())
    }

    fn on(&self, name: &str, shape: Shape) -> Work<'a> {
        (&self.catalogue[name], shape)
    }

    fn set(&mut self, keys: &[&str], value: usize) {
        keys.iter().for_each(|key| _ = replace(&mut self.table, key, value));
    }

    /// The cycles at size `n` with each of `values` as the threshold, interleaved.
    fn cycles(&self, key: &str, values: &[usize], (operation, shape): &Work, n: usize) -> Vec<f64> {
        let pool =
            if self.model.is_some() { Model::pool(operation, shape, n) } else { operation.pool(shape, n) };
        let with = |&value: &usize| {
            let thresholds = Box::leak(Box::new(self.table.clone()));
            replace(thresholds, key, value);
            (operation.ours)(&pool, Some(Env { backend: Backend::active(), thresholds }))
                .expect("it has a form for an Env")
        };
        let mut contestants = Vec::from_iter(values.iter().map(with));
        let Some(model) = &self.model else {
            return race_contestants(&mut contestants, self.budget * values.len() as u32);
        };
        let mean = |cycles: Vec<f64>| cycles.iter().product::<f64>().powf(1.0 / cycles.len() as f64);
        contestants.iter_mut().map(|contestant| mean(model.cycles(contestant))).collect()
    }

    fn keep(&mut self, key: &str, method: &str, value: usize, curve: &[(usize, f64)]) -> usize {
        replace(&mut self.table, key, value);
        eprintln!("{key} = {value}");
        let points = Vec::from_iter(curve.iter().map(|(x, y)| format!("{x}:{y:.3}"))).join(" ");
        self.curves.push(format!("{key},{method},{value},{points}"));
        value
    }

    /// Sets a threshold to the size from which its method gains the most in all. The curve is that gain at each size.
    fn crossover(&mut self, key: &str, work: &Work, from: usize, to: usize) -> usize {
        let gain = |cycles: Vec<f64>| cycles[0] / cycles[1];
        // A model is slow and has no noise to average out, so it takes fewer sizes, and stops once the gain is steady.
        let sizes = sizes(from, to).step_by(if self.model.is_some() && to > 1000 { 2 } else { 1 });
        let mut curve = Vec::new();
        for n in sizes {
            curve.push((n, gain(self.cycles(key, &[n + 1, n], work, n))));
            if self.model.is_some() && curve.iter().rev().take_while(|point| point.1 > 1.04).count() == 4 {
                break;
            }
        }
        let (mut total, mut best) = (0.0, (0.0, to + 1));
        for &(n, gain) in curve.iter().rev() {
            total += f64::ln(gain);
            if total > best.0 {
                best = (total, n);
            }
        }
        self.keep(key, "crossover", best.1, &curve)
    }

    /// Sets it to the one of `values` that is fastest over `sizes`. The curve is each one's speed over that of the best.
    fn best(&mut self, key: &str, values: &[usize], work: &Work, sizes: &[usize]) {
        let mut means = vec![0.0; values.len()];
        let sizes = Vec::from_iter(sizes.iter().filter(|&&n| self.model.is_none() || n < 6000));
        for &&n in &sizes {
            let cycles = self.cycles(key, values, work, n);
            means.iter_mut().zip(cycles).for_each(|(mean, cycles)| *mean += cycles.ln() / sizes.len() as f64);
        }
        let least =
            (0..values.len()).min_by(|&i, &j| means[i].total_cmp(&means[j])).expect("there are values");
        let curve = Vec::from_iter(
            values.iter().zip(&means).map(|(&value, mean)| (value, (means[least] - mean).exp())),
        );
        self.keep(key, "best", values[least], &curve);
    }

    /// The same for a split point, in percent.
    fn split(&mut self, key: &str, work: &Work, from: usize, to: usize) {
        self.best(
            key,
            &[55, 60, 65, 70, 75, 80, 85, 90],
            work,
            &Vec::from_iter(sizes(from, to.max(from)).step_by(4)),
        );
    }
}

fn lanes(t: &mut Tuner) {
    if t.backend == "ifma" {
        t.crossover("mul.lanes", &t.work("mul"), 9, 32);
        t.crossover("sqr.lanes", &t.work("sqr"), 11, 32);
        t.crossover("short.lanes", &t.work("mul_high"), 10, 40);
        t.crossover("div.lanes", &t.work("div_rem"), 9, 60);
        t.crossover("estimate.lanes", &t.work("div_short"), 9, 60);
    }
}

fn products(t: &mut Tuner) {
    for name in ["mul", "sqr"] {
        let keys =
            ["karatsuba", "toom3", "toom4", "toom6", "transform"].map(|method| format!("{name}.{method}"));
        let (keys @ [karatsuba, toom3, toom4, toom6, transform], work) =
            (keys.each_ref().map(String::as_str), &t.work(name));
        t.set(&keys, NEVER);
        let n = t.crossover(karatsuba, work, 12 * t.scale, 90 * t.scale);
        let n = t.crossover(toom3, work, 2 * n, (8 * n).max(300));
        let n = t.crossover(toom4, work, n, 3 * n);
        t.crossover(toom6, work, n, 3 * n);
        t.crossover(transform, work, 40, 3000 / t.lowering);
    }
}

/// Short, middle and wrapped products.
fn partial(t: &mut Tuner) {
    t.set(&["short.mulders", "short.whole", "middle.transform", "wrapped.transform"], NEVER);
    let ([high, middle, residual], transform) = (
        &["mul_high", "internal.mul_middle", "internal.residual"].map(|name| t.work(name)),
        t.table.mul.transform,
    );
    let n = t.crossover("short.mulders", high, 20 * t.scale / t.lowering, 200 * t.scale);
    t.split("short.split", high, n, 2 * n);
    t.crossover("short.whole", high, transform, (3 * transform).max(600));
    t.crossover("middle.karatsuba", middle, 12, 120);
    t.crossover("middle.transform", middle, 30, 1500);
    t.crossover("wrapped.halving", residual, 24, 150 * t.scale);
    t.crossover("wrapped.transform", residual, 30, 4 * transform);
}

fn division(t: &mut Tuner) {
    t.set(&["div.barrett", "div.newton", "estimate.mulders", "estimate.newton"], NEVER);
    let (first, transform) = (
        if let "portable" | "arm64" = t.backend { 12 / t.lowering.min(2) } else { 50 * t.scale.min(3) },
        t.table.mul.transform,
    );
    let by = |lengths| quotients("", &[], lengths);
    t.crossover("div.reciprocal", &t.work("internal.reciprocal"), 30 * t.scale / t.lowering, 250 * t.scale);
    // Without lanes, the threshold shows only in the leaves of a division that is too long for the one-call kernel.
    let leaves = if t.scale > 1 { by(|n| [2 * n, n]) } else { by(|n| [4 * n, 2 * n]) };
    let n = t.crossover("div.recursive", &t.on("div_rem", leaves), first, 200 * t.scale);
    let n = t.crossover("div.barrett", &t.on("div_rem", by(|n| [8 * n, n])), n.min(200), 1200);
    t.crossover("div.newton", &t.on("div_rem", by(|n| [2 * n - 1, n])), n, (4 * transform).max(1200));
    let from =
        t.crossover("estimate.mulders", &t.work("div_short"), 30 * t.scale / t.lowering, 250 * t.scale);
    t.split("estimate.split", &t.work("div_short"), from, 1000);
    t.crossover("estimate.newton", &t.on("div", by(|n| [2 * n - 1, n])), n, (4 * transform).max(1200));
}

fn text(t: &mut Tuner) {
    let (format, long, middling) =
        (&t.work("format"), &[5000, 7000, 10_000], &[1000, 1400, 2000, 2800, 4000, 5600]);
    t.set(&["text.format_scaled"], 900);
    t.best("text.window_wrapped", &[60, 120, 240, 480], format, long);
    t.best("text.format_parts", &[3, 4, 5], format, long);
    t.best("text.format_barrett", &[64, 128, 256, 512, 1024], format, &[300, 1000]);
    t.best("text.format_scaled", &[900, 1700, 2400, 3400, 4800], format, middling);
    t.best("text.parse_computed", &[900, 1700, 2400, 3400], &t.work("parse"), &middling[..5]);
    t.best("text.parse_other", &[40, 80, 160, 300, 600], &t.work("parse_7"), &[60, 120, 240, 480]);
}

fn root(t: &mut Tuner) {
    t.set(&["root.blocks"], NEVER);
    t.crossover("root.karatsuba", &t.work("sqrt_rem"), 6, 100);
    t.crossover("root.karatsuba_alone", &t.work("sqrt"), 6, 100);
    t.crossover("root.blocks", &t.work("sqrt_rem"), 100, 5000);
}

fn exact(t: &mut Tuner) {
    let (quotients, remainders) =
        (&t.on("div_exact", multiples("", &[], 100, |n| [2 * n - 1, n])), &t.work("rem_1"));
    t.set(&["exact.top_only", "exact.narrow_folds", "exact.wide_folds"], NEVER);
    if t.backend == "ifma" {
        t.set(&["exact.both_ends", "exact.halves"], NEVER);
        t.crossover("exact.lanes", quotients, 17, 60);
        t.crossover("exact.halves", &t.work("internal.hensel"), 300, 1500);
        t.crossover("exact.both_ends", quotients, 30, 200);
    }
    t.crossover("exact.top_only", quotients, 300 / t.lowering, 20_000 / t.lowering.pow(2));
    // Lower, multiples alone would lose over a tenth.
    t.crossover(
        "exact.full_product",
        &t.on("is_multiple_of", multiples("", &[], 50, |n| [2 * n, n])),
        56,
        700,
    );
    t.crossover("exact.single_folds", remainders, 3, 30);
    t.crossover("exact.narrow_folds", remainders, 10, 100);
    t.crossover("exact.wide_folds", remainders, 60, 2000);
    t.crossover("exact.divides_by_folds", &t.work("internal.divides"), 8, 200);
}

fn gcd(t: &mut Tuner) {
    const SHARES: &[usize] = &[25, 34, 42, 50, 58, 66];
    let (gcd, inverse) = (&t.work("gcd"), &t.work("inv_mod"));
    let sizes = if t.model.is_some() { 1 } else { 3 };
    t.best("gcd.half", &[24, 34, 48, 68, 96, 136, 192], gcd, &[1200, 1500, 1900][..sizes]);
    t.best("gcd.top", SHARES, gcd, &[1500, 4000, 9000][..sizes]);
    t.best("gcd.top_extended", SHARES, inverse, &[1500, 4000, 9000][..sizes]);
    t.crossover("gcd.subquadratic", gcd, 97, 1000);
    t.crossover("gcd.subquadratic_extended", inverse, 97, 1000);
}

fn modular(t: &mut Tuner) {
    /// The exponents are cut short.
    fn exponent(n: usize) -> usize {
        (160 / n).clamp(1, n.min(8))
    }
    let [full, short_base, power_of_two] = &[
        powers("", &[], |n| [n, exponent(n)], |_| {}),
        powers("", &[], |n| [1, exponent(n)], |[base, ..]| base[0] = !1),
        powers("", &[], |n| [n, n.min(8)], |[base, _, m]| make_even(m, 64 * base.len() - 1)),
    ]
    .map(|shape| t.on("pow_mod", shape));
    if t.backend != "ifma" {
        t.set(&["modular.limbs_again"], 0);
        t.crossover("modular.barrett", full, 40 / t.lowering, 300 / t.lowering);
    }
    if let "adx" | "ifma" = t.backend {
        t.set(&["modular.limbs_again"], NEVER);
        t.crossover("modular.digits", full, 4, 40);
    }
    if t.backend == "adx" {
        t.crossover("modular.limbs_again", full, 41, 210);
    } else if t.backend == "ifma" {
        // Scalar strips never beat lanes.
        t.set(&["modular.barrett"], 0);
        t.table.modular.barrett = t.crossover("modular.limbs_again", full, 250, 770);
    }
    t.crossover("modular.short_base", short_base, 2, 200);
    t.crossover("modular.low_square", power_of_two, 7, 21);
}

/// The whole subcommand.
pub fn run(catalogue: &Catalogue, options: Options) -> Result {
    let model = match options.modelled.then(|| Model::enter(&CORES.map(String::from), false)).transpose()? {
        Some(None) => return Ok(()),
        entered => entered.flatten(),
    };
    let (backend, budget) = (Backend::active().name(), Duration::from_millis(options.time));
    let mut cpu = model
        .as_ref()
        .map_or_else(machine::cpu_name, |model| format!("a model of {}", model.cores.join(" and ")));
    let (name, lowering) =
        (machine::tuning_name(), if Backend::active().has_slow_multiplier() { 3 } else { 1 });
    let (table, scale) = (Thresholds::of(Backend::active()).clone(), if backend == "ifma" { 6 } else { 1 });
    let tuner = &mut Tuner { catalogue, table, backend, scale, lowering, budget, model, curves: Vec::new() };
    let is_chosen =
        |step: &&(&str, Step)| options.steps.is_empty() || options.steps.iter().any(|name| name == step.0);
    STEPS.iter().filter(is_chosen).for_each(|(_, step)| step(tuner));

    let (path, curves) =
        (format!("{ROOT}/thresholds/{name}.toml"), record::folder().join(format!("tuning/{name}.csv")));
    let before = fs::read_to_string(&path)?;
    let before = before.split('"').nth(1).unwrap_or_default();
    if !options.steps.is_empty() {
        if before != cpu {
            cpu = format!("{cpu} for {}; otherwise {before}", options.steps.join(", "));
        }
        let key = |line: &str| line.split(',').next().map(String::from);
        let older = fs::read_to_string(&curves).unwrap_or_default();
        let kept = Vec::from_iter(
            older.lines().skip(2).filter(|old| tuner.curves.iter().all(|new| key(new) != key(old))),
        );
        tuner.curves.extend(kept.into_iter().map(String::from));
    }
    fs::write(path, file(&cpu, &tuner.table))?;
    fs::create_dir_all(record::folder().join("tuning"))?;
    fs::write(curves, format!("# cpu: {cpu}\nthreshold,method,value,curve\n{}\n", tuner.curves.join("\n")))?;
    eprintln!(
        "Wrote thresholds/{name}.toml. Check it with `cargo measure --dips`, and then run `cargo measure report`."
    );
    Ok(())
}
