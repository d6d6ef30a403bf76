//! Measures the thresholds of modular arithmetic for the active backend.

use crate::{Shape, pool};
use limbwise::{Backend, Context, internal::Thresholds};
use limbwise_benches::tuning::{Field, NEVER, crossover, write};
use std::hint::black_box;

/// Sets one threshold from powers of a shape, with the exponent cut short.
fn tune_one(table: &mut Thresholds, field: Field, shape: Shape, sizes: (usize, usize)) {
    crossover(
        table,
        field,
        &|table, n| {
            let ([base, exponent, m], mut r) = (pool(shape, n).swap_remove(0), vec![0; n]);
            let exponent = exponent[..if n < 100 { n.min(8) } else { 1 }].to_vec();
            let mut context = Context::allocating(Backend::active()).with_thresholds(table);
            Box::new(move || context.pow_mod(black_box(&mut r), &base, &exponent, &m))
        },
        sizes,
    );
}

pub fn tune() -> std::io::Result<()> {
    let table = &mut Thresholds::of(Backend::active()).clone();
    let has_lanes = Backend::active().name() == "ifma";
    if !has_lanes {
        table.modular.limbs_again = 0;
        tune_one(table, |table| &mut table.modular.barrett, Shape::Full, (40, 300));
    }
    if let "adx" | "ifma" = Backend::active().name() {
        table.modular.limbs_again = NEVER;
        tune_one(table, |table| &mut table.modular.digits, Shape::Full, (4, 40));
        if has_lanes {
            table.modular.barrett = 0;
        }
        tune_one(
            table,
            |table| &mut table.modular.limbs_again,
            Shape::Full,
            if has_lanes { (250, 770) } else { (60, 210) },
        );
    }
    if has_lanes {
        // Scalar strips never beat lanes.
        table.modular.barrett = table.modular.limbs_again;
    }
    tune_one(table, |table| &mut table.modular.short_base, Shape::Base(!1), (2, 200));
    tune_one(table, |table| &mut table.modular.low_square, Shape::Even(|n| 64 * n - 1), (7, 21));
    write("modular.rs", &table.modular)
}
