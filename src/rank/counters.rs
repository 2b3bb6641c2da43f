//! Prefix counts over leaves of at most 64 members each.
//!
//! A node is one cache line whose lane `i` counts the members under its first `i` children. So
//! a rank takes one load for each level, and an insertion one vector addition.

use std::ops::Add;

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use crate::cpu::{Line, prefetch};

/// The most members that a leaf may have; 16-bit lanes depend on it.
pub(super) const LEAF_CAPACITY: u64 = 64;
/// The most members in all; 32-bit lanes depend on it.
pub(super) const CAPACITY: u64 = u32::MAX as u64;

/// The two lowest levels have 32 lanes of 16 bits, the others 16 lanes of 32 bits.
const LOW_BITS: u32 = 5;
const HIGH_BITS: u32 = 4;

#[repr(align(64))]
struct Steps<T, const N: usize>([[T; N]; N]);

/// Row `i` has a one in each lane after `i`.
macro_rules! steps {
    ($lanes:literal) => {{
        let mut rows = [[0; $lanes]; $lanes];
        let mut cell = 0;
        while cell < $lanes * $lanes {
            if cell % $lanes > cell / $lanes {
                rows[cell / $lanes][cell % $lanes] = 1;
            }
            cell += 1;
        }
        Steps(rows)
    }};
}
static LOW_STEPS: Steps<u16, 32> = steps!(32);
static HIGH_STEPS: Steps<u32, 16> = steps!(16);

pub(super) struct Counters<'a> {
    /// The levels, lowest first.
    nodes: &'a mut [Line],
    last_leaf: usize,
    second_level: usize,
    third_level: usize,
}

impl<'a> Counters<'a> {
    /// How many lines the counters over `leaves` take.
    #[inline]
    pub fn lines(leaves: usize) -> usize {
        let mut last = (leaves - 1) >> LOW_BITS;
        let mut lines = last + 1;
        let mut bits = LOW_BITS;
        while last > 0 {
            last >>= bits;
            lines += last + 1;
            bits = HIGH_BITS;
        }
        lines
    }

    #[inline]
    pub fn new(nodes: &'a mut [Line], leaves: usize) -> Self {
        let last_leaf = leaves - 1;
        let second_level = (last_leaf >> LOW_BITS) + 1;
        Self {
            nodes: &mut nodes[..Self::lines(leaves)],
            last_leaf,
            second_level,
            third_level: second_level + (last_leaf >> (2 * LOW_BITS)) + 1,
        }
    }

    /// Counts a new member of leaf `grown`, and returns how many lay before leaf `asked`.
    ///
    /// # Safety
    /// Both are below the `leaves` given to `new`.
    #[inline(always)]
    pub unsafe fn count_and_add(&mut self, asked: usize, grown: usize) -> u64 {
        debug_assert!(asked.max(grown) <= self.last_leaf);
        // SAFETY: `lines` gave each level a node for every index up to its `last`.
        unsafe {
            let mut count = self.level(0, &LOW_STEPS, asked, grown);
            if self.last_leaf >> LOW_BITS == 0 {
                return count;
            }
            count +=
                self.level(self.second_level, &LOW_STEPS, asked >> LOW_BITS, grown >> LOW_BITS);
            let mut start = self.third_level;
            let mut last = self.last_leaf >> (2 * LOW_BITS);
            let (mut asked, mut grown) = (asked >> (2 * LOW_BITS), grown >> (2 * LOW_BITS));
            while last > 0 {
                count += self.level(start, &HIGH_STEPS, asked, grown);
                (last, asked, grown) = (last >> HIGH_BITS, asked >> HIGH_BITS, grown >> HIGH_BITS);
                start += last + 1;
            }
            count
        }
    }

    /// # Safety
    /// The level at `start` has a lane for both children.
    #[inline(always)]
    unsafe fn level<T: Pod + Add<Output = T> + Into<u64>, const N: usize>(
        &mut self,
        start: usize,
        steps: &Steps<T, N>,
        asked: usize,
        grown: usize,
    ) -> u64 {
        // SAFETY: by the contract above. Bounds checks here are measurable.
        unsafe {
            let level = self.nodes.get_unchecked_mut(start..);
            let count = *cast_slice::<Line, T>(level).get_unchecked(asked);
            let node = cast_slice_mut::<Line, [T; N]>(level).get_unchecked_mut(grown / N);
            let (old, step) = (*node, steps.0[grown % N]);
            for lane in 0..N {
                node[lane] = old[lane] + step[lane];
            }
            count.into()
        }
    }

    #[inline(always)]
    pub fn prefetch(&self, leaf: usize) {
        prefetch(self.nodes.as_ptr().wrapping_add(leaf >> LOW_BITS));
    }
}
