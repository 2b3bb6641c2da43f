//! The first pass, row by row: each record that is not excluded joins its stratum, its unit and its tier.
//!
//! It only gathers. `survey` says what that comes to.

use std::cmp::Ordering::{Greater, Less};

use super::columns::Columns;
use super::conditions::Conditions;
use super::exclude::Exclusions;
use super::joined::Joined;
use super::keys::Strata;
use super::prior::PriorChances;
use super::selection::stratum_name;
use super::tiers::Tiers;
use super::{Batch, Design, MixedTiers, Rows, Summary};
use crate::number::{Amounts, Rules};
use crate::problem::{MOST_PROBLEMS, push};
use crate::text::quoted;
use crate::{At, Problem, Result};

/// So many bytes may go into sparing a second pass.
const MOST_SMALL_STRATA: usize = 8 << 20;

pub(super) struct Pass<'a> {
    rules: &'a Design,
    pub columns: Columns,

    // Each rule has a part that reads its cells.
    pub conditions: Conditions<'a>,
    pub exclusions: Exclusions<'a>,
    pub strata: Strata,
    pub joined: Option<Joined<'a>>,
    tiers: Option<Tiers<'a>>,
    pub amounts: Option<Amounts>,
    pub prior: Option<PriorChances>,

    /// The indices of the excluded records, and how many others each stratum has.
    pub excluded: Vec<u64>,
    pub counts: Vec<u64>,
    /// How many of the excluded the conditions dropped.
    pub dropped: u64,
    /// These become the survey's fields of the same names.
    pub stratum_of: Vec<u32>,
    pub tier_of: Vec<u32>,
    pub small_strata: Option<Vec<u8>>,
    fills_stratum_of: bool,

    problems: Vec<Problem>,
    scratch: String,
}

/// How the cells of weights or sizes are read.
fn number_rules(rules: &Design, rows: &dyn Rows) -> Rules {
    let table = rows.layout().and_then(|layout| layout.dialect.table());
    Rules {
        noun: if rules.weight.is_some() { "weight" } else { "size" },
        decimal: rules.decimal,
        credits: rules.credits,
        empty: rules.empty,
        is_signed: false,
        takes_least: rules.count_records,
        has_semicolons: table.is_some_and(|table| table.delimiter == b';'),
    }
}

impl<'a> Pass<'a> {
    /// Reads every row. The problems of single lines may wait for [`finish`](Self::finish).
    pub fn over(rows: &mut dyn Rows, rules: &'a Design, lists_units: bool) -> Result<Self> {
        let mut pass = Self::new(rows, rules, lists_units)?;
        let columns = [&pass.columns.in_list[..], &pass.exclusions.columns].concat();
        if rules.once_per.is_some() && !rules.exclude.is_empty() {
            rows.pass(&columns, &mut |batch| pass.bar_entrants(batch))?;
            pass.exclusions.forget_matches();
        }
        if let Err(stopped) = rows.pass(&columns, &mut |batch| pass.take(batch)) {
            pass.fail_with(stopped)?;
        }
        Ok(pass)
    }

    fn new(rows: &mut dyn Rows, rules: &'a Design, lists_units: bool) -> Result<Self> {
        let columns = Columns::find(rules, rows)?;
        let (numbers, keeps_case) = (number_rules(rules, rows), rules.keep_case);
        let joined = rules.unit_column().map(|_| Joined::new(rules, columns.unit));
        let tiers = rules.priority.as_ref().map(|rule| Tiers::new(rule, numbers, keeps_case));
        let has_strata = !rules.by.is_empty();
        let first = columns.first_of_conditions;
        Ok(Self {
            rules,
            conditions: Conditions::new(rules, &columns.in_list[first..], first),
            prior: rules.prior_chance.as_ref().map(|_| PriorChances::new(rules.decimal)),
            dropped: 0,
            columns,
            exclusions: Exclusions::new(rules, rows)?,
            strata: Strata::new(rules.by.len(), keeps_case),
            joined,
            tiers: tiers.transpose()?,
            amounts: rules.mass_column().map(|_| Amounts::new(numbers)),
            excluded: Vec::new(),
            // With no strata, the whole list is one, even if it is empty.
            counts: if has_strata { Vec::new() } else { vec![0] },
            stratum_of: Vec::new(),
            tier_of: Vec::new(),
            small_strata: (has_strata && !lists_units).then(Vec::new),
            fills_stratum_of: has_strata && lists_units,
            problems: Vec::new(),
            scratch: String::new(),
        })
    }

    /// The pass before, which finds the entrants that are excluded with all their tickets.
    fn bar_entrants(&mut self, batch: &Batch<'_>) -> Result {
        let Some(joined) = &mut self.joined else { return Ok(()) };
        for row in 0..batch.len {
            let of_exclusions = &batch.columns[self.columns.first_of_exclusions..];
            if !self.conditions.drop_row(batch.columns, row)?
                && self.exclusions.take(of_exclusions, row)
            {
                joined.bar(batch, row)?;
            }
        }
        Ok(())
    }

    fn take(&mut self, batch: &Batch<'_>) -> Result {
        // With no rule that reads a cell, there is only counting to do.
        if batch.columns.is_empty() {
            self.counts[0] +=
                batch.repeats.map_or(batch.len as u64, |repeats| repeats.iter().sum());
            return Ok(());
        }
        if batch.repeats.is_some() {
            self.small_strata = None;
        }
        for row in 0..batch.len {
            if self.is_excluded(batch, row)? {
                push(&mut self.excluded, batch.first + row as u64)?;
                continue;
            }
            let stratum = self.count_in_stratum(batch, row)?;
            if self.joined.is_some() || self.tiers.is_some() {
                self.take_unit(batch, row, stratum)?;
            } else {
                self.keep_stratum(stratum)?;
            }
            self.take_amount(batch, row)?;
            self.take_prior_chance(batch, row)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn is_excluded(&mut self, batch: &Batch<'_>, row: usize) -> Result<bool> {
        let of_exclusions = &batch.columns[self.columns.first_of_exclusions..];
        if self.conditions.drop_row(batch.columns, row)? {
            self.dropped += 1;
            self.exclusions.note_dropped(of_exclusions, row);
            return Ok(true);
        }
        Ok(self.exclusions.take(of_exclusions, row)
            || self.joined.as_mut().is_some_and(|joined| joined.leaves_out(batch, row)))
    }

    /// Returns the row's stratum.
    #[inline(always)]
    fn count_in_stratum(&mut self, batch: &Batch<'_>, row: usize) -> Result<u32> {
        let stratum = self.strata.number(batch.columns, row)?;
        if stratum as usize == self.counts.len() {
            push(&mut self.counts, 0)?;
        }
        self.counts[stratum as usize] += batch.repeats.map_or(1, |repeats| repeats[row]);
        Ok(stratum)
    }

    /// Keeps the stratum of a new unit, in the form that the draw can use.
    #[inline(always)]
    fn keep_stratum(&mut self, stratum: u32) -> Result {
        if self.fills_stratum_of {
            push(&mut self.stratum_of, stratum)?;
        } else if let Some(small) = &mut self.small_strata {
            match u8::try_from(stratum) {
                Ok(stratum) if small.len() < MOST_SMALL_STRATA => push(small, stratum)?,
                _ => self.small_strata = None,
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn take_amount(&mut self, batch: &Batch<'_>, row: usize) -> Result {
        let Some(amounts) = &mut self.amounts else { return Ok(()) };
        let text = batch.columns[self.columns.mass].text(row, &mut self.scratch);
        amounts.push(text, || At::Line((batch.line)(row))).or_else(|problem| self.report(problem))
    }

    #[inline(always)]
    fn take_prior_chance(&mut self, batch: &Batch<'_>, row: usize) -> Result {
        let Some(prior) = &mut self.prior else { return Ok(()) };
        let text = batch.columns[self.columns.prior].text(row, &mut self.scratch);
        prior.push(text, At::Line((batch.line)(row))).or_else(|problem| self.report(problem))
    }

    /// A unit has the tier of its first record, and its stratum too unless records are counted.
    fn take_unit(&mut self, batch: &Batch<'_>, row: usize, stratum: u32) -> Result {
        let line = (batch.line)(row);
        let tier = self.take_tier(batch, row, line)?;
        let mut is_first = true;
        if let Some(joined) = &mut self.joined {
            let unit;
            (unit, is_first) = joined.join(batch, row, line)?;
            if joined.lacks_key(unit) {
                let problem = joined.names_no_unit(line);
                self.report(problem)?;
            } else if !is_first {
                self.compare_with_first(unit, stratum, tier, line)?;
            }
        }
        if is_first || self.rules.count_records {
            self.keep_stratum(stratum)?;
        }
        if is_first {
            tier.map_or(Ok(()), |tier| push(&mut self.tier_of, tier))?;
        }
        Ok(())
    }

    /// Returns the number of the row's key among those of the tiers, if there are tiers.
    #[inline(always)]
    fn take_tier(&mut self, batch: &Batch<'_>, row: usize, line: u64) -> Result<Option<u32>> {
        let Some(tiers) = &mut self.tiers else { return Ok(None) };
        let known = tiers.keys.len();
        let tier = tiers.keys.number(&batch.columns[self.columns.tier], row)?;
        if tier as usize == known {
            tiers.check_new(tier, At::Line(line)).or_else(|problem| self.report(problem))?;
        }
        Ok(Some(tier))
    }

    /// A later record of a unit must agree with its first.
    fn compare_with_first(
        &mut self,
        unit: u32,
        stratum: u32,
        tier: Option<u32>,
        line: u64,
    ) -> Result {
        if let (Some(tiers), Some(tier)) = (&mut self.tiers, tier)
            && tier != self.tier_of[unit as usize]
        {
            // Two keys, such as 1 and 1.0, may yet turn out to be one tier.
            push(&mut tiers.doubts, (unit, tier, line))?;
        }
        if let (Some(joined), Some(&first)) = (&self.joined, self.stratum_of.get(unit as usize))
            && first != stratum
            && !self.rules.count_records
        {
            let names = [first, stratum].map(|number| stratum_name(&self.strata.keys(number)));
            self.report(joined.lies_in_two("strata", unit, names, line))?;
        }
        Ok(())
    }

    /// Notes a problem of one line, and goes on unless there are enough.
    #[cold]
    fn report(&mut self, problem: Problem) -> Result {
        if !matches!(problem.at, At::Line(_)) {
            return Err(problem);
        }
        self.problems.push(problem);
        if self.problems.len() < MOST_PROBLEMS {
            return Ok(());
        }
        Problem::gather(std::mem::take(&mut self.problems)).map_err(Problem::stopping_early)
    }

    /// Fails with what `stopped` the pass. If that is about lines, those noted so far join it.
    fn fail_with(&mut self, stopped: Problem) -> Result {
        if !matches!(stopped.at, At::Line(_)) {
            return Err(stopped);
        }
        let mut problems = stopped.all();
        // A row that is no record has no good cells either.
        self.problems.retain(|own| problems.iter().all(|other| other.at != own.at));
        problems.append(&mut self.problems);
        Problem::gather(problems)
    }

    /// Makes the checks that need every row, and fails with all problems that were noted.
    pub fn finish(&mut self, summary: &mut Summary) -> Result {
        let unmatched = self.exclusions.finish(&mut summary.notes);
        summary.notes.extend(self.joined.as_ref().and_then(Joined::warning_on_also_excluded));
        if self.problems.is_empty() {
            self.rank_tiers(summary)?;
        }
        Problem::gather([std::mem::take(&mut self.problems), unmatched].concat())
    }

    /// Turns each unit's tier into its rank, once every number is known.
    fn rank_tiers(&mut self, summary: &mut Summary) -> Result {
        let Some(mut tiers) = self.tiers.take() else { return Ok(()) };
        let ranks = tiers.ranks(summary)?;
        let Tiers { rule, keys, doubts, .. } = tiers;
        for (unit, tier, line) in doubts {
            let own = &mut self.tier_of[unit as usize];
            match (
                ranks[tier as usize].cmp(&ranks[*own as usize]),
                self.rules.mixed_tiers,
                &self.joined,
            ) {
                (Less, Some(MixedTiers::Best), _) | (Greater, Some(MixedTiers::Worst), _) => {
                    *own = tier
                }
                (Less | Greater, None, Some(joined)) => {
                    let names = [*own, tier].map(|number| quoted(keys.spelling(number)));
                    self.report(joined.lies_in_two("tiers", unit, names, line))?;
                }
                _ => {}
            }
        }
        self.tier_of.iter_mut().for_each(|tier| *tier = ranks[*tier as usize]);
        summary.notes.extend(keys.remark(&rule.column));
        Ok(())
    }
}
