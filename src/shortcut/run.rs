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

/// A round that was not routine, or whose value was refused, after so many that were finished.
pub(super) struct Stopped {
    pub finished: u64,
}

/// The doubles from which the guesses are made while the range changes.
struct Floats {
    range: f64,
    next_range: f64,
    radix: f64,
    /// The bits of `radix / next_range`. That division is slow, so it is started a round early.
    ratio: u64,
}

impl Floats {
    #[inline(always)]
    fn new<W: Width, S: Step>(range: u64, radix: u64) -> Self {
        let (float, radix) = (W::float(range), radix as i64 as f64);
        let next_range = Self::after::<W, S>(float, range);
        Self { range: float, next_range, radix, ratio: (radix / next_range).to_bits() }
    }

    /// Moves on to the round with this `range`.
    #[inline(always)]
    fn advance<W: Width, S: Step>(&mut self, range: u64) {
        if S::BY > 0 {
            self.radix += 1.0;
        }
        self.range = self.next_range;
        self.next_range = Self::after::<W, S>(self.range, range);
        self.ratio = pinned((self.radix / self.next_range).to_bits());
    }

    /// The range after `range`, which is `float` as a double.
    #[inline(always)]
    fn after<W: Width, S: Step>(float: f64, range: u64) -> f64 {
        // Large ranges are rounded as doubles, so there a step must be taken in integers.
        let is_large = W::MAX_RANGE == Large::MAX_RANGE;
        let next = match is_large {
            true => W::float(range.wrapping_add_signed(S::BY)),
            false => float + S::BY as f64,
        };
        // A range after the last one may be zero, or wrap to it, and nothing may be divided by that.
        if (S::BY < 0 || is_large) && next < 1.0 { 1.0 } else { next }
    }
}

/// The accept step of a routine draw: the rest of `z` and the value, unless the try is rejected.
#[inline(always)]
pub(super) fn accept(
    divider: impl Divide,
    z: u128,
    range: u64,
    quotient: u64,
) -> Option<(u64, u64)> {
    divider.divide(z, range).filter(|&(rest, _)| rest < quotient)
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
        let z = W::refill(self.z.into(), new_bits, place);
        let (rest, value) = accept(divider, z, range, quotient)?;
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

    /// Up to `rounds` draws from the same range, each handed to `take`.
    #[inline(always)]
    pub fn repeat(&mut self, divider: impl Divide, rounds: u64, mut take: impl FnMut(u64)) {
        let float = W::float(self.range);
        let ratio = 1.0 / float;
        for _ in 0..rounds {
            let Some(value) = self.draw(divider, float) else { return rarely() };
            take(value);
            self.guess = self.guess.next(ratio);
        }
    }

    /// `rounds` draws, at least one, from a range that rises or falls.
    ///
    /// Each goes to `take(value, range)`. Under a rising range, the digit that `take` returns is
    /// recycled, with a radix that rises from `radix`. If `take` refuses, that draw has been made.
    #[inline(always)]
    pub fn rounds<S: Step>(
        &mut self,
        divider: impl Divide,
        (mut radix, rounds): (u64, u64),
        mut take: impl FnMut(u64, u64) -> Option<u64>,
    ) -> Result<(), Stopped> {
        // The range counts the rounds, which spares a register.
        let (first, end) = (self.range, self.range.wrapping_add_signed(S::BY * rounds as i64));
        let mut floats = Floats::new::<W, S>(self.range, radix);
        while let Some(value) = self.draw(divider, floats.range)
            && let Some(digit) = take(value, self.range)
        {
            if S::BY > 0 {
                self.recycle(digit, radix);
                radix += 1;
            }
            self.guess = self.guess.next(f64::from_bits(floats.ratio));
            self.range = pinned(self.range.wrapping_add_signed(S::BY));
            floats.advance::<W, S>(self.range);
            // This test comes last, or the optimiser cuts the loop inside the draw and forgets its bounds.
            if self.range == end {
                return Ok(());
            }
        }
        rarely();
        Err(Stopped { finished: first.abs_diff(self.range) })
    }
}
