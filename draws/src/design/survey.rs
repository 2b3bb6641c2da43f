//! What the rules make of the rows: the units, with their strata, tiers and masses.

use super::exclude::Exclusions;
use super::keys::{Keys, Strata};
use super::pass::{Joined, Pass, Places};
use super::tiers::Tiers;
use super::{Rows, Sample, Stratum, Summary, Units};
use crate::number::{Amounts, Overflow, Rules, Scaled};
use crate::problem::{filled, problem};
use crate::setting::{BY, CLUSTER, ONCE_PER, PRIORITY, PROPORTIONAL_TO, WEIGHT};
use crate::text::quoted;
use crate::{At, Problem, Result};

/// What a pass found. Records that are not excluded are called kept, and are numbered on their own.
pub(super) struct Survey {
    pub summary: Summary,
    pub strata: Strata,
    pub by: Vec<usize>,
    /// The unit of each kept record, unless each is a unit of its own.
    pub unit_of: Option<Vec<u32>>,
    /// How many units there are, with those of no mass.
    pub all_units: u64,
    /// The stratum and the tier of each unit, if there are any and the draw needs them.
    pub stratum_of: Vec<u32>,
    pub tier_of: Vec<u32>,
    /// Otherwise the stratum of each kept record, unless there are too many of either.
    pub small_strata: Option<Vec<u8>>,
    pub masses: Option<Scaled>,
}

impl Survey {
    /// `sample` has the rules that only a sample has. With `lists_units`, each unit's stratum is kept.
    pub fn take(
        units: &Units,
        sample: &Sample,
        lists_units: bool,
        rows: &mut dyn Rows,
    ) -> Result<Self> {
        let by = units
            .by
            .iter()
            .map(|column| rows.column(column, BY, false))
            .collect::<Result<Vec<_>>>()?;
        let (mut columns, mut places) = (by.clone(), Places::default());
        let mut add = |column: Option<&String>, setting, has_numbers: bool| -> Result<usize> {
            columns.extend(
                column.map(|column| rows.column(column, setting, has_numbers)).transpose()?,
            );
            Ok(columns.len().saturating_sub(1))
        };
        let (unit_column, is_weight) =
            (units.cluster.as_ref().or(sample.once_per.as_ref()), sample.weight.is_some());
        places.unit =
            add(unit_column, if units.cluster.is_some() { CLUSTER } else { ONCE_PER }, false)?;
        places.tier = add(sample.priority.as_ref().map(|tiers| &tiers.column), PRIORITY, false)?;
        places.mass =
            add(sample.mass_column(), if is_weight { WEIGHT } else { PROPORTIONAL_TO }, true)?;
        let exclusions = Exclusions::new(units, rows)?;
        places.exclusions = columns.len();
        columns.extend(&exclusions.columns);

        let Sample { decimal, credits, empty, .. } = *sample;
        let has_semicolons = rows
            .layout()
            .and_then(|layout| layout.dialect.table())
            .is_some_and(|table| table.delimiter == b';');
        let rules = Rules {
            noun: if is_weight { "weight" } else { "size" },
            decimal,
            credits,
            empty,
            is_signed: false,
            has_semicolons,
        };
        let joined = |_| Joined {
            noun: if units.cluster.is_some() { "cluster" } else { "entrant" },
            keys: Keys::new(units.keep_case),
            first_lines: Vec::new(),
            unit_of: Vec::new(),
            barred: Keys::new(units.keep_case),
            also_excluded: None,
        };
        let mut pass = Pass {
            places,
            exclusions,
            strata: Strata::new(by.len(), units.keep_case),
            joined: unit_column.map(joined),
            tiers: sample
                .priority
                .as_ref()
                .map(|rule| Tiers::new(rule, rules, units.keep_case))
                .transpose()?,
            amounts: sample.mass_column().map(|_| Amounts::new(rules)),
            notes_strata: lists_units && !by.is_empty(),
            counts: vec![0; by.is_empty().into()],
            excluded: Vec::new(),
            stratum_of: Vec::new(),
            tier_of: Vec::new(),
            small_strata: (!lists_units && !by.is_empty()).then(Vec::new),
            problems: Vec::new(),
            scratch: String::new(),
        };
        if sample.once_per.is_some() && !units.exclude.is_empty() {
            rows.pass(&columns, &mut |batch| pass.bar_entrants(batch))?;
            pass.exclusions.forget_matches();
        }
        match rows.pass(&columns, &mut |batch| pass.take(batch)) {
            Err(stopped) if !matches!(stopped.at, At::Line(_)) => return Err(stopped),
            Err(stopped) => {
                let mut problems = stopped.all();
                // A row that is no record has no good cells either.
                pass.problems.retain(|own| problems.iter().all(|other| other.at != own.at));
                problems.append(&mut pass.problems);
                Problem::gather(problems)?;
            }
            Ok(()) => {}
        }
        Self::conclude(pass, units, sample, by)
    }

    fn conclude(
        mut pass: Pass<'_>,
        units: &Units,
        sample: &Sample,
        by: Vec<usize>,
    ) -> Result<Self> {
        let mut summary = Summary::default();
        let unmatched = pass.exclusions.finish(&mut summary.notes);
        summary.notes.extend(pass.joined.as_ref().and_then(Joined::warning_on_also_excluded));
        if pass.problems.is_empty() {
            pass.rank_tiers(&mut summary)?;
        }
        let mut notes = std::mem::take(&mut summary.notes);
        Problem::gather([pass.problems, unmatched].concat())?;
        notes.extend(
            pass.strata
                .columns
                .iter()
                .zip(&units.by)
                .filter_map(|(keys, column)| keys.remark(column)),
        );
        let unit_column = units.cluster.as_ref().or(sample.once_per.as_ref());
        notes.extend(
            pass.joined
                .as_ref()
                .zip(unit_column)
                .and_then(|(joined, column)| joined.keys.remark(column)),
        );
        for (keys, column) in pass.strata.columns.iter_mut().zip(&units.by) {
            let note = problem!(
                At::List,
                "some records have no value in the column {}, and an empty key is a stratum of its own",
                quoted(column)
            );
            notes.extend(keys.find("").map(|_| note));
        }

        let joined = pass.joined.as_ref().map(|joined| (&joined.unit_of[..], joined.keys.len()));
        let overflow =
            if sample.weight.is_some() { Overflow::NearestDoubles } else { Overflow::RoundUp };
        if let Some(amounts) = &mut pass.amounts {
            summary.readings.extend(amounts.readings(&mut notes)?);
        }
        let mut masses =
            pass.amounts.map(|amounts| amounts.scaled(joined, overflow, &mut notes)).transpose()?;
        if let Some((unit_of, len)) =
            joined.filter(|_| sample.once_per.is_some() && masses.is_none())
        {
            let mut values = filled(0, len as u64)?;
            unit_of.iter().for_each(|&unit| values[unit as usize] += 1);
            masses = Some(Scaled::Whole { values, power: 0 });
        }
        let stratum = |(number, &records)| Stratum {
            keys: pass.strata.keys(number),
            records,
            units: records,
            ..Stratum::default()
        };
        let mut strata = Vec::new();
        strata.try_reserve_exact(pass.counts.len())?;
        strata.extend((0..).zip(&pass.counts).map(stratum));
        let records = pass.counts.iter().sum::<u64>() + pass.excluded.len() as u64;
        let mut survey = Self {
            all_units: joined.map_or(records - pass.excluded.len() as u64, |(_, len)| len as u64),
            summary: Summary { records, excluded: pass.excluded, strata, notes, ..summary },
            strata: pass.strata,
            by,
            stratum_of: pass.stratum_of,
            tier_of: pass.tier_of,
            small_strata: pass.small_strata,
            masses,
            unit_of: pass.joined.map(|joined| joined.unit_of),
        };
        if survey.masses.is_some() || survey.unit_of.is_some() {
            survey.count_units();
        }
        survey.count_tiers();
        if survey.summary.has_few_keys() {
            let look_alikes = survey.summary.look_alike_keys(units, Some(sample))?;
            survey.summary.notes.extend(look_alikes);
        }
        Ok(survey)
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

/// The stratum of each row, from 0, and the strata in the order of their first rows.
pub fn census(units: &Units, rows: &mut dyn Rows) -> Result<(Vec<u32>, Summary)> {
    let units = Units { by: units.by.clone(), keep_case: units.keep_case, ..Units::default() };
    let survey = Survey::take(&units, &Sample::default(), true, rows)?;
    Ok((survey.stratum_of, survey.summary))
}
