//! A large subset under FAST: a cursor that is read to its end.

use core::mem::{replace, swap};

use super::Cursor;
use crate::detail::Outcome;
use crate::limits::output_len;
use crate::memory::{Buffer, try_box};
use crate::sample::call::Unfinished;
use crate::{Pool, Supply};

/// How far the values in the pool's `outcome` have come. The caller gets them once all are there.
pub(in crate::sample) struct Collecting {
    size: (u64, u64),
    cursor: Cursor,
    done: usize,
    pub spent_bits: f64,
}

impl<S: Supply> Pool<S> {
    pub(in crate::sample) fn resumes_split(&self, n: u64, k: u64) -> bool {
        matches!(&self.unfinished, Unfinished::Split(earlier) if earlier.size == (n, k))
    }

    /// Within a call, draws or finishes the ascending list of `k` from `n` in `self.outcome`.
    #[inline(never)]
    pub(in crate::sample) fn split_subset(&mut self, n: u64, k: u64) -> Outcome {
        let len = output_len(k)?;
        if !self.resumes_split(n, k) {
            let cursor = Cursor::for_one_read(n, k)?;
            let mut fresh = try_box(Collecting { size: (n, k), cursor, done: 0, spent_bits: 0.0 })?;
            match self.unfinished {
                Unfinished::Split(_) => self.outcome.grow(len)?,
                _ => self.outcome.renew(len).map(drop)?,
            }
            self.abandon();
            swap(&mut fresh.cursor.set, &mut self.set);
            self.unfinished = Unfinished::Split(fresh);
        }
        let Unfinished::Split(mut all) = self.take_unfinished() else { unreachable!() };
        let (start, mut list) = (self.state.mark(), replace(&mut self.outcome, Buffer::empty()));
        let drawn = all.cursor.draw_parts(self, &mut list[..len], &mut all.done);
        self.outcome = list;
        if drawn.is_ok() {
            swap(&mut all.cursor.set, &mut self.set);
        } else {
            all.spent_bits += self.state.net_spent_since(&start);
            self.unfinished = Unfinished::Split(all);
        }
        drawn
    }
}
