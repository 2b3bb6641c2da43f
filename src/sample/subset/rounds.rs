//! Floyd's sampler with online rank recycling: the paper's Algorithm 2.

use super::progress::Progress;
use crate::cpu::{Ceiling, Cpu, Kernels};
use crate::error::Error;
use crate::pool::{Draws, RISING, Reach, State, Stretch, Width, Wish};
use crate::rank::{RankSet, Refusal, WithSet};

/// Why the rounds stopped early. `Progress` says where, so they can go on from there.
pub(super) enum Stop {
    Source(Error),
    Set(Refusal),
}

/// The next round, whatever happens in it. Returns M as it was before the rank was recycled.
#[inline(never)]
fn round(state: &mut State, at: &mut Progress, set: &mut impl RankSet) -> Result<u128, Stop> {
    let r = at.merged + 1;
    while at.drawn < r + at.lag.with(at.k - at.drawn) {
        let range = at.range(at.drawn + 1);
        *at.waiting(range) = state.draw(range).map_err(Stop::Source)?;
        at.drawn += 1;
    }
    let range = at.range(r);
    let rank = set.add(*at.waiting(range), range - 1).map_err(Stop::Set)?;
    let factor = state.states();
    state.recycle(rank, r);
    at.merged = r;
    Ok(factor)
}

#[inline(never)]
fn next_stretch<R: Reach>(state: &State, at: &Progress, factor: u128) -> Option<Stretch<RISING>> {
    let (range, radix) = (at.range(at.drawn + 1), at.merged + 1);
    state.stretch::<R, RISING>(factor, Wish { range, rounds: at.steady_rounds(), radix })
}

/// The rounds that are left, in routine stretches with a general round after each.
///
/// With a lag, they must be `LAGGED`.
struct Stretches<'a, S, const LAGGED: bool> {
    at: &'a mut Progress,
    set: S,
}

impl<S: RankSet, const LAGGED: bool> Draws for Stretches<'_, S, LAGGED> {
    type Output = Result<(), Stop>;
    const CEILING: Ceiling = S::CEILING;
    const WIDTHS: [Width; 2] = if LAGGED { S::WIDTHS } else { [S::WIDTHS[0]; 2] };

    #[inline(always)]
    fn run<K: Kernels, R: Reach>(self, kernels: K, state: &mut State) -> Self::Output {
        let Self { at, mut set } = self;
        let is_fresh = at.drawn == 0 && at.lag.most == 0;
        let mut factor = if is_fresh { state.states() } else { round(state, at, &mut set)? };
        loop {
            if let Some(mut stretch) = next_stretch::<R>(state, at, factor) {
                let lag = at.drawn - at.merged;
                let rounds = stretch.run::<K, R, true>(
                    kernels,
                    #[inline(always)]
                    |mut t, mut range| {
                        if LAGGED {
                            set.prefetch(t);
                            *at.waiting(range) = t;
                            range -= lag;
                            t = *at.waiting(range);
                        }
                        set.add_quickly(kernels, t, range - 1)
                    },
                );
                state.adopt(&stretch);
                at.advance(rounds, stretch.refused);
            }
            if at.merged == at.k {
                return Ok(());
            }
            factor = round(state, at, &mut set)?;
        }
    }
}

/// Picks the code for the rounds that `at` has left.
pub(super) struct Resume<'a> {
    pub cpu: Cpu,
    pub state: &'a mut State,
    pub at: &'a mut Progress,
}

impl WithSet for Resume<'_> {
    type Output = Result<(), Stop>;

    #[inline(always)]
    fn with<S: RankSet>(self, mut set: S) -> Self::Output {
        let Self { cpu, state, at } = self;
        if !S::IN_STRETCHES {
            (at.merged..at.k).try_for_each(|_| round(state, at, &mut set).map(drop))
        } else if at.lag.most == 0 && S::WIDTHS[0].serves(at.n) {
            state.run(cpu, at.n, Stretches::<S, false> { at, set })
        } else {
            state.run(cpu, at.n, Stretches::<S, true> { at, set })
        }
    }
}
