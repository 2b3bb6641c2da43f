//! Sparse sets: a value's high bits pick its bucket, which is one sorted cache line.
//!
//! A full line keeps its smallest values and spills the others into the tree.

use std::marker::PhantomData;

use super::counters::{Counters, LEAF_CAPACITY};
use super::tree::Tree;
use super::{RankSet, Refusal, line};
use crate::cpu::{Kernels, Lane, Line, Portable, prefetch};
use crate::pool::Width;

pub(super) struct BucketSet<'a, L> {
    /// Each line is one leaf of the counters.
    pub lines: &'a mut [Line],
    pub counters: Counters<'a>,
    pub shift: u32,
    pub spill: &'a mut Tree,
    pub lane: PhantomData<L>,
}

impl<L: Lane> RankSet for BucketSet<'_, L> {
    const WIDTHS: [Width; 2] = match L::BITS {
        16 => [Width::Small, Width::Medium],
        32 => [Width::Medium, Width::Large],
        _ => [Width::Large, Width::Large],
    };
    const IN_STRETCHES: bool = true;

    fn add(&mut self, drawn: u64, top: u64) -> Result<u64, Refusal> {
        let (rank, present) = self.rank_in_bucket(drawn);
        let added = if present { top } else { drawn };
        self.insert(added)?;
        let (asked, grown) = ((drawn >> self.shift) as usize, (added >> self.shift) as usize);
        // SAFETY: both have just indexed `lines`, and there is a leaf for each line.
        Ok(unsafe { self.counters.count_and_add(asked, grown, rank) })
    }

    #[inline(always)]
    fn add_quickly<K: Kernels>(&mut self, kernels: K, drawn: u64, _: u64) -> Option<u64> {
        let bucket = (drawn >> self.shift) as usize;
        // SAFETY: `drawn` is below n, and the buckets cover n.
        let line = unsafe { self.lines.get_unchecked_mut(bucket) };
        let key = line::key::<L>(drawn, self.shift);
        let rank = kernels.count_up_to(line, key);
        if line::is_full::<L>(line) || kernels.holds(line, key, rank) {
            return None;
        }
        kernels.insert(line, key, rank);
        // SAFETY: as above.
        Some(unsafe { self.counters.count_and_add(bucket, bucket, rank as u64) })
    }

    #[inline(always)]
    fn prefetch(&self, drawn: u64) {
        let bucket = (drawn >> self.shift) as usize;
        prefetch(self.lines.as_ptr().wrapping_add(bucket));
        self.counters.prefetch(bucket);
    }
}

impl<L: Lane> BucketSet<'_, L> {
    /// The members of its bucket below `value`, and whether it is a member.
    #[inline(never)]
    fn rank_in_bucket(&self, value: u64) -> (u64, bool) {
        let line = &self.lines[(value >> self.shift) as usize];
        let key = line::key::<L>(value, self.shift);
        let rank = Portable.count_up_to(line, key);
        let present = Portable.holds(line, key, rank);
        if present || rank < L::PER_LINE {
            return (rank as u64 - u64::from(present), present);
        }
        let (spilled, present) = self.spill.rank(value);
        let (in_earlier_buckets, _) = self.spill.rank(value >> self.shift << self.shift);
        (rank as u64 + spilled - in_earlier_buckets, present)
    }

    fn insert(&mut self, value: u64) -> Result<(), Refusal> {
        let bucket = (value >> self.shift) as usize;
        if line::is_full::<L>(&self.lines[bucket]) {
            let end = line::end(bucket, self.shift);
            let (members, and_the_last) = self.rank_in_bucket(end.wrapping_sub(1));
            if members + u64::from(and_the_last) >= LEAF_CAPACITY {
                return Err(Refusal::Crowded);
            }
            let largest = line::value(line::lanes::<L>(&self.lines[bucket])[L::PER_LINE - 1], end);
            self.spill.make_room_for_one().map_err(|_| Refusal::NoMemory)?;
            self.spill.insert(largest.max(value));
        }
        let (line, key) = (&mut self.lines[bucket], line::key::<L>(value, self.shift));
        let rank = Portable.count_up_to(line, key);
        if rank < L::PER_LINE {
            Portable.insert(line, key, rank);
        }
        Ok(())
    }
}
