//! A biased coin.

use core::hint::select_unpredictable;

use super::Pool;
use crate::detail::{Outcome, require};
use crate::pool::State;
use crate::routine::Routine;
use crate::{Result, Supply};

/// One Draw whose value `decode` turns into a digit and a radix that hold nearly all of it.
pub(crate) struct Coin<F> {
    pub range: u64,
    pub decode: F,
}

/// Takes a [`Coin`].
#[inline(always)]
pub(super) fn draw_and_recycle(
    state: &mut State,
    source: &mut dyn Supply,
    r_bits: u32,
    range: u64,
    mut decode: impl FnMut(u64) -> (u64, u64),
) -> Outcome {
    if (Coin { range, decode: &mut decode }).take_routine(state) == 0 {
        let (digit, radix) = decode(state.draw_with(source, range, r_bits)?);
        state.recycle(digit, radix);
    }
    Ok(())
}

/// The stream's Bernoulli `a` in `c`.
#[inline(always)]
pub(super) fn bernoulli(
    state: &mut State,
    source: &mut dyn Supply,
    r_bits: u32,
    (a, c): (u64, u64),
) -> Outcome<bool> {
    let mut heads = false;
    draw_and_recycle(state, source, r_bits, c, |t| {
        heads = t < a;
        (select_unpredictable(heads, t, t.wrapping_sub(a)), select_unpredictable(heads, a, c - a))
    })?;
    Ok(heads)
}

impl<S: Supply> Pool<S> {
    /// True with probability `numerator / denominator`, for the coin's entropy in the long run.
    ///
    /// The cost depends on the outcome; see the caution at [`Weights`](crate::Weights).
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// let is_audited = pool.bernoulli(1, 20)?;
    /// assert!(pool.bernoulli(3, 3)?);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    #[inline]
    pub fn bernoulli(&mut self, numerator: u64, denominator: u64) -> Result<bool> {
        self.call(|pool| {
            let holds = numerator <= denominator && denominator > 0;
            require(holds, "{} in {} is not a probability", numerator, denominator)?;
            pool.begin_draw();
            let r_bits = pool.single_draw_bits();
            bernoulli(&mut pool.state, &mut pool.source, r_bits, (numerator, denominator))
        })
    }
}
