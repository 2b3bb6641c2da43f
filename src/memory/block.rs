//! Raw zeroed memory: from the allocator when small, on huge pages when large.

use alloc::alloc::{self as heap, Layout};
use core::ptr::{self, NonNull};

pub(super) const ALIGN: usize = 64;

pub(super) struct Block {
    start: *mut u8,
    bytes: usize,
}

// SAFETY: a block owns its memory, like a `Box<[u8]>`.
unsafe impl Send for Block {}
// SAFETY: as above; a shared block is only read.
unsafe impl Sync for Block {}

impl Block {
    pub const EMPTY: Self = Self { start: ptr::without_provenance_mut(ALIGN), bytes: 0 };

    pub fn zeroed(bytes: usize) -> Option<Self> {
        if bytes == 0 {
            return Some(Self::EMPTY);
        }
        let layout = Layout::from_size_align(bytes, ALIGN).ok()?;
        let start = match bytes {
            #[cfg(all(feature = "std", target_os = "linux"))]
            huge::WORTHWHILE.. => huge::map(bytes),
            // SAFETY: the layout has a non-zero size.
            _ => NonNull::new(unsafe { heap::alloc_zeroed(layout) }),
        };
        start.map(|start| Self { start: start.as_ptr(), bytes })
    }

    #[inline(always)]
    pub fn start(&self) -> *mut u8 {
        self.start
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: the block owns `bytes` initialised bytes, and each branch returns them to
        // where `zeroed` got them, with the same size and alignment.
        unsafe {
            super::wipe(core::slice::from_raw_parts_mut(self.start, self.bytes));
            match self.bytes {
                0 => {}
                #[cfg(all(feature = "std", target_os = "linux"))]
                huge::WORTHWHILE.. => huge::unmap(self.start, self.bytes),
                _ => {
                    heap::dealloc(self.start, Layout::from_size_align_unchecked(self.bytes, ALIGN))
                }
            }
        }
    }
}

/// Random access to a large set misses the TLB on ordinary pages.
#[cfg(all(feature = "std", target_os = "linux"))]
mod huge {
    use core::ptr::NonNull;

    const HUGE_PAGE: usize = 2 << 20;
    /// A multiple of every ordinary page size.
    const GRAIN: usize = 64 << 10;
    pub const WORTHWHILE: usize = HUGE_PAGE;

    pub fn map(bytes: usize) -> Option<NonNull<u8>> {
        let len = bytes.next_multiple_of(GRAIN);
        let (access, flags) =
            (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        // SAFETY: without MAP_FIXED the mapping overlaps nothing. Only its own ends are cut off,
        // to align it, and the advice changes no contents.
        unsafe {
            let raw = libc::mmap(core::ptr::null_mut(), len + HUGE_PAGE, access, flags, -1, 0);
            let mapping = NonNull::new(raw.cast::<u8>()).filter(|_| raw != libc::MAP_FAILED)?;
            let lead = mapping.addr().get().wrapping_neg() % HUGE_PAGE;
            let start = mapping.add(lead);
            if lead > 0 {
                libc::munmap(mapping.as_ptr().cast(), lead);
            }
            libc::munmap(start.add(len).as_ptr().cast(), HUGE_PAGE - lead);
            libc::madvise(start.as_ptr().cast(), len, libc::MADV_HUGEPAGE);
            Some(start)
        }
    }

    /// # Safety
    /// `start` came from `map(bytes)` and is not used again.
    pub unsafe fn unmap(start: *mut u8, bytes: usize) {
        // SAFETY: by the contract above.
        unsafe { libc::munmap(start.cast(), bytes.next_multiple_of(GRAIN)) };
    }
}
