//! Drawing a sample: the places, then the units of each stratum, then their records.

use super::chances::{self, Due};
use super::grouped::Grouped;
use super::survey::Survey;
use super::{Design, Pick, Rows, Selection, Summary, locate, places, queue};
use crate::number::Scaled;
use crate::problem::{filled, push};
use crate::{Masses, Result, Sampler};

/// The one call of the library that fills `m` places from so many `units`, whose `masses` may differ.
///
/// It gives indices among the masses, of which those of 0 make no difference to any call.
fn call(
    rules: &Design,
    (units, masses): (u64, Option<Masses<'_>>),
    m: u64,
    pool: &mut dyn Sampler,
) -> Result<Vec<u64>> {
    let repeated = |hits: Vec<u64>| {
        (0..).zip(hits).flat_map(|(unit, hits)| (0..hits).map(move |_| unit)).collect()
    };
    Ok(match masses {
        Some(Masses::Whole(sizes)) if rules.systematic => repeated(pool.systematic(sizes, m)?),
        None if rules.systematic => repeated(pool.systematic(&filled(1, units)?, m)?),
        Some(Masses::Whole(sizes)) if rules.proportional_to.is_some() => {
            pool.proportional(sizes, m)?
        }
        _ if rules.replace => {
            let mut picks = filled(0, m)?;
            match masses {
                Some(weights) => pool.weighted_indices(weights, &mut picks)?,
                None => pool.uniform_fill(units, &mut picks)?,
            }
            picks
        }
        Some(weights) => pool.weighted_sample(weights, m)?,
        None if rules.is_ordered() => pool.ordered(units, m)?,
        None => pool.subset(units, m)?,
    })
}

/// A sample whose rules and rows are in order.
pub(super) struct Prepared<'a> {
    rules: &'a Design,
    pub summary: Summary,
    survey: Survey,
    /// The places that are shared out by lot.
    shared: Option<u64>,
}

/// The picks so far. Until they are located, each `record` is a unit or a unit's place in its stratum.
struct Picking<'a> {
    rules: &'a Design,
    survey: &'a Survey,
    picks: Vec<Pick>,
    whole: Vec<u64>,
    doubles: Vec<f64>,
}

impl Picking<'_> {
    /// Fills places from one tier of a stratum: these `members`, or else all of so many `units`.
    fn pick(
        &mut self,
        next: &mut Pick,
        m: u64,
        (members, units): (Option<&[u32]>, u64),
        due: Due,
        pool: &mut dyn Sampler,
    ) -> Result {
        let masses = match &self.survey.masses {
            None => None,
            Some(Scaled::Whole { values, .. }) => {
                Some(Masses::Whole(gather(values, members, &mut self.whole)?))
            }
            Some(Scaled::Doubles(values)) => {
                Some(Masses::Doubles(gather(values, members, &mut self.doubles)?))
            }
        };
        let picked = call(self.rules, (units, masses), m, pool)?;
        let chances = if self.rules.has_chances() {
            chances::of_picks(self.rules, due, units, masses, &picked)?
        } else {
            Vec::new()
        };
        self.picks.try_reserve(picked.len())?;
        for (number, &unit) in picked.iter().enumerate() {
            next.record = members.map_or(unit, |members| members[unit as usize].into());
            next.chance = chances.get(number).copied().unwrap_or(0.0);
            next.rank += 1;
            self.picks.push(*next);
        }
        Ok(())
    }
}

pub(super) fn gather<'a, T: Copy>(
    values: &'a [T],
    members: Option<&[u32]>,
    room: &'a mut Vec<T>,
) -> Result<&'a [T]> {
    let Some(members) = members else { return Ok(values) };
    room.clear();
    room.try_reserve(members.len())?;
    room.extend(members.iter().map(|&unit| values[unit as usize]));
    Ok(room)
}

impl<'a> Prepared<'a> {
    pub fn new(rules: &'a Design, rows: &mut dyn Rows) -> Result<Self> {
        let mut survey = Survey::take(rules, rules.lists_units(), rows)?;
        if !rows.is_under_a_plan() {
            rules.check_each(survey.summary.units())?;
        }
        let shared = places::plan(rules, &mut survey)?;
        if rules.has_queue() {
            queue::note_hindrances(rules, &mut survey)?;
        }
        Ok(Self { rules, summary: std::mem::take(&mut survey.summary), survey, shared })
    }

    pub fn draw(
        mut self,
        rows: &mut dyn Rows,
        pool: &mut dyn Sampler,
    ) -> Result<(Summary, Selection)> {
        let rules = self.rules;
        if let Some(places) = self.shared {
            places::share_out(rules, places, &mut self.summary.strata, pool)?;
        }
        let note = places::note_on_strata_without_place(rules, &self.summary.strata);
        self.summary.note_on_outcome(note);
        let mut picks = match rules.has_queue() {
            true => queue::draw(rules, &self.survey, &mut self.summary, pool)?,
            false => self.pick_records(rows, pool)?,
        };
        if !rules.is_ordered() {
            picks.sort_unstable_by_key(|pick| (pick.record, pick.rank));
        }
        let Self { mut summary, survey, .. } = self;
        let sure = picks.iter().filter(|pick| !rules.allows_order() && pick.chance >= 1.0);
        summary.certain = sure.map(|pick| summary.excluded.index_of(pick.record)).collect();
        summary.certain.dedup();
        survey.prior.iter().for_each(|prior| prior.apply(&mut picks));
        picks.iter_mut().for_each(|pick| pick.record = summary.excluded.index_of(pick.record));
        Ok((summary, Selection::Picks(picks)))
    }

    /// Their records are numbers among the kept.
    fn pick_records(&mut self, rows: &mut dyn Rows, pool: &mut dyn Sampler) -> Result<Vec<Pick>> {
        let mut picks = self.pick_units(pool)?;
        if !self.rules.lists_units() && !self.survey.by.is_empty() {
            locate::in_strata(&mut picks, &mut self.survey, &self.summary, rows)?;
        } else if self.survey.unit_of.is_some() {
            picks = records_of_units(self.rules, &picks, self.survey.records_of_units()?)?;
        }
        Ok(picks)
    }

    fn pick_units(&self, pool: &mut dyn Sampler) -> Result<Vec<Pick>> {
        let Self { rules, survey, summary, .. } = self;
        let mut members = match (survey.stratum_of.len(), survey.tier_of.len()) {
            (0, 0) => None,
            (0, units) => Some(Grouped::new(&filled(0, units as u64)?, 1)?),
            _ => Some(Grouped::new(&survey.stratum_of, summary.strata.len())?),
        };
        let shared = self.shared.map(|places| (places, summary.units()));
        let mut picking =
            Picking { rules, survey, picks: Vec::new(), whole: Vec::new(), doubles: Vec::new() };
        for (number, stratum) in
            (0..).zip(&summary.strata).filter(|(_, stratum)| stratum.places + stratum.reserves > 0)
        {
            let (mut left, due) = (stratum.places + stratum.reserves, Due::new(stratum, shared));
            let mut next = Pick { record: 0, stratum: number, rank: 0, chance: 0.0 };
            let Some(members) = members.as_mut().map(|members| members.of(number as usize)) else {
                picking.pick(&mut next, left, (None, stratum.units), due, pool)?;
                continue;
            };
            let tier = |unit: &u32| survey.tier_of.get(*unit as usize);
            members.sort_by_key(tier);
            for tier in members.chunk_by(|one, other| tier(one) == tier(other)) {
                let units =
                    tier.iter().filter(|&&unit| survey.has_mass(unit as usize)).count() as u64;
                let m = if rules.may_repeat() { left } else { left.min(units) };
                if m > 0 {
                    picking.pick(&mut next, m, (Some(tier), units), due, pool)?;
                }
                left -= m;
            }
        }
        Ok(picking.picks)
    }
}

/// A cluster gives all its records, and an entrant the first.
fn records_of_units(rules: &Design, units: &[Pick], mut records: Grouped) -> Result<Vec<Pick>> {
    let (mut picks, most) = (Vec::new(), if rules.once_per.is_some() { 1 } else { usize::MAX });
    for unit in units {
        let mut own = records.of(unit.record as usize).iter().take(most);
        own.try_for_each(|&record| push(&mut picks, Pick { record: record.into(), ..*unit }))?;
    }
    Ok(picks)
}
