//! How far a subset has come.

use zeroize::Zeroize;

use crate::entropy::log2_binomial;

/// More places than there are ever draws waiting for their rank.
const IN_FLIGHT: usize = 32;

/// How far the draws run ahead of the ranks.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lag {
    pub most: u64,
    /// The lag shrinks by one for every `2^taper` of the last draws.
    pub taper: u32,
}

impl Lag {
    pub const NONE: Self = Self { most: 0, taper: 0 };

    /// The schedule that docs/stream.md fixes.
    #[inline(always)]
    pub fn standard(pipelining: bool, k: u64) -> Self {
        if pipelining && k >= 65536 { Self { most: 16, taper: 6 } } else { Self::NONE }
    }

    #[inline(always)]
    pub fn with(self, draws_left: u64) -> u64 {
        self.most.min(draws_left >> self.taper)
    }
}

#[derive(Default)]
pub(crate) struct Progress {
    /// Set only between calls, so that a call which unwinds leaves nothing to resume.
    pub(super) half_built: bool,
    pub(super) n: u64,
    pub(super) m: u64,
    pub(super) k: u64,
    pub(super) lag: Lag,
    pub(super) drawn: u64,
    pub(super) merged: u64,
    waiting: [u64; IN_FLIGHT],
}

impl Progress {
    #[inline(always)]
    pub fn is_half_built(&self) -> bool {
        self.half_built
    }

    #[inline(always)]
    pub(super) fn resumes(&self, n: u64, m: u64) -> bool {
        self.half_built && (self.n, self.m) == (n, m)
    }

    #[inline(always)]
    pub fn close(&mut self) {
        self.half_built = false;
    }

    /// The range of round `r`, which for the round after the last may wrap.
    #[inline(always)]
    pub(super) fn range(&self, r: u64) -> u64 {
        (self.n - self.k).wrapping_add(r)
    }

    /// Where the draw from `range` waits until it is merged.
    #[inline(always)]
    pub(super) fn waiting(&mut self, range: u64) -> &mut u64 {
        &mut self.waiting[range as usize % IN_FLIGHT]
    }

    /// After a merge: how often one draw and one merge will take turns.
    #[inline(always)]
    pub(super) fn steady_rounds(&self) -> u64 {
        let (lag, draws_left) = (self.drawn - self.merged, self.k - self.drawn);
        (draws_left + 1).saturating_sub(lag << self.lag.taper).min(draws_left)
    }

    /// Notes `rounds` such turns, and perhaps one more draw.
    #[inline(always)]
    pub(super) fn advance(&mut self, rounds: u64, unmerged: Option<u64>) {
        (self.drawn, self.merged) = (self.drawn + rounds, self.merged + rounds);
        if let Some(value) = unmerged {
            self.drawn += 1;
            *self.waiting(self.range(self.drawn)) = value;
        }
    }

    /// The entropy of a half-built set and of the draws that wait to join it.
    #[inline(never)]
    pub fn pending_bits(&self) -> f64 {
        if !self.half_built {
            return 0.0;
        }
        let first = self.n - self.k;
        let in_set = log2_binomial(first + self.merged, self.merged);
        (self.merged..self.drawn).fold(in_set, |bits, i| bits + ((first + i + 1) as f64).log2())
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.waiting.zeroize();
    }
}
