//! The kernels in plain Rust.

use bytemuck::{cast_slice, cast_slice_mut};

use super::{Divide, Kernels, Lane, Line, Task};
use crate::memory::Slot;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Portable {
    #[inline(never)]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        task.run(self)
    }
}

impl Divide for Portable {
    #[inline(always)]
    unsafe fn divide_unchecked(self, dividend: u128, divisor: u64) -> (u64, u64) {
        let quotient = (dividend / u128::from(divisor)) as u64;
        (quotient, (dividend as u64).wrapping_sub(quotient.wrapping_mul(divisor)))
    }
}

impl Kernels for Portable {
    const BITS_STEP: usize = 4;
    const HAS_VECTORS: bool = false;

    #[inline(always)]
    fn count_up_to<L: Lane>(self, line: &Line, key: L) -> usize {
        // A four-way search with no branch. Counting all lanes would need a popcount instruction.
        let lanes = cast_slice::<u64, L>(line);
        let is_up_to = |lane: usize| usize::from(lanes[lane] <= key);
        let (mut count, mut span) = (0, L::PER_LINE);
        while span >= 4 {
            span /= 4;
            count += span * (1..4).map(|part| is_up_to(count + part * span - 1)).sum::<usize>();
        }
        count + (count..count + span).map(is_up_to).sum::<usize>()
    }

    #[inline(always)]
    fn holds<L: Lane>(self, line: &Line, key: L, up_to: usize) -> bool {
        cast_slice::<u64, L>(line)[up_to.wrapping_sub(1) % L::PER_LINE] == key
    }

    #[inline(always)]
    fn insert<L: Lane>(self, line: &mut Line, key: L, rank: usize) {
        let lanes = cast_slice_mut::<u64, L>(line);
        if rank < L::PER_LINE {
            lanes.copy_within(rank..L::PER_LINE - 1, rank + 1);
            lanes[rank] = key;
        }
    }

    #[inline(always)]
    fn write_set_bits(self, mut word: u64, base: u64, out: &mut [impl Slot<u64>]) {
        for step in out.as_chunks_mut::<{ Self::BITS_STEP }>().0 {
            for value in step {
                value.set(base.wrapping_add(word.trailing_zeros().into()));
                word &= word.wrapping_sub(1);
            }
        }
    }
}
