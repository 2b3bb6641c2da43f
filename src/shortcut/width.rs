//! The arithmetic of a routine draw. Each width serves the ranges of those before it, only slower.

use super::guess::{PRECISION, QUOTIENT_BITS};
use super::place::Place;

/// The most bits that one read of the buffer gives.
const WORD_REFILL: u32 = 56;

/// Holds Z or M, which is known to fit.
pub(super) trait Held: Copy + From<u64> + Into<u128> {
    fn of(value: u128) -> Self;
}

impl Held for u64 {
    #[inline(always)]
    fn of(value: u128) -> Self {
        value as Self
    }
}

impl Held for u128 {
    #[inline(always)]
    fn of(value: u128) -> Self {
        value
    }
}

pub(super) trait Width {
    type Held: Held;
    const MAX_RANGE: u64;
    const MAX_REFILL: u32 = WORD_REFILL;

    /// A range or a remainder. Below 2^63 that takes one instruction.
    #[inline(always)]
    fn float(value: u64) -> f64 {
        if Self::MAX_RANGE >> 63 == 0 { value as i64 as f64 } else { value as f64 }
    }

    /// The remainder of the refilled `m`, if the guessed quotient is right and the refill may stop.
    ///
    /// `m` is modulo 2^64. A quotient that is too large leaves a slightly negative remainder.
    #[inline(always)]
    fn remainder(m: u64, quotient: u64, range: u64) -> Option<u64> {
        const MOST_NEGATIVE: u64 = (1_u64 << (64 + QUOTIENT_BITS - PRECISION)).wrapping_neg();
        let accepted = match Self::MAX_RANGE {
            ..=Small::MAX_RANGE => quotient.wrapping_mul(range).into(),
            _ => u128::from(quotient) * u128::from(range),
        };
        let spare = m.wrapping_sub(accepted as u64);
        let stops = match Self::MAX_RANGE {
            ..=Medium::MAX_RANGE => spare <= (accepted >> 32) as u64,
            _ => u128::from(spare) <= accepted >> 32 && spare < MOST_NEGATIVE,
        };
        stops.then_some(spare)
    }

    /// `z` followed by the `bits` that end at `place`.
    #[inline(always)]
    fn refill(z: u128, bits: u32, place: Place) -> u128 {
        let shifted = match Self::MAX_RANGE <= Small::MAX_RANGE {
            true => (z as u64).wrapping_shl(bits).into(),
            false => z << (bits % 64),
        };
        shifted | u128::from(place.behind(0, bits))
    }
}

/// The refilled M fits 63 bits.
pub(super) struct Small;

impl Width for Small {
    type Held = u64;
    const MAX_RANGE: u64 = 1 << (63 - QUOTIENT_BITS);
}

/// After the first draw, a refill takes one read.
pub(super) struct Medium;

impl Width for Medium {
    type Held = u128;
    const MAX_RANGE: u64 = 1 << 40;
}

pub(super) struct Large;

impl Width for Large {
    type Held = u128;
    const MAX_RANGE: u64 = u64::MAX;
    const MAX_REFILL: u32 = 2 * WORD_REFILL;

    #[inline(always)]
    fn refill(z: u128, bits: u32, place: Place) -> u128 {
        // A long refill is rare only for some ranges, so it takes no branch. It starts from an M
        // that leaves room for its early bits in the low word.
        let (early, late) = (bits.saturating_sub(WORD_REFILL), bits.min(WORD_REFILL));
        debug_assert!(early == 0 || z << early >> 64 == 0);
        let low = (z as u64).wrapping_shl(early) | place.behind(WORD_REFILL as usize / 8, early);
        Medium::refill(z >> 64 << 64 | u128::from(low), late, place)
    }
}
