//! Guessing where a refill of bytes stops, for R = 2^32, without a loop or an integer division.
//!
//! With x = M / N, the refill stops after j bytes when frac(256^j x) < 256^j x / R, that is,
//! when a multiple of 256^-j lies in (x - x/R, x]. So the highest bit in which the two ends of
//! that interval differ gives j at once. We take the ends from a floating-point reciprocal and
//! widen them a little. The guess is therefore never later than the true stop, and its quotient is
//! never too small. `plan` checks the rest exactly.

use std::hint::select_unpredictable;
use std::num::NonZero;

/// Outweighs both roundings in the reciprocal, which is then 1 to 1 + 2^-50 times too large.
const ABOVE_ONE: f64 = 1.0 + 2.0 * f64::EPSILON;
/// 1 - 1/R as a 64-bit fraction, less more than that excess.
const LOWER_END: u64 = u64::MAX - (1 << 32) - (1 << 15);

pub(super) struct Guess {
    pub quotient: u64,
    pub new_bits: u32,
}

#[inline(always)]
fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// For M, or for the difference between the interval's ends.
#[inline(always)]
fn leading_zeros(value: u64) -> u32 {
    debug_assert!(value != 0);
    // SAFETY: neither is ever zero. Saying so spares portable code a test in its hottest chain.
    unsafe { NonZero::new_unchecked(value) }.leading_zeros()
}

/// A range with its reciprocal.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub(super) size: u64,
    pub(super) float: f64,
    reciprocal: f64,
}

impl Range {
    #[inline(always)]
    pub(super) fn new(size: u64, float: f64) -> Self {
        Self { size, float, reciprocal: ABOVE_ONE / float }
    }
}

/// For an M of `m` followed by `excess` more bits.
///
/// If it is `urgent`, the interval's ends are worked out side by side: more work, less waiting.
#[inline(always)]
pub(super) fn guess(m: u64, excess: u32, range: Range, urgent: bool) -> Guess {
    let reciprocal = range.reciprocal.to_bits();
    let mantissa = reciprocal << 11 | 1 << 63;
    let headroom = leading_zeros(m);
    let upper = high_product(m << headroom, mantissa);
    let lower = match urgent {
        true => high_product(m << headroom, high_product(mantissa, LOWER_END)),
        false => high_product(upper, LOWER_END),
    };
    // x is about `upper / 2^point`.
    let point = (1022 + headroom - excess).wrapping_sub((reciprocal >> 52) as u32);
    let wanted = point.wrapping_add(leading_zeros(upper ^ lower)) & !7;
    let new_bits = select_unpredictable(wanted > 56, wanted.wrapping_sub(56), 0);
    Guess { quotient: upper.wrapping_shr(point.wrapping_sub(new_bits)), new_bits }
}
