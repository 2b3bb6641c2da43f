//! Weighted choice.

use core::fmt;

use super::Pool;
use crate::limits::output_len;
use crate::memory::Buffer;
use crate::{Error, Result, Supply};

/// In a finer guide, fewer points lie past their step's first index and need a search.
const LEAST_GUIDE: usize = 512;

/// An immutable table of integer weights, which any number of pools and threads may share.
///
/// A weighted draw costs a number of digits that depends on its outcome. Each draw is exact, but
/// keeping only the runs that a finite source managed to finish favours cheap outcomes.
pub struct Weights {
    /// The sum of the weights before each index, and then the total.
    starts: Buffer<u64>,
    /// The index that holds each multiple of `2^guide_shift`, and then the last index.
    guide: Buffer<usize>,
    guide_shift: u32,
    non_zero: usize,
}

impl Weights {
    /// Builds the table in O(n) time and memory. The sum must be from 1 to 2^64 - 1.
    ///
    /// ```
    /// assert!(entropool::Weights::new(&[1, 0, 3]).is_ok());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn new(weights: &[u64]) -> Result<Self> {
        let len = output_len(weights.len() as u64)?;
        let total = weights.iter().try_fold(0_u64, |sum, &weight| sum.checked_add(weight));
        let total = total.filter(|&total| total > 0).ok_or(Error::Argument)?;

        let mut starts = Buffer::<u64>::zeroed(len + 1)?;
        for (index, weight) in weights.iter().enumerate() {
            starts[index + 1] = starts[index] + weight;
        }
        let guide_shift = (total / len.max(LEAST_GUIDE) as u64).max(1).ilog2();
        let mut guide = Buffer::<usize>::zeroed(((total - 1) >> guide_shift) as usize + 2)?;
        let mut index = 0;
        for (step, entry) in guide.iter_mut().enumerate() {
            let point = (step as u64).saturating_mul(1 << guide_shift).min(total - 1);
            while starts[index + 1] <= point {
                index += 1;
            }
            *entry = index;
        }
        let non_zero = weights.iter().filter(|&&weight| weight > 0).count();
        Ok(Self { starts, guide, guide_shift, non_zero })
    }

    /// How many weights are above zero: the most that a weighted sample can pick.
    ///
    /// ```
    /// assert_eq!(entropool::Weights::new(&[1, 0, 3])?.non_zero(), 2);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn non_zero(&self) -> usize {
        self.non_zero
    }

    #[inline(always)]
    pub(super) fn starts(&self) -> &[u64] {
        &self.starts
    }

    #[inline(always)]
    pub(super) fn total(&self) -> u64 {
        self.starts[self.starts.len() - 1]
    }

    /// The index whose span holds `point`, the offset in that span, and its weight.
    #[inline(always)]
    fn decode(&self, point: u64) -> (usize, u64, u64) {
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

impl fmt::Debug for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.starts.windows(2).map(|span| span[1] - span[0])).finish()
    }
}

impl<S: Supply> Pool<S> {
    /// An index, with probability proportional to its weight.
    ///
    /// It costs the weights' Shannon entropy in the long run, and O(1) time on average, O(log n)
    /// at worst.
    ///
    /// ```
    /// let weights = entropool::Weights::new(&[1, 0, 3])?;
    /// assert_ne!(entropool::Pool::os()?.weighted_index(&weights)?, 1);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    #[inline]
    pub fn weighted_index(&mut self, weights: &Weights) -> Result<usize> {
        self.call(|pool| {
            pool.begin_draw();
            let r_bits = pool.single_draw_bits();
            let point = pool.state.draw_with(&mut pool.source, weights.total(), r_bits)?;
            let (index, offset, weight) = weights.decode(point);
            pool.state.recycle(offset, weight);
            Ok(index)
        })
    }
}
