//! Chao's method in whole numbers: distinct items, with chances in proportion to size.

use alloc::vec::Vec;
use core::fmt;

use sha2::{Digest, Sha256};

use super::threshold::{Item, Threshold};
use super::{PAST_64_BITS, proportional_len};
use crate::detail::{Outcome, require};
use crate::memory::{Buffer, Slot, try_box, try_vec, write_all, zeros};
use crate::sample::bernoulli::draw_and_recycle;
use crate::sample::call::Unfinished;
use crate::{Pool, Result, Supply};

/// The draws that an offer may stop before, if the source fails.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Done,
    /// Whether one of the items that have just become unsure leaves.
    AmongMoved,
    /// Which of the older unsure items leaves.
    AmongUnsure,
}

/// A [proportional sample](Pool::proportional) of a stream, fed item by item, in O(m) memory.
///
/// After every offer, the items that are kept are such a sample of the stream so far.
///
/// ```
/// let (mut pool, mut sample) = (entropool::Pool::os()?, entropool::Proportional::new(2));
/// let mut kept = std::collections::BTreeMap::new();
/// for (position, invoice) in (0..).zip([("rent", 400), ("food", 300), ("fuel", 200)]) {
///     kept.insert(position, invoice.0);
///     if let Some(leaver) = sample.offer(&mut pool, invoice.1)? {
///         kept.remove(&leaver);
///     }
/// }
/// assert!(kept.into_keys().eq(sample.positions()?));
/// # Ok::<(), entropool::Error>(())
/// ```
pub struct Proportional {
    m: u64,
    seen: u64,
    total: u64,
    threshold: Threshold,
    /// The positions of the items that are kept but not sure are its first `unsure_len`.
    unsure: Buffer<u64>,
    unsure_len: usize,
    step: Step,
    /// The size of the item whose offer stopped at `step`.
    offered: u64,
}

impl Proportional {
    /// An empty sample that will keep up to `m` items. Its memory grows as it fills.
    pub const fn new(m: u64) -> Self {
        Self {
            m,
            seen: 0,
            total: 0,
            threshold: Threshold::new(m),
            unsure: Buffer::empty(),
            unsure_len: 0,
            step: Step::Done,
            offered: 0,
        }
    }

    /// Offers the next item. Returns the position of the item that leaves, which may be this one.
    ///
    /// Positions count all offers from 0. An item of size zero always leaves, and the sizes may sum
    /// to 2^64 - 1. After a failure, offer the same item again: nothing is lost.
    pub fn offer<S: Supply>(&mut self, pool: &mut Pool<S>, size: u64) -> Result<Option<u64>> {
        pool.call(|pool| {
            let is_same = self.step == Step::Done || size == self.offered;
            require(is_same, "the offer of size {} must be repeated first", self.offered, 0)?;
            if self.step == Step::Done {
                self.total.checked_add(size).ok_or(PAST_64_BITS.with(self.seen, 0))?;
                if !self.threshold.is_full() {
                    self.reserve(self.threshold.len() + 1)?;
                }
            }
            pool.begin_draw();
            self.decide(pool, size)
        })
    }

    /// The positions of the items that are kept, ascending.
    ///
    /// It is an error to ask while an offer that failed has not been repeated.
    pub fn positions(&self) -> Result<Vec<u64>> {
        require(self.step == Step::Done, "an offer is unfinished", 0, 0)?;
        let mut positions = try_vec(self.threshold.len())?;
        positions.extend(self.threshold.sure_positions());
        positions.extend(&self.unsure[..self.unsure_len]);
        positions.sort_unstable();
        Ok(positions)
    }

    /// The range of the latest offer's first draw, and that of the second if it needed one.
    #[cfg(test)]
    pub(crate) fn latest_ranges(&self) -> (u64, u64) {
        let Threshold { mass, unsure, ref moved, .. } = self.threshold;
        (mass, unsure + 1 - moved.len() as u64)
    }

    /// Gets the memory for keeping `len` items.
    fn reserve(&mut self, len: usize) -> Outcome {
        self.threshold.reserve(len)?;
        if len > self.unsure.len() {
            self.unsure.grow(len.max(2 * self.unsure.len()))?;
        }
        Ok(())
    }

    /// Begins or finishes an offer for which there is memory.
    #[inline(always)]
    fn decide<S: Supply>(&mut self, pool: &mut Pool<S>, size: u64) -> Outcome<Option<u64>> {
        if self.step == Step::Done {
            let position = self.seen;
            (self.seen, self.total, self.offered) = (position + 1, self.total + size, size);
            if size == 0 || self.m == 0 {
                return Ok(Some(position));
            } else if !self.threshold.add(Item { size, position }) {
                return Ok(None);
            }
            self.step = Step::AmongMoved;
        }
        let (r_bits, mut leaver) = (pool.single_draw_bits(), None);
        if self.step == Step::AmongMoved {
            let Threshold { mass, unsure, ref moved, .. } = self.threshold;
            // A weighted index over each moved item's chance to leave, and then the rest.
            draw_and_recycle(&mut pool.state, &mut pool.source, r_bits, mass, |mut point| {
                let mut rest = mass;
                for item in moved {
                    let weight = mass - item.size * unsure;
                    if point < weight {
                        leaver = Some(item.position);
                        return (point, weight);
                    }
                    (point, rest) = (point - weight, rest - weight);
                }
                (point, rest)
            })?;
        }
        if leaver.is_none() {
            self.step = Step::AmongUnsure;
            let at = pool.state.draw_with(&mut pool.source, self.unsure_len as u64, r_bits)?;
            leaver = Some(self.unsure[at as usize]);
            self.unsure_len -= 1;
            self.unsure[at as usize] = self.unsure[self.unsure_len];
        }
        for item in self.threshold.moved.iter().filter(|item| Some(item.position) != leaver) {
            self.unsure[self.unsure_len] = item.position;
            self.unsure_len += 1;
        }
        self.step = Step::Done;
        Ok(leaver)
    }

    /// Offers the `sizes` that it has not seen, and first the one whose offer failed.
    fn feed<S: Supply>(&mut self, pool: &mut Pool<S>, sizes: &[u64]) -> Outcome {
        let first = self.seen as usize - usize::from(self.step != Step::Done);
        sizes[first..].iter().try_for_each(|&size| self.decide(pool, size).map(drop))
    }

    /// Writes the positions in ascending order, with no more memory.
    fn write(&mut self, out: &mut [impl Slot<u64>]) {
        let kept = &mut self.unsure[..out.len()];
        write_all(&mut kept[self.unsure_len..], self.threshold.sure_positions());
        kept.sort_unstable();
        write_all(out, kept.iter().copied());
    }
}

impl fmt::Debug for Proportional {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Proportional");
        shown.field("m", &self.m).field("seen", &self.seen).finish_non_exhaustive()
    }
}

/// A call that its source broke off. Starting afresh would favour the results that are cheap.
pub(in crate::sample) struct Feeding {
    sample: Proportional,
    /// Tells the sizes again without a copy of them.
    digest: [u8; 32],
    pub spent_bits: f64,
}

fn digest(sizes: &[u64]) -> [u8; 32] {
    Sha256::digest(bytemuck::cast_slice::<u64, u8>(sizes)).into()
}

impl<S: Supply> Pool<S> {
    /// `m` distinct indices, ascending, each with a chance in proportion to its size.
    ///
    /// An item that is too large for that is always picked;
    /// [`proportional_chances`](crate::proportional_chances) gives every chance. It takes one pass
    /// and O(m) memory. It reads more bits than its result holds, and how many depends on the
    /// result; see the caution at [`Weights`](crate::Weights).
    ///
    /// ```
    /// let picks = entropool::Pool::os()?.proportional(&[1, 1000, 0, 2], 2)?;
    /// assert!(picks == [0, 1] || picks == [1, 3]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn proportional(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        let mut out = self.report(proportional_len(sizes, m).and_then(zeros))?;
        self.proportional_into(sizes, &mut out).map(|()| out)
    }

    /// [`proportional`](Self::proportional) with `m = out.len()`.
    ///
    /// A failure leaves `out` untouched, and the same call goes on where it stopped.
    ///
    /// ```
    /// let mut picks = [0; 2];
    /// entropool::Pool::os()?.proportional_into(&[5, 0, 1], &mut picks)?;
    /// assert_eq!(picks, [0, 2]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn proportional_into(&mut self, sizes: &[u64], out: &mut [u64]) -> Result<()> {
        self.proportional_to(sizes, out)
    }

    #[doc(hidden)]
    pub fn proportional_to(&mut self, sizes: &[u64], out: &mut [impl Slot<u64>]) -> Result<()> {
        self.call(|pool| {
            let m = out.len() as u64;
            let mut sample = Proportional::new(m);
            sample.reserve(proportional_len(sizes, m)?)?;
            let fresh = try_box(Feeding { sample, digest: [0; 32], spent_bits: 0.0 })?;
            pool.begin_call();
            let resumes = matches!(&pool.unfinished, Unfinished::Proportional(earlier)
                if earlier.sample.m == m && earlier.digest == digest(sizes));
            if !resumes {
                pool.discard_unfinished();
            }
            let mut feeding = match pool.take_unfinished() {
                Unfinished::Proportional(earlier) => earlier,
                _ => fresh,
            };
            let start = pool.state.mark();
            if let Err(detail) = feeding.sample.feed(pool, sizes) {
                feeding.digest = digest(sizes);
                feeding.spent_bits += pool.state.spent_since(&start);
                pool.unfinished = Unfinished::Proportional(feeding);
                return Err(detail);
            }
            feeding.sample.write(out);
            Ok(())
        })
    }
}
