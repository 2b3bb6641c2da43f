//! A draw's rules as one value, and the one function that draws it. docs/designs.md defines the results.
//!
//! A plan of version 2 holds a design as it is serialised here, so these fields are frozen with it.

mod assign;
mod blocks;
mod chances;
mod check;
mod columns;
mod deal;
mod exclude;
mod findings;
mod frame;
mod grouped;
mod joined;
mod keys;
mod locate;
mod look_alikes;
mod one_pass;
mod outcome;
mod pass;
mod places;
mod respell;
mod rows;
mod sample;
pub mod side_files;
mod survey;
#[cfg(test)]
mod tests;
mod tiers;
mod words;

use std::collections::BTreeMap;

use entropool::{Pool, Supply};
use serde::{Deserialize, Serialize};

use crate::Result;
use crate::number::{Credits, DecimalMark, Empty};
use crate::setting::{
    BY, CLUSTER, EXCLUDE_BY, ONCE_PER, PRIORITY, PROPORTIONAL_TO, Setting, WEIGHT,
};
pub use blocks::{BlockPlace, MAX_BLOCK_PLACES};
pub use frame::Frame;
pub use one_pass::sample_in_one_pass;
pub use outcome::{Assigned, NO_GROUP, Outcome, Pick, Sampled, Stratum, Summary, Tier};
pub(crate) use respell::{respell_column, spellings};
pub use rows::{Batch, Cells, Rows, Visit, find_column};
pub use survey::census;

/// The most picks of a sample that may repeat its units.
pub const MAX_REPEATED: u64 = 100_000_000;

/// A column's name, or its number from 1.
pub type Column = String;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[allow(clippy::large_enum_variant)]
pub enum Design {
    Sample(Sample),
    Assign(Assign),
    Blocks(Blocks),
}

/// Which records take part, and how they form units and strata.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Units {
    pub by: Vec<Column>,
    pub cluster: Option<Column>,
    pub keep_case: bool,
    /// Whole records or their first cells, or else values of the column `exclude_by`.
    pub exclude: Vec<String>,
    pub exclude_by: Option<Column>,
    pub ignore_unmatched: bool,
}

/// Of `n`, `percent`, `each` and `quotas`, at most one is given. With none, `n` is 1.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sample {
    pub n: Option<u64>,
    pub percent: Option<String>,
    pub each: Option<u64>,
    pub quotas: Option<Vec<Quota>>,
    pub reserves: Option<Reserves>,
    pub at_most: bool,
    pub ordered: bool,
    pub replace: bool,
    pub systematic: bool,
    pub once_per: Option<Column>,
    pub priority: Option<Priority>,
    pub weight: Option<Column>,
    pub proportional_to: Option<Column>,
    pub decimal: Option<DecimalMark>,
    pub credits: Option<Credits>,
    pub empty: Option<Empty>,
    pub chances: bool,
    pub units: Units,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Quota {
    pub keys: Vec<String>,
    pub places: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Reserves {
    All,
    #[serde(untagged)]
    Count(u64),
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Priority {
    pub column: Column,
    /// The tiers' names, from the first. With none, the column holds numbers.
    pub order: Vec<String>,
}

/// Exactly one of `sizes`, `groups`, `shares` and `group_size` is given.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Assign {
    pub sizes: Vec<u64>,
    pub groups: Option<u32>,
    pub shares: Vec<String>,
    pub group_size: Option<u64>,
    pub names: Vec<String>,
    pub units: Units,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Blocks {
    pub n: u64,
    pub arms: Vec<Arm>,
    pub lengths: Vec<u64>,
    pub strata: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Arm {
    pub name: String,
    pub share: String,
}

impl Design {
    /// Draws it. Whatever is wrong with the rules or the rows is found before any digit is read.
    pub fn draw(&self, rows: &mut dyn Rows, pool: &mut Pool<impl Supply>) -> Result<Outcome> {
        self.check()?;
        match self {
            Self::Sample(rules) => {
                sample::Prepared::new(rules, rows)?.draw(rows, pool).map(Outcome::Sample)
            }
            Self::Assign(rules) => {
                assign::Prepared::new(rules, rows)?.draw(pool).map(Outcome::Assign)
            }
            Self::Blocks(rules) => rules.draw(pool).map(Outcome::Blocks),
        }
    }

    /// All that is known of the draw before it is made.
    pub fn preview(&self, rows: &mut dyn Rows) -> Result<Summary> {
        self.check()?;
        match self {
            Self::Sample(rules) => Ok(sample::Prepared::new(rules, rows)?.summary),
            Self::Assign(rules) => Ok(assign::Prepared::new(rules, rows)?.summary),
            Self::Blocks(_) => Ok(Summary::default()),
        }
    }

    pub fn units(&self) -> Option<&Units> {
        match self {
            Self::Sample(Sample { units, .. }) | Self::Assign(Assign { units, .. }) => Some(units),
            Self::Blocks(_) => None,
        }
    }

    pub fn units_mut(&mut self) -> Option<&mut Units> {
        match self {
            Self::Sample(Sample { units, .. }) | Self::Assign(Assign { units, .. }) => Some(units),
            Self::Blocks(_) => None,
        }
    }

    pub fn as_sample(&self) -> Option<&Sample> {
        if let Self::Sample(rules) = self { Some(rules) } else { None }
    }

    /// Whether drawing it takes a single pass over the rows.
    pub fn reads_rows_once(&self) -> bool {
        self.as_sample().is_none_or(|rules| {
            (rules.units.by.is_empty() || sample::lists_units(rules))
                && (rules.once_per.is_none() || rules.units.exclude.is_empty())
        })
    }

    /// Every column that it names, with the setting that does.
    fn named_columns(&self) -> Vec<(&str, Setting)> {
        let mut named = Vec::new();
        if let Some(Units { by, cluster, exclude_by, .. }) = self.units() {
            named.extend(by.iter().map(|column| (Some(column), BY)));
            named.extend([(cluster.as_ref(), CLUSTER), (exclude_by.as_ref(), EXCLUDE_BY)]);
        }
        if let Some(Sample { weight, proportional_to, once_per, priority, .. }) = self.as_sample() {
            named.extend([
                (weight.as_ref(), WEIGHT),
                (proportional_to.as_ref(), PROPORTIONAL_TO),
                (once_per.as_ref(), ONCE_PER),
            ]);
            named.push((priority.as_ref().map(|tiers| &tiers.column), PRIORITY));
        }
        named
            .into_iter()
            .filter_map(|(column, setting)| Some((column?.as_str(), setting)))
            .collect()
    }

    /// Which of a frame's columns it reads, and of each whether it reads only numbers there.
    pub fn columns_in_use(&self, names: &[String]) -> Result<BTreeMap<usize, bool>> {
        let mut found = BTreeMap::new();
        for (column, setting) in self.named_columns() {
            let index = find_column(names, names.len(), column, setting)?;
            *found.entry(index).or_insert(true) &= [WEIGHT, PROPORTIONAL_TO].contains(&setting);
        }
        let excludes_by_first =
            |units: &Units| !units.exclude.is_empty() && units.exclude_by.is_none();
        if self.units().is_some_and(excludes_by_first) && !names.is_empty() {
            found.insert(0, false);
        }
        Ok(found)
    }

    pub fn columns(&self) -> Vec<&str> {
        self.named_columns().into_iter().map(|named| named.0).collect()
    }
}

impl Units {
    /// What messages call them.
    pub fn noun(&self) -> &'static str {
        if self.cluster.is_some() { "cluster" } else { "record" }
    }
}

impl Sample {
    pub fn mass_column(&self) -> Option<&Column> {
        self.weight.as_ref().or(self.proportional_to.as_ref())
    }

    /// How many reserves each stratum gets, if it has that many units left.
    pub fn most_reserves(&self) -> u64 {
        match self.reserves {
            None => 0,
            Some(Reserves::Count(count)) => count,
            Some(Reserves::All) => u64::MAX,
        }
    }

    pub fn is_ordered(&self) -> bool {
        self.ordered || self.most_reserves() > 0
    }

    /// Whether its picks can have an order.
    pub fn allows_order(&self) -> bool {
        self.proportional_to.is_none() && !self.systematic
    }

    /// Whether a unit can be picked more than once.
    pub fn may_repeat(&self) -> bool {
        self.replace || self.systematic
    }
}

impl Priority {
    /// From `tier`, or from `tier=sibling,district,other`.
    pub fn parse(text: &str) -> Self {
        let (column, names) =
            text.split_once('=').map_or((text, None), |(column, names)| (column, Some(names)));
        Self {
            column: column.into(),
            order: names.into_iter().flat_map(|names| names.split(',')).map(String::from).collect(),
        }
    }
}

impl Assign {
    /// What a group, from 0, is called.
    pub fn name(&self, group: u32) -> String {
        self.names
            .get(group as usize)
            .cloned()
            .unwrap_or_else(|| (u64::from(group) + 1).to_string())
    }
}
