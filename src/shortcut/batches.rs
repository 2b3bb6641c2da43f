//! Routine batches of fills and of subsets.

use core::mem::take;

use super::sets::{OnSet, QuickSet, with_set};
use super::words::{Cut, SIZE, Words};
use crate::cpu::{Kernels, Task, pinned, rarely};
use crate::memory::Slot;
use crate::pool::{State, Uniform};
use crate::routine::Routine;
use crate::sample::{BatchedFill, BatchedRounds, Progress, Step};

/// The value that a range cuts from the top of `word`.
#[inline(always)]
fn take_value(word: &mut u64, range: u64) -> u64 {
    let both = u128::from(*word) * u128::from(range);
    *word = both as u64;
    (both >> 64) as u64
}

impl<S: Step, O: Slot<u64>> Routine for BatchedFill<'_, S, O> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        state.cpu.run((self, state))
    }
}

impl<S: Step, O: Slot<u64>> Task for (BatchedFill<'_, S, O>, &mut State) {
    type Output = usize;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> usize {
        let (mut fill, state) = self;
        let Some(mut words) = Words::start(state) else { return 0 };
        let count = fill.count;
        while fill.count > 0 {
            let len = (SIZE.draws(fill.range) as usize).min(fill.count);
            // Long lists are drawn in pairs, and a known length spares two loops in each batch.
            let taken = match len {
                2 => fill.batches_of(2, kernels, &mut words),
                _ => fill.batches_of(len, kernels, &mut words),
            };
            if taken.is_none() {
                break;
            }
        }
        words.store(state);
        count - fill.count
    }
}

impl<S: Step, O: Slot<u64>> BatchedFill<'_, S, O> {
    /// Takes batches while they have this length. `None` if one is not routine or has no room.
    #[inline(always)]
    fn batches_of(&mut self, len: usize, kernels: impl Kernels, words: &mut Words) -> Option<()> {
        let cut_from = |range: u64| {
            let times_next =
                |product: u64, i: i64| pinned(product * range.wrapping_add_signed(S::BY * i));
            Cut::of(kernels, (1..len as i64).fold(range, times_next))
        };
        let level = if S::BY == 0 { Some(cut_from(self.range)?) } else { None };
        let longer_from = if S::BY == 0 { 0 } else { 1 << (SIZE.ranges as usize / (len + 1)) };
        loop {
            let (slots, rest) = take(&mut self.out).split_at_mut_checked(len)?;
            let mut word = words.next(level.or_else(|| cut_from(self.range))?, (0, 1))?;
            for slot in slots {
                slot.set(take_value(&mut word, self.range));
                self.range = self.range.wrapping_add_signed(S::BY);
            }
            (self.out, self.count) = (rest, self.count - len);
            if self.count < len || self.range <= longer_from {
                return Some(());
            }
        }
    }
}

/// Where a subset's batches stand.
pub(super) struct Batches {
    /// The next round and its range, and the last round.
    pub r: u64,
    pub range: u64,
    pub k: u64,
    pub late: (u64, u64),
}

/// Why a subset's batches stopped early.
pub(super) enum Stop {
    /// The next batch is not routine, and nothing of it was drawn.
    NotRoutine,
    /// The set refused a value. `word` holds the values of the `rounds` that its batch had left.
    Refused { rounds: u64, word: u64 },
}

impl Batches {
    /// Takes all the batches, or stops at one that is not routine.
    #[inline(always)]
    pub fn run(
        &mut self,
        kernels: impl Kernels,
        words: &mut Words,
        set: &mut impl QuickSet,
    ) -> Result<(), Stop> {
        let len = SIZE.rounds(self.range - self.r + self.k, self.k);
        while self.r <= self.k {
            self.batch(len.min(self.k + 1 - self.r), kernels, words, set)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn batch(
        &mut self,
        len: u64,
        kernels: impl Kernels,
        words: &mut Words,
        set: &mut impl QuickSet,
    ) -> Result<(), Stop> {
        let product = (1..len).fold(self.range, |product, i| pinned(product * (self.range + i)));
        let cut = Cut::of(kernels, product).ok_or(Stop::NotRoutine)?;
        let mut word = words.next(cut, self.late).ok_or(Stop::NotRoutine)?;
        self.late = (0, 1);
        for done in 0..len {
            let whole = word;
            // SAFETY: a value is below its range, which is at most n.
            let added =
                unsafe { set.add(kernels, take_value(&mut word, self.range), self.range - 1) };
            let Some(rank) = added else {
                rarely();
                return Err(Stop::Refused { rounds: len - done, word: whole });
            };
            self.late = (self.late.0 * self.r + rank, self.late.1 * self.r);
            (self.r, self.range) = (self.r + 1, self.range + 1);
        }
        Ok(())
    }
}

impl Routine for BatchedRounds<'_> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        with_set(self.set, InBatches(state, self.at))
    }
}

struct InBatches<'a>(&'a mut State, &'a mut Progress);

impl OnSet for InBatches<'_> {
    #[inline(always)]
    fn on<S: QuickSet>(self, set: S) -> usize {
        self.0.cpu.run((self, set))
    }
}

impl<S: QuickSet> Task for (InBatches<'_>, S) {
    type Output = usize;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> usize {
        let (InBatches(state, at), mut set) = self;
        let Some(mut words) = Words::start(state) else { return 0 };
        let (r, late) = (at.merged + 1, (at.late.z as u64, at.late.m as u64));
        let mut batches = Batches { r, range: at.range(r), k: at.k, late };
        let outcome = batches.run(kernels, &mut words, &mut set);
        words.store(state);
        (at.drawn, at.merged) = (batches.r - 1, batches.r - 1);
        at.late = Uniform { z: batches.late.0.into(), m: batches.late.1.into() };
        if let Err(Stop::Refused { rounds, mut word }) = outcome {
            (batches.range..batches.range + rounds)
                .for_each(|range| at.note_draw(take_value(&mut word, range)));
        }
        (batches.r - r) as usize
    }
}
