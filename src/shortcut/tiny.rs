//! A subset whose set fits in registers. Nothing is kept unless every round is routine.

use core::marker::PhantomData;

use super::batches::Batches;
use super::listing::write_bits;
use super::run::Run;
use super::sets::{Array, Pair, QuickSet, Word};
use super::width::{Large, Medium, Small, Width};
use super::words::Words;
use crate::cpu::{Kernels, Lane, Task};
use crate::memory::{Slot, write_all};
use crate::pool::State;
use crate::rank::{Kind, Layout, line};
use crate::routine::Routine;
use crate::sample::{Draws, Rising, WholeSubset};

impl<O: Slot<u64>> Routine for WholeSubset<'_, O> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        let Self { draws, n, out } = self;
        let subset = Subset { n, out, state };
        usize::from(match draws {
            Draws::Singly => subset.singly(),
            Draws::Batched => subset.batched(),
        })
    }
}

/// A subset of `out.len()` from `n`. Each of its methods says whether it was drawn.
struct Subset<'a, O> {
    n: u64,
    out: &'a mut [O],
    state: &'a mut State,
}

impl<O: Slot<u64>> Subset<'_, O> {
    #[inline(always)]
    fn singly(self) -> bool {
        // Only a word is picked for an `m` above `n / 2`.
        match Layout::tiny(self.n, self.out.len() as u64) {
            Some(Kind::Word) => self.in_word::<Small>(),
            Some(Kind::Array32) if self.n <= Small::MAX_RANGE => self.in_line::<Small, i32>(),
            Some(Kind::Array32) => self.in_line::<Medium, i32>(),
            Some(Kind::Array64) if self.n <= Medium::MAX_RANGE => self.in_line::<Medium, i64>(),
            Some(Kind::Array64) => self.in_line::<Large, i64>(),
            _ => false,
        }
    }

    #[inline(always)]
    fn batched(self) -> bool {
        let (n, m) = (self.n, self.out.len() as u64);
        match Layout::tiny(n, m) {
            Some(Kind::Word) => self.in_word::<Batched>(),
            Some(Kind::Array32) => self.in_line::<Batched, i32>(),
            Some(Kind::Array64) => self.in_line::<Batched, i64>(),
            // A line holds 32 values of 16 bits, and two lines hold 32 of 32 bits or 16 of 64.
            None if m <= 32 && n <= 1 << 15 => self.in_line::<Batched, i16>(),
            None if m <= 32 && n <= 1 << 31 => self.in_two_lines::<i32>(),
            None if m <= 16 => self.in_two_lines::<i64>(),
            _ => false,
        }
    }

    #[inline(always)]
    fn in_word<R: AllRounds>(self) -> bool {
        self.state.cpu.run(InWord::<R, O>(self, PhantomData))
    }

    #[inline(always)]
    fn in_line<R: AllRounds, L: Lane>(self) -> bool {
        self.state.cpu.run(InArray::<R, L, O>(self, PhantomData))
    }

    #[inline(always)]
    fn in_two_lines<L: Lane>(self) -> bool {
        self.state.cpu.run(InPair::<L, O>(self, PhantomData))
    }
}

/// A way to take all `k` rounds, at least one, of a subset from `n`.
trait AllRounds {
    fn take(kernels: impl Kernels, state: &mut State, size: (u64, u64), set: impl QuickSet)
    -> bool;
}

impl<W: Width> AllRounds for W {
    #[inline(always)]
    fn take(
        kernels: impl Kernels,
        state: &mut State,
        (n, k): (u64, u64),
        mut set: impl QuickSet,
    ) -> bool {
        let Some(mut run) = Run::<W>::start(state, state.rejection_bits, n - k + 1) else {
            return false;
        };
        let outcome = run.rounds::<Rising>(
            kernels,
            (1, k),
            // SAFETY: `t` was drawn below `range`, which is at most n.
            #[inline(always)]
            |t, range| unsafe { set.add(kernels, t, range - 1) },
        );
        outcome.map(|()| run.store(state)).is_ok()
    }
}

struct Batched;

impl AllRounds for Batched {
    #[inline(always)]
    fn take(
        kernels: impl Kernels,
        state: &mut State,
        (n, k): (u64, u64),
        mut set: impl QuickSet,
    ) -> bool {
        let Some(mut words) = Words::start(state) else { return false };
        let mut batches = Batches { r: 1, range: n - k + 1, k, late: (0, 1) };
        let is_drawn = batches.run(kernels, &mut words, &mut set).is_ok();
        if is_drawn {
            words.store(state);
            state.recycle(batches.late.0, batches.late.1);
        }
        is_drawn
    }
}

struct InWord<'a, R, O>(Subset<'a, O>, PhantomData<R>);

impl<R: AllRounds, O: Slot<u64>> Task for InWord<'_, R, O> {
    type Output = bool;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> bool {
        let Subset { n, out, state } = self.0;
        let (m, mut word) = (out.len() as u64, 0);
        let k = m.min(n - m);
        let is_drawn = k > 0 && R::take(kernels, state, (n, k), Word(&mut word));
        if is_drawn {
            write_bits(if m > k { !word } else { word }, 0, out);
        }
        is_drawn
    }
}

struct InArray<'a, R, L, O>(Subset<'a, O>, PhantomData<(R, L)>);

impl<R: AllRounds, L: Lane, O: Slot<u64>> Task for InArray<'_, R, L, O> {
    type Output = bool;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> bool {
        let Subset { n, out, state } = self.0;
        let (k, mut line) = (out.len() as u64, [0; 8]);
        let is_drawn = k > 0 && R::take(kernels, state, (n, k), Array::<L>(&mut line, PhantomData));
        if is_drawn {
            // Reading lanes by index from `line` itself would keep it out of registers.
            write_all(out, line::values::<L>(&{ line }, line::end(0, L::BITS - 1)));
        }
        is_drawn
    }
}

struct InPair<'a, L, O>(Subset<'a, O>, PhantomData<L>);

impl<L: Lane, O: Slot<u64>> Task for InPair<'_, L, O> {
    type Output = bool;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> bool {
        let Subset { n, out, state } = self.0;
        let (k, mut lines) = (out.len() as u64, [[0; 8]; 2]);
        let is_drawn = K::HAS_VECTORS
            && Batched::take(kernels, state, (n, k), Pair::<L>(&mut lines, PhantomData));
        if is_drawn {
            for (out, line) in out.chunks_mut(L::PER_LINE).zip(&{ lines }) {
                write_all(out, line::values::<L>(line, line::end(0, L::BITS - 1)));
            }
        }
        is_drawn
    }
}
