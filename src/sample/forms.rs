//! The forms in which a subset is returned.

use super::Pool;
use crate::error::{BatchError, Error, Result, output_len, require, sample_len};
use crate::memory::{filled_vec, try_vec};

/// The bytes in a mask of `m` from `n`.
pub(crate) fn mask_len(n: u64, m: u64) -> Result<usize> {
    require(m <= n)?;
    Ok(output_len(n)?.div_ceil(8))
}

impl Pool {
    /// A uniform subset of `m` values below `n`, ascending.
    ///
    /// It costs log2 C(n, m) bits and, with k = min(m, n - m), O(m + k log k) time. If the source
    /// fails, the pool keeps the half-built subset, and the next subset call with the same `n`
    /// and `m` goes on from there.
    pub fn subset(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        filled_vec(sample_len(n, m)?, |out| self.subset_into(n, out))
    }

    /// [`subset`](Self::subset) with `m = out.len()`. A failure leaves `out` untouched.
    #[inline]
    pub fn subset_into(&mut self, n: u64, out: &mut [u64]) -> Result<()> {
        sample_len(n, out.len() as u64)?;
        let done = self.try_shortcut().is_some_and(|pool| pool.try_tiny_subset(n, out));
        if done { Ok(()) } else { self.any_subset_into(n, out) }
    }

    #[inline(never)]
    fn any_subset_into(&mut self, n: u64, out: &mut [u64]) -> Result<()> {
        let cpu = self.cpu;
        self.with_subset(n, out.len() as u64, |members| members.write_values(cpu, out))
    }

    /// `count` subsets of `m`, one after another in `out`, whose length is `count * m`.
    pub fn subsets_into(
        &mut self,
        n: u64,
        m: u64,
        count: usize,
        out: &mut [u64],
    ) -> Result<(), BatchError> {
        let len = sample_len(n, m)?;
        require(out.len() == output_len(m.saturating_mul(count as u64))?)?;
        if count == 0 {
            return Ok(());
        }
        if m == 0 {
            return Ok(self.subset_into(n, out)?);
        }
        self.begin_subsets(n, m, count);
        let cpu = self.cpu;
        let result = out.chunks_exact_mut(len).enumerate().try_for_each(|(done, out)| {
            if !self.try_tiny_subset(n, out) {
                let members = self.draw_subset(n, m).map_err(|error| BatchError { done, error })?;
                members.write_values(cpu, out);
            }
            Ok(())
        });
        self.release_large_scratch();
        result
    }

    /// The same subset as a mask: bit `i % 8` of byte `i / 8` tells whether `i` is in it.
    ///
    /// `out` has `n.div_ceil(8)` bytes, and its spare bits become zero.
    pub fn mask_into(&mut self, n: u64, m: u64, out: &mut [u8]) -> Result<()> {
        require(out.len() == mask_len(n, m)?)?;
        self.with_subset(n, m, |members| members.write_mask(out))
    }

    /// The `m` items at the indices of the same subset, in their order.
    pub fn sample<'a, T>(&mut self, items: &'a [T], m: usize) -> Result<Vec<&'a T>, Error> {
        let n = items.len() as u64;
        let mut chosen = try_vec(sample_len(n, m as u64)?)?;
        self.with_subset(n, m as u64, |members| {
            members.for_each_run(|start, len| chosen.extend(&items[start as usize..][..len]));
        })?;
        Ok(chosen)
    }
}
