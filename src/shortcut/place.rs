//! Reading the buffer many bytes at a time.

use crate::source::{Digits, MARGIN};

/// A place among the buffered digits or just after them, valid until the next fetch.
#[derive(Clone, Copy)]
pub(super) struct Place(*const u8);

impl Place {
    /// Where the next digit is, and where the digits end.
    #[inline(always)]
    pub fn span(digits: &Digits) -> (Self, Self) {
        debug_assert!(MARGIN <= digits.next && digits.next <= digits.end);
        debug_assert!(digits.end <= digits.buffer.len());
        let at = |index: usize| Self(digits.buffer.as_ptr().wrapping_add(index));
        (at(digits.next), at(digits.end))
    }

    /// Counts the digits before this place as taken.
    #[inline(always)]
    pub fn store(self, digits: &mut Digits) {
        digits.next = self.0.addr() - digits.buffer.as_ptr().addr();
    }

    /// The place `bits / 8` digits on, unless that is past `end`.
    #[inline(always)]
    pub fn after(self, bits: u32, end: Self) -> Option<Self> {
        let next = self.0.wrapping_add(bits as usize / 8);
        (next <= end.0).then_some(Self(next))
    }

    /// The bytes that end `skipped` before this place, as a big-endian number of under 64 `bits`.
    #[inline(always)]
    pub fn behind(self, skipped: usize, bits: u32) -> u64 {
        assert!(skipped + 8 <= MARGIN);
        // SAFETY: the margin makes that many bytes readable before any place.
        let bytes = unsafe { self.0.sub(skipped + 8).cast::<[u8; 8]>().read() };
        u64::from_be_bytes(bytes) & !u64::MAX.wrapping_shl(bits)
    }
}
