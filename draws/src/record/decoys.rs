//! What a plan names in its list, where a reader would take it to name something else.

use hashbrown::HashMap;

use crate::design::{Design, Summary};
use crate::list::{Chunk, Format, Layout, json_lines};
use crate::problem::{MOST_PROBLEMS, problem, push};
use crate::text::{counted, exactly, folded, listed_up_to, look_alike_forms, quoted, trimmed};
use crate::{At, Problem, Result};

/// A column that a plan uses: what the plan calls it, and its index.
pub(super) type Used<'a> = (&'a str, usize);

/// Which column a number means, where the header has a say in that.
pub(super) fn numbered_column((name, column): Used<'_>, layout: &Layout) -> Option<String> {
    let (number, header) = (folded(name).parse::<usize>().ok()?, layout.names.get(column)?);
    let is_evident = number == column + 1 && folded(header) == folded(name);
    (!is_evident).then(|| {
        format!(
            "By {} the rules mean column {}, which is headed {}.",
            quoted(name),
            column + 1,
            exactly(header)
        )
    })
}

/// A warning, if another column's name looks like that of one in use.
pub(super) fn look_alike_columns((_, column): Used<'_>, layout: &Layout) -> Option<Problem> {
    let name = layout.names.get(column).filter(|name| !name.is_empty())?;
    let forms = look_alike_forms(name);
    let is_alike = |&other: &usize| {
        other != column
            && look_alike_forms(&layout.names[other]).iter().any(|form| forms.contains(form))
    };
    let others = Vec::from_iter((0..layout.names.len()).filter(is_alike));
    let named =
        |&column: &usize| format!("column {} ({})", column + 1, exactly(&layout.names[column]));
    (!others.is_empty()).then(|| {
        problem!(
            LookAlikes,
            At::List,
            "the rules use {}, whose name looks like that of {}\nRename one, or delete it.",
            named(&column),
            listed_up_to(MOST_PROBLEMS, others.iter().map(named))
        )
    })
}

/// Records of JSON Lines that have a key in use twice. Most readers of JSON take the last value.
#[derive(Default)]
pub(super) struct DoubledKeys {
    first: Option<(u64, String)>,
    records: u64,
}

impl DoubledKeys {
    pub fn take(&mut self, chunk: &Chunk<'_>, column: Option<usize>) {
        let name = column.and_then(|column| chunk.layout.names.get(column));
        let Some(name) = name.filter(|_| chunk.layout.dialect.format == Format::JsonLines) else {
            return;
        };
        for record in chunk.records() {
            let members = json_lines::members(record.text).unwrap_or_default();
            if members.iter().filter(|member| member.0 == *name).count() > 1 {
                self.first.get_or_insert_with(|| (record.line, quoted(name)));
                self.records += 1;
            }
        }
    }

    pub fn warning(self) -> Option<Problem> {
        let (line, key) = self.first?;
        let records = counted(self.records, "record");
        Some(problem!(
            DoubledKey,
            At::Line(line),
            "the key {key} stands twice, and only its first value counts ({records} in all)\nDelete one."
        ))
    }
}

/// Records that look like an exclusion, and are spelled otherwise.
#[derive(Default)]
pub(super) struct NearExclusions {
    /// That which the exclusions name. With none, they name whole records or first cells.
    column: Option<usize>,
    /// An exclusion with each form.
    by_form: HashMap<String, String>,
    /// Each record's index and line, with its text and the exclusion's in quotes.
    found: Vec<(u64, u64, [String; 2])>,
}

impl NearExclusions {
    pub fn new(rules: &Design, column: Option<usize>, layout: &Layout) -> Self {
        let mut by_form = HashMap::new();
        for entry in rules.exclude.iter().filter(|entry| !trimmed(entry).is_empty()) {
            let as_record = column.is_none().then(|| layout.joined(entry, str::to_owned));
            for text in as_record.iter().chain([entry]) {
                by_form.extend(look_alike_forms(text).map(|form| (form, text.clone())));
            }
        }
        Self { column, by_form, found: Vec::new() }
    }

    pub fn take(&mut self, chunk: &Chunk<'_>) -> Result {
        for record in chunk.records().take_while(|_| !self.by_form.is_empty()) {
            let cell = chunk.layout.cell(record.text, self.column.unwrap_or(0)).into_owned();
            let whole =
                self.column.is_none().then(|| chunk.layout.joined(record.text, str::to_owned));
            let near = [cell].into_iter().chain(whole).find_map(|text| {
                let entry =
                    look_alike_forms(&text).iter().find_map(|form| self.by_form.get(form))?;
                let in_quotes = |text: &String| exactly(&text.replace('\0', ","));
                (folded(entry) != folded(&text)).then(|| [&text, entry].map(in_quotes))
            });
            near.map_or(Ok(()), |texts| push(&mut self.found, (record.index, record.line, texts)))?;
        }
        Ok(())
    }

    /// Of those that take part in the draw.
    pub fn warnings(&self, summary: &Summary) -> Vec<Problem> {
        let mut kept =
            self.found.iter().filter(|found| summary.excluded.binary_search(&found.0).is_err());
        let mut warnings = Vec::from_iter(kept.by_ref().take(MOST_PROBLEMS).map(|(_, line, [text, entry])| {
            problem!(
                NearExclusion,
                At::Line(*line),
                "{text} takes part, though it looks like the exclusion {entry}\nIf they are one, spell them in one way."
            )
        }));
        let more = kept.count();
        warnings
            .extend((more > 0).then(|| problem!(More, At::List, "the same goes for {more} more")));
        warnings
    }
}
