//! The urn, which threads use in turn.

use entropool::ErrorDetail;
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use pyo3::types::PyFloat;

use crate::errors::exception;
use crate::lender::Lender;
use crate::pool::{Batch, Pool, Words};

#[derive(IntoPyObject)]
enum Weight {
    Whole(u64),
    Real(f64),
}

impl Weight {
    /// Of an int or a float. Asking an int for a double would round it.
    fn of(weight: &Bound<'_, PyAny>) -> PyResult<Self> {
        match weight.cast::<PyFloat>() {
            Ok(real) => Ok(Self::Real(real.value())),
            Err(_) => weight.extract().map(Self::Whole),
        }
    }
}

#[derive(FromPyObject)]
enum Weights<'py> {
    Real(PyReadonlyArray1<'py, f64>),
    Whole(PyReadonlyArray1<'py, u64>),
}

#[pyclass(frozen, module = "entropool._native")]
pub struct Urn(Lender<entropool::Urn>);

impl Urn {
    fn with<R>(
        &self,
        py: Python<'_>,
        call: impl FnOnce(&mut entropool::Urn) -> Result<R, ErrorDetail>,
    ) -> PyResult<R> {
        self.0.lend(py, || None, |urn| call(urn).map_err(exception))
    }
}

#[pymethods]
impl Urn {
    #[new]
    fn new(weights: Weights<'_>) -> PyResult<Self> {
        let urn = match weights {
            Weights::Real(weights) => entropool::Urn::from_f64(weights.as_slice()?),
            Weights::Whole(weights) => entropool::Urn::new(weights.as_slice()?),
        };
        Ok(Self(Lender::new(urn.map_err(exception)?)))
    }

    fn len(&self, py: Python<'_>) -> PyResult<usize> {
        self.with(py, |urn| Ok(urn.len()))
    }

    fn total(&self, py: Python<'_>) -> PyResult<Weight> {
        self.with(py, |urn| match urn.is_f64() {
            true => Ok(Weight::Real(urn.total_f64())),
            false => urn.total().map(Weight::Whole),
        })
    }

    fn get(&self, py: Python<'_>, index: usize) -> PyResult<Weight> {
        self.with(py, |urn| match urn.is_f64() {
            true => urn.get_f64(index).map(Weight::Real),
            false => urn.get(index).map(Weight::Whole),
        })
    }

    /// Doubles are written as their bits.
    fn get_many(
        &self,
        py: Python<'_>,
        indices: PyReadonlyArray1<'_, u64>,
        mut out: Words<'_>,
    ) -> PyResult<()> {
        let places = out.as_slice_mut()?.iter_mut().zip(indices.as_slice()?);
        self.with(py, |urn| {
            for (place, &index) in places {
                let index = urn.check_index(index)?;
                *place = if urn.is_f64() { urn.get_f64(index)?.to_bits() } else { urn.get(index)? };
            }
            Ok(())
        })
    }

    fn set(&self, py: Python<'_>, index: usize, weight: &Bound<'_, PyAny>) -> PyResult<()> {
        match Weight::of(weight)? {
            Weight::Real(weight) => self.with(py, |urn| urn.set_f64(index, weight)),
            Weight::Whole(weight) => self.with(py, |urn| urn.set(index, weight)),
        }
    }

    fn set_many(
        &self,
        py: Python<'_>,
        indices: PyReadonlyArray1<'_, u64>,
        weights: Weights<'_>,
    ) -> PyResult<()> {
        let indices = indices.as_slice()?;
        self.0.lend(
            py,
            || None,
            |urn| {
                match weights {
                    Weights::Real(weights) => urn.set_many_f64(indices, weights.as_slice()?),
                    Weights::Whole(weights) => urn.set_many(indices, weights.as_slice()?),
                }
                .map_err(exception)
            },
        )
    }

    fn push(&self, py: Python<'_>, weight: &Bound<'_, PyAny>) -> PyResult<()> {
        match Weight::of(weight)? {
            Weight::Real(weight) => self.with(py, |urn| urn.push_f64(weight)),
            Weight::Whole(weight) => self.with(py, |urn| urn.push(weight)),
        }
    }

    fn draw(&self, py: Python<'_>, pool: &Pool) -> PyResult<usize> {
        self.0.lend(py, || None, |urn| pool.run(py, 0, |pool| urn.draw(pool)))
    }

    fn draw_many(&self, py: Python<'_>, pool: &Pool, mut out: Words<'_>) -> PyResult<Batch> {
        let out = out.as_slice_mut()?;
        let len = out.len();
        self.with(py, |urn| {
            Ok(pool.batch(py, len, |pool| urn.draw_many_into(pool, out).map(|()| len)))
        })
    }
}
