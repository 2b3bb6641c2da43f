//! The pool's state, held in registers for a run of draws.

use std::marker::PhantomData;

use super::estimate::{MAX_SPREAD, Range, Scale};
use super::split::{Reach, Split, split_any, split_narrow};
use super::ledger::SplitLoss;
use super::{DEFAULT_REJECTION_BITS, State};
use crate::error::Result;
use crate::source::Place;

/// The part of the state that changes with every draw.
#[derive(Clone, Copy)]
struct Held {
    z: u64,
    m: u64,
    loss: f64,
    /// Added during the next draw, so that no draw waits for the division.
    last_loss: SplitLoss,
    place: Place,
    /// The address that `place` must stay below, or zero if the state could not be taken out.
    limit: usize,
}

/// What a run of draws will ask for.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    pub least_range: u64,
    /// At most `MAX_SPREAD` times the least.
    pub largest_range: u64,
    /// At most the largest range.
    pub largest_radix: u64,
}

/// Draws and recycles like the state that it borrows. It must end in `finish`.
pub(crate) struct Cursor<'a, R> {
    held: Held,
    scale: Scale,
    range: Range,
    /// The largest M that is still in scale after any radix.
    max_quotient: u64,
    bounds: Bounds,
    state: &'a mut State,
    reach: PhantomData<R>,
}

/// A refill leaves a quotient below 2^40.
const QUOTIENT_BITS: u32 = 40;

impl Bounds {
    #[inline(always)]
    fn radix_bits(self) -> u32 {
        (self.largest_radix | 1).ilog2() + 1
    }

    /// The largest M that a cursor holds.
    #[inline(always)]
    fn max_states(self) -> u64 {
        u64::MAX >> self.room()
    }

    #[inline(always)]
    fn room(self) -> u32 {
        (64 - QUOTIENT_BITS).saturating_sub(self.radix_bits())
    }
}

impl State {
    #[inline(always)]
    pub(super) fn cursor<R: Reach>(&mut self, bounds: Bounds) -> Cursor<'_, R> {
        debug_assert!(bounds.largest_range / MAX_SPREAD <= bounds.least_range);
        let scale = Scale::new(bounds.least_range, bounds.room() as i32).without_negative_headroom();
        Cursor {
            held: self.hold(bounds.max_states()),
            scale,
            range: scale.range(bounds.least_range, R::float(bounds.least_range)),
            max_quotient: bounds.max_states() >> 1 >> (bounds.radix_bits() - 1),
            bounds,
            state: self,
            reach: PhantomData,
        }
    }

    #[inline(always)]
    fn hold(&self, max_states: u64) -> Held {
        let (place, loss, last_loss) = (self.digits.place(), self.ledger.loss, SplitLoss::NONE);
        if self.is_routine() && self.m <= max_states.into() {
            let limit = place.address() + self.digits.buffered() + 1;
            return Held { z: self.z as u64, m: self.m as u64, loss, last_loss, place, limit };
        }
        // This M is too large to recycle into, so digits go on to the state.
        Held { z: 0, m: u64::MAX, loss, last_loss, place, limit: 0 }
    }

    #[inline(always)]
    fn put_back(&mut self, held: &Held) {
        if held.limit != 0 {
            (self.z, self.m) = (held.z.into(), held.m.into());
            self.ledger.loss = held.loss + held.last_loss.fraction();
            self.digits.skip(held.place.address() - self.digits.place().address());
        }
    }

    #[cold]
    #[inline(never)]
    fn draw_for(&mut self, held: &mut Held, max_states: u64, range: u64) -> Result<u64> {
        self.put_back(held);
        let result = self.draw(range);
        *held = self.hold(max_states);
        result
    }

    #[cold]
    #[inline(never)]
    fn recycle_for(&mut self, held: &mut Held, max_states: u64, digit: u64, radix: u64) {
        self.put_back(held);
        self.recycle(digit, radix);
        *held = self.hold(max_states);
    }

    /// One Draw, which `decode` splits into a result and a digit and radix to recycle.
    #[inline(always)]
    pub fn draw_and_recycle<T>(
        &mut self,
        range: u64,
        decode: impl FnOnce(u64) -> (T, u64, u64),
    ) -> Result<T> {
        match split_narrow(self.z, self.m, self.digits.place(), range).filter(|split| self.may_take(split)) {
            Some(split) => {
                let (result, digit, radix) = decode(self.take(&split));
                // The radix is at most the range, so this is no more than the refilled M.
                (self.z, self.m) = ((split.z * radix + digit).into(), (split.m * radix).into());
                Ok(result)
            }
            None => {
                let (result, digit, radix) = decode(self.draw(range)?);
                self.recycle(digit, radix);
                Ok(result)
            }
        }
    }

    #[inline(never)]
    fn draw(&mut self, range: u64) -> Result<u64> {
        if self.is_routine()
            && let Some(split) = split_any(self.z, self.m, self.digits.place(), range)
            && self.may_take(&split)
        {
            return Ok(self.take(&split));
        }
        self.draw_exactly(range)
    }

    #[inline(always)]
    fn is_routine(&self) -> bool {
        self.rejection_bits == DEFAULT_REJECTION_BITS && self.digits.radix() == 256
    }

    #[inline(always)]
    fn may_take(&self, split: &Split) -> bool {
        self.is_routine() && split.bytes <= self.digits.buffered()
    }

    #[inline(always)]
    fn take(&mut self, split: &Split) -> u64 {
        (self.z, self.m) = (split.z.into(), split.m.into());
        self.ledger.loss += split.loss.fraction();
        self.digits.skip(split.bytes);
        split.value
    }
}

impl<R: Reach> Cursor<'_, R> {
    #[inline(always)]
    pub(super) fn finish(self) {
        self.state.put_back(&self.held);
    }

    /// Sets the range of the next draw. It starts as the least.
    #[inline(always)]
    pub fn aim(&mut self, range: u64) {
        self.range = self.scale.range(range, R::float(range));
    }

    /// Draws from the range that was aimed at, which is within the bounds, and aims at `next`.
    #[inline(always)]
    pub fn draw(&mut self, next: u64) -> Result<u64> {
        let (range, bounds) = (self.range, self.bounds);
        debug_assert!((bounds.least_range..=bounds.largest_range).contains(&range.size));
        self.aim(next);
        let held = &mut self.held;
        // SAFETY: the scale was made for the bounds.
        if let Some(split) = unsafe { R::split(held.z, held.m, held.place, &self.scale, range) }
            && held.place.address() + split.bytes < held.limit
        {
            // SAFETY: that many digits were waiting.
            held.place = unsafe { held.place.after(split.bytes) };
            (held.z, held.m) = (split.z, split.m);
            held.loss += std::mem::replace(&mut held.last_loss, split.loss).fraction();
            return Ok(split.value);
        }
        self.aside(|state, held| state.draw_for(held, bounds.max_states(), range.size))
    }

    #[inline(always)]
    pub fn recycle(&mut self, digit: u64, radix: u64) {
        let (held, bounds) = (&mut self.held, self.bounds);
        debug_assert!(radix <= bounds.largest_radix);
        if held.m <= self.max_quotient {
            (held.z, held.m) = (held.z * radix + digit, held.m * radix);
        } else {
            self.aside(|state, held| state.recycle_for(held, bounds.max_states(), digit, radix));
        }
    }

    /// Lends out a copy, field by field, so that the original never needs an address.
    #[inline(always)]
    fn aside<T>(&mut self, rare_step: impl FnOnce(&mut State, &mut Held) -> T) -> T {
        let Held { z, m, loss, last_loss, place, limit } = self.held;
        let mut copy = Held { z, m, loss, last_loss, place, limit };
        let result = rare_step(self.state, &mut copy);
        let Held { z, m, loss, last_loss, place, limit } = copy;
        self.held = Held { z, m, loss, last_loss, place, limit };
        result
    }
}
