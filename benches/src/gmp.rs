//! Calling GMP, from a shared library that is loaded at run time.

use crate::pool::{Contestant, Pool};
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

/// `mpz_t`, as gmp.h declares it. Dropping it frees nothing.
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

/// A contestant that makes `call` with three outputs, of which the first two hold whatever results the pool has.
pub fn contestant(
    name: &str,
    pool: &Pool,
    library: &'static Library,
    call: impl Fn(&mut [Mpz; 3], &[Mpz; 3]) + 'static,
) -> Contestant {
    let cases = pool.inputs.iter().map(|inputs| inputs.map(Mpz::view)).collect();
    let (results, allocates) = (pool.lengths(&pool.inputs[0]).map(|len| len > 0), pool.allocates);
    let outputs = Box::into_raw(Box::new([(); 3].map(|()| Mpz::new(library))));
    // SAFETY: those are the types in gmp.h. The outputs are never freed, and the two closures never run together.
    unsafe {
        let [init, clear] = ["__gmpz_init", "__gmpz_clear"]
            .map(|name| function::<unsafe extern "C" fn(&mut Mpz)>(library, name));
        let renewed = if allocates { results.iter().filter(|&&is_result| is_result).count() } else { 0 };
        let call = move |inputs: &mut [Mpz; 3]| {
            let outputs = &mut *outputs;
            for output in &mut outputs[..renewed] {
                clear(output);
                init(output);
            }
            call(outputs, inputs);
        };
        let result = move |i: usize| if results[i] { (*outputs)[i].magnitude().to_vec() } else { vec![] };
        Contestant::new(name, cases, call, move |_, ()| [0, 1].map(result))
    }
}
