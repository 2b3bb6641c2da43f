//! The settings of the calling thread that Rust code cannot run under.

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
