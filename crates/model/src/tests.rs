//! Each test has a figure that follows from a core's table by hand.

use crate::{aarch64, cores, schedule::Schedule, step::Step, x86_64};

/// The cycles of one round of `lines`, among many. Every access starts at one address, and a `q` register has 16 bytes.
fn cycles(core: &str, lines: &[&str]) -> f64 {
    let decode: fn(&str, &str) -> Vec<Step> =
        if core.starts_with("zen3") { x86_64::steps } else { aarch64::steps };
    let mut schedule = Schedule::new(cores::named(core).unwrap());
    // Enough rounds to go around the horizon.
    for _ in 0..20_000 {
        for line in lines {
            let bytes = 64..if line.contains(" q") { 80 } else { 72 };
            decode(line, "").iter().for_each(|step| schedule.run(step, &bytes));
        }
    }
    (schedule.drain() as f64 / 200.0).round() / 100.0
}

#[test]
fn independent_products_fill_the_multipliers() {
    let product = ["mul x0, x1, x2", "umulh x3, x1, x2"];
    assert_eq!(
        ["apple-m1", "neoverse-v2", "neoverse-n1"].map(|core| cycles(core, &product)),
        [1.0, 1.0, 6.0]
    );
    assert_eq!(cycles("zen3", &["mulxq 8(%rsi, %rcx, 8), %r8, %r9"]), 1.0);
}

#[test]
fn steps_that_take_turns_land_on_the_busy_port_too() {
    let mixed = ["imulq $3, %rbx, %rax", "leaq 1(%rbx), %r8", "leaq 1(%rbx), %r9"];
    assert_eq!(["zen3", "zen3-turns"].map(|core| cycles(core, &mixed)), [1.0, 1.5]);
}

#[test]
fn chains_take_their_latencies() {
    assert_eq!(cycles("apple-m1", &["mul x0, x0, x2", "mov x1, x0", "add x0, x1, #1"]), 4.0);
    assert_eq!(cycles("apple-m1", &["adcs x0, x1, x2", "adcs x3, x1, xzr"]), 2.0);
    assert_eq!(cycles("apple-m1", &["ldr x0, [x1], #8"]), 1.0);
    assert_eq!(cycles("zen3", &["adcxq %rax, %r8", "adoxq %rax, %r9"]), 1.0);
    assert_eq!(cycles("zen3", &["adcxq %rax, %r8", "adcq (%rsi), %r9"]), 2.0);
}

#[test]
fn a_sum_may_come_late_to_a_product() {
    assert_eq!(cycles("neoverse-n1", &["umlal v0.2d, v1.2s, v2.s[1]"]), 1.0);
    assert_eq!(cycles("neoverse-n1", &["umlal v0.2d, v0.2s, v2.s[1]"]), 4.0);
    assert_eq!(cycles("apple-m1", &["madd x0, x1, x2, x0"]), 1.0);
}

#[test]
fn the_width_limits_what_needs_no_port() {
    assert_eq!(["apple-m1", "neoverse-v2"].map(|core| cycles(core, &["mov x0, x1"; 24])), [3.0, 4.0]);
}

#[test]
fn a_load_waits_for_its_store_and_longer_for_a_narrower_one() {
    assert_eq!(cycles("neoverse-v2", &["ldr x0, [x1]", "str x0, [x1]"]), 4.0);
    assert_eq!(cycles("neoverse-v2", &["ldr q0, [x1]", "fmov x0, d0", "str x0, [x1]"]), 11.0);
}
