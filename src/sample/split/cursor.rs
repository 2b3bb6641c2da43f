//! A subset of any size, piece by piece.

use core::fmt;
use core::ops::Range;

use super::{LEAF, Part, Parts};
use crate::detail::Outcome;
use crate::entropy::log2_binomial;
use crate::memory::{Buffer, Slot, write_all};
use crate::rank::{Members, Set};
use crate::sample::Pool;
use crate::sample::call::Unfinished;
use crate::sample::method::SubsetWay;
use crate::sample::subset::{Lag, Progress, rounds};
use crate::{BatchError, Result, Supply};

/// A uniform subset of `m` values below `n` that is read in ascending order, in at most 2 MiB.
///
/// The values do not depend on the sizes of the pieces. After a source's failure, the next read
/// goes on at the very step that stopped. How many digits a large one takes depends a little on its
/// values; see the caution at [`Weights`](crate::Weights).
pub struct Cursor {
    parts: Parts,
    remaining: u64,
    leaf_size: u64,
    /// The subset of the leftmost part, if that is begun.
    is_begun: bool,
    progress: Progress,
    /// Of the ranks that it left with a pool when it last stopped.
    late_radix: u128,
    pub(super) set: Set,
    ready: Ready,
}

/// What is left of the latest subset: `list[listed]`, or else the values of `all` but those.
struct Ready {
    list: Buffer<u64>,
    listed: Range<usize>,
    all: Option<Range<u64>>,
}

impl Ready {
    /// Returns how many it wrote.
    #[inline]
    fn write(&mut self, out: &mut [impl Slot<u64>]) -> usize {
        let Some(all) = &mut self.all else {
            let count = self.listed.len().min(out.len());
            write_all(out, self.list[self.listed.clone()].iter().copied());
            self.listed.start += count;
            return count;
        };
        let mut done = 0;
        while done < out.len() && !all.is_empty() {
            let gap = self.list[self.listed.clone()].first().copied();
            let count = (gap.unwrap_or(all.end) - all.start).min((out.len() - done) as u64);
            write_all(&mut out[done..], all.start..all.start + count);
            (done, all.start) = (done + count as usize, all.start + count);
            if gap == Some(all.start) {
                (all.start, self.listed.start) = (all.start + 1, self.listed.start + 1);
            }
        }
        done
    }
}

impl Cursor {
    /// Draws nothing yet. min(m, n - m) is at most 2^40.
    ///
    /// ```
    /// assert_eq!(entropool::Cursor::new(1 << 50, 1 << 35)?.remaining(), 1 << 35);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn new(n: u64, m: u64) -> Result<Self> {
        Ok(Self::explained(n, m)?)
    }

    /// [`new`](Self::new), with an error that names the cause.
    #[doc(hidden)]
    pub fn explained(n: u64, m: u64) -> Outcome<Self> {
        Self::with_leaf(n, m, LEAF)
    }

    /// The tests take a small `leaf_size`.
    pub(crate) fn with_leaf(n: u64, m: u64, leaf_size: u64) -> Outcome<Self> {
        let mut cursor = Self { leaf_size, ..Self::for_one_read(n, m)? };
        cursor.ready.list.grow(m.min(n - m).min(leaf_size) as usize)?;
        Ok(cursor)
    }

    /// With no room for values that do not fit the output.
    pub(super) fn for_one_read(n: u64, m: u64) -> Outcome<Self> {
        let (parts, progress, set) = (Parts::new(n, m)?, Progress::default(), Set::new());
        let ready = Ready { list: Buffer::empty(), listed: 0..0, all: None };
        Ok(Self {
            parts,
            remaining: m,
            leaf_size: LEAF,
            is_begun: false,
            progress,
            late_radix: 1,
            set,
            ready,
        })
    }

    /// How many values have not been read.
    ///
    /// ```
    /// assert_eq!(entropool::Cursor::new(49, 6)?.remaining(), 6);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn remaining(&self) -> u64 {
        self.remaining
    }

    /// Writes the next values to `out`, and returns how many: fewer than fit only at the end.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// let mut cursor = entropool::Cursor::new(1 << 50, 100_000)?;
    /// let mut piece = [0; 4096];
    /// while let count @ 1.. = cursor.fill(&mut pool, &mut piece)? {
    ///     assert!(piece[..count].is_sorted());
    /// }
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn fill<S: Supply>(
        &mut self,
        pool: &mut Pool<S>,
        out: &mut [u64],
    ) -> Result<usize, BatchError> {
        self.fill_to(pool, out)
    }

    #[doc(hidden)]
    #[inline]
    pub fn fill_to<S: Supply>(
        &mut self,
        pool: &mut Pool<S>,
        out: &mut [impl Slot<u64>],
    ) -> Result<usize, BatchError> {
        let wanted = self.remaining.min(out.len() as u64) as usize;
        pool.batch(|pool, done| {
            *done = self.ready.write(&mut out[..wanted]);
            self.remaining -= *done as u64;
            if *done < wanted { self.draw_more(pool, &mut out[..wanted], done) } else { Ok(()) }
        })?;
        Ok(wanted)
    }

    /// The values one by one. After an error, the next item goes on from there.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// for value in entropool::Cursor::new(1 << 50, 1 << 35)?.iter(&mut pool).take(3) {
    ///     println!("{}", value?);
    /// }
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn iter<'a, S: Supply>(&'a mut self, pool: &'a mut Pool<S>) -> Values<'a, S> {
        Values { cursor: self, pool }
    }

    #[inline(never)]
    fn draw_more<S: Supply>(
        &mut self,
        pool: &mut Pool<S>,
        out: &mut [impl Slot<u64>],
        done: &mut usize,
    ) -> Outcome {
        // Late ranks are the pool's entropy, so it holds them between calls.
        pool.begin_call();
        match pool.unfinished {
            Unfinished::Ranks(late) if late.m == self.late_radix => {
                (self.progress.late, pool.unfinished) = (late, Unfinished::Nothing);
            }
            _ => pool.discard_unfinished(),
        }
        let outcome = self.draw_parts(pool, out, done);
        self.late_radix = self.progress.late.m;
        if self.late_radix > 1 {
            pool.unfinished = Unfinished::Ranks(core::mem::take(&mut self.progress.late));
        }
        outcome
    }

    /// Within a call, fills `out` from `*done` on.
    pub(super) fn draw_parts<S: Supply>(
        &mut self,
        pool: &mut Pool<S>,
        out: &mut [impl Slot<u64>],
        done: &mut usize,
    ) -> Outcome {
        while let Some(part) = self.parts.leftmost().filter(|_| *done < out.len()) {
            let is_large =
                part.k() > self.leaf_size || pool.part_way(part.n, part.m) == SubsetWay::Split;
            if is_large && !self.is_begun || self.parts.is_splitting() {
                self.parts.split(&mut pool.state, &mut pool.source)?;
                continue;
            }
            let count = self.draw_leaf(pool, part, &mut out[*done..])?;
            (*done, self.remaining) = (*done + count, self.remaining - count as u64);
        }
        Ok(())
    }

    /// Draws the subset of `part`, and writes as much of it as fits. Returns how much that is.
    fn draw_leaf<S: Supply>(
        &mut self,
        pool: &mut Pool<S>,
        part: Part,
        out: &mut [impl Slot<u64>],
    ) -> Outcome<usize> {
        let Part { start, n, m } = part;
        if !self.is_begun {
            self.set.reserve(n, part.k(), false)?;
            self.set.start();
            self.progress.start(n, m, Lag::NONE);
            self.is_begun = true;
        }
        let draws = pool.round_draws(n);
        let (state, progress) = (&mut pool.state, &mut self.progress);
        state.forecast(|| log2_binomial(n, m) * (1.0 - 1e-11) - progress.pending_bits());
        let members = rounds(draws, state, &mut pool.source, progress, &mut self.set)?;
        self.is_begun = false;
        self.parts.settle_leftmost();
        if m <= out.len() as u64 {
            members.write_values(state, start, &mut out[..m as usize]);
            return Ok(m as usize);
        }
        let stored = &mut self.ready.list[..part.k() as usize];
        Members { complement: false, ..members }.write_values(state, start, stored);
        self.ready.listed = 0..stored.len();
        self.ready.all = members.complement.then_some(start..start + n);
        Ok(self.ready.write(out))
    }
}

impl fmt::Debug for Cursor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("remaining", &self.remaining).finish_non_exhaustive()
    }
}

/// The iterator of [`Cursor::iter`].
#[derive(Debug)]
pub struct Values<'a, S> {
    cursor: &'a mut Cursor,
    pool: &'a mut Pool<S>,
}

impl<S: Supply> Iterator for Values<'_, S> {
    type Item = Result<u64>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut value = [0];
        match self.cursor.fill(self.pool, &mut value) {
            Ok(count) => (count == 1).then_some(Ok(value[0])),
            Err(stopped) => Some(Err(stopped.error)),
        }
    }
}
