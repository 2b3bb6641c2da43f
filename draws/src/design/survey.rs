//! What the rules make of the rows: the units, with their strata, tiers and masses.

use super::joined::Joined;
use super::keys::{Keys, Strata};
use super::pass::Pass;
use super::prior::PriorChances;
use super::{Design, Gaps, Rows, Stratum, Summary};
use crate::number::{Amounts, Overflow, Scaled};
use crate::problem::{MOST_PROBLEMS, filled, problem};
use crate::text::{counted, listed_up_to, quoted};
use crate::{At, Problem, Result};

/// What a pass found. Records that are not excluded are called kept, and are numbered on their own.
pub(super) struct Survey {
    pub summary: Summary,
    pub strata: Strata,
    /// The columns of the strata, for a second pass.
    pub by: Vec<usize>,
    /// The unit of each kept record, unless each is a unit of its own.
    pub unit_of: Option<Vec<u32>>,
    /// How many units there are, with those of no mass.
    pub all_units: u64,
    /// The stratum and the tier of each unit, if there are any and the draw needs them. Where records
    /// are counted, each of those has a stratum.
    pub stratum_of: Vec<u32>,
    pub tier_of: Vec<u32>,
    /// Otherwise the stratum of each kept record, unless there are too many of either.
    pub small_strata: Option<Vec<u8>>,
    pub masses: Option<Scaled>,
    pub prior: Option<PriorChances>,
    /// Of the units, where records are counted.
    unit_keys: Option<Keys>,
}

impl Survey {
    /// With `lists_units`, each unit's stratum is kept.
    pub fn take(rules: &Design, lists_units: bool, rows: &mut dyn Rows) -> Result<Self> {
        let mut pass = Pass::over(rows, rules, lists_units)?;
        let mut summary = Summary::default();
        pass.finish(&mut summary)?;
        summary.notes.extend(pass.conditions.warnings(rows.is_under_a_plan()));
        remark_on_keys(&mut pass, rules, &mut summary.notes);
        let masses = masses(pass.amounts.take(), pass.joined.as_ref(), rules, &mut summary)?;

        let kept = pass.counts.iter().sum::<u64>();
        summary.records = kept + pass.excluded.len() as u64;
        summary.strata = strata_of_records(&pass)?;
        summary.dropped = pass.dropped;
        summary.lone_records = pass.joined.as_ref().map_or(0, |joined| joined.lone_records);
        let all_units = pass.joined.as_ref().map_or(kept, |joined| joined.units() as u64);
        let (unit_of, unit_keys) = pass.joined.map(|joined| (joined.unit_of, joined.keys)).unzip();
        summary.excluded = Gaps(pass.excluded);
        let mut survey = Self {
            summary,
            strata: pass.strata,
            by: pass.columns.in_list[..rules.by.len()].into(),
            all_units,
            unit_of,
            unit_keys: unit_keys.filter(|_| rules.count_records),
            prior: pass.prior,
            stratum_of: pass.stratum_of,
            tier_of: pass.tier_of,
            small_strata: pass.small_strata,
            masses,
        };
        if rules.count_records {
            survey.count_records()?;
        } else if survey.masses.is_some() || survey.unit_of.is_some() {
            survey.count_units();
        }
        survey.count_tiers(rules);
        if survey.summary.has_few_keys() {
            let look_alikes = survey.summary.look_alike_keys(rules)?;
            survey.summary.notes.extend(look_alikes);
        }
        Ok(survey)
    }

    pub fn name_of_unit(&self, unit: u32) -> String {
        quoted(self.unit_keys.as_ref().map_or("", |keys| keys.spelling(unit)))
    }

    /// Counts the records of each stratum whose unit's mass is not zero, and finds the largest such unit.
    fn count_records(&mut self) -> Result {
        let mut sizes = filled(0, self.all_units)?;
        for (record, &unit) in (0..).zip(self.unit_of.iter().flatten()) {
            let stratum = self.stratum_of_record(record) as usize;
            match self.has_mass(unit as usize) {
                true => sizes[unit as usize] += 1,
                false => self.summary.strata[stratum].units -= 1,
            }
        }
        let largest = (0..).zip(&sizes).min_by_key(|&(_, &size)| std::cmp::Reverse(size));
        self.summary.largest_cluster = largest.map(|(unit, &size)| (self.name_of_unit(unit), size));
        self.summary.clusters = sizes.iter().filter(|&&size| size > 0).count() as u64;
        Ok(())
    }

    /// Counts the units of each stratum whose mass is not zero, and adds up their masses.
    fn count_units(&mut self) {
        let mut sums = vec![(0, 0, 0.0); self.summary.strata.len()];
        for unit in 0..self.all_units as usize {
            let (units, whole, real) =
                &mut sums[self.stratum_of.get(unit).map_or(0, |&stratum| stratum as usize)];
            *units += u64::from(self.has_mass(unit));
            match &self.masses {
                Some(Scaled::Whole { values, .. }) => *whole += values[unit],
                Some(Scaled::Doubles(values)) => *real += values[unit],
                None => {}
            }
        }
        for (stratum, (units, whole, real)) in self.summary.strata.iter_mut().zip(sums) {
            stratum.units = units;
            stratum.mass = self.masses.as_ref().map(|masses| match masses {
                Scaled::Whole { power, .. } => {
                    crate::number::plain_text(&whole.to_string(), -power)
                }
                Scaled::Doubles(_) => format!("{real:?}"),
            });
        }
    }

    #[inline(always)]
    pub fn has_mass(&self, unit: usize) -> bool {
        match &self.masses {
            Some(Scaled::Whole { values, .. }) => values[unit] > 0,
            Some(Scaled::Doubles(values)) => values[unit] > 0.0,
            None => true,
        }
    }
}

/// On spellings that were merged, and on empty keys.
fn remark_on_keys(pass: &mut Pass<'_>, rules: &Design, notes: &mut Vec<Problem>) {
    for (keys, column) in pass.strata.columns.iter().zip(&rules.by) {
        notes.extend(keys.remark(column));
    }
    notes.extend(pass.joined.as_ref().and_then(Joined::remark_on_spellings));
    notes.extend(pass.joined.as_ref().and_then(Joined::warning_on_lone_records));
    notes.extend(pass.joined.as_mut().and_then(Joined::warning_on_placeholders));
    for (keys, column) in pass.strata.columns.iter_mut().zip(&rules.by) {
        if keys.find("").is_some() {
            notes.push(problem!(
                EmptyCell,
                At::List,
                "some records have no value in the column {}, and an empty key is a stratum of its own",
                quoted(column)
            ));
        }
    }
}

/// The mass of each unit: the sum or the least of its `amounts`, or else an entrant's number of records.
fn masses(
    amounts: Option<Amounts>,
    joined: Option<&Joined<'_>>,
    rules: &Design,
    summary: &mut Summary,
) -> Result<Option<Scaled>> {
    match (amounts, joined) {
        (Some(mut amounts), _) => {
            summary.readings.extend(amounts.readings(&mut summary.notes)?);
            if let Some(joined) = joined.filter(|_| rules.count_records) {
                let emptied = amounts.keep_least(&joined.unit_of, joined.units())?;
                let names = emptied.iter().map(|&unit| quoted(joined.keys.spelling(unit)));
                summary.notes.extend((!emptied.is_empty()).then(|| {
                    problem!(
                        LostTickets,
                        At::List,
                        "a cluster has the least weight of its records, which leaves out {} in which someone had more than 0: {}",
                        counted(emptied.len(), "cluster"),
                        listed_up_to(MOST_PROBLEMS, names)
                    )
                }));
            }
            let units = joined.map(|joined| (&joined.unit_of[..], joined.units()));
            let overflow =
                if rules.weight.is_some() { Overflow::NearestDoubles } else { Overflow::RoundUp };
            amounts.scaled(units, overflow, &mut summary.notes).map(Some)
        }
        (None, Some(entrants)) if rules.once_per.is_some() => {
            let mut values = filled(0, entrants.units() as u64)?;
            entrants.unit_of.iter().for_each(|&unit| values[unit as usize] += 1);
            Ok(Some(Scaled::Whole { values, power: 0 }))
        }
        (None, _) => Ok(None),
    }
}

/// The strata as they are if each record is a unit. Otherwise [`Survey::count_units`] corrects them.
fn strata_of_records(pass: &Pass<'_>) -> Result<Vec<Stratum>> {
    let mut strata = Vec::new();
    strata.try_reserve_exact(pass.counts.len())?;
    for (number, &records) in (0..).zip(&pass.counts) {
        let keys = pass.strata.keys(number);
        strata.push(Stratum { keys, records, units: records, ..Stratum::default() });
    }
    Ok(strata)
}

/// The stratum of each row, from 0, and the strata in the order of their first rows.
pub fn census(rules: &Design, rows: &mut dyn Rows) -> Result<(Vec<u32>, Summary)> {
    let strata = Design { by: rules.by.clone(), keep_case: rules.keep_case, ..Design::default() };
    let survey = Survey::take(&strata, true, rows)?;
    Ok((survey.stratum_of, survey.summary))
}
