//! The first pass, row by row: each record joins its unit, its stratum and its tier.

use super::exclude::Exclusions;
use super::keys::{Keys, Strata, next_number};
use super::outcome::stratum_name;
use super::tiers::Tiers;
use super::{Batch, Summary};
use crate::number::Amounts;
use crate::problem::{MOST_PROBLEMS, line, problem, push};
use crate::setting::{EXCLUDE, ONCE_PER};
use crate::text::{counted, quoted};
use crate::{At, Problem, Result};

/// So many bytes may go into sparing a second pass.
const MOST_SMALL_STRATA: usize = 8 << 20;

/// The records with one key of a column that makes clusters or entrants.
pub(super) struct Joined {
    pub noun: &'static str,
    pub keys: Keys,
    pub first_lines: Vec<u64>,
    pub unit_of: Vec<u32>,
    /// The keys of excluded entrants.
    pub barred: Keys,
    /// How many records no exclusion names but whose entrant is barred, and the line of the first.
    pub also_excluded: Option<(u64, u64)>,
}

impl Joined {
    pub fn warning_on_also_excluded(&self) -> Option<Problem> {
        let (count, first) = self.also_excluded?;
        Some(problem!(
            At::Line(first),
            "{ONCE_PER} excludes an entrant with all their records, which leaves out {} that {EXCLUDE} \
             does not name, from this one on\nTo leave out only the records that it names, delete those from the list.",
            counted(count, "record")
        ))
    }
}

/// Where each kind of column is among those of a batch. The strata's come first.
#[derive(Default)]
pub(super) struct Places {
    pub unit: usize,
    pub tier: usize,
    pub mass: usize,
    pub exclusions: usize,
}

pub(super) struct Pass<'a> {
    pub places: Places,
    pub exclusions: Exclusions<'a>,
    pub strata: Strata,
    pub joined: Option<Joined>,
    pub tiers: Option<Tiers<'a>>,
    pub amounts: Option<Amounts>,
    pub notes_strata: bool,
    /// The kept records of each stratum.
    pub counts: Vec<u64>,
    pub excluded: Vec<u64>,
    pub stratum_of: Vec<u32>,
    pub tier_of: Vec<u32>,
    pub small_strata: Option<Vec<u8>>,
    pub problems: Vec<Problem>,
    pub scratch: String,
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
            Problem::gather(std::mem::take(&mut self.problems)).map_err(Problem::stopping_early)
        }
    }

    /// The pass before, which finds the entrants that are excluded with all their tickets.
    pub fn bar_entrants(&mut self, batch: &Batch<'_>) -> Result {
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
                let is_barred = !key.is_empty() && joined.barred.find(key).is_some();
                if is_barred {
                    joined.also_excluded.get_or_insert_with(|| (0, (batch.line)(row))).0 += 1;
                }
                is_barred
            }
        };
        self.exclusions.take(&batch.columns[self.places.exclusions..], row)
            || self.joined.as_mut().is_some_and(is_barred)
    }

    pub fn take(&mut self, batch: &Batch<'_>) -> Result {
        if batch.columns.is_empty() {
            self.counts[0] +=
                batch.repeats.map_or(batch.len as u64, |repeats| repeats.iter().sum());
            return Ok(());
        }
        if batch.repeats.is_some() {
            self.small_strata = None;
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
            } else if let Some(small) = &mut self.small_strata {
                match u8::try_from(stratum) {
                    Ok(stratum) if small.len() < MOST_SMALL_STRATA => push(small, stratum)?,
                    _ => self.small_strata = None,
                }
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
    pub fn rank_tiers(&mut self, summary: &mut Summary) -> Result {
        let Some(mut tiers) = self.tiers.take() else { return Ok(()) };
        let ranks = tiers.ranks(summary)?;
        let Tiers { rule, keys, doubts, .. } = tiers;
        for (unit, tier, own_line) in doubts {
            let first = self.tier_of[unit as usize];
            if ranks[first as usize] != ranks[tier as usize] {
                let names = [first, tier].map(|number| quoted(keys.spelling(number)));
                self.report(self.lies_in_two("tiers", unit, names, own_line))?;
            }
        }
        self.tier_of.iter_mut().for_each(|tier| *tier = ranks[*tier as usize]);
        summary.notes.extend(keys.remark(&rule.column));
        Ok(())
    }
}
