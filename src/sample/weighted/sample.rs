//! Weighted sampling without replacement.

use alloc::vec::Vec;

use super::pick::Points;
use super::real::{Real, point_scale};
use super::remaining::Remaining;
use super::spans::accumulate;
use super::{Pool, RealTable, Weights};
use crate::detail::{NO_MEMORY, Outcome, require};
use crate::memory::{Slot, write_all, zeros};
use crate::{Result, Supply};

impl Weights {
    /// The length of a sample of `m`.
    #[doc(hidden)]
    pub fn sample_len(&self, m: u64) -> Outcome<usize> {
        let most = self.non_zero() as u64;
        require(
            m <= most,
            "m ({}) is above the number of weights that are not zero ({})",
            m,
            most,
        )?;
        Ok(m as usize)
    }
}

impl RealTable {
    /// With fewer points left than this, the weights are laid out anew.
    fn fewest_points(&self) -> u64 {
        1 << (self.width - self.width / 4 - 1)
    }

    /// The memory for that, if the picks could need it. A call may not run out of it halfway.
    fn finer_words(&self, total: u64, picks: usize) -> usize {
        let earlier = picks.saturating_sub(1) as u64;
        let most_taken = self.most_points.saturating_mul(earlier);
        let may_run_low = earlier > 0 && total.saturating_sub(most_taken) < self.fewest_points();
        if may_run_low { 2 * self.weights.len() + 1 } else { 0 }
    }
}

impl<S: Supply> Pool<S> {
    /// `m` distinct indices in draw order, each drawn by weight from those that remain.
    ///
    /// This is successive drawing: inclusion probabilities are not proportional to the weights.
    /// It takes O(m log n) time and at most that much memory.
    ///
    /// ```
    /// let weights = entropool::Weights::new(&[5, 0, 1, 2])?;
    /// assert!(!entropool::Pool::os()?.weighted_sample(&weights, 3)?.contains(&1));
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn weighted_sample(&mut self, weights: &Weights, m: u64) -> Result<Vec<u64>> {
        let mut out = self.report(weights.sample_len(m).and_then(zeros))?;
        self.weighted_sample_into(weights, &mut out).map(|()| out)
    }

    /// [`weighted_sample`](Self::weighted_sample) with `m = out.len()`.
    ///
    /// A failure leaves `out` unspecified.
    ///
    /// ```
    /// let (weights, mut picks) = (entropool::Weights::new(&[5, 0, 1])?, [0; 2]);
    /// entropool::Pool::os()?.weighted_sample_into(&weights, &mut picks)?;
    /// assert_eq!(picks[0] + picks[1], 2);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn weighted_sample_into(&mut self, weights: &Weights, out: &mut [u64]) -> Result<()> {
        self.weighted_sample_to(weights, out)
    }

    #[doc(hidden)]
    pub fn weighted_sample_to(
        &mut self,
        weights: &Weights,
        out: &mut [impl Slot<u64>],
    ) -> Result<()> {
        self.call(|pool| {
            let picks = weights.sample_len(out.len() as u64)?;
            let starts = &weights.spans.starts[..];
            let tree = Remaining::words(starts.len() - 1, picks).ok_or(NO_MEMORY)?;
            let for_reals =
                |real: &RealTable| picks + real.finer_words(weights.spans.total(), picks);
            let words = tree.checked_add(weights.real.as_ref().map_or(0, for_reals));
            pool.all_or_nothing(
                |pool| pool.work.renew(words.ok_or(NO_MEMORY)?).map(drop),
                |pool| {
                    pool.with_work(|pool, work| {
                        let (tree, rest) = work.split_at_mut(tree);
                        let Some(real) = &weights.real else {
                            return pool.pick_integers(Remaining::new(starts, tree), out);
                        };
                        let (picked, finer) = rest.split_at_mut(picks);
                        pool.pick_reals(starts, real, tree, finer, picked)?;
                        write_all(out, picked.iter().copied());
                        Ok(())
                    })
                },
            )
        })
    }

    fn pick_integers(
        &mut self,
        mut remaining: Remaining<'_>,
        out: &mut [impl Slot<u64>],
    ) -> Outcome {
        let r_bits = self.single_draw_bits();
        for slot in out {
            let point = self.state.draw_with(&mut self.source, remaining.total(), r_bits)?;
            let (index, offset, weight) = remaining.locate(point);
            remaining.decide(true);
            self.state.recycle(offset, weight);
            slot.set(index as u64);
        }
        Ok(())
    }

    /// Once the picks have taken most of the points, the rest is laid out anew on a finer scale.
    fn pick_reals(
        &mut self,
        starts: &[u64],
        real: &RealTable,
        tree: &mut [u64],
        finer: &mut [u64],
        picks: &mut [u64],
    ) -> Outcome {
        let fewest_points = real.fewest_points();
        let (mut done, len) = (0, real.weights.len());
        let mut layout = (starts, real.scale);
        loop {
            let (mut remaining, first) = (Remaining::new(layout.0, tree), done);
            while done < picks.len() && (done == first || remaining.total() >= fewest_points) {
                picks[done] = self.pick_real(&mut remaining, &real.weights, layout.1)? as u64;
                done += 1;
            }
            if done == picks.len() {
                return Ok(());
            }
            let (left, starts) = finer[..2 * len + 1].split_at_mut(len);
            left.copy_from_slice(&real.weights);
            picks[..done].iter().for_each(|&pick| left[pick as usize] = 0);
            let scale = point_scale(left, real.width);
            accumulate(starts, left.iter().map(|&weight| Real(weight).points(scale)));
            layout = (starts, scale);
        }
    }
}
