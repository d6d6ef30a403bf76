//! One of GMP's functions: its export, its original, and which of the two serves a call.
//!
//! No lock is held anywhere. Threads that make the first calls together each find GMP, and store the same values. With a
//! lock, one of them could wait for the dynamic linker while another, inside a library's constructor, waits for it.

use crate::{gmp, hooks, mapping, report};
use limbwise::Backend;
use std::{
    ffi::{CStr, c_void},
    ptr::null_mut,
    sync::atomic::{
        AtomicBool, AtomicPtr, AtomicU64, AtomicUsize,
        Ordering::{Acquire, Relaxed, Release},
    },
};

/// The state of one exported function.
pub struct Hook {
    pub symbol: &'static CStr,
    /// The size from which limbwise is faster.
    from: usize,
    /// Calls below this size go straight to `original`. It is 0 until that is known, and while calls are counted.
    pub gate: AtomicUsize,
    pub original: AtomicPtr<c_void>,
    /// Whether its GMP has been tested, and the backend is one that beats it.
    takes_calls: AtomicBool,
    pub calls: AtomicU64,
    pub handed_back: AtomicU64,
}

/// Whether every `original` has been looked up.
static IS_READY: AtomicBool = AtomicBool::new(false);

/// Whether there is a GMP to hand calls back to.
pub fn has_gmp() -> bool {
    IS_READY.load(Acquire)
}

#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = at_load;

/// The search allocates. For a GMP that is linked to the program it is done now, so that not even the first call does.
extern "C" fn at_load() {
    mapping::prepare();
    gmp::quietly(|| gmp::is_linked().then(prepare));
}

/// Looks for GMP. Without one nothing is recorded, since the process may still load it.
#[cold]
fn prepare() {
    let Some((library, are_tested)) = gmp::Library::find() else { return };
    let (gains, is_counted) = (are_tested && Backend::active().name() != "portable", report::is_wanted());
    #[cfg(target_arch = "x86_64")]
    crate::raw::cpu::detect();
    let has_helpers = library.lend_functions();
    for hook in hooks() {
        let (original, takes_calls) =
            (library.symbol(hook.symbol), gains && (has_helpers || hook.is_on_limbs()));
        if !original.is_null() {
            hook.original.store(original, Relaxed);
            hook.takes_calls.store(takes_calls, Release);
            if !is_counted {
                hook.gate.store(if takes_calls { hook.from } else { usize::MAX }, Release);
            }
        }
    }
    IS_READY.store(true, Release);
}

impl Hook {
    pub const fn new(symbol: &'static CStr, from: usize) -> Hook {
        Hook {
            symbol,
            from,
            gate: AtomicUsize::new(0),
            original: AtomicPtr::new(null_mut()),
            takes_calls: AtomicBool::new(false),
            calls: AtomicU64::new(0),
            handed_back: AtomicU64::new(0),
        }
    }

    /// Finds GMP, or failing that any other definition. The latter is of an unknown version, and gets every call.
    #[cold]
    fn find_original(&self) {
        if !IS_READY.load(Acquire) {
            prepare();
        }
        if !self.original.load(Relaxed).is_null() {
            return;
        }
        let Some(original) = gmp::stray_definition(self.symbol) else { return };
        self.original.store(original, Relaxed);
        if !report::is_wanted() {
            self.gate.store(usize::MAX, Release);
        }
    }

    /// Whether to try a call that has found the gate at 0. It is counted.
    ///
    /// Where there is no original, a program has found this symbol and taken it for GMP's. Limbs are then served at any size.
    #[cold]
    pub fn admits(&self, size: usize) -> bool {
        if !IS_READY.load(Acquire) || self.original.load(Relaxed).is_null() {
            gmp::quietly(|| self.find_original());
        }
        self.calls.fetch_add(1, Relaxed);
        if self.original.load(Relaxed).is_null() {
            self.is_on_limbs()
        } else {
            size >= self.from && self.takes_calls.load(Acquire)
        }
    }

    /// Whether it is an `mpn_` function, which needs nothing of GMP.
    fn is_on_limbs(&self) -> bool {
        self.symbol.to_bytes().starts_with(b"__gmpn")
    }

    /// The original, for a call that has passed the gate and is handed back all the same.
    #[inline(always)]
    pub fn hand_back(&self) -> *mut c_void {
        let original = self.original.load(Relaxed);
        if self.gate.load(Relaxed) == 0 {
            self.handed_back.fetch_add(1, Relaxed);
            if original.is_null() {
                report::no_original(self.symbol);
            }
        }
        original
    }
}

/// Exports `$symbol` and defines its [`Hook`]. A call whose `$size` is below `$from` costs a comparison and a jump.
/// Others evaluate `$ours`, which gives `None`, with nothing written, to hand one back. `$first` is the same for the very
/// shortest calls, and comes before the gate. It is left out while calls are counted.
macro_rules! hook {
    (
        $(#[$comment:meta])*
        static $hook:ident = $symbol:ident($($argument:ident: $type:ty),+) -> $result:ty,
        if $size:expr, from $from:expr => $ours:expr
        $(, first $first:expr)?
    ) => {
        $(#[$comment])*
        pub static $hook: $crate::hook::Hook = {
            use std::{ffi::{CStr, c_void}, mem::transmute, sync::atomic::Ordering::{Acquire, Relaxed}};

            type Original = unsafe extern "C" fn($($type),+) -> $result;

            #[inline(never)]
            unsafe extern "C" fn past_the_gate($($argument: $type),+) -> $result {
                // SAFETY: the caller vouches for the operands. The original is GMP's function of this name, and so of this type.
                unsafe {
                    let is_admitted = $hook.gate.load(Acquire) == $from || $hook.admits($size as usize);
                    match if is_admitted { $ours } else { None } {
                        Some(result) => result,
                        None => transmute::<*mut c_void, Original>($hook.hand_back())($($argument),+),
                    }
                }
            }

            #[unsafe(no_mangle)]
            unsafe extern "C" fn $symbol($($argument: $type),+) -> $result {
                // SAFETY: the same. The gate is above 0 only once the original has been stored, and is not null.
                unsafe {
                    let gate = $hook.gate.load(Acquire);
                    $(if let Some(result) = if gate == $from { $first } else { None } {
                        return result;
                    })?
                    if ($size as usize) < gate {
                        return transmute::<*mut c_void, Original>($hook.original.load(Relaxed))($($argument),+);
                    }
                    past_the_gate($($argument),+)
                }
            }

            let Ok(symbol) = CStr::from_bytes_with_nul(concat!(stringify!($symbol), "\0").as_bytes()) else { panic!() };
            $crate::hook::Hook::new(symbol, $from)
        };
    };
}
