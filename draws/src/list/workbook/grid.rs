//! Fields in rows and columns, which become CSV.

use std::fmt::{self, Write};

use super::damaged;
use crate::list::MAX_IN_MEMORY;
use crate::problem::{fail, push};
use crate::{At, Result};

/// Those of the spreadsheet programs.
pub(super) const MAX_ROWS: u32 = 1 << 24;
pub(super) const MAX_COLUMNS: u32 = 1 << 14;

/// Where a cell is, from 0. It is shown as in `AB12`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub row: u32,
    pub column: u32,
}

impl Place {
    /// All that is past a limit counts as just past it.
    pub fn new(row: u64, column: u64) -> Self {
        Self { row: row.min(MAX_ROWS.into()) as u32, column: column.min(MAX_COLUMNS.into()) as u32 }
    }

    pub fn line(self) -> At {
        At::Line(u64::from(self.row) + 1)
    }
}

pub(super) fn column_name(column: u32) -> String {
    let mut name = if column < 26 { String::new() } else { column_name(column / 26 - 1) };
    name.push(char::from(b'A' + (column % 26) as u8));
    name
}

impl fmt::Display for Place {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(to, "{}{}", column_name(self.column), self.row + 1)
    }
}

#[derive(Default)]
pub(super) struct Grid {
    /// The rows, each from column A to its last field.
    text: String,
    rows: Vec<Row>,
    /// The first and the last column that hold data.
    pub columns: Option<(u32, u32)>,
}

/// One that holds data.
struct Row {
    number: u32,
    end: u32,
    width: u32,
}

fn check_size(bytes: u64) -> Result {
    if bytes > MAX_IN_MEMORY {
        fail!(
            TooLarge,
            At::List,
            "this sheet expands past the limit of {} MiB of text",
            MAX_IN_MEMORY >> 20
        );
    }
    Ok(())
}

/// The fields of a row that are not empty, with their quotes, and each after its column.
pub(super) fn fields(row: &str) -> impl Iterator<Item = (u32, &str)> {
    let mut is_in_quotes = false;
    let ends_field = move |c: char| {
        is_in_quotes ^= c == '"';
        c == ',' && !is_in_quotes
    };
    (0..).zip(row.split(ends_field)).filter(|(_, field)| !field.is_empty())
}

impl Grid {
    /// Takes the fields in the order of their places, as CSV has them.
    pub fn put(&mut self, Place { row, column }: Place, field: &str) -> Result {
        let last = self.rows.last().map(|last| (last.number, last.width));
        if row >= MAX_ROWS || column >= MAX_COLUMNS {
            fail!(
                TooLarge,
                At::List,
                "this sheet expands past the limit of {MAX_ROWS} rows and {MAX_COLUMNS} columns"
            );
        } else if Some((row, column)) < last {
            return Err(damaged("its cells are out of order"));
        }
        let so_far = self.rows.pop_if(|last| last.number == row);
        let separators = (column + 1 - so_far.map_or(1, |row| row.width)) as usize;
        check_size((self.text.len() + separators + field.len()) as u64)?;
        self.text.try_reserve(separators + field.len())?;
        self.text.extend((0..separators).map(|_| ','));
        self.text += field;
        let (first, last) = self.columns.unwrap_or((column, column));
        self.columns = Some((first.min(column), last.max(column)));
        push(&mut self.rows, Row { number: row, end: self.text.len() as u32, width: column + 1 })
    }

    /// The number and the text of each row that holds data.
    pub fn rows(&self) -> impl Iterator<Item = (u32, &str)> {
        let mut start = 0;
        self.rows.iter().map(move |row| {
            let end = row.end as usize;
            (row.number, &self.text[std::mem::replace(&mut start, end)..end])
        })
    }

    /// Refuses a grid whose CSV would be too large, and otherwise gives room enough for it.
    pub fn csv_size(&self) -> Result<usize> {
        let width = self.columns.map_or(0, |(_, last)| last + 1);
        let padding: u64 = self.rows.iter().map(|row| u64::from(width - row.width)).sum();
        let lines = self.rows.last().map_or(0, |last| u64::from(last.number)) + 1;
        let size = 3 + self.text.len() as u64 + padding + lines;
        check_size(size).map(|()| size as usize)
    }

    /// Each row of the sheet is a line, so that messages and skipping count as the sheet does.
    pub fn csv(&self) -> Result<String> {
        let (first, last) = self.columns.unwrap_or_default();
        let (mut csv, mut next) = (String::new(), 0);
        csv.try_reserve_exact(self.csv_size()?)?;
        // The mark keeps any cell from passing for the start of another kind of file.
        csv.push('\u{feff}');
        for (row, (number, text)) in self.rows.iter().zip(self.rows()) {
            csv.extend((next..number).map(|_| '\n'));
            let padding = (last + 1 - row.width) as usize;
            _ = writeln!(csv, "{}{:,<padding$}", &text[first as usize..], "");
            next = number + 1;
        }
        Ok(csv)
    }
}
