//! Every assembly routine under the trampoline, and the assembly's `divappr2` against the Rust one.

use crate::{assembly_runs, skip};
use limbwise_kernels::{Reciprocal3by2, testing::routines, word};
use limbwise_testkit::{JUNK, Pattern, Rng, abi, oracle};

fn address(limbs: &[u64]) -> u64 {
    limbs.as_ptr().expose_provenance() as u64
}

fn routine(name: &str) -> *const () {
    routines().into_iter().find(|routine| routine.0 == name).expect(name).1
}

#[test]
fn every_routine_keeps_the_calling_convention() {
    if !assembly_runs("every_routine_keeps_the_calling_convention") {
        return;
    }
    let mut rng = Rng::new(17);
    for ((name, code), round) in routines().into_iter().flat_map(|routine| (0..28).map(move |i| (routine, i)))
    {
        #[cfg(target_arch = "x86_64")]
        if name.ends_with("_vectors") && !is_x86_feature_detected!("avx2") {
            continue;
        }
        let (family, width) = name.rsplit_once('_').map_or((name, Ok(9)), |(family, n)| (family, n.parse()));
        let (width, pattern) = (width.unwrap_or(9).max(1), rng.pick(&Pattern::ALL));
        let d =
            if name == "schoolbook" { rng.normalised(width, pattern) } else { rng.divisor(width, pattern) };
        // Dividends that reach the rare branches, which have their own exits.
        let mut dividend = oracle::resize(&rng.dividends(width + 11, &d)[round as usize % 7], 96);
        let (mut first, mut second, factor) = (vec![JUNK; 96], vec![JUNK; 96], rng.any(96));
        let [r, s, u] = [&mut first, &mut second, &mut dividend]
            .map(|limbs| limbs.as_mut_ptr().expose_provenance() as u64);
        let (a, bit) = (address(&factor), round % 2);
        let n = if name.ends_with("_strips") { 9 + round } else { width as u64 + 8 * (1 + bit) };

        let arguments = match (name, family) {
            ("shl" | "shr", _) => vec![r, a, round + 5, round],
            ("divappr2", _) => vec![JUNK, JUNK, u64::MAX, 0, 1],
            ("wide_reciprocal", _) => vec![rng.edge() | 1 << 63, JUNK, r],
            ("div_medium", _) => vec![r, s * bit, u + 8 * 20, 12, address(&d) + 8 * 9, 9, 0],
            ("div_1" | "div_1_steps", _) => vec![r, u, 2 + 10 * bit, d[0], 0, 0],
            ("schoolbook", _) => {
                let v = Reciprocal3by2::new(d[8], d[7]).unwrap().value();
                vec![r, u + 8 * 21, 12, address(&d) + 8 * 9, 9, v, 7 * bit]
            }
            (_, "mul_uneven" | "mul_rows" | "mul_strip") => vec![r, a, 9 + round % 8, u],
            (_, "div_small") => vec![r, s, u, 12, address(&d), 0],
            (_, "mul_1" | "addmul_1" | "submul_1" | "add" | "sub") => {
                vec![r, a, u, bit, 1 + round % 5, routine(&format!("{family}_3")).expose_provenance() as u64]
            }
            _ => vec![r, a, n, u, n - 8 * (round % 3).min(1)],
        };
        // SAFETY: the CPU runs the assembly, and each buffer is longer than these arguments make a routine go.
        let outcome = unsafe { abi::call(code, &arguments) };
        assert!(outcome.is_ok(), "{name} does not preserve {outcome:?}");
    }
}

#[test]
fn the_wide_reciprocal_keeps_its_bound() {
    if !assembly_runs("the_wide_reciprocal_keeps_its_bound") {
        return;
    }
    let code = routine("wide_reciprocal");
    for (d1, d0) in crate::reciprocals::divisors(3000) {
        let mut out = [JUNK; 2];
        // SAFETY: the CPU runs the assembly, and this routine writes two limbs.
        unsafe { abi::call(code, &[d1, d0, out.as_mut_ptr().expose_provenance() as u64]) }.unwrap();
        crate::reciprocals::assert_bound((d1, d0), out);
    }
}

/// The calls that the trampoline must complain about, and what it must say.
macro_rules! broken {
    ($($fault:literal => $code:literal,)+) => {
        [$({
            let routine: *const ();
            // SAFETY: this only takes the address of the code, and jumps over it.
            unsafe { core::arch::asm!(concat!(skip!(), "\n2:\n", $code, "\n3:"), out(reg) routine) };
            ($fault, routine)
        }),+]
    };
}

#[test]
fn the_trampoline_catches_broken_routines() {
    #[cfg(target_arch = "x86_64")]
    let cases = {
        macro_rules! skip {
            () => {
                "lea {}, [rip + 2f]\n jmp 3f"
            };
        }
        let mut cases = Vec::from(broken! {
            "rbx" => "not rbx\n ret",
            "r15" => "inc r15\n ret",
            "the caller's stack" => "mov [rsp + 24], rsp\n ret",
            "the stack pointer" => "ret 8",
        });
        if abi::clear_upper_halves() && is_x86_feature_detected!("avx2") {
            cases.extend(broken! { "vzeroupper" => "vpcmpeqd ymm0, ymm0, ymm0\n ret", });
        } else {
            skip("the check for vzeroupper", "this CPU does not report the state of its vector registers");
        }
        cases
    };
    #[cfg(target_arch = "aarch64")]
    let cases = {
        macro_rules! skip {
            () => {
                "adr {}, 2f\n b 3f"
            };
        }
        let mut cases = Vec::from(broken! {
            "x28" => "mvn x28, x28\n ret",
            "d8" => "fmov d8, xzr\n ret",
            "the caller's stack" => "str xzr, [sp]\n ret",
            "the stack pointer" => "sub sp, sp, 16\n ret",
        });
        if cfg!(target_os = "linux") {
            cases.extend(broken! { "x18" => "add x18, x18, 1\n ret", });
        } else {
            skip("the routine that changes x18", "this system keeps that register for itself");
        }
        cases
    };
    for (fault, routine) in cases {
        // SAFETY: each routine has just the one fault, of a kind that the trampoline repairs.
        assert_eq!(unsafe { abi::call(routine, &[]) }, Err(vec![fault]));
    }
}

/// How far `(u1, u0)` is from each of the three comparisons in the paper's listing.
fn margins(u: u128, (d1, d0): (u64, u64), v: u64) -> [i128; 3] {
    let (q1, q0) = word::split(word::wide(v, word::split(u).0).wrapping_add(u));
    let q = q1.wrapping_add(1);
    let r = (u as u64)
        .wrapping_sub(q.wrapping_mul(d1))
        .wrapping_sub(word::split(word::wide(q, d0)).0)
        .wrapping_sub(1);
    let adjusted = if r >= q0 { r.wrapping_add(d1).wrapping_add(1) } else { r };
    let limit = word::join((d1, d0)) - u128::from(d1);
    [u.wrapping_sub(limit) as i128, i128::from(r) - i128::from(q0), i128::from(adjusted) - i128::from(d1 - 1)]
}

#[test]
fn divappr2_agrees_with_rust_on_both_sides_of_each_branch() {
    if !assembly_runs("divappr2_agrees_with_rust_on_both_sides_of_each_branch") {
        return;
    }
    let routine = routine("divappr2");
    let (mut rng, mut reached) = (Rng::new(18), [[false; 2]; 3]);
    for (d1, d0) in crate::reciprocals::divisors(1500) {
        let (d, v) = (word::join((d1, d0)), Reciprocal3by2::new(d1, d0).unwrap().value());
        let q = rng.edge();
        let multiple = word::wide(q, d1) + (word::wide(q, d0) >> 64);
        let edges = word::join((rng.edge(), rng.edge()));
        for centre in [d, d - u128::from(d1), multiple, edges, 0] {
            for u in (-2..=2).filter_map(|offset| centre.checked_add_signed(offset)).filter(|&u| u <= d) {
                let margins = margins(u, (d1, d0), v);
                for (branch, margin) in margins.into_iter().enumerate() {
                    if (-1..=0).contains(&margin) && (branch == 0 || margins[0] < 0) {
                        reached[branch][(margin + 1) as usize] = true;
                    }
                }
                let (u1, u0) = word::split(u);
                // SAFETY: the CPU runs the assembly, and this routine touches no memory but its own stack.
                let got = unsafe { abi::call(routine, &[u1, u0, d1, d0, v]) };
                assert_eq!(got, Ok(word::divappr2((u1, u0), (d1, d0), v)), "{u:x} / {d:x}");
            }
        }
    }
    assert_eq!(reached, [[true; 2]; 3], "a boundary was not reached");
}
