//! The text of the records that were drawn.

use std::sync::OnceLock;

use entropool_draws::PrivateTable;

use crate::arguments::{past_the_end, place, shared};
use crate::bytes::{append, collected};
use crate::core_library::ep_status;
use crate::guard::{Attempt, guard_lightly};
use crate::host::Sheltered;
use crate::outcomes::{Made, ep_outcome};
use crate::problems::ep_problem;
use crate::text::{ep_text, ep_texts};

/// Rows of texts, in a few large blocks.
struct Table {
    _bytes: Vec<u8>,
    texts: Vec<ep_text>,
    /// Where each row starts among the texts, and where the last one ends.
    starts: Vec<usize>,
}

impl Table {
    fn of(rows: impl Iterator<Item: IntoIterator<Item: AsRef<str>>>) -> Attempt<Self> {
        let (mut bytes, mut lens, mut starts) = (Vec::new(), Vec::new(), vec![0]);
        for row in rows {
            for text in row {
                append(&mut bytes, text.as_ref().as_bytes())?;
                append(&mut bytes, &[0])?;
                append(&mut lens, &[text.as_ref().len()])?;
            }
            append(&mut starts, &[lens.len()])?;
        }
        let mut rest = &bytes[..];
        let texts = collected(lens.into_iter().map(|len| {
            let data = rest.as_ptr().cast();
            rest = &rest[len + 1..];
            ep_text { data, len }
        }))?;
        Ok(Self { _bytes: bytes, texts, starts })
    }

    fn row(&self, index: usize) -> Attempt<&[ep_text]> {
        match self.starts.get(index..) {
            Some(&[start, end, ..]) => Ok(&self.texts[start..end]),
            _ => Err(past_the_end(index, self.starts.len() - 1, "rows")),
        }
    }
}

/// Each is made when it is first asked for.
#[derive(Default)]
pub(crate) struct Tables {
    cells: OnceLock<Table>,
    records: OnceLock<Table>,
    private_columns: OnceLock<Table>,
    private_cells: OnceLock<Table>,
}

fn once(table: &OnceLock<Table>, make: impl FnOnce() -> Attempt<Table>) -> Attempt<&Table> {
    if let Some(table) = table.get() {
        return Ok(table);
    }
    let _sheltered = Sheltered::begin();
    make().map(|made| table.get_or_init(|| made))
}

pub(crate) fn private_table(made: &Made) -> Attempt<PrivateTable> {
    let table = if let Made::Drawn(drawn) = made { drawn.private_table()? } else { None };
    table.ok_or_else(|| made.lacks("private rows, which take a draw with `receipts`"))
}

/// The body of a call that writes what it finds in an outcome.
///
/// # Safety
/// Each pointer is null or valid.
unsafe fn tell<T: Default>(
    outcome: *const ep_outcome,
    out: *mut T,
    problem: *mut *mut ep_problem,
    find: impl FnOnce(&Made, &Tables) -> Attempt<T>,
) -> ep_status {
    // SAFETY: by the contract above.
    unsafe {
        guard_lightly(problem, || {
            let out = place("out", out)?.write(T::default());
            let ep_outcome { made, tables, .. } = shared("outcome", outcome)?;
            find(made, tables).map(|found| *out = found)
        })
    }
}

/// Writes the cells of one pick's record: one for each of the list's columns, or a whole plain line.
///
/// They are as the list has them, and may hold anything. The first call reads those of all picks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_cells(
    outcome: *const ep_outcome,
    index: usize,
    out: *mut ep_texts,
    problem: *mut *mut ep_problem,
) -> ep_status {
    let find = |made: &Made, tables: &Tables| {
        let table = once(&tables.cells, || match (made, made.drawn()) {
            (Made::Preview(list), _) => Table::of(list.rows.iter()),
            (_, Some(outcome)) => Table::of(outcome.entries()?.map(|entry| entry.cells())),
            _ => Err(made.lacks("cells")),
        });
        table?.row(index).map(ep_texts::of)
    };
    // SAFETY: the caller vouches for the pointers.
    unsafe { tell(outcome, out, problem, find) }
}

/// Writes one pick's whole record, as it is written in the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_text(
    outcome: *const ep_outcome,
    index: usize,
    out: *mut ep_text,
    problem: *mut *mut ep_problem,
) -> ep_status {
    let find = |made: &Made, tables: &Tables| {
        let outcome = made.drawn().ok_or_else(|| made.lacks("records that were drawn"))?;
        let table = once(&tables.records, || Table::of(outcome.entries()?.map(|own| [own.text])));
        Ok(table?.row(index)?[0])
    };
    // SAFETY: the caller vouches for the pointers.
    unsafe { tell(outcome, out, problem, find) }
}

/// Writes the names of the columns of `ep_outcome_private_cells`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_private_columns(
    outcome: *const ep_outcome,
    out: *mut ep_texts,
    problem: *mut *mut ep_problem,
) -> ep_status {
    let find = |made: &Made, tables: &Tables| {
        let make = || Table::of([private_table(made)?.columns].into_iter());
        once(&tables.private_columns, make)?.row(0).map(ep_texts::of)
    };
    // SAFETY: the caller vouches for the pointers.
    unsafe { tell(outcome, out, problem, find) }
}

/// Writes who one pick of a sealed list is: its private cells, its public ones, and what the draw adds.
///
/// It takes an outcome of `ep_plan_draw` with the option "receipts", and is for the organiser alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_private_cells(
    outcome: *const ep_outcome,
    index: usize,
    out: *mut ep_texts,
    problem: *mut *mut ep_problem,
) -> ep_status {
    let find = |made: &Made, tables: &Tables| {
        let make = || Table::of(private_table(made)?.rows.into_iter());
        once(&tables.private_cells, make)?.row(index).map(ep_texts::of)
    };
    // SAFETY: the caller vouches for the pointers.
    unsafe { tell(outcome, out, problem, find) }
}
