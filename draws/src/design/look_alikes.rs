//! Strata and tiers whose keys look alike, so that one record can have a draw to itself.

use hashbrown::HashMap;

use super::{Design, Summary};
use crate::problem::{problem, push};
use crate::text::alike::LookAlikes;
use crate::text::{counted, exactly, folded, quoted};
use crate::{At, Problem, Result};

/// Comparing more keys than this would slow a draw down, so only a public one does.
const FEW_KEYS: usize = 10_000;

/// `keys` have their numbers of records, and may come more than once.
fn in_column<'a>(column: &str, keys: impl Iterator<Item = (&'a str, u64)>) -> Result<Vec<Problem>> {
    let (mut distinct, mut numbers) = (Vec::new(), HashMap::new());
    for (key, records) in keys {
        numbers.try_reserve(1).map_err(|_| entropool::Error::NoMemory)?;
        // Keys that differ only in case are apart because the rules say so.
        let number = *numbers.entry(folded(key)).or_insert(distinct.len());
        if number == distinct.len() {
            push(&mut distinct, (key, 0))?;
        }
        distinct[number].1 += records;
    }
    let (groups, column) =
        (LookAlikes::among_keys(distinct.iter().map(|each| each.0))?, quoted(column));
    let name = |number: u64| {
        let (key, records) = distinct[number as usize];
        format!("{} ({})", exactly(key), counted(records, "record"))
    };
    let warnings = groups.shown.iter().map(|group| {
        problem!(
            LookAlikes,
            At::List,
            "in the column {column}, keys look alike, but count as {}: {}\nIf they are one, spell them in one way.",
            group.size_in_words(),
            group.listed(name)
        )
    });
    let others = groups.others_in_words("look-alike keys");
    Ok(warnings
        .chain(others.map(|rest| problem!(More, At::List, "in the column {column}, {rest}")))
        .collect())
}

impl Summary {
    /// If so, its notes have the warnings of [`look_alike_keys`](Self::look_alike_keys).
    pub(crate) fn has_few_keys(&self) -> bool {
        self.strata.len() + self.tiers.len() <= FEW_KEYS
    }

    pub(crate) fn look_alike_keys(&self, rules: &Design) -> Result<Vec<Problem>> {
        let mut warnings = Vec::new();
        for (number, column) in rules.by.iter().enumerate() {
            let keys = self.strata.iter().map(|each| (each.keys[number].as_str(), each.records));
            warnings.extend(in_column(column, keys)?);
        }
        if let Some(rule) = &rules.priority {
            let keys = self.tiers.iter().map(|tier| (tier.name.as_str(), tier.records));
            warnings.extend(in_column(&rule.column, keys)?);
        }
        Ok(warnings)
    }
}
