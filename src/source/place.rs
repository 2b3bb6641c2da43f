//! Reading the buffer many bytes at a time, with no length checks.

/// Readable bytes after the last digit of a buffer.
pub(super) const MARGIN: usize = 16;

/// A place among the buffered digits or just after them, valid until the next fetch.
///
/// What lies beyond the digits is stale, and must never decide a result.
#[derive(Clone, Copy)]
pub(crate) struct Place(pub(super) *const u8);

impl Place {
    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.addr()
    }

    /// # Safety
    /// At least `digits` digits are buffered from here on.
    #[inline(always)]
    pub unsafe fn after(self, digits: usize) -> Self {
        // SAFETY: by the contract above.
        Self(unsafe { self.0.add(digits) })
    }

    /// The next sixteen bytes, big-endian.
    #[inline(always)]
    pub fn far_ahead(self) -> u128 {
        // SAFETY: the margin makes that many bytes readable from any place.
        u128::from_be_bytes(unsafe { self.0.cast::<[u8; MARGIN]>().read() })
    }

    /// The next eight.
    #[inline(always)]
    pub fn ahead(self) -> u64 {
        (self.far_ahead() >> 64) as u64
    }
}
