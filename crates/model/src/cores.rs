//! The figures of each core.
//!
//! Ports and latencies of the Neoverse cores are those of LLVM 22's scheduling models. Apple M1's are Dougall Johnson's
//! measurements of Firestorm, as the packages OSACA 0.7 and SLOTHY 0.2 list them. Queues, and the waits from a store to a
//! load, are estimates.

use crate::step::{KINDS, Kind, Kind::*};

/// What a step of one kind takes.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    /// A bit for each port that can run it. The lowest that is free does. With none, it is done by renaming.
    pub ports: u32,
    /// The cycles for which it keeps that port.
    pub hold: u32,
    pub latency: u64,
    /// The cycles by which its first source may be later than the others.
    pub slack: u64,
}

pub struct Core {
    /// Slots a cycle.
    pub width: u32,
    /// Slots between the oldest unfinished one and the newest.
    pub window: usize,
    /// The steps that can wait for integer, memory and vector ports.
    pub queues: [u32; 3],
    /// Cycles from the data of a store to the result of a load: of a part of it, and of more than it.
    pub forwarding: [u64; 2],
    pub costs: [Cost; KINDS],
    /// Whether each kind of step takes its ports in turn, free or not, as on a core that picks one when the step enters.
    pub takes_turns: bool,
}

/// Each row is a kind, its ports as letters, and then its hold, latency and slack.
fn costs(rows: [(Kind, &str, u32, u64, u64); KINDS]) -> [Cost; KINDS] {
    let mut costs = [Cost::default(); KINDS];
    for (kind, letters, hold, latency, slack) in rows {
        let ports = letters.bytes().map(|letter| 1 << (letter - b'a')).sum();
        costs[kind as usize] = Cost { ports, hold, latency, slack };
    }
    costs
}

/// The core with that name. With `-turns` behind it, the same core where it [`Core::takes_turns`].
#[rustfmt::skip]
pub fn named(name: &str) -> Option<Core> {
    let (name, takes_turns) = name.strip_suffix("-turns").map_or((name, false), |name| (name, true));
    Some(match name {
        // a to f are integer ports, g to j memory, and k to n vector.
        "apple-m1" => Core { width: 8, window: 623, queues: [134, 48, 144], forwarding: [5, 7], takes_turns, costs: costs([
            (Move, "", 0, 0, 0), (Integer, "abcdef", 1, 1, 0), (Shift, "abcdef", 2, 2, 0), (LightShift, "abcdef", 2, 2, 0),
            (SetsFlags, "bcd", 1, 1, 0),
            (Select, "bcd", 1, 1, 0), (Funnel, "f", 1, 2, 0), (Multiply, "ef", 1, 3, 0), (MultiplyHigh, "ef", 1, 3, 0),
            (MultiplyAdd, "f", 1, 3, 2), (Divide, "e", 2, 9, 0), (Branch, "cd", 1, 1, 0),
            (Load, "ghj", 1, 4, 0), (Store, "ij", 1, 1, 0), (VectorLoad, "ghj", 1, 5, 0), (VectorStore, "ij", 1, 1, 0),
            (VectorMove, "", 0, 0, 0), (Vector, "klmn", 1, 2, 0), (VectorShift, "klmn", 1, 2, 0),
            (VectorMultiply, "klmn", 1, 3, 0), (FloatAdd, "klmn", 1, 3, 0), (FloatMultiply, "klmn", 1, 4, 0),
            (FloatMultiplyAdd, "klmn", 1, 4, 0), (Convert, "klmn", 1, 3, 0), (Transfer, "mn", 1, 5, 0),
        ]) },
        // a to f are integer ports, g and h branch, i to k memory, and l to o vector.
        "neoverse-v2" => Core { width: 6, window: 320, queues: [88, 48, 56], forwarding: [5, 9], takes_turns, costs: costs([
            (Move, "", 0, 0, 0), (Integer, "abcdef", 1, 1, 0), (Shift, "ef", 1, 2, 0), (LightShift, "abcdef", 1, 1, 0),
            (SetsFlags, "cde", 1, 1, 0),
            (Select, "abcdef", 1, 1, 0), (Funnel, "ef", 1, 3, 0), (Multiply, "ef", 1, 2, 0), (MultiplyHigh, "ef", 1, 3, 0),
            (MultiplyAdd, "f", 1, 2, 1), (Divide, "f", 12, 12, 0), (Branch, "gh", 1, 1, 0),
            (Load, "ijk", 1, 4, 0), (Store, "jk", 1, 1, 0), (VectorLoad, "ijk", 1, 6, 0), (VectorStore, "jk", 1, 2, 0),
            (VectorMove, "", 0, 0, 0), (Vector, "lmno", 1, 2, 0), (VectorShift, "lm", 1, 2, 0),
            (VectorMultiply, "no", 1, 4, 3), (FloatAdd, "lmno", 1, 2, 0), (FloatMultiply, "lmno", 1, 3, 0),
            (FloatMultiplyAdd, "lmno", 1, 4, 2), (Convert, "no", 1, 3, 0), (Transfer, "f", 1, 3, 0),
        ]) },
        // a to c are integer ports, d branch, e and f memory, and g and h vector.
        "neoverse-n1" => Core { width: 4, window: 128, queues: [56, 24, 32], forwarding: [5, 9], takes_turns, costs: costs([
            (Move, "abc", 1, 1, 0), (Integer, "abc", 1, 1, 0), (Shift, "c", 1, 2, 0), (LightShift, "abc", 1, 1, 0),
            (SetsFlags, "abc", 1, 1, 0),
            (Select, "abc", 1, 1, 0), (Funnel, "c", 1, 3, 0), (Multiply, "c", 3, 4, 0), (MultiplyHigh, "c", 3, 5, 0),
            (MultiplyAdd, "c", 3, 4, 1), (Divide, "c", 12, 12, 0), (Branch, "d", 1, 1, 0),
            (Load, "ef", 1, 4, 0), (Store, "ef", 1, 1, 0), (VectorLoad, "ef", 1, 5, 0), (VectorStore, "ef", 1, 2, 0),
            (VectorMove, "gh", 1, 2, 0), (Vector, "gh", 1, 2, 0), (VectorShift, "g", 1, 2, 0),
            (VectorMultiply, "h", 1, 4, 3), (FloatAdd, "gh", 1, 2, 0), (FloatMultiply, "gh", 1, 3, 0),
            (FloatMultiplyAdd, "gh", 1, 4, 2), (Convert, "h", 1, 3, 0), (Transfer, "g", 1, 3, 0),
        ]) },
        // a to d are integer ports, e branch, f to h memory, and i to l vector.
        "zen3" => Core { width: 6, window: 256, queues: [72, 48, 128], forwarding: [5, 19], takes_turns, costs: costs([
            (Move, "", 0, 0, 0), (Integer, "abcd", 1, 1, 0), (Shift, "cd", 1, 1, 0), (LightShift, "cd", 1, 1, 0),
            (SetsFlags, "abcd", 1, 1, 0),
            (Select, "ab", 1, 1, 0), (Funnel, "cd", 3, 2, 0), (Multiply, "d", 1, 3, 0), (MultiplyHigh, "abc", 1, 1, 0),
            (MultiplyAdd, "d", 1, 3, 0), (Divide, "a", 12, 17, 0), (Branch, "be", 1, 1, 0),
            (Load, "fgh", 1, 4, 0), (Store, "gh", 1, 1, 0), (VectorLoad, "fg", 1, 8, 0), (VectorStore, "h", 1, 2, 0),
            (VectorMove, "", 0, 0, 0), (Vector, "ijkl", 1, 1, 0), (VectorShift, "jk", 1, 1, 0),
            (VectorMultiply, "il", 1, 3, 0), (FloatAdd, "kl", 1, 3, 0), (FloatMultiply, "ij", 1, 3, 0),
            (FloatMultiplyAdd, "ij", 1, 4, 0), (Convert, "jk", 1, 4, 0), (Transfer, "k", 1, 4, 0),
        ]) },
        _ => return None,
    })
}
