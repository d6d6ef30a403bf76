//! The routines in `asm/`. Their contracts head the files that define them.

use crate::Limb;

/// Declares the routines of one signature, and optionally a table of them.
macro_rules! declare {
    ($abi:literal, $([$($name:ident)+] $(as $table:ident: $length:literal)? = $arguments:tt $(-> $result:ty)?;)+) => {
        $(declare!(@group $abi, [$($name)+] [$($table $length)?] $arguments ($($result)?));)+

        /// The name and address of every routine.
        #[cfg(feature = "testing")]
        pub const ALL: &[(&str, *const ())] = &[$($((stringify!($name), $name as *const ()),)+)+];
    };
    (@group $abi:literal, [$($name:ident)+] [] $arguments:tt $result:tt) => {
        // build.rs provides this library on both routes, and says why.
        #[link(name = "limbwise_asm", kind = "static")]
        #[allow(unused_parens, dead_code)]
        unsafe extern $abi {
            $(
                #[link_name = concat!(env!("LIMBWISE_PREFIX"), stringify!($name))]
                pub fn $name $arguments -> $result;
            )+
        }
    };
    (@group $abi:literal, [$($name:ident)+] [$table:ident $length:literal] $arguments:tt $result:tt) => {
        declare!(@group $abi, [$($name)+] [] $arguments $result);
        #[allow(unused_parens)]
        pub const $table: [unsafe extern $abi fn $arguments -> $result; $length] = [$($name),+];
    };
}

macro_rules! routines {
    ($abi:literal) => {
        declare! { $abi,
            [mul_1 addmul_1 submul_1] = (r: *mut Limb, a: *const Limb, n: usize, b: Limb, carry: Limb) -> Limb;
            [add_n sub_n] = (r: *mut Limb, a: *const Limb, n: usize, b: *const Limb, carry: Limb) -> Limb;
            [shl shr] = (r: *mut Limb, a: *const Limb, n: usize, bits: u64);

            [mul_strip_1 mul_strip_2 mul_strip_3 mul_strip_4 mul_strip_5 mul_strip_6 mul_strip_7 mul_strip_8]
                as MUL_STRIP: 8 = (r: *mut Limb, a: *const Limb, n: usize, b: *const Limb);
            [mul_1x1 mul_2x2 mul_3x3 mul_4x4 mul_5x5 mul_6x6 mul_7x7 mul_8x8]
                as MUL: 8 = (r: *mut Limb, a: *const Limb, n: usize, b: *const Limb);
            [low_1 low_2 low_3 low_4 low_5 low_6 low_7 low_8]
                as LOW: 8 = (r: *mut Limb, a: *const Limb, n: usize, b: *const Limb);
            [mul_strip_add low_add] = (r: *mut Limb, a: *const Limb, n: usize, b: *const Limb);
            [high_1 high_2 high_3 high_4 high_5 high_6 high_7 high_8]
                as HIGH: 8 = (r: *mut Limb, a: *const Limb, n: usize, b: *const Limb) -> Limb;
            [high_add] = (r: *mut Limb, a: *const Limb, n: usize, b: *const Limb, guard: Limb) -> Limb;
            [sqr_1 sqr_2 sqr_3 sqr_4 sqr_5 sqr_6 sqr_7 sqr_8] as SQR: 8 = (r: *mut Limb, a: *const Limb);
            [cross_1 cross_2 cross_3 cross_4 cross_5 cross_6 cross_7 cross_8]
                as CROSS: 8 = (r: *mut Limb, a: *const Limb, n: usize);
            [cross_add] = (r: *mut Limb, a: *const Limb, n: usize);
            [diagonal_1 diagonal_2 diagonal_3 diagonal_4 diagonal_5 diagonal_6 diagonal_7 diagonal_8]
                as DIAGONAL: 8 = (r: *mut Limb, a: *const Limb, n: usize);

            [div_small_2 div_small_3 div_small_4 div_small_5 div_small_6 div_small_7 div_small_8] as DIV_SMALL: 7 =
                (q: *mut Limb, r: *mut Limb, u: *const Limb, qn: usize, d: *const Limb, v1: Limb, v0: Limb, shift: u64);
            [schoolbook] =
                (q: *mut Limb, u_end: *mut Limb, qn: usize, d_end: *const Limb, dn: usize, v: Limb, cut: usize) -> usize;
            [divappr2] = (u1: Limb, u0: Limb, d1: Limb, d0: Limb, v: Limb) -> Limb;
        }
    };
}

// One body serves every x86-64 system, Windows included.
#[cfg(target_arch = "x86_64")]
routines!("sysv64");
#[cfg(target_arch = "aarch64")]
routines!("C");
