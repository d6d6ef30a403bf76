//! One of GMP's functions: its export, its original, and which of the two serves a call.
//!
//! No lock is held anywhere. Threads that make the first calls together each find GMP, and store the same values. With a
//! lock, one of them could wait for the dynamic linker while another, inside a library's constructor, waits for it.

use crate::{HOOKS, gmp, report};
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
    pub taken: AtomicU64,
    pub handed_back: AtomicU64,
}

/// Whether every `original` has been looked up, and `TAKES_CALLS` is set.
static IS_READY: AtomicBool = AtomicBool::new(false);
/// Whether this GMP has been tested, and the backend is one that beats it.
static TAKES_CALLS: AtomicBool = AtomicBool::new(false);

/// Looks for GMP. Without one nothing is recorded, since the process may still load it.
#[cold]
fn prepare() {
    let Some((library, are_tested)) = gmp::Library::find() else { return };
    let originals = HOOKS.map(|hook| (hook, library.symbol(hook.symbol)));
    let defined = originals.into_iter().filter(|(_, original)| !original.is_null());
    defined.clone().for_each(|(hook, original)| hook.original.store(original, Relaxed));
    let takes_calls = are_tested && Backend::active().name() != "portable";
    library.lend_allocator();
    TAKES_CALLS.store(takes_calls, Relaxed);
    IS_READY.store(true, Release);
    if !report::is_wanted() {
        for (hook, _) in defined {
            hook.gate.store(if takes_calls { hook.from } else { usize::MAX }, Release);
        }
    }
}

impl Hook {
    pub const fn new(symbol: &'static CStr, from: usize) -> Hook {
        Hook {
            symbol,
            from,
            gate: AtomicUsize::new(0),
            original: AtomicPtr::new(null_mut()),
            taken: AtomicU64::new(0),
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

    /// Serves a call that has passed the gate: by `ours` if that gains and it accepts, and otherwise by `theirs`, which
    /// is given the original.
    ///
    /// Where there is no original, a program has found this symbol and taken it for GMP's. `ours` then serves any size.
    #[inline(always)]
    pub fn serve<R>(
        &self,
        size: usize,
        ours: impl FnOnce() -> Option<R>,
        theirs: impl FnOnce(*mut c_void) -> R,
    ) -> R {
        if !IS_READY.load(Acquire) || self.original.load(Relaxed).is_null() {
            gmp::quietly(|| self.find_original());
        }
        let original = self.original.load(Relaxed);
        let gains = original.is_null() || (size >= self.from && TAKES_CALLS.load(Relaxed));
        let result = if gains { ours() } else { None };
        if self.gate.load(Relaxed) == 0 {
            (if result.is_some() { &self.taken } else { &self.handed_back }).fetch_add(1, Relaxed);
        }
        match result {
            Some(result) => result,
            None if original.is_null() => report::no_original(self.symbol),
            None => theirs(original),
        }
    }
}

/// Exports `$symbol` and defines its [`Hook`]. A call whose `$size` is below `$from` costs a comparison and a jump.
/// Others go to `$ours`, which takes the same arguments, and returns `None`, with nothing written, to hand one back.
macro_rules! hook {
    (
        $(#[$comment:meta])*
        static $hook:ident = $symbol:ident($($argument:ident: $type:ty),+) -> $result:ty,
        if $size:expr, from $from:expr => $ours:ident
    ) => {
        $(#[$comment])*
        pub static $hook: $crate::hook::Hook = {
            use std::{ffi::{CStr, c_void}, mem::transmute, sync::atomic::Ordering::{Acquire, Relaxed}};

            type Original = unsafe extern "C" fn($($type),+) -> $result;

            #[inline(never)]
            unsafe extern "C" fn past_the_gate($($argument: $type),+) -> $result {
                // SAFETY: the caller vouches for the limbs. `serve` gives GMP's function of this name, and so of this type.
                unsafe {
                    let theirs = |original| transmute::<*mut c_void, Original>(original)($($argument),+);
                    $hook.serve($size as usize, || $ours($($argument),+), theirs)
                }
            }

            #[unsafe(no_mangle)]
            unsafe extern "C" fn $symbol($($argument: $type),+) -> $result {
                // SAFETY: the same. The gate is above 0 only once the original has been stored, and is not null.
                unsafe {
                    if ($size as usize) < $hook.gate.load(Acquire) {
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
