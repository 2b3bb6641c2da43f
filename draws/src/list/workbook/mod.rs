//! A sheet of an Excel or OpenDocument workbook, as CSV. docs/formats.md fixes each cell's text.
//!
//! The sheets are streamed, since a small file can claim billions of cells, and since a draw must
//! know of hidden rows and of formulas that have no stored value.

mod cell;
mod ods;
mod sheet;
mod xlsx;
mod xml;

use std::io::Cursor;

use zip::ZipArchive;

use super::packed::check_expansion;
use crate::problem::{fail, misuse, problem};
use crate::setting::SHEET;
use crate::text::{folded, harmless, listed, quoted};
use crate::{At, Problem, Result};
pub(crate) use cell::number_text;
use sheet::Sheet;

/// The most that the parts of a workbook may hold together.
const MAX_UNPACKED: u64 = 1 << 30;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04")
}

fn damaged(cause: impl std::fmt::Display) -> Problem {
    let cause = harmless(&cause.to_string());
    problem!(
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
    fn begin(&mut self, name: &str) -> Option<Sheet> {
        self.names.push(name.into());
        let is_wanted = self.wanted.is_none_or(|wanted| folded(wanted) == folded(name));
        is_wanted.then(|| Sheet::new(name, self.found.is_empty()))
    }

    fn end(&mut self, sheet: Sheet) {
        if sheet.has_data() || self.wanted.is_some() {
            self.found.push(sheet);
        }
    }
}

fn read_sheets<'a>(archive: &mut Archive<'_>, wanted: Option<&'a str>) -> Result<Choice<'a>> {
    let mut choice = Choice { wanted, names: Vec::new(), found: Vec::new() };
    match archive.index_for_name("content.xml") {
        Some(_) => ods::read(archive, &mut choice)?,
        None => xlsx::read(archive, &mut choice)?,
    }
    Ok(choice)
}

/// The sheet with this name or number, or else the only one that holds data, and warnings about it.
pub(super) fn as_csv(bytes: &[u8], wanted: Option<&str>) -> Result<(String, Vec<Problem>)> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    // No part is read past the size that it claims.
    let mut claimed = 0_u64;
    for index in 0..archive.len() {
        claimed = claimed.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    check_expansion(bytes.len() as u64, claimed)?;
    if claimed > MAX_UNPACKED {
        fail!(At::List, "this workbook expands past the limit of 1 GiB\nSave the sheet as CSV.");
    }
    let Choice { names, mut found, .. } = read_sheets(&mut archive, wanted)?;
    let numbered =
        wanted.and_then(|number| names.get(number.parse::<usize>().ok()?.checked_sub(1)?));
    if let Some(name) = numbered.filter(|_| found.is_empty()) {
        found = read_sheets(&mut archive, Some(name))?.found;
    }
    match (found.len(), wanted) {
        (1, _) => found.remove(0).finish(),
        (0, None) => fail!(At::List, "no sheet of this workbook holds data"),
        (0, Some(wanted)) => {
            let names = listed(names.iter().map(|name| quoted(name)));
            fail!(At::List, "no sheet is called {}\nGive {SHEET} one of {names}.", quoted(wanted))
        }
        _ => {
            let names = listed(found.iter().map(|sheet| quoted(&sheet.name)));
            misuse!(At::List, "several sheets hold data: {names}\nChoose one with {SHEET}.")
        }
    }
}
