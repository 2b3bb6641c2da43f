//! Running a loop of draws with the quickest code for the CPU and for its ranges.

use std::marker::PhantomData;

use super::State;
use super::reach::{Large, Medium, Reach, Small, Width};
use crate::cpu::{Ceiling, Cpu, Kernels, Task};

/// A loop of draws. `run` must be `#[inline(always)]`.
pub(crate) trait Draws {
    type Output;
    const CEILING: Ceiling = Ceiling::Avx2;
    /// The narrowest and the widest arithmetic to make code for.
    const WIDTHS: [Width; 2] = [Width::Small, Width::Large];

    fn run<K: Kernels, R: Reach>(self, kernels: K, state: &mut State) -> Self::Output;
}

struct Compiled<'a, D, R>(&'a mut State, D, PhantomData<R>);

impl<D: Draws, R: Reach> Task for Compiled<'_, D, R> {
    type Output = D::Output;
    // AVX-512 turns the largest numbers into floating point in one step.
    const CEILING: Ceiling = if R::MAX_RANGE == u64::MAX { Ceiling::Avx512 } else { D::CEILING };

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> D::Output {
        self.1.run::<K, R>(kernels, self.0)
    }
}

impl State {
    /// Runs `draws`, whose ranges are at most `largest`.
    #[inline(always)]
    pub fn run<D: Draws>(&mut self, cpu: Cpu, largest: u64, draws: D) -> D::Output {
        match D::WIDTHS {
            [Width::Small, Width::Small] => cpu.run(Compiled::<D, Small>(self, draws, PhantomData)),
            [Width::Small, _] if largest <= Small::MAX_RANGE => {
                cpu.run(Compiled::<D, Small>(self, draws, PhantomData))
            }
            [_, Width::Medium] => cpu.run(Compiled::<D, Medium>(self, draws, PhantomData)),
            [Width::Small | Width::Medium, _] if largest <= Medium::MAX_RANGE => {
                cpu.run(Compiled::<D, Medium>(self, draws, PhantomData))
            }
            _ => cpu.run(Compiled::<D, Large>(self, draws, PhantomData)),
        }
    }
}
