//! Calls of assembly routines that are chosen at run time, from a table.
//!
//! Two hardening settings break an ordinary indirect call of such a routine:
//!
//! - Control Flow Guard on x86-64 Windows calls a dispatcher, which expects the target in rax. LLVM puts it there
//!   only for the Windows convention, and our routines have System V's.
//! - kCFI and LLVM's CFI compare the target's type with the call's, and assembly has no type.
//!
//! Where either may be on, the call instruction is inline assembly, which they leave alone. That gives an attacker
//! nothing to overwrite: the tables are constants, and every index is checked.

use crate::Limb;

/// An entry of a table: the address of a routine of type `F`, which only `call` can reach.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Entry<F>(F);

impl<F> Entry<F> {
    pub const fn new(routine: F) -> Entry<F> {
        Entry(routine)
    }
}

/// A type that travels in one integer register.
pub trait Argument {
    #[cfg(checked_calls)]
    fn register(self) -> u64;
}

macro_rules! arguments {
    ($($type:ty => |$value:ident| $register:expr;)+) => {$(
        impl Argument for $type {
            #[cfg(checked_calls)]
            #[inline]
            fn register(self) -> u64 {
                let $value = self;
                $register
            }
        }
    )+};
}

arguments! {
    Limb => |limb| limb;
    usize => |count| count as u64;
    *const Limb => |limbs| limbs.expose_provenance() as u64;
    *mut Limb => |limbs| limbs.expose_provenance() as u64;
}

impl<T> Argument for Option<&T> {
    #[cfg(checked_calls)]
    #[inline]
    fn register(self) -> u64 {
        self.map_or(0, |value| core::ptr::from_ref(value).expose_provenance() as u64)
    }
}

/// What a routine returns.
pub trait Outcome {
    #[cfg(checked_calls)]
    fn from_register(register: u64) -> Self;
}

impl Outcome for () {
    #[cfg(checked_calls)]
    #[inline]
    fn from_register(_: u64) {}
}

impl Outcome for Limb {
    #[cfg(checked_calls)]
    #[inline]
    fn from_register(register: u64) -> Limb {
        register
    }
}

/// Implements `call` for the routines with one number of arguments. Each argument is listed with its type and register.
macro_rules! callable {
    ($abi:tt, $instruction:tt, $result:tt, $($name:ident $type:ident $register:tt)+) => {
        impl<$($type: Argument,)+ R: Outcome> Entry<unsafe extern $abi fn($($type),+) -> R> {
            /// # Safety
            /// The CPU and the arguments must meet the routine's contract.
            #[cfg_attr(optimised, inline(always))]
            pub unsafe fn call(self, $($name: $type),+) -> R {
                // SAFETY: the caller's promise.
                #[cfg(not(checked_calls))]
                return unsafe { (self.0)($($name),+) };
                #[cfg(checked_calls)]
                {
                    let result;
                    // SAFETY: the caller's promise. The registers are those of the routine's convention, all that it
                    // may change are declared, and without `nostack` the stack is aligned and free for a call.
                    unsafe {
                        core::arch::asm!(
                            $instruction, in(reg) self.0, $(in($register) $name.register(),)+
                            lateout($result) result, clobber_abi($abi),
                        );
                    }
                    R::from_register(result)
                }
            }

            #[cfg(feature = "testing")]
            pub fn address(self) -> *const () {
                self.0 as *const ()
            }
        }

        impl<$($type,)+ R> Argument for Entry<unsafe extern $abi fn($($type),+) -> R> {
            #[cfg(checked_calls)]
            #[inline]
            fn register(self) -> u64 {
                self.0 as usize as u64
            }
        }
    };
}

macro_rules! convention {
    ($abi:tt, $instruction:tt, result: $result:tt, arguments: $a:tt $b:tt $c:tt $d:tt $e:tt $f:tt) => {
        callable!($abi, $instruction, $result, a A $a b B $b);
        callable!($abi, $instruction, $result, a A $a b B $b c C $c);
        callable!($abi, $instruction, $result, a A $a b B $b c C $c d D $d);
        callable!($abi, $instruction, $result, a A $a b B $b c C $c d D $d e E $e f F $f);
    };
}

#[cfg(target_arch = "x86_64")]
convention!("sysv64", "call {}", result: "rax", arguments: "rdi" "rsi" "rdx" "rcx" "r8" "r9");
#[cfg(target_arch = "aarch64")]
convention!("C", "blr {}", result: "x0", arguments: "x0" "x1" "x2" "x3" "x4" "x5");
