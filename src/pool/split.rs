//! A routine Draw in one step: a guess from `estimate`, checked with exact remainders.
//!
//! Every guessed quotient is an upper bound, so a wrong one leaves a slightly negative remainder,
//! which wraps to a number that the checks refuse. The caller then draws step by step.

use super::estimate::{Range, Scale, Stop, high_product};
use super::ledger::SplitLoss;
use crate::source::Place;

/// An accepted split.
pub(crate) struct Split {
    pub(super) value: u64,
    pub(super) z: u64,
    pub(super) m: u64,
    pub(super) bytes: usize,
    pub(super) loss: SplitLoss,
}

/// Arithmetic that is good for ranges up to `MAX_RANGE`.
pub(crate) trait Reach {
    const MAX_RANGE: u64;

    /// Draws, if that is routine. Only `Split::bytes` bytes from `place` matter.
    ///
    /// # Safety
    /// `range` suits `scale`. For a right result, the headroom must not be negative, and M must
    /// fit 64 bits when shifted by it.
    unsafe fn split(z: u64, m: u64, place: Place, scale: &Scale, range: Range) -> Option<Split>;

    /// Converts a number that is at most `MAX_RANGE`.
    #[inline(always)]
    fn float(value: u64) -> f64 {
        if Self::MAX_RANGE >> 63 == 0 { small_float(value) } else { value as f64 }
    }
}

/// One instruction, for a number below 2^63.
#[inline(always)]
fn small_float(value: u64) -> f64 {
    value as i64 as f64
}

/// `z` shifted left, with the leading bits of `ahead` coming in behind it.
#[inline(always)]
fn shift_in(z: u64, ahead: u64, bits: u32) -> u64 {
    z.wrapping_shl(bits) | (ahead >> 1).wrapping_shr(!bits)
}

/// For an M below 2^62, where a refill then leaves it.
pub(crate) struct Narrow;

impl Reach for Narrow {
    const MAX_RANGE: u64 = (1 << 22) - 1;

    #[inline(always)]
    unsafe fn split(z: u64, m: u64, place: Place, scale: &Scale, range: Range) -> Option<Split> {
        // SAFETY: the contract is the same.
        let reciprocal = unsafe { range.reciprocal() };
        let Stop { quotient, new_bits, .. } = scale.stop(m << scale.headroom, reciprocal);
        let m = m.wrapping_shl(new_bits);
        let spare = m.wrapping_sub(quotient.wrapping_mul(range.size));
        let z = shift_in(z, place.ahead(), new_bits);
        let rest = high_product(z << 2, reciprocal) >> scale.exponent;
        let value = z.wrapping_sub(rest.wrapping_mul(range.size));
        // A negative `spare` is above -2^31, so it still has its top bit when shifted.
        if spare << 32 >= m || value >= range.size || rest >= quotient {
            return None;
        }
        let loss = SplitLoss::new(small_float(quotient), range.float, small_float(spare));
        Some(Split { value, z: rest, m: quotient, bytes: new_bits as usize / 8, loss })
    }
}

/// The refilled Z and M are known by their leading and their lowest 64 bits.
pub(crate) struct Wide<const ANY_RANGE: bool>;

impl<const ANY_RANGE: bool> Reach for Wide<ANY_RANGE> {
    const MAX_RANGE: u64 = if ANY_RANGE { u64::MAX } else { 1 << 50 };

    #[inline(always)]
    unsafe fn split(z: u64, m: u64, place: Place, scale: &Scale, range: Range) -> Option<Split> {
        let scaled = [shift_in(z, place.ahead(), scale.headroom as u32), m << scale.headroom];
        // SAFETY: the contract is the same.
        unsafe { Self::split_parts(scaled, [z, m], place, scale, range) }
    }
}

impl<const ANY_RANGE: bool> Wide<ANY_RANGE> {
    /// `scaled` and `low` hold Z and then M.
    #[inline(always)]
    unsafe fn split_parts(scaled: [u64; 2], low: [u64; 2], place: Place, scale: &Scale, range: Range) -> Option<Split> {
        // SAFETY: the callers pass their own contract on.
        let reciprocal = unsafe { range.reciprocal() };
        let Stop { quotient, new_bits, fraction_bits } = scale.stop(scaled[1], reciprocal);
        let bytes = new_bits as usize / 8;
        let (z, m) = if ANY_RANGE {
            // From eight new bytes on, nothing of the old state is left in the lowest 64 bits.
            let factor = u64::from(bytes < 8).wrapping_shl(new_bits);
            let new = place.ending_after(bytes) & factor.wrapping_sub(1);
            (low[0].wrapping_mul(factor) | new, low[1].wrapping_mul(factor))
        } else if bytes < 8 {
            (shift_in(low[0], place.ahead(), new_bits), low[1] << new_bits)
        } else {
            return None;
        };
        // The scaled Z was rounded down.
        let rest = (high_product(scaled[0], reciprocal) + 1) >> fraction_bits;
        let (spare, value) = (m.wrapping_sub(quotient.wrapping_mul(range.size)), z.wrapping_sub(rest.wrapping_mul(range.size)));
        let loss = SplitLoss::new(small_float(quotient), range.float, Self::float(spare));
        let is_exact = |remainder: u64, quotient: u64, scaled: u64| {
            remainder < range.size
                // Above 2^63 a negative remainder can wrap into the range, so the quotient must
                // be one that the estimate's error cannot have changed.
                && (!ANY_RANGE || range.size >> 63 == 0 || is_certain(quotient, scaled, reciprocal, fraction_bits))
        };
        (is_exact(spare, quotient, scaled[1]) && is_exact(value, rest, scaled[0]) && rest < quotient && loss.is_tiny())
            .then_some(Split { value, z: rest, m: quotient, bytes, loss })
    }
}

/// Whether a lower bound on the quotient agrees with the upper one.
#[inline(always)]
fn is_certain(quotient: u64, scaled: u64, reciprocal: u64, fraction_bits: u32) -> bool {
    high_product(scaled.saturating_sub(1), reciprocal - (reciprocal >> 44)) >> fraction_bits == quotient
}

/// One draw with 64-bit arithmetic, if that is enough.
#[inline(always)]
pub(super) fn split_narrow(z: u128, m: u128, place: Place, range: u64) -> Option<Split> {
    if range > Narrow::MAX_RANGE || m >> 55 != 0 {
        return None;
    }
    let scale = Scale::new(range, 63 - (m as u64 | 1).ilog2() as i32);
    // SAFETY: the scale was made for this range.
    unsafe { Narrow::split(z as u64, m as u64, place, &scale, scale.range(range, small_float(range))) }
}

/// One draw from any state.
#[inline(always)]
pub(super) fn split_any(z: u128, m: u128, place: Place, range: u64) -> Option<Split> {
    // A larger quotient is not estimated well enough.
    if m >> 41 >= range.into() {
        return None;
    }
    let scale = Scale::new(range, m.leading_zeros() as i32 - 65);
    let (low, range) = ([z as u64, m as u64], scale.range(range, range as f64));
    let scaled = match u32::try_from(scale.headroom) {
        Ok(bits) => [shift_in(low[0], place.ahead(), bits), low[1] << bits],
        Err(_) => [(z >> -scale.headroom) as u64, (m >> -scale.headroom) as u64 + 1],
    };
    // SAFETY: the scale was made for this range.
    unsafe { Wide::<true>::split_parts(scaled, low, place, &scale, range) }
}
