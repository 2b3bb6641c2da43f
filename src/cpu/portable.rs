//! The kernels in plain Rust, shaped so that a compiler can vectorise them.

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
    fn count_below<L: Lane>(self, line: &Line, key: L) -> usize {
        let lanes: &[L] = bytemuck::cast_slice(line);
        lanes.iter().map(|&lane| u16::from(lane < key)).sum::<u16>().into()
    }

    #[inline(always)]
    fn insert<L: Lane>(self, line: &mut Line, key: L) {
        let old = *line;
        let old: &[L] = bytemuck::cast_slice(&old);
        let lanes: &mut [L] = bytemuck::cast_slice_mut(line);
        for index in 0..L::PER_LINE {
            let before = if index == 0 { key } else { old[index - 1] };
            lanes[index] = old[index].min(before.max(key));
        }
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
