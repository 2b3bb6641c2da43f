//! Running a loop of draws with the quickest code for the CPU and for its ranges.

use std::marker::PhantomData;

use super::plan::{Narrow, Reach, Wide};
use super::{Cursor, State};
use crate::cpu::{Ceiling, Cpu, Kernels, Task};

/// Which ranges a loop meets in practice. No code is made for the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sizes {
    /// None above `SMALL`, ever.
    Small,
    Any,
    /// Small ones work too, only less quickly.
    Large,
}

impl Sizes {
    pub const SMALL: u64 = Narrow::MAX_RANGE;
}

/// A loop of draws. `run` must be `#[inline(always)]`.
pub(crate) trait Draws {
    type Output;
    const CEILING: Ceiling = Ceiling::Avx2;
    const SIZES: Sizes = Sizes::Any;

    fn run<K: Kernels, R: Reach>(self, pool: &mut Cursor<'_, K, R>) -> Self::Output;
}

struct Compiled<'a, D, R>(&'a mut State, D, PhantomData<R>);

impl<D: Draws, R: Reach> Task for Compiled<'_, D, R> {
    type Output = D::Output;
    const CEILING: Ceiling = D::CEILING;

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
        match (D::SIZES, largest <= Sizes::SMALL) {
            (Sizes::Small, _) | (Sizes::Any, true) => {
                cpu.run(Compiled::<D, Narrow>(self, draws, PhantomData))
            }
            (Sizes::Large, _) | (Sizes::Any, false) => {
                cpu.run(Compiled::<D, Wide>(self, draws, PhantomData))
            }
        }
    }
}
