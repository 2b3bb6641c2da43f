//! Single draws, and fills.

use super::run::Run;
use super::width::{Large, Medium, Small, Width};
use crate::cpu::{Kernels, Task};
use crate::memory::Slot;
use crate::pool::{OneDraw, State};
use crate::routine::Routine;
use crate::sample::{Fill, Step};

impl<F: FnOnce(u64) -> (u64, u64)> Routine for OneDraw<F> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        let drawn = match self.range {
            ..=Small::MAX_RANGE => one::<Small>(self, state),
            _ => one::<Large>(self, state),
        };
        drawn.map_or(0, |()| 1)
    }
}

#[inline(always)]
fn one<W: Width>(draw: OneDraw<impl FnOnce(u64) -> (u64, u64)>, state: &mut State) -> Option<()> {
    let mut run = Run::<W>::start(state, draw.r_bits, draw.range)?;
    let (digit, radix) = (draw.decode)(run.draw(state.cpu, W::float(draw.range))?);
    run.recycle(digit, radix);
    run.store(state);
    Some(())
}

impl<S: Step, O: Slot<u64>> Routine for Fill<'_, S, O> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        if self.out.is_empty() { 0 } else { state.cpu.run((self, state)) }
    }
}

impl<S: Step, O: Slot<u64>> Task for (Fill<'_, S, O>, &mut State) {
    type Output = usize;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> usize {
        let (work, state) = self;
        if work.range <= Small::MAX_RANGE {
            fill::<Small, S, O>(kernels, work, state)
        } else if work.range <= Medium::MAX_RANGE {
            fill::<Medium, S, O>(kernels, work, state)
        } else {
            fill::<Large, S, O>(kernels, work, state)
        }
    }
}

#[inline(always)]
fn fill<W: Width, S: Step, O: Slot<u64>>(
    kernels: impl Kernels,
    work: Fill<'_, S, O>,
    state: &mut State,
) -> usize {
    let Some(mut run) = Run::<W>::start(state, state.rejection_bits, work.range) else { return 0 };
    let (rounds, mut done) = (work.out.len() as u64, 0);
    let mut write = |value: u64| {
        debug_assert!(done < work.out.len());
        // SAFETY: there is a place for each round.
        unsafe { work.out.get_unchecked_mut(done) }.set(value);
        done += 1;
    };
    if S::BY == 0 {
        run.repeat(kernels, rounds, write);
    } else {
        _ = run.rounds::<S>(kernels, (1, rounds), |value, _| {
            write(value);
            Some(0)
        });
    }
    run.store(state);
    done
}
