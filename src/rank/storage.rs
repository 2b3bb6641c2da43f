//! The memory under the sets, reused from one subset to the next.

use std::marker::PhantomData;

use bytemuck::cast_slice_mut;

use super::array::ArraySet;
use super::bitmap::BitmapSet;
use super::buckets::BucketSet;
use super::counters::Counters;
use super::members::values_in_lines;
use super::tree::Tree;
use super::word::WordSet;
use super::{Kind, Layout, RankSet};
use crate::cpu::{Lane, Line};
use crate::error::{Error, Result};
use crate::memory::Buffer;

/// Work that is compiled once for each kind of set.
pub(crate) trait WithSet {
    type Output;

    fn with<S: RankSet>(self, set: S) -> Self::Output;
}

struct Reservation {
    size: (u64, u64),
    layout: Layout,
    lines: usize,
}

impl Reservation {
    const EMPTY: Self = Self { size: (0, 0), layout: Layout::TREE, lines: 0 };
}

fn members(k: u64) -> Result<usize> {
    usize::try_from(k).map_err(|_| Error::NoMemory)
}

pub(crate) struct Storage {
    pub(super) layout: Layout,
    pub(super) lines: Buffer<Line>,
    pub(super) tree: Tree,
    /// The lines are as the allocator zeroed them.
    untouched: bool,
    reserved: Reservation,
    #[cfg(any(test, feature = "internals"))]
    pub forced: Option<Kind>,
}

impl Storage {
    pub const fn new() -> Self {
        Self {
            layout: Layout::TREE,
            lines: Buffer::empty(),
            tree: Tree::new(),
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
    pub fn reserve(&mut self, n: u64, k: u64, keep: bool) -> Result<()> {
        // Repeating a size is common, and choosing anew would show in a small subset's time.
        if self.reserved.size == (n, k) { Ok(()) } else { self.reserve_anew(n, k, keep) }
    }

    fn reserve_anew(&mut self, n: u64, k: u64, keep: bool) -> Result<()> {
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
        self.layout = self.reserved.layout;
        self.tree.clear();
        if !std::mem::take(&mut self.untouched) {
            match &mut self.lines[..self.reserved.lines] {
                // Spares the smallest sets a call of memset.
                [line] => *line = [0; 8],
                lines => bytemuck::fill_zeroes(lines),
            }
        }
    }

    /// The set's kind, and the line that a word or an array lives in.
    #[inline(always)]
    pub fn first_line(&mut self) -> Option<(Kind, &mut Line)> {
        Some((self.layout.kind, self.lines.first_mut()?))
    }

    #[inline(always)]
    pub fn open<T: WithSet>(&mut self, work: T) -> T::Output {
        match self.layout.kind {
            Kind::Word => work.with(WordSet(&mut self.lines[0][0])),
            Kind::Array32 => work.with(ArraySet::<i32>::new(&mut self.lines[0])),
            Kind::Array64 => work.with(ArraySet::<i64>::new(&mut self.lines[0])),
            Kind::Bitmap => work.with(self.bitmap()),
            Kind::Buckets16 => work.with(self.buckets::<i16>()),
            Kind::Buckets32 => work.with(self.buckets::<i32>()),
            Kind::Buckets64 => work.with(self.buckets::<i64>()),
            Kind::Tree => work.with(&mut self.tree),
        }
    }

    #[inline(always)]
    fn bitmap(&mut self) -> BitmapSet<'_> {
        let (words, nodes) = self.lines.split_at_mut(self.layout.leaf_lines());
        BitmapSet {
            words: cast_slice_mut(words),
            counters: Counters::new(nodes, self.layout.leaves),
        }
    }

    #[inline(always)]
    fn buckets<L: Lane>(&mut self) -> BucketSet<'_, L> {
        let (lines, nodes) = self.lines.split_at_mut(self.layout.leaves);
        BucketSet {
            lines,
            counters: Counters::new(nodes, self.layout.leaves),
            shift: self.layout.shift,
            spill: &mut self.tree,
            lane: PhantomData,
        }
    }

    /// Moves crowded buckets into the tree, with room for `k`. Unchanged on failure.
    #[cold]
    pub fn fall_back(&mut self, k: u64) -> Result<()> {
        self.tree.reserve(members(k)?)?;
        values_in_lines(self.layout, &self.lines).for_each(|value| self.tree.insert(value));
        self.layout = Layout::TREE;
        Ok(())
    }
}
