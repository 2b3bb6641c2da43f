//! A uniform subset of a stream whose length is not known.

mod kept;

use alloc::vec::Vec;
use core::fmt;

use super::Pool;
use crate::cpu::rarely;
use crate::detail::{NO_MEMORY, Outcome};
use crate::entropy::log2_binomial;
use crate::limits::output_len;
use crate::memory::{Slot, try_vec};
use crate::routine::Routine;
use crate::{BatchError, Error, ErrorDetail, MAX_OUTPUT, Result, Supply};
use kept::Kept;

const ENDLESS: ErrorDetail =
    ErrorDetail::new(Error::TooLarge, "a reservoir takes at most 2^64 - 1 items");

/// A larger reservoir grows as it fills, so that a generous `m` costs nothing on a short stream.
const RESERVED_AT_ONCE: usize = 1 << 16;

/// Chooses `m` items of a stream, for log2 C(n, m) bits as if its length `n` had been known.
///
/// The caller stores the items in `m` slots. Only the final kept set is independent of the pool:
/// use it in the order of [`kept`](Self::kept), not by slot, and never end the stream on the
/// strength of what is kept.
pub struct Reservoir {
    m: u64,
    seen: u64,
    kept: Kept,
}

/// Offers to a full reservoir, one for each place of `slots`.
pub(crate) struct Offers<'a, O> {
    pub reservoir: &'a mut Reservoir,
    pub slots: &'a mut [O],
}

impl Reservoir {
    /// What [`offer_many`](Self::offer_many) writes for an item that is not kept.
    pub const SKIP: u64 = u64::MAX;

    /// An empty reservoir with `m` slots. It takes O(m) memory.
    ///
    /// ```
    /// assert!(entropool::Reservoir::new(3)?.is_empty());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn new(m: u64) -> Result<Self> {
        let mut kept = Kept::new();
        kept.reserve(output_len(m)?.min(RESERVED_AT_ONCE))?;
        Ok(Self { m, seen: 0, kept })
    }

    /// Offers the next item. Returns the slot to store it in, or `None` to skip it.
    ///
    /// O(1) for a skipped item and O(log m) amortised for a kept one. After a failure, offer the
    /// same item again.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// let mut reservoir = entropool::Reservoir::new(3)?;
    /// let mut stored = [""; 3];
    /// for word in "a stream of no known length".split(' ') {
    ///     if let Some(slot) = reservoir.offer(&mut pool)? {
    ///         stored[slot] = word;
    ///     }
    /// }
    /// # Ok::<(), entropool::Error>(())
    /// ```
    #[inline]
    pub fn offer<S: Supply>(&mut self, pool: &mut Pool<S>) -> Result<Option<usize>> {
        let mut slot = [Self::SKIP];
        pool.call(|pool| {
            self.make_room(1)?;
            pool.begin_draw();
            self.decide_all(pool, &mut slot, &mut 0)
        })?;
        Ok((slot[0] != Self::SKIP).then_some(slot[0] as usize))
    }

    /// Offers as many items as `slots` has places, and writes each one's slot or
    /// [`SKIP`](Self::SKIP). Store them in that order, also the first `done` after a failure.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// let mut reservoir = entropool::Reservoir::new(3)?;
    /// let mut slots = [0; 100];
    /// reservoir.offer_many(&mut pool, &mut slots)?;
    /// assert_eq!(slots[..3], [0, 1, 2]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn offer_many<S: Supply>(
        &mut self,
        pool: &mut Pool<S>,
        slots: &mut [u64],
    ) -> Result<(), BatchError> {
        self.offer_many_to(pool, slots)
    }

    #[doc(hidden)]
    pub fn offer_many_to<S: Supply>(
        &mut self,
        pool: &mut Pool<S>,
        slots: &mut [impl Slot<u64>],
    ) -> Result<(), BatchError> {
        pool.batch(|pool, done| {
            let count = output_len(slots.len() as u64)? as u64;
            if count == 0 {
                return Ok(());
            }
            self.make_room(count)?;
            pool.begin_draw();
            let bits = |n: u64| log2_binomial(n.max(self.m), self.m);
            pool.state.forecast(|| bits(self.seen + count) * (1.0 - 1e-11) - bits(self.seen));
            self.decide_all(pool, slots, done)
        })
    }

    /// How many items are kept: `m`, or all so far if they are fewer.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// let mut reservoir = entropool::Reservoir::new(3)?;
    /// reservoir.offer(&mut pool)?;
    /// assert_eq!(reservoir.len(), 1);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn len(&self) -> usize {
        self.seen.min(self.m) as usize
    }

    /// Whether nothing is kept.
    ///
    /// ```
    /// assert!(entropool::Reservoir::new(3)?.is_empty());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The stream position and the slot of each kept item, in stream order.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// let mut reservoir = entropool::Reservoir::new(3)?;
    /// reservoir.offer_many(&mut pool, &mut [0; 100])?;
    /// assert!(reservoir.kept().map(|(position, _slot)| position).is_sorted());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn kept(&self) -> impl Iterator<Item = (u64, usize)> + '_ {
        self.kept.iter().map(|[position, slot]| (position, slot as usize))
    }

    #[inline(always)]
    fn make_room(&mut self, offers: u64) -> Outcome {
        let seen = self.seen.checked_add(offers).ok_or(ENDLESS)?;
        if self.seen < self.m {
            self.kept.reserve(seen.min(self.m) as usize)?;
        }
        Ok(())
    }

    /// Offers an item for each of the `slots`, for which there is room.
    #[inline(always)]
    fn decide_all<S: Supply>(
        &mut self,
        pool: &mut Pool<S>,
        slots: &mut [impl Slot<u64>],
        done: &mut usize,
    ) -> Outcome {
        while *done < slots.len() && (self.seen < self.m || self.m == 0) {
            slots[*done].set(self.admit());
            *done += 1;
        }
        loop {
            let rest = Offers { reservoir: &mut *self, slots: &mut slots[*done..] };
            *done += rest.take_routine(&mut pool.state);
            let Some(slot) = slots.get_mut(*done) else { return Ok(()) };
            let t = pool.state.draw(&mut pool.source, self.next_range())?;
            let (chosen, digit, radix) = self.decide(t);
            pool.state.recycle(digit, radix);
            slot.set(chosen);
            *done += 1;
        }
    }

    /// Takes an item that needs no draw.
    fn admit(&mut self) -> u64 {
        let position = self.seen;
        self.seen += 1;
        if self.m == 0 {
            return Self::SKIP;
        }
        self.kept.push(position, position);
        position
    }

    #[inline(always)]
    pub(crate) fn next_range(&self) -> u64 {
        self.seen + 1
    }

    /// Takes the item whose draw is `t`. Returns its slot, and the digit and radix to recycle.
    #[inline(always)]
    pub(crate) fn decide(&mut self, t: u64) -> (u64, u64, u64) {
        let (position, m) = (self.seen, self.m);
        self.seen += 1;
        if t >= m {
            return (Self::SKIP, t - m, position + 1 - m);
        }
        rarely();
        let (evicted, slot) = self.kept.replace(t as usize, position);
        (slot, evicted - t, position + 1 - m)
    }
}

impl<S: Supply> Pool<S> {
    /// `m` of the items, or all if they are fewer, in their order and in one pass.
    ///
    /// The picks are those of a [`Reservoir`]. After a failure, what was drawn is written off.
    ///
    /// ```
    /// let text = "any iterator will do, whatever its length";
    /// let words = entropool::Pool::os()?.sample_iter(text.split(' '), 3)?;
    /// assert_eq!(words.len(), 3);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn sample_iter<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        m: usize,
    ) -> Result<Vec<T>> {
        self.call(|pool| {
            let mut reservoir = Reservoir::new(MAX_OUTPUT.min(m as u64)).map_err(|_| NO_MEMORY)?;
            let mut chosen = Vec::new();
            let sample = |pool: &mut Self| {
                let mut stored: Vec<Option<T>> = Vec::new();
                for item in items {
                    let mut slot = [0];
                    reservoir.make_room(1)?;
                    reservoir.decide_all(pool, &mut slot, &mut 0)?;
                    if slot[0] == stored.len() as u64 {
                        stored.try_reserve(1).map_err(|_| NO_MEMORY)?;
                        stored.push(Some(item));
                    } else if slot[0] != Reservoir::SKIP {
                        stored[slot[0] as usize] = Some(item);
                    }
                }
                chosen = try_vec(stored.len())?;
                chosen.extend(reservoir.kept().filter_map(|(_, slot)| stored[slot].take()));
                Ok(())
            };
            pool.all_or_nothing(|_| Ok(()), sample).map(|()| chosen)
        })
    }
}

impl fmt::Debug for Reservoir {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reservoir")
            .field("m", &self.m)
            .field("seen", &self.seen)
            .finish_non_exhaustive()
    }
}
