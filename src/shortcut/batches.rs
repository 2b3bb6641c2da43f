//! Routine batches of fills and of subsets.

use super::sets::{OnSet, QuickSet, with_set};
use super::words::{SIZE, Split, Words};
use crate::cpu::{Kernels, Task, pinned, rarely};
use crate::memory::Slot;
use crate::pool::{State, Uniform};
use crate::routine::Routine;
use crate::sample::{BatchedFill, BatchedRounds, Progress, Step};

/// The value that a range cuts from the top of `word`.
#[inline(always)]
fn cut(word: &mut u64, range: u64) -> u64 {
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
        let (BatchedFill { mut range, count, out, .. }, state) = self;
        let Some(mut words) = Words::start(state) else { return 0 };
        let mut done = 0;
        'batches: while done < count {
            let len = (SIZE.draws(range) as usize).min(count - done);
            let product = (1..len as i64)
                .fold(range, |product, i| pinned(product * range.wrapping_add_signed(S::BY * i)));
            let Some(split) = Split::of(kernels, product) else { break };
            // Equal ranges repeat a batch.
            loop {
                let Some(slots) = out.get_mut(done..done + len) else {
                    if count - done < len { continue 'batches } else { break 'batches }
                };
                let Some(mut word) = words.next(split, (0, 1)) else { break 'batches };
                for slot in slots {
                    slot.set(cut(&mut word, range));
                    range = range.wrapping_add_signed(S::BY);
                }
                done += len;
                if S::BY != 0 {
                    break;
                }
            }
        }
        words.store(state);
        done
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

impl Batches {
    /// Takes routine batches. If the set refuses a value, returns the rounds left in that batch
    /// and the word that holds their values.
    #[inline(always)]
    pub fn run(
        &mut self,
        kernels: impl Kernels,
        words: &mut Words,
        set: &mut impl QuickSet,
    ) -> Option<(u64, u64)> {
        let before = self.range - self.r;
        let len = SIZE.rounds(before + self.k, self.k);
        while self.r <= self.k {
            let (first, end) = (self.r, (self.r + len).min(self.k + 1));
            let mut product = self.range;
            for r in first + 1..end {
                product = pinned(product * (before + r));
            }
            let mut word = words.next(Split::of(kernels, product)?, self.late)?;
            let (mut digit, mut radix) = (0, 1);
            loop {
                let whole = word;
                // SAFETY: a value is below its range, which is at most n.
                let added = unsafe { set.add(kernels, cut(&mut word, self.range), self.range - 1) };
                let Some(rank) = added else {
                    rarely();
                    self.late = (digit, radix);
                    return Some((end - self.r, whole));
                };
                (digit, radix) = (digit * self.r + rank, radix * self.r);
                (self.r, self.range) = (self.r + 1, self.range + 1);
                if self.r == end {
                    break;
                }
            }
            self.late = (digit, radix);
        }
        None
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
        let refused = batches.run(kernels, &mut words, &mut set);
        words.store(state);
        (at.drawn, at.merged) = (batches.r - 1, batches.r - 1);
        at.late = Uniform { z: batches.late.0.into(), m: batches.late.1.into() };
        if let Some((rounds, mut word)) = refused {
            (batches.range..batches.range + rounds)
                .for_each(|range| at.note_draw(cut(&mut word, range)));
        }
        (batches.r - r) as usize
    }
}
