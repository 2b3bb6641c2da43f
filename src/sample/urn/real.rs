//! Doubles, in a tree whose nodes each count in a unit of their own, and round their children up.
//!
//! A node is a function of its children alone. So the tree has no memory of earlier weights, and a
//! change of any size touches one node on each level. docs/stream.md fixes the rule.

use core::ops::Range;

use super::sums::{FANOUT, Sums, add, before, child_at, running_sums, size};
use super::total::{LOWEST, Total};
use super::tree::{Probe, Tree};
use crate::cpu::{Kernels, Line, prefetch, rarely};
use crate::detail::Outcome;
use crate::memory::Buffer;
use crate::sample::weighted::{Hit, Real};

/// The exponent of a unit is a multiple of this, so that few changes need a new unit.
const UNIT_STEP: i32 = 8;
/// The `top` of zero, which is below that of any other size.
const BOTTOM: i32 = -2048;
/// A probe that no index owns. It is past the total of every node, so it stays lost.
const LOST: Probe = Probe { node: 0, point: u64::MAX };

/// `count * 2^exponent`: a weight, or a node's bound on the weights below it.
#[derive(Clone, Copy)]
struct Size {
    count: u64,
    exponent: i32,
}

impl Size {
    const ZERO: Self = Self { count: 0, exponent: BOTTOM };

    #[inline(always)]
    fn of(weight: u64) -> Self {
        let (count, exponent) = Real(weight).parts();
        Self { count, exponent }
    }

    /// The least exponent of a power of two above it.
    #[inline(always)]
    fn top(self) -> i32 {
        let top = self.exponent + (u64::BITS - self.count.leading_zeros()) as i32;
        if self.count == 0 { BOTTOM } else { top }
    }

    /// In units of `2^unit`, rounded up. It is below `2^(unit + 63)`.
    #[inline(always)]
    fn units(self, unit: i32) -> u64 {
        let up = (self.exponent - unit).clamp(0, 63);
        Self { count: self.count << up, exponent: self.exponent.min(unit) }.coarser_units(unit)
    }

    /// The same, for a unit that is no finer than its own.
    #[inline(always)]
    fn coarser_units(self, unit: i32) -> u64 {
        let down = (unit - self.exponent).min(63);
        (self.count + ((1 << down) - 1)) >> down
    }
}

/// A node's total is below `2^WIDTH`. The tests take a small one.
pub(super) struct RealTree<const WIDTH: i32 = 63> {
    sums: Sums,
    /// The exponent of each line's unit.
    units: Buffer<i16>,
    /// The bits of each double, and then zeros: at least one.
    pub weights: Buffer<u64>,
    pub exact: Total,
}

impl<const WIDTH: i32> RealTree<WIDTH> {
    /// With such a total a unit is the finest: the next cannot do, however the children were rounded.
    const SETTLED: Range<u64> = (1 << (WIDTH - UNIT_STEP)) + FANOUT as u64..1 << WIDTH;

    /// `weight` gives the bits of the first `len` doubles, which are finite and have no sign.
    pub fn new(
        capacity: usize,
        len: usize,
        weight: impl Fn(usize) -> Outcome<u64>,
    ) -> Outcome<Self> {
        let sums = Sums::zeroed(capacity)?;
        let units = Buffer::zeroed(sums.lines.len())?;
        let weights = Buffer::zeroed(sums.capacity() + 1)?;
        let mut tree = Self { sums, units, weights, exact: Total::ZERO };
        for index in 0..len {
            tree.weights[index] = weight(index)?;
            tree.exact.add(Real(tree.weights[index]));
        }
        for level in 0..tree.sums.depth {
            (0..tree.sums.nodes(level)).for_each(|node| tree.rebuild(level, node));
        }
        Ok(tree)
    }

    #[inline(always)]
    fn bound(&self, place: usize) -> Size {
        Size { count: self.sums.total(place), exponent: self.units[place].into() }
    }

    /// Works a node out from its children, in the finest unit that keeps its total within `WIDTH`.
    #[inline(never)]
    fn rebuild(&mut self, level: usize, node: usize) {
        let mut children = [Size::ZERO; FANOUT];
        let count = if level == 0 { self.sums.capacity() } else { self.sums.nodes(level - 1) };
        for (child, below) in children.iter_mut().zip(FANOUT * node..count) {
            *child = match level {
                0 => Size::of(self.weights[below]),
                _ => self.bound(self.sums.place(level - 1, below)),
            };
        }
        let top = children.iter().fold(BOTTOM, |top, child| top.max(child.top()));
        let mut unit = (top - WIDTH + UNIT_STEP - 1).div_euclid(UNIT_STEP) * UNIT_STEP;
        let mut sizes = children.map(|child| child.units(unit));
        if sizes.iter().map(|&size| u128::from(size)).sum::<u128>() >> WIDTH > 0 {
            unit += UNIT_STEP;
            sizes = sizes.map(|size| size.div_ceil(1 << UNIT_STEP));
        }
        let place = self.sums.place(level, node);
        (self.sums.lines[place], self.units[place]) = (running_sums(sizes), unit as i16);
    }

    /// Updates the node above the changed child at `index`, and returns its new bound. `count` gives
    /// the child in a unit, unless it has outgrown that.
    #[inline(always)]
    fn change_child(
        &mut self,
        level: usize,
        index: usize,
        count: impl Fn(i32) -> Option<u64>,
    ) -> Size {
        let (node, child) = (index / FANOUT, index % FANOUT);
        let place = self.sums.place(level, node);
        let (line, unit) = (&mut self.sums.lines[place], self.units[place].into());
        if let Some(count) = count(unit)
            && let change = count.wrapping_sub(size(line, child))
            && let total = line[FANOUT - 1].wrapping_add(change)
            && Self::SETTLED.contains(&total)
        {
            add(line, child, change);
            return Size { count: total, exponent: unit };
        }
        rarely();
        self.rebuild(level, node);
        self.bound(place)
    }

    /// The root's total. Each of its units is a point.
    #[inline(always)]
    pub fn points(&self) -> u64 {
        self.sums.total(self.sums.root())
    }

    /// A weight of 1 is 2 to this power of points.
    #[inline(always)]
    pub fn scale(&self) -> i32 {
        -i32::from(self.units[self.sums.root()])
    }
}

impl<const WIDTH: i32> Tree for RealTree<WIDTH> {
    const LONGEST: usize = (f64::MAX_EXP - LOWEST) as usize;

    #[inline(always)]
    fn length(weight: u64) -> usize {
        (Size::of(weight).top() - LOWEST).max(0) as usize
    }

    #[inline(always)]
    fn sums(&self) -> &Sums {
        &self.sums
    }

    #[inline(always)]
    fn get(&self, index: usize) -> u64 {
        self.weights[index]
    }

    #[inline(always)]
    fn replace(&mut self, mut index: usize, weight: u64) -> u64 {
        let old = core::mem::replace(&mut self.weights[index], weight);
        let size = Size::of(weight);
        let count = |unit| (size.top() <= unit + WIDTH).then(|| size.units(unit));
        let mut changed = self.change_child(0, index, count);
        for level in 1..self.sums.depth {
            index /= FANOUT;
            // No node has a coarser unit than its parent.
            let count = |unit| (changed.exponent <= unit).then(|| changed.coarser_units(unit));
            changed = self.change_child(level, index, count);
        }
        self.exact.subtract(Real(old));
        self.exact.add(Real(weight));
        old
    }

    #[inline(always)]
    fn prefetch(&self, level: usize, node: usize) {
        self.sums.prefetch(level, node);
        prefetch(self.units.as_ptr().wrapping_add(self.sums.place(level, node)));
        if level == 0 {
            prefetch(self.weights.as_ptr().wrapping_add(FANOUT * node));
        }
    }

    #[inline(always)]
    fn prefetch_children(&self, level: usize, node: usize) {
        self.sums.prefetch_children(level, node);
        prefetch(self.units.as_ptr().wrapping_add(self.sums.place(level - 1, FANOUT * node)));
        if level == 1 {
            let first = self.weights.as_ptr().cast::<Line>().wrapping_add(FANOUT * node);
            (0..FANOUT).for_each(|child| prefetch(first.wrapping_add(child)));
        }
    }

    #[inline(always)]
    fn descend(&self, kernels: impl Kernels, level: usize, Probe { node, point }: Probe) -> Probe {
        let place = self.sums.place(level, node);
        // A point is 2 to this power of the node's units.
        let finer = (-self.scale() - i32::from(self.units[place])) as u32;
        let line = &self.sums.lines[place];
        if point >= line[FANOUT - 1].unbounded_shr(finer) {
            rarely();
            return LOST;
        }
        let child = child_at(kernels, line, ((point + 1) << finer) - 1);
        Probe { node: FANOUT * node + child, point: point - (before(line, child) >> finer) }
    }

    #[inline(always)]
    fn hit(&self, Probe { node: index, point }: Probe) -> Option<Hit> {
        let whole = Real(self.weights[index]).whole(self.scale());
        (point < whole).then_some((index, point, whole))
    }

    /// After the root's points, each index has one for the fraction of its weight.
    #[inline(always)]
    fn range(&self, len: usize) -> u64 {
        self.points() + len as u64
    }

    fn longest_possible(&self) -> usize {
        ((self.bound(self.sums.root()).top() - LOWEST) as usize).min(Self::LONGEST)
    }

    fn point_bits(&self, length: usize) -> u32 {
        (length as i32 + LOWEST + self.scale()).max(0) as u32
    }

    fn tie(&self, point: u64) -> Option<(usize, Real, i32)> {
        let index = point.checked_sub(self.points())? as usize;
        Some((index, Real(self.weights[index]), self.scale()))
    }
}
