//! The stream's Half: how many of `m` picks from `2h` values fall among the first `h`.
//!
//! It asks for one chance event at a time, so that it can stop between any two.

use crate::detail::Outcome;
use crate::{Error, ErrorDetail};

const MAX_FAILED_TRIES: u32 = 1024;

const STUCK: ErrorDetail =
    ErrorDetail::new(Error::SourceInvalid, "a split failed 1024 tries, so the source seems stuck");

/// A chance event, whose answer is an index.
#[derive(Clone, Copy)]
pub(crate) enum Question {
    Uniform(u64),
    /// Bernoulli `a` in `c`. As for the weights `a, c - a`, true is 0.
    Coin(u64, u64),
    Weighted([u64; 3]),
}

/// The steps of docs/stream.md that ask something.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    HeadOrTail,
    Stop,
    FirstFactor,
    FarTail,
    SecondFactor,
    Mirror,
}

#[derive(Clone, Copy)]
pub(crate) struct Half {
    h: u64,
    m: u64,
    k: u64,
    w: u64,
    x: u64,
    /// Where a head try ends. A tail try has none.
    stop: Option<u64>,
    step: Step,
    pub failed_tries: u32,
}

impl Half {
    pub fn new(h: u64, m: u64) -> Self {
        let k = m.min(2 * h - m);
        let w = k.isqrt() / 2 + 2;
        Self { h, m, k, w, x: 0, stop: None, step: Step::HeadOrTail, failed_tries: 0 }
    }

    #[inline(always)]
    pub fn question(&self) -> Question {
        let Self { h, k, w, x, .. } = *self;
        match self.step {
            Step::HeadOrTail | Step::Mirror => Question::Uniform(2),
            Step::Stop => Question::Uniform(w),
            Step::FirstFactor => Question::Coin(k - x, x + 1),
            Step::FarTail => {
                Question::Weighted([x + 1, (k - x) * w, (2 * x + 1 - k) * w - (x + 1)])
            }
            Step::SecondFactor => Question::Coin(h - x, h - k + x + 1),
        }
    }

    /// Takes the answer, and returns the result if that was the last question.
    #[inline(always)]
    pub fn answer(&mut self, answer: u64) -> Outcome<Option<u64>> {
        let Self { k, x, .. } = *self;
        let centre = k.div_ceil(2);
        self.step = match (self.step, answer) {
            (Step::HeadOrTail, 0) => Step::Stop,
            (Step::HeadOrTail, _) => self.arrive(centre, None),
            (Step::Stop, steps) => self.arrive(centre, Some(centre + steps)),
            (Step::FarTail, 0) => Step::Mirror,
            (Step::FirstFactor, 0) | (Step::FarTail, 1) => Step::SecondFactor,
            (Step::SecondFactor, 0) => self.arrive(x + 1, self.stop),
            (Step::Mirror, 0) => return Ok(Some(self.result(x))),
            (Step::Mirror, _) if 2 * x != k => return Ok(Some(self.result(k - x))),
            _ => {
                self.failed_tries += 1;
                Step::HeadOrTail
            }
        };
        if self.failed_tries == MAX_FAILED_TRIES {
            self.failed_tries = 0;
            return Err(STUCK);
        }
        Ok(None)
    }

    #[inline(always)]
    fn arrive(&mut self, x: u64, stop: Option<u64>) -> Step {
        (self.x, self.stop) = (x, stop);
        match stop {
            Some(stop) if x == stop => Step::Mirror,
            None if x >= self.k.div_ceil(2) + self.w => Step::FarTail,
            _ => Step::FirstFactor,
        }
    }

    fn result(&self, x: u64) -> u64 {
        if self.k == self.m { x } else { self.h - x }
    }
}
