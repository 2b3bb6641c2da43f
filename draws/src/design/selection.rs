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
    /// How many records, clusters or entrants can be drawn from it, whichever its places count.
    pub units: u64,
    /// The sum of their weights, sizes or tickets, as decimal text.
    pub mass: Option<String>,
    /// How many places it has.
    pub places: u64,
    /// After a draw with `count-records`: how many records won, which may be fewer or more.
    pub winners: Option<u64>,
    /// Before the draw: whether it may get one more place, by lot.
    pub may_get_more: bool,
    /// How many follow the winners.
    pub reserves: u64,
}

impl Stratum {
    /// How many of its picks are winners.
    pub(crate) fn won(&self) -> u64 {
        self.winners.unwrap_or(self.places)
    }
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
    /// How many of those the conditions drop.
    pub dropped: u64,
    /// How many records name no cluster.
    pub lone_records: u64,
    /// With `count-records`: the clusters that can be drawn, and the name and the records of the largest.
    pub clusters: u64,
    pub largest_cluster: Option<(String, u64)>,
    /// With `count-records`: the kept records whose clusters cannot win, in order.
    pub hindered: Vec<(u32, super::Hindrance)>,
    /// The indices of the records that were too large to be missed.
    pub certain: Vec<u64>,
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
    /// What the shares count, in each group.
    pub sizes: Vec<u64>,
}
