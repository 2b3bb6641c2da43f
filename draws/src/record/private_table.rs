//! The outcome of a sealed draw with who each entry is. It is for the organiser alone.

use std::collections::HashMap;
use std::io::Write;

use super::{ENTRY, Receipts};
use crate::list::table::Table;
use crate::list::{Dialect, Format, Layout, json_lines};
use crate::outcome::added_cell;
use crate::write::{Added, Rewriter, free_names, unguarded};
use crate::{Entry, Outcome, OutputFormat, Result, Writer};

/// The entries of a sealed draw with who each is. It has no codes, but is for the organiser alone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PrivateTable {
    /// The private columns, the public ones, and what the draw adds.
    pub columns: Vec<String>,
    /// The cells of each entry, in the order of the outcome.
    pub rows: Vec<Vec<String>>,
    /// That of the sealed list, under which its cells keep their meaning.
    delimiter: u8,
}

fn text_of(cell: Added<'_>) -> String {
    match cell {
        Added::Text(text) => text.into(),
        Added::Number(text) => text,
        Added::Nothing => String::new(),
    }
}

/// Rows of the private list, as cells under the names of their columns.
#[derive(Default)]
struct Private {
    names: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Private {
    fn of(rows: &[String], receipts: &Receipts) -> Self {
        match receipts.delimiter() {
            Some(delimiter) => Self::of_table(rows, receipts.header.as_deref(), delimiter),
            None => Self::of_json(rows),
        }
    }

    fn of_json(rows: &[String]) -> Self {
        let mut all = Self::default();
        for row in rows {
            let mut cells = vec![String::new(); all.names.len()];
            for (key, value) in json_lines::members(row).unwrap_or_default() {
                match all.names.iter().position(|name| *name == key) {
                    Some(column) => cells[column] = value.into(),
                    None => {
                        all.names.push(key.into());
                        cells.push(value.into());
                    }
                }
            }
            all.rows.push(cells);
        }
        all
    }

    fn of_table(rows: &[String], header: Option<&str>, delimiter: u8) -> Self {
        let cells = |row: &str, quotes| {
            Vec::from_iter(Table { quotes, ..Table::of(delimiter) }.fields(row).map(String::from))
        };
        let mut names = header.map(|header| cells(header, true)).unwrap_or_default();
        // The last two are the code and the entry.
        names.truncate(names.len().saturating_sub(2));
        // Every receipt has all its cells, unless quotes were taken for plain characters in sealing.
        let own = |row: &String| match cells(row, true) {
            found if found.len() < names.len() => cells(row, false),
            found => found,
        };
        let rows = Vec::from_iter(rows.iter().map(own));
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        names.extend((names.len()..width).map(|column| format!("column {}", column + 1)));
        Self { names, rows }
    }
}

/// The same for a private cell and for what the public list shows of it.
fn comparable(cell: &str) -> String {
    unguarded(cell.trim()).replace(['\r', '\n'], "")
}

impl Receipts {
    fn members_by_public_cells(&self, sealed: &Layout) -> HashMap<Vec<String>, Vec<String>> {
        let mut members = HashMap::<_, Vec<_>>::new();
        for (entry, rows) in self.shared_entries() {
            let private = Private::of(&rows, self);
            for (cells, row) in private.rows.iter().zip(rows) {
                let cell = |name: &String| {
                    let at =
                        private.names.iter().position(|own| comparable(own) == comparable(name));
                    let own = at.and_then(|at| cells.get(at)).map_or("", String::as_str);
                    comparable(if name == ENTRY { entry } else { own })
                };
                members.entry(sealed.names.iter().map(cell).collect()).or_default().push(row);
            }
        }
        members
    }

    /// The private row of a record that was drawn. The records of a cluster are different people.
    pub(crate) fn row_behind(&self, outcome: &Outcome<'_>, entry: &Entry<'_>) -> Result<String> {
        let alike = outcome.design.cluster.as_ref().and_then(|_| {
            let members =
                self.members.get_or_init(|| self.members_by_public_cells(&outcome.layout));
            members.get(&Vec::from_iter(entry.cells().iter().map(|cell| comparable(cell))))
        });
        match alike {
            // Equal records are neighbours in the sorted list, so each gets another row.
            Some(rows) => Ok(rows[entry.index as usize % rows.len()].clone()),
            None => self.row_of(&outcome.layout, entry.text),
        }
    }
}

impl PrivateTable {
    pub(crate) fn new(outcome: &Outcome<'_>, receipts: &Receipts) -> Result<Self> {
        let (sealed, added) = (&outcome.layout, outcome.added());
        let rows = outcome.entries()?.map(|entry| receipts.row_behind(outcome, &entry));
        let rows = rows.collect::<Result<Vec<_>>>()?;
        let private = Private::of(&rows, receipts);
        // Someone may have several rows, so a kept column comes from the record that was drawn.
        let is_kept = |name: &String| name != "entry" && sealed.names.contains(name);
        let hidden =
            Vec::from_iter((0..private.names.len()).filter(|&at| !is_kept(&private.names[at])));
        let mut names = Vec::from_iter(hidden.iter().map(|&at| private.names[at].clone()));
        for more in [sealed.names.iter().map(String::as_str).collect(), added.clone()] {
            names.extend(free_names(&more, names.iter().map(String::as_str)));
        }
        let rows = private.rows.iter().zip(outcome.entries()?).map(|(own, entry)| {
            let own = hidden.iter().map(|&at| own.get(at).cloned().unwrap_or_default());
            let added = added.iter().map(|column| text_of(added_cell(column, &entry)));
            own.chain(entry.cells().into_iter().map(String::from)).chain(added).collect()
        });
        let delimiter = sealed.dialect.table().map_or(b',', |table| table.delimiter);
        Ok(Self { columns: names, rows: rows.collect(), delimiter })
    }

    /// Writes it with its header. Entrants chose its text, so none of that can become a formula.
    pub fn write(&self, to: &mut dyn Write, format: OutputFormat) -> Result {
        let table = Table { width: self.columns.len(), ..Table::of(self.delimiter) };
        let dialect = Dialect { format: Format::Table(table), header: true, ..Dialect::default() };
        let layout = Layout { dialect, ..Layout::default() };
        let rewriter = Rewriter::new(&layout, true).for_workbook(format == OutputFormat::Workbook);
        let mut writer = Writer::of_rows(to, format, &layout, 0)?;
        for cells in [&self.columns].into_iter().chain(&self.rows) {
            let fields = Vec::from_iter(cells.iter().map(|cell| table.as_field(cell)));
            let record = fields.join(&char::from(self.delimiter).to_string());
            writer.row_by(|row| rewriter.write(&record, &[], row))?;
        }
        writer.finish()
    }
}
