//! Algorithm 2 under FAST: its draws come in batches, and their ranks go back one batch late.

use super::{Progress, floyd};
use crate::detail::Outcome;
use crate::pool::{State, WordSize, leading_product};
use crate::rank::{Members, Set};
use crate::routine::Routine;
use crate::{Method, Supply};

/// No more round numbers than this have a product within 2^32.
const MAX_ROUNDS: usize = 12;

/// The rounds that a subset has left, if a batch begins with the next.
pub(crate) struct BatchedRounds<'a> {
    pub at: &'a mut Progress,
    pub set: &'a mut Set,
}

/// How many of the rounds `r..=k` of a subset from `n` are in the batch that starts with `r`.
#[inline(always)]
pub(crate) fn batch_rounds(size: WordSize, n: u64, k: u64, r: u64) -> usize {
    let (_, by_ranks) = leading_product(r..k + 1, size.ranks);
    leading_product((r..r + by_ranks as u64).map(|round| n - k + round), size.ranges).1
}

/// The subset that `at` describes, by this method's rounds.
#[inline(always)]
pub(in crate::sample) fn rounds<'a>(
    method: Method,
    state: &mut State,
    source: &mut dyn Supply,
    at: &mut Progress,
    set: &'a mut Set,
) -> Outcome<Members<'a>> {
    if method == Method::Fast && at.n <= 1 << state.word_size().ranges {
        batched_rounds(state, source, at, set)?;
    }
    floyd(state, source, at, set)
}

/// Takes all the rounds. After a failure the same call goes on, as in [`floyd`].
fn batched_rounds(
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
            let values = &mut values[..batch_rounds(state.word_size(), at.n, at.k, drawn + 1)];
            state.draw_batch(source, values, &mut at.late)?;
            values.iter().for_each(|&t| at.note_draw(t));
        }
    }
}
