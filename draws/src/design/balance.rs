//! Balanced groups of whole clusters. docs/designs.md fixes the rule, which uses only whole numbers.
//!
//! The table has a cell for each group in each stratum, and with strata one more for the group's total.

use super::survey::Survey;
use crate::problem::{fail, filled, push};
use crate::{At, Masses, Result, Sampler};

/// The error of a cell that holds twice its due. An empty one has minus this.
const ONE: i64 = 1 << 40;
/// All shares together weigh this much, and the least at least 1.
const WHOLE: u128 = 1 << 20;
/// The most cells of the table, and the most of them that placing all units may look at.
const MOST_CELLS: u64 = 10_000_000;
const MOST_STEPS: u64 = 1_000_000_000;
/// A round of repair takes about so many units of each of its two kinds.
const REPAIRED: usize = 150;
const ROUNDS: usize = 8;

/// The records beyond the size that a group may have, and then the weighted squares of the errors.
type Cost = (i64, i128);

fn sum((over, squares): Cost, (more_over, more_squares): Cost) -> Cost {
    (over + more_over, squares + more_squares)
}

/// How many records each unit has in each row of the table, the total first.
pub(super) struct Units {
    parts: Vec<(u32, u32)>,
    starts: Vec<usize>,
    /// The records of each row.
    rows: Vec<u64>,
}

impl Units {
    pub fn of(survey: &Survey, strata: usize) -> Result<Self> {
        let rows = filled(0, if survey.by.is_empty() { 1 } else { 1 + strata as u64 })?;
        let (mut units, mut records) =
            (Self { parts: Vec::new(), starts: vec![0], rows }, survey.records_of_units()?);
        for unit in 0..survey.all_units as usize {
            let own = records.of(unit);
            push(&mut units.parts, (0, own.len() as u32))?;
            own.iter_mut().for_each(|record| *record = 1 + survey.stratum_of_record(*record));
            own.sort_unstable();
            for run in own.chunk_by(u32::eq).filter(|_| !survey.by.is_empty()) {
                push(&mut units.parts, (run[0], run.len() as u32))?;
            }
            push(&mut units.starts, units.parts.len())?;
        }
        units.parts.iter().for_each(|&(row, count)| units.rows[row as usize] += u64::from(count));
        Ok(units)
    }

    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    fn parts(&self, unit: usize) -> &[(u32, u32)] {
        &self.parts[self.starts[unit]..self.starts[unit + 1]]
    }

    /// Refuses a table that would take too long, or shares whose errors would not fit.
    pub fn check(&self, shares: &[u64]) -> Result {
        let (groups, all) = (shares.len() as u64, shares.iter().sum::<u64>());
        if groups.saturating_mul(self.rows.len() as u64) > MOST_CELLS
            || groups.saturating_mul(self.parts.len() as u64) > MOST_STEPS
        {
            fail!(
                TooLarge,
                At::List,
                "there are too many clusters or strata to balance {groups} groups by their records\nMake fewer groups."
            );
        } else if shares.iter().any(|&share| u128::from(share) * WHOLE < all.into()) {
            fail!(
                TooLarge,
                At::List,
                "to balance groups by their records, each needs a share of at least 1 in {WHOLE}"
            );
        }
        Ok(())
    }
}

struct Table<'a> {
    units: &'a Units,
    /// Of each cell, group by group: its relative error, and what one record adds to that.
    cells: Vec<(i64, i64)>,
    /// Each group's part of `WHOLE`, and its records.
    weights: Vec<i64>,
    sizes: Vec<i64>,
    most_size: i64,
}

impl<'a> Table<'a> {
    fn new(units: &'a Units, shares: &[u64], most_size: Option<u64>) -> Result<Self> {
        let (all, mut cells) = (u128::from(shares.iter().sum::<u64>()), Vec::new());
        cells.try_reserve_exact(shares.len() * units.rows.len())?;
        for &share in shares {
            let step =
                |records: u64| ONE as u128 * all / (u128::from(share) * u128::from(records.max(1)));
            cells.extend(units.rows.iter().map(|&records| (-ONE, step(records) as i64)));
        }
        let weights =
            shares.iter().map(|&share| (u128::from(share) * WHOLE / all) as i64).collect();
        let most_size = most_size.map_or(i64::MAX, |most| most.min(u32::MAX.into()) as i64);
        Ok(Self { units, cells, weights, sizes: vec![0; shares.len()], most_size })
    }

    fn cell(&self, group: usize, row: u32) -> (i64, i64) {
        self.cells[group * self.units.rows.len() + row as usize]
    }

    /// By how much the cost rises if a unit joins a group, or with a `sign` of -1 leaves it.
    #[inline]
    fn cost(&self, unit: usize, group: usize, sign: i64) -> Cost {
        let (parts, square) = (self.units.parts(unit), |error: i64| i128::from(error).pow(2) >> 20);
        let rise = |&(row, count): &(u32, u32)| {
            let (error, step) = self.cell(group, row);
            square(error + sign * step * i64::from(count)) - square(error)
        };
        let over = |size: i64| (size - self.most_size).max(0);
        let (size, squares) = (self.sizes[group], parts.iter().map(rise).sum::<i128>());
        (
            over(size + sign * i64::from(parts[0].1)) - over(size),
            squares * i128::from(self.weights[group]),
        )
    }

    /// Makes that change, and returns its cost.
    fn change(&mut self, unit: usize, group: usize, sign: i64) -> Cost {
        let (cost, parts) = (self.cost(unit, group, sign), self.units.parts(unit));
        for &(row, count) in parts {
            let (error, step) = &mut self.cells[group * self.units.rows.len() + row as usize];
            *error += sign * *step * i64::from(count);
        }
        self.sizes[group] += sign * i64::from(parts[0].1);
        cost
    }

    fn shift(&mut self, unit: usize, from: usize, to: usize) -> Cost {
        sum(self.change(unit, from, -1), self.change(unit, to, 1))
    }

    /// The room that a group has left, or 0 if the unit would take one of its cells past its due.
    fn room(&self, unit: usize, group: usize) -> u64 {
        let fits = |&(row, count): &(u32, u32)| {
            let (error, step) = self.cell(group, row);
            error + step * i64::from(count) <= 0
        };
        let room = || (-self.cell(group, 0).0 * self.weights[group] / ONE + 1) as u64;
        if self.units.parts(unit).iter().all(fits) { room() } else { 0 }
    }

    /// The first of the `groups` that the unit costs least in.
    fn cheapest(&self, unit: usize, groups: &[usize]) -> usize {
        groups.iter().copied().min_by_key(|&group| self.cost(unit, group, 1)).unwrap_or(0)
    }

    /// Whether each row has a cell that is off by more than 1 % and by a whole record, or a group too large.
    fn rows_that_are_off(&self) -> Vec<bool> {
        let mut are_off = vec![false; self.units.rows.len()];
        for (at, &(error, step)) in self.cells.iter().enumerate() {
            are_off[at % self.units.rows.len()] |= error.abs() > ONE / 100 && error.abs() >= step;
        }
        are_off[0] |= self.sizes.iter().any(|&size| size > self.most_size);
        are_off
    }

    /// Moves and swaps some units wherever that lowers the cost. Returns whether it did.
    fn repair(&mut self, order: &[usize], groups: &[usize], group_of: &mut [u32]) -> bool {
        let are_off = self.rows_that_are_off();
        let is_involved =
            |&at: &usize| self.units.parts(order[at]).iter().any(|part| are_off[part.0 as usize]);
        let involved = Vec::from_iter((0..order.len()).filter(is_involved));
        if involved.is_empty() {
            return false;
        }
        let mut chosen =
            Vec::from_iter(involved.iter().copied().step_by(involved.len().div_ceil(REPAIRED)));
        chosen.extend((0..order.len()).step_by(order.len().div_ceil(REPAIRED)));
        chosen.sort_unstable();
        chosen.dedup();
        // From the smallest, so that a large unit moves only if no small one would do.
        let (chosen, mut has_changed) =
            (Vec::from_iter(chosen.iter().rev().map(|&at| order[at])), false);
        for (at, &unit) in chosen.iter().enumerate() {
            let from = group_of[unit] as usize;
            self.change(unit, from, -1);
            let best = self.cheapest(unit, groups);
            let to = if self.cost(unit, best, 1) < self.cost(unit, from, 1) { best } else { from };
            self.change(unit, to, 1);
            (group_of[unit], has_changed) = (to as u32, has_changed || to != from);
            for &other in &chosen[..at] {
                let (own, theirs) = (group_of[unit] as usize, group_of[other] as usize);
                if own == theirs {
                    continue;
                } else if sum(self.shift(unit, own, theirs), self.shift(other, theirs, own))
                    < (0, 0)
                {
                    group_of.swap(unit, other);
                    has_changed = true;
                } else {
                    self.shift(other, own, theirs);
                    self.shift(unit, theirs, own);
                }
            }
        }
        has_changed
    }
}

/// The group of each unit. The groups have these `shares`, and should have no more than `most_size` records.
pub(super) fn draw(
    units: &Units,
    shares: &[u64],
    most_size: Option<u64>,
    pool: &mut dyn Sampler,
) -> Result<Vec<u32>> {
    let mut shuffled = |len: usize| {
        pool.ordered(len as u64, len as u64)
            .map(|order| Vec::from_iter(order.into_iter().map(|at| at as usize)))
    };
    // Ties go by this order, which is what gives equal shares exactly equal chances.
    let groups = shuffled(shares.len())?;
    let mut order = shuffled(units.len())?;
    order.sort_by_key(|&unit| std::cmp::Reverse(units.parts(unit)[0].1));
    let (mut table, mut group_of) =
        (Table::new(units, shares, most_size)?, filled(0, units.len() as u64)?);
    let mut rooms = Vec::new();
    for (placed, &unit) in order.iter().enumerate() {
        rooms.clear();
        rooms.extend(
            groups
                .iter()
                .filter(|_| placed < order.len() / 2)
                .map(|&group| table.room(unit, group)),
        );
        let group = if rooms.iter().any(|&room| room > 0) {
            let mut at = [0];
            pool.weighted_indices(Masses::Whole(&rooms), &mut at)?;
            groups[at[0] as usize]
        } else {
            table.cheapest(unit, &groups)
        };
        table.change(unit, group, 1);
        group_of[unit] = group as u32;
    }
    (0..ROUNDS).take_while(|_| table.repair(&order, &groups, &mut group_of)).for_each(drop);
    Ok(group_of)
}
