//! Arrays of 256 and 512 bits, whose lengths the compiler knows, against ruint. It needs `--features ruint`.

use limbwise::Limb;
use limbwise_benches::{
    peers::Peers,
    suite::{self, Row},
    workload::{Contestant, Random},
};
use ruint::Uint;
use std::{error::Error, hint::black_box, io};

/// Goes through pairs whose second number has only `used` limbs, and half of the time a short top one.
fn contestant<const N: usize, R: AsRef<[Limb]> + 'static>(
    name: &str,
    used: usize,
    call: impl Fn(&[Limb; N], &[Limb; N]) -> [R; 2] + 'static,
) -> Contestant<'static> {
    let mut random = Random(1);
    let mut pair = |_| {
        let [a, mut b] = [(); 2].map(|()| [(); N].map(|()| random.limb()));
        b[used..].fill(0);
        b[used - 1] = b[used - 1] >> (random.limb() % 2 * (random.limb() % 60)) | 1;
        (a, b)
    };
    let pool = Vec::from_iter((0..128).map(&mut pair));
    let mut outputs = Vec::from_iter(pool.iter().map(|(a, b)| call(a, b)));
    let run = move |results: Option<&mut Vec<Vec<Limb>>>| {
        for (output, (a, b)) in outputs.iter_mut().zip(black_box(&pool)) {
            *output = call(a, b);
        }
        let all = black_box(&outputs).iter().flatten();
        results
            .into_iter()
            .for_each(|results| results.extend(all.clone().map(|part| part.as_ref().to_vec())));
    };
    Contestant { name: name.into(), run: Box::new(run) }
}

/// A row of both widths. In each body `N` is the limbs, and `U` is ruint's type.
macro_rules! row {
    ($name:literal, $target:literal, $used:expr, |$a:ident, $b:ident| $ours:expr, $theirs:expr) => {
        Row {
            name: $name,
            sizes: &[4, 8],
            target: |backend, _| (backend != "portable").then_some($target),
            contestants: |_, n| match n {
                4 => row!(4, $used, |$a, $b| $ours, $theirs),
                _ => row!(8, $used, |$a, $b| $ours, $theirs),
            },
        }
    };
    ($limbs:literal, $used:expr, |$a:ident, $b:ident| $ours:expr, $theirs:expr) => {{
        const N: usize = $limbs;
        type U = Uint<{ 64 * N }, N>;
        let theirs = |a: &[Limb; N], b: &[Limb; N]| {
            let ($a, $b) = (U::from_limbs(*a), U::from_limbs(*b));
            $theirs
        };
        vec![contestant::<N, _>("limbwise", $used, |$a, $b| $ours), contestant("ruint", $used, theirs)]
    }};
}

/// The result of `call`, beside nothing.
#[inline]
fn alone<const N: usize, T>(call: impl FnOnce(&mut [Limb]) -> T) -> [Part<N>; 2] {
    let mut r = [0; N];
    call(&mut r);
    [Part(Some(r)), Part(None)]
}

/// One of the two results, if the operation has it.
struct Part<const N: usize>(Option<[Limb; N]>);

impl<const N: usize> AsRef<[Limb]> for Part<N> {
    fn as_ref(&self) -> &[Limb] {
        self.0.as_ref().map_or(&[], |limbs| limbs)
    }
}

macro_rules! division {
    ($name:literal, $used:expr) => {
        row!(
            $name,
            1.2,
            $used,
            |a, b| {
                let [mut q, mut r] = [[0; N]; 2];
                limbwise::div_rem(&mut q, &mut r, a, b);
                [q, r]
            },
            <[U; 2]>::from(a.div_rem(b)).map(U::into_limbs)
        )
    };
}

fn main() -> Result<(), Box<dyn Error>> {
    let rows = [
        row!(
            "add",
            1.0,
            N,
            |a, b| alone::<N, _>(|r| limbwise::add(r, a, b)),
            alone::<N, _>(|r| r.copy_from_slice(a.wrapping_add(b).as_limbs()))
        ),
        row!(
            "sub",
            1.0,
            N,
            |a, b| alone::<N, _>(|r| limbwise::sub(r, a, b)),
            alone::<N, _>(|r| r.copy_from_slice(a.wrapping_sub(b).as_limbs()))
        ),
        row!(
            "mul_low",
            1.0,
            N,
            |a, b| alone::<N, _>(|r| limbwise::mul_low(r, a, b)),
            alone::<N, _>(|r| r.copy_from_slice(a.wrapping_mul(b).as_limbs()))
        ),
        row!(
            "mul",
            1.0,
            N,
            |a, b| alone::<{ 2 * N }, _>(|r| limbwise::mul(r, a, b)),
            alone::<{ 2 * N }, _>(|r| {
                r.copy_from_slice(a.widening_mul::<{ 64 * N }, N, { 128 * N }, { 2 * N }>(b).as_limbs())
            })
        ),
        division!("div_rem-by-one", 1),
        division!("div_rem-by-half", N / 2),
        division!("div_rem-by-one-less", N - 1),
        division!("div_rem-by-all", N),
    ];
    suite::main_with(
        &rows,
        || Err(io::Error::other("there are no thresholds to tune")),
        || Ok(Peers(Vec::new())),
    )
}
