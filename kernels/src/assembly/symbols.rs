//! The routines in `asm/`. Their contracts head the files that define them.

use super::{entry::Entry, sizes::with_lengths};
use crate::{Limb, WideReciprocal};

/// The routine with that name, as a function.
macro_rules! symbol {
    ($abi:literal, $name:expr, $arguments:tt $result:tt) => {{
        // build.rs provides this library on both routes, and says why.
        #[link(name = "limbwise_asm", kind = "static")]
        unsafe extern $abi {
            #[link_name = concat!(env!("LIMBWISE_PREFIX"), $name)]
            fn routine $arguments -> $result;
        }
        routine
    }};
}

/// Declares each routine as a constant. `for LENGTHS` makes it a table, with the routine `name_N` for each length N of
/// that family in `build/sizes.rs`.
macro_rules! declare {
    ($abi:literal, $($constant:ident = $name:literal $(for $family:ident)? ($($argument:tt)*) $(-> $result:ty)?;)+) => {
        $(declare!(@constant $abi, $constant $name [$($family)?] ($($argument)*) ($($result)?));)+

        /// The name and address of every routine.
        #[cfg(feature = "testing")]
        pub fn all() -> std::vec::Vec<(&'static str, *const ())> {
            let mut all = std::vec::Vec::new();
            $(all.extend(declare!(@list $constant $name [$($family)?]));)+
            all
        }
    };
    (@constant $abi:literal, $constant:ident $name:literal [] $arguments:tt $result:tt) => {
        #[allow(unused_parens, dead_code)]
        pub const $constant: unsafe extern $abi fn $arguments -> $result = symbol!($abi, $name, $arguments $result);
    };
    (@constant $abi:literal, $constant:ident $name:literal [$family:ident] $arguments:tt $result:tt) => {
        with_lengths!($family, declare!(@table $abi, $constant $name $arguments $result));
    };
    ([$($length:literal)+] @table $abi:literal, $constant:ident $name:literal $arguments:tt $result:tt) => {
        #[allow(unused_parens)]
        pub const $constant: [Entry<unsafe extern $abi fn $arguments -> $result>; [$($length),+].len()] =
            [$(Entry::new(symbol!($abi, concat!($name, "_", $length), $arguments $result) as _)),+];
    };
    (@list $constant:ident $name:literal []) => {
        [($name, $constant as *const ())]
    };
    (@list $constant:ident $name:literal [$family:ident]) => {
        with_lengths!($family, declare!(@names $name)).into_iter().zip($constant.map(|entry| entry.address()))
    };
    ([$($length:literal)+] @names $name:literal) => {
        [$(concat!($name, "_", $length)),+]
    };
}

pub(crate) use {declare, symbol};

macro_rules! routines {
    ($abi:literal, $($own:tt)*) => {
        /// A straight-line row. `B` is a limb for the products, and the address of limbs for the sums.
        pub type Row<B> = Entry<unsafe extern $abi fn(*mut Limb, *const Limb, B, Limb) -> Limb>;
        /// A straight-line product.
        pub type Product = Entry<unsafe extern $abi fn(*mut Limb, *const Limb, usize, *const Limb)>;
        /// The loop that runs before a straight-line row.
        pub type Blocks<B> = unsafe extern $abi fn(*mut Limb, *const Limb, B, Limb, usize, Row<B>) -> Limb;

        declare! { $abi,
            MUL_1 = "mul_1" for ROW_LENGTHS (r: Out, a: In, b: Limb, carry: Limb) -> Limb;
            ADDMUL_1 = "addmul_1" for ROW_LENGTHS (r: Out, a: In, b: Limb, carry: Limb) -> Limb;
            SUBMUL_1 = "submul_1" for ROW_LENGTHS (r: Out, a: In, b: Limb, carry: Limb) -> Limb;
            ADD = "add" for ROW_LENGTHS (r: Out, a: In, b: In, carry: Limb) -> Limb;
            SUB = "sub" for ROW_LENGTHS (r: Out, a: In, b: In, carry: Limb) -> Limb;
            MUL_1_BLOCKS = "mul_1_blocks" (r: Out, a: In, b: Limb, carry: Limb, blocks: usize, rest: Row<Limb>) -> Limb;
            ADDMUL_1_BLOCKS = "addmul_1_blocks" (r: Out, a: In, b: Limb, carry: Limb, blocks: usize, rest: Row<Limb>) -> Limb;
            SUBMUL_1_BLOCKS = "submul_1_blocks" (r: Out, a: In, b: Limb, carry: Limb, blocks: usize, rest: Row<Limb>) -> Limb;
            ADD_BLOCKS = "add_blocks" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
            SUB_BLOCKS = "sub_blocks" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
            SHL = "shl" (r: Out, a: In, n: usize, bits: u64);
            SHR = "shr" (r: Out, a: In, n: usize, bits: u64);

            MUL = "mul" for MUL_LENGTHS (r: Out, a: In, n: usize, b: In);
            MUL_UNEVEN = "mul_uneven" for UNEVEN_SHAPES (r: Out, a: In, n: usize, b: In);
            MUL_BY = "mul_by" for STRIP_WIDTHS (r: Out, a: In, n: usize, b: In, m: usize);
            SQR = "sqr" for SQR_LENGTHS (r: Out, a: In, n: usize);
            SQR_HIGH = "sqr_high" for SQR_LENGTHS (r: Out, a: In);
            SQR_BY = "sqr_by" for STRIP_WIDTHS (r: Out, a: In, n: usize);
            HIGH = "high" for SHORT_LENGTHS (r: Out, a: In, n: usize, b: In) -> Limb;
            HIGH_BY = "high_by" for STRIP_WIDTHS (r: Out, a: In, n: usize, b: In) -> Limb;
            LOW = "low" for SHORT_LENGTHS (r: Out, a: In, n: usize, b: In);
            LOW_BY = "low_by" for STRIP_WIDTHS (r: Out, a: In, n: usize, b: In);

            DIV_1 = "div_1" (q: Out, u: In, n: usize, d: Limb, v: Limb, high: Limb) -> Limb;
            DIV_1_STEPS = "div_1_steps" (q: Out, u: In, n: usize, d: Limb, v: Limb) -> Limb;
            DIV_MEDIUM = "div_medium"
                (q: Out, r: Out, u_end: In, qn: usize, d_end: In, dn: usize, v: Option<&WideReciprocal>) -> Limb;
            DIV_SMALL = "div_small" for SMALL_LENGTHS (q: Out, r: Out, u: In, qn: usize, d: In, v: Option<&WideReciprocal>);
            SCHOOLBOOK = "schoolbook" (q: Out, u_end: Out, qn: usize, d_end: In, dn: usize, v: Limb, cut: usize) -> usize;
            DIVAPPR2 = "divappr2" (u1: Limb, u0: Limb, d1: Limb, d0: Limb, v: Limb) -> Limb;
            WIDE_RECIPROCAL = "wide_reciprocal" (d1: Limb, d0: Limb, out: Out);
            $($own)*
        }
    };
}

type In = *const Limb;
type Out = *mut Limb;

// One body serves every x86-64 system, Windows included.
#[cfg(target_arch = "x86_64")]
routines! { "sysv64",
    ADD_VECTORS = "add_vectors" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
    SUB_VECTORS = "sub_vectors" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
    MUL_ROWS = "mul_rows" for ROWS_SHAPES (r: Out, a: In, n: usize, b: In);
    MUL_STRIP = "mul_strip" for LONE_STRIP_WIDTHS (r: Out, a: In, n: usize, b: In);
}
#[cfg(target_arch = "aarch64")]
routines!("C",);
