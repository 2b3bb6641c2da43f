//! Cutting a range with its picks into parts: the stream's Split, and the samplers on it.

mod counts;
mod cursor;
mod half;
mod whole;

use crate::detail::Outcome;
use crate::limits::{MAX_OUTPUT, within};
use crate::memory::wipe;
use crate::pool::State;
use crate::sample::bernoulli::bernoulli;
use crate::{Error, ErrorDetail, Supply};
pub(super) use counts::Counting;
pub use cursor::{Cursor, Values};
pub(crate) use half::{Half, Question};
pub(super) use whole::Collecting;

/// A part with at most this many picks, or this many values left out, is drawn as a subset.
pub(super) const LEAF: u64 = 16384;

/// The whole range, and the right half at each halving, with room for an odd value.
const MAX_PARTS: usize = 66;

/// `m` picks among the `n` values from `start`.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub start: u64,
    pub n: u64,
    pub m: u64,
}

impl Part {
    pub fn k(self) -> u64 {
        self.m.min(self.n - self.m)
    }
}

/// The parts that are not settled yet.
pub(super) struct Parts {
    /// The leftmost is on top.
    stack: [[u64; 3]; MAX_PARTS],
    len: usize,
    /// How far the split of the leftmost has come.
    half: Option<Half>,
}

impl Parts {
    pub fn new(n: u64, m: u64) -> Outcome<Self> {
        const PAST: ErrorDetail =
            ErrorDetail::new(Error::TooLarge, "min(m, n - m) is {}, which is above 2^40");
        within(n, m)?;
        if m.min(n - m) > MAX_OUTPUT {
            return Err(PAST.with(m.min(n - m), 0));
        }
        let mut stack = [[0; 3]; MAX_PARTS];
        stack[0] = [0, n, m];
        Ok(Self { stack, len: 1, half: None })
    }

    pub fn leftmost(&self) -> Option<Part> {
        self.stack[..self.len].last().map(|&[start, n, m]| Part { start, n, m })
    }

    pub fn is_splitting(&self) -> bool {
        self.half.is_some()
    }

    pub fn settle_leftmost(&mut self) {
        self.len -= 1;
    }

    /// Cuts the leftmost part in two. After a failure it goes on at the step that stopped.
    pub fn split(&mut self, state: &mut State, source: &mut dyn Supply) -> Outcome {
        let [start, n, m] = self.stack[self.len - 1];
        let (left_n, left_m) = if n % 2 == 1 {
            (1, 1 - ask(state, source, Question::Coin(m, n))?)
        } else {
            let half = self.half.get_or_insert_with(|| Half::new(n / 2, m));
            loop {
                if let Some(picks) = half.answer(ask(state, source, half.question())?)? {
                    break (n / 2, picks);
                }
            }
        };
        self.stack[self.len - 1] = [start + left_n, n - left_n, m - left_m];
        self.stack[self.len] = [start, left_n, left_m];
        (self.len, self.half) = (self.len + 1, None);
        Ok(())
    }
}

impl Drop for Parts {
    fn drop(&mut self) {
        wipe(&mut self.stack);
    }
}

#[inline(always)]
fn ask(state: &mut State, source: &mut dyn Supply, question: Question) -> Outcome<u64> {
    match question {
        Question::Uniform(range) => state.draw(source, range),
        Question::Coin(a, c) => {
            Ok((!bernoulli(state, source, state.rejection_bits, (a, c))?).into())
        }
        Question::Weighted(weights) => {
            let (mut point, mut index) = (state.draw(source, weights.iter().sum())?, 0);
            while point >= weights[index] {
                point -= weights[index];
                index += 1;
            }
            state.recycle(point, weights[index]);
            Ok(index as u64)
        }
    }
}
