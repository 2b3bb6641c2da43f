//! A fixed interval from a uniform start.
//!
//! Each item covers `m * size` points of a line, and every `total`-th point is hit.

use alloc::vec::Vec;

use super::total_for;
use crate::limits::fits;
use crate::memory::{Slot, zeros};
use crate::pool::Number;
use crate::{Pool, Result, Supply};

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The greatest common divisor of the gaps between the starts at which the result changes.
fn grain(sizes: &[u64], total: u64, m: u64) -> u64 {
    let mut common = total;
    for &size in sizes {
        if common == 1 {
            break;
        }
        common = gcd(size, common);
    }
    common * gcd(total / common, m)
}

/// Writes the hits from `start`. Returns how far the start could go down without changing them,
/// and how far up it first changes them.
fn write_hits(
    sizes: &[u64],
    (total, m): (u64, u64),
    start: u64,
    hits: &mut [impl Slot<u64>],
) -> (u64, u64) {
    // How far each item's end lies past the latest hit.
    let (mut past, mut least, mut most) = (start, start, start);
    for (&size, slot) in sizes.iter().zip(hits) {
        let end = u128::from(past) + u128::from(size).times(m);
        let (count, rest) = if end < total.into() { (0, end) } else { end.div_rem(total.into()) };
        slot.set(count as u64);
        past = rest as u64;
        (least, most) = (least.min(past), most.max(past));
    }
    (least, total - most)
}

impl<S: Supply> Pool<S> {
    /// How often each item is hit by `m` picks at a fixed interval from a uniform start.
    ///
    /// An item gets `m * size / total` hits on average, and always that number rounded down or up.
    /// The call costs just the entropy of its result, in O(n) time and with no memory of its own.
    ///
    /// ```
    /// let hits = entropool::Pool::os()?.systematic(&[500, 300, 200], 2)?;
    /// assert!(hits == [1, 1, 0] || hits == [1, 0, 1]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn systematic(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        let mut hits = self.report(zeros(sizes.len()))?;
        self.systematic_into(sizes, m, &mut hits).map(|()| hits)
    }

    /// [`systematic`](Self::systematic) into `hits`, which is as long as `sizes`.
    ///
    /// A failure leaves `hits` untouched, and loses nothing.
    ///
    /// ```
    /// let mut hits = [0; 2];
    /// entropool::Pool::os()?.systematic_into(&[10, 30], 8, &mut hits)?;
    /// assert_eq!(hits, [2, 6]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn systematic_into(&mut self, sizes: &[u64], m: u64, hits: &mut [u64]) -> Result<()> {
        self.systematic_to(sizes, m, hits)
    }

    #[doc(hidden)]
    pub fn systematic_to(
        &mut self,
        sizes: &[u64],
        m: u64,
        hits: &mut [impl Slot<u64>],
    ) -> Result<()> {
        self.call(|pool| {
            fits(hits.len(), sizes.len())?;
            let total = total_for(sizes, m)?;
            pool.begin_draw();
            if m == 0 {
                hits.iter_mut().for_each(|slot| slot.set(0));
                return Ok(());
            }
            let (grain, r_bits) = (grain(sizes, total, m), pool.single_draw_bits());
            let start = grain * pool.state.draw_with(&mut pool.source, total / grain, r_bits)?;
            let (down, up) = write_hits(sizes, (total, m), start, hits);
            // Every start in that gap gives these hits, so the place within it goes back.
            pool.state.recycle(down / grain, (down + up) / grain);
            Ok(())
        })
    }
}
