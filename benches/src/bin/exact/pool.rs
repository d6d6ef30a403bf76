//! The operands.

use limbwise::Limb;
use limbwise_benches::workload::{Contestant, Random};
use std::hint::black_box;

/// Dividends and divisors of one shape: so many that branches cannot be learnt.
#[derive(Clone)]
pub struct Pool {
    /// The limbs of a quotient.
    pub qn: usize,
    pub pairs: Vec<(Vec<Limb>, Vec<Limb>)>,
}

impl Pool {
    /// Multiples, or those plus a power of two that keeps their zero bits. Half of the divisors are even, and half are
    /// unnormalised.
    pub fn new((nn, dn): (usize, usize), are_multiples: bool) -> Pool {
        let (mut random, qn) = (Random(nn as u64), nn + 1 - dn);
        let pair = |_| {
            let [mut n, mut d] = [nn, dn].map(|len| (0..len).map(|_| random.limb()).collect::<Vec<_>>());
            let shift = if random.limb() & 1 == 0 { 1 + random.limb() % 40 } else { 0 };
            (n[nn - 1], d[dn - 1]) = (n[nn - 1] | 3 << 62, (d[dn - 1] & !(1 << 62) | 1 << 63) >> shift);
            let mut r = vec![0; dn];
            limbwise::rem(&mut r, &n, &d);
            limbwise::sub_in_place(&mut n, &r);
            n[0] ^= Limb::from(!are_multiples) << 20;
            (n, d)
        };
        Pool { qn, pairs: (0..(2048 / nn).clamp(1, 256)).map(pair).collect() }
    }

    /// `call` takes an output of `len` limbs, a dividend and a divisor.
    pub fn contestant(
        &self,
        name: &str,
        len: usize,
        mut call: impl FnMut(&mut [Limb], &[Limb], &[Limb]) + 'static,
    ) -> Contestant<'static> {
        let (pairs, mut out) = (self.pairs.clone(), vec![0; len]);
        let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
            for pairs in black_box(&pairs).chunks(if results.is_some() { 1 } else { usize::MAX }) {
                for (n, d) in pairs {
                    call(&mut out, n, d);
                    black_box(out.as_ptr());
                }
                if let Some(results) = &mut results {
                    results.push(out.clone());
                }
            }
        };
        Contestant { name: name.into(), run: Box::new(run) }
    }
}
