//! `search`: how near the x86-64 rows are to their limits, and whether another loop comes nearer on this CPU.
//!
//! A *candidate* is one way to write a row's loop. The search starts from every form, unrolling, addressing and alignment.
//! Then it moves instructions of the fastest ones within their dependencies, round by round.

use crate::{Result, compare::output, operands::Random, peers::Peers, timing::race};
use libloading::Library;
use limbwise::Limb;
use std::{fmt::Write, process::Command, time::Duration};

/// A row's loop as GMP and the candidates take it.
type Loop = unsafe extern "C" fn(*mut Limb, *const Limb, usize, Limb) -> Limb;
type Row = fn(&mut [Limb], &[Limb], Limb) -> Limb;

/// Each row, with the additions that take a flag and the other arithmetic that it needs for a limb.
const ROWS: [(&str, Row, f64, f64); 3] = [
    ("mul_1", limbwise::mul_1, 1.0, 0.0),
    ("addmul_1", limbwise::addmul_1, 2.0, 0.0),
    ("submul_1", limbwise::submul_1, 2.0, 1.0),
];

/// For each core: the cycles between two `mulx`, the slots that it issues in a cycle, those of a `mulx` from memory, its
/// integer ports, and those of them that add with a carry.
const CORES: [(&str, [f64; 5]); 5] = [
    ("Skylake", [1.0, 4.0, 3.0, 4.0, 2.0]),
    ("Golden Cove", [1.0, 6.0, 3.0, 5.0, 2.0]),
    ("Zen 1", [2.0, 5.0, 2.0, 4.0, 4.0]),
    ("Zen 3 and 4", [1.0, 6.0, 2.0, 4.0, 4.0]),
    ("Zen 5", [1.0, 8.0, 2.0, 6.0, 6.0]),
];

/// The limbs of a timed row. Every unrolling divides it, and the operands fit the first cache.
const LIMBS: usize = 960;

/// The registers of the low and of the high halves, which limbs take in turn.
const LOWS: [&str; 4] = ["r8", "r9", "r10", "r11"];
const HIGHS: [&str; 4] = ["rbx", "r12", "r13", "rax"];

/// The least cycles for a limb product that needs so many instructions beside its `mulx`. A carry chain takes one.
fn limit(
    [interval, width, slots, ports, carrying]: [f64; 5],
    additions: f64,
    others: f64,
    stores: f64,
) -> f64 {
    let issue = (slots + additions + others + stores) / width;
    [interval, issue, (2.0 + additions + others) / ports, additions / carrying]
        .into_iter()
        .fold(1.0, f64::max)
}

#[derive(Clone)]
struct Candidate {
    /// One pass. `{a}` and `{r}` stand for the addresses of its first limbs.
    body: Vec<String>,
    limbs: usize,
    is_indexed: bool,
    /// Of the loop within a cache line, in bytes.
    offset: usize,
}

/// A pass in the plain order. Bit 0 of `form` loads a by itself, and bit 1 loads r by itself.
fn body(row: &str, limbs: usize, form: usize) -> Vec<String> {
    let mut body = Vec::new();
    for i in 0..limbs {
        let (low, high, below) = (LOWS[i % 4], HIGHS[i % 4], HIGHS[(i + 3) % 4]);
        let [a, r] = ["{a}", "{r}"].map(|base| format!("[{base} + {}]", 8 * i));
        let mut operand = |is_loaded: bool, register: &str, place: &str, text: String| {
            body.extend(is_loaded.then(|| format!("mov {register}, {place}")));
            body.push(text + if is_loaded { register } else { place });
        };
        operand(form & 1 != 0, low, &a, format!("mulx {high}, {low}, "));
        operand(false, "", below, format!("adox {low}, "));
        if row == "submul_1" {
            operand(false, "", low, "not ".into());
        }
        if row != "mul_1" {
            operand(form & 2 != 0, below, &r, format!("adcx {low}, "));
        }
        body.push(format!("mov {r}, {low}"));
    }
    body
}

/// Whether two neighbours can change places: they share no register of a half, and no flag.
fn commute(first: &str, second: &str) -> bool {
    !LOWS
        .iter()
        .chain(&HIGHS)
        .chain(&["adox", "adcx"])
        .any(|name| first.contains(name) && second.contains(name))
}

impl Candidate {
    /// The same with some instructions moved, each as far as `random` says and its dependencies allow.
    fn shuffled(mut self, random: &mut impl FnMut(usize) -> usize) -> Candidate {
        for _ in 0..=random(self.body.len()) {
            let (mut i, is_up) = (random(self.body.len()), random(2) == 0);
            for _ in 0..=random(8) {
                let j = if is_up { i.wrapping_sub(1) } else { i + 1 };
                if self.body.get(j).is_some_and(|other| commute(other, &self.body[i])) {
                    self.body.swap(std::mem::replace(&mut i, j), j);
                }
            }
        }
        self
    }

    /// A routine of type [`Loop`]. As in the shipped loops, OF joins the high half at the end of a pass.
    fn routine(&self, row: &str, name: &str) -> String {
        let Candidate { limbs, offset, .. } = *self;
        let (bytes, (open, close)) = (8 * limbs, if row == "submul_1" { ("stc", "cmc") } else { ("", "") });
        let ([a, r], advance) = match self.is_indexed {
            true => (["rsi + r15", "rdi + r15"], format!("lea r15, [r15 + {bytes}]")),
            false => (["rsi", "rdi"], format!("lea rsi, [rsi + {bytes}]; lea rdi, [rdi + {bytes}]")),
        };
        let body = self.body.join("\n").replace("{a}", a).replace("{r}", r);
        format!(
            ".globl {name}\n{name}: push rbx; push r12; push r13; push r14; push r15; xchg rcx, rdx; shr rcx, {}\n\
             xor r14, r14; xor r15, r15; xor eax, eax; {open}; jmp 1f; .p2align 6; .fill {offset}\n\
             1:\n{body}\n{advance}; adox rax, r14; dec rcx; jnz 1b\n\
             {close}; adc rax, 0; pop r15; pop r14; pop r13; pop r12; pop rbx; ret\n",
            limbs.ilog2()
        )
    }
}

/// The cycles a limb of the shipped row, and then of each of `loops`, which must agree with it.
fn time(row: Row, loops: &[Loop], budget: Duration) -> Vec<f64> {
    let a =
        &Vec::from_iter((1..=LIMBS as Limb).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_pow(3)));
    let r = &std::cell::RefCell::new(a.clone());
    let mut runs: Vec<Box<dyn FnMut() -> Limb>> = vec![Box::new(|| row(&mut r.borrow_mut(), a, a[0]))];
    for &run in loops {
        // SAFETY: both operands have that many limbs.
        runs.push(Box::new(move || unsafe { run(r.borrow_mut().as_mut_ptr(), a.as_ptr(), LIMBS, a[0]) }));
    }
    let results = Vec::from_iter(runs.iter_mut().map(|run| {
        r.replace(a.clone());
        (run(), r.borrow().clone())
    }));
    assert!(results.iter().all(|result| *result == results[0]), "a loop gives another result");
    let mut runs = Vec::from_iter(runs.iter_mut().map(|run| || _ = run()));
    let cycles = race(&mut Vec::from_iter(runs.iter_mut().map(|run| run as &mut dyn FnMut())), budget);
    Vec::from_iter(cycles.into_iter().map(|cycles| cycles / LIMBS as f64))
}

/// Assembles and loads the candidates.
fn load(row: &str, candidates: &[Candidate], round: usize) -> Result<Vec<Loop>> {
    let path = std::env::temp_dir().join(format!("limbwise-{}-{row}-{round}", std::process::id()));
    let mut text = String::from(".intel_syntax noprefix\n");
    candidates
        .iter()
        .enumerate()
        .try_for_each(|(i, each)| text.write_str(&each.routine(row, &format!("loop{i}"))))?;
    std::fs::write(path.with_extension("s"), text)?;
    output(
        Command::new("cc")
            .args(["-shared", "-Wa,--noexecstack", "-o"])
            .arg(&path)
            .arg(path.with_extension("s")),
    )?;
    // SAFETY: it runs nothing when it loads, and is never unloaded.
    let library = Box::leak(Box::new(unsafe { Library::new(&path) }?));
    [path.with_extension("s"), path].into_iter().try_for_each(std::fs::remove_file)?;
    // SAFETY: `routine` writes that type.
    Ok(Vec::from_iter(
        (0..candidates.len()).map(|i| unsafe { crate::gmp::function(library, &format!("loop{i}")) }),
    ))
}

/// The whole subcommand.
pub fn run(rounds: usize) -> Result {
    if !cfg!(all(target_arch = "x86_64", target_os = "linux"))
        || limbwise::Backend::active().name() == "portable"
    {
        return Err("the search needs x86-64 Linux and ADX".into());
    }
    println!(
        "| limit, in cycles a limb product | mul_1 | addmul_1 | submul_1 | strips |\n{}|",
        "| --- ".repeat(5)
    );
    for (name, core) in CORES {
        let [mul, add, sub] = ROWS.map(|(_, _, additions, others)| limit(core, additions, others, 1.0));
        // A row of eight columns also has three more additions, a load, a store and a branch.
        let strips = limit(core, 2.0 + 3.0 / 8.0, 1.0 / 8.0, 2.0 / 8.0);
        println!("| {name} | {mul:.2} | {add:.2} | {sub:.2} | {strips:.2} |");
    }
    let (peers, mut state) = (Peers::load()?, Random(1));
    let mut random = |below: usize| state.limb() as usize % below;
    for (name, row, ..) in ROWS {
        let mut candidates = Vec::from_iter((0..96).map(|i| {
            let limbs = 4 << (i % 4);
            Candidate {
                body: body(name, limbs, i / 4 % 4),
                limbs,
                is_indexed: i / 16 % 2 == 1,
                offset: i / 32 * 16,
            }
        }));
        for round in 0..rounds {
            let cycles = time(row, &load(name, &candidates, round)?, Duration::ZERO);
            let mut ranked = Vec::from_iter(cycles[1..].iter().zip(candidates));
            ranked.sort_by(|a, b| a.0.total_cmp(b.0));
            candidates = Vec::from_iter(ranked.into_iter().take(8).map(|(_, candidate)| candidate));
            (0..56).for_each(|i| candidates.push(candidates[i % 8].clone().shuffled(&mut random)));
        }
        let mut loops = load(name, &candidates[..1], rounds)?;
        let builds = peers.0.iter().filter(|(build, _)| build.starts_with("gmp"));
        // SAFETY: that is the documented type.
        loops.extend(
            builds.map(|(_, gmp)| unsafe { crate::gmp::function::<Loop>(gmp, &format!("__gmpn_{name}")) }),
        );
        let cycles = time(row, &loops, Duration::from_millis(300));
        let gmp = cycles[2..].iter().copied().fold(f64::INFINITY, f64::min);
        println!("\n{name}: ours {:.2}, GMP {gmp:.2}, the best candidate {:.2}", cycles[0], cycles[1]);
        if cycles[1] < 0.97 * cycles[0] {
            println!("{}", candidates[0].routine(name, name));
        }
    }
    Ok(())
}
