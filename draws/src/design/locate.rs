//! Finding the records that have given places within their strata.

use super::survey::Survey;
use super::{Pick, Rows, Summary};
use crate::problem::{fail, filled};
use crate::{At, Result};

/// Follows the kept records in their order, and turns each pick's place into its record's number.
struct Search<'a> {
    picks: &'a mut [Pick],
    /// The stratum, the place and the index of each pick, sorted.
    wanted: Vec<(u32, u64, u32)>,
    /// For each stratum: how many of its records have passed, and its next entry of `wanted`.
    progress: Vec<(u64, usize)>,
    passed: u64,
    found: usize,
}

impl<'a> Search<'a> {
    fn new(picks: &'a mut [Pick], strata: usize) -> Result<Self> {
        let mut wanted = Vec::new();
        wanted.try_reserve_exact(picks.len())?;
        wanted.extend((0..).zip(&*picks).map(|(index, pick)| (pick.stratum, pick.record, index)));
        wanted.sort_unstable();
        let mut progress = filled((0, usize::MAX), strata as u64)?;
        for (entry, pick) in wanted.iter().enumerate().rev() {
            progress[pick.0 as usize].1 = entry;
        }
        Ok(Self { picks, wanted, progress, passed: 0, found: 0 })
    }

    #[inline(always)]
    fn pass_by(&mut self, stratum: u32, records: u64) -> Result {
        let Some((passed, entry)) = self.progress.get_mut(stratum as usize) else {
            return rows_changed();
        };
        (*passed, self.passed) = (*passed + records, self.passed + records);
        while let Some(&(_, place, index)) =
            self.wanted.get(*entry).filter(|pick| pick.1 < *passed && pick.0 == stratum)
        {
            self.picks[index as usize].record = self.passed - (*passed - place);
            (*entry, self.found) = (*entry + 1, self.found + 1);
        }
        Ok(())
    }
}

#[cold]
fn rows_changed() -> Result {
    fail!(Changed, At::List, "the rows changed while they were being read\nDraw again from a copy.")
}

/// Turns each pick's place in its stratum into its number among the kept records.
pub(super) fn in_strata(
    picks: &mut [Pick],
    survey: &mut Survey,
    summary: &Summary,
    rows: &mut dyn Rows,
) -> Result {
    let mut search = Search::new(picks, summary.strata.len())?;
    if let Some(strata) = &survey.small_strata {
        return strata.iter().try_for_each(|&stratum| search.pass_by(stratum.into(), 1));
    }
    let mut excluded = &summary.excluded[..];
    rows.pass(&survey.by, &mut |batch| {
        for row in 0..batch.len {
            if let [first, rest @ ..] = excluded
                && *first == batch.first + row as u64
            {
                excluded = rest;
                continue;
            }
            let stratum = survey.strata.number(batch.columns, row)?;
            search.pass_by(stratum, batch.repeats.map_or(1, |repeats| repeats[row]))?;
        }
        Ok(())
    })?;
    let kept = summary.records - summary.excluded.len() as u64;
    if search.found < search.picks.len() || search.passed != kept { rows_changed() } else { Ok(()) }
}
