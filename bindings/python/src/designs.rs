//! The jobs on the columns of a data frame.

use std::cell::LazyCell;
use std::collections::HashMap;

use entropool_draws::{self as draws, Census, Column, Columns, Outcome, Status};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyFloat;

use crate::errors::{Refusing, all_as_json};
use crate::interrupt;
use crate::options::Settings;
use crate::pool::Pool;

type Array<'py, T> = Bound<'py, PyArray1<T>>;

#[derive(FromPyObject)]
enum Values<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Floats(PyReadonlyArray1<'py, f64>),
    Packed(PyReadonlyArray1<'py, u8>, PyReadonlyArray1<'py, i64>),
}

/// Some values, and each row's code among them unless the values are the rows' own.
#[derive(FromPyObject)]
struct Cells<'py>(Values<'py>, Option<PyReadonlyArray1<'py, u32>>);

impl Cells<'_> {
    fn column(&self) -> PyResult<Column<'_>> {
        let column = match &self.0 {
            Values::Integers(numbers) => Column::integers(numbers.as_slice()?),
            Values::Floats(numbers) => Column::floats(numbers.as_slice()?),
            Values::Packed(bytes, offsets) => {
                let text = str::from_utf8(bytes.as_slice()?)
                    .map_err(|error| PyValueError::new_err(error.to_string()))?;
                Column::packed(text, offsets.as_slice()?)
            }
        };
        Ok(if let Some(codes) = &self.1 { column.coded(codes.as_slice()?) } else { column })
    }
}

/// The part of a frame that the rules read.
#[derive(FromPyObject)]
pub struct Table<'py> {
    names: Vec<String>,
    columns: HashMap<usize, Cells<'py>>,
    rows: usize,
    blank_rows: PyReadonlyArray1<'py, i64>,
    repeats: Option<PyReadonlyArray1<'py, u64>>,
}

impl Table<'_> {
    fn columns(&self) -> PyResult<Columns<'_>> {
        let mut columns = Columns::new(self.rows);
        for (index, name) in self.names.iter().enumerate() {
            let column = self.columns.get(&index).map_or(Ok(Column::unread()), Cells::column)?;
            columns.add(name, column).or_raise()?;
        }
        let blank_rows = self.blank_rows.as_slice()?.iter().map(|&row| row as u64);
        columns.set_blank_rows(blank_rows.collect()).or_raise()?;
        if let Some(repeats) = &self.repeats {
            columns.set_repeats(repeats.as_slice()?).or_raise()?;
        }
        columns.interrupt_if(interrupt::is_due);
        Ok(columns)
    }
}

/// A failure of the source, or a signal, comes back as its own exception.
fn run<T: Send>(
    py: Python<'_>,
    pool: &Pool,
    job: impl FnOnce(&mut entropool::Pool) -> draws::Result<T> + Send,
) -> PyResult<T> {
    let outcome = pool.run(py, usize::MAX, |pool| {
        let outcome = job(pool);
        outcome.as_ref().err().and_then(draws::Problem::pool_error).map_or(Ok(outcome), Err)
    });
    outcome?.or_raise()
}

fn warnings(outcome: &Outcome<'_>) -> PyResult<Vec<String>> {
    all_as_json(outcome.warnings().iter().chain(outcome.notes()))
}

/// Each column to add under its name: numbers, of which NaN is an empty cell, or codes with their texts.
fn added_columns(py: Python<'_>, outcome: &Outcome<'_>) -> PyResult<Vec<(String, Py<PyAny>)>> {
    let picks = || outcome.picks();
    let chances = LazyCell::new(|| {
        PyArray1::from_iter(py, picks().map(|pick| pick.chance.unwrap_or(f64::NAN)))
    });
    let cells = |column| match column {
        "rank" => match picks().map(|pick| pick.rank.map(|rank| rank as i64)).collect() {
            Some(ranks) => PyArray1::from_vec(py, ranks).into_py_any(py),
            None => PyArray1::from_vec(py, vec![f64::NAN; picks().len()]).into_py_any(py),
        },
        "status" => {
            let codes = picks().map(|pick| u32::from(pick.status == Status::Reserve));
            let names = [Status::Winner, Status::Reserve].map(Status::name);
            (PyArray1::from_iter(py, codes), names).into_py_any(py)
        }
        "chance" => chances.as_any().into_py_any(py),
        "design_weight" => PyFloat::new(py, 1.0).div(&*chances)?.into_py_any(py),
        _ => Err(PyValueError::new_err(format!("a frame cannot take the column {column}"))),
    };
    outcome.added_columns().into_iter().map(|(column, name)| Ok((name, cells(column)?))).collect()
}

/// The picked rows, the columns to add under their names, and the warnings.
type Sampled<'py> = (Array<'py, i64>, Vec<(String, Py<PyAny>)>, Vec<String>);

#[pyfunction]
pub fn sample<'py>(
    py: Python<'py>,
    settings: Settings,
    table: Table<'py>,
    pool: &Pool,
) -> PyResult<Sampled<'py>> {
    let (options, columns) = (settings.options()?, table.columns()?);
    let outcome = run(py, pool, |pool| draws::sample(columns, &options, pool))?;
    let rows = PyArray1::from_iter(py, outcome.picks().map(|pick| pick.index as i64));
    Ok((rows, added_columns(py, &outcome)?, warnings(&outcome)?))
}

/// Each row's group from 1 or else 0, the number of groups, the name of their column, and the warnings.
type Assigned<'py> = (Array<'py, u32>, usize, Option<String>, Vec<String>);

#[pyfunction]
pub fn assign<'py>(
    py: Python<'py>,
    settings: Settings,
    table: Table<'py>,
    pool: &Pool,
) -> PyResult<Assigned<'py>> {
    let (options, columns) = (settings.options()?, table.columns()?);
    let outcome = run(py, pool, |pool| draws::assign(columns, &options, pool))?;
    let numbers = PyArray1::from_vec(py, outcome.group_numbers().or_raise()?);
    let name = outcome.added_columns().pop().map(|added| added.1);
    Ok((numbers, outcome.groups().len(), name, warnings(&outcome)?))
}

/// Each record's stratum, each stratum's keys, and the warnings.
type Counted<'py> = (Array<'py, u32>, Vec<Vec<String>>, Vec<String>);

#[pyfunction]
pub fn census<'py>(
    py: Python<'py>,
    settings: Settings,
    table: Table<'py>,
) -> PyResult<Counted<'py>> {
    let (options, columns) = (settings.options()?, table.columns()?);
    let census = py.detach(|| Census::take(columns, &options)).or_raise()?;
    let keys = census.strata.into_iter().map(|stratum| stratum.keys).collect();
    Ok((PyArray1::from_vec(py, census.of_records), keys, all_as_json(&census.warnings)?))
}

/// Each place's stratum, number, block and arm.
#[pyfunction]
pub fn blocks(py: Python<'_>, settings: Settings, pool: &Pool) -> PyResult<Py<PyAny>> {
    let options = settings.options()?;
    let blocks = run(py, pool, |pool| draws::blocks(&options, pool))?;
    Vec::from_iter(blocks.places().map(|at| (at.stratum, at.number, at.block, at.arm)))
        .into_py_any(py)
}
