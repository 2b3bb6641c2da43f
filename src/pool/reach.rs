//! The arithmetic of a routine draw, in three widths.

use super::estimate::{Guess, small_float};
use super::ledger::SplitLoss;
use crate::source::Place;

/// The widths, narrowest first. Each serves the ranges of those before it, only less quickly.
#[derive(Clone, Copy)]
pub(crate) enum Width {
    Small,
    Medium,
    Large,
}

impl Width {
    #[inline(always)]
    pub fn serves(self, range: u64) -> bool {
        range <= [Small::MAX_RANGE, Medium::MAX_RANGE, Large::MAX_RANGE][self as usize]
    }
}

/// A guessed split of the refilled M. `m` and the remainder `spare` are modulo 2^64.
pub(crate) struct Split {
    m: u64,
    range: u64,
    quotient: u64,
    spare: u64,
    loss: SplitLoss,
}

pub(crate) trait Reach {
    /// Holds Z or M.
    type Int: Copy + From<u64> + Into<u128>;
    const MAX_RANGE: u64;
    /// The radix may grow by `2^SPAN_BITS` in one stretch. Guesses lose that many bits.
    const SPAN_BITS: u32 = 8;

    /// For a range or a remainder.
    #[inline(always)]
    fn float(value: u64) -> f64 {
        small_float(value)
    }

    /// Twice `range`, given twice a range that was `step` less.
    #[inline(always)]
    fn double(_range: u64, earlier: f64, step: f64) -> f64 {
        earlier + 2.0 * step
    }

    /// `value * 2^bits`, modulo 2^64.
    #[inline(always)]
    fn shift(value: u64, bits: u32) -> u64 {
        value.wrapping_shl(bits)
    }

    /// Whether the quotient is small enough for a single draw's estimate.
    #[inline(always)]
    fn can_guess(m: u128, range: u64) -> bool {
        m >> 41 < range.into()
    }

    /// Whether a guess holds.
    #[inline(always)]
    fn confirms(split: &Split) -> bool {
        split.spare < split.range && split.loss.is_tiny()
    }

    /// The loss of splitting `m` as guessed, if the guess is right.
    #[inline(always)]
    fn check(m: u64, guess: Guess, range: u64, double_range: f64) -> Option<SplitLoss> {
        let Guess { quotient, new_bits } = guess;
        let m = Self::shift(m, new_bits);
        let spare = m.wrapping_sub(quotient.wrapping_mul(range));
        let loss = SplitLoss::new(small_float(quotient), double_range, Self::float(spare));
        Self::confirms(&Split { m, range, quotient, spare, loss }).then_some(loss)
    }

    /// Z or M, which is known to fit.
    fn narrow(value: u128) -> Self::Int;

    #[inline(always)]
    fn recycle(value: u64, radix: u64, digit: u64) -> Self::Int {
        Self::narrow(u128::from(value) * u128::from(radix) + u128::from(digit))
    }

    /// `z` followed by the `bits` that end at `place`.
    #[inline(always)]
    fn refill(z: Self::Int, bits: u32, place: Place) -> u128 {
        Self::narrow(z.into() << (bits % 64) | u128::from(place.behind(bits))).into()
    }
}

/// The refilled M fits 63 bits.
pub(crate) struct Small;

impl Reach for Small {
    type Int = u64;
    const MAX_RANGE: u64 = 1 << 22;

    #[inline(always)]
    fn can_guess(m: u128, _: u64) -> bool {
        m >> 62 == 0
    }

    #[inline(always)]
    fn confirms(split: &Split) -> bool {
        // A negative `spare` is above -2^31, so it still has its top bit when shifted.
        split.spare << 32 < split.m
    }

    #[inline(always)]
    fn narrow(value: u128) -> u64 {
        value as u64
    }
}

/// A refill is shorter than 64 bits.
pub(crate) struct Medium;

impl Reach for Medium {
    type Int = u128;
    const MAX_RANGE: u64 = 1 << 40;

    #[inline(always)]
    fn narrow(value: u128) -> u128 {
        value
    }
}

pub(crate) struct Large;

impl Reach for Large {
    type Int = u128;
    const MAX_RANGE: u64 = u64::MAX;
    const SPAN_BITS: u32 = 4;

    #[inline(always)]
    fn narrow(value: u128) -> u128 {
        value
    }

    #[inline(always)]
    fn float(value: u64) -> f64 {
        value as f64
    }

    #[inline(always)]
    fn double(range: u64, _: f64, _: f64) -> f64 {
        2.0 * range as f64
    }

    #[inline(always)]
    fn shift(value: u64, bits: u32) -> u64 {
        value.unbounded_shl(bits)
    }

    #[inline(always)]
    fn confirms(split: &Split) -> bool {
        // A negative `spare` might wrap to below the range. But it is above -quotient * 2^19,
        // as the estimate is within 2^-45.
        Medium::confirms(split) && split.spare.checked_add(split.quotient << 19).is_some()
    }

    #[inline(always)]
    fn refill(z: u128, bits: u32, place: Place) -> u128 {
        // A refill of more than 56 bits is rare only for some ranges, so it takes no branch. It
        // starts from an M of 40 bits at most, which leaves room in the low word.
        let (early, late) = (bits.saturating_sub(56), bits.min(56));
        let low = (z as u64).wrapping_shl(early) | place.behind_by::<7>(early);
        Medium::refill(z >> 64 << 64 | u128::from(low), late, place)
    }
}
