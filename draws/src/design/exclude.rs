//! Records to leave out, named by their text.

use std::collections::HashMap;

use super::rows::WHOLE;
use super::{Cells, Design, Rows};
use crate::list::Layout;
use crate::options::{EXCLUDE, EXCLUDE_BY, IGNORE_UNMATCHED, ONCE_PER, WHERE};
use crate::problem::FirstFew;
use crate::problem::{MOST_PROBLEMS, problem};
use crate::text::{counted, fold_into, folded, quoted};
use crate::{At, Problem, Result};

pub(super) struct Exclusions<'a> {
    rules: &'a Design,
    /// A cell's, and that of the whole record if the `layout` is there to read it.
    pub columns: Vec<usize>,
    layout: Option<Layout>,
    by_key: HashMap<String, Vec<usize>>,
    /// How many records each entry has removed.
    removed: Vec<u64>,
    /// Whether it names one that the conditions have dropped already.
    names_dropped: Vec<bool>,
    scratch: [String; 2],
}

impl<'a> Exclusions<'a> {
    pub fn new(rules: &'a Design, rows: &mut dyn Rows) -> Result<Self> {
        let by = rules
            .exclude_by
            .as_ref()
            .map(|column| rows.column(column, EXCLUDE_BY, false))
            .transpose()?;
        let layout = rows.layout().filter(|_| by.is_none()).cloned();
        let columns = [by.unwrap_or(0)].into_iter().chain(layout.as_ref().map(|_| WHOLE));
        let mut by_key = HashMap::<_, Vec<_>>::new();
        for (number, entry) in rules.exclude.iter().enumerate() {
            let mut keys = vec![folded(entry)];
            keys.extend(
                layout.as_ref().map(|layout| layout.key(entry)).filter(|key| *key != keys[0]),
            );
            keys.into_iter().for_each(|key| by_key.entry(key).or_default().push(number));
        }
        by_key.remove("");
        let columns = columns.filter(|_| !rules.exclude.is_empty()).collect();
        Ok(Self {
            rules,
            columns,
            layout,
            by_key,
            removed: vec![0; rules.exclude.len()],
            names_dropped: vec![false; rules.exclude.len()],
            scratch: Default::default(),
        })
    }

    /// Whether a row is left out. `cells` are those of the `columns`.
    #[inline(always)]
    pub fn take(&mut self, cells: &[Cells<'_>], row: usize) -> bool {
        !self.columns.is_empty() && self.remove(cells, row)
    }

    fn remove(&mut self, cells: &[Cells<'_>], row: usize) -> bool {
        let entries = self.matches(cells, row);
        entries.iter().for_each(|&entry| self.removed[entry] += 1);
        !entries.is_empty()
    }

    /// An entry that names a row which is dropped is not misspelt.
    pub fn note_dropped(&mut self, cells: &[Cells<'_>], row: usize) {
        if !self.columns.is_empty() {
            self.matches(cells, row).into_iter().for_each(|entry| self.names_dropped[entry] = true);
        }
    }

    /// The entries that name a row.
    fn matches(&mut self, cells: &[Cells<'_>], row: usize) -> Vec<usize> {
        let [text, key] = &mut self.scratch;
        let mut entries = Vec::new();
        if let Some(layout) = &self.layout {
            let record = cells[1].text(row, text);
            entries.extend(self.by_key.get(&layout.key(record)).into_iter().flatten());
            // A table's first cell ends at a delimiter even if the table has one column.
            let first_cell = layout.dialect.table().and_then(|table| table.fields(record).next());
            entries.extend(
                first_cell.and_then(|cell| self.by_key.get(&folded(&cell))).into_iter().flatten(),
            );
        }
        fold_into(key, cells[0].text(row, text), false);
        entries.extend(self.by_key.get(key).into_iter().flatten());
        entries.sort_unstable();
        entries.dedup();
        entries
    }

    /// For a second pass over the same rows.
    pub fn forget_matches(&mut self) {
        self.removed.fill(0);
    }

    /// A line of a file of exclusions may be its header, or a row of empty cells.
    fn is_no_name(&self, entry: &str) -> bool {
        let Some(layout) = &self.layout else { return folded(entry).is_empty() };
        let key = layout.key(entry);
        let is_header =
            |header: &String| key == layout.key(header) || key == folded(&layout.names[0]);
        key.is_empty() || layout.header.as_ref().is_some_and(is_header)
    }

    /// Returns the errors, and adds the notes.
    pub fn finish(&self, notes: &mut Vec<Problem>) -> Vec<Problem> {
        let entries = || self.rules.exclude.iter().zip(&self.removed).enumerate();
        let hint = if self.rules.exclude_by.is_none() {
            format!("\nTo match another column, give {EXCLUDE_BY}.")
        } else {
            String::new()
        };
        let mut wide = Vec::from_iter(entries().filter(|(_, (_, removed))| **removed > 1));
        wide.sort_by_key(|(_, (_, removed))| std::cmp::Reverse(**removed));
        for &(number, (entry, removed)) in wide.iter().take(MOST_PROBLEMS) {
            notes.push(problem!(
                WideExclusion,
                At::Exclusion(number),
                "{} removed {removed} records\nCheck that all of them are meant.{hint}",
                quoted(entry)
            ));
        }
        if let Some((_, (_, most))) = wide.get(MOST_PROBLEMS) {
            let more = wide.len() - MOST_PROBLEMS;
            notes.push(problem!(
                More,
                At::List,
                "{more} more of {EXCLUDE} removed several records, and none more than {most}"
            ));
        }
        let unused =
            || entries().filter(|(_, (entry, removed))| **removed == 0 && !self.is_no_name(entry));
        let mut in_vain = FirstFew::default();
        for (number, (entry, _)) in
            unused().filter(|each| self.names_dropped[each.0] && self.rules.once_per.is_some())
        {
            in_vain.add(|| problem!(
                UnmatchedExclusion,
                At::Exclusion(number),
                "{} names only records that {WHERE} drops, so any others of their entrant take part\nTo leave out the entrant, give {EXCLUDE_BY} the column of {ONCE_PER}.",
                quoted(entry)
            ));
        }
        notes.extend(in_vain.into_warnings("about such exclusions"));
        let unmatched = unused().filter(|each| !self.names_dropped[each.0]);
        if self.rules.ignore_unmatched {
            let (ignored, matched) =
                (unmatched.count(), self.removed.iter().filter(|&&removed| removed > 0).count());
            let remedy = if matched == 0 {
                format!("\nSo nobody was left out.{hint}")
            } else {
                String::new()
            };
            let note = problem!(
                UnmatchedExclusion,
                At::List,
                "{} of {EXCLUDE} matched no record, and {matched} did{remedy}",
                counted(ignored, "entry")
            );
            notes.extend((ignored > 0).then_some(note));
            return Vec::new();
        }
        let mut errors = FirstFew::default();
        for (number, (entry, _)) in unmatched {
            errors.add(|| problem!(
                UnmatchedExclusion,
                At::Exclusion(number),
                "{} matches no record of the list\nCorrect its spelling\nGive {IGNORE_UNMATCHED} for a standing list.{hint}",
                quoted(entry)
            ));
        }
        errors.into_errors()
    }
}
