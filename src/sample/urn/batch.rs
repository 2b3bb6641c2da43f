//! Many draws from a large urn: in groups, whose points go down the tree together.
//!
//! A group's rests come back all at once, and wait in a store for the later draws to use them up.
//! Those are sure to, as groups shrink with the draws that are left and with the least that one costs.

use alloc::boxed::Box;

use super::Urn;
use super::tree::{DescendAll, Probe, Tree};
use crate::Supply;
use crate::cpu::Cpu;
use crate::detail::Outcome;
use crate::memory::{Slot, try_box, wipe};
use crate::pool::Store;
use crate::sample::Pool;
use crate::sample::call::Unfinished;
use crate::sample::weighted::{MAX_TRIES, Real, STUCK};

/// A smaller urn stays in the cache, and draws singly.
pub(super) const GROUPED_FROM: usize = 4096;
const LARGEST_GROUP: usize = 32;
/// The bits of rests that the pool itself has room for when the batch ends.
const POOL_ROOM: u64 = 64;

/// The points of the group in hand. A source fails only while the store is empty, so this is all
/// that a repeated call needs.
#[derive(Default)]
pub(in crate::sample) struct Group {
    range: u64,
    /// The results that the batch still owed when it broke off.
    owed: usize,
    points: [u64; LARGEST_GROUP],
    size: usize,
    drawn: usize,
    decided: usize,
    /// The weight and scale of a tie at the next point, and its flips so far.
    tie: Option<(Real, i32)>,
    flips: u32,
    failed_in_a_row: u32,
}

impl Group {
    pub fn spent_bits(&self) -> f64 {
        (self.drawn - self.decided) as f64 * libm::log2(self.range as f64) + f64::from(self.flips)
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        wipe(&mut self.points);
    }
}

pub(super) struct Batch<'a, T> {
    pub tree: &'a T,
    pub cpu: Cpu,
    pub range: u64,
    /// Every draw takes at least so many bits more than it gives back.
    pub least_bits: u64,
}

impl Urn {
    pub(super) fn batch<'a, T: Tree>(&self, tree: &'a T) -> Batch<'a, T> {
        let range = tree.range(self.len);
        let longest = self.lengths[..=tree.longest_possible()].iter().rposition(|&count| count > 0);
        let least_bits = range.ilog2().saturating_sub(tree.point_bits(longest.unwrap_or(0)));
        Batch { tree, cpu: self.cpu, range, least_bits: least_bits.into() }
    }
}

impl<T: Tree> Batch<'_, T> {
    /// Fills `out`, within a call. The tests take a small `WORD`.
    pub fn draw<const WORD: u32>(
        &self,
        pool: &mut Pool<impl Supply>,
        out: &mut [impl Slot<u64>],
        done: &mut usize,
    ) -> Outcome {
        let mut group = self.first_group(pool, out.len())?;
        let mut store = Store::<WORD>::new();
        let mut outcome = Ok(());
        while outcome.is_ok() && *done < out.len() {
            if group.decided == group.size {
                (group.size, group.drawn, group.decided) =
                    (self.group_size(out.len() - *done), 0, 0);
            }
            outcome = self.finish_group(pool, &mut store, &mut group, out, done);
        }
        store.empty_into(&mut pool.state);
        if group.failed_in_a_row == MAX_TRIES {
            pool.state.discard(group.spent_bits());
        } else if group.drawn > group.decided {
            group.owed = out.len() - *done;
            pool.unfinished = Unfinished::Group(group);
        }
        outcome
    }

    /// The group that this very batch broke off in, or a new one.
    fn first_group(&self, pool: &mut Pool<impl Supply>, count: usize) -> Outcome<Box<Group>> {
        if let Unfinished::Group(group) = &pool.unfinished
            && (group.range, group.owed) == (self.range, count)
            && group.tie.is_none_or(|tie| Some(tie) == self.tie_of(group))
            && let Unfinished::Group(group) = pool.take_unfinished()
        {
            return Ok(group);
        }
        let mut group = try_box(Group::default())?;
        group.range = self.range;
        if pool.has_unfinished() {
            pool.discard_unfinished();
        }
        pool.state.forecast(|| (self.least_bits * count as u64) as f64);
        Ok(group)
    }

    fn tie_of(&self, group: &Group) -> Option<(Real, i32)> {
        self.tree.tie(group.points[group.decided]).map(|(_, weight, scale)| (weight, scale))
    }

    fn group_size(&self, owed: usize) -> usize {
        let affordable =
            (POOL_ROOM + self.least_bits * owed as u64) / u64::from(self.range.ilog2() + 1);
        affordable.min(owed.min(LARGEST_GROUP) as u64) as usize
    }

    fn finish_group<const WORD: u32>(
        &self,
        pool: &mut Pool<impl Supply>,
        store: &mut Store<WORD>,
        group: &mut Group,
        out: &mut [impl Slot<u64>],
        done: &mut usize,
    ) -> Outcome {
        while group.drawn < group.size {
            group.points[group.drawn] =
                store.draw(&mut pool.state, &mut pool.source, self.range)?;
            group.drawn += 1;
        }
        let mut probes = group.points.map(Probe::at_root);
        let probes = &mut probes[group.decided..group.size];
        self.cpu.run(DescendAll(self.tree, probes));
        for &probe in probes.iter() {
            let picked = match self.tree.hit(probe) {
                Some((index, offset, whole)) => {
                    store.recycle(&mut pool.state, offset, whole);
                    Some(index)
                }
                None => self.settle(pool, store, group)?,
            };
            group.decided += 1;
            group.failed_in_a_row += 1;
            if let Some(index) = picked {
                out[*done].set(index as u64);
                (*done, group.failed_in_a_row) = (*done + 1, 0);
            } else if group.failed_in_a_row == MAX_TRIES {
                return Err(STUCK);
            }
        }
        Ok(())
    }

    /// The result of the group's next point, which hit nothing, unless that try fails.
    #[cold]
    fn settle<const WORD: u32>(
        &self,
        pool: &mut Pool<impl Supply>,
        store: &mut Store<WORD>,
        group: &mut Group,
    ) -> Outcome<Option<usize>> {
        let mut picked = None;
        if let Some((index, weight, scale)) = self.tree.tie(group.points[group.decided]) {
            group.tie = Some((weight, scale));
            let flip = || store.draw(&mut pool.state, &mut pool.source, 2);
            picked = weight.wins_tie(scale, &mut group.flips, flip)?.then_some(index);
        }
        if picked.is_none() {
            pool.state.discard(libm::log2(self.range as f64) + f64::from(group.flips));
        }
        (group.tie, group.flips) = (None, 0);
        Ok(picked)
    }
}
