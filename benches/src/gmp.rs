//! Calling GMP, from a shared library that is loaded at run time.

use libloading::Library;
use limbwise::Limb;
use std::ffi::c_int;

/// The function with that name.
///
/// # Safety
/// `F` is its type.
pub unsafe fn function<F: Copy>(library: &'static Library, name: &str) -> F {
    // SAFETY: the caller's promise. The library stays loaded.
    *unsafe { library.get::<F>(name.as_bytes()) }.expect(name)
}

/// `mpz_t`, as gmp.h declares it. Nothing frees its limbs.
#[repr(C)]
pub struct Mpz {
    allocated: c_int,
    /// The limbs in use, negated for a negative number.
    pub size: c_int,
    limbs: *mut Limb,
}

impl Mpz {
    /// A number that GMP only reads, for as long as `limbs` lives.
    #[inline]
    pub fn view(limbs: &[Limb]) -> Mpz {
        Mpz {
            allocated: 0,
            size: limbwise::significant_len(limbs) as c_int,
            limbs: limbs.as_ptr().cast_mut(),
        }
    }

    /// The same for a copy of `limbs`, which lives as long as the program.
    pub fn leak(limbs: &[Limb]) -> Mpz {
        Mpz::view(limbs.to_vec().leak())
    }

    /// A zero that GMP may write into `room`, for as long as that lives, if it needs no more.
    #[inline]
    pub fn within(room: &mut [Limb]) -> Mpz {
        Mpz { allocated: room.len() as c_int, size: 0, limbs: room.as_mut_ptr() }
    }

    /// A zero that `library` may grow.
    pub fn new(library: &'static Library) -> Mpz {
        let mut zero = Mpz::view(&[]);
        // SAFETY: that is the type in gmp.h, and the function only writes its argument.
        unsafe { function::<unsafe extern "C" fn(&mut Mpz)>(library, "__gmpz_init")(&mut zero) };
        zero
    }

    /// The limbs of its magnitude.
    ///
    /// # Safety
    /// The memory that it was made from is still there.
    pub unsafe fn magnitude(&self) -> &[Limb] {
        // SAFETY: GMP keeps that many limbs there, and a valid pointer even for none.
        unsafe { std::slice::from_raw_parts(self.limbs, self.size.unsigned_abs() as usize) }
    }
}
