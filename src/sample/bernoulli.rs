//! A biased coin.

use std::hint::select_unpredictable;

use super::Pool;
use crate::error::{Result, require};

impl Pool {
    /// True with probability `numerator / denominator`, for the coin's entropy in the long run.
    ///
    /// The cost depends on the outcome; see the caution at [`Weights`](crate::Weights).
    #[inline]
    pub fn bernoulli(&mut self, numerator: u64, denominator: u64) -> Result<bool> {
        require(numerator <= denominator && denominator > 0)?;
        self.begin_draw();
        self.state.draw_and_recycle(denominator, |t| {
            let heads = t < numerator;
            let digit = select_unpredictable(heads, t, t.wrapping_sub(numerator));
            (heads, digit, select_unpredictable(heads, numerator, denominator - numerator))
        })
    }
}
