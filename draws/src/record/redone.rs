//! A draw that has been made. Each pick is spelt out only while it is written, compared or shown.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::stored::{Counts, Picks};
use super::{Account, Drawn, Entry, RESULT, v1, v2};
use crate::Terms;
use crate::design::{Outcome, Pick, Sampled};
use crate::list::Store;
use crate::text::{label, quoted_in_full};

/// A draw that has been made, with all that there is to say about it.
pub struct Redone {
    pub drawn: Drawn,
    pub outcome: Outcome,
    pub account: Account,
    /// The record of each pick.
    pub(super) texts: Store,
}

/// A winner or a reserve, with what it takes to spell it out.
#[derive(Clone, Copy)]
pub(super) struct Picked<'a> {
    pub sampled: &'a Sampled,
    pub pick: &'a Pick,
    pub text: &'a str,
    prizes: &'a [String],
}

impl Picked<'_> {
    pub fn recorded(self) -> v2::Pick {
        let Self { sampled, pick, text, prizes } = self;
        v2::Pick {
            record: pick.record + 1,
            text: text.into(),
            stratum: sampled.summary.strata[pick.stratum as usize].keys.clone(),
            rank: pick.rank.into(),
            prize: prizes.get(pick.rank as usize - 1).cloned().unwrap_or_default(),
        }
    }

    pub fn entry(self) -> Entry {
        let v2::Pick { record, text, stratum, rank, prize } = self.recorded();
        Entry {
            place: self.sampled.place(self.pick),
            rank,
            stratum: Vec::from_iter(stratum.iter().map(|key| quoted_in_full(key))).join(" / "),
            prize: label(&prize),
            record,
            text,
        }
    }
}

/// An array whose items are made as they are written.
struct Lazy<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Lazy<F> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq((self.0)())
    }
}

impl Redone {
    /// In the order in which `sample` would print them. An assignment has none.
    pub(super) fn picks(&self) -> impl Iterator<Item = Picked<'_>> {
        let sampled =
            if let Outcome::Sample(sampled) = &self.outcome { Some(sampled) } else { None };
        let prizes = &self.drawn.plan.view.prizes;
        sampled.into_iter().flat_map(move |sampled| {
            let picks = sampled.picks.iter().zip(self.texts.iter());
            picks.map(move |(pick, text)| Picked { sampled, pick, text, prizes })
        })
    }

    pub(super) fn picks_of(&self, picks: Picks) -> impl Iterator<Item = Picked<'_>> {
        self.picks()
            .filter(move |each| each.sampled.is_reserve(each.pick) == (picks == Picks::Reserves))
    }

    /// The winners and the reserves, in the order in which `sample` would print them.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        self.picks().map(Picked::entry)
    }

    /// Of an assignment: each record's group from 1, or 0 if it is excluded.
    pub fn groups(&self) -> impl Iterator<Item = u32> {
        let assigned =
            if let Outcome::Assign(assigned) = &self.outcome { Some(assigned) } else { None };
        assigned.into_iter().flat_map(|assigned| assigned.groups_from_one())
    }

    pub(super) fn counts(&self) -> Counts {
        Counts {
            winners: self.picks_of(Picks::Winners).count() as u64,
            reserves: self.picks_of(Picks::Reserves).count() as u64,
            groups: self.groups().count() as u64,
        }
    }

    /// All that a check found, as lines of text.
    pub fn verdict_in_lines(&self, terms: &dyn Terms) -> impl Iterator<Item = String> {
        self.account.verdict_in_lines(self.entries(), terms)
    }

    /// Writes the result, in many small pieces.
    pub fn write(&self, to: &mut dyn Write) -> io::Result<()> {
        let (Drawn { plan, plan_sha256, source }, format) = (self.drawn.clone(), RESULT.into());
        let recorded = |picks| self.picks_of(picks).map(Picked::recorded);
        let arrays = [Picks::Winners, Picks::Reserves];
        if let Some(plan) = plan.old {
            let [winners, reserves] =
                arrays.map(|picks| Lazy(move || recorded(picks).map(v1::Pick::of)));
            let result =
                v1::Drawn { format, version: 1, plan, plan_sha256, source, winners, reserves };
            serde_json::to_writer_pretty(&mut *to, &result)?;
        } else {
            let [winners, reserves] = arrays.map(|picks| Lazy(move || recorded(picks)));
            let (plan, groups) = (plan.view, Lazy(|| self.groups()));
            let result = v2::Drawn {
                format,
                version: 2,
                plan,
                plan_sha256,
                source,
                winners,
                reserves,
                groups,
            };
            serde_json::to_writer_pretty(&mut *to, &result)?;
        }
        to.write_all(b"\n")
    }

    /// The result as one text.
    pub fn text(&self) -> String {
        let mut bytes = Vec::new();
        self.write(&mut bytes).ok().and_then(|()| String::from_utf8(bytes).ok()).unwrap_or_default()
    }
}
