//! What a front end with data frames asks before it hands over any column.

use std::collections::BTreeMap;

use super::Opened;
use crate::design::{census, find_column};
use crate::options::{
    CLUSTER, EXCLUDE, ONCE_PER, ORDERED, PRIOR_CHANCE, PRIORITY, PROPORTIONAL_TO, RESERVES, WEIGHT,
    WHERE,
};
use crate::{Job, List, OptionInfo, Options, Problem, Result, Stratum, ValueKind};

impl Options {
    /// The index of each column that they read among those with these `names`, and whether they read
    /// it only as numbers.
    pub fn columns_in_use(&self, names: &[String]) -> Result<BTreeMap<usize, bool>> {
        let mut found = BTreeMap::new();
        for (column, setting) in self.named_columns() {
            let index = find_column(names, names.len(), column, setting)?;
            *found.entry(index).or_insert(true) &= setting.info().kind == ValueKind::Numbers;
        }
        let has_exclusions = !self.design.exclude.is_empty() || self.files(EXCLUDE).count() > 0;
        if has_exclusions && self.design.exclude_by.is_none() && !names.is_empty() {
            found.insert(0, false);
        }
        Ok(found)
    }

    /// The first of them, if any, under which a sample cannot be drawn from the sizes of the strata
    /// alone, as [`Columns::set_repeats`](crate::Columns::set_repeats) does.
    pub fn needs_every_record(&self) -> Option<&'static OptionInfo> {
        let all = [
            WEIGHT,
            PROPORTIONAL_TO,
            ONCE_PER,
            PRIORITY,
            CLUSTER,
            ORDERED,
            RESERVES,
            EXCLUDE,
            WHERE,
            PRIOR_CHANCE,
        ];
        all.into_iter().find(|&setting| self.design.has(setting)).map(|setting| setting.info())
    }

    /// What the groups of an assignment are called, unless its list settles how many there are.
    pub fn group_names(&self) -> Option<impl Iterator<Item = String>> {
        let named = Some(self.design.names.len() as u64).filter(|&names| names > 0);
        let groups = u32::try_from(self.design.known_groups().or(named)?).ok()?;
        Some((0..groups).map(|group| self.design.group_name(group)))
    }
}

/// Which stratum each record of a list is in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Census {
    /// In the order of their first records.
    pub strata: Vec<Stratum>,
    /// The index of each record's stratum.
    pub of_records: Vec<u32>,
    /// What deserves a second look.
    pub warnings: Vec<Problem>,
}

impl Census {
    /// Sorts a list into the strata of a sample with these `options`, and applies no other rule.
    pub fn take<'a>(list: impl Into<List<'a>>, options: &Options) -> Result<Self> {
        let mut opened = Opened::open(Job::Sample, &list.into(), options)?;
        let (mut of_records, summary) = opened.step(|own| census(&own.design, own.list.rows()))?;
        of_records.resize(summary.records as usize, 0);
        let warnings = opened.all_placed(opened.warnings().iter().chain(&summary.notes));
        Ok(Self { strata: summary.strata, of_records, warnings })
    }
}
