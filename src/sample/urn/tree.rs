//! What the two kinds of tree share: the way down to an index, and a row of changes.

use super::sums::Sums;
use crate::cpu::{Kernels, Task};
use crate::sample::weighted::{Hit, Real};

/// Changes whose memory is on its way while an earlier one is made.
const AHEAD: usize = 12;
/// The levels below this one are too large to stay in the cache of a large urn.
const COLD_LEVELS: usize = 3;

/// A point on its way down: the node or index that it has reached, and its offset there.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub node: usize,
    pub point: u64,
}

impl Probe {
    #[inline(always)]
    pub fn at_root(point: u64) -> Self {
        Self { node: 0, point }
    }
}

/// A weight is a whole number, or the bits of a double.
pub(super) trait Tree {
    /// A weight's `length` is at most this.
    const LONGEST: usize;

    /// How many binary digits the weight has, counted from the lowest that its kind can have.
    fn length(weight: u64) -> usize;

    fn sums(&self) -> &Sums;

    fn get(&self, index: usize) -> u64;

    /// Returns the old weight.
    fn replace(&mut self, index: usize, weight: u64) -> u64;

    /// Starts to load what `descend` reads of a node.
    fn prefetch(&self, level: usize, node: usize);

    /// The same for all the children of a node, before it is known which one is needed.
    fn prefetch_children(&self, level: usize, node: usize);

    /// From a node of this level to its child.
    fn descend(&self, kernels: impl Kernels, level: usize, probe: Probe) -> Probe;

    /// What a probe that has left level 0 has hit.
    fn hit(&self, probe: Probe) -> Option<Hit>;

    /// The range of a try, with `len` weights.
    fn range(&self, len: usize) -> u64;

    /// No weight is longer than this, to judge by the total.
    fn longest_possible(&self) -> usize;

    /// How many binary digits there are in the points of a weight of this `length`.
    fn point_bits(&self, length: usize) -> u32;

    /// For a point that hit nothing: the index whose fraction decides, its weight, and the scale.
    fn tie(&self, point: u64) -> Option<(usize, Real, i32)>;
}

/// Finds what one point hits.
pub(super) struct Locate<'a, T>(pub &'a T, pub u64);

impl<T: Tree> Task for Locate<'_, T> {
    type Output = Option<Hit>;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> Option<Hit> {
        let (tree, mut probe) = (self.0, Probe::at_root(self.1));
        let is_large = tree.sums().is_large();
        for level in (0..tree.sums().depth).rev() {
            if is_large && (1..=COLD_LEVELS).contains(&level) {
                tree.prefetch_children(level, probe.node);
            }
            probe = tree.descend(kernels, level, probe);
        }
        tree.hit(probe)
    }
}

/// Takes probes from the root to their indices, all together, so that their loads overlap.
pub(super) struct DescendAll<'a, T>(pub &'a T, pub &'a mut [Probe]);

impl<T: Tree> Task for DescendAll<'_, T> {
    type Output = ();

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) {
        let Self(tree, probes) = self;
        for level in (0..tree.sums().depth).rev() {
            for probe in probes.iter_mut() {
                *probe = tree.descend(kernels, level, *probe);
                if level > 0 {
                    tree.prefetch(level - 1, probe.node);
                }
            }
        }
    }
}

/// Sets `weights[k]` at `indices[k]`, and keeps the count of each length, if there are counts.
pub(super) struct Change<'a, T> {
    pub tree: &'a mut T,
    pub lengths: &'a mut [u64],
    pub indices: &'a [u64],
    pub weights: &'a [u64],
}

impl<T: Tree> Task for Change<'_, T> {
    type Output = ();

    #[inline(always)]
    fn run<K: Kernels>(self, _: K) {
        let Self { tree, lengths, indices, weights } = self;
        let prefetch = |tree: &T, index: u64| {
            for level in 0..COLD_LEVELS {
                tree.prefetch(level, Sums::node_above(index as usize, level));
            }
        };
        let early = if tree.sums().is_large() { indices } else { &[] };
        early.iter().take(AHEAD).for_each(|&index| prefetch(tree, index));
        for (turn, (&index, &new)) in indices.iter().zip(weights).enumerate() {
            if let Some(&later) = early.get(turn + AHEAD) {
                prefetch(tree, later);
            }
            let old = tree.replace(index as usize, new);
            if !lengths.is_empty() {
                lengths[T::length(old)] -= 1;
                lengths[T::length(new)] += 1;
            }
        }
    }
}
