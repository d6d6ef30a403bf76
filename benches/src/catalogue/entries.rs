//! The macros that enter a function as a contestant.

pub use crate::{gmp::Mpz, pool::Text};
pub use limbwise::Limb;
pub use std::ffi::{c_int, c_long as N};

pub type In = *const Limb;
pub type Out = *mut Limb;

/// The free functions, under the names of the methods of `Context`.
pub mod free {
    pub use limbwise::{
        text::{format, parse},
        *,
    };
}

/// A contestant on slices: the two outputs, and the three inputs. The body gives the `Extent` of the results.
macro_rules! slices {
    ($pool:expr, $name:expr, |$outputs:pat_param, $inputs:pat_param| $body:expr) => {
        Some($pool.on_slices($name, move |call| {
            let [x, y] = call.outputs;
            // SAFETY: the outputs are apart, and nothing else refers to them during a call.
            let ($outputs, $inputs) = (unsafe { [&mut *x, &mut *y] }, call.inputs);
            $body
        }))
    };
}

/// Our entry, for a function that is also a method of `Context`. What follows `=>` takes its value.
macro_rules! ours {
    (|$outputs:pat_param, $inputs:pat_param| $function:ident $arguments:tt) => {
        ours!(|$outputs, $inputs| $function $arguments => |_| ())
    };
    (|$outputs:pat_param, $inputs:pat_param| $function:ident $arguments:tt => |$value:pat_param| $then:expr) => {
        |pool, env| match env {
            None => slices!(pool, "limbwise", |$outputs, $inputs| {
                let $value = $crate::catalogue::entries::free::$function $arguments;
                $then
            }),
            Some(env) => {
                #[allow(unused_mut, reason = "the rows take `&self`")]
                let mut context = limbwise::Context::allocating(env.backend).with_thresholds(env.thresholds);
                slices!(pool, "limbwise", |$outputs, $inputs| {
                    let $value = context.$function $arguments;
                    $then
                })
            }
        }
    };
}

/// Our entry, for any other code, which has no form for an `Env`.
macro_rules! plain {
    (|$outputs:pat_param, $inputs:pat_param| $body:expr) => {
        |pool, env| env.is_none().then(|| slices!(pool, "limbwise", |$outputs, $inputs| $body))?
    };
}

/// A peer's function on limbs, for inputs that meet the condition before `=>`. The body gets pointers to the outputs and to
/// spare room, and pointers to two inputs, each with its length.
macro_rules! c {
    ($library:literal $symbol:literal as $f:ident $types:tt $(-> $result:ty)?,
     |$outputs:pat_param, [$a:ident $an:ident, $b:ident $bn:ident]| $takes:expr => $body:expr) => {
        $crate::catalogue::Peer::C($library, |pool, library| {
            #[allow(unused_variables)]
            pool.inputs.iter().map(|[a, b, _]| (a.len(), b.len())).all(|($an, $bn)| $takes).then(|| {
                let symbol = $symbol.replacen("gmpn", "__gmpn", 1);
                // SAFETY: that is the documented type.
                let $f: unsafe extern "C" fn $types $(-> $result)? = unsafe { $crate::gmp::function(library, &symbol) };
                pool.on_slices(&$symbol.replacen("gmpn", "mpn", 1), move |call| {
                    let ([x, y], [a, b, _]) = (call.outputs, call.inputs);
                    let $outputs: [Out; 3] = [x.cast(), y.cast(), call.spare];
                    let ($a, $an, $b, $bn) = (a.as_ptr(), a.len() as N, b.as_ptr(), b.len() as N);
                    // SAFETY: the inputs meet the function's condition, and it writes within the rooms that `Call` describes.
                    unsafe { $body }
                })
            })
        })
    };
}

/// An `mpz` function. The body gets three outputs, of which the first two may be results, and the inputs.
macro_rules! mpz {
    ($symbol:literal as $f:ident $types:tt $(-> $result:ty)?, |$outputs:pat_param, $inputs:pat_param| $body:expr) => {
        $crate::catalogue::Peer::Mpz(|pool, library| {
            // SAFETY: that is the documented type. The outputs are initialised, and the inputs are only read.
            unsafe {
                let $f: unsafe extern "C" fn $types $(-> $result)? = $crate::gmp::function(library, concat!("__g", $symbol));
                Some($crate::gmp::contestant($symbol, pool, library, move |$outputs, $inputs| _ = $body))
            }
        })
    };
}
