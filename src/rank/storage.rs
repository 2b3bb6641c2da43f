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

pub(crate) struct Storage {
    pub(super) layout: Layout,
    pub(super) lines: Buffer<Line>,
    pub(super) tree: Tree,
    /// The lines are as the allocator zeroed them.
    untouched: bool,
}

impl Storage {
    pub const fn new() -> Self {
        Self { layout: Layout::TREE, lines: Buffer::empty(), tree: Tree::new(), untouched: false }
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.lines.bytes() + self.tree.bytes()
    }

    /// Makes room for a set of `k`. With `keep`, the present set survives, also a failure.
    #[inline(always)]
    pub fn reserve(&mut self, layout: &Layout, k: u64, keep: bool) -> Result<()> {
        if keep {
            self.lines.grow(layout.lines())?;
        } else if self.lines.renew(layout.lines())? {
            self.untouched = true;
        }
        let k = usize::try_from(k).map_err(|_| Error::NoMemory)?;
        self.tree.reserve(layout.tree_members(k))
    }

    /// Starts an empty set, for which room was reserved.
    #[inline(always)]
    pub fn start(&mut self, layout: Layout) {
        self.layout = layout;
        self.tree.clear();
        if !std::mem::take(&mut self.untouched) {
            match &mut self.lines[..layout.lines()] {
                // Spares the smallest sets a call of memset.
                [line] => *line = [0; 8],
                lines => bytemuck::fill_zeroes(lines),
            }
        }
    }

    #[inline(always)]
    pub fn open<T: WithSet>(&mut self, work: T) -> T::Output {
        match self.layout.kind {
            Kind::Word => work.with(WordSet(&mut self.lines[0][0])),
            Kind::Array16 => work.with(ArraySet::<i16>::new(&mut self.lines[0])),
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
        self.reserve(&Layout::TREE, k, true)?;
        values_in_lines(self.layout, &self.lines).for_each(|value| self.tree.insert(value));
        self.layout = Layout::TREE;
        Ok(())
    }
}
