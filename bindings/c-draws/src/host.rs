//! Running Rust code on a thread of the host.

use std::cell::Cell;
use std::mem::MaybeUninit;
use std::thread::{self, Thread};

/// std gives a thread a handle when that starts another, and keeps only a pointer to its middle. The
/// main thread's is never freed, so Valgrind would report it. This keeps a pointer to its start.
pub(crate) fn keep_thread_reachable() {
    thread_local!(static HANDLE: Cell<MaybeUninit<Thread>> = const { Cell::new(MaybeUninit::uninit()) });
    let handle = thread::current();
    // SAFETY: the copy is never used or dropped.
    let copy = MaybeUninit::new(unsafe { std::ptr::read(&handle) });
    HANDLE.with(|kept| std::hint::black_box(kept).set(copy));
}

/// While this lives, nothing that the thread calls is a cancellation point, since the unwinding
/// would abort the process, and doubles are rounded to the nearest and raise no trap.
pub(crate) struct Sheltered {
    #[cfg(target_os = "linux")]
    earlier: (std::ffi::c_int, linux::Environment),
}

#[cfg(not(target_os = "linux"))]
impl Sheltered {
    pub fn begin() -> Self {
        Self {}
    }
}

#[cfg(target_os = "linux")]
mod linux {
    use std::ffi::c_int;

    use super::Sheltered;

    /// More room than any `fenv_t` takes.
    #[repr(C, align(16))]
    pub struct Environment([u8; 128]);

    const PTHREAD_CANCEL_DISABLE: c_int = 1;
    const FE_DFL_ENV: *const Environment = std::ptr::without_provenance(usize::MAX);

    unsafe extern "C" {
        fn pthread_setcancelstate(state: c_int, earlier: *mut c_int) -> c_int;
        fn fegetenv(environment: *mut Environment) -> c_int;
        fn fesetenv(environment: *const Environment) -> c_int;
    }

    impl Sheltered {
        pub fn begin() -> Self {
            let mut earlier = (PTHREAD_CANCEL_DISABLE, Environment([0; 128]));
            // SAFETY: the pointers are valid, and the calls concern this thread alone.
            unsafe {
                pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut earlier.0);
                fegetenv(&mut earlier.1);
                fesetenv(FE_DFL_ENV);
            }
            Self { earlier }
        }
    }

    impl Drop for Sheltered {
        fn drop(&mut self) {
            // SAFETY: as above.
            unsafe {
                fesetenv(&self.earlier.1);
                pthread_setcancelstate(self.earlier.0, &mut 0);
            }
        }
    }
}
