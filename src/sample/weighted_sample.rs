//! Weighted sampling without replacement.

use alloc::vec::Vec;

use bytemuck::cast_slice_mut;

use super::{Pool, Weights};
use crate::detail::{NO_MEMORY, Outcome, require};
use crate::memory::{Slot, zeros};
use crate::{Result, Supply};

const FANOUT_BITS: u32 = 3;
const FANOUT: usize = 1 << FANOUT_BITS;
/// Enough for 2^40 weights.
const MAX_DEPTH: usize = 14;

/// For each child: the remaining weight before it, and its node's number or zero.
type Node = [[u64; FANOUT]; 2];

/// The weights that remain: a tree of prefix sums over the table.
///
/// A node is built when a pick first passes through it, so the work is O(log n) for each pick.
struct Remaining<'a> {
    starts: &'a [u64],
    nodes: &'a mut [Node],
    used: usize,
    depth: u32,
    total: u64,
}

fn depth(weights: usize) -> u32 {
    weights.next_power_of_two().ilog2().div_ceil(FANOUT_BITS).max(1)
}

fn most_nodes(weights: usize, picks: usize) -> usize {
    let on_level = |level: u32| weights.div_ceil(1 << (FANOUT_BITS * level)).min(picks.max(1));
    (1..=depth(weights)).map(on_level).sum()
}

impl<'a> Remaining<'a> {
    fn new(weights: &'a Weights, nodes: &'a mut [Node]) -> Self {
        let starts = weights.starts();
        let mut remaining =
            Self { starts, nodes, used: 0, depth: depth(starts.len() - 1), total: weights.total() };
        remaining.build(0, remaining.depth - 1);
        remaining
    }

    /// Adds the node over the indices from `first`, whose children are `level` levels high.
    fn build(&mut self, first: usize, level: u32) -> usize {
        let last = self.starts.len() - 1;
        let before = |child: usize| {
            self.starts[last.min(first + (child << (FANOUT_BITS * level)))] - self.starts[first]
        };
        self.nodes[self.used] = [core::array::from_fn(before), [0; FANOUT]];
        self.used += 1;
        self.used - 1
    }

    /// Removes the index whose span holds `point`. Returns it, the offset in it and its weight.
    fn take(&mut self, mut point: u64) -> (usize, u64, u64) {
        let mut path = [(0, 0); MAX_DEPTH];
        let (mut node, mut index) = (0, 0);
        for level in (0..self.depth).rev() {
            let [before, children] = &self.nodes[node];
            let child = before[1..].iter().filter(|&&start| start <= point).count();
            point -= before[child];
            index += child << (FANOUT_BITS * level);
            path[level as usize] = (node, child);
            let mut next = children[child] as usize;
            if next == 0 && level > 0 {
                next = self.build(index, level - 1);
                self.nodes[node][1][child] = next as u64;
            }
            node = next;
        }
        let weight = self.starts[index + 1] - self.starts[index];
        for &(node, child) in &path[..self.depth as usize] {
            for (later, before) in self.nodes[node][0].iter_mut().enumerate() {
                *before -= weight & u64::from(later > child).wrapping_neg();
            }
        }
        self.total -= weight;
        (index, point, weight)
    }
}

impl Weights {
    /// The length of a sample of `m`.
    #[doc(hidden)]
    pub fn sample_len(&self, m: u64) -> Outcome<usize> {
        let most = self.non_zero() as u64;
        require(
            m <= most,
            "m ({}) is above the number of weights that are not zero ({})",
            m,
            most,
        )?;
        Ok(m as usize)
    }
}

impl<S: Supply> Pool<S> {
    /// `m` distinct indices in draw order, each drawn by weight from those that remain.
    ///
    /// This is successive drawing: inclusion probabilities are not proportional to the weights.
    /// It takes O(m log n) time and at most that much memory.
    ///
    /// ```
    /// let weights = entropool::Weights::new(&[5, 0, 1, 2])?;
    /// assert!(!entropool::Pool::os()?.weighted_sample(&weights, 3)?.contains(&1));
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn weighted_sample(&mut self, weights: &Weights, m: u64) -> Result<Vec<u64>> {
        let mut out = self.report(weights.sample_len(m).and_then(zeros))?;
        self.weighted_sample_into(weights, &mut out).map(|()| out)
    }

    /// [`weighted_sample`](Self::weighted_sample) with `m = out.len()`.
    ///
    /// A failure leaves `out` unspecified.
    ///
    /// ```
    /// let (weights, mut picks) = (entropool::Weights::new(&[5, 0, 1])?, [0; 2]);
    /// entropool::Pool::os()?.weighted_sample_into(&weights, &mut picks)?;
    /// assert_eq!(picks[0] + picks[1], 2);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn weighted_sample_into(&mut self, weights: &Weights, out: &mut [u64]) -> Result<()> {
        self.weighted_sample_to(weights, out)
    }

    #[doc(hidden)]
    pub fn weighted_sample_to(
        &mut self,
        weights: &Weights,
        out: &mut [impl Slot<u64>],
    ) -> Result<()> {
        self.call(|pool| {
            let picks = weights.sample_len(out.len() as u64)?;
            let nodes = most_nodes(weights.starts().len() - 1, picks);
            let words = nodes.checked_mul(2 * FANOUT).ok_or(NO_MEMORY)?;
            pool.all_or_nothing(
                |pool| pool.work.renew(words).map(drop),
                |pool| {
                    let r_bits = pool.single_draw_bits();
                    let mut remaining =
                        Remaining::new(weights, cast_slice_mut(&mut pool.work[..words]));
                    for slot in out {
                        let point =
                            pool.state.draw_with(&mut pool.source, remaining.total, r_bits)?;
                        let (index, offset, weight) = remaining.take(point);
                        pool.state.recycle(offset, weight);
                        slot.set(index as u64);
                    }
                    Ok(())
                },
            )
        })
    }
}
