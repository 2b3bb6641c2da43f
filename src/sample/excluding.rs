//! A subset that leaves out given values.

use alloc::vec::Vec;

use super::Pool;
use crate::detail::{Outcome, require};
use crate::limits::{output_len, sample_len};
use crate::memory::{Slot, zeros};
use crate::{Result, Supply};

impl<S: Supply> Pool<S> {
    /// [`subset`](Self::subset) without the `excluded` values, which may repeat and have any order.
    ///
    /// Time and memory depend on `m` and on their number, not on `n`.
    ///
    /// ```
    /// let past_winners = [4, 0, 9, 4];
    /// let winners = entropool::Pool::os()?.subset_excluding(10, 3, &past_winners)?;
    /// assert!(winners.iter().all(|winner| !past_winners.contains(winner)));
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn subset_excluding(&mut self, n: u64, m: u64, excluded: &[u64]) -> Result<Vec<u64>> {
        let mut out = self.report(sample_len(n, m).and_then(zeros))?;
        self.subset_excluding_into(n, excluded, &mut out).map(|()| out)
    }

    /// [`subset_excluding`](Self::subset_excluding) with `m = out.len()`.
    ///
    /// ```
    /// let mut rest = [0; 2];
    /// entropool::Pool::os()?.subset_excluding_into(3, &[1], &mut rest)?;
    /// assert_eq!(rest, [0, 2]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn subset_excluding_into(
        &mut self,
        n: u64,
        excluded: &[u64],
        out: &mut [u64],
    ) -> Result<()> {
        self.subset_excluding_to(n, excluded, out)
    }

    #[doc(hidden)]
    pub fn subset_excluding_to(
        &mut self,
        n: u64,
        excluded: &[u64],
        out: &mut [impl Slot<u64>],
    ) -> Result<()> {
        self.call(|pool| {
            sample_len(n, out.len() as u64)?;
            pool.work.renew(output_len(excluded.len() as u64)?)?;
            let outcome = pool.with_work(|pool, work| pool.write_excluding(n, excluded, work, out));
            pool.release_large_scratch();
            outcome
        })
    }

    fn write_excluding(
        &mut self,
        n: u64,
        excluded: &[u64],
        work: &mut [u64],
        out: &mut [impl Slot<u64>],
    ) -> Outcome {
        let gaps = distinct(excluded, work);
        if let Some(&largest) = gaps.last() {
            require(largest < n, "the excluded value {} is not below n ({})", largest, n)?;
        }
        let (left, m) = (n - gaps.len() as u64, out.len() as u64);
        require(m <= left, "m ({}) is above the number of values that are left ({})", m, left)?;
        let (mut slots, mut passed) = (out.iter_mut(), 0);
        self.with_subset(left, m, |members| {
            members.for_each_run(|start, len| {
                for (member, slot) in (start..start + len as u64).zip(&mut slots) {
                    while gaps.get(passed).is_some_and(|&gap| gap <= member + passed as u64) {
                        passed += 1;
                    }
                    slot.set(member + passed as u64);
                }
            });
        })
    }
}

/// The values in ascending order, each once.
fn distinct<'a>(values: &[u64], room: &'a mut [u64]) -> &'a [u64] {
    let sorted = &mut room[..values.len()];
    sorted.copy_from_slice(values);
    sorted.sort_unstable();
    let mut len = 0;
    for index in 0..sorted.len() {
        if len == 0 || sorted[len - 1] != sorted[index] {
            sorted[len] = sorted[index];
            len += 1;
        }
    }
    &sorted[..len]
}
