//! How many digits a metered source may be asked for: as many as are sure to be used.

use super::{Mark, Number, State, WordSize};
use crate::detail::Outcome;
use crate::source::Supply;

/// The running call will put out at least `bits`, counted from `since`.
///
/// It is no `Option`: optimised code may compute with the fields of one that is `None`.
#[derive(Default)]
pub(super) struct Forecast {
    bits: f64,
    since: Mark,
}

impl Forecast {
    #[inline(always)]
    pub fn clear(&mut self) {
        self.bits = 0.0;
    }
}

/// M alone. Barring a rejection, it decides how many digits are read whatever Z is.
pub(crate) struct DryRun<I> {
    m: I,
    radix: u32,
    r_bits: u32,
}

impl<I: Number> DryRun<I> {
    pub fn new(m: I, radix: u32, r_bits: u32) -> Self {
        Self { m, radix, r_bits }
    }

    /// Returns how many digits the draw takes.
    pub fn draw(&mut self, n: I) -> u64 {
        let mut digits = 0;
        loop {
            let (q, s) = self.m.div_rem(n);
            if s << self.r_bits < self.m {
                self.m = q;
                return digits;
            }
            self.recycle(self.radix.into());
            digits += 1;
        }
    }

    pub fn recycle(&mut self, radix: u64) {
        self.m = self.m.times(radix);
    }
}

impl DryRun<u128> {
    /// Returns how many bytes a batch takes, whose ranges and late ranks have these products.
    pub fn batch(&mut self, size: WordSize, product: u64, late: u64) -> u64 {
        let bytes = size.refill.saturating_sub(self.m.ilog2()).div_ceil(8);
        self.m =
            (self.m << (8 * bytes) >> size.word).times(late) * (1_u128 << size.word).over(product);
        bytes.into()
    }
}

impl State {
    /// Lets a metered source be asked in bulk: the running call puts out at least `bits`.
    #[inline(always)]
    pub fn forecast(&mut self, bits: impl FnOnce() -> f64) {
        if self.digits.is_metered() {
            self.forecast = Forecast { bits: bits(), since: self.mark() };
        }
    }

    /// The source's next digit, or `None` at its end.
    ///
    /// `needed` counts down the digits of this refill. While it is zero, `count` can tell.
    #[inline]
    pub(super) fn next_digit(
        &mut self,
        source: &mut dyn Supply,
        needed: &mut u64,
        count: impl FnOnce(u32) -> u64,
    ) -> Outcome<Option<u8>> {
        if self.digits.buffered().is_empty() {
            if *needed == 0 && self.digits.is_metered() {
                *needed = count(self.digits.radix);
            }
            self.digits.fetch(source, self.forecast_digits().max(*needed))?;
        }
        *needed = needed.saturating_sub(1);
        self.digits.take()
    }

    /// A lower bound on what the running call will still take, whatever the digits are.
    fn forecast_digits(&self) -> u64 {
        let Forecast { bits, since } = &self.forecast;
        if *bits <= 0.0 {
            return 0;
        }
        // No call puts out more than it takes in. The factor outweighs any rounding.
        let missing = bits * (1.0 - 1e-9) - self.usable_bits_since(since);
        // A cast straight to u64 would raise FE_INVALID for a negative number.
        ((missing / self.digits.bits_per_digit()) as i64).max(0) as u64
    }
}
