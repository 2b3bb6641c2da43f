//! A few values, of any size: one sorted cache line.

use std::marker::PhantomData;

use super::{RankSet, Refusal, line};
use crate::cpu::{Kernels, Lane, Line};

pub(super) struct ArraySet<'a, L> {
    line: &'a mut Line,
    lane: PhantomData<L>,
}

impl<'a, L> ArraySet<'a, L> {
    pub fn new(line: &'a mut Line) -> Self {
        Self { line, lane: PhantomData }
    }
}

impl<L: Lane> RankSet for ArraySet<'_, L> {
    const CAN_BE_LARGE: bool = false;

    #[inline(always)]
    fn add<K: Kernels>(&mut self, kernels: K, drawn: u64, top: u64) -> Result<u64, Refusal> {
        let mut key = line::key::<L>(drawn, L::BITS - 1);
        let rank = kernels.count_below(self.line, key);
        if line::lanes::<L>(self.line)[rank % L::PER_LINE] == key {
            crate::cpu::rarely();
            key = line::key(top, L::BITS - 1);
        }
        kernels.insert(self.line, key);
        Ok(rank as u64)
    }
}
