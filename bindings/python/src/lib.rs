//! `entropool._native`. The Python package around it checks types and shapes.

#![deny(unsafe_code)]

mod bit_generator;
mod designs;
mod errors;
mod interrupt;
mod lender;
mod options;
mod pool;
mod public;
mod streams;
mod urns;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use entropool::boundary;
    use numpy::{PyReadonlyArray1, PyReadwriteArray1};
    use pyo3::prelude::*;
    use pyo3::types::PyList;

    #[pymodule_export]
    use crate::bit_generator::bit_generator_capsule;
    #[pymodule_export]
    use crate::designs::{assign, blocks, census, sample};
    use crate::errors::exception;
    #[pymodule_export]
    use crate::options::{check, columns_in_use, items, needs_every_record, option_table};
    #[pymodule_export]
    use crate::pool::{Pool, Weights};
    #[pymodule_export]
    use crate::public::Checked;
    #[pymodule_export]
    use crate::streams::{Cursor, Reservoir};
    #[pymodule_export]
    use crate::urns::Urn;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn cpu_backend() -> &'static str {
        entropool::cpu_backend()
    }

    /// Every character that counts as a space in a list.
    #[pyfunction]
    fn spaces() -> String {
        ('\0'..=char::MAX).filter(|&c| entropool_draws::text::is_space(c)).collect()
    }

    #[pyfunction]
    fn subset_entropy(n: u64, m: u64) -> PyResult<f64> {
        boundary::within(n, m).map_err(exception)?;
        Ok(entropool::subset_entropy(n, m).unwrap_or_default())
    }

    #[pyfunction]
    fn proportional_chances(
        py: Python<'_>,
        sizes: PyReadonlyArray1<'_, u64>,
        m: u64,
        mut out: PyReadwriteArray1<'_, f64>,
    ) -> PyResult<()> {
        let (sizes, out) = (sizes.as_slice()?, out.as_slice_mut()?);
        py.detach(|| boundary::proportional_chances_to(sizes, m, out)).map_err(exception)
    }

    #[pyfunction]
    fn proportional_len(sizes: PyReadonlyArray1<'_, u64>, m: u64) -> PyResult<usize> {
        boundary::proportional_len(sizes.as_slice()?, m).map_err(exception)
    }

    /// The length of an output, so that a bad size is refused before it is allocated.
    #[pyfunction]
    fn output_len(n: u64, m: u64, count: usize) -> PyResult<usize> {
        boundary::batch_len(n, m, count).map_err(exception)
    }

    /// The items of a list at these indices, with no Python integer made for each.
    #[pyfunction]
    fn take<'py>(
        items: &Bound<'py, PyList>,
        indices: PyReadonlyArray1<'_, i64>,
    ) -> PyResult<Bound<'py, PyList>> {
        let item = |&index: &i64| items.get_item(index as usize);
        PyList::new(items.py(), indices.as_slice()?.iter().map(item).collect::<PyResult<Vec<_>>>()?)
    }

    #[pyfunction]
    fn check_terminal(fd: i32) -> PyResult<()> {
        #[cfg(unix)]
        boundary::check_terminal(fd).map_err(exception)?;
        let _ = fd;
        Ok(())
    }
}
