//! Draw without a loop or an integer division, for bytes and R = 2^32.
//!
//! With x = M / N, the refill stops after j bytes when frac(256^j x) < 256^j x / R, that is,
//! when a multiple of 256^-j lies in (x - x/R, x]. So the highest bit in which the two ends of
//! that interval differ gives j at once. We take the ends from a floating-point reciprocal,
//! slightly widened so that no earlier stop can be missed, and then check the candidate with
//! exact remainders. If any check fails, the caller draws step by step instead.

use std::ops::{BitOr, Shl, Shr};

use super::ledger::{SMALL_LOSS_LIMIT, small_loss};

/// Outweighs both roundings in the reciprocal, which is then 1 to 1 + 2^-50 times too large.
const ABOVE_ONE: f64 = 1.0 + 2.0 * f64::EPSILON;
/// More than that excess in a 64-bit product.
const WIDENING: u64 = 1 << 15;

/// An integer that holds Z or M.
pub(crate) trait Word:
    Copy
    + Ord
    + From<u64>
    + Into<u128>
    + TryFrom<u128>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
    + BitOr<Output = Self>
{
    const BITS: u32;
    const MAX: Self;

    fn from_leading(bytes: &[u8; 16]) -> Self;
    fn leading_zeros(self) -> u32;
    fn high(self) -> u64;
    fn low(self) -> u64;
    /// `self - a * b`, wrapping.
    fn minus_product(self, a: u64, b: u64) -> Self;
    /// `self * radix + digit`, wrapping.
    fn append(self, digit: u64, radix: u64) -> Self;
    fn checked_scale(self, radix: u64) -> Option<Self>;
    /// Converts a range, or a number below it.
    fn float(value: u64) -> f64;
}

macro_rules! word {
    ($word:ty, floats through $float:ty) => {
        impl Word for $word {
            const BITS: u32 = <$word>::BITS;
            const MAX: Self = <$word>::MAX;

            #[inline(always)]
            fn from_leading(bytes: &[u8; 16]) -> Self {
                (u128::from_be_bytes(*bytes) >> (128 - Self::BITS)) as Self
            }
            #[inline(always)]
            fn leading_zeros(self) -> u32 {
                self.leading_zeros()
            }
            #[inline(always)]
            fn high(self) -> u64 {
                (self >> (Self::BITS - 64)) as u64
            }
            #[inline(always)]
            fn low(self) -> u64 {
                self as u64
            }
            #[inline(always)]
            fn minus_product(self, a: u64, b: u64) -> Self {
                self.wrapping_sub(Self::from(a).wrapping_mul(b.into()))
            }
            #[inline(always)]
            fn append(self, digit: u64, radix: u64) -> Self {
                self.wrapping_mul(radix.into()).wrapping_add(digit.into())
            }
            #[inline(always)]
            fn checked_scale(self, radix: u64) -> Option<Self> {
                self.checked_mul(radix.into())
            }
            #[inline(always)]
            fn float(value: u64) -> f64 {
                value as $float as f64
            }
        }
    };
}

// Ranges drawn with 64-bit words are below 2^63, and signed conversion is one instruction.
word!(u64, floats through i64);
word!(u128, floats through u64);

/// An accepted split.
pub(super) struct Split {
    pub value: u64,
    pub z: u64,
    pub m: u64,
    pub bytes: usize,
    pub loss: f64,
}

#[inline(always)]
fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// `z` shifted left, with the leading bits of `ahead` coming in behind it.
#[inline(always)]
fn shift_in<W: Word>(z: W, ahead: W, bits: u32) -> W {
    z << bits | ahead >> 1 >> (W::BITS - 1 - bits)
}

/// Draws from `range`, if that is routine. `ahead` holds the coming bytes.
///
/// Only the first `Split::bytes` of them matter; the others may be anything.
#[inline(always)]
pub(super) fn split<W: Word>(z: W, m: W, ahead: W, range: u64) -> Option<Split> {
    debug_assert!(W::BITS > 64 || range < 1 << 63);
    let range_float = W::float(range);
    let reciprocal = (ABOVE_ONE / range_float).to_bits();
    let mantissa = reciprocal << 11 | 1 << 63;

    // x is about `upper / 2^point`.
    let headroom = m.leading_zeros() % W::BITS;
    let upper = high_product((m << headroom).high(), mantissa);
    let point = (headroom + 1022 + 64 - W::BITS) as i32 - (reciprocal >> 52) as i32;
    let lower = (upper - WIDENING) - (upper >> 32);
    let coarsest = 63 - (upper ^ lower).leading_zeros() as i32;
    let new_bits = ((point + 7 - coarsest) & !7).max(0);
    if new_bits >= W::BITS as i32 {
        return None;
    }
    let fraction_bits = (point - new_bits) as u32;
    let new_bits = new_bits as u32;

    // Each quotient is off by too little for a wrong remainder to wrap back into the range.
    let quotient = upper.wrapping_shr(fraction_bits);
    let spare = (m << new_bits).minus_product(quotient, range);
    let rest =
        high_product(shift_in(z, ahead, headroom).high(), mantissa).wrapping_shr(fraction_bits);
    let value = shift_in(z, ahead, new_bits).minus_product(rest, range);
    if spare >= range.into() || value >= range.into() || rest >= quotient {
        return None;
    }
    let loss = small_loss(W::float(quotient), range_float, W::float(spare.low()));
    (loss < SMALL_LOSS_LIMIT).then_some(Split {
        value: value.low(),
        z: rest,
        m: quotient,
        bytes: new_bits as usize / 8,
        loss,
    })
}
