//! The first pass: records become units, and units get their strata, tiers and masses.

use super::exclude::Exclusions;
use super::keys::{Keys, Strata, next_number};
use super::outcome::stratum_name;
use super::{Batch, Priority, Rows, Sample, Stratum, Summary, Units};
use crate::number::{Amounts, Overflow, Rules, Scaled};
use crate::problem::{MOST_PROBLEMS, fail, filled, line, misuse, problem, push};
use crate::setting::{BY, CLUSTER, ONCE_PER, PRIORITY, PROPORTIONAL_TO, WEIGHT};
use crate::text::{listed, quoted};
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
    pub masses: Option<Scaled>,
}

/// The records with one key of a column that makes clusters or entrants.
struct Joined {
    noun: &'static str,
    keys: Keys,
    first_lines: Vec<u64>,
    unit_of: Vec<u32>,
    /// The keys of excluded entrants.
    barred: Keys,
}

struct Tiers<'a> {
    rule: &'a Priority,
    keys: Keys,
    numbers: Amounts,
    /// Records whose tier is written unlike that of their unit: the unit, the tier and the line.
    doubts: Vec<(u32, u32, u64)>,
}

impl<'a> Tiers<'a> {
    fn new(rule: &'a Priority, rules: Rules, keeps_case: bool) -> Result<Self> {
        let mut keys = Keys::new(keeps_case);
        for (number, name) in (0..).zip(&rule.order) {
            if crate::text::trimmed(name).is_empty()
                || keys.number_of_text(crate::text::trimmed(name))? != number
            {
                misuse!(
                    At::Nowhere,
                    "{PRIORITY} has an empty name, or one twice: {}",
                    quoted(name)
                );
            }
        }
        let numbers = Amounts::new(Rules {
            noun: "tier",
            is_signed: true,
            credits: None,
            empty: None,
            ..rules
        });
        Ok(Self { rule, keys, numbers, doubts: Vec::new() })
    }

    /// Checks a key that has just been seen for the first time.
    fn check_new(&mut self, number: u32, at: At) -> Result {
        let name = self.keys.spelling(number);
        if name.is_empty() {
            // The numbers must stay in step with the keys.
            _ = self.numbers.push("0", || at);
            fail!(
                at,
                "the tier in the column {} is empty\nGive every record a tier.",
                quoted(&self.rule.column)
            );
        } else if !self.rule.order.is_empty() {
            let names = listed(self.rule.order.iter().map(|name| quoted(name)));
            fail!(
                at,
                "the tier {} is none of {names}\nCorrect it, or add it to {PRIORITY}.",
                quoted(name)
            );
        }
        self.numbers.push(name, || at)
    }
}

/// Where each kind of column is among those of a batch. The strata's come first.
#[derive(Default)]
struct Places {
    unit: usize,
    tier: usize,
    mass: usize,
    exclusions: usize,
}

struct Pass<'a> {
    places: Places,
    exclusions: Exclusions<'a>,
    strata: Strata,
    joined: Option<Joined>,
    tiers: Option<Tiers<'a>>,
    amounts: Option<Amounts>,
    notes_strata: bool,
    /// The kept records of each stratum.
    counts: Vec<u64>,
    excluded: Vec<u64>,
    stratum_of: Vec<u32>,
    tier_of: Vec<u32>,
    problems: Vec<Problem>,
    scratch: String,
}

impl Pass<'_> {
    /// Notes a problem of one line, and goes on unless there are enough.
    #[cold]
    fn report(&mut self, problem: Problem) -> Result {
        if !matches!(problem.at, At::Line(_)) {
            return Err(problem);
        }
        self.problems.push(problem);
        if self.problems.len() < MOST_PROBLEMS {
            Ok(())
        } else {
            Problem::gather(std::mem::take(&mut self.problems))
        }
    }

    /// The pass before, which finds the entrants that are excluded with all their tickets.
    fn bar_entrants(&mut self, batch: &Batch<'_>) -> Result {
        let Some(joined) = &mut self.joined else { return Ok(()) };
        for row in 0..batch.len {
            if self.exclusions.take(&batch.columns[self.places.exclusions..], row) {
                joined.barred.number(&batch.columns[self.places.unit], row)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn is_excluded(&mut self, batch: &Batch<'_>, row: usize) -> bool {
        let is_barred = |joined: &mut Joined| {
            joined.barred.len() > 0 && {
                let key = batch.columns[self.places.unit].text(row, &mut self.scratch);
                !key.is_empty() && joined.barred.find(key).is_some()
            }
        };
        self.exclusions.take(&batch.columns[self.places.exclusions..], row)
            || self.joined.as_mut().is_some_and(is_barred)
    }

    fn take(&mut self, batch: &Batch<'_>) -> Result {
        if batch.columns.is_empty() {
            self.counts[0] +=
                batch.repeats.map_or(batch.len as u64, |repeats| repeats.iter().sum());
            return Ok(());
        }
        for row in 0..batch.len {
            if self.is_excluded(batch, row) {
                push(&mut self.excluded, batch.first + row as u64)?;
                continue;
            }
            let stratum = self.strata.number(batch.columns, row)?;
            if stratum as usize == self.counts.len() {
                push(&mut self.counts, 0)?;
            }
            self.counts[stratum as usize] += batch.repeats.map_or(1, |repeats| repeats[row]);
            if self.joined.is_some() || self.tiers.is_some() {
                self.take_unit(batch, row, stratum)?;
            } else if self.notes_strata {
                push(&mut self.stratum_of, stratum)?;
            }
            if let Some(amounts) = &mut self.amounts {
                let text = batch.columns[self.places.mass].text(row, &mut self.scratch);
                amounts
                    .push(text, || At::Line((batch.line)(row)))
                    .or_else(|problem| self.report(problem))?;
            }
        }
        Ok(())
    }

    fn take_unit(&mut self, batch: &Batch<'_>, row: usize, stratum: u32) -> Result {
        let (own_line, mut tier) = ((batch.line)(row), None);
        if let Some(tiers) = &mut self.tiers {
            let known = tiers.keys.len();
            let number = *tier.insert(tiers.keys.number(&batch.columns[self.places.tier], row)?);
            if number as usize == known {
                tiers
                    .check_new(number, At::Line(own_line))
                    .or_else(|problem| self.report(problem))?;
            }
        }
        if let Some(joined) = &mut self.joined {
            let unit = joined.keys.number(&batch.columns[self.places.unit], row)?;
            next_number(joined.unit_of.len())?;
            push(&mut joined.unit_of, unit)?;
            let is_new = unit as usize == joined.first_lines.len();
            if is_new {
                push(&mut joined.first_lines, own_line)?;
            }
            if joined.keys.spelling(unit).is_empty() {
                let problem = problem!(
                    At::Line(own_line),
                    "this record names no {}\nFill in the empty cell.",
                    joined.noun
                );
                self.report(problem)?;
            } else if !is_new {
                self.check_member(unit, stratum, tier, own_line)?;
            }
            if !is_new {
                return Ok(());
            }
        }
        if self.notes_strata {
            push(&mut self.stratum_of, stratum)?;
        }
        tier.map_or(Ok(()), |tier| push(&mut self.tier_of, tier))
    }

    /// A later record of a unit must agree with its first.
    fn check_member(
        &mut self,
        unit: u32,
        stratum: u32,
        tier: Option<u32>,
        own_line: u64,
    ) -> Result {
        if let Some((tiers, tier)) =
            self.tiers.as_mut().zip(tier.filter(|&tier| tier != self.tier_of[unit as usize]))
        {
            push(&mut tiers.doubts, (unit, tier, own_line))?;
        }
        match self.stratum_of.get(unit as usize).filter(|&&first| first != stratum) {
            Some(&first) => {
                let names = [first, stratum].map(|number| stratum_name(&self.strata.keys(number)));
                self.report(self.lies_in_two("strata", unit, names, own_line))
            }
            None => Ok(()),
        }
    }

    fn lies_in_two(
        &self,
        what: &str,
        unit: u32,
        [there, here]: [String; 2],
        own_line: u64,
    ) -> Problem {
        let Some(Joined { noun, keys, first_lines, .. }) = &self.joined else {
            unreachable!("only a joined unit has two records")
        };
        problem!(
            At::Line(own_line),
            "the {noun} {} lies in two {what}: {here} here, and {there} on {}\nMake its records agree.",
            quoted(keys.spelling(unit)),
            line(first_lines[unit as usize])
        )
    }

    /// Turns each unit's tier into its rank, once every number is known.
    fn rank_tiers(&mut self, notes: &mut Vec<Problem>) -> Result {
        let Some(Tiers { rule, keys, numbers, doubts }) = self.tiers.take() else { return Ok(()) };
        let ranks =
            if rule.order.is_empty() { numbers.ranks()? } else { (0..keys.len() as u32).collect() };
        for (unit, tier, own_line) in doubts {
            let first = self.tier_of[unit as usize];
            if ranks[first as usize] != ranks[tier as usize] {
                let names = [first, tier].map(|number| quoted(keys.spelling(number)));
                self.report(self.lies_in_two("tiers", unit, names, own_line))?;
            }
        }
        self.tier_of.iter_mut().for_each(|tier| *tier = ranks[*tier as usize]);
        notes.extend(keys.remark(&rule.column));
        Ok(())
    }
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
        let mut notes = Vec::new();
        let unmatched = pass.exclusions.finish(&mut notes);
        if pass.problems.is_empty() {
            pass.rank_tiers(&mut notes)?;
        }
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
            summary: Summary { records, excluded: pass.excluded, strata, notes },
            strata: pass.strata,
            by,
            stratum_of: pass.stratum_of,
            tier_of: pass.tier_of,
            masses,
            unit_of: pass.joined.map(|joined| joined.unit_of),
        };
        if survey.masses.is_some() || survey.unit_of.is_some() {
            survey.count_units();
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
