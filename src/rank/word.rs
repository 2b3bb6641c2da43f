//! n <= 64: a bit for each value, in one word.

use std::hint::select_unpredictable;

use super::RankSet;
use crate::cpu::{Ceiling, Kernels};
use crate::pool::Width;

pub(crate) struct WordSet<'a>(pub &'a mut u64);

impl WordSet<'_> {
    /// Fills `out` with `base` plus the indices of the lowest set bits of `word`.
    #[inline(always)]
    pub fn write(mut word: u64, base: u64, out: &mut [u64]) {
        for place in out {
            *place = base + u64::from(word.trailing_zeros());
            word &= word.wrapping_sub(1);
        }
    }
}

impl RankSet for WordSet<'_> {
    const CEILING: Ceiling = Ceiling::Avx2;
    const WIDTHS: [Width; 2] = [Width::Small, Width::Small];
    const IN_STRETCHES: bool = false;

    #[inline(always)]
    fn add_quickly<K: Kernels>(&mut self, _: K, drawn: u64, top: u64) -> Option<u64> {
        let (word, from_drawn) = (*self.0, *self.0 >> drawn);
        *self.0 = word | 1 << select_unpredictable(from_drawn & 1 == 1, top, drawn);
        Some(u64::from(word.count_ones()) - u64::from(from_drawn.count_ones()))
    }
}
