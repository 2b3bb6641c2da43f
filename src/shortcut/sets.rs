//! A round's membership test, insertion and rank in one step, for each layout.

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use super::counters::Counters;
use crate::cpu::{Kernels, Lane, Line, prefetch, rarely};
use crate::rank::{Kind, Set, line};

pub(super) trait QuickSet {
    /// No `n` of this layout is larger.
    const MAX_N: u64;

    /// Adds `t`, or `j` if `t` is a member, and returns the rank of `t`. In a rare case it may
    /// decline, with the set unchanged.
    ///
    /// # Safety
    /// `t <= j < n`, for the `n` that the set was made for.
    unsafe fn add(&mut self, kernels: impl Kernels, t: u64, j: u64) -> Option<u64>;

    /// Starts to load what `add` will need.
    #[inline(always)]
    fn prefetch(&self, _t: u64) {}
}

/// Rounds that can run on any layout.
pub(super) trait OnSet {
    fn on<S: QuickSet>(self, set: S) -> usize;
}

#[inline(always)]
pub(super) fn with_set(set: &mut Set, rounds: impl OnSet) -> usize {
    match set.layout.kind {
        Kind::Word => rounds.on(Word(&mut set.lines[0][0])),
        Kind::Array32 => rounds.on(Array::<i32>(&mut set.lines[0], PhantomData)),
        Kind::Array64 => rounds.on(Array::<i64>(&mut set.lines[0], PhantomData)),
        Kind::Bitmap => rounds.on(Bitmap::of(set)),
        Kind::Buckets16 => rounds.on(Buckets::<i16>::of(set)),
        Kind::Buckets32 => rounds.on(Buckets::<i32>::of(set)),
        Kind::Buckets64 => rounds.on(Buckets::<i64>::of(set)),
        Kind::Tree => 0,
    }
}

pub(super) struct Word<'a>(pub &'a mut u64);

impl QuickSet for Word<'_> {
    const MAX_N: u64 = 64;

    #[inline(always)]
    unsafe fn add(&mut self, _: impl Kernels, t: u64, j: u64) -> Option<u64> {
        let (word, from_t) = (*self.0, *self.0 >> t);
        *self.0 = word | 1 << select_unpredictable(from_t & 1 == 1, j, t);
        Some(u64::from(word.count_ones()) - u64::from(from_t.count_ones()))
    }
}

pub(super) struct Array<'a, L>(pub &'a mut Line, pub PhantomData<L>);

impl<L: Lane> QuickSet for Array<'_, L> {
    const MAX_N: u64 = 1 << (L::BITS - 1);

    #[inline(always)]
    unsafe fn add(&mut self, kernels: impl Kernels, t: u64, j: u64) -> Option<u64> {
        let key = line::key::<L>(t, L::BITS - 1);
        let rank = kernels.count_up_to(self.0, key);
        if kernels.holds(self.0, key, rank) {
            rarely();
            let key = line::key::<L>(j, L::BITS - 1);
            kernels.insert(self.0, key, kernels.count_up_to(self.0, key));
            return Some(rank as u64 - 1);
        }
        kernels.insert(self.0, key, rank);
        Some(rank as u64)
    }
}

/// One ascending array in two lines. What drops out of the first goes into the second.
pub(super) struct Pair<'a, L>(pub &'a mut [Line; 2], pub PhantomData<L>);

impl<L: Lane> QuickSet for Pair<'_, L> {
    const MAX_N: u64 = Array::<L>::MAX_N;

    #[inline(always)]
    unsafe fn add(&mut self, kernels: impl Kernels, t: u64, j: u64) -> Option<u64> {
        let ([low, high], mut key) = (&mut *self.0, line::key::<L>(t, L::BITS - 1));
        let (in_low, in_high) = (kernels.count_up_to(low, key), kernels.count_up_to(high, key));
        let mut rank = in_low + in_high;
        if kernels.holds(low, key, in_low) | kernels.holds(high, key, in_high) {
            rarely();
            (key, rank) = (line::key::<L>(j, L::BITS - 1), rank - 1);
        }
        let dropped = key.max(line::lanes::<L>(&{ *low })[L::PER_LINE - 1]);
        kernels.insert(low, key, kernels.count_up_to(low, key));
        kernels.insert(high, dropped, kernels.count_up_to(high, dropped));
        Some(rank as u64)
    }
}

pub(super) struct Bitmap<'a> {
    words: &'a mut [u64],
    counters: Counters<'a>,
}

impl<'a> Bitmap<'a> {
    #[inline(always)]
    pub fn of(set: &'a mut Set) -> Self {
        let (lines, nodes) = set.lines.split_at_mut(set.layout.leaf_lines());
        Self { words: lines.as_flattened_mut(), counters: Counters::new(nodes, set.layout.leaves) }
    }
}

impl QuickSet for Bitmap<'_> {
    const MAX_N: u64 = 1 << 40;

    #[inline(always)]
    unsafe fn add(&mut self, _: impl Kernels, t: u64, j: u64) -> Option<u64> {
        debug_assert!(t <= j && j / 64 < self.words.len() as u64);
        let asked = (t / 64) as usize;
        // SAFETY: `t` and `j` are below n, and there is a word and a leaf for every 64.
        unsafe {
            let word = *self.words.get_unchecked(asked);
            let added = select_unpredictable(word >> (t % 64) & 1 == 1, j, t);
            let below = (word & !(u64::MAX << (t % 64))).count_ones();
            let grown = (added / 64) as usize;
            *self.words.get_unchecked_mut(grown) |= 1 << (added % 64);
            Some(self.counters.count_and_add(asked, grown, below.into()))
        }
    }

    #[inline(always)]
    fn prefetch(&self, t: u64) {
        prefetch(self.words.as_ptr().wrapping_add((t / 64) as usize));
        self.counters.prefetch((t / 64) as usize);
    }
}

pub(super) struct Buckets<'a, L> {
    lines: &'a mut [Line],
    counters: Counters<'a>,
    shift: u32,
    lane: PhantomData<L>,
}

impl<'a, L> Buckets<'a, L> {
    #[inline(always)]
    pub fn of(set: &'a mut Set) -> Self {
        let (lines, nodes) = set.lines.split_at_mut(set.layout.leaves);
        let counters = Counters::new(nodes, set.layout.leaves);
        Self { lines, counters, shift: set.layout.shift, lane: PhantomData }
    }
}

impl<L: Lane> QuickSet for Buckets<'_, L> {
    const MAX_N: u64 = u64::MAX;

    #[inline(always)]
    unsafe fn add(&mut self, kernels: impl Kernels, t: u64, j: u64) -> Option<u64> {
        debug_assert!(t <= j && j >> self.shift < self.lines.len() as u64);
        let asked = (t >> self.shift) as usize;
        // SAFETY: `t` and `j` are below n, and there is a line and a leaf for each bucket.
        unsafe {
            let line = self.lines.get_unchecked_mut(asked);
            let key = line::key::<L>(t, self.shift);
            let rank = kernels.count_up_to(line, key);
            if line::is_full::<L>(line) {
                return None;
            }
            if kernels.holds(line, key, rank) {
                rarely();
                let (grown, key) = ((j >> self.shift) as usize, line::key::<L>(j, self.shift));
                let line = self.lines.get_unchecked_mut(grown);
                if line::is_full::<L>(line) {
                    return None;
                }
                kernels.insert(line, key, kernels.count_up_to(line, key));
                return Some(self.counters.count_and_add(asked, grown, rank as u64 - 1));
            }
            kernels.insert(line, key, rank);
            Some(self.counters.count_and_add(asked, asked, rank as u64))
        }
    }

    #[inline(always)]
    fn prefetch(&self, t: u64) {
        let leaf = (t >> self.shift) as usize;
        prefetch(self.lines.as_ptr().wrapping_add(leaf));
        self.counters.prefetch(leaf);
    }
}
