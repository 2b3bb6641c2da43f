//! Samples in random order: a partial shuffle of the list 0 .. n-1.

use alloc::vec::Vec;
use core::mem::replace;

use bytemuck::cast_slice_mut;

use super::Pool;
use super::fewest::Shape;
use super::shuffle::Items;
use super::sparse::SparseList;
use crate::detail::{NO_MEMORY, Outcome};
use crate::limits::sample_len;
use crate::memory::{Slot, write_all, zeros};
use crate::{Result, Supply};

/// The list is an array while it has at most this many entries for each pick.
const DENSE_LIST: u64 = 32;

impl<S: Supply> Pool<S> {
    /// `m` distinct values below `n` in uniform random order.
    ///
    /// It costs log2 (n! / (n - m)!) bits and O(m) time and memory. Under the standard method, of
    /// two pools in the same state, the one that draws the longer sample starts with the other's.
    ///
    /// ```
    /// let podium = entropool::Pool::os()?.ordered(100, 3)?;
    /// assert_ne!(podium[0], podium[1]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn ordered(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        let mut out = self.report(sample_len(n, m).and_then(zeros))?;
        self.ordered_into(n, &mut out).map(|()| out)
    }

    /// [`ordered`](Self::ordered) with `m = out.len()`. A failure leaves `out` unspecified.
    ///
    /// ```
    /// let mut hand = [0; 5];
    /// entropool::Pool::os()?.ordered_into(52, &mut hand)?;
    /// assert!(hand.iter().all(|&card| card < 52));
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn ordered_into(&mut self, n: u64, out: &mut [u64]) -> Result<()> {
        self.ordered_to(n, out)
    }

    #[doc(hidden)]
    pub fn ordered_to(&mut self, n: u64, out: &mut [impl Slot<u64>]) -> Result<()> {
        self.call(|pool| {
            let m = out.len() as u64;
            sample_len(n, m)?;
            let shape = Shape::Ordered { n, m };
            if pool.is_one_draw(shape) {
                return pool
                    .list_in_one_draw(shape, &mut |list| write_all(out, list.iter().copied()));
            }
            let dense = n <= (DENSE_LIST * (m + 8)).min(1 << 32);
            let words = if dense { n.div_ceil(2) } else { SparseList::words(m) };
            let words = usize::try_from(words).map_err(|_| NO_MEMORY)?;
            pool.all_or_nothing(
                |pool| {
                    pool.work.renew(words).map(|is_new| {
                        if !is_new {
                            pool.work[..words].fill(0)
                        }
                    })
                },
                |pool| {
                    pool.with_work(|pool, work| match dense {
                        true => pool.order_densely(n, cast_slice_mut(&mut work[..words]), out),
                        false => pool.order_sparsely(n, &mut work[..words], out),
                    })
                },
            )
        })
    }

    fn order_densely(&mut self, n: u64, list: &mut [u32], out: &mut [impl Slot<u64>]) -> Outcome {
        // Each entry is XORed with its index, so that zeros stand for the untouched list.
        self.draw_swaps(n, out.len(), Items::of(list), &mut |first, draws| {
            let list = &mut *list;
            let picks = (first..).zip(draws).map(move |(i, &draw)| {
                let other = i + draw as usize;
                let moved = list[i] ^ i as u32 ^ other as u32;
                u64::from(replace(&mut list[other], moved) ^ other as u32)
            });
            write_all(&mut out[first..], picks);
        })
    }

    fn order_sparsely(&mut self, n: u64, zeros: &mut [u64], out: &mut [impl Slot<u64>]) -> Outcome {
        let mut list = SparseList::new(zeros, out.len());
        self.draw_swaps(n, out.len(), list.items(), &mut |first, draws| {
            write_all(&mut out[first..], list.swap(first, draws));
        })
    }
}
