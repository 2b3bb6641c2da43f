//! Fisher-Yates.

use super::Pool;
use crate::entropy::least_ordered_bits;
use crate::error::{Result, output_len};

/// Drawing a batch first lets the cache misses of its swaps overlap.
const BATCH: usize = 64;

impl Pool {
    /// Puts `items` in a uniform random order, in place, for log2 n! bits and O(n) time.
    ///
    /// After a failure every item is still present.
    pub fn shuffle<T>(&mut self, items: &mut [T]) -> Result<()> {
        self.shuffle_with(items.len(), |a, b| items.swap(a, b))
    }

    #[inline]
    pub(crate) fn shuffle_with(
        &mut self,
        len: usize,
        mut swap: impl FnMut(usize, usize),
    ) -> Result<()> {
        output_len(len as u64)?;
        self.all_or_nothing(
            |_| Ok(()),
            |pool| pool.for_each_swap(len as u64, len, |a, b| swap(a, b as usize)),
        )
    }

    /// Calls `swap(i, i + Draw(n - i))` for each `i` below `m`.
    #[inline]
    pub(super) fn for_each_swap(
        &mut self,
        n: u64,
        m: usize,
        mut swap: impl FnMut(usize, u64),
    ) -> Result<()> {
        self.state.forecast(|| least_ordered_bits(n, m as u64));
        let mut batch = [0; BATCH];
        for first in (0..m).step_by(BATCH) {
            let draws = &mut batch[..BATCH.min(m - first)];
            self.fill::<1>(n - first as u64, draws)?;
            for (i, draw) in (first..).zip(draws) {
                swap(i, i as u64 + *draw);
            }
        }
        Ok(())
    }
}
