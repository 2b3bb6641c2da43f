//! How a list is written, and what its top then says.

use std::borrow::Cow;

use encoding_rs::Encoding;

use super::json_lines;
use super::table::Table;
use super::workbook::Sheets;
use crate::text::{folded, trimmed};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Format {
    /// A record on each line that is not blank.
    #[default]
    Lines,
    /// Only LF ends a record, and blank ones count.
    EveryLine,
    Table(Table),
    JsonLines,
}

/// All that it takes to cut a list into records, with nothing left to guess.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dialect {
    pub format: Format,
    pub header: bool,
    /// The lines that are left out at the top, and the rows at the end.
    pub skip: u64,
    pub skip_last: u64,
    /// If there is none, the bytes tell UTF-8, UTF-16 and Windows-1252 apart.
    pub encoding: Option<&'static Encoding>,
}

impl Dialect {
    #[inline(always)]
    pub fn table(&self) -> Option<Table> {
        if let Format::Table(table) = self.format { Some(table) } else { None }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub dialect: Dialect,
    pub header: Option<String>,
    /// Of the columns: the header's cells, or the keys of JSON Lines.
    pub names: Vec<String>,
    /// The list comes from a workbook, whose text cells are the ones in quotes.
    pub is_from_workbook: bool,
    pub sheets: Sheets,
}

impl Layout {
    /// The values of a record's cells. A plain line is one cell.
    pub fn cells<'a>(&self, record: &'a str) -> Vec<Cow<'a, str>> {
        match self.dialect.format {
            Format::Table(table) if table.width == 1 => vec![table.cell(record, 0)],
            Format::Table(table) => table.fields(record).collect(),
            Format::JsonLines => json_lines::members(record)
                .unwrap_or_default()
                .into_iter()
                .map(|each| each.1)
                .collect(),
            Format::Lines | Format::EveryLine => vec![trimmed(record).into()],
        }
    }

    /// How many columns it has.
    pub fn width(&self) -> usize {
        self.dialect.table().map_or(self.names.len().max(1), |table| table.width)
    }

    /// A record's value in each column.
    pub fn row<'a>(&self, record: &'a str) -> Vec<Cow<'a, str>> {
        if self.dialect.format == Format::JsonLines {
            let members = json_lines::members(record).unwrap_or_default();
            let value = |name: &String| {
                members.iter().find(|each| each.0 == *name).map(|each| each.1.clone())
            };
            return self.names.iter().map(|name| value(name).unwrap_or_default()).collect();
        }
        let mut cells = self.cells(record);
        // A forged plan may claim millions of columns.
        let width = self.width().min(cells.len().max(self.names.len()).max(1 << 10));
        cells.resize(width, Cow::default());
        cells
    }

    pub fn extension(&self) -> &'static str {
        match self.dialect.format {
            Format::Table(table) if table.delimiter == b'\t' => "tsv",
            Format::Table(_) => "csv",
            Format::JsonLines => "jsonl",
            Format::Lines | Format::EveryLine => "txt",
        }
    }

    /// The value in one column of a record.
    pub fn cell<'a>(&self, record: &'a str, column: usize) -> Cow<'a, str> {
        match self.dialect.format {
            Format::Table(table) => table.cell(record, column),
            Format::JsonLines => {
                let mut members = json_lines::members(record).unwrap_or_default().into_iter();
                members
                    .find(|each| self.names.get(column).is_some_and(|name| *name == each.0))
                    .unwrap_or_default()
                    .1
            }
            Format::Lines | Format::EveryLine => trimmed(record).into(),
        }
    }

    /// A record's cells with a zero byte between them, and with no empty ones at the end.
    pub fn joined(&self, record: &str, cell: impl Fn(&str) -> String) -> String {
        let Some(table) = self.dialect.table() else { return cell(record) };
        let values: Vec<_> = table.fields(record).map(|value| cell(&value)).collect();
        values.join("\0").trim_end_matches('\0').into()
    }

    /// Equal for records that people would call the same.
    pub fn key(&self, record: &str) -> String {
        self.joined(record, folded)
    }
}
