//! Routine draws in a row, on a copy of the state.
//!
//! M does not depend on the values drawn, so the CPU can work on the next refill while it still
//! waits for this value's rank.

use super::guess::{Guess, QUOTIENT_BITS};
use super::place::Place;
use super::width::{Held, Large, Width};
use crate::cpu::{Divide, pinned, rarely};
use crate::pool::{DEFAULT_REJECTION_BITS, State, accept_loss};
use crate::sample::Step;

/// How many rounds are expected. Only a few gain by skipping the guess after the last.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Length {
    Few,
    Many,
}

/// The pool is unchanged until this is stored.
pub(super) struct Run<W: Width> {
    z: W::Held,
    m: W::Held,
    loss: f64,
    place: Place,
    end: Place,
    /// Of the next draw.
    range: u64,
    guess: Guess,
}

impl<W: Width> Run<W> {
    /// Starts with a draw from `range`, if guesses serve this pool.
    #[inline(always)]
    pub fn start(state: &State, r_bits: u32, range: u64) -> Option<Self> {
        debug_assert!(range <= W::MAX_RANGE);
        let is_default = r_bits == DEFAULT_REJECTION_BITS && state.digits.radix == 256;
        if !is_default || range == 0 || state.uniform.m >> QUOTIENT_BITS >= range.into() {
            return None;
        }
        let (z, m) = (W::Held::of(state.uniform.z), W::Held::of(state.uniform.m));
        let (guess, (place, end)) =
            (Guess::first(m.into(), W::float(range)), Place::span(&state.digits));
        let run = Self { z, m, loss: state.ledger.loss, place, end, range, guess };
        (guess.new_bits <= W::MAX_REFILL).then_some(run)
    }

    #[inline(always)]
    pub fn store(self, state: &mut State) {
        (state.uniform.z, state.uniform.m) = (self.z.into(), self.m.into());
        state.ledger.loss = self.loss;
        self.place.store(&mut state.digits);
    }

    /// Draw, or `None` and no change. `float` is the range as a double.
    #[inline(always)]
    pub fn draw(&mut self, divider: impl Divide, float: f64) -> Option<u64> {
        #[cfg(debug_assertions)]
        self.guess.assert_bounds(self.m.into(), self.range);
        let (Guess { quotient, new_bits }, range) = (self.guess, self.range);
        let m = match W::MAX_REFILL < 64 {
            true => (self.m.into() as u64).wrapping_shl(new_bits),
            false => (self.m.into() as u64).unbounded_shl(new_bits),
        };
        let spare = W::remainder(m, quotient, range)?;
        let place = self.place.after(new_bits, self.end)?;
        let (rest, value) = W::divide(divider, W::refill(self.z.into(), new_bits, place), range)?;
        if rest >= quotient {
            return None;
        }
        (self.z, self.m, self.place) = (rest.into(), quotient.into(), place);
        self.loss += accept_loss(quotient as i64 as f64, float, W::float(spare));
        Some(value)
    }

    /// Recycle, right after a draw whose range was at least `radix`.
    #[inline(always)]
    pub fn recycle(&mut self, digit: u64, radix: u64) {
        let times_radix = |value: W::Held| u128::from(value.into() as u64) * u128::from(radix);
        (self.z, self.m) =
            (Held::of(times_radix(self.z) + u128::from(digit)), Held::of(times_radix(self.m)));
    }

    /// Up to `rounds` draws, at least one, each handed to `take(value, range)`.
    ///
    /// Rising ranges recycle the digit that `take` gives, with a radix that rises from `radix`.
    /// An error has the rounds that were finished. If `take` refused a value, that draw is made too.
    #[inline(always)]
    pub fn rounds<S: Step>(
        &mut self,
        divider: impl Divide,
        (mut radix, rounds): (u64, u64),
        length: Length,
        mut take: impl FnMut(u64, u64) -> Option<u64>,
    ) -> Result<(), u64> {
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
        debug_assert!(S::BY != 0 || length == Length::Many);
        let first = self.range;
        let end = first.wrapping_add_signed(S::BY * rounds as i64);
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
            if length == Length::Few && self.range.wrapping_add_signed(S::BY) == end {
                return Ok(());
            }
            self.guess = self.guess.next(f64::from_bits(ratio));
            if S::BY != 0 {
                self.range = pinned(self.range.wrapping_add_signed(S::BY));
                (float, next_float) = (next_float, following(next_float, self.range));
                ratio = pinned((float_radix / next_float).to_bits());
            }
            // A changing range counts the rounds itself, which spares a register. The test comes
            // last, or the optimiser cuts the loop inside the draw and forgets its bounds.
            repeats += u64::from(S::BY == 0);
            let is_done = if S::BY == 0 { repeats == rounds } else { self.range == end };
            if length == Length::Many && is_done {
                return Ok(());
            }
        }
        Err(repeats + first.abs_diff(self.range))
    }
}
