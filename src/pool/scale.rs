//! Guesses for a stretch of draws, which share one binary point.
//!
//! Each M is a factor times the radix that was recycled last. The factor is the previous quotient,
//! and radix / range is known ahead, so x is a single product away.

use super::estimate::{Guess, between, high_product, leading_zeros, lower_end, small_float};
use super::reach::{Medium, Reach};

/// A factor is shifted this far left, so it must be below 2^46.
const HEADROOM: u32 = 18;

pub(super) struct Scale {
    /// The radix times `unit`, and a little more.
    radix: f64,
    unit: f64,
    point: u32,
    /// Brings the lowest whole byte of x to the top of a word.
    to_top: u32,
    lower_end: u64,
}

impl Scale {
    /// Whether the factor fits, and x is below 254 * 2^32.
    ///
    /// Later draws need no check: no quotient exceeds 2^40, and no radix half its range.
    #[inline(always)]
    pub fn can_start(factor: u128, m: u128, range: u64) -> bool {
        factor >> (64 - HEADROOM) == 0 && ((m >> 32) as u64) < range.saturating_mul(254)
    }

    /// For radices from `radix` to `last_radix`, at most `2^span_bits` times that, and for ranges
    /// from `least_range` to 256 times that.
    #[inline(always)]
    pub fn new(radix: u64, last_radix: u64, least_range: u64, span_bits: u32) -> Self {
        debug_assert!(last_radix <= (radix << span_bits).min(least_range).min(1 << 48));
        let power_of_two = |exponent: u32| f64::from_bits(u64::from(1023 + exponent) << 52);
        let (range_bits, radix_bits) = (least_range.ilog2(), last_radix.ilog2());
        // A scaled radix over twice its range is then below 2^63.
        let unit = power_of_two(63 + range_bits - radix_bits);
        // At least 2^-51 of any scaled radix: more than is rounded off, yet exact in every sum.
        let extra = power_of_two(13 + range_bits);
        let point = HEADROOM - 2 + range_bits - radix_bits;
        let (to_top, lower_end) = (56_u32.wrapping_sub(point), lower_end(50 - span_bits));
        Self { radix: small_float(radix) * unit + extra, unit, point, to_top, lower_end }
    }

    /// A constant that serves radices from 1 to 31, each at most half of a range below 256.
    #[inline(always)]
    pub fn for_a_word() -> Self {
        Self::new(1, 31, 32, 8)
    }

    /// Stops the optimiser from working the point out anew in every round.
    #[inline(always)]
    pub fn settled(self) -> Self {
        Self { point: std::hint::black_box(self.point), ..self }
    }

    #[inline(always)]
    pub fn raise_radix(&mut self) {
        self.radix += self.unit;
    }

    #[inline(always)]
    pub fn ratio(&self, double_range: f64) -> f64 {
        self.radix / double_range
    }

    #[inline(always)]
    pub fn guess<R: Reach>(&self, factor: u64, ratio: f64) -> Guess {
        debug_assert!(factor >> (64 - HEADROOM) == 0 && ratio < -(i64::MIN as f64));
        // SAFETY: `new` chose the unit so that the ratio fits. A checked cast takes twice as long.
        let ratio = unsafe { ratio.to_int_unchecked::<i64>() };
        let upper = high_product(factor << HEADROOM, ratio as u64);
        let lower = high_product(upper, self.lower_end);
        if R::MAX_RANGE > Medium::MAX_RANGE {
            return between(upper, lower, self.point);
        }
        // The ends are less than 255 apart, so if their whole parts differ, the lowest bytes do.
        let new_bits = leading_zeros((upper ^ lower).wrapping_shl(self.to_top)) & 56;
        Guess { quotient: upper.wrapping_shr(self.point.wrapping_sub(new_bits)), new_bits }
    }
}
