//! The integers that a draw can run on.

use core::ops::{Add, Shl, Sub};

use zeroize::Zeroize;

/// An unsigned integer. Its users keep every result in range.
pub(crate) trait Number:
    Copy + Ord + Zeroize + Add<Output = Self> + Sub<Output = Self> + Shl<u32, Output = Self>
{
    const ZERO: Self;
    const ONE: Self;

    fn of(value: u64) -> Self;
    fn low_word(self) -> u64;
    fn bit_len(self) -> u32;
    fn times(self, factor: u64) -> Self;
    fn div_rem(self, divisor: Self) -> (Self, Self);
    fn log2(self) -> f64;

    /// As a double, divided by a power of two that depends on `scale` alone and keeps it finite.
    fn float(self, scale: Self) -> f64;

    #[inline]
    fn over(self, divisor: u64) -> Self {
        self.div_rem(Self::of(divisor)).0
    }
}

impl Number for u128 {
    const ZERO: Self = 0;
    const ONE: Self = 1;

    #[inline(always)]
    fn of(value: u64) -> Self {
        value.into()
    }

    #[inline(always)]
    fn low_word(self) -> u64 {
        self as u64
    }

    #[inline(always)]
    fn bit_len(self) -> u32 {
        Self::BITS - self.leading_zeros()
    }

    #[inline(always)]
    fn times(self, factor: u64) -> Self {
        self * Self::from(factor)
    }

    #[inline(always)]
    fn div_rem(self, divisor: Self) -> (Self, Self) {
        let quotient = match (u64::try_from(self), u64::try_from(divisor)) {
            (Ok(value), Ok(divisor)) => (value / divisor).into(),
            _ => self / divisor,
        };
        (quotient, self - quotient * divisor)
    }

    fn log2(self) -> f64 {
        libm::log2(self as f64)
    }

    #[inline(always)]
    fn float(self, _: Self) -> f64 {
        u64::try_from(self).map_or_else(|_| self as f64, |value| value as f64)
    }
}
