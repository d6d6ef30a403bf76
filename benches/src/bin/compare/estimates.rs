//! The comparison of Möller, "Quotient approximation for schoolbook division", 2021: one schoolbook loop with three
//! ways to estimate a quotient limb.
//!
//! The first three loops are written here, alike, on the public `submul_1`, so only the estimate differs. The last two
//! are the library's assembly loops, which also overlap each estimate with the row before it.

use limbwise::{
    Backend, Limb, Reciprocal3by2, add_in_place, algorithms, cmp,
    internal::{Env, Prepared, Space, remainder},
    sub_in_place, submul_1,
};
use limbwise_benches::{timing::race, workload::Random};
use std::time::Duration;

/// Divides `u`, whose top limbs are below the normalised `d`, in place.
type Loop = fn(&mut [Limb], &mut [Limb], &[Limb]);

fn top_of(d: &[Limb]) -> Reciprocal3by2 {
    Reciprocal3by2::new(d[d.len() - 1], d[d.len() - 2]).expect("d is normalised")
}

/// The exact 3-by-2 step also gives the top two limbs of the remainder, so its row is two limbs shorter.
fn three_by_two(q: &mut [Limb], u: &mut [Limb], d: &[Limb]) {
    let (n, v) = (d.len(), top_of(d));
    for (j, q) in q.iter_mut().enumerate().rev() {
        let u = &mut u[j..=j + n];
        if (u[n], u[n - 1]) == v.divisor() {
            submul_1(&mut u[..n], d, Limb::MAX);
            *q = Limb::MAX;
            continue;
        }
        (*q, (u[n - 1], u[n - 2])) = v.div_rem(u[n], u[n - 1], u[n - 2]);
        let borrow = submul_1(&mut u[..n - 2], &d[..n - 2], *q);
        let (top, is_negative) =
            (u128::from(u[n - 1]) << 64 | u128::from(u[n - 2])).overflowing_sub(borrow.into());
        (u[n - 1], u[n - 2]) = ((top >> 64) as Limb, top as Limb);
        if is_negative {
            add_in_place(&mut u[..n], d);
            *q -= 1;
        }
    }
}

/// Right or one too large.
fn divappr2(q: &mut [Limb], u: &mut [Limb], d: &[Limb]) {
    let (n, v) = (d.len(), top_of(d));
    for (j, q) in q.iter_mut().enumerate().rev() {
        let u = &mut u[j..=j + n];
        *q = v.divappr2(u[n], u[n - 1]);
        if submul_1(&mut u[..n], d, *q) != u[n] {
            add_in_place(&mut u[..n], d);
            *q -= 1;
        }
    }
}

/// From a reciprocal of two limbs: right or one too small, with no correction of its own.
fn guard_limb(q: &mut [Limb], u: &mut [Limb], d: &[Limb]) {
    let (n, wide) = (d.len(), |a: Limb, b: Limb| u128::from(a) * u128::from(b));
    let v = limbwise::internal::WideReciprocal::new(d[n - 1], d[n - 2]);
    for (j, q) in q.iter_mut().enumerate().rev() {
        let u = &mut u[j..=j + n];
        let (x1, x0) = (u[n], u[n - 1]);
        let x = u128::from(x1) << 64 | u128::from(x0);
        *q = ((x + (wide(x0, v.v1) >> 64) + (wide(x1, v.v0) >> 64) + wide(x1, v.v1)) >> 64) as Limb;
        let top = x1 - submul_1(&mut u[..n], d, *q);
        if top != 0 || (u[n - 1] >= d[n - 1] && cmp(&u[..n], d).is_ge()) {
            sub_in_place(&mut u[..n], d);
            *q += 1;
        }
    }
}

/// Prints cycles for each quotient limb of a 2n-by-n division, with a copy of the dividend counted in all.
pub fn table(budget: Duration) {
    const SIZES: [usize; 9] = [3, 4, 6, 8, 12, 16, 32, 64, 99];
    const NAMES: [&str; 5] = [
        "3-by-2, Rust",
        "`divappr2`, Rust",
        "guard limb, Rust",
        "`divappr2`, assembly",
        "guard limb, assembly",
    ];
    let loops: [Loop; 4] =
        [three_by_two, divappr2, guard_limb, |q, u, d| _ = algorithms::div_rem_divappr2(q, u, d)];
    let env = Env::of(Backend::active());
    let columns = SIZES.map(|n| {
        let mut random = Random(n as u64);
        let pool: [_; 16] = std::array::from_fn(|_| {
            let [mut u, mut d] = [2 * n, n].map(|len| (0..len).map(|_| random.limb()).collect::<Vec<_>>());
            (u[2 * n - 1], d[n - 1]) = (u[2 * n - 1] >> 1, d[n - 1] | 1 << 63);
            (u, d)
        });
        let is_guard_limb = |method: &_| matches!(method, remainder::Method::Basecase);
        let kernel = remainder::Method::all(env, n + 1, n).find(is_guard_limb);
        let mut outputs = vec![(vec![0; n + 1], vec![0; 2 * n]); 4 + usize::from(kernel.is_some())];
        let runs = outputs.iter_mut().enumerate().map(|(row, (q, copy))| {
            let pool = &pool;
            move || {
                for (u, d) in pool {
                    copy.copy_from_slice(u);
                    match (loops.get(row), kernel) {
                        (Some(divide), _) => divide(&mut q[..n], copy, d),
                        (None, kernel) => kernel.expect("it has a row").run(
                            env,
                            [q, &mut copy[..n]],
                            u,
                            d,
                            Prepared::NONE,
                            Space::Lent(&mut []),
                        ),
                    }
                }
            }
        });
        let cycles = race(
            &mut runs.collect::<Vec<_>>().iter_mut().map(|run| run as &mut dyn FnMut()).collect::<Vec<_>>(),
            budget,
        );
        assert!(
            outputs.iter().all(|(q, r)| *q == outputs[0].0 && r[..n] == outputs[0].1[..n]),
            "the loops disagree"
        );
        cycles
            .into_iter()
            .map(|cycles| format!("{:.1}", cycles / (pool.len() * n) as f64))
            .collect::<Vec<_>>()
    });
    println!(
        "| cycles a quotient limb, n = | {} |\n{}|",
        SIZES.map(|n| n.to_string()).join(" | "),
        "| --- ".repeat(SIZES.len() + 1)
    );
    for (row, name) in NAMES.iter().enumerate() {
        println!(
            "| {name} | {} |",
            columns.each_ref().map(|cells| cells.get(row).map_or("", String::as_str)).join(" | ")
        );
    }
}
