//! A large subset under FAST: a cursor that is read to its end.

use super::Cursor;
use crate::detail::{NO_MEMORY, Outcome};
use crate::memory::{Buffer, try_box};
use crate::sample::call::Unfinished;
use crate::{Pool, Supply};

/// The values so far. They reach the caller only once all are there.
pub(in crate::sample) struct Collecting {
    size: (u64, u64),
    cursor: Cursor,
    list: Buffer<u64>,
    done: usize,
    pub spent_bits: f64,
}

impl<S: Supply> Pool<S> {
    pub(in crate::sample) fn resumes_split(&self, n: u64, k: u64) -> bool {
        matches!(&self.unfinished, Unfinished::Split(earlier) if earlier.size == (n, k))
    }

    /// Within a call, draws or finishes the ascending list of `k` from `n`.
    #[inline(never)]
    pub(in crate::sample) fn split_subset(&mut self, n: u64, k: u64) -> Outcome<Buffer<u64>> {
        if !self.resumes_split(n, k) {
            let list = Buffer::zeroed(usize::try_from(k).map_err(|_| NO_MEMORY)?)?;
            let cursor = Cursor::explained(n, k)?;
            let fresh =
                try_box(Collecting { size: (n, k), cursor, list, done: 0, spent_bits: 0.0 })?;
            self.abandon();
            self.unfinished = Unfinished::Split(fresh);
        }
        let Unfinished::Split(mut all) = self.take_unfinished() else { unreachable!() };
        let (start, Collecting { cursor, list, done, .. }) = (self.state.mark(), &mut *all);
        if let Err(detail) = cursor.draw_parts(self, list, done) {
            all.spent_bits += self.state.net_spent_since(&start);
            self.unfinished = Unfinished::Split(all);
            return Err(detail);
        }
        Ok(all.list)
    }
}
