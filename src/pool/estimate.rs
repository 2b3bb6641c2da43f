//! Guessing where a refill of bytes stops, for R = 2^32, without a loop or an integer division.
//!
//! With x = M / N, the refill stops after j bytes when frac(256^j x) < 256^j x / R, that is,
//! when a multiple of 256^-j lies in (x - x/R, x]. So the highest bit in which the two ends of
//! that interval differ gives j at once. We take the ends from a floating-point quotient and widen
//! them a little. The guess is therefore never later than the true stop, and its quotient is never
//! too small. A wrong quotient thus leaves a slightly negative remainder, and the caller's exact
//! check of the remainder refuses both kinds of mistake.

use std::hint::select_unpredictable;
use std::num::NonZero;

/// A refill of `new_bits`, and the refilled M divided by the range.
#[derive(Clone, Copy)]
pub(crate) struct Guess {
    pub quotient: u64,
    pub new_bits: u32,
}

#[inline(always)]
pub(super) fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// For M, or for the difference between the interval's ends.
#[inline(always)]
pub(super) fn leading_zeros(value: u64) -> u32 {
    debug_assert!(value != 0);
    // SAFETY: neither is ever zero. Saying so spares portable code a test in its hottest chain.
    unsafe { NonZero::new_unchecked(value) }.leading_zeros()
}

/// One instruction, for a number below 2^63.
#[inline(always)]
pub(super) fn small_float(value: u64) -> f64 {
    value as i64 as f64
}

/// 1 - 1/R as a 64-bit fraction, less twice the relative `2^-precision` by which x is too large.
pub(super) const fn lower_end(precision: u32) -> u64 {
    u64::MAX - (1 << 32) - (2 << (64 - precision))
}

/// The interval's ends have `point` bits after the binary point.
///
/// If they have too few for the refill, `upper` is below 2^40 and the quotient comes out as zero.
#[inline(always)]
pub(super) fn between(upper: u64, lower: u64, point: u32) -> Guess {
    let wanted = (point.wrapping_sub(56).wrapping_add(leading_zeros(upper ^ lower)) & !7) as i32;
    let new_bits = select_unpredictable(wanted < 0, 0, wanted) as u32;
    Guess { quotient: upper.wrapping_shr(point.wrapping_sub(new_bits)), new_bits }
}

/// For one draw, from an M of `m` followed by `excess` more bits.
#[inline(always)]
pub(super) fn guess(m: u64, excess: u32, range: f64) -> Guess {
    // Outweighs both roundings in the reciprocal, which is then 1 to 1 + 2^-50 times too large.
    const ABOVE_ONE: f64 = 1.0 + 2.0 * f64::EPSILON;
    let reciprocal = (ABOVE_ONE / range).to_bits();
    let mantissa = reciprocal << 11 | 1 << 63;
    let headroom = leading_zeros(m);
    let upper = high_product(m << headroom, mantissa);
    let point = (1022 + headroom - excess).wrapping_sub((reciprocal >> 52) as u32);
    between(upper, high_product(upper, lower_end(50)), point)
}
