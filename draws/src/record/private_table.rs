//! The outcome of a sealed draw with who each entry is. It is for the organiser alone.

use super::{Receipts, Redone};
use crate::Result;
use crate::design::{Design, Outcome};
use crate::guess::Checked;
use crate::list::table::Table;
use crate::list::{Dialect, Format, Layout, Store, json_lines};
use crate::write::{Added, SampleColumns, free_names};

/// A table with commas: the private columns, the public ones, and what the draw adds. It has no codes.
pub struct PrivateTable {
    pub layout: Layout,
    pub records: Store,
}

/// The public record of each pick or member, and the columns that the draw adds to it.
struct Public {
    records: Store,
    added_names: Vec<&'static str>,
    added: Vec<Vec<String>>,
}

fn text_of(cell: Added<'_>) -> String {
    match cell {
        Added::Text(text) => text.into(),
        Added::Number(text) => text,
        Added::Nothing => String::new(),
    }
}

impl Public {
    fn of(redone: &Redone, list: &mut Checked) -> Result<Self> {
        let plan = &redone.drawn.plan.view;
        match (&plan.design, &redone.outcome) {
            (Design::Sample(rules), Outcome::Sample(sampled)) => {
                let columns = SampleColumns { has_ranks: true, rules, prizes: &plan.prizes };
                let cells = |pick| columns.cells(sampled, pick).into_iter().map(text_of).collect();
                Ok(Self {
                    records: list.list.fetch(sampled.records())?,
                    added_names: columns.names(),
                    added: sampled.picks.iter().map(cells).collect(),
                })
            }
            (Design::Assign(rules), Outcome::Assign(assigned)) => Ok(Self {
                records: list.list.fetch(assigned.members().map(|member| member.0))?,
                added_names: vec!["group"],
                added: assigned.members().map(|member| vec![rules.name(member.1)]).collect(),
            }),
            _ => unreachable!("an outcome is of its design's kind"),
        }
    }
}

/// Rows of the private list, as cells under the names of their columns.
#[derive(Default)]
struct Private {
    names: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Private {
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

fn joined(cells: impl Iterator<Item = impl AsRef<str>>) -> String {
    let field = |cell: &str| Table::of(b',').as_field(cell).into_owned();
    Vec::from_iter(cells.map(|cell| field(cell.as_ref()))).join(",")
}

impl PrivateTable {
    pub fn new(redone: &Redone, list: &mut Checked, receipts: &Receipts) -> Result<Self> {
        let (public, sealed) = (Public::of(redone, list)?, &list.list.layout);
        let rows = public.records.iter().map(|record| receipts.row_of(sealed, record));
        let rows = rows.collect::<Result<Vec<_>>>()?;
        let private = match receipts.delimiter() {
            Some(delimiter) => Private::of_table(&rows, receipts.header.as_deref(), delimiter),
            None => Private::of_json(&rows),
        };
        // Someone may have several rows, so a kept column comes from the record that was drawn.
        let is_kept = |name: &String| name != "entry" && sealed.names.contains(name);
        let hidden =
            Vec::from_iter((0..private.names.len()).filter(|&at| !is_kept(&private.names[at])));
        let mut names = Vec::from_iter(hidden.iter().map(|&at| private.names[at].clone()));
        for more in [sealed.names.iter().map(String::as_str).collect(), public.added_names] {
            names.extend(free_names(&more, names.iter().map(String::as_str)));
        }
        let mut records = Store::default();
        for ((own, record), added) in
            private.rows.iter().zip(public.records.iter()).zip(public.added)
        {
            let own = hidden.iter().map(|&at| own.get(at).cloned().unwrap_or_default());
            let kept = (0..sealed.names.len()).map(|column| sealed.cell(record, column).into());
            records.push(&joined(own.chain(kept).chain(added)))?;
        }
        let format = Format::Table(Table { width: names.len(), ..Table::of(b',') });
        let dialect = Dialect { format, header: true, ..Dialect::default() };
        let header = Some(joined(names.iter()));
        Ok(Self { layout: Layout { dialect, header, names, ..Layout::default() }, records })
    }
}
