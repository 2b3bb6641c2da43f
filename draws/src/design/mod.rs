//! A draw's rules, and the one function that draws them. docs/designs.md defines the results.

mod assign;
mod balance;
mod blocks;
mod chances;
mod check;
mod columns;
mod conditions;
mod deal;
mod exclude;
mod findings;
mod gaps;
mod grouped;
mod imbalance;
mod joined;
mod keys;
mod locate;
mod look_alikes;
mod one_pass;
mod pass;
mod places;
mod prior;
mod queue;
mod queue_words;
mod respell;
mod rows;
mod sample;
mod selection;
pub mod side_files;
mod survey;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_of_passes;
#[cfg(test)]
mod tests_of_side_files;
mod tiers;
mod words;

pub use blocks::Slot;
pub use gaps::Gaps;
pub use one_pass::sample_in_one_pass;
pub use queue::{Hindrance, IfFull, MixedTiers};
pub use respell::{respell_column, spellings};
pub use rows::{Batch, Cells, Rows, Visit, find_column};
pub use selection::{Groups, Pick, Selection, Stratum, Summary, Tier};
pub use survey::census;

pub(crate) use crate::options::Design;
use crate::options::{Priority, Quota, Setting, named_columns};
use crate::{Reserves, Result, Sampler, Size};

/// The most picks of a sample that may repeat its units.
const MAX_REPEATED: u64 = 100_000_000;

impl Design {
    /// Draws it. Whatever is wrong with the rows is found before any digit is read.
    pub fn draw(
        &self,
        rows: &mut dyn Rows,
        pool: &mut dyn Sampler,
    ) -> Result<(Summary, Selection)> {
        match self.is_assignment() {
            true => assign::Prepared::new(self, rows)?.draw(pool),
            false => sample::Prepared::new(self, rows)?.draw(rows, pool),
        }
    }

    /// All that is known of the draw before it is made.
    pub fn preview(&self, rows: &mut dyn Rows) -> Result<Summary> {
        match self.is_assignment() {
            true => Ok(assign::Prepared::new(self, rows)?.summary),
            false => Ok(sample::Prepared::new(self, rows)?.summary),
        }
    }

    #[inline]
    pub fn is_assignment(&self) -> bool {
        self.groups.or(self.group_size).is_some()
            || !(self.shares.is_empty() && self.sizes.is_empty() && self.names.is_empty())
    }

    /// Whether drawing it takes a single pass over the rows.
    pub fn reads_rows_once(&self) -> bool {
        (self.by.is_empty() || self.lists_units())
            && (self.once_per.is_none() || self.exclude.is_empty())
    }

    /// Otherwise only the strata's sizes are kept, and the picks are located afterwards.
    pub fn lists_units(&self) -> bool {
        self.mass_column().or(self.unit_column()).is_some()
            || self.priority.is_some()
            || self.is_assignment()
    }

    /// Every column that it names, with the option that does.
    pub fn named_columns(&self) -> Vec<(&str, Setting)> {
        named_columns(self.values())
    }

    /// The column whose keys join records into units.
    pub fn unit_column(&self) -> Option<&String> {
        self.cluster.as_ref().or(self.once_per.as_ref())
    }

    pub fn mass_column(&self) -> Option<&String> {
        self.weight.as_ref().or(self.proportional_to.as_ref())
    }

    /// Whether its clusters form one queue for places that count records.
    pub fn has_queue(&self) -> bool {
        self.count_records && !self.is_assignment()
    }

    /// What its places or its shares count.
    pub fn counted_noun(&self) -> &'static str {
        if self.count_records { "record" } else { self.unit_noun() }
    }

    /// What messages call its units.
    pub fn unit_noun(&self) -> &'static str {
        match (&self.cluster, &self.once_per) {
            (Some(_), _) => "cluster",
            (_, Some(_)) => "entrant",
            _ => "record",
        }
    }

    pub fn n(&self) -> Option<u64> {
        if let Some(Size::Count(count)) = self.count { Some(count) } else { None }
    }

    pub fn percent(&self) -> Option<&String> {
        if let Some(Size::Percent(percent)) = &self.count { Some(percent) } else { None }
    }

    /// How many reserves each stratum gets, if it has that many units left.
    #[inline]
    pub fn most_reserves(&self) -> u64 {
        match self.reserves {
            None => 0,
            Some(Reserves::Count(count)) => count,
            Some(Reserves::All) => u64::MAX,
        }
    }

    #[inline]
    pub fn is_ordered(&self) -> bool {
        self.ordered || self.most_reserves() > 0 || self.has_queue()
    }

    /// Whether its picks can have an order.
    #[inline]
    pub fn allows_order(&self) -> bool {
        self.proportional_to.is_none() && !self.systematic && !self.is_assignment()
    }

    /// Whether each pick's chance is worked out.
    #[inline]
    pub fn has_chances(&self) -> bool {
        self.chances || !self.allows_order()
    }

    /// Whether a unit can be picked more than once.
    pub fn may_repeat(&self) -> bool {
        self.replace || self.systematic
    }

    /// What a group, from 0, is called.
    pub fn group_name(&self, group: u32) -> String {
        self.names
            .get(group as usize)
            .cloned()
            .unwrap_or_else(|| (u64::from(group) + 1).to_string())
    }
}
