//! A pass over a public list: its digests, what is left out of it, and who stands in it twice.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};
use sha2::{Digest, Sha256};
use unicode_normalization::char::is_public_assigned;

use crate::design::{Design, Rows};
use crate::guess::Checked;
use crate::list::{Chunk, Layout, List, place};
use crate::problem::{MOST_PROBLEMS, line, problem, push};
use crate::setting::{ALLOW_DUPLICATES, BY, ONCE_PER, UNIQUE};
use crate::text::{exactly, folded, look_alike_forms, quoted, shown};
use crate::{At, Problem, Result};

/// A line that has text and is no record.
pub struct LeftOut {
    pub line: u64,
    pub is_header: bool,
    pub text: String,
}

impl LeftOut {
    pub fn in_words(&self) -> String {
        let fate = if self.is_header { "is the header" } else { "is left out" };
        format!("{} {fate}: \"{}\"", line(self.line), shown(&self.text))
    }
}

/// Both digests of a list, as docs/formats.md defines them.
#[derive(Default)]
pub struct Digests {
    records: Sha256,
    around: Sha256,
    pub left_out: Vec<LeftOut>,
}

fn add_framed(hash: &mut Sha256, text: &str) {
    hash.update((text.len() as u64).to_be_bytes());
    hash.update(text);
}

impl Digests {
    pub fn of(list: &mut List) -> Result<Self> {
        let mut digests = Self::default();
        list.pass(false, &mut |chunk| digests.take(chunk)).map(|()| digests)
    }

    fn take(&mut self, chunk: &Chunk<'_>) -> Result {
        let first_skipped = chunk.first_line - chunk.top.matches('\n').count() as u64;
        let skipped = (first_skipped..)
            .zip(chunk.top.split_terminator('\n'))
            .map(|(line, text)| (b'S', line, text));
        let row = |tag: u8| move |span| (tag, chunk.line_of(span), chunk.text_of(span));
        for (tag, line, text) in skipped
            .chain(chunk.header.map(row(b'H')))
            .chain(chunk.bottom.iter().copied().map(row(b'E')))
        {
            self.around.update([tag]);
            add_framed(&mut self.around, text);
            if !crate::text::trimmed(text).is_empty() {
                push(
                    &mut self.left_out,
                    LeftOut { line, is_header: tag == b'H', text: text.into() },
                )?;
            }
        }
        chunk.records().for_each(|record| add_framed(&mut self.records, record.text));
        Ok(())
    }

    pub fn of_records(&self) -> String {
        hex::encode(self.records.clone().finalize())
    }

    pub fn of_whole(&self) -> String {
        hex::encode(
            self.around
                .clone()
                .chain_update(b"R")
                .chain_update(self.records.clone().finalize())
                .finalize(),
        )
    }
}

/// Finds texts that are the same, and texts that only look it, among records or in one column.
pub(super) struct Repeats {
    column: Option<usize>,
    hasher: DefaultHashBuilder,
    /// The first record with each hash. A pair of records is compared in full before it counts.
    keys: HashMap<u64, u64>,
    forms: HashMap<u64, u64>,
    same: Vec<[u64; 2]>,
    alike: Vec<[u64; 2]>,
}

/// Two texts with their lines.
pub(super) type Pair = [(String, u64); 2];

impl Repeats {
    pub fn new(column: Option<usize>) -> Self {
        Self {
            column,
            hasher: DefaultHashBuilder::default(),
            keys: HashMap::new(),
            forms: HashMap::new(),
            same: Vec::new(),
            alike: Vec::new(),
        }
    }

    fn text(&self, layout: &Layout, record: &str) -> String {
        self.column.map_or_else(
            || layout.joined(record, str::to_owned),
            |column| layout.cell(record, column).into(),
        )
    }

    fn key(&self, layout: &Layout, record: &str) -> String {
        self.column
            .map_or_else(|| layout.key(record), |column| folded(&layout.cell(record, column)))
    }

    pub fn take(&mut self, chunk: &Chunk<'_>) -> Result {
        let room = self
            .keys
            .try_reserve(chunk.spans.len())
            .and(self.forms.try_reserve(2 * chunk.spans.len()));
        room.map_err(|_| entropool::Error::NoMemory)?;
        for record in chunk.records() {
            let text = self.text(chunk.layout, record.text);
            let key =
                if text.is_ascii() { folded(&text) } else { self.key(chunk.layout, record.text) };
            let first = *self.keys.entry(self.hasher.hash_one(key)).or_insert(record.index);
            if first != record.index {
                self.same
                    .extend((self.same.len() < 2 * MOST_PROBLEMS).then_some([first, record.index]));
                continue;
            }
            let firsts = look_alike_forms(&text)
                .map(|form| *self.forms.entry(self.hasher.hash_one(form)).or_insert(record.index));
            let twin = firsts.into_iter().find(|&first| first != record.index);
            // Twins in plain ASCII are often harmless, so they may not crowd out the others.
            let room = if text.is_ascii() { MOST_PROBLEMS } else { 5 * MOST_PROBLEMS };
            self.alike.extend(
                twin.filter(|_| self.alike.len() < room).map(|first| [first, record.index]),
            );
        }
        Ok(())
    }

    /// The pairs that are the same, and those that look it.
    pub fn pairs(self, list: &mut List) -> Result<[Vec<Pair>; 2]> {
        let mut wanted: Vec<u64> = self.same.iter().chain(&self.alike).flatten().copied().collect();
        wanted.sort_unstable();
        wanted.dedup();
        let mut found = HashMap::new();
        list.revisit(&wanted, |layout, record| {
            let text =
                self.column.map_or(record.text.into(), |column| layout.cell(record.text, column));
            found.insert(
                record.index,
                (text.to_string(), record.line, self.key(layout, record.text)),
            );
            Ok(())
        })?;
        let pairs = |pairs: &[[u64; 2]], are_same: bool| {
            let fitting =
                pairs.iter().filter(|[one, other]| (found[one].2 == found[other].2) == are_same);
            fitting
                .map(|pair| pair.map(|index| (found[&index].0.clone(), found[&index].1)))
                .collect()
        };
        Ok([pairs(&self.same, true), pairs(&self.alike, false)])
    }
}

fn lines([first, second]: &Pair) -> String {
    format!("lines {} and {}", place(first.1).1, place(second.1).1)
}

pub(super) fn twin_warning(pair: &Pair) -> Problem {
    let [first, second] = pair
        .each_ref()
        .map(|(text, _)| if text.len() < 200 { exactly(text) } else { quoted(text) });
    problem!(At::List, "{} look alike, but count as two: {first} and {second}", lines(pair))
}

#[derive(Default)]
pub(super) struct Audit {
    pub digests: Digests,
    /// The number and the lines of each record that spans lines.
    pub spanning: Vec<(u64, u64, u64)>,
    pub duplicates: Vec<Problem>,
    /// What `unique` forbids, and keys that a later release of Unicode could compare in another way.
    pub refusals: Vec<Problem>,
    pub twins: Vec<Problem>,
    pub has_accents: bool,
    /// The bytes that records take in JSON: the most for one, and all together.
    pub longest: u64,
    pub all: u64,
}

impl Audit {
    pub fn take(list: &mut Checked, design: &Design, unique: Option<&str>) -> Result<Self> {
        let (units, sample) = (design.units(), design.as_sample());
        let mut column = |name: &str, setting| list.column(name, setting, false);
        let unique = unique.map(|name| column(name, UNIQUE)).transpose()?;
        let joining = sample
            .and_then(|rules| rules.once_per.as_ref())
            .or(units.and_then(|units| units.cluster.as_ref()));
        let joining = joining
            .map(|name| column(name, ONCE_PER))
            .transpose()?
            .filter(|&column| Some(column) != unique);
        let keys: Vec<_> = design
            .columns()
            .into_iter()
            .filter_map(|name| column(name, BY).ok())
            .chain(unique)
            .collect();
        if let Some(masses) = sample.and_then(|rules| rules.mass_column()) {
            _ = list.column(masses, BY, true);
        }
        let mut repeats: Vec<_> = [None]
            .into_iter()
            .chain([unique, joining].into_iter().flatten().map(Some))
            .map(Repeats::new)
            .collect();
        let mut audit = Self::default();
        list.pass(&mut |chunk| {
            audit.note(chunk, &keys)?;
            repeats.iter_mut().try_for_each(|repeats| repeats.take(chunk))
        })?;
        for repeats in repeats {
            let column = repeats.column;
            let [same, alike] = repeats.pairs(&mut list.list)?;
            for pair in alike.iter().map(twin_warning) {
                let is_new = audit.twins.iter().all(|known| {
                    known.cause.split(" look").next() != pair.cause.split(" look").next()
                });
                audit.twins.extend(is_new.then_some(pair));
            }
            for pair in same {
                let (lines, text) = (lines(&pair), quoted(&pair[1].0));
                match column {
                    None => audit.duplicates.push(problem!(
                        At::List,
                        "{lines} are duplicates, but for case or outer spaces: {text}\nRemove one. For several tickets, \
                         give {ONCE_PER}. With {ALLOW_DUPLICATES}, one person can win twice."
                    )),
                    _ if column == unique => audit.refusals.push(problem!(At::List, "{text} has entered twice, on {lines}\nRemove one.")),
                    _ => {}
                }
            }
        }
        Ok(audit)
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
        lines.into_iter().chain(spanning).collect()
    }
}

/// What a plan of a list would have to say of it, before any rule is chosen.
pub struct Overview {
    pub left_out: Vec<String>,
    pub duplicates: Vec<Problem>,
    pub twins: Vec<Problem>,
}

impl Overview {
    pub fn of(list: &mut Checked) -> Result<Self> {
        let audit = Audit::take(list, &Design::Sample(Default::default()), None)?;
        Ok(Self { left_out: audit.in_words(2), duplicates: audit.duplicates, twins: audit.twins })
    }
}
