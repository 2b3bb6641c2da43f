//! The pool and its samplers, which fill the caller's arrays.

use std::sync::{Arc, Mutex, PoisonError};

use entropool::{BatchError, Method};
use numpy::{PyReadonlyArray1, PyReadwriteArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::errors::{exception, plain};
use crate::interrupt;
use crate::lender::Lender;

pub type Words<'py> = PyReadwriteArray1<'py, u64>;

/// How many results a batch finished, and what stopped it.
pub type Batch = (usize, Option<Py<PyAny>>);

/// A call on more elements than this lets other threads run.
const LONG: usize = 2000;

#[pyclass(frozen, module = "entropool._native")]
pub struct Weights(entropool::Weights);

#[pymethods]
impl Weights {
    #[staticmethod]
    fn integers(py: Python<'_>, weights: PyReadonlyArray1<'_, u64>) -> PyResult<Self> {
        let weights = weights.as_slice()?;
        py.detach(|| entropool::Weights::from_u64(weights)).map(Self).map_err(exception)
    }

    #[staticmethod]
    fn reals(py: Python<'_>, weights: PyReadonlyArray1<'_, f64>) -> PyResult<Self> {
        let weights = weights.as_slice()?;
        py.detach(|| entropool::Weights::from_f64(weights)).map(Self).map_err(exception)
    }

    fn sample_len(&self, m: u64) -> PyResult<usize> {
        self.0.sample_len(m).map_err(exception)
    }
}

/// What a pool shares with its source: the callable during a call, and what that raised.
///
/// Python holds the callable between calls, where its garbage collector can see it.
#[derive(Default)]
struct Link {
    read: Option<Py<PyAny>>,
    raised: Option<PyErr>,
}

#[pyclass(frozen, module = "entropool._native")]
pub struct Pool {
    pub pool: Lender<entropool::Pool>,
    /// Set for the operating system's source, with the method.
    os_method: Option<Mutex<Method>>,
    source: Option<(Py<PyAny>, Arc<Mutex<Link>>)>,
}

fn locked<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn read_from(link: &Mutex<Link>, buf: &mut [u8]) -> Result<usize, i64> {
    Python::attach(|py| {
        let read = locked(link).read.as_ref().map(|read| read.clone_ref(py)).ok_or(-1)?;
        let digits =
            py.check_signals().and_then(|()| read.call1(py, (buf.len(),))?.extract::<Vec<u8>>(py));
        let digits = digits.map_err(|raised| {
            locked(link).raised = Some(raised);
            -1
        })?;
        buf.iter_mut().zip(&digits).for_each(|(place, &digit)| *place = digit);
        Ok(digits.len())
    })
}

impl Pool {
    fn of(pool: entropool::Result<entropool::Pool>) -> PyResult<Self> {
        let mut pool = pool.map_err(plain)?;
        pool.set_interruption(interrupt::is_due);
        Ok(Self { pool: Lender::new(pool), os_method: None, source: None })
    }

    /// Runs a call on about so many `elements`.
    pub fn run<R: Send>(
        &self,
        py: Python<'_>,
        elements: usize,
        call: impl FnOnce(&mut entropool::Pool) -> entropool::Result<R> + Send,
    ) -> PyResult<R> {
        let replacement = || {
            let (method, mut pool) =
                (*locked(self.os_method.as_ref()?), entropool::Pool::os().ok()?);
            pool.set_method(method);
            pool.set_interruption(interrupt::is_due);
            Some(pool)
        };
        self.pool.lend(py, replacement, |pool| {
            if let Some((read, link)) = &self.source {
                locked(link).read = Some(read.clone_ref(py));
            }
            let (result, signalled) = match elements > LONG {
                true => py.detach(|| interrupt::listening(|| call(pool))),
                false => (call(pool), None),
            };
            let raised = self
                .source
                .as_ref()
                .and_then(|(_, link)| std::mem::take(&mut *locked(link)).raised);
            result.map_err(|error| {
                signalled
                    .or(raised)
                    .or(pool.error_detail().map(exception))
                    .unwrap_or_else(|| plain(error))
            })
        })
    }

    /// The same for a call that counts its finished results.
    pub fn batch(
        &self,
        py: Python<'_>,
        elements: usize,
        call: impl FnOnce(&mut entropool::Pool) -> Result<usize, BatchError> + Send,
    ) -> Batch {
        let mut done = 0;
        let result = self
            .run(py, elements, |pool| Ok(call(pool).inspect_err(|stopped| done = stopped.done)?));
        result
            .map_or_else(|error| (done, Some(error.into_value(py).into_any())), |done| (done, None))
    }

    fn set(
        &self,
        py: Python<'_>,
        change: impl FnOnce(&mut entropool::Pool) + Send,
    ) -> PyResult<()> {
        self.run(py, 0, |pool| {
            change(pool);
            Ok(())
        })
    }
}

#[pymethods]
impl Pool {
    #[staticmethod]
    fn os() -> PyResult<Self> {
        Ok(Self { os_method: Some(Mutex::default()), ..Self::of(entropool::Pool::os())? })
    }

    #[staticmethod]
    fn hashed(seed: &[u8], stream: u64) -> PyResult<Self> {
        Self::of(entropool::Pool::hashed(seed, stream))
    }

    #[staticmethod]
    fn seeded(key: &[u8], stream: u64) -> PyResult<Self> {
        let key = key.try_into().map_err(|_| PyValueError::new_err("a key has 32 bytes"))?;
        Self::of(entropool::Pool::seeded(key, stream))
    }

    #[staticmethod]
    fn from_bytes(bytes: &[u8]) -> PyResult<Self> {
        Self::of(entropool::Pool::from_bytes(bytes))
    }

    #[staticmethod]
    fn from_digits(read: Py<PyAny>, radix: u32) -> PyResult<Self> {
        let link = Arc::<Mutex<Link>>::default();
        let shared = link.clone();
        let pool =
            entropool::Pool::from_digits(move |buf: &mut [u8]| read_from(&shared, buf), radix);
        Ok(Self { source: Some((read, link)), ..Self::of(pool)? })
    }

    #[staticmethod]
    fn restore(saved: &[u8]) -> PyResult<Self> {
        Self::of(Ok(entropool::Pool::restore(saved).map_err(exception)?))
    }

    fn __traverse__(&self, visit: pyo3::PyVisit<'_>) -> Result<(), pyo3::PyTraverseError> {
        visit.call(self.source.as_ref().map(|(read, _)| read))
    }

    fn save(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        self.run(py, 0, |pool| pool.save())
    }

    fn method(&self, py: Python<'_>) -> PyResult<u64> {
        self.run(py, 0, |pool| Ok(pool.method() as u64))
    }

    fn set_method(&self, py: Python<'_>, number: u64) -> PyResult<()> {
        let method = Method::numbered(number).ok_or_else(|| plain(entropool::Error::Argument))?;
        self.os_method.iter().for_each(|kept| *locked(kept) = method);
        self.set(py, |pool| pool.set_method(method))
    }

    fn set_rejection_bits(&self, py: Python<'_>, bits: u64) -> PyResult<()> {
        self.run(py, 0, |pool| pool.set_rejection_bits(bits.try_into().unwrap_or(u32::MAX)))
    }

    fn set_read_ahead(&self, py: Python<'_>, digits: usize) -> PyResult<()> {
        self.run(py, 0, |pool| pool.set_read_ahead(digits))
    }

    fn set_pipelining(&self, py: Python<'_>, on: bool) -> PyResult<()> {
        self.set(py, |pool| pool.set_pipelining(on))
    }

    fn recycle(&self, py: Python<'_>, digit: u64, radix: u64) -> PyResult<()> {
        self.run(py, 0, |pool| pool.recycle(digit, radix))
    }

    fn reset(&self, py: Python<'_>) -> PyResult<()> {
        self.set(py, entropool::Pool::reset)
    }

    /// In the order of the fields of `Stats`.
    #[allow(clippy::type_complexity)]
    fn stats(
        &self,
        py: Python<'_>,
    ) -> PyResult<(u64, u64, u64, u128, f64, f64, f64, f64, f64, f64)> {
        let s = self.run(py, 0, |pool| Ok(pool.stats()))?;
        Ok((
            s.digits_read,
            s.digits_buffered,
            s.rejections,
            s.retained_states,
            s.input_bits,
            s.output_bits,
            s.retained_bits,
            s.pending_bits,
            s.branch_loss_bits,
            s.discarded_bits,
        ))
    }

    fn subset_cost(&self, py: Python<'_>, n: u64, m: u64) -> PyResult<u64> {
        self.run(py, m as usize, |pool| pool.subset_cost(n, m))
    }

    fn subset(&self, py: Python<'_>, n: u64, mut out: Words<'_>) -> PyResult<()> {
        let out = out.as_slice_mut()?;
        self.run(py, out.len(), |pool| pool.subset_into(n, out))
    }

    fn subset_excluding(
        &self,
        py: Python<'_>,
        n: u64,
        excluded: PyReadonlyArray1<'_, u64>,
        mut out: Words<'_>,
    ) -> PyResult<()> {
        let (excluded, out) = (excluded.as_slice()?, out.as_slice_mut()?);
        self.run(py, out.len() + excluded.len(), |pool| {
            pool.subset_excluding_into(n, excluded, out)
        })
    }

    fn subsets(
        &self,
        py: Python<'_>,
        n: u64,
        m: u64,
        count: usize,
        mut out: Words<'_>,
    ) -> PyResult<Batch> {
        let out = out.as_slice_mut()?;
        Ok(self.batch(py, out.len(), |pool| pool.subsets_into(n, m, count, out).map(|()| count)))
    }

    fn mask(
        &self,
        py: Python<'_>,
        n: u64,
        m: u64,
        mut out: PyReadwriteArray1<'_, u8>,
    ) -> PyResult<()> {
        let out = out.as_slice_mut()?;
        self.run(py, 8 * out.len(), |pool| pool.mask_into(n, m, out))
    }

    fn ordered(&self, py: Python<'_>, n: u64, mut out: Words<'_>) -> PyResult<()> {
        let out = out.as_slice_mut()?;
        self.run(py, out.len(), |pool| pool.ordered_into(n, out))
    }

    fn partition(
        &self,
        py: Python<'_>,
        sizes: PyReadonlyArray1<'_, u64>,
        mut out: PyReadwriteArray1<'_, u32>,
    ) -> PyResult<()> {
        let (sizes, out) = (sizes.as_slice()?, out.as_slice_mut()?);
        self.run(py, out.len(), |pool| pool.partition_into(sizes, out))
    }

    fn counts(
        &self,
        py: Python<'_>,
        sizes: PyReadonlyArray1<'_, u64>,
        m: u64,
        mut out: Words<'_>,
    ) -> PyResult<()> {
        let (sizes, out) = (sizes.as_slice()?, out.as_slice_mut()?);
        self.run(py, m as usize, |pool| pool.counts_into(sizes, m, out))
    }

    fn systematic(
        &self,
        py: Python<'_>,
        sizes: PyReadonlyArray1<'_, u64>,
        m: u64,
        mut hits: Words<'_>,
    ) -> PyResult<()> {
        let (sizes, hits) = (sizes.as_slice()?, hits.as_slice_mut()?);
        self.run(py, sizes.len(), |pool| pool.systematic_into(sizes, m, hits))
    }

    fn proportional(
        &self,
        py: Python<'_>,
        sizes: PyReadonlyArray1<'_, u64>,
        mut out: Words<'_>,
    ) -> PyResult<()> {
        let (sizes, out) = (sizes.as_slice()?, out.as_slice_mut()?);
        self.run(py, sizes.len(), |pool| pool.proportional_into(sizes, out))
    }

    fn uniform(&self, py: Python<'_>, n: u64) -> PyResult<u64> {
        self.run(py, 0, |pool| pool.uniform(n))
    }

    fn uniform_up_to(&self, py: Python<'_>, largest: &[u8]) -> PyResult<Vec<u8>> {
        let mut out = largest.to_vec();
        self.run(py, out.len(), |pool| pool.uniform_up_to(largest, &mut out)).map(|()| out)
    }

    fn uniform_fill(&self, py: Python<'_>, n: u64, mut out: Words<'_>) -> PyResult<Batch> {
        let out = out.as_slice_mut()?;
        Ok(self.batch(py, out.len(), |pool| pool.uniform_fill(n, out).map(|()| out.len())))
    }

    fn bernoulli(&self, py: Python<'_>, numerator: u64, denominator: u64) -> PyResult<bool> {
        self.run(py, 0, |pool| pool.bernoulli(numerator, denominator))
    }

    fn weighted_index(&self, py: Python<'_>, weights: &Weights) -> PyResult<usize> {
        self.run(py, 0, |pool| pool.weighted_index(&weights.0))
    }

    fn weighted_indices(
        &self,
        py: Python<'_>,
        weights: &Weights,
        mut out: Words<'_>,
    ) -> PyResult<Batch> {
        let out = out.as_slice_mut()?;
        Ok(self.batch(py, out.len(), |pool| {
            for (done, place) in out.iter_mut().enumerate() {
                *place = pool
                    .weighted_index(&weights.0)
                    .map_err(|error| BatchError { done, error })? as u64;
            }
            Ok(out.len())
        }))
    }

    fn weighted_sample(
        &self,
        py: Python<'_>,
        weights: &Weights,
        mut out: Words<'_>,
    ) -> PyResult<()> {
        let out = out.as_slice_mut()?;
        self.run(py, out.len(), |pool| pool.weighted_sample_into(&weights.0, out))
    }
}
