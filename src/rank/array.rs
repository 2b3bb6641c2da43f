//! A few values, of any size: one sorted cache line.

use std::marker::PhantomData;

use bytemuck::cast_slice_mut;

use super::{RankSet, Refusal, line};
use crate::cpu::{Ceiling, Kernels, Lane, Line, rarely};
use crate::pool::Sizes;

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
    const CEILING: Ceiling = Ceiling::Avx2;
    const IMMEDIATE: Option<Sizes> = Some(if L::BITS < 64 { Sizes::Any } else { Sizes::Large });
    const LAGGED: Option<Sizes> = None;

    #[inline(always)]
    fn add<K: Kernels>(&mut self, kernels: K, drawn: u64, top: u64) -> Result<u64, Refusal> {
        let key = line::key::<L>(drawn, L::BITS - 1);
        let rank = kernels.count_up_to(self.line, key);
        if line::holds(self.line, key, rank) {
            rarely();
            let len = line::len::<L, K>(kernels, self.line);
            cast_slice_mut::<u64, L>(self.line)[len] = line::key(top, L::BITS - 1);
            return Ok(rank as u64 - 1);
        }
        kernels.insert(self.line, key, rank);
        Ok(rank as u64)
    }
}
