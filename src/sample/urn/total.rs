//! The exact sum of doubles, which is rounded only when it is read.

use zeroize::Zeroize;

use crate::sample::weighted::Real;

/// The exponent of the smallest double.
pub(super) const LOWEST: i32 = -1074;
/// Enough for 2^40 of the largest double.
const WORDS: usize = 34;

/// A count of the smallest double, with its lowest word first.
pub(super) struct Total([u64; WORDS]);

impl Total {
    pub const ZERO: Self = Self([0; WORDS]);

    #[inline(always)]
    pub fn add(&mut self, weight: Real) {
        self.apply(weight, u128::overflowing_add);
    }

    /// Takes away a weight that was added.
    #[inline(always)]
    pub fn subtract(&mut self, weight: Real) {
        self.apply(weight, u128::overflowing_sub);
    }

    #[inline(always)]
    fn apply(&mut self, weight: Real, operation: impl Fn(u128, u128) -> (u128, bool)) {
        let (mantissa, exponent) = weight.parts();
        let place = (exponent - LOWEST) as usize;
        let (mut word, shifted) = (place / 64, u128::from(mantissa) << (place % 64));
        let (pair, mut carries) = operation(self.pair(word), shifted);
        (self.0[word], self.0[word + 1]) = (pair as u64, (pair >> 64) as u64);
        while carries {
            let (next, _) = operation(self.0[word + 2].into(), 1);
            (self.0[word + 2], carries) = (next as u64, next >> 64 > 0);
            word += 1;
        }
    }

    #[inline(always)]
    fn pair(&self, word: usize) -> u128 {
        u128::from(self.0[word + 1]) << 64 | u128::from(self.0[word])
    }

    /// The nearest double, which may be infinity.
    pub fn rounded(&self) -> f64 {
        let word = self.0[1..].iter().rposition(|&word| word > 0).unwrap_or(0);
        // The lowest bit stands for all below it. It is far below where the pair is rounded.
        let has_more = self.0[..word].iter().fold(0, |all, word| all | word) > 0;
        nearest(self.pair(word) | u128::from(has_more), 64 * word as i32 + LOWEST)
    }
}

impl Drop for Total {
    fn drop(&mut self) {
        self.0.zeroize();
    }
}

/// The double nearest to `count * 2^exponent`, or the even one of two. A cast would follow the
/// host's rounding mode, and could trap. `exponent` is at least that of the smallest double.
pub(super) fn nearest(count: u128, exponent: i32) -> f64 {
    let Some(highest) = count.checked_ilog2() else { return 0.0 };
    let last_place = (exponent + highest as i32 - 52).max(LOWEST);
    let mantissa = match last_place - exponent {
        dropped @ 1.. => {
            let (kept, rest) = (count >> dropped, count & ((1 << dropped) - 1));
            kept + u128::from(rest + (kept & 1) > 1 << (dropped - 1))
        }
        dropped => count << -dropped,
    };
    // The mantissa's leading bit, and a carry out of it, each add one to the exponent's field.
    let bits = (((last_place - LOWEST) as u64) << 52) + mantissa as u64;
    f64::from_bits(bits.min(f64::INFINITY.to_bits()))
}
