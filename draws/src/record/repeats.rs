//! Texts that are the same, and texts that only look it, among records or in one column.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};
use serde_json::Value;

use crate::list::{Chunk, Layout, List, json_lines, place};
use crate::problem::{MOST_PROBLEMS, problem};
use crate::text::alike::{Group, Groups, LookAlikes};
use crate::text::{exactly, fold_into, folded, quoted};
use crate::{At, Problem, Result};

#[derive(Default)]
pub(super) struct Repeats {
    pub column: Option<usize>,
    keeps_case: bool,
    hasher: DefaultHashBuilder,
    /// The first record with each hash. A pair of records is compared in full before it counts.
    firsts: HashMap<u64, u64>,
    same: Groups,
    alike: LookAlikes,
}

/// Records or keys that are the same.
pub(super) struct Copies {
    /// Such as "lines 2 and 3".
    pub lines: String,
    /// In quotes.
    pub text: String,
    pub count: u64,
}

/// The largest groups, from the largest.
pub(super) struct Repeated {
    pub copies: Vec<Copies>,
    /// What there is to say of the groups of copies that are not among those.
    pub other_copies: Option<Problem>,
    /// Each with the records that it names.
    pub look_alikes: Vec<(Vec<u64>, Problem)>,
}

/// The keys and values of nested JSON, with no escapes.
fn flattened(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => Vec::from_iter(items.iter().map(flattened)).join("\0"),
        Value::Object(members) => {
            sorted(members.iter().map(|(key, value)| (key.as_str(), flattened(value))))
        }
        other => other.to_string(),
    }
}

fn sorted<'a>(members: impl Iterator<Item = (&'a str, String)>) -> String {
    let filled = members.filter(|member| !member.1.is_empty());
    let mut members = Vec::from_iter(filled.map(|(key, value)| format!("{key}\0{value}")));
    members.sort_unstable();
    members.join("\0")
}

/// What a JSON object says, whatever its escapes and the order of its keys.
fn meaning(record: &str) -> Option<String> {
    let members =
        json_lines::members(record.trim_start().starts_with('{').then_some(record)?).ok()?;
    let value = |text: &str| {
        let nested = text.starts_with(['[', '{']).then(|| serde_json::from_str(text).ok());
        nested.flatten().map_or_else(|| text.into(), |nested| flattened(&nested))
    };
    Some(sorted(members.iter().map(|(key, text)| (&**key, value(text)))))
}

impl Repeats {
    pub fn new(column: Option<usize>) -> Self {
        Self { column, ..Self::default() }
    }

    /// If keys that differ in case count as different, they are look-alikes.
    pub fn keeping_case(self, keeps_case: bool) -> Self {
        Self { keeps_case, ..self }
    }

    fn text(&self, layout: &Layout, record: &str) -> String {
        self.column.map_or_else(
            || layout.joined(record, str::to_owned),
            |column| layout.cell(record, column).into(),
        )
    }

    fn key(&self, layout: &Layout, record: &str, text: &str) -> String {
        let mut key = String::new();
        match self.column {
            Some(_) => fold_into(&mut key, text, self.keeps_case),
            None if text.is_ascii() => key = folded(text),
            None => key = layout.key(record),
        }
        key
    }

    pub fn take(&mut self, chunk: &Chunk<'_>) -> Result {
        self.firsts.try_reserve(chunk.spans.len()).map_err(|_| entropool::Error::NoMemory)?;
        for record in chunk.records() {
            let text = self.text(chunk.layout, record.text);
            let hash = self.hasher.hash_one(self.key(chunk.layout, record.text, &text));
            match *self.firsts.entry(hash).or_insert(record.index) {
                first if first != record.index => self.same.join(first, record.index, false)?,
                _ => self.alike.add(record.index, &meaning(&text).unwrap_or(text))?,
            }
        }
        Ok(())
    }

    pub fn finish(mut self, list: &mut List) -> Result<Repeated> {
        // One message is left for the rest.
        let same = std::mem::take(&mut self.same).largest(MOST_PROBLEMS - 1, 0);
        let alike = std::mem::take(&mut self.alike).largest();
        let groups = same.shown.iter().chain(&alike.shown);
        let mut wanted = Vec::from_iter(groups.flat_map(|group| &group.named).copied());
        wanted.sort_unstable();
        wanted.dedup();
        let (mut texts, mut lines, mut keys) = (HashMap::new(), HashMap::new(), HashMap::new());
        list.revisit(&wanted, |layout, record| {
            let text = self.text(layout, record.text);
            keys.insert(
                record.index,
                self.column.map_or_else(
                    || layout.key(record.text),
                    |_| self.key(layout, record.text, &text),
                ),
            );
            texts.insert(record.index, self.column.map_or(record.text.into(), |_| text));
            lines.insert(record.index, place(record.line).1);
            Ok(())
        })?;
        let lines =
            |group: &Group| format!("lines {}", group.listed(|index| lines[&index].to_string()));
        let copies = |group: &Group| {
            let copy = group.named[1..].iter().find(|copy| keys[*copy] == keys[&group.named[0]])?;
            Some(Copies { lines: lines(group), text: quoted(&texts[copy]), count: group.size })
        };
        let in_quotes = |index: u64| match &texts[&index] {
            text if text.len() < 200 => exactly(text),
            text => quoted(text),
        };
        let look_alikes = alike.shown.iter().map(|group| {
            let (size, texts) = (group.size_in_words(), group.listed(in_quotes));
            (
                group.named.clone(),
                problem!(
                    LookAlikes,
                    At::List,
                    "{} look alike, but count as {size}: {texts}",
                    lines(group)
                ),
            )
        });
        let rest = |words: String| Problem::at(crate::Kind::More, At::List, &words);
        Ok(Repeated {
            copies: same.shown.iter().filter_map(copies).collect(),
            other_copies: same.others_in_words("duplicates").map(rest),
            look_alikes: look_alikes
                .chain(alike.others_in_words("look-alikes").map(|words| (Vec::new(), rest(words))))
                .collect(),
        })
    }
}
