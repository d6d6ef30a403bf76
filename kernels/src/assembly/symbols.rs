//! Declaring the routines in `asm/`. Their contracts head the files that define them.

use crate::Limb;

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
    ($($routines:tt)+) => {
        // One body serves every x86-64 system, Windows included.
        #[cfg(target_arch = "x86_64")]
        $crate::assembly::symbols::declare_for!("sysv64", $($routines)+);
        #[cfg(target_arch = "aarch64")]
        $crate::assembly::symbols::declare_for!("C", $($routines)+);
    };
}

/// The type of a routine.
#[cfg(target_arch = "x86_64")]
macro_rules! routine { ($($signature:tt)+) => { unsafe extern "sysv64" fn $($signature)+ }; }
#[cfg(target_arch = "aarch64")]
macro_rules! routine { ($($signature:tt)+) => { unsafe extern "C" fn $($signature)+ }; }

macro_rules! declare_for {
    ($abi:literal, $($(#[$only:meta])? $constant:ident = $name:literal $(for $family:ident)? ($($argument:tt)*) $(-> $result:ty)?;)+) => {
        $($(#[$only])? $crate::assembly::symbols::declare_for!(@constant $abi, $constant $name [$($family)?] ($($argument)*) ($($result)?));)+

        /// The name and address of every routine.
        #[cfg(feature = "testing")]
        pub fn all() -> std::vec::Vec<(&'static str, *const ())> {
            let mut all = std::vec::Vec::new();
            $($(#[$only])? all.extend($crate::assembly::symbols::declare_for!(@list $constant $name [$($family)?]));)+
            all
        }
    };
    (@constant $abi:literal, $constant:ident $name:literal [] $arguments:tt $result:tt) => {
        #[allow(unused_parens, dead_code)]
        pub const $constant: unsafe extern $abi fn $arguments -> $result = $crate::assembly::symbols::symbol!($abi, $name, $arguments $result);
    };
    (@constant $abi:literal, $constant:ident $name:literal [$family:ident] $arguments:tt $result:tt) => {
        $crate::assembly::sizes::with_lengths!($family, declare_for!(@table $abi, $constant $name $arguments $result));
    };
    ([$($length:literal)+] @table $abi:literal, $constant:ident $name:literal $arguments:tt $result:tt) => {
        #[allow(unused_parens)]
        pub static $constant: [$crate::assembly::entry::Entry<unsafe extern $abi fn $arguments -> $result>; [$($length),+].len()] =
            [$($crate::assembly::entry::Entry::new($crate::assembly::symbols::symbol!($abi, concat!($name, "_", $length), $arguments $result) as _)),+];
    };
    (@list $constant:ident $name:literal []) => {
        [($name, $constant as *const ())]
    };
    (@list $constant:ident $name:literal [$family:ident]) => {
        $crate::assembly::sizes::with_lengths!($family, declare_for!(@names $name)).into_iter().zip($constant.map(|entry| entry.address()))
    };
    ([$($length:literal)+] @names $name:literal) => {
        [$(concat!($name, "_", $length)),+]
    };
}

pub(crate) use {declare, declare_for, routine, symbol};

pub type In = *const Limb;
pub type Out = *mut Limb;
