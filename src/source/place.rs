//! Reading the buffer eight bytes at a time, with no length checks.

/// Readable bytes before the first digit of a buffer and after the last.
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

    /// The next eight bytes, big-endian.
    #[inline(always)]
    pub fn ahead(self) -> u64 {
        self.ending_after(8)
    }

    /// The eight bytes that end `bytes` from here, big-endian. A refill is shorter than `MARGIN`.
    #[inline(always)]
    pub fn ending_after(self, bytes: usize) -> u64 {
        // SAFETY: the margins make all from 8 bytes before a place to MARGIN after it readable.
        u64::from_be_bytes(unsafe { self.0.sub(8).add(bytes % MARGIN).cast::<[u8; 8]>().read() })
    }
}
