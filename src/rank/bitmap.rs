//! Dense sets: a bit for each value, under prefix counters.

use std::hint::select_unpredictable;

use super::RankSet;
use super::counters::Counters;
use crate::cpu::{Ceiling, Kernels, prefetch};
use crate::pool::Width;

pub(super) struct BitmapSet<'a> {
    /// Each word is one leaf of the counters.
    pub words: &'a mut [u64],
    pub counters: Counters<'a>,
}

impl RankSet for BitmapSet<'_> {
    const CEILING: Ceiling = Ceiling::Avx2;
    const WIDTHS: [Width; 2] = [Width::Small, Width::Medium];
    const IN_STRETCHES: bool = true;

    #[inline(always)]
    fn add_quickly<K: Kernels>(&mut self, _: K, drawn: u64, top: u64) -> Option<u64> {
        let asked = (drawn / 64) as usize;
        // SAFETY: `drawn` and `top` are below n, and there is a word and a leaf for every 64.
        unsafe {
            let word = *self.words.get_unchecked(asked);
            let added = select_unpredictable(word >> (drawn % 64) & 1 == 1, top, drawn);
            let below = (word & !(u64::MAX << (drawn % 64))).count_ones();
            let grown = (added / 64) as usize;
            *self.words.get_unchecked_mut(grown) |= 1 << (added % 64);
            Some(self.counters.count_and_add(asked, grown, below.into()))
        }
    }

    #[inline(always)]
    fn prefetch(&self, drawn: u64) {
        let leaf = (drawn / 64) as usize;
        prefetch(self.words.as_ptr().wrapping_add(leaf));
        self.counters.prefetch(leaf);
    }
}
