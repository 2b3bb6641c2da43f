//! What surrounds every entry point: no panic leaves, and no handle is entered twice.

use std::cell::{Cell, UnsafeCell};
use std::panic::{AssertUnwindSafe, catch_unwind};

use entropool::boundary::try_box;

use crate::pointers::{place, shared};
use crate::status::{EP_ERR_BUSY, EP_ERR_INTERNAL, EP_OK, Failure, Outcome, ep_status};

#[inline(always)]
pub(crate) fn guard(call: impl FnOnce() -> Outcome) -> ep_status {
    caught(call).map_or_else(|failure| failure.status, |()| EP_OK)
}

#[inline(always)]
pub(crate) fn caught(call: impl FnOnce() -> Outcome) -> Outcome {
    catch_unwind(AssertUnwindSafe(call)).unwrap_or(Err(Failure::of(EP_ERR_INTERNAL)))
}

/// A value that C code holds, and might call again from inside a callback.
pub(crate) struct Handle<T> {
    /// What a call gets now.
    status: Cell<ep_status>,
    value: UnsafeCell<T>,
}

/// Dropped only by a panic, after which the value may be half updated.
struct Poison<'a>(&'a Cell<ep_status>);

impl Drop for Poison<'_> {
    fn drop(&mut self) {
        self.0.set(EP_ERR_INTERNAL);
    }
}

impl<T> Handle<T> {
    pub fn new(value: T) -> Self {
        Self { status: Cell::new(EP_OK), value: UnsafeCell::new(value) }
    }

    pub fn is_busy(&self) -> bool {
        self.status.get() == EP_ERR_BUSY
    }

    #[inline(always)]
    pub fn enter(&self, call: impl FnOnce(&mut T) -> Outcome) -> Outcome {
        if self.status.get() != EP_OK {
            return Err(Failure::of(self.status.get()));
        }
        self.status.set(EP_ERR_BUSY);
        let poison = Poison(&self.status);
        // SAFETY: the status keeps this thread out, and the C contract all others.
        let outcome = call(unsafe { &mut *self.value.get() });
        std::mem::forget(poison);
        self.status.set(EP_OK);
        outcome
    }
}

/// The body of a constructor.
///
/// # Safety
/// `out` is null or writable.
pub(crate) unsafe fn create<T>(out: *mut *mut T, make: impl FnOnce() -> Outcome<T>) -> ep_status {
    #[cfg(feature = "standalone")]
    silence_panics();
    guard(|| {
        // SAFETY: by the contract above.
        let out = unsafe { place(out) }?.write(std::ptr::null_mut());
        *out = Box::into_raw(try_box(make()?)?);
        Ok(())
    })
}

/// The body of a destructor. A value that is in use further up the stack is left alone.
///
/// # Safety
/// `value` is null, or came from `create` and is not used again.
pub(crate) unsafe fn destroy<T>(value: *mut T, is_busy: impl FnOnce(&T) -> bool) {
    guard(|| {
        // SAFETY: by the contract above.
        unsafe {
            if !is_busy(shared(value)?) {
                drop(Box::from_raw(value));
            }
        }
        Ok(())
    });
}

#[cfg(feature = "standalone")]
fn silence_panics() {
    use std::sync::atomic::{AtomicBool, Ordering};

    static DONE: AtomicBool = AtomicBool::new(false);
    if !DONE.swap(true, Ordering::Relaxed) {
        std::panic::set_hook(Box::new(|_| {}));
    }
}
