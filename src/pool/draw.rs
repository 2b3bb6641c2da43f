//! Draw, step by step as docs/stream.md defines it.

use super::ledger::SplitLoss;
use super::{Mark, State};
use crate::error::{Error, Result};

/// A fair source rejects this often in a row with probability below 2^-128.
const MAX_REJECTIONS: u32 = 128;

/// The running call will put out at least `bits`, counted from `since`.
pub(super) struct Forecast {
    bits: f64,
    since: Mark,
}

/// A draw that its source broke off. Repeating it goes on counting its rejections.
pub(super) struct Interruption {
    place: (u64, u128, u64),
    rejections: u32,
}

/// M alone. Barring a rejection, it decides how many digits are read whatever Z is.
pub(crate) struct DryRun {
    states: u128,
    radix: u32,
    rejection_bits: u32,
    pub digits: u64,
}

impl DryRun {
    pub fn draw(&mut self, range: u64) {
        loop {
            let (quotient, spare) = divide(self.states, range);
            if is_even_enough(self.states, spare, self.rejection_bits) {
                self.states = quotient;
                return;
            }
            self.states *= u128::from(self.radix);
            self.digits += 1;
        }
    }

    pub fn recycle(&mut self, radix: u64) {
        self.states *= u128::from(radix);
    }
}

#[inline]
fn divide(value: u128, divisor: u64) -> (u128, u64) {
    match u64::try_from(value) {
        Ok(value) => ((value / divisor).into(), value % divisor),
        Err(_) => {
            let quotient = value / u128::from(divisor);
            (quotient, (value - quotient * u128::from(divisor)) as u64)
        }
    }
}

#[inline]
fn is_even_enough(states: u128, spare: u64, rejection_bits: u32) -> bool {
    u128::from(spare) << rejection_bits < states
}

#[inline]
fn to_float(value: u128) -> f64 {
    u64::try_from(value).map_or_else(|_| value as f64, |value| value as f64)
}

impl State {
    /// Lets a metered source be asked in bulk: the running call puts out at least `bits`.
    #[inline(always)]
    pub fn forecast(&mut self, bits: impl FnOnce() -> f64) {
        if self.digits.is_metered() {
            self.forecast = Some(Forecast { bits: bits(), since: self.mark() });
        }
    }

    pub fn dry_run(&self) -> DryRun {
        DryRun {
            states: if self.digits.has_forked() { 1 } else { self.m },
            radix: self.digits.radix(),
            rejection_bits: self.rejection_bits,
            digits: 0,
        }
    }

    #[inline(never)]
    pub(super) fn draw_exactly(&mut self, range: u64) -> Result<u64> {
        let mut rejections = match self.interruption.take() {
            Some(earlier) if earlier.place == self.place(range) => earlier.rejections,
            _ => 0,
        };
        while rejections < MAX_REJECTIONS {
            let (quotient, spare) = self.refill(range).inspect_err(|_| {
                let place = self.place(range);
                self.interruption = Some(Interruption { place, rejections });
            })?;
            let (rest, value) = divide(self.z, range);
            if rest < quotient {
                let loss = SplitLoss::new(to_float(quotient), 2.0 * range as f64, spare as f64);
                self.ledger.accept(loss);
                (self.z, self.m) = (rest, quotient);
                return Ok(value);
            }
            self.ledger.reject(to_float(self.m), spare as f64);
            (self.z, self.m) = (self.m - 1 - self.z, spare.into());
            rejections += 1;
        }
        Err(Error::SourceInvalid)
    }

    fn place(&self, range: u64) -> (u64, u128, u64) {
        (range, self.m, self.digits.taken())
    }

    /// Takes digits until M may be split, and returns M div and mod `range`.
    fn refill(&mut self, range: u64) -> Result<(u128, u64)> {
        loop {
            let (quotient, spare) = divide(self.m, range);
            if is_even_enough(self.m, spare, self.rejection_bits) {
                return Ok((quotient, spare));
            }
            if self.digits.buffered() == 0 {
                self.digits.fetch(self.digits_surely_needed(range))?;
            }
            match self.digits.take()? {
                Some(digit) => self.recycle(digit.into(), self.digits.radix().into()),
                None if quotient == 0 => return Err(Error::SourceEnd),
                None => return Ok((quotient, spare)),
            }
        }
    }

    /// A lower bound on what the running call will still take, whatever the digits are.
    fn digits_surely_needed(&self, range: u64) -> u64 {
        if !self.digits.is_metered() {
            return 1;
        }
        let mut this_draw = DryRun { states: self.m, ..self.dry_run() };
        this_draw.draw(range);
        // No call puts out more than it takes in. The factor outweighs any rounding.
        let whole_call = self.forecast.as_ref().map_or(0.0, |forecast| {
            let missing = forecast.bits * (1.0 - 1e-9) - self.usable_bits_since(&forecast.since);
            missing / self.digits.bits_per_digit()
        });
        this_draw.digits.max(whole_call as u64)
    }
}
