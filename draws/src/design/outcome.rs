//! What a draw gives.

use serde::Serialize;

use super::BlockPlace;
use crate::Problem;
use crate::text::quoted;

/// The group of a record that is excluded.
pub const NO_GROUP: u32 = u32::MAX;

pub enum Outcome {
    Sample(Sampled),
    Assign(Assigned),
    Blocks(Vec<BlockPlace>),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Stratum {
    /// As they were first spelled.
    pub keys: Vec<String>,
    /// Those that are not excluded, and the units that can be drawn.
    pub records: u64,
    pub units: u64,
    /// The sum of the weights, sizes or tickets.
    pub mass: Option<String>,
    pub places: u64,
    /// Before the draw: it may get one more place, by lot.
    pub may_get_more: bool,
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
    /// The indices of the excluded records, ascending.
    pub excluded: Vec<u64>,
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

    /// Turns the numbers of records that are not excluded into their indices.
    pub(super) fn index_of_kept(&self) -> impl Fn(u64) -> u64 + use<> {
        let kept_before: Vec<u64> =
            (0..).zip(&self.excluded).map(|(passed, index)| index - passed).collect();
        move |kept| kept + kept_before.partition_point(|&before| before <= kept) as u64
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

pub struct Sampled {
    pub summary: Summary,
    pub picks: Vec<Pick>,
}

impl Sampled {
    pub fn is_reserve(&self, pick: &Pick) -> bool {
        u64::from(pick.rank) > self.summary.strata[pick.stratum as usize].places
    }

    /// "winner" or "reserve".
    pub fn status(&self, pick: &Pick) -> &'static str {
        if self.is_reserve(pick) { "reserve" } else { "winner" }
    }

    /// Such as "winner 2" or "reserve 14".
    pub fn place(&self, pick: &Pick) -> String {
        let places = self.summary.strata[pick.stratum as usize].places;
        let before = if self.is_reserve(pick) { places } else { 0 };
        format!("{} {}", self.status(pick), u64::from(pick.rank) - before)
    }

    pub fn records(&self) -> impl Iterator<Item = u64> + Clone {
        self.picks.iter().map(|pick| pick.record)
    }
}

pub struct Assigned {
    pub summary: Summary,
    /// The group of each record, from 0.
    pub groups: Vec<u32>,
    /// The units in each group.
    pub sizes: Vec<u64>,
}

impl Assigned {
    /// The group of each record from 1, or 0 if it is excluded.
    pub fn groups_from_one(&self) -> impl Iterator<Item = u32> {
        self.groups.iter().map(|&group| if group == NO_GROUP { 0 } else { group + 1 })
    }

    /// The index and the group of each record that has one.
    pub fn members(&self) -> impl Iterator<Item = (u64, u32)> + Clone {
        (0..).zip(self.groups.iter().copied()).filter(|each| each.1 != NO_GROUP)
    }
}

impl Outcome {
    pub fn summary(&self) -> Option<&Summary> {
        match self {
            Self::Sample(Sampled { summary, .. }) | Self::Assign(Assigned { summary, .. }) => {
                Some(summary)
            }
            Self::Blocks(_) => None,
        }
    }
}
