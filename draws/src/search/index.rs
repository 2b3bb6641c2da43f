//! A checked list in memory, for searching it many times.

use std::collections::{HashMap, HashSet};

use super::exact::{Exactness, Wanted, mailbox};
use super::loose::{Fit, Loose, Query};
use super::{Fate, Found, Match};
use crate::design::{Rows, Selection, spellings};
use crate::list::Store;
use crate::options::{CODE, ONCE_PER, WEIGHT};
use crate::problem::{misuse, problem, push};
use crate::record::{ENTRY, entry_of};
use crate::text::{fold_into, folded, quoted, trimmed};
use crate::{At, Outcome, Problem, Result};

/// No more matches are listed, and no more near ones.
const MOST_MATCHES: usize = 100;
const MOST_NEAR: usize = 10;
/// A longer text is no entry that anyone would type.
const MOST_BYTES: usize = 4096;

pub(crate) struct Index {
    records: Store,
    loose: Loose,
    /// Where each record ends in the loose text.
    ends: Vec<usize>,
    /// The record and the number of each pick of a sample, sorted.
    picks: Vec<(u64, usize)>,
    /// The column of a sealed list's entries.
    entries: Option<usize>,
    is_sealed: bool,
    masses: Option<usize>,
    /// The column of the entrants, and the number of each one's pick.
    entrants: Option<(usize, HashMap<String, usize>)>,
}

impl std::fmt::Debug for Index {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Index").finish_non_exhaustive()
    }
}

fn entrant(outcome: &Outcome<'_>, record: &str, column: usize) -> String {
    let mut key = String::new();
    fold_into(&mut key, &outcome.layout.cell(record, column), outcome.design.keep_case);
    key
}

impl Index {
    pub fn of(outcome: &Outcome<'_>) -> Result<Self> {
        let (mut records, mut loose, mut ends) = (Store::default(), Loose::new(), Vec::new());
        let entries = outcome.columns().iter().position(|name| name == ENTRY);
        let (mut is_sealed, design) = (entries.is_some(), &outcome.design);
        let [entrants, masses] = outcome.with_list(|list| {
            let list = list.text()?;
            list.pass(&mut |chunk| {
                for record in chunk.records() {
                    let cells = chunk.layout.cells(record.text);
                    is_sealed &=
                        entries.and_then(|at| cells.get(at)).is_some_and(|entry| entry.len() == 64);
                    cells.iter().try_for_each(|cell| loose.push_cell(cell))?;
                    push(&mut ends, loose.len())?;
                }
                records.extend(chunk)
            })?;
            let named = [(design.once_per.as_ref(), ONCE_PER), (design.mass_column(), WEIGHT)];
            Ok(named.map(|(name, setting)| list.column(name?, setting, false).ok()))
        })?;
        let mut picks = Vec::new();
        if let Selection::Picks(all) = &outcome.selection {
            picks.try_reserve_exact(all.len())?;
            picks.extend(all.iter().map(|pick| pick.record).zip(0..));
            picks.sort_unstable();
        }
        let entrants = entrants.map(|column| {
            let key = |record: u64| entrant(outcome, records.get(record as usize), column);
            (column, picks.iter().map(|&(record, number)| (key(record), number)).collect())
        });
        Ok(Self { records, loose, ends, picks, entries, is_sealed, masses, entrants })
    }

    pub fn is_sealed(&self) -> bool {
        self.is_sealed
    }

    pub fn record<'a>(&'a self, outcome: &'a Outcome<'_>, index: u64) -> Match<'a> {
        let (text, layout) = (self.records.get(index as usize), &outcome.layout);
        let own = self.picks[self.picks.partition_point(|pick| pick.0 < index)..].iter();
        let mut picks = Vec::from_iter(own.take_while(|pick| pick.0 == index).map(|pick| pick.1));
        let of_holder =
            || self.entrants.as_ref().and_then(|(at, all)| all.get(&entrant(outcome, text, *at)));
        let fate = match (outcome.summary.excluded.kept_number(index), &outcome.selection) {
            (None, _) => Fate::Excluded,
            (_, Selection::Pending) => Fate::TakesPart,
            (Some(kept), Selection::Groups(_)) => {
                picks.push(kept as usize);
                Fate::Picked
            }
            _ if !picks.is_empty() => Fate::Picked,
            _ => {
                picks.extend(of_holder());
                if picks.is_empty() { Fate::NotPicked } else { Fate::HolderPicked }
            }
        };
        let picks = picks.into_iter().map(|number| outcome.pick_at(number)).collect();
        let mass = self.masses.map(|column| layout.cell(text, column));
        let condition = outcome.design.unmet_condition(layout, text);
        let hindered = &outcome.summary.hindered;
        let hindrance = outcome.summary.excluded.kept_number(index).and_then(|kept| {
            let at = hindered.binary_search_by_key(&kept, |each| each.0.into()).ok()?;
            Some(hindered[at].1)
        });
        Match { index, text, person: 0, fate, picks, condition, mass, hindrance, layout }
    }

    /// Equal for the records of one person, as far as the rules or a seal tell.
    fn person(&self, outcome: &Outcome<'_>, index: usize) -> String {
        let column =
            self.entrants.as_ref().map(|each| each.0).or(self.entries.filter(|_| self.is_sealed));
        let record = self.records.get(index);
        column.map_or_else(|| outcome.layout.key(record), |column| entrant(outcome, record, column))
    }

    fn listed<'a>(&'a self, outcome: &'a Outcome<'_>, indices: &[usize]) -> Vec<Match<'a>> {
        let mut people = HashMap::new();
        let each = |&index: &usize| {
            let next = people.len();
            let person = *people.entry(self.person(outcome, index)).or_insert(next);
            Match { person, ..self.record(outcome, index as u64) }
        };
        indices.iter().map(each).collect()
    }

    /// Those to list of the `exact` matches. A win must not be among the ones that are only counted.
    fn first_matches(&self, exact: &[usize]) -> Vec<usize> {
        let is_picked = |&&index: &&usize| {
            self.picks.binary_search_by_key(&(index as u64), |pick| pick.0).is_ok()
        };
        let others = exact.iter().filter(|index| !is_picked(index));
        let first = exact.iter().filter(is_picked).chain(others).take(MOST_MATCHES);
        let mut first = Vec::from_iter(first.copied());
        first.sort_unstable();
        first
    }

    /// The records that could be an exact match, and the first few that fit in each looser way.
    fn candidates(&self, text: &str) -> Result<(Vec<usize>, Vec<usize>)> {
        let query = Query::new(text)?;
        let Some(word) = query.longest_word() else {
            return Ok(((0..self.ends.len()).collect(), Vec::new()));
        };
        let (mut by_fit, mut from, mut index) = (<[Vec<usize>; 4]>::default(), 0, 0);
        while let Some(hit) = self.loose.next_hit(word, from) {
            // Hits come in runs, which need no search.
            if self.ends[index] <= hit && self.ends[index + 1] > hit {
                index += 1;
            } else {
                index += self.ends[index..].partition_point(|&end| end <= hit);
            }
            let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
            from = self.ends[index];
            if let Some(fit) = query.fit(&self.loose, start..from)
                && (fit == Fit::Cells || by_fit[fit as usize].len() < MOST_NEAR)
            {
                push(&mut by_fit[fit as usize], index)?;
            }
        }
        let [whole, looser @ ..] = by_fit;
        let near = whole.iter().take(MOST_MATCHES + MOST_NEAR).chain(looser.iter().flatten());
        let near = near.copied().collect();
        Ok((whole, near))
    }

    /// As `by_text`. A `Name <address>` that is no cell also finds the records that have both parts.
    fn by_text_or_mailbox(
        &self,
        outcome: &Outcome<'_>,
        text: &str,
    ) -> Result<(Vec<usize>, Vec<usize>)> {
        let (exact, near) = self.by_text(outcome, text)?;
        let parts = mailbox(trimmed(text)).filter(|parts| exact.is_empty() && !parts[1].is_empty());
        let Some([name, address]) = parts else { return Ok((exact, near)) };
        let (mut exact, like_address) = self.by_text(outcome, address)?;
        let mut others = exact.iter().take(MOST_NEAR).copied().chain(near).collect::<Vec<_>>();
        if !name.is_empty() {
            let (named, _) = self.by_text(outcome, name)?;
            exact.retain(|index| named.binary_search(index).is_ok());
            others.extend(named.into_iter().take(MOST_NEAR));
        }
        let near = self.first_near(others.into_iter().chain(like_address), &exact);
        Ok((exact, near))
    }

    fn first_near(&self, all: impl IntoIterator<Item = usize>, exact: &[usize]) -> Vec<usize> {
        let mut seen = HashSet::new();
        // A hash is like no name.
        let is_near = |&index: &usize| {
            !self.is_sealed && exact.binary_search(&index).is_err() && seen.insert(index)
        };
        all.into_iter().filter(is_near).take(MOST_NEAR).collect()
    }

    /// The exact matches in the list's order, and the near ones.
    fn by_text(&self, outcome: &Outcome<'_>, text: &str) -> Result<(Vec<usize>, Vec<usize>)> {
        let ((candidates, near), layout) = (self.candidates(text)?, &outcome.layout);
        let mut found = Vec::new();
        for spelling in spellings(text, None, layout) {
            let mut wanted = Wanted::new(&spelling, layout);
            for &index in &candidates {
                let record = self.records.get(index);
                if let Some(exactness) = wanted.exactness(layout, record, &layout.cells(record)) {
                    push(&mut found, (index, exactness))?;
                }
            }
            if !found.is_empty() {
                break;
            }
        }
        // Nothing says which of two columns is the first name, so "Thomas James" finds both men.
        let has_row = found.iter().any(|each| each.1 == Exactness::Row);
        found.retain(|each| !has_row || each.1 != Exactness::Turned);
        let exact = Vec::from_iter(found.into_iter().map(|each| each.0));
        let near = self.first_near(near, &exact);
        Ok((exact, near))
    }

    /// An entry in any other column would take no part in the draw.
    fn by_code(&self, outcome: &Outcome<'_>, id: &str, code: &str) -> Result<Vec<usize>> {
        for spelling in spellings(id, None, &outcome.layout) {
            let entry = entry_of(&spelling, code)?;
            let (mut found, _) = self.candidates(&entry)?;
            let cell = |index, column| outcome.layout.cell(self.records.get(index), column);
            found.retain(|&index| self.entries.is_some_and(|at| folded(&cell(index, at)) == entry));
            if !found.is_empty() {
                return Ok(found);
            }
        }
        Ok(Vec::new())
    }

    fn miss(&self, text: &str, code: Option<&str>) -> Problem {
        let cause = format!("Not found: {} is not on the list", quoted(text));
        match (self.is_sealed, code) {
            (true, None) => problem!(
                CodeNeeded,
                At::Nowhere,
                "{cause}\nThe list is sealed, so give the {CODE} from your receipt too."
            ),
            (true, Some(_)) => {
                problem!(
                    WrongCode,
                    At::Nowhere,
                    "{cause}\nCheck the spelling of both it and the code."
                )
            }
            (false, Some(_)) => {
                problem!(
                    NotFound,
                    At::Nowhere,
                    "{cause}\nThe list is not sealed, so try without {CODE}."
                )
            }
            (false, None) => problem!(NotFound, At::Nowhere, "{cause}."),
        }
    }

    pub fn find<'a>(
        &'a self,
        outcome: &'a Outcome<'_>,
        text: &str,
        code: Option<&str>,
    ) -> Result<Found<'a>> {
        if folded(text).is_empty() {
            misuse!(
                BadValue,
                At::Nowhere,
                "there is nothing to look for\nGive a name, an address or any other cell of the entry."
            );
        } else if text.len() > MOST_BYTES {
            misuse!(TooLarge, At::Nowhere, "a search takes at most {MOST_BYTES} bytes");
        }
        let (exact, near) = match code {
            Some(code) => (self.by_code(outcome, text, code)?, Vec::new()),
            None => self.by_text_or_mailbox(outcome, text)?,
        };
        let first = exact.first().map(|&index| self.person(outcome, index));
        Ok(Found {
            count: exact.len() as u64,
            is_one_person: first
                .is_some_and(|first| exact.iter().all(|&at| self.person(outcome, at) == first)),
            matches: self.listed(outcome, &self.first_matches(&exact)),
            near: self.listed(outcome, &near),
            problem: exact.is_empty().then(|| self.miss(text, code)),
            text: text.into(),
            are_tickets: outcome.design.only_where.is_empty() && !outcome.design.count_records,
            mass_column: outcome.design.mass_column().map(String::as_str),
        })
    }
}
