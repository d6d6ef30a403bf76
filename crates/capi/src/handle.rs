//! Objects that C holds by a pointer.

use crate::call::Call;

impl Call {
    /// A handle for what `make` gives, or null.
    pub fn new_handle<T>(self, make: impl FnOnce() -> Option<T>) -> *mut T {
        self.allocates();
        make().map_or(std::ptr::null_mut(), |object| Box::into_raw(Box::new(object)))
    }

    /// The object behind a handle. Aborts on a null or misaligned pointer.
    ///
    /// # Safety
    /// Any other pointer is a handle of this type that has not been freed.
    #[inline(always)]
    pub unsafe fn handle<'a, T>(self, name: &'static str, handle: *const T) -> &'a T {
        self.region(name, handle, 1);
        // SAFETY: the caller vouches for a pointer that has passed that check.
        unsafe { &*handle }
    }

    /// Frees the object behind a handle, unless that is null.
    ///
    /// # Safety
    /// As for [`Call::handle`], and nothing uses it now or later.
    pub unsafe fn free_handle<T>(self, name: &'static str, handle: *mut T) {
        if !handle.is_null() {
            self.region(name, handle, 1);
            // SAFETY: the caller vouches that it came from `new_handle`.
            drop(unsafe { Box::from_raw(handle) });
        }
    }
}
