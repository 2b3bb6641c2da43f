//! Guessing where a refill stops, and the quotient there, with no loop and no integer division.
//!
//! With x = M / N, the refill stops after j bytes when a multiple of 256^-j lies in
//! (x - x/R, x]. So the highest bit in which the two ends differ gives j at once. The ends are
//! widened to cover all rounding: a guess never stops too late, nor has too small a quotient.

use core::hint::select_unpredictable;

/// Draws start from an x below 2^40. No refill takes it past that, and no Recycle either.
pub(super) const QUOTIENT_BITS: u32 = 40;
/// An estimate of x is too large by a factor below 1 + 2^-49.
pub(super) const PRECISION: u32 = 49;
/// Units in the last place that outweigh two roundings down, in any rounding mode.
const ROUNDED_UP: u64 = 5;
/// 1 - 1/R - 2^-PRECISION, as a 64-bit fraction.
const LOWER_END: u64 = ((1_u64 << 32) + (1 << (64 - PRECISION))).wrapping_neg();

/// A refill of `new_bits`, and the refilled M divided by the range.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    pub quotient: u64,
    pub new_bits: u32,
}

#[inline(always)]
pub(super) fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

impl Guess {
    /// For any M.
    #[inline(always)]
    pub fn first(m: u128, range: f64) -> Self {
        let zeros = m.leading_zeros();
        let leading = match u64::try_from(m) {
            Ok(m) => m.wrapping_shl(zeros),
            Err(_) => (m << zeros >> 64) as u64,
        };
        Self::of(leading, zeros.wrapping_sub(64), 1.0 / range)
    }

    /// For the draw after this one, whose M is this quotient times the radix that was recycled.
    #[inline(always)]
    pub fn next(self, radix_over_range: f64) -> Self {
        const ROOM: u32 = 64 - QUOTIENT_BITS;
        debug_assert!(self.quotient >> QUOTIENT_BITS == 0);
        Self::of(self.quotient << ROOM, ROOM, radix_over_range)
    }

    /// For x = `scaled * 2^-scale * ratio`. A negative `scale` has wrapped.
    #[inline(always)]
    fn of(scaled: u64, scale: u32, ratio: f64) -> Self {
        let ratio = ratio.to_bits() + ROUNDED_UP;
        let (mantissa, exponent) = (ratio << 11 | 1 << 63, (ratio >> 52) as u32);
        // Both ends have `point` bits after the binary point.
        let point = scale.wrapping_add(1022).wrapping_sub(exponent);
        let upper = high_product(scaled, mantissa);
        let lower = high_product(scaled, high_product(mantissa, LOWER_END));
        let wanted =
            (point.wrapping_sub(56).wrapping_add((upper ^ lower).leading_zeros()) & !7) as i32;
        let new_bits = select_unpredictable(wanted < 0, 0, wanted) as u32;
        // With too few bits after the point the count wraps, and the quotient comes out as zero.
        Self { quotient: upper.wrapping_shr(point.wrapping_sub(new_bits)), new_bits }
    }

    /// What the checks of a guess rely on.
    #[cfg(debug_assertions)]
    pub fn assert_bounds(self, m: u128, range: u64) {
        let bytes = crate::pool::DryRun::new(m, 256, 32).draw(range.into());
        assert!(u64::from(self.new_bits) <= 8 * bytes, "the guess stops too late");
        let refilled = m << self.new_bits;
        let (exact, guessed) = (refilled / u128::from(range), u128::from(self.quotient));
        assert!(exact >> QUOTIENT_BITS == 0 && (guessed == 0 || guessed >= exact));
        assert!(guessed * u128::from(range) <= refilled + (refilled >> PRECISION));
    }
}
