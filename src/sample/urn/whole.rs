//! Whole weights, which are the differences of the lowest running sums.

use super::sums::{FANOUT, Sums, add, before, child_at, running_sums, size};
use super::tree::{Probe, Tree};
use crate::cpu::Kernels;
use crate::detail::Outcome;
use crate::sample::weighted::{Hit, Real};

pub(super) struct WholeTree {
    sums: Sums,
}

impl WholeTree {
    /// The first `len` weights come from `weight`, and their sum fits 64 bits.
    pub fn new(capacity: usize, len: usize, weight: impl Fn(usize) -> u64) -> Outcome<Self> {
        let mut sums = Sums::zeroed(capacity)?;
        for level in 0..sums.depth {
            for node in 0..sums.nodes(level) {
                let children = core::array::from_fn(|child| match (level, FANOUT * node + child) {
                    (0, index) if index < len => weight(index),
                    (1.., below) if below < sums.nodes(level - 1) => {
                        sums.total(sums.place(level - 1, below))
                    }
                    _ => 0,
                });
                let place = sums.place(level, node);
                sums.lines[place] = running_sums(children);
            }
        }
        Ok(Self { sums })
    }

    #[inline(always)]
    pub fn total(&self) -> u64 {
        self.sums.total(self.sums.root())
    }
}

impl Tree for WholeTree {
    const LONGEST: usize = 64;

    #[inline(always)]
    fn length(weight: u64) -> usize {
        (u64::BITS - weight.leading_zeros()) as usize
    }

    #[inline(always)]
    fn sums(&self) -> &Sums {
        &self.sums
    }

    #[inline(always)]
    fn get(&self, index: usize) -> u64 {
        size(&self.sums.lines[index / FANOUT], index % FANOUT)
    }

    /// The sums wrap, so they may pass 2^64 on the way to weights that fit.
    #[inline(always)]
    fn replace(&mut self, mut index: usize, weight: u64) -> u64 {
        let old = self.get(index);
        for level in 0..self.sums.depth {
            let place = self.sums.place(level, index / FANOUT);
            add(&mut self.sums.lines[place], index % FANOUT, weight.wrapping_sub(old));
            index /= FANOUT;
        }
        old
    }

    #[inline(always)]
    fn prefetch(&self, level: usize, node: usize) {
        self.sums.prefetch(level, node);
    }

    #[inline(always)]
    fn prefetch_children(&self, level: usize, node: usize) {
        self.sums.prefetch_children(level, node);
    }

    #[inline(always)]
    fn descend(&self, kernels: impl Kernels, level: usize, Probe { node, point }: Probe) -> Probe {
        let line = &self.sums.lines[self.sums.place(level, node)];
        let child = child_at(kernels, line, point);
        Probe { node: FANOUT * node + child, point: point - before(line, child) }
    }

    #[inline(always)]
    fn hit(&self, probe: Probe) -> Option<Hit> {
        Some((probe.node, probe.point, self.get(probe.node)))
    }

    #[inline(always)]
    fn range(&self, _: usize) -> u64 {
        self.total()
    }

    fn longest_possible(&self) -> usize {
        Self::length(self.total())
    }

    fn point_bits(&self, length: usize) -> u32 {
        length as u32
    }

    fn tie(&self, _: u64) -> Option<(usize, Real, i32)> {
        None
    }
}
