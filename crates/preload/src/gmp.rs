//! Finding the GMP that the process has loaded.
//!
//! `RTLD_NEXT` finds one that is linked to the program. An interpreter loads its modules privately, and theirs is found
//! only through a handle of its own. So this goes through the loaded objects, and asks each for GMP's version.

use crate::memory;
use libc::{RTLD_LAZY, RTLD_NEXT, RTLD_NOLOAD, dl_phdr_info, dlclose, dlopen, dlsym};
use limbwise::Limb;
use std::{
    ffi::{CStr, CString, c_char, c_int, c_long, c_void},
    mem::{transmute, zeroed},
    ptr::null_mut,
    sync::atomic::{AtomicPtr, Ordering::Relaxed},
};

/// The versions whose own test suites have passed through this library.
const TESTED: [&CStr; 2] = [c"6.2.1", c"6.3.0"];

const VERSION: &CStr = c"__gmp_version";

/// The functions that results need, in the order of [`HELPER_SYMBOLS`]. They are set before an `mpz_` call is taken.
static HELPERS: [AtomicPtr<c_void>; 3] = [const { AtomicPtr::new(null_mut()) }; 3];
const HELPER_SYMBOLS: [&CStr; 3] = [c"__gmpz_init", c"__gmpz_realloc", c"__gmpz_add"];

/// `mpz_init`.
///
/// # Safety
/// Here and below, [`Library::lend_functions`] has succeeded, and the arguments suit GMP's function.
pub unsafe fn init(z: *mut c_void) {
    // SAFETY: that is its type in gmp.h.
    unsafe { transmute::<*mut c_void, unsafe extern "C" fn(*mut c_void)>(HELPERS[0].load(Relaxed))(z) }
}

/// `_mpz_realloc`, which keeps the value, and raises GMP's error for more limbs than an integer can have.
///
/// # Safety
/// As for [`init`].
pub unsafe fn grow(z: *mut c_void, limbs: usize) {
    type Realloc = unsafe extern "C" fn(*mut c_void, usize) -> *mut c_void;
    // SAFETY: that is its type in gmp.h.
    unsafe { transmute::<*mut c_void, Realloc>(HELPERS[1].load(Relaxed))(z, limbs) };
}

/// `mpz_add(z, z, term)`.
///
/// # Safety
/// As for [`init`].
pub unsafe fn add_to(z: *mut c_void, term: *const c_void) {
    type Add = unsafe extern "C" fn(*mut c_void, *const c_void, *const c_void);
    // SAFETY: that is its type in gmp.h.
    unsafe { transmute::<*mut c_void, Add>(HELPERS[2].load(Relaxed))(z, z, term) }
}

/// A loaded GMP. Its handle is never closed, so the library stays.
pub struct Library {
    handle: *mut c_void,
}

/// The names of the loaded objects, but for the program itself.
fn loaded_objects() -> Vec<CString> {
    unsafe extern "C" fn note(object: *mut dl_phdr_info, _: usize, names: *mut c_void) -> c_int {
        // SAFETY: the dynamic linker describes an object, whose name is a string. `names` is the vector below.
        unsafe {
            let name = (*object).dlpi_name;
            if !name.is_null() && *name != 0 {
                (*names.cast::<Vec<CString>>()).push(CStr::from_ptr(name).into());
            }
        }
        0
    }
    let mut names = Vec::<CString>::new();
    // SAFETY: `note` gets the vector that it expects. It opens no object, which could deadlock here.
    unsafe { libc::dl_iterate_phdr(Some(note), (&raw mut names).cast()) };
    names
}

/// Runs a search so that it leaves `errno` as it was, and no error for `dlerror`. It allocates and takes the dynamic
/// linker's lock, so signals wait until it ends: a handler might not return.
pub fn quietly<R>(search: impl FnOnce() -> R) -> R {
    // SAFETY: this is the thread's own `errno` and mask, and zeros are a set of signals.
    let (errno, mask) = unsafe {
        let (mut all, mut mask) = (zeroed(), zeroed());
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &all, &mut mask);
        (*libc::__errno_location(), mask)
    };
    let found = search();
    // SAFETY: `dlerror` only clears the thread's message, and this is the thread's own `errno` and mask.
    unsafe {
        libc::dlerror();
        libc::pthread_sigmask(libc::SIG_SETMASK, &mask, null_mut());
        *libc::__errno_location() = errno;
    }
    found
}

/// Whether the program is linked to a GMP.
pub fn is_linked() -> bool {
    // SAFETY: that is a handle.
    !unsafe { dlsym(RTLD_NEXT, VERSION.as_ptr()) }.is_null()
}

/// Another object's definition of `symbol`. A module that is linked to a static GMP has only the functions that it uses,
/// and usually no version.
pub fn stray_definition(symbol: &CStr) -> Option<*mut c_void> {
    let own = Library::containing(stray_definition as *const c_void)?;
    loaded_objects().iter().find_map(|name| {
        let library = Library::through(name, symbol).filter(|library| library.handle != own.handle)?;
        Some(library.symbol(symbol))
    })
}

impl Library {
    /// The GMP that the program would have called first, and whether it and every other copy are of tested versions.
    pub fn find() -> Option<(Library, bool)> {
        let (likely, unlikely): (Vec<_>, Vec<_>) =
            loaded_objects().into_iter().partition(|name| name.to_string_lossy().contains("libgmp"));
        let mut copies = Vec::from_iter(Library::behind(RTLD_NEXT, VERSION));
        copies.extend(likely.iter().filter_map(|name| Library::through(name, VERSION)));
        if copies.is_empty() {
            // A module may have GMP linked into it, and still export its functions.
            copies.extend(unlikely.iter().find_map(|name| Library::through(name, VERSION)));
        }
        let are_tested = copies.iter().all(Library::is_tested);
        Some((copies.into_iter().next()?, are_tested))
    }

    /// The object that defines `symbol`, among the loaded object of that name and those that it depends on.
    fn through(name: &CStr, symbol: &CStr) -> Option<Library> {
        // SAFETY: with RTLD_NOLOAD this only counts a reference to an object that is loaded, and that is given back.
        unsafe {
            let handle = dlopen(name.as_ptr(), RTLD_LAZY | RTLD_NOLOAD).as_mut()?;
            let library = Library::behind(handle, symbol);
            dlclose(handle);
            library
        }
    }

    /// The object that defines `symbol`, as `dlsym` finds that from `scope`.
    fn behind(scope: *mut c_void, symbol: &CStr) -> Option<Library> {
        // SAFETY: `scope` is a handle.
        Library::containing(unsafe { dlsym(scope, symbol.as_ptr()) })
    }

    fn containing(address: *const c_void) -> Option<Library> {
        // SAFETY: `dladdr` takes any address, and fills in `object` whenever it succeeds.
        unsafe {
            let mut object = zeroed();
            if address.is_null() || libc::dladdr(address, &mut object) == 0 {
                return None;
            }
            let handle = dlopen(object.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
            (!handle.is_null()).then_some(Library { handle })
        }
    }

    /// Its own definition of a symbol, or null.
    pub fn symbol(&self, name: &CStr) -> *mut c_void {
        // SAFETY: the handle is open.
        unsafe { dlsym(self.handle, name.as_ptr()) }
    }

    /// Whether it is of a tested version, and uses all 64 bits of its limbs.
    fn is_tested(&self) -> bool {
        type Row = unsafe extern "C" fn(*mut Limb, *const Limb, c_long, Limb) -> Limb;
        let [version, bits, row] =
            [c"__gmp_version", c"__gmp_bits_per_limb", c"__gmpn_mul_1"].map(|name| self.symbol(name));
        if [version, bits, row].iter().any(|symbol| symbol.is_null()) {
            return false;
        }
        // SAFETY: these are the types in gmp.h. The row runs only if its limbs are ours.
        unsafe {
            TESTED.contains(&CStr::from_ptr(*version.cast::<*const c_char>()))
                && *bits.cast::<c_int>() == 64
                // A build with "nails" leaves the top bits of each limb unused, and would carry sooner.
                && transmute::<*mut c_void, Row>(row)(&mut 0, &(1 << 32), 1, 1 << 32) == 1
        }
    }

    /// Makes memory come from the functions that the program gives this GMP. Returns whether it has every helper, which a
    /// module with only parts of a static GMP may not.
    pub fn lend_functions(&self) -> bool {
        // SAFETY: the first symbol is null, or `mp_get_memory_functions` of a library that stays loaded.
        unsafe {
            memory::use_functions_from(
                self.symbol(c"__gmp_get_memory_functions"),
                self.symbol(c"__gmp_default_allocate"),
            );
        }
        HELPERS.iter().zip(HELPER_SYMBOLS).all(|(helper, name)| {
            helper.store(self.symbol(name), Relaxed);
            !helper.load(Relaxed).is_null()
        })
    }
}
