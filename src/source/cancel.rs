//! Holding off `pthread_cancel`, whose unwinding would abort the process at the C boundary.

use core::ffi::c_int;

const DISABLE: c_int = if cfg!(target_vendor = "apple") { 0 } else { 1 };

unsafe extern "C" {
    fn pthread_setcancelstate(state: c_int, earlier: *mut c_int) -> c_int;
}

/// While this lives, nothing that the thread calls is a cancellation point.
pub(super) struct Uncancellable(c_int);

impl Uncancellable {
    pub fn begin() -> Self {
        let mut earlier = DISABLE;
        // SAFETY: the pointer is valid, and the call concerns this thread alone.
        unsafe { pthread_setcancelstate(DISABLE, &raw mut earlier) };
        Self(earlier)
    }
}

impl Drop for Uncancellable {
    fn drop(&mut self) {
        // SAFETY: as above. A deferred cancellation does not act here, but at the host's next point.
        unsafe { pthread_setcancelstate(self.0, &raw mut self.0) };
    }
}
