//! Columns in memory, as rows to draw from.

use std::collections::HashMap;

use super::{Batch, Cells, Rows, Visit, find_column};
use crate::problem::fail;
use crate::setting::Setting;
use crate::{At, Result};

/// How many rows pass between two looks at `is_interrupted`.
const BATCH: usize = 1 << 16;

pub struct Frame<'a> {
    pub names: &'a [String],
    /// Those that the design reads, by their index among the `names`.
    pub columns: HashMap<usize, Cells<'a>>,
    pub rows: usize,
    /// What messages call each row, if that is not its index.
    pub positions: Option<&'a [i64]>,
    pub repeats: Option<&'a [u64]>,
    pub is_interrupted: fn() -> bool,
}

impl Default for Frame<'_> {
    fn default() -> Self {
        Self {
            names: &[],
            columns: HashMap::new(),
            rows: 0,
            positions: None,
            repeats: None,
            is_interrupted: || false,
        }
    }
}

fn rows_from<'a>(cells: Cells<'a>, first: usize) -> Cells<'a> {
    match cells {
        Cells::Texts(texts) => Cells::Texts(&texts[first..]),
        Cells::Packed { text, offsets } => Cells::Packed { text, offsets: &offsets[first..] },
        Cells::Coded { codes, values } => Cells::Coded { codes: &codes[first..], values },
        Cells::Integers(numbers) => Cells::Integers(&numbers[first..]),
        Cells::Floats(numbers) => Cells::Floats(&numbers[first..]),
    }
}

impl Rows for Frame<'_> {
    fn column(&mut self, wanted: &str, setting: Setting, _: bool) -> Result<usize> {
        find_column(self.names, self.names.len(), wanted, setting)
    }

    fn pass(&mut self, columns: &[usize], visit: &mut Visit<'_>) -> Result {
        let Some(all) = columns
            .iter()
            .map(|column| self.columns.get(column).copied())
            .collect::<Option<Vec<_>>>()
        else {
            fail!(At::List, "the rows lack a column that the rules need");
        };
        for first in (0..self.rows).step_by(BATCH) {
            if (self.is_interrupted)() {
                return Err(entropool::Error::SourceFailed.into());
            }
            let (len, columns) = (
                BATCH.min(self.rows - first),
                &Vec::from_iter(all.iter().map(|&cells| rows_from(cells, first))),
            );
            let line = &|row: usize| {
                self.positions
                    .map_or((first + row) as u64, |positions| positions[first + row] as u64)
            };
            visit(&Batch {
                first: first as u64,
                len,
                columns,
                line,
                repeats: self.repeats.map(|repeats| &repeats[first..][..len]),
            })?;
        }
        Ok(())
    }
}
