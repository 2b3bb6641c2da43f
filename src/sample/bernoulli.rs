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
        let decode = move |t: u64| {
            let heads = t < numerator;
            let digit = select_unpredictable(heads, t, t.wrapping_sub(numerator));
            (heads, digit, select_unpredictable(heads, numerator, denominator - numerator))
        };
        let quick = self.try_shortcut().and_then(|pool| {
            pool.state
                .unrefilled(|state| state.try_draw(pool.cpu, denominator, |t| Some(decode(t))))
        });
        quick.map_or_else(|| self.draw_once(denominator, decode), Ok)
    }
}
