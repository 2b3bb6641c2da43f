//! How many digits a subset would read.

use crate::limits::sample_len;
use crate::pool::{DryRun, Uniform};
use crate::sample::fewest::Shape;
use crate::sample::method::{Draws, SubsetWay};
use crate::{Pool, Result, Supply, subset_entropy};

impl<S: Supply> Pool<S> {
    /// How many digits `subset(n, m)` would read now, barring a rejection and the source's end.
    ///
    /// This takes at most a step for each of the `min(m, n - m)` rounds, and reads nothing. For a
    /// subset that [FAST](crate::Method::Fast) splits, it is the most that is likely, 1.002 times the entropy.
    ///
    /// ```
    /// assert_eq!(entropool::Pool::os()?.subset_cost(30_000, 20_000)?, 3449);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn subset_cost(&self, n: u64, m: u64) -> Result<u64> {
        self.report(sample_len(n, m))?;
        let (shape, k) = (Shape::Subset { n, m }, m.min(n - m));
        let (state, size) = (&self.state, self.state.word_size());
        let has_forked = state.digits.has_forked();
        let (mut drawn, mut merged, late) = match self.resumes(n, m) && !has_forked {
            true => (self.progress.drawn, self.progress.merged, self.progress.late),
            false => (0, 0, Uniform::EMPTY),
        };
        let states = if has_forked { 1 } else { state.uniform.m };
        let mut dry_run = DryRun::new(states, state.digits.radix, state.rejection_bits);
        let mut digits = 0;
        match self.subset_way(n, m) {
            SubsetWay::OneDraw => digits = self.one_draw_cost(shape),
            SubsetWay::Split => {
                let done =
                    if self.resumes_split(n, k) && !has_forked { self.pending_bits() } else { 0.0 };
                digits = (((1.002 * subset_entropy(n, m)? - done) / 8.0) as i64).max(0) as u64 + 16;
            }
            SubsetWay::Rounds(Draws::Batched) => {
                let mut late = late.m as u64;
                while drawn < k {
                    late *= (merged + 1..=drawn).product::<u64>();
                    (merged, drawn) = (drawn, k.min(drawn + size.rounds(n, k)));
                    let product = (merged + 1..=drawn).map(|round| n - k + round).product();
                    digits += dry_run.batch(size, product, core::mem::replace(&mut late, 1));
                }
            }
            SubsetWay::Rounds(Draws::Singly) => {
                for drawn in drawn..k {
                    while merged + self.lag(k).with(k - drawn) < drawn {
                        merged += 1;
                        dry_run.recycle(merged);
                    }
                    digits += dry_run.draw((n - k + drawn + 1).into());
                }
            }
        }
        Ok(digits)
    }
}
