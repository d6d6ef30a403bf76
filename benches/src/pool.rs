//! The operands of a cell, and the loop in which every contestant goes through them.

use crate::{
    catalogue::{Make, Operation},
    operands::{Number, Random},
};
use limbwise::{Limb, significant_len};
use std::{hint::black_box, ops::Range, ptr::slice_from_raw_parts_mut};

/// The operands of one call.
pub type Inputs = [&'static [Limb]; 3];

/// The results of one call, without leading zeros. Text has a limb for each byte.
pub type Results = [Number; 2];

/// Operands that calls rotate through, so that no branch predictor learns a single one. They are never freed.
pub struct Pool {
    /// Those of each call.
    pub inputs: Vec<Inputs>,
    /// The limbs of the two outputs, from those of the inputs.
    pub outputs: fn([usize; 3]) -> [usize; 2],
    /// Whether GMP must allocate and free each result.
    pub allocates: bool,
}

/// One implementation of an operation, bound to a pool.
pub struct Contestant {
    /// Its name in reports.
    pub name: String,
    /// Goes through the pool once. Given a list, it adds the results of each call.
    pub run: Box<Run>,
}

type Run = dyn FnMut(Option<&mut Vec<Results>>);

/// The arguments of a call on slices.
pub struct Call {
    /// Each has room behind it for its own length again, and for that of the first input.
    pub outputs: [*mut [Limb]; 2],
    /// Room for four times the first input.
    pub spare: *mut Limb,
    /// The operands.
    pub inputs: Inputs,
}

/// What a call on slices returns, to say where its results lie.
pub trait Extent {
    /// The results, from the room of each output and the length that it was given.
    fn read(self, rooms: [&[Limb]; 2], lengths: [usize; 2]) -> Results;
}

/// They fill the outputs.
impl Extent for () {
    fn read(self, rooms: [&[Limb]; 2], lengths: [usize; 2]) -> Results {
        lengths.read(rooms, lengths)
    }
}

/// They have these lengths.
impl Extent for [usize; 2] {
    fn read(self, rooms: [&[Limb]; 2], _: [usize; 2]) -> Results {
        [0, 1].map(|i| trimmed(&rooms[i][..self[i]]))
    }
}

/// The one result is these limbs of the first room.
impl Extent for Range<usize> {
    fn read(self, [room, _]: [&[Limb]; 2], _: [usize; 2]) -> Results {
        [trimmed(&room[self]), vec![]]
    }
}

/// The one result is text, from this byte of the first room to that, or to a NUL.
pub struct Text(pub Range<usize>);

impl Extent for Text {
    fn read(self, [room, _]: [&[Limb]; 2], _: [usize; 2]) -> Results {
        let bytes = bytes(room).iter().take(self.0.end).skip(self.0.start);
        [bytes.take_while(|&&byte| byte != 0).map(|&byte| byte.into()).collect(), vec![]]
    }
}

/// A copy without leading zeros.
pub fn trimmed(limbs: &[Limb]) -> Number {
    limbs[..significant_len(limbs)].to_vec()
}

/// The same memory.
#[inline]
pub fn bytes(limbs: &[Limb]) -> &[u8] {
    // SAFETY: any value is valid in either type.
    unsafe { std::slice::from_raw_parts(limbs.as_ptr().cast(), size_of_val(limbs)) }
}

/// The same memory.
#[inline]
pub fn bytes_mut(limbs: &mut [Limb]) -> &mut [u8] {
    // SAFETY: any value is valid in either type.
    unsafe { std::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), size_of_val(limbs)) }
}

impl Pool {
    /// At size `n`, with the operands of at most `most` calls. Each slice starts on 16 bytes, as an allocation would, or if
    /// it is to `scatter` anywhere in its cache line.
    pub fn new(operation: &Operation, make: &Make, n: usize, scatter: bool, most: usize) -> Pool {
        let (mut random, mut storage, mut spans, mut count) = (Random(0), Vec::new(), Vec::new(), 1);
        while spans.len() < count {
            let mut numbers = make(n, &mut Random(random.limb()));
            if spans.is_empty() {
                count = (operation.count)(numbers.each_ref().map(Vec::len)).clamp(1, most);
            }
            (operation.prepare)(&mut numbers);
            let [a, b, c] = numbers.map(|limbs| {
                let gap = if scatter { random.limb() as usize % 8 } else { 0 };
                storage.resize(storage.len().next_multiple_of(2) + gap, 0);
                storage.extend(&limbs);
                storage.len() - limbs.len()..storage.len()
            });
            spans.push([a.clone(), if b.is_empty() { a } else { b }, c]);
        }
        let storage = &*storage.leak();
        let inputs = spans.into_iter().map(|spans| spans.map(|span| &storage[span])).collect();
        Pool { inputs, outputs: operation.outputs, allocates: operation.allocates }
    }

    /// The lengths of the outputs of a call.
    pub fn lengths(&self, inputs: &Inputs) -> [usize; 2] {
        (self.outputs)(inputs.map(<[Limb]>::len))
    }

    /// A contestant that writes into slices. Its outputs are zeros at first.
    pub fn on_slices<E: Extent>(&self, name: &str, mut call: impl FnMut(&Call) -> E + 'static) -> Contestant {
        let most = |len: &dyn Fn(&Inputs) -> usize| self.inputs.iter().map(len).max().unwrap_or(0);
        let (an, lengths) = (most(&|inputs| inputs[0].len()), [0, 1].map(|i| most(&|x| self.lengths(x)[i])));
        let rooms = lengths.map(|len| (2 * len + an + 4).next_multiple_of(2));
        let mut memory = vec![0; rooms[0] + rooms[1] + 4 * an + 512];
        // Every contestant's outputs lie alike within a page, since that decides which loads wait on stores.
        let start = (self.inputs[0][0].as_ptr().addr().wrapping_sub(memory.as_ptr().addr()) / 8 + 256) % 512;
        let starts = [start, start + rooms[0], start + rooms[0] + rooms[1]];
        // Their pages are touched now, so that they do not count as memory that a call takes.
        (0..2).for_each(|i| black_box(&mut memory[starts[i]..][..lengths[i]]).fill(0));
        let base = memory.as_mut_ptr();
        let starts = starts.map(|start| base.wrapping_add(start));
        let calls = self.inputs.iter().map(|inputs| Call {
            outputs: [0, 1].map(|i| slice_from_raw_parts_mut(starts[i], self.lengths(inputs)[i])),
            spare: starts[2],
            inputs: *inputs,
        });
        let read = move |call: &Call, extent: E| {
            let _owned = &memory;
            // SAFETY: each room lies within `memory`, which this closure owns, and no call is running.
            let rooms = [0, 1].map(|i| unsafe { std::slice::from_raw_parts(starts[i], rooms[i]) });
            extent.read(rooms, call.outputs.map(<*mut [Limb]>::len))
        };
        Contestant::new(name, calls.collect(), move |arguments| call(arguments), read)
    }
}

impl Contestant {
    /// One that makes `call` on each of `cases`. Where results are wanted, `read` finds them.
    pub fn new<C: 'static, R>(
        name: &str,
        mut cases: Vec<C>,
        mut call: impl FnMut(&mut C) -> R + 'static,
        read: impl Fn(&C, R) -> Results + 'static,
    ) -> Contestant {
        let run = move |mut results: Option<&mut Vec<Results>>| {
            // One call site, so that `call` is inlined here as it would be in a user's loop, and nothing else in that
            // loop: the compiler would hoist a test out of a peer's small one, and not out of ours.
            for cases in black_box(&mut cases).chunks_mut(if results.is_some() { 1 } else { usize::MAX }) {
                let mut last = None;
                for case in cases.iter_mut() {
                    drop(last.take());
                    last = Some(call(case));
                }
                if let (Some(results), Some(last)) = (&mut results, last) {
                    results.push(read(&cases[0], last));
                }
            }
        };
        Contestant { name: name.into(), run: Box::new(run) }
    }

    /// The results of one pass.
    pub fn results(&mut self) -> Vec<Results> {
        let mut results = Vec::new();
        (self.run)(Some(&mut results));
        results
    }
}
