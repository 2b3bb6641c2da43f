//! The pair (Z, M), with Z uniform on [M], and its ledger.

mod draw;
mod estimate;
mod ledger;
mod reach;
mod run;
mod scale;
mod single;
mod stretch;
mod unrefilled;

use zeroize::Zeroize;

use crate::error::{Error, Result, require};
use crate::source::Digits;
use draw::{Forecast, Interruption};
use ledger::Ledger;
pub(crate) use ledger::Mark;
pub use ledger::Stats;
pub(crate) use reach::{Reach, Width};
pub(crate) use run::Draws;
pub(crate) use single::Decoded;
pub(crate) use stretch::{FALLING, LEVEL, RISING, Stretch, Wish};
pub(crate) use unrefilled::Unrefilled;

const DEFAULT_REJECTION_BITS: u32 = 32;

pub(crate) struct State {
    z: u128,
    m: u128,
    rejection_bits: u32,
    ledger: Ledger,
    forecast: Option<Forecast>,
    interruption: Option<Interruption>,
    digits: Digits,
}

impl State {
    pub fn new(digits: Digits) -> Self {
        Self {
            z: 0,
            m: 1,
            rejection_bits: DEFAULT_REJECTION_BITS,
            ledger: Ledger::default(),
            forecast: None,
            interruption: None,
            digits,
        }
    }

    #[inline(always)]
    pub fn digits(&self) -> &Digits {
        &self.digits
    }

    /// M.
    #[inline(always)]
    pub fn states(&self) -> u128 {
        self.m
    }

    /// Clears what holds for one call only.
    #[inline(always)]
    pub fn begin_call(&mut self) {
        self.digits.begin_call();
        self.forecast = None;
    }

    /// Enough of `begin_call` for a call that fetches nothing.
    #[inline(always)]
    pub fn clear_failure(&mut self) {
        self.digits.clear_failure();
    }

    /// True if that changed the setting.
    pub fn set_rejection_bits(&mut self, bits: u32) -> Result<bool> {
        require((1..=32).contains(&bits))?;
        Ok(std::mem::replace(&mut self.rejection_bits, bits) != bits)
    }

    /// True if that changed the setting.
    pub fn set_read_ahead(&mut self, digits: usize) -> Result<bool> {
        self.digits.set_read_ahead(digits)
    }

    /// Recycle, for a digit that came out of this pool and so fits back in.
    #[inline]
    pub fn recycle(&mut self, digit: u64, radix: u64) {
        debug_assert!(digit < radix);
        self.z = self.z * u128::from(radix) + u128::from(digit);
        self.m *= u128::from(radix);
    }

    /// Recycle, for a digit from outside, which counts as input.
    pub fn deposit(&mut self, digit: u64, radix: u64) -> Result<()> {
        require(digit < radix)?;
        self.m.checked_mul(radix.into()).ok_or(Error::TooLarge)?;
        self.recycle(digit, radix);
        self.ledger.deposited_bits += (radix as f64).log2();
        Ok(())
    }

    pub fn reset(&mut self) {
        self.discard(self.retained_bits());
        (self.z, self.m) = (0, 1);
        self.interruption = None;
        self.digits.reset();
        self.begin_call();
    }
}

impl Drop for State {
    fn drop(&mut self) {
        self.z.zeroize();
    }
}
