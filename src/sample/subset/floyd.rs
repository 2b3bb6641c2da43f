//! The paper's Algorithm 2: Floyd's sampler with online rank recycling.

use super::Progress;
use crate::Supply;
use crate::detail::Outcome;
use crate::pool::State;
use crate::rank::Set;
use crate::routine::Routine;

/// The rounds that a subset has left.
pub(crate) struct Rounds<'a> {
    pub at: &'a mut Progress,
    pub set: &'a mut Set,
}

/// Algorithm 2: a uniform subset of `at.k` from `at.n`, independent of the state that it leaves.
///
/// `set` is the paper's S, and `at` counts its rounds. After a failure both are as the last
/// finished round left them, so the same call goes on from there.
#[inline]
pub(super) fn floyd(
    state: &mut State,
    source: &mut dyn Supply,
    at: &mut Progress,
    set: &mut Set,
) -> Outcome {
    let (n, k) = (at.n, at.k);
    loop {
        Rounds { at, set }.take_routine(state);
        let r = at.merged + 1;
        if r > k {
            return Ok(());
        }
        let j = n - k + r - 1;
        // Draw(j + 1), which in a large subset was made a few rounds ago.
        let t = at.draw_for(r, |range| state.draw(source, range))?;
        set.insert(if set.contains(t) { j } else { t })?;
        let d = set.rank(t);
        state.recycle(d, r);
        at.merged = r;
    }
}
