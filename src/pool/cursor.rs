//! The pool's state, held in registers for a run of draws.

use std::marker::PhantomData;

use super::State;
use super::estimate::Range;
use super::plan::{Plan, Reach, split};
use crate::cpu::{Kernels, rarely};
use crate::error::Result;
use crate::source::Place;

/// The part of the state that changes with every draw.
#[derive(Clone, Copy)]
struct Held {
    z: u64,
    m: u64,
    loss: f64,
    place: Place,
    /// The address that `place` must stay below, or zero if the state could not be taken out.
    limit: usize,
}

/// Draws and recycles like the state that it borrows. It must end in `finish`.
///
/// A draw is quick if it was planned. M does not depend on the values drawn, so the next plan can
/// be worked out while the CPU still waits for the current value's rank.
pub(crate) struct Cursor<'a, K, R> {
    pub kernels: K,
    held: Held,
    plan: Plan,
    /// The range that `plan_after` expects. Its reciprocal takes long enough to start it early.
    following: Range,
    state: &'a mut State,
    reach: PhantomData<R>,
}

impl State {
    #[inline(always)]
    pub(super) fn cursor<K: Kernels, R: Reach>(&mut self, kernels: K) -> Cursor<'_, K, R> {
        Cursor {
            kernels,
            held: self.hold(R::MAX_STATES),
            plan: Plan::NONE,
            following: R::range(0),
            state: self,
            reach: PhantomData,
        }
    }

    #[inline(always)]
    fn hold(&self, max_states: u64) -> Held {
        let (place, loss) = (self.digits.place(), self.ledger.loss);
        if self.is_routine() && self.m <= max_states.into() {
            let limit = place.address() + self.digits.buffered() + 1;
            return Held { z: self.z as u64, m: self.m as u64, loss, place, limit };
        }
        // Recycling into this M overflows, which hands the digit on to the state.
        Held { z: 0, m: u64::MAX, loss, place, limit: 0 }
    }

    #[inline(always)]
    fn put_back(&mut self, held: &Held) {
        if held.limit != 0 {
            (self.z, self.m, self.ledger.loss) = (held.z.into(), held.m.into(), held.loss);
            self.digits.skip(held.place.address() - self.digits.place().address());
        }
    }

    #[cold]
    #[inline(never)]
    fn draw_for(&mut self, held: &mut Held, max_states: u64, range: u64) -> Result<u64> {
        self.put_back(held);
        let result = self.draw(range);
        *held = self.hold(max_states);
        result
    }

    #[cold]
    #[inline(never)]
    fn recycle_for(&mut self, held: &mut Held, max_states: u64, digit: u64, radix: u64) {
        self.put_back(held);
        self.recycle(digit, radix);
        *held = self.hold(max_states);
    }
}

impl<K: Kernels, R: Reach> Cursor<'_, K, R> {
    #[inline(always)]
    pub(super) fn finish(self) {
        self.state.put_back(&self.held);
    }

    /// Plans a draw from `range` that comes next.
    #[inline(always)]
    pub fn plan(&mut self, range: u64) {
        self.plan_from(Some(self.held.m), R::range(range), true);
        self.following = R::range(range.wrapping_add(1));
    }

    /// Plans a draw from `range` that comes after one digit of this `radix` is recycled.
    ///
    /// It succeeds only for a range that is one above the last one planned.
    #[inline(always)]
    pub fn plan_after(&mut self, radix: u64, range: u64) {
        let expected = std::mem::replace(&mut self.following, R::range(range.wrapping_add(1)));
        let m = R::scale(self.held.m, radix).filter(|_| expected.size == range);
        self.plan_from(m, expected, false);
    }

    #[inline(always)]
    fn plan_from(&mut self, m: Option<u64>, range: Range, urgent: bool) {
        if let Some(m) = m
            && let Some(plan) = R::plan(m, range, urgent)
        {
            self.plan = plan;
        } else {
            rarely();
            self.plan = Plan::NONE;
        }
    }

    /// Draws from `range`, as the plan said if there is one.
    #[inline(always)]
    pub fn draw(&mut self, range: u64) -> Result<u64> {
        debug_assert!((1..=R::MAX_RANGE).contains(&range));
        let (held, plan) = (&mut self.held, std::mem::replace(&mut self.plan, Plan::NONE));
        debug_assert!(
            plan.quotient == 0
                || R::plan(held.m, R::range(range), true)
                    .is_some_and(|due| due.quotient == plan.quotient)
        );
        if held.place.address() + plan.bytes() < held.limit
            && let Some((rest, value)) =
                split(self.kernels, R::refill(held.z, &plan, held.place), range, &plan)
        {
            // SAFETY: that many digits were waiting.
            held.place = unsafe { held.place.after(plan.bytes()) };
            (held.z, held.m) = (rest, plan.quotient);
            held.loss += plan.loss.fraction();
            return Ok(value);
        }
        self.aside(|state, held| state.draw_for(held, R::MAX_STATES, range))
    }

    #[inline(always)]
    pub fn recycle(&mut self, digit: u64, radix: u64) {
        match R::scale(self.held.m, radix) {
            Some(m) => (self.held.z, self.held.m) = (self.held.z * radix + digit, m),
            None => self.aside(|state, held| state.recycle_for(held, R::MAX_STATES, digit, radix)),
        }
    }

    /// Lends out a copy, field by field, so that the original never needs an address.
    #[inline(always)]
    fn aside<T>(&mut self, rare_step: impl FnOnce(&mut State, &mut Held) -> T) -> T {
        let Held { z, m, loss, place, limit } = self.held;
        let mut copy = Held { z, m, loss, place, limit };
        let result = rare_step(self.state, &mut copy);
        let Held { z, m, loss, place, limit } = copy;
        self.held = Held { z, m, loss, place, limit };
        result
    }
}
