//! The cursor and the reservoir. PyO3 refuses a second call on one that is in use.

use pyo3::prelude::*;

use crate::errors::{exception, plain};
use crate::pool::{Batch, Pool, Words};

#[pyclass(module = "entropool._native")]
pub struct Cursor(Box<entropool::Cursor>);

#[pymethods]
impl Cursor {
    #[new]
    fn new(n: u64, m: u64) -> PyResult<Self> {
        Ok(Self(Box::new(entropool::Cursor::explained(n, m).map_err(exception)?)))
    }

    fn remaining(&self) -> u64 {
        self.0.remaining()
    }

    fn fill(&mut self, py: Python<'_>, pool: &Pool, mut out: Words<'_>) -> PyResult<Batch> {
        let out = out.as_slice_mut()?;
        Ok(pool.batch(py, out.len(), |pool| self.0.fill(pool, out)))
    }
}

#[pyclass(module = "entropool._native")]
pub struct Reservoir(entropool::Reservoir);

#[pymethods]
impl Reservoir {
    #[new]
    fn new(m: u64) -> PyResult<Self> {
        entropool::Reservoir::new(m.min(entropool::MAX_OUTPUT)).map(Self).map_err(plain)
    }

    fn offer_many(&mut self, py: Python<'_>, pool: &Pool, mut slots: Words<'_>) -> PyResult<Batch> {
        let slots = slots.as_slice_mut()?;
        Ok(pool.batch(py, slots.len(), |pool| self.0.offer_many(pool, slots).map(|()| slots.len())))
    }

    fn kept(&self) -> Vec<(u64, usize)> {
        self.0.kept().collect()
    }
}
