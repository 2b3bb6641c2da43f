//! The public side of a seal: a table of entries, whose kept cells mean what they meant in private.

use std::collections::{HashMap, HashSet};

use crate::list::table::Table;
use crate::list::{Layout, Record};
use crate::number::{self, DecimalMark, Marks};
use crate::options::KEEP;
use crate::problem::{fail, line, misuse, problem, push};
use crate::text::{counted, exactly, folded, listed, quoted};
use crate::write::{defused, unguarded};
use crate::{At, Problem, Result};

pub const ENTRY: &str = "entry";

pub(super) struct SealedList {
    columns: Vec<usize>,
    names: Vec<String>,
    had_semicolons: bool,
    /// Each entry with its kept cells.
    rows: Vec<(String, Vec<String>)>,
    /// By its column and its key, each published cell that is a guarded text or has a line end:
    /// the private cell, and its line.
    origins: HashMap<(usize, String), (String, u64)>,
}

/// As a reader of the table will find it.
fn published(cell: &str) -> String {
    defused(cell).replace("\r\n", "\n").replace('\r', "\n")
}

impl SealedList {
    pub fn new(layout: &Layout, columns: &[usize]) -> Result<Self> {
        let name = |&column: &usize| {
            layout.names.get(column).cloned().unwrap_or(format!("column {}", column + 1))
        };
        let names: Vec<_> = columns.iter().map(name).collect();
        if names.iter().any(|name| folded(name) == ENTRY) {
            misuse!(
                UnclearColumn,
                At::Nowhere,
                "{KEEP} names a column \"{ENTRY}\", and the public list has its own\nRename it."
            );
        }
        Ok(Self {
            columns: columns.into(),
            names,
            had_semicolons: layout.dialect.table().is_some_and(|table| table.delimiter == b';'),
            rows: Vec::new(),
            origins: HashMap::new(),
        })
    }

    pub fn add(&mut self, entry: String, layout: &Layout, record: Record<'_>) -> Result {
        let cell = |&column: &usize| layout.cell(record.text, column).into_owned();
        let cells = Vec::from_iter(self.columns.iter().map(cell));
        for (column, cell) in cells.iter().enumerate() {
            self.check(column, cell, record.line)?;
        }
        push(&mut self.rows, (entry, cells))
    }

    /// Refuses a cell that a table cannot hold, or cannot tell from another of its column.
    fn check(&mut self, column: usize, cell: &str, own_line: u64) -> Result {
        let text = published(cell);
        if text.contains('\0') {
            fail!(
                UnfitText,
                At::Line(own_line),
                "the cell {} has a zero byte, which a table cannot hold\nRemove it.",
                quoted(cell)
            );
        } else if unguarded(&text) == text && !text.contains('\n') {
            return Ok(());
        }
        let (first, first_line) =
            self.origins.entry((column, folded(&text))).or_insert_with(|| (cell.into(), own_line));
        if folded(first) != folded(cell) {
            fail!(
                UnfitText,
                At::Line(own_line),
                "{} here and {} on {} would be one text in the public list\nWrite them alike, or tell them apart in another way.",
                exactly(cell),
                exactly(first),
                line(*first_line)
            );
        }
        Ok(())
    }

    fn cells(&self) -> impl Iterator<Item = &String> {
        self.rows.iter().flat_map(|row| &row.1)
    }

    /// Between commas 1.000 is one, and between semicolons it may be a thousand.
    fn delimiter(&self) -> u8 {
        let is_doubtful = |cell: &String| {
            number::read(cell, None)
                .is_some_and(|number| number.marks == Marks::Doubtful(DecimalMark::Point))
        };
        if self.had_semicolons && self.cells().any(is_doubtful) { b';' } else { b',' }
    }

    /// Sorted by entry, so that the order tells nothing.
    pub fn text(mut self) -> String {
        self.rows.sort_unstable();
        let (table, mut text) = (Table::of(self.delimiter()), String::new());
        for (first, cells) in [(ENTRY.into(), self.names)].into_iter().chain(self.rows) {
            text += &first;
            for cell in cells {
                text.push(table.delimiter.into());
                text += &table.as_field(&published(&cell));
            }
            text.push('\n');
        }
        text
    }

    /// Whether what is kept could tell who an entry is.
    pub fn identifying(&self) -> Option<Problem> {
        let mut holders = HashMap::<Vec<String>, Option<&str>>::new();
        for (entry, cells) in &self.rows {
            let key = cells.iter().map(|cell| folded(cell)).collect();
            let only = holders.entry(key).or_insert(Some(entry));
            *only = only.filter(|only| only == entry);
        }
        let alone = HashSet::<_>::from_iter(holders.into_values().flatten()).len();
        let has_addresses = self.cells().any(|cell| cell.contains('@'));
        let cause = if has_addresses {
            "they hold e-mail addresses".into()
        } else {
            format!("for {}, no other has the same values", counted(alone, "entry"))
        };
        let names = listed(self.names.iter().map(|name| quoted(name)));
        (has_addresses || alone > 0 && !names.is_empty()).then(|| {
            problem!(
                Identifying,
                At::List,
                "the kept columns ({names}) could identify someone, since {cause}\nKeep only what the rules need."
            )
        })
    }
}
