//! Fisher-Yates.

use super::fewest::{Shape, as_swaps};
use super::uniform::Falling;
use super::{Draws, Pool};
use crate::cpu::prefetch;
use crate::detail::Outcome;
use crate::entropy::least_ordered_bits;
use crate::limits::output_len;
use crate::{Result, Supply};

/// How many draws are made before their swaps.
const BATCH: usize = 64;
const CACHED_BYTES: u64 = 1 << 19;

/// Where the swaps will look for their items. It is only prefetched from, so any address is safe.
#[derive(Clone, Copy)]
pub struct Items {
    start: *const u8,
    size: usize,
    /// A position's slot is its product with `factor`, without the lowest `shift` bits.
    factor: u64,
    shift: u32,
}

impl Items {
    /// An array of items of `size` bytes.
    pub const fn new(start: *const u8, size: usize) -> Self {
        Self { start, size, factor: 1, shift: 0 }
    }

    pub(super) const fn of<T>(items: &[T]) -> Self {
        Self::new(items.as_ptr().cast(), size_of::<T>())
    }

    pub(super) const fn hashed(table: &[u64], factor: u64, shift: u32) -> Self {
        Self { factor, shift, ..Self::of(table) }
    }

    fn fit_in_cache(self, n: u64) -> bool {
        n.min(u64::MAX >> self.shift).saturating_mul(self.size as u64) <= CACHED_BYTES
    }

    /// A tight loop, since a CPU looks up many pages at once only if they are asked for close together.
    #[inline(always)]
    fn fetch(self, first: usize, draws: &[u64]) {
        for (i, draw) in (first as u64..).zip(draws) {
            let slot = (i + draw).wrapping_mul(self.factor) >> self.shift;
            prefetch(self.start.wrapping_add((slot as usize).wrapping_mul(self.size)));
        }
    }
}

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
        self.shuffle_with(items.len(), Items::of(items), &mut |first, draws| {
            // Each swap is with an item at or after its own, so the slice can shrink as it goes.
            let mut rest = &mut items[first..];
            for &draw in draws {
                rest.swap(0, draw as usize);
                rest = &mut rest[1..];
            }
        })
    }

    #[doc(hidden)]
    pub fn shuffle_with(&mut self, len: usize, items: Items, swaps: &mut Swaps<'_>) -> Result<()> {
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
            pool.all_or_nothing(|_| Ok(()), |pool| pool.draw_swaps(len as u64, draws, items, swaps))
        })
    }

    /// Hands over `Draw(n - i)` for each `i` below `m`.
    pub(super) fn draw_swaps(
        &mut self,
        n: u64,
        m: usize,
        items: Items,
        swaps: &mut Swaps<'_>,
    ) -> Outcome {
        self.state.forecast(|| least_ordered_bits(n, m as u64));
        if !items.fit_in_cache(n) {
            return self.draw_fetched_swaps(n, m, items, swaps);
        }
        let (mut draws, mut first) = ([0; BATCH], 0);
        while first < m {
            let done = self.draw_falling(n - first as u64, m - first, &mut draws)?;
            swaps(first, &draws[..done]);
            first += done;
        }
        Ok(())
    }

    /// Each batch is swapped only after the next is drawn, which gives its items time to arrive.
    #[inline(never)]
    fn draw_fetched_swaps(
        &mut self,
        n: u64,
        m: usize,
        items: Items,
        swaps: &mut Swaps<'_>,
    ) -> Outcome {
        let [mut draws, mut waiting] = [&mut [0; BATCH], &mut [0; BATCH]];
        let (mut swapped, mut drawn) = (0, 0);
        while drawn < m {
            let done = self.draw_falling(n - drawn as u64, m - drawn, draws)?;
            swaps(swapped, &waiting[..drawn - swapped]);
            items.fetch(drawn, &draws[..done]);
            (draws, waiting, swapped, drawn) = (waiting, draws, drawn, drawn + done);
        }
        swaps(swapped, &waiting[..drawn - swapped]);
        Ok(())
    }

    /// Makes some of the `left` draws from `range` downwards, and returns how many.
    #[inline(always)]
    fn draw_falling(&mut self, range: u64, left: usize, out: &mut [u64]) -> Outcome<usize> {
        let (room, mut done) = (out.len(), 0);
        match self.fill_draws(range) {
            Draws::Singly => self.fill::<Falling>(range, &mut out[..left.min(room)], &mut done)?,
            Draws::Batched => {
                // A range of 1 is part of no batch.
                let count = (range - 1).min(left as u64) as usize;
                self.fill_in_batches::<Falling>(
                    range,
                    count,
                    &mut out[..count.min(room)],
                    &mut done,
                )?;
            }
        }
        Ok(done)
    }
}
