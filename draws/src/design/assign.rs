//! Drawing an assignment: the sizes of the groups, and then a partition of each stratum.

use crate::Sampler;

use super::deal::Shares;
use super::places::random_order;
use super::survey::Survey;
use super::{Design, Groups, Rows, Selection, Summary, balance, imbalance};
use crate::number::whole_shares;
use crate::options::{GROUPS, SHARES};
use crate::problem::{fail, filled, problem};
use crate::text::{counted, quoted};
use crate::{At, Result};

pub(super) const MAX_SHARES: usize = 1000;

enum Shape {
    Sizes(Vec<u64>),
    Shares(Shares),
    /// Of records, which come in clusters.
    Balanced(Vec<u64>, balance::Units),
}

/// An assignment whose rules and rows are in order.
pub(super) struct Prepared<'a> {
    rules: &'a Design,
    pub summary: Summary,
    survey: Survey,
    shape: Shape,
}

impl Design {
    /// Whether the first groups get the odd records, where otherwise that is left to chance.
    pub fn favours_first_groups(&self) -> bool {
        self.groups.is_some() && self.by.is_empty() && self.cluster.is_none()
    }

    fn shape(&self, summary: &mut Summary) -> Result<Shape> {
        let (units, all) = (summary.units(), counted(summary.units(), self.counted_noun()));
        let sum: u128 = self.sizes.iter().copied().map(u128::from).sum();
        Ok(match (self.groups, self.group_size) {
            (Some(groups), _) if self.count_records && groups > summary.clusters => {
                let all = counted(summary.clusters, "cluster");
                fail!(TooFew, At::List, "{groups} groups were asked for, but it has only {all}")
            }
            (Some(groups), _) if groups > units => {
                fail!(TooFew, At::List, "{groups} groups were asked for, but it has only {all}")
            }
            (Some(groups), _) if self.favours_first_groups() => {
                if let Some((first, last)) =
                    self.names.first().zip(self.names.last()).filter(|_| units % groups > 0)
                {
                    summary.notes.push(problem!(
                        UnequalChances,
                        At::List,
                        "{GROUPS} gives the odd records to the first groups, so {} is more likely than {}\nFor equal chances, give {}.",
                        quoted(first),
                        quoted(last),
                        SHARES.to(vec!["1"; groups as usize].join(","))
                    ));
                }
                Shape::Sizes(
                    (0..groups)
                        .map(|group| units / groups + u64::from(group < units % groups))
                        .collect(),
                )
            }
            (Some(groups), _) => Shape::Shares(Shares::Equal(groups as u32)),
            (_, Some(size)) => {
                self.check_names(units.div_ceil(size))?;
                Shape::Shares(Shares::Equal(super::keys::next_number(
                    units.div_ceil(size) as usize
                )?))
            }
            _ if self.sizes.is_empty() => Shape::Shares(Shares::new(&whole_shares(
                self.shares.iter().map(String::as_str),
                SHARES,
            )?)),
            _ if sum != units.into() => {
                fail!(SizesDiffer, At::List, "the sizes add up to {sum}, but it has {all}")
            }
            _ => Shape::Sizes(self.sizes.clone()),
        })
    }
}

impl<'a> Prepared<'a> {
    pub fn new(rules: &'a Design, rows: &mut dyn Rows) -> Result<Self> {
        let mut survey = Survey::take(rules, true, rows)?;
        let mut summary = std::mem::take(&mut survey.summary);
        let shape = match rules.shape(&mut summary)? {
            Shape::Shares(shares) if rules.count_records => {
                let (shares, units) =
                    (shares.each()?, balance::Units::of(&survey, summary.strata.len())?);
                units.check(&shares).map(|()| Shape::Balanced(shares, units))?
            }
            shape => shape,
        };
        Ok(Self { rules, shape, summary, survey })
    }

    pub fn draw(mut self, pool: &mut dyn Sampler) -> Result<(Summary, Selection)> {
        let (mut groups, sizes) = match &self.shape {
            Shape::Sizes(sizes) => (pool.partition(sizes)?, sizes.clone()),
            Shape::Shares(shares) => self.deal(shares, pool)?,
            Shape::Balanced(shares, units) => {
                let groups = balance::draw(units, shares, self.rules.group_size, pool)?;
                let mut sizes = filled(0, shares.len() as u64)?;
                self.survey
                    .unit_of
                    .iter()
                    .flatten()
                    .for_each(|&unit| sizes[groups[unit as usize] as usize] += 1);
                (groups, sizes)
            }
        };
        let units_in_strata = match &self.shape {
            Shape::Balanced(..) if !self.rules.by.is_empty() => {
                imbalance::units_in_strata(&self.survey, self.summary.strata.len())?
            }
            // Equal shares give every group its due of each stratum, rounded down at the least.
            Shape::Shares(Shares::Unequal(_)) if !self.rules.by.is_empty() => {
                self.summary.strata.iter().map(|each| each.units).collect()
            }
            _ => Vec::new(),
        };
        let mut strata = self.survey.stratum_of;
        if let Some(mut unit_of) = self.survey.unit_of {
            if !strata.is_empty() && !self.rules.count_records {
                let of_unit = std::mem::take(&mut strata);
                strata.try_reserve_exact(unit_of.len())?;
                strata.extend(unit_of.iter().map(|&unit| of_unit[unit as usize]));
            }
            unit_of.iter_mut().for_each(|unit| *unit = groups[*unit as usize]);
            groups = unit_of;
        }
        let empty = sizes.iter().filter(|&&size| size == 0).count();
        if empty > 0 && !matches!(self.shape, Shape::Sizes(_)) {
            let note = problem!(EmptyGroup, At::List, "{} got no record", counted(empty, "group"));
            self.summary.note_on_outcome(Some(note));
        }
        let (rules, groups) = (self.rules, Groups { of_kept: groups, strata, sizes });
        if !units_in_strata.is_empty() {
            let note =
                imbalance::of_missing_strata(rules, &self.summary, &units_in_strata, &groups)?;
            self.summary.note_on_outcome(note);
        }
        self.summary.note_on_outcome(match &self.shape {
            Shape::Balanced(shares, _) => imbalance::of_shares(rules, shares, &groups)?,
            Shape::Shares(shares) if rules.cluster.is_some() => {
                imbalance::of_shares(rules, &shares.each()?, &groups)?
            }
            _ => None,
        });
        Ok((self.summary, Selection::Groups(groups)))
    }

    /// The group of each unit, and the size of each group.
    fn deal(&self, shares: &Shares, pool: &mut dyn Sampler) -> Result<(Vec<u32>, Vec<u64>)> {
        let (strata, mut totals) = (&self.summary.strata, filled(0, shares.groups().into())?);
        if shares.groups() == 0 {
            return Ok((Vec::new(), totals));
        }
        let (order, mut starts) =
            (random_order(strata.len(), pool)?, filled(0, strata.len() as u64)?);
        let mut start = u128::from(pool.uniform(shares.total())?);
        for stratum in order {
            starts[stratum as usize] = start;
            start += u128::from(strata[stratum as usize].units);
        }
        // The partitions lie end to end, and `next` says where each stratum's goes on.
        let (mut dealt, mut next, mut end) = (filled(0, self.survey.all_units)?, Vec::new(), 0);
        for (stratum, start) in strata.iter().zip(starts) {
            let (numbers, sizes) = shares.deal(start, stratum.units);
            pool.partition_among(
                shares.groups(),
                &numbers,
                &sizes,
                &mut dealt[end..][..stratum.units as usize],
            )?;
            numbers.iter().zip(sizes).for_each(|(&group, size)| totals[group as usize] += size);
            next.push(end);
            end += stratum.units as usize;
        }
        if self.survey.stratum_of.is_empty() {
            return Ok((dealt, totals));
        }
        let mut groups = filled(0, self.survey.all_units)?;
        for (group, &stratum) in groups.iter_mut().zip(&self.survey.stratum_of) {
            *group = dealt[next[stratum as usize]];
            next[stratum as usize] += 1;
        }
        Ok((groups, totals))
    }
}
