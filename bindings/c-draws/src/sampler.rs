//! The caller's pool, reached only through the calls of libentropool.

use std::ffi::CStr;
use std::ptr::null_mut;

use entropool_draws::entropool::{Error, Result};
use entropool_draws::{Kind, Masses, Problem, Sampler};

use crate::core_library::*;
use crate::guard::{Attempt, Failure};
use crate::sparse::Slots;

pub(crate) struct CallersPool {
    pool: *mut ep_pool,
    /// Of the latest call.
    status: ep_status,
}

struct Table(*mut ep_weights);

impl Drop for Table {
    fn drop(&mut self) {
        // SAFETY: it is null, or came from a constructor and is used no more.
        unsafe { ep_weights_free(self.0) }
    }
}

fn zeros<T: Clone + Default>(len: u64) -> Result<Vec<T>> {
    let (mut values, len) = (Vec::new(), usize::try_from(len).map_err(|_| Error::TooLarge)?);
    values.try_reserve_exact(len).map_err(|_| Error::NoMemory)?;
    values.resize(len, T::default());
    Ok(values)
}

fn sum(sizes: &[u64]) -> Result<u64> {
    sizes.iter().try_fold(0_u64, |sum, &size| sum.checked_add(size)).ok_or(Error::TooLarge)
}

impl CallersPool {
    /// Runs a `job`. If the pool fails it, the status and the cause are the pool's own.
    ///
    /// # Safety
    /// `pool` is null or a live handle.
    pub unsafe fn lend<T>(
        pool: *mut ep_pool,
        job: impl FnOnce(&mut Self) -> entropool_draws::Result<T>,
    ) -> Attempt<T> {
        let mut own = Self { pool, status: EP_OK };
        job(&mut own).map_err(|problem| match own.status {
            EP_OK => problem.into(),
            EP_ERR_NULL => Failure::null("pool"),
            status => Failure::with_status(status, own.problem()),
        })
    }

    fn problem(&self) -> Problem {
        // SAFETY: the pool is live, and both calls return a string.
        let [detail, message] = unsafe {
            [ep_pool_error_detail(self.pool), ep_status_message(self.status)]
                .map(|text| CStr::from_ptr(text).to_string_lossy())
        };
        let kind = match self.status {
            EP_ERR_NO_MEMORY => Kind::NoMemory,
            EP_ERR_TOO_LARGE => Kind::TooLarge,
            _ => Kind::Randomness,
        };
        Problem::new(kind, if detail.is_empty() { &message } else { &detail })
    }

    fn check(&mut self, status: ep_status) -> Result<()> {
        self.status = status;
        Err(match status {
            EP_OK => return Ok(()),
            EP_ERR_ARGUMENT => Error::Argument,
            EP_ERR_TOO_LARGE => Error::TooLarge,
            EP_ERR_NO_MEMORY => Error::NoMemory,
            EP_ERR_SOURCE_END => Error::SourceEnd,
            EP_ERR_SOURCE_INVALID => Error::SourceInvalid,
            _ => Error::SourceFailed,
        })
    }

    /// The `len` values that a `call` writes.
    fn output<T: Clone + Default>(
        &mut self,
        len: u64,
        call: impl FnOnce(*mut ep_pool, *mut T) -> ep_status,
    ) -> Result<Vec<T>> {
        let mut out = zeros(len)?;
        self.check(call(self.pool, out.as_mut_ptr())).map(|()| out)
    }

    fn table(&mut self, masses: Masses<'_>) -> Result<Table> {
        let mut table = Table(null_mut());
        // SAFETY: each array comes with its length.
        let status = unsafe {
            match masses {
                Masses::Whole(all) => ep_weights_new(all.as_ptr(), all.len(), &mut table.0),
                Masses::Doubles(all) => ep_weights_new_f64(all.as_ptr(), all.len(), &mut table.0),
            }
        };
        self.check(status).map(|()| table)
    }
}

// In each call the pool is null or live, and each output has the length that entropool.h asks for.
#[allow(clippy::undocumented_unsafe_blocks)]
impl Sampler for CallersPool {
    fn uniform(&mut self, n: u64) -> Result<u64> {
        let mut value = 0;
        self.check(unsafe { ep_uniform(self.pool, n, &mut value) }).map(|()| value)
    }

    fn uniform_fill(&mut self, n: u64, out: &mut [u64]) -> Result<()> {
        self.check(unsafe {
            ep_uniform_fill(self.pool, n, out.len(), out.as_mut_ptr(), null_mut())
        })
    }

    fn subset(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        self.output(m, |pool, out| unsafe { ep_sample_subset(pool, n, m, out) })
    }

    fn ordered(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        self.output(m, |pool, out| unsafe { ep_sample_ordered(pool, n, m, out) })
    }

    fn shuffle(&mut self, items: &mut [u64]) -> Result<()> {
        let (start, size) = (items.as_mut_ptr().cast(), size_of::<u64>());
        self.check(unsafe { ep_shuffle(self.pool, start, items.len(), size) })
    }

    fn partition(&mut self, sizes: &[u64]) -> Result<Vec<u32>> {
        self.output(sum(sizes)?, |pool, out| unsafe {
            ep_partition(pool, sizes.as_ptr(), sizes.len(), out)
        })
    }

    fn partition_among(
        &mut self,
        groups: u32,
        numbers: &[u32],
        sizes: &[u64],
        out: &mut [u32],
    ) -> Result<()> {
        let ascend = numbers.is_sorted_by(|low, high| low < high) && numbers.last() < Some(&groups);
        if !ascend || numbers.len() != sizes.len() || sum(sizes)? != out.len() as u64 {
            return Err(Error::Argument);
        }
        let Slots { depth, of_group } = Slots::new(groups, numbers);
        let (mut size_at, mut number_at) = (zeros(1 << depth)?, zeros(1 << depth)?);
        for ((&slot, &size), &number) in of_group.iter().zip(sizes).zip(numbers) {
            (size_at[slot], number_at[slot]) = (size, number);
        }
        self.check(unsafe {
            ep_partition(self.pool, size_at.as_ptr(), size_at.len(), out.as_mut_ptr())
        })?;
        out.iter_mut().for_each(|slot| *slot = number_at[*slot as usize]);
        Ok(())
    }

    fn systematic(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        self.output(sizes.len() as u64, |pool, hits| unsafe {
            ep_sample_systematic(pool, sizes.as_ptr(), sizes.len(), m, hits)
        })
    }

    fn proportional(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        self.output(m, |pool, out| unsafe {
            ep_sample_proportional(pool, sizes.as_ptr(), sizes.len(), m, out)
        })
    }

    fn weighted_sample(&mut self, masses: Masses<'_>, m: u64) -> Result<Vec<u64>> {
        let table = self.table(masses)?;
        self.output(m, |pool, out| unsafe { ep_sample_weighted(pool, table.0, m, out) })
    }

    fn weighted_indices(&mut self, masses: Masses<'_>, out: &mut [u64]) -> Result<()> {
        let table = self.table(masses)?;
        out.iter_mut()
            .try_for_each(|pick| self.check(unsafe { ep_weighted_index(self.pool, table.0, pick) }))
    }
}
