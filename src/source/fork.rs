//! Noticing that the process has forked.
//!
//! `pthread_atfork` would miss a raw `clone` and would tie the process to our code after
//! `dlclose`, so each pool checks for itself.

use core::sync::atomic::{AtomicUsize, Ordering};

/// Stands in for the epoch where there is none to watch.
static ZERO: AtomicUsize = AtomicUsize::new(0);

/// All is well while the watched word has the expected value, which costs one load to see.
pub(super) struct ForkWatch {
    watched: &'static AtomicUsize,
    expected: usize,
    /// Where the kernel cannot wipe, the word never matches and the process id decides.
    owner: Option<u32>,
}

impl ForkWatch {
    /// For sources that carry on as copies.
    pub const OFF: Self = Self { watched: &ZERO, expected: 0, owner: None };

    /// Adopts the running process.
    pub fn new() -> Self {
        #[cfg(all(feature = "std", target_os = "linux"))]
        if let Some((watched, expected)) = epoch::current() {
            return Self { watched, expected, owner: None };
        }
        process_id().map_or(Self::OFF, |id| Self { watched: &ZERO, expected: 1, owner: Some(id) })
    }

    /// Never a system call, so it may be a false alarm.
    #[inline(always)]
    pub fn may_have_forked(&self) -> bool {
        self.watched.load(Ordering::Relaxed) != self.expected
    }

    pub fn has_forked(&self) -> bool {
        self.may_have_forked() && self.owner.is_none_or(|owner| Some(owner) != process_id())
    }
}

/// `None` where there are no forks.
fn process_id() -> Option<u32> {
    #[cfg(all(feature = "std", unix))]
    return Some(std::process::id());
    #[cfg(not(all(feature = "std", unix)))]
    None
}

/// A number for this process, in a page that the kernel zeroes in every child.
///
/// The page is part of the library's zero-filled data. So all pools share it with no lock, count
/// or mapping of their own, and it goes away with the library.
#[cfg(all(feature = "std", target_os = "linux"))]
mod epoch {
    use core::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    const LARGEST_PAGE: usize = 64 << 10;
    const WORDS: usize = LARGEST_PAGE / size_of::<usize>();

    /// Holds a whole page wherever the loader puts it. Only one word is ever touched.
    static ROOM: [AtomicUsize; 2 * WORDS] = [const { AtomicUsize::new(0) }; 2 * WORDS];
    /// A child inherits this, so its epoch differs from every one that its pools remember.
    static LATEST: AtomicUsize = AtomicUsize::new(0);

    pub fn current() -> Option<(&'static AtomicUsize, usize)> {
        let skipped = ROOM.as_ptr().addr().wrapping_neg() % LARGEST_PAGE / size_of::<usize>();
        let page = &ROOM[skipped..][..WORDS];
        let start = page.as_ptr().cast_mut().cast();
        // SAFETY: the range is aligned, and holds nothing but the epoch.
        let advise = |advice: i32| unsafe { libc::madvise(start, LARGEST_PAGE, advice) } == 0;
        // Some emulators accept any advice and follow none.
        if advise(-1) || !advise(libc::MADV_WIPEONFORK) {
            return None;
        }
        let epoch = &page[0];
        if epoch.load(SeqCst) == 0 {
            // Another thread's number is as good.
            let _ = epoch.compare_exchange(0, LATEST.fetch_add(1, SeqCst) + 1, SeqCst, SeqCst);
        }
        Some((epoch, epoch.load(SeqCst)))
    }
}
