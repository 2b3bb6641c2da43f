//! A working paper: what was drawn, from what, and how to do it again.

use crate::design::{Design, Outcome, Sample, Sampled};
use crate::list::List;
use crate::record::Digests;
use crate::text::{counted, harmless, label, shown};
use crate::{Problem, Result, Terms, worded};

/// A table as lines, with its first column to the left and the others to the right.
pub fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(60)
    };
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let cell = |(column, (text, &width)): (usize, (&String, &usize))| {
        if column == 0 { format!("{text:<width$}") } else { format!("  {text:>width$}") }
    };
    rows.iter().map(|row| row.iter().zip(&widths).enumerate().map(cell).collect()).collect()
}

/// What the front end knows.
pub struct Paper<'a> {
    pub design: &'a Design,
    pub outcome: &'a Outcome,
    /// Sentences about the list's files, about the source, and about how to repeat the draw.
    pub files: Vec<String>,
    pub source: Vec<String>,
    pub repeat: Vec<String>,
    pub warnings: &'a [Problem],
}

/// The records of the units that were sure to be picked.
fn certain(rules: &Sample, sampled: &Sampled) -> Vec<u64> {
    let picks = sampled.picks.iter().filter(|pick| !rules.allows_order() && pick.chance >= 1.0);
    let mut records: Vec<_> = picks.map(|pick| pick.record).collect();
    records.dedup();
    records
}

/// A line for each of these records, whose indices ascend.
fn records(list: &mut List, indices: &[u64], terms: &dyn Terms) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    list.revisit(indices, |_, record| {
        lines.push(format!(
            "record {}, on {}: {}",
            record.index + 1,
            terms.line(record.line),
            shown(record.text)
        ));
        Ok(())
    })?;
    Ok(lines)
}

impl Paper<'_> {
    fn result(&self) -> Vec<String> {
        match (self.outcome, self.design) {
            (Outcome::Sample(sampled), _) => {
                let numbers: Vec<_> =
                    sampled.records().map(|index| (index + 1).to_string()).collect();
                let rows = numbers.chunks(12).map(|row| row.join(" "));
                [format!("{}, by their numbers from 1:", counted(numbers.len(), "pick"))]
                    .into_iter()
                    .chain(rows)
                    .collect()
            }
            (Outcome::Assign(assigned), Design::Assign(rules)) => {
                let group = |(group, &size): (u32, &u64)| {
                    format!(
                        "group {}: {}",
                        label(&rules.name(group)),
                        counted(size, rules.units.noun())
                    )
                };
                (0..).zip(&assigned.sizes).map(group).collect()
            }
            (Outcome::Blocks(places), Design::Blocks(rules)) => {
                let row = |list: &[crate::design::BlockPlace]| {
                    let name = rules
                        .strata
                        .get(list[0].stratum as usize)
                        .map_or("all".into(), |name| label(name));
                    vec![name, list.len().to_string(), list[list.len() - 1].block.to_string()]
                };
                let rows = places.chunk_by(|one, other| one.stratum == other.stratum).map(row);
                aligned(&Vec::from_iter(
                    [["stratum", "places", "blocks"].map(String::from).into()]
                        .into_iter()
                        .chain(rows),
                ))
            }
            _ => Vec::new(),
        }
    }

    /// The text. It reads the `list` again, if the draw had one.
    pub fn text(self, list: Option<&mut List>, terms: &dyn Terms) -> Result<String> {
        let (mut about_list, mut left_out, mut strata, mut sure) =
            (self.files.clone(), Vec::new(), Vec::new(), Vec::new());
        if let Some((list, summary)) = list.zip(self.outcome.summary()) {
            let digests = Digests::of(list)?;
            about_list.push(format!(
                "It has {}, whose SHA-256 digest is {}.",
                counted(summary.records, "record"),
                digests.of_records()
            ));
            left_out.extend(digests.left_out.iter().map(|line| worded(&line.in_words(), terms)));
            left_out.extend(
                records(list, &summary.excluded, terms)?
                    .into_iter()
                    .map(|line| format!("excluded: {line}")),
            );
            left_out.extend(left_out.is_empty().then(|| "Nothing.".into()));
            strata = aligned(&self.design.table_of_strata(summary));
            if let (Outcome::Sample(sampled), Some(rules)) = (self.outcome, self.design.as_sample())
            {
                sure = records(list, &certain(rules, sampled), terms)?;
            }
        }
        let notes = self
            .warnings
            .iter()
            .chain(self.outcome.summary().into_iter().flat_map(|summary| &summary.notes));
        let mut rules = self.design.in_words();
        if let Some(summary) = self.outcome.summary() {
            rules.extend(
                self.design.findings_in_words(summary).iter().map(|line| worded(line, terms)),
            );
        }
        let sections = [
            ("The list", about_list),
            ("Left out", left_out),
            ("The rules", rules),
            ("The randomness", self.source.clone()),
            ("The strata", strata),
            ("Certain items, too large to be missed", sure),
            ("The result", self.result()),
            ("Notes", notes.map(|note| note.message(terms)).collect()),
            ("To repeat the draw", self.repeat.clone()),
        ];
        let mut text =
            format!("Working paper of a draw, by entropool {}\n", env!("CARGO_PKG_VERSION"));
        for (title, lines) in sections.into_iter().filter(|section| !section.1.is_empty()) {
            text += &format!("\n{title}\n");
            lines.iter().for_each(|line| text.extend(["  ", &harmless(line), "\n"]));
        }
        Ok(text)
    }
}
