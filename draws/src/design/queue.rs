//! Places for people who come in groups: the clusters form one queue, and take places in turn.
//!
//! This is the Group Lottery of Arnosti and Bonet (2022), with strata and tiers.

use super::grouped::Grouped;
use super::sample::gather;
use super::survey::Survey;
use super::{Design, Pick, Stratum, Summary};
use crate::number::Scaled;
use crate::options::choice;
use crate::problem::{MOST_PROBLEMS, filled, problem, push};
use crate::text::{counted, listed_up_to};
use crate::{At, Masses, Problem, Result, Sampler};

choice! {
    /// What becomes of a cluster that does not fit into the places that are left.
    IfFull {
        /// It waits as a whole.
        Wait = "wait",
        /// It is in as a whole if any of its strata has a place left, and none had 0 to begin with.
        Admit = "admit",
        /// Those of its records that fit are in, and the others wait.
        Split = "split",
    }
}

choice! {
    /// Which tier a cluster has if its records differ.
    MixedTiers {
        /// The first of theirs.
        Best = "best",
        /// The last of theirs.
        Worst = "worst",
    }
}

/// A record on its way into the outcome. Sorting by the first two fields keeps the queue's order.
#[derive(Clone, Copy)]
pub(super) struct Served {
    pub stratum: u32,
    pub standing: Standing,
    pub record: u32,
    pub unit: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Winner,
    /// Another record of its unit has won.
    FirstToWait,
    Waiting,
}

/// The places that are left, and the rule by which a unit takes them.
pub(super) struct Places<'a> {
    rule: IfFull,
    strata: &'a [Stratum],
    /// Below 0 where a stratum has gone over.
    left: Vec<i64>,
}

impl<'a> Places<'a> {
    pub fn new(rule: IfFull, strata: &'a [Stratum]) -> Self {
        Self { rule, strata, left: strata.iter().map(|each| each.places as i64).collect() }
    }

    /// Gives each record of the next unit its standing.
    pub fn serve(&mut self, unit: &mut [Served]) {
        let mut fits_whole = true;
        let has_room = unit.iter().any(|each| self.left[each.stratum as usize] > 0);
        for each in unit.iter_mut() {
            let left = &mut self.left[each.stratum as usize];
            each.standing = if *left > 0 { Standing::Winner } else { Standing::FirstToWait };
            fits_whole &= *left > 0;
            *left -= 1;
        }
        let is_closed = |each: &Served| self.strata[each.stratum as usize].places == 0;
        let whole = match self.rule {
            IfFull::Split if has_room => None,
            IfFull::Wait if fits_whole => Some(Standing::Winner),
            IfFull::Admit if has_room && !unit.iter().any(is_closed) => Some(Standing::Winner),
            _ => Some(Standing::Waiting),
        };
        for each in unit {
            each.standing = whole.unwrap_or(each.standing);
            self.left[each.stratum as usize] += i64::from(each.standing != Standing::Winner);
        }
    }
}

impl Survey {
    /// The stratum of a kept record, where a unit's may differ.
    pub(super) fn stratum_of_record(&self, record: u32) -> u32 {
        self.stratum_of.get(record as usize).copied().unwrap_or(0)
    }

    pub(super) fn records_of_units(&self) -> Result<Grouped> {
        Grouped::new(self.unit_of.as_deref().unwrap_or_default(), self.all_units as usize)
    }
}

/// The units that weigh more than 0, tier by tier, and each tier in a random order.
fn queue(survey: &Survey, pool: &mut dyn Sampler) -> Result<Vec<u32>> {
    let (mut units, mut queue) = (Vec::new(), Vec::new());
    units.try_reserve_exact(survey.all_units as usize)?;
    queue.try_reserve_exact(survey.all_units as usize)?;
    units.extend((0..survey.all_units as u32).filter(|&unit| survey.has_mass(unit as usize)));
    let tier = |unit: &u32| survey.tier_of.get(*unit as usize);
    units.sort_by_key(tier);
    let (mut whole, mut doubles) = (Vec::new(), Vec::new());
    for peers in units.chunk_by(|one, other| tier(one) == tier(other)) {
        let len = peers.len() as u64;
        let order = match &survey.masses {
            None => pool.ordered(len, len),
            Some(Scaled::Whole { values, .. }) => {
                pool.weighted_sample(Masses::Whole(gather(values, Some(peers), &mut whole)?), len)
            }
            Some(Scaled::Doubles(values)) => pool
                .weighted_sample(Masses::Doubles(gather(values, Some(peers), &mut doubles)?), len),
        };
        queue.extend(order?.into_iter().map(|at| peers[at as usize]));
    }
    Ok(queue)
}

/// The winners and the reserves of each stratum in turn. Their records are numbers among the kept.
pub(super) fn draw(
    rules: &Design,
    survey: &Survey,
    summary: &mut Summary,
    pool: &mut dyn Sampler,
) -> Result<Vec<Pick>> {
    let (rule, mut records) = (rules.if_full.unwrap_or(IfFull::Wait), survey.records_of_units()?);
    let (mut places, mut served) = (Places::new(rule, &summary.strata), Vec::new());
    served.try_reserve_exact(summary.units() as usize)?;
    for unit in queue(survey, pool)? {
        let (own, first) = (&*records.of(unit as usize), served.len());
        let each = |record: u32| Served {
            stratum: survey.stratum_of_record(record),
            standing: Standing::Waiting,
            record,
            unit,
        };
        // One record has one order, which takes no digit.
        match rule == IfFull::Split && own.len() > 1 {
            true => {
                let order = pool.ordered(own.len() as u64, own.len() as u64)?;
                served.extend(order.into_iter().map(|at| each(own[at as usize])));
            }
            false => served.extend(own.iter().copied().map(each)),
        }
        places.serve(&mut served[first..]);
    }
    served.sort_by_key(|each| (each.stratum, each.standing));
    summary
        .strata
        .iter_mut()
        .for_each(|stratum| (stratum.winners, stratum.reserves) = (Some(0), 0));
    let mut picks = Vec::new();
    for all in served.chunk_by(|one, other| one.stratum == other.stratum) {
        let (winners, waiting) =
            all.split_at(all.partition_point(|each| each.standing == Standing::Winner));
        let (asked, later) =
            waiting.split_at(rules.most_reserves().min(waiting.len() as u64) as usize);
        let rest =
            later.iter().take_while(|each| Some(each.unit) == asked.last().map(|last| last.unit));
        let (stratum, reserves) = (all[0].stratum, asked.len() + rest.count());
        let own = &mut summary.strata[stratum as usize];
        (own.winners, own.reserves) = (Some(winners.len() as u64), reserves as u64);
        for (each, rank) in all[..winners.len() + reserves].iter().zip(1..=u32::MAX) {
            push(&mut picks, Pick { record: each.record.into(), stratum, rank, chance: 0.0 })?;
        }
    }
    notes_on_places(&summary.strata).into_iter().for_each(|note| summary.note_on_outcome(note));
    Ok(picks)
}

/// How many places stayed empty, and how many were added.
pub(super) fn empty_and_added(strata: &[Stratum]) -> [u64; 2] {
    let sum =
        |part: fn(u64, u64) -> u64| strata.iter().map(|each| part(each.places, each.won())).sum();
    [sum(u64::saturating_sub), sum(|places, won| won.saturating_sub(places))]
}

fn notes_on_places(strata: &[Stratum]) -> [Option<Problem>; 2] {
    let [empty, added] = empty_and_added(strata);
    let verb = if added == 1 { "was" } else { "were" };
    [
        (empty > 0).then(|| {
            problem!(
                EmptyPlaces,
                At::List,
                "{} stayed empty, since no cluster that waits fits",
                counted(empty, "place")
            )
        }),
        (added > 0).then(|| {
            problem!(
                AddedPlaces,
                At::List,
                "{} {verb} added, to admit whole clusters",
                counted(added, "place")
            )
        }),
    ]
}

/// Why a cluster is out however the draw goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hindrance {
    NoWeight,
    NeverFits,
}

/// Notes in the summary which records cannot win, and warns of the units that never fit.
pub(super) fn note_hindrances(rules: &Design, survey: &mut Survey) -> Result {
    let (strata, mut records) = (&survey.summary.strata, survey.records_of_units()?);
    let most = |stratum: u32| {
        let Stratum { places, may_get_more, .. } = strata[stratum as usize];
        places + u64::from(may_get_more)
    };
    let (mut needed, mut misfits) = (filled(0, strata.len() as u64)?, Vec::new());
    for unit in (0..survey.all_units as u32).filter(|&unit| survey.has_mass(unit as usize)) {
        let own = &*records.of(unit as usize);
        let own_strata = || own.iter().map(|&record| survey.stratum_of_record(record));
        own_strata().for_each(|stratum| needed[stratum as usize] += 1);
        let is_out = match rules.if_full.unwrap_or(IfFull::Wait) {
            IfFull::Wait => own_strata().any(|stratum| needed[stratum as usize] > most(stratum)),
            IfFull::Admit => own_strata().any(|stratum| most(stratum) == 0),
            IfFull::Split => false,
        };
        own_strata().for_each(|stratum| needed[stratum as usize] = 0);
        // A stratum with no place has a warning of its own.
        if is_out && own_strata().any(|stratum| most(stratum) > 0) {
            push(&mut misfits, (std::cmp::Reverse(own.len()), unit))?;
        }
    }
    let mut hindered = Vec::new();
    for (record, &unit) in (0..).zip(survey.unit_of.iter().flatten()) {
        if !survey.has_mass(unit as usize) {
            push(&mut hindered, (record, Hindrance::NoWeight))?;
        } else if misfits.binary_search_by_key(&unit, |each| each.1).is_ok() {
            push(&mut hindered, (record, Hindrance::NeverFits))?;
        }
    }
    misfits.sort_unstable();
    let name = |&(size, unit): &(std::cmp::Reverse<usize>, u32)| {
        format!("{} ({})", survey.name_of_unit(unit), counted(size.0, "record"))
    };
    let warning = (!misfits.is_empty()).then(|| {
        problem!(
            NeverFits,
            At::List,
            "{} can never get in, for lack of places: {}\nGive more places\nGive {}.",
            counted(misfits.len(), "cluster"),
            listed_up_to(MOST_PROBLEMS, misfits.iter().map(name)),
            crate::options::IF_FULL.to(IfFull::Split)
        )
    });
    survey.summary.notes.extend(warning);
    survey.summary.hindered = hindered;
    Ok(())
}
