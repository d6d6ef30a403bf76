//! GMP, MPFR and FLINT as contestants, called through their documented symbols.

use libloading::Library;
use limbwise::Limb;
use limbwise_benches::{
    mpfr::{self, Divider},
    peers::Peers,
    workload::{Contestant, Operation, Pool},
};
use std::ffi::c_long;

type In = *const Limb;
type Out = *mut Limb;

/// Contestants with this in their name are timed only to be subtracted from `mpfr_divhigh_n`.
pub const COPY: &str = "copy of the dividend";

/// Every way that a build has to do the pool's operation.
pub fn contestants<'a>(peers: &Peers, pool: &'a Pool) -> Vec<Contestant<'a>> {
    let mut all = Vec::new();
    for (name, library) in peers.builds("") {
        add_contestants(&mut all, name, library, pool);
    }
    if pool.operation == Operation::DivShort {
        let mut copy = vec![0; pool.shape.0];
        all.push(
            pool.contestant(COPY, move |_, _, w, _| std::hint::black_box(&mut copy[..]).copy_from_slice(w)),
        );
    }
    all
}

fn add_contestants<'a>(
    all: &mut Vec<Contestant<'a>>,
    build: &str,
    library: &'static Library,
    pool: &'a Pool,
) {
    /// Adds a contestant whose body calls `symbol` as `f`.
    macro_rules! enter {
        ($symbol:literal as $f:ident: fn $types:tt $(-> $result:ty)?, |$($slice:pat_param),+| $body:expr) => {{
            // SAFETY: the signature is the one that the peer documents.
            let $f: unsafe extern "C" fn $types $(-> $result)? = *unsafe { library.get($symbol.as_bytes()) }.expect($symbol);
            let name = format!("{} ({build})", $symbol.replace("__gmpn", "mpn"));
            // SAFETY: the pool and the spare buffer have the lengths that the function expects for this shape.
            all.push(pool.contestant(&name, move |$($slice),+| unsafe { $body }));
        }};
    }

    let (an, bn) = (pool.shape.0 as c_long, pool.shape.1 as c_long);
    let (n, mut spare) = (pool.shape.1, vec![0; 2 * pool.shape.0 + 2]);
    // SAFETY: the symbol is only looked up.
    let has_fft = unsafe { library.get::<*const ()>(b"mpn_mul_default_mpn_ctx") }.is_ok();
    // FLINT's own threshold for its FFT is that of another CPU, so the FFT also enters by itself.
    match pool.operation {
        Operation::Mul if has_fft && bn >= 200 => {
            enter!("mpn_mul_default_mpn_ctx" as f: fn(Out, In, c_long, In, c_long),
            |r, _, a, b| f(r.as_mut_ptr(), a.as_ptr(), an, b.as_ptr(), bn))
        }
        Operation::Sqr if has_fft && bn >= 200 => {
            enter!("mpn_mul_default_mpn_ctx" as f: fn(Out, In, c_long, In, c_long),
            |r, _, a, _| f(r.as_mut_ptr(), a.as_ptr(), an, a.as_ptr(), an))
        }
        _ => {}
    }
    match (build.split('-').next().unwrap_or_default(), pool.operation) {
        ("gmp", Operation::Mul1) => enter!("__gmpn_mul_1" as f: fn(Out, In, c_long, Limb) -> Limb,
            |r, out, a, b| out[0] = f(r.as_mut_ptr(), a.as_ptr(), an, b[0])),
        ("gmp", Operation::Addmul1) => enter!("__gmpn_addmul_1" as f: fn(Out, In, c_long, Limb) -> Limb,
            |r, out, a, b| out[0] = f(r.as_mut_ptr(), a.as_ptr(), an, b[0])),
        ("gmp", Operation::Submul1) => enter!("__gmpn_submul_1" as f: fn(Out, In, c_long, Limb) -> Limb,
            |r, out, a, b| out[0] = f(r.as_mut_ptr(), a.as_ptr(), an, b[0])),
        ("gmp", Operation::Add) => enter!("__gmpn_add_n" as f: fn(Out, In, In, c_long) -> Limb,
            |r, out, a, b| out[0] = f(r.as_mut_ptr(), a.as_ptr(), b.as_ptr(), an)),
        ("gmp", Operation::Shl) => enter!("__gmpn_lshift" as f: fn(Out, In, c_long, u32) -> Limb,
            |r, out, a, b| out[0] = f(r.as_mut_ptr(), a.as_ptr(), an, b[0] as u32 % 32 + 1)),
        ("gmp", Operation::Mul) if an == bn => enter!("__gmpn_mul_n" as f: fn(Out, In, In, c_long),
            |r, _, a, b| f(r.as_mut_ptr(), a.as_ptr(), b.as_ptr(), an)),
        ("gmp", Operation::Mul) => enter!("__gmpn_mul" as f: fn(Out, In, c_long, In, c_long),
            |r, _, a, b| f(r.as_mut_ptr(), a.as_ptr(), an, b.as_ptr(), bn)),
        ("gmp", Operation::Sqr) => enter!("__gmpn_sqr" as f: fn(Out, In, c_long),
            |r, _, a, _| f(r.as_mut_ptr(), a.as_ptr(), an)),
        ("gmp", Operation::MulLow) => enter!("__gmpn_mullo_n" as f: fn(Out, In, In, c_long),
            |r, _, a, b| f(r.as_mut_ptr(), a.as_ptr(), b.as_ptr(), an)),
        ("gmp", Operation::DivRem) => {
            enter!("__gmpn_tdiv_qr" as f: fn(Out, Out, c_long, In, c_long, In, c_long),
                |q, r, n, d| f(q.as_mut_ptr(), r.as_mut_ptr(), 0, n.as_ptr(), an, d.as_ptr(), bn));
            if bn == 1 {
                enter!("__gmpn_divrem_1" as f: fn(Out, c_long, In, c_long, Limb) -> Limb,
                    |q, r, n, d| r[0] = f(q.as_mut_ptr(), 0, n.as_ptr(), an, d[0]));
            }
        }
        ("gmp", Operation::Div) => enter!("__gmpn_div_q" as f: fn(Out, In, c_long, In, c_long, Out),
            |q, _, n, d| f(q.as_mut_ptr(), n.as_ptr(), an, d.as_ptr(), bn, spare.as_mut_ptr())),

        // These two need an output of 2n limbs, whose top limb is all that is copied for the check.
        ("mpfr", Operation::MulHigh) => enter!("mpfr_mulhigh_n" as f: fn(Out, In, In, c_long),
            |r, _, a, b| (f(spare.as_mut_ptr(), a.as_ptr(), b.as_ptr(), an), r[n - 1] = spare[2 * n - 1]).0),
        ("mpfr", Operation::SqrHigh) => enter!("mpfr_sqrhigh_n" as f: fn(Out, In, c_long),
            |r, _, a, _| (f(spare.as_mut_ptr(), a.as_ptr(), an), r[n - 1] = spare[2 * n - 1]).0),
        ("mpfr", Operation::DivShort) if n >= 2 => {
            enter!("mpfr_divhigh_n" as f: fn(Out, Out, In, c_long) -> Limb,
            |q, _, w, v| {
                spare[..2 * n].copy_from_slice(w);
                q[n] = f(q.as_mut_ptr(), spare.as_mut_ptr(), v.as_ptr(), bn);
            })
        }
        ("mpfr", Operation::DivRounded) => {
            let divider = Divider::of(library).expect("mpfr_div");
            all.push(pool.contestant(&format!("mpfr_div ({build})"), move |q, out, a, b| {
                out[0] = divider.divide(q, a, b, 64 * a.len(), mpfr::NEAREST).0 as Limb;
            }));
        }

        // A build without the FFT would call FLINT's older one, which is not linked.
        ("flint", _) if bn >= 400 && !has_fft => {}
        ("flint", Operation::Mul) if an == bn => enter!("flint_mpn_mul_n" as f: fn(Out, In, In, c_long),
            |r, _, a, b| f(r.as_mut_ptr(), a.as_ptr(), b.as_ptr(), an)),
        ("flint", Operation::Mul) => enter!("flint_mpn_mul" as f: fn(Out, In, c_long, In, c_long),
            |r, _, a, b| f(r.as_mut_ptr(), a.as_ptr(), an, b.as_ptr(), bn)),
        ("flint", Operation::Sqr) => enter!("flint_mpn_sqr" as f: fn(Out, In, c_long),
            |r, _, a, _| f(r.as_mut_ptr(), a.as_ptr(), an)),
        ("flint", Operation::MulHigh) => enter!("flint_mpn_mulhigh_n" as f: fn(Out, In, In, c_long),
            |r, _, a, b| f(r.as_mut_ptr(), a.as_ptr(), b.as_ptr(), an)),
        ("flint", Operation::SqrHigh) => enter!("flint_mpn_sqrhigh" as f: fn(Out, In, c_long),
            |r, _, a, _| f(r.as_mut_ptr(), a.as_ptr(), an)),
        ("flint", Operation::MulLow) => enter!("flint_mpn_mullow_n" as f: fn(Out, In, In, c_long),
            |r, _, a, b| f(r.as_mut_ptr(), a.as_ptr(), b.as_ptr(), an)),
        _ => {}
    }
}
