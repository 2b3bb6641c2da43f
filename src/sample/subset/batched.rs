//! Algorithm 2 under FAST: its draws come in batches, and their ranks go back one batch late.

use super::Progress;
use crate::Supply;
use crate::detail::Outcome;
use crate::pool::State;
use crate::rank::Set;
use crate::routine::Routine;

/// The longest batch: a `k` of at most 2^4 has 42 / 4 rounds.
const MAX_ROUNDS: usize = 10;

/// The rounds that a subset has left, if a batch begins with the next.
pub(crate) struct BatchedRounds<'a> {
    pub at: &'a mut Progress,
    pub set: &'a mut Set,
}

/// Takes all the rounds. After a failure the same call goes on, as in Algorithm 2.
pub(super) fn batched_rounds(
    state: &mut State,
    source: &mut dyn Supply,
    at: &mut Progress,
    set: &mut Set,
) -> Outcome {
    loop {
        while at.merged < at.drawn {
            let r = at.merged + 1;
            let (t, j) = (*at.waiting(at.range(r)), at.range(r) - 1);
            set.insert(if set.contains(t) { j } else { t })?;
            at.late.recycle(set.rank(t), r);
            at.merged = r;
        }
        if at.merged == at.k {
            state.take_in(&mut at.late);
            return Ok(());
        }
        let drawn = at.drawn;
        BatchedRounds { at, set }.take_routine(state);
        if at.drawn == drawn {
            let mut values: [u64; MAX_ROUNDS] =
                core::array::from_fn(|index| at.range(drawn + 1 + index as u64));
            let values =
                &mut values[..state.word_size().rounds(at.n, at.k).min(at.k - drawn) as usize];
            state.draw_batch(source, values, &mut at.late)?;
            values.iter().for_each(|&t| at.note_draw(t));
        }
    }
}
