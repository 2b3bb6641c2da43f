//! Samples in random order: a partial shuffle of the list 0 .. n-1.

use bytemuck::cast_slice_mut;

use super::{Pool, each_swap};
use crate::error::{Error, Result, sample_len};
use crate::memory::filled_vec;

/// The list is an array while it has at most this many entries for each pick.
const DENSE_LIST: u64 = 32;

impl Pool {
    /// `m` distinct values below `n` in uniform random order.
    ///
    /// It costs log2 (n! / (n - m)!) bits and O(m) time and memory. From the same pool, a longer
    /// sample starts with the shorter one.
    pub fn ordered(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        filled_vec(sample_len(n, m)?, |out| self.ordered_into(n, out))
    }

    /// [`ordered`](Self::ordered) with `m = out.len()`. A failure leaves `out` unspecified.
    pub fn ordered_into(&mut self, n: u64, out: &mut [u64]) -> Result<()> {
        let m = out.len() as u64;
        let len = sample_len(n, m)?;
        let dense = n <= (DENSE_LIST * (m + 8)).min(1 << 32);
        let words = if dense { n.div_ceil(2) } else { SparseTail::words(m) };
        let words = usize::try_from(words).map_err(|_| Error::NoMemory)?;
        self.all_or_nothing(
            |pool| pool.work.renew(words).map(drop),
            |pool| {
                pool.with_work(|pool, work| match dense {
                    true => pool.order_densely(n, cast_slice_mut(&mut work[..words]), out),
                    false => pool.order_sparsely(n, SparseTail::new(work, len), out),
                })
            },
        )
    }

    fn order_densely(&mut self, n: u64, list: &mut [u32], out: &mut [u64]) -> Result<()> {
        // Each entry is XORed with its index, so that zeros stand for the untouched list.
        list.fill(0);
        let m = out.len();
        let swap = move |i: usize, other: u64| {
            let moved = list[i] ^ i as u32 ^ other as u32;
            out[i] = u64::from(std::mem::replace(&mut list[other as usize], moved)) ^ other;
        };
        self.draw_swaps(n, m, &mut each_swap(swap))
    }

    fn order_sparsely(&mut self, n: u64, mut tail: SparseTail<'_>, out: &mut [u64]) -> Result<()> {
        (0..).zip(&mut *out).for_each(|(value, place)| *place = value);
        let m = out.len();
        let swap = move |i: usize, other: u64| match other < m as u64 {
            true => out.swap(i, other as usize),
            false => std::mem::swap(&mut out[i], tail.entry(other)),
        };
        self.draw_swaps(n, m, &mut each_swap(swap))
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
