//! Integer weights laid end to end.

use crate::detail::Outcome;
use crate::memory::Buffer;

/// In a finer guide, fewer points lie past their step's first index and need a search.
const LEAST_GUIDE: usize = 512;

pub(super) struct Spans {
    /// The sum of the weights before each index, and then the total.
    pub starts: Buffer<u64>,
    /// The index that holds each multiple of `2^guide_shift`, and then the last index.
    guide: Buffer<usize>,
    guide_shift: u32,
}

/// The index whose span holds a point, the point's offset in it, and the span's length.
pub(in crate::sample) type Hit = (usize, u64, u64);

/// Writes the sums of the first 1, 2, ... weights to `starts[1..]`. They fit 64 bits.
pub(super) fn accumulate(starts: &mut [u64], weights: impl Iterator<Item = u64>) {
    starts[0] = 0;
    for (index, weight) in weights.enumerate() {
        starts[index + 1] = starts[index] + weight;
    }
}

impl Spans {
    /// The sum is from 1 to 2^64 - 1.
    pub fn new(weights: impl ExactSizeIterator<Item = u64>) -> Outcome<Self> {
        let len = weights.len();
        Self::with_guide(weights, len)
    }

    /// With a guide of about so many `steps`.
    pub fn with_guide(weights: impl ExactSizeIterator<Item = u64>, steps: usize) -> Outcome<Self> {
        let len = weights.len();
        let mut starts = Buffer::<u64>::zeroed(len + 1)?;
        accumulate(&mut starts, weights);
        let total = starts[len];
        let guide_shift = (total / steps.max(LEAST_GUIDE) as u64).max(1).ilog2();
        let mut guide = Buffer::<usize>::zeroed(((total - 1) >> guide_shift) as usize + 2)?;
        let mut index = 0;
        for (step, entry) in guide.iter_mut().enumerate() {
            let point = (step as u64).saturating_mul(1 << guide_shift).min(total - 1);
            while starts[index + 1] <= point {
                index += 1;
            }
            *entry = index;
        }
        Ok(Self { starts, guide, guide_shift })
    }

    #[inline(always)]
    pub fn total(&self) -> u64 {
        self.starts[self.starts.len() - 1]
    }

    #[inline(always)]
    pub fn locate(&self, point: u64) -> Hit {
        let mut index = self.guide[(point >> self.guide_shift) as usize];
        if self.starts[index + 1] <= point {
            index = self.search(point);
        }
        let (start, end) = (self.starts[index], self.starts[index + 1]);
        (index, point - start, end - start)
    }

    #[inline(never)]
    fn search(&self, point: u64) -> usize {
        let step = (point >> self.guide_shift) as usize;
        let (first, last) = (self.guide[step], self.guide[step + 1]);
        first + self.starts[first + 1..=last].partition_point(|&start| start <= point)
    }
}
