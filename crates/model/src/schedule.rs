//! Places steps on the ports of a core, in the order of the program.
//!
//! A step *enters* when the core's width, its window and the step's queue allow. It *starts* in the first cycle in which
//! its sources are ready and the older steps have left one of its ports free. It *retires* when it and all older steps are done.

use crate::{
    cores::{Core, Cost},
    step::{KINDS, Kind, Step},
};
use std::ops::Range;

/// The cycles ahead that are tracked. No window of steps takes longer.
const HORIZON: usize = 1 << 14;
const WORDS: usize = HORIZON / 64;
/// The limbs of memory whose last store is tracked. Addresses this far apart share an entry.
const LIMBS: usize = 1 << 10;

/// The last store to a limb.
#[derive(Clone, Copy, Default)]
struct Stored {
    limb: u64,
    bytes: u64,
    /// The cycle at which its data is there.
    cycle: u64,
}

/// A core at work.
pub struct Schedule {
    core: Core,
    /// The cycle in which steps now enter, and the slots that have.
    now: u64,
    entered: u32,
    /// When each register has its value.
    ready: [u64; 256],
    /// For each port, a bit for each cycle in which it is taken.
    taken: Box<[[u64; WORDS]; 16]>,
    /// For each kind, the ports that have not had their turn.
    turns: [u32; KINDS],
    /// The steps in each queue, and those that leave it in each cycle.
    waiting: [u32; 3],
    leaving: Box<[[u8; 4]; HORIZON]>,
    /// When each slot of the window retires, and which is the oldest.
    retires: Vec<u64>,
    oldest: usize,
    last_retires: u64,
    stores: Box<[Stored; LIMBS]>,
}

impl Schedule {
    pub fn new(core: Core) -> Schedule {
        Schedule {
            now: 0,
            entered: 0,
            ready: [0; 256],
            taken: Box::new([[0; WORDS]; 16]),
            turns: [0; KINDS],
            waiting: [0; 3],
            leaving: Box::new([[0; 4]; HORIZON]),
            retires: vec![0; core.window],
            oldest: 0,
            last_retires: 0,
            stores: Box::new([Stored::default(); LIMBS]),
            core,
        }
    }

    /// Lets every step retire, and returns the cycles so far.
    pub fn drain(&mut self) -> u64 {
        while self.now < self.last_retires {
            self.next_cycle();
        }
        self.now
    }

    /// Nothing more enters in this cycle, as after a branch that is taken.
    pub fn next_cycle(&mut self) {
        if self.now % 64 == 63 {
            self.taken.iter_mut().for_each(|port| port[(self.now / 64) as usize % WORDS] = 0);
        }
        (self.now, self.entered) = (self.now + 1, 0);
        let leaving = std::mem::take(&mut self.leaving[self.now as usize % HORIZON]);
        self.waiting.iter_mut().zip(leaving).for_each(|(waiting, left)| *waiting -= u32::from(left));
    }

    /// The first cycle from `from` at which `port` is free for `hold` cycles.
    fn first_free(&self, port: usize, mut from: u64, hold: u32) -> u64 {
        loop {
            let word = |i: u64| u128::from(self.taken[port % 16][(from / 64 + i) as usize % WORDS]);
            let taken = ((word(1) << 64 | word(0)) >> (from % 64)) as u64;
            let blocked = (1..hold).fold(taken, |blocked, i| blocked | taken >> i);
            // A hold is under 32 cycles, so the low half is right.
            match (blocked as u32).trailing_ones() {
                32 => from += 32,
                wait => return from + u64::from(wait),
            }
        }
    }

    /// Takes a port as early as it can from `from`, and returns that cycle.
    fn take_port(&mut self, Cost { mut ports, hold, .. }: Cost, from: u64) -> u64 {
        let (mut start, mut chosen) = (u64::MAX, 0);
        while ports != 0 && start > from {
            let port = ports.trailing_zeros() as usize;
            (start, chosen) = (start, chosen).min((self.first_free(port, from, hold), port));
            ports &= ports - 1;
        }
        for cycle in start..start + u64::from(hold) {
            self.taken[chosen % 16][(cycle / 64) as usize % WORDS] |= 1 << (cycle % 64);
        }
        start
    }

    /// Adds a step, of an instruction that touches those bytes.
    #[inline]
    pub fn run(&mut self, step: &Step, touched: &Range<u64>) {
        let mut cost = self.core.costs[step.kind as usize];
        if self.core.takes_turns {
            let turns = &mut self.turns[step.kind as usize];
            let left = if *turns == 0 { cost.ports } else { *turns };
            cost.ports = left & left.wrapping_neg();
            *turns = left - cost.ports;
        }
        let queue =
            [Kind::Load, Kind::VectorMove].iter().filter(|&&first| step.kind as u8 >= first as u8).count();
        while self.waiting[queue] >= self.core.queues[queue]
            || step.takes_slot && (self.entered == self.core.width || self.now < self.retires[self.oldest])
        {
            self.next_cycle();
        }

        let [first, others @ ..] = step.sources.map(|source| self.ready[usize::from(source)]);
        let (others, stores) =
            (others.into_iter().fold(0, u64::max), matches!(step.kind, Kind::Store | Kind::VectorStore));
        let mut done = first.max(others);
        if cost.ports != 0 {
            // A store takes its port for the address, and its data follows.
            let first = if stores { 0 } else { first.saturating_sub(cost.slack) };
            let start = self.take_port(cost, first.max(others).max(self.now + 1));
            self.waiting[queue] += 1;
            self.leaving[start as usize % HORIZON][queue] += 1;
            done = done.max(start + cost.latency);
        }
        if queue == 1 {
            let bytes = touched.end.saturating_sub(touched.start);
            for limb in (touched.start / 8..touched.end.div_ceil(8)).take(8) {
                let stored = &mut self.stores[limb as usize % LIMBS];
                if stores {
                    *stored = Stored { limb, bytes, cycle: done };
                } else if stored.limb == limb {
                    done =
                        done.max(stored.cycle + self.core.forwarding[usize::from(bytes > stored.bytes)] - 1);
                }
            }
        }
        step.results.iter().for_each(|&result| self.ready[usize::from(result)] = done);

        self.last_retires = self.last_retires.max(done + 1);
        if step.takes_slot {
            self.entered += 1;
            self.retires[self.oldest] = self.last_retires;
            self.oldest = if self.oldest + 1 == self.retires.len() { 0 } else { self.oldest + 1 };
        }
    }
}
