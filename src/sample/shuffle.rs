//! Fisher-Yates.

use super::fewest::{Shape, as_swaps};
use super::uniform::Falling;
use super::{Draws, Pool};
use crate::detail::Outcome;
use crate::entropy::least_ordered_bits;
use crate::limits::output_len;
use crate::{Result, Supply};

/// Drawing a batch first lets the cache misses of its swaps overlap.
const BATCH: usize = 64;

/// Takes the first `i` of a batch and its draws, and swaps each `i` with `i + draw`.
type Swaps<'a> = dyn FnMut(usize, &[u64]) + 'a;

impl<S: Supply> Pool<S> {
    /// Puts `items` in a uniform random order, in place, for log2 n! bits and O(n) time.
    ///
    /// After a failure every item is still present.
    ///
    /// ```
    /// let mut deck: Vec<u8> = (0..52).collect();
    /// entropool::Pool::os()?.shuffle(&mut deck)?;
    /// assert!(!deck.is_sorted());
    /// # Ok::<(), entropool::Error>(())
    /// ```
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

    #[doc(hidden)]
    pub fn shuffle_with(&mut self, len: usize, swaps: &mut Swaps<'_>) -> Result<()> {
        self.call(|pool| {
            output_len(len as u64)?;
            let shape = Shape::Ordered { n: len as u64, m: len as u64 };
            if pool.is_one_draw(shape) {
                return pool.list_in_one_draw(shape, &mut |list| {
                    as_swaps(list);
                    swaps(0, list);
                });
            }
            // The last item has only itself to swap with.
            let draws = len.saturating_sub(1);
            pool.all_or_nothing(|_| Ok(()), |pool| pool.draw_swaps(len as u64, draws, swaps))
        })
    }

    /// Hands over `Draw(n - i)` for each `i` below `m`.
    pub(super) fn draw_swaps(&mut self, n: u64, m: usize, swaps: &mut Swaps<'_>) -> Outcome {
        self.state.forecast(|| least_ordered_bits(n, m as u64));
        let (mut batch, mut first) = ([0; BATCH], 0);
        while first < m {
            let (range, draws, mut done) =
                (n - first as u64, &mut batch[..BATCH.min(m - first)], 0);
            if self.fill_draws(range) == Draws::Batched {
                let count = (range - 1).min((m - first) as u64) as usize;
                self.fill_in_batches::<Falling>(
                    range,
                    count,
                    &mut draws[..count.min(BATCH)],
                    &mut done,
                )?;
            } else {
                self.fill::<Falling>(range, draws, &mut done)?;
            }
            swaps(first, &draws[..done]);
            first += done;
        }
        Ok(())
    }
}
