//! Routine rounds of Algorithm 2.

use core::marker::PhantomData;

use super::run::Run;
use super::sets::{OnSet, QuickSet, with_set};
use super::width::{Large, Medium, Small, Width};
use crate::cpu::{Kernels, Task};
use crate::pool::State;
use crate::routine::Routine;
use crate::sample::{Progress, Rising, Rounds};

impl Routine for Rounds<'_> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        if self.at.steady_rounds() == 0 { 0 } else { with_set(self.set, Singly(state, self.at)) }
    }
}

struct Singly<'a>(&'a mut State, &'a mut Progress);

impl OnSet for Singly<'_> {
    #[inline(always)]
    fn on<S: QuickSet>(self, set: S) -> usize {
        let Self(state, at) = self;
        fn on<W: Width, O: Order, S: QuickSet>(
            state: &mut State,
            at: &mut Progress,
            set: S,
        ) -> usize {
            state.cpu.run(Steady::<W, O, S> { state, at, set, kind: PhantomData })
        }
        let serves = |largest: u64| at.n.min(S::MAX_N) <= largest;
        match at.drawn == at.merged {
            true if serves(Small::MAX_RANGE) => on::<Small, InTurn, S>(state, at, set),
            true if serves(Medium::MAX_RANGE) => on::<Medium, InTurn, S>(state, at, set),
            true => on::<Large, InTurn, S>(state, at, set),
            false if serves(Small::MAX_RANGE) => on::<Small, Lagged, S>(state, at, set),
            false if serves(Medium::MAX_RANGE) => on::<Medium, Lagged, S>(state, at, set),
            false => on::<Large, Lagged, S>(state, at, set),
        }
    }
}

/// Whether a draw is merged at once, or waits while its memory is fetched.
trait Order {
    const WAITS: bool;
}

struct InTurn;
struct Lagged;

impl Order for InTurn {
    const WAITS: bool = false;
}

impl Order for Lagged {
    const WAITS: bool = true;
}

/// The rounds in which one draw and one merge take turns.
struct Steady<'a, W, O, S> {
    state: &'a mut State,
    at: &'a mut Progress,
    set: S,
    kind: PhantomData<(W, O)>,
}

impl<W: Width, O: Order, S: QuickSet> Task for Steady<'_, W, O, S> {
    type Output = usize;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> usize {
        let Self { state, at, mut set, .. } = self;
        let range = at.range(at.drawn + 1);
        let Some(mut run) = Run::<W>::start(state, state.rejection_bits, range) else { return 0 };
        let (lag, rounds) = (at.drawn - at.merged, at.steady_rounds());
        let outcome = run.rounds::<Rising>(
            kernels,
            (at.merged + 1, rounds),
            #[inline(always)]
            |drawn, mut range| {
                let (mut t, own_range) = (drawn, range);
                if O::WAITS {
                    set.prefetch(t);
                    *at.waiting(range) = t;
                    range -= lag;
                    t = *at.waiting(range);
                }
                // SAFETY: `t` was drawn below `range`, which is at most n.
                let rank = unsafe { set.add(kernels, t, range - 1) };
                if rank.is_none() {
                    (*at.waiting(own_range), at.drawn) = (drawn, at.drawn + 1);
                }
                rank
            },
        );
        run.store(state);
        let done = outcome.map_or_else(|stopped| stopped.finished, |()| rounds);
        (at.drawn, at.merged) = (at.drawn + done, at.merged + done);
        done as usize
    }
}
