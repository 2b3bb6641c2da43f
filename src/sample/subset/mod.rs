//! Starting and resuming a subset.

mod batched;
mod cost;
mod floyd;
mod progress;

use super::call::Unfinished;
use super::fewest::Shape;
use super::method::SubsetWay;
use super::{Draws, Pool};
use crate::Supply;
use crate::detail::Outcome;
use crate::entropy::log2_binomial;
use crate::memory::Slot;
use crate::pool::State;
use crate::rank::{Members, Set, Stored};
use crate::routine::Routine;
pub(crate) use batched::BatchedRounds;
use batched::batched_rounds;
pub(crate) use floyd::Rounds;
use floyd::floyd;
pub(crate) use progress::{Lag, Progress};

/// All the rounds of a new subset of `out.len()` from `n`, and writing it out, as one round.
pub(crate) struct WholeSubset<'a, O> {
    pub draws: Draws,
    pub n: u64,
    pub out: &'a mut [O],
}

/// Takes the rounds that the subset at `at` has left.
#[inline(always)]
pub(super) fn rounds<'a>(
    draws: Draws,
    state: &mut State,
    source: &mut dyn Supply,
    at: &mut Progress,
    set: &'a mut Set,
) -> Outcome<Members<'a>> {
    match draws {
        Draws::Singly => floyd(state, source, at, set)?,
        Draws::Batched => batched_rounds(state, source, at, set)?,
    }
    Ok(Members { stored: Stored::Set(set), n: at.n, complement: at.k != at.m })
}

impl<S: Supply> Pool<S> {
    /// Starts a call that draws `count` subsets, and returns the way to them.
    #[inline(always)]
    pub(super) fn begin_subsets(&mut self, n: u64, m: u64, count: usize) -> SubsetWay {
        self.begin_call();
        let way = self.subset_way(n, m);
        if self.state.digits.is_metered() && way != SubsetWay::OneDraw {
            self.forecast_subsets(n, m, count);
        }
        way
    }

    fn forecast_subsets(&mut self, n: u64, m: u64, count: usize) {
        // The difference can be far smaller than its terms and their rounding errors.
        let done = self.pending_bits();
        let done =
            if self.resumes(n, m) || self.resumes_split(n, m.min(n - m)) { done } else { 0.0 };
        self.state.forecast(|| count as f64 * log2_binomial(n, m) * (1.0 - 1e-11) - done);
    }

    /// A whole call that draws one subset and hands it to `write`.
    pub(super) fn with_subset(
        &mut self,
        n: u64,
        m: u64,
        write: impl FnOnce(Members<'_>),
    ) -> Outcome {
        let way = self.begin_subsets(n, m, 1);
        let outcome = self.draw_subset(way, n, m, |members, _| write(members));
        self.release_large_scratch();
        outcome
    }

    /// Within a call, writes a subset of `out.len() <= n`.
    #[inline(always)]
    pub(super) fn write_subset(
        &mut self,
        way: SubsetWay,
        n: u64,
        out: &mut [impl Slot<u64>],
    ) -> Outcome {
        if let SubsetWay::Rounds(draws) = way
            && !self.has_unfinished()
            && !self.is_forced()
            && (WholeSubset { draws, n, out: &mut *out }).take_routine(&mut self.state) == 1
        {
            return Ok(());
        }
        self.draw_subset(way, n, out.len() as u64, |members, state| {
            members.write_values(state, 0, out)
        })
    }

    /// Within a call, draws a subset for `m <= n`, or finishes the half-built one of that size.
    #[inline(never)]
    pub(super) fn draw_subset(
        &mut self,
        way: SubsetWay,
        n: u64,
        m: u64,
        write: impl FnOnce(Members<'_>, &mut State),
    ) -> Outcome {
        let k = m.min(n - m);
        match way {
            SubsetWay::Rounds(draws) => return self.draw_rounds(draws, n, m, write),
            SubsetWay::OneDraw => self.draw_outcome(Shape::Subset { n, m }).map(drop)?,
            SubsetWay::Split => self.split_subset(n, k)?,
        }
        let stored = Stored::Ascending(&self.outcome[..k as usize]);
        write(Members { stored, n, complement: k != m }, &mut self.state);
        Ok(())
    }

    #[inline(always)]
    fn draw_rounds(
        &mut self,
        draws: Draws,
        n: u64,
        m: u64,
        write: impl FnOnce(Members<'_>, &mut State),
    ) -> Outcome {
        let k = m.min(n - m);
        if !self.resumes(n, m) {
            self.reserve_set(n, k)?;
            self.abandon();
            self.set.start();
            self.progress.start(n, m, self.lag(k));
        }
        self.unfinished = Unfinished::Nothing;
        let drawn =
            rounds(draws, &mut self.state, &mut self.source, &mut self.progress, &mut self.set);
        write(drawn.inspect_err(|_| self.unfinished = Unfinished::Subset)?, &mut self.state);
        Ok(())
    }

    /// Gets the memory for a set of `k` below `n`, and harms no half-built subset.
    #[inline(always)]
    pub(super) fn reserve_set(&mut self, n: u64, k: u64) -> Outcome {
        self.set.reserve(n, k, matches!(self.unfinished, Unfinished::Subset))
    }

    #[inline(always)]
    fn resumes(&self, n: u64, m: u64) -> bool {
        matches!(self.unfinished, Unfinished::Subset)
            && (self.progress.n, self.progress.m) == (n, m)
    }

    #[inline(always)]
    fn lag(&self, k: u64) -> Lag {
        #[cfg(test)]
        if let Some(lag) = self.forced_lag {
            return lag;
        }
        Lag::standard(self.pipelining, k)
    }

    /// Whether a test has chosen the layout, the word or the lag.
    #[inline(always)]
    fn is_forced(&self) -> bool {
        #[cfg(any(test, feature = "internals"))]
        if self.set.forced.is_some() {
            return true;
        }
        #[cfg(test)]
        if self.state.forced_word_size.is_some() {
            return true;
        }
        self.lag(0).most > 0
    }
}
