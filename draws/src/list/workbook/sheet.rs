//! A sheet's cells, gathered into CSV.

use std::fmt::Write;

use super::damaged;
use crate::list::MAX_IN_MEMORY;
use crate::list::table::in_quotes;
use crate::problem::{MOST_PROBLEMS, fail, problem, push};
use crate::text::{counted, quoted, trimmed};
use crate::{At, Problem, Result};

/// Those of the spreadsheet programs.
const MAX_ROWS: u64 = 1 << 24;
const MAX_COLUMNS: u64 = 1 << 14;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Text,
    /// A number, a date or a truth value.
    Other,
    /// A formula whose value was not saved.
    Uncomputed,
}

#[derive(Default)]
pub(super) struct Sheet {
    pub name: String,
    /// Otherwise it matters only whether the sheet holds data.
    is_read_whole: bool,
    /// The rows so far, from column A to their last cell, and where each ends and how wide it is.
    text: String,
    rows: Vec<(u32, u32)>,
    width: u64,
    /// The first and the last column that hold data.
    columns: Option<(u64, u64)>,
    hidden_rows: u64,
    first_hidden: u64,
    uncomputed: Vec<Problem>,
}

fn check_size(bytes: u64) -> Result {
    if bytes > MAX_IN_MEMORY {
        fail!(At::List, "this sheet expands past the limit of {} MiB of text", MAX_IN_MEMORY >> 20);
    }
    Ok(())
}

impl Sheet {
    pub fn new(name: &str, is_read_whole: bool) -> Self {
        Self { name: name.into(), is_read_whole, ..Self::default() }
    }

    pub fn has_data(&self) -> bool {
        self.columns.is_some() || !self.uncomputed.is_empty()
    }

    pub fn wants_more(&self) -> bool {
        self.is_read_whole || !self.has_data()
    }

    /// Notes that these rows, from 0, hold data and are hidden.
    pub fn hide(&mut self, first: u64, count: u64) {
        if self.hidden_rows == 0 {
            self.first_hidden = first + 1;
        }
        self.hidden_rows += count;
    }

    fn end_row(&mut self) -> Result {
        push(&mut self.rows, (self.text.len() as u32, std::mem::take(&mut self.width) as u32))
    }

    /// Takes the cells in the order of their rows and columns, from 0. Says whether it has data.
    pub fn put(&mut self, (row, column): (u64, u64), kind: Kind, value: &str) -> Result<bool> {
        if kind == Kind::Uncomputed && self.uncomputed.len() < MOST_PROBLEMS {
            self.uncomputed.push(problem!(
                At::Line(row + 1),
                "the formula in column {} has no stored value\nOpen the workbook in a spreadsheet program, and save it.",
                column + 1
            ));
        }
        if trimmed(value).is_empty() {
            return Ok(false);
        } else if row >= MAX_ROWS || column >= MAX_COLUMNS {
            fail!(
                At::List,
                "this sheet expands past the limit of {MAX_ROWS} rows and {MAX_COLUMNS} columns"
            );
        } else if (row, column) < (self.rows.len() as u64, self.width) {
            return Err(damaged("its cells are out of order"));
        }
        while (self.rows.len() as u64) < row {
            self.end_row()?;
        }
        // Quotes tell a later writer that a cell is text, where it could be taken for something else.
        let needs_quotes = value.contains([',', '"', '\n', '\r'])
            || kind == Kind::Text
                && (crate::write::could_be_formula(value) || crate::write::is_plain_number(value));
        let separators = column + 1 - self.width.max(1);
        check_size((self.text.len() + value.len()) as u64 + separators)?;
        self.text.try_reserve(2 * value.len() + 2 + separators as usize)?;
        self.text.extend((0..separators).map(|_| ','));
        match needs_quotes {
            true => self.text += &in_quotes(value),
            false => self.text += value,
        }
        self.width = column + 1;
        self.columns = Some(
            self.columns
                .map_or((column, column), |(first, last)| (first.min(column), last.max(column))),
        );
        Ok(true)
    }

    /// Each row of the sheet is a line, so that messages and skipping count as the sheet does.
    pub fn finish(mut self) -> Result<(String, Vec<Problem>)> {
        Problem::gather(std::mem::take(&mut self.uncomputed))?;
        self.end_row()?;
        let (first, last) = self.columns.unwrap_or_default();
        let padding = |width: u32| if width == 0 { 0 } else { last + 1 - u64::from(width) };
        let size = self
            .rows
            .iter()
            .fold(self.text.len() as u64 + 3, |size, row| size + padding(row.1) + 1);
        check_size(size)?;
        let (mut csv, mut start) = (String::new(), 0);
        csv.try_reserve_exact(size as usize)?;
        // The mark keeps any cell from passing for the start of another kind of file.
        csv.push('\u{feff}');
        for &(end, width) in &self.rows {
            let row = self.text[start..end as usize].get(first as usize..).unwrap_or_default();
            _ = writeln!(csv, "{row}{:,<1$}", "", padding(width) as usize);
            start = end as usize;
        }
        let hidden = problem!(
            At::Line(self.first_hidden),
            "the sheet {} has {}, from this one on, and they are part of the list\n\
             To leave them out, copy the visible rows to a new sheet.",
            quoted(&self.name),
            counted(self.hidden_rows, "hidden or filtered row")
        );
        Ok((csv, Vec::from_iter((self.hidden_rows > 0).then_some(hidden))))
    }
}
