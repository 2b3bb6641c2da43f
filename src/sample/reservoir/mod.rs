//! A uniform subset of a stream whose length is not known.

mod kept;

use std::fmt;
use std::slice::IterMut;

use super::Pool;
use crate::cpu::{Cpu, rarely};
use crate::entropy::log2_binomial;
use crate::error::{BatchError, Error, Result, output_len};
use crate::pool::{Decoded, Unrefilled};
use kept::Kept;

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

impl Reservoir {
    /// What [`offer_many`](Self::offer_many) writes for an item that is not kept.
    pub const SKIP: u64 = u64::MAX;

    /// An empty reservoir with `m` slots. It takes O(m) memory.
    pub fn new(m: u64) -> Result<Self> {
        let mut kept = Kept::new();
        kept.reserve(output_len(m)?.min(RESERVED_AT_ONCE))?;
        Ok(Self { m, seen: 0, kept })
    }

    /// Offers the next item. Returns the slot to store it in, or `None` to skip it.
    ///
    /// O(1) for a skipped item and O(log m) amortised for a kept one. After a failure, offer the
    /// same item again.
    #[inline(always)]
    pub fn offer(&mut self, pool: &mut Pool) -> Result<Option<usize>> {
        let quick = pool.try_shortcut().and_then(|pool| {
            pool.state.unrefilled(|state| self.try_challenge(pool.cpu, state, false))
        });
        let slot = quick.map_or_else(|| self.offer_in_any_case(pool), Ok)?;
        Ok((slot != Self::SKIP).then_some(slot as usize))
    }

    /// Offers as many items as `slots` has places, and writes each one's slot or
    /// [`SKIP`](Self::SKIP). Store them in that order, also the first `done` after a failure.
    pub fn offer_many(&mut self, pool: &mut Pool, slots: &mut [u64]) -> Result<(), BatchError> {
        let count = output_len(slots.len() as u64)? as u64;
        if count == 0 {
            return Ok(());
        }
        self.make_room(count)?;
        pool.begin_draw();
        let (m, seen, last) = (self.m, self.seen, self.seen + count);
        let bits = |n: u64| log2_binomial(n.max(m), m);
        pool.state.forecast(|| bits(last) * (1.0 - 1e-11) - bits(seen));
        let admitted = if m == 0 { count } else { m.saturating_sub(seen).min(count) };
        let (first, slots) = slots.split_at_mut(admitted as usize);
        first.fill_with(|| self.admit());
        let mut slots = slots.iter_mut();
        while let Some(slot) = self.challenge_routinely(pool, &mut slots) {
            let done = (self.seen - seen) as usize;
            *slot = self.challenge(pool).map_err(|error| BatchError { done, error })?;
        }
        Ok(())
    }

    /// How many items are kept: `m`, or all so far if they are fewer.
    pub fn len(&self) -> usize {
        self.seen.min(self.m) as usize
    }

    /// Whether nothing is kept.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The stream position and the slot of each kept item, in stream order.
    pub fn kept(&self) -> impl Iterator<Item = (u64, usize)> + '_ {
        self.kept.iter().map(|[position, slot]| (position, slot as usize))
    }

    #[inline(always)]
    fn make_room(&mut self, offers: u64) -> Result<()> {
        let seen = self.seen.checked_add(offers).ok_or(Error::TooLarge)?;
        if self.seen < self.m {
            self.kept.reserve(seen.min(self.m) as usize)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn offer_in_any_case(&mut self, pool: &mut Pool) -> Result<u64> {
        self.make_room(1)?;
        pool.begin_draw();
        if self.seen >= self.m && self.m > 0 { self.challenge(pool) } else { Ok(self.admit()) }
    }

    /// Offers an item to a full reservoir.
    #[inline(never)]
    fn challenge(&mut self, pool: &mut Pool) -> Result<u64> {
        let Self { m, seen, ref mut kept } = *self;
        let slot = pool.state.draw_and_recycle(seen + 1, |t| decide(kept, m, seen, t))?;
        self.seen += 1;
        Ok(slot)
    }

    /// The same, if the reservoir is full and the draw is routine.
    ///
    /// Without `may_keep` it takes only skipped items, which makes it a leaner function.
    #[inline(always)]
    fn try_challenge(&mut self, cpu: Cpu, state: &mut Unrefilled, may_keep: bool) -> Option<u64> {
        let Self { m, seen, ref mut kept } = *self;
        let range = seen.wrapping_add(1);
        if m.wrapping_sub(1) >= seen {
            return None;
        }
        let slot = state
            .try_draw(cpu, range, |t| (may_keep || t >= m).then(|| decide(kept, m, seen, t)))?;
        self.seen = range;
        Some(slot)
    }

    /// Fills `slots` for as long as the draws are routine, and returns the first that is not.
    #[inline(always)]
    fn challenge_routinely<'a>(
        &mut self,
        pool: &mut Pool,
        slots: &mut IterMut<'a, u64>,
    ) -> Option<&'a mut u64> {
        let mut unfilled = None;
        pool.state.unrefilled(|state| {
            for slot in slots {
                let Some(decided) = self.try_challenge(pool.cpu, state, true) else {
                    unfilled = Some(slot);
                    break;
                };
                *slot = decided;
            }
            Some(())
        });
        unfilled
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
}

/// Takes the item at `position`, whose draw is `t`. Returns its slot, and the digit and radix to
/// recycle.
#[inline(always)]
fn decide(kept: &mut Kept, m: u64, position: u64, t: u64) -> Decoded<u64> {
    let radix = position + 1 - m;
    if t >= m {
        return (Reservoir::SKIP, t - m, radix);
    }
    rarely();
    let (evicted, slot) = kept.replace(t as usize, position);
    (slot, evicted - t, radix)
}

impl fmt::Debug for Reservoir {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reservoir")
            .field("m", &self.m)
            .field("seen", &self.seen)
            .finish_non_exhaustive()
    }
}
