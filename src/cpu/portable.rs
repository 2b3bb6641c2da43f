//! The kernels in plain Rust, shaped so that a compiler can vectorise them.

use bytemuck::{cast_slice, cast_slice_mut, pod_read_unaligned};

use super::{Kernels, Lane, Line, Task};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Portable {
    #[inline(never)]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        task.run(self)
    }
}

impl Kernels for Portable {
    const BITS_STEP: usize = 4;

    #[inline(always)]
    unsafe fn divide(self, dividend: u128, divisor: u64) -> (u64, u64) {
        let quotient = (dividend / u128::from(divisor)) as u64;
        (quotient, (dividend as u64).wrapping_sub(quotient.wrapping_mul(divisor)))
    }

    #[inline(always)]
    fn count_up_to<L: Lane>(self, line: &Line, key: L) -> usize {
        // Summing signs vectorises everywhere; summing comparisons needs a popcount instruction.
        let signs = cast_slice::<u64, L>(line).iter().map(|&lane| (key - lane) >> (L::BITS - 1));
        L::PER_LINE.wrapping_add_signed(signs.fold(L::zeroed(), L::add).into() as isize)
    }

    #[inline(always)]
    fn insert<L: Lane>(self, line: &mut Line, key: L, rank: usize) {
        static KEPT: [[u8; 64]; 2] = [[0xff; 64], [0; 64]];
        let rank = rank % L::PER_LINE;
        let kept: Line =
            pod_read_unaligned(&KEPT.as_flattened()[64 - rank * size_of::<L>()..][..64]);
        let old = line.map(u64::from_le);
        for word in 0..line.len() {
            let carried = old[word.saturating_sub(1)] >> (64 - L::BITS);
            let moved = (old[word] << 1 << (L::BITS - 1) | carried).to_le();
            line[word] = line[word] & kept[word] | moved & !kept[word];
        }
        cast_slice_mut::<u64, L>(line)[rank] = key;
    }

    #[inline(always)]
    fn write_set_bits(self, mut word: u64, base: u64, out: &mut [u64]) {
        for step in out.as_chunks_mut::<{ Self::BITS_STEP }>().0 {
            for value in step {
                *value = base + u64::from(word.trailing_zeros());
                word &= word.wrapping_sub(1);
            }
        }
    }
}
