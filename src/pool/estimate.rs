//! Guessing where a refill of bytes stops, for R = 2^32, without a loop or an integer division.
//!
//! With x = M / N, the refill stops after j bytes when frac(256^j x) < 256^j x / R, that is,
//! when a multiple of 256^-j lies in (x - x/R, x]. So the highest byte in which the two ends of
//! that interval differ gives j at once. We take the ends from a floating-point reciprocal and
//! widen them a little. The guess is therefore never later than the true stop, and its quotient is
//! never too small. `split` checks the rest exactly.

/// Outweighs both roundings in a floating-point reciprocal.
const ABOVE_ONE: f64 = 1.0 + 2.0 * f64::EPSILON;
/// 1 - 1/R, less 2^-44 for the most that a reciprocal is too large, as a 64-bit fraction.
const LOWER_END: u64 = u64::MAX - (1 << 32) - (1 << 20);

/// How many times larger than its least range a scale's other ranges may be.
pub(crate) const MAX_SPREAD: u64 = 256;

#[inline(always)]
pub(super) fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// The fixed-point format for a run of draws: x is `(M << headroom) * reciprocal >> 64 >> point`.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// A reciprocal is this over its range: just above `2^(62 + exponent)`.
    numerator: f64,
    pub(super) exponent: u32,
    pub(super) headroom: i32,
    /// A whole number of bytes.
    point: u32,
}

/// A range with its reciprocal, which takes long enough to be worth starting a draw early.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub(super) size: u64,
    pub(super) float: f64,
    reciprocal: f64,
}

pub(super) struct Stop {
    pub quotient: u64,
    pub new_bits: u32,
    /// The fraction bits in a product of the reciprocal and a number that is scaled like M.
    pub fraction_bits: u32,
}

impl Scale {
    /// For ranges from `least` on, and for an M that may be shifted left by `room` bits.
    ///
    /// The point is aligned by using less of that room, which can leave the headroom negative.
    #[inline(always)]
    pub(super) fn new(least: u64, room: i32) -> Self {
        let exponent = least.ilog2();
        let point = (room + exponent as i32 - 2).max(0) as u32 & !7;
        let numerator = f64::from_bits(ABOVE_ONE.to_bits() + (u64::from(62 + exponent) << 52));
        Self { numerator, exponent, headroom: point as i32 + 2 - exponent as i32, point }
    }

    /// The same with no negative headroom, at the cost of up to 7 bits of the reciprocal.
    #[inline(always)]
    pub(super) fn without_negative_headroom(self) -> Self {
        let lost = self.headroom.min(0).unsigned_abs();
        let numerator = f64::from_bits(self.numerator.to_bits() - (u64::from(lost) << 52));
        Self { numerator, exponent: self.exponent - lost, headroom: self.headroom.max(0), ..self }
    }

    #[inline(always)]
    pub(super) fn range(&self, size: u64, float: f64) -> Range {
        Range { size, float, reciprocal: self.numerator / float }
    }

    /// `scaled` is at least `M << headroom`.
    #[inline(always)]
    pub(super) fn stop(&self, scaled: u64, reciprocal: u64) -> Stop {
        let upper = high_product(scaled, reciprocal);
        let differing = (upper ^ high_product(upper, LOWER_END)) | 1;
        let fraction_bits = (differing.ilog2() & !7).min(self.point);
        Stop { quotient: upper >> fraction_bits, new_bits: self.point - fraction_bits, fraction_bits }
    }
}

impl Range {
    /// An upper bound.
    ///
    /// # Safety
    /// The size is at least the `least` of its scale.
    #[inline(always)]
    pub(super) unsafe fn reciprocal(self) -> u64 {
        // SAFETY: the quotient is then positive and at most just above 2^62. A checked
        // conversion would take several more instructions in the hottest loop.
        unsafe { self.reciprocal.to_int_unchecked::<i64>() as u64 + 1 }
    }
}
