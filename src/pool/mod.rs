//! The uniform state (Z, M), the paper's Draw and Recycle, and the ledger.

mod batch;
mod demand;
mod draw;
mod ledger;
mod number;
mod store;
#[cfg(test)]
mod tests;
mod wide;

use zeroize::Zeroize;

use crate::cpu::Cpu;
use crate::detail::{Outcome, require};
use crate::source::Digits;
use crate::{Error, ErrorDetail};
pub(crate) use batch::WordSize;
pub(crate) use demand::DryRun;
use demand::Forecast;
use draw::Interruption;
pub(crate) use draw::OneDraw;
pub use ledger::Stats;
pub(crate) use ledger::{Ledger, Mark, accept_loss};
pub(crate) use number::Number;
pub(crate) use store::{Cut, Store};
pub(crate) use wide::{WIDE_RANGE_BITS, Wide, WideDraw};

/// The paper's R = 2^32.
pub(crate) const DEFAULT_REJECTION_BITS: u32 = 32;

/// The paper's uniform state: `z` is uniform below `m`.
#[derive(Clone, Copy)]
pub(crate) struct Uniform<I> {
    pub z: I,
    pub m: I,
}

impl<I: Number> Uniform<I> {
    pub const EMPTY: Self = Self { z: I::ZERO, m: I::ONE };

    /// The paper's Recycle.
    #[inline(always)]
    pub fn recycle(&mut self, digit: u64, radix: u64) {
        debug_assert!(digit < radix);
        (self.z, self.m) = (self.z.times(radix) + I::of(digit), self.m.times(radix));
    }
}

impl<I: Number> Default for Uniform<I> {
    fn default() -> Self {
        Self::EMPTY
    }
}

/// All of a pool that a draw changes.
pub(crate) struct State {
    pub uniform: Uniform<u128>,
    pub rejection_bits: u32,
    pub ledger: Ledger,
    pub digits: Digits,
    pub cpu: Cpu,
    forecast: Forecast,
    interruption: Interruption,
    #[cfg(test)]
    pub forced_word_size: Option<WordSize>,
}

impl State {
    pub fn new(digits: Digits) -> Self {
        Self {
            uniform: Uniform::EMPTY,
            rejection_bits: DEFAULT_REJECTION_BITS,
            ledger: Ledger::default(),
            digits,
            cpu: Cpu::chosen(),
            forecast: Forecast::default(),
            interruption: Interruption::default(),
            #[cfg(test)]
            forced_word_size: None,
        }
    }

    /// Clears what holds for one call only.
    #[inline(always)]
    pub fn begin_call(&mut self) {
        self.digits.begin_call();
        self.forecast.clear();
    }

    /// Recycle, for a digit that came out of this pool and so fits back in.
    #[inline(always)]
    pub fn recycle(&mut self, digit: u64, radix: u64) {
        self.uniform.recycle(digit, radix);
    }

    /// Recycle, for a digit from outside, which counts as input.
    pub fn deposit(&mut self, digit: u64, radix: u64) -> Outcome {
        const FULL: ErrorDetail =
            ErrorDetail::new(Error::TooLarge, "the pool has no room for a digit of radix {}");
        require(digit < radix, "the digit ({}) is not below its radix ({})", digit, radix)?;
        self.uniform.m.checked_mul(radix.into()).ok_or(FULL.with(radix, 0))?;
        self.recycle(digit, radix);
        self.ledger.deposited_bits += libm::log2(radix as f64);
        Ok(())
    }

    pub fn reset(&mut self) {
        self.discard(self.uniform.m.log2());
        (self.uniform, self.interruption) = (Uniform::EMPTY, Interruption::default());
        self.digits.reset();
        self.begin_call();
    }
}

impl Drop for State {
    fn drop(&mut self) {
        self.uniform.z.zeroize();
    }
}
