//! One record of an outcome.

use std::borrow::Cow;
use std::fmt;

use super::Outcome;
use crate::design::Selection;
use crate::list::Layout;
use crate::text::{counted, label, quoted_in_full, shown};

/// What a draw made of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It has a place in a sample.
    Winner,
    /// It waits for one.
    Reserve,
    /// It is part of an assignment or a shuffle.
    Member,
}

impl Status {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Winner => "winner",
            Self::Reserve => "reserve",
            Self::Member => "member",
        }
    }
}

/// A record that was drawn, without its text.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pick<'a> {
    /// Among the list's records, or among the rows of the caller's columns, from 0.
    pub index: u64,
    /// What it is in the draw.
    pub status: Status,
    /// Its number from 1 among the winners or the reserves of its stratum, which the records of a
    /// cluster share, or else among all members.
    pub number: u64,
    /// Its place from 1 in its stratum, through the winners and on through the reserves, if the draw has an order.
    pub rank: Option<u64>,
    /// The keys of its stratum.
    pub stratum: &'a [String],
    /// Its stratum's index among [`Outcome::strata`].
    pub stratum_index: usize,
    /// What the plan calls its place.
    pub prize: Option<&'a str>,
    /// Its group's index among [`Outcome::groups`].
    pub group: Option<u32>,
    /// The mean number of times that it is picked, if the rules ask for that or draw by size.
    pub chance: Option<f64>,
    pub(crate) group_name: Option<&'a str>,
}

impl Pick<'_> {
    /// What its group is called: by the option `names`, or else by its number from 1.
    pub fn group_name(&self) -> Option<Cow<'_, str>> {
        let numbered = || self.group.map(|group| (u64::from(group) + 1).to_string().into());
        self.group_name.map(Cow::from).or_else(numbered)
    }

    /// Such as "winner 2", "reserve 14" or "group A".
    pub fn place(&self) -> String {
        match self.group_name() {
            Some(name) => format!("group {}", label(&name)),
            None => format!("{} {}", self.status.name(), self.number),
        }
    }

    /// Its place, with its prize and the stratum of a sample, and safe to show.
    pub fn title(&self) -> String {
        let prize = self.prize.map(|prize| format!(" ({})", label(prize))).unwrap_or_default();
        let keys = Vec::from_iter(self.stratum.iter().map(|key| quoted_in_full(key)));
        match keys.is_empty() || self.group.is_some() {
            true => self.place() + &prize,
            false => format!("{}{prize} in {}", self.place(), keys.join(" / ")),
        }
    }
}

/// A [`Pick`] with its record. It is displayed as a line that is safe to show.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// Its fields can be reached directly too.
    pub pick: Pick<'a>,
    /// The record as it is written.
    pub text: &'a str,
    pub(crate) layout: &'a Layout,
}

impl<'a> Entry<'a> {
    /// A value for each of the list's columns. A plain line is one cell.
    pub fn cells(&self) -> Vec<Cow<'a, str>> {
        self.layout.row(self.text)
    }
}

impl<'a> std::ops::Deref for Entry<'a> {
    type Target = Pick<'a>;

    fn deref(&self) -> &Pick<'a> {
        &self.pick
    }
}

impl fmt::Display for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: record {}: {}", self.title(), self.index + 1, shown(self.text))
    }
}

/// One group of an assignment. It is displayed as "group A: 5 records".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// By the option `names`, or else its number from 1.
    pub name: String,
    /// How many records it has, or how many clusters if those are what the rules count.
    pub size: u64,
    pub(super) noun: &'static str,
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "group {}: {}", label(&self.name), counted(self.size, self.noun))
    }
}

impl Outcome<'_> {
    #[inline]
    pub(crate) fn pick_at(&self, number: usize) -> Pick<'_> {
        let member = |stratum_index: usize| Pick {
            index: self.blank_rows.index_of(self.record_at(number)),
            status: Status::Member,
            number: number as u64 + 1,
            rank: None,
            stratum: &self.summary.strata[stratum_index].keys,
            stratum_index,
            prize: None,
            group: None,
            chance: None,
            group_name: None,
        };
        match &self.selection {
            Selection::Picks(picks) => {
                let (own, rank) = (&picks[number], u64::from(picks[number].rank));
                let places = self.summary.strata[own.stratum as usize].won();
                Pick {
                    status: if rank > places { Status::Reserve } else { Status::Winner },
                    number: if rank > places { rank - places } else { rank },
                    rank: self.design.is_ordered().then_some(rank),
                    prize: self.prizes.get(rank as usize - 1).map(String::as_str),
                    chance: self.design.has_chances().then_some(own.chance),
                    ..member(own.stratum as usize)
                }
            }
            Selection::Groups(groups) => {
                let kept = self.kept_at(number) as usize;
                let group = groups.of_kept[kept];
                Pick {
                    group: Some(group),
                    group_name: self.design.names.get(group as usize).map(String::as_str),
                    ..member(groups.strata.get(kept).map_or(0, |&stratum| stratum as usize))
                }
            }
            _ => Pick { rank: Some(number as u64 + 1), ..member(0) },
        }
    }
}
