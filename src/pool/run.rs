//! Running a loop of draws with the quickest code for the CPU and for its ranges.

use std::marker::PhantomData;

use super::plan::{Narrow, Reach, Wide};
use super::{Cursor, State};
use crate::cpu::{Cpu, Kernels, Needs, Task};

/// A loop of draws. `run` must be `#[inline(always)]`.
pub(crate) trait Draws {
    type Output;
    const NEEDS: Needs = Needs::BitInstructions;
    /// What the largest range is usually at least, and what it never exceeds. Code for other
    /// sizes is left out.
    const RANGES: [u64; 2] = [0, u64::MAX];

    fn run<K: Kernels, R: Reach>(self, pool: &mut Cursor<'_, K, R>) -> Self::Output;
}

struct Compiled<'a, D, R>(&'a mut State, D, PhantomData<R>);

impl<D: Draws, R: Reach> Task for Compiled<'_, D, R> {
    type Output = D::Output;
    const NEEDS: Needs = D::NEEDS;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> D::Output {
        let mut pool = self.0.cursor::<K, R>(kernels);
        let output = self.1.run(&mut pool);
        pool.finish();
        output
    }
}

impl State {
    /// Runs `draws`, whose ranges and radices are at most `largest`.
    #[inline(always)]
    pub fn run<D: Draws>(&mut self, cpu: Cpu, largest: u64, draws: D) -> D::Output {
        let [least, most] = D::RANGES;
        debug_assert!(largest <= most);
        let suits = |reach: u64| least <= reach && (most <= reach || largest <= reach);
        if suits(Narrow::MAX_RANGE) {
            cpu.run(Compiled::<D, Narrow>(self, draws, PhantomData))
        } else if suits(Wide::<false>::MAX_RANGE) {
            cpu.run(Compiled::<D, Wide<false>>(self, draws, PhantomData))
        } else {
            cpu.run(Compiled::<D, Wide<true>>(self, draws, PhantomData))
        }
    }
}
