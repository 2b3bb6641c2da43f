//! Samples in random order: a partial shuffle of the list 0 .. n-1.

use alloc::vec::Vec;
use core::mem::replace;

use bytemuck::cast_slice_mut;

use super::fewest::Shape;
use super::{Method, Pool};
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
            if pool.method_for(shape) == Method::Fewest {
                return pool
                    .list_in_one_draw(shape, &mut |list| write_all(out, list.iter().copied()));
            }
            let dense = n <= (DENSE_LIST * (m + 8)).min(1 << 32);
            let words = if dense { n.div_ceil(2) } else { m + SparseTail::words(m) };
            let words = usize::try_from(words).map_err(|_| NO_MEMORY)?;
            pool.all_or_nothing(
                |pool| pool.work.renew(words).map(drop),
                |pool| {
                    pool.with_work(|pool, work| match dense {
                        true => pool.order_densely(n, cast_slice_mut(&mut work[..words]), out),
                        false => pool.order_sparsely(n, work, out),
                    })
                },
            )
        })
    }

    fn order_densely(&mut self, n: u64, list: &mut [u32], out: &mut [impl Slot<u64>]) -> Outcome {
        // Each entry is XORed with its index, so that zeros stand for the untouched list.
        list.fill(0);
        self.draw_swaps(n, out.len(), &mut |first, draws| {
            let picks = (first..).zip(draws).map(|(i, &draw)| {
                let other = i + draw as usize;
                let moved = list[i] ^ i as u32 ^ other as u32;
                u64::from(replace(&mut list[other], moved) ^ other as u32)
            });
            write_all(&mut out[first..], picks);
        })
    }

    fn order_sparsely(&mut self, n: u64, work: &mut [u64], out: &mut [impl Slot<u64>]) -> Outcome {
        let m = out.len();
        let (head, work) = work.split_at_mut(m);
        let mut tail = SparseTail::new(work, m);
        write_all(head, 0..);
        self.draw_swaps(n, m, &mut |first, draws| {
            let picks = (first..).zip(draws).map(|(i, &draw)| {
                let (moved, other) = (head[i], i as u64 + draw);
                replace(
                    if other < m as u64 { &mut head[other as usize] } else { tail.entry(other) },
                    moved,
                )
            });
            write_all(&mut out[first..], picks);
        })
    }
}

/// The list's entries that have been swapped: a hash table whose chains are digital search trees.
///
/// The hash is a bijection, so no chain is deeper than 64 whatever the source does.
struct SparseTail<'a> {
    /// A link is a node's index plus one, or zero. The roots come first, then two for each node.
    links: &'a mut [u64],
    /// A position and its value.
    nodes: &'a mut [[u64; 2]],
    root_bits: u32,
    used: usize,
}

impl<'a> SparseTail<'a> {
    fn root_bits(picks: u64) -> u32 {
        (picks + 1).ilog2() + 2
    }

    fn words(picks: u64) -> u64 {
        (1 << Self::root_bits(picks)) + 4 * picks
    }

    fn new(work: &'a mut [u64], picks: usize) -> Self {
        let root_bits = Self::root_bits(picks as u64);
        let (links, rest) = work.split_at_mut((1 << root_bits) + 2 * picks);
        links.fill(0);
        Self { links, nodes: cast_slice_mut(&mut rest[..2 * picks]), root_bits, used: 0 }
    }

    #[inline(always)]
    fn entry(&mut self, position: u64) -> &mut u64 {
        let hash = position.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut link = (hash >> (64 - self.root_bits)) as usize;
        let mut path = hash << self.root_bits;
        while let Some(node) = (self.links[link] as usize).checked_sub(1) {
            if self.nodes[node][0] == position {
                return &mut self.nodes[node][1];
            }
            link = (1 << self.root_bits) + 2 * node + (path >> 63) as usize;
            path <<= 1;
        }
        self.used += 1;
        self.links[link] = self.used as u64;
        self.nodes[self.used - 1] = [position; 2];
        &mut self.nodes[self.used - 1][1]
    }
}
