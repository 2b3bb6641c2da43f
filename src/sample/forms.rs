//! The forms in which a subset is returned.

use alloc::vec::Vec;

use super::Pool;
use crate::limits::{batch_len, fits, mask_len, sample_len};
use crate::memory::{Slot, try_vec, zeros};
use crate::{BatchError, Result, Supply};

impl<S: Supply> Pool<S> {
    /// A uniform subset of `m` values below `n`, ascending.
    ///
    /// It costs log2 C(n, m) bits and, with k = min(m, n - m), O(m + k log k) time. If the source
    /// fails, the pool keeps the half-built subset, and the next subset call with the same `n`
    /// and `m` goes on from there.
    ///
    /// ```
    /// let winners = entropool::Pool::os()?.subset(49, 6)?;
    /// assert!(winners.len() == 6 && winners.is_sorted());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn subset(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        let mut out = self.report(sample_len(n, m).and_then(zeros))?;
        self.subset_into(n, &mut out).map(|()| out)
    }

    /// [`subset`](Self::subset) with `m = out.len()`. A failure leaves `out` untouched.
    ///
    /// ```
    /// let mut winners = [0; 6];
    /// entropool::Pool::os()?.subset_into(49, &mut winners)?;
    /// assert!(winners.is_sorted());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    #[inline]
    pub fn subset_into(&mut self, n: u64, out: &mut [u64]) -> Result<()> {
        self.subset_to(n, out)
    }

    #[doc(hidden)]
    #[inline]
    pub fn subset_to(&mut self, n: u64, out: &mut [impl Slot<u64>]) -> Result<()> {
        self.call(|pool| {
            sample_len(n, out.len() as u64)?;
            let way = pool.begin_subsets(n, out.len() as u64, 1);
            let outcome = pool.write_subset(way, n, out);
            pool.release_large_scratch();
            outcome
        })
    }

    /// `count` subsets of `m`, one after another in `out`, whose length is `count * m`.
    ///
    /// ```
    /// let mut tickets = [0; 60];
    /// entropool::Pool::os()?.subsets_into(49, 6, 10, &mut tickets)?;
    /// assert!(tickets.chunks(6).all(|ticket| ticket.is_sorted()));
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn subsets_into(
        &mut self,
        n: u64,
        m: u64,
        count: usize,
        out: &mut [u64],
    ) -> Result<(), BatchError> {
        self.subsets_to(n, m, count, out)
    }

    #[doc(hidden)]
    pub fn subsets_to(
        &mut self,
        n: u64,
        m: u64,
        count: usize,
        out: &mut [impl Slot<u64>],
    ) -> Result<(), BatchError> {
        self.batch(|pool, done| {
            fits(out.len(), batch_len(n, m, count)?)?;
            if count == 0 {
                return Ok(());
            }
            let way = pool.begin_subsets(n, m, count);
            let outcome = match m as usize {
                0 => pool.write_subset(way, n, out),
                len => out
                    .chunks_exact_mut(len)
                    .try_for_each(|out| pool.write_subset(way, n, out).map(|()| *done += 1)),
            };
            pool.release_large_scratch();
            outcome
        })
    }

    /// The same subset as a mask: bit `i % 8` of byte `i / 8` tells whether `i` is in it.
    ///
    /// `out` has `n.div_ceil(8)` bytes, and its spare bits become zero.
    ///
    /// ```
    /// let mut mask = [0; 8];
    /// entropool::Pool::os()?.mask_into(64, 5, &mut mask)?;
    /// assert_eq!(u64::from_le_bytes(mask).count_ones(), 5);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn mask_into(&mut self, n: u64, m: u64, out: &mut [u8]) -> Result<()> {
        self.mask_to(n, m, out)
    }

    #[doc(hidden)]
    pub fn mask_to(&mut self, n: u64, m: u64, out: &mut [impl Slot<u8>]) -> Result<()> {
        self.call(|pool| {
            fits(out.len(), mask_len(n, m)?)?;
            pool.with_subset(n, m, |members| members.write_mask(out))
        })
    }

    /// The `m` items at the indices of the same subset, in their order.
    ///
    /// ```
    /// let mut pool = entropool::Pool::from_bytes(&[0x8f, 0x3a])?;
    /// assert_eq!(pool.sample(&["ash", "beech", "cedar", "elm", "fir"], 2)?, [&"elm", &"fir"]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn sample<'a, T>(&mut self, items: &'a [T], m: usize) -> Result<Vec<&'a T>> {
        let (n, m) = (items.len() as u64, m as u64);
        let mut chosen = self.report(sample_len(n, m).and_then(try_vec))?;
        self.subset_runs(n, m, |start, len| chosen.extend(&items[start as usize..][..len]))?;
        Ok(chosen)
    }

    /// The same subset, as calls of `visit(start, len)` for its runs of consecutive values.
    #[doc(hidden)]
    pub fn subset_runs(&mut self, n: u64, m: u64, visit: impl FnMut(u64, usize)) -> Result<()> {
        self.call(|pool| {
            sample_len(n, m)?;
            pool.with_subset(n, m, |members| members.for_each_run(visit))
        })
    }
}
