//! The routines in `asm/`. Their contracts head the files that define them.

use crate::{Limb, WideReciprocal};

/// Declares each routine as a constant, and each family as an array with one routine for each suffix.
macro_rules! declare {
    ($abi:literal, $($constant:ident = $name:literal $([$($suffix:literal)+])? ($($argument:tt)*) $(-> $result:ty)?;)+) => {
        $(declare!(@constant $abi, $constant $name [$($($suffix)+)?] ($($argument)*) ($($result)?));)+

        /// The name and address of every routine.
        #[cfg(feature = "testing")]
        pub fn all() -> std::vec::Vec<(&'static str, *const ())> {
            let mut all = std::vec::Vec::new();
            $(all.extend(declare!(@list $constant $name [$($($suffix)+)?]));)+
            all
        }
    };
    (@constant $abi:literal, $constant:ident $name:literal [] $arguments:tt $result:tt) => {
        #[allow(unused_parens, dead_code)]
        pub const $constant: unsafe extern $abi fn $arguments -> $result = declare!(@symbol $abi, $name, $arguments $result);
    };
    (@constant $abi:literal, $constant:ident $name:literal [$($suffix:literal)+] $arguments:tt $result:tt) => {
        #[allow(unused_parens)]
        pub const $constant: [unsafe extern $abi fn $arguments -> $result; [$($suffix),+].len()] =
            [$(declare!(@symbol $abi, concat!($name, "_", $suffix), $arguments $result)),+];
    };
    (@symbol $abi:literal, $name:expr, $arguments:tt $result:tt) => {{
        // build.rs provides this library on both routes, and says why.
        #[link(name = "limbwise_asm", kind = "static")]
        unsafe extern $abi {
            #[link_name = concat!(env!("LIMBWISE_PREFIX"), $name)]
            fn routine $arguments -> $result;
        }
        routine
    }};
    (@list $constant:ident $name:literal []) => {
        [($name, $constant as *const ())]
    };
    (@list $constant:ident $name:literal [$($suffix:literal)+]) => {
        [$(concat!($name, "_", $suffix)),+].into_iter().zip($constant.map(|routine| routine as *const ()))
    };
}

macro_rules! routines {
    ($abi:literal, mul: $mul:tt, sqr: $sqr:tt, short: $short:tt) => {
        /// A straight-line row. `B` is a limb for the products, and the address of limbs for the sums.
        pub type Row<B> = unsafe extern $abi fn(*mut Limb, *const Limb, B, Limb) -> Limb;
        /// A straight-line product.
        pub type Product = unsafe extern $abi fn(*mut Limb, *const Limb, usize, *const Limb);
        /// The loop that runs before a straight-line row.
        pub type Blocks<B> = unsafe extern $abi fn(*mut Limb, *const Limb, B, Limb, usize, Row<B>) -> Limb;

        declare! { $abi,
            MUL_1 = "mul_1" [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16] (r: Out, a: In, b: Limb, carry: Limb) -> Limb;
            ADDMUL_1 = "addmul_1" [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16] (r: Out, a: In, b: Limb, carry: Limb) -> Limb;
            SUBMUL_1 = "submul_1" [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16] (r: Out, a: In, b: Limb, carry: Limb) -> Limb;
            ADD = "add" [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16] (r: Out, a: In, b: In, carry: Limb) -> Limb;
            SUB = "sub" [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16] (r: Out, a: In, b: In, carry: Limb) -> Limb;
            MUL_1_BLOCKS = "mul_1_blocks" (r: Out, a: In, b: Limb, carry: Limb, blocks: usize, rest: Row<Limb>) -> Limb;
            ADDMUL_1_BLOCKS = "addmul_1_blocks" (r: Out, a: In, b: Limb, carry: Limb, blocks: usize, rest: Row<Limb>) -> Limb;
            SUBMUL_1_BLOCKS = "submul_1_blocks" (r: Out, a: In, b: Limb, carry: Limb, blocks: usize, rest: Row<Limb>) -> Limb;
            ADD_BLOCKS = "add_blocks" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
            SUB_BLOCKS = "sub_blocks" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
            SHL = "shl" (r: Out, a: In, n: usize, bits: u64);
            SHR = "shr" (r: Out, a: In, n: usize, bits: u64);

            MUL = "mul" $mul (r: Out, a: In, n: usize, b: In);
            MUL_UNEVEN = "mul_uneven" [21 31 32 41 42 43 51 52 53 54 61 62 63 64 65 71 72 73 74 75 76 81 82 83 84 85 86 87]
                (r: Out, a: In, n: usize, b: In);
            MUL_BY = "mul_by" [1 2 3 4 5 6 7 8] (r: Out, a: In, n: usize, b: In, m: usize);
            SQR = "sqr" $sqr (r: Out, a: In, n: usize);
            SQR_HIGH = "sqr_high" $sqr (r: Out, a: In);
            SQR_BY = "sqr_by" [1 2 3 4 5 6 7 8] (r: Out, a: In, n: usize);
            HIGH = "high" $short (r: Out, a: In, n: usize, b: In) -> Limb;
            HIGH_BY = "high_by" [1 2 3 4 5 6 7 8] (r: Out, a: In, n: usize, b: In) -> Limb;
            LOW = "low" $short (r: Out, a: In, n: usize, b: In);
            LOW_BY = "low_by" [1 2 3 4 5 6 7 8] (r: Out, a: In, n: usize, b: In);

            DIV_1 = "div_1" (q: Out, u: In, n: usize, d: Limb, v: Limb, high: Limb) -> Limb;
            DIV_1_STEPS = "div_1_steps" (q: Out, u: In, n: usize, d: Limb, v: Limb) -> Limb;
            DIV_MEDIUM = "div_medium"
                (q: Out, r: Out, u_end: In, qn: usize, d_end: In, dn: usize, v: Option<&WideReciprocal>) -> Limb;
            DIV_SMALL = "div_small" [2 3 4 5 6 7 8] (q: Out, r: Out, u: In, qn: usize, d: In, v: Option<&WideReciprocal>);
            SCHOOLBOOK = "schoolbook" (q: Out, u_end: Out, qn: usize, d_end: In, dn: usize, v: Limb, cut: usize) -> usize;
            DIVAPPR2 = "divappr2" (u1: Limb, u0: Limb, d1: Limb, d0: Limb, v: Limb) -> Limb;
            WIDE_RECIPROCAL = "wide_reciprocal" (d1: Limb, d0: Limb, out: Out);
        }
    };
}

type In = *const Limb;
type Out = *mut Limb;

// One body serves every x86-64 system, Windows included.
#[cfg(target_arch = "x86_64")]
routines!("sysv64", mul: [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16], sqr: [1 2 3 4 5 6 7 8 9 10], short: [1 2 3 4 5 6 7 8 9]);
#[cfg(target_arch = "aarch64")]
routines!("C", mul: [1 2 3 4 5 6 7 8], sqr: [1 2 3 4 5 6 7 8], short: [1 2 3 4 5 6 7 8]);
