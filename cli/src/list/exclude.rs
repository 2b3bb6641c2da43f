//! Records to leave out, named by their text.

use std::collections::HashMap;
use std::path::PathBuf;

use super::table::{fields, row};
use super::{Layout, List, Name, Record, folded};
use crate::args::Reading;
use crate::failure::{Result, fail, quoted};

struct Entry {
    name: Name,
    line: u64,
    text: String,
    is_matched: bool,
}

pub struct Exclusions {
    entries: Vec<Entry>,
    by_key: HashMap<String, Vec<usize>>,
    /// Of the records that matched, ascending.
    pub indices: Vec<u64>,
}

impl Exclusions {
    pub fn read(paths: &[PathBuf]) -> Result<Self> {
        let mut entries = Vec::new();
        for path in paths {
            let mut list = List::open_as(path, Reading::default())?;
            let name = list.name.clone();
            list.scan(|chunk| {
                chunk.each(|Record { text, line, .. }| {
                    entries.push(Entry {
                        name: name.clone(),
                        line,
                        text: text.into(),
                        is_matched: false,
                    });
                    Ok(())
                })
            })?;
        }
        Ok(Self { entries, by_key: HashMap::new(), indices: Vec::new() })
    }

    /// For a table, the lines are its rows or their first cells, and a row may span lines.
    fn index(&mut self, layout: &Layout) {
        for entry in std::mem::take(&mut self.entries) {
            let is_open = |last: &&mut Entry| {
                layout.table.is_some_and(|table| row(&last.text, table.delimiter).is_err())
            };
            match self.entries.last_mut().filter(is_open) {
                Some(last) => {
                    last.text += &("\n".repeat(
                        (entry.line.saturating_sub(last.line) as usize)
                            .saturating_sub(last.text.matches('\n').count()),
                    ) + &entry.text)
                }
                None => self.entries.push(entry),
            }
        }
        for (number, entry) in self.entries.iter_mut().enumerate() {
            let key = layout.key(&entry.text);
            entry.is_matched = key.is_empty()
                || layout.header.as_ref().is_some_and(|header| keys(layout, header).contains(&key));
            self.by_key.entry(key).or_default().push(number);
            self.by_key.entry(folded(&entry.text)).or_default().push(number);
        }
        self.by_key.remove("");
    }

    /// Takes each record in turn, and says whether it is left out.
    pub fn note(&mut self, layout: &Layout, record: Record<'_>) -> bool {
        if record.index == 0 {
            self.index(layout);
        }
        if self.entries.is_empty() {
            return false;
        }
        let mut is_excluded = false;
        for &number in
            keys(layout, record.text).iter().filter_map(|key| self.by_key.get(key)).flatten()
        {
            (self.entries[number].is_matched, is_excluded) = (true, true);
        }
        self.indices.extend(is_excluded.then_some(record.index));
        is_excluded
    }

    pub fn check_all_matched(&self, list: &Name) -> Result {
        match self.entries.iter().find(|entry| !entry.is_matched) {
            Some(Entry { name, line, text, .. }) => {
                fail!(
                    "{}: {} matches no record of {list}. Correct its spelling, or delete the line.",
                    name.at(*line),
                    quoted(text)
                )
            }
            None => Ok(()),
        }
    }
}

fn keys(layout: &Layout, record: &str) -> Vec<String> {
    let first_cell = layout.table.and_then(|table| fields(record, table.delimiter).next());
    [layout.key(record)].into_iter().chain(first_cell.map(|value| folded(&value))).collect()
}
