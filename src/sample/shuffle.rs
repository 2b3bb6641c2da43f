//! Fisher-Yates.

use super::Pool;
use crate::entropy::least_ordered_bits;
use crate::error::{Result, output_len};
use crate::pool::FALLING;

/// Drawing a batch first lets the cache misses of its swaps overlap.
const BATCH: usize = 64;

impl Pool {
    /// Puts `items` in a uniform random order, in place, for log2 n! bits and O(n) time.
    ///
    /// After a failure every item is still present.
    pub fn shuffle<T>(&mut self, items: &mut [T]) -> Result<()> {
        self.shuffle_with(items.len(), &mut |first, draws| {
            // Each swap is with an item at or after its own, so the slice can shrink as it goes.
            let mut rest = &mut items[first..];
            for &draw in draws {
                rest.swap(0, draw as usize);
                rest = &mut rest[1..];
            }
        })
    }

    pub(crate) fn shuffle_with(&mut self, len: usize, swaps: &mut Swaps<'_>) -> Result<()> {
        output_len(len as u64)?;
        // The last item has only itself to swap with.
        let draws = len.saturating_sub(1);
        self.all_or_nothing(|_| Ok(()), |pool| pool.draw_swaps(len as u64, draws, swaps))
    }

    /// Hands over `Draw(n - i)` for each `i` below `m`.
    pub(super) fn draw_swaps(&mut self, n: u64, m: usize, swaps: &mut Swaps<'_>) -> Result<()> {
        self.state.forecast(|| least_ordered_bits(n, m as u64));
        let mut batch = [0; BATCH];
        let mut first = 0;
        while first < m {
            let draws = &mut batch[..BATCH.min(m - first)];
            self.fill::<FALLING>(n - first as u64, draws)?;
            swaps(first, draws);
            first += BATCH;
        }
        Ok(())
    }
}

/// Takes the first `i` of a batch, and its draws.
pub(crate) type Swaps<'a> = dyn FnMut(usize, &[u64]) + 'a;

/// Calls `swap(i, i + draw)` for each draw of a batch.
#[inline(always)]
pub(crate) fn each_swap(mut swap: impl FnMut(usize, u64)) -> impl FnMut(usize, &[u64]) {
    move |first, draws| (first..).zip(draws).for_each(|(i, draw)| swap(i, i as u64 + draw))
}
