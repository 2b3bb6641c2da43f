//! A routine Draw in two halves: what M alone decides, and then what that makes of Z.
//!
//! A guessed quotient is an upper bound, so a wrong one leaves a slightly negative remainder,
//! which wraps to a number that the checks refuse. The draw is then made step by step.

use super::estimate::{Guess, Range, guess};
use super::ledger::SplitLoss;
use crate::cpu::Kernels;
use crate::source::Place;

/// A quotient of up to 41 bits is too large by less than 2^-8, so its remainder wraps above this.
const WRAPPED: u64 = u64::MAX - (1 << 57);

/// A refill and a split, checked exactly.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub(super) quotient: u64,
    new_bits: u32,
    pub(super) loss: SplitLoss,
}

impl Plan {
    /// Accepts no Z.
    pub(super) const NONE: Self = Self { quotient: 0, new_bits: 0, loss: SplitLoss::NONE };

    #[inline(always)]
    pub(super) fn bytes(&self) -> usize {
        self.new_bits as usize / 8
    }
}

/// Arithmetic that is good for ranges up to `MAX_RANGE` and for M up to `MAX_STATES`.
pub(crate) trait Reach {
    const MAX_RANGE: u64;
    const MAX_STATES: u64 = u64::MAX;

    fn range(size: u64) -> Range;

    /// `urgent` says that nothing else can be done meanwhile. It changes no result.
    fn plan(m: u64, range: Range, urgent: bool) -> Option<Plan>;

    /// `z` with the plan's bytes from `place` appended.
    fn refill(z: u64, plan: &Plan, place: Place) -> u128;

    /// `m * radix`, if that is surely at most `MAX_STATES`. `radix` is at most `MAX_RANGE`.
    #[inline(always)]
    fn scale(m: u64, radix: u64) -> Option<u64> {
        m.checked_mul(radix)
    }
}

/// One instruction, for a number below 2^63.
#[inline(always)]
fn small_float(value: u64) -> f64 {
    value as i64 as f64
}

/// `z` shifted left by less than 64, with the leading bits of `ahead` coming in behind it.
#[inline(always)]
fn shift_in(z: u64, ahead: u64, bits: u32) -> u64 {
    z.wrapping_shl(bits) | (ahead >> 1).wrapping_shr(!bits)
}

/// Even the refilled M fits 63 bits.
pub(crate) struct Narrow;

impl Reach for Narrow {
    const MAX_RANGE: u64 = 1 << 22;
    const MAX_STATES: u64 = 1 << 62;

    #[inline(always)]
    fn range(size: u64) -> Range {
        Range::new(size, small_float(size))
    }

    #[inline(always)]
    fn plan(m: u64, range: Range, urgent: bool) -> Option<Plan> {
        let Guess { quotient, new_bits } = guess(m, 0, range, urgent);
        let m = m.wrapping_shl(new_bits);
        let spare = m.wrapping_sub(quotient.wrapping_mul(range.size));
        // A negative `spare` is above -2^31, so it still has its top bit when shifted.
        if spare << 32 >= m {
            return None;
        }
        let loss = SplitLoss::new(small_float(quotient), range.float, small_float(spare));
        Some(Plan { quotient, new_bits, loss })
    }

    #[inline(always)]
    fn refill(z: u64, plan: &Plan, place: Place) -> u128 {
        shift_in(z, place.ahead(), plan.new_bits).into()
    }

    #[inline(always)]
    fn scale(m: u64, radix: u64) -> Option<u64> {
        (m <= Self::MAX_STATES / Self::MAX_RANGE).then(|| m * radix)
    }
}

/// The refilled M is known by its leading and its lowest 64 bits.
pub(crate) struct Wide;

impl Reach for Wide {
    const MAX_RANGE: u64 = u64::MAX;

    #[inline(always)]
    fn range(size: u64) -> Range {
        Range::new(size, size as f64)
    }

    #[inline(always)]
    fn plan(m: u64, range: Range, urgent: bool) -> Option<Plan> {
        check_wide(guess(m, 0, range, urgent), m, range)
    }

    #[inline(always)]
    fn refill(z: u64, plan: &Plan, place: Place) -> u128 {
        if plan.new_bits < 64 {
            return u128::from(shift_in(0, z, plan.new_bits)) << 64
                | Narrow::refill(z, plan, place);
        }
        refill_any(z.into(), plan, place)
    }
}

#[inline(always)]
fn check_wide(Guess { quotient, new_bits }: Guess, low: u64, range: Range) -> Option<Plan> {
    let spare = low.unbounded_shl(new_bits).wrapping_sub(quotient.wrapping_mul(range.size));
    let loss = SplitLoss::new(small_float(quotient), range.float, spare as f64);
    (spare < range.size.min(WRAPPED) && loss.is_tiny()).then_some(Plan { quotient, new_bits, loss })
}

/// `Reach::plan` for any M.
#[inline(always)]
pub(super) fn plan_any(m: u128, range: u64) -> Option<Plan> {
    let excess = 64_u32.saturating_sub(m.leading_zeros());
    // A larger quotient is not estimated well enough.
    if m >> 41 >= range.into() {
        return None;
    }
    let range = Wide::range(range);
    check_wide(guess((m >> excess) as u64, excess, range, true), m as u64, range)
}

/// `Reach::refill` for any Z.
#[inline(always)]
pub(super) fn refill_any(z: u128, plan: &Plan, place: Place) -> u128 {
    z.wrapping_shl(plan.new_bits) | (place.far_ahead() >> 1).wrapping_shr(!plan.new_bits)
}

/// Splits the refilled Z into the new Z and the value drawn, unless the plan rejects it.
#[inline(always)]
pub(super) fn split<K: Kernels>(
    kernels: K,
    refilled: u128,
    range: u64,
    plan: &Plan,
) -> Option<(u64, u64)> {
    // SAFETY: Z is below M, whose quotient is the plan's or, with no plan, that of 64 bits.
    let (rest, value) = unsafe { kernels.divide(refilled, range) };
    (rest < plan.quotient).then_some((rest, value))
}
