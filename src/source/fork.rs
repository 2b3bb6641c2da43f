//! Noticing that the process has forked.
//!
//! `pthread_atfork` would miss a raw `clone` and would tie the process to our code after
//! `dlclose`, so each pool checks for itself.

pub(super) enum ForkWatch {
    /// For deterministic sources, which carry on as copies.
    Off,
    /// Costs one load per check.
    #[cfg(target_os = "linux")]
    Page(page::WipedOnFork),
    /// Costs a system call per check.
    ProcessId(u32),
}

impl ForkWatch {
    pub fn new() -> Self {
        #[cfg(target_os = "linux")]
        if let Some(page) = page::WipedOnFork::new() {
            return Self::Page(page);
        }
        Self::ProcessId(std::process::id())
    }

    #[inline(always)]
    pub fn has_forked(&self) -> bool {
        match self {
            Self::Off => false,
            #[cfg(target_os = "linux")]
            Self::Page(page) => !page.is_marked(),
            Self::ProcessId(owner) => *owner != std::process::id(),
        }
    }

    /// The same without a system call, so it may be a false alarm.
    #[inline(always)]
    pub fn may_have_forked(&self) -> bool {
        matches!(self, Self::ProcessId(_)) || self.has_forked()
    }

    /// Adopts the running process.
    pub fn rearm(&mut self) {
        match self {
            Self::Off => {}
            #[cfg(target_os = "linux")]
            Self::Page(page) => page.mark(),
            Self::ProcessId(owner) => *owner = std::process::id(),
        }
    }
}

#[cfg(target_os = "linux")]
mod page {
    use crate::memory::map_anonymous;

    /// The kernel rounds this up to a page.
    const LEN: usize = 1;

    /// A byte that the kernel zeroes in every child.
    pub struct WipedOnFork(*mut u8);

    // SAFETY: the mapping has one owner and belongs to no thread.
    unsafe impl Send for WipedOnFork {}

    impl WipedOnFork {
        pub fn new() -> Option<Self> {
            let start = map_anonymous(LEN)?.as_ptr();
            let mut page = Self(start);
            // SAFETY: the advice concerns our own mapping.
            let advise = |advice: i32| unsafe { libc::madvise(start.cast(), LEN, advice) } == 0;
            // Some emulators accept any advice and follow none.
            if advise(-1) || !advise(libc::MADV_WIPEONFORK) {
                return None;
            }
            page.mark();
            Some(page)
        }

        pub fn mark(&mut self) {
            // SAFETY: the page stays mapped until `drop`.
            unsafe { self.0.write_volatile(1) }
        }

        #[inline(always)]
        pub fn is_marked(&self) -> bool {
            // SAFETY: the page stays mapped until `drop`; volatile, as the kernel changes it.
            unsafe { self.0.read_volatile() != 0 }
        }
    }

    impl Drop for WipedOnFork {
        fn drop(&mut self) {
            // SAFETY: this is the mapping that `new` made.
            unsafe { libc::munmap(self.0.cast(), LEN) };
        }
    }
}
