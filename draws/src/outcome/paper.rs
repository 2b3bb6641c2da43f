//! A working paper: what was drawn, from what, and how to do it again.

use super::{Blocks, Outcome};
use crate::list::List;
use crate::record::Digests;
use crate::text::{aligned, counted, harmless, label, shown};
use crate::{Result, Terms};

pub(crate) const PAPER: &str = "Working paper of a draw, by entropool ";

/// What tells one draw from another. The other sections only explain, in words that may change.
const FACTS: [&str; 5] =
    ["The list", "Left out", "The randomness", "The result", "To repeat the draw"];

/// The sentences of a working paper that only the caller knows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Provenance {
    /// On the files of the list.
    pub files: Vec<String>,
    /// On where the randomness came from.
    pub source: Vec<String>,
    /// On how to repeat the draw.
    pub repeat: Vec<String>,
}

impl Provenance {
    /// Whether two working papers are of one draw, whatever their explanations.
    pub fn is_same_draw(one: &str, other: &str) -> bool {
        let is_fact =
            |section: &&str| section.lines().next().is_some_and(|title| FACTS.contains(&title));
        one.split("\n\n").filter(is_fact).eq(other.split("\n\n").filter(is_fact))
    }
}

fn text<const N: usize>(sections: [(&str, Vec<String>); N]) -> String {
    let mut text = format!("{PAPER}{}\n", env!("CARGO_PKG_VERSION"));
    for (title, lines) in sections.into_iter().filter(|section| !section.1.is_empty()) {
        text += &format!("\n{title}\n");
        lines.iter().for_each(|line| text.extend(["  ", &harmless(line), "\n"]));
    }
    text
}

impl Blocks {
    /// A working paper, from which someone else can repeat the draw.
    pub fn paper(&self, from: &Provenance) -> String {
        let mut rows = vec![["stratum", "places", "blocks"].map(String::from).into()];
        for list in self.slots.chunk_by(|one, other| one.stratum == other.stratum) {
            let name = self.design.strata.get(list[0].stratum as usize);
            let name = name.map_or("all".into(), |name| label(name));
            rows.push(vec![name, list.len().to_string(), list[list.len() - 1].block.to_string()]);
        }
        text([
            ("The rules", self.rules()),
            ("The randomness", from.source.clone()),
            ("The result", aligned(&rows)),
            ("To repeat the draw", from.repeat.clone()),
        ])
    }
}

impl Outcome<'_> {
    /// A line for each of these records, whose indices ascend.
    fn lines_on(&self, list: &mut List, indices: &[u64], terms: &dyn Terms) -> Result<Vec<String>> {
        let mut lines = Vec::new();
        list.revisit(indices, |_, record| {
            let is_row = self.origin.files.is_empty();
            let line = if is_row { self.blank_rows.index_of(record.index) } else { record.line };
            let line = self.origin.line(line, terms);
            lines.push(format!("record {}, on {line}: {}", record.index + 1, shown(record.text)));
            Ok(())
        })?;
        Ok(lines)
    }

    fn result_in_words(&self) -> Vec<String> {
        if self.design.is_assignment() {
            return self.groups().map(|group| group.to_string()).collect();
        }
        let numbers = Vec::from_iter(self.picks().map(|pick| (pick.index + 1).to_string()));
        let heading = format!("{}, by their numbers from 1:", counted(numbers.len(), "pick"));
        [heading].into_iter().chain(numbers.chunks(12).map(|row| row.join(" "))).collect()
    }

    /// A working paper, from which someone else can repeat the draw. It reads the list again.
    pub fn paper(&self, from: &Provenance, terms: &dyn Terms) -> Result<String> {
        let (digests, excluded, certain) = self.with_list(|list| {
            let list = &mut list.text()?.list;
            let (digests, excluded) = (Digests::of(list)?, &self.summary.excluded);
            Ok((
                digests,
                self.lines_on(list, excluded, terms)?,
                self.lines_on(list, &self.summary.certain, terms)?,
            ))
        })?;
        let (records, digest) = (counted(self.records(), "record"), digests.of_records());
        let size = format!("It has {records}, whose SHA-256 digest is {digest}.");
        let lines = digests.left_out.iter().filter(|_| !self.origin.files.is_empty());
        let mut left_out =
            Vec::from_iter(lines.map(|line| self.origin.worded(&line.in_words(), terms)));
        left_out.extend(excluded.iter().map(|line| format!("excluded: {line}")));
        left_out.extend(left_out.is_empty().then(|| "Nothing.".into()));
        Ok(text([
            ("The list", [from.files.clone(), vec![size]].concat()),
            ("Left out", left_out),
            ("The rules", self.rules.clone()),
            ("The randomness", from.source.clone()),
            ("The strata", aligned(&self.strata_table())),
            ("Certain items, too large to be missed", certain),
            ("The result", self.result_in_words()),
            ("Notes", self.warnings.iter().map(|note| note.message(terms)).collect()),
            ("To repeat the draw", from.repeat.clone()),
        ]))
    }
}
