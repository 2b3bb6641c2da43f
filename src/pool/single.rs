//! One draw at a time, straight from the state.

use super::plan::{Narrow, Plan, Reach, plan_any, refill_any, split};
use super::{DEFAULT_REJECTION_BITS, State};
use crate::cpu::Portable;
use crate::error::Result;

impl State {
    /// One Draw, which `decode` splits into a result and a digit and radix to recycle.
    #[inline(always)]
    pub fn draw_and_recycle<T>(
        &mut self,
        range: u64,
        decode: impl FnOnce(u64) -> (T, u64, u64),
    ) -> Result<T> {
        if range <= Narrow::MAX_RANGE
            && self.m <= Narrow::MAX_STATES.into()
            && let Some(plan) = Narrow::plan(self.m as u64, Narrow::range(range), true)
            && let refilled = Narrow::refill(self.z as u64, &plan, self.digits.place())
            && let Some((rest, value)) = self.follow(&plan, refilled, range)
        {
            let (result, digit, radix) = decode(value);
            // The radix is at most the range, so this is no more than the refilled M.
            (self.z, self.m) = ((rest * radix + digit).into(), (plan.quotient * radix).into());
            return Ok(result);
        }
        let (result, digit, radix) = decode(self.draw(range)?);
        self.recycle(digit, radix);
        Ok(result)
    }

    /// Draw: a uniform value below `range`.
    #[inline(never)]
    pub(super) fn draw(&mut self, range: u64) -> Result<u64> {
        if let Some(plan) = plan_any(self.m, range)
            && let refilled = refill_any(self.z, &plan, self.digits.place())
            && let Some((rest, value)) = self.follow(&plan, refilled, range)
        {
            (self.z, self.m) = (rest.into(), plan.quotient.into());
            return Ok(value);
        }
        self.draw_exactly(range)
    }

    /// Whether the settings are those that plans are made for.
    #[inline(always)]
    pub(super) fn is_routine(&self) -> bool {
        self.rejection_bits == DEFAULT_REJECTION_BITS && self.digits.radix() == 256
    }

    /// If the plan works out, books it and returns the new Z and the value drawn.
    #[inline(always)]
    fn follow(&mut self, plan: &Plan, refilled: u128, range: u64) -> Option<(u64, u64)> {
        if !self.is_routine() || plan.bytes() > self.digits.buffered() {
            return None;
        }
        let drawn = split(Portable, refilled, range, plan)?;
        self.ledger.loss += plan.loss.fraction();
        self.digits.skip(plan.bytes());
        Some(drawn)
    }
}
