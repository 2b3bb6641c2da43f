//! What a draw gives.

use serde::Serialize;

use super::Gaps;
use crate::Problem;
use crate::text::quoted;

pub enum Selection {
    /// The draw is still to be made.
    Pending,
    Picks(Vec<Pick>),
    Groups(Groups),
    /// A shuffle: the index of each record in turn, unless the order of their texts tells that.
    Order(Option<Vec<u64>>),
}

/// The records that have a draw of their own.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stratum {
    /// Its key in each column of the option `by`, as that was first spelled.
    pub keys: Vec<String>,
    /// How many of its records the rules do not leave out.
    pub records: u64,
    /// How many records, clusters or entrants can be drawn from it.
    pub units: u64,
    /// The sum of their weights, sizes or tickets, as decimal text.
    pub mass: Option<String>,
    /// How many of them win.
    pub places: u64,
    /// Before the draw: whether it may get one more place, by lot.
    pub may_get_more: bool,
    /// How many follow the winners.
    pub reserves: u64,
}

pub(super) fn stratum_name(keys: &[String]) -> String {
    Vec::from_iter(keys.iter().map(|key| quoted(key))).join(" / ")
}

#[derive(Clone, Debug, Default)]
pub struct Tier {
    /// As it was first spelled.
    pub name: String,
    /// Those that are not excluded, and the units that can be drawn.
    pub records: u64,
    pub units: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Summary {
    pub records: u64,
    pub excluded: Gaps,
    pub strata: Vec<Stratum>,
    /// From the first to be served.
    pub tiers: Vec<Tier>,
    /// Sentences with marks, on the values of cells that could be read in two ways.
    pub readings: Vec<String>,
    pub notes: Vec<Problem>,
    /// So many of the last notes are on how the draw turned out.
    pub(super) notes_on_outcome: usize,
    /// The notes that no new plan may have. A stored plan keeps its meaning.
    pub objections: Vec<Problem>,
}

impl Summary {
    /// Of a draw with no rule but its number of places.
    pub fn of_plain(records: u64, places: u64) -> Self {
        let all = Stratum { records, units: records, places, ..Stratum::default() };
        Self { records, strata: vec![all], ..Self::default() }
    }

    pub fn units(&self) -> u64 {
        self.strata.iter().map(|stratum| stratum.units).sum()
    }

    /// Those that follow from the rules and the list alone.
    pub fn notes_before_draw(&self) -> &[Problem] {
        &self.notes[..self.notes.len() - self.notes_on_outcome]
    }

    pub(super) fn note_on_outcome(&mut self, note: Option<Problem>) {
        self.notes_on_outcome += usize::from(note.is_some());
        self.notes.extend(note);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pick {
    /// The record's index, from 0.
    pub record: u64,
    pub stratum: u32,
    /// Of its unit within the stratum, from 1. It has a meaning only in an ordered sample.
    pub rank: u32,
    /// The mean number of times that it is picked, if the design asks for that or draws by size.
    pub chance: f64,
}

/// An assignment.
pub struct Groups {
    /// The group of each record that is not excluded, from 0, and its stratum if there are any.
    pub of_kept: Vec<u32>,
    pub strata: Vec<u32>,
    /// The units in each group.
    pub sizes: Vec<u64>,
}
