//! A pass over a public list: its digests, what is left out of it, and who stands in it twice.

use unicode_normalization::char::is_public_assigned;

use super::decoys::{DoubledKeys, NearExclusions, look_alike_columns, numbered_column};
use super::digests::Digests;
use super::repeats::{Copies, Repeated, Repeats};
use crate::design::{Design, Rows};
use crate::guess::Checked;
use crate::list::{Chunk, place};
use crate::options::{ALLOW_DUPLICATES, BY, ONCE_PER, UNIQUE};
use crate::problem::{MOST_PROBLEMS, problem, push};
use crate::text::exactly;
use crate::{At, Problem, Result};

#[derive(Default)]
pub struct Audit {
    pub digests: Digests,
    /// The number and the lines of each record that spans lines.
    pub spanning: Vec<(u64, u64, u64)>,
    pub duplicates: Vec<Problem>,
    /// A sentence on the record with the most duplicates.
    pub most_copied: Option<String>,
    /// What `unique` forbids, and keys that a later release of Unicode could compare in another way.
    pub refusals: Vec<Problem>,
    /// Warnings of records, keys and columns that look alike.
    pub twins: Vec<Problem>,
    twin_records: Vec<Vec<u64>>,
    pub(super) near_exclusions: NearExclusions,
    /// Sentences on the columns that the rules give by number.
    numbered_columns: Vec<String>,
    pub has_accents: bool,
    /// The bytes that records take in JSON: the most for one, and all together.
    pub longest: u64,
    pub all: u64,
}

impl Audit {
    pub fn take(list: &mut Checked, design: &Design, unique: Option<&str>) -> Result<Self> {
        let mut column = |name: &str, setting| list.column(name, setting, false);
        let unique_name = unique;
        let unique = unique.map(|name| column(name, UNIQUE)).transpose()?;
        let joining = design
            .unit_column()
            .map(|name| column(name, ONCE_PER))
            .transpose()?
            .filter(|&column| Some(column) != unique);
        let names = design.named_columns().into_iter().map(|named| named.0).chain(unique_name);
        let mut used =
            Vec::from_iter(names.filter_map(|name| Some((name, column(name, BY).ok()?))));
        let excluding = design.exclude_by.as_ref().and_then(|name| column(name, BY).ok());
        if let Some(masses) = design.mass_column() {
            _ = list.column(masses, BY, true);
        }
        let mut repeats = vec![Repeats::new(None)];
        repeats.extend(unique.map(|_| Repeats::new(unique)));
        repeats.extend(joining.map(|_| Repeats::new(joining).keeping_case(design.keep_case)));
        let near_exclusions = NearExclusions::new(design, excluding, &list.list.layout);
        let mut audit = Self { near_exclusions, ..Self::default() };
        let keys = Vec::from_iter(used.iter().map(|each| each.1));
        // The draw itself refuses a doubled key in any column that it reads.
        let mut doubled_keys = DoubledKeys::default();
        list.pass(&mut |chunk| {
            audit.note(chunk, &keys)?;
            doubled_keys.take(chunk, unique);
            repeats.iter_mut().try_for_each(|repeats| repeats.take(chunk))
        })?;
        for repeats in repeats {
            let column = repeats.column;
            let mut repeated = repeats.finish(&mut list.list)?;
            audit.note_look_alikes(std::mem::take(&mut repeated.look_alikes));
            match column {
                None => audit.note_duplicates(repeated, design),
                _ if column == unique => audit.note_second_entries(repeated),
                _ => {}
            }
        }
        used.sort_unstable();
        used.dedup();
        for used in used {
            audit.numbered_columns.extend(numbered_column(used, &list.list.layout));
            audit.twins.extend(look_alike_columns(used, &list.list.layout));
        }
        audit.twins.extend(doubled_keys.warning());
        Ok(audit)
    }

    /// Lines whose records look alike are not named again for their keys.
    fn note_look_alikes(&mut self, warnings: Vec<(Vec<u64>, Problem)>) {
        for (records, warning) in warnings {
            if records.is_empty() || !self.twin_records.contains(&records) {
                self.twin_records.push(records);
                self.twins.push(warning);
            }
        }
    }

    fn note_duplicates(
        &mut self,
        Repeated { copies, other_copies, .. }: Repeated,
        design: &Design,
    ) {
        self.most_copied = copies.first().map(|Copies { lines, text, count }| {
            format!(
                "No record stands more often than {text}, which has {count} entries, on {lines}."
            )
        });
        let otherwise = match design.cluster {
            Some(_) => {
                format!("If they are different people, such as twins, give {ALLOW_DUPLICATES}.")
            }
            None => format!(
                "For several tickets, give {ONCE_PER}.\nWith {ALLOW_DUPLICATES}, one person can win twice."
            ),
        };
        let duplicates = copies.iter().map(|Copies { lines, text, .. }| {
            problem!(
                Duplicates,
                At::List,
                "{lines} are duplicates, but for case or outer spaces: {text}\nRemove one.\n{otherwise}"
            )
        });
        self.duplicates = duplicates.chain(other_copies).collect();
    }

    fn note_second_entries(&mut self, Repeated { copies, other_copies, .. }: Repeated) {
        let refusals = copies.iter().map(|Copies { lines, text, count }| {
            let times = if *count == 2 { "twice".into() } else { format!("{count} times") };
            problem!(Duplicates, At::List, "{text} has entered {times}, on {lines}\nRemove one.")
        });
        self.refusals.extend(refusals.chain(other_copies));
    }

    fn note(&mut self, chunk: &Chunk<'_>, keys: &[usize]) -> Result {
        self.digests.take(chunk)?;
        for record in chunk.spanning() {
            let first = place(record.line).1;
            push(
                &mut self.spanning,
                (record.index + 1, first, first + record.text.matches('\n').count() as u64),
            )?;
        }
        self.near_exclusions.take(chunk)?;
        self.has_accents |= !chunk.text.is_ascii();
        for record in chunk.records() {
            let escapes =
                record.text.bytes().filter(|byte| matches!(byte, ..b' ' | b'"' | b'\\')).count();
            let stored = (record.text.len() + 5 * escapes) as u64;
            (self.longest, self.all) = (stored.max(self.longest), self.all + stored);
            let is_private = |c: char| matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..);
            for key in keys
                .iter()
                .filter(|_| !record.text.is_ascii())
                .map(|&column| chunk.layout.cell(record.text, column))
            {
                if key.chars().any(|c| !is_public_assigned(c) && !is_private(c))
                    && self.refusals.len() < MOST_PROBLEMS
                {
                    let key = exactly(&key);
                    self.refusals.push(problem!(
                        UnfitText,
                        At::Line(record.line),
                        "the key {key} has a character that Unicode has not assigned\nRemove it."
                    ));
                }
            }
        }
        Ok(())
    }

    /// Each line that is no record, and each record that is several lines.
    pub fn in_words(&self, version: u64) -> Vec<String> {
        let mut lines: Vec<_> = self
            .digests
            .left_out
            .iter()
            .map(|left_out| format!("In the list, {}", left_out.in_words()))
            .collect();
        if version == 1 && !lines.is_empty() {
            lines.push("A plan of version 1 does not cover the header or the lines that are left out, so they may have changed.".into());
        }
        let spanning = self.spanning.iter().map(|(record, first, last)| {
            format!("Record {record} spans lines {first} to {last}, and counts once.")
        });
        lines.into_iter().chain(spanning).chain(self.numbered_columns.iter().cloned()).collect()
    }
}
