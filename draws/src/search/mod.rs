//! Finding one's own entry in a public draw.

mod exact;
mod index;
mod loose;

use std::borrow::Cow;
use std::fmt;

pub(crate) use index::Index;

use crate::design::Hindrance;
use crate::list::Layout;
use crate::text::{counted, label, listed, quoted, shown};
use crate::{Pick, Problem, Status, Terms};

/// How a record fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// It is on the list of a draw that is still to be made.
    TakesPart,
    /// The rules leave it out.
    Excluded,
    /// It is a winner, a reserve or a member of a group.
    Picked,
    /// It is a ticket whose holder was drawn, and stands in the result with another.
    HolderPicked,
    /// It was not drawn.
    NotPicked,
}

impl Fate {
    /// What JSON and the other languages call it, such as `"not-picked"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::TakesPart => "takes-part",
            Self::Excluded => "excluded",
            Self::Picked => "picked",
            Self::HolderPicked => "holder-picked",
            Self::NotPicked => "not-picked",
        }
    }
}

/// A record of the list, and how it fared. It is displayed as a line that is safe to show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Match<'a> {
    /// Among the list's records, from 0.
    pub index: u64,
    /// The record as it is written.
    pub text: &'a str,
    /// A number from 0 that it shares with the other matches that the rules or a seal give to the same
    /// person. Otherwise only records that are the same share one.
    pub person: usize,
    /// How it fared.
    pub fate: Fate,
    /// Each time that it was picked, or its holder was.
    pub picks: Vec<Pick<'a>>,
    /// If a condition of the option `where` leaves it out: that condition in words.
    pub condition: Option<String>,
    /// Its cell of the weights or sizes, if the rules have any.
    pub mass: Option<Cow<'a, str>>,
    hindrance: Option<Hindrance>,
    layout: &'a Layout,
}

impl<'a> Match<'a> {
    /// A value for each of the list's columns. A plain line is one cell.
    pub fn cells(&self) -> Vec<Cow<'a, str>> {
        self.layout.row(self.text)
    }
}

impl fmt::Display for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fate = match (self.fate, self.picks.first()) {
            (Fate::Picked, _) => listed(self.picks.iter().map(Pick::title)),
            (Fate::HolderPicked, Some(pick)) => format!(
                "its holder {} with another ticket (record {}, as {})",
                if pick.status == Status::Winner { "won" } else { "was drawn" },
                pick.index + 1,
                pick.title()
            ),
            (Fate::TakesPart, _) => "takes part".into(),
            (Fate::Excluded, _) => match &self.condition {
                Some(condition) => {
                    format!("excluded by the rules, since a record takes part only if {condition}")
                }
                None => "excluded by the rules".into(),
            },
            _ => "not drawn".into(),
        };
        let hindrance = match self.hindrance {
            Some(Hindrance::NoWeight) => ", with no chance, since its cluster weighs 0",
            Some(Hindrance::NeverFits) => ", with no chance, since its cluster can never fit",
            None => "",
        };
        write!(f, "{fate}{hindrance}: record {}: {}", self.index + 1, shown(self.text))
    }
}

/// The answer to a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found<'a> {
    /// How many records are what was asked for, but for case and outer spaces.
    pub count: u64,
    /// Whether there are any, and all are one person's.
    pub is_one_person: bool,
    /// Up to 100 of them, in the list's order. Those that were drawn are the last to be left out.
    pub matches: Vec<Match<'a>>,
    /// Up to 10 others that are like it, whatever their accents, marks, spaces and leading zeros, from the best.
    pub near: Vec<Match<'a>>,
    /// If no record matches: what that means, and what to try.
    pub problem: Option<Problem>,
    text: String,
    /// Whether each record is one more chance.
    are_tickets: bool,
    mass_column: Option<&'a str>,
}

impl Found<'_> {
    /// The answer in words. The near matches are part of it only if nothing else matches.
    pub fn lines(&self, terms: &dyn Terms) -> Vec<String> {
        if let Some(miss) = &self.problem {
            let heading = (!self.near.is_empty()).then(|| "These entries are like it:".into());
            let near = self.near.iter().map(|each| format!("  {each}"));
            return [miss.message(terms)].into_iter().chain(heading).chain(near).collect();
        }
        let (text, more) = (quoted(&self.text), self.count - self.matches.len() as u64);
        let heading = match self.mass_column {
            _ if !self.is_one_person => {
                format!(
                    "Found: {text} matches {}, which may be different people.",
                    counted(self.count, "entry")
                )
            }
            Some(column) => {
                let cell = |each: &Match<'_>| {
                    let text = Some(label(each.mass.as_deref()?)).filter(|text| !text.is_empty());
                    let dropped = if each.condition.is_some() { " (excluded)" } else { "" };
                    Some(format!("{}{dropped}", text.unwrap_or("an empty cell".into())))
                };
                let cells = self.matches.iter().filter_map(cell);
                let sum =
                    Vec::from_iter(cells.chain((more > 0).then(|| format!("{more} more cells"))));
                format!(
                    "Found: {text} is on the list, with {} in the column {}.",
                    sum.join(" + "),
                    quoted(column)
                )
            }
            None => {
                let noun = if self.are_tickets { "ticket" } else { "record" };
                format!("Found: {text} is on the list, with {}.", counted(self.count, noun))
            }
        };
        let (own, more) = (
            self.matches.iter().map(Match::to_string),
            (more > 0).then(|| format!("and {more} more")),
        );
        [heading].into_iter().chain(own).chain(more).collect()
    }
}
