//! Reading the buffer many bytes at a time.

/// Readable bytes before the first digit of a buffer.
pub(super) const MARGIN: usize = 16;

/// A place among the buffered digits or just after them, valid until the next fetch.
#[derive(Clone, Copy)]
pub(crate) struct Place(pub(super) *const u8);

impl Place {
    /// The place `bits / 8` digits on, unless that is past `end`.
    #[inline(always)]
    pub fn after(self, bits: u32, end: Self) -> Option<Self> {
        let next = self.0.wrapping_add(bits as usize / 8);
        (next <= end.0).then_some(Self(next))
    }

    /// The bytes before this place, as a big-endian number of fewer than 64 `bits`.
    #[inline(always)]
    pub fn behind(self, bits: u32) -> u64 {
        self.behind_by::<0>(bits)
    }

    /// The same, for the place `BYTES` earlier.
    #[inline(always)]
    pub fn behind_by<const BYTES: usize>(self, bits: u32) -> u64 {
        const { assert!(BYTES + 8 <= MARGIN) };
        // SAFETY: the margin makes that many bytes readable before any place.
        let bytes = unsafe { self.0.sub(BYTES + 8).cast::<[u8; 8]>().read() };
        u64::from_be_bytes(bytes) & !u64::MAX.wrapping_shl(bits)
    }
}
