//! Doubles as exact fractions. Only their bits are used, so nothing rounds and nothing traps.

use crate::detail::{Outcome, require};

/// A finite double that is not negative. Minus zero has lost its sign.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::sample) struct Real(pub u64);

impl Real {
    #[inline]
    pub fn checked(index: usize, weight: &f64) -> Outcome<Self> {
        // Otherwise the optimiser may compare doubles, which traps on a signalling NaN.
        let bits = core::hint::black_box(weight.to_bits());
        let (size, index) = (bits << 1 >> 1, index as u64);
        let infinity = f64::INFINITY.to_bits();
        require(size <= infinity, "the weight at index {} is not a number", index, 0)?;
        require(size == bits || size == 0, "the weight at index {} is negative", index, 0)?;
        require(size < infinity, "the weight at index {} is infinite", index, 0)?;
        Ok(Self(size))
    }

    /// The value is `mantissa * 2^exponent`.
    #[inline(always)]
    pub fn parts(self) -> (u64, i32) {
        match (self.0 & ((1 << 52) - 1), (self.0 >> 52) as i32) {
            (fraction, 0) => (fraction, -1074),
            (fraction, biased) => (fraction | 1 << 52, biased - 1075),
        }
    }

    /// The exponents of the lowest and the highest set bit, unless it is zero.
    pub fn bit_span(self) -> Option<(i32, i32)> {
        let (mantissa, exponent) = self.parts();
        let highest = mantissa.checked_ilog2()? as i32;
        Some((exponent + mantissa.trailing_zeros() as i32, exponent + highest))
    }

    /// The whole part of `self * 2^scale`, which fits 64 bits.
    #[inline]
    pub fn whole(self, scale: i32) -> u64 {
        let (mantissa, exponent) = self.parts();
        match exponent + scale {
            up @ 0.. => mantissa.unbounded_shl(up as u32),
            down => mantissa.unbounded_shr(down.unsigned_abs()),
        }
    }

    /// One for each whole unit, and one for the fraction.
    pub fn points(self, scale: i32) -> u64 {
        self.whole(scale) + u64::from(self.0 > 0)
    }

    /// The binary digit at `place` (from 1) after the point of `self * 2^scale`, or `None` if only
    /// zeros are left.
    fn fraction_digit(self, scale: i32, place: u32) -> Option<u64> {
        let wanted = -scale - place as i32;
        let (mantissa, exponent) = self.parts();
        (self.bit_span()?.0 <= wanted)
            .then(|| mantissa.unbounded_shr((wanted - exponent) as u32) & 1)
    }

    /// Whether a uniform number below 1, whose binary digits come from `flip`, is below the fraction
    /// of `self * 2^scale`. `flips` counts those digits, so a failed call can go on.
    pub fn wins_tie(
        self,
        scale: i32,
        flips: &mut u32,
        mut flip: impl FnMut() -> Outcome<u64>,
    ) -> Outcome<bool> {
        while let Some(digit) = self.fraction_digit(scale, *flips + 1) {
            let flipped = flip()?;
            *flips += 1;
            if flipped != digit {
                return Ok(flipped < digit);
            }
        }
        Ok(false)
    }
}

fn reals(bits: &[u64]) -> impl Iterator<Item = Real> + '_ {
    bits.iter().copied().map(Real)
}

fn highest_bit(weights: &[u64]) -> i32 {
    reals(weights).max().and_then(Real::bit_span).map_or(0, |(_, highest)| highest)
}

fn sum(weights: &[u64], each: impl Fn(Real) -> u64) -> u128 {
    reals(weights).map(|weight| u128::from(each(weight))).sum()
}

/// The least scale from 0 that makes every weight whole, if their sum then fits 64 bits.
pub(super) fn whole_scale(weights: &[u64]) -> Option<i32> {
    let scale = reals(weights).filter_map(Real::bit_span).fold(0, |scale, span| scale.max(-span.0));
    let fits = highest_bit(weights) + scale < 64 && sum(weights, |w| w.whole(scale)) >> 64 == 0;
    fits.then_some(scale)
}

/// The largest scale at which the weights have under `2^width` points.
pub(super) fn point_scale(weights: &[u64], width: u32) -> i32 {
    let finest = 63 - highest_bit(weights);
    let sum_bits = sum(weights, |weight| weight.whole(finest)).ilog2() + 1;
    // At any larger scale the weights alone reach that many.
    let mut scale = finest - (sum_bits - width) as i32;
    while sum(weights, |weight| weight.points(scale)) >> width > 0 {
        scale -= 1;
    }
    scale
}
