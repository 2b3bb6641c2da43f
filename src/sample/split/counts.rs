//! How many picks fall into each group: the multivariate hypergeometric law.

use alloc::vec::Vec;

use super::{Part, Parts};
use crate::detail::Outcome;
use crate::limits::{fits, output_len};
use crate::memory::{Buffer, Slot, try_box, write_all, zeros};
use crate::pool::State;
use crate::sample::Pool;
use crate::sample::call::Unfinished;
use crate::sample::sized::total;
use crate::{Result, Supply};

/// The counts so far.
pub(in crate::sample) struct Counting {
    m: u64,
    /// The size and the count of each group.
    groups: Buffer<[u64; 2]>,
    parts: Parts,
    /// The first group that may get more picks, and where it starts.
    group: usize,
    start: u64,
    pub spent_bits: f64,
}

impl Counting {
    fn new(sizes: &[u64], m: u64) -> Outcome<Self> {
        let parts = Parts::new(total(sizes)?, m)?;
        let mut groups = Buffer::zeroed(sizes.len())?;
        write_all::<[u64; 2]>(&mut groups[..], sizes.iter().map(|&size| [size, 0]));
        Ok(Self { m, groups, parts, group: 0, start: 0, spent_bits: 0.0 })
    }

    fn is_for(&self, sizes: &[u64], m: u64) -> bool {
        self.m == m && self.groups.iter().map(|group| &group[0]).eq(sizes)
    }

    fn finish(&mut self, state: &mut State, source: &mut dyn Supply) -> Outcome {
        while let Some(Part { mut start, n, m }) = self.parts.leftmost() {
            let end = start + n;
            if m == n {
                while start < end {
                    let covered = self.end_of_group_at(start).min(end) - start;
                    self.groups[self.group][1] += covered;
                    start += covered;
                }
            } else if m > 0 {
                if self.end_of_group_at(start) < end {
                    self.parts.split(state, source)?;
                    continue;
                }
                self.groups[self.group][1] += m;
            }
            self.parts.settle_leftmost();
        }
        Ok(())
    }

    /// Moves on to the group that holds `value`.
    fn end_of_group_at(&mut self, value: u64) -> u64 {
        loop {
            let end = self.start + self.groups[self.group][0];
            if value < end {
                return end;
            }
            (self.group, self.start) = (self.group + 1, end);
        }
    }
}

impl<S: Supply> Pool<S> {
    /// How many of `m` uniform picks from all the groups together fall into each.
    ///
    /// The sizes sum to some n below 2^64, and min(m, n - m) is at most 2^40. It reads more bits
    /// than the counts hold, and how many depends on them; see the caution at
    /// [`Weights`](crate::Weights). If the source fails, the same call goes on where it stopped.
    ///
    /// ```
    /// let per_shard = entropool::Pool::os()?.counts(&[3_000_000_000, 0, 9_000_000_000], 1000)?;
    /// assert_eq!(per_shard[0] + per_shard[2], 1000);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn counts(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        let mut out = self.report(zeros(sizes.len()))?;
        self.counts_into(sizes, m, &mut out).map(|()| out)
    }

    /// [`counts`](Self::counts) into `out`, which is as long as `sizes`. A failure leaves it untouched.
    ///
    /// ```
    /// let mut suits = [0; 4];
    /// entropool::Pool::os()?.counts_into(&[13; 4], 5, &mut suits)?;
    /// assert_eq!(suits.iter().sum::<u64>(), 5);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn counts_into(&mut self, sizes: &[u64], m: u64, out: &mut [u64]) -> Result<()> {
        self.counts_to(sizes, m, out)
    }

    #[doc(hidden)]
    pub fn counts_to(&mut self, sizes: &[u64], m: u64, out: &mut [impl Slot<u64>]) -> Result<()> {
        self.call(|pool| {
            fits(out.len(), output_len(sizes.len() as u64)?)?;
            let fresh = try_box(Counting::new(sizes, m)?)?;
            pool.begin_call();
            if !matches!(&pool.unfinished, Unfinished::Counts(earlier) if earlier.is_for(sizes, m))
            {
                pool.discard_unfinished();
            }
            let mut counting = match pool.take_unfinished() {
                Unfinished::Counts(earlier) => earlier,
                _ => fresh,
            };
            let start = pool.state.mark();
            if let Err(detail) = counting.finish(&mut pool.state, &mut pool.source) {
                counting.spent_bits += pool.state.spent_since(&start);
                pool.unfinished = Unfinished::Counts(counting);
                return Err(detail);
            }
            write_all(out, counting.groups.iter().map(|group| group[1]));
            Ok(())
        })
    }
}
