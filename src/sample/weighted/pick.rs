//! One pick by real weight: a point of the table, and rarely a tie that coin flips settle.

use zeroize::Zeroize;

use super::real::Real;
use super::spans::{Hit, Spans};
use crate::detail::Outcome;
use crate::sample::Pool;
use crate::sample::call::Unfinished;
use crate::{Error, ErrorDetail, Supply};

/// A try fails with probability below 2^-7.
pub(in crate::sample) const MAX_TRIES: u32 = 128;

pub(in crate::sample) const STUCK: ErrorDetail = ErrorDetail::new(
    Error::SourceInvalid,
    "a pick by weight failed 128 tries, so the source seems stuck",
);

/// The points that a pick is made from.
pub(in crate::sample) trait Points {
    fn total(&self) -> u64;
    fn locate(&mut self, point: u64) -> Hit;
    /// Says whether the index that was just located is picked.
    fn decide(&mut self, _is_picked: bool) {}
}

impl Points for &Spans {
    #[inline(always)]
    fn total(&self) -> u64 {
        Spans::total(self)
    }

    #[inline(always)]
    fn locate(&mut self, point: u64) -> Hit {
        Spans::locate(self, point)
    }
}

/// A draw that hit a weight's last point, which counts only as much as the weight's fraction.
pub(in crate::sample) struct Tie {
    total: u64,
    point: u64,
    weight: (Real, i32),
    /// Flips that equalled the fraction's digits.
    flips: u32,
}

impl Tie {
    pub fn spent_bits(&self) -> f64 {
        libm::log2(self.total as f64) + f64::from(self.flips)
    }
}

impl Drop for Tie {
    fn drop(&mut self) {
        self.point.zeroize();
    }
}

impl<S: Supply> Pool<S> {
    /// Within a call, picks an index or goes on with a tie. `weights` has the bits of the doubles.
    #[inline(always)]
    pub(in crate::sample) fn pick_real(
        &mut self,
        points: &mut impl Points,
        weights: &[u64],
        scale: i32,
    ) -> Outcome<usize> {
        let (total, r_bits) = (points.total(), self.single_draw_bits());
        let mut resumed = None;
        if self.has_unfinished() {
            resumed = self.resumed_tie(points, weights, scale);
        }
        for _ in 0..MAX_TRIES {
            let (point, flips) = match resumed.take() {
                Some(resumed) => resumed,
                None => (self.state.draw_with(&mut self.source, total, r_bits)?, 0),
            };
            let (index, offset, len) = points.locate(point);
            let is_picked = if offset < len - 1 {
                self.state.recycle(offset, len - 1);
                true
            } else {
                self.settle(Tie { total, point, weight: (Real(weights[index]), scale), flips })?
            };
            points.decide(is_picked);
            if is_picked {
                return Ok(index);
            }
        }
        Err(STUCK)
    }

    /// The point and the flips of the unfinished tie, if it is one of this table.
    #[cold]
    fn resumed_tie(
        &mut self,
        points: &mut impl Points,
        weights: &[u64],
        scale: i32,
    ) -> Option<(u64, u32)> {
        if let Unfinished::Tie(tie) = &self.unfinished
            && tie.total == points.total()
            && let (index, offset, len) = points.locate(tie.point)
            && offset == len - 1
            && tie.weight == (Real(weights[index]), scale)
        {
            let resumed = (tie.point, tie.flips);
            self.unfinished = Unfinished::Nothing;
            return Some(resumed);
        }
        self.discard_unfinished();
        None
    }

    #[cold]
    fn settle(&mut self, mut tie: Tie) -> Outcome<bool> {
        let ((weight, scale), r_bits) = (tie.weight, self.single_draw_bits());
        let flip = || self.state.draw_with(&mut self.source, 2, r_bits);
        let outcome = weight.wins_tie(scale, &mut tie.flips, flip);
        match outcome {
            Ok(true) => {}
            Ok(false) => self.state.discard(tie.spent_bits()),
            Err(_) => self.unfinished = Unfinished::Tie(tie),
        }
        outcome
    }
}
