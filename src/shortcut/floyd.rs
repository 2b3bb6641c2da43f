//! Routine rounds of Algorithm 2.

use core::marker::PhantomData;

use super::listing::write_bits;
use super::run::Run;
use super::sets::{Array, Bitmap, Buckets, QuickSet, Word};
use super::width::{Large, Medium, Short, Small, Width};
use crate::cpu::{Kernels, Lane, Task};
use crate::memory::{Slot, write_all};
use crate::pool::State;
use crate::rank::{Kind, Layout, line};
use crate::routine::Routine;
use crate::sample::{Progress, Rising, Rounds, WholeSubset};

impl Routine for Rounds<'_> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        let Self { at, set } = self;
        if at.steady_rounds() == 0 {
            return 0;
        }
        match set.layout.kind {
            Kind::Word => on_set(state, at, Word(&mut set.lines[0][0])),
            Kind::Array32 => on_set(state, at, Array::<i32>(&mut set.lines[0], PhantomData)),
            Kind::Array64 => on_set(state, at, Array::<i64>(&mut set.lines[0], PhantomData)),
            Kind::Bitmap => on_set(state, at, Bitmap::of(set)),
            Kind::Buckets16 => on_set(state, at, Buckets::<i16>::of(set)),
            Kind::Buckets32 => on_set(state, at, Buckets::<i32>::of(set)),
            Kind::Buckets64 => on_set(state, at, Buckets::<i64>::of(set)),
            Kind::Tree => 0,
        }
    }
}

#[inline(always)]
fn on_set<S: QuickSet>(state: &mut State, at: &mut Progress, set: S) -> usize {
    fn on<W: Width, O: Order, S: QuickSet>(state: &mut State, at: &mut Progress, set: S) -> usize {
        state.cpu.run(Steady::<W, O, S> { state, at, set, kind: PhantomData })
    }
    let serves = |largest: u64| at.n.min(S::MAX_N) <= largest;
    match at.drawn == at.merged {
        true if serves(Short::MAX_RANGE) => on::<Short, InTurn, S>(state, at, set),
        true if serves(Small::MAX_RANGE) => on::<Small, InTurn, S>(state, at, set),
        true if serves(Medium::MAX_RANGE) => on::<Medium, InTurn, S>(state, at, set),
        true => on::<Large, InTurn, S>(state, at, set),
        false if serves(Small::MAX_RANGE) => on::<Small, Lagged, S>(state, at, set),
        false if serves(Medium::MAX_RANGE) => on::<Medium, Lagged, S>(state, at, set),
        false => on::<Large, Lagged, S>(state, at, set),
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
        let lag = at.drawn - at.merged;
        let (done, unmerged) = run.rounds::<Rising>(
            kernels,
            (at.merged + 1, at.steady_rounds()),
            #[inline(always)]
            |mut t, mut range| {
                if O::WAITS {
                    set.prefetch(t);
                    *at.waiting(range) = t;
                    range -= lag;
                    t = *at.waiting(range);
                }
                // SAFETY: `t` was drawn below `range`, which is at most n.
                unsafe { set.add(kernels, t, range - 1) }
            },
        );
        run.store(state);
        (at.drawn, at.merged) = (at.drawn + done, at.merged + done);
        if let Some(t) = unmerged {
            at.note_draw(t);
        }
        done as usize
    }
}

/// A subset whose set fits a register. Nothing is kept unless every round is routine.
impl<O: Slot<u64>> Routine for WholeSubset<'_, O> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        fn on<W: Width, L: Lane, O: Slot<u64>>(
            work: WholeSubset<'_, O>,
            state: &mut State,
        ) -> bool {
            state.cpu.run(InArray::<W, L, O>(work, state, PhantomData))
        }
        // Only a word is picked for an `m` above `n / 2`.
        usize::from(match Layout::tiny(self.n, self.out.len() as u64) {
            Some(Kind::Word) => state.cpu.run(InWord(self, state)),
            Some(Kind::Array32) if self.n <= Small::MAX_RANGE => on::<Small, i32, O>(self, state),
            Some(Kind::Array32) => on::<Medium, i32, O>(self, state),
            Some(Kind::Array64) if self.n <= Medium::MAX_RANGE => on::<Medium, i64, O>(self, state),
            Some(Kind::Array64) => on::<Large, i64, O>(self, state),
            _ => false,
        })
    }
}

#[inline(always)]
fn all_rounds<W: Width>(
    kernels: impl Kernels,
    state: &mut State,
    (n, k): (u64, u64),
    mut set: impl QuickSet,
) -> bool {
    let run = if k > 0 { Run::<W>::start(state, state.rejection_bits, n - k + 1) } else { None };
    let Some(mut run) = run else { return false };
    let (done, _) = run.rounds::<Rising>(
        kernels,
        (1, k),
        // SAFETY: `t` was drawn below `range`, which is at most n.
        #[inline(always)]
        |t, range| unsafe { set.add(kernels, t, range - 1) },
    );
    if done == k {
        run.store(state);
    }
    done == k
}

struct InWord<'a, O>(WholeSubset<'a, O>, &'a mut State);

impl<O: Slot<u64>> Task for InWord<'_, O> {
    type Output = bool;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> bool {
        let Self(WholeSubset { n, out }, state) = self;
        let (m, mut word) = (out.len() as u64, 0);
        let is_drawn = all_rounds::<Small>(kernels, state, (n, m.min(n - m)), Word(&mut word));
        if is_drawn {
            write_bits(if m > n - m { !word } else { word }, 0, out);
        }
        is_drawn
    }
}

struct InArray<'a, W, L, O>(WholeSubset<'a, O>, &'a mut State, PhantomData<(W, L)>);

impl<W: Width, L: Lane, O: Slot<u64>> Task for InArray<'_, W, L, O> {
    type Output = bool;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> bool {
        let Self(WholeSubset { n, out }, state, _) = self;
        let mut line = [0; 8];
        let set = Array::<L>(&mut line, PhantomData);
        let is_drawn = all_rounds::<W>(kernels, state, (n, out.len() as u64), set);
        if is_drawn {
            // Reading lanes by index from `line` itself would keep it out of registers.
            write_all(out, line::values::<L>(&{ line }, line::end(0, L::BITS - 1)));
        }
        is_drawn
    }
}
