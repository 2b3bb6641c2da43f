//! The cursor and the reservoir. PyO3 refuses a second call on one that is in use.
//!
//! Python can raise KeyboardInterrupt after any call, so each call here leaves a whole state.

use numpy::PyArray1;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::errors::{exception, plain};
use crate::pool::Pool;

fn zeros(len: u64) -> PyResult<Vec<u64>> {
    let (mut chunk, len) = (Vec::new(), usize::try_from(len).unwrap_or(usize::MAX));
    chunk
        .try_reserve_exact(len)
        .map_err(|_| PyMemoryError::new_err("cannot allocate the chunk"))?;
    chunk.resize(len, 0);
    Ok(chunk)
}

#[pyclass(module = "entropool._native")]
pub struct Cursor {
    cursor: Box<entropool::Cursor>,
    /// The piece that is being filled, and how far it is.
    begun: Vec<u64>,
    done: usize,
    /// The latest whole piece, with its number.
    latest: Option<(u64, Py<PyArray1<u64>>)>,
}

#[pymethods]
impl Cursor {
    #[new]
    fn new(n: u64, m: u64) -> PyResult<Self> {
        let cursor = Box::new(entropool::Cursor::explained(n, m).map_err(exception)?);
        Ok(Self { cursor, begun: Vec::new(), done: 0, latest: None })
    }

    /// The piece with this number, which is the next one or the latest again. It is empty at the end.
    fn piece(
        &mut self,
        py: Python<'_>,
        pool: &Pool,
        number: u64,
        chunk: u64,
    ) -> PyResult<Py<PyArray1<u64>>> {
        if let Some((_, piece)) = self.latest.as_ref().filter(|latest| latest.0 == number) {
            return Ok(piece.clone_ref(py));
        } else if self.begun.is_empty() {
            self.begun = zeros(chunk.min(self.cursor.remaining()))?;
        }
        let rest = &mut self.begun[self.done..];
        let (done, error) = pool.batch(py, rest.len(), |pool| self.cursor.fill(pool, rest));
        self.done += done;
        if let Some(error) = error {
            return Err(PyErr::from_value(error.into_bound(py)));
        }
        let piece = PyArray1::from_vec(py, std::mem::take(&mut self.begun)).unbind();
        (self.done, self.latest) = (0, Some((number, piece.clone_ref(py))));
        Ok(piece)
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

    /// Offers the `waiting` items. Each that is decided leaves them, for its slot if it is kept.
    fn offer(
        &mut self,
        py: Python<'_>,
        pool: &Pool,
        waiting: &Bound<'_, PyList>,
        stored: &Bound<'_, PyDict>,
    ) -> PyResult<()> {
        let mut slots = zeros(waiting.len() as u64)?;
        let (done, error) = pool.batch(py, slots.len(), |pool| {
            self.0.offer_many(pool, &mut slots).map(|()| slots.len())
        });
        for (index, &slot) in
            slots[..done].iter().enumerate().filter(|each| *each.1 != entropool::Reservoir::SKIP)
        {
            stored.set_item(slot, waiting.get_item(index)?)?;
        }
        waiting.del_slice(0, done)?;
        error.map_or(Ok(()), |error| Err(PyErr::from_value(error.into_bound(py))))
    }

    fn kept(&self) -> Vec<(u64, usize)> {
        self.0.kept().collect()
    }
}
