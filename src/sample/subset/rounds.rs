//! Floyd's sampler with online rank recycling: the paper's Algorithm 2.

use std::marker::PhantomData;

use super::progress::{IN_FLIGHT, Lag, Progress};
use crate::cpu::{Cpu, Kernels, Task};
use crate::error::Error;
use crate::pool::{State, Word, suits_narrow};
use crate::rank::{RankSet, Refusal, WithSet};

/// Why the rounds stopped early. `Progress` says where, so they can go on from there.
pub(super) enum Stop {
    Source(Error),
    Set(Refusal),
}

/// The rounds that `progress` has left.
pub(super) struct Rounds<'a> {
    pub cpu: Cpu,
    pub state: &'a mut State,
    pub progress: &'a mut Progress,
}

/// The rounds for one kind of set, one word size and one schedule.
struct Loop<'a, S, W, const PIPELINED: bool> {
    state: &'a mut State,
    progress: &'a mut Progress,
    set: S,
    word: PhantomData<W>,
}

impl<S: RankSet, W: Word, const PIPELINED: bool> Task for Loop<'_, S, W, PIPELINED> {
    type Output = Result<(), Stop>;

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) -> Self::Output {
        let Self { state, progress, mut set, .. } = self;
        let Progress { n, k, lag, mut drawn, mut merged, .. } = *progress;
        let lag = if PIPELINED { lag } else { Lag::NONE };
        let waiting = &mut progress.waiting;
        let mut pool = state.cursor::<W>();
        let mut t = waiting[merged as usize % IN_FLIGHT];

        let result = 'rounds: loop {
            while merged + lag.with(k - drawn) < drawn {
                if PIPELINED {
                    t = waiting[merged as usize % IN_FLIGHT];
                }
                match set.add(kernels, t, n - k + merged) {
                    Ok(rank) => pool.recycle(rank, merged + 1),
                    Err(refusal) => {
                        waiting[merged as usize % IN_FLIGHT] = t;
                        break 'rounds Err(Stop::Set(refusal));
                    }
                }
                merged = if PIPELINED { merged + 1 } else { drawn };
            }
            if drawn == k {
                break Ok(());
            }
            t = match pool.draw(n - k + drawn + 1) {
                Ok(t) => t,
                Err(error) => break Err(Stop::Source(error)),
            };
            if PIPELINED {
                waiting[drawn as usize % IN_FLIGHT] = t;
                set.prefetch(t);
            } else {
                merged = drawn;
            }
            drawn += 1;
        };

        pool.finish();
        (progress.drawn, progress.merged) = (drawn, merged);
        result
    }
}

impl Rounds<'_> {
    #[inline(always)]
    fn run<S: RankSet, W: Word, const PIPELINED: bool>(self, set: S) -> Result<(), Stop> {
        self.cpu.run(Loop::<S, W, PIPELINED> {
            state: self.state,
            progress: self.progress,
            set,
            word: PhantomData,
        })
    }
}

impl WithSet for Rounds<'_> {
    type Output = Result<(), Stop>;

    #[inline(always)]
    fn with<S: RankSet>(self, set: S) -> Self::Output {
        // Only tests give the small sets a lag, so only they pay for the code.
        let pipelined = (S::CAN_BE_LARGE || cfg!(test)) && self.progress.lag.most > 0;
        match (suits_narrow(self.progress.n, self.progress.k), pipelined) {
            (true, false) => self.run::<S, u64, false>(set),
            (true, true) => self.run::<S, u64, true>(set),
            (false, false) => self.run::<S, u128, false>(set),
            (false, true) => self.run::<S, u128, true>(set),
        }
    }
}
