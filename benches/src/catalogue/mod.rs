//! Every operation that is measured, each declared once with its shapes, its peers and its targets.
//!
//! | group | measures | against |
//! | --- | --- | --- |
//! | `limbwise`, whose names have no prefix | the functions on slices | GMP, MPFR and FLINT |
//! | `kernels.` | `limbwise-kernels` with its default features | the same |
//! | `patch.`, `patch_gmp.` | `limbwise-num` | num-bigint 0.4, and GMP's `mpz` functions |
//! | `preload.` | the installed GMP and MPFR with the preload | the same without |
//! | `openssl.`, `rust.`, `ruint.` | the functions on slices | those; the last two need the feature `rust-peers` |
//! | `threads.` | the functions on slices, in a pool of two threads | the same on one |
//! | `paper.` | a paper's method | the baseline of its experiment |
//! | `memory.` | the peak beyond operands and results | GMP |
//! | `script.` | whole programs, patched libraries, sizes and build times | what each script names |
//! | `internal.` | steps that only the tuner times | |

#[macro_use]
mod entries;

mod division;
mod number_theory;
mod others;
mod papers;
mod patch;
mod products;
#[cfg(feature = "rust-peers")]
mod rust_peers;
pub mod shapes;
mod text;

use crate::{
    operands::{Numbers, Random},
    pool::{Contestant, Pool},
};
use libloading::Library;
use limbwise::internal::Env;
use std::rc::Rc;

/// The name of a contestant whose time is taken off that of every peer.
pub const OVERHEAD: &str = "overhead";

/// Makes the operands of one call at a size.
pub type Make = Rc<dyn Fn(usize, &mut Random) -> Numbers>;

/// Our contestant, through the free functions, or given an [`Env`] through a `Context`. `None` for a size that it lacks.
pub type Ours = fn(&Pool, Option<Env<'static>>) -> Option<Contestant>;

/// Pairs of a size and the least ratio from there on. Zero is no target.
pub type Steps = &'static [(usize, f64)];

/// A way in which another library does an operation. It gives `None` for operands that it does not take.
#[derive(Clone, Copy)]
pub enum Peer {
    /// A function on limbs, in each build whose name starts so.
    C(&'static str, fn(&Pool, &'static Library) -> Option<Contestant>),
    /// An `mpz` function, in each build of GMP.
    Mpz(fn(&Pool, &'static Library) -> Option<Contestant>),
    /// Code that is linked into this program.
    Rust(fn(&Pool) -> Option<Contestant>),
}

/// How the cells of an operation get their figures.
#[derive(Clone, Copy, PartialEq)]
pub enum How {
    /// Contestants take turns in this process.
    Race,
    /// They do so in one that has the preload.
    Preloaded,
    /// Each makes one call in a process of its own.
    Memory,
    /// This command prints them all, as lines of `shape,size,ours,peer,theirs,unit`.
    Script(&'static [&'static str]),
}

/// The lengths and the contents of operands, as they go with one size n.
#[derive(Clone)]
pub struct Shape {
    /// Its name in records.
    pub name: &'static str,
    /// The sizes of a whole run.
    pub sizes: &'static [usize],
    /// Most shapes have one. Of several, a record keeps the one on which we do worst.
    pub variants: Vec<(String, Make)>,
    /// Whether each slice starts anywhere in its cache line.
    pub scatters: bool,
    targets: Vec<(&'static str, Steps)>,
}

/// Something that limbwise does, and who else does it.
#[derive(Clone)]
pub struct Operation {
    /// Its name in records.
    pub name: String,
    /// The first is the usual one.
    pub shapes: Vec<Shape>,
    /// Our side.
    pub ours: Ours,
    /// The others.
    pub peers: Vec<Peer>,
    /// How it is measured.
    pub how: How,
    /// The limbs of its outputs, from those of its inputs.
    pub outputs: fn([usize; 3]) -> [usize; 2],
    /// Makes the operands of any shape fit its contract.
    pub prepare: fn(&mut Numbers),
    /// The calls in a pool, from the limbs of the inputs.
    pub count: fn([usize; 3]) -> usize,
    /// Whether results are estimates, which may differ by 4 for each limb of the second input.
    pub is_short: bool,
    /// Whether each call allocates and frees its results.
    pub allocates: bool,
}

impl Shape {
    /// Sets the target of some backends, such as `"adx ifma"`, unless they have one.
    fn target(mut self, backends: &'static str, steps: Steps) -> Shape {
        self.targets.push((backends, steps));
        self
    }

    /// Times better than the best peer that a backend aims at.
    pub fn target_at(&self, backend: &str, n: usize) -> Option<f64> {
        let (_, steps) =
            self.targets.iter().find(|(names, _)| names.split(' ').any(|name| name == backend))?;
        steps.iter().rfind(|&&(from, _)| from <= n).map(|&(_, ratio)| ratio).filter(|&ratio| ratio > 0.0)
    }
}

impl Operation {
    fn new(
        name: &str,
        outputs: fn([usize; 3]) -> [usize; 2],
        ours: Ours,
        shapes: impl IntoIterator<Item = Shape>,
        peers: impl IntoIterator<Item = Peer>,
    ) -> Operation {
        Operation {
            name: name.into(),
            shapes: Vec::from_iter(shapes),
            ours,
            peers: Vec::from_iter(peers),
            how: How::Race,
            outputs,
            prepare: |_| {},
            // About 16 KiB.
            count: |[a, b, c]| if a + b + c > 40_000 { 1 } else { (2048 / (a + b + c).max(1)).clamp(4, 64) },
            is_short: false,
            allocates: false,
        }
    }

    /// The same work under another name, on these shapes.
    fn again(&self, name: &str, shapes: impl IntoIterator<Item = Shape>) -> Operation {
        Operation { name: name.into(), shapes: Vec::from_iter(shapes), ..self.clone() }
    }

    /// Its usual operands at other sizes, with no target.
    fn usual(&self, sizes: &'static [usize]) -> Shape {
        Shape { sizes, targets: Vec::new(), ..self.shapes[0].clone() }
    }

    /// Keeps only the `mpz` functions among its peers.
    fn only_mpz(mut self) -> Operation {
        self.peers.retain(|peer| matches!(peer, Peer::Mpz(_)));
        self
    }

    /// The prefix of its name, or `limbwise`.
    pub fn group(&self) -> &str {
        self.name.split_once('.').map_or("limbwise", |(group, _)| group)
    }

    /// The operands of a shape's first variant.
    pub fn pool(&self, shape: &Shape, n: usize) -> Pool {
        Pool::new(self, &shape.variants[0].1, n, shape.scatters, usize::MAX)
    }
}

/// All operations, in the order of a record.
pub struct Catalogue(pub Vec<Operation>);

impl Default for Catalogue {
    fn default() -> Catalogue {
        let mut all =
            Catalogue([division::all(), products::all(), number_theory::all(), text::all()].concat());
        let more = [others::all(&all), patch::all(&all), papers::all()];
        all.0.extend(more.concat());
        #[cfg(feature = "rust-peers")]
        all.0.extend(rust_peers::all(&all));
        all
    }
}

impl std::ops::Index<&str> for Catalogue {
    type Output = Operation;

    fn index(&self, name: &str) -> &Operation {
        self.0.iter().find(|operation| operation.name == name).expect(name)
    }
}
