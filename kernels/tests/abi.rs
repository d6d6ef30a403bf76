//! Every assembly routine under the trampoline, and the assembly's `divappr2` against the Rust one.

use limbwise_kernels::{Backend, Reciprocal3by2, testing::routines, word};
use limbwise_testkit::{JUNK, Pattern, Rng, abi, announce, oracle};

fn assembly_runs() -> bool {
    let runs = Backend::available().count() > 1;
    #[cfg(target_arch = "x86_64")]
    let runs = runs && is_x86_feature_detected!("avx2");
    if !runs {
        announce("this CPU cannot run all of the assembly, so the trampoline is skipped");
    }
    runs
}

fn address(limbs: &[u64]) -> u64 {
    limbs.as_ptr().expose_provenance() as u64
}

#[test]
fn every_routine_keeps_the_calling_convention() {
    let mut rng = Rng::new(17);
    for (&(name, routine), round) in
        routines().iter().filter(|_| assembly_runs()).flat_map(|r| (0..24).map(move |i| (r, i)))
    {
        let width = name.chars().last().and_then(|c| c.to_digit(10)).map_or(8, u64::from);
        let n = width + 8 * (1 + round % 2);
        let (dn, pattern) = (if name == "schoolbook" { 9 } else { width as usize }, rng.pick(&Pattern::ALL));
        let d = if name == "schoolbook" { rng.normalised(dn, pattern) } else { rng.divisor(dn, pattern) };
        // Dividends that reach the rare branches, which have their own exits.
        let mut dividend = oracle::resize(&rng.dividends(dn + 11, &d)[round as usize % 7], 64);
        let (mut first, mut second, factor) = (vec![JUNK; 64], vec![JUNK; 64], rng.any(64));
        let [r, s, u] = [&mut first, &mut second, &mut dividend]
            .map(|limbs| limbs.as_mut_ptr().expose_provenance() as u64);
        let (a, bit) = (address(&factor), round % 2);

        let arguments = match name {
            "mul_1" | "addmul_1" | "submul_1" => vec![r, a, round + 1, JUNK, JUNK],
            "add_n" | "sub_n" => vec![r, a, round + 1, u, bit],
            "shl" | "shr" => vec![r, a, round + 5, round],
            "divappr2" => vec![JUNK, JUNK, u64::MAX, 0, 1],
            "schoolbook" => {
                let v = Reciprocal3by2::new(d[8], d[7]).unwrap().value();
                vec![r, u + 8 * 21, 12, address(&d) + 8 * 9, 9, v, 7 * bit]
            }
            _ if name.starts_with("div_small") => {
                let (shift, (d1, d0)) = limbwise_kernels::quotient::normalised_top(&d);
                let (v1, v0) = limbwise_kernels::testing::wide_reciprocal(d1, d0);
                vec![r, s, u, 12, address(&d), v1, v0, shift.into()]
            }
            _ => vec![r, a, n, u, JUNK],
        };
        // SAFETY: the CPU runs the assembly, and each buffer is longer than these arguments make a routine go.
        let outcome = unsafe { abi::call(routine, &arguments) };
        assert!(outcome.is_ok(), "{name} does not preserve {outcome:?}");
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
    if !assembly_runs() {
        return;
    }
    let routine = routines().iter().find(|routine| routine.0 == "divappr2").unwrap().1;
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
