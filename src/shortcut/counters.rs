//! The counters of a set, read and updated in one walk with no bounds checks.

use core::marker::PhantomData;
use core::ptr::{NonNull, null_mut};

use bytemuck::{Pod, cast_ref};

use crate::cpu::{Line, prefetch};
use crate::rank::counters::{MAX_LEVELS, level_lines, shift};

#[repr(align(64))]
struct Steps<T, const LANES: usize>([[T; LANES]; LANES]);

/// Row `i` has a one in each lane after `i`.
macro_rules! steps {
    ($lanes:literal) => {{
        let mut rows = [[0; $lanes]; $lanes];
        let mut cell = 0;
        while cell < $lanes * $lanes {
            rows[cell / $lanes][cell % $lanes] = (cell % $lanes > cell / $lanes) as _;
            cell += 1;
        }
        Steps(rows)
    }};
}
static LOW_STEPS: Steps<u16, 32> = steps!(32);
static HIGH_STEPS: Steps<u32, 16> = steps!(16);

pub(super) struct Counters<'a> {
    /// The first node of each level, and then null.
    levels: [*mut Line; MAX_LEVELS + 1],
    leaves: usize,
    nodes: PhantomData<&'a mut [Line]>,
}

impl<'a> Counters<'a> {
    #[inline(never)]
    pub fn new(mut nodes: &'a mut [Line], leaves: usize) -> Self {
        let mut levels = [null_mut(); MAX_LEVELS + 1];
        for (level, lines) in levels.iter_mut().zip(level_lines(leaves)) {
            let (own, above) = nodes.split_at_mut(lines);
            (*level, nodes) = (own.as_mut_ptr(), above);
        }
        Self { levels, leaves, nodes: PhantomData }
    }

    /// Counts a new member of leaf `grown`, and adds those before leaf `asked` to `within`.
    ///
    /// # Safety
    /// Both are below the `leaves` given to `new`.
    #[inline(always)]
    pub unsafe fn count_and_add(&mut self, asked: usize, grown: usize, within: u64) -> u64 {
        debug_assert!(asked < self.leaves && grown < self.leaves);
        // SAFETY: each level that is there has a lane for every leaf's ancestor.
        unsafe {
            let mut count = within + step(self.levels[0], &LOW_STEPS, asked, grown);
            if self.levels[1].is_null() {
                return count;
            }
            count += step(self.levels[1], &LOW_STEPS, asked >> shift(1), grown >> shift(1));
            let (mut level, mut asked, mut grown) = (2, asked >> shift(2), grown >> shift(2));
            while let Some(nodes) = NonNull::new(*self.levels.get_unchecked(level)) {
                count += step(nodes.as_ptr(), &HIGH_STEPS, asked, grown);
                (level, asked, grown) = (level + 1, asked / 16, grown / 16);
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
unsafe fn step<T: Pod + Into<u64>, const LANES: usize>(
    level: *mut Line,
    steps: &Steps<T, LANES>,
    asked: usize,
    grown: usize,
) -> u64 {
    let lanes = level.cast::<T>();
    // SAFETY: by the contract above. The count is read before the node is borrowed.
    let (count, node) = unsafe { (*lanes.add(asked), &mut *level.add(grown / LANES)) };
    // No lane overflows, so whole words can be added. Lane by lane, the optimiser would leave out
    // the first, which never grows, and no longer use whole vectors.
    let (old, step) = (*node, *cast_ref::<_, Line>(&steps.0[grown % LANES]));
    *node = core::array::from_fn(|word| old[word] + step[word]);
    count.into()
}
