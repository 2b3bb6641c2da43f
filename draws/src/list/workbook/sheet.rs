//! All that a reader finds in a sheet, gathered into CSV, warnings and facts.

use super::facts::Facts;
use super::grid::{Grid, MAX_COLUMNS, Place};
use super::merge::{self, Area};
use crate::list::Source;
use crate::list::table::in_quotes;
use crate::options::SHEET;
use crate::problem::FirstFew;
use crate::problem::{fail, problem, push};
use crate::text::{counted, quoted, trimmed};
use crate::{At, Problem, Result};

const MAX_MERGES: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Text,
    /// A number, a date or a truth value.
    Other,
}

/// What is stored of a formula's value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Formula {
    Uncomputed,
    /// Some writers store this for every formula.
    Zero,
    Computed,
}

#[derive(Default)]
pub(super) struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// The workbook says that its formulas are still to be calculated.
    pub is_stale: bool,
    /// Otherwise it matters only whether the sheet holds data.
    is_read_whole: bool,
    grid: Grid,
    merges: Vec<Area>,
    hidden_rows: u64,
    first_hidden: u64,
    uncomputed: FirstFew,
    has_computed: bool,
    facts: Facts,
}

impl Sheet {
    pub fn new(name: &str, is_hidden: bool, is_read_whole: bool) -> Self {
        Self { name: name.into(), is_hidden, is_read_whole, ..Self::default() }
    }

    pub fn has_data(&self) -> bool {
        self.grid.columns.is_some() || !self.uncomputed.listed.is_empty()
    }

    pub fn wants_more(&self) -> bool {
        self.is_read_whole || !self.has_data()
    }

    /// Notes that these rows, from 0, hold data and are hidden.
    pub fn hide_rows(&mut self, first: u64, count: u64) {
        if self.hidden_rows == 0 {
            self.first_hidden = first + 1;
        }
        self.hidden_rows += count;
    }

    /// From 0, and without the `end`.
    pub fn hide_columns(&mut self, first: u64, end: u64) -> Result {
        let [first, end] = [first, end].map(|column| column.min(MAX_COLUMNS.into()) as u32);
        if first < end { push(&mut self.facts.hidden_columns, first..end) } else { Ok(()) }
    }

    /// Takes two opposite corners.
    pub fn merge(&mut self, one: Place, other: Place) -> Result {
        if self.merges.len() == MAX_MERGES {
            fail!(
                TooLarge,
                At::List,
                "this sheet is past the limit of {MAX_MERGES} merged cells\nUnmerge them, and fill in each row."
            );
        }
        let corner = |pick: fn(u32, u32) -> u32| Place {
            row: pick(one.row, other.row),
            column: pick(one.column, other.column),
        };
        push(&mut self.merges, Area(corner(u32::min), corner(u32::max)))
    }

    pub fn note_formula(&mut self, place: Place, formula: Formula) -> Result {
        match formula {
            Formula::Uncomputed => {
                self.uncomputed.add(|| problem!(
                    Formula,
                    place.line(),
                    "the formula in column {} has no stored value\nOpen the workbook in a spreadsheet program, and save it.",
                    place.column + 1
                ))
            }
            Formula::Zero => push(&mut self.facts.zeros, place)?,
            Formula::Computed => self.has_computed = true,
        }
        Ok(())
    }

    /// Takes the cells in the order of their places. Says whether it has data.
    pub fn put(&mut self, place: Place, kind: Kind, value: &str) -> Result<bool> {
        if trimmed(value).is_empty() {
            return Ok(false);
        }
        // Quotes tell a later writer that a cell is text, where it could be taken for something else.
        let needs_quotes = value.contains([',', '"', '\n', '\r'])
            || kind == Kind::Text
                && (crate::write::could_be_formula(value) || crate::write::is_plain_number(value));
        match needs_quotes {
            true => self.grid.put(place, &in_quotes(value))?,
            false => self.grid.put(place, value)?,
        }
        Ok(true)
    }

    fn warnings(&self) -> Vec<Problem> {
        let name = quoted(&self.name);
        let sheet = problem!(
            HiddenCells,
            At::List,
            "the sheet {name} is hidden, but it is the one that is read\n\
             Unhide it to check it\nGive {SHEET} the name of another."
        );
        let rows = problem!(
            HiddenCells,
            At::Line(self.first_hidden),
            "the sheet {name} has {}, from this one on, and they are part of the list\n\
             To leave them out, copy the visible rows to a new sheet.",
            counted(self.hidden_rows, "hidden or filtered row")
        );
        let found = [self.is_hidden.then_some(sheet), (self.hidden_rows > 0).then_some(rows)];
        found.into_iter().flatten().collect()
    }

    pub fn finish(self) -> Result<Source> {
        let mut warnings = self.warnings();
        let Self { name, mut grid, merges, mut facts, .. } = self;
        Problem::gather(self.uncomputed.into_errors())?;
        if !merges.is_empty() {
            (grid, facts.merged) = merge::apply(&grid, merges, &mut warnings)?;
        }
        // Either sign casts doubt on a formula's 0, and both together leave none.
        facts.are_zeros_placeholders = self.is_stale && !self.has_computed;
        if !self.is_stale && self.has_computed {
            facts.zeros = Vec::new();
        }
        let mut breaks = 0;
        for (row, text) in grid.rows() {
            push(&mut facts.rows, (row, row + breaks))?;
            breaks += line_breaks(text);
        }
        let facts = Facts { name, first_column: grid.columns.unwrap_or_default().0, ..facts };
        let input = Box::new(grid.csv()?.into_bytes());
        Ok(Source { input, is_workbook: true, warnings, facts })
    }
}

/// A line ends with LF, CR or both.
fn line_breaks(text: &str) -> u32 {
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes());
    ends.filter(|&at| !text[at..].starts_with("\r\n")).count() as u32
}
