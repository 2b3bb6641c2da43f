//! The weights that remain: a tree of prefix sums over the table.
//!
//! A node is built when a pick first passes through it, so the work is O(log n) for each pick.

use bytemuck::cast_slice_mut;

use super::pick::Points;
use super::spans::Hit;

const FANOUT_BITS: u32 = 3;
const FANOUT: usize = 1 << FANOUT_BITS;
/// Enough for 2^40 weights.
const MAX_DEPTH: usize = 14;

/// For each child: the remaining weight before it, and its node's number or zero.
type Node = [[u64; FANOUT]; 2];

pub(super) struct Remaining<'a> {
    starts: &'a [u64],
    nodes: &'a mut [Node],
    used: usize,
    depth: u32,
    total: u64,
    /// Of the latest search: its node and child on each level, its weight, and `used` before it.
    path: [(usize, usize); MAX_DEPTH],
    found: u64,
    used_before: usize,
}

fn depth(weights: usize) -> u32 {
    weights.next_power_of_two().ilog2().div_ceil(FANOUT_BITS).max(1)
}

impl<'a> Remaining<'a> {
    /// The scratch that so many picks can need.
    pub fn words(weights: usize, picks: usize) -> Option<usize> {
        let on_level = |level: u32| {
            (weights as u64).div_ceil(1 << (FANOUT_BITS * level)).min(picks.max(1) as u64) as usize
        };
        (1..=depth(weights)).map(on_level).sum::<usize>().checked_mul(2 * FANOUT)
    }

    pub fn new(starts: &'a [u64], scratch: &'a mut [u64]) -> Self {
        let len = starts.len() - 1;
        let mut remaining = Self {
            starts,
            nodes: cast_slice_mut(scratch),
            used: 0,
            depth: depth(len),
            total: starts[len],
            path: [(0, 0); MAX_DEPTH],
            found: 0,
            used_before: 0,
        };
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
}

impl Points for Remaining<'_> {
    #[inline(always)]
    fn total(&self) -> u64 {
        self.total
    }

    #[inline(always)]
    fn locate(&mut self, mut point: u64) -> Hit {
        let (mut node, mut index) = (0, 0);
        self.used_before = self.used;
        for level in (0..self.depth).rev() {
            let [before, children] = &self.nodes[node];
            let child = before[1..].iter().filter(|&&start| start <= point).count();
            point -= before[child];
            index += child << (FANOUT_BITS * level);
            self.path[level as usize] = (node, child);
            let mut next = children[child] as usize;
            if next == 0 && level > 0 {
                next = self.build(index, level - 1);
                self.nodes[node][1][child] = next as u64;
            }
            node = next;
        }
        self.found = self.starts[index + 1] - self.starts[index];
        (index, point, self.found)
    }

    /// Removes the index, or else the nodes that were built for it: there is room for picks only.
    #[inline(always)]
    fn decide(&mut self, is_picked: bool) {
        for &(node, child) in &self.path[..self.depth as usize] {
            let [before, children] = &mut self.nodes[node];
            if is_picked {
                for (later, before) in before.iter_mut().enumerate() {
                    *before -= self.found & u64::from(later > child).wrapping_neg();
                }
            } else if children[child] >= self.used_before as u64 {
                children[child] = 0;
            }
        }
        if is_picked { self.total -= self.found } else { self.used = self.used_before }
    }
}
