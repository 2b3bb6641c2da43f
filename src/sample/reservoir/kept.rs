//! A reservoir's items in stream order, with removal by rank.
//!
//! New items always come last, so this is a log with holes, compacted when it is full.

use core::hint::select_unpredictable;

use crate::detail::{NO_MEMORY, Outcome};
use crate::memory::Buffer;

/// Entries for each word of `holes`.
const BLOCK: usize = 64;

pub(super) struct Kept {
    /// A position and a slot each.
    log: Buffer<[u64; 2]>,
    len: usize,
    /// A bit for each entry that was removed.
    holes: Buffer<u64>,
    /// A Fenwick tree, from index 1, of the holes in each block. Its size is a power of two.
    hole_counts: Buffer<usize>,
}

impl Kept {
    pub const fn new() -> Self {
        Self { log: Buffer::empty(), len: 0, holes: Buffer::empty(), hole_counts: Buffer::empty() }
    }

    /// Makes room for `items` and as many holes, before any removal. Keeps all on failure.
    pub fn reserve(&mut self, items: usize) -> Outcome {
        let entries = items.checked_mul(2).ok_or(NO_MEMORY)?;
        if entries > self.log.len() {
            let blocks = entries.div_ceil(BLOCK).next_power_of_two();
            self.holes.grow(blocks)?;
            self.hole_counts.grow(blocks)?;
            self.log.grow(blocks.checked_mul(BLOCK).ok_or(NO_MEMORY)?)?;
        }
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, position: u64, slot: u64) {
        if self.len == self.log.len() {
            self.compact();
        }
        self.log[self.len] = [position, slot];
        self.len += 1;
    }

    /// Gives the slot of the item that has `rank` items before it to the one at `position`.
    /// Returns the evicted position and the slot.
    #[inline(never)]
    pub fn replace(&mut self, rank: usize, position: u64) -> (u64, u64) {
        let [evicted, slot] = self.remove(rank);
        self.push(position, slot);
        (evicted, slot)
    }

    fn remove(&mut self, mut rank: usize) -> [u64; 2] {
        let mut block = 0;
        let mut span = self.log.len() / BLOCK / 2;
        while span > 0 {
            let holes = &mut self.hole_counts[block + span];
            let items = span * BLOCK - *holes;
            let within = rank < items;
            *holes += usize::from(within);
            rank -= select_unpredictable(within, 0, items);
            block += select_unpredictable(within, 0, span);
            span /= 2;
        }
        let bit = nth_set_bit(!self.holes[block], rank as u64);
        self.holes[block] |= 1 << bit;
        self.log[block * BLOCK + bit]
    }

    fn is_hole(&self, index: usize) -> bool {
        self.holes[index / BLOCK] >> (index % BLOCK) & 1 == 1
    }

    #[cold]
    fn compact(&mut self) {
        let mut items = 0;
        for index in 0..self.len {
            self.log[items] = self.log[index];
            items += usize::from(!self.is_hole(index));
        }
        self.len = items;
        self.holes.fill(0);
        self.hole_counts.fill(0);
    }

    pub fn iter(&self) -> impl Iterator<Item = [u64; 2]> + '_ {
        (0..self.len).filter(|&index| !self.is_hole(index)).map(|index| self.log[index])
    }
}

/// The index of the set bit of `word` that has `rank` set bits below it.
#[inline]
fn nth_set_bit(word: u64, rank: u64) -> usize {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    const HIGH_BITS: u64 = EACH_BYTE << 7;
    // Given running totals in the bytes of a word: how many of them are at most `limit`.
    let at_most = |totals: u64, limit: u64| {
        let flags = (((limit * EACH_BYTE) | HIGH_BITS) - totals) & HIGH_BITS;
        (flags >> 7).wrapping_mul(EACH_BYTE) >> 56
    };
    let pairs = word - (word >> 1 & (0x55 * EACH_BYTE));
    let nibbles = (pairs & (0x33 * EACH_BYTE)) + (pairs >> 2 & (0x33 * EACH_BYTE));
    let totals = ((nibbles + (nibbles >> 4)) & (0x0f * EACH_BYTE)).wrapping_mul(EACH_BYTE);
    let skipped = 8 * at_most(totals, rank);
    let rank_in_byte = rank - (totals << 8 >> skipped & 0xff);
    // The same again, with a byte for each bit of the byte found.
    let spread = ((word >> skipped & 0xff) * EACH_BYTE) & 0x8040_2010_0804_0201;
    let bits = (spread + 0x7f * EACH_BYTE) >> 7 & EACH_BYTE;
    (skipped + at_most(bits.wrapping_mul(EACH_BYTE), rank_in_byte)) as usize
}
