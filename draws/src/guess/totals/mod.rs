//! Rows of totals, found by arithmetic and by label.
//!
//! This file picks the columns to add up. `sums` follows them row by row, and asks `verdict` about
//! each row that holds a sum, which weighs its `label` and the `odds` against chance. `chain` adds up
//! the evidence of several subtotals.

mod chain;
mod column;
mod label;
mod odds;
mod sums;
#[cfg(test)]
mod tests;
mod verdict;

use super::findings::Findings;
use crate::Result;
use crate::list::{Chunk, Layout, Store};
use crate::problem::push;
pub(super) use label::is_named_total;
use sums::Sums;
pub(super) use verdict::looks_like_total;

/// In a longer list, only the column in use is added up.
const ALL_COLUMNS_UP_TO: u64 = 100_000;
/// Rows wait until it is known whether the list is that short, but in no more memory than this.
const MOST_WAITING: usize = 8 << 20;

#[derive(Default)]
pub(super) struct Totals {
    /// The column of the draw's numbers.
    watched: Option<usize>,
    in_watched: Sums,
    in_all: Sums,
    /// Whether the list has several columns, and is short enough so far.
    adds_all_columns: bool,
    waiting: Store,
    waiting_lines: Vec<u64>,
}

impl Totals {
    pub fn watch_column(&mut self, column: usize) {
        self.watched = Some(column);
    }

    pub fn inspect(&mut self, chunk: &Chunk<'_>) -> Result {
        if let Some(column) = self.watched {
            self.in_watched.take_one_column(chunk, column);
        }
        self.adds_all_columns = chunk.first + chunk.spans.len() as u64 <= ALL_COLUMNS_UP_TO
            && chunk.layout.dialect.table().is_none_or(|table| table.width > 1);
        if self.adds_all_columns {
            self.waiting.extend(chunk)?;
            chunk.records().try_for_each(|record| push(&mut self.waiting_lines, record.line))?;
        } else {
            self.waiting.release();
            self.waiting_lines = Vec::new();
        }
        if self.waiting.bytes() > MOST_WAITING {
            self.add_waiting(chunk.layout);
        }
        Ok(())
    }

    fn add_waiting(&mut self, layout: &Layout) {
        let (rows, lines) =
            (std::mem::take(&mut self.waiting), std::mem::take(&mut self.waiting_lines));
        rows.iter()
            .zip(lines)
            .for_each(|(row, line)| self.in_all.take_all_columns(layout, row, line));
    }

    /// `is_whole` says that the pass reached the end.
    pub fn finish(mut self, layout: &Layout, is_whole: bool) -> Findings {
        self.add_waiting(layout);
        let mut sums = if self.adds_all_columns { self.in_all } else { self.in_watched };
        if is_whole {
            sums.judge_ends(layout);
        }
        sums.found
    }
}
