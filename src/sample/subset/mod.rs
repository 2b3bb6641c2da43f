//! Starting, resuming and pricing a subset.

mod progress;
mod rounds;
mod tiny;

use super::Pool;
use crate::entropy::log2_binomial;
use crate::error::{Error, Result, sample_len};
use crate::rank::{Layout, Members, Refusal};
pub(crate) use progress::{Lag, Progress};
use rounds::{Resume, Stop};
use tiny::Tiny;

impl Pool {
    /// How many digits `subset(n, m)` would read now, barring a rejection and the source's end.
    ///
    /// This takes a step for each of the `min(m, n - m)` rounds, and reads nothing.
    pub fn subset_cost(&self, n: u64, m: u64) -> Result<u64> {
        sample_len(n, m)?;
        let k = m.min(n - m);
        let lag = self.lag(k);
        let (drawn, mut merged) =
            match self.progress.resumes(n, m) && !self.state.digits().has_forked() {
                true => (self.progress.drawn, self.progress.merged),
                false => (0, 0),
            };
        let mut dry_run = self.state.dry_run();
        for drawn in drawn..k {
            while merged + lag.with(k - drawn) < drawn {
                merged += 1;
                dry_run.recycle(merged);
            }
            dry_run.draw(n - k + drawn + 1);
        }
        Ok(dry_run.digits)
    }

    /// Starts a call that draws `count` subsets.
    #[inline(always)]
    pub(super) fn begin_subsets(&mut self, n: u64, m: u64, count: usize) {
        self.begin_call();
        let progress = &self.progress;
        self.state.forecast(|| {
            let done = if progress.resumes(n, m) { progress.pending_bits() } else { 0.0 };
            // The difference can be far smaller than its terms and their rounding errors.
            count as f64 * log2_binomial(n, m) * (1.0 - 1e-11) - done
        });
    }

    /// A whole call that draws one subset and hands it to `write`.
    #[inline(always)]
    pub(crate) fn with_subset(
        &mut self,
        n: u64,
        m: u64,
        write: impl FnOnce(Members<'_>),
    ) -> Result<()> {
        self.begin_subsets(n, m, 1);
        let result = self.draw_subset(n, m).map(write);
        self.release_large_scratch();
        result
    }

    /// Within a call, writes a subset of `out.len() <= n` straight from registers, if it can.
    #[inline(always)]
    pub(super) fn try_tiny_subset(&mut self, n: u64, out: &mut [u64]) -> bool {
        #[cfg(any(test, feature = "internals"))]
        if self.sets.forced.is_some() {
            return false;
        }
        // Only a word is picked for an `m` above `n / 2`.
        let m = out.len() as u64;
        let Some(kind) = Layout::tiny(n, m) else { return false };
        let k = m.min(n - m);
        let tiny = Tiny { n, k, line: None, out };
        !self.progress.is_half_built()
            && self.lag(k).most == 0
            && tiny.try_draw(kind, self.cpu, &mut self.state)
    }

    /// Draws a subset, for `m <= n`, or finishes the half-built one of the same size.
    #[inline(always)]
    pub(super) fn draw_subset(&mut self, n: u64, m: u64) -> Result<Members<'_>> {
        self.fill_set(n, m)?;
        Ok(Members { storage: &self.sets, n, complement: m > n - m })
    }

    fn fill_set(&mut self, n: u64, m: u64) -> Result<()> {
        let k = m.min(n - m);
        if !self.progress.resumes(n, m) {
            self.reserve_set(n, k)?;
            self.write_off_subset();
            self.sets.start();
            let lag = self.lag(k);
            let progress = &mut self.progress;
            (progress.n, progress.m, progress.k, progress.lag) = (n, m, k, lag);
            (progress.drawn, progress.merged) = (0, 0);
            if let Some((kind, line)) = self.sets.first_line().filter(|_| lag.most == 0)
                && (Tiny { n, k, line: Some(line), out: &mut [] }).try_draw(
                    kind,
                    self.cpu,
                    &mut self.state,
                )
            {
                return Ok(());
            }
        }
        self.progress.close();
        let error = loop {
            let rounds = Resume { cpu: self.cpu, state: &mut self.state, at: &mut self.progress };
            match self.sets.open(rounds) {
                Ok(()) => return Ok(()),
                Err(Stop::Source(error)) => break error,
                Err(Stop::Set(Refusal::Crowded)) if self.sets.fall_back(k).is_ok() => {}
                Err(Stop::Set(_)) => break Error::NoMemory,
            }
        };
        self.progress.half_built = true;
        Err(error)
    }

    /// Gets the memory for a set of `k` below `n`, and harms no half-built subset.
    #[inline(always)]
    pub(super) fn reserve_set(&mut self, n: u64, k: u64) -> Result<()> {
        self.sets.reserve(n, k, self.progress.is_half_built())
    }

    #[inline(always)]
    fn lag(&self, k: u64) -> Lag {
        #[cfg(test)]
        if let Some(lag) = self.forced_lag {
            return lag;
        }
        Lag::standard(self.pipelining, k)
    }
}
