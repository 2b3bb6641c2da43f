//! Prefix counts over leaves of at most 64 members each.
//!
//! A node is one cache line whose lane `i` counts the members under its first `i` children. So
//! a rank takes one load for each level, and an insertion one vector addition.

use std::hint::assert_unchecked;
use std::marker::PhantomData;
use std::ops::Add;
use std::ptr::NonNull;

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

/// The most leaves.
pub(super) const MAX_LEAVES: u64 = 1 << shift(MAX_LEVELS - 1);
/// The last one is never used, and so ends every walk.
const MAX_LEVELS: usize = 9;

/// How far to shift a leaf's number for its ancestor's lane on `level`.
const fn shift(level: usize) -> u32 {
    if level <= 2 { LOW_BITS * level as u32 } else { 2 * LOW_BITS + HIGH_BITS * (level as u32 - 2) }
}

/// The lines of each level, lowest first.
#[inline(always)]
fn level_lines(leaves: usize) -> impl Iterator<Item = usize> {
    let last = leaves as u64 - 1;
    let levels = (0..MAX_LEVELS).take_while(move |&level| level == 0 || last >> shift(level) > 0);
    levels.map(move |level| (last >> shift(level + 1)) as usize + 1)
}

pub(super) struct Counters<'a> {
    /// The first node of each level, or null. Slices would cost a bounds check for each.
    levels: [*mut Line; MAX_LEVELS],
    nodes: PhantomData<&'a mut [Line]>,
}

impl<'a> Counters<'a> {
    /// How many lines the counters over `leaves` take.
    #[inline(never)]
    pub fn lines(leaves: usize) -> usize {
        level_lines(leaves).sum()
    }

    #[inline(never)]
    pub fn new(mut nodes: &'a mut [Line], leaves: usize) -> Self {
        let mut levels = [std::ptr::null_mut(); MAX_LEVELS];
        for (level, lines) in levels.iter_mut().zip(level_lines(leaves)) {
            let (own, above) = nodes.split_at_mut(lines);
            (*level, nodes) = (own.as_mut_ptr(), above);
        }
        Self { levels, nodes: PhantomData }
    }

    /// Counts a new member of leaf `grown`, and adds those before leaf `asked` to `within`.
    ///
    /// # Safety
    /// Both are below the `leaves` given to `new`.
    #[inline(always)]
    pub unsafe fn count_and_add(&mut self, asked: usize, grown: usize, within: u64) -> u64 {
        // SAFETY: each level that is there has a lane for every leaf's ancestor.
        unsafe {
            if self.levels[1].is_null() {
                assert_unchecked(grown >> LOW_BITS == 0);
                return within + step(self.levels[0], &LOW_STEPS, asked, grown);
            }
            let mut count = within + step(self.levels[0], &LOW_STEPS, asked, grown);
            count += step(self.levels[1], &LOW_STEPS, asked >> shift(1), grown >> shift(1));
            let (mut level, mut asked, mut grown) = (2, asked >> shift(2), grown >> shift(2));
            // The last level is always null.
            while let Some(nodes) = NonNull::new(*self.levels.get_unchecked(level)) {
                count += step(nodes.as_ptr(), &HIGH_STEPS, asked, grown);
                (level, asked, grown) = (level + 1, asked >> HIGH_BITS, grown >> HIGH_BITS);
            }
            count
        }
    }

    #[inline(always)]
    pub fn prefetch(&self, leaf: usize) {
        prefetch(self.levels[0].cast::<u16>().wrapping_add(leaf));
    }
}

/// `count_and_add` on one level.
///
/// # Safety
/// The nodes from `level` on have a lane for both children.
#[inline(always)]
unsafe fn step<T: Copy + Add<Output = T> + Into<u64>, const N: usize>(
    level: *mut Line,
    steps: &Steps<T, N>,
    asked: usize,
    grown: usize,
) -> u64 {
    let lanes = level.cast::<T>();
    // SAFETY: by the contract above.
    let (count, node) =
        unsafe { (*lanes.add(asked), &mut *lanes.add(grown & !(N - 1)).cast::<[T; N]>()) };
    let (old, step) = (*node, steps.0[grown % N]);
    for lane in 0..N {
        node[lane] = old[lane] + step[lane];
    }
    count.into()
}
