//! Designs on the columns of a data frame.

use std::collections::{BTreeMap, HashMap};

use entropool_draws::design::{self, Cells, Design, Frame, Outcome};
use entropool_draws::in_memory::options;
use entropool_draws::{Kind, Problem};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::Keywords;
use crate::interrupt;
use crate::pool::Pool;

const TERMS: Keywords = Keywords { is_frame: true };

#[derive(FromPyObject)]
pub enum Values<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Floats(PyReadonlyArray1<'py, f64>),
    Packed(PyReadonlyArray1<'py, u8>, PyReadonlyArray1<'py, i64>),
}

/// Some values, and each row's code among them unless the values are the rows' own.
type Column<'py> = (Values<'py>, Option<PyReadonlyArray1<'py, u32>>);

fn cells<'a>(values: &'a Values<'_>) -> PyResult<Cells<'a>> {
    Ok(match values {
        Values::Integers(numbers) => Cells::Integers(numbers.as_slice()?),
        Values::Floats(numbers) => Cells::Floats(numbers.as_slice()?),
        Values::Packed(bytes, offsets) => Cells::Packed {
            text: str::from_utf8(bytes.as_slice()?)
                .map_err(|error| pyo3::exceptions::PyValueError::new_err(error.to_string()))?,
            offsets: offsets.as_slice()?,
        },
    })
}

/// The part of a frame that a design reads.
#[derive(FromPyObject)]
pub struct Table<'py> {
    names: Vec<String>,
    columns: HashMap<usize, Column<'py>>,
    rows: usize,
    /// Where each row stands in the frame, if some were left out.
    positions: Option<PyReadonlyArray1<'py, i64>>,
    repeats: Option<PyReadonlyArray1<'py, u64>>,
}

impl Table<'_> {
    fn with_frame<R>(&self, job: impl FnOnce(&mut Frame<'_>) -> PyResult<R>) -> PyResult<R> {
        let values =
            self.columns.values().map(|column| cells(&column.0)).collect::<PyResult<Vec<_>>>()?;
        let mut columns = HashMap::new();
        for ((&index, (_, codes)), values) in self.columns.iter().zip(&values) {
            let codes = codes.as_ref().map(PyReadonlyArray1::as_slice).transpose()?;
            columns.insert(index, codes.map_or(*values, |codes| Cells::Coded { codes, values }));
        }
        let positions = self.positions.as_ref().map(PyReadonlyArray1::as_slice).transpose()?;
        let repeats = self.repeats.as_ref().map(PyReadonlyArray1::as_slice).transpose()?;
        job(&mut Frame {
            names: &self.names,
            columns,
            rows: self.rows,
            positions,
            repeats,
            is_interrupted: interrupt::is_due,
        })
    }
}

fn parsed(design: &str) -> PyResult<Design> {
    options::<Design>(design)
        .and_then(|design| design.check().map(|()| design))
        .map_err(|problem| TERMS.refusal(problem))
}

/// The index of each column that the design reads, and whether it reads it only as numbers.
#[pyfunction]
pub fn columns_in_use(design: &str, names: Vec<String>) -> PyResult<BTreeMap<usize, bool>> {
    parsed(design)?.columns_in_use(&names).map_err(|problem| TERMS.refusal(problem))
}

/// For each of the `added` names, one that no column has.
#[pyfunction]
pub fn free_names(added: Vec<String>, names: Vec<String>) -> Vec<String> {
    entropool_draws::write::free_names(
        &Vec::from_iter(added.iter().map(String::as_str)),
        names.iter().map(String::as_str),
    )
}

fn draw(py: Python<'_>, design: &Design, frame: &mut Frame<'_>, pool: &Pool) -> PyResult<Outcome> {
    // A failure of the source or a signal comes back as its own exception.
    let drawn = pool.run(py, usize::MAX, |pool| match design.draw(frame, pool) {
        Err(Problem { kind: Kind::Pool(error), .. }) => Err(error),
        drawn => Ok(drawn),
    })?;
    drawn.map_err(|problem| TERMS.refusal(problem))
}

#[pyfunction]
pub fn draw_design<'py>(
    py: Python<'py>,
    design: &str,
    table: Table<'py>,
    pool: &Pool,
) -> PyResult<Bound<'py, PyDict>> {
    let (design, answer) = (parsed(design)?, PyDict::new(py));
    let outcome = table.with_frame(|frame| draw(py, &design, frame, pool))?;
    let notes = outcome.summary().into_iter().flat_map(|summary| &summary.notes);
    answer.set_item("notes", Vec::from_iter(notes.map(|note| note.message(&TERMS))))?;
    match outcome {
        Outcome::Sample(sampled) => {
            let picks = || sampled.picks.iter();
            answer.set_item(
                "rows",
                PyArray1::from_iter(py, picks().map(|pick| pick.record as i64)),
            )?;
            answer.set_item(
                "ranks",
                PyArray1::from_iter(py, picks().map(|pick| i64::from(pick.rank))),
            )?;
            answer.set_item(
                "are_reserves",
                PyArray1::from_iter(py, picks().map(|pick| u32::from(sampled.is_reserve(pick)))),
            )?;
            answer.set_item("chances", PyArray1::from_iter(py, picks().map(|pick| pick.chance)))?;
        }
        Outcome::Assign(assigned) => {
            answer.set_item("count", assigned.sizes.len())?;
            answer.set_item("groups", PyArray1::from_iter(py, assigned.groups_from_one()))?;
        }
        Outcome::Blocks(_) => return Err(PyValueError::new_err("blocks are drawn from no frame")),
    }
    Ok(answer)
}

/// Each row's stratum, each stratum's keys, and the notes.
type Census<'py> = (Bound<'py, PyArray1<u32>>, Vec<Vec<String>>, Vec<String>);

#[pyfunction]
pub fn census<'py>(py: Python<'py>, design: &str, table: Table<'py>) -> PyResult<Census<'py>> {
    let units = parsed(design)?.units().cloned().unwrap_or_default();
    let (mut numbers, summary) = table.with_frame(|frame| {
        py.detach(|| design::census(&units, frame)).map_err(|problem| TERMS.refusal(problem))
    })?;
    numbers.resize(table.rows, 0);
    let notes = summary.notes.iter().map(|note| note.message(&TERMS)).collect();
    Ok((
        PyArray1::from_vec(py, numbers),
        summary.strata.into_iter().map(|stratum| stratum.keys).collect(),
        notes,
    ))
}

/// Each place's stratum, number, block and arm.
#[pyfunction]
pub fn blocks(py: Python<'_>, design: &str, pool: &Pool) -> PyResult<Vec<(u32, u32, u32, u32)>> {
    let Outcome::Blocks(places) = draw(py, &parsed(design)?, &mut Frame::default(), pool)? else {
        return Err(PyValueError::new_err("the design has no blocks"));
    };
    Ok(places.iter().map(|place| (place.stratum, place.number, place.block, place.arm)).collect())
}
