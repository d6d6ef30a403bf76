//! How a call finds its backend, its kernel, and its message if it is wrong.

/// Calls a kernel in assembly if the backend has any, and its portable twin otherwise. The name is looked up in the
/// modules `assembly` and `portable` that are in scope.
macro_rules! dispatch {
    ($backend:expr, $kernel:ident($($argument:expr),*)) => {
        match $backend.native() {
            #[cfg(assembly)]
            Some(cpu) => assembly::$kernel(cpu, $($argument),*),
            _ => {
                #[cfg(assembly)]
                crate::rarely();
                portable::$kernel($($argument),*)
            }
        }
    };
}

/// Panics, in release builds too, with a message that names the function, its rule and the values.
#[cfg_attr(feature = "__internal", macro_export, doc(hidden))]
macro_rules! require {
    ($condition:expr, $rule:expr $(, $name:literal = $value:expr)* $(,)?) => {
        if !$condition {
            $crate::broken_rule(concat!($rule $(, "\0", $name)*), &[$($value as u64),*])
        }
    };
}

/// The body of a free function whose shortest calls take a few cycles: `$on(backend).$method(..)` on the active backend.
///
/// One test shows that the backend is known and runs assembly, so the inlined code keeps only the calls to that. The first
/// call and `portable` go to a copy that is not inlined.
#[cfg_attr(feature = "__internal", macro_export, doc(hidden))]
macro_rules! on_active {
    ($on:path, $method:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?) => {{
        #[cold]
        #[inline]
        #[track_caller]
        fn unusual($($argument: $type),*) $(-> $result)? {
            $on($crate::Backend::active()).$method($($argument),*)
        }
        match $crate::usual_backend() {
            Some(backend) => $on(backend).$method($($argument),*),
            None => unusual($($argument),*),
        }
    }};
}

/// Declares each public function twice: as a method of [`Kernels`](crate::Kernels), and on the active backend.
///
/// A line `if condition => result;` is a shortcut of the free function. It comes before the backend is asked for, so where
/// the lengths are constants nothing else is left.
macro_rules! kernels {
    ($(
        $(#[$attribute:meta])*
        fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? {
            $(if $is_short:expr => $short:expr;)?
            |$backend:ident| $body:expr
        }
    )+) => {$(
        $(#[$attribute])*
        #[cfg_attr(optimised, inline(always))]
        #[track_caller]
        pub fn $name($($argument: $type),*) $(-> $result)? {
            $(if $is_short {
                return $short;
            })?
            on_active!(crate::Kernels::new, $name($($argument: $type),*) $(-> $result)?)
        }

        impl crate::Kernels {
            #[doc = concat!("[`", stringify!($name), "()`] on this backend.")]
            #[cfg_attr(optimised, inline(always))]
            #[track_caller]
            pub fn $name(self, $($argument: $type),*) $(-> $result)? {
                let $backend = self.backend();
                $body
            }
        }
    )+};
}
