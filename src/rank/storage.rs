//! The memory under a set, reused from one subset to the next.

use super::Layout;
use super::members::for_each_in_leaves;
use super::tree::Tree;
use crate::cpu::Line;
use crate::detail::{NO_MEMORY, Outcome};
use crate::memory::Buffer;

struct Reservation {
    size: (u64, u64),
    layout: Layout,
    lines: usize,
}

impl Reservation {
    const EMPTY: Self = Self { size: (0, 0), layout: Layout::TREE, lines: 0 };
}

fn members(k: u64) -> Outcome<usize> {
    usize::try_from(k).map_err(|_| NO_MEMORY)
}

/// A set that grows to `k` members below `n`.
pub(crate) struct Set {
    pub layout: Layout,
    /// The leaves, and then their counters.
    pub lines: Buffer<Line>,
    pub tree: Tree,
    k: u64,
    /// The lines are as the allocator zeroed them.
    untouched: bool,
    reserved: Reservation,
    #[cfg(any(test, feature = "internals"))]
    pub forced: Option<super::Kind>,
}

impl Set {
    pub const fn new() -> Self {
        Self {
            layout: Layout::TREE,
            lines: Buffer::empty(),
            tree: Tree::new(),
            k: 0,
            untouched: false,
            reserved: Reservation::EMPTY,
            #[cfg(any(test, feature = "internals"))]
            forced: None,
        }
    }

    pub fn release(&mut self) {
        (self.lines, self.tree) = (Buffer::empty(), Tree::new());
        (self.layout, self.reserved) = (Layout::TREE, Reservation::EMPTY);
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.lines.bytes() + self.tree.bytes()
    }

    /// Makes room for a set of `k` below `n`, and notes it for `start`.
    ///
    /// With `keep`, the present set survives, also a failure.
    #[inline(always)]
    pub fn reserve(&mut self, n: u64, k: u64, keep: bool) -> Outcome {
        // Repeating a size is common, and choosing anew would show in a small subset's time.
        if self.reserved.size == (n, k) { Ok(()) } else { self.reserve_anew(n, k, keep) }
    }

    fn reserve_anew(&mut self, n: u64, k: u64, keep: bool) -> Outcome {
        let layout = Layout::choose(n, k);
        #[cfg(any(test, feature = "internals"))]
        let layout = self.forced.and_then(|kind| Layout::of(kind, n, k)).unwrap_or(layout);
        let lines = layout.lines();
        self.reserved = Reservation::EMPTY;
        if keep {
            self.lines.grow(lines)?;
        } else if self.lines.renew(lines)? {
            self.untouched = true;
        }
        self.tree.reserve(layout.tree_members(members(k)?))?;
        self.reserved = Reservation { size: (n, k), layout, lines };
        Ok(())
    }

    /// Starts the empty set that was last reserved.
    #[inline(always)]
    pub fn start(&mut self) {
        (self.layout, self.k) = (self.reserved.layout, self.reserved.size.1);
        self.tree.clear();
        if !core::mem::take(&mut self.untouched) {
            bytemuck::fill_zeroes(&mut self.lines[..self.reserved.lines]);
        }
    }

    /// Keeps every input O(k log k). Unchanged on failure.
    #[cold]
    pub(super) fn move_to_tree(&mut self) -> Outcome {
        self.tree.reserve(members(self.k)?)?;
        for_each_in_leaves(self.layout, &self.lines, &mut |value| self.tree.insert(value));
        self.layout = Layout::TREE;
        Ok(())
    }
}
