//! Fisher-Yates.

use super::fewest::{Shape, as_swaps};
use super::uniform::Falling;
use super::{Draws, Pool};
use crate::cpu::prefetch;
use crate::detail::Outcome;
use crate::entropy::least_ordered_bits;
use crate::limits::output_len;
use crate::memory::{Slot, write_all};
use crate::{Result, Supply};

/// How many draws are made before their swaps: for a list in the cache, and for a larger one.
const BATCH: usize = 64;
const LONG_BATCH: usize = 256;
const CACHED_BYTES: u64 = 1 << 19;

/// Where the items lie that the draws will swap.
#[derive(Clone, Copy)]
pub struct Items {
    start: *const u8,
    size: usize,
}

impl Items {
    /// For swaps that have no array of all the items.
    pub(super) const NONE: Self = Self::new(core::ptr::null(), 0);

    /// An array of items of `size` bytes. It is only prefetched from, so any address is safe.
    pub const fn new(start: *const u8, size: usize) -> Self {
        Self { start, size }
    }

    pub(super) const fn of<T>(items: &[T]) -> Self {
        Self::new(items.as_ptr().cast(), size_of::<T>())
    }

    #[inline(always)]
    fn starting_at(self, index: usize) -> Self {
        Self { start: self.start.wrapping_add(index.wrapping_mul(self.size)), ..self }
    }
}

/// A place for a draw, which starts to load the item that it names. The cache misses of the swaps
/// thus pass while the later draws are made.
#[derive(Clone, Copy)]
struct Fetching {
    draw: u64,
    items: Items,
}

impl Slot<u64> for Fetching {
    #[inline(always)]
    fn set(&mut self, draw: u64) {
        self.draw = draw;
        prefetch(self.items.starting_at(draw as usize).start);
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
        if n.saturating_mul(items.size as u64) > CACHED_BYTES {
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

    /// Apart, so that small shuffles do without its kilobytes of stack.
    #[inline(never)]
    fn draw_fetched_swaps(
        &mut self,
        n: u64,
        m: usize,
        items: Items,
        swaps: &mut Swaps<'_>,
    ) -> Outcome {
        let mut slots = [Fetching { draw: 0, items }; LONG_BATCH];
        let (mut draws, mut first) = ([0; LONG_BATCH], 0);
        while first < m {
            (first..)
                .zip(&mut slots)
                .for_each(|(i, slot)| slot.items.start = items.starting_at(i).start);
            let done = self.draw_falling(n - first as u64, m - first, &mut slots)?;
            write_all(&mut draws, slots.iter().map(|slot| slot.draw));
            swaps(first, &draws[..done]);
            first += done;
        }
        Ok(())
    }

    /// Makes some of the `left` draws from `range` downwards, and returns how many.
    #[inline(always)]
    fn draw_falling(
        &mut self,
        range: u64,
        left: usize,
        out: &mut [impl Slot<u64>],
    ) -> Outcome<usize> {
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
