//! One draw at a time, straight from the state.
//!
//! Each `try_` method is a shortcut for routine draws. If it returns `None`, nothing has changed.

use super::estimate::{Guess, guess};
use super::reach::{Large, Reach, Small};
use super::{DEFAULT_REJECTION_BITS, State};
use crate::cpu::{Kernels, Portable};
use crate::error::Result;

/// What a sampler makes of a value: its result, and a digit and radix to recycle.
pub(crate) type Decoded<T> = (T, u64, u64);

impl State {
    /// Draw: a uniform value below `range`.
    #[inline(never)]
    pub fn draw(&mut self, range: u64) -> Result<u64> {
        let whole = |value: u64| (value, 0, 1);
        let value = match range <= Small::MAX_RANGE {
            true => self.try_small(range, whole),
            false => self.try_refilled::<Large, u64>(range, whole),
        };
        value.map_or_else(|| self.draw_exactly(range), Ok)
    }

    /// One Draw and one Recycle.
    #[inline(always)]
    pub fn draw_and_recycle<T>(
        &mut self,
        range: u64,
        decode: impl FnOnce(u64) -> Decoded<T>,
    ) -> Result<T> {
        let (result, digit, radix) = decode(self.draw(range)?);
        self.recycle(digit, radix);
        Ok(result)
    }

    /// For a small range.
    #[inline(always)]
    pub fn try_small<T>(
        &mut self,
        range: u64,
        decode: impl FnOnce(u64) -> Decoded<T>,
    ) -> Option<T> {
        self.try_refilled::<Small, T>(range, decode)
    }

    #[inline(always)]
    fn try_refilled<R: Reach, T>(
        &mut self,
        range: u64,
        decode: impl FnOnce(u64) -> Decoded<T>,
    ) -> Option<T> {
        if range > R::MAX_RANGE || !R::can_guess(self.m, range) || !self.is_routine() {
            return None;
        }
        let (z, m) = (R::narrow(self.z), R::narrow(self.m).into());
        let excess = 64_u32.saturating_sub(m.leading_zeros());
        let guess = guess((m >> excess) as u64, excess, R::float(range));
        let loss = R::check(m as u64, guess, range, 2.0 * R::float(range))?;
        let Guess { quotient, new_bits } = guess;
        let place = self.digits.place().after(new_bits, self.digits.end())?;
        // SAFETY: the refilled Z is below the refilled M, whose quotient was just checked.
        let (rest, value) = unsafe { Portable.divide(R::refill(z, new_bits, place), range) };
        if rest >= quotient {
            return None;
        }
        self.ledger.loss += loss.fraction();
        self.digits.skip_to(place);
        let (result, digit, radix) = decode(value);
        // The radix is at most the range, so this is no more than the refilled M.
        (self.z, self.m) =
            (R::recycle(rest, radix, digit).into(), R::recycle(quotient, radix, 0).into());
        Some(result)
    }

    /// Whether the settings are those that guesses are made for.
    #[inline(always)]
    pub(super) fn is_routine(&self) -> bool {
        self.rejection_bits == DEFAULT_REJECTION_BITS && self.digits.radix() == 256
    }
}
