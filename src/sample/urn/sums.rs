//! A tree of running sums, with eight children to a cache line.

use crate::cpu::{Kernels, Line, prefetch};
use crate::detail::Outcome;
use crate::memory::Buffer;

const FANOUT_BITS: usize = 3;
pub(super) const FANOUT: usize = 1 << FANOUT_BITS;
/// Enough for 2^40 weights.
const MAX_DEPTH: usize = 14;

/// For each child: all bits set in its own lane and the later ones.
const FROM_CHILD: [Line; FANOUT] = {
    let mut masks = [[0; FANOUT]; FANOUT];
    let mut place = 0;
    while place < FANOUT * FANOUT {
        let (child, lane) = (place / FANOUT, place % FANOUT);
        masks[child][lane] = if lane >= child { u64::MAX } else { 0 };
        place += 1;
    }
    masks
};

/// Level 0 is the nodes over the weights. The children of node `k` are `8k` to `8k + 7` of the
/// level below, and lane `j` of its line is the sum of the first `j + 1` of them.
pub(super) struct Sums {
    pub lines: Buffer<Line>,
    /// Where each level starts among the lines.
    starts: [usize; MAX_DEPTH + 1],
    pub depth: usize,
}

impl Sums {
    /// All zeros, with room for at least `capacity` weights.
    pub fn zeroed(capacity: usize) -> Outcome<Self> {
        let (mut starts, mut depth, mut nodes) = ([0; MAX_DEPTH + 1], 0, capacity.max(1));
        while depth == 0 || nodes > 1 {
            nodes = nodes.div_ceil(FANOUT);
            starts[depth + 1] = starts[depth] + nodes;
            depth += 1;
        }
        Ok(Self { lines: Buffer::zeroed(starts[depth])?, starts, depth })
    }

    pub fn capacity(&self) -> usize {
        FANOUT * self.nodes(0)
    }

    #[inline(always)]
    pub fn nodes(&self, level: usize) -> usize {
        self.starts[level + 1] - self.starts[level]
    }

    /// Where a node is among the lines.
    #[inline(always)]
    pub fn place(&self, level: usize, node: usize) -> usize {
        self.starts[level] + node
    }

    #[inline(always)]
    pub fn root(&self) -> usize {
        self.lines.len() - 1
    }

    #[inline(always)]
    pub fn total(&self, place: usize) -> u64 {
        self.lines[place][FANOUT - 1]
    }

    /// The node of this level that is above the weight at `index`.
    #[inline(always)]
    pub fn node_above(index: usize, level: usize) -> usize {
        index >> (FANOUT_BITS * (level + 1))
    }

    /// Whether the lines are too many for a CPU's nearer caches.
    #[inline(always)]
    pub fn is_large(&self) -> bool {
        self.lines.len() > 1 << 13
    }

    #[inline(always)]
    pub fn prefetch(&self, level: usize, node: usize) {
        prefetch(self.lines.as_ptr().wrapping_add(self.place(level, node)));
    }

    #[inline(always)]
    pub fn prefetch_children(&self, level: usize, node: usize) {
        let first = self.lines.as_ptr().wrapping_add(self.place(level - 1, FANOUT * node));
        (0..FANOUT).for_each(|child| prefetch(first.wrapping_add(child)));
    }
}

/// The line of these children, whose sum fits 64 bits.
#[inline(always)]
pub(super) fn running_sums(children: [u64; FANOUT]) -> Line {
    let mut sum = 0;
    children.map(|child| {
        sum += child;
        sum
    })
}

/// The sum of the children before this one.
#[inline(always)]
pub(super) fn before(line: &Line, child: usize) -> u64 {
    line[child.wrapping_sub(1) % FANOUT] & u64::from(child > 0).wrapping_neg()
}

#[inline(always)]
pub(super) fn size(line: &Line, child: usize) -> u64 {
    line[child % FANOUT].wrapping_sub(before(line, child))
}

/// Adds `change` to a child, modulo 2^64.
#[inline(always)]
pub(super) fn add(line: &mut Line, child: usize, change: u64) {
    let (old, masks) = (*line, &FROM_CHILD[child]);
    *line = core::array::from_fn(|lane| old[lane].wrapping_add(change & masks[lane]));
}

/// The child that covers `point`, which is below the line's total.
#[inline(always)]
pub(super) fn child_at<K: Kernels>(kernels: K, line: &Line, point: u64) -> usize {
    if !K::HAS_VECTORS {
        return line[..FANOUT - 1].iter().map(|&sum| usize::from(sum <= point)).sum();
    }
    // The kernel compares signed lanes.
    let signed = |value: u64| value ^ 1 << 63;
    kernels.count_up_to(&core::array::from_fn(|lane| signed(line[lane])), signed(point) as i64)
}
