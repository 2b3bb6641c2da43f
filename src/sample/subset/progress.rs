//! How far a subset has come.

use zeroize::Zeroize;

use crate::detail::Outcome;
use crate::entropy::log2_binomial;
use crate::pool::{Number, Uniform};

/// More places than there are ever draws waiting for their rank.
const IN_FLIGHT: usize = 32;

/// How far the draws run ahead of the merges.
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
    pub n: u64,
    pub m: u64,
    pub k: u64,
    lag: Lag,
    /// The rounds whose value is drawn, and those whose value is in the set.
    pub drawn: u64,
    pub merged: u64,
    waiting: [u64; IN_FLIGHT],
    /// Under FAST, the ranks that have not gone back into the pool.
    pub late: Uniform<u128>,
}

impl Progress {
    #[inline(always)]
    pub fn start(&mut self, n: u64, m: u64, lag: Lag) {
        (self.n, self.m, self.k, self.lag) = (n, m, m.min(n - m), lag);
        (self.drawn, self.merged, self.late) = (0, 0, Uniform::EMPTY);
    }

    /// The range of round `r`.
    #[inline(always)]
    pub fn range(&self, r: u64) -> u64 {
        self.n - self.k + r
    }

    /// Where the draw from `range` waits until it is merged.
    #[inline(always)]
    pub fn waiting(&mut self, range: u64) -> &mut u64 {
        &mut self.waiting[range as usize % IN_FLIGHT]
    }

    #[inline(always)]
    pub fn note_draw(&mut self, t: u64) {
        self.drawn += 1;
        *self.waiting(self.range(self.drawn)) = t;
    }

    /// The value of round `r`, after every draw that is due before its merge.
    #[inline(always)]
    pub fn draw_for(&mut self, r: u64, mut draw: impl FnMut(u64) -> Outcome<u64>) -> Outcome<u64> {
        while self.drawn < r + self.lag.with(self.k - self.drawn) {
            self.note_draw(draw(self.range(self.drawn + 1))?);
        }
        Ok(*self.waiting(self.range(r)))
    }

    /// How often one draw and one merge will now take turns.
    #[inline(always)]
    pub fn steady_rounds(&self) -> u64 {
        let (lag, draws_left) = (self.drawn - self.merged, self.k - self.drawn);
        let is_steady = draws_left > 0 && self.lag.with(draws_left - 1) == lag;
        if is_steady { draws_left - (lag << self.lag.taper) } else { 0 }
    }

    /// The entropy of the set so far, of the draws that wait to join it, and of late ranks.
    pub fn pending_bits(&self) -> f64 {
        let in_set = log2_binomial(self.range(self.merged), self.merged) + self.late.m.log2();
        (self.merged..self.drawn)
            .fold(in_set, |bits, r| bits + libm::log2(self.range(r + 1) as f64))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.waiting.zeroize();
        self.late.z.zeroize();
    }
}
