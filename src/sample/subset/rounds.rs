//! Floyd's sampler with online rank recycling: the paper's Algorithm 2.

use super::progress::Progress;
use crate::cpu::{Ceiling, Cpu, Kernels, rarely};
use crate::error::Error;
use crate::pool::{Cursor, Draws, Reach, Sizes, State};
use crate::rank::{RankSet, Refusal, WithSet};

/// Why the rounds stopped early. `Progress` says where, so they can go on from there.
pub(super) enum Stop {
    Source(Error),
    Set(Refusal),
}

/// The rounds that `progress` has left. Without `LAGGED`, no draw may be waiting for its rank.
struct Rounds<'a, S, const LAGGED: bool> {
    progress: &'a mut Progress,
    set: S,
}

impl<S: RankSet, const LAGGED: bool> Draws for Rounds<'_, S, LAGGED> {
    type Output = Result<(), Stop>;
    const CEILING: Ceiling = S::CEILING;
    const SIZES: Sizes = match if LAGGED { S::LAGGED } else { S::IMMEDIATE } {
        Some(sizes) => sizes,
        None => Sizes::Any,
    };

    #[inline(always)]
    fn run<K: Kernels, R: Reach>(self, pool: &mut Cursor<'_, K, R>) -> Self::Output {
        let Self { progress, mut set } = self;
        let Progress { n, k, lag, merged, mut drawn, .. } = *progress;

        let range = |round: u64| (n - k).wrapping_add(round);
        let steady = k.saturating_sub(lag.most << lag.taper);
        let lag_after = |drawn: u64| {
            if drawn < steady {
                return lag.most;
            }
            rarely();
            lag.with(k - drawn)
        };
        if !LAGGED {
            pool.plan(range(drawn + 1));
        }

        for r in merged + 1..k + 1 {
            let t = if LAGGED {
                while drawn < r + lag_after(drawn) {
                    let t = pool
                        .draw(range(drawn + 1))
                        .map_err(|error| progress.pause(r, drawn, Stop::Source(error)))?;
                    drawn += 1;
                    *progress.draw(drawn) = t;
                    set.prefetch(t);
                }
                *progress.draw(r)
            } else {
                drawn = r;
                pool.draw(range(r))
                    .map_err(|error| progress.pause(r, r - 1, Stop::Source(error)))?
            };
            pool.plan_after(r, range(drawn + 1));
            let rank = set.add(pool.kernels, t, range(r) - 1).map_err(|refusal| {
                *progress.draw(r) = t;
                progress.pause(r, drawn, Stop::Set(refusal))
            })?;
            pool.recycle(rank, r);
        }
        Ok(())
    }
}

/// Picks the code for the rounds.
pub(super) struct Resume<'a> {
    pub cpu: Cpu,
    pub state: &'a mut State,
    pub progress: &'a mut Progress,
}

impl WithSet for Resume<'_> {
    type Output = Result<(), Stop>;

    #[inline(always)]
    fn with<S: RankSet>(self, set: S) -> Self::Output {
        let Self { cpu, state, progress } = self;
        let immediate = progress.lag.most == 0
            && progress.merged == progress.drawn
            && S::IMMEDIATE
                .is_some_and(|sizes| sizes != Sizes::Small || progress.n <= Sizes::SMALL);
        // Only tests give the smallest sets a lag, so only they pay for the code.
        if !immediate && (S::LAGGED.is_some() || cfg!(test)) {
            state.run(cpu, progress.n, Rounds::<S, true> { progress, set })
        } else {
            state.run(cpu, progress.n, Rounds::<S, false> { progress, set })
        }
    }
}
