//! A few values, of any size: one sorted cache line.

use std::marker::PhantomData;

use super::{RankSet, line};
use crate::cpu::{Kernels, Lane, Line, rarely};
use crate::pool::Width;

pub(crate) struct ArraySet<'a, L> {
    line: &'a mut Line,
    lane: PhantomData<L>,
}

impl<'a, L: Lane> ArraySet<'a, L> {
    pub fn new(line: &'a mut Line) -> Self {
        Self { line, lane: PhantomData }
    }

    /// Fills `out` with the smallest members.
    #[inline(always)]
    pub fn write(line: &Line, out: &mut [u64]) {
        line::widen::<L>(line, line::end(0, L::BITS - 1), out);
    }
}

impl<L: Lane> RankSet for ArraySet<'_, L> {
    const WIDTHS: [Width; 2] =
        if L::BITS < 64 { [Width::Small, Width::Medium] } else { [Width::Medium, Width::Large] };
    const IN_STRETCHES: bool = false;

    #[inline(always)]
    fn add_quickly<K: Kernels>(&mut self, kernels: K, drawn: u64, top: u64) -> Option<u64> {
        let key = line::key::<L>(drawn, L::BITS - 1);
        let rank = kernels.count_up_to(self.line, key);
        if kernels.holds(self.line, key, rank) {
            rarely();
            let len = line::len::<L, K>(kernels, self.line);
            kernels.insert(self.line, line::key::<L>(top, L::BITS - 1), len);
            return Some(rank as u64 - 1);
        }
        kernels.insert(self.line, key, rank);
        Some(rank as u64)
    }
}
