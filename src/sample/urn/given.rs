//! A caller's weight, as either kind of urn holds it. Nothing is rounded.

use super::total::nearest;
use crate::detail::{Outcome, require};
use crate::sample::weighted::Real;

/// An error names the `index` that the weight is meant for.
pub(super) trait Given {
    fn to_whole(&self, index: usize) -> Outcome<u64>;

    /// The bits of a finite double with no sign.
    fn to_real(&self, index: usize) -> Outcome<u64>;
}

impl Given for u64 {
    #[inline(always)]
    fn to_whole(&self, _: usize) -> Outcome<u64> {
        Ok(*self)
    }

    fn to_real(&self, index: usize) -> Outcome<u64> {
        let is_exact = self.leading_zeros() + self.trailing_zeros() >= 64 - f64::MANTISSA_DIGITS;
        let text = "the weight at index {} is {}, which no double holds, and the urn holds doubles";
        require(is_exact, text, index as u64, *self)?;
        Ok(nearest((*self).into(), 0).to_bits())
    }
}

impl Given for f64 {
    fn to_whole(&self, index: usize) -> Outcome<u64> {
        let real = Real::checked(index, self)?;
        let (lowest, highest) = real.bit_span().unwrap_or_default();
        let text = "the weight at index {} has a fraction, and the urn holds whole numbers";
        require(lowest >= 0, text, index as u64, 0)?;
        let text = "the weight at index {} is past 2^64 - 1, and the urn holds whole numbers";
        require(highest < 64, text, index as u64, 0)?;
        Ok(real.whole(0))
    }

    #[inline(always)]
    fn to_real(&self, index: usize) -> Outcome<u64> {
        Ok(Real::checked(index, self)?.0)
    }
}
