//! Dense sets: a bit for each value, under prefix counters.

use std::hint::select_unpredictable;

use super::counters::Counters;
use super::word::ones_below;
use super::{RankSet, Refusal};
use crate::cpu::{Ceiling, Kernels, prefetch};
use crate::pool::Sizes;

pub(super) struct BitmapSet<'a> {
    /// Each word is one leaf of the counters.
    pub words: &'a mut [u64],
    pub counters: Counters<'a>,
}

impl RankSet for BitmapSet<'_> {
    const CEILING: Ceiling = Ceiling::Avx2;
    const IMMEDIATE: Option<Sizes> = Some(Sizes::Small);
    const LAGGED: Option<Sizes> = Some(Sizes::Any);

    #[inline(always)]
    fn add<K: Kernels>(&mut self, _: K, drawn: u64, top: u64) -> Result<u64, Refusal> {
        let asked = (drawn / 64) as usize;
        // SAFETY: `drawn` and `top` are below n, and there is a word and a leaf for every 64.
        unsafe {
            let word = *self.words.get_unchecked(asked);
            let added = select_unpredictable(word >> (drawn % 64) & 1 == 1, top, drawn);
            let grown = (added / 64) as usize;
            *self.words.get_unchecked_mut(grown) |= 1 << (added % 64);
            Ok(self.counters.count_and_add(asked, grown) + ones_below(word, drawn))
        }
    }

    #[inline(always)]
    fn prefetch(&self, drawn: u64) {
        let leaf = (drawn / 64) as usize;
        prefetch(self.words.as_ptr().wrapping_add(leaf));
        self.counters.prefetch(leaf);
    }
}
