//! Guessing where a refill of bytes stops, for R = 2^32, without a loop or an integer division.
//!
//! With x = M / N, the refill stops after j bytes when frac(256^j x) < 256^j x / R, that is,
//! when a multiple of 256^-j lies in (x - x/R, x]. So the highest bit in which the two ends of
//! that interval differ gives j at once. We take the ends from a floating-point reciprocal and
//! widen them a little. The guess is therefore never later than the true stop, and its quotient is
//! never too small. `plan` checks the rest exactly.

use std::num::NonZero;

/// Outweighs both roundings in the reciprocal, which is then 1 to 1 + 2^-50 times too large.
const ABOVE_ONE: f64 = 1.0 + 2.0 * f64::EPSILON;
/// More than that excess in a 64-bit mantissa.
const WIDENING: u64 = 1 << 15;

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

/// For an M of `m` followed by `excess` more bits.
#[inline(always)]
pub(super) fn guess(m: u64, excess: u32, range: f64) -> Guess {
    let reciprocal = (ABOVE_ONE / range).to_bits();
    let mantissa = reciprocal << 11 | 1 << 63;
    let headroom = leading_zeros(m);
    // Each draw waits for this one, so two products side by side beat one and its shift.
    let upper = high_product(m << headroom, mantissa);
    let lower = high_product(m << headroom, mantissa - (mantissa >> 32) - WIDENING);
    // x is about `upper / 2^point`.
    let point = (1022 + headroom - excess).wrapping_sub((reciprocal >> 52) as u32);
    let (odd_bits, whole_bytes) = (point % 8, point & !7);
    let coarsest = (63 - leading_zeros((upper ^ lower) >> odd_bits)) & !7;
    let dropped = coarsest.min(whole_bytes);
    Guess { quotient: upper >> odd_bits >> dropped, new_bits: whole_bytes - dropped }
}
