//! A sheet of an Excel or OpenDocument workbook, as CSV. docs/workbooks.md fixes each cell's text.
//!
//! The sheets are streamed, since a small file can claim billions of cells, and since a draw must
//! know of hidden rows and of formulas that have no stored value.

mod archive;
mod facts;
mod format;
mod grid;
mod merge;
mod number;
mod ods;
mod ods_cell;
mod sheet;
mod time;
mod xlsx;
mod xml;

use super::Source;
use crate::options::SHEET;
use crate::problem::{fail, problem};
use crate::text::{folded, harmless, listed, quoted};
use crate::{At, Problem, Result};
use archive::Archive;
pub use facts::{Facts, Sheets};
pub(crate) use number::number_text;
use sheet::Sheet;

/// Far more styles, formats or links than any workbook has.
const MAX_LISTED: usize = 100_000;

pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04")
}

fn damaged(cause: impl std::fmt::Display) -> Problem {
    let cause = harmless(&cause.to_string());
    problem!(
        Unreadable,
        At::Line(1),
        "this is a damaged workbook or another zip archive ({cause})\nSave it as .xlsx, .ods or CSV."
    )
}

/// Takes each sheet in turn, and keeps the one that is wanted.
struct Choice<'a> {
    wanted: Option<&'a str>,
    names: Vec<String>,
    /// The wanted sheets, or all that hold data. Only the first has all its rows.
    found: Vec<Sheet>,
}

impl Choice<'_> {
    /// Room for the next sheet, unless it need not be read.
    fn begin(&mut self, name: &str, is_hidden: bool) -> Option<Sheet> {
        self.names.push(name.into());
        let is_wanted = self.wanted.is_none_or(|wanted| folded(wanted) == folded(name));
        is_wanted.then(|| Sheet::new(name, is_hidden, self.found.is_empty()))
    }

    fn end(&mut self, sheet: Sheet) {
        if sheet.has_data() || self.wanted.is_some() {
            self.found.push(sheet);
        }
    }
}

fn read_sheets<'a>(archive: &mut Archive<'_>, wanted: Option<&'a str>) -> Result<Choice<'a>> {
    let mut choice = Choice { wanted, names: Vec::new(), found: Vec::new() };
    match archive.find(ods::CONTENT) {
        Some(_) => ods::read(archive, &mut choice)?,
        None => xlsx::read(archive, &mut choice)?,
    }
    Ok(choice)
}

/// The sheet with this name or number, or else the only one that holds data.
pub fn as_csv(bytes: &[u8], wanted: Option<&str>) -> Result<Source> {
    let mut archive = Archive::open(bytes)?;
    let Choice { names, mut found, .. } = read_sheets(&mut archive, wanted)?;
    let numbered =
        wanted.and_then(|number| names.get(number.parse::<usize>().ok()?.checked_sub(1)?));
    if let Some(name) = numbered.filter(|_| found.is_empty()) {
        found = read_sheets(&mut archive, Some(name))?.found;
    }
    match (found.len(), wanted) {
        (1, _) => found.remove(0).finish(),
        (0, None) => fail!(NoSuchSheet, At::List, "no sheet of this workbook holds data"),
        (0, Some(wanted)) => {
            let all = listed(names.iter().map(|name| quoted(name)));
            let problem = problem!(
                NoSuchSheet,
                At::List,
                "no sheet is called {}\nGive {SHEET} one of {all}.",
                quoted(wanted)
            );
            Err(problem.offering(SHEET, &names))
        }
        _ => {
            let all = listed(found.iter().map(|sheet| {
                format!("{}{}", quoted(&sheet.name), if sheet.is_hidden { " (hidden)" } else { "" })
            }));
            let problem = problem!(
                UnclearSheet,
                At::List,
                "several sheets hold data: {all}\nChoose one with {SHEET}."
            );
            Err(problem
                .offering(SHEET, &Vec::from_iter(found.into_iter().map(|sheet| sheet.name)))
                .into_misuse())
        }
    }
}
