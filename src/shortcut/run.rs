//! Routine draws in a row, on a copy of the state.
//!
//! M does not depend on the values drawn, so the CPU can work on the next refill while it still
//! waits for this value's rank.

use core::marker::PhantomData;

use super::guess::{Guess, QUOTIENT_BITS};
use super::place::Place;
use super::width::{Large, Width};
use crate::cpu::{Divide, pinned, rarely};
use crate::pool::{DEFAULT_REJECTION_BITS, State, split_loss};
use crate::sample::Step;

/// The pool is unchanged until this is stored.
pub(super) struct Run<W> {
    z: u128,
    m: u128,
    loss: f64,
    place: Place,
    end: Place,
    /// Of the next draw.
    range: u64,
    guess: Guess,
    width: PhantomData<W>,
}

impl<W: Width> Run<W> {
    /// Starts with a draw from `range`, if guesses serve this pool.
    #[inline(always)]
    pub fn start(state: &State, r_bits: u32, range: u64) -> Option<Self> {
        debug_assert!((1..=W::MAX_RANGE).contains(&range));
        let is_default = r_bits == DEFAULT_REJECTION_BITS && state.digits.radix == 256;
        if !is_default || state.uniform.m >> QUOTIENT_BITS >= range.into() {
            return None;
        }
        let (z, m) = (W::narrow(state.uniform.z), W::narrow(state.uniform.m));
        let (guess, (place, end)) = (Guess::first(m, W::float(range)), Place::span(&state.digits));
        let run =
            Self { z, m, loss: state.ledger.loss, place, end, range, guess, width: PhantomData };
        (guess.new_bits <= W::MAX_REFILL).then_some(run)
    }

    #[inline(always)]
    pub fn store(self, state: &mut State) {
        (state.uniform.z, state.uniform.m, state.ledger.loss) = (self.z, self.m, self.loss);
        self.place.store(&mut state.digits);
    }

    /// Draw, or `None` and no change. `float` is the range as a double.
    #[inline(always)]
    pub fn draw(&mut self, divider: impl Divide, float: f64) -> Option<u64> {
        #[cfg(debug_assertions)]
        self.guess.assert_bounds(self.m, self.range);
        let (Guess { quotient, new_bits }, range) = (self.guess, self.range);
        let m = match W::MAX_REFILL < 64 {
            true => (self.m as u64).wrapping_shl(new_bits),
            false => (self.m as u64).unbounded_shl(new_bits),
        };
        let spare = W::remainder(m, quotient, range)?;
        let place = self.place.after(new_bits, self.end)?;
        let (rest, value) = W::divide(divider, W::refill(self.z, new_bits, place), range)?;
        if rest >= quotient {
            return None;
        }
        (self.z, self.m, self.place) = (rest.into(), quotient.into(), place);
        self.loss += split_loss(quotient as i64 as f64, float, W::float(spare));
        Some(value)
    }

    /// Recycle, right after a draw whose range was at least `radix`.
    #[inline(always)]
    pub fn recycle(&mut self, digit: u64, radix: u64) {
        let times_radix = |value: u128| u128::from(value as u64) * u128::from(radix);
        (self.z, self.m) =
            (W::narrow(times_radix(self.z) + u128::from(digit)), W::narrow(times_radix(self.m)));
    }

    /// Up to `rounds` draws, at least one, each handed to `take(value, range)`.
    ///
    /// Rising ranges recycle the digit that `take` gives, with a radix that rises from `radix`.
    /// Returns the rounds that were finished. If `take` refused a value, that draw is made too.
    #[inline(always)]
    pub fn rounds<S: Step>(
        &mut self,
        divider: impl Divide,
        (mut radix, rounds): (u64, u64),
        mut take: impl FnMut(u64, u64) -> Option<u64>,
    ) -> u64 {
        let following = |float: f64, range: u64| {
            let is_large = W::MAX_RANGE == Large::MAX_RANGE;
            let next = if is_large {
                W::float(range.wrapping_add_signed(S::BY))
            } else {
                float + S::BY as f64
            };
            // A range after the last one may be zero, or wrap to it.
            if (S::BY < 0 || is_large) && next < 1.0 { 1.0 } else { next }
        };
        let (mut float, mut float_radix) = (W::float(self.range), radix as i64 as f64);
        // A ratio takes so long that it is started a round early.
        let mut next_float = following(float, self.range);
        let mut ratio = (float_radix / next_float).to_bits();
        let first = self.range;
        let last = first.wrapping_add_signed(S::BY * (rounds - 1) as i64);
        let mut repeats = 0;
        loop {
            let Some(value) = self.draw(divider, float) else {
                rarely();
                break;
            };
            let Some(digit) = take(value, self.range) else {
                rarely();
                break;
            };
            if S::BY > 0 {
                self.recycle(digit, radix);
                (radix, float_radix) = (radix + 1, float_radix + 1.0);
            }
            // A changing range counts the rounds itself, which spares a register.
            repeats += u64::from(S::BY == 0);
            if if S::BY == 0 { repeats == rounds } else { self.range == last } {
                return rounds;
            }
            (self.range, self.guess) =
                (self.range.wrapping_add_signed(S::BY), self.guess.next(f64::from_bits(ratio)));
            (float, next_float) = (next_float, following(next_float, self.range));
            if S::BY != 0 {
                ratio = pinned((float_radix / next_float).to_bits());
            }
        }
        repeats + first.abs_diff(self.range)
    }
}
